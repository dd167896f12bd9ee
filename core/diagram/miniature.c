#include "core/diagram/miniature.h"

#include "core/paint/font.h"
#include "core/paint/shapes.h"

/* Beyond this many states nothing can be read in a small space in any case. */
#define MAX_STATES 40
#define LEAST_GAP 36.0
#define ROW_GAP 12.0
/* Between the outermost centres of an automaton that is narrow enough. */
#define NARROW_SPAN 190.0
/* Shares of the width as drawn: the least that keeps the height, and the least of all. */
#define TIGHT 0.65
#define TIGHTEST 0.45
#define MAX_LABEL_CHARS 14
/* The least share of the height. */
#define LOWEST 0.6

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

static double measure_span(const OrrFrame *frame)
{
    double left = INFINITY, right = -INFINITY;

    for (guint i = 0; i < frame->states->len; i++) {
        double x = orr_rect_centre(g_array_index(frame->states, OrrStateFigure, i).pill).x;
        left = fmin(left, x);
        right = fmax(right, x);
    }
    return fmax(right - left, 1);
}

static double find_squeeze(const OrrFrame *frame, double tightest)
{
    double squeeze = fmax(tightest, NARROW_SPAN / measure_span(frame));

    for (guint i = 0; i < frame->states->len; i++) {
        for (guint j = 0; j < i; j++)
            squeeze = fmax(squeeze, find_share(frame, i, j, LEAST_GAP));
    }
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);
        squeeze = fmax(squeeze, find_share(frame, arc->from, arc->to, arc->label.width + ROW_GAP));
    }
    return squeeze;
}

static void squeeze_automaton(OrrAutomaton *automaton, double squeeze)
{
    double stretch = sqrt(fmax(TIGHT / squeeze, 1));

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];
        state->position = (OrrPoint){state->position.x * squeeze, state->position.y * stretch};
    }
    for (guint i = 0; i < automaton->arcs->len; i++)
        ((OrrArc *)automaton->arcs->pdata[i])->label_moved = FALSE;
}

OrrDocument *orr_miniature_new(const OrrDocument *document, const OrrDiagram *diagram,
                               gboolean height_to_spare)
{
    double tightest = height_to_spare ? TIGHTEST : TIGHT;
    OrrDocument *self = orr_document_copy(document);

    for (guint i = 0; i < self->automata->len; i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        double squeeze = frame->states->len <= MAX_STATES ? find_squeeze(frame, tightest) : 1;
        if (squeeze < 1)
            squeeze_automaton(orr_document_edit_automaton(self, i), squeeze);
    }
    return self;
}

void orr_miniature_lower(OrrAutomaton *automaton, const OrrFrame *frame)
{
    double share = LOWEST;

    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);
        double apart = fabs(g_array_index(frame->states, OrrStateFigure, arc->from).pill.y -
                            g_array_index(frame->states, OrrStateFigure, arc->to).pill.y);

        if (apart > ORR_PILL_HEIGHT)
            share = fmax(share, (ORR_PILL_HEIGHT + fmax(LEAST_GAP, arc->label.height)) / apart);
    }
    for (guint i = 0; share < 1 && i < automaton->states->len; i++)
        ((OrrState *)automaton->states->pdata[i])->position.y *= share;
}

void orr_miniature_abridge(OrrAutomaton *automaton)
{
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];
        g_autofree char *label = orr_arc_dup_shown(arc);

        if (g_utf8_strlen(label, -1) > MAX_LABEL_CHARS) {
            g_free(arc->guard);
            g_clear_pointer(&arc->assignments, g_free);
            arc->guard = orr_font_dup_shortened(label, MAX_LABEL_CHARS);
        }
    }
}
