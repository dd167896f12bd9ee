/* One evaluation, recorded from the evaluator's own events and grouped into positions that a class
 * can follow. What is seen at a position depends on its number alone, never on how it was reached.
 */
#pragma once

#include "core/check/checker.h"
#include "core/timeline/scene.h"

/* The memory that a recording may take unless there is a reason for less. */
#define ORR_TIMELINE_MAX_BYTES ((gsize)64 << 20)

typedef struct OrrTimeline OrrTimeline;

/* Evaluates a node of the checker's query on the explicit engine. The checker must be prepared
 * and should not have been asked anything else, or it will merely remember. Events beyond max_bytes
 * are left out, and the last position still gives the verdict. The timeline reads the checker's
 * graph, which must outlive it; the checker need not. Returns NULL on a stop. */
OrrTimeline *orr_timeline_record(OrrChecker *checker, const OrrFormula *node, OrrStateId origin,
                                 gsize max_bytes);
void orr_timeline_free(OrrTimeline *self);

/* Has the words speak of an LTL formula, whose watcher is the system's last automaton. The formula
 * must outlive the timeline. */
void orr_timeline_set_watched(OrrTimeline *self, const OrrFormula *formula);

/* There are at least two positions: the first asks the question, and the last gives the verdict. */
guint orr_timeline_get_n_positions(const OrrTimeline *self);
gboolean orr_timeline_get_verdict(const OrrTimeline *self);

/* Whether events were left out before the last position. */
gboolean orr_timeline_is_cut(const OrrTimeline *self);

OrrScene *orr_timeline_dup_scene(const OrrTimeline *self, guint position);

/* The question being answered at a position, and a plain sentence on what just happened and why. */
char *orr_timeline_dup_headline(const OrrTimeline *self, guint position);
char *orr_timeline_dup_sentence(const OrrTimeline *self, guint position);

typedef enum {
    ORR_STRIDE_INTO,   /* the very next position, which may be in a nested search */
    ORR_STRIDE_OVER,   /* the next state of this search, passing over nested ones */
    ORR_STRIDE_SPHERE, /* the next sphere or end of any search */
    ORR_STRIDE_OUT,    /* back in the search around this one */
    ORR_STRIDE_BACK,
    ORR_STRIDE_BACK_SPHERE,
    ORR_STRIDE_START,
    ORR_STRIDE_VERDICT,
} OrrStride;

static inline gboolean orr_stride_goes_back(OrrStride self)
{
    return self == ORR_STRIDE_BACK || self == ORR_STRIDE_BACK_SPHERE || self == ORR_STRIDE_START;
}

/* The position that a stride leads to, which is position itself if there is nowhere to go. */
guint orr_timeline_stride(const OrrTimeline *self, guint position, OrrStride stride);

/* The state that a position is about, or ORR_NO_STATE if it is about a whole sphere. */
OrrStateId orr_timeline_get_state(const OrrTimeline *self, guint position);

/* Whether a position tests one of the breakpoints, which are a set of states as GUINT_TO_POINTER.
 */
gboolean orr_timeline_breaks_at(const OrrTimeline *self, guint position, GHashTable *breakpoints);

/* How many different states have been looked at by a position. */
guint orr_timeline_count_tested(const OrrTimeline *self, guint position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTimeline, orr_timeline_free)
