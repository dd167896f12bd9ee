/* Bounds and conflicts are warned of just where they can happen, and the runs show them. */
#include "core/analysis/demonstration.h"
#include "core/simulate/run.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

static void assert_shows(const NaiveGraph *naive, const OrrProblem *problem, const OrrTrace *trace)
{
    guint last = trace->n_steps - 2;
    g_autoptr(OrrSteps) steps = orr_steps_new(trace->system, orr_trace_get_slots(trace, last),
                                              orr_trace_get_picked(trace, last));
    g_autofree guint *choices = g_new0(guint, trace->system->n_slots);
    gboolean shown = FALSE;

    g_assert_cmpuint(naive_graph_find(naive, orr_trace_get_slots(trace, 0)), ==, 0);
    for (guint i = 0; i <= last; i++)
        g_assert_true(
            naive_graph_can_step(naive, naive_graph_find(naive, orr_trace_get_slots(trace, i)),
                                 naive_graph_find(naive, orr_trace_get_slots(trace, i + 1)),
                                 orr_trace_get_picked(trace, i)));
    do {
        g_autoptr(GArray) writes = orr_steps_dup_writes(steps, choices);
        g_autofree OrrStep *step = orr_step_new(steps, ORR_NOT_FOUND, choices);
        gboolean taken = naive_graph_find(naive, step->targets) ==
                         naive_graph_find(naive, orr_trace_get_slots(trace, last + 1));
        for (guint i = 0; taken && i < writes->len; i++) {
            OrrWrite write = g_array_index(writes, OrrWrite, i);
            shown |= (problem->kind == ORR_PROBLEM_OVERFLOW ? write.overflows : write.contested) &&
                     g_str_equal(orr_scope_get_number(naive->scope, write.slot)->variable->name,
                                 problem->detail);
        }
    } while (!shown && orr_steps_advance(steps, choices));
    g_assert_true(shown);
}

static GPtrArray *audit(const OrrSystem *system, OrrEngineKind engine, GPtrArray *problems)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    return orr_audit_assignments(graph, engine, problems);
}

static gboolean is_parallel(const OrrDocument *document, OrrId id, OrrId other_id)
{
    const OrrArc *arc = orr_document_find(document, id).element,
                 *other = orr_document_find(document, other_id).element;
    return arc->from == other->from && arc->to == other->to &&
           g_str_equal(arc->assignments, other->assignments);
}

static void assert_subjects(const OrrDocument *document, const GPtrArray *problems,
                            OrrProblemKind kind, GHashTable *expected)
{
    g_autoptr(GList) arcs = g_hash_table_get_keys(expected);

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        g_assert_true(problem->kind != kind ||
                      g_hash_table_contains(expected, GUINT_TO_POINTER(problem->subject)));
    }
    for (const GList *arc = arcs; arc; arc = arc->next) {
        gboolean warned = FALSE;
        for (guint i = 0; i < problems->len; i++) {
            const OrrProblem *problem = problems->pdata[i];
            warned |= problem->kind == kind &&
                      is_parallel(document, problem->subject, GPOINTER_TO_UINT(arc->data));
        }
        g_assert_true(warned);
    }
}

static void test_against_naive(void)
{
    guint n_conflicting = 0, n_overflowing = 0;

    for (guint seed = 0; seed < fixture_rounds(200); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autoptr(GPtrArray) problems = orr_problems_new(), others = orr_problems_new();
        g_autoptr(GPtrArray) explicit = audit(system, ORR_ENGINE_EXPLICIT, problems);
        g_autoptr(GPtrArray) symbolic = audit(system, ORR_ENGINE_SYMBOLIC, others);

        assert_subjects(document, problems, ORR_PROBLEM_OVERFLOW, naive->overflowing);
        assert_subjects(document, problems, ORR_PROBLEM_CONFLICT, naive->conflicting);
        g_assert_cmpuint(others->len, ==, problems->len);
        assert_subjects(document, others, ORR_PROBLEM_OVERFLOW, naive->overflowing);
        assert_subjects(document, others, ORR_PROBLEM_CONFLICT, naive->conflicting);
        for (guint i = 0; i < problems->len; i++) {
            const OrrTrace *one = orr_demonstrations_find(explicit, problems->pdata[i]);
            const OrrTrace *other = orr_demonstrations_find(symbolic, others->pdata[i]);
            assert_shows(naive, problems->pdata[i], one);
            assert_shows(naive, others->pdata[i], other);
            g_assert_cmpuint(one->n_steps, ==, other->n_steps);
        }
        n_conflicting += g_hash_table_size(naive->conflicting) > 0;
        n_overflowing += g_hash_table_size(naive->overflowing) > 0;
    }
    g_assert_cmpuint(MIN(n_conflicting, n_overflowing), >, 20);
}

/* Sixty switches that flip freely are too many to list. Only the counter's last step goes wrong. */
static void test_among_very_many_states(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='2'><automaton name='S' index='i' from='1' to='60' "
                     "initial='a'><input name='x[i]'/>"
                     "<state name='a'/><state name='b'/><arc from='a' to='b' guard='x[i]'/><arc "
                     "from='b' to='a' guard='x[i]'/></automaton>"
                     "<automaton name='C' initial='c'><variable name='n' from='0' "
                     "to='30'/><variable name='m' from='0' to='9'/><state name='c'/>\n"
                     "<arc from='c' to='c' guard='S[7].b * m &lt; 9' do='m := m + 1'/>\n<arc "
                     "from='c' to='c' guard='S[9].b' do='n := n + 1'/></automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GPtrArray) demonstrations = audit(system, ORR_ENGINE_AUTO, problems);

    g_assert_cmpuint(problems->len, ==, 1);
    const OrrProblem *problem = problems->pdata[0];
    g_assert_cmpuint(problem->line, ==, 3);
    g_assert_nonnull(
        strstr(problem->message, "can assign 31 to “n”, which stops at its bound of 30"));
    g_assert_cmpuint(orr_demonstrations_find(demonstrations, problem)->n_steps, ==, 33);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/demonstrations/against-naive", test_against_naive);
    g_test_add_func("/demonstrations/very-many-states", test_among_very_many_states);
    return g_test_run();
}
