#include "core/edit/history.h"

typedef struct {
    OrrDocument *document;
    char *label; /* of the gesture that led here; NULL in the first */
} Snapshot;

struct OrrHistory {
    GArray *snapshots;
    guint current;
    OrrDocument *gesture; /* or NULL */
    OrrDocument *saved;   /* or NULL */
    /* Undo does not hand ids out again: a selection or a late result may still hold them. */
    OrrId last_id;
};

static void snapshot_clear(gpointer data)
{
    Snapshot *snapshot = data;
    orr_document_free(snapshot->document);
    g_free(snapshot->label);
}

static Snapshot *get_snapshot(const OrrHistory *self, guint index)
{
    return &g_array_index(self->snapshots, Snapshot, index);
}

OrrHistory *orr_history_new(OrrDocument *document)
{
    OrrHistory *self = g_new0(OrrHistory, 1);
    self->snapshots = g_array_new(FALSE, FALSE, sizeof(Snapshot));
    g_array_set_clear_func(self->snapshots, snapshot_clear);
    Snapshot first = {document, NULL};
    g_array_append_val(self->snapshots, first);
    self->saved = orr_document_copy(document);
    self->last_id = document->last_id;
    return self;
}

void orr_history_free(OrrHistory *self)
{
    g_array_unref(self->snapshots);
    g_clear_pointer(&self->gesture, orr_document_free);
    g_clear_pointer(&self->saved, orr_document_free);
    g_free(self);
}

const OrrDocument *orr_history_get_document(const OrrHistory *self)
{
    return self->gesture ? self->gesture : orr_history_get_committed(self);
}

const OrrDocument *orr_history_get_committed(const OrrHistory *self)
{
    return get_snapshot(self, self->current)->document;
}

OrrDocument *orr_history_begin(OrrHistory *self)
{
    if (!self->gesture) {
        self->gesture = orr_document_copy(orr_history_get_committed(self));
        self->gesture->last_id = self->last_id;
    }
    return self->gesture;
}

gboolean orr_history_is_open(const OrrHistory *self)
{
    return self->gesture != NULL;
}

/* Ends the gesture, and gives its document if there is one. */
static OrrDocument *close_gesture(OrrHistory *self)
{
    if (self->gesture)
        self->last_id = MAX(self->last_id, self->gesture->last_id);
    return g_steal_pointer(&self->gesture);
}

gboolean orr_history_commit(OrrHistory *self, const char *label)
{
    g_autoptr(OrrDocument) document = close_gesture(self);
    if (!document || orr_document_equal(document, orr_history_get_committed(self)))
        return FALSE;

    Snapshot step = {g_steal_pointer(&document), g_strdup(label)};
    g_array_set_size(self->snapshots, ++self->current);
    g_array_append_val(self->snapshots, step);
    return TRUE;
}

void orr_history_cancel(OrrHistory *self)
{
    OrrDocument *document = close_gesture(self);
    if (document)
        orr_document_free(document);
}

const char *orr_history_get_undo_label(const OrrHistory *self)
{
    return get_snapshot(self, self->current)->label;
}

const char *orr_history_get_redo_label(const OrrHistory *self)
{
    guint next = self->current + 1;
    return next < self->snapshots->len ? get_snapshot(self, next)->label : NULL;
}

static gboolean travel(OrrHistory *self, guint index)
{
    orr_history_cancel(self);
    if (index >= self->snapshots->len)
        return FALSE;
    self->current = index;
    return TRUE;
}

gboolean orr_history_undo(OrrHistory *self)
{
    return travel(self, self->current - 1);
}

gboolean orr_history_redo(OrrHistory *self)
{
    return travel(self, self->current + 1);
}

void orr_history_set_saved(OrrHistory *self, const OrrDocument *saved)
{
    g_clear_pointer(&self->saved, orr_document_free);
    self->saved = saved ? orr_document_copy(saved) : NULL;
}

gboolean orr_history_is_modified(const OrrHistory *self)
{
    return !self->saved || !orr_document_equal(self->saved, orr_history_get_committed(self));
}
