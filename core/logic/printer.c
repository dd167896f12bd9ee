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
    [ORR_OP_EVERY] = {"forall ", "∀"},
    [ORR_OP_SOME] = {"exists ", "∃"},
    [ORR_OP_X] = {"X"},
    [ORR_OP_F] = {"F"},
    [ORR_OP_G] = {"G"},
    [ORR_OP_U] = {" U "},
    [ORR_OP_W] = {" W "},
    [ORR_OP_R] = {" R "},
    [ORR_OP_AFTER] = {"after("},
    [ORR_OP_RUNNING] = {"running("},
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
    OrrSyntax syntax = self->flags & ORR_PRINT_GUARD ? ORR_SYNTAX_GUARD : ORR_SYNTAX_FORMULA;
    gsize length = node->indexed ? orr_name_get_stem_length(node->name) : strlen(node->name);
    g_autofree char *stem = g_strndup(node->name, length);

    if (node->quoted)
        orr_name_append_quoted(self->out, stem);
    else
        orr_name_append(self->out, stem, kind, syntax);
    put(self, node->name + length);
    if (node->name_index) {
        put(self, "[");
        orr_sum_append(self->out, node->name_index);
        put(self, "]");
    }
}

static const OrrFormula *get_written(const OrrFormula *node)
{
    return node->written ? get_written(node->written) : node;
}

static gboolean is_chain(const OrrFormula *node)
{
    return orr_formula_is_chain(get_written(node));
}

/* U, W or R. */
static gboolean is_infix(const OrrFormula *node)
{
    node = get_written(node);
    return orr_formula_is(node, ORR_KIND_LINEAR_INFIX);
}

static gboolean binds_tighter(const OrrFormula *chain, const OrrFormula *other)
{
    return orr_op_get_looseness(chain->op) < orr_op_get_looseness(other->op);
}

/* Whether a reader might doubt where the node ends, were it an operand in a chain. */
static gboolean is_open_ended(const OrrFormula *node)
{
    for (node = get_written(node); node->op == ORR_OP_NOT;)
        node = get_written(node->operands[0]);
    return orr_formula_is(node, ORR_KIND_PREFIX | ORR_KIND_BINDER | ORR_KIND_OVER_INDEX |
                                    ORR_KIND_LINEAR);
}

/* What is printed at one end of a node. */
typedef struct {
    const OrrFormula *atom; /* or a node with operands, if a bracket or an operator is there */
    gboolean guarded;       /* brackets were typed around it, or it is known to need them */
} Edge;

static Edge find_edge(const OrrFormula *resolved, gboolean right)
{
    const OrrFormula *node = get_written(resolved);
    gboolean is_number = node->op == ORR_OP_TRUE || node->op == ORR_OP_FALSE ||
                         (resolved->op == ORR_OP_COMPARE && node->op != ORR_OP_COMPARE);
    Edge edge = {node, is_number};

    if (node->n_operands > 0) {
        const OrrFormula *operand = node->operands[right ? node->n_operands - 1 : 0];
        gboolean open = node->op == ORR_OP_AND || (right && node->n_operands == 1 &&
                                                   get_written(operand)->op != ORR_OP_COMPARE);
        if (open && !is_chain(operand))
            edge = find_edge(operand, right);
    }
    edge.guarded |= node->bracketed;
    return edge;
}

static gboolean may_be_number(const OrrFormula *atom)
{
    return atom->op == ORR_OP_TRUE || atom->op == ORR_OP_FALSE || atom->op == ORR_OP_SIGNAL ||
           atom->op == ORR_OP_LOCAL;
}

/* Whether an operand needs brackets, lest the + or * beside it look like arithmetic. A name that is
 * not resolved may be a variable, so there the brackets that were typed are kept. */
static gboolean looks_like_sum(const OrrFormula *operand, const OrrFormula *neighbour,
                               gboolean right)
{
    Edge edge = find_edge(operand, right);
    const OrrFormula *other = find_edge(neighbour, !right).atom;

    if (edge.atom->op == ORR_OP_COMPARE)
        return edge.guarded && may_be_number(other);
    return edge.guarded && may_be_number(edge.atom) && other->op == ORR_OP_COMPARE;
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
        gboolean bracketed = is_chain(operand)
                                 ? grouped || !binds_tighter(operand, node)
                                 : is_infix(operand) || (grouped && is_open_ended(operand));
        if (node->op == ORR_OP_AND || node->op == ORR_OP_OR)
            bracketed |= (i > 0 && looks_like_sum(operand, node->operands[i - 1], FALSE)) ||
                         (i + 1 < n && looks_like_sum(operand, node->operands[i + 1], TRUE));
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
    const OrrFormula *operand = get_written(node->operands[0]);

    put_operator(self, node->op);
    if (node->name) {
        put_name(self, node, ORR_TOKEN_AUTOMATON);
        put(self, "] ");
    } else if (node->sums[0]) {
        put(self, self->flags & ORR_PRINT_SYMBOLS ? "[≤" : "[<=");
        orr_sum_append(self->out, node->sums[0]);
        put(self, "] ");
    } else if (orr_formula_is(node, ORR_KIND_LINEAR)) {
        put(self, " ");
    }
    print_bracketed_if(self, operand,
                       is_chain(operand) || is_infix(operand) || operand->op == ORR_OP_COMPARE,
                       last);
}

