/* Strongly connected subgraphs, found depth first with no recursion. */
#pragma once

#include "core/base/vector.h"
#include "core/check/explicit/terrain.h"

typedef enum {
    ORR_MEETING_ENTER,
    ORR_MEETING_PASS, /* leave the state out */
    ORR_MEETING_HALT,
} OrrMeeting;

typedef struct {
    /* Is asked about each state that has not been entered, whenever an arc leads to it. */
    OrrMeeting (*meet)(gpointer data, OrrStateId state);
    /* Gets each subgraph after all those that it leads to. Returning FALSE halts the walk. */
    gboolean (*finish)(gpointer data, const OrrStateId *states, gsize n_states, gboolean cyclic);
} OrrSccVisitor;

/* Working space, which can be used again at a cost that does not depend on the graph's size. */
typedef struct {
    /* After a halt: the states entered but not finished. Each can reach where the walk halted. */
    OrrVector open;
    OrrVector places;
    OrrVector entered;
    OrrVector roots;
    OrrVector agenda;
    guint64 n_arcs; /* followed in all walks so far */
} OrrSccWalk;

void orr_scc_init(OrrSccWalk *self, OrrBudget *budget);
void orr_scc_clear(OrrSccWalk *self);

/* Returns TRUE if it saw everything that can be entered from start, and FALSE on a halt or stop. */
gboolean orr_scc_walk(OrrSccWalk *self, const OrrTerrain *terrain, OrrStateId start,
                      const OrrSccVisitor *visitor, gpointer data);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrSccWalk, orr_scc_clear)
