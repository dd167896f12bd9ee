#include "core/logic/formula.h"
#include "tests/core/logic/sample.h"
#include "tests/support/fixtures.h"

typedef OrrFormula *(*Parse)(const char *text, GPtrArray *problems);

static OrrFormula *parse_valid(Parse parse, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrFormula *formula = parse(text, problems);
    fixture_assert_no_errors(problems);
    g_assert_nonnull(formula);
    return formula;
}

static OrrProblem *parse_invalid(Parse parse, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_assert_null(parse(text, problems));
    g_assert_cmpuint(problems->len, ==, 1);
    return orr_problem_copy(problems->pdata[0]);
}

static void assert_prints(Parse parse, const char *text, OrrPrintFlags flags, const char *expected)
{
    g_autoptr(OrrFormula) formula = parse_valid(parse, text);
    g_autofree char *printed = orr_formula_print(formula, flags);
    g_assert_cmpstr(printed, ==, expected);
}

static void test_spellings(void)
{
    static const char *const cases[][2] = {
        {"~a ∧ ¬b & not c && d and e", "!a * !b * !c * d * e"},
        {"a | b || c ∨ d or e", "a + b + c + d + e"},
        {"a -> b ⇒ c → d", "a => b => c => d"},
        {"a <-> b ⇔ c ↔ d", "a <=> b <=> c <=> d"},
        {"true+false", "1 + 0"},
        {"A[p W q] * E(p Uw q) * E [p U q]", "A(p Uw q) * E(p Uw q) * E(p U q)"},
        {"∀s∈{};∃t∈FUT(s);t:∈s", "forall s in {}; exists t in FUT(s); t: in s"},
        {"in{|a|b|}", "in {| a + b |}"},
        {"A.q", "in A.q"},
        {"AG\u00A0(p\u202F=>\u200B q)\n", "AG (p => q)"},
        {"in A.“Red light” * B.„a \\\"b”", "in A.\"Red light\" * in B.\"a \\\"b\""},
        {"A.\"“q” \\\\\"", "in A.\"“q” \\\\\""},
        {"z\u0307o\u0301łte", "żółte"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_prints(orr_formula_parse, cases[i][0], ORR_PRINT_PLAIN, cases[i][1]);
    assert_prints(orr_formula_parse, "forall s in GS; !a * b + c => d <=> e", ORR_PRINT_SYMBOLS,
                  "∀s ∈ GS; ¬a ∧ b ∨ c ⇒ d ⇔ e");
}

static void test_keywords_in_their_place(void)
{
    static const char *const cases[] = {
        "E",
        "E(E U A)",
        "A(U U U)",
        "A(W Uw Uw)",
        "A(AX[B] U U p)",
        "A(in U U in W)",
        "in A.init * in A.not * in 1.0 * in AG.in * in or.and",
        "AX[in] EX[1] FUT",
        "in FUT * in FUT(FUT)",
        "in @(and, or, 1, AG)",
        "in {not, in, @(a, b), AG}",
        "1: AG: not: p",
        "forall in in in; in: in in",
        "\"in\" * \"AG\" * \"1\" * \"not\"",
        "else",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_prints(orr_formula_parse, cases[i], ORR_PRINT_PLAIN, cases[i]);
}

static void test_grouping(void)
{
    static const char *const cases[][2] = {
        {"AG p => q", "(AG p) => q"},
        {"a + b * !c", "a + (b * !c)"},
        {"a => b => c", "a => (b => c)"},
        {"a <=> b <=> c", "(a <=> b) <=> c"},
        {"a => b <=> c + d", "(a => b) <=> (c + d)"},
        {"a * t: b + c", "a * (t: (b + c))"},
        {"!exists s in S; a * b", "!exists s in S; (a * b)"},
        {"AX[A] p * q", "(AX[A] p) * q"},
        {"A(t: p U q + r)", "A(t: p U q + r)"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_prints(orr_formula_parse, cases[i][0], ORR_PRINT_GROUPED, cases[i][1]);
}

static void test_guards_and_sets(void)
{
    assert_prints(orr_formula_parse_guard, " else ", ORR_PRINT_GUARD, "else");
    assert_prints(orr_formula_parse_guard, "AG and (in or not E)", ORR_PRINT_GUARD,
                  "AG * (in + !E)");
    assert_prints(orr_formula_parse_guard, "AG", ORR_PRINT_PLAIN, "\"AG\"");
    assert_prints(orr_formula_parse_set, "END(@(a,b))", ORR_PRINT_PLAIN, "END(@(a, b))");
    assert_prints(orr_formula_parse_set, "AG", ORR_PRINT_PLAIN, "AG");

    g_autofree char *symbols = orr_lexer_dup_with_symbols("not nota && (b|!c", ORR_SYNTAX_GUARD);
    g_assert_cmpstr(symbols, ==, "¬nota ∧ (b∨¬c");
}

static void test_errors(void)
{
    static const struct {
        Parse parse;
        const char *text, *marked, *words, *suggestion;
    } cases[] = {
        {orr_formula_parse, "", "", "empty"},
        {orr_formula_parse, "AG (p => q", "", "“)” is missing", ")"},
        {orr_formula_parse, "A(p U q]", "]", "Expected “)”", ")"},
        {orr_formula_parse, "p)", ")", "closes no bracket"},
        {orr_formula_parse, "p q", "q", "operator"},
        {orr_formula_parse, "ag (p)", "ag", "case-sensitive", "AG"},
        {orr_formula_parse, "a AND b", "AND", "case-sensitive", "and"},
        {orr_formula_parse, "e[p U q]", "e", "case-sensitive", "E"},
        {orr_formula_parse, "A(p uw q)", "uw", "case-sensitive", "Uw"},
        {orr_formula_parse, "in fut(t)", "fut", "case-sensitive", "FUT"},
        {orr_formula_parse, "AGEF p", "AGEF", "not an operator", "AG EF"},
        {orr_formula_parse, "A G p", "A G", "not an operator", "AG"},
        {orr_formula_parse, "F p", "F", "“AF” for all, or “EF” for some"},
        {orr_formula_parse, "p /\\ q", "/\\", "not an operator", "*"},
        {orr_formula_parse_guard, "p \\lor q", "\\lor", "not an operator", "+"},
        {orr_formula_parse, "AG [] p", "[]", "“AG” for all, or “EG” for some"},
        {orr_formula_parse, "p * ◇ q", "◇", "“AF” for all, or “EF” for some"},
        {orr_formula_parse, "p ^ q", "^", "exclusive or"},
        {orr_formula_parse, "p --> q", "-->", "AG (p => AF q)"},
        {orr_formula_parse, "p U q", "U", "within “A(…)”"},
        {orr_formula_parse, "A(p)", ")", "“U” or “Uw”"},
        {orr_formula_parse, "AG[A] p", "p", "Only AX and EX"},
        {orr_formula_parse, "forall s in S: p", ":", "Expected “;”", ";"},
        {orr_formula_parse, "in A.Red light", "light", "double quotes"},
        {orr_formula_parse, "in A.\"Red", "\"Red", "never closed"},
        {orr_formula_parse, "in @()", ")", "local state"},
        {orr_formula_parse, "p * \xFF", "\xFF", "UTF-8"},
        {orr_formula_parse, "p \x01", "\x01", "U+0001"},
        {orr_formula_parse_guard, " ", "", "Write “1”"},
        {orr_formula_parse_guard, "!call * ", "", "must follow “*”"},
        {orr_formula_parse_guard, "a * else", "else", "stands alone"},
        {orr_formula_parse_guard, "else + a", "+", "stands alone"},
        {orr_formula_parse_guard, "n := 1", ":=", "assigns"},
        {orr_formula_parse_guard, "n - 1", "", "not a condition"},
        {orr_formula_parse_guard, "n < (m + 1)", "(", "square brackets"},
        {orr_formula_parse_guard, "go * !in P1.wait", "P1", "without “in”"},
        {orr_formula_parse_guard, "(a).b", ".", "in a guard"},
        {orr_formula_parse_guard, "2nd", "2nd", "digit"},
        {orr_formula_parse_guard, "NOT a", "NOT", "case-sensitive", "not"},
        {orr_formula_parse_set, "a * b", "*", "{| formula |}"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrProblem) problem = parse_invalid(cases[i].parse, cases[i].text);
        g_autofree char *marked = sample_dup_marked(problem);
        g_test_message("%s", problem->message);
        g_assert_nonnull(strstr(problem->message, cases[i].words));
        g_assert_cmpstr(marked, ==, cases[i].marked);
        g_assert_cmpstr(problem->suggestion, ==, cases[i].suggestion);
    }
}

static void test_nesting_limit(void)
{
    static const char *const levels[][2] = {
        {"(", ")"},
        {"!", ""},
        {"AG ", ""},
        {"AX[A] ", ""},
        {"t: ", ""},
        {"A(p U ", ")"},
        {"forall s in S; ", ""},
        {"in {| ", " |}"},
        {"a <=> b => c + d * (", ")"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        g_autofree char *deepest = sample_nest(levels[i][0], "p", levels[i][1], ORR_MAX_NESTING);
        orr_formula_free(parse_valid(orr_formula_parse, deepest));
        g_autofree char *deeper = sample_nest(levels[i][0], deepest, levels[i][1], 1);
        g_autoptr(OrrProblem) problem = parse_invalid(orr_formula_parse, deeper);
        g_assert_cmpint(problem->kind, ==, ORR_PROBLEM_LIMIT);
        g_assert_nonnull(strstr(problem->message, "500"));
    }
}

static void test_flat_chains(void)
{
    static const char *const links[] = {"(p) * ", "!p + ", "AG p => ", "(t: p) <=> "};
    for (gsize i = 0; i < G_N_ELEMENTS(links); i++) {
        g_autofree char *text = sample_nest(links[i], "p", "", 20000);
        g_autoptr(OrrFormula) formula = parse_valid(orr_formula_parse, text);
        g_assert_cmpuint(formula->n_operands, ==, 20001);
    }
}

static void test_spans(void)
{
    g_autoptr(OrrFormula) formula = parse_valid(orr_formula_parse, " (a) * in \"ż\".q ");
    g_assert_cmpmem(&formula->span, sizeof(OrrSpan), (&(OrrSpan){1, 16}), sizeof(OrrSpan));
    g_assert_cmpuint(formula->operands[0]->span.start, ==, 2);
    g_assert_cmpuint(formula->operands[1]->name_span.start, ==, 10);
    g_assert_cmpuint(formula->operands[1]->name_span.end, ==, 14);
    g_assert_cmpuint(formula->operands[1]->local_span.start, ==, 15);
}

static char *dup_random_name(GRand *rand)
{
    static const char *const names[] = {
        "p",   "A",  "E",  "U", "W",   "AG",   "in", "not",  "or",   "1",   "forall",
        "FUT", "GS", "żó", "_", "a b", "\"\\", "”",  "init", "else", "a.b", "|}",
    };
    return g_strdup(names[g_rand_int_range(rand, 0, G_N_ELEMENTS(names))]);
}

static OrrFormula *random_named(GRand *rand, OrrOp op)
{
    OrrFormula *node = orr_formula_new(op);
    node->name = dup_random_name(rand);
    return node;
}

static OrrFormula *random_state(GRand *rand)
{
    if (g_rand_boolean(rand))
        return random_named(rand, ORR_OP_NAME);
    OrrFormula *node = orr_formula_new(ORR_OP_GLOBAL);
    for (int n = g_rand_int_range(rand, 1, 4); n > 0; n--)
        orr_formula_add_operand(node, random_named(rand, ORR_OP_NAME));
    return node;
}

static OrrFormula *random_formula(GRand *rand, guint depth);

static OrrFormula *random_set(GRand *rand, guint depth)
{
    OrrOp op = g_rand_int_range(rand, ORR_OP_WHERE, ORR_OP_BEG + 1);
    if (op == ORR_OP_NAMED || op == ORR_OP_GS)
        return random_state(rand);
    OrrFormula *node = orr_formula_new(op);
    for (int n = op == ORR_OP_LIST ? g_rand_int_range(rand, 0, 3) : 1; n > 0; n--)
        orr_formula_add_operand(node, op == ORR_OP_WHERE ? random_formula(rand, depth)
                                                         : random_state(rand));
    return node;
}

static OrrFormula *random_formula(GRand *rand, guint depth)
{
    OrrOp op = g_rand_int_range(rand, 0, depth > 0 ? ORR_OP_AT + 1 : ORR_OP_IN);
    if (orr_formula_is(&(OrrFormula){op}, ORR_KIND_ATOM) && op != ORR_OP_TRUE &&
        op != ORR_OP_FALSE && op != ORR_OP_LOCAL && op != ORR_OP_IN)
        op = ORR_OP_SIGNAL;
    gboolean quantifies = op == ORR_OP_FORALL || op == ORR_OP_EXISTS;
    gboolean named = quantifies || op == ORR_OP_SIGNAL || op == ORR_OP_LOCAL ||
                     op == ORR_OP_AX_IN || op == ORR_OP_EX_IN;
    OrrFormula *node = named ? random_named(rand, op) : orr_formula_new(op);
    if (op == ORR_OP_LOCAL)
        node->local_name = dup_random_name(rand);
    if (op == ORR_OP_IN || quantifies)
        orr_formula_add_operand(node, random_set(rand, depth - 1));
    if (op == ORR_OP_AT)
        orr_formula_add_operand(node, random_state(rand));

    int n = orr_formula_is(node, ORR_KIND_UNTIL) ? 2 : !orr_formula_is(node, ORR_KIND_ATOM);
    if (orr_formula_is_chain(node))
        n = g_rand_int_range(rand, 2, 4);
    for (; n > 0; n--)
        orr_formula_add_operand(node, random_formula(rand, depth - 1));
    return node;
}

static gboolean is_same_tree(const OrrFormula *a, const OrrFormula *b)
{
    if (a->op != b->op || a->n_operands != b->n_operands || g_strcmp0(a->name, b->name) != 0 ||
        g_strcmp0(a->local_name, b->local_name) != 0)
        return FALSE;
    for (guint i = 0; i < a->n_operands; i++)
        if (!is_same_tree(a->operands[i], b->operands[i]))
            return FALSE;
    return TRUE;
}

static void test_round_trip(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint i = 0; i < fixture_rounds(10000); i++) {
        g_autoptr(OrrFormula) formula = random_formula(rand, i % 6);
        g_autofree char *text = orr_formula_print(formula, i % 2 ? ORR_PRINT_SYMBOLS : 0);
        g_autoptr(OrrFormula) again = parse_valid(orr_formula_parse, text);
        if (!is_same_tree(formula, again))
            g_error("parsed to another tree: %s", text);

        g_autofree char *grouped = orr_formula_print(formula, ORR_PRINT_GROUPED);
        assert_prints(orr_formula_parse, grouped, ORR_PRINT_GROUPED, grouped);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parser/spellings", test_spellings);
    g_test_add_func("/parser/keywords-in-their-place", test_keywords_in_their_place);
    g_test_add_func("/parser/grouping", test_grouping);
    g_test_add_func("/parser/guards-and-sets", test_guards_and_sets);
    g_test_add_func("/parser/errors", test_errors);
    g_test_add_func("/parser/nesting-limit", test_nesting_limit);
    g_test_add_func("/parser/flat-chains", test_flat_chains);
    g_test_add_func("/parser/spans", test_spans);
    g_test_add_func("/parser/round-trip", test_round_trip);
    return g_test_run();
}
