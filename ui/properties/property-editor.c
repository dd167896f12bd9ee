#include "ui/properties/property-editor.h"

#include "core/edit/assume.h"
#include "core/edit/edit.h"
#include "ui/properties/click-away.h"
#include "ui/properties/logic-picker.h"

#include <glib/gi18n.h>

#define MARGIN 12

struct _OrrPropertyEditor {
    GtkBox parent_instance;

    GtkEditable *name;
    OrrFormulaEntry *text;
    GtkLabel *refusal;
    GtkWidget *choices;
    GtkToggleButton *expect_false;
    OrrLogicPicker *logic; /* only for a property */
    GtkWidget *delete;

    OrrSession *session;
    OrrElementKind kind;
    OrrId id;
    /* What was left alone is not written back: a rename elsewhere may have changed it since. */
    gboolean text_changed;
    gboolean finished;
};

G_DEFINE_FINAL_TYPE(OrrPropertyEditor, orr_property_editor, GTK_TYPE_BOX)

static guint finished_signal;

static OrrId write_text(OrrPropertyEditor *self, OrrDocument *document, const char *name,
                        GError **error)
{
    g_autofree char *text = orr_formula_entry_dup_text(self->text);

    if (self->id == ORR_NO_ID && self->kind == ORR_ELEMENT_ASSUMPTION)
        return orr_edit_add_assumption(document, ORR_NO_ID, text);
    if (self->id == ORR_NO_ID && self->kind == ORR_ELEMENT_SET)
        return orr_edit_add_set(document, name && *name ? name : NULL, text, error);
    if (self->id == ORR_NO_ID)
        return orr_edit_add_property(document, name ? name : "", text, error);
    if (self->text_changed && !orr_edit_set_text(document, self->id, text, error))
        return ORR_NO_ID;
    return !name || orr_edit_rename(document, self->id, name, error) ? self->id : ORR_NO_ID;
}

static const char *get_step_label(OrrPropertyEditor *self)
{
    if (self->kind == ORR_ELEMENT_SET)
        return self->id == ORR_NO_ID ? _("Add Set") : _("Edit Set");
    if (self->kind == ORR_ELEMENT_ASSUMPTION)
        return self->id == ORR_NO_ID ? _("Add Assumption") : _("Edit Assumption");
    return self->id == ORR_NO_ID ? _("Add Property") : _("Edit Property");
}

static gboolean is_blank(OrrPropertyEditor *self)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->name)));
    g_autofree char *text = orr_formula_entry_dup_text(self->text);

    return self->id == ORR_NO_ID && !*name && !*text;
}

/* Returns ORR_NO_ID if it is refused. */
static OrrId write_form(OrrPropertyEditor *self, OrrDocument *document, gboolean with_name,
                        GError **error)
{
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->name)));
    gboolean named = with_name && self->kind != ORR_ELEMENT_ASSUMPTION;
    OrrId id = write_text(self, document, named ? name : NULL, error);

    if (id == ORR_NO_ID || self->kind != ORR_ELEMENT_PROPERTY)
        return id;
    orr_edit_set_expect(document, id, !gtk_toggle_button_get_active(self->expect_false));
    orr_edit_set_semantics(document, id, orr_logic_picker_get_semantics(self->logic));
    return id;
}

/* Changes nothing if it is refused. */
static gboolean apply(OrrPropertyEditor *self, gboolean with_name, GError **error)
{
    if (is_blank(self))
        return TRUE;

    OrrId id =
        write_form(self, orr_session_begin(self->session, get_step_label(self)), with_name, error);

    if (id == ORR_NO_ID) {
        orr_session_cancel(self->session);
        return FALSE;
    }
    self->id = id;
    orr_session_commit(self->session);
    return TRUE;
}

static void on_fill_in(OrrPropertyEditor *self, OrrDocument *copy)
{
    if (!self->finished && !is_blank(self) && write_form(self, copy, TRUE, NULL) == ORR_NO_ID)
        write_form(self, copy, FALSE, NULL);
}

