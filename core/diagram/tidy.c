/* Each automaton is laid out by itself; then their frames are set side by side. */
#include "core/diagram/tidy.h"

#include "core/diagram/frame.h"
#include "core/diagram/room.h"
#include "core/diagram/tidy-states.h"
#include "core/edit/arrange.h"

#define FRAME_GAP ORR_FRAME_SPACING
#define NOTE_GAP 20.0

/* A table of frames aims at a drawing so much wider than high. */
#define ASPECT 1.3

/* Around the centres of the states of an automaton that is too large to measure. */
#define ROUGH_MARGIN 300.0

enum {
    MAX_MEASURED_ELEMENTS = 3000,
};

/* Boxes */

static OrrRect measure_note(const OrrNote *note)
{
    g_autoptr(GPtrArray) alone = g_ptr_array_new();

    g_ptr_array_add(alone, (gpointer)note);
    g_autoptr(GArray) figures = orr_note_figures_new(alone, (OrrPoint){0, 0});
    return g_array_index(figures, OrrNoteFigure, 0).box;
}

/* The box around the states that have a place. */
static OrrRect measure_roughly(const OrrAutomaton *automaton, double margin)
{
    OrrRect box = ORR_RECT_NONE;

    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];

        if (state->placed)
            box = orr_rect_union(
                box, orr_rect_around(state->position, (OrrSize){2 * margin, 2 * margin}));
    }
    return box;
}

/* Leaves room for the ear that a state may imply if it has no arc that is sure to be enabled. Gives
 * the corner of the frame without such ears too. */
static OrrRect measure_frame_from(const OrrAutomaton *automaton, OrrPoint *corner)
{
    g_autoptr(GHashTable) ears = g_hash_table_new(NULL, NULL);
    gboolean large = automaton->states->len + automaton->arcs->len > MAX_MEASURED_ELEMENTS;
    OrrRect box = large ? measure_roughly(automaton, ROUGH_MARGIN)
                        : orr_automaton_measure_box(automaton, ears);

    *corner = (OrrPoint){box.x, box.y};
    if (large)
        return box;
    for (guint i = 0; i < automaton->states->len; i++)
        g_hash_table_insert(ears,
                            GUINT_TO_POINTER(((const OrrState *)automaton->states->pdata[i])->id),
                            (gpointer) "else");
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];

        if (orr_arc_is_sure(arc))
            g_hash_table_remove(ears, GUINT_TO_POINTER(arc->from));
    }
    return g_hash_table_size(ears) > 0
               ? orr_rect_union(box, orr_automaton_measure_box(automaton, ears))
               : box;
}

static OrrRect measure_frame(const OrrAutomaton *automaton)
{
    OrrPoint corner;

    return measure_frame_from(automaton, &corner);
}

/* Moving */

static void move_states(const GPtrArray *states, OrrPoint offset)
{
    for (guint i = 0; i < states->len; i++) {
        OrrState *state = states->pdata[i];

        state->position = orr_point_add(state->position, offset);
    }
}

/* Returns the offset, which keeps the states on the grid. */
static OrrPoint move_automaton(OrrAutomaton *automaton, OrrPoint from, OrrPoint to)
{
    OrrPoint offset = orr_grid_snap(orr_point_subtract(to, from));

    move_states(automaton->states, offset);
    for (guint i = 0; i < automaton->notes->len; i++) {
        OrrNote *note = automaton->notes->pdata[i];

        note->position = orr_point_add(note->position, offset);
    }
    if (automaton->placed)
        automaton->position = orr_point_add(automaton->position, offset);
    return offset;
}

static OrrPoint get_corner(OrrRect box)
{
    return (OrrPoint){box.x, box.y};
}

/* Stacks the notes that have no place above a box. */
static void place_notes(const GPtrArray *notes, OrrRect box)
{
    OrrPoint corner = orr_rect_is_none(box) ? (OrrPoint){0, 0} : get_corner(box);

    for (guint i = notes->len; i-- > 0;) {
        OrrNote *note = notes->pdata[i];

        if (!note->placed) {
            corner.y -= measure_note(note).height + NOTE_GAP;
            note->position = orr_grid_snap(corner);
            note->placed = TRUE;
        }
    }
}

