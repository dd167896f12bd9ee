#include "core/logic/habits/habits.h"

#include "core/logic/formula.h"
#include "core/logic/habits/pieces.h"
#include "core/logic/habits/spellings.h"

#include <glib/gi18n.h>

/* Nobody types more, and the rewriting is quadratic. */
#define MAX_BYTES 2000

typedef struct {
    gboolean uppaal; /* whose words "not", "and", "or" and "imply" bind in a way of their own */
    gboolean nusmv;  /* where <-> binds more tightly than -> */
} Dialect;

static gboolean is(const GPtrArray *pieces, guint index, OrrPieceKind kind)
{
    return orr_pieces_peek(pieces, index)->kind == kind;
}

static gboolean reads(const GPtrArray *pieces, guint index, const char *text)
{
    return g_str_equal(orr_pieces_peek(pieces, index)->text, text);
}

/* The first piece from an index on with a kind in that range, or else the length. */
static guint find(const GPtrArray *pieces, guint from, OrrPieceKind lowest, OrrPieceKind highest)
{
    while (from < pieces->len && (orr_pieces_peek(pieces, from)->kind < lowest ||
                                  orr_pieces_peek(pieces, from)->kind > highest))
        from++;
    return from;
}

static gboolean has(const GPtrArray *pieces, OrrPieceKind kind)
{
    return find(pieces, 0, kind, kind) < pieces->len;
}

static gboolean is_word(const GPtrArray *pieces, guint index, OrrPieceKind kind)
{
    return is(pieces, index, kind) && orr_pieces_peek(pieces, index)->worded;
}

static gboolean has_sign(const GPtrArray *pieces, OrrPieceKind kind)
{
    for (guint i = 0; i < pieces->len; i++)
        if (is(pieces, i, kind) && !is_word(pieces, i, kind))
            return TRUE;
    return FALSE;
}

/* Whether the other tool may group the operators of one pair of brackets otherwise than we do. */
static gboolean is_doubtful(const GPtrArray *pieces, Dialect dialect)
{
    guint n = pieces->len, query = find(pieces, 0, ORR_PIECE_QUERY, ORR_PIECE_QUERY);
    guint implication = find(pieces, 0, ORR_PIECE_IMPLIES, ORR_PIECE_IMPLIES);

    if ((dialect.nusmv && implication < n && has(pieces, ORR_PIECE_IFF)) ||
        (has(pieces, ORR_PIECE_XOR) && has(pieces, ORR_PIECE_UNTIL)) ||
        find(pieces, find(pieces, query, ORR_PIECE_UNTIL, ORR_PIECE_BINDING), ORR_PIECE_QUERY,
             ORR_PIECE_QUERY) < n)
        return TRUE;
    for (guint i = 0; dialect.uppaal && i < n; i++) {
        gboolean signed_or = has_sign(pieces, ORR_PIECE_OR);

        if ((is_word(pieces, i, ORR_PIECE_NOT) && (signed_or || has_sign(pieces, ORR_PIECE_AND))) ||
            (is_word(pieces, i, ORR_PIECE_AND) && signed_or) ||
            (i > implication &&
             (is_word(pieces, i, ORR_PIECE_OR) || is(pieces, i, ORR_PIECE_IMPLIES))))
            return TRUE;
    }
    return FALSE;
}

/* "P(1).q" becomes "P[1].q". */
static void rewrite_instances(GPtrArray *pieces)
{
    for (guint i = 1; i < pieces->len; i++)
        if (reads(pieces, i, "(") && is(pieces, i - 1, ORR_PIECE_NAME) &&
            is(pieces, i + 1, ORR_PIECE_DOT))
            orr_piece_set(pieces->pdata[i], ORR_PIECE_GROUP, "[");
}

/* The first piece of an atom such as "P[1].b", given its last. */
static guint find_atom_start(const GPtrArray *pieces, guint last)
{
    while (last > 0 && (reads(pieces, last, "[") || is(pieces, last, ORR_PIECE_DOT) ||
                        is(pieces, last - 1, ORR_PIECE_DOT)))
        last--;
    return last;
}

/* "p = TRUE" becomes "p", and "p = FALSE" becomes "!p". */
static void rewrite_truths(GPtrArray *pieces)
{
    for (guint i = pieces->len; i-- > 1;) {
        if (!is(pieces, i, ORR_PIECE_EQUALITY) || !is(pieces, i + 1, ORR_PIECE_TRUTH))
            continue;
        gboolean unequal = orr_pieces_peek(pieces, i)->text[0] != '=';
        gboolean negated = unequal == reads(pieces, i + 1, "true");

        g_ptr_array_remove_range(pieces, i, 2);
        if (negated)
            orr_pieces_insert(pieces, find_atom_start(pieces, i - 1), ORR_PIECE_NOT, "!");
    }
}

/* "E(F p)" becomes "E F (p)", unless more stands within the brackets than that one operator has. */
static void lift_path(GPtrArray *pieces, guint group)
{
    OrrPiece *piece = pieces->pdata[group];
    GPtrArray *inside = piece->inside;

    if (!is(inside, 0, ORR_PIECE_PATH) || orr_pieces_peek(inside, 0)->text[1] ||
        find(inside, 0, ORR_PIECE_UNTIL, ORR_PIECE_BINDING) < inside->len)
        return;
    g_ptr_array_ref(inside);
    g_ptr_array_remove_index(pieces, group);
    while (inside->len > 0)
        g_ptr_array_insert(pieces, (int)group, g_ptr_array_steal_index(inside, inside->len - 1));
    g_ptr_array_unref(inside);
}

