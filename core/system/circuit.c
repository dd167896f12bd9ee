#include "core/system/circuit.h"

#define MAX_WIDTH 64

/* A number from lowest to highest, as the bits of how far it is above lowest. All arithmetic is
 * modulo a power of two that the result is known to fit in. */
typedef struct {
    gint64 lowest;
    gint64 highest;
    OrrCircuitWire bits[MAX_WIDTH]; /* those past the width are 0 */
} Word;

guint orr_count_bits(guint64 n_values)
{
    guint width = 0;
    while ((n_values - 1) >> width)
        width++;
    return width;
}

static guint get_width(const Word *word)
{
    return orr_count_bits((guint64)(word->highest - word->lowest) + 1);
}

static OrrCircuitWire negate(OrrCircuit *self, OrrCircuitWire wire)
{
    return self->choose(self, wire, 0, 1);
}

static OrrCircuitWire differ(OrrCircuit *self, OrrCircuitWire a, OrrCircuitWire b)
{
    return self->choose(self, a, negate(self, b), b);
}

static void spell(guint64 value, OrrCircuitWire *bits)
{
    for (guint bit = 0; bit < MAX_WIDTH; bit++)
        bits[bit] = (OrrCircuitWire)(value >> bit & 1);
}

/* Adds bits, moved up by shift, to the lowest width bits of total where a gate is open. */
static void add(OrrCircuit *self, OrrCircuitWire *total, guint width, const OrrCircuitWire *bits,
                guint shift, OrrCircuitWire gate)
{
    OrrCircuitWire carry = 0;

    for (guint bit = shift; gate != 0 && bit < width; bit++) {
        OrrCircuitWire addend = self->choose(self, gate, bits[bit - shift], 0);
        OrrCircuitWire odd = differ(self, total[bit], addend);
        total[bit] = differ(self, odd, carry);
        carry = self->choose(self, odd, carry, addend);
    }
}

static void add_product(OrrCircuit *self, OrrCircuitWire *total, guint width,
                        const OrrCircuitWire *a, const OrrCircuitWire *b)
{
    for (guint bit = 0; bit < width; bit++)
        add(self, total, width, a, bit, b[bit]);
}

static void add_multiple(OrrCircuit *self, OrrCircuitWire *total, guint width,
                         const OrrCircuitWire *bits, gint64 factor)
{
    OrrCircuitWire spelt[MAX_WIDTH];

    spell((guint64)factor, spelt);
    add_product(self, total, width, spelt, bits);
}

/* The same number, counted from a lowest that is no higher. */
static Word rebase(OrrCircuit *self, const Word *word, gint64 lowest)
{
    Word result = {lowest, word->highest};

    spell((guint64)(word->lowest - lowest), result.bits);
    add(self, result.bits, get_width(&result), word->bits, 0, 1);
    return result;
}

static OrrCircuitWire is_less(OrrCircuit *self, const OrrCircuitWire *a, const OrrCircuitWire *b,
                              guint width)
{
    OrrCircuitWire less = 0;

    for (guint bit = 0; bit < width; bit++)
        less = self->choose(self, differ(self, a[bit], b[bit]), b[bit], less);
    return less;
}

/* Long division. The bounds of the result are given. */
static void divide(OrrCircuit *self, const Word *word, gint64 divisor, char sign, Word *result)
{
    Word rest = rebase(self, word, orr_sum_apply('/', word->lowest, divisor) * divisor);
    OrrCircuitWire quotient[MAX_WIDTH] = {0}, step[MAX_WIDTH], lessened[MAX_WIDTH];
    guint width = get_width(&rest);

    for (guint bit = width; bit-- > 0;) {
        if ((guint64)divisor > (guint64)(rest.highest - rest.lowest) >> bit)
            continue;
        spell((guint64)divisor << bit, step);
        quotient[bit] = negate(self, is_less(self, rest.bits, step, width));
        spell(-((guint64)divisor << bit), lessened);
        add(self, lessened, width, rest.bits, 0, 1);
        for (guint i = 0; i < width; i++)
            rest.bits[i] = self->choose(self, quotient[bit], lessened[i], rest.bits[i]);
    }
    memcpy(result->bits, sign == '/' ? quotient : rest.bits,
           get_width(result) * sizeof(OrrCircuitWire));
}

