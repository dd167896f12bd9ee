/* A rubber band selects what it touches. With Shift or Ctrl it adds to the selection. */
#include "ui/editor/tools/tool.h"

static void update(OrrDrag *drag, OrrPoint point)
{
    OrrOverlay sketch = {.has_band = TRUE, .band = orr_rect_between(drag->start, point)};
    g_autoptr(GArray) ids =
        orr_diagram_dup_within(orr_board_get_diagram(drag->editor->board), sketch.band);

    if (drag->held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
        g_array_prepend_vals(ids, drag->selection->data, drag->selection->len);
    orr_session_select(drag->editor->session, (const OrrId *)ids->data, ids->len);
    orr_board_set_sketch(drag->editor->board, &sketch);
}

const OrrTool orr_band_tool = {"default", .update = update};
