/* Paints a diagram of automata, for the window and for every export. */
#pragma once

#include "core/diagram/diagram.h"
#include "core/paint/pen.h"

typedef enum {
    ORR_LOOK_PLAIN = 0,
    ORR_LOOK_SELECTED = 1 << 0,
    ORR_LOOK_LIT = 1 << 1,     /* a current state, an arc being taken, or a user of a signal */
    ORR_LOOK_DIMMED = 1 << 2,  /* never reached or never taken: faint and dashed */
    ORR_LOOK_WARNING = 1 << 3, /* this and the next carry a badge or an underline too */
    ORR_LOOK_ERROR = 1 << 4,
    ORR_LOOK_EAR_LIT = 1 << 5, /* on a state: its implied ear is being taken */
} OrrLook;

/* How the elements of a document are to look, by their ids. */
typedef struct OrrLooks OrrLooks;

OrrLooks *orr_looks_new(void);
void orr_looks_free(OrrLooks *self);
void orr_looks_add(OrrLooks *self, OrrId id, OrrLook look);

/* Adds a look to each of an array of OrrIds. */
void orr_looks_add_all(OrrLooks *self, const GArray *ids, OrrLook look);

/* Takes these looks from every element. */
void orr_looks_remove(OrrLooks *self, OrrLook look);

/* Self may be NULL. */
OrrLook orr_looks_get(const OrrLooks *self, OrrId id);

typedef struct {
    const OrrPalette *palette;
    const OrrLooks *looks; /* or NULL */
    OrrColor lit;          /* the fill of lit states; with no colour, the palette's */
    gboolean frameless;    /* leaves out the frames and their titles */
    gboolean noteless;     /* leaves out the notes */
    int density;           /* the pen's pixels to one of the screen, if more than 1 */
} OrrDiagramStyle;

/* Paints all automata and notes, but no background. */
void orr_diagram_paint(const OrrDiagram *self, OrrPen *pen, const OrrDiagramStyle *style);

/* Paints one automaton, or the notes of the whole system. */
void orr_frame_paint(const OrrFrame *self, OrrPen *pen, const OrrDiagramStyle *style);
void orr_diagram_paint_notes(const OrrDiagram *self, OrrPen *pen, const OrrDiagramStyle *style);

/* The box that painting one automaton in this style covers. */
OrrRect orr_frame_get_bounds(const OrrFrame *self, const OrrDiagramStyle *style);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLooks, orr_looks_free)
