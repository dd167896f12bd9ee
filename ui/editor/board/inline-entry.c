#include "ui/editor/board/inline-entry.h"

#include "core/diagram/walk.h"
#include "core/edit/edit.h"
#include "core/edit/target.h"
#include "core/paint/shapes.h"
#include "ui/editor/board/text-field.h"

#include <glib/gi18n.h>

enum {
    MIN_WIDTH = 104,
    MAX_WIDTH = 380,
    TEXT_MARGIN = 44,
    HALF_LINE = 17,
};

typedef struct {
    OrrId id;
    OrrTextKind kind;
} Question;

struct _OrrInlineEntry {
    GtkBox parent_instance;
    OrrSession *session;
    OrrBoard *board;
    OrrTextField *fields[ORR_N_TEXT_KINDS]; /* each made when first needed */
    GtkLabel *hint;
    GArray *questions; /* the first is being asked */
    OrrPoint anchor;   /* the canvas point under the middle of the entry's first line */
    gboolean as_pill;
};

G_DEFINE_FINAL_TYPE(OrrInlineEntry, orr_inline_entry, GTK_TYPE_BOX)

gboolean orr_inline_entry_is_busy(OrrInlineEntry *self)
{
    return self->questions->len > 0;
}

static Question get_question(OrrInlineEntry *self)
{
    return g_array_index(self->questions, Question, 0);
}

static OrrTextField *get_field(OrrInlineEntry *self)
{
    return self->fields[get_question(self).kind];
}

static OrrFound find_subject(OrrInlineEntry *self)
{
    return orr_document_find(orr_session_get_document(self->session), get_question(self).id);
}

/* Without the open gesture, which may have added a state for a half-typed name. */
static OrrFound find_committed(OrrInlineEntry *self, OrrId id)
{
    return orr_document_find(orr_history_get_committed(orr_session_get_history(self->session)), id);
}

/* Lends the name that Tab would make of a half-typed target, or NULL. */
static const char *find_completion(OrrInlineEntry *self)
{
    if (get_question(self).kind != ORR_TEXT_TARGET)
        return NULL;

    g_autofree char *text = orr_text_field_dup_text(get_field(self));
    const OrrAutomaton *automaton = find_committed(self, get_question(self).id).automaton;
    return automaton ? orr_target_complete(automaton, text) : NULL;
}

/* Tab leads from a state's name to its signals, and on to the name of an automaton that it began.
 * Where it leads nowhere the id is ORR_NO_ID. */
static Question find_tab_stop(OrrInlineEntry *self)
{
    Question asked = get_question(self);
    OrrFound found = find_subject(self);

    if (asked.kind == ORR_TEXT_NAME && found.kind == ORR_ELEMENT_STATE)
        return (Question){asked.id, ORR_TEXT_EMITS};
    if (asked.kind == ORR_TEXT_EMITS && found.automaton->states->len == 1)
        return (Question){found.automaton->id, ORR_TEXT_NAME};
    return (Question){ORR_NO_ID};
}

static const char *choose_hint(OrrInlineEntry *self)
{
    gboolean goes_on = find_tab_stop(self).id != ORR_NO_ID;

    switch (get_question(self).kind) {
    case ORR_TEXT_NAME:
        return goes_on ? _("Name · Tab for its signals") : _("Name of the automaton");
    case ORR_TEXT_EMITS:
        return goes_on ? _("Signals emitted · Tab to name the automaton") : _("Signals emitted");
    case ORR_TEXT_GUARD:
        return _("Guard: a * !b, else, after(3), a / n := 0");
    case ORR_TEXT_TARGET:
        return _("To which state? A new name adds one");
    default:
        return _("Shift+Enter starts a new line");
    }
}

static void show_hint(OrrInlineEntry *self)
{
    const char *completion = find_completion(self);
    /* Translators: %s is the name of a state, of which the user has typed the beginning. */
    g_autofree char *offer =
        completion ? g_strdup_printf(_("Tab for “%s” · Enter adds a state"), completion) : NULL;

    gtk_label_set_text(self->hint, offer ? offer : choose_hint(self));
}

