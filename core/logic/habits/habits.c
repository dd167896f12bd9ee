#include "core/logic/habits/habits.h"

#include "core/logic/formula.h"
#include "core/logic/habits/chunks.h"
#include "core/logic/habits/spellings.h"

#include <glib/gi18n.h>

/* Nobody types more, and the rewriting is quadratic. */
#define MAX_BYTES 2000

typedef struct {
    gboolean uppaal; /* whose words "not", "and", "or" and "imply" bind in a way of their own */
    gboolean nusmv;  /* where <-> binds more tightly than -> */
} Dialect;

static gboolean is(const GPtrArray *chunks, guint index, OrrChunkKind kind)
{
    return orr_chunks_peek(chunks, index)->kind == kind;
}

static gboolean reads(const GPtrArray *chunks, guint index, const char *text)
{
    return g_str_equal(orr_chunks_peek(chunks, index)->text, text);
}

/* The first chunk from an index on with a kind in that range, or else the length. */
static guint find(const GPtrArray *chunks, guint from, OrrChunkKind lowest, OrrChunkKind highest)
{
    while (from < chunks->len && (orr_chunks_peek(chunks, from)->kind < lowest ||
                                  orr_chunks_peek(chunks, from)->kind > highest))
        from++;
    return from;
}

static gboolean has(const GPtrArray *chunks, OrrChunkKind kind)
{
    return find(chunks, 0, kind, kind) < chunks->len;
}

static gboolean is_word(const GPtrArray *chunks, guint index, OrrChunkKind kind)
{
    return is(chunks, index, kind) && orr_chunks_peek(chunks, index)->worded;
}

static gboolean has_sign(const GPtrArray *chunks, OrrChunkKind kind)
{
    for (guint i = 0; i < chunks->len; i++)
        if (is(chunks, i, kind) && !is_word(chunks, i, kind))
            return TRUE;
    return FALSE;
}

/* Whether the other tool may group the operators of one pair of brackets otherwise than we do. */
static gboolean is_doubtful(const GPtrArray *chunks, Dialect dialect)
{
    guint n = chunks->len, query = find(chunks, 0, ORR_CHUNK_QUERY, ORR_CHUNK_QUERY);
    guint implication = find(chunks, 0, ORR_CHUNK_IMPLIES, ORR_CHUNK_IMPLIES);

    if ((dialect.nusmv && implication < n && has(chunks, ORR_CHUNK_IFF)) ||
        (has(chunks, ORR_CHUNK_XOR) && has(chunks, ORR_CHUNK_UNTIL)) ||
        find(chunks, find(chunks, query, ORR_CHUNK_UNTIL, ORR_CHUNK_BINDING), ORR_CHUNK_QUERY,
             ORR_CHUNK_QUERY) < n)
        return TRUE;
    for (guint i = 0; dialect.uppaal && i < n; i++) {
        gboolean signed_or = has_sign(chunks, ORR_CHUNK_OR);

        if ((is_word(chunks, i, ORR_CHUNK_NOT) && (signed_or || has_sign(chunks, ORR_CHUNK_AND))) ||
            (is_word(chunks, i, ORR_CHUNK_AND) && signed_or) ||
            (i > implication &&
             (is_word(chunks, i, ORR_CHUNK_OR) || is(chunks, i, ORR_CHUNK_IMPLIES))))
            return TRUE;
    }
    return FALSE;
}

/* "P(1).q" becomes "P[1].q". */
static void rewrite_instances(GPtrArray *chunks)
{
    for (guint i = 1; i < chunks->len; i++)
        if (reads(chunks, i, "(") && is(chunks, i - 1, ORR_CHUNK_NAME) &&
            is(chunks, i + 1, ORR_CHUNK_DOT))
            orr_chunk_set(chunks->pdata[i], ORR_CHUNK_GROUP, "[");
}

/* The first chunk of an atom such as "P[1].b", given its last. */
static guint find_atom_start(const GPtrArray *chunks, guint last)
{
    while (last > 0 && (reads(chunks, last, "[") || is(chunks, last, ORR_CHUNK_DOT) ||
                        is(chunks, last - 1, ORR_CHUNK_DOT)))
        last--;
    return last;
}

/* "p = TRUE" becomes "p", and "p = FALSE" becomes "!p". */
static void rewrite_truths(GPtrArray *chunks)
{
    for (guint i = chunks->len; i-- > 1;) {
        if (!is(chunks, i, ORR_CHUNK_EQUALITY) || !is(chunks, i + 1, ORR_CHUNK_TRUTH))
            continue;
        gboolean unequal = orr_chunks_peek(chunks, i)->text[0] != '=';
        gboolean negated = unequal == reads(chunks, i + 1, "true");

        g_ptr_array_remove_range(chunks, i, 2);
        if (negated)
            orr_chunks_insert(chunks, find_atom_start(chunks, i - 1), ORR_CHUNK_NOT, "!");
    }
}

