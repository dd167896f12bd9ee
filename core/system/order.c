#include "core/system/order.h"

#define NONE G_MAXUINT

/* The operands of one "and" or "or", each known by its first signal. */
typedef struct {
    guint weight; /* how many signals it reads, with repeats */
    guint first;  /* in members */
    guint count;
} Tie;

/* Signals form chains, which ties join from the lightest up. */
typedef struct {
    guint leader; /* towards the head of the chain */
    guint next;
    guint last;   /* in the head */
    guint length; /* likewise */
} Link;

struct OrrSignalOrder {
    guint n_signals;
    const guint *numbers;
    Link *links;
    GArray *ties;
    GArray *members;
};

OrrSignalOrder *orr_signal_order_new(guint n_signals, const guint *numbers)
{
    OrrSignalOrder *self = g_new(OrrSignalOrder, 1);

    self->n_signals = n_signals;
    self->numbers = numbers;
    self->links = g_new(Link, n_signals);
    for (guint i = 0; i < n_signals; i++)
        self->links[i] = (Link){i, NONE, i, 1};
    self->ties = g_array_new(FALSE, FALSE, sizeof(Tie));
    self->members = g_array_new(FALSE, FALSE, sizeof(guint));
    return self;
}

void orr_signal_order_free(OrrSignalOrder *self)
{
    g_free(self->links);
    g_array_unref(self->ties);
    g_array_unref(self->members);
    g_free(self);
}

/* Returns the first signal that the parts read, or NONE, and adds their weight. */
static guint tie_together(OrrSignalOrder *self, const OrrFormula *const *parts, guint n_parts,
                          guint *weight)
{
    g_autofree guint *signals = g_new0(guint, n_parts);
    Tie tie = {0};

    for (guint i = 0; i < n_parts; i++) {
        const OrrFormula *part = parts[i];
        guint signal = self->numbers[part->id];
        if (signal != NONE && part->n_operands == 0)
            tie.weight++;
        else
            signal =
                tie_together(self, (gconstpointer)part->operands, part->n_operands, &tie.weight);
        if (signal != NONE)
            signals[tie.count++] = signal;
    }
    if (tie.count > 1) {
        tie.first = self->members->len;
        g_array_append_vals(self->members, signals, tie.count);
        g_array_append_val(self->ties, tie);
    }
    *weight += tie.weight;
    return tie.count > 0 ? signals[0] : NONE;
}

void orr_signal_order_add(OrrSignalOrder *self, const OrrFormula *const *guards, guint n_guards)
{
    guint weight = 0;
    tie_together(self, guards, n_guards, &weight);
}

static guint find_head(OrrSignalOrder *self, guint signal)
{
    while (self->links[signal].leader != signal)
        signal = self->links[signal].leader;
    return signal;
}

/* The shorter chain goes behind the longer, so that the selectors of a multiplexer stay in front of
 * its data. A lone signal goes right after its partner, which cannot part any pair by much. */
static void join(OrrSignalOrder *self, guint a, guint b)
{
    Link *links = self->links;
    guint front = find_head(self, a), back = find_head(self, b);

    if (front == back)
        return;
    if (links[back].length > links[front].length) {
        join(self, b, a);
        return;
    }
    guint after = links[back].length == 1 ? a : links[front].last;
    links[links[back].last].next = links[after].next;
    links[after].next = back;
    if (after == links[front].last)
        links[front].last = links[back].last;
    links[front].length += links[back].length;
    links[back].leader = front;
}

static int compare_ties(gconstpointer a, gconstpointer b)
{
    guint x = ((const Tie *)a)->weight, y = ((const Tie *)b)->weight;
    return (x > y) - (x < y);
}

guint *orr_signal_order_finish(OrrSignalOrder *self)
{
    guint *order = g_new0(guint, self->n_signals);
    guint n = 0;

    g_array_sort(self->ties, compare_ties);
    for (guint t = 0; t < self->ties->len; t++) {
        Tie tie = g_array_index(self->ties, Tie, t);
        const guint *members = &g_array_index(self->members, guint, tie.first);
        for (guint i = 2; i < tie.count; i++)
            join(self, members[i - 1], members[i]);
        /* The first comes last, so that if it is alone it follows all of its partners. */
        join(self, members[0], members[tie.count - 1]);
    }
    for (guint head = 0; head < self->n_signals; head++) {
        if (self->links[head].leader != head)
            continue;
        for (guint signal = head; signal != NONE; signal = self->links[signal].next)
            order[n++] = signal;
    }
    return order;
}
