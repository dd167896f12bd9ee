#include "ui/properties/property-row.h"

#include "core/logic/lexer.h"
#include "ui/canvas/clicks.h"

#include <glib/gi18n.h>

/* A row never shows more of a text than this, and measuring all of a huge one would stall. */
#define MAX_SHOWN_CHARS 300

struct _OrrPropertyRow {
    GtkBox parent_instance;

    GtkWidget *button;
    GtkWidget *edit;
    GtkImage *mark;
    GtkLabel *name;
    GtkLabel *text;
    GtkLabel *remark;

    OrrId id;
    GtkWidget *menu;   /* made when first asked for */
    char *description; /* all that the row shows, in words */
};

G_DEFINE_FINAL_TYPE(OrrPropertyRow, orr_property_row, GTK_TYPE_BOX)

static const struct {
    const char *name; /* of its icon and its style */
    const char *word;
} marks[] = {
    [ORR_RESULT_PENDING] = {"orr-verdict-pending", N_("Being checked")},
    [ORR_RESULT_TRUE] = {"orr-verdict-true", N_("True")},
    [ORR_RESULT_FALSE] = {"orr-verdict-false", N_("False")},
    [ORR_RESULT_UNKNOWN] = {"orr-verdict-unknown", N_("Unknown")},
    [ORR_RESULT_INVALID] = {"orr-verdict-invalid", N_("Has an error")},
};

typedef struct {
    const char *name; /* or NULL */
    const char *text;
    OrrSyntax syntax;
    gboolean marked;
    OrrResultKind kind;
    const char *remark; /* or NULL */
} Content;

static void show_label(GtkLabel *label, const char *text)
{
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MAX_SHOWN_CHARS));

    gtk_label_set_text(label, g_strdelimit(start, "\n\t", ' '));
    gtk_widget_set_visible(GTK_WIDGET(label), *start);
}

static void show_content(OrrPropertyRow *self, const Content *content)
{
    const char *title = content->name ? content->name : content->text;
    const char *remark = content->remark ? content->remark : "";
    const char *word = content->marked ? _(marks[content->kind].word) : _("Set");
    g_autofree char *description = g_strjoin("\n", title, word, content->text, remark, NULL);

    if (g_strcmp0(description, self->description) == 0)
        return;
    g_free(self->description);
    self->description = g_steal_pointer(&description);

    g_autofree char *symbols = orr_lexer_dup_with_symbols(content->text, content->syntax);
    g_autofree char *icon = g_strconcat(marks[content->kind].name, "-symbolic", NULL);
    /* Translators: a property's name and its verdict, such as "it never halts: True". */
    g_autofree char *label = g_strdup_printf(_("%s: %s"), title, word);
    /* Translators: %s is the name of a property or of a set. */
    g_autofree char *edit = g_strdup_printf(_("Edit “%s”"), title);
    g_autofree char *details = g_strchomp(g_strjoin("\n", content->text, remark, NULL));

    show_label(self->name, content->name ? content->name : "");
    show_label(self->text, symbols);
    show_label(self->remark, remark);
    gtk_image_set_from_icon_name(self->mark, icon);
    gtk_widget_set_css_classes(GTK_WIDGET(self->mark),
                               (const char *[]){marks[content->kind].name, NULL});
    gtk_widget_set_visible(GTK_WIDGET(self->mark), content->marked);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->mark), word);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->remark), remark);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, details, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->edit), GTK_ACCESSIBLE_PROPERTY_LABEL, edit,
                                   -1);
}

/* The remark stays while a verdict is pending, so that rows keep their height as one draws. */
static const char *get_expectation(const OrrProperty *property, const OrrResult *result)
{
    gboolean ctl = property->semantics == ORR_SEMANTICS_CTL;

    if (property->expect)
        return ctl ? _("under CTL") : NULL;
    if (result->kind == ORR_RESULT_TRUE)
        return ctl ? _("under CTL; true, but expected false") : _("true, but expected false");
    return ctl ? _("under CTL; expected false") : _("expected false");
}

