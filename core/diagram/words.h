/* Translated plain sentences on the elements of a drawing, for screen readers and tooltips. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/document/document.h"

/* Lends the name of the state at one end of an arc, which for a broken arc is what the file said.
 */
const char *orr_describe_arc_end(const OrrAutomaton *automaton, OrrId state, const char *lost);

char *orr_describe_automaton(const OrrAutomaton *automaton);
char *orr_describe_state(const OrrAutomaton *automaton, const OrrState *state);
char *orr_describe_arc(const OrrAutomaton *automaton, const OrrArc *arc);

/* Of an automaton, state, arc or note; empty for anything else. */
char *orr_describe_element(const OrrDocument *document, OrrId id);
char *orr_describe_selection(const OrrDocument *document, const GArray *selection);

/* Whether a problem is one of those that are shown by dimming. */
static inline gboolean orr_problem_is_coverage(const OrrProblem *problem)
{
    return problem->kind == ORR_PROBLEM_NEVER_REACHED || problem->kind == ORR_PROBLEM_NEVER_TAKEN;
}

/* Why a state or an arc is dimmed, or NULL if it is not. */
const char *orr_describe_coverage(const OrrAnalysis *analysis, OrrId id);

typedef enum {
    ORR_HEALTH_GOOD,    /* every property holds, and is expected to */
    ORR_HEALTH_UNCLEAR, /* some have no verdict, or are false as expected */
    ORR_HEALTH_BAD,     /* some verdict is not the expected one */
} OrrHealth;

/* What to say of a drawing whose last problem has been cured. */
char *orr_describe_cure(const OrrDocument *document, const OrrAnalysis *analysis,
                        OrrHealth *health);

/* What the analysis has against an element, a sentence to a line; empty if nothing. */
char *orr_describe_findings(const OrrDocument *document, const OrrAnalysis *analysis, OrrId id);
