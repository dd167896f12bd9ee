#include "ui/editor/board/editor.h"

#include "core/edit/arrange.h"
#include "core/edit/edit.h"

#include <glib/gi18n.h>

/* Each element takes a search, and so many of them tell well enough where the rest are. */
#define MAX_MEASURED 500

void orr_editor_select(const OrrEditor *self, OrrId id)
{
    orr_session_select(self->session, &id, id != ORR_NO_ID);
}

void orr_editor_show(const OrrEditor *self, OrrId id)
{
    orr_editor_select(self, id);
    orr_editor_reveal(self, orr_session_get_selection(self->session));
}

static OrrRect measure(const OrrEditor *self, const GArray *ids)
{
    const OrrDiagram *diagram = orr_board_get_diagram(self->board);
    OrrRect area = ORR_RECT_NONE;

    for (guint i = 0; i < ids->len; i += ids->len / MAX_MEASURED + 1) {
        OrrId id = g_array_index(ids, OrrId, i);
        OrrHit hit = orr_diagram_find(diagram, id);

        if (hit.part == ORR_PART_NONE)
            hit = orr_diagram_find(diagram, orr_board_find_stand_in(self->board, id));
        area = orr_rect_union(area, hit.bounds);
    }
    return area;
}

void orr_editor_reveal(const OrrEditor *self, const GArray *ids)
{
    orr_canvas_reveal(ORR_CANVAS(self->board), measure(self, ids));
}

void orr_editor_reveal_if_hidden(const OrrEditor *self, const GArray *ids)
{
    OrrRect area = measure(self, ids);

    if (!orr_rect_overlaps(area, orr_canvas_get_visible(ORR_CANVAS(self->board))))
        orr_canvas_reveal(ORR_CANVAS(self->board), area);
}

OrrHit orr_editor_get_chosen(const OrrEditor *self)
{
    const GArray *selection = orr_session_get_selection(self->session);

    return orr_diagram_find(orr_board_get_diagram(self->board),
                            selection->len == 1 ? g_array_index(selection, OrrId, 0) : ORR_NO_ID);
}

OrrHit orr_editor_get_last(const OrrEditor *self)
{
    const GArray *selection = orr_session_get_selection(self->session);
    OrrId last = selection->len ? g_array_index(selection, OrrId, selection->len - 1) : ORR_NO_ID;

    return orr_diagram_find(orr_board_get_diagram(self->board), last);
}

GArray *orr_editor_dup_figures(const OrrEditor *self)
{
    return orr_diagram_find_all(orr_board_get_diagram(self->board),
                                orr_session_get_selection(self->session));
}

GArray *orr_editor_dup_selected(const OrrEditor *self, OrrPart part)
{
    g_autoptr(GArray) hits = orr_editor_dup_figures(self);
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < hits->len; i++)
        if (g_array_index(hits, OrrHit, i).part == part)
            g_array_append_val(ids, g_array_index(hits, OrrHit, i).id);
    return ids;
}

OrrDocument *orr_editor_begin(const OrrEditor *self, const char *label)
{
    orr_session_flush(self->session);
    orr_canvas_hold_view(ORR_CANVAS(self->board));
    return orr_session_begin(self->session, label);
}

gboolean orr_editor_end(const OrrEditor *self, const GError *error)
{
    if (error) {
        orr_session_cancel(self->session);
        orr_session_toast(self->session, "%s", error->message);
    } else {
        orr_board_commit(self->board);
    }
    return !error;
}

void orr_editor_end_typing(const OrrEditor *self, OrrTypingEnd how)
{
    if (how == ORR_TYPING_CANCELLED)
        orr_session_cancel(self->session);
    else
        orr_board_commit(self->board);
}

void orr_editor_add_state(const OrrEditor *self, OrrId automaton, OrrPoint position)
{
    OrrDocument *document = orr_editor_begin(self, _("Add State"));
    OrrId state = orr_edit_add_state(document, automaton, orr_grid_snap(position));

    orr_inline_entry_ask(self->inline_entry, state, ORR_TEXT_NAME);
    if (automaton == ORR_NO_ID)
        orr_board_show_title(self->board, orr_document_find(document, state).automaton->id);
}

void orr_editor_add_note(const OrrEditor *self, OrrId automaton, OrrPoint position)
{
    OrrDocument *document = orr_editor_begin(self, _("Add Note"));
    OrrId note = orr_edit_add_note(document, automaton, orr_grid_snap(position), "");

    orr_inline_entry_ask(self->inline_entry, note, ORR_TEXT_NOTE);
}

void orr_editor_add_arc(const OrrEditor *self, OrrId from, OrrId to, const char *guard)
{
    OrrDocument *document = orr_editor_begin(self, from == to ? _("Add Ear") : _("Add Arc"));
    OrrId arc = orr_edit_add_arc(document, from, to);

    orr_edit_set_text(document, arc, guard, NULL);
    orr_inline_entry_ask(self->inline_entry, arc, ORR_TEXT_GUARD);
}

void orr_editor_refuse_foreign_state(const OrrEditor *self)
{
    orr_session_toast(self->session, "%s",
                      _("An arc joins states of one automaton. Automata talk through signals."));
}

static void retype(const OrrEditor *self, OrrId id, OrrTextKind kind)
{
    orr_editor_begin(self, orr_text_kind_get_step(kind));
    orr_inline_entry_ask(self->inline_entry, id, kind);
}

static OrrTextKind get_text_kind(OrrPart part)
{
    return part == ORR_PART_ARC    ? ORR_TEXT_GUARD
           : part == ORR_PART_NOTE ? ORR_TEXT_NOTE
                                   : ORR_TEXT_NAME;
}

void orr_editor_retype(const OrrEditor *self, OrrId id)
{
    OrrPart part = orr_diagram_find(orr_board_get_diagram(self->board), id).part;

    if (part != ORR_PART_NONE)
        retype(self, id, get_text_kind(part));
}

void orr_editor_retype_selection(const OrrEditor *self)
{
    g_autoptr(GArray) hits = orr_editor_dup_figures(self);

    for (guint i = 0; i < hits->len; i++) {
        const OrrHit *hit = &g_array_index(hits, OrrHit, i);

        if (i == 0)
            retype(self, hit->id, get_text_kind(hit->part));
        else
            orr_inline_entry_ask(self->inline_entry, hit->id, get_text_kind(hit->part));
    }
}

void orr_editor_retype_signals(const OrrEditor *self, OrrId state)
{
    retype(self, state, ORR_TEXT_EMITS);
}