/* Placing */

static gboolean has_unplaced_note(const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        if (!((const OrrNote *)notes->pdata[i])->placed)
            return TRUE;
    return FALSE;
}

static gboolean is_wholly_placed(const OrrAutomaton *automaton)
{
    for (guint i = 0; i < automaton->states->len; i++)
        if (!((const OrrState *)automaton->states->pdata[i])->placed)
            return FALSE;
    return (automaton->states->len > 0 || automaton->placed) &&
           !has_unplaced_note(automaton->notes);
}

gboolean orr_document_has_unplaced(const OrrDocument *document)
{
    for (guint i = 0; i < document->automata->len; i++)
        if (!is_wholly_placed(document->automata->pdata[i]))
            return TRUE;
    return has_unplaced_note(document->notes);
}

/* Whether it is tied to its place on the canvas. */
static gboolean is_anchored(const OrrAutomaton *automaton)
{
    if (automaton->states->len == 0)
        return automaton->placed;
    return !orr_rect_is_none(measure_roughly(automaton, 0));
}

static double measure_overlap(OrrRect a, OrrRect b)
{
    return fmax(0, fmin(a.x + a.width, b.x + b.width) - fmax(a.x, b.x)) *
           fmax(0, fmin(a.y + a.height, b.y + b.height) - fmax(a.y, b.y));
}

/* How much of other automata, and of the system's notes, a frame would cover. */
static double measure_covered(const OrrDocument *document, const OrrAutomaton *own, OrrRect frame)
{
    double area = 0;

    for (guint i = 0; i < document->automata->len; i++)
        if (document->automata->pdata[i] != own)
            area += measure_overlap(frame,
                                    measure_roughly(document->automata->pdata[i], 2 * FRAME_GAP));
    for (guint i = 0; i < document->notes->len; i++)
        if (((const OrrNote *)document->notes->pdata[i])->placed)
            area += measure_overlap(frame, measure_note(document->notes->pdata[i]));
    return area;
}

/* The offset that puts a block on the side of a box where it is least in the way. */
static OrrPoint find_side(const OrrDocument *document, const OrrAutomaton *own, OrrRect block,
                          OrrRect box)
{
    const OrrPoint corners[] = {{box.x + FRAME_GAP * 2, box.y + box.height},
                                {box.x + box.width, box.y + FRAME_GAP * 2},
                                {box.x - block.width, box.y + FRAME_GAP * 2},
                                {box.x + FRAME_GAP * 2, box.y - block.height}};
    OrrPoint best = {0, 0};
    double least = INFINITY;

    for (guint side = 0; side < G_N_ELEMENTS(corners); side++) {
        OrrPoint offset = orr_grid_snap(orr_point_subtract(corners[side], get_corner(block)));
        double covered = measure_covered(
            document, own,
            orr_rect_union(box, orr_rect_grow(orr_rect_shift(block, offset), FRAME_GAP)));

        if (covered < least) {
            best = offset;
            least = covered;
        }
    }
    return best;
}

/* Places what an automaton lacks, beside what it has. */
static void complete(const OrrDocument *document, OrrAutomaton *automaton, OrrPlacer *placer)
{
    g_autoptr(GPtrArray) moved = g_ptr_array_new();
    OrrRect placed = measure_roughly(automaton, 3 * FRAME_GAP);
    OrrRect block = orr_placer_place_states(placer, automaton, moved);

    if (!orr_rect_is_none(placed) && moved->len > 0)
        move_states(moved, find_side(document, automaton, block, placed));
    if (automaton->states->len > 0) {
        place_notes(automaton->notes, measure_roughly(automaton, 2 * FRAME_GAP));
        return;
    }
    automaton->placed = TRUE;
    place_notes(automaton->notes, orr_rect_around(automaton->position, (OrrSize){0, 0}));
}