/* Joins each quantifier over paths to its operator. */
static void rewrite_quantifiers(GPtrArray *pieces)
{
    for (guint i = pieces->len; i-- > 0;) {
        if (!is(pieces, i, ORR_PIECE_QUANTIFIER))
            continue;
        char name[3] = {reads(pieces, i, "A") || reads(pieces, i, "∀") ? 'A' : 'E'};

        if (is(pieces, i + 1, ORR_PIECE_GROUP)) {
            orr_piece_set(pieces->pdata[i], ORR_PIECE_QUANTIFIER, name);
            lift_path(pieces, i + 1);
        }
        if (is(pieces, i + 1, ORR_PIECE_QUERY))
            orr_pieces_bracket(pieces, i + 2, pieces->len);
        else if (!is(pieces, i + 1, ORR_PIECE_PATH) || orr_pieces_peek(pieces, i + 1)->text[1])
            continue;
        name[1] = orr_pieces_peek(pieces, i + 1)->text[0];
        orr_piece_set(pieces->pdata[i], ORR_PIECE_PATH, name);
        g_ptr_array_remove_index(pieces, i + 1);
    }
}

/* "p xor q" becomes "!(p <=> q)". It binds as "or" does, and groups to the left. */
static void rewrite_xors(GPtrArray *pieces)
{
    for (guint i; (i = find(pieces, 0, ORR_PIECE_XOR, ORR_PIECE_XOR)) < pieces->len;) {
        guint start = i;

        while (start > 0 && orr_pieces_peek(pieces, start - 1)->kind < ORR_PIECE_IMPLIES)
            start--;
        orr_piece_set(pieces->pdata[i], ORR_PIECE_IFF, "<=>");
        orr_pieces_bracket(pieces, start, find(pieces, i + 1, ORR_PIECE_OR, ORR_PIECE_BINDING));
        orr_pieces_insert(pieces, start, ORR_PIECE_NOT, "!");
    }
}

/* "p --> q" becomes "AG (p => AF q)". In any other place than the top it is left to be refused. */
static void rewrite_leads_to(GPtrArray *pieces)
{
    guint i = find(pieces, 0, ORR_PIECE_LEADS_TO, ORR_PIECE_LEADS_TO);

    if (i == pieces->len)
        return;
    orr_pieces_bracket(pieces, i + 1, pieces->len);
    orr_pieces_insert(pieces, i + 1, ORR_PIECE_PATH, "AF");
    orr_piece_set(pieces->pdata[i], ORR_PIECE_IMPLIES, "=>");
    if (find(pieces, 0, ORR_PIECE_IMPLIES, ORR_PIECE_BINDING) < i)
        orr_pieces_bracket(pieces, 0, i);
    orr_pieces_bracket(pieces, 0, pieces->len);
    orr_pieces_insert(pieces, 0, ORR_PIECE_PATH, "AG");
}

static gboolean rewrite(GPtrArray *pieces, Dialect dialect)
{
    if (is_doubtful(pieces, dialect))
        return FALSE;
    for (guint i = 0; i < pieces->len; i++)
        if (is(pieces, i, ORR_PIECE_GROUP) && !rewrite(orr_pieces_peek(pieces, i)->inside, dialect))
            return FALSE;
    rewrite_instances(pieces);
    rewrite_truths(pieces);
    rewrite_quantifiers(pieces);
    return TRUE;
}

/* This comes after the rest, when every operator's reach is marked by brackets. */
static void rewrite_all_xors(GPtrArray *pieces)
{
    for (guint i = 0; i < pieces->len; i++)
        if (is(pieces, i, ORR_PIECE_GROUP))
            rewrite_all_xors(orr_pieces_peek(pieces, i)->inside);
    rewrite_xors(pieces);
}

/* Takes off NuSMV's keyword, with any "NAME n :=". Returns whether there was one. */
static gboolean take_keyword(GPtrArray *pieces, gboolean *invariant)
{
    static const char *const keywords[] = {"SPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC", NULL};

    if (!g_strv_contains(keywords, orr_pieces_peek(pieces, 0)->text) || pieces->len < 2 ||
        orr_pieces_peek(pieces, 1)->kind >= ORR_PIECE_UNTIL)
        return FALSE;
    *invariant = reads(pieces, 0, "INVARSPEC");
    g_ptr_array_remove_range(pieces, 0, reads(pieces, 1, "NAME") && reads(pieces, 3, ":=") ? 4 : 1);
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
    g_autoptr(GPtrArray) pieces = orr_pieces_parse(respelled, scope);
    gboolean invariant = FALSE;

    if (!pieces)
        return NULL;
    if (reads(pieces, pieces->len - 1, ";"))
        g_ptr_array_remove_index(pieces, pieces->len - 1);
    dialect->nusmv = take_keyword(pieces, &invariant);
    dialect->uppaal = has(pieces, ORR_PIECE_QUERY) || has(pieces, ORR_PIECE_LEADS_TO);
    if ((has(pieces, ORR_PIECE_QUERY) && has(pieces, ORR_PIECE_LEADS_TO)) ||
        !rewrite(pieces, *dialect))
        return NULL;
    rewrite_leads_to(pieces);
    rewrite_all_xors(pieces);
    if (invariant) {
        orr_pieces_bracket(pieces, 0, pieces->len);
        orr_pieces_insert(pieces, 0, ORR_PIECE_PATH, "AG");
    }

    g_autofree char *ours = orr_pieces_print(pieces);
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
