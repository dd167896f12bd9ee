/* Saving, and closing a window whose work is not saved. */
#include "ui/window/window-private.h"

#include "core/formats/save.h"
#include "ui/window/dialogs.h"

#include <glib/gi18n.h>

#define TOPIC "saving"

/* How long a save may take before a notice tells of it. */
#define PATIENCE_MS 600

/* What a save does not overwrite without asking. */
typedef enum {
    SPARE_NOTHING,
    SPARE_CHANGES, /* of another program, to the window's own file */
    SPARE_ANY_FILE,
} Spare;

typedef struct {
    Spare spare;
    OrrOrigin origin; /* the file, with its stamp before the save and then after it */
    OrrDocument *document;
    gboolean must_ask;
    GError *error;
} Save;

static void save_free(gpointer data)
{
    Save *save = data;

    orr_origin_clear(&save->origin);
    g_clear_pointer(&save->document, orr_document_free);
    g_clear_error(&save->error);
    g_free(save);
}

static void discard_and_close(OrrWindow *self)
{
    g_clear_pointer(&self->draft, orr_draft_discard);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void save_as(OrrWindow *self);
static void save_to(OrrWindow *self, GFile *file, Spare spare);

/* Serves every dialog of this file. */
static void on_answered(gpointer parent, const char *response)
{
    OrrWindow *self = parent;
    g_autoptr(GFile) target = g_object_steal_data(parent, "orr-target");

    if (g_str_equal(response, "save"))
        g_action_group_activate_action(parent, "save", NULL);
    else if (g_str_equal(response, "save-as"))
        save_as(self);
    else if (g_str_equal(response, "overwrite"))
        save_to(self, target, SPARE_NOTHING);
    else if (g_str_equal(response, "discard"))
        discard_and_close(self);
    else
        self->closing = FALSE;
}

static void tell_failure(OrrWindow *self, const GError *error)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };
    g_autofree char *body = g_strconcat(
        error->message, "\n\n", _("Your work is still here, but it has not been saved."), NULL);

    orr_dialog_ask(GTK_WINDOW(self), _("Could Not Save"), body, responses, on_answered);
}

static void ask_to_overwrite(OrrWindow *self, const Save *save)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
        {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };
    gboolean changed = save->spare == SPARE_CHANGES;
    g_autofree char *name = orr_file_dup_name(save->origin.file);
    g_autofree char *body = g_strdup_printf(
        changed ? _("Another program has changed “%s”. Overwriting it loses those changes.")
                : _("There is already a file named “%s”."),
        name);

    g_object_set_data_full(G_OBJECT(self), "orr-target", g_object_ref(save->origin.file),
                           g_object_unref);
    orr_dialog_ask(GTK_WINDOW(self), changed ? _("The File Has Changed") : _("Overwrite the File?"),
                   body, responses, on_answered);
}

static void write_file(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Save *save = data;
    OrrOrigin *origin = &save->origin;

    if (save->spare == SPARE_CHANGES)
        save->must_ask = orr_save_is_stale(origin->file, origin->stamp, cancellable);
    else if (save->spare == SPARE_ANY_FILE)
        save->must_ask = g_file_query_exists(origin->file, cancellable);
    g_clear_pointer(&origin->stamp, g_free);
    if (g_cancellable_set_error_if_cancelled(cancellable, &save->error) || save->must_ask)
        return;
    orr_save_document_full(origin->file, save->document, &origin->stamp, cancellable, &save->error);
}

/* Whatever is on the disk now cannot be relied on, even if the work was unchanged. */
static void on_failed(OrrWindow *self, const GError *error)
{
    orr_session_set_saved(self->session, NULL);
    orr_draft_write_now(self->draft);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        self->closing = FALSE;
    else
        tell_failure(self, error);
}

static void start(OrrWindow *self, Save *save);

static void on_written(gpointer owner, gpointer data)
{
    OrrWindow *self = owner;
    const Save *save = data;
    Save *next = save->error || save->must_ask ? NULL : g_steal_pointer(&self->next_save);

    orr_window_drop_saving(self);
    orr_notices_withdraw(self->notices, TOPIC);
    if (save->error) {
        on_failed(self, save->error);
        return;
    }
    if (save->must_ask) {
        ask_to_overwrite(self, save);
        return;
    }
    orr_session_set_saved(self->session, save->document);
    orr_window_set_origin(self, &save->origin);
    if (next) {
        start(self, next);
    } else if (self->closing) {
        /* This asks again if more work was done meanwhile. */
        self->closing = FALSE;
        gtk_window_close(GTK_WINDOW(self));
    }
}