/* "E(F p)" becomes "E F (p)", unless more stands within the brackets than that one operator has. */
static void lift_path(GPtrArray *chunks, guint group)
{
    OrrChunk *chunk = chunks->pdata[group];
    GPtrArray *inside = chunk->inside;

    if (!is(inside, 0, ORR_CHUNK_PATH) || orr_chunks_peek(inside, 0)->text[1] ||
        find(inside, 0, ORR_CHUNK_UNTIL, ORR_CHUNK_BINDING) < inside->len)
        return;
    g_ptr_array_ref(inside);
    g_ptr_array_remove_index(chunks, group);
    while (inside->len > 0)
        g_ptr_array_insert(chunks, (int)group, g_ptr_array_steal_index(inside, inside->len - 1));
    g_ptr_array_unref(inside);
}

/* Joins each quantifier over paths to its operator. */
static void rewrite_quantifiers(GPtrArray *chunks)
{
    for (guint i = chunks->len; i-- > 0;) {
        if (!is(chunks, i, ORR_CHUNK_QUANTIFIER))
            continue;
        char name[3] = {reads(chunks, i, "A") || reads(chunks, i, "∀") ? 'A' : 'E'};

        if (is(chunks, i + 1, ORR_CHUNK_GROUP)) {
            orr_chunk_set(chunks->pdata[i], ORR_CHUNK_QUANTIFIER, name);
            lift_path(chunks, i + 1);
        }
        if (is(chunks, i + 1, ORR_CHUNK_QUERY))
            orr_chunks_bracket(chunks, i + 2, chunks->len);
        else if (!is(chunks, i + 1, ORR_CHUNK_PATH) || orr_chunks_peek(chunks, i + 1)->text[1])
            continue;
        name[1] = orr_chunks_peek(chunks, i + 1)->text[0];
        orr_chunk_set(chunks->pdata[i], ORR_CHUNK_PATH, name);
        g_ptr_array_remove_index(chunks, i + 1);
    }
}

/* "p xor q" becomes "!(p <=> q)". It binds as "or" does, and groups to the left. */
static void rewrite_xors(GPtrArray *chunks)
{
    for (guint i; (i = find(chunks, 0, ORR_CHUNK_XOR, ORR_CHUNK_XOR)) < chunks->len;) {
        guint start = i;

        while (start > 0 && orr_chunks_peek(chunks, start - 1)->kind < ORR_CHUNK_IMPLIES)
            start--;
        orr_chunk_set(chunks->pdata[i], ORR_CHUNK_IFF, "<=>");
        orr_chunks_bracket(chunks, start, find(chunks, i + 1, ORR_CHUNK_OR, ORR_CHUNK_BINDING));
        orr_chunks_insert(chunks, start, ORR_CHUNK_NOT, "!");
    }
}

/* "p --> q" becomes "AG (p => AF q)". In any other place than the top it is left to be refused. */
static void rewrite_leads_to(GPtrArray *chunks)
{
    guint i = find(chunks, 0, ORR_CHUNK_LEADS_TO, ORR_CHUNK_LEADS_TO);

    if (i == chunks->len)
        return;
    orr_chunks_bracket(chunks, i + 1, chunks->len);
    orr_chunks_insert(chunks, i + 1, ORR_CHUNK_PATH, "AF");
    orr_chunk_set(chunks->pdata[i], ORR_CHUNK_IMPLIES, "=>");
    if (find(chunks, 0, ORR_CHUNK_IMPLIES, ORR_CHUNK_BINDING) < i)
        orr_chunks_bracket(chunks, 0, i);
    orr_chunks_bracket(chunks, 0, chunks->len);
    orr_chunks_insert(chunks, 0, ORR_CHUNK_PATH, "AG");
}

static gboolean rewrite(GPtrArray *chunks, Dialect dialect)
{
    if (is_doubtful(chunks, dialect))
        return FALSE;
    for (guint i = 0; i < chunks->len; i++)
        if (is(chunks, i, ORR_CHUNK_GROUP) && !rewrite(orr_chunks_peek(chunks, i)->inside, dialect))
            return FALSE;
    rewrite_instances(chunks);
    rewrite_truths(chunks);
    rewrite_quantifiers(chunks);
    return TRUE;
}