/* A row or a column of a table of frames: how far they reach on either side of their corners. */
typedef struct {
    double before;
    double after;
    double line; /* where the corners go */
} Band;

/* Returns how long the bands are together. */
static double space_bands(Band *bands, guint n_bands)
{
    double end = 0;

    for (guint i = 0; i < n_bands; i++) {
        bands[i].line = end + bands[i].before;
        end = bands[i].line + bands[i].after + FRAME_GAP;
    }
    return end;
}

/* Takes the boxes as seen from their corners, and fills in the bands. */
static OrrSize measure_table(const OrrRect *boxes, guint n_boxes, guint n_columns, Band *rows,
                             Band *columns)
{
    guint n_rows = (n_boxes + n_columns - 1) / n_columns;

    memset(rows, 0, n_rows * sizeof *rows);
    memset(columns, 0, n_columns * sizeof *columns);
    for (guint i = 0; i < n_boxes; i++) {
        Band *row = &rows[i / n_columns], *column = &columns[i % n_columns];

        *row =
            (Band){fmax(row->before, -boxes[i].y), fmax(row->after, boxes[i].y + boxes[i].height)};
        *column = (Band){fmax(column->before, -boxes[i].x),
                         fmax(column->after, boxes[i].x + boxes[i].width)};
    }
    return (OrrSize){space_bands(columns, n_columns), space_bands(rows, n_rows)};
}

/* Sets automata in a table from a corner, in their order. Returns the box around them. */
static OrrRect set_in_table(const GPtrArray *automata, OrrPoint start)
{
    guint n = automata->len, n_columns = 1;
    OrrRect all = ORR_RECT_NONE;
    double least = INFINITY;

    if (n == 0)
        return all;

    g_autofree OrrRect *boxes = g_new(OrrRect, n);
    g_autofree OrrPoint *corners = g_new(OrrPoint, n);
    g_autofree Band *rows = g_new(Band, n);
    g_autofree Band *columns = g_new(Band, n);
    for (guint i = 0; i < n; i++) {
        OrrRect box = measure_frame_from(automata->pdata[i], &corners[i]);

        boxes[i] = orr_rect_shift(box, (OrrPoint){-corners[i].x, -corners[i].y});
    }
    for (guint tried = 1; tried <= n && tried <= 3 * sqrt(n); tried++) {
        OrrSize size = measure_table(boxes, n, tried, rows, columns);
        double extent = fmax(size.width / ASPECT, size.height);

        if (extent < least) {
            n_columns = tried;
            least = extent;
        }
    }
    measure_table(boxes, n, n_columns, rows, columns);
    for (guint i = 0; i < n; i++) {
        OrrPoint place = {start.x + columns[i % n_columns].line,
                          start.y + rows[i / n_columns].line};
        OrrPoint offset = move_automaton(automata->pdata[i], corners[i], place);

        all = orr_rect_union(all, orr_rect_shift(boxes[i], orr_point_add(corners[i], offset)));
    }
    return all;
}

static OrrRect add_placed_notes(OrrRect box, const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        if (((const OrrNote *)notes->pdata[i])->placed)
            box = orr_rect_union(box, measure_note(notes->pdata[i]));
    return box;
}

gboolean orr_document_place(OrrDocument *document, GCancellable *cancellable)
{
    g_autoptr(OrrPlacer) placer = orr_placer_new(cancellable);
    g_autoptr(GPtrArray) loose = g_ptr_array_new();
    OrrRect taken = add_placed_notes(ORR_RECT_NONE, document->notes);

    if (!orr_document_has_unplaced(document))
        return TRUE;
    for (guint i = 0; i < document->automata->len; i++) {
        gboolean anchored = is_anchored(document->automata->pdata[i]);

        if (g_cancellable_is_cancelled(cancellable))
            return FALSE;
        if (!is_wholly_placed(document->automata->pdata[i]))
            complete(document, orr_document_edit_automaton(document, i), placer);
        if (anchored)
            taken = orr_rect_union(taken, measure_frame(document->automata->pdata[i]));
        else
            g_ptr_array_add(loose, document->automata->pdata[i]);
    }

    OrrPoint beneath = {taken.x, orr_rect_is_none(taken) ? 0 : taken.y + taken.height + FRAME_GAP};
    place_notes(document->notes, orr_rect_union(taken, set_in_table(loose, beneath)));
    return !g_cancellable_is_cancelled(cancellable);
}

