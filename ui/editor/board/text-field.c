#include "ui/editor/board/text-field.h"

#include "ui/editor/board/gesture.h"
#include "ui/formula/departure.h"
#include "ui/formula/formula-entry.h"
#include "ui/formula/text-frame.h"

#include <glib/gi18n.h>

struct _OrrTextField {
    GtkBox parent_instance;
    OrrSession *session;
    OrrTextKind kind;
    GtkWidget *input; /* an OrrFormulaEntry, a GtkTextView or a GtkEntry */
    GtkWidget *frame; /* the input, or what holds a text view */
    GtkLabel *complaint;
    OrrSubject subject;
    char *signal;      /* the subject's */
    OrrDocument *base; /* as it was before the typing; NULL while there is none */
    GError *refusal;
    gboolean filling; /* the text is changing, and not by the user */
};

G_DEFINE_FINAL_TYPE(OrrTextField, orr_text_field, GTK_TYPE_BOX)

static guint ended_signal;

static GtkTextBuffer *get_buffer(OrrTextField *self)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->input));
}

char *orr_text_field_dup_text(OrrTextField *self)
{
    char *text;

    if (ORR_IS_FORMULA_ENTRY(self->input))
        return orr_formula_entry_dup_text(ORR_FORMULA_ENTRY(self->input));
    g_object_get(GTK_IS_TEXT_VIEW(self->input) ? G_OBJECT(get_buffer(self)) : G_OBJECT(self->input),
                 "text", &text, NULL);
    return text;
}

static void fill(OrrTextField *self)
{
    g_autofree char *shown = orr_text_field_dup_text(self);
    g_autofree char *text =
        orr_text_kind_read(self->kind, orr_session_get_document(self->session), &self->subject);

    if (g_str_equal(shown, text))
        return;
    self->filling = TRUE;
    if (ORR_IS_FORMULA_ENTRY(self->input))
        orr_formula_entry_set_text(ORR_FORMULA_ENTRY(self->input), text);
    else if (GTK_IS_TEXT_VIEW(self->input))
        gtk_text_buffer_set_text(get_buffer(self), text, -1);
    else
        gtk_editable_set_text(GTK_EDITABLE(self->input), text);
    self->filling = FALSE;
}

static void select_all(OrrTextField *self)
{
    if (ORR_IS_FORMULA_ENTRY(self->input))
        orr_formula_entry_select_all(ORR_FORMULA_ENTRY(self->input));
    else if (GTK_IS_ENTRY(self->input))
        gtk_editable_select_region(GTK_EDITABLE(self->input), 0, -1);
}

/* A guard that does not parse is kept all the same, so it has a complaint but no refusal. */
static void show_complaint(OrrTextField *self)
{
    const OrrProblem *error = self->base && ORR_IS_FORMULA_ENTRY(self->input)
                                  ? orr_formula_entry_get_error(ORR_FORMULA_ENTRY(self->input))
                                  : NULL;
    const char *text = self->refusal ? self->refusal->message : error ? error->message : "";

    gtk_label_set_text(self->complaint, text);
    gtk_widget_set_visible(GTK_WIDGET(self->complaint), *text != '\0');
    if (GTK_IS_ENTRY(self->input)) {
        g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

        if (self->refusal) {
            pango_attr_list_insert(attributes, pango_attr_underline_new(PANGO_UNDERLINE_ERROR));
            pango_attr_list_insert(attributes,
                                   pango_attr_underline_color_new(0xe000, 0x1b00, 0x2400));
        }
        gtk_entry_set_attributes(GTK_ENTRY(self->input), attributes);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->input),
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    }
}

/* Each keystroke starts again from the base, so that no half-typed name leaves a trace. */
static void on_typed(OrrTextField *self)
{
    g_autofree char *text = NULL;
    g_autofree char *original = NULL;
    OrrDocument *document;

    if (self->filling)
        return;
    text = orr_text_field_dup_text(self);
    if (!self->base) {
        self->filling = TRUE;
        orr_session_flush(self->session);
        self->filling = FALSE;
        self->base =
            orr_document_copy(orr_session_begin(self->session, orr_text_kind_get_step(self->kind)));
    }
    g_clear_error(&self->refusal);
    original = orr_text_kind_read(self->kind, self->base, &self->subject);
    document = orr_gesture_reset(self->session, self->base);
    if (!g_str_equal(text, original) &&
        !orr_text_kind_write(self->kind, document, &self->subject, text, &self->refusal))
        orr_gesture_reset(self->session, self->base);
    show_complaint(self);
    orr_session_changed(self->session);
}

void orr_text_field_type(OrrTextField *self, const char *text, gboolean selected)
{
    gtk_editable_set_text(GTK_EDITABLE(self->input), text);
    gtk_editable_select_region(GTK_EDITABLE(self->input), selected ? 0 : -1, -1);
}