/* This comes after the rest, when every operator's reach is marked by brackets. */
static void rewrite_all_xors(GPtrArray *chunks)
{
    for (guint i = 0; i < chunks->len; i++)
        if (is(chunks, i, ORR_CHUNK_GROUP))
            rewrite_all_xors(orr_chunks_peek(chunks, i)->inside);
    rewrite_xors(chunks);
}

/* Takes off NuSMV's keyword, with any "NAME n :=". Returns whether there was one. */
static gboolean take_keyword(GPtrArray *chunks, gboolean *invariant)
{
    static const char *const keywords[] = {"SPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC", NULL};

    if (!g_strv_contains(keywords, orr_chunks_peek(chunks, 0)->text) || chunks->len < 2 ||
        orr_chunks_peek(chunks, 1)->kind >= ORR_CHUNK_UNTIL)
        return FALSE;
    *invariant = reads(chunks, 0, "INVARSPEC");
    g_ptr_array_remove_range(chunks, 0, reads(chunks, 1, "NAME") && reads(chunks, 3, ":=") ? 4 : 1);
    return TRUE;
}

static gboolean parses(const char *text, OrrSyntax syntax)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) tree = orr_formula_parse_within(text, syntax, NULL, problems);

    return tree != NULL;
}

gboolean orr_formula_is_meant_as_branching(const char *text)
{
    return parses(text, ORR_SYNTAX_FORMULA) && !parses(text, ORR_SYNTAX_LTL);
}

static gboolean has_same_tokens(const char *text, const char *other)
{
    OrrLexer a, b;
    OrrToken token;

    orr_lexer_init(&a, text, ORR_SYNTAX_LTL);
    orr_lexer_init(&b, other, ORR_SYNTAX_LTL);
    do {
        token = orr_lexer_next(&a);
        OrrToken twin = orr_lexer_next(&b);
        guint length = token.span.end - token.span.start;

        if (token.kind != twin.kind ||
            (orr_token_is_name(token) &&
             (length != twin.span.end - twin.span.start ||
              strncmp(text + token.span.start, other + twin.span.start, length) != 0)))
            return FALSE;
    } while (token.kind != ORR_TOKEN_EOF);
    return TRUE;
}

static char *translate(const char *text, const OrrScope *scope, Dialect *dialect)
{
    if (strlen(text) > MAX_BYTES || !g_utf8_validate(text, -1, NULL))
        return NULL;

    g_autofree char *respelled = orr_spellings_dup_replaced(text);
    g_autoptr(GPtrArray) chunks = orr_chunks_parse(respelled, scope);
    gboolean invariant = FALSE;

    if (!chunks)
        return NULL;
    if (reads(chunks, chunks->len - 1, ";"))
        g_ptr_array_remove_index(chunks, chunks->len - 1);
    dialect->nusmv = take_keyword(chunks, &invariant);
    dialect->uppaal = has(chunks, ORR_CHUNK_QUERY) || has(chunks, ORR_CHUNK_LEADS_TO);
    if ((has(chunks, ORR_CHUNK_QUERY) && has(chunks, ORR_CHUNK_LEADS_TO)) ||
        !rewrite(chunks, *dialect))
        return NULL;
    rewrite_leads_to(chunks);
    rewrite_all_xors(chunks);
    if (invariant) {
        orr_chunks_bracket(chunks, 0, chunks->len);
        orr_chunks_insert(chunks, 0, ORR_CHUNK_PATH, "AG");
    }

    g_autofree char *ours = orr_chunks_print(chunks);
    return !has_same_tokens(text, ours) &&
                   (parses(ours, ORR_SYNTAX_FORMULA) || parses(ours, ORR_SYNTAX_LTL))
               ? g_steal_pointer(&ours)
               : NULL;
}

void orr_habits_offer(const char *text, const OrrScope *scope, GPtrArray *problems, guint first)
{
    Dialect dialect = {FALSE};
    g_autofree char *ours = translate(text, scope, &dialect);

    if (!ours)
        return;
    g_ptr_array_set_size(problems, (int)first);

    gboolean unfair = (dialect.nusmv || dialect.uppaal) && !orr_formula_is_meant_as_ltl(ours);
    OrrProblem *problem = orr_problems_add(
        problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_SYNTAX,
        unfair
            ? _("Here that is written “%s”. To count all paths, as NuSMV and UPPAAL do, check it "
                "under ctl.")
            : _("Here that is written “%s”."),
        ours);
    orr_problem_set_text(problem, text, (OrrSpan){0, strlen(text)});
    problem->suggestion = g_steal_pointer(&ours);
}
