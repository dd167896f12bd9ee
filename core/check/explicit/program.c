#include "core/check/explicit/program.h"

/* A signal with more emitters is looked up instead. */
#define MAX_EMITTERS 4
/* A longer run of jumps counts as work, so that a vast formula can still be interrupted. */
#define FREE_JUMPS 64

/* Places 0 and 1 in a program stand for the two verdicts. */
typedef struct Jump Jump;

struct Jump {
    guint64 mask;
    guint64 value;
    guint word;
    guint next[2];
    gboolean tests;
    const OrrFormula *operand; /* to evaluate in place of the test, or NULL */
    const Jump *links[2];      /* next as addresses, which are quicker to follow */
};

struct OrrProgram {
    const OrrGraph *graph;
    GArray *jumps;
    guint start;
    gboolean one_word;
};

static guint emit(OrrProgram *self, Jump jump)
{
    g_array_append_val(self->jumps, jump);
    return self->jumps->len - 1;
}

static guint emit_local(OrrProgram *self, OrrEmitter at, guint if_true, guint if_false)
{
    const OrrField *field = &orr_graph_get_packing(self->graph)->fields[at.automaton];
    return emit(self, (Jump){field->mask << field->shift,
                             (guint64)at.local << field->shift,
                             field->word,
                             {if_false, if_true},
                             TRUE});
}

static gboolean is_literal(const OrrFormula *node)
{
    return node->op == ORR_OP_SIGNAL || node->op == ORR_OP_LOCAL ||
           (node->op == ORR_OP_NOT && is_literal(node->operands[0]));
}

/* Compiles backwards from where to go next, and returns where to begin. */
static guint compile(OrrProgram *self, const OrrFormula *node, guint if_true, guint if_false)
{
    OrrFormula *const *operands = node->operands;
    guint last = node->n_operands - 1;

    switch (node->op) {
    case ORR_OP_TRUE:
        return if_true;
    case ORR_OP_FALSE:
        return if_false;
    case ORR_OP_LOCAL:
        return emit_local(self, (OrrEmitter){node->index, node->local}, if_true, if_false);
    case ORR_OP_SIGNAL: {
        const GArray *emitters = orr_graph_get_system(self->graph)->emitters[node->index];
        if (emitters->len > MAX_EMITTERS)
            break;
        for (guint i = 0; i < emitters->len; i++)
            if_false = emit_local(self, g_array_index(emitters, OrrEmitter, i), if_true, if_false);
        return if_false;
    }
    case ORR_OP_NOT:
        return compile(self, operands[0], if_false, if_true);
    case ORR_OP_AND:
        for (guint i = node->n_operands; i-- > 0;)
            if_true = compile(self, operands[i], if_true, if_false);
        return if_true;
    case ORR_OP_OR:
        for (guint i = node->n_operands; i-- > 0;)
            if_false = compile(self, operands[i], if_true, if_false);
        return if_false;
    case ORR_OP_IMPLIES: {
        guint rest = compile(self, operands[last], if_true, if_false);
        for (guint i = last; i-- > 0;)
            rest = compile(self, operands[i], rest, if_true);
        return rest;
    }
    case ORR_OP_IFF:
        /* One side is compiled twice, so it has to be small. */
        if (last == 1 && is_literal(operands[1]))
            return compile(self, operands[0], compile(self, operands[1], if_true, if_false),
                           compile(self, operands[1], if_false, if_true));
        break;
    default:
        break;
    }
    return emit(self, (Jump){.next = {if_false, if_true}, .operand = node});
}

/* Where a test leads straight to the same test, as in "a * b + a * c", the second is skipped. */
static void thread_jumps(OrrProgram *self)
{
    Jump *jumps = (Jump *)self->jumps->data;

    for (guint i = ORR_VERDICT_TRUE + 1; i < self->jumps->len; i++) {
        for (guint way = 0; way < 2 && !jumps[i].operand; way++) {
            const Jump *next = &jumps[jumps[i].next[way]];
            if (jumps[i].next[way] > ORR_VERDICT_TRUE && !next->operand &&
                next->word == jumps[i].word && next->mask == jumps[i].mask &&
                next->value == jumps[i].value)
                jumps[i].next[way] = next->next[way];
        }
    }
}

static void link_jumps(OrrProgram *self)
{
    Jump *jumps = (Jump *)self->jumps->data;

    for (guint i = ORR_VERDICT_TRUE + 1; i < self->jumps->len; i++)
        for (guint way = 0; way < 2; way++)
            jumps[i].links[way] = &jumps[jumps[i].next[way]];
}

OrrProgram *orr_program_new(const OrrFormula *node, const OrrGraph *graph)
{
    OrrProgram *self = g_new(OrrProgram, 1);

    self->graph = graph;
    self->one_word = orr_graph_get_packing(graph)->n_words == 1;
    self->jumps = g_array_new(FALSE, TRUE, sizeof(Jump));
    g_array_set_size(self->jumps, ORR_VERDICT_TRUE + 1);
    self->start = compile(self, node, ORR_VERDICT_TRUE, ORR_VERDICT_FALSE);
    thread_jumps(self);
    link_jumps(self);
    return self;
}

void orr_program_free(OrrProgram *self)
{
    g_array_unref(self->jumps);
    g_free(self);
}

/* Follows tests of bits as far as they go. Branching lets the processor run ahead of them. */
G_ALWAYS_INLINE static inline const Jump *run_tests(const Jump *jump, const guint64 *key,
                                                    gboolean one_word)
{
    while (jump->tests) {
        if ((key[one_word ? 0 : jump->word] & jump->mask) == jump->value)
            jump = jump->links[TRUE];
        else
            jump = jump->links[FALSE];
    }
    return jump;
}

OrrVerdict orr_program_run(const OrrProgram *self, OrrStateId state, OrrOperandFunc evaluate,
                           gpointer data)
{
    const Jump *jumps = (const Jump *)self->jumps->data, *jump = &jumps[self->start];

    if (self->jumps->len > FREE_JUMPS &&
        !orr_budget_spend(orr_graph_get_budget(self->graph), self->jumps->len / FREE_JUMPS))
        return ORR_VERDICT_UNKNOWN;
    for (;;) {
        const guint64 *key = orr_graph_get_key(self->graph, state);
        jump = self->one_word ? run_tests(jump, key, TRUE) : run_tests(jump, key, FALSE);
        if (!jump->operand)
            return jump == &jumps[ORR_VERDICT_TRUE] ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
        OrrVerdict verdict = evaluate(data, jump->operand, state);
        if (verdict == ORR_VERDICT_UNKNOWN)
            return verdict;
        jump = jump->links[verdict];
    }
}
