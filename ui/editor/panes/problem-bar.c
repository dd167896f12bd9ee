#include "ui/editor/panes/problem-bar.h"

#include "core/analysis/demonstration.h"
#include "core/diagram/words.h"
#include "core/edit/fix.h"
#include "core/edit/wiring.h"
#include "ui/properties/property-list.h"

#include <glib/gi18n.h>

enum {
    MAX_FIXES = 3,
    /* For so long after a click on a cure, the next cannot be one that deletes. */
    WARY_MS = 2000,
};

struct _OrrProblemBar {
    GtkBox parent_instance;
    const OrrEditor *editor;
    OrrPropertyList *properties;
    GtkImage *icon;
    GtkLabel *message;
    GtkBox *fixes;
    GtkWidget *fix_buttons[MAX_FIXES];
    GtkButton *all_button;
    GtkWidget *run_button;
    GtkButton *next_button;
    GtkEventControllerMotion *motion;
    guint index;    /* of the problem shown, among those listed */
    gboolean asked; /* whether the user has gone to it */
    gboolean held;  /* whether the pointer has stayed on the bar since a cure */
    guint wary_source;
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

/* That something is dimmed has no cure to offer, and so gives way to its other problems. */
static gboolean find_problem_of_selection(OrrProblemBar *self, const GPtrArray *problems,
                                          guint *index)
{
    const OrrArcFigure *figure = orr_editor_get_chosen(self->editor).arc;
    const OrrDocument *document = orr_session_get_document(self->editor->session);
    const OrrArc *arc = figure ? orr_document_find(document, figure->id).element : NULL;

    for (int dimmed = FALSE; dimmed <= TRUE; dimmed++) {
        for (guint i = 0; i < problems->len; i++) {
            const OrrProblem *problem = problems->pdata[i];

            if (orr_problem_is_coverage(problem) == dimmed &&
                (is_selected(self, problem) || (arc && orr_wiring_shares_problem(arc, problem)))) {
                *index = i;
                return TRUE;
            }
        }
    }
    return FALSE;
}

static void choose_problem(OrrProblemBar *self, const GPtrArray *problems)
{
    if (self->asked && self->index < problems->len &&
        is_selected(self, problems->pdata[self->index]))
        return;
    if (find_problem_of_selection(self, problems, &self->index))
        return;
    if (self->index >= problems->len || !self->asked)
        self->index = 0;
}

static GPtrArray *fixes_new(OrrProblemBar *self, const OrrProblem *problem)
{
    return orr_fixes_new(orr_session_get_document(self->editor->session), problem);
}

static void show_fixes(OrrProblemBar *self, const GPtrArray *fixes)
{
    for (guint i = 0; i < MAX_FIXES; i++) {
        gtk_widget_set_visible(self->fix_buttons[i], i < fixes->len);
        if (i < fixes->len) {
            GtkButton *button = GTK_BUTTON(self->fix_buttons[i]);
            const OrrFix *fix = fixes->pdata[i];

            gtk_button_set_label(button, fix->label);
            gtk_widget_set_sensitive(GTK_WIDGET(button),
                                     !self->wary_source || !orr_fix_is_destructive(fix));
            g_object_set(gtk_button_get_child(button), "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                         "max-width-chars", 26, NULL);
        }
    }
}

static void offer_all_ears(OrrProblemBar *self, const OrrProblem *problem)
{
    OrrSession *session = self->editor->session;
    guint n = problem->kind == ORR_PROBLEM_INCOMPLETE
                  ? orr_fixes_count_else_ears(orr_session_get_document(session),
                                              orr_session_get_analysis(session)->problems)
                  : 0;
    /* Translators: a short button beside “Add “else” Ear”, which adds so many ears. */
    g_autofree char *label = g_strdup_printf(ngettext("All %u", "All %u", n), n);

    gtk_button_set_label(self->all_button, label);
    gtk_widget_set_visible(GTK_WIDGET(self->all_button), n > 1);
}

static void set_look(OrrProblemBar *self, const char *icon, const char *css_class,
                     const char *message)
{
    gtk_image_set_from_icon_name(self->icon, icon);
    gtk_widget_remove_css_class(GTK_WIDGET(self), "failure");
    gtk_widget_remove_css_class(GTK_WIDGET(self), "cured");
    if (css_class)
        gtk_widget_add_css_class(GTK_WIDGET(self), css_class);
    gtk_label_set_text(self->message, message);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->message), message);
}

static void show_all_cured(OrrProblemBar *self)
{
    static const char *const icons[] = {
        [ORR_HEALTH_GOOD] = "object-select-symbolic",
        [ORR_HEALTH_UNCLEAR] = "dialog-information-symbolic",
        [ORR_HEALTH_BAD] = "dialog-warning-symbolic",
    };
    OrrSession *session = self->editor->session;
    OrrHealth health;
    g_autofree char *message = orr_describe_cure(orr_session_get_document(session),
                                                 orr_session_get_analysis(session), &health);

    set_look(self, icons[health], health == ORR_HEALTH_GOOD ? "cured" : NULL, message);
    for (guint i = 0; i < MAX_FIXES; i++)
        gtk_widget_hide(self->fix_buttons[i]);
    gtk_widget_hide(GTK_WIDGET(self->all_button));
    gtk_widget_hide(self->run_button);
    gtk_widget_hide(GTK_WIDGET(self->next_button));
}

static const OrrTrace *find_run(OrrProblemBar *self, const OrrProblem *problem)
{
    return orr_demonstrations_find(orr_session_get_analysis(self->editor->session)->demonstrations,
                                   problem);
}