static Word apply(OrrCircuit *self, const Word *a, char sign, const Word *b)
{
    OrrSum bounds = {.lowest = a->lowest, .highest = a->highest};
    orr_sum_widen(&bounds, &(OrrSum){.sign = sign, .lowest = b->lowest, .highest = b->highest});
    Word result = {bounds.lowest, bounds.highest};
    guint width = get_width(&result);

    if (sign == '/' || sign == '%') {
        divide(self, a, b->lowest, sign, &result);
        return result;
    }
    spell((guint64)(orr_sum_apply(sign, a->lowest, b->lowest) - result.lowest), result.bits);
    if (sign == '*') {
        add_multiple(self, result.bits, width, a->bits, b->lowest);
        add_multiple(self, result.bits, width, b->bits, a->lowest);
        add_product(self, result.bits, width, a->bits, b->bits);
    } else {
        add(self, result.bits, width, a->bits, 0, 1);
        add_multiple(self, result.bits, width, b->bits, sign == '+' ? 1 : -1);
    }
    return result;
}

static Word get_constant(gint64 value)
{
    return (Word){value, value};
}

static Word evaluate(OrrCircuit *self, const OrrSum *sum)
{
    Word word = {sum->lowest, sum->highest};

    if (sum->constant || sum->op == ORR_SUM_SLOT) {
        for (guint bit = 0; bit < get_width(&word); bit++)
            word.bits[bit] = self->get_bit(self, sum->slot, bit);
        return word;
    }
    gboolean negative = sum->op == ORR_SUM_NEGATIVE;
    word = negative ? get_constant(0) : evaluate(self, sum->operands[0]);
    for (guint i = !negative; i < sum->n_operands; i++) {
        Word operand = evaluate(self, sum->operands[i]);
        word = apply(self, &word, sum->operands[i]->sign, &operand);
    }
    return word;
}

static OrrCircuitWire compare(OrrCircuit *self, const Word *left, OrrComparator comparator,
                              const Word *right)
{
    gint64 lowest = MIN(left->lowest, right->lowest);
    Word a = rebase(self, left, lowest), b = rebase(self, right, lowest);
    guint width = MAX(get_width(&a), get_width(&b));
    OrrCircuitWire less = is_less(self, a.bits, b.bits, width),
                   greater = is_less(self, b.bits, a.bits, width);

    return self->choose(self, less, orr_comparator_holds(comparator, 0, 1),
                        self->choose(self, greater, orr_comparator_holds(comparator, 1, 0),
                                     orr_comparator_holds(comparator, 0, 0)));
}

OrrCircuitWire orr_circuit_compare(OrrCircuit *self, const OrrFormula *comparison)
{
    Word left = evaluate(self, comparison->sums[0]), right = evaluate(self, comparison->sums[1]);
    return compare(self, &left, comparison->comparator, &right);
}

static void clamp(OrrCircuit *self, const Word *value, gint64 from, gint64 to, guint width,
                  OrrCircuitWire *bits)
{
    Word least = get_constant(from), most = get_constant(to);
    OrrCircuitWire below = compare(self, value, ORR_COMPARATOR_LESS, &least);
    OrrCircuitWire above = compare(self, value, ORR_COMPARATOR_GREATER, &most);
    OrrCircuitWire within[MAX_WIDTH], top[MAX_WIDTH];

    spell((guint64)(to - from), top);
    spell((guint64)(value->lowest - from), within);
    add(self, within, width, value->bits, 0, 1);
    for (guint bit = 0; bit < width; bit++)
        bits[bit] = self->choose(self, below, 0, self->choose(self, above, top[bit], within[bit]));
}

void orr_circuit_assign(OrrCircuit *self, const OrrAssignment *assignment, OrrCircuitWire *bits)
{
    Word value = evaluate(self, assignment->value);
    Word range = {assignment->variable->lowest, assignment->variable->highest};

    clamp(self, &value, range.lowest, range.highest, get_width(&range), bits);
}

void orr_circuit_grow_older(OrrCircuit *self, guint slot, guint size, guint max_age,
                            OrrCircuitWire *bits)
{
    Word older =
        evaluate(self, &(OrrSum){ORR_SUM_SLOT, .slot = slot, .lowest = 2, .highest = size + 1});
    clamp(self, &older, 1, max_age, orr_count_bits(size), bits);
}
