#include "core/suggest/abilities.h"

#include "core/check/census.h"

struct OrrAbilities {
    OrrCensus *census;
    char *never_stuck; /* a formula: no automaton stays for ever where none could before */
    gboolean always_fair;
};

static const OrrClaim always_fair = {"forall s in {| !EG 1 |}; 0", ORR_SEMANTICS_CTL, TRUE};

static gboolean has_exit(const OrrLocal *local, guint number)
{
    for (guint i = 0; i < local->n_arcs; i++)
        if (local->arcs[i].target != number)
            return TRUE;
    return FALSE;
}

/* Gives a formula that is true where an automaton is in a local state and can never leave it. */
static char *dup_stuck(const OrrComponent *automaton, guint local)
{
    GString *out = g_string_new("AG in ");

    orr_name_append_indexed(out, automaton->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
    g_string_append_c(out, '.');
    orr_name_append(out, automaton->locals[local].name, ORR_TOKEN_LOCAL, ORR_SYNTAX_FORMULA);
    return g_string_free(out, FALSE);
}

/* A state that is drawn with no way out is meant as an end. */
static char *dup_never_stuck(OrrBench bench)
{
    const OrrSystem *system = orr_graph_get_system(bench.graph);
    GString *out = g_string_new("!EF (0");

    for (guint a = 0; a < system->n_automata; a++) {
        for (guint q = 0; q < system->automata[a].n_locals; q++) {
            g_autofree char *stuck = dup_stuck(&system->automata[a], q);
            g_autofree char *ever = g_strconcat("EF ", stuck, NULL);
            if (has_exit(&system->automata[a].locals[q], q) &&
                orr_claim_is_met(&(OrrClaim){ever, ORR_SEMANTICS_QSCTL, FALSE}, bench))
                g_string_append_printf(out, " + %s", stuck);
        }
    }
    return g_string_free(g_string_append_c(out, ')'), FALSE);
}

OrrAbilities *orr_abilities_new(OrrBench bench)
{
    OrrAbilities *self = g_new(OrrAbilities, 1);

    self->census = orr_census_take(bench.graph, bench.engine, TRUE);
    self->never_stuck = dup_never_stuck(bench);
    self->always_fair = orr_graph_get_system(bench.graph)->n_assumptions > 0 &&
                        orr_claim_is_met(&always_fair, bench);
    if (!orr_budget_poll(orr_graph_get_budget(bench.graph)))
        g_clear_pointer(&self, orr_abilities_free);
    return self;
}

void orr_abilities_free(OrrAbilities *self)
{
    orr_census_free(self->census);
    g_free(self->never_stuck);
    g_free(self);
}

double orr_abilities_get_n_states(const OrrAbilities *self)
{
    return self->census->states;
}

static guint count_unused(const OrrCensus *census)
{
    return census->never_reached->len + census->never_taken->len;
}

guint orr_abilities_get_n_unused(const OrrAbilities *self)
{
    return count_unused(self->census);
}

static gboolean lists(const GArray *ids, OrrId id)
{
    for (guint i = 0; i < ids->len; i++)
        if (g_array_index(ids, OrrId, i) == id)
            return TRUE;
    return FALSE;
}

/* An ear that is never taken is no loss, unless it assigns. */
static gboolean loses_use(const OrrDocument *document, const GArray *unused, const GArray *before)
{
    for (guint i = 0; i < unused->len; i++) {
        OrrId id = g_array_index(unused, OrrId, i);
        OrrFound found = orr_document_find(document, id);
        const OrrArc *arc = found.kind == ORR_ELEMENT_ARC ? found.element : NULL;
        if (!lists(before, id) && !(arc && arc->from == arc->to && !arc->assignments))
            return TRUE;
    }
    return FALSE;
}

gboolean orr_abilities_are_kept(const OrrAbilities *self, OrrBench bench, guint *n_unused)
{
    const OrrDocument *document = orr_scope_get_drawn(orr_graph_get_system(bench.graph)->scope);
    g_autoptr(OrrCensus) census = orr_census_take(bench.graph, bench.engine, TRUE);

    *n_unused = count_unused(census);
    return census->complete && census->terminal <= self->census->terminal &&
           !loses_use(document, census->never_reached, self->census->never_reached) &&
           !loses_use(document, census->never_taken, self->census->never_taken) &&
           orr_claim_is_met(&(OrrClaim){self->never_stuck, ORR_SEMANTICS_QSCTL, TRUE}, bench) &&
           (!self->always_fair || orr_claim_is_met(&always_fair, bench));
}
