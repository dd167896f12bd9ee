#include "core/diagram/frame.h"

#include "core/diagram/arrange.h"
#include "core/diagram/crowd.h"
#include "core/diagram/lettering.h"
#include "core/paint/shapes.h"

#define FRAME_PADDING 28.0
#define TITLE_ROOM 26.0
#define TITLE_INSET ((OrrPoint){18, 12})
#define EMPTY_SIZE ((OrrSize){180, 80})
#define SPARE_STEP 160.0

enum {
    MAX_NAME_CHARS = 120,
    /* A title has room for any count, so that no constant moves anything. */
    WIDEST_COUNT = 10000,
    SPARE_COLUMNS = 6,
};

static void clear_state(gpointer data)
{
    OrrStateFigure *state = data;

    g_free(state->name);
    g_free(state->signals);
}

static void clear_arc(gpointer data)
{
    g_free(((OrrArcFigure *)data)->text);
}

static void clear_note(gpointer data)
{
    g_free(((OrrNoteFigure *)data)->text);
}

static GArray *figures_new(guint size, guint reserved, GDestroyNotify clear)
{
    GArray *figures = g_array_sized_new(FALSE, FALSE, size, reserved);

    g_array_set_clear_func(figures, clear);
    return figures;
}

GArray *orr_note_figures_new(const GPtrArray *notes, OrrPoint spare)
{
    GArray *figures = figures_new(sizeof(OrrNoteFigure), notes->len, clear_note);

    for (guint i = 0; i < notes->len; i++) {
        const OrrNote *note = notes->pdata[i];
        OrrSize size = orr_font_measure_wrapped(ORR_FONT_NOTE, note->text, ORR_NOTE_WIDTH);
        OrrNoteFigure figure = {
            note->id,
            {note->position.x, note->position.y, fmax(ceil(size.width), 40) + 2 * ORR_NOTE_PADDING,
             ceil(size.height) + 2 * ORR_NOTE_PADDING},
            g_strdup(note->text),
        };

        if (!note->placed) {
            spare.y -= figure.box.height + 2 * ORR_NOTE_PADDING;
            figure.box.x = spare.x;
            figure.box.y = spare.y;
        }
        g_array_append_val(figures, figure);
    }
    return figures;
}

static void add_state(OrrFrame *self, const OrrState *state, gboolean initial, OrrPoint spare)
{
    g_autofree char *signals = g_strjoinv(" ", state->emits);
    guint column = self->states->len % SPARE_COLUMNS, row = self->states->len / SPARE_COLUMNS;
    OrrPoint centre = state->placed ? state->position
                                    : orr_point_along(spare, (OrrPoint){column, row}, SPARE_STEP);
    OrrStateFigure figure = {
        .id = state->id,
        .name = orr_font_dup_shortened(state->name, MAX_NAME_CHARS),
        .signals = orr_font_dup_shortened(signals, MAX_NAME_CHARS),
        .initial = initial,
    };

    figure.pill =
        orr_rect_around(centre, orr_pill_measure(figure.name, figure.signals, ORR_LETTERING_PLAIN));
    g_array_append_val(self->states, figure);
}

static void add_arc(OrrFrame *self, OrrId id, guint from, guint to, const char *guard,
                    const char *assignments)
{
    OrrArcFigure figure = {.id = id, .from = from, .to = to, .bounds = ORR_RECT_NONE};

    orr_arc_figure_letter(&figure, guard, assignments, self->crowded);
    g_array_append_val(self->arcs, figure);
}

static void add_arcs(OrrFrame *self, const OrrAutomaton *automaton, GHashTable *implied)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) drawn = g_ptr_array_new();

    for (guint i = 0; i < self->states->len; i++)
        g_hash_table_insert(numbers,
                            GUINT_TO_POINTER(g_array_index(self->states, OrrStateFigure, i).id),
                            GUINT_TO_POINTER(i + 1));
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];
        guint from = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, GUINT_TO_POINTER(arc->from)));
        guint to = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, GUINT_TO_POINTER(arc->to)));

        if (from && to) {
            add_arc(self, arc->id, from - 1, to - 1, arc->guard, arc->assignments);
            g_ptr_array_add(drawn, arc);
        }
    }
    for (guint i = 0; i < self->states->len; i++) {
        OrrId id = g_array_index(self->states, OrrStateFigure, i).id;
        const char *guard = g_hash_table_lookup(implied, GUINT_TO_POINTER(id));

        if (guard) {
            add_arc(self, ORR_NO_ID, i, i, guard, NULL);
            g_ptr_array_add(drawn, NULL);
        }
    }
    if (self->crowded)
        orr_frame_thin_out(self);
    orr_frame_arrange(self, drawn);
}