static OrrPoint find_anchor(const OrrDiagram *diagram, OrrHit hit, OrrTextKind kind)
{
    OrrPoint centre = orr_rect_centre(hit.bounds);

    if (kind == ORR_TEXT_TARGET)
        return orr_grid_snap(orr_diagram_find_room_for_state(diagram, hit.frame, centre));
    if (hit.state)
        return (OrrPoint){centre.x, centre.y + (kind == ORR_TEXT_EMITS ? HALF_LINE + 4 : 0)};
    if (hit.note)
        return (OrrPoint){hit.bounds.x + ORR_NOTE_WIDTH / 2 + ORR_NOTE_PADDING,
                          hit.bounds.y + HALF_LINE};
    if (hit.arc)
        return orr_rect_centre(hit.arc->label);
    return (OrrPoint){hit.frame->title.x + fmax(hit.frame->title.width, MIN_WIDTH - 20) / 2,
                      orr_rect_centre(hit.frame->title).y};
}

static void fit_width(OrrInlineEntry *self)
{
    g_autofree char *text = NULL;
    g_autoptr(PangoLayout) layout = NULL;
    int width;

    if (!orr_inline_entry_is_busy(self) || !get_field(self))
        return;
    text = orr_text_field_dup_text(get_field(self));
    layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    pango_layout_get_pixel_size(layout, &width, NULL);
    width = get_question(self).kind == ORR_TEXT_NOTE
                ? ORR_NOTE_WIDTH + 2 * ORR_NOTE_PADDING
                : CLAMP(width * 3 / 2 + TEXT_MARGIN, MIN_WIDTH, MAX_WIDTH);
    orr_text_field_set_width(get_field(self), width);
}

/* The hint for a guard has done its job by then, and the completions need its place. */
static void on_typed(OrrInlineEntry *self)
{
    fit_width(self);
    if (!orr_inline_entry_is_busy(self) || !get_field(self))
        return;
    if (get_question(self).kind == ORR_TEXT_GUARD)
        gtk_widget_set_opacity(GTK_WIDGET(self->hint), 0);
    else if (get_question(self).kind == ORR_TEXT_TARGET)
        show_hint(self);
}

/* An automaton is not panned to, since the entry waits at the edge if its title is out of sight. */
static void bring_into_sight(OrrInlineEntry *self, OrrHit hit)
{
    OrrCanvas *canvas = ORR_CANVAS(self->board);
    OrrSize size = {hit.note ? ORR_NOTE_WIDTH : MIN_WIDTH, MIN_WIDTH};

    if (hit.note || (hit.part != ORR_PART_TITLE &&
                     !orr_rect_contains(orr_canvas_get_visible(canvas), self->anchor)))
        orr_canvas_reveal(canvas, orr_rect_around(self->anchor, size));
}

static void on_field_ended(OrrInlineEntry *self, OrrTypingEnd how);

static void show_question(OrrInlineEntry *self)
{
    Question asked = get_question(self);
    const OrrDiagram *diagram;
    OrrHit hit;

    orr_session_select(self->session, &asked.id, 1);
    orr_session_changed(self->session);
    diagram = orr_board_get_diagram(self->board);
    hit = orr_diagram_find(diagram, asked.id);
    self->anchor = find_anchor(diagram, hit, asked.kind);
    if (!get_field(self)) {
        self->fields[asked.kind] = orr_text_field_new(self->session, asked.kind);
        gtk_widget_set_halign(GTK_WIDGET(get_field(self)), GTK_ALIGN_CENTER);
        gtk_box_prepend(GTK_BOX(self), GTK_WIDGET(get_field(self)));
        g_signal_connect_swapped(get_field(self), "ended", G_CALLBACK(on_field_ended), self);
    }
    self->as_pill = hit.state && asked.kind != ORR_TEXT_EMITS;
    orr_text_field_set_pill(get_field(self), self->as_pill);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    gtk_widget_set_visible(GTK_WIDGET(get_field(self)), TRUE);
    orr_text_field_edit(get_field(self), &(OrrSubject){asked.id, .place = self->anchor});
    for (OrrTextKind kind = 0; kind < ORR_N_TEXT_KINDS; kind++)
        if (self->fields[kind] && kind != asked.kind)
            gtk_widget_set_visible(GTK_WIDGET(self->fields[kind]), FALSE);
    fit_width(self);
    show_hint(self);
    gtk_widget_set_opacity(GTK_WIDGET(self->hint), 1);
    bring_into_sight(self, hit);
}

