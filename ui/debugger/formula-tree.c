#include "ui/debugger/formula-tree.h"

#include "core/explain/formula-text.h"
#include "ui/debugger/parts.h"
#include "ui/debugger/shrinker.h"

#include <glib/gi18n.h>

#define ROW_HEIGHT 26
#define MAX_ROWS_IN_SIGHT 8
#define INDENT 12
#define MAX_INDENTS 7

struct _OrrFormulaTree {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkScrolledWindow *scroller;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OrrFormulaTree, orr_formula_tree, GTK_TYPE_BOX)

static GtkWidget *add_text(GtkWidget *box, const char *text, double xalign)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    gtk_box_append(GTK_BOX(box), g_object_new(ORR_TYPE_SHRINKER, "child", label, NULL));
    return label;
}

static GtkWidget *row_new(const OrrOutlineRow *part)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-start",
                                  MIN(part->depth, MAX_INDENTS) * INDENT, NULL);
    GtkWidget *label = add_text(box, part->label, 0);
    g_autofree char *formula = orr_formula_text_dup_formula(part->node);
    /* Translators: %s is a formula. */
    g_autofree char *tooltip = g_strdup_printf(_("Show where %s holds"), formula);

    gtk_widget_add_css_class(label, "monospace");
    gtk_widget_set_hexpand(label, TRUE);
    add_text(box, "", 1);
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "tooltip-text", tooltip,
                        "height-request", ROW_HEIGHT, NULL);
}

static void on_loaded(OrrFormulaTree *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    guint n_rows = player ? player->outline->len : 0;

    orr_part_yield_focus(GTK_WIDGET(self));
    orr_list_box_clear(self->list);
    for (guint i = 0; i < n_rows; i++)
        gtk_list_box_append(self->list, row_new(&g_array_index(player->outline, OrrOutlineRow, i)));
    gtk_scrolled_window_set_min_content_height(self->scroller,
                                               (int)MIN(n_rows, MAX_ROWS_IN_SIGHT) * ROW_HEIGHT);
    gtk_widget_set_visible(GTK_WIDGET(self), player != NULL);
}

static char *dup_standing(const OrrStanding *standing, const OrrFormula *node,
                          OrrStateId named_above, OrrDebugger *debugger)
{
    const OrrGraph *graph = orr_debugger_get_graph(debugger);
    const OrrScene *scene = orr_debugger_get_picture(debugger)->scene;
    g_autofree char *state = NULL;

    switch (standing->kind) {
    case ORR_STANDING_OPEN:
        if (standing->sphere != ORR_NO_SPHERE)
            return g_strdup_printf(_("sphere %d"), standing->sphere);
        if (node->anchored)
            return g_strdup("…");
        state = orr_phrase_dup_state(graph, standing->state);
        /* Translators: %s is the state in which a formula is being evaluated. */
        return g_strdup_printf(_("at %s"), state);
    case ORR_STANDING_DECIDED:
        if (scene->kind != ORR_SCENE_EVIDENCE || node->anchored ||
            standing->state == (named_above == ORR_NO_STATE ? scene->current : named_above))
            return g_strdup(standing->value ? _("true ✓") : _("false ✗"));
        state = orr_phrase_dup_state(graph, standing->state);
        /* Translators: %s is the state in which a formula is true or false. */
        return g_strdup_printf(standing->value ? _("✓ at %s") : _("✗ at %s"), state);
    case ORR_STANDING_REMEMBERED:
        return g_strdup(standing->value ? _("remembered ✓") : _("remembered ✗"));
    case ORR_STANDING_SKIPPED:
        return g_strdup(_("skipped"));
    default:
        return g_strdup("");
    }
}

static void show_standing(OrrFormulaTree *self, GtkListBoxRow *row, const OrrOutlineRow *part,
                          const OrrStanding *standing, OrrStateId named_above)
{
    GtkWidget *label =
        gtk_widget_get_first_child(gtk_widget_get_last_child(gtk_list_box_row_get_child(row)));
    gboolean painted = part->node == orr_debugger_get_painted(self->debugger);
    gboolean known =
        standing->kind == ORR_STANDING_DECIDED || standing->kind == ORR_STANDING_REMEMBERED;
    g_autofree char *text = painted
                                ? g_strdup(_("painted"))
                                : dup_standing(standing, part->node, named_above, self->debugger);
    g_autofree char *name = g_strjoin(*text ? ", " : "", part->label, text, NULL);
    const char *tone = standing->value ? "success" : "error";

    gtk_label_set_label(GTK_LABEL(label), text);
    gtk_widget_set_css_classes(label,
                               (const char *[]){"standing", known ? tone : "dim-label", NULL});
    orr_widget_set_class(GTK_WIDGET(row), "running", standing->running || painted);
    orr_widget_set_class(GTK_WIDGET(row), "skipped", standing->kind == ORR_STANDING_SKIPPED);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    if (standing->running)
        orr_scroller_reveal(self->scroller, GTK_WIDGET(row));
}

/* The state of the row that a row is indented under, which need not be named again. */
static OrrStateId find_state_above(const GArray *outline, const GArray *standings, guint row)
{
    guint depth = g_array_index(outline, OrrOutlineRow, row).depth;

    for (guint i = MIN(row, standings->len); i-- > 0;) {
        const OrrOutlineRow *above = &g_array_index(outline, OrrOutlineRow, i);

        if (above->depth < depth)
            return above->node->anchored ? ORR_NO_STATE
                                         : g_array_index(standings, OrrStanding, i).state;
    }
    return ORR_NO_STATE;
}

static void on_moved(OrrFormulaTree *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    const GArray *standings = orr_debugger_get_picture(self->debugger)->standings;
    const OrrStanding idle = {ORR_STANDING_IDLE};

    gtk_widget_set_sensitive(GTK_WIDGET(self), !orr_debugger_is_stale(self->debugger));
    for (guint i = 0; player && i < player->outline->len; i++)
        show_standing(self, gtk_list_box_get_row_at_index(self->list, (int)i),
                      &g_array_index(player->outline, OrrOutlineRow, i),
                      i < standings->len ? &g_array_index(standings, OrrStanding, i) : &idle,
                      find_state_above(player->outline, standings, i));
}

static void on_row_activated(OrrFormulaTree *self, GtkListBoxRow *row)
{
    const GArray *outline = orr_debugger_get_player(self->debugger)->outline;
    const OrrFormula *node =
        g_array_index(outline, OrrOutlineRow, gtk_list_box_row_get_index(row)).node;

    if (node == orr_debugger_get_painted(self->debugger))
        orr_debugger_dismiss(self->debugger);
    else
        orr_debugger_survey_truth(self->debugger, node);
}

static void orr_formula_tree_class_init(OrrFormulaTreeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "formula-tree.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaTree, scroller);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaTree, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void orr_formula_tree_init(OrrFormulaTree *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_formula_tree_new(OrrDebugger *debugger)
{
    OrrFormulaTree *self = g_object_new(ORR_TYPE_FORMULA_TREE, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
