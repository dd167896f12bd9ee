/* What a drag on the board does. There are no modes: where it starts picks the tool. */
#pragma once

#include "ui/editor/board/editor.h"

/* Points are the canvas's. */
typedef struct {
    const OrrEditor *editor;
    OrrId id; /* of what was pressed */
    OrrHandleKind handle;
    OrrPoint start;
    GdkModifierType held;
    GArray *selection; /* as it was when the drag began */
    OrrDocument *base; /* likewise */
    OrrPoint anchor;   /* for the tool to keep */
    OrrId target;      /* likewise */
    OrrArcFigure arc;  /* likewise, but for its text */
} OrrDrag;

/* The gesture that a tool begins is committed after its end, unless that has gone on to typing.
 * Both begin and end are optional. */
typedef struct {
    const char *cursor;
    void (*begin)(OrrDrag *drag);
    void (*update)(OrrDrag *drag, OrrPoint point);
    void (*end)(OrrDrag *drag, OrrPoint point);
} OrrTool;

extern const OrrTool orr_band_tool;
extern const OrrTool orr_move_tool;
extern const OrrTool orr_connect_tool;
extern const OrrTool orr_reconnect_tool;
extern const OrrTool orr_bend_tool;
extern const OrrTool orr_label_tool;

/* Shows an arc from the pressed state to another, or adds it. A state of another automaton is
 * refused. */
void orr_drag_sketch_arc(const OrrDrag *self, OrrId target);
void orr_drag_add_arc(const OrrDrag *self, OrrId target);

/* Whether the user asks for no snapping. */
static inline gboolean orr_drag_is_free(const OrrDrag *self)
{
    return (self->held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0;
}

/* How near a thing must come to snap. */
static inline double orr_drag_get_reach(const OrrDrag *self)
{
    return 7 / orr_canvas_get_zoom(ORR_CANVAS(self->editor->board));
}

static inline OrrHit orr_drag_get_figure(const OrrDrag *self)
{
    return orr_diagram_find(orr_board_get_diagram(self->editor->board), self->id);
}