void orr_property_row_show_property(OrrPropertyRow *self, const OrrProperty *property,
                                    const OrrAnalysis *analysis)
{
    const OrrResult *result = orr_analysis_get_result(analysis, property->id);
    /* That the automata have errors is said once, on the status line. */
    gboolean explained = result->kind == ORR_RESULT_INVALID ||
                         (result->kind == ORR_RESULT_UNKNOWN && analysis->system);

    show_content(self,
                 &(Content){property->name, property->text, ORR_SYNTAX_FORMULA, TRUE, result->kind,
                            explained ? result->reason : get_expectation(property, result)});
    if (result->kind == ORR_RESULT_TRUE && !property->expect)
        gtk_widget_add_css_class(GTK_WIDGET(self), "unexpected");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self), "unexpected");
}

void orr_property_row_show_set(OrrPropertyRow *self, const OrrSet *set, const OrrAnalysis *analysis)
{
    Content content = {set->name, set->text, ORR_SYNTAX_SET, .kind = ORR_RESULT_INVALID};

    for (guint i = 0; i < analysis->problems->len && !content.marked; i++) {
        const OrrProblem *problem = g_ptr_array_index(analysis->problems, i);

        content.marked = problem->subject == set->id && problem->severity == ORR_SEVERITY_ERROR;
        content.remark = content.marked ? problem->message : NULL;
    }
    show_content(self, &content);
}

static GtkWidget *menu_new(OrrId id)
{
    static const char *const items[][2] = {
        {N_("_Edit"), "list.edit"},
        {N_("Move _Up"), "list.raise"},
        {N_("Move Do_wn"), "list.lower"},
        {N_("_Delete"), "list.delete"},
    };
    g_autoptr(GMenu) model = g_menu_new();

    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(_(items[i][0]), NULL);

        g_menu_item_set_action_and_target(item, items[i][1], "u", id);
        g_menu_append_item(model, item);
    }
    return gtk_popover_menu_new_from_model(G_MENU_MODEL(model));
}

static gboolean show_menu(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    OrrPropertyRow *self = ORR_PROPERTY_ROW(widget);

    if (!self->menu) {
        self->menu = menu_new(self->id);
        gtk_widget_set_parent(self->menu, widget);
    }
    gtk_popover_popup(GTK_POPOVER(self->menu));
    return TRUE;
}

static void on_secondary_click(gpointer self, double x, double y)
{
    show_menu(self, NULL, NULL);
}

static gboolean forward(GtkWidget *widget, GVariant *action, gpointer data)
{
    return gtk_widget_activate_action(widget, g_variant_get_string(action, NULL), "u",
                                      ORR_PROPERTY_ROW(widget)->id);
}

static gboolean orr_property_row_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ORR_PROPERTY_ROW(widget)->button);
}

static void orr_property_row_dispose(GObject *object)
{
    OrrPropertyRow *self = ORR_PROPERTY_ROW(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), ORR_TYPE_PROPERTY_ROW);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->description, g_free);
    G_OBJECT_CLASS(orr_property_row_parent_class)->dispose(object);
}

static void orr_property_row_class_init(OrrPropertyRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_property_row_dispose;
    widget_class->grab_focus = orr_property_row_grab_focus;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_css_name(widget_class, "propertyrow");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/properties/property-row.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, button);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, edit);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, mark);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, name);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, text);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, remark);

    gtk_widget_class_add_binding(widget_class, GDK_KEY_F2, 0, forward, "s", "list.edit");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Delete, 0, forward, "s", "list.delete");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, show_menu, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu, NULL);
}

static void orr_property_row_init(OrrPropertyRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    orr_widget_add_menu_gestures(GTK_WIDGET(self), on_secondary_click, self);
}

OrrPropertyRow *orr_property_row_new(OrrId id)
{
    OrrPropertyRow *self = g_object_new(ORR_TYPE_PROPERTY_ROW, NULL);

    self->id = id;
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->button), "u", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), "list.open");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->edit), "u", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->edit), "list.edit");
    return self;
}
