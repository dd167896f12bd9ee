#include "core/logic/query.h"

#include "core/logic/resolver.h"

typedef struct {
    OrrQuery query;
    OrrResolver resolver;
} Query;

static void clear(gpointer data)
{
    Query *self = data;
    orr_resolver_clear(&self->resolver);
    g_free(self->query.text);
}

OrrSemantics orr_query_choose_semantics(const char *text, OrrSemantics usual)
{
    return orr_formula_is_meant_as_ltl(text) ? ORR_SEMANTICS_LTL : usual;
}

OrrQuery *orr_query_new(const OrrScope *scope, const char *text, GPtrArray *problems)
{
    return orr_query_new_within(scope, text, ORR_SEMANTICS_QSCTL, NULL, problems);
}

OrrQuery *orr_query_new_within(const OrrScope *scope, const char *text, OrrSemantics semantics,
                               OrrBudget *budget, GPtrArray *problems)
{
    Query *whole = g_atomic_rc_box_new0(Query);
    g_autoptr(OrrQuery) self = &whole->query;
    orr_resolver_init(&whole->resolver, scope, budget);
    self->root = orr_resolver_add_formula(&whole->resolver, text, semantics, problems);
    if (!self->root)
        return NULL;
    self->text = g_strdup(text);
    self->linear = semantics == ORR_SEMANTICS_LTL;
    self->n_nodes = whole->resolver.nodes->len;
    self->nodes = (const OrrFormula **)whole->resolver.nodes->pdata;
    self->n_variables = whole->resolver.variable_names->len;
    self->variable_names = (const char **)whole->resolver.variable_names->pdata;
    return g_steal_pointer(&self);
}

OrrQuery *orr_query_ref(const OrrQuery *self)
{
    return g_atomic_rc_box_acquire((OrrQuery *)self);
}

void orr_query_unref(OrrQuery *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

OrrSemantics orr_semantics_override(OrrSemantics own, OrrSemantics asked)
{
    return (own == ORR_SEMANTICS_LTL) == (asked == ORR_SEMANTICS_LTL) ? asked : own;
}

void orr_query_locate(const OrrQuery *self, const OrrFormula *node, OrrProblem *problem)
{
    OrrTextOrigin origin =
        g_array_index(((const Query *)self)->resolver.origins, OrrTextOrigin, node->id);
    orr_problem_set_text(problem, origin.element ? origin.text : self->text, node->span);
    if (origin.element) {
        problem->subject = origin.element->id;
        problem->line = origin.element->source.line;
    }
}

static void check(const OrrScope *scope, gboolean with_properties, OrrBudget *budget,
                  GPtrArray *problems)
{
    const OrrDocument *document = orr_scope_get_document(scope);
    OrrResolver resolver;
    orr_resolver_init(&resolver, scope, budget);
    /* What is wrong with a definition is said with the system. */
    g_autoptr(GPtrArray) said = orr_problems_new();
    for (guint i = 0; i < orr_scope_get_n_definitions(scope) && orr_problems_have_room(said); i++)
        orr_resolver_add_definition(&resolver, i, said);
    for (guint i = 0; i < document->sets->len; i++)
        orr_resolver_add_set(&resolver, i, problems);
    for (guint i = 0; with_properties && i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        guint first = problems->len;
        orr_resolver_add_formula(&resolver, property->text, property->semantics, problems);
        orr_problems_locate(problems, first, property->id, property->source.line);
    }
    orr_resolver_clear(&resolver);
}

void orr_scope_check_sets(const OrrScope *scope, GPtrArray *problems)
{
    check(scope, FALSE, NULL, problems);
}

void orr_scope_check_formulas(const OrrScope *scope, OrrBudget *budget, GPtrArray *problems)
{
    check(scope, TRUE, budget, problems);
}
