/* What a timeline keeps of the evaluator's events. Private to this folder.
 *
 * A time is the number of an event. Everything kept carries its time, so the picture at a position
 * is whatever had happened by that position's time. */
#pragma once

#include "core/timeline/timeline.h"

#define ORR_NO_INDEX G_MAXUINT
#define ORR_NOT_YET G_MAXUINT

typedef enum {
    ORR_CALL_EVALUATED,
    ORR_CALL_REMEMBERED,
    ORR_CALL_SKIPPED,
} OrrCallKind;

/* One node asked in one state. Calls are kept in the order in which they began. */
typedef struct {
    const OrrFormula *node;
    OrrStateId state;
    guint parent;
    guint begun;
    guint ended;
    OrrCallKind kind;
    gboolean value;
    struct OrrSweep *sweep; /* if it searched or quantified */
} OrrCall;

typedef struct {
    OrrStateId state;
    guint parent; /* the member whose arc brought it in */
    guint sphere;
} OrrSphereMember;

typedef struct {
    guint built;
    guint first_member;
    guint n_members;
    guint first_repeat; /* in the timeline's arcs */
    guint n_repeats;
} OrrSphere;

/* One test of a member. For a quantifier, HIT is the binding that decides it. */
typedef struct {
    guint member;
    guint begun;
    guint tested;
    guint first_call; /* the calls that it made start here */
    OrrOutcome outcome;
    gboolean remembered;
    gboolean unfair;
    gboolean again; /* the second look at a member that was pending */
} OrrVisit;

/* A search going through its spheres, or a quantifier, which has none, through its bindings. */
typedef struct OrrSweep OrrSweep;

struct OrrSweep {
    guint call;
    guint depth; /* 1 if outer is NULL */
    const OrrSweep *outer;
    GArray *members;
    GArray *spheres;
    GArray *visits;
};

typedef enum {
    ORR_MOMENT_QUESTION,
    ORR_MOMENT_SPHERE,  /* a sphere is built; if it is empty, that ends the search */
    ORR_MOMENT_DESCENT, /* the nested sweep of call is about to begin */
    ORR_MOMENT_TEST,
    ORR_MOMENT_CYCLE_TEST,
    ORR_MOMENT_SETTLED,
    ORR_MOMENT_END, /* the sweep is decided, and no other kind of position said so */
    ORR_MOMENT_VERDICT,
} OrrMomentKind;

/* A position. */
typedef struct {
    OrrMomentKind kind;
    guint time;
    const OrrSweep *sweep; /* the one on show, or NULL */
    guint call;
    const OrrFormula *node; /* that was settled */
    guint first_arc;        /* of the cycle, or into the settled states */
    guint n_arcs;
    guint n_tested;
    gboolean builds; /* whether it is the first to show the sweep's latest sphere */
    gboolean ends;   /* whether it decides the sweep */
} OrrMoment;

struct OrrTimeline {
    OrrGraph *graph;
    OrrQuery *query;
    OrrSemantics semantics;
    GArray *calls;
    GPtrArray *calls_by_node; /* for each node's id, a GArray of places in calls */
    GPtrArray *sweeps;
    GArray *arcs;
    GArray *moments;
    guint n_remembered;
    guint n_skipped;
    gboolean cut;
    gboolean fair;             /* whether assumptions of fairness count */
    const OrrFormula *watched; /* or NULL */
};

static inline OrrCall *orr_timeline_get_call(const OrrTimeline *self, guint call)
{
    return &g_array_index(self->calls, OrrCall, call);
}

static inline const OrrMoment *orr_timeline_get_moment(const OrrTimeline *self, guint position)
{
    g_assert(position < self->moments->len);
    return &g_array_index(self->moments, OrrMoment, position);
}

static inline const OrrGraphArc *orr_timeline_get_arc(const OrrTimeline *self, guint arc)
{
    return &g_array_index(self->arcs, OrrGraphArc, arc);
}

static inline const OrrSphereMember *orr_sweep_get_member(const OrrSweep *self, guint member)
{
    return &g_array_index(self->members, OrrSphereMember, member);
}

static inline const OrrSphere *orr_sweep_get_sphere(const OrrSweep *self, guint sphere)
{
    return &g_array_index(self->spheres, OrrSphere, sphere);
}

/* How many spheres had been built by a time, an empty last one included. */
guint orr_sweep_count_spheres(const OrrSweep *self, guint time);

/* The last visit that had begun by a time, unless a sphere has been built since; or NULL. */
const OrrVisit *orr_sweep_find_visit(const OrrSweep *self, guint time);

/* The last call of a node that had begun by a time, or NULL. */
const OrrCall *orr_timeline_find_call(const OrrTimeline *self, const OrrFormula *node, guint time);
