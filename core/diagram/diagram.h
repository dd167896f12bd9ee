/* Where everything in a drawing of automata lies: frames, states, arcs, labels and notes. What the
 * user has not shaped by hand is arranged so that it overlaps as little as it can. Read the fields
 * directly; what is lent lasts until the diagram next changes. */
#pragma once

#include "core/layout/geometry.h"

/* The widest line of a note, and the room around its text. */
#define ORR_NOTE_WIDTH 300.0
#define ORR_NOTE_PADDING 10.0

/* The widest line of a label. */
#define ORR_LABEL_WIDTH 260.0

/* Before the text of a timed arc. */
#define ORR_CLOCK_ROOM 17.0

/* How far an ear stands out from its state. */
#define ORR_EAR_REACH 32.0

/* The least size of a frame that has room to draw in. */
#define ORR_ROOMY_SIZE ((OrrSize){480, 300})

typedef struct {
    OrrId id;
    OrrRect pill;
    char *name;
    char *signals; /* on one line; may be empty */
    gboolean initial;
} OrrStateFigure;

typedef struct {
    OrrId id;   /* ORR_NO_ID for the ear that an incomplete state implies */
    guint from; /* an index into the frame's states; likewise to, which for an ear is the same */
    guint to;
    double bend; /* as in OrrArc, whether shaped by hand or not */
    OrrCurve curve;
    OrrPoint middle;   /* what the bend and the label's offset are measured at */
    char *text;        /* its guard in the signs of mathematics, and any assignments */
    gboolean timed;    /* whether the guard has a timer, for which the label shows a clock */
    gboolean abridged; /* whether the text leaves out terms of the guard */
    gboolean minor;    /* in a crowded frame, it is on no shortest path from the initial state */
    OrrRect label;
    OrrRect bounds; /* of the curve and its head */
} OrrArcFigure;

/* The label without its clock. */
static inline OrrRect orr_arc_figure_get_text_box(const OrrArcFigure *self)
{
    double clock = self->timed ? ORR_CLOCK_ROOM : 0;

    return (OrrRect){self->label.x + clock, self->label.y, self->label.width - clock,
                     self->label.height};
}

typedef struct {
    OrrId id;
    OrrRect box;
    char *text;
} OrrNoteFigure;

/* One automaton. Arcs from or to no state have no figure. */
typedef struct {
    OrrId id;
    char *name;
    gboolean family;
    gboolean crowded;
    char *heading; /* the text of the title: the name, and a family's count */
    char *caption; /* the lines under the title; may be empty */
    OrrRect box;
    OrrRect tight; /* the box without any room to draw in */
    /* Of the tight box as it is without implied ears and a caption. Frames line up by it. */
    OrrPoint corner;
    OrrRect title;
    GArray *states;  /* of OrrStateFigure, as they stand in the document */
    GArray *arcs;    /* of OrrArcFigure */
    GArray *notes;   /* of OrrNoteFigure */
    gboolean covers; /* whether it overlaps an earlier frame */
    /* Stays the same for as long as the frame looks the same, wherever it is moved. */
    guint64 serial;
} OrrFrame;

/* Where the title would lie if the frame had another box. */
static inline OrrRect orr_frame_find_title_in(const OrrFrame *self, OrrRect box)
{
    return orr_rect_shift(self->title, (OrrPoint){box.x - self->box.x, box.y - self->box.y});
}

/* Gives the text of an arc's label, on one line. */
char *orr_arc_dup_shown(const OrrArc *arc);

typedef struct OrrDiagram OrrDiagram;

OrrDiagram *orr_diagram_new(const OrrDocument *document);
void orr_diagram_free(OrrDiagram *self);

/* Follows the document. Only automata that changed are arranged again. */
void orr_diagram_update(OrrDiagram *self, const OrrDocument *document);

/* Shows the ears that the ORR_PROBLEM_INCOMPLETE among these OrrProblems imply, and no others. */
void orr_diagram_set_implied_ears(OrrDiagram *self, const GPtrArray *problems);

/* Lends them, as a table from the id of a state to the guard of its ear. */
GHashTable *orr_diagram_get_implied_ears(const OrrDiagram *self);

/* Leaves room to draw in within small frames, where no neighbour is in the way. */
void orr_diagram_set_roomy(OrrDiagram *self, gboolean roomy);

/* From now on, an automaton has the room that would lie left of or above a corner on its other
 * sides instead. Returns the area that must be in sight for its title to be, with an ear to come.
 */
OrrRect orr_diagram_confine_room(OrrDiagram *self, OrrId automaton, OrrPoint corner);

/* Frames are numbered as the automata stand in the document. */
guint orr_diagram_get_n_frames(const OrrDiagram *self);
const OrrFrame *orr_diagram_get_frame(const OrrDiagram *self, guint index);

/* The OrrNoteFigures of the whole system. */
const GArray *orr_diagram_get_notes(const OrrDiagram *self);

/* Of everything; ORR_RECT_NONE if nothing is drawn. */
OrrRect orr_diagram_get_bounds(const OrrDiagram *self);

typedef enum {
    ORR_PART_NONE,
    ORR_PART_FRAME, /* the empty space within one */
    ORR_PART_TITLE, /* the strip along its top, or its edge */
    ORR_PART_STATE,
    ORR_PART_RIM, /* of a state */
    ORR_PART_ARC,
    ORR_PART_LABEL,
    ORR_PART_IMPLIED_EAR, /* or its label; the id is the state's */
    ORR_PART_NOTE,
} OrrPart;

/* Pointers that do not apply are NULL. */
typedef struct {
    OrrPart part;
    OrrId id;
    OrrRect bounds; /* of the whole element */
    const OrrFrame *frame;
    const OrrStateFigure *state;
    const OrrArcFigure *arc;
    const OrrNoteFigure *note;
} OrrHit;

/* What is on top at a point. Lines and rims count within reach of it. */
OrrHit orr_diagram_hit(const OrrDiagram *self, OrrPoint point, double reach);

/* The figure of an automaton, state, arc or note; its part is ORR_PART_NONE if there is none. */
OrrHit orr_diagram_find(const OrrDiagram *self, OrrId id);

/* Gives the OrrHits of those OrrIds that have a figure, in the same order. */
GArray *orr_diagram_find_all(const OrrDiagram *self, const GArray *ids);

/* The state that a dragged one would bury, if it were taken from one centre to another by a pointer
 * at a point. One that it lay on from the start does not count. */
OrrHit orr_diagram_find_buried(const OrrDiagram *self, OrrId dragged, OrrPoint from, OrrPoint to,
                               OrrPoint pointer);

/* Gives the OrrIds that a rubber band takes: automata that it holds whole, and of the others the
 * states and notes that it touches and the arcs whose middle it holds. */
GArray *orr_diagram_dup_within(const OrrDiagram *self, OrrRect band);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrDiagram, orr_diagram_free)
