/* What to paint over a reachability graph: spheres, paths and marks. It says nothing of places or
 * colours, and mentions only the states and arcs that stand out. Read the fields directly. */
#pragma once

#include "core/check/checker.h"

/* A graph with more states is neither stepped through nor painted whole. */
#define ORR_MAX_STEPPED_STATES 20000

/* How many states of a set are listed when the graph is larger than that. */
#define ORR_MAX_SAMPLED_STATES 24

#define ORR_NO_SPHERE (-1)

typedef enum {
    ORR_MARK_CURRENT = 1 << 0,    /* the state being looked at */
    ORR_MARK_WAITING = 1 << 1,    /* in a sphere, but not tested yet */
    ORR_MARK_FRESH = 1 << 2,      /* its sphere was built by this very step */
    ORR_MARK_PATH = 1 << 3,       /* on the path that led here, or on the path of the evidence */
    ORR_MARK_TRUE = 1 << 4,       /* the formula in question holds here */
    ORR_MARK_FALSE = 1 << 5,      /* it does not */
    ORR_MARK_HIT = 1 << 6,        /* meets cond1; in evidence, where the path decides the matter */
    ORR_MARK_BLOCKED = 1 << 7,    /* fails cond2: the search does not go on from here */
    ORR_MARK_REMEMBERED = 1 << 8, /* decided by what an earlier search had found */
    ORR_MARK_NO_RETURN = 1 << 9,  /* the point of no return */
    ORR_MARK_TRAP = 1 << 10,      /* in the ending subgraph, or the cycle, that traps the system */
    ORR_MARK_MEMBER = 1 << 11,    /* in the set being shown, such as FUT(s) */
    ORR_MARK_BOUND = 1 << 12,     /* a variable stands for it */
    ORR_MARK_BREAKPOINT = 1 << 13,
    ORR_MARK_PICKED = 1 << 14,  /* predicted for the next sphere; with TRUE or FALSE once judged */
    ORR_MARK_MISSED = 1 << 15,  /* in the next sphere, but not predicted */
    ORR_MARK_CULPRIT = 1 << 16, /* in the evidence of a false verdict, in place of HIT */
} OrrMarks;

typedef struct {
    OrrStateId state;
    int sphere; /* or ORR_NO_SPHERE */
    OrrMarks marks;
} OrrSceneState;

/* In rising order of weight: an arc given two roles keeps the later one. */
typedef enum {
    ORR_ARC_REPEAT, /* leads from a sphere to a state that already is in one */
    ORR_ARC_SPHERE, /* brought its target into a sphere */
    ORR_ARC_TRAP,
    ORR_ARC_PATH,
} OrrArcRole;

typedef struct {
    OrrStateId from;
    OrrStateId to; /* may equal from */
    OrrArcRole role;
    int sphere;     /* of its source, whose colour it carries; or ORR_NO_SPHERE */
    gboolean fresh; /* followed by this very step: colour spreads along it */
} OrrSceneArc;

/* What the marks are about, and so what a legend calls them. */
typedef enum {
    ORR_SCENE_SEARCH,   /* the path is "how we got here" */
    ORR_SCENE_EVIDENCE, /* the path is the evidence */
    ORR_SCENE_TRUTH,
    ORR_SCENE_SET,
    ORR_SCENE_PREDICTION, /* a search, in which TRUE and FALSE judge the picks */
} OrrSceneKind;

typedef struct {
    OrrSceneKind kind;
    GArray *states; /* of OrrSceneState, each state once */
    GArray *arcs;   /* of OrrSceneArc, each arc once */
    /* Of double: how many states each sphere has so far, which may be more than states lists. */
    GArray *sphere_sizes;
    /* How many spheres the search has in the end, so that each keeps its colour as it plays. */
    guint n_spheres;
    OrrStateId origin;  /* of the search, and so the centre of rings; or ORR_NO_STATE */
    OrrStateId current; /* the state to keep in view, or ORR_NO_STATE */
    OrrMarks marks;     /* all that occur */
    char *subject;      /* the formula of TRUE and FALSE or the set of MEMBER; or NULL */

    GHashTable *state_index; /* private */
    GHashTable *arc_index;   /* private */
} OrrScene;

OrrScene *orr_scene_new(OrrSceneKind kind);

/* Has the origin and the spheres of a search, but not its path. */
OrrScene *orr_scene_new_for_search(OrrSceneKind kind, const OrrSearch *search);
OrrScene *orr_scene_copy(const OrrScene *self);
void orr_scene_free(OrrScene *self);

/* Whether the two say the same, in whatever order. */
gboolean orr_scene_equal(const OrrScene *a, const OrrScene *b);

/* These two take constant time, and return NULL for what the scene does not mention. */
const OrrSceneState *orr_scene_find_state(const OrrScene *self, OrrStateId state);
const OrrSceneArc *orr_scene_find_arc(const OrrScene *self, OrrStateId from, OrrStateId to);

/* Adds marks to a state. ORR_MARK_CURRENT also makes it the scene's current state. */
void orr_scene_mark(OrrScene *self, OrrStateId state, OrrMarks marks);

/* Puts a state that is in no sphere yet into one, and counts it. */
void orr_scene_add_to_sphere(OrrScene *self, OrrStateId state, guint sphere);

/* Says how large a sphere is when not all its states are listed. */
void orr_scene_set_sphere_size(OrrScene *self, guint sphere, double size);

void orr_scene_add_arc(OrrScene *self, OrrSceneArc arc);

/* Marks the states of a path, and the arcs between them. */
void orr_scene_add_path(OrrScene *self, const OrrStateId *states, guint n_states);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrScene, orr_scene_free)
