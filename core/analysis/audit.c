#include "core/analysis/audit.h"

#include "core/explain/caveat.h"

#include <glib/gi18n.h>

static GHashTable *id_set_new(const GArray *ids)
{
    GHashTable *set = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < ids->len; i++)
        g_hash_table_add(set, GUINT_TO_POINTER(g_array_index(ids, OrrId, i)));
    return set;
}

static void audit_automaton(const OrrAutomaton *automaton, GHashTable *never_reached,
                            GHashTable *never_taken, GPtrArray *problems)
{
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        g_hash_table_insert(names, GUINT_TO_POINTER(state->id), state->name);
        if (!g_hash_table_contains(never_reached, GUINT_TO_POINTER(state->id)))
            continue;
        orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_NEVER_REACHED,
                         _("The state “%s” of “%s” is never reached."), state->name,
                         automaton->name);
        orr_problems_locate(problems, problems->len - 1, state->id, state->source.line);
    }
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (!g_hash_table_contains(never_taken, GUINT_TO_POINTER(arc->id)))
            continue;
        const char *from = g_hash_table_lookup(names, GUINT_TO_POINTER(arc->from));
        const char *to = g_hash_table_lookup(names, GUINT_TO_POINTER(arc->to));
        gboolean stranded = g_hash_table_contains(never_reached, GUINT_TO_POINTER(arc->from));
        OrrProblem *problem = orr_problems_add(
            problems, stranded ? ORR_SEVERITY_NOTE : ORR_SEVERITY_WARNING, ORR_PROBLEM_NEVER_TAKEN,
            stranded ? _("The arc from “%s” to “%s” in “%s” is never taken, as its state is never "
                         "reached.")
                     : _("The arc from “%s” to “%s” in “%s” is never taken: its guard is never "
                         "true there."),
            from, to, automaton->name);
        if (!stranded)
            orr_problem_set_text(problem, arc->guard, (OrrSpan){0, strlen(arc->guard)});
        orr_problems_locate(problems, problems->len - 1, arc->id, arc->source.line);
    }
}

static void add_else_ears(GHashTable *ears, const OrrScope *scope, const OrrLocal *local,
                          guint number)
{
    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++) {
        if (arc->target == number && arc->guard->op == ORR_OP_ELSE)
            g_hash_table_add(ears, GUINT_TO_POINTER(orr_scope_get_drawn_id(scope, arc->id)));
    }
}

/* An "else" ear is the cure for an incomplete state, so to warn of it would only lead back to that
 * warning. One whose state is never reached stays listed, and is dimmed along with the state. */
static void excuse_else_ears(OrrCensus *census, const OrrSystem *system, GHashTable *unreached)
{
    g_autoptr(GHashTable) ears = g_hash_table_new(NULL, NULL);
    GArray *arcs = census->never_taken;
    guint n_kept = 0;

    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++) {
            const OrrLocal *local = &system->automata[a].locals[q];

            if (!g_hash_table_contains(
                    unreached, GUINT_TO_POINTER(orr_scope_get_drawn_id(system->scope, local->id))))
                add_else_ears(ears, system->scope, local, q);
        }
    }
    for (guint i = 0; i < arcs->len; i++) {
        OrrId id = g_array_index(arcs, OrrId, i);

        if (!g_hash_table_contains(ears, GUINT_TO_POINTER(id)))
            g_array_index(arcs, OrrId, n_kept++) = id;
    }
    g_array_set_size(arcs, n_kept);
}

void orr_audit_coverage(const OrrSystem *system, OrrCensus *census, GPtrArray *problems)
{
    const GPtrArray *automata = orr_scope_get_drawn(system->scope)->automata;
    g_autoptr(GHashTable) never_reached = id_set_new(census->never_reached);
    excuse_else_ears(census, system, never_reached);
    g_autoptr(GHashTable) never_taken = id_set_new(census->never_taken);
    for (guint i = 0; i < automata->len; i++)
        audit_automaton(automata->pdata[i], never_reached, never_taken, problems);
}

static void audit_shape(const OrrQuery *query, GPtrArray *problems)
{
    g_autoptr(GPtrArray) caveats = orr_caveats_new_for_shape(query);
    for (guint i = 0; i < caveats->len; i++) {
        const OrrCaveat *caveat = caveats->pdata[i];
        OrrProblem *problem =
            orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_SYNTAX, "%s", caveat->text);
        orr_query_locate(query, caveat->node, problem);
        problem->suggestion = g_strdup(caveat->suggestion);
    }
}

void orr_audit_properties(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems)
{
    const OrrScope *scope = orr_graph_get_system(graph)->scope;
    const GPtrArray *properties = orr_scope_get_document(scope)->properties;
    for (guint i = 0; i < properties->len; i++) {
        const OrrProperty *property = properties->pdata[i];
        g_autoptr(GPtrArray) ignored = orr_problems_new();
        g_autoptr(OrrQuery) query =
            orr_query_new_within(scope, property->text, property->semantics, NULL, ignored);
        if (!query)
            continue;
        guint first = problems->len;
        g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, property->semantics, engine);
        orr_checker_prepare(checker, problems);
        audit_shape(query, problems);
        orr_problems_locate(problems, first, property->id, property->source.line);
    }
}
