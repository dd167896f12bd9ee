/* Decision diagrams, on a table that any number of engines on any threads share.
 *
 * Each engine has a lease on the table, and works between orr_lease_enter() and orr_lease_leave().
 * The other functions here belong to the lease that the thread has entered. Leases take turns
 * as they work, so that a long check does not hold up a short one.
 *
 * A result lives until the lease is left, or until a sweep to an earlier mark, unless it is held.
 *
 * When the budget stops the work, or a trial has used its allowance, the lease is halted: every
 * operation gives ORR_BDD_FALSE at once. Look at orr_bdd_is_halted() before believing a result. */
#pragma once

#include "core/base/budget.h"

/* Equal diagrams have equal numbers. */
typedef int OrrBdd;
#define ORR_BDD_FALSE 0
#define ORR_BDD_TRUE 1

typedef struct OrrLease OrrLease;

/* Variables are known by their levels, from 0 at the top. */
OrrLease *orr_lease_new(OrrBudget *budget, guint n_levels);

/* Frees all that the lease holds. Any thread may call it, and it never waits for a turn. */
void orr_lease_free(OrrLease *self);

/* Waits for a turn. The lease is entered, and must be left, even if it is then halted. */
void orr_lease_enter(OrrLease *self);
void orr_lease_leave(OrrLease *self);

gboolean orr_bdd_is_halted(void);

/* Halts the lease after so much more work, or sooner if an outer trial does. Returns what
 * orr_bdd_end_trial() needs, which in turn tells whether the trial ran to its end. */
guint64 orr_bdd_begin_trial(guint64 allowance);
gboolean orr_bdd_end_trial(guint64 trial);

/* Begins a trial that no outer one ends, for work that all will gain by. */
guint64 orr_bdd_begin_overriding_trial(guint64 allowance);

guint64 orr_bdd_get_work(void);

guint orr_bdd_mark(void);

/* Lets go of the results since the mark, except for one, which it returns. */
OrrBdd orr_bdd_sweep(guint mark, OrrBdd kept);

/* The same with several exceptions. */
void orr_bdd_sweep_but(guint mark, const OrrBdd *kept, guint n_kept);

/* Puts a diagram in a slot that starts as a constant, where it lives until it is replaced. Does
 * nothing once halted, so that what is held can be believed. */
void orr_bdd_hold(OrrBdd *slot, OrrBdd value);

/* "If the variable at level is on, then on, else off." */
OrrBdd orr_bdd_decide(guint level, OrrBdd on, OrrBdd off);

OrrBdd orr_bdd_not(OrrBdd a);
OrrBdd orr_bdd_and(OrrBdd a, OrrBdd b);
OrrBdd orr_bdd_or(OrrBdd a, OrrBdd b);
OrrBdd orr_bdd_iff(OrrBdd a, OrrBdd b);
OrrBdd orr_bdd_minus(OrrBdd a, OrrBdd b);
OrrBdd orr_bdd_if(OrrBdd condition, OrrBdd then, OrrBdd otherwise);

typedef OrrBdd (*OrrBddOperator)(OrrBdd a, OrrBdd b);

/* Joins one or more parts in pairs, so that a long chain is not quadratic. Overwrites them. */
OrrBdd orr_bdd_join(OrrBddOperator join, OrrBdd *parts, guint n_parts);

gboolean orr_bdd_meets(OrrBdd a, OrrBdd b);
gboolean orr_bdd_is_subset(OrrBdd a, OrrBdd b);

/* Makes a set of variables, from their levels in rising order. */
OrrBdd orr_bdd_gather(const GArray *levels);

/* Where a and b both hold for some value of a set of variables. */
OrrBdd orr_bdd_exists(OrrBdd variables, OrrBdd a, OrrBdd b);

/* A replacement of variables by others. It lives as long as the lease. */
typedef int OrrRenaming;

OrrRenaming orr_bdd_add_renaming(const GArray *from_levels, const GArray *to_levels);
OrrBdd orr_bdd_rename(OrrBdd a, OrrRenaming renaming);

/* The number of nodes. */
guint orr_bdd_get_size(OrrBdd a);

typedef struct {
    guint level; /* in the two constants, the lease's number of levels */
    OrrBdd off;
    OrrBdd on;
} OrrBddNode;

/* The lease must not have been halted when the last operation ended. */
OrrBddNode orr_bdd_get_node(OrrBdd a);
