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
    OrrId automaton;
    gboolean finished;
} Work;

static void work_free(gpointer data)
{
    Work *work = data;

    orr_document_free(work->document);
    g_free(work);
}

static void work_run(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Work *work = data;

    work->finished = orr_document_tidy(work->document, work->automaton, cancellable);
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
    OrrId automaton = work->automaton;

    stop(self);
    if (!tidy)
        return;
    orr_editor_begin(editor, _("Tidy"));
    orr_gesture_reset(editor->session, tidy);
    orr_session_commit(editor->session);
    if (automaton == ORR_NO_ID)
        orr_canvas_fit(ORR_CANVAS(editor->board));
    else
        orr_canvas_reveal(ORR_CANVAS(editor->board),
                          orr_diagram_find(orr_board_get_diagram(editor->board), automaton).bounds);
}

static void start(OrrTidyActions *self, OrrId automaton)
{
    Work *work = g_new(Work, 1);

    stop(self);
    orr_session_flush(self->editor->session);
    *work = (Work){orr_document_copy(orr_session_get_document(self->editor->session)), automaton};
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
    const OrrFrame *frame = orr_editor_get_last(ORR_TIDY_ACTIONS(data)->editor).frame;

    start(data, frame ? frame->id : ORR_NO_ID);
}

static void tidy_all(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    start(data, ORR_NO_ID);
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
