/* Judges edited documents against the one that they were made of. */
#pragma once

#include "core/suggest/claim.h"

/* What is to be mended, and with which means. */
typedef struct {
    const OrrDocument *document;
    /* Its property, if it has one, is the document's. If that is saved with the other verdict as
     * the expected one, the properties that only record the same fault may change their verdicts
     * too. */
    OrrClaim goal;
    OrrEngineKind engine;
    OrrLimits limits;          /* of each trial, but for the time, which is of them all */
    GCancellable *cancellable; /* or NULL */
} OrrRepairTask;

typedef enum {
    ORR_TRIAL_INVALID,   /* it does not compile, or leaves a signal with no source */
    ORR_TRIAL_REPLAYED,  /* a failing run that was seen before is still there */
    ORR_TRIAL_FAILS,     /* the goal is not met */
    ORR_TRIAL_SPOILS,    /* it is, but another property loses its expected verdict */
    ORR_TRIAL_CHEATS,    /* see abilities.h; or a property has become vacuous */
    ORR_TRIAL_UNDECIDED, /* a limit came first */
    ORR_TRIAL_PROVED,
} OrrTrialResult;

typedef struct {
    OrrTrialResult result;
    OrrSystem *system;     /* or NULL */
    const OrrClaim *unmet; /* that it fails or spoils; lent by the prover */

    /* The rest is only of one that is proved. */
    gboolean needs_fairness;
    double kept;        /* the share of the steps before the edit that remain, or 1 if not known */
    double familiar;    /* the share of those after it that are not new, likewise */
    guint oddity;       /* see oddities.h */
    guint64 digest;     /* of its steps, or 0 */
    GPtrArray *flipped; /* the OrrProperties that recorded the fault, and have the other verdict */
    GArray *incomplete; /* the OrrIds of the states that now have an implied ear */
} OrrTrial;

void orr_trial_clear(OrrTrial *self);

typedef struct OrrProver OrrProver;

/* The task must outlive it. Its document must compile, and the goal mean something there. */
OrrProver *orr_prover_new(const OrrRepairTask *task);
void orr_prover_free(OrrProver *self);

/* Why nothing more can be judged, if so. */
OrrStop orr_prover_get_stop(const OrrProver *self);

/* The document's own system, with the run that fails the goal there and the OrrQueries of all that
 * must hold. Each is NULL if there is none, as after a stop or if the goal is met already. */
const OrrSystem *orr_prover_get_system(const OrrProver *self);
const OrrTrace *orr_prover_get_run(const OrrProver *self);
const GPtrArray *orr_prover_get_queries(const OrrProver *self);

/* A measure of the work so far that is the same in every run: a unit takes about a microsecond. */
guint64 orr_prover_get_work(const OrrProver *self);

/* Makes a budget for a piece of work within the task's limits, and learns of its stop. */
OrrBudget *orr_prover_begin(const OrrProver *self);
void orr_prover_end(OrrProver *self, OrrBudget *budget);

OrrTrial orr_prover_try(OrrProver *self, const OrrDocument *edited);

/* Whether the system of a trial that fails or spoils has also lost an ability. */
gboolean orr_prover_cripples(OrrProver *self, const OrrTrial *trial);

/* Gives the run by which a trial fails or spoils, or NULL. */
OrrTrace *orr_prover_dup_run(OrrProver *self, const OrrTrial *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrTrial, orr_trial_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrProver, orr_prover_free)
