#include "ui/window/draft.h"

#include "core/formats/csm.h"
#include "ui/session/job.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

/* From the first change that the draft lacks to the start of writing it. */
#define DELAY_MS 750

#define GROUP "Origin"

struct OrrDraft {
    OrrSession *session;
    const OrrOrigin *origin;
    char *id;
    int lock; /* the open ID.ini, or -1 while there are no files */
    guint timer;
    OrrJob *job;
    gboolean failing; /* and the user has been told */
};

typedef struct {
    OrrDocument *document;
    char *path;
    GError *error;
} Writing;

/* Keeps a writing that was dropped from landing after a later one, or after a deletion. */
static GMutex disk_mutex;

static char *dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "orrery", "drafts", NULL);
}

static char *dup_path(const char *id, const char *extension)
{
    g_autofree char *folder = dup_folder();

    return g_strconcat(folder, G_DIR_SEPARATOR_S, id, extension, NULL);
}

/* Returns a descriptor that holds the lock, or -1. */
static int take_lock(const char *id, int flags)
{
    g_autofree char *path = dup_path(id, ".ini");
    int lock = g_open(path, O_RDWR | O_CLOEXEC | flags, 0600);

    /* Where the file system has no locks, offering a draft twice is better than never. */
    if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        g_close(lock, NULL);
        return -1;
    }
    return lock;
}

static void delete_files(const char *id)
{
    g_autofree char *work = dup_path(id, ".csm");
    g_autofree char *origin = dup_path(id, ".ini");

    g_mutex_lock(&disk_mutex);
    g_unlink(work);
    g_unlink(origin);
    g_mutex_unlock(&disk_mutex);
}

static void set_file_key(GKeyFile *keys, const char *key, GFile *file)
{
    g_autofree char *uri = file ? g_file_get_uri(file) : NULL;

    if (uri)
        g_key_file_set_string(keys, GROUP, key, uri);
}

static GFile *dup_file_key(GKeyFile *keys, const char *key)
{
    g_autofree char *uri = g_key_file_get_string(keys, GROUP, key, NULL);

    return uri ? g_file_new_for_uri(uri) : NULL;
}

static gboolean write_origin(OrrDraft *self, GError **error)
{
    g_autofree char *folder = dup_folder();
    g_autoptr(GKeyFile) keys = g_key_file_new();
    gsize length;

    set_file_key(keys, "File", self->origin->file);
    set_file_key(keys, "Folder", self->origin->folder);
    if (self->origin->stamp)
        g_key_file_set_string(keys, GROUP, "Stamp", self->origin->stamp);
    if (self->origin->name)
        g_key_file_set_string(keys, GROUP, "Name", self->origin->name);

    g_autofree char *text = g_key_file_to_data(keys, &length, NULL);

    if (self->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        self->lock = take_lock(self->id, O_CREAT);
    if (self->lock >= 0 && pwrite(self->lock, text, length, 0) == (gssize)length &&
        ftruncate(self->lock, (off_t)length) == 0)
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(errno), g_strerror(errno));
    return FALSE;
}

static void writing_free(gpointer data)
{
    Writing *writing = data;

    orr_document_free(writing->document);
    g_free(writing->path);
    g_clear_error(&writing->error);
    g_free(writing);
}

static void write_work(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Writing *writing = data;
    g_autoptr(GBytes) bytes = orr_csm_write(writing->document);

    g_mutex_lock(&disk_mutex);
    if (!g_cancellable_is_cancelled(cancellable))
        g_file_set_contents_full(writing->path, g_bytes_get_data(bytes, NULL),
                                 (gssize)g_bytes_get_size(bytes), G_FILE_SET_CONTENTS_CONSISTENT,
                                 0600, &writing->error);
    g_mutex_unlock(&disk_mutex);
}

static void on_written(gpointer owner, gpointer data)
{
    OrrDraft *self = owner;
    const Writing *writing = data;

    if (writing->error && !self->failing)
        /* Translators: %s is the system's reason, such as "No space left on device". */
        orr_session_toast(self->session, _("No draft can be kept, so save often: %s"),
                          writing->error->message);
    self->failing = writing->error != NULL;
    g_clear_pointer(&self->job, orr_job_free);
}

static gboolean is_unsaved(OrrDraft *self, const OrrDocument *work)
{
    const OrrHistory *history = orr_session_get_history(self->session);

    return orr_history_is_modified(history) ||
           !orr_document_equal(work, orr_history_get_committed(history));
}

static void stop(OrrDraft *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->job, orr_job_free);
}

static void withdraw(OrrDraft *self)
{
    stop(self);
    if (self->lock < 0)
        return;
    delete_files(self->id);
    g_close(self->lock, NULL);
    self->lock = -1;
}

