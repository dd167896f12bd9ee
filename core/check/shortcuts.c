/* The engine that tries shorter ways when the explicit and the symbolic one, taking turns, have not
 * answered at once: the same question on the cone of influence, or else ABC on another core. Each
 * way declines what it cannot answer, and all that is declined stays with those two. */
#include "core/check/engine.h"
#include "core/check/portfolio.h"
#include "core/check/sat/abc.h"
#include "core/check/sat/sat-check.h"
#include "core/system/cone.h"

/* The work before a verdict is sought in other ways: enough for some thousands of states. */
#define HEAD_START 200000
/* ABC lists no spheres, so the others get a few seconds for a search. */
#define HEAD_START_OF_SEARCH 40000000

typedef struct {
    OrrEngine parent;
    OrrEngine *whole;
    OrrBudget *budget;
    gboolean sat_first;
    gboolean is_large;
    gboolean cone_sought;
    gboolean *cone;
    OrrGraph *cone_graph; /* these two are made when they are first needed */
    OrrEngine *cone_engine;
    GHashTable *verdicts; /* that ABC gave: from a node and a state to an OrrVerdict */
    guint64 deadline;     /* the work at which the head start ends */
} Shortcuts;

/* One question, and its answer: a verdict, or a search. */
typedef struct {
    const OrrFormula *node;
    OrrStateId state;
    gboolean wants_search;
    guint max_listed;
    OrrVerdict verdict;
    OrrSearch *search;
} Question;

static OrrVerdict evaluate(OrrEngine *engine, const OrrFormula *node, OrrStateId state);

static gboolean is_past_deadline(guint64 work, gpointer data)
{
    return work >= ((const Shortcuts *)data)->deadline;
}

static gboolean has_answer(guint64 work, gpointer check)
{
    return orr_sat_check_has_answer(check);
}

/* Returns FALSE if the rival, which may be NULL, ended it. */
static gboolean ask_whole(Shortcuts *self, Question *question, OrrRivalFunc rival, gpointer data)
{
    OrrEngine *whole = self->whole;

    orr_budget_set_rival(self->budget, rival, data);
    if (question->wants_search)
        question->search =
            whole->class->search(whole, question->node, question->state, question->max_listed);
    else
        question->verdict = whole->class->evaluate(whole, question->node, question->state);
    orr_budget_set_rival(self->budget, NULL, NULL);
    self->parent.kind = whole->kind;
    return !orr_budget_resume(self->budget, ORR_STOP_OVERTAKEN) || question->search ||
           question->verdict != ORR_VERDICT_UNKNOWN;
}

static gboolean give_head_start(Shortcuts *self, Question *question)
{
    self->deadline = orr_budget_get_work(self->budget) +
                     (question->wants_search ? HEAD_START_OF_SEARCH : HEAD_START);
    return ask_whole(self, question, is_past_deadline, self);
}

static gboolean has_cone(Shortcuts *self)
{
    const OrrSystem *system = orr_graph_get_system(self->parent.graph);

    if (!self->cone_sought) {
        g_autofree gboolean *cone =
            orr_cone_new(system, self->parent.query, self->parent.semantics);
        for (guint slot = 0; cone && slot < system->n_slots; slot++)
            if (!cone[slot] && system->sizes[slot] > 1)
                self->cone = g_steal_pointer(&cone);
    }
    self->cone_sought = TRUE;
    return self->cone != NULL;
}

/* Outside the cone the state is taken back to the initial one, where those slots stay. */
static OrrVerdict ask_cone(Shortcuts *self, const Question *question)
{
    const OrrSystem *system = orr_graph_get_system(self->parent.graph);
    g_autofree guint *slots = orr_graph_dup_slots(self->parent.graph, question->state);

    if (!self->cone_engine) {
        g_autoptr(OrrSystem) part = orr_system_new_within_cone(system, self->cone);
        self->cone_graph = orr_graph_new(part, self->budget);
        self->cone_engine =
            orr_shortcuts_new(self->cone_graph, self->parent.query, self->parent.semantics, FALSE);
        ((Shortcuts *)self->cone_engine)->cone_sought = TRUE;
    }
    for (guint slot = 0; slot < system->n_slots; slot++)
        if (!self->cone[slot])
            slots[slot] = system->initial[slot];
    OrrStateId state = orr_graph_add(self->cone_graph, slots);
    OrrVerdict verdict = state == ORR_NO_STATE ? ORR_VERDICT_UNKNOWN
                                               : evaluate(self->cone_engine, question->node, state);
    self->parent.kind = self->cone_engine->kind;
    return verdict;
}

