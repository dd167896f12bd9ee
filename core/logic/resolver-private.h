/* The resolving of one text, shared by the resolver's two halves. */
#pragma once

#include "core/logic/binder.h"
#include "core/logic/names.h"
#include "core/logic/resolver.h"

typedef enum {
    ORR_SUBJECT_STATES,    /* a branching formula or a set */
    ORR_SUBJECT_RUNS,      /* LTL */
    ORR_SUBJECT_CONDITION, /* a definition or an assumption */
    ORR_SUBJECT_ARC,
} OrrFormulaSubject;

typedef struct {
    OrrResolver *resolver;
    OrrBinder binder; /* has the text, its automaton and the problems */
    OrrFormulaSubject subject;
    const OrrElement *element;
    GPtrArray *bound_names; /* of the variables in scope, the innermost last */
    GArray *bound_variables;
    guint n_errors;
    guint deepest;
    const OrrFormula *of_step; /* the first input or turn that it reads, or NULL */
} OrrPass;

/* Appends and lends an error at a place in the text. */
OrrProblem *orr_pass_report(OrrPass *self, OrrProblemKind kind, OrrSpan span, const char *format,
                            ...) G_GNUC_PRINTF(4, 5);

/* Reports a name that does not serve in its place, and then gives it no role. */
OrrName orr_pass_look_up(OrrPass *self, OrrName name);

/* Resolves a comparison or a timer. */
void orr_pass_resolve_comparison(OrrPass *self, OrrFormula *node);
void orr_pass_resolve_timer(OrrPass *self, OrrFormula *node);

/* Resolves a name that stands as a condition and is that of a variable. */
void orr_pass_resolve_flag(OrrPass *self, OrrFormula *node, guint slot);

/* Keeps how the node is printed, and gives it another operator. */
void orr_formula_recast(OrrFormula *self, OrrOp op);