static void finish(OrrPropertyEditor *self, gboolean deliberate)
{
    self->finished = TRUE;
    orr_session_form_changed(self->session);
    g_signal_emit(self, finished_signal, 0, self->id, deliberate);
}

static void accept(OrrPropertyEditor *self)
{
    g_autoptr(GError) error = NULL;

    if (apply(self, TRUE, &error)) {
        finish(self, TRUE);
    } else if (error) {
        gtk_label_set_text(self->refusal, error->message);
        gtk_widget_show(GTK_WIDGET(self->refusal));
    }
}

void orr_property_editor_leave(OrrPropertyEditor *self)
{
    g_autoptr(GError) error = NULL;

    if (!apply(self, TRUE, &error) && error) {
        orr_session_toast(self->session, "%s", error->message);
        apply(self, FALSE, NULL);
    }
    finish(self, FALSE);
}

static void cancel(OrrPropertyEditor *self)
{
    finish(self, TRUE);
}

static gboolean on_escape(GtkWidget *self, GVariant *arguments, gpointer data)
{
    cancel(ORR_PROPERTY_EDITOR(self));
    return TRUE;
}

/* A button would take Enter for itself. Space still presses it. */
static gboolean on_key_in_choices(OrrPropertyEditor *self, guint key)
{
    if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_ISO_Enter)
        return GDK_EVENT_PROPAGATE;
    accept(self);
    return GDK_EVENT_STOP;
}

static void scroll_into_sight(GdkFrameClock *clock, GtkWidget *self)
{
    GtkWidget *viewport = gtk_widget_get_ancestor(self, GTK_TYPE_VIEWPORT);
    graphene_rect_t bounds;

    g_signal_handlers_disconnect_by_func(clock, scroll_into_sight, self);
    if (viewport &&
        gtk_widget_compute_bounds(self, gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &bounds))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  bounds.origin.y - MARGIN,
                                  bounds.origin.y + bounds.size.height + MARGIN);
}

/* The form's place and height are known only after the next frame. */
static void keep_in_sight(GtkWidget *self)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(self);

    if (clock)
        g_signal_connect_object(clock, "after-paint", G_CALLBACK(scroll_into_sight), self, 0);
}

static void on_text_changed(OrrPropertyEditor *self)
{
    self->text_changed = TRUE;
    keep_in_sight(GTK_WIDGET(self));
}

/* A new property that comes with its formula lacks only a name. */
static gboolean orr_property_editor_grab_focus(GtkWidget *widget)
{
    OrrPropertyEditor *self = ORR_PROPERTY_EDITOR(widget);
    gboolean unnamed = self->id == ORR_NO_ID && !is_blank(self);

    return gtk_widget_grab_focus(unnamed ? GTK_WIDGET(self->name) : GTK_WIDGET(self->text));
}

static void orr_property_editor_finalize(GObject *object)
{
    g_object_unref(ORR_PROPERTY_EDITOR(object)->session);
    G_OBJECT_CLASS(orr_property_editor_parent_class)->finalize(object);
}

static void orr_property_editor_class_init(OrrPropertyEditorClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = orr_property_editor_finalize;
    widget_class->grab_focus = orr_property_editor_grab_focus;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/properties/property-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyEditor, name);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyEditor, refusal);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyEditor, choices);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyEditor, expect_false);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyEditor, delete);
    gtk_widget_class_bind_template_callback(widget_class, accept);
    gtk_widget_class_bind_template_callback(widget_class, cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_key_in_choices);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);

    finished_signal = g_signal_new("finished", ORR_TYPE_PROPERTY_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_BOOLEAN);
}

static void orr_property_editor_init(OrrPropertyEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(keep_in_sight), NULL);
    orr_click_away_watch(GTK_WIDGET(self), (OrrDeparted)orr_property_editor_leave);
}