static OrrRect measure_content(const OrrFrame *self, gboolean with_notes, gboolean with_implied)
{
    OrrRect content = ORR_RECT_NONE;

    for (guint i = 0; i < self->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(self->states, OrrStateFigure, i);
        double mark = state->initial ? ORR_INITIAL_MARK_LENGTH : 0;

        content = orr_rect_union(content, (OrrRect){state->pill.x - mark, state->pill.y,
                                                    state->pill.width + mark, state->pill.height});
    }
    for (guint i = 0; i < self->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(self->arcs, OrrArcFigure, i);

        if (with_implied || arc->id != ORR_NO_ID)
            content = orr_rect_union(content, orr_rect_union(arc->bounds, arc->label));
    }
    for (guint i = 0; with_notes && i < self->notes->len; i++)
        content = orr_rect_union(content, g_array_index(self->notes, OrrNoteFigure, i).box);
    return content;
}

OrrRect orr_frame_measure_content(const OrrFrame *self, gboolean with_notes)
{
    return measure_content(self, with_notes, TRUE);
}

void orr_frame_set_box(OrrFrame *self, OrrRect box)
{
    self->box = box;
    self->title.x = box.x + TITLE_INSET.x;
    self->title.y = box.y + TITLE_INSET.y;
}

void orr_frame_set_count(OrrFrame *self, int n_copies)
{
    g_free(self->heading);
    self->heading = orr_frame_dup_heading(self, n_copies);

    OrrSize size = orr_font_measure(ORR_FONT_TITLE, self->heading);
    self->title = (OrrRect){self->title.x, self->title.y, size.width, size.height};
}

OrrRect orr_frame_get_caption_box(const OrrFrame *self)
{
    OrrSize size =
        *self->caption ? orr_font_measure(ORR_FONT_SIGNALS, self->caption) : (OrrSize){0};

    return (OrrRect){self->title.x, self->title.y + self->title.height + 2, size.width,
                     size.height};
}

static OrrRect fit_box(const OrrFrame *self, OrrPoint empty_centre, gboolean with_implied)
{
    OrrRect content = measure_content(self, TRUE, with_implied), box;
    OrrRect caption = orr_frame_get_caption_box(self);

    if (self->states->len == 0) {
        content = orr_rect_union(content, orr_rect_around(empty_centre, EMPTY_SIZE));
        content.y += TITLE_ROOM / 2;
    }
    box = orr_rect_grow(content, FRAME_PADDING);
    box.y -= TITLE_ROOM + caption.height;
    box.height += TITLE_ROOM + caption.height;
    /* There is room for a badge after the title. */
    box.width = fmax(box.width, fmax(self->title.width, caption.width) + 3 * TITLE_INSET.x);
    return box;
}

void orr_frame_init(OrrFrame *self, const OrrAutomaton *automaton, GHashTable *implied,
                    OrrPoint spare)
{
    OrrRect content;

    *self = (OrrFrame){
        .id = automaton->id,
        .name = orr_font_dup_shortened(automaton->name, MAX_NAME_CHARS),
        .family = automaton->index != NULL,
        .crowded = orr_automaton_is_crowded(automaton),
        .caption = orr_automaton_dup_caption(automaton),
        .states = figures_new(sizeof(OrrStateFigure), automaton->states->len, clear_state),
        .arcs = figures_new(sizeof(OrrArcFigure), automaton->arcs->len, clear_arc),
    };
    orr_frame_set_count(self, WIDEST_COUNT);
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];

        add_state(self, state, state->id == automaton->initial, spare);
    }
    if (automaton->placed)
        spare = automaton->position;
    content = orr_frame_measure_content(self, FALSE);
    self->notes = orr_note_figures_new(
        automaton->notes, orr_rect_is_none(content) ? spare : (OrrPoint){content.x, content.y});
    add_arcs(self, automaton, implied);

    OrrRect plain = fit_box(self, spare, FALSE);
    self->corner = (OrrPoint){plain.x, plain.y + orr_frame_get_caption_box(self).height};
    self->tight = fit_box(self, spare, TRUE);
    orr_frame_set_box(self, self->tight);
    orr_frame_set_count(self, -1);
}

