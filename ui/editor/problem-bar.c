#include "ui/editor/problem-bar.h"

#include "core/edit/fix.h"
#include "ui/editor/describe.h"
#include "ui/properties/property-list.h"

#include <glib/gi18n.h>

enum {
    MAX_FIXES = 2
};

struct _OrrProblemBar {
    GtkBox parent_instance;
    const OrrEditor *editor;
    OrrPropertyList *properties;
    GtkImage *icon;
    GtkLabel *message;
    GtkBox *fixes;
    GtkWidget *fix_buttons[MAX_FIXES];
    GtkButton *next_button;
    guint index;    /* of the problem shown, among those listed */
    gboolean asked; /* whether the user has gone to it */
};

G_DEFINE_FINAL_TYPE(OrrProblemBar, orr_problem_bar, GTK_TYPE_BOX)

/* Lends the errors, then the warnings, until the next analysis. */
static GPtrArray *list_problems(OrrProblemBar *self)
{
    const GPtrArray *all = orr_session_get_analysis(self->editor->session)->problems;
    GPtrArray *listed = g_ptr_array_new();

    for (OrrSeverity severity = ORR_SEVERITY_ERROR; severity < ORR_SEVERITY_NOTE; severity++) {
        for (guint i = 0; i < all->len; i++) {
            OrrProblem *problem = all->pdata[i];
            gboolean blank = problem->kind == ORR_PROBLEM_EMPTY && problem->subject == ORR_NO_ID;

            if (problem->severity == severity && !blank)
                g_ptr_array_add(listed, problem);
        }
    }
    return listed;
}

static gboolean is_selected(OrrProblemBar *self, const OrrProblem *problem)
{
    return orr_session_is_selected(self->editor->session, problem->subject);
}

/* That something is dimmed is said in the inspector, and has no cure to offer. */
static gboolean is_pressing(OrrProblemBar *self, const OrrProblem *problem)
{
    return is_selected(self, problem) && !orr_problem_is_coverage(problem);
}

static void choose_problem(OrrProblemBar *self, const GPtrArray *problems)
{
    if (self->asked && self->index < problems->len &&
        is_selected(self, problems->pdata[self->index]))
        return;
    for (guint i = 0; i < problems->len; i++) {
        if (is_pressing(self, problems->pdata[i])) {
            self->index = i;
            return;
        }
    }
    if (self->index >= problems->len || !self->asked)
        self->index = 0;
}

static GPtrArray *fixes_new(OrrProblemBar *self, const OrrProblem *problem)
{
    return orr_fixes_new(orr_session_get_document(self->editor->session), problem);
}

static void show_problem(OrrProblemBar *self, const OrrProblem *problem, guint n_problems)
{
    g_autoptr(GPtrArray) fixes = fixes_new(self, problem);
    gboolean error = problem->severity == ORR_SEVERITY_ERROR;
    /* Translators: which problem is shown, and how many there are. */
    g_autofree char *place = g_strdup_printf(_("%u of %u ›"), self->index + 1, n_problems);

    gtk_image_set_from_icon_name(self->icon,
                                 error ? "dialog-error-symbolic" : "dialog-warning-symbolic");
    (error ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self), "failure");
    gtk_label_set_text(self->message, problem->message);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->message), problem->message);
    gtk_button_set_label(self->next_button, n_problems > 1 ? place : _("Show"));
    gtk_widget_set_visible(GTK_WIDGET(self->next_button),
                           n_problems > 1 || problem->subject != ORR_NO_ID);
    for (guint i = 0; i < MAX_FIXES; i++) {
        gtk_widget_set_visible(self->fix_buttons[i], i < fixes->len);
        if (i < fixes->len) {
            GtkButton *button = GTK_BUTTON(self->fix_buttons[i]);

            gtk_button_set_label(button, ((const OrrFix *)fixes->pdata[i])->label);
            g_object_set(gtk_button_get_child(button), "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                         "max-width-chars", 26, NULL);
        }
    }
}

void orr_problem_bar_update(OrrProblemBar *self)
{
    g_autoptr(GPtrArray) problems = list_problems(self);

    choose_problem(self, problems);
    if (problems->len > 0)
        show_problem(self, problems->pdata[self->index], problems->len);
    else if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self->editor->board));
    gtk_widget_set_visible(GTK_WIDGET(self), problems->len > 0);
    self->asked &= problems->len > 0;
}

static void go_to(OrrProblemBar *self, OrrId subject)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->editor->session), subject);

    if (found.kind == ORR_ELEMENT_SET || found.kind == ORR_ELEMENT_PROPERTY) {
        orr_editor_select(self->editor, ORR_NO_ID);
        orr_property_list_edit(self->properties, subject);
    } else {
        orr_editor_show(self->editor, found.kind == ORR_ELEMENT_NONE ? ORR_NO_ID : subject);
    }
}

static void next_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrProblemBar *self = ORR_PROBLEM_BAR(widget);
    g_autoptr(GPtrArray) problems = list_problems(self);

    if (problems->len == 0)
        return;
    self->index %= problems->len;
    if (self->asked || is_selected(self, problems->pdata[self->index]))
        self->index = (self->index + 1) % problems->len;
    self->asked = TRUE;
    go_to(self, ((const OrrProblem *)problems->pdata[self->index])->subject);
    orr_problem_bar_update(self);
}

static void fix_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrProblemBar *self = ORR_PROBLEM_BAR(widget);
    g_autoptr(GPtrArray) problems = list_problems(self);
    g_autoptr(GPtrArray) fixes =
        self->index < problems->len ? fixes_new(self, problems->pdata[self->index]) : NULL;
    guint number = g_variant_get_uint32(parameter);
    g_autoptr(GError) error = NULL;

    if (fixes && number < fixes->len) {
        const OrrFix *fix = fixes->pdata[number];

        orr_edit_apply_fix(orr_editor_begin(self->editor, fix->label), fix, &error);
        orr_editor_end(self->editor, error);
        self->asked = FALSE;
    }
}

void orr_problem_bar_attach(OrrProblemBar *self, const OrrEditor *editor, GtkWidget *properties)
{
    self->editor = editor;
    self->properties = ORR_PROPERTY_LIST(properties);
}

static void orr_problem_bar_class_init(OrrProblemBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/editor/problem-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, icon);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, message);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, fixes);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, next_button);
    gtk_widget_class_install_action(widget_class, "problems.next", NULL, next_action);
    gtk_widget_class_install_action(widget_class, "problems.fix", "u", fix_action);
}

static void orr_problem_bar_init(OrrProblemBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < MAX_FIXES; i++) {
        self->fix_buttons[i] = g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(self->fix_buttons[i]), "u", i);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(self->fix_buttons[i]), "problems.fix");
        gtk_box_append(self->fixes, self->fix_buttons[i]);
    }
}