void orr_inline_entry_ask(OrrInlineEntry *self, OrrId id, OrrTextKind kind)
{
    Question question = {id, kind};

    g_array_append_val(self->questions, question);
    if (self->questions->len == 1)
        show_question(self);
}

void orr_inline_entry_type(OrrInlineEntry *self, const char *text)
{
    orr_text_field_insert(get_field(self), text);
}

/* A note with no words goes, and an arc that was asked for by its target still needs a guard. */
static void follow_up(OrrInlineEntry *self, OrrDocument *document)
{
    Question asked = get_question(self);
    g_autofree char *text = g_strstrip(orr_text_field_dup_text(get_field(self)));

    if (asked.kind == ORR_TEXT_NOTE && !*text) {
        orr_edit_delete(document, &asked.id, 1, NULL);
    } else if (asked.kind == ORR_TEXT_TARGET && *text) {
        const GPtrArray *arcs = find_subject(self).automaton->arcs;
        const OrrArc *arc = arcs->len > 0 ? arcs->pdata[arcs->len - 1] : NULL;

        if (arc && arc->id == document->last_id)
            g_array_append_vals(self->questions, &(Question){arc->id, ORR_TEXT_GUARD}, 1);
    }
}

/* A new state, with its name, its signals and its implied ear, may take a title out of sight. */
static void keep_title_in_sight(OrrInlineEntry *self)
{
    const OrrAutomaton *automaton = find_subject(self).automaton;
    const OrrAutomaton *earlier = automaton ? find_committed(self, automaton->id).automaton : NULL;

    if (automaton && !earlier)
        orr_board_show_title(self->board, automaton->id);
    else if (automaton && automaton->states->len > earlier->states->len)
        orr_board_keep_title(self->board, automaton, earlier);
}

static void on_field_ended(OrrInlineEntry *self, OrrTypingEnd how)
{
    OrrDocument *document = orr_session_get_gesture(self->session);
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;

    if (document && how != ORR_TYPING_CANCELLED)
        follow_up(self, document);
    if (how == ORR_TYPING_ENTERED && self->questions->len == 1)
        keep_title_in_sight(self);
    g_array_remove_index(self->questions, 0);
    if (how == ORR_TYPING_ENTERED && orr_inline_entry_is_busy(self)) {
        show_question(self);
        return;
    }
    g_array_set_size(self->questions, 0);
    if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self->board));
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    if (how == ORR_TYPING_CANCELLED)
        orr_session_cancel(self->session);
    else
        orr_board_commit(self->board);
}

/* Offers the names of the automaton's states in turn. */
static void cycle_target(OrrInlineEntry *self, int step)
{
    const GPtrArray *states = find_committed(self, get_question(self).id).automaton->states;
    g_autofree char *text = orr_text_field_dup_text(get_field(self));
    guint next = step > 0 ? 0 : states->len - 1;

    for (guint i = 0; i < states->len; i++)
        if (g_str_equal(((const OrrState *)states->pdata[i])->name, text))
            next = (i + states->len + step) % states->len;
    orr_text_field_type(get_field(self), ((const OrrState *)states->pdata[next])->name, TRUE);
}