static gboolean is_reachability(const OrrFormula *node)
{
    return (node->op == ORR_OP_AG || node->op == ORR_OP_EF) &&
           orr_formula_is_of_one_state(node->operands[0]);
}

static gboolean is_made_of_reachability(const OrrFormula *node)
{
    if (node->op != ORR_OP_AND)
        return is_reachability(node->op == ORR_OP_NOT ? node->operands[0] : node);
    for (guint i = 0; i < node->n_operands; i++)
        if (!is_made_of_reachability(node->operands[i]))
            return FALSE;
    return TRUE;
}

gboolean orr_sat_takes(const OrrSystem *system, const OrrFormula *node, OrrSemantics semantics)
{
    return (semantics == ORR_SEMANTICS_QSCTL || system->n_assumptions == 0) &&
           is_made_of_reachability(node);
}

/* ABC counts no states, so unless it is asked for it keeps out where they are limited. */
static gboolean sat_takes(const Shortcuts *self, const OrrFormula *node)
{
    return (self->sat_first ||
            (self->is_large && orr_budget_get_max_states(self->budget) == G_MAXUINT64)) &&
           orr_sat_takes(orr_graph_get_system(self->parent.graph), node, self->parent.semantics);
}

static OrrSearch *make_search(OrrSatCheck *check, const Question *question, gboolean hit)
{
    g_autoptr(OrrSearch) search = orr_search_new();
    gboolean is_shortest = TRUE;
    g_autoptr(GArray) path = hit ? orr_sat_check_dup_path(check, &is_shortest) : NULL;

    if (hit && !path)
        return NULL;
    g_array_append_vals(search->path, path ? (gconstpointer)path->data : &question->state,
                        path ? path->len : 1);
    for (guint i = 0; i < search->path->len; i++) {
        OrrStates *sphere = orr_states_new();
        sphere->count = 1;
        g_array_append_vals(sphere->states, &g_array_index(search->path, OrrStateId, i),
                            i < question->max_listed);
        g_ptr_array_add(search->spheres, sphere);
    }
    search->hit = hit;
    search->holds = hit == (question->node->op == ORR_OP_EF);
    search->finding = is_shortest ? ORR_FINDING_SAT : ORR_FINDING_SAT_ANY_PATH;
    return g_steal_pointer(&search);
}

static gint64 get_key(const OrrFormula *node, OrrStateId state)
{
    return (gint64)((guint64)node->id << 32 | state);
}

static void remember(Shortcuts *self, const OrrFormula *node, OrrStateId state, OrrVerdict verdict)
{
    gint64 key = get_key(node, state);

    g_hash_table_insert(self->verdicts, g_memdup2(&key, sizeof key), GINT_TO_POINTER(verdict));
    for (guint i = 0; node->op == ORR_OP_AND && verdict == ORR_VERDICT_TRUE && i < node->n_operands;
         i++)
        remember(self, node->operands[i], state, verdict);
}

/* The node is the invariants or, if negated, their negation. The other engines work meanwhile, and
 * leave the question to ABC if they run out of memory. */
static void ask_sat(Shortcuts *self, Question *question, GArray *invariants, gboolean negated)
{
    g_autoptr(OrrSatCheck) check =
        orr_sat_check_new(self->parent.graph, self->parent.query, invariants, question->state);

    if (!self->sat_first && ask_whole(self, question, has_answer, check) &&
        (question->search || question->verdict != ORR_VERDICT_UNKNOWN ||
         !orr_budget_resume(self->budget, ORR_STOP_MEMORY)))
        return;
    OrrVerdict holds = orr_sat_check_finish(check);
    if (holds == ORR_VERDICT_UNKNOWN) {
        if (orr_budget_get_stop(self->budget) == ORR_STOP_NONE)
            ask_whole(self, question, NULL, NULL);
        return;
    }
    self->parent.kind = ORR_ENGINE_SAT;
    question->verdict =
        (holds == ORR_VERDICT_TRUE) != negated ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
    remember(self, question->node, question->state, question->verdict);
    if (question->wants_search)
        question->search = make_search(check, question, holds == ORR_VERDICT_FALSE);
}

/* Invariants go to ABC together, and anything else in a conjunction by itself. */
static void split_for_sat(Shortcuts *self, Question *question)
{
    const OrrFormula *node = question->node;
    g_autoptr(GArray) invariants = orr_formula_dup_invariants(node);
    gboolean negated = !invariants;

    if (!invariants && node->op == ORR_OP_AND) {
        question->verdict = ORR_VERDICT_TRUE;
        for (guint i = 0; i < node->n_operands && question->verdict == ORR_VERDICT_TRUE; i++)
            question->verdict = evaluate(&self->parent, node->operands[i], question->state);
        return;
    }
    if (negated)
        invariants = orr_formula_dup_invariants(
            node->op == ORR_OP_NOT
                ? node->operands[0]
                : &(OrrFormula){ORR_OP_NOT, .n_operands = 1, (OrrFormula **)&node});
    ask_sat(self, question, invariants, negated);
}

