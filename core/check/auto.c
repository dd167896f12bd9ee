/* The engine that needs no advice: it puts each question to the other two in turn. */
#include "core/check/engine.h"
#include "core/check/portfolio.h"

typedef struct {
    OrrEngine parent;
    OrrEngine *explicit;
    OrrEngine *symbolic; /* NULL once it is out of the portfolio */
    OrrStateId *bindings;
    OrrPortfolio portfolio;
} Auto;

static double get_explored(const OrrEngine *engine)
{
    const Auto *self = (const Auto *)engine;
    const OrrEngine *widest = self->symbolic ? self->symbolic : self->explicit;

    return widest->class->get_explored(widest);
}

static void free_engine(OrrEngine *engine)
{
    engine->class->free(engine);
}

/* The engine whose turn it is to try a question about a node, or NULL once the last turn counts. */
static OrrEngine *get_next(OrrEngine *engine, const OrrFormula *node)
{
    Auto *self = (Auto *)engine;

    if (!orr_portfolio_goes_on(&self->portfolio, get_explored(engine)))
        return NULL;
    engine->kind = self->portfolio.turn;
    if (self->portfolio.settled)
        g_clear_pointer(&self->symbolic, free_engine);

    OrrEngine *next = engine->kind == ORR_ENGINE_EXPLICIT ? self->explicit : self->symbolic;
    g_assert(next);
    for (guint i = 0; node && i < node->n_free; i++)
        next->class->bind(next, node->free[i], self->bindings[node->free[i]]);
    return next;
}

static OrrVerdict evaluate(OrrEngine *self, const OrrFormula *node, OrrStateId state)
{
    OrrVerdict verdict = ORR_VERDICT_UNKNOWN;

    for (OrrEngine *engine; (engine = get_next(self, node));)
        verdict = engine->class->evaluate(engine, node, state);
    return verdict;
}

static OrrSearch *search(OrrEngine *self, const OrrFormula *node, OrrStateId origin,
                         guint max_listed)
{
    OrrSearch *record = NULL;

    for (OrrEngine *engine; (engine = get_next(self, node));) {
        if (!record)
            record = engine->class->search(engine, node, origin, max_listed);
    }
    return record;
}

static OrrStateId find_state(OrrEngine *self, const OrrFormula *node)
{
    OrrStateId state = ORR_NO_STATE;

    for (OrrEngine *engine; (engine = get_next(self, node));)
        state = engine->class->find_state(engine, node);
    return state;
}

static OrrStates *list_set(OrrEngine *self, const OrrFormula *node, guint max_listed)
{
    OrrStates *members = NULL;

    for (OrrEngine *engine; (engine = get_next(self, node));) {
        if (!members)
            members = engine->class->list_set(engine, node, max_listed);
    }
    return members;
}

static OrrStateId find_binding(OrrEngine *self, const OrrFormula *node, OrrStateId state)
{
    OrrStateId witness = ORR_NO_STATE;

    for (OrrEngine *engine; (engine = get_next(self, node));)
        witness = engine->class->find_binding(engine, node, state);
    return witness;
}

static OrrStates *find_ending(OrrEngine *self, OrrStateId state, guint max_listed, GArray *approach)
{
    OrrStates *ending = NULL;

    for (OrrEngine *engine; (engine = get_next(self, NULL));) {
        if (!ending)
            ending = engine->class->find_ending(engine, state, max_listed, approach);
    }
    return ending;
}

static OrrVerdict starts_fair_run(OrrEngine *self, OrrStateId state)
{
    OrrVerdict verdict = ORR_VERDICT_UNKNOWN;

    for (OrrEngine *engine; (engine = get_next(self, NULL));)
        verdict = engine->class->starts_fair_run(engine, state);
    return verdict;
}

static void bind_variable(OrrEngine *engine, guint variable, OrrStateId state)
{
    ((Auto *)engine)->bindings[variable] = state;
}

static void auto_free(OrrEngine *engine)
{
    Auto *self = (Auto *)engine;

    free_engine(self->explicit);
    g_clear_pointer(&self->symbolic, free_engine);
    g_free(self->bindings);
    g_free(self);
}

OrrEngine *orr_auto_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics)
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
        .free = auto_free,
    };
    Auto *self = g_new0(Auto, 1);

    self->parent = (OrrEngine){&class, ORR_ENGINE_EXPLICIT, graph, query, semantics};
    self->explicit = orr_explicit_engine_new(graph, query, semantics);
    self->symbolic = orr_symbolic_engine_new(graph, query, semantics);
    self->bindings = g_new0(OrrStateId, query->n_variables);
    orr_portfolio_init(&self->portfolio, graph, query, ORR_ENGINE_AUTO);
    return &self->parent;
}
