/* The reachability graph as it is drawn: where each state and arc lies, and what a scene says of
 * it. Read the fields directly. One thread uses a chart at a time.
 *
 * A chart explores the system in a graph of its own, whose numbers for states are its "nodes".
 * Scenes speak of the "states" of another graph, the source. Hence a chart is laid out once, and
 * serves every evaluation of its system.
 *
 * A graph with too many states is shown in part: its spheres are bands with counts, and only the
 * states that the scene is about are on show, with neighbours. No node moves while it is on show.
 *
 * A chart may also be a projection on some of the automata. Each of its nodes then stands for all
 * the states that differ from it only in the others.
 */
#pragma once

#include "core/check/event.h"
#include "core/layout/tree.h"
#include "core/paint/shapes.h"
#include "core/timeline/scene.h"

#define ORR_CHART_MAX_STATES 20000u
#define ORR_NO_NODE G_MAXUINT

typedef enum {
    ORR_SHAPE_ANY, /* layers for a small or a narrow graph, and otherwise rings */
    ORR_SHAPE_LAYERS,
    ORR_SHAPE_RINGS,
    ORR_SHAPE_PATH, /* the evidence of one scene alone, in rows that run to and fro */
} OrrShape;

typedef struct {
    OrrShape shape;
    gboolean ears;    /* those of terminal states are always shown */
    guint max_states; /* for a whole chart; 0 means ORR_CHART_MAX_STATES */
    OrrLettering lettering;
    OrrSize view; /* the room that a small chart should fill; none means that of a usual window */
    /* For each slot of a state, whether the projection keeps it; or NULL. The chart copies it. */
    const gboolean *kept;
    gboolean neighbours; /* whether a path may have other successors beside it, given room */
    gboolean tight;      /* whether gaps stay small even if the view has room to spare */
} OrrChartOptions;

typedef struct {
    gboolean shown;
    gboolean terminal;
    OrrRect pill;
    guint band;         /* its ring or column */
    guint parent;       /* the node that it hangs from, or ORR_NO_NODE */
    char *name;         /* this and detail are NULL until orr_chart_describe() */
    char *detail;       /* its signals, or under a code what has changed */
    guint step;         /* of the run at which a path first comes here; 0 if that is not known */
    double badge_shift; /* that keeps the badges under it off the arcs */
    /* From the scene. */
    int sphere;
    OrrMarks marks;
    /* In a partial chart or a projection. */
    GArray *successors;  /* those known, as nodes; NULL until they are needed */
    gboolean has_others; /* whether there are more than those */
    guint n_grown;       /* how many of them the user has asked for */
} OrrNode;

typedef struct {
    guint from;
    guint to;
    GArray *curves; /* of OrrCurve, from rim to rim */
    OrrRect bounds;
    char *label; /* NULL until it is needed; empty if the inputs do not matter */
    OrrPoint label_centre;
    gboolean labelled; /* whether room was made for the label, so that it is always shown */
} OrrChartArc;

/* What a legend needs of the scene. */
typedef struct {
    OrrSceneKind kind;
    OrrMarks marks;
    char *subject;
    guint n_spheres;
    guint current; /* a node, or ORR_NO_NODE */
    GArray *arcs;  /* of OrrSceneArc, between nodes on show */
} OrrChartScene;

typedef struct {
    OrrChartOptions options; /* once laid out, the shape is not ORR_SHAPE_ANY */
    OrrGraph *graph;
    gboolean partial;
    gboolean sparse; /* whether arcs stand only from each node's parent, and others on demand */
    gboolean brief;  /* whether names are codes */
    gboolean terse;  /* whether some labels of a path name only the inputs that are on */
    gboolean any_terminal;
    guint origin;          /* the node in the middle of the rings */
    OrrPoint initial_side; /* of the initial state, on which its mark lies */
    GArray *nodes;         /* of OrrNode, one for each state of graph */
    GArray *shown;         /* of nodes, from the origin outward */
    GPtrArray *arcs;       /* of OrrChartArc: all there are, unless the chart is sparse */
    GArray *bands;         /* of OrrBand; empty if dot chose the places */
    GArray *band_counts;   /* of double: the sizes of the spheres, in a partial chart */
    OrrRect bounds;
    OrrChartScene scene;

    /* Private. */
    OrrGraph *source;
    GArray *source_nodes;    /* for each state of the source, its node + 1, or 0 if not yet known */
    GArray *ring_of;         /* for each node, the sphere that it is known to be in + 1, or 0 */
    gboolean follows_search; /* whether its rings were given by a scene */
    GArray *ring_counts;     /* of double */
    GHashTable *routes;      /* the set of all OrrChartArcs made so far */
    OrrSize pill_size;       /* of a node that has not been measured */
    OrrScene *essence;       /* in a partial chart or a path: what must be on show, in nodes */
    GHashTable *merged; /* of a projection: from the GBytes of the kept slots to the node + 1 */
    guint n_merged;     /* how many states it has taken in */
    gboolean cut;       /* whether a projection or a path leaves out some of what it is to show */
} OrrChart;

