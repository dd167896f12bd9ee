/* What is wrong with a document as a system. */
#include "core/system/compile.h"

#include <glib/gi18n.h>

#include "core/base/text.h"
#include "core/document/faults.h"
#include "core/system/cubes.h"

/* Each suggestion looks at every signal, so a file of strangers gets only so many. */
#define MAX_SUGGESTIONS 100
#define MAX_SIGNALS_SPOKEN 12

typedef struct {
    OrrSystem *system;
    OrrBudget *budget;
    GPtrArray *problems;
    GPtrArray *known_names; /* of the signals that are declared or emitted */
    gboolean *warned;       /* for each signal */
    guint n_warned;
} Reader;

static void warn_of_undeclared(Reader *self, const OrrFormula *node, const char *text)
{
    const char *nearest = NULL;
    OrrProblem *problem;

    if (self->n_warned++ < MAX_SUGGESTIONS)
        nearest = orr_text_nearest(node->name, (gconstpointer)self->known_names->pdata,
                                   self->known_names->len);
    if (nearest)
        problem = orr_problems_add(
            self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_UNDECLARED_INPUT,
            _("No state emits “%1$s”, so it counts as an undeclared input. Did you mean “%2$s”?"),
            node->name, nearest);
    else
        problem = orr_problems_add(
            self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_UNDECLARED_INPUT,
            _("No state emits “%s”, so it counts as an undeclared input."), node->name);
    problem->suggestion = g_strdup(nearest);
    problem->detail = g_strdup(node->name);
    /* A copy of a vast guard for each of its signals would be quadratic. */
    if (self->n_warned <= MAX_SUGGESTIONS)
        orr_problem_set_text(problem, text, node->name_span);
}

static void resolve_signals(Reader *self, OrrFormula *node, const char *text)
{
    for (guint i = 0; i < node->n_operands; i++)
        resolve_signals(self, node->operands[i], text);
    if (node->op != ORR_OP_SIGNAL)
        return;

    node->index = orr_scope_find_signal(self->system->scope, node->name);
    g_assert(node->index != ORR_NOT_FOUND);
    const OrrSignal *signal = orr_scope_get_signal(self->system->scope, node->index);
    if (signal->input && !signal->declared && !self->warned[node->index]) {
        self->warned[node->index] = TRUE;
        warn_of_undeclared(self, node, text);
    }
}

static void read_guard(Reader *self, const OrrArc *arc)
{
    guint first = self->problems->len;

    if (g_hash_table_contains(self->system->guards, arc->guard))
        return;
    OrrFormula *formula =
        orr_formula_parse_within(arc->guard, ORR_SYNTAX_GUARD, self->budget, self->problems);
    if (formula) {
        g_hash_table_insert(self->system->guards, arc->guard, formula);
        resolve_signals(self, formula, arc->guard);
    }
    orr_problems_locate(self->problems, first, arc->id, arc->source.line);
}

static void place(OrrProblem *problem, gconstpointer subject)
{
    const OrrElement *element = subject;
    problem->subject = element->id;
    problem->line = element->source.line;
}

static void check_signal_name(Reader *self, const char *name, gconstpointer subject)
{
    if (!orr_text_is_signal_name(name))
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                               _("“%s” cannot name a signal. Use letters, digits and “_”, start "
                                 "with no digit, and avoid the words not, and, or, true, false "
                                 "and else."),
                               name),
              subject);
}

static void read_automaton(Reader *self, const OrrAutomaton *automaton)
{
    if (automaton->states->len == 0)
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                               _("The automaton %s has no state."), automaton->name),
              automaton);
    else if (automaton->initial == ORR_NO_ID && !automaton->lost_initial)
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                               _("The automaton %s has no initial state."), automaton->name),
              automaton);

    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        for (char **name = state->emits; *name; name++)
            check_signal_name(self, *name, state);
    }
    for (guint i = 0; i < automaton->arcs->len; i++)
        read_guard(self, automaton->arcs->pdata[i]);
}

