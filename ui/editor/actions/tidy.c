#include "ui/editor/actions/tidy.h"

#include "core/diagram/tidy.h"
#include "ui/editor/board/gesture.h"
#include "ui/session/job.h"

#include <glib/gi18n.h>

struct _OrrTidyActions {
    GObject parent_instance;
    const OrrEditor *editor;
    GSimpleAction *stop_action;
    OrrJob *job;
};

G_DEFINE_FINAL_TYPE(OrrTidyActions, orr_tidy_actions, G_TYPE_OBJECT)

typedef struct {
    OrrDocument *document;
    GArray *automata; /* of OrrId; none stands for the whole drawing */
    gboolean finished;
} Work;

static void work_free(gpointer data)
{
    Work *work = data;

    orr_document_free(work->document);
    g_array_unref(work->automata);
    g_free(work);
}

static void work_run(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Work *work = data;

    work->finished =
        work->automata->len > 0 || orr_document_tidy(work->document, ORR_NO_ID, cancellable);
    for (guint i = 0; work->finished && i < work->automata->len; i++)
        work->finished =
            orr_document_tidy(work->document, g_array_index(work->automata, OrrId, i), cancellable);
}

static void stop(OrrTidyActions *self)
{
    g_clear_pointer(&self->job, orr_job_free);
    g_simple_action_set_enabled(self->stop_action, FALSE);
}

static void on_done(gpointer owner, gpointer data)
{
    OrrTidyActions *self = owner;
    const OrrEditor *editor = self->editor;
    Work *work = data;
    g_autoptr(OrrDocument) tidy = work->finished ? orr_document_copy(work->document) : NULL;
    g_autoptr(GArray) automata = g_array_ref(work->automata);

    stop(self);
    if (!tidy)
        return;
    orr_editor_begin(editor, _("Tidy"));
    orr_gesture_reset(editor->session, tidy);
    orr_session_commit(editor->session);
    if (automata->len == 0)
        orr_canvas_fit(ORR_CANVAS(editor->board));
    else
        orr_editor_reveal(editor, automata);
}

/* Takes over the automata. */
static void start(OrrTidyActions *self, GArray *automata)
{
    Work *work = g_new(Work, 1);

    stop(self);
    orr_session_flush(self->editor->session);
    *work = (Work){orr_document_copy(orr_session_get_document(self->editor->session)), automata};
    self->job = orr_job_start(NULL, work_run, work, work_free, on_done, self);
    g_simple_action_set_enabled(self->stop_action, TRUE);
}

/* The result would undo whatever has been changed since. */
static void on_changed(OrrTidyActions *self)
{
    if (!self->job)
        return;
    stop(self);
    orr_session_toast(self->editor->session, "%s",
                      _("Tidying stopped because the drawing changed."));
}

static void tidy(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    g_autoptr(GArray) hits = orr_editor_dup_figures(ORR_TIDY_ACTIONS(data)->editor);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *automata = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < hits->len; i++) {
        const OrrFrame *frame = g_array_index(hits, OrrHit, i).frame;

        if (frame && g_hash_table_add(seen, (gpointer)frame))
            g_array_append_val(automata, frame->id);
    }
    start(data, automata);
}

static void tidy_all(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    start(data, g_array_new(FALSE, FALSE, sizeof(OrrId)));
}

static void stop_tidying(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    stop(data);
}

static void orr_tidy_actions_finalize(GObject *object)
{
    OrrTidyActions *self = ORR_TIDY_ACTIONS(object);

    g_clear_pointer(&self->job, orr_job_free);
    g_object_unref(self->stop_action);
    G_OBJECT_CLASS(orr_tidy_actions_parent_class)->finalize(object);
}

static void orr_tidy_actions_class_init(OrrTidyActionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_tidy_actions_finalize;
}

static void orr_tidy_actions_init(OrrTidyActions *self)
{
}

OrrTidyActions *orr_tidy_actions_new(const OrrEditor *editor, GActionMap *actions)
{
    static const GActionEntry entries[] = {
        {"tidy", tidy},
        {"tidy-all", tidy_all},
        {"stop-tidying", stop_tidying},
    };
    OrrTidyActions *self = g_object_new(ORR_TYPE_TIDY_ACTIONS, NULL);

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    self->editor = editor;
    self->stop_action =
        g_object_ref(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "stop-tidying")));
    g_simple_action_set_enabled(self->stop_action, FALSE);
    g_object_connect(editor->session, "swapped-object-signal::changed", on_changed, self, NULL);
    return self;
}
