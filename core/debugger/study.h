/* All that can be shown of one topic, worked out in one go on a worker. Read the fields directly.
 */
#pragma once

#include "core/check/trace.h"
#include "core/debugger/topic.h"
#include "core/explain/caveat.h"
#include "core/explain/story.h"
#include "core/timeline/timeline.h"

typedef struct OrrStudy OrrStudy;

struct OrrStudy {
    OrrTopic *topic;
    /* Numbers the states of everything below. It has no budget, so it can go on making states. */
    OrrGraph *graph;
    gboolean whole; /* whether that has all the reachable states */
    OrrStateId origin;
    OrrVerdict verdict;
    double n_explored;
    /* Why the verdict is unknown, or why there is no evidence; else NULL. */
    char *failure;

    /* Each of these is NULL if a stop came first. */
    OrrEvidence *evidence;
    OrrTrace *trace;       /* NULL too if the verdict rests on no one run */
    OrrAccount *account;   /* of the trace; NULL too if there is nothing to show, or too much */
    GPtrArray *story;      /* of OrrSentence, told briefly; there if the evidence is */
    GPtrArray *full_story; /* the same with every reason */
    OrrScene *spheres;     /* of the outermost operator; NULL too if it does no search */
    OrrTimeline *timeline; /* NULL too if there is too much to step through */

    /* Under ltl, the study of the system with its watcher, which has a graph of its own and lends
     * this one its timeline. Otherwise NULL. */
    OrrStudy *watching;

    GPtrArray *caveats; /* of OrrCaveat; never NULL */
    OrrGraph *recorded; /* private: the graph that the timeline reads */
};

/* Blocks until it is done, or the budget stops it. The topic must have no unbound variable. The
 * verdict often comes long before the rest, so it is also stored atomically in early_verdict,
 * unless that is NULL. */
OrrStudy *orr_study_new(const OrrTopic *topic, OrrBudget *budget, int *early_verdict);

/* The same for a picture, which nobody waits on. It has a timeline only if that is asked for, and
 * then tries even where the graph is not whole. There it has no caveats, which may take far longer.
 */
OrrStudy *orr_study_new_for_export(const OrrTopic *topic, OrrBudget *budget,
                                   gboolean with_timeline);
void orr_study_free(OrrStudy *self);

/* The study whose graph the timeline reads. */
static inline const OrrStudy *orr_study_get_stepped(const OrrStudy *self)
{
    return self->watching ? self->watching : self;
}

/* What goes wrong and when, if there is an account, and otherwise the verdict. It needs evidence.
 */
char *orr_study_dup_headline(const OrrStudy *self);

/* The state at a step of the trace. */
OrrStateId orr_study_get_state(const OrrStudy *self, guint step);

/* The first step of the account that is in a state, or ORR_NOT_FOUND. */
guint orr_study_find_step(const OrrStudy *self, OrrStateId state);

/* Gives the verdict, the trace and the reasons as plain text. It needs evidence. */
char *orr_study_dup_text(const OrrStudy *self, gboolean full);

/* Gives the texts of the caveats, with a separator between them. */
char *orr_study_dup_notes(const OrrStudy *self, const char *separator);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrStudy, orr_study_free)