static void pin_notes(OrrDocument *document, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        const OrrNoteFigure *note = &g_array_index(notes, OrrNoteFigure, i);

        orr_edit_place(document, note->id, get_corner(note->box));
    }
}

void orr_document_place_roughly(OrrDocument *document)
{
    if (!orr_document_has_unplaced(document))
        return;

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        const OrrAutomaton *automaton = orr_document_edit_automaton(document, i);

        for (guint j = 0; j < frame->states->len; j++) {
            OrrState *state = automaton->states->pdata[j];

            if (!state->placed)
                state->position = orr_grid_snap(
                    orr_rect_centre(g_array_index(frame->states, OrrStateFigure, j).pill));
            state->placed = TRUE;
        }
        if (!automaton->placed)
            orr_edit_place(document, frame->id, orr_rect_centre(frame->box));
        pin_notes(document, frame->notes);
    }
    pin_notes(document, orr_diagram_get_notes(diagram));
}

/* Tidying */

static void forget_notes(const GPtrArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        ((OrrNote *)notes->pdata[i])->placed = FALSE;
}

static void forget_places(OrrAutomaton *automaton)
{
    for (guint i = 0; i < automaton->states->len; i++)
        ((OrrState *)automaton->states->pdata[i])->placed = FALSE;
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];

        arc->shaped = arc->label_moved = FALSE;
        arc->bend = 0;
        arc->label_offset = (OrrPoint){0, 0};
    }
    forget_notes(automaton->notes);
    automaton->placed = FALSE;
    automaton->position = (OrrPoint){0, 0};
}

/* Pushes aside what the automaton at an index has come to cover. */
static void make_room(OrrDocument *document, guint index)
{
    g_autoptr(GArray) plots = g_array_new(FALSE, FALSE, sizeof(OrrPlot));

    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        OrrPlot plot = {automaton->id, measure_frame(automaton), ORR_RECT_NONE, i == index};

        g_array_append_val(plots, plot);
    }
    for (guint i = 0; i < document->notes->len; i++) {
        const OrrNote *note = document->notes->pdata[i];
        OrrPlot plot = {note->id, measure_note(note), ORR_RECT_NONE};

        g_array_append_val(plots, plot);
    }
    orr_document_push_aside(document, (const OrrPlot *)plots->data, plots->len);
}

static gboolean tidy_one(OrrDocument *document, guint index, GCancellable *cancellable)
{
    g_autoptr(OrrPlacer) placer = orr_placer_new(cancellable);
    OrrAutomaton *automaton = orr_document_edit_automaton(document, index);
    OrrRect before = measure_frame(automaton);

    forget_places(automaton);
    complete(document, automaton, placer);
    move_automaton(automaton, get_corner(measure_frame(automaton)), get_corner(before));
    make_room(document, index);
    return !g_cancellable_is_cancelled(cancellable);
}

gboolean orr_document_tidy(OrrDocument *document, OrrId automaton, GCancellable *cancellable)
{
    if (automaton != ORR_NO_ID) {
        OrrFound found = orr_document_find(document, automaton);

        return orr_document_place(document, cancellable) &&
               (found.kind != ORR_ELEMENT_AUTOMATON ||
                tidy_one(document, found.index, cancellable));
    }
    for (guint i = 0; i < document->automata->len; i++)
        forget_places(orr_document_edit_automaton(document, i));
    forget_notes(document->notes);
    return orr_document_place(document, cancellable);
}