void orr_frame_clear(OrrFrame *self)
{
    g_free(self->name);
    g_free(self->heading);
    g_free(self->caption);
    g_array_unref(self->states);
    g_array_unref(self->arcs);
    g_array_unref(self->notes);
}

OrrRect orr_automaton_measure_box(const OrrAutomaton *automaton, GHashTable *implied)
{
    OrrFrame frame;

    orr_frame_init(&frame, automaton, implied, (OrrPoint){0, 0});
    orr_frame_clear(&frame);
    return frame.tight;
}

gboolean orr_arc_is_sure(const OrrArc *arc)
{
    return g_str_equal(arc->guard, "1") || g_str_equal(arc->guard, "else");
}

static void move_rect(OrrRect *rect, OrrPoint offset)
{
    *rect = orr_rect_shift(*rect, offset);
}

void orr_frame_move(OrrFrame *self, OrrPoint offset)
{
    move_rect(&self->box, offset);
    move_rect(&self->tight, offset);
    move_rect(&self->title, offset);
    self->corner = orr_point_add(self->corner, offset);
    for (guint i = 0; i < self->states->len; i++)
        move_rect(&g_array_index(self->states, OrrStateFigure, i).pill, offset);
    for (guint i = 0; i < self->notes->len; i++)
        move_rect(&g_array_index(self->notes, OrrNoteFigure, i).box, offset);
    for (guint i = 0; i < self->arcs->len; i++) {
        OrrArcFigure *arc = &g_array_index(self->arcs, OrrArcFigure, i);
        OrrCurve *curve = &arc->curve;

        *curve = (OrrCurve){
            orr_point_add(curve->start, offset), orr_point_add(curve->pull_start, offset),
            orr_point_add(curve->pull_end, offset), orr_point_add(curve->end, offset)};
        arc->middle = orr_point_add(arc->middle, offset);
        move_rect(&arc->label, offset);
        move_rect(&arc->bounds, offset);
    }
}

static gboolean is_moved_by(OrrPoint before, OrrPoint after, OrrPoint offset)
{
    return orr_point_distance(orr_point_add(before, offset), after) < 1e-6;
}

static gboolean state_matches(const OrrState *before, const OrrState *after, OrrPoint offset)
{
    return before->id == after->id && before->placed && after->placed &&
           is_moved_by(before->position, after->position, offset) &&
           g_str_equal(before->name, after->name) &&
           g_strv_equal((const char *const *)before->emits, (const char *const *)after->emits);
}

static gboolean arc_matches(const OrrArc *before, const OrrArc *after)
{
    return before->id == after->id && before->from == after->from && before->to == after->to &&
           before->shaped == after->shaped && before->bend == after->bend &&
           before->label_moved == after->label_moved &&
           is_moved_by(before->label_offset, after->label_offset, (OrrPoint){0}) &&
           g_str_equal(before->guard, after->guard) &&
           g_strcmp0(before->assignments, after->assignments) == 0;
}

static gboolean note_matches(const OrrNote *before, const OrrNote *after, OrrPoint offset)
{
    return before->id == after->id && before->placed && after->placed &&
           is_moved_by(before->position, after->position, offset) &&
           g_str_equal(before->text, after->text);
}

static gboolean head_matches(const OrrAutomaton *before, const OrrAutomaton *after)
{
    g_autofree char *old_caption = orr_automaton_dup_caption(before);
    g_autofree char *caption = orr_automaton_dup_caption(after);

    return g_str_equal(before->name, after->name) && g_str_equal(old_caption, caption);
}

gboolean orr_automaton_find_offset(const OrrAutomaton *before, const OrrAutomaton *after,
                                   OrrPoint *offset)
{
    if (before->states->len == 0 || before->states->len != after->states->len ||
        before->arcs->len != after->arcs->len || before->notes->len != after->notes->len ||
        before->initial != after->initial || !head_matches(before, after))
        return FALSE;
    *offset = orr_point_subtract(((const OrrState *)after->states->pdata[0])->position,
                                 ((const OrrState *)before->states->pdata[0])->position);
    for (guint i = 0; i < before->states->len; i++)
        if (!state_matches(before->states->pdata[i], after->states->pdata[i], *offset))
            return FALSE;
    for (guint i = 0; i < before->arcs->len; i++)
        if (!arc_matches(before->arcs->pdata[i], after->arcs->pdata[i]))
            return FALSE;
    for (guint i = 0; i < before->notes->len; i++)
        if (!note_matches(before->notes->pdata[i], after->notes->pdata[i], *offset))
            return FALSE;
    return TRUE;
}
