#include "core/system/conditions.h"

#include "core/base/vector.h"

#define NONE G_MAXUINT32

typedef enum {
    OPERATION_AND = 1,
    OPERATION_OR,
    OPERATION_XOR,
} Operation;

typedef struct {
    OrrDecision decision;
    /* What the reduction with that number made of this node. */
    OrrCondition reduced;
    guint64 reduction;
} Node;

typedef struct {
    Operation operation;
    OrrCondition a, b, result;
} Computed;

/* A guard may read more signals than the C stack has room for frames. */
typedef struct {
    OrrCondition a, b, off;
} Frame;

struct OrrConditions {
    OrrBudget *budget;
    OrrVector nodes;
    OrrVector slots;    /* of OrrCondition, open addressing, 0 if free */
    OrrVector computed; /* a cache that forgets, half as long as slots */
    OrrVector frames;
    OrrVector pending;
    guint64 n_reductions;
};

static Node *get_node(const OrrConditions *self, OrrCondition condition)
{
    return &orr_vector_at(&self->nodes, Node, condition);
}

static gsize hash(guint32 a, guint32 b, guint32 c)
{
    guint64 mixed = (((guint64)a << 32 | b) * 0x9E3779B97F4A7C15u + c) * 0xD6E8FEB86659FD93u;
    return mixed >> 32;
}

static OrrCondition *find_slot(const OrrConditions *self, OrrDecision wanted)
{
    for (gsize i = hash(wanted.off, wanted.on, wanted.variable);; i++) {
        OrrCondition *slot = &orr_vector_at(&self->slots, guint32, i & (self->slots.length - 1));
        if (*slot == 0 || memcmp(&get_node(self, *slot)->decision, &wanted, sizeof wanted) == 0)
            return slot;
    }
}

static gboolean resize_tables(OrrConditions *self, gsize n_slots)
{
    g_auto(OrrVector) slots = ORR_VECTOR(OrrCondition, self->budget);
    g_auto(OrrVector) computed = ORR_VECTOR(Computed, self->budget);

    if (!orr_vector_extend(&slots, n_slots) || !orr_vector_extend(&computed, n_slots / 2))
        return FALSE;
    orr_vector_swap(&self->slots, &slots);
    orr_vector_swap(&self->computed, &computed);
    for (OrrCondition i = ORR_ALWAYS + 1; i < self->nodes.length; i++)
        *find_slot(self, get_node(self, i)->decision) = i;
    return TRUE;
}

static OrrCondition make(OrrConditions *self, guint32 variable, OrrCondition off, OrrCondition on)
{
    OrrDecision decision = {variable, off, on};

    if (off == on)
        return off;
    if (self->nodes.length * 2 >= self->slots.length &&
        !resize_tables(self, self->slots.length * 2))
        return ORR_NEVER;
    OrrCondition *slot = find_slot(self, decision);
    if (*slot == 0 && orr_vector_push(&self->nodes, Node, (Node){decision}))
        *slot = self->nodes.length - 1;
    return *slot;
}

static OrrConditions *conditions_new(const Node *nodes, gsize n_nodes, OrrBudget *budget)
{
    g_autoptr(OrrConditions) self = g_new0(OrrConditions, 1);

    self->budget = orr_budget_ref(budget);
    self->nodes = ORR_VECTOR(Node, budget);
    self->slots = ORR_VECTOR(OrrCondition, budget);
    self->computed = ORR_VECTOR(Computed, budget);
    self->frames = ORR_VECTOR(Frame, budget);
    self->pending = ORR_VECTOR(OrrCondition, budget);
    if (!orr_vector_append(&self->nodes, nodes, n_nodes) ||
        !resize_tables(self, (gsize)2 << g_bit_storage(n_nodes + 100)))
        return NULL;
    return g_steal_pointer(&self);
}

OrrConditions *orr_conditions_new(OrrBudget *budget)
{
    const Node constants[] = {{{NONE, ORR_NEVER, ORR_NEVER}}, {{NONE, ORR_ALWAYS, ORR_ALWAYS}}};
    return conditions_new(constants, G_N_ELEMENTS(constants), budget);
}

OrrConditions *orr_conditions_copy(const OrrConditions *self, OrrBudget *budget)
{
    OrrConditions *copy = conditions_new(self->nodes.data, self->nodes.length, budget);
    if (copy)
        copy->n_reductions = self->n_reductions;
    return copy;
}

void orr_conditions_free(OrrConditions *self)
{
    orr_vector_clear(&self->nodes);
    orr_vector_clear(&self->slots);
    orr_vector_clear(&self->computed);
    orr_vector_clear(&self->frames);
    orr_vector_clear(&self->pending);
    orr_budget_unref(self->budget);
    g_free(self);
}

guint orr_conditions_get_size(const OrrConditions *self)
{
    return self->nodes.length;
}

OrrDecision orr_conditions_get(const OrrConditions *self, OrrCondition condition)
{
    return get_node(self, condition)->decision;
}

OrrCondition orr_conditions_variable(OrrConditions *self, guint variable)
{
    return make(self, variable, ORR_NEVER, ORR_ALWAYS);
}

static Computed *get_computed(const OrrConditions *self, Operation operation, OrrCondition a,
                              OrrCondition b)
{
    gsize i = hash(a, b, operation) & (self->computed.length - 1);
    return &orr_vector_at(&self->computed, Computed, i);
}