static void on_tab(OrrInlineEntry *self)
{
    Question next = find_tab_stop(self);
    const char *completion = find_completion(self);

    if (completion) {
        orr_text_field_type(get_field(self), completion, FALSE);
        return;
    }
    if (!orr_text_field_is_accepted(get_field(self))) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    if (next.id != ORR_NO_ID)
        g_array_insert_val(self->questions, 1, next);
    orr_text_field_end(get_field(self), ORR_TYPING_ENTERED);
}

/* The keys that would move the focus away move on within the gesture instead. */
static gboolean orr_inline_entry_focus(GtkWidget *widget, GtkDirectionType direction)
{
    OrrInlineEntry *self = ORR_INLINE_ENTRY(widget);
    gboolean vertical = direction == GTK_DIR_UP || direction == GTK_DIR_DOWN;

    if (!orr_inline_entry_is_busy(self) || direction == GTK_DIR_TAB_BACKWARD)
        return FALSE;
    if (direction == GTK_DIR_TAB_FORWARD)
        on_tab(self);
    else if (vertical && get_question(self).kind == ORR_TEXT_TARGET)
        cycle_target(self, direction == GTK_DIR_DOWN ? 1 : -1);
    return TRUE;
}

static gboolean find_position(OrrInlineEntry *self, GtkWidget *child, GdkRectangle *place,
                              GtkWidget *overlay)
{
    OrrPoint anchor;

    if (child != GTK_WIDGET(self))
        return FALSE;
    anchor = orr_canvas_to_widget(ORR_CANVAS(self->board), self->anchor);
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &place->width, NULL, NULL);
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, place->width, NULL, &place->height, NULL,
                       NULL);
    place->x =
        fmax(0, fmin(anchor.x - place->width / 2.0, gtk_widget_get_width(overlay) - place->width));
    place->y = fmax(0, fmin(anchor.y - (self->as_pill ? ORR_PILL_HEIGHT / 2 + 1 : HALF_LINE),
                            gtk_widget_get_height(overlay) - place->height));
    return TRUE;
}

static void on_view_changed(OrrInlineEntry *self)
{
    if (orr_inline_entry_is_busy(self))
        gtk_widget_queue_allocate(gtk_widget_get_parent(GTK_WIDGET(self)));
}

/* The space beside the entry and the hint is the board's. */
static gboolean orr_inline_entry_contains(GtkWidget *widget, double x, double y)
{
    return FALSE;
}

static void orr_inline_entry_finalize(GObject *object)
{
    g_array_unref(ORR_INLINE_ENTRY(object)->questions);
    g_object_unref(ORR_INLINE_ENTRY(object)->session);
    G_OBJECT_CLASS(orr_inline_entry_parent_class)->finalize(object);
}

static void orr_inline_entry_class_init(OrrInlineEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_inline_entry_finalize;
    GTK_WIDGET_CLASS(class)->contains = orr_inline_entry_contains;
    GTK_WIDGET_CLASS(class)->focus = orr_inline_entry_focus;
}

static void orr_inline_entry_init(OrrInlineEntry *self)
{
    self->questions = g_array_new(FALSE, FALSE, sizeof(Question));
    self->hint = g_object_new(GTK_TYPE_LABEL, "halign", GTK_ALIGN_CENTER, "can-target", FALSE,
                              "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 60, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->hint), "hint");
    gtk_widget_add_css_class(GTK_WIDGET(self), "inline-entry");
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->hint));
}

OrrInlineEntry *orr_inline_entry_new(OrrSession *session, OrrBoard *board, GtkOverlay *overlay)
{
    OrrInlineEntry *self = g_object_new(ORR_TYPE_INLINE_ENTRY, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL);

    self->session = g_object_ref(session);
    self->board = board;
    gtk_overlay_add_overlay(overlay, GTK_WIDGET(self));
    g_object_connect(overlay, "swapped-object-signal::get-child-position", find_position, self,
                     NULL);
    g_object_connect(board, "swapped-object-signal::view-changed", on_view_changed, self, NULL);
    g_object_connect(session, "swapped-object-signal::changed", on_typed, self, NULL);
    return self;
}
