/* What is wrong with a document as a system. */
#include "core/system/compile.h"

#include <glib/gi18n.h>

#include "core/base/text.h"
#include "core/document/faults.h"

/* Each suggestion looks at every signal, so a file of strangers gets only so many. */
#define MAX_SUGGESTIONS 100

typedef struct {
    OrrSystem *system;
    OrrBudget *budget;
    GPtrArray *problems;
    GPtrArray *known_names; /* of the signals that are declared or emitted */
    gboolean *warned;       /* for each signal */
    guint n_warned;
    guint n_surveyed;   /* of the resolver's nodes */
    GHashTable *guards; /* from a text that means the same in every automaton to its tree */
    GArray *texts;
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

/* Looks through the nodes that have been resolved since the last call. */
static void find_undeclared(Reader *self)
{
    const OrrResolver *resolver = &self->system->resolver;

    for (; self->n_surveyed < resolver->nodes->len; self->n_surveyed++) {
        const OrrFormula *node = resolver->nodes->pdata[self->n_surveyed];
        if (node->op != ORR_OP_SIGNAL || node->index >= self->system->n_signals)
            continue;
        const OrrSignal *signal = orr_scope_get_signal(self->system->scope, node->index);
        if (signal->input && !signal->declared && !self->warned[node->index] &&
            g_str_equal(signal->name, node->name)) {
            OrrTextOrigin origin = g_array_index(resolver->origins, OrrTextOrigin, node->id);
            guint first = self->problems->len;
            self->warned[node->index] = TRUE;
            warn_of_undeclared(self, node, origin.text);
            orr_problems_locate(self->problems, first, origin.element->id,
                                origin.element->source.line);
        }
    }
}

/* Arcs that assign the same share one array, by which their moves are merged. */
static const GArray *read_assignments(Reader *self, guint automaton, const OrrArc *arc,
                                      GHashTable *known)
{
    if (!arc->assignments)
        return NULL;
    const GArray *assignments = g_hash_table_lookup(known, arc->assignments);
    if (!assignments) {
        assignments =
            orr_resolver_add_assignments(&self->system->resolver, automaton, arc, self->problems);
        g_hash_table_insert(known, arc->assignments, (gpointer)assignments);
    }
    return assignments && assignments->len > 0 ? assignments : NULL;
}

static void read_arcs(Reader *self, guint automaton)
{
    const OrrScope *scope = self->system->scope;
    const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(scope, automaton);
    gboolean has_own = drawn->index || drawn->variables->len > 0 ||
                       orr_scope_get_age_slot(scope, automaton) != ORR_NOT_FOUND;
    g_autoptr(GHashTable) guards =
        has_own ? g_hash_table_new(g_str_hash, g_str_equal) : g_hash_table_ref(self->guards);
    g_autoptr(GHashTable) assignments = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < drawn->arcs->len; i++) {
        const OrrArc *arc = drawn->arcs->pdata[i];
        OrrArcTexts texts = {g_hash_table_lookup(guards, arc->guard)};
        if (!texts.guard) {
            texts.guard =
                orr_resolver_add_guard(&self->system->resolver, automaton, arc, self->problems);
            g_hash_table_insert(guards, arc->guard, (gpointer)texts.guard);
            find_undeclared(self);
        }
        texts.assignments = read_assignments(self, automaton, arc, assignments);
        g_array_append_val(self->texts, texts);
    }
}

static void read_assumptions(Reader *self, guint automaton, const GPtrArray *drawn,
                             GArray *assumptions)
{
    for (guint i = 0; i < drawn->len; i++) {
        const OrrAssumption *assumption = drawn->pdata[i];
        OrrFairness fairness = {assumption->id, automaton,
                                orr_resolver_add_assumption(&self->system->resolver, automaton,
                                                            assumption, self->problems)};
        g_array_append_val(assumptions, fairness);
    }
}

static gboolean has_stopped(const Reader *self)
{
    return orr_budget_get_stop(self->budget) != ORR_STOP_NONE;
}

