/* A system as a circuit. Its latches are the bits in which the global state differs from an origin,
 * and its inputs are the system's own and one for each free choice. */
#pragma once

#include "core/system/aig.h"
#include "core/system/system.h"

typedef struct OrrNetlist OrrNetlist;

/* Borrows the system. Whatever is made after the budget has stopped means nothing. */
OrrNetlist *orr_netlist_new(const OrrSystem *system, const guint *origin, gboolean with_names,
                            OrrBudget *budget);
void orr_netlist_free(OrrNetlist *self);

OrrAig *orr_netlist_get_aig(const OrrNetlist *self);

/* Whether a formula asks about one state alone: Boolean operators over any atoms but "in". */
gboolean orr_formula_is_of_one_state(const OrrFormula *self);

/* A formula about one state, and the value that it must have in every reachable one. */
typedef struct {
    const OrrFormula *formula;
    gboolean value;
} OrrInvariant;

/* Gives the OrrInvariants of "AG p", "!EF p" or a conjunction of such; NULL for anything else. */
GArray *orr_formula_dup_invariants(const OrrFormula *self);

/* Adds an output that is on where one of the invariants, all of one query, fails. Takes the name.
 */
void orr_netlist_add_output(OrrNetlist *self, const GArray *invariants, char *name);

/* Fills in the global state that the latches stand for. */
void orr_netlist_decode(const OrrNetlist *self, const guint8 *latches, guint *slots);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrNetlist, orr_netlist_free)