static void fill(OrrPropertyEditor *self)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->session), self->id);
    const OrrProperty *property = found.element;
    const OrrSet *set = found.element;

    if (found.kind == ORR_ELEMENT_SET) {
        gtk_editable_set_text(self->name, set->name);
        orr_formula_entry_set_text(self->text, set->text);
    } else if (found.kind == ORR_ELEMENT_ASSUMPTION) {
        orr_formula_entry_set_context(self->text, ORR_ENTRY_CONDITION,
                                      found.automaton ? found.automaton->id : ORR_NO_ID);
        orr_formula_entry_set_text(self->text, ((const OrrAssumption *)found.element)->text);
    } else {
        gtk_editable_set_text(self->name, property->name ? property->name : "");
        orr_formula_entry_set_text(self->text, property->text);
        gtk_toggle_button_set_active(self->expect_false, !property->expect);
        orr_logic_picker_set_semantics(self->logic, property->semantics);
    }
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->delete), "u", self->id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->delete), "list.delete");
}

static GtkWidget *entry_new(OrrSession *session, OrrElementKind kind)
{
    static const struct {
        OrrEntryKind kind;
        const char *label;
        const char *placeholder;
    } entries[] = {
        [ORR_ELEMENT_SET] = {ORR_ENTRY_SET, N_("Set"), N_("{| formula |}")},
        [ORR_ELEMENT_PROPERTY] = {ORR_ENTRY_FORMULA, N_("Formula"), N_("Formula")},
        [ORR_ELEMENT_ASSUMPTION] = {ORR_ENTRY_CONDITION, N_("Assumption"), N_("Again and again…")},
    };
    GtkWidget *entry = orr_formula_entry_new(session, entries[kind].kind, _(entries[kind].label));

    orr_formula_entry_set_placeholder(ORR_FORMULA_ENTRY(entry), _(entries[kind].placeholder));
    return entry;
}

static void add_logic(OrrPropertyEditor *self, OrrSemantics semantics)
{
    self->logic = orr_logic_picker_new(self->text);
    orr_logic_picker_set_semantics(self->logic, semantics);
    gtk_grid_attach(GTK_GRID(self->choices), GTK_WIDGET(self->logic), 1, 1, 1, 1);
    g_signal_connect_swapped(self->logic, "picked", G_CALLBACK(orr_session_form_changed),
                             self->session);
}

OrrPropertyEditor *orr_property_editor_new(OrrSession *session, OrrElementKind kind, OrrId id,
                                           const char *text, OrrSemantics semantics)
{
    OrrPropertyEditor *self = g_object_new(ORR_TYPE_PROPERTY_EDITOR, NULL);
    GtkWidget *entry = entry_new(session, kind);

    self->session = g_object_ref(session);
    self->kind = kind;
    self->id = id;
    self->text = ORR_FORMULA_ENTRY(entry);
    gtk_box_insert_child_after(GTK_BOX(self), entry, GTK_WIDGET(self->name));
    gtk_widget_set_visible(GTK_WIDGET(self->name), kind != ORR_ELEMENT_ASSUMPTION);
    gtk_widget_set_visible(self->choices, kind == ORR_ELEMENT_PROPERTY);
    gtk_widget_set_visible(self->delete, id != ORR_NO_ID);
    if (id == ORR_NO_ID)
        orr_formula_entry_set_text(self->text, text);
    if (kind == ORR_ELEMENT_PROPERTY)
        add_logic(self, semantics);
    if (id != ORR_NO_ID)
        fill(self);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_text_changed), self);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(orr_session_form_changed), session);
    g_signal_connect_swapped(self->name, "changed", G_CALLBACK(orr_session_form_changed), session);
    g_signal_connect_swapped(self->expect_false, "toggled", G_CALLBACK(orr_session_form_changed),
                             session);
    g_signal_connect_object(session, "fill-in", G_CALLBACK(on_fill_in), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(accept), self);
    g_signal_connect_swapped(entry, "cancelled", G_CALLBACK(cancel), self);
    return self;
}
