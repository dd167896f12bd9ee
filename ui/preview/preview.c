#include "ui/preview/preview.h"

#include "core/base/numbers.h"
#include "core/explain/roster.h"
#include "ui/preview/card.h"
#include "ui/preview/chips.h"
#include "ui/preview/roster-grid.h"

#include <glib/gi18n.h>

enum {
    /* What a card takes besides its drawing, and the least drawing that can still be made out. */
    CARD_SURROUNDS = 38,
    MIN_DRAWING_HEIGHT = 150,
};

struct _OrrPreview {
    GtkBox parent_instance;
    GtkLabel *heading;
    GtkGrid *roster;
    GtkListView *cards;
    GtkWidget *signals_heading;
    GtkFlowBox *chips;

    GtkStringList *names; /* the list view's model: one item for each drawn automaton */
    GPtrArray *bound;     /* the GtkListItems that show one */
    OrrSystem *system;
    OrrDocument *document; /* as drawn */
    guint *remoteness;     /* or NULL */
    GArray *order;         /* for each card, the index of its automaton in the document */
    GArray *lit;           /* of drawn OrrIds */
    OrrColor fill;
    guint fit_source;
};

G_DEFINE_FINAL_TYPE(OrrPreview, orr_preview, GTK_TYPE_BOX)

static guint element_activated_signal;

static const OrrAutomaton *get_drawn(OrrPreview *self, guint card)
{
    return self->document->automata->pdata[g_array_index(self->order, guint, card)];
}

static OrrId get_drawn_id(OrrPreview *self, guint automaton)
{
    return orr_scope_get_drawn_automaton(self->system->scope, automaton)->id;
}

static void fit_item(gpointer item, gpointer data)
{
    OrrPreview *self = data;
    int room = (int)gtk_adjustment_get_page_size(
        gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->cards)));
    int n_together =
        self->order->len > 1 && room > 2 * (MIN_DRAWING_HEIGHT + CARD_SURROUNDS) ? 2 : 1;

    orr_stage_set_max_height(orr_card_get_stage(ORR_CARD(gtk_list_item_get_child(item))),
                             MAX(room / n_together - CARD_SURROUNDS, MIN_DRAWING_HEIGHT));
}

static void fit_items(gpointer data)
{
    OrrPreview *self = data;

    self->fit_source = 0;
    g_ptr_array_foreach(self->bound, fit_item, self);
}

/* No size may change while sizes are being given out. */
static void fit_items_soon(OrrPreview *self)
{
    if (!self->fit_source)
        self->fit_source = g_idle_add_once(fit_items, self);
}

static void light_item(gpointer item, gpointer data)
{
    OrrPreview *self = data;
    orr_card_light(ORR_CARD(gtk_list_item_get_child(item)), self->lit, self->fill);
}

static void fill_item(gpointer item, gpointer data)
{
    OrrPreview *self = data;
    orr_card_set_automaton(ORR_CARD(gtk_list_item_get_child(item)), self->document,
                           g_array_index(self->order, guint, gtk_list_item_get_position(item)));
    fit_item(item, self);
    light_item(item, self);
}

static void on_element_clicked(OrrPreview *self, OrrId id, int n_presses, OrrStage *stage)
{
    if (n_presses == 2)
        g_signal_emit(self, element_activated_signal, 0, id);
}

static void on_card_activated(OrrPreview *self, guint card)
{
    OrrId id = get_drawn(self, card)->id;

    for (guint i = 0; i < self->lit->len; i++) {
        OrrFound found = orr_document_find(self->document, g_array_index(self->lit, OrrId, i));

        if (found.kind == ORR_ELEMENT_STATE && found.automaton == get_drawn(self, card)) {
            id = g_array_index(self->lit, OrrId, i);
            break;
        }
    }
    g_signal_emit(self, element_activated_signal, 0, id);
}

static void on_setup(OrrPreview *self, GtkListItem *item)
{
    OrrCard *card = g_object_new(ORR_TYPE_CARD, NULL);
    g_signal_connect_swapped(orr_card_get_stage(card), "element-clicked",
                             G_CALLBACK(on_element_clicked), self);
    gtk_list_item_set_child(item, GTK_WIDGET(card));
}

static void on_bind(OrrPreview *self, GtkListItem *item)
{
    g_ptr_array_add(self->bound, item);
    fill_item(item, self);
}

static void on_unbind(OrrPreview *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->bound, item);
}

static void forget_system(OrrPreview *self)
{
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_pointer(&self->document, orr_document_free);
    g_clear_pointer(&self->remoteness, g_free);
}

/* Gives a table from the drawn id of each automaton that matters to the least remoteness of its
 * copies, plus one. */
static GHashTable *dup_mattering(OrrPreview *self)
{
    GHashTable *ids = g_hash_table_new(NULL, NULL);

    for (guint i = 0; self->remoteness && i < self->system->n_automata; i++) {
        gpointer id = GUINT_TO_POINTER(get_drawn_id(self, i));

        if (self->remoteness[i] < GPOINTER_TO_UINT(g_hash_table_lookup(ids, id)) - 1)
            g_hash_table_insert(ids, id, GUINT_TO_POINTER(self->remoteness[i] + 1));
    }
    return ids;
}

