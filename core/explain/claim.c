/* Translators: in this file {formula} is the formula that the sentence is about and {state} the
 * global state in which it is looked at. {p} and {q} are its first and last operands, {cause} is
 * the operand that decides it, and {end} is the global state that a path leads to. */
#include "core/explain/claim.h"

#include "core/explain/number-text.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

static const OrrEvidence *get_cause(const OrrEvidence *self)
{
    return self->because->len > 0 ? self->because->pdata[self->because->len - 1] : NULL;
}

static const char *word_atom(const OrrEvidence *self)
{
    gboolean holds = self->holds;
    switch (self->formula->op) {
    case ORR_OP_SIGNAL:
        return holds ? _("{state} emits {name}.") : _("{state} does not emit {name}.");
    case ORR_OP_TERMINAL:
        return holds ? _("{state} is terminal: no step leads out of it.")
                     : _("{state} is not terminal: a step leads out of it.");
    case ORR_OP_LOCAL:
        return holds ? _("In {state}, {name} is in {local}.")
                     : _("In {state}, {name} is in {actual}, not in {local}.");
    case ORR_OP_COMPARE:
        return holds ? _("In {state}, “{formula}” is true, as {numbers}.")
                     : _("In {state}, “{formula}” is false, as {numbers}.");
    case ORR_OP_DEFINED:
        return holds ? _("In {state}, “{formula}” is true.")
                     : _("In {state}, “{formula}” is false.");
    case ORR_OP_IN:
        if (orr_formula_is_state(self->formula->operands[0]))
            return holds ? _("{state} is the state that “{p}” stands for.")
                         : _("{state} is not the state that “{p}” stands for.");
        return holds ? _("{state} belongs to the set {p}.")
                     : _("{state} does not belong to the set {p}.");
    default:
        return holds ? _("“{formula}” is true in every state.")
                     : _("“{formula}” is false in every state.");
    }
}

static const char *word_operands(const OrrEvidence *self)
{
    const OrrFormula *node = self->formula;
    const OrrEvidence *cause = get_cause(self);
    gboolean holds = self->holds;
    if (node->op == ORR_OP_AND && holds)
        return _("“{formula}” is true in {state}, because all its parts are.");
    if (node->op == ORR_OP_OR && !holds)
        return _("“{formula}” is false in {state}, because all its parts are.");
    if (node->op == ORR_OP_IMPLIES && !holds)
        return _("In {state}, “{p}” is true and yet “{q}” is false.");
    if (node->op == ORR_OP_IFF && node->n_operands == 2)
        return holds ? _("“{formula}” is true in {state}, because its two sides agree.")
                     : _("“{formula}” is false in {state}, because its two sides differ.");
    if (node->op == ORR_OP_IFF || !cause)
        return holds ? _("“{formula}” is true in {state}.") : _("“{formula}” is false in {state}.");
    if (node->op == ORR_OP_AT)
        return holds ? _("“{formula}” is true, because “{q}” is true in {end}.")
                     : _("“{formula}” is false, because “{q}” is false in {end}.");
    if (holds)
        return cause->holds
                   ? _("“{formula}” is true in {state}, because “{cause}” is true there.")
                   : _("“{formula}” is true in {state}, because “{cause}” is false there.");
    return cause->holds ? _("“{formula}” is false in {state}, because “{cause}” is true there.")
                        : _("“{formula}” is false in {state}, because “{cause}” is false there.");
}

static const char *word_trap(const OrrEvidence *self)
{
    if (self->path->len == 1)
        return self->holds
                   ? _("“{formula}” is true in {state}: from there on, “{p}” is true whatever "
                       "happens.")
                   : _("“{formula}” is false in {state}, the point of no return: from there, “{q}” "
                       "can never come true.");
    return self->holds ? _("“{formula}” is true in {state}: the system can keep “{p}” true as far "
                           "as {end}, and from there on it is true whatever happens.")
                       : _("“{formula}” is false in {state}: before “{q}” comes true the system "
                           "can reach {end}, the point of no return, from which it never can.");
}

