#include "core/explain/caveat.h"
#include "tests/core/explain/case.h"
#include "tests/support/fixtures.h"

typedef struct {
    const char *formula;
    const char *words; /* of the one caveat of the kind, or NULL if there must be none */
    const char *suggestion;
} Row;

static GPtrArray *find(const Case *checked, OrrSemantics semantics)
{
    return orr_caveats_new(checked->graph, checked->query, semantics, ORR_ENGINE_AUTO,
                           ORR_INITIAL_STATE, checked->evidence->holds);
}

static void assert_rows(OrrCaveatKind kind, OrrSemantics semantics, const Row *rows)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    for (; rows->formula; rows++) {
        g_test_message("%s", rows->formula);
        g_auto(Case) checked = case_check(system, rows->formula, semantics, NULL);
        g_autoptr(GPtrArray) caveats = find(&checked, semantics);
        guint n_of_kind = 0;
        for (guint i = 0; i < caveats->len; i++) {
            const OrrCaveat *caveat = caveats->pdata[i];
            if (caveat->kind != kind)
                continue;
            n_of_kind++;
            g_test_message("%s", caveat->text);
            g_assert_true(rows->words && strstr(caveat->text, rows->words));
            g_assert_cmpstr(caveat->suggestion, ==, rows->suggestion);
        }
        g_assert_cmpuint(n_of_kind, ==, rows->words != NULL);
    }
}

static void test_vacuity(void)
{
    static const Row rows[] = {
        {"AG (call * resp => AF 0)", "“call * resp” is never true, in any reachable state"},
        {"AG (call => resp => 0)", "“call * resp” is never true"},
        {"AG (call => AX (call => 0))", "“call” is never true where it is asked"},
        {"wait_servX: AG (call => AF resp)", "“call” is never true where it is asked"},
        {"!AG (call * resp => 0)", "never true"},
        {"forall s in S; s: in CYC(s) * resp => 0", "never true"},
        {"forall s in {| call * resp |}; s: 0", "the set {| call * resp |} is empty"},
        {"forall s in {wait_idle}; forall t in END(s); t: 0", "the set END(s) is empty"},
        {"exists s in {}; s: 1", "is false whatever its body says"},
        {"wait_idle: AX[CLIENT] 0", "CLIENT never moves"},
        {"wait_idle: EX[CLIENT] 1", "CLIENT never moves"},
        {"AG (call => AX in CLIENT.wait)"},
        {"forall s in GS; s: call => !resp"},
        {"forall s in GS; forall t in END(s); t: 1"},
        {"AX[CLIENT] call"},
        /* The empty antecedent did not bring the verdict about. */
        {"AG (call * resp => 0) * AG call"},
        {NULL},
    };
    assert_rows(ORR_CAVEAT_VACUOUS, ORR_SEMANTICS_QSCTL, rows);
    assert_rows(ORR_CAVEAT_STUCK, ORR_SEMANTICS_QSCTL,
                (const Row[]){
                    {"AG (CLIENT.wait => AX[CLIENT] CLIENT.work)", "CLIENT can never move again"},
                    {"AG (CLIENT.req => AX[CLIENT] CLIENT.wait)"},
                    {NULL},
                });
}

static void test_fairness(void)
{
    static const Row rows[] = {
        {"AF call", "holds only if CLIENT does not stay in work for ever. Otherwise the system can "
                    "stay for ever in work_idle"},
        {"A(!resp U call)", "holds only if"},
        {"EG !call", "fails only if"},
        {"AG (call => AF CLIENT.wait)"},
        {"AG (call => AF resp)"},
        {"AX !in init"},
        {NULL},
    };
    assert_rows(ORR_CAVEAT_FAIRNESS, ORR_SEMANTICS_QSCTL, rows);
    assert_rows(ORR_CAVEAT_FAIRNESS, ORR_SEMANTICS_CTL,
                (const Row[]){{"AF call", "would hold if CLIENT"}, {"AF resp"}, {NULL}});
    assert_rows(ORR_CAVEAT_EARS, ORR_SEMANTICS_QSCTL,
                (const Row[]){{"AX !in init", "leaving out ears"}, {"EX call"}, {NULL}});
}

static void test_shapes(void)
{
    static const Row rows[] = {
        {"EF (call => resp)", "directly under EF", "EF (call * resp)"},
        {"AG EF (call => resp)", "directly under EF", "EF (call * resp)"},
        {"exists s in GS; s: call => resp", "directly under", "exists s in GS; s: call * resp"},
        {"AG call => AF resp", "read as “(AG call) => (AF resp)”", "AG (call => AF resp)"},
        {"EF call * resp", "read as “(EF call) * resp”", "EF (call * resp)"},
        {"call => AF resp", "initial state alone", "AG (call => AF resp)"},
        {"forall s in S; AF resp", "never uses its variable s", "forall s in S; s: AF resp"},
        {"(AG call) => resp"},
        {"AG AF call => AG AF resp"},
        {"EF call * EF resp"},
        {"AG (EF resp => !respx)"},
        {"AG (call => AF resp)"},
        {"forall s in S; EF in s"},
        {NULL},
    };
    assert_rows(ORR_CAVEAT_SHAPE, ORR_SEMANTICS_QSCTL, rows);
}

static void test_stop_is_no_vacuity(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_auto(Case) checked = case_check(system, "EF (call * (resp => 0))", ORR_SEMANTICS_QSCTL,
                                      &(OrrLimits){.max_states = 5});
    g_autoptr(GPtrArray) caveats = find(&checked, ORR_SEMANTICS_QSCTL);
    g_assert_cmpuint(caveats->len, ==, 1);
    g_assert_cmpint(((OrrCaveat *)caveats->pdata[0])->kind, ==, ORR_CAVEAT_UNFINISHED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/caveats/vacuity", test_vacuity);
    g_test_add_func("/caveats/fairness", test_fairness);
    g_test_add_func("/caveats/shapes", test_shapes);
    g_test_add_func("/caveats/stop-is-no-vacuity", test_stop_is_no_vacuity);
    return g_test_run();
}
