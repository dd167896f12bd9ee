#include "core/system/aig.h"

/* With its place in the table. */
#define BYTES_PER_GATE 64
#define MAX_NODES (G_MAXINT / 2)

/* An input or a latch has no operands, and so a is 0. In a gate a is the greater. */
typedef struct {
    OrrCircuitWire a, b;
} Node;

typedef struct {
    OrrCircuitWire wire;
    OrrCircuitWire next; /* of a latch */
    char *name;
} Port;

typedef enum {
    INPUTS,
    LATCHES,
    OUTPUTS,
    N_PORT_KINDS,
} PortKind;

struct OrrAig {
    OrrBudget *budget;
    GArray *nodes;     /* each after its operands; the first is the constant */
    GHashTable *gates; /* from a Node to its wire */
    GArray *ports[N_PORT_KINDS];
};

static void clear_port(gpointer data)
{
    g_free(((Port *)data)->name);
}

static guint hash_node(gconstpointer data)
{
    const Node *node = data;
    return (guint)node->a * 0x9E3779B1u + (guint)node->b;
}

static gboolean same_node(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(Node)) == 0;
}

OrrAig *orr_aig_new(OrrBudget *budget)
{
    OrrAig *self = g_new(OrrAig, 1);

    self->budget = orr_budget_ref(budget);
    self->nodes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Node)), 1);
    self->gates = g_hash_table_new_full(hash_node, same_node, g_free, NULL);
    for (PortKind kind = 0; kind < N_PORT_KINDS; kind++) {
        self->ports[kind] = g_array_new(FALSE, FALSE, sizeof(Port));
        g_array_set_clear_func(self->ports[kind], clear_port);
    }
    return self;
}

void orr_aig_free(OrrAig *self)
{
    orr_budget_release(self->budget, (guint64)g_hash_table_size(self->gates) * BYTES_PER_GATE);
    for (PortKind kind = 0; kind < N_PORT_KINDS; kind++)
        g_array_unref(self->ports[kind]);
    g_hash_table_unref(self->gates);
    g_array_unref(self->nodes);
    orr_budget_unref(self->budget);
    g_free(self);
}

static OrrCircuitWire add_node(OrrAig *self, Node node)
{
    g_array_append_val(self->nodes, node);
    return (OrrCircuitWire)(2 * (self->nodes->len - 1));
}

static OrrCircuitWire add_port(OrrAig *self, PortKind kind, Port port)
{
    g_array_append_val(self->ports[kind], port);
    return port.wire;
}

static const Port *get_port(const OrrAig *self, PortKind kind, guint number)
{
    return &g_array_index(self->ports[kind], Port, number);
}

OrrCircuitWire orr_aig_add_input(OrrAig *self, char *name)
{
    return add_port(self, INPUTS, (Port){add_node(self, (Node){0}), 0, name});
}

OrrCircuitWire orr_aig_add_latch(OrrAig *self, char *name)
{
    return add_port(self, LATCHES, (Port){add_node(self, (Node){0}), 0, name});
}

void orr_aig_add_output(OrrAig *self, OrrCircuitWire wire, char *name)
{
    add_port(self, OUTPUTS, (Port){wire, 0, name});
}

void orr_aig_set_next(OrrAig *self, guint latch, OrrCircuitWire wire)
{
    g_array_index(self->ports[LATCHES], Port, latch).next = wire;
}

guint orr_aig_get_n_inputs(const OrrAig *self)
{
    return self->ports[INPUTS]->len;
}

guint orr_aig_get_n_latches(const OrrAig *self)
{
    return self->ports[LATCHES]->len;
}

OrrCircuitWire orr_aig_and(OrrAig *self, OrrCircuitWire a, OrrCircuitWire b)
{
    Node node = {MAX(a, b), MIN(a, b)};

    if (node.b == 0 || a == ORR_AIG_NOT(b))
        return 0;
    if (node.b == 1 || a == b)
        return node.a;
    OrrCircuitWire wire = GPOINTER_TO_INT(g_hash_table_lookup(self->gates, &node));
    if (self->nodes->len >= MAX_NODES)
        orr_budget_stop(self->budget, ORR_STOP_MEMORY);
    if (wire == 0 && orr_budget_spend(self->budget, 1) &&
        orr_budget_charge(self->budget, BYTES_PER_GATE)) {
        wire = add_node(self, node);
        g_hash_table_insert(self->gates, g_memdup2(&node, sizeof node), GINT_TO_POINTER(wire));
    }
    return wire;
}

