#include "ui/formula/formula-entry.h"

#include "core/analysis/review.h"
#include "core/base/text.h"
#include "ui/formula/completer.h"
#include "ui/formula/departure.h"
#include "ui/formula/highlight.h"
#include "ui/formula/pattern-menu.h"
#include "ui/formula/text-frame.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _OrrFormulaEntry {
    GtkBox parent_instance;

    GtkOverlay *overlay;
    GtkSourceView *view;
    GtkLabel *placeholder;
    GtkMenuButton *patterns;
    GtkLabel *grouping;
    GtkLabel *reading;
    GtkLabel *fault;
    GtkButton *cure;

    OrrEntryField field;
    OrrReview *review;
    gboolean explains;
    gboolean typing;  /* whether the last key changed the text */
    gboolean setting; /* the text, which is then not the user's doing */
};

G_DEFINE_FINAL_TYPE(OrrFormulaEntry, orr_formula_entry, GTK_TYPE_BOX)

enum {
    CHANGED,
    ACTIVATE,
    CANCELLED,
    LEFT,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

static const OrrProblem *get_problem(OrrFormulaEntry *self)
{
    const GPtrArray *problems = self->review->problems;

    return problems->len > 0 ? g_ptr_array_index(problems, 0) : NULL;
}

const OrrProblem *orr_formula_entry_get_error(OrrFormulaEntry *self)
{
    const OrrProblem *problem = get_problem(self);

    return problem && problem->severity == ORR_SEVERITY_ERROR ? problem : NULL;
}

static void show_note(OrrFormulaEntry *self, GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && self->explains);
}

static void show_cure(OrrFormulaEntry *self, const OrrProblem *problem)
{
    g_autofree char *text = orr_entry_field_dup_text(&self->field);
    gboolean curable = problem && problem->suggestion && *problem->suggestion &&
                       g_strcmp0(problem->text, text) == 0;
    /* Translators: a button; %s is what was probably meant in a formula. */
    g_autofree char *label = g_strdup_printf(_("Use “%s”"), curable ? problem->suggestion : "");

    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->cure)), label);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->cure), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
    gtk_widget_set_visible(GTK_WIDGET(self->cure), curable && self->explains);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "entry.cure", curable);
}

static void update(OrrFormulaEntry *self)
{
    g_clear_pointer(&self->review, orr_review_free);

    g_autofree char *reviewed = orr_entry_field_dup_text(&self->field);

    self->review = orr_review_new(self->field.kind, orr_entry_field_get_scope(&self->field),
                                  self->field.home, reviewed);
    orr_entry_field_highlight(&self->field, self->review->problems);

    const OrrProblem *problem = get_problem(self);
    const char *message = problem ? problem->message : NULL;
    const char *description = message ? message : self->review->reading;
    gboolean wrong = orr_formula_entry_get_error(self) != NULL;

    show_note(self, self->grouping, self->review->grouping);
    show_note(self, self->reading, self->review->reading);
    show_note(self, self->fault, message);
    show_cure(self, problem);
    gtk_widget_set_css_classes(GTK_WIDGET(self->fault),
                               (const char *[]){"fault", wrong ? "error" : "warning", NULL});
    gtk_widget_set_visible(GTK_WIDGET(self->placeholder),
                           gtk_text_buffer_get_char_count(self->field.buffer) == 0);
    gtk_widget_set_visible(GTK_WIDGET(self->patterns),
                           self->explains && (self->field.kind == ORR_ENTRY_FORMULA ||
                                              self->field.kind == ORR_ENTRY_LTL));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description ? description : "", -1);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_STATE_INVALID,
                                wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                -1);
}

static void on_text_changed(OrrFormulaEntry *self)
{
    update(self);
    self->typing = !self->setting;
    if (!self->setting)
        g_signal_emit(self, signals[CHANGED], 0);
}

static void on_document_changed(OrrFormulaEntry *self)
{
    if (orr_history_is_open(orr_session_get_history(self->field.session)))
        return;
    g_clear_pointer(&self->field.scope, orr_scope_unref);
    if (gtk_text_buffer_get_char_count(self->field.buffer) > 0)
        update(self);
}

static void hide_completion(OrrFormulaEntry *self)
{
    gtk_source_completion_hide(gtk_source_view_get_completion(self->view));
}

static gboolean is_enter(guint key)
{
    return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter;
}

