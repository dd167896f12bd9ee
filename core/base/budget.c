#include "core/base/budget.h"

#include "core/base/memory.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

/* Reading the clock costs about as much as a few arcs, so this hides it. */
#define WORK_BETWEEN_POLLS 8192

struct OrrBudget {
    OrrLimits limits;
    GCancellable *cancellable;
    gint64 start;
    _Atomic guint64 bytes; /* what outlives the work is freed on any thread */
    guint64 work;
    guint64 next_poll;
    guint64 slice_states;
    guint64 slice_end;
    OrrStop stop;
    char *blame;
    OrrRivalFunc rival;
    gpointer rival_data;
    _Atomic double progress;
};

OrrBudget *orr_budget_new(const OrrLimits *limits, GCancellable *cancellable)
{
    OrrBudget *self = g_atomic_rc_box_new0(OrrBudget);

    if (limits)
        self->limits = *limits;
    if (self->limits.max_states == 0)
        self->limits.max_states = G_MAXUINT64;
    if (self->limits.max_bytes == 0)
        self->limits.max_bytes = orr_memory_get_size() / 2;
    g_set_object(&self->cancellable, cancellable);
    self->start = g_get_monotonic_time();
    orr_budget_end_slice(self);
    return self;
}

OrrBudget *orr_budget_ref(OrrBudget *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void budget_clear(gpointer data)
{
    OrrBudget *self = data;

    g_clear_object(&self->cancellable);
    g_free(self->blame);
}

void orr_budget_unref(OrrBudget *self)
{
    g_atomic_rc_box_release_full(self, budget_clear);
}

gboolean orr_budget_spend(OrrBudget *self, guint64 work)
{
    self->work += work;
    if (self->work > self->slice_end)
        orr_budget_stop(self, ORR_STOP_SLICE);
    if (self->work >= self->next_poll)
        return orr_budget_poll(self);
    return self->stop == ORR_STOP_NONE;
}

gboolean orr_budget_poll(OrrBudget *self)
{
    double seconds = (double)(g_get_monotonic_time() - self->start) / G_USEC_PER_SEC;

    self->next_poll = self->work + WORK_BETWEEN_POLLS;
    if (self->limits.timeout > 0 && seconds >= self->limits.timeout)
        orr_budget_stop(self, ORR_STOP_TIME);
    if (g_cancellable_is_cancelled(self->cancellable))
        orr_budget_stop(self, ORR_STOP_CANCELLED);
    if (self->rival && self->rival(self->work, self->rival_data))
        orr_budget_stop(self, ORR_STOP_OVERTAKEN);
    return self->stop == ORR_STOP_NONE;
}

gboolean orr_budget_admit_states(OrrBudget *self, double n_states)
{
    if (self->slice_states < self->limits.max_states && n_states > (double)self->slice_states)
        orr_budget_stop(self, ORR_STOP_SLICE);
    if (self->limits.max_states < G_MAXUINT64 && n_states > (double)self->limits.max_states)
        orr_budget_stop(self, ORR_STOP_STATES);
    return self->stop == ORR_STOP_NONE;
}

gboolean orr_budget_charge(OrrBudget *self, guint64 bytes)
{
    if (bytes > orr_budget_get_bytes_left(self))
        orr_budget_stop(self, ORR_STOP_MEMORY);
    if (self->stop != ORR_STOP_NONE)
        return FALSE;
    self->bytes += bytes;
    return TRUE;
}

void orr_budget_overdraw(OrrBudget *self, guint64 bytes)
{
    if (!orr_budget_charge(self, bytes))
        self->bytes += bytes;
}

void orr_budget_release(OrrBudget *self, guint64 bytes)
{
    g_assert(bytes <= self->bytes);
    self->bytes -= bytes;
}

guint64 orr_budget_get_bytes_left(const OrrBudget *self)
{
    guint64 bytes = self->bytes;
    return self->limits.max_bytes - MIN(bytes, self->limits.max_bytes);
}

guint64 orr_budget_get_max_states(const OrrBudget *self)
{
    return MIN(self->limits.max_states, self->slice_states);
}

void orr_budget_stop(OrrBudget *self, OrrStop reason)
{
    if (self->stop == ORR_STOP_NONE)
        self->stop = reason;
}

OrrStop orr_budget_get_stop(const OrrBudget *self)
{
    return self->stop;
}

void orr_budget_blame(OrrBudget *self, char *sentence)
{
    if (self->stop >= ORR_STOP_STATES && self->stop <= ORR_STOP_TIME && !self->blame)
        self->blame = sentence;
    else
        g_free(sentence);
}

static char *dup_reason(const OrrBudget *self)
{
    gulong states = self->limits.max_states;

    switch (self->stop) {
    case ORR_STOP_STATES:
        return g_strdup_printf(ngettext("The limit of %lu state was reached.",
                                        "The limit of %lu states was reached.", states),
                               states);
    case ORR_STOP_MEMORY:
        return g_strdup_printf(
            _("More memory was needed than could be had (the limit is %lu MiB)."),
            (gulong)(self->limits.max_bytes >> 20));
    case ORR_STOP_TIME:
        return g_strdup_printf(_("The time limit of %g s ran out."), self->limits.timeout);
    default:
        return g_strdup(_("The work was interrupted."));
    }
}

char *orr_budget_dup_stop_message(const OrrBudget *self)
{
    g_autofree char *reason = dup_reason(self);
    return g_strjoin(" ", reason, self->blame, NULL);
}

void orr_budget_set_rival(OrrBudget *self, OrrRivalFunc rival, gpointer data)
{
    self->rival = rival;
    self->rival_data = data;
}

guint64 orr_budget_get_work(const OrrBudget *self)
{
    return self->work;
}

void orr_budget_begin_slice(OrrBudget *self, guint64 max_states, guint64 work)
{
    self->slice_states = max_states;
    if (!g_uint64_checked_add(&self->slice_end, self->work, work))
        self->slice_end = G_MAXUINT64;
}

gboolean orr_budget_end_slice(OrrBudget *self)
{
    self->slice_states = G_MAXUINT64;
    self->slice_end = G_MAXUINT64;
    return orr_budget_resume(self, ORR_STOP_SLICE);
}

gboolean orr_budget_resume(OrrBudget *self, OrrStop reason)
{
    if (self->stop != reason)
        return FALSE;
    self->stop = ORR_STOP_NONE;
    return TRUE;
}

void orr_budget_set_progress(OrrBudget *self, double n_states)
{
    atomic_store_explicit(&self->progress, n_states, memory_order_relaxed);
}

double orr_budget_get_progress(const OrrBudget *self)
{
    return atomic_load_explicit(&self->progress, memory_order_relaxed);
}