OrrCircuitWire orr_aig_or(OrrAig *self, OrrCircuitWire a, OrrCircuitWire b)
{
    return ORR_AIG_NOT(orr_aig_and(self, ORR_AIG_NOT(a), ORR_AIG_NOT(b)));
}

OrrCircuitWire orr_aig_choose(OrrAig *self, OrrCircuitWire condition, OrrCircuitWire then,
                              OrrCircuitWire otherwise)
{
    if (then == otherwise)
        return then;
    if (then == 1)
        return orr_aig_or(self, condition, otherwise);
    if (otherwise == 1)
        return orr_aig_or(self, ORR_AIG_NOT(condition), then);
    OrrCircuitWire on = orr_aig_and(self, condition, then);
    return orr_aig_or(self, on, orr_aig_and(self, ORR_AIG_NOT(condition), otherwise));
}

static guint8 read_wire(const guint8 *values, OrrCircuitWire wire)
{
    return values[wire / 2] ^ (wire & 1);
}

void orr_aig_step(const OrrAig *self, guint8 *latches, const guint8 *inputs)
{
    g_autofree guint8 *values = g_new0(guint8, self->nodes->len);

    for (guint i = 0; i < orr_aig_get_n_inputs(self); i++)
        values[get_port(self, INPUTS, i)->wire / 2] = inputs[i];
    for (guint i = 0; i < orr_aig_get_n_latches(self); i++)
        values[get_port(self, LATCHES, i)->wire / 2] = latches[i];
    for (guint i = 1; i < self->nodes->len; i++) {
        Node node = g_array_index(self->nodes, Node, i);
        if (node.a != 0)
            values[i] = read_wire(values, node.a) & read_wire(values, node.b);
    }
    for (guint i = 0; i < orr_aig_get_n_latches(self); i++)
        latches[i] = read_wire(values, get_port(self, LATCHES, i)->next);
}

/* The file numbers the inputs first, then the latches, then the gates. */
static guint *dup_numbers(const OrrAig *self)
{
    guint *numbers = g_new0(guint, self->nodes->len), n = 0;

    for (PortKind kind = INPUTS; kind <= LATCHES; kind++)
        for (guint i = 0; i < self->ports[kind]->len; i++)
            numbers[get_port(self, kind, i)->wire / 2] = ++n;
    for (guint i = 1; i < self->nodes->len; i++)
        if (g_array_index(self->nodes, Node, i).a != 0)
            numbers[i] = ++n;
    return numbers;
}

static guint renumber(const guint *numbers, OrrCircuitWire wire)
{
    return 2 * numbers[wire / 2] + (guint)(wire & 1);
}

static void append_difference(GString *out, guint difference)
{
    for (; difference > 0x7F; difference >>= 7)
        g_string_append_c(out, (char)(0x80 | (difference & 0x7F)));
    g_string_append_c(out, (char)difference);
}

static void append_names(const OrrAig *self, GString *out)
{
    for (PortKind kind = 0; kind < N_PORT_KINDS; kind++) {
        for (guint i = 0; i < self->ports[kind]->len; i++) {
            g_autofree char *name = g_strdup(get_port(self, kind, i)->name);
            if (name)
                g_string_append_printf(out, "%c%u %s\n", "ilo"[kind], i,
                                       g_strdelimit(name, "\n\r", ' '));
        }
    }
}

GBytes *orr_aig_write(const OrrAig *self, const char *comment)
{
    g_autofree guint *numbers = dup_numbers(self);
    GString *out = g_string_new(NULL);

    g_string_printf(out, "aig %u %u %u %u %u\n", self->nodes->len - 1, orr_aig_get_n_inputs(self),
                    orr_aig_get_n_latches(self), self->ports[OUTPUTS]->len,
                    g_hash_table_size(self->gates));
    for (guint i = 0; i < orr_aig_get_n_latches(self); i++)
        g_string_append_printf(out, "%u\n", renumber(numbers, get_port(self, LATCHES, i)->next));
    for (guint i = 0; i < self->ports[OUTPUTS]->len; i++)
        g_string_append_printf(out, "%u\n", renumber(numbers, get_port(self, OUTPUTS, i)->wire));
    for (guint i = 1; i < self->nodes->len; i++) {
        Node node = g_array_index(self->nodes, Node, i);
        guint a = renumber(numbers, node.a), b = renumber(numbers, node.b);
        if (node.a == 0)
            continue;
        append_difference(out, 2 * numbers[i] - MAX(a, b));
        append_difference(out, MAX(a, b) - MIN(a, b));
    }
    append_names(self, out);
    if (comment)
        g_string_append_printf(out, "c\n%s\n", comment);
    return g_string_free_to_bytes(out);
}
