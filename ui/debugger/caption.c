#include "ui/debugger/caption.h"

#include "core/explain/formula-text.h"
#include "ui/debugger/parts.h"
#include "ui/debugger/shrinker.h"

struct _OrrCaption {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkLabel *formula;
    GtkLabel *stack;
    GtkLabel *rule;
    GtkWidget *whole;
    GtkWidget *trace_views;
    GtkWidget *tracks;
};

G_DEFINE_FINAL_TYPE(OrrCaption, orr_caption, GTK_TYPE_BOX)

static void show_stack(OrrCaption *self, const GArray *stack)
{
    g_autoptr(GString) markup = g_string_new(NULL);

    for (guint i = 0; i < stack->len; i++) {
        g_autofree char *crumb = orr_stack_entry_dup_label(orr_debugger_get_graph(self->debugger),
                                                           &g_array_index(stack, OrrStackEntry, i));
        g_autofree char *escaped = g_markup_escape_text(crumb, -1);

        g_string_append_printf(markup, i + 1 < stack->len ? "%s  ›  " : "<b>%s</b>", escaped);
    }
    gtk_label_set_markup(self->stack, markup->str);
    gtk_widget_set_tooltip_markup(GTK_WIDGET(self->stack), stack->len ? markup->str : NULL);
}

/* Writes the formula with the part that is at work picked out. */
static void show_formula(OrrCaption *self, const OrrPlayer *player, const GArray *stack)
{
    g_autofree char *whole = orr_formula_print(player->asked->topic->node, ORR_PRINT_SYMBOLS);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    const char *within = whole;
    gsize length = 0;

    for (guint i = 0; i < stack->len; i++) {
        g_autofree char *part =
            orr_formula_print(g_array_index(stack, OrrStackEntry, i).node, ORR_PRINT_SYMBOLS);
        const char *found = g_strstr_len(within, i ? (gssize)length : -1, part);

        if (found) {
            within = found;
            length = strlen(part);
        }
    }
    if (length > 0 && length < strlen(whole)) {
        OrrColor accent = orr_style_get_palette()->accent;
        PangoAttribute *marks[] = {
            pango_attr_underline_new(PANGO_UNDERLINE_SINGLE),
            pango_attr_foreground_new(accent.red * G_MAXUINT16, accent.green * G_MAXUINT16,
                                      accent.blue * G_MAXUINT16),
        };

        for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
            marks[i]->start_index = within - whole;
            marks[i]->end_index = marks[i]->start_index + length;
            pango_attr_list_insert(attributes, marks[i]);
        }
    }
    g_autofree char *text = orr_formula_text_dup_marked(whole, player->asked->topic->semantics);
    gtk_label_set_label(self->formula, text);
    gtk_label_set_attributes(self->formula, attributes);
}

/* Before any search has begun, and over a trace, the line of the stack introduces the property and
 * its sets. */
static void show_introduction(OrrCaption *self, const OrrQuery *query)
{
    const OrrDocument *document =
        orr_session_get_document(orr_debugger_get_session(self->debugger));
    const OrrProperty *property =
        orr_document_find(document, orr_debugger_get_property(self->debugger)).element;
    g_autofree char *text =
        orr_formula_text_dup_introduction(property ? property->name : NULL, query);

    gtk_label_set_text(self->stack, text);
}

/* The evidence does not speak of cond1 and cond2. */
static void show_rule(OrrCaption *self, const OrrPlayer *player)
{
    const OrrStackEntry *search =
        orr_stack_get_search(orr_debugger_get_picture(self->debugger)->stack);
    g_autofree char *rule =
        player && search && player->track == ORR_TRACK_STEPS
            ? orr_formula_text_dup_rule(search->node, player->study->topic->semantics)
            : NULL;

    gtk_label_set_text(self->rule, rule);
}

static void on_moved(OrrCaption *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    const GArray *stack = orr_debugger_get_picture(self->debugger)->stack;
    gboolean presenting = orr_session_get_presenting(orr_debugger_get_session(self->debugger));
    gboolean traced = orr_debugger_has_trace(self->debugger);

    show_stack(self, stack);
    if (presenting && player && (stack->len == 0 || traced))
        show_introduction(self, player->asked->topic->query);
    if (presenting && player)
        show_formula(self, player, stack);
    else
        gtk_label_set_label(self->formula, "");
    gtk_label_set_justify(self->stack, presenting ? GTK_JUSTIFY_CENTER : GTK_JUSTIFY_LEFT);
    gtk_label_set_xalign(self->stack, presenting ? 0.5F : 0);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->formula)), presenting);
    show_rule(self, presenting ? player : NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->rule)), presenting && !traced);
    gtk_widget_set_visible(self->trace_views, !presenting && traced);
    gtk_widget_set_visible(self->tracks, !presenting);
    gtk_widget_set_visible(self->whole,
                           player && !presenting && !orr_topic_is_whole(player->study->topic));
}

static void orr_caption_class_init(OrrCaptionClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ORR_TYPE_SHRINKER);
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "caption.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, formula);
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, stack);
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, rule);
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, whole);
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, tracks);
    gtk_widget_class_bind_template_child(widget_class, OrrCaption, trace_views);
}

static void orr_caption_init(OrrCaption *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_caption_new(OrrDebugger *debugger)
{
    OrrCaption *self = g_object_new(ORR_TYPE_CAPTION, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, NULL, G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
