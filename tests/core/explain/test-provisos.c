/* Holds provisos against plain checks, on random systems. */
#include "core/explain/assumptions.h"
#include "core/explain/premise.h"
#include "core/explain/proviso.h"
#include "tests/core/explain/case.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

static gboolean holds(const OrrSystem *system, const char *formula, OrrSemantics semantics)
{
    g_auto(Case) checked = case_check(system, formula, semantics, NULL);
    return checked.evidence->holds;
}

/* Returns whether the proviso names its premises as the condition. */
static gboolean try_premises(const OrrDocument *document, const char *formula, gboolean verdict,
                             const OrrProviso *proviso)
{
    g_autoptr(OrrDocument) assuming = orr_document_copy(document);
    g_autofree char *words = orr_premises_dup_words(proviso->premises);
    gboolean named = strstr(proviso->gist, words) != NULL;

    orr_premises_declare(proviso->premises, assuming);
    g_autoptr(OrrSystem) system = fixture_compile(assuming);
    g_assert_cmpint(holds(system, formula, ORR_SEMANTICS_CTL) == verdict, ==, named);
    if (system->n_assumptions == proviso->premises->len) {
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_assert_null(orr_assumptions_dup_note(graph, ORR_ENGINE_EXPLICIT));
    }
    return named;
}

static void test_random(void)
{
    static const char *const shapes[][2] = {
        {"AG AF (", ")"}, {"EG (", ")"}, {"AG EF (", ")"}, {"AX (", ")"}, {"E(1 U ", ")"},
    };
    guint n_named = 0;

    for (guint seed = 0; seed < fixture_rounds(300); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        if (seed % 3 == 0)
            random_add_assumptions(rand, document);
        g_autoptr(OrrSystem) system = fixture_compile(document);

        for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
            g_autofree char *goal = random_condition_new(rand, document, RANDOM_OF_STATE, 1);
            g_autofree char *formula = g_strconcat(shapes[i][0], goal, shapes[i][1], NULL);
            g_autoptr(OrrQuery) query = fixture_query(system, formula);
            g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
            gboolean verdict = holds(system, formula, ORR_SEMANTICS_QSCTL);
            gboolean under_ctl = holds(system, formula, ORR_SEMANTICS_CTL);
            g_autoptr(OrrProviso) proviso =
                orr_proviso_new(system, query, ORR_SEMANTICS_QSCTL, verdict,
                                seed % 5 == 0 ? ORR_ENGINE_SYMBOLIC : ORR_ENGINE_EXPLICIT, budget);

            g_assert_cmpint(proviso->other, ==, under_ctl ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE);
            g_assert_cmpint(proviso->kind == ORR_PROVISO_DISPUTED, ==, verdict != under_ctl);
            if (proviso->premises && proviso->premises->len > 0)
                n_named += try_premises(document, formula, verdict, proviso);
        }
    }
    g_test_message("%u disputes were settled by premises", n_named);
    g_assert_cmpuint(n_named, >, 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/provisos/random", test_random);
    return g_test_run();
}
