#include "ui/preview/miniature.h"

#include "core/drawing/automata.h"

/* Beyond this many states nothing can be read on a card in any case. */
#define MAX_STATES 40
#define LEAST_GAP 36.0
#define ROW_GAP 12.0

/* The share of their distance across that two states need, if they are in one row. */
static double find_share(const OrrFrame *frame, guint first, guint second, double gap)
{
    OrrRect a = g_array_index(frame->states, OrrStateFigure, first).pill;
    OrrRect b = g_array_index(frame->states, OrrStateFigure, second).pill;
    OrrPoint apart = orr_point_subtract(orr_rect_centre(a), orr_rect_centre(b));

    if (first == second || fabs(apart.y) > (a.height + b.height) / 2 + ROW_GAP)
        return 0;
    return ((a.width + b.width) / 2 + gap) / fmax(fabs(apart.x), 1);
}

/* A card is short of width only, so heights stay. */
static double find_squeeze(const OrrFrame *frame)
{
    double squeeze = 0.55;

    for (guint i = 0; i < frame->states->len; i++) {
        for (guint j = 0; j < i; j++)
            squeeze = fmax(squeeze, find_share(frame, i, j, LEAST_GAP));
    }
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);
        squeeze = fmax(squeeze, find_share(frame, arc->from, arc->to, arc->label.width + ROW_GAP));
    }
    return fmin(squeeze, 1);
}

OrrDocument *orr_miniature_new(const OrrDocument *document, guint index)
{
    OrrDocument *self = orr_document_copy(document);

    g_ptr_array_set_size(self->automata, index + 1);
    g_ptr_array_remove_range(self->automata, 0, index);
    OrrAutomaton *automaton = orr_document_edit_automaton(self, 0);
    if (automaton->states->len > MAX_STATES)
        return self;

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(self);
    double squeeze = find_squeeze(orr_diagram_get_frame(diagram, 0));
    /* The diagram may hold the automaton that it was made from. */
    automaton = orr_document_edit_automaton(self, 0);
    for (guint i = 0; i < automaton->states->len; i++)
        ((OrrState *)automaton->states->pdata[i])->position.x *= squeeze;
    for (guint i = 0; squeeze < 1 && i < automaton->arcs->len; i++)
        ((OrrArc *)automaton->arcs->pdata[i])->label_moved = FALSE;
    return self;
}