/* Returns NULL if there is nothing to keep. */
static Writing *prepare(OrrDraft *self)
{
    g_autoptr(OrrDocument) work = orr_session_dup_work(self->session);

    if (!is_unsaved(self, work)) {
        withdraw(self);
        return NULL;
    }

    Writing *writing = g_new0(Writing, 1);

    writing->document = g_steal_pointer(&work);
    writing->path = dup_path(self->id, ".csm");
    write_origin(self, &writing->error);
    return writing;
}

static gboolean on_timer(gpointer data)
{
    OrrDraft *self = data;

    if (self->job)
        return G_SOURCE_CONTINUE;
    self->timer = 0;

    Writing *writing = prepare(self);

    if (writing && writing->error) {
        on_written(self, writing);
        writing_free(writing);
    } else if (writing) {
        self->job = orr_job_start(NULL, write_work, writing, writing_free, on_written, self);
    }
    return G_SOURCE_REMOVE;
}

gboolean orr_draft_write_now(OrrDraft *self)
{
    stop(self);

    Writing *writing = prepare(self);

    if (!writing)
        return TRUE;
    if (!writing->error)
        write_work(writing, NULL, NULL);

    gboolean written = writing->error == NULL;

    on_written(self, writing);
    writing_free(writing);
    return written;
}

static void on_changed(OrrDraft *self)
{
    const OrrHistory *history = orr_session_get_history(self->session);
    gboolean settled = !orr_history_is_open(history) && !orr_history_is_modified(history);
    g_autoptr(OrrDocument) work = settled ? orr_session_dup_work(self->session) : NULL;

    if (work && !is_unsaved(self, work))
        withdraw(self);
    else if (!self->timer)
        self->timer = g_timeout_add_full(G_PRIORITY_HIGH, DELAY_MS, on_timer, self, NULL);
}

OrrDraft *orr_draft_new(OrrSession *session, const OrrOrigin *origin)
{
    OrrDraft *self = g_new(OrrDraft, 1);

    *self = (OrrDraft){session, origin, g_uuid_string_random(), .lock = -1};
    g_signal_connect_swapped(session, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(session, "form-changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(session, "notify::modified", G_CALLBACK(on_changed), self);
    return self;
}

void orr_draft_free(OrrDraft *self)
{
    g_signal_handlers_disconnect_by_data(self->session, self);
    stop(self);
    if (self->lock >= 0)
        g_close(self->lock, NULL);
    g_free(self->id);
    g_free(self);
}

void orr_draft_discard(OrrDraft *self)
{
    withdraw(self);
    orr_draft_free(self);
}

OrrAbandoned *orr_abandoned_new(const char *id)
{
    g_autofree char *work = dup_path(id, ".csm");
    g_autofree char *origin = dup_path(id, ".ini");
    g_autoptr(GKeyFile) keys = g_key_file_new();
    GStatBuf status;
    int lock =
        g_uuid_string_is_valid(id) && g_stat(work, &status) == 0 ? take_lock(id, O_CREAT) : -1;

    if (lock < 0)
        return NULL;

    OrrAbandoned *self = g_new0(OrrAbandoned, 1);

    self->id = g_strdup(id);
    self->lock = lock;
    self->file = g_file_new_for_path(work);
    self->time = g_date_time_new_from_unix_local(status.st_mtime);
    /* Work whose origin is unreadable is still offered, as untitled. */
    g_key_file_load_from_file(keys, origin, G_KEY_FILE_NONE, NULL);
    self->origin.file = dup_file_key(keys, "File");
    self->origin.folder = dup_file_key(keys, "Folder");
    self->origin.stamp = g_key_file_get_string(keys, GROUP, "Stamp", NULL);
    self->origin.name = g_key_file_get_string(keys, GROUP, "Name", NULL);
    return self;
}

void orr_abandoned_delete(const OrrAbandoned *self)
{
    delete_files(self->id);
}

void orr_abandoned_free(OrrAbandoned *self)
{
    g_free(self->id);
    orr_origin_clear(&self->origin);
    g_object_unref(self->file);
    g_date_time_unref(self->time);
    g_close(self->lock, NULL);
    g_free(self);
}

static int compare_newest_first(gconstpointer a, gconstpointer b)
{
    const OrrAbandoned *const *x = a, *const *y = b;

    return g_date_time_compare((*y)->time, (*x)->time);
}

GPtrArray *orr_abandoned_list(void)
{
    g_autofree char *folder = dup_folder();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)orr_abandoned_free);
    const char *name;

    while (dir && (name = g_dir_read_name(dir))) {
        if (!g_str_has_suffix(name, ".csm"))
            continue;

        g_autofree char *id = g_strndup(name, strlen(name) - strlen(".csm"));
        OrrAbandoned *draft = orr_abandoned_new(id);

        if (draft)
            g_ptr_array_add(drafts, draft);
    }
    g_ptr_array_sort(drafts, compare_newest_first);
    return drafts;
}
