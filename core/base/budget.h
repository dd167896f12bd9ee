/* What one piece of work may spend, and why it had to stop. A stop always means "unknown". */
#pragma once

#include <gio/gio.h>

/* A zero field means no limit, except that memory then defaults to half of what there is. */
typedef struct {
    guint64 max_states;
    guint64 max_bytes;
    double timeout; /* seconds */
} OrrLimits;

typedef enum {
    ORR_STOP_NONE,
    ORR_STOP_STATES,
    ORR_STOP_MEMORY,
    ORR_STOP_TIME,
    ORR_STOP_CANCELLED,
    ORR_STOP_SLICE,     /* the current slice is used up; see orr_budget_begin_slice() */
    ORR_STOP_OVERTAKEN, /* the answer is to be had by other means; see orr_budget_set_rival() */
} OrrStop;

/* Belongs to the thread that does the work; only the progress may be read from another. */
typedef struct OrrBudget OrrBudget;

/* Both arguments may be NULL. The clock starts now. */
OrrBudget *orr_budget_new(const OrrLimits *limits, GCancellable *cancellable);
OrrBudget *orr_budget_ref(OrrBudget *self);
void orr_budget_unref(OrrBudget *self);

/* Counts work, in units of about one arc followed, and now and then looks at the clock and the
 * cancellable. This and the next three return FALSE once the work must stop. */
gboolean orr_budget_spend(OrrBudget *self, guint64 work);

/* Looks at the clock and the cancellable now. */
gboolean orr_budget_poll(OrrBudget *self);

/* Asks whether the work may hold so many states. */
gboolean orr_budget_admit_states(OrrBudget *self, double n_states);

/* Asks for memory before it is allocated. What was granted is later released. */
gboolean orr_budget_charge(OrrBudget *self, guint64 bytes);
void orr_budget_release(OrrBudget *self, guint64 bytes);

/* Counts memory that is taken whatever the limit; going past it still stops the work. */
void orr_budget_overdraw(OrrBudget *self, guint64 bytes);

guint64 orr_budget_get_bytes_left(const OrrBudget *self);

/* The most states that orr_budget_admit_states() would allow. */
guint64 orr_budget_get_max_states(const OrrBudget *self);

/* Stops the work for a reason found elsewhere. The first reason stands. */
void orr_budget_stop(OrrBudget *self, OrrStop reason);
OrrStop orr_budget_get_stop(const OrrBudget *self);

/* Names what grew, in a translated sentence that is taken, if the work has stopped at a
 * limit. The first sentence stands. */
void orr_budget_blame(OrrBudget *self, char *sentence);

/* Gives a translated sentence on why the work stopped. */
char *orr_budget_dup_stop_message(const OrrBudget *self);

/* Allows a trial of at most so many states and so much more work, to end in ORR_STOP_SLICE.
 * Slices count work and not time, so that what they decide is the same in every run. */
void orr_budget_begin_slice(OrrBudget *self, guint64 max_states, guint64 work);

/* Lifts the slice. Returns TRUE if it was what stopped the work, which may now go on. */
gboolean orr_budget_end_slice(OrrBudget *self);

/* Has a function asked now and then whether the work is to stop with ORR_STOP_OVERTAKEN; or none.
 * It is given the work so far, and must not use the budget. */
typedef gboolean (*OrrRivalFunc)(guint64 work, gpointer data);
void orr_budget_set_rival(OrrBudget *self, OrrRivalFunc rival, gpointer data);
guint64 orr_budget_get_work(const OrrBudget *self);

/* If the work stopped for this reason, lets it go on by other means, and returns TRUE. */
gboolean orr_budget_resume(OrrBudget *self, OrrStop reason);

/* The number of states met so far, for a progress display on any thread. */
void orr_budget_set_progress(OrrBudget *self, double n_states);
double orr_budget_get_progress(const OrrBudget *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrBudget, orr_budget_unref)