static void list_cards(OrrPreview *self)
{
    g_autoptr(GHashTable) mattering = dup_mattering(self);
    guint n_cards = self->system ? self->document->automata->len : 0;
    g_autofree guint *remoteness = g_new(guint, n_cards);
    g_autofree const char **names = g_new0(const char *, n_cards + 1);

    gtk_string_list_splice(self->names, 0, self->order->len, NULL);
    g_array_set_size(self->order, 0);
    for (guint i = 0; i < n_cards; i++) {
        g_array_append_val(self->order, i);
        remoteness[i] = GPOINTER_TO_UINT(g_hash_table_lookup(
                            mattering, GUINT_TO_POINTER(get_drawn(self, i)->id))) -
                        1;
    }
    g_array_sort_with_data(self->order, orr_compare_by_rank, remoteness);
    for (guint i = 0; i < n_cards; i++)
        names[i] = get_drawn(self, i)->name;
    gtk_string_list_splice(self->names, 0, 0, names);
}

void orr_preview_set_system(OrrPreview *self, const OrrSystem *system)
{
    if (system != self->system) {
        forget_system(self);
        self->system = system ? orr_system_ref(system) : NULL;
        self->document = system ? orr_document_copy(orr_scope_get_drawn(system->scope)) : NULL;
        list_cards(self);
    }
    orr_preview_light(self, &(OrrLighting){NULL});
}

void orr_preview_set_remoteness(OrrPreview *self, const guint *remoteness)
{
    if (!self->system || (!remoteness && !self->remoteness))
        return;
    g_free(self->remoteness);
    self->remoteness = g_memdup2(remoteness, self->system->n_automata * sizeof(guint));
    list_cards(self);
}

void orr_preview_set_drawing(OrrPreview *self, const OrrDocument *document)
{
    if (!self->system || document->automata->len != self->document->automata->len ||
        orr_document_equal(document, self->document))
        return;
    orr_document_free(self->document);
    self->document = orr_document_copy(document);
    g_ptr_array_foreach(self->bound, fill_item, self);
}

/* A family's card shows the copies that matter, or all if none does. */
static void list_lit(OrrPreview *self, const OrrLighting *lighting)
{
    const OrrSystem *system = self->system;
    g_autoptr(GHashTable) mattering = dup_mattering(self);

    for (guint i = 0; i < system->n_automata; i++)
        if (!self->remoteness || self->remoteness[i] != ORR_NOT_FOUND ||
            !g_hash_table_contains(mattering, GUINT_TO_POINTER(get_drawn_id(self, i))))
            g_array_append_vals(self->lit, &system->automata[i].locals[lighting->slots[i]].id, 1);
    if (lighting->arcs)
        g_array_append_vals(self->lit, lighting->arcs->data, lighting->arcs->len);
    for (OrrId *id = (OrrId *)self->lit->data; id < (OrrId *)self->lit->data + self->lit->len; id++)
        *id = orr_scope_get_drawn_id(system->scope, *id);
}

void orr_preview_light(OrrPreview *self, const OrrLighting *lighting)
{
    g_autoptr(GArray) rows =
        lighting->slots ? orr_roster_new(self->system, lighting->slots, lighting->next) : NULL;

    g_array_set_size(self->lit, 0);
    if (lighting->slots)
        list_lit(self, lighting);
    orr_roster_grid_show(self->roster, rows, self->remoteness);
    self->fill = lighting->fill;

    gtk_label_set_text(self->heading, lighting->heading ? lighting->heading : _("Automata"));
    g_ptr_array_foreach(self->bound, light_item, self);
    orr_chips_show(self->chips, self->system, lighting->slots, lighting->picked);
    gtk_widget_set_visible(self->signals_heading,
                           gtk_flow_box_get_child_at_index(self->chips, 0) != NULL);
}

void orr_preview_reveal(OrrPreview *self, guint automaton)
{
    for (guint card = 0; card < self->order->len; card++)
        if (get_drawn(self, card)->id == get_drawn_id(self, automaton))
            gtk_widget_activate_action(GTK_WIDGET(self->cards), "list.scroll-to-item", "u", card);
}

static void orr_preview_finalize(GObject *object)
{
    OrrPreview *self = ORR_PREVIEW(object);

    forget_system(self);
    g_clear_handle_id(&self->fit_source, g_source_remove);
    g_array_unref(self->order);
    g_array_unref(self->lit);
    g_ptr_array_unref(self->bound);
    g_object_unref(self->names);
    G_OBJECT_CLASS(orr_preview_parent_class)->finalize(object);
}

static void orr_preview_class_init(OrrPreviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_preview_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/preview/preview.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrPreview, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrPreview, roster);
    gtk_widget_class_bind_template_child(widget_class, OrrPreview, cards);
    gtk_widget_class_bind_template_child(widget_class, OrrPreview, signals_heading);
    gtk_widget_class_bind_template_child(widget_class, OrrPreview, chips);
    gtk_widget_class_bind_template_callback(widget_class, on_card_activated);
    element_activated_signal =
        g_signal_new("element-activated", ORR_TYPE_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void orr_preview_init(OrrPreview *self)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

    gtk_widget_init_template(GTK_WIDGET(self));
    self->bound = g_ptr_array_new();
    self->order = g_array_new(FALSE, FALSE, sizeof(guint));
    self->lit = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_signal_connect_object(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->cards)),
                            "notify::page-size", G_CALLBACK(fit_items_soon), self,
                            G_CONNECT_SWAPPED);
    self->names = gtk_string_list_new(NULL);
    g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, G_CONNECT_SWAPPED);
    gtk_list_view_set_factory(self->cards, factory);

    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(g_object_ref(G_LIST_MODEL(self->names)));
    gtk_list_view_set_model(self->cards, GTK_SELECTION_MODEL(model));
    orr_preview_set_system(self, NULL);
}

GtkWidget *orr_preview_new(void)
{
    return g_object_new(ORR_TYPE_PREVIEW, NULL);
}