/* Once a copy has an error, the further copies of its family are left unread. */
static void read_texts(Reader *self)
{
    OrrSystem *system = self->system;
    GArray *assumptions = g_array_new(FALSE, FALSE, sizeof(OrrFairness));
    const OrrAutomaton *faulty = NULL;

    read_assumptions(self, ORR_NOT_FOUND, orr_scope_get_drawn(system->scope)->assumptions,
                     assumptions);
    for (guint a = 0; a < orr_scope_get_n_automata(system->scope) && !has_stopped(self); a++) {
        const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(system->scope, a);
        guint first = self->problems->len;
        if (drawn == faulty)
            continue;
        read_arcs(self, a);
        read_assumptions(self, a, drawn->assumptions, assumptions);
        for (guint i = first; i < self->problems->len; i++)
            if (((const OrrProblem *)self->problems->pdata[i])->severity == ORR_SEVERITY_ERROR)
                faulty = drawn;
        if (drawn->index && has_stopped(self))
            orr_budget_blame(self->budget,
                             g_strdup_printf(_("What grew is the family %s."), drawn->name));
    }
    g_autoptr(GPtrArray) found = orr_problems_new();
    for (guint i = 0;
         i < orr_scope_get_n_definitions(system->scope) && orr_problems_have_room(found); i++) {
        if (!orr_resolver_add_definition(&system->resolver, i, found))
            orr_problems_drop_repeats(found, 0);
    }
    for (guint i = 0; i < found->len; i++)
        g_ptr_array_add(self->problems, orr_problem_copy(found->pdata[i]));
    find_undeclared(self);
    system->n_assumptions = assumptions->len;
    system->assumptions = (OrrFairness *)(gpointer)g_array_free(assumptions, FALSE);
}

static void place(OrrProblem *problem, gconstpointer subject)
{
    const OrrElement *element = subject;
    problem->subject = element->id;
    problem->line = element->source.line;
}

static void check_signal_name(Reader *self, const char *name, gconstpointer subject)
{
    /* The scope has judged any index. */
    g_autofree char *stem = g_strndup(name, strcspn(name, "["));

    if (!orr_text_is_signal_name(stem))
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                               _("“%s” cannot name a signal. Use letters, digits and “_”, start "
                                 "with no digit, and avoid the words not, and, or, true, false "
                                 "and else."),
                               name),
              subject);
}

static void read_inputs(Reader *self, const GPtrArray *inputs)
{
    for (guint i = 0; i < inputs->len; i++) {
        const OrrInput *input = inputs->pdata[i];
        check_signal_name(self, input->name, input);
    }
}

/* Whether some copy is left without an initial state. */
static gboolean lacks_initial(const OrrScope *scope, const OrrAutomaton *drawn)
{
    const GPtrArray *automata = orr_scope_get_document(scope)->automata;

    if (drawn->initial != ORR_NO_ID || drawn->lost_initial)
        return FALSE;
    guint a = drawn->index ? orr_scope_find_family(scope, drawn->name)
                           : orr_scope_find_automaton(scope, drawn->name);
    if (a >= automata->len || orr_scope_get_drawn_automaton(scope, a) != drawn)
        return !drawn->index;
    for (; a < automata->len && orr_scope_get_drawn_automaton(scope, a) == drawn; a++)
        if (((const OrrAutomaton *)automata->pdata[a])->initial == ORR_NO_ID)
            return TRUE;
    return FALSE;
}

static void read_automaton(Reader *self, const OrrAutomaton *automaton)
{
    if (automaton->states->len == 0)
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                               _("The automaton %s has no state."), automaton->name),
              automaton);
    else if (lacks_initial(self->system->scope, automaton))
        place(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                               _("The automaton %s has no initial state."), automaton->name),
              automaton);

    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        for (char **name = state->emits; *name; name++)
            check_signal_name(self, *name, state);
    }
    read_inputs(self, automaton->inputs);
}

GArray *orr_system_read_document(OrrSystem *self, OrrBudget *budget, GPtrArray *problems)
{
    const OrrDocument *document = orr_scope_get_drawn(self->scope);
    const GPtrArray *of_scope = orr_scope_get_problems(self->scope);
    g_autoptr(GHashTable) guards = g_hash_table_new(g_str_hash, g_str_equal);
    guint first = problems->len;
    g_autoptr(GPtrArray) known_names = g_ptr_array_new();
    g_autofree gboolean *warned = g_new0(gboolean, self->n_signals);
    Reader reader = {self,
                     budget,
                     problems,
                     known_names,
                     warned,
                     .guards = guards,
                     .texts = g_array_new(FALSE, FALSE, sizeof(OrrArcTexts))};

    for (guint i = 0; i < self->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->scope, i);
        if (signal->declared || signal->emitted)
            g_ptr_array_add(known_names, signal->name);
    }
    orr_document_find_faults(document, problems);
    if (orr_scope_get_n_automata(self->scope) == 0)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("The system has no automaton."))
            ->line = document->source.line;
    read_inputs(&reader, document->inputs);
    for (guint i = 0; i < document->automata->len; i++)
        read_automaton(&reader, document->automata->pdata[i]);
    /* With faulty declarations, what is said of the texts would mislead. */
    for (guint i = 0; i < of_scope->len; i++)
        g_ptr_array_add(problems, orr_problem_copy(of_scope->pdata[i]));
    if (of_scope->len == 0)
        read_texts(&reader);
    orr_problems_drop_repeats(problems, first);
    return reader.texts;
}
