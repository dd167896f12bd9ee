/* The printer against the parser, and binding against the naive reading, on seeded random texts. */
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

static const OrrPrintFlags styles[] = {ORR_PRINT_PLAIN, ORR_PRINT_SYMBOLS, ORR_PRINT_GROUPED};

static OrrFormula *parse(const char *text, OrrSyntax syntax)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrFormula *tree = orr_formula_parse_within(text, syntax, NULL, problems);

    fixture_assert_no_errors(problems);
    return tree;
}

static void assert_means(NaiveChecker *naive, const OrrSystem *system, const char *text,
                         const guint8 *truth)
{
    g_autoptr(OrrQuery) query = fixture_query(system, text);
    g_autofree guint8 *labels = naive_checker_label(naive, query->root);

    if (memcmp(labels, truth, naive->n_states) != 0)
        g_error("this has another meaning: %s", text);
}

static void try_formula(NaiveChecker *naive, const OrrSystem *system, const char *text,
                        OrrPrintFlags flags)
{
    g_autoptr(OrrQuery) query = fixture_query(system, text);
    g_autofree guint8 *truth = naive_checker_label(naive, query->root);
    g_autoptr(OrrFormula) tree = parse(text, ORR_SYNTAX_FORMULA);
    g_autofree char *printed = orr_formula_print(tree, flags);
    g_autoptr(OrrFormula) again = parse(printed, ORR_SYNTAX_FORMULA);
    g_autofree char *printed_again = orr_formula_print(again, flags);
    g_autofree char *resolved = orr_formula_print(query->root, flags);

    g_assert_cmpstr(printed, ==, printed_again);
    assert_means(naive, system, printed, truth);
    assert_means(naive, system, resolved, truth);
}

static void try_condition(NaiveChecker *naive, const OrrSystem *system, const char *text)
{
    g_autoptr(OrrFormula) tree = parse(text, ORR_SYNTAX_FORMULA);
    g_autofree guint8 *truth = g_malloc(naive->n_states);

    for (guint state = 0; state < naive->n_states; state++)
        truth[state] = naive_graph_holds(naive->graph, tree, state, NULL);
    assert_means(naive, system, text, truth);
}

static void test_formulas(void)
{
    for (guint seed = 0; seed < fixture_rounds(100); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) graph = naive_graph_new(document);
        g_autoptr(NaiveChecker) naive = naive_checker_new(graph, ORR_SEMANTICS_QSCTL);

        for (guint i = 0; i < 12; i++) {
            g_autofree char *condition = random_condition_new(rand, document, RANDOM_OF_STATE, 3);
            g_autofree char *formula = random_formula_new(rand, system, graph->states, 2);
            try_condition(naive, system, condition);
            try_formula(naive, system, condition, styles[i % G_N_ELEMENTS(styles)]);
            try_formula(naive, system, formula, styles[i % G_N_ELEMENTS(styles)]);
        }
    }
}

static void reprint_arc(OrrArc *arc, OrrPrintFlags flags)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) guard = parse(arc->guard, ORR_SYNTAX_GUARD);
    g_autoptr(GArray) assignments =
        orr_assignments_parse(arc->assignments ? arc->assignments : "", problems);
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < assignments->len; i++) {
        orr_sum_append(text, g_array_index(assignments, OrrAssignment, i).variable);
        orr_sum_append(g_string_append(text, " := "),
                       g_array_index(assignments, OrrAssignment, i).value);
        g_string_append(text, "; ");
    }
    g_free(arc->guard);
    g_free(arc->assignments);
    arc->guard = orr_formula_print(guard, flags | ORR_PRINT_GUARD);
    arc->assignments = g_string_free(text, text->len == 0);
}

static void test_arcs(void)
{
    for (guint seed = 0; seed < fixture_rounds(100); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autoptr(NaiveGraph) before = naive_graph_new(document);

        for (guint a = 0; a < document->automata->len; a++) {
            const GPtrArray *arcs = orr_document_edit_automaton(document, a)->arcs;
            for (guint i = 0; i < arcs->len; i++)
                reprint_arc(arcs->pdata[i], styles[i % G_N_ELEMENTS(styles)]);
        }
        orr_system_unref(fixture_compile(document));
        g_autoptr(NaiveGraph) after = naive_graph_new(document);
        g_assert_cmpuint(after->states->len, ==, before->states->len);
        for (guint state = 0; state < before->states->len; state++) {
            const GArray *one = before->successors->pdata[state],
                         *other = after->successors->pdata[state];
            g_assert_cmpuint(naive_graph_find(after, before->states->pdata[state]), ==, state);
            g_assert_cmpmem(one->data, one->len * sizeof(guint), other->data,
                            other->len * sizeof(guint));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/printer/formulas", test_formulas);
    g_test_add_func("/printer/arcs", test_arcs);
    return g_test_run();
}