static gboolean announce(gpointer data)
{
    OrrWindow *self = data;
    const OrrNoticeButton buttons[] = {{_("Cancel"), "win.stop-saving"}, {NULL}};

    self->saving_timer = 0;
    orr_notices_show(self->notices, TOPIC, _("Saving…"), buttons);
    return G_SOURCE_REMOVE;
}

static void start(OrrWindow *self, Save *save)
{
    if (save->spare == SPARE_CHANGES)
        orr_origin_set(&save->origin, &self->origin);
    self->saving = orr_job_start(NULL, write_file, save, save_free, on_written, self);
    self->saving_timer = g_timeout_add(PATIENCE_MS, announce, self);
    orr_window_inspect_disk(self);
}

/* With SPARE_CHANGES the file is NULL: it is the window's own, as of when the save starts. One
 * save runs at a time, and of those asked for meanwhile the last follows it. */
static void save_to(OrrWindow *self, GFile *file, Spare spare)
{
    Save *save = g_new(Save, 1);
    const Save *waiting = self->next_save;

    /* A file that the user has chosen is not forgotten for a plain Save. */
    if (!file && waiting) {
        file = waiting->origin.file;
        spare = waiting->spare;
    }
    orr_session_flush(self->session);
    *save = (Save){spare,
                   {.file = file ? g_object_ref(file) : NULL},
                   orr_document_copy(orr_session_get_document(self->session))};
    g_clear_pointer(&self->next_save, save_free);
    if (self->saving)
        self->next_save = save;
    else
        start(self, save);
}

void orr_window_drop_saving(OrrWindow *self)
{
    g_clear_handle_id(&self->saving_timer, g_source_remove);
    g_clear_pointer(&self->saving, orr_job_free);
    g_clear_pointer(&self->next_save, save_free);
}

static gboolean is_csm_name(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);

    return g_str_has_suffix(lower, ".csm") || g_str_has_suffix(lower, ".xml");
}

/* Adding the extension also keeps an import from being saved over its source. */
static void on_target_chosen(gpointer parent, GFile *chosen)
{
    OrrWindow *self = parent;
    g_autofree char *uri = chosen ? g_file_get_uri(chosen) : NULL;

    if (!chosen) {
        self->closing = FALSE;
        return;
    }
    if (is_csm_name(uri)) {
        save_to(self, chosen, SPARE_NOTHING);
        return;
    }

    g_autofree char *whole_uri = g_strconcat(uri, ".csm", NULL);
    g_autoptr(GFile) file = g_file_new_for_uri(whole_uri);

    save_to(self, file, SPARE_ANY_FILE);
}

static void save_as(OrrWindow *self)
{
    g_autoptr(GFile) folder = orr_origin_dup_folder(&self->origin);
    g_autofree char *stem =
        orr_origin_dup_proposal(&self->origin, orr_session_get_document(self->session)->name);
    g_autofree char *name = g_strconcat(stem, is_csm_name(stem) ? "" : ".csm", NULL);

    orr_dialog_choose_to_write(GTK_WINDOW(self), folder, name, on_target_chosen);
}

static void activate_save(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrWindow *self = data;

    orr_session_flush(self->session);
    if (self->origin.file || self->saving)
        save_to(self, NULL, SPARE_CHANGES);
    else
        save_as(self);
}

static void activate_stop(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrWindow *self = data;

    g_clear_pointer(&self->next_save, save_free);
    if (self->saving)
        orr_job_stop(self->saving);
}

static void activate_save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_session_flush(ORR_WINDOW(self)->session);
    save_as(self);
}

static gboolean on_close_request(OrrWindow *self)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };

    orr_session_flush(self->session);
    self->closing |= self->saving != NULL;
    if (self->closing)
        return GDK_EVENT_STOP;
    if (!orr_session_is_modified(self->session))
        return GDK_EVENT_PROPAGATE;

    g_autofree char *name = orr_origin_dup_title(&self->origin);
    g_autofree char *body =
        g_strdup_printf(self->origin.file ? _("“%s” has changes that have not been saved.")
                                          : _("“%s” has not been saved in a file yet."),
                        name);

    self->closing = TRUE;
    orr_dialog_ask(GTK_WINDOW(self), _("Save Changes?"), body, responses, on_answered);
    return GDK_EVENT_STOP;
}

void orr_window_init_saving(OrrWindow *self)
{
    static const GActionEntry actions[] = {
        {"save", activate_save},
        {"save-as", activate_save_as},
        {"stop-saving", activate_stop},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
}