static void show_problem(OrrProblemBar *self, const OrrProblem *problem, guint n_problems)
{
    g_autoptr(GPtrArray) fixes = fixes_new(self, problem);
    gboolean error = problem->severity == ORR_SEVERITY_ERROR;
    /* Translators: which problem is shown, and how many there are. */
    g_autofree char *place = g_strdup_printf(_("%u of %u ›"), self->index + 1, n_problems);

    set_look(self, error ? "dialog-error-symbolic" : "dialog-warning-symbolic",
             error ? "failure" : NULL, problem->message);
    gtk_button_set_label(self->next_button, n_problems > 1 ? place : _("Show"));
    gtk_widget_set_visible(GTK_WIDGET(self->next_button),
                           n_problems > 1 || problem->subject != ORR_NO_ID);
    show_fixes(self, fixes);
    offer_all_ears(self, problem);
    gtk_widget_set_visible(self->run_button, find_run(self, problem) != NULL);
}

void orr_problem_bar_update(OrrProblemBar *self)
{
    g_autoptr(GPtrArray) problems = list_problems(self);

    choose_problem(self, problems);
    if (problems->len > 0) {
        show_problem(self, problems->pdata[self->index], problems->len);
    } else {
        if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
            gtk_widget_grab_focus(GTK_WIDGET(self->editor->board));
        show_all_cured(self);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), problems->len > 0 || self->held);
    self->asked &= problems->len > 0;
}

static void on_wary_time_up(gpointer data)
{
    OrrProblemBar *self = data;

    self->wary_source = 0;
    if (!orr_session_get_gesture(self->editor->session))
        orr_problem_bar_update(self);
}

/* One click too many must do no harm. So the bar neither goes nor shrinks from under the pointer,
 * which would put the board and its tools there. */
static void hold(OrrProblemBar *self)
{
    if (!gtk_event_controller_motion_contains_pointer(self->motion))
        return;
    self->held = TRUE;
    gtk_widget_set_size_request(GTK_WIDGET(self), -1,
                                gtk_widget_get_allocated_height(GTK_WIDGET(self)));
    g_clear_handle_id(&self->wary_source, g_source_remove);
    self->wary_source = g_timeout_add_once(WARY_MS, on_wary_time_up, self);
}

static void let_go(OrrProblemBar *self)
{
    self->held = FALSE;
    gtk_widget_set_size_request(GTK_WIDGET(self), -1, -1);
    g_clear_handle_id(&self->wary_source, g_source_remove);
}

static void on_pointer_left(OrrProblemBar *self)
{
    if (!self->held)
        return;
    let_go(self);
    orr_problem_bar_update(self);
}

static void go_to(OrrProblemBar *self, OrrId subject)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->editor->session), subject);

    if (found.kind == ORR_ELEMENT_SET || found.kind == ORR_ELEMENT_PROPERTY ||
        found.kind == ORR_ELEMENT_ASSUMPTION) {
        orr_editor_select(self->editor, ORR_NO_ID);
        orr_property_list_edit(self->properties, subject);
    } else if (found.kind == ORR_ELEMENT_CONSTANT || found.kind == ORR_ELEMENT_VARIABLE ||
               found.kind == ORR_ELEMENT_DEFINITION) {
        gtk_widget_activate_action(GTK_WIDGET(self), "draw.edit-declaration", "u", subject);
    } else {
        gtk_widget_grab_focus(GTK_WIDGET(self->editor->board));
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

        hold(self);
        orr_edit_apply_fix(orr_editor_begin(self->editor, fix->label), fix, &error);
        self->asked = FALSE;
        if (orr_editor_end(self->editor, error) && fix->kind == ORR_FIX_DECLARE)
            go_to(self, orr_session_get_document(self->editor->session)->last_id);
    }
}

static void play_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrProblemBar *self = ORR_PROBLEM_BAR(widget);
    g_autoptr(GPtrArray) problems = list_problems(self);
    const OrrTrace *run =
        self->index < problems->len ? find_run(self, problems->pdata[self->index]) : NULL;

    if (run)
        orr_session_simulate(self->editor->session, run);
}

static void add_ears_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrProblemBar *self = ORR_PROBLEM_BAR(widget);
    OrrDocument *document = orr_editor_begin(self->editor, _("Add “else” Ears"));

    hold(self);
    orr_edit_add_else_ears(document, orr_session_get_analysis(self->editor->session)->problems);
    orr_board_commit(self->editor->board);
    self->asked = FALSE;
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
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/panes/problem-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, icon);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, message);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, fixes);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, all_button);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, run_button);
    gtk_widget_class_bind_template_child(widget_class, OrrProblemBar, next_button);
    gtk_widget_class_install_action(widget_class, "problems.next", NULL, next_action);
    gtk_widget_class_install_action(widget_class, "problems.fix", "u", fix_action);
    gtk_widget_class_install_action(widget_class, "problems.play", NULL, play_action);
    gtk_widget_class_install_action(widget_class, "problems.add-ears", NULL, add_ears_action);
}

static void orr_problem_bar_init(OrrProblemBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->motion = GTK_EVENT_CONTROLLER_MOTION(gtk_event_controller_motion_new());
    g_signal_connect_swapped(self->motion, "leave", G_CALLBACK(on_pointer_left), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(self->motion));
    g_signal_connect(self, "unmap", G_CALLBACK(let_go), NULL);
    for (guint i = 0; i < MAX_FIXES; i++) {
        self->fix_buttons[i] = g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(self->fix_buttons[i]), "u", i);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(self->fix_buttons[i]), "problems.fix");
        gtk_box_append(self->fixes, self->fix_buttons[i]);
    }
}
