#include "ui/preview/preview.h"

#include "ui/preview/card.h"
#include "ui/preview/chips.h"

#include <glib/gi18n.h>

struct _OrrPreview {
    GtkBox parent_instance;
    GtkLabel *heading;
    GtkListView *cards;
    GtkWidget *signals_heading;
    GtkFlowBox *chips;

    GtkStringList *names; /* the list view's model: one item for each automaton */
    GPtrArray *bound;     /* the GtkListItems that show one */
    OrrSystem *system;
    OrrDocument *document;
    guint *locals;
    GArray *arcs;
    OrrColor fill;
};

G_DEFINE_FINAL_TYPE(OrrPreview, orr_preview, GTK_TYPE_BOX)

static guint element_activated_signal;

static OrrId get_lit_state(OrrPreview *self, guint automaton)
{
    return self->locals ? self->system->automata[automaton].locals[self->locals[automaton]].id
                        : ORR_NO_ID;
}

static void light_item(gpointer item, gpointer data)
{
    OrrPreview *self = data;
    orr_card_light(ORR_CARD(gtk_list_item_get_child(item)),
                   get_lit_state(self, gtk_list_item_get_position(item)), self->arcs, self->fill);
}

static void fill_item(gpointer item, gpointer data)
{
    OrrPreview *self = data;
    orr_card_set_automaton(ORR_CARD(gtk_list_item_get_child(item)), self->document,
                           gtk_list_item_get_position(item));
    light_item(item, self);
}

static void on_element_clicked(OrrPreview *self, OrrId id, int n_presses, OrrStage *stage)
{
    if (n_presses == 2)
        g_signal_emit(self, element_activated_signal, 0, id);
}

static void on_card_activated(OrrPreview *self, guint automaton)
{
    OrrId state = get_lit_state(self, automaton);
    g_signal_emit(self, element_activated_signal, 0,
                  state ? state : self->system->automata[automaton].id);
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
    g_clear_pointer(&self->locals, g_free);
    g_clear_pointer(&self->arcs, g_array_unref);
}

void orr_preview_set_system(OrrPreview *self, const OrrSystem *system)
{
    if (system != self->system) {
        gtk_string_list_splice(self->names, 0, self->system ? self->system->n_automata : 0, NULL);
        forget_system(self);
    }
    if (system && !self->system) {
        g_autofree const char **names = g_new0(const char *, system->n_automata + 1);
        for (guint i = 0; i < system->n_automata; i++)
            names[i] = system->automata[i].name;
        self->system = orr_system_ref(system);
        self->document = orr_document_copy(orr_scope_get_document(system->scope));
        gtk_string_list_splice(self->names, 0, 0, names);
    }
    orr_preview_light(self, &(OrrLighting){NULL});
}

void orr_preview_set_drawing(OrrPreview *self, const OrrDocument *document)
{
    if (!self->system || document->automata->len != self->system->n_automata ||
        orr_document_equal(document, self->document))
        return;
    orr_document_free(self->document);
    self->document = orr_document_copy(document);
    g_ptr_array_foreach(self->bound, fill_item, self);
}

void orr_preview_light(OrrPreview *self, const OrrLighting *lighting)
{
    guint n_automata = self->system ? self->system->n_automata : 0;

    g_free(self->locals);
    self->locals = g_memdup2(lighting->locals, n_automata * sizeof(guint));
    g_clear_pointer(&self->arcs, g_array_unref);
    self->arcs = lighting->arcs ? g_array_copy((GArray *)lighting->arcs) : NULL;
    self->fill = lighting->fill;

    gtk_label_set_text(self->heading, lighting->heading ? lighting->heading : _("Automata"));
    g_ptr_array_foreach(self->bound, light_item, self);
    orr_chips_show(self->chips, self->system, self->locals, lighting->picked);
    gtk_widget_set_visible(self->signals_heading,
                           gtk_flow_box_get_child_at_index(self->chips, 0) != NULL);
}

void orr_preview_reveal(OrrPreview *self, guint automaton)
{
    gtk_widget_activate_action(GTK_WIDGET(self->cards), "list.scroll-to-item", "u", automaton);
}

static void orr_preview_finalize(GObject *object)
{
    OrrPreview *self = ORR_PREVIEW(object);

    forget_system(self);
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
