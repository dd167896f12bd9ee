/* Checking By Spheres from one origin, with each sphere a set; and the paths that evidence needs.
 * What these give is meaningless if the lease has halted. */
#pragma once

#include "core/check/symbolic/solver.h"

/* What a search is to do. */
typedef struct {
    OrrBdd origin;
    OrrOutcomes outcomes;
    gboolean cycles; /* as in OrrRule */
    /* It is known to find nothing. So it needs no way back, and lets go of the spheres that lie
     * beyond any list of states, which keeps the table of nodes small and quick. */
    gboolean in_vain;
} OrrErrand;

/* One search, as far as it has got. Its diagrams are held, so it can go on after a halt. */
typedef struct {
    OrrErrand errand;
    /* Each sphere with all before it: those share most of their nodes, as the spheres do not. */
    GArray *sets;
    GArray *counts; /* of double: their sizes */
    OrrBdd seen;
    OrrBdd frontier; /* of seen */
    double n_seen;
    double n_at_cycle_test;
    gboolean ended;
    OrrBdd trapped; /* if a cycle ended it, the states met that have a fair path within go */
} OrrSpheres;

OrrSpheres *orr_spheres_new(void);

/* Leaves the diagrams to the lease. To let go of them sooner, call orr_spheres_forget() first. */
void orr_spheres_free(OrrSpheres *self);
void orr_spheres_forget(OrrSpheres *self);

/* Runs a search to its end, or goes on with it if it is the one that was last run. Returns whether
 * it found a hit or a cycle. */
gboolean orr_spheres_run(OrrSpheres *self, OrrSpace *space, OrrErrand errand);

OrrBdd orr_spheres_get(const OrrSpheres *self, guint index);

/* A way has the slots of each of its states. The first gives one through the spheres, to one of
 * some states in the sphere with index last; the second a shortest one to a hit, or NULL. */
GPtrArray *orr_spheres_dup_way(const OrrSpheres *self, const OrrSpace *space, guint last,
                               OrrBdd ends);
GPtrArray *orr_space_dup_route(OrrSpace *self, OrrErrand errand);

/* Appends a shortest path to what the search found. For a cycle it is the path into and around it,
 * and the result is the index that its last state steps back to; otherwise -1. */
int orr_spheres_trace(const OrrSpheres *self, OrrSpace *space, GArray *path);

/* An ending subgraph in the future of a state or around it. Appends a shortest path into it. */
OrrBdd orr_space_find_ending(OrrSpace *self, OrrBdd state, GArray *approach);