void orr_text_field_insert(OrrTextField *self, const char *text)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(self->input));

    if (GTK_IS_TEXT_VIEW(focus)) {
        GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(focus));

        gtk_text_buffer_delete_selection(buffer, TRUE, TRUE);
        gtk_text_buffer_insert_interactive_at_cursor(buffer, text, -1, TRUE);
    } else if (GTK_IS_TEXT(focus)) {
        gtk_editable_delete_selection(GTK_EDITABLE(focus));
        g_signal_emit_by_name(focus, "insert-at-cursor", text);
    }
}

void orr_text_field_set_width(OrrTextField *self, int width)
{
    gtk_widget_set_halign(self->frame, GTK_ALIGN_CENTER);
    gtk_widget_set_size_request(self->frame, width, -1);
}

void orr_text_field_set_pill(OrrTextField *self, gboolean pill)
{
    (pill ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->input, "state");
    if (GTK_IS_ENTRY(self->input))
        gtk_entry_set_alignment(GTK_ENTRY(self->input), pill ? 0.5 : 0);
}

gboolean orr_text_field_is_accepted(OrrTextField *self)
{
    return self->refusal == NULL;
}

static void tell_outcome(OrrTextField *self)
{
    g_autofree char *text = orr_text_field_dup_text(self);
    g_autofree char *remark =
        self->refusal ? g_strdup(self->refusal->message)
                      : orr_text_kind_dup_remark(self->kind, self->base, &self->subject, text);

    if (remark)
        orr_session_toast(self->session, "%s", remark);
}

void orr_text_field_end(OrrTextField *self, OrrTypingEnd how)
{
    if (!self->base)
        return;
    if (how != ORR_TYPING_CANCELLED)
        tell_outcome(self);
    g_clear_pointer(&self->base, orr_document_free);
    g_signal_emit(self, ended_signal, 0, how);
    g_clear_error(&self->refusal);
    show_complaint(self);
    if (!self->base)
        fill(self);
}

/* Returns FALSE for a text that is plain. */
static gboolean find_entry_kind(OrrTextKind text, OrrEntryKind *kind)
{
    static const struct {
        OrrTextKind text;
        OrrEntryKind entry;
    } kinds[] = {
        {ORR_TEXT_GUARD, ORR_ENTRY_GUARD},
        {ORR_TEXT_EMITS, ORR_ENTRY_SIGNALS},
        {ORR_TEXT_CONDITION, ORR_ENTRY_CONDITION},
        {ORR_TEXT_INITIAL_IF, ORR_ENTRY_CONSTANT_CONDITION},
        {ORR_TEXT_FROM, ORR_ENTRY_CONSTANT_SUM},
        {ORR_TEXT_TO, ORR_ENTRY_CONSTANT_SUM},
        {ORR_TEXT_INITIAL_VALUE, ORR_ENTRY_CONSTANT_SUM},
    };

    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (kinds[i].text == text) {
            *kind = kinds[i].entry;
            return TRUE;
        }
    }
    return FALSE;
}

static void set_subject(OrrTextField *self, const OrrSubject *subject)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->session), subject->id);
    gboolean within = found.automaton && found.kind != ORR_ELEMENT_AUTOMATON;
    OrrEntryKind kind;

    if (find_entry_kind(self->kind, &kind))
        orr_formula_entry_set_context(ORR_FORMULA_ENTRY(self->input), kind,
                                      within ? found.automaton->id : ORR_NO_ID);
    g_free(self->signal);
    self->subject = *subject;
    self->subject.signal = self->signal = g_strdup(subject->signal);
    fill(self);
}

void orr_text_field_show(OrrTextField *self, const OrrSubject *subject)
{
    if (subject->id != self->subject.id)
        orr_text_field_end(self, ORR_TYPING_LEFT);
    if (!self->base && !self->filling)
        set_subject(self, subject);
}

void orr_text_field_edit(OrrTextField *self, const OrrSubject *subject)
{
    g_assert(!self->base);
    /* Refilling would give up the primary selection, and X11 may tell of that only after the new
     * text has been selected, which would unselect it. Handing it over first says nothing. */
    gdk_clipboard_set_text(gtk_widget_get_primary_clipboard(self->input), "");
    set_subject(self, subject);
    if (orr_session_get_gesture(self->session))
        self->base = orr_document_copy(orr_session_get_document(self->session));
    gtk_widget_grab_focus(self->input);
    select_all(self);
    show_complaint(self);
}

static void on_enter(OrrTextField *self)
{
    if (self->refusal)
        gtk_widget_error_bell(GTK_WIDGET(self));
    else if (self->base)
        orr_text_field_end(self, ORR_TYPING_ENTERED);
    else
        g_signal_emit(self, ended_signal, 0, ORR_TYPING_ENTERED);
}

static void on_escape(OrrTextField *self)
{
    if (self->base)
        orr_text_field_end(self, ORR_TYPING_CANCELLED);
    else
        g_signal_emit(self, ended_signal, 0, ORR_TYPING_CANCELLED);
}