static void answer(Shortcuts *self, Question *question)
{
    gboolean by_sat = sat_takes(self, question->node);
    gboolean by_cone = self->is_large && !question->wants_search &&
                       !orr_formula_is_of_one_state(question->node) && has_cone(self);
    gboolean at_once = by_sat && self->sat_first;

    if (!at_once && !(by_cone && self->cone_engine) && (by_sat || by_cone) &&
        give_head_start(self, question))
        return;
    if (!at_once && by_cone)
        question->verdict = ask_cone(self, question);
    else if (by_sat && orr_abc_is_installed())
        split_for_sat(self, question);
    else
        ask_whole(self, question, NULL, NULL);
}

static OrrVerdict evaluate(OrrEngine *engine, const OrrFormula *node, OrrStateId state)
{
    Shortcuts *self = (Shortcuts *)engine;
    Question question = {node, state, .verdict = ORR_VERDICT_UNKNOWN};
    gint64 key = get_key(node, state);
    gpointer known;

    if (g_hash_table_lookup_extended(self->verdicts, &key, NULL, &known))
        return GPOINTER_TO_INT(known);
    answer(self, &question);
    return question.verdict;
}

static OrrSearch *search(OrrEngine *self, const OrrFormula *node, OrrStateId origin,
                         guint max_listed)
{
    Question question = {node, origin, TRUE, max_listed, ORR_VERDICT_UNKNOWN};

    answer((Shortcuts *)self, &question);
    return question.search;
}

static OrrEngine *get_whole(const OrrEngine *self)
{
    return ((const Shortcuts *)self)->whole;
}

static OrrStateId find_state(OrrEngine *self, const OrrFormula *node)
{
    return get_whole(self)->class->find_state(get_whole(self), node);
}

static OrrStates *list_set(OrrEngine *self, const OrrFormula *node, guint max_listed)
{
    return get_whole(self)->class->list_set(get_whole(self), node, max_listed);
}

static OrrStateId find_binding(OrrEngine *self, const OrrFormula *node, OrrStateId state)
{
    return get_whole(self)->class->find_binding(get_whole(self), node, state);
}

static OrrStates *find_ending(OrrEngine *self, OrrStateId state, guint max_listed, GArray *approach)
{
    return get_whole(self)->class->find_ending(get_whole(self), state, max_listed, approach);
}

static OrrVerdict starts_fair_run(OrrEngine *self, OrrStateId state)
{
    return get_whole(self)->class->starts_fair_run(get_whole(self), state);
}

static void bind_variable(OrrEngine *self, guint variable, OrrStateId state)
{
    get_whole(self)->class->bind(get_whole(self), variable, state);
}

static double get_explored(const OrrEngine *engine)
{
    const Shortcuts *self = (const Shortcuts *)engine;
    double explored = self->whole->class->get_explored(self->whole);

    return self->cone_engine ? MAX(explored, get_explored(self->cone_engine)) : explored;
}

static void shortcuts_free(OrrEngine *engine)
{
    Shortcuts *self = (Shortcuts *)engine;

    g_clear_pointer(&self->cone_engine, shortcuts_free);
    g_clear_pointer(&self->cone_graph, orr_graph_free);
    self->whole->class->free(self->whole);
    g_hash_table_unref(self->verdicts);
    g_free(self->cone);
    g_free(self);
}

OrrEngine *orr_shortcuts_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                             gboolean sat_first)
{
    static const OrrEngineClass class = {
        .evaluate = evaluate,
        .search = search,
        .find_state = find_state,
        .list_set = list_set,
        .find_binding = find_binding,
        .find_ending = find_ending,
        .starts_fair_run = starts_fair_run,
        .bind = bind_variable,
        .get_explored = get_explored,
        .free = shortcuts_free,
    };
    Shortcuts *self = g_new0(Shortcuts, 1);
    OrrPortfolio portfolio;

    orr_portfolio_init(&portfolio, graph, query, ORR_ENGINE_AUTO);
    self->parent = (OrrEngine){&class, ORR_ENGINE_EXPLICIT, graph, query, semantics};
    self->whole = orr_auto_engine_new(graph, query, semantics);
    self->budget = orr_graph_get_budget(graph);
    self->sat_first = sat_first;
    self->is_large = !portfolio.settled;
    self->verdicts = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    return &self->parent;
}
