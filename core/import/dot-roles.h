/* Which nodes of a DOT drawing are states, and which only point at the start or explain it. */
#pragma once

#include "core/import/dot-graph.h"

typedef enum {
    ORR_DOT_ROLE_STATE,
    ORR_DOT_ROLE_POINTER, /* its edges lead to the start */
    ORR_DOT_ROLE_NOTE,    /* it stands alone, or has the shape of a note */
    ORR_DOT_ROLE_LEGEND,  /* it is in a cluster that is one */
} OrrDotRole;

/* Gives the role of each node. */
OrrDotRole *orr_dot_dup_roles(const OrrDotGraph *graph);

gboolean orr_dot_is_invisible(const OrrDotObject *object);
