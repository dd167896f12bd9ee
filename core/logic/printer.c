#include "core/logic/formula.h"

/* A longer chain of => or <=> is shown flat even when grouped. */
#define MAX_GROUPED_CHAIN 16

typedef struct {
    GString *out;
    OrrPrintFlags flags;
} Printer;

static const struct {
    const char *plain;
    const char *symbol;
} spellings[] = {
    [ORR_OP_TRUE] = {"1"},
    [ORR_OP_FALSE] = {"0"},
    [ORR_OP_ELSE] = {"else"},
    [ORR_OP_TERMINAL] = {"terminal"},
    [ORR_OP_LOCAL] = {"in "},
    [ORR_OP_IN] = {"in "},
    [ORR_OP_NOT] = {"!", "¬"},
    [ORR_OP_AND] = {" * ", " ∧ "},
    [ORR_OP_OR] = {" + ", " ∨ "},
    [ORR_OP_IMPLIES] = {" => ", " ⇒ "},
    [ORR_OP_IFF] = {" <=> ", " ⇔ "},
    [ORR_OP_AX] = {"AX "},
    [ORR_OP_EX] = {"EX "},
    [ORR_OP_AX_IN] = {"AX["},
    [ORR_OP_EX_IN] = {"EX["},
    [ORR_OP_AF] = {"AF "},
    [ORR_OP_EF] = {"EF "},
    [ORR_OP_AG] = {"AG "},
    [ORR_OP_EG] = {"EG "},
    [ORR_OP_AU] = {"A("},
    [ORR_OP_EU] = {"E("},
    [ORR_OP_AW] = {"A("},
    [ORR_OP_EW] = {"E("},
    [ORR_OP_FORALL] = {"forall ", "∀"},
    [ORR_OP_EXISTS] = {"exists ", "∃"},
    [ORR_OP_WHERE] = {"{| "},
    [ORR_OP_LIST] = {"{"},
    [ORR_OP_GS] = {"GS"},
    [ORR_OP_FUT] = {"FUT("},
    [ORR_OP_PAS] = {"PAS("},
    [ORR_OP_CYC] = {"CYC("},
    [ORR_OP_END] = {"END("},
    [ORR_OP_BEG] = {"BEG("},
    [ORR_OP_INIT] = {"init"},
    [ORR_OP_GLOBAL] = {"@("},
};

/* last tells whether the node is followed by nothing that a binder would reach over. */
static void print(Printer *self, const OrrFormula *node, gboolean last);

static void put(Printer *self, const char *text)
{
    g_string_append(self->out, text);
}

static void put_operator(Printer *self, OrrOp op)
{
    gboolean symbol = (self->flags & ORR_PRINT_SYMBOLS) && spellings[op].symbol;
    put(self, symbol ? spellings[op].symbol : spellings[op].plain);
}

static void put_name(Printer *self, const OrrFormula *node, OrrTokenKind kind)
{
    if (node->quoted)
        orr_name_append_quoted(self->out, node->name);
    else
        orr_name_append(self->out, node->name, kind,
                        self->flags & ORR_PRINT_GUARD ? ORR_SYNTAX_GUARD : ORR_SYNTAX_FORMULA);
}

static gboolean binds_tighter(const OrrFormula *chain, const OrrFormula *other)
{
    return orr_op_get_looseness(chain->op) < orr_op_get_looseness(other->op);
}

/* Whether a reader might doubt where the node ends, were it an operand in a chain. */
static gboolean is_open_ended(const OrrFormula *node)
{
    while (node->op == ORR_OP_NOT)
        node = node->operands[0];
    return orr_formula_is(node, ORR_KIND_PREFIX | ORR_KIND_BINDER);
}

static void print_bracketed_if(Printer *self, const OrrFormula *node, gboolean bracketed,
                               gboolean last)
{
    put(self, bracketed ? "(" : "");
    print(self, node, bracketed || last);
    put(self, bracketed ? ")" : "");
}