static const char *word_path(const OrrEvidence *self)
{
    gboolean at_once = self->path->len == 1;
    switch (self->formula->op) {
    case ORR_OP_AX:
        return _("“{formula}” is false in {state}: one step can lead to {end}, where “{p}” is "
                 "false.");
    case ORR_OP_EX:
        return _(
            "“{formula}” is true in {state}: one step can lead to {end}, where “{p}” is true.");
    case ORR_OP_AX_IN:
        return _("“{formula}” is false in {state}: the next move of {name} can lead to {end}, "
                 "where “{p}” is false.");
    case ORR_OP_EX_IN:
        return _("“{formula}” is true in {state}: the next move of {name} can lead to {end}, where "
                 "“{p}” is true.");
    case ORR_OP_AG:
        return at_once ? _("“{formula}” is false in {state}, because “{p}” is already false there.")
                       : _("“{formula}” is false in {state}: the system can reach {end}, where "
                           "“{p}” is false.");
    case ORR_OP_AU:
    case ORR_OP_AW:
        return at_once ? _("“{formula}” is false in {state}, because neither “{p}” nor “{q}” is "
                           "true there.")
                       : _("“{formula}” is false in {state}: before “{q}” comes true the system "
                           "can reach {end}, where “{p}” is false.");
    default:
        if (at_once)
            return _("“{formula}” is true in {state}, because “{q}” is already true there.");
        return self->formula->op == ORR_OP_EF
                   ? _("“{formula}” is true in {state}: the system can reach {end}, where “{q}” is "
                       "true.")
                   : _("“{formula}” is true in {state}: the system can keep “{p}” true until it "
                       "reaches {end}, where “{q}” is true.");
    }
}

static const char *word_next(const OrrEvidence *self)
{
    if (self->formula->op == ORR_OP_AX || self->formula->op == ORR_OP_EX)
        return self->holds ? _("“{formula}” is true in {state}: “{p}” is true after every step "
                               "from there.")
                           : _("“{formula}” is false in {state}: “{p}” is false after every step "
                               "from there.");
    if (self->because->len == 0 && !self->cut)
        return self->holds ? _("“{formula}” is true in {state}, but only vacuously: {name} can "
                               "never move again.")
                           : _("“{formula}” is false in {state}, because {name} can never move "
                               "again.");
    return self->holds ? _("“{formula}” is true in {state}: however {name} next moves, “{p}” is "
                           "then true.")
                       : _("“{formula}” is false in {state}: however {name} next moves, “{p}” is "
                           "then false.");
}

static const char *word_exhausted(const OrrEvidence *self, gboolean fair)
{
    switch (self->formula->op) {
    case ORR_OP_AG:
        return _("“{formula}” is true in {state}: “{p}” is true in every state that the system can "
                 "reach from there.");
    case ORR_OP_EF:
        return _("“{formula}” is false in {state}: “{p}” is false in every state that the system "
                 "can reach from there.");
    case ORR_OP_AF:
        return fair ? _("“{formula}” is true in {state}: whatever the system does, “{p}” stays "
                        "within reach, and so it comes true on every fair path.")
                    : _("“{formula}” is true in {state}: “{p}” comes true on every path.");
    case ORR_OP_EG:
        return fair ? _("“{formula}” is false in {state}: “{p}” becomes false on every fair path.")
                    : _("“{formula}” is false in {state}: “{p}” becomes false on every path.");
    case ORR_OP_AU:
        return fair ? _("“{formula}” is true in {state}: on every fair path “{q}” comes true, and "
                        "“{p}” is true until then.")
                    : _("“{formula}” is true in {state}: on every path “{q}” comes true, and “{p}” "
                        "is true until then.");
    case ORR_OP_AW:
        return _("“{formula}” is true in {state}: on no path is “{p}” false before “{q}” has come "
                 "true.");
    case ORR_OP_EU:
        return _("“{formula}” is false in {state}: no path keeps “{p}” true up to a state where "
                 "“{q}” is true.");
    case ORR_OP_EW:
        return fair ? _("“{formula}” is false in {state}: on every fair path “{p}” becomes false "
                        "before “{q}” has come true.")
                    : _("“{formula}” is false in {state}: on every path “{p}” becomes false before "
                        "“{q}” has come true.");
    default:
        return word_next(self);
    }
}

static const char *word_all_bindings(const OrrEvidence *self)
{
    if (self->covered == 0)
        return self->holds ? _("“{formula}” is true, but only vacuously: the set {p} is empty.")
                           : _("“{formula}” is false, because the set {p} is empty.");
    return self->holds ? _("“{formula}” is true: “{q}” is true whichever state of {p} is taken for "
                           "{name}.")
                       : _("“{formula}” is false: “{q}” is false whichever state of {p} is taken "
                           "for {name}.");
}

static const char *word_runs(const OrrEvidence *self, gboolean assumes)
{
    if (self->holds)
        return assumes ? _("“{formula}” is true: no run from {state} that meets the assumptions "
                           "breaks it.")
                       : _("“{formula}” is true: no run from {state} breaks it.");
    return assumes ? _("“{formula}” is false: this run from {state} meets the assumptions, and "
                       "breaks it.")
                   : _("“{formula}” is false: this run from {state} breaks it.");
}