/* Takes little time, and borrows source until another is set. Rings follow the spheres of a
 * scene, which may be NULL, and otherwise the distance from the initial state. A path is that
 * of the scene, which must have one. */
OrrChart *orr_chart_new(OrrGraph *source, const OrrScene *rings, const OrrChartOptions *options);
void orr_chart_free(OrrChart *self);

/* Comes before anything else, and may take seconds. It does not touch the source, so a worker may
 * do it. Returns FALSE only if cancelled. */
gboolean orr_chart_lay_out(OrrChart *self, GCancellable *cancellable);

/* Borrows another graph of the same system. */
void orr_chart_set_source(OrrChart *self, OrrGraph *source);

/* The scene may be NULL. It is not kept. */
void orr_chart_set_scene(OrrChart *self, const OrrScene *scene);

/* Whether a chart made for these rings would look just like this one. */
gboolean orr_chart_has_rings(OrrChart *self, const OrrScene *rings);

/* Whether a scene, which may be NULL, is evidence with a step in it. */
gboolean orr_scene_has_path(const OrrScene *scene);

/* Whether a chart that is a path shows all that one made for this scene would. */
gboolean orr_chart_has_path(OrrChart *self, const OrrScene *scene);

/* Translate between the two graphs. Either adds a state that the other graph lacks, and returns
 * ORR_NO_NODE or ORR_NO_STATE if a budget forbids that. */
guint orr_chart_find_node(OrrChart *self, OrrStateId state);
OrrStateId orr_chart_find_state(OrrChart *self, guint node);

/* Lends a node until the chart next changes. */
static inline OrrNode *orr_chart_get_node(const OrrChart *self, guint node)
{
    return &g_array_index(self->nodes, OrrNode, node);
}

static inline guint orr_chart_get_shown(const OrrChart *self, guint index)
{
    return g_array_index(self->shown, guint, index);
}

/* The same with its texts made, and a pill that fits them. */
const OrrNode *orr_chart_describe(OrrChart *self, guint node);

/* Gives a node's name with nothing shortened. */
char *orr_chart_dup_name(const OrrChart *self, guint node);

/* Gives the condition on the inputs of an arc in full, which is empty if they do not matter, and
 * NULL in a projection. */
char *orr_chart_dup_condition(OrrChart *self, guint from, guint to);

/* Gives the names of all the signals that a node emits. The names are lent. */
GPtrArray *orr_chart_dup_signals(const OrrChart *self, guint node);

/* Lends the arc between two nodes on show, which must exist, until the next scene or growth. */
OrrChartArc *orr_chart_get_arc(OrrChart *self, guint from, guint to);
const char *orr_chart_get_label(OrrChart *self, OrrChartArc *arc);

/* The font of the arcs' labels, and where one lies that has been made. */
OrrFont orr_chart_get_label_font(const OrrChart *self);
OrrRect orr_chart_get_label_box(const OrrChart *self, const OrrChartArc *arc);

/* Gives the nodes on show that a node's arcs lead to; itself too if its ear is shown. */
GArray *orr_chart_dup_successors(OrrChart *self, guint node);

/* Gives the OrrGraphArcs, in nodes, that are drawn within an area whatever the scene: those that
 * stand, and those out of the focus, which may be ORR_NO_NODE. */
GArray *orr_chart_dup_arcs_within(OrrChart *self, OrrRect area, guint focus);

/* Whether a node of a partial chart may have successors that are not on show. */
gboolean orr_chart_can_grow(const OrrChart *self, guint node);

/* Shows some more of them, and returns the box around the node and those that are new. */
OrrRect orr_chart_grow(OrrChart *self, guint node);

/* Gives a sentence on what the chart leaves out, or NULL if it leaves out nothing. */
char *orr_chart_dup_notice(const OrrChart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrChart, orr_chart_free)