static void print_infix(Printer *self, const OrrFormula *node, gboolean last)
{
    for (guint i = 0; i < 2; i++) {
        const OrrFormula *operand = node->operands[i];
        gboolean grouped = (self->flags & ORR_PRINT_GROUPED) && is_open_ended(operand);
        if (i > 0)
            put_operator(self, node->op);
        print_bracketed_if(self, operand, is_chain(operand) || is_infix(operand) || grouped,
                           last && i > 0);
    }
}

static void print_binder(Printer *self, const OrrFormula *node)
{
    if (node->op != ORR_OP_AT) {
        put_operator(self, node->op);
        put_name(self, node, ORR_TOKEN_BINDER);
        put(self, self->flags & ORR_PRINT_SYMBOLS ? " ∈ " : " in ");
    }
    if (node->sums[0]) {
        orr_sum_append(self->out, node->sums[0]);
        put(self, "..");
        orr_sum_append(self->out, node->sums[1]);
    } else {
        print(self, node->operands[0], TRUE);
    }
    put(self, node->op == ORR_OP_AT ? ": " : "; ");
    const OrrFormula *body = node->operands[node->n_operands - 1];
    print_bracketed_if(self, body, (self->flags & ORR_PRINT_GROUPED) && is_chain(body), TRUE);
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

static void print_atom(Printer *self, const OrrFormula *node)
{
    switch (node->op) {
    case ORR_OP_LOCAL:
        if (!(self->flags & ORR_PRINT_GUARD))
            put_operator(self, node->op);
        put_name(self, node, ORR_TOKEN_AUTOMATON);
        put(self, ".");
        orr_name_append(self->out, node->local_name, ORR_TOKEN_LOCAL, ORR_SYNTAX_FORMULA);
        break;
    case ORR_OP_SIGNAL:
    case ORR_OP_DEFINED:
        put_name(self, node, ORR_TOKEN_SIGNAL);
        break;
    case ORR_OP_COMPARE:
        orr_sum_append_term(self->out, node->sums[0]);
        g_string_append_printf(
            self->out, " %s ",
            orr_comparator_get_sign(node->comparator, self->flags & ORR_PRINT_SYMBOLS));
        orr_sum_append_term(self->out, node->sums[1]);
        break;
    case ORR_OP_NUMBER:
        orr_sum_append_term(self->out, node->sums[0]);
        break;
    case ORR_OP_AFTER:
    case ORR_OP_RUNNING:
        put_operator(self, node->op);
        if (node->name)
            put_name(self, node, ORR_TOKEN_AUTOMATON);
        else
            orr_sum_append(self->out, node->sums[0]);
        put(self, ")");
        break;
    default:
        put_operator(self, node->op);
    }
}

static void print(Printer *self, const OrrFormula *node, gboolean last)
{
    node = get_written(node);
    if (!orr_formula_has_value(node)) {
        print_set(self, node);
    } else if (orr_formula_is_chain(node)) {
        print_chain(self, node, last);
    } else if (orr_formula_is(node, ORR_KIND_BINDER | ORR_KIND_OVER_INDEX)) {
        put(self, last ? "" : "(");
        print_binder(self, node);
        put(self, last ? "" : ")");
    } else if (is_infix(node)) {
        print_infix(self, node, last);
    } else if (orr_formula_is(node, ORR_KIND_UNTIL)) {
        print_enclosed(self, node, node->op == ORR_OP_AW || node->op == ORR_OP_EW ? " Uw " : " U ",
                       ")");
    } else if (node->n_operands > 0) {
        print_prefix(self, node, last);
    } else {
        print_atom(self, node);
    }
}

char *orr_formula_print(const OrrFormula *self, OrrPrintFlags flags)
{
    Printer printer = {g_string_new(NULL), flags};
    print(&printer, self, TRUE);
    return g_string_free(printer.out, FALSE);
}