void orr_system_read_document(OrrSystem *self, OrrBudget *budget, GPtrArray *problems)
{
    const OrrDocument *document = orr_scope_get_document(self->scope);
    g_autoptr(GPtrArray) known_names = g_ptr_array_new();
    g_autofree gboolean *warned = g_new0(gboolean, self->n_signals);
    Reader reader = {self, budget, problems, known_names, warned};

    for (guint i = 0; i < self->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->scope, i);
        if (signal->declared || signal->emitted)
            g_ptr_array_add(known_names, signal->name);
    }
    orr_document_find_faults(document, problems);
    if (document->automata->len == 0)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("The system has no automaton."))
            ->line = document->source.line;
    for (guint i = 0; i < document->inputs->len; i++) {
        const OrrInput *input = document->inputs->pdata[i];
        check_signal_name(&reader, input->name, input);
    }
    for (guint i = 0; i < document->automata->len; i++)
        read_automaton(&reader, document->automata->pdata[i]);
}

typedef struct {
    const OrrSystem *system;
    const OrrLocal *local;
} Standpoint;

/* Leaves one variable for each signal, but for those that the state itself keeps on. */
static OrrFate get_fate_in_local(guint variable, gconstpointer data)
{
    const Standpoint *at = data;
    OrrAtom meaning = at->system->variables[variable];

    if (orr_local_emits(at->local, meaning.signal))
        return ORR_FATE_ON;
    gboolean input = orr_scope_get_signal(at->system->scope, meaning.signal)->input;
    return input && !meaning.picked ? ORR_FATE_OFF : ORR_FATE_KEEP;
}

static char *dup_combination(const OrrSystem *self, OrrCondition condition)
{
    g_autoptr(GArray) literals = orr_cubes_dup_one(self, self->conditions, condition);
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < MIN(literals->len, MAX_SIGNALS_SPOKEN); i++) {
        OrrLiteral literal = g_array_index(literals, OrrLiteral, i);
        if (i > 0)
            g_string_append(text, ", ");
        /* Translators: an item of a list; %s is a signal. */
        g_string_append_printf(text, literal.on ? _("%s is on") : _("%s is off"),
                               orr_scope_get_signal(self->scope, literal.signal)->name);
    }
    if (literals->len > MAX_SIGNALS_SPOKEN)
        g_string_append(text, ", …");
    return g_string_free(text, FALSE);
}

static OrrProblem *add_incomplete(const OrrSystem *self, const char *automaton, const char *local,
                                  OrrCondition uncovered, GPtrArray *problems)
{
    if (uncovered == ORR_ALWAYS)
        return orr_problems_add(
            problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_INCOMPLETE,
            _("%1$s.%2$s has no arc that it can take, so it stays where it is."), automaton, local);
    g_autofree char *combination = dup_combination(self, uncovered);
    return orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_INCOMPLETE,
                            /* Translators: %3$s is a list such as "call is off, x is off". */
                            _("%1$s.%2$s has no arc for when %3$s, so it stays where it is."),
                            automaton, local, combination);
}

void orr_system_warn_of_incomplete(OrrSystem *self, GPtrArray *problems)
{
    const OrrDocument *document = orr_scope_get_document(self->scope);

    for (guint a = 0; a < self->n_automata; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        for (guint q = 0; q < automaton->states->len; q++) {
            const OrrLocal *local = &self->automata[a].locals[q];
            const OrrLocalArc *last = &local->arcs[local->n_arcs - 1];
            if (last->id != ORR_NO_ID)
                continue;
            OrrCondition uncovered = orr_conditions_reduce(
                self->conditions, last->condition, get_fate_in_local, &(Standpoint){self, local});
            if (uncovered == ORR_NEVER)
                continue;
            OrrProblem *problem =
                add_incomplete(self, automaton->name, local->name, uncovered, problems);
            problem->detail =
                orr_cubes_dup_guard(self, self->conditions, uncovered, ORR_PRINT_PLAIN);
            place(problem, automaton->states->pdata[q]);
        }
    }
}