static const char *word(const OrrEvidence *self, OrrSemantics semantics, gboolean assumes)
{
    if (semantics == ORR_SEMANTICS_LTL)
        return word_runs(self, assumes);
    switch (self->reason) {
    case ORR_REASON_ATOM:
        return word_atom(self);
    case ORR_REASON_OPERANDS:
        return word_operands(self);
    case ORR_REASON_PATH:
        return self->ending ? word_trap(self) : word_path(self);
    case ORR_REASON_LOOP:
        return self->holds ? _("“{formula}” is true in {state}: the system can go round a cycle "
                               "for ever, with “{p}” true all the way.")
                           : _("“{formula}” is false in {state}: the system can go round a cycle "
                               "for ever, with “{q}” false all the way.");
    case ORR_REASON_EXHAUSTED:
        if (semantics == ORR_SEMANTICS_CTL && assumes)
            return self->holds ? _("“{formula}” is true in {state}: no run from there that meets "
                                   "the assumptions breaks it.")
                               : _("“{formula}” is false in {state}: no run from there that meets "
                                   "the assumptions bears it out.");
        return word_exhausted(self, semantics == ORR_SEMANTICS_QSCTL);
    case ORR_REASON_BINDING:
        return self->holds ? _("“{formula}” is true: “{q}” is true when {name} is {end}.")
                           : _("“{formula}” is false: “{q}” is false when {name} is {end}.");
    case ORR_REASON_ALL_BINDINGS:
        return word_all_bindings(self);
    case ORR_REASON_NO_FAIR_RUN:
        return self->holds ? _("“{formula}” is true in {state}, but only vacuously: no run from "
                               "there meets all the assumptions.")
                           : _("“{formula}” is false in {state}, because no run from there meets "
                               "all the assumptions.");
    }
    g_assert_not_reached();
}

static OrrStateId get_end(const OrrEvidence *self)
{
    if (self->reason == ORR_REASON_BINDING)
        return self->witness;
    if (self->formula->op == ORR_OP_AT && get_cause(self))
        return g_array_index(get_cause(self)->path, OrrStateId, 0);
    return orr_path_get_last(self->path);
}

static char *dup_operand(const OrrFormula *node, gboolean last, OrrPrintFlags flags)
{
    if (node->n_operands == 0)
        return NULL;
    if (last || node->op != ORR_OP_IMPLIES || node->n_operands == 2)
        return orr_phrase_dup_formula(node->operands[last ? node->n_operands - 1 : 0], flags);
    OrrFormula antecedents = {ORR_OP_AND, .n_operands = node->n_operands - 1, node->operands};
    return orr_phrase_dup_formula(&antecedents, flags);
}

static char *dup_numbers(const OrrGraph *graph, OrrStateId state, const OrrFormula *comparison)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *slots = g_new(guint, system->n_slots);
    orr_graph_get_slots(graph, state, slots);
    return orr_number_text_dup_clauses(system, slots, comparison);
}

char *orr_evidence_dup_claim(const OrrEvidence *self, const OrrGraph *graph, OrrSemantics semantics,
                             OrrPrintFlags flags)
{
    const OrrFormula *node = self->formula;
    OrrStateId origin = g_array_index(self->path, OrrStateId, 0);
    g_autofree char *formula = orr_phrase_dup_formula(node, flags);
    g_autofree char *p = dup_operand(node, FALSE, flags);
    g_autofree char *q = dup_operand(node, TRUE, flags);
    g_autofree char *cause =
        get_cause(self) ? orr_phrase_dup_formula(get_cause(self)->formula, flags) : NULL;
    g_autofree char *state = orr_phrase_dup_state(graph, origin);
    g_autofree char *end = orr_phrase_dup_state(graph, get_end(self));
    g_autofree char *numbers = node->op == ORR_OP_COMPARE ? dup_numbers(graph, origin, node) : NULL;
    const char *actual = NULL;
    if (node->op == ORR_OP_LOCAL)
        actual = orr_scope_get_local_name(orr_graph_get_system(graph)->scope, node->index,
                                          orr_graph_get_local(graph, origin, node->index));
    return orr_phrase_fill(word(self, semantics, orr_graph_get_system(graph)->n_assumptions > 0),
                           "formula", formula, "state", state, "p", p, "q", q, "cause", cause,
                           "end", end, "name", node->name, "local", node->local_name, "actual",
                           actual, "numbers", numbers, NULL);
}
