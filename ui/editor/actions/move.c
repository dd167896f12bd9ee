/* The commands that select all or nothing, move and pan by keyboard. */
#include "ui/editor/actions/commands.h"

#include "core/diagram/nudge.h"

#include <glib/gi18n.h>

#define PAN_STEP 80.0

static OrrPoint get_step(GVariant *parameter)
{
    int x, y;

    g_variant_get(parameter, "(ii)", &x, &y);
    return (OrrPoint){x, y};
}

static void select_all(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    const OrrDiagram *diagram = orr_board_get_diagram(editor->board);
    g_autoptr(GArray) ids =
        orr_diagram_dup_within(diagram, orr_rect_grow(orr_diagram_get_bounds(diagram), 1));

    orr_session_select(editor->session, (const OrrId *)ids->data, ids->len);
}

static void select_none(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_editor_select(editor, ORR_NO_ID);
}

/* Arcs follow the states that move, and are bent only if nothing else is selected. */
static void nudge(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrPoint step = get_step(parameter);
    OrrDocument *document = orr_editor_begin(editor, _("Move"));
    const GArray *selection = orr_session_get_selection(editor->session);
    g_autoptr(GArray) hits = orr_editor_dup_figures(editor);
    gboolean one_state = orr_editor_get_chosen(editor).state != NULL, only_arcs = TRUE;

    for (guint i = 0; i < hits->len; i++)
        only_arcs &= g_array_index(hits, OrrHit, i).arc != NULL;
    for (guint i = 0; only_arcs && i < hits->len; i++)
        orr_arc_figure_nudge(g_array_index(hits, OrrHit, i).arc, document, step);
    if (!only_arcs)
        orr_edit_move(document, (const OrrId *)selection->data, selection->len,
                      (OrrPoint){step.x * ORR_GRID, step.y * ORR_GRID});
    orr_board_commit(editor->board);
    if (one_state)
        orr_editor_reveal(editor, orr_session_get_selection(editor->session));
}

static void nudge_label(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Move Label"));
    g_autoptr(GArray) hits = orr_editor_dup_figures(editor);

    for (guint i = 0; i < hits->len; i++)
        if (g_array_index(hits, OrrHit, i).arc)
            orr_arc_figure_move_label(
                g_array_index(hits, OrrHit, i).arc, document,
                orr_point_along((OrrPoint){0}, get_step(parameter), ORR_GRID));
    orr_board_commit(editor->board);
}

static void pan(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    orr_canvas_pan(ORR_CANVAS(((const OrrEditor *)data)->board),
                   orr_point_along((OrrPoint){0}, get_step(parameter), -PAN_STEP));
}

static void focus(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_widget_grab_focus(GTK_WIDGET(((const OrrEditor *)data)->board));
}

void orr_move_commands_add(GActionMap *actions, OrrEditor *editor)
{
    static const GActionEntry entries[] = {
        {"select-all", select_all}, {"select-none", select_none},
        {"nudge", nudge, "(ii)"},   {"nudge-label", nudge_label, "(ii)"},
        {"pan", pan, "(ii)"},       {"focus", focus},
    };

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), editor);
}
