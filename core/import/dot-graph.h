/* A graph in DOT, as the helper program has parsed it with cgraph. */
#pragma once

#include "core/base/problem.h"

/* The helper's argument for parsing. */
#define ORR_DOT_JOB "parse"

/* Its exit status if the graph grows too large. After any other failure, the reply is cgraph's
 * message. */
#define ORR_DOT_EXIT_MEMORY 4

typedef enum {
    ORR_DOT_GRAPH,
    ORR_DOT_CLUSTER, /* one that no other holds */
    ORR_DOT_NODE,
    ORR_DOT_EDGE,
} OrrDotKind;

typedef enum {
    ORR_DOT_NAME,
    ORR_DOT_LABEL,
    ORR_DOT_XLABEL,
    ORR_DOT_SHAPE,
    ORR_DOT_STYLE,
    ORR_DOT_POS,
    ORR_DOT_PERIPHERIES,
    ORR_DOT_DIR,
    ORR_DOT_INITIAL_IF,
    ORR_DOT_DECLARATIONS,
    ORR_N_DOT_FIELDS,
} OrrDotField;

#define ORR_NO_CLUSTER G_MAXUINT

typedef struct {
    OrrDotKind kind;
    gboolean html;     /* whether the label is */
    gboolean directed; /* a graph */
    guint cluster;     /* of a node */
    guint from;        /* the nodes of an edge */
    guint to;
    const char *fields[ORR_N_DOT_FIELDS]; /* as written, with their escapes; never NULL */
} OrrDotObject;

/* The arrays hold OrrDotObjects, in the order of the file. */
typedef struct {
    OrrDotObject root;
    GArray *clusters;
    GArray *nodes;
    GArray *edges;
    GBytes *texts;
} OrrDotGraph;

/* Takes what orr_dot_scan() gave. Returns NULL if it has appended errors. */
OrrDotGraph *orr_dot_graph_parse(const char *text, GPtrArray *problems);
void orr_dot_graph_free(OrrDotGraph *self);

/* Lends the name of the attribute that a field holds. */
const char *orr_dot_field_get_name(OrrDotField field);

/* For the helper's reply, which has the objects in the order of their kinds. */
void orr_dot_object_append(const OrrDotObject *self, GString *reply);

static inline const OrrDotObject *orr_dot_get(const GArray *objects, guint index)
{
    return &g_array_index(objects, OrrDotObject, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrDotGraph, orr_dot_graph_free)