static gboolean on_any_key(OrrFormulaEntry *self, guint key)
{
    self->typing &= key == GDK_KEY_Tab;
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_tab(OrrFormulaEntry *self)
{
    gboolean completed = self->typing && orr_entry_field_complete(&self->field);

    self->typing = FALSE;
    hide_completion(self);
    return completed || orr_entry_field_select_next_slot(&self->field);
}

/* Comes after the completion list has had its chance at the key. */
static gboolean on_key_pressed(OrrFormulaEntry *self, guint key, guint code, GdkModifierType state)
{
    if (key == GDK_KEY_Tab && !(state & GDK_SHIFT_MASK))
        return on_tab(self);
    if (!is_enter(key) && key != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    hide_completion(self);
    g_signal_emit(self, signals[is_enter(key) ? ACTIVATE : CANCELLED], 0);
    return GDK_EVENT_STOP;
}

static void on_departed(gpointer self)
{
    g_signal_emit(self, signals[LEFT], 0);
}

static void activate_cure(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrFormulaEntry *self = ORR_FORMULA_ENTRY(widget);
    g_autoptr(OrrProblem) problem = orr_problem_copy(get_problem(self));

    gtk_widget_grab_focus(widget);
    orr_entry_field_replace(&self->field, problem->span, problem->suggestion);
    hide_completion(self);
}

static void activate_pattern(GtkWidget *widget, const char *action, GVariant *index)
{
    OrrFormulaEntry *self = ORR_FORMULA_ENTRY(widget);

    gtk_menu_button_popdown(self->patterns);
    gtk_widget_grab_focus(widget);
    orr_entry_field_use_pattern(&self->field, g_variant_get_uint32(index));
    hide_completion(self);
}

static void make_pattern_menu(GtkMenuButton *button, gpointer data)
{
    OrrFormulaEntry *self = data;

    hide_completion(self);
    gtk_menu_button_set_popover(button, orr_pattern_menu_new(&self->field));
}

char *orr_formula_entry_dup_text(OrrFormulaEntry *self)
{
    g_autofree char *text = orr_entry_field_dup_text(&self->field);

    return g_strstrip(orr_text_dup_clean(text));
}

void orr_formula_entry_set_text(OrrFormulaEntry *self, const char *text)
{
    GtkSourceCompletion *completion = gtk_source_view_get_completion(self->view);

    self->setting = TRUE;
    gtk_source_completion_block_interactive(completion);
    gtk_text_buffer_begin_irreversible_action(self->field.buffer);
    gtk_text_buffer_set_text(self->field.buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(self->field.buffer);
    gtk_source_completion_unblock_interactive(completion);
    self->setting = FALSE;
}

void orr_formula_entry_select_all(OrrFormulaEntry *self)
{
    g_signal_emit_by_name(self->view, "select-all", TRUE);
}

void orr_formula_entry_set_placeholder(OrrFormulaEntry *self, const char *placeholder)
{
    gtk_label_set_text(self->placeholder, placeholder);
}

void orr_formula_entry_set_context(OrrFormulaEntry *self, OrrEntryKind kind, OrrId home)
{
    if (kind == self->field.kind && home == self->field.home)
        return;
    self->field.kind = kind;
    self->field.home = home;
    update(self);
}

void orr_formula_entry_set_explains(OrrFormulaEntry *self, gboolean explains)
{
    self->explains = explains;
    update(self);
}

static gboolean orr_formula_entry_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ORR_FORMULA_ENTRY(widget)->view));
}

/* As in any other field, what is typed after coming by Tab replaces the text. */
static gboolean orr_formula_entry_focus(GtkWidget *widget, GtkDirectionType direction)
{
    OrrFormulaEntry *self = ORR_FORMULA_ENTRY(widget);
    gboolean arriving = gtk_widget_get_focus_child(widget) == NULL;
    gboolean taken = GTK_WIDGET_CLASS(orr_formula_entry_parent_class)->focus(widget, direction);

    if (taken && arriving)
        orr_formula_entry_select_all(self);
    return taken;
}

static void orr_formula_entry_dispose(GObject *object)
{
    OrrFormulaEntry *self = ORR_FORMULA_ENTRY(object);

    if (self->field.session)
        g_signal_handlers_disconnect_by_data(self->field.session, self);
    g_signal_handlers_disconnect_by_data(adw_style_manager_get_default(), self);
    gtk_widget_dispose_template(GTK_WIDGET(self), ORR_TYPE_FORMULA_ENTRY);
    g_clear_pointer(&self->review, orr_review_free);
    g_clear_pointer(&self->field.scope, orr_scope_unref);
    g_clear_object(&self->field.session);
    G_OBJECT_CLASS(orr_formula_entry_parent_class)->dispose(object);
}

static void orr_formula_entry_class_init(OrrFormulaEntryClass *klass)
{
    static const char *const names[N_SIGNALS] = {"changed", "activate", "cancelled", "left"};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_formula_entry_dispose;
    widget_class->grab_focus = orr_formula_entry_grab_focus;
    widget_class->focus = orr_formula_entry_focus;

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    gtk_widget_class_set_css_name(widget_class, "formulaentry");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/formula/formula-entry.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, view);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, overlay);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, placeholder);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, patterns);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, grouping);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, reading);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, fault);
    gtk_widget_class_bind_template_child(widget_class, OrrFormulaEntry, cure);
    gtk_widget_class_bind_template_callback(widget_class, on_any_key);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    gtk_widget_class_install_action(widget_class, "entry.cure", NULL, activate_cure);
    gtk_widget_class_install_action(widget_class, "entry.pattern", "u", activate_pattern);

    for (int i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], ORR_TYPE_FORMULA_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void orr_formula_entry_init(OrrFormulaEntry *self)
{
    g_autoptr(GtkSourceCompletionProvider) completer = orr_completer_new(&self->field);

    gtk_widget_init_template(GTK_WIDGET(self));
    self->explains = TRUE;
    gtk_overlay_set_child(self->overlay, orr_text_frame_new(GTK_TEXT_VIEW(self->view)));
    self->field.buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->view));
    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self->field.buffer), NULL);
    g_signal_connect_object(self->field.buffer, "changed", G_CALLBACK(on_text_changed), self,
                            G_CONNECT_SWAPPED);

    GtkSourceCompletion *completion = gtk_source_view_get_completion(self->view);

    gtk_source_completion_add_provider(completion, completer);
    g_object_set(completion, "show-icons", FALSE, "page-size", 7, NULL);

    gtk_menu_button_set_create_popup_func(self->patterns, make_pattern_menu, self, NULL);
    orr_departure_watch(GTK_WIDGET(self), on_departed);
}

GtkWidget *orr_formula_entry_new(OrrSession *session, OrrEntryKind kind, const char *label)
{
    OrrFormulaEntry *self = g_object_new(ORR_TYPE_FORMULA_ENTRY, NULL);

    self->field.session = g_object_ref(session);
    self->field.kind = kind;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
    g_signal_connect_swapped(session, "changed", G_CALLBACK(on_document_changed), self);
    g_signal_connect_swapped(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(update),
                             self);
    update(self);
    return GTK_WIDGET(self);
}