static void on_left(gpointer self)
{
    orr_text_field_end(self, ORR_TYPING_LEFT);
}

static void on_changed(OrrTextField *self)
{
    if (!orr_session_get_gesture(self->session))
        orr_text_field_end(self, ORR_TYPING_LEFT);
}

static gboolean on_key(OrrTextField *self, guint key, guint code, GdkModifierType held)
{
    gboolean enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;

    if (key == GDK_KEY_Escape)
        on_escape(self);
    else if (enter && GTK_IS_TEXT_VIEW(self->input) && !(held & GDK_SHIFT_MASK))
        on_enter(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static const char *get_placeholder(OrrTextKind kind)
{
    switch (kind) {
    case ORR_TEXT_GUARD:
        return "1";
    case ORR_TEXT_EMITS:
        /* Translators: what a state emits, if it has no signals. */
        return _("nothing");
    case ORR_TEXT_TITLE:
        return _("Untitled");
    case ORR_TEXT_INITIAL_VALUE:
        /* Translators: the initial value of a variable, unless another is given. */
        return _("the lowest");
    case ORR_TEXT_GROUP:
        /* Translators: the group of an input that is in no group. */
        return _("none");
    default:
        return "";
    }
}

static GtkWidget *formula_input_new(OrrTextField *self, OrrEntryKind kind, const char *label)
{
    GtkWidget *input = orr_formula_entry_new(self->session, kind, label);

    orr_formula_entry_set_explains(ORR_FORMULA_ENTRY(input), FALSE);
    orr_formula_entry_set_placeholder(ORR_FORMULA_ENTRY(input), get_placeholder(self->kind));
    g_object_connect(input, "swapped-object-signal::changed", on_typed, self,
                     "swapped-object-signal::activate", on_enter, self,
                     "swapped-object-signal::cancelled", on_escape, self, NULL);
    return input;
}

static GtkWidget *plain_input_new(OrrTextField *self, const char *label)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkWidget *input;

    if (self->kind == ORR_TEXT_NOTE) {
        input = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab",
                             FALSE, NULL);
        g_object_connect(gtk_text_view_get_buffer(GTK_TEXT_VIEW(input)),
                         "swapped-object-signal::changed", on_typed, self, NULL);
    } else {
        input = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4,
                             "placeholder-text", get_placeholder(self->kind), NULL);
        g_object_connect(input, "swapped-object-signal::changed", on_typed, self,
                         "swapped-object-signal::activate", on_enter, self, NULL);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(input), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_object_connect(keys, "swapped-object-signal::key-pressed", on_key, self, NULL);
    gtk_widget_add_controller(input, keys);
    return input;
}

static gboolean orr_text_field_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ORR_TEXT_FIELD(widget)->input);
}

static void orr_text_field_dispose(GObject *object)
{
    OrrTextField *self = ORR_TEXT_FIELD(object);

    g_clear_pointer(&self->base, orr_document_free);
    g_clear_pointer(&self->signal, g_free);
    g_clear_error(&self->refusal);
    G_OBJECT_CLASS(orr_text_field_parent_class)->dispose(object);
    g_clear_object(&self->session);
}

static void orr_text_field_class_init(OrrTextFieldClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_text_field_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = orr_text_field_grab_focus;
    ended_signal = g_signal_new("ended", ORR_TYPE_TEXT_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void orr_text_field_init(OrrTextField *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "text-field");
    self->complaint = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                   "xalign", 0.0, "max-width-chars", 30, "visible", FALSE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->complaint), "complaint");
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->complaint));
    orr_departure_watch(GTK_WIDGET(self), on_left);
}

OrrTextField *orr_text_field_new(OrrSession *session, OrrTextKind kind)
{
    OrrTextField *self = g_object_new(ORR_TYPE_TEXT_FIELD, NULL);
    const char *label = orr_text_kind_get_label(kind);
    OrrEntryKind entry_kind;

    self->session = g_object_ref(session);
    self->kind = kind;
    self->input = find_entry_kind(kind, &entry_kind) ? formula_input_new(self, entry_kind, label)
                                                     : plain_input_new(self, label);
    self->frame =
        kind == ORR_TEXT_NOTE ? orr_text_frame_new(GTK_TEXT_VIEW(self->input)) : self->input;
    gtk_widget_add_css_class(self->frame, "input");
    gtk_box_prepend(GTK_BOX(self), self->frame);
    g_object_connect(session, "swapped-object-signal::flush", on_left, self,
                     "swapped-object-signal::changed", on_changed, self, NULL);
    return self;
}

GtkWidget *orr_text_field_line_new(OrrTextField *self)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *label = gtk_label_new(orr_text_kind_get_label(self->kind));

    gtk_label_set_xalign(GTK_LABEL(label), 0);
    gtk_widget_add_css_class(label, "detail");
    gtk_widget_add_css_class(line, "line");
    gtk_box_append(GTK_BOX(line), label);
    gtk_box_append(GTK_BOX(line), GTK_WIDGET(self));
    return line;
}