static void print_chain(Printer *self, const OrrFormula *node, gboolean last)
{
    guint n = node->n_operands;
    gboolean grouped = self->flags & ORR_PRINT_GROUPED;
    gboolean rightwards = grouped && n <= MAX_GROUPED_CHAIN && node->op == ORR_OP_IMPLIES;
    gboolean leftwards = grouped && n <= MAX_GROUPED_CHAIN && node->op == ORR_OP_IFF;

    for (guint i = 2; leftwards && i < n; i++)
        put(self, "(");
    for (guint i = 0; i < n; i++) {
        const OrrFormula *operand = node->operands[i];
        gboolean middle = i > 0 && i + 1 < n;
        gboolean bracketed = orr_formula_is_chain(operand)
                                 ? grouped || !binds_tighter(operand, node)
                                 : grouped && is_open_ended(operand);
        if (i > 0)
            put_operator(self, node->op);
        put(self, rightwards && middle ? "(" : "");
        print_bracketed_if(self, operand, bracketed, last && i + 1 == n);
        put(self, leftwards && middle ? ")" : "");
    }
    for (guint i = 2; rightwards && i < n; i++)
        put(self, ")");
}

static void print_prefix(Printer *self, const OrrFormula *node, gboolean last)
{
    put_operator(self, node->op);
    if (node->name) {
        put_name(self, node, ORR_TOKEN_AUTOMATON);
        put(self, "] ");
    }
    print_bracketed_if(self, node->operands[0], orr_formula_is_chain(node->operands[0]), last);
}

static void print_binder(Printer *self, const OrrFormula *node)
{
    if (node->op != ORR_OP_AT) {
        put_operator(self, node->op);
        put_name(self, node, ORR_TOKEN_BINDER);
        put(self, self->flags & ORR_PRINT_SYMBOLS ? " ∈ " : " in ");
    }
    print(self, node->operands[0], TRUE);
    put(self, node->op == ORR_OP_AT ? ": " : "; ");
    const OrrFormula *body = node->operands[1];
    print_bracketed_if(self, body, (self->flags & ORR_PRINT_GROUPED) && orr_formula_is_chain(body),
                       TRUE);
}

/* For a node that is its operator, its operands and a closing bracket. */
static void print_enclosed(Printer *self, const OrrFormula *node, const char *separator,
                           const char *closer)
{
    put_operator(self, node->op);
    for (guint i = 0; i < node->n_operands; i++) {
        put(self, i > 0 ? separator : "");
        print(self, node->operands[i], TRUE);
    }
    put(self, closer);
}

static void print_set(Printer *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_GS || node->op == ORR_OP_INIT)
        put_operator(self, node->op);
    else if (node->name)
        put_name(self, node, ORR_TOKEN_SET);
    else if (node->op == ORR_OP_WHERE)
        print_enclosed(self, node, "", " |}");
    else
        print_enclosed(self, node, ", ", node->op == ORR_OP_LIST ? "}" : ")");
}

static void print(Printer *self, const OrrFormula *node, gboolean last)
{
    if (!orr_formula_has_value(node)) {
        print_set(self, node);
    } else if (orr_formula_is_chain(node)) {
        print_chain(self, node, last);
    } else if (orr_formula_is(node, ORR_KIND_BINDER)) {
        put(self, last ? "" : "(");
        print_binder(self, node);
        put(self, last ? "" : ")");
    } else if (orr_formula_is(node, ORR_KIND_UNTIL)) {
        gboolean weak = node->op == ORR_OP_AW || node->op == ORR_OP_EW;
        print_enclosed(self, node, weak ? " Uw " : " U ", ")");
    } else if (node->op == ORR_OP_IN || orr_formula_is(node, ORR_KIND_NOT | ORR_KIND_PREFIX)) {
        print_prefix(self, node, last);
    } else if (node->op == ORR_OP_LOCAL) {
        put_operator(self, node->op);
        put_name(self, node, ORR_TOKEN_AUTOMATON);
        put(self, ".");
        orr_name_append(self->out, node->local_name, ORR_TOKEN_LOCAL, ORR_SYNTAX_FORMULA);
    } else if (node->op == ORR_OP_SIGNAL) {
        put_name(self, node, ORR_TOKEN_SIGNAL);
    } else {
        put_operator(self, node->op);
    }
}

char *orr_formula_print(const OrrFormula *self, OrrPrintFlags flags)
{
    Printer printer = {g_string_new(NULL), flags};
    print(&printer, self, TRUE);
    return g_string_free(printer.out, FALSE);
}
