#include "core/edit/arrange.h"

#include <math.h>

#include "core/edit/id-set.h"

/* Far beyond any drawing, and well within what Cairo's fixed-point numbers hold. */
#define FARTHEST 1e6

static double round_length(double length)
{
    if (isnan(length))
        return 0;
    /* Adding zero turns -0 into 0. */
    return round(CLAMP(length, -FARTHEST, FARTHEST) * 100) / 100 + 0.0;
}

static OrrPoint round_point(OrrPoint point)
{
    return (OrrPoint){round_length(point.x), round_length(point.y)};
}

static void place(gboolean *placed, OrrPoint *position, OrrPoint point)
{
    *placed = TRUE;
    *position = round_point(point);
}

void orr_edit_place(OrrDocument *document, OrrId id, OrrPoint position)
{
    OrrElementKind kind = orr_document_find(document, id).kind;
    gpointer element = orr_document_edit(document, id, kind);

    if (kind == ORR_ELEMENT_STATE) {
        OrrState *state = element;
        place(&state->placed, &state->position, position);
    } else if (kind == ORR_ELEMENT_NOTE) {
        OrrNote *note = element;
        place(&note->placed, &note->position, position);
    } else if (kind == ORR_ELEMENT_AUTOMATON) {
        OrrAutomaton *automaton = element;
        if (automaton->states->len == 0)
            place(&automaton->placed, &automaton->position, position);
    }
}

static void shift(OrrPoint *position, OrrPoint offset)
{
    *position = round_point((OrrPoint){position->x + offset.x, position->y + offset.y});
}

static void move_notes(GPtrArray *notes, gboolean all, GHashTable *moved, OrrPoint offset)
{
    for (guint i = 0; i < notes->len; i++) {
        OrrNote *note = notes->pdata[i];
        if (note->placed && (all || orr_id_set_has(moved, note->id)))
            shift(&note->position, offset);
    }
}

static void move_parts(OrrAutomaton *automaton, GHashTable *moved, OrrPoint offset)
{
    gboolean all = orr_id_set_has(moved, automaton->id);

    if (all && automaton->placed && automaton->states->len == 0)
        shift(&automaton->position, offset);
    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];
        if (state->placed && (all || orr_id_set_has(moved, state->id)))
            shift(&state->position, offset);
    }
    move_notes(automaton->notes, all, moved, offset);
}

void orr_edit_move(OrrDocument *document, const OrrId *ids, guint n_ids, OrrPoint offset)
{
    g_autoptr(GHashTable) moved = orr_id_set_new(ids, n_ids);

    /* The automata that stay remain shared with earlier undo steps. */
    for (guint i = 0; i < document->automata->len; i++) {
        if (orr_id_set_touches(moved, document->automata->pdata[i]))
            move_parts(orr_document_edit_automaton(document, i), moved, offset);
    }
    move_notes(document->notes, FALSE, moved, offset);
}

void orr_edit_set_bend(OrrDocument *document, OrrId arc_id, double bend)
{
    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    if (!arc)
        return;
    arc->shaped = TRUE;
    arc->bend = round_length(bend);
}

void orr_edit_set_label_offset(OrrDocument *document, OrrId arc_id, OrrPoint offset)
{
    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    if (arc)
        place(&arc->label_moved, &arc->label_offset, offset);
}

void orr_edit_reset_shape(OrrDocument *document, OrrId arc_id)
{
    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    if (arc)
        arc->shaped = arc->label_moved = FALSE;
}

OrrPoint orr_grid_snap(OrrPoint point)
{
    return (OrrPoint){round(point.x / ORR_GRID) * ORR_GRID, round(point.y / ORR_GRID) * ORR_GRID};
}

/* The centres of the states that a drag leaves where they are. */
static GArray *dup_anchors(const OrrDocument *document, GHashTable *dragged)
{
    GArray *anchors = g_array_new(FALSE, FALSE, sizeof(OrrPoint));

    for (guint a = 0; a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        if (orr_id_set_has(dragged, automaton->id))
            continue;
        for (guint i = 0; i < automaton->states->len; i++) {
            const OrrState *state = automaton->states->pdata[i];
            if (state->placed && !orr_id_set_has(dragged, state->id))
                g_array_append_val(anchors, state->position);
        }
    }
    return anchors;
}

/* The anchor that is most nearly in one column with point, or else in one row; of several that are
 * equally so, the nearest. */
static const OrrPoint *find_aligned(const GArray *anchors, OrrPoint point, gboolean column,
                                    double reach)
{
    const OrrPoint *best = NULL;
    double best_along = INFINITY;

    for (guint i = 0; i < anchors->len; i++) {
        const OrrPoint *anchor = &g_array_index(anchors, OrrPoint, i);
        double dx = fabs(anchor->x - point.x), dy = fabs(anchor->y - point.y);
        double across = column ? dx : dy, along = column ? dy : dx;
        if (across < reach || (across == reach && along < best_along)) {
            best = anchor;
            reach = across;
            best_along = along;
        }
    }
    return best;
}

OrrSnap orr_snap_find(const OrrDocument *document, const OrrId *ids, guint n_ids, OrrPoint point,
                      double reach)
{
    g_autoptr(GHashTable) dragged = orr_id_set_new(ids, n_ids);
    g_autoptr(GArray) anchors = dup_anchors(document, dragged);
    const OrrPoint *column = find_aligned(anchors, point, TRUE, reach);
    const OrrPoint *row = find_aligned(anchors, point, FALSE, reach);
    OrrSnap snap = {orr_grid_snap(point)};

    if (column)
        snap.position.x = column->x;
    if (row)
        snap.position.y = row->y;
    if (column)
        snap.guides[snap.n_guides++] = (OrrGuide){*column, snap.position};
    if (row)
        snap.guides[snap.n_guides++] = (OrrGuide){*row, snap.position};
    return snap;
}
