/* Cut, copy and paste. The clipboard holds the text of a .csm file, so any window can read it. */
#include "ui/editor/actions/commands.h"

#include "core/diagram/tidy.h"
#include "core/diagram/walk.h"
#include "core/edit/edit.h"
#include "core/edit/fragment.h"
#include "core/formats/csm.h"

#include <glib/gi18n.h>

/* A paste that waits for the clipboard. */
typedef struct {
    const OrrEditor *editor;
    GtkWidget *board; /* held, to tell whether the editor is still there */
    gboolean pointed;
    OrrPoint point;
} Paste;

static OrrDocument *fragment_new(const OrrEditor *editor)
{
    const GArray *selection = orr_session_get_selection(editor->session);

    return orr_fragment_new(orr_session_get_document(editor->session),
                            (const OrrId *)selection->data, selection->len);
}

static void copy(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    g_autoptr(OrrDocument) fragment = fragment_new(editor);

    if (fragment) {
        g_autoptr(GBytes) bytes = orr_csm_write(fragment);
        g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));

        gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(editor->board)), text);
    }
}

static void cut(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Cut"));
    const GArray *selection = orr_session_get_selection(editor->session);
    g_autoptr(GError) error = NULL;

    copy(action, parameter, data);
    orr_edit_delete(document, (const OrrId *)selection->data, selection->len, &error);
    orr_editor_end(editor, error);
}

static gboolean is_part_of_automaton(const OrrDocument *fragment)
{
    const OrrAutomaton *only = fragment->automata->len == 1 ? fragment->automata->pdata[0] : NULL;

    return only && !*only->name;
}

/* Where a fragment goes that the pointer has no free place for. */
static OrrPoint find_room(const OrrEditor *editor, const OrrDocument *fragment,
                          const OrrFrame *into)
{
    const OrrDiagram *diagram = orr_board_get_diagram(editor->board);
    g_autoptr(OrrDiagram) pasted = orr_diagram_new(fragment);
    OrrRect bounds = orr_diagram_get_bounds(pasted);
    OrrHit chosen = orr_editor_get_chosen(editor);

    if (!into)
        return orr_diagram_find_room_for_frame(diagram, (OrrSize){bounds.width, bounds.height});
    if (orr_diagram_get_frame(pasted, 0)->states->len == 1)
        return orr_diagram_find_room_for_state(
            diagram, into, orr_rect_centre(chosen.state ? chosen.bounds : into->box));
    return (OrrPoint){orr_rect_centre(into->box).x,
                      into->box.y + into->box.height + bounds.height / 2 - 4 * ORR_GRID};
}

/* States go into the frame that is pointed at, or else into that of the selection. */
static void add_fragment(const OrrEditor *editor, const OrrDocument *fragment,
                         const OrrPoint *point, const char *label)
{
    OrrDocument *document = orr_editor_begin(editor, label);
    OrrHit hit = point ? orr_board_hit(editor->board, *point) : (OrrHit){0};
    gboolean partial = is_part_of_automaton(fragment);
    gboolean fits_frame = partial || fragment->automata->len == 0;
    gboolean here =
        point && (hit.part == ORR_PART_NONE || (hit.part == ORR_PART_FRAME && fits_frame));
    const OrrFrame *into = !partial ? NULL : point ? hit.frame : orr_editor_get_last(editor).frame;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) ids =
        orr_edit_paste(document, fragment, into ? into->id : ORR_NO_ID,
                       orr_grid_snap(here ? *point : find_room(editor, fragment, into)), &error);

    if (orr_editor_end(editor, error))
        orr_session_reveal(editor->session, (const OrrId *)ids->data, ids->len);
}

void orr_clipboard_duplicate(const OrrEditor *editor)
{
    g_autoptr(OrrDocument) fragment = fragment_new(editor);

    if (fragment)
        add_fragment(editor, fragment, NULL, _("Duplicate"));
}

static void on_text_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Paste *paste = data;
    g_autoptr(GtkWidget) board = paste->board;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(text, text ? strlen(text) : 0);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrDocument) fragment = orr_csm_read(bytes, problems);

    if (!gtk_widget_get_root(board))
        return;
    if (fragment) {
        orr_document_place_roughly(fragment);
        add_fragment(paste->editor, fragment, paste->pointed ? &paste->point : NULL, _("Paste"));
    } else {
        orr_session_toast(paste->editor->session, "%s", _("The clipboard holds no drawing."));
    }
}

static void paste_at(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    const OrrPoint *pointer = orr_board_get_pointer(editor->board);
    Paste *paste = g_new(Paste, 1);

    *paste = (Paste){editor, g_object_ref(GTK_WIDGET(editor->board)), parameter || pointer};
    if (parameter)
        g_variant_get(parameter, "(dd)", &paste->point.x, &paste->point.y);
    else if (pointer)
        paste->point = *pointer;
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(paste->board), NULL, on_text_read,
                                  paste);
}

void orr_clipboard_commands_add(GActionMap *actions, OrrEditor *editor)
{
    static const GActionEntry entries[] = {
        {"cut", cut},
        {"copy", copy},
        {"paste", paste_at},
        {"paste-at", paste_at, "(dd)"},
    };

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), editor);
}
