/* A formula as an indented list of its parts, and how each part stands at a position of a timeline.
 */
#pragma once

#include "core/timeline/timeline.h"

typedef struct {
    const OrrFormula *node;
    guint depth;
    char *label; /* the operator alone if its operands have rows that say the rest */
} OrrOutlineRow;

/* Gives OrrOutlineRows, each part after the one that it belongs to. The search that a fair AF or
 * EG makes is a part too. A formula with hundreds of parts has only its first ones listed. */
GArray *orr_outline_new(const OrrFormula *root, OrrSemantics semantics);

typedef enum {
    ORR_STANDING_IDLE, /* not asked yet for the state at hand */
    ORR_STANDING_OPEN,
    ORR_STANDING_DECIDED,
    ORR_STANDING_REMEMBERED,
    ORR_STANDING_SKIPPED,
} OrrStandingKind;

typedef struct {
    OrrStandingKind kind;
    gboolean running; /* whether this is the operator at work */
    gboolean value;   /* if decided or remembered */
    OrrStateId state; /* in which it was asked */
    int sphere;       /* that an open search has got to, or ORR_NO_SPHERE */
} OrrStanding;

/* Gives an OrrStanding for each row of an outline. */
GArray *orr_timeline_dup_standings(const OrrTimeline *self, guint position, const GArray *outline);

/* A search, or a quantifier, that is under way. */
typedef struct {
    const OrrFormula *node;
    OrrStateId origin;
    OrrStateId bound; /* what a quantifier's variable stands for, or ORR_NO_STATE */
} OrrStackEntry;

/* Gives the OrrStackEntries of a position, the outermost first. */
GArray *orr_timeline_dup_stack(const OrrTimeline *self, guint position);

/* Lends the innermost search of a stack, whose rule is in force; or NULL. */
const OrrStackEntry *orr_stack_get_search(const GArray *stack);

/* Such as "AF resp at req_idle", or "∀s = req_idle". */
char *orr_stack_entry_dup_label(const OrrGraph *graph, const OrrStackEntry *entry);
