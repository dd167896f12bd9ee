#include "ui/editor/panes/element-rows.h"

#include "core/diagram/words.h"
#include "ui/editor/actions/context-menu.h"

#include <glib/gi18n.h>

/* Selecting may hide the rows, so the menu then belongs to the board. */
static void on_chosen(OrrRows *rows, const OrrRow *row, OrrRowUse use, const OrrEditor *editor)
{
    GtkWidget *board = GTK_WIDGET(editor->board);
    OrrId id = row->id;
    graphene_rect_t box = {0};

    if (use == ORR_ROW_MENU && !gtk_widget_compute_bounds(row->widget, board, &box))
        return;
    orr_session_flush(editor->session);
    gtk_widget_grab_focus(board);
    orr_editor_show(editor, id);
    if (use == ORR_ROW_RENAME)
        gtk_widget_activate_action(board, "draw.edit", NULL);
    else if (use == ORR_ROW_DELETE)
        gtk_widget_activate_action(board, "draw.delete", NULL);
    else if (use == ORR_ROW_MENU)
        orr_context_menu_show(
            editor, board, (OrrRect){box.origin.x, box.origin.y, box.size.width, box.size.height},
            NULL);
}

void orr_element_rows_attach(OrrRows *rows, const OrrEditor *editor)
{
    g_signal_connect(rows, "chosen", G_CALLBACK(on_chosen), (gpointer)editor);
}

void orr_element_rows_list_automata(OrrRows *rows, const OrrEditor *editor)
{
    const GPtrArray *automata = orr_session_get_document(editor->session)->automata;
    const OrrFrame *current = orr_editor_get_last(editor).frame;

    orr_rows_begin(rows);
    for (guint i = 0; i < automata->len; i++) {
        if (orr_rows_skip(rows))
            continue;

        const OrrAutomaton *automaton = automata->pdata[i];
        guint n_states = automaton->states->len;
        g_autofree char *size =
            g_strdup_printf(ngettext("%u state", "%u states", n_states), n_states);
        g_autofree char *spoken = orr_describe_automaton(automaton);

        orr_rows_add(rows, &(OrrRow){automaton->id, automaton->name, size, spoken,
                                     .current = current && current->id == automaton->id});
    }
    orr_rows_end(rows);
}

/* The page stays while the rows are hidden, for a return to the same state or automaton. */
static void begin(OrrRows *rows, const OrrAutomaton *automaton, OrrId state)
{
    if (automaton)
        orr_rows_set_subject(rows, state != ORR_NO_ID ? state : automaton->id);
    orr_rows_begin(rows);
}

static void end_or_hide(OrrRows *rows)
{
    gtk_widget_set_visible(GTK_WIDGET(rows), orr_rows_end(rows) > 0);
}

void orr_element_rows_list_states(OrrRows *rows, const OrrAutomaton *automaton)
{
    begin(rows, automaton, ORR_NO_ID);
    for (guint i = 0; automaton && i < automaton->states->len; i++) {
        if (orr_rows_skip(rows))
            continue;

        const OrrState *state = automaton->states->pdata[i];
        g_autofree char *signals = g_strjoinv(" ", state->emits);
        g_autofree char *spoken = orr_describe_state(automaton, state);

        orr_rows_add(rows,
                     &(OrrRow){state->id, state->name, signals, spoken, .detail_is_code = TRUE});
    }
    end_or_hide(rows);
}

static void add_arc(OrrRows *rows, const OrrAutomaton *automaton, const OrrArc *arc,
                    OrrId seen_from)
{
    g_autofree char *guard = NULL, *ends = NULL, *spoken = NULL;
    const char *from, *to;

    if (orr_rows_skip(rows))
        return;
    from = orr_describe_arc_end(automaton, arc->from, arc->lost_from);
    to = orr_describe_arc_end(automaton, arc->to, arc->lost_to);
    if (seen_from == ORR_NO_ID)
        ends = g_strdup_printf("%s → %s", from, to);
    else
        ends = g_strdup_printf(seen_from == arc->from ? "→ %s" : "%s →",
                               seen_from == arc->from ? to : from);
    guard = orr_arc_dup_shown(arc);
    spoken = orr_describe_arc(automaton, arc);
    orr_rows_add(rows, &(OrrRow){arc->id, guard, ends, spoken, .title_is_code = TRUE});
}

void orr_element_rows_list_arcs_out(OrrRows *rows, const OrrAutomaton *automaton, OrrId state)
{
    begin(rows, automaton, state);
    for (guint i = 0; automaton && i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];

        if (state == ORR_NO_ID || arc->from == state)
            add_arc(rows, automaton, arc, state);
    }
    end_or_hide(rows);
}

void orr_element_rows_list_arcs_in(OrrRows *rows, const OrrAutomaton *automaton, OrrId state)
{
    begin(rows, automaton, state);
    for (guint i = 0; automaton && i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];

        if (arc->to == state && arc->from != state)
            add_arc(rows, automaton, arc, state);
    }
    end_or_hide(rows);
}