/* The result if it is plain or cached, and otherwise NONE. Requires a <= b. */
static OrrCondition look_up(const OrrConditions *self, Operation operation, OrrCondition a,
                            OrrCondition b)
{
    if (a == b)
        return operation == OPERATION_XOR ? ORR_NEVER : a;
    if (a == ORR_NEVER)
        return operation == OPERATION_AND ? a : b;
    if (a == ORR_ALWAYS && operation != OPERATION_XOR)
        return operation == OPERATION_AND ? b : a;
    const Computed *computed = get_computed(self, operation, a, b);
    gboolean same = computed->operation == operation && computed->a == a && computed->b == b;
    return same ? computed->result : NONE;
}

static Frame frame_for(OrrCondition a, OrrCondition b)
{
    return (Frame){MIN(a, b), MAX(a, b), NONE};
}

static guint32 get_top(const OrrConditions *self, const Frame *frame)
{
    guint32 a = get_node(self, frame->a)->decision.variable;
    guint32 b = get_node(self, frame->b)->decision.variable;
    return MIN(a, b);
}

static OrrCondition get_branch(const OrrConditions *self, OrrCondition condition, guint32 variable,
                               gboolean on)
{
    const OrrDecision *decision = &get_node(self, condition)->decision;
    if (decision->variable != variable)
        return condition;
    return on ? decision->on : decision->off;
}

static Frame descend(const OrrConditions *self, const Frame *frame, gboolean on)
{
    guint32 top = get_top(self, frame);
    return frame_for(get_branch(self, frame->a, top, on), get_branch(self, frame->b, top, on));
}

static OrrCondition apply(OrrConditions *self, Operation operation, OrrCondition a, OrrCondition b)
{
    OrrVector *frames = &self->frames;
    Frame next = frame_for(a, b);

    for (frames->length = 0;;) {
        OrrCondition result = look_up(self, operation, next.a, next.b);
        if (result == NONE) {
            if (!orr_budget_spend(self->budget, 4) || !orr_vector_push(frames, Frame, next))
                return ORR_NEVER;
            next = descend(self, &next, FALSE);
            continue;
        }
        for (; frames->length > 0; frames->length--) {
            Frame *frame = &orr_vector_at(frames, Frame, frames->length - 1);
            if (frame->off == NONE) {
                frame->off = result;
                next = descend(self, frame, TRUE);
                break;
            }
            result = make(self, get_top(self, frame), frame->off, result);
            if (orr_budget_get_stop(self->budget) != ORR_STOP_NONE)
                return ORR_NEVER;
            *get_computed(self, operation, frame->a, frame->b) =
                (Computed){operation, frame->a, frame->b, result};
        }
        if (frames->length == 0)
            return result;
    }
}

OrrCondition orr_conditions_not(OrrConditions *self, OrrCondition a)
{
    return apply(self, OPERATION_XOR, a, ORR_ALWAYS);
}

OrrCondition orr_conditions_and(OrrConditions *self, OrrCondition a, OrrCondition b)
{
    /* Most options of a step ask nothing of the inputs. */
    if (a == ORR_ALWAYS || b == ORR_ALWAYS)
        return a == ORR_ALWAYS ? b : a;
    return apply(self, OPERATION_AND, a, b);
}

OrrCondition orr_conditions_or(OrrConditions *self, OrrCondition a, OrrCondition b)
{
    return apply(self, OPERATION_OR, a, b);
}

OrrCondition orr_conditions_join(OrrConditions *self, gboolean all, OrrCondition *parts, guint n)
{
    if (n == 0)
        return all ? ORR_ALWAYS : ORR_NEVER;
    for (guint stride = 1; stride < n; stride *= 2) {
        for (guint i = 0; i + stride < n; i += 2 * stride)
            parts[i] = apply(self, all ? OPERATION_AND : OPERATION_OR, parts[i], parts[i + stride]);
    }
    return parts[0];
}

/* What the current reduction has made of a condition, or NONE. */
static OrrCondition get_reduced(const OrrConditions *self, OrrCondition condition)
{
    const Node *node = get_node(self, condition);
    if (condition <= ORR_ALWAYS)
        return condition;
    return node->reduction == self->n_reductions ? node->reduced : NONE;
}

OrrCondition orr_conditions_reduce(OrrConditions *self, OrrCondition condition, OrrFateFunc fate,
                                   gconstpointer data)
{
    OrrVector *pending = &self->pending;
    OrrCondition current = condition;

    self->n_reductions++;
    for (pending->length = 0; get_reduced(self, condition) == NONE;) {
        OrrDecision decision = orr_conditions_get(self, current);
        OrrFate its_fate = fate(decision.variable, data);
        OrrCondition off = its_fate == ORR_FATE_ON ? decision.on : decision.off;
        OrrCondition on = its_fate == ORR_FATE_OFF ? decision.off : decision.on;

        if (get_reduced(self, off) == NONE || get_reduced(self, on) == NONE) {
            if (!orr_vector_push(pending, OrrCondition, current))
                return ORR_NEVER;
            current = get_reduced(self, off) == NONE ? off : on;
            continue;
        }
        off = get_reduced(self, off);
        on = get_reduced(self, on);
        OrrCondition reduced = its_fate == ORR_FATE_EITHER ? orr_conditions_or(self, off, on)
                                                           : make(self, decision.variable, off, on);
        if (!orr_budget_spend(self->budget, 2))
            return ORR_NEVER;
        get_node(self, current)->reduced = reduced;
        get_node(self, current)->reduction = self->n_reductions;
        if (pending->length > 0)
            current = orr_vector_at(pending, OrrCondition, --pending->length);
    }
    return get_reduced(self, condition);
}
