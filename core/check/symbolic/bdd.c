#include "core/check/symbolic/bdd.h"

#include "core/check/symbolic/buddy.h"
#include "core/check/symbolic/lock.h"

#include <bdd.h>
#include <pthread.h>

/* Operations recurse once for each level, and a collection may begin at the deepest point. */
#define STACK_PER_LEVEL 256
#define STACK_RESERVE (1 << 20)
#define LEVELS_THAT_ALWAYS_FIT 1024

struct OrrLease {
    OrrMeter meter;
    guint n_levels;
    gboolean has_turn;
    /* Each of these diagrams has one reference in BuDDy. */
    GArray *results;
    GHashTable *held; /* to the number of slots that hold it */
    GPtrArray *renamings;
};

static _Thread_local OrrLease *current;

G_LOCK_DEFINE_STATIC(leases);
static guint n_leases;
static GSList *ended_leases; /* whose diagrams wait for someone with the turn to free them */

OrrLease *orr_lease_new(OrrBudget *budget, guint n_levels)
{
    OrrLease *self = g_new0(OrrLease, 1);

    self->meter = (OrrMeter){.budget = orr_budget_ref(budget), .limit = G_MAXUINT64};
    self->n_levels = n_levels;
    self->results = g_array_new(FALSE, FALSE, sizeof(OrrBdd));
    self->held = g_hash_table_new(NULL, NULL);
    self->renamings = g_ptr_array_new();
    G_LOCK(leases);
    n_leases++;
    G_UNLOCK(leases);
    return self;
}

static void drop_results(OrrLease *self, guint mark)
{
    for (guint i = mark; i < self->results->len; i++)
        bdd_delref(g_array_index(self->results, OrrBdd, i));
    g_array_set_size(self->results, mark);
}

static void drop_held(gpointer diagram, gpointer n_slots, gpointer data)
{
    bdd_delref(GPOINTER_TO_INT(diagram));
}

static void clear_away(gpointer data)
{
    OrrLease *self = data;

    drop_results(self, 0);
    g_hash_table_foreach(self->held, drop_held, NULL);
    for (guint i = 0; i < self->renamings->len; i++)
        bdd_freepair(self->renamings->pdata[i]);
    g_array_unref(self->results);
    g_hash_table_unref(self->held);
    g_ptr_array_unref(self->renamings);
    g_free(self);
}

void orr_lease_free(OrrLease *self)
{
    g_assert(self != current);
    orr_budget_release(self->meter.budget, self->meter.bytes);
    orr_budget_unref(self->meter.budget);
    G_LOCK(leases);
    ended_leases = g_slist_prepend(ended_leases, self);
    /* With no lease left, nobody has the turn or can ask for it. */
    if (--n_leases == 0) {
        g_clear_slist(&ended_leases, clear_away);
        orr_buddy_end();
    }
    G_UNLOCK(leases);
}

static gsize get_stack_left(void)
{
    static _Thread_local void *bottom;
    pthread_attr_t attributes;
    size_t size;

    if (!bottom && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    return (guintptr)__builtin_frame_address(0) - (guintptr)bottom;
}

static gboolean fits_on_stack(guint n_levels)
{
    return n_levels <= LEVELS_THAT_ALWAYS_FIT ||
           (gsize)n_levels * STACK_PER_LEVEL + STACK_RESERVE < get_stack_left();
}

static void take_turn(OrrLease *self)
{
    self->has_turn = orr_lock_take(self->meter.budget, self->meter.work);
    if (!self->has_turn)
        return;
    G_LOCK(leases);
    g_clear_slist(&ended_leases, clear_away);
    G_UNLOCK(leases);
    /* A collection walks the diagrams of the other leases too. */
    if (fits_on_stack(MAX(self->n_levels, (guint)bdd_varnum())))
        orr_buddy_reserve(&self->meter, self->n_levels);
    else
        orr_budget_stop(self->meter.budget, ORR_STOP_MEMORY);
}

void orr_lease_enter(OrrLease *self)
{
    g_assert(!current);
    current = self;
    take_turn(self);
}

void orr_lease_leave(OrrLease *self)
{
    g_assert(current == self);
    if (self->has_turn) {
        drop_results(self, 0);
        orr_lock_give();
    }
    current = NULL;
}

gboolean orr_bdd_is_halted(void)
{
    return !current->has_turn || orr_meter_is_spent(&current->meter);
}

guint64 orr_bdd_begin_trial(guint64 allowance)
{
    OrrMeter *meter = &current->meter;
    guint64 outer = meter->limit;

    if (meter->work < outer && allowance < outer - meter->work)
        meter->limit = meter->work + allowance;
    return outer;
}

guint64 orr_bdd_begin_overriding_trial(guint64 allowance)
{
    guint64 outer = current->meter.limit;

    if (!orr_bdd_is_halted())
        current->meter.limit = G_MAXUINT64;
    orr_bdd_begin_trial(allowance);
    return outer;
}

gboolean orr_bdd_end_trial(guint64 trial)
{
    gboolean finished = !orr_bdd_is_halted();

    current->meter.limit = trial;
    return finished;
}

guint64 orr_bdd_get_work(void)
{
    return current->meter.work;
}

guint orr_bdd_mark(void)
{
    return current->results->len;
}

static OrrBdd keep(OrrBdd a)
{
    if (a > ORR_BDD_TRUE) {
        bdd_addref(a);
        g_array_append_val(current->results, a);
    }
    return a;
}

void orr_bdd_sweep_but(guint mark, const OrrBdd *kept, guint n_kept)
{
    if (!current->has_turn)
        return;
    /* Nothing is collected before the next operation. */
    drop_results(current, mark);
    for (guint i = 0; i < n_kept; i++)
        keep(kept[i]);
}

OrrBdd orr_bdd_sweep(guint mark, OrrBdd kept)
{
    orr_bdd_sweep_but(mark, &kept, 1);
    return kept;
}

static void count_slots(OrrBdd a, int change)
{
    gpointer key = GINT_TO_POINTER(a);
    int n_slots = GPOINTER_TO_INT(g_hash_table_lookup(current->held, key));

    if (n_slots == 0)
        bdd_addref(a);
    if (n_slots + change > 0) {
        g_hash_table_insert(current->held, key, GINT_TO_POINTER(n_slots + change));
    } else {
        g_hash_table_remove(current->held, key);
        bdd_delref(a);
    }
}

void orr_bdd_hold(OrrBdd *slot, OrrBdd value)
{
    if (*slot == value || orr_bdd_is_halted())
        return;
    if (value > ORR_BDD_TRUE)
        count_slots(value, +1);
    if (*slot > ORR_BDD_TRUE)
        count_slots(*slot, -1);
    *slot = value;
}

static void yield_turn(void)
{
    orr_lock_give();
    take_turn(current);
}

static int run(OrrBuddyOperation operation, int a, int b, int c)
{
    if (current->has_turn && orr_lock_is_overdue())
        yield_turn();
    for (; current->has_turn; yield_turn()) {
        int result = orr_buddy_run(&current->meter, operation, a, b, c);
        if (result != ORR_BUDDY_YIELDED)
            return result;
    }
    return ORR_BDD_FALSE;
}

static int decide(int level, int on, int off)
{
    return bdd_ite(bdd_ithvar(level), on, off);
}

OrrBdd orr_bdd_decide(guint level, OrrBdd on, OrrBdd off)
{
    return keep(run(decide, level, on, off));
}

OrrBdd orr_bdd_if(OrrBdd condition, OrrBdd then, OrrBdd otherwise)
{
    return keep(run(bdd_ite, condition, then, otherwise));
}

OrrBdd orr_bdd_not(OrrBdd a)
{
    return orr_bdd_if(a, ORR_BDD_FALSE, ORR_BDD_TRUE);
}

OrrBdd orr_bdd_and(OrrBdd a, OrrBdd b)
{
    return keep(run(bdd_apply, a, b, bddop_and));
}

OrrBdd orr_bdd_or(OrrBdd a, OrrBdd b)
{
    return keep(run(bdd_apply, a, b, bddop_or));
}

OrrBdd orr_bdd_iff(OrrBdd a, OrrBdd b)
{
    return keep(run(bdd_apply, a, b, bddop_biimp));
}

/* BuDDy's difference and implication walk on through what two diagrams share. These do not. */
OrrBdd orr_bdd_minus(OrrBdd a, OrrBdd b)
{
    return keep(run(bdd_apply, a, orr_bdd_and(a, b), bddop_xor));
}

OrrBdd orr_bdd_join(OrrBddOperator join, OrrBdd *parts, guint n_parts)
{
    guint mark = orr_bdd_mark();

    for (; n_parts > 1; n_parts = (n_parts + 1) / 2) {
        for (guint i = 0; i < n_parts; i += 2)
            parts[i / 2] = i + 1 < n_parts ? join(parts[i], parts[i + 1]) : parts[i];
        orr_bdd_sweep_but(mark, parts, (n_parts + 1) / 2);
    }
    return parts[0];
}

gboolean orr_bdd_meets(OrrBdd a, OrrBdd b)
{
    return run(bdd_apply, a, b, bddop_and) != ORR_BDD_FALSE;
}

gboolean orr_bdd_is_subset(OrrBdd a, OrrBdd b)
{
    return a == b || (run(bdd_apply, a, b, bddop_and) == a && !orr_bdd_is_halted());
}

OrrBdd orr_bdd_gather(const GArray *levels)
{
    guint mark = orr_bdd_mark();
    OrrBdd variables = ORR_BDD_TRUE;

    for (guint i = levels->len; i-- > 0;)
        variables = orr_bdd_decide(g_array_index(levels, guint, i), variables, ORR_BDD_FALSE);
    return orr_bdd_sweep(mark, variables);
}

static int exists(int variables, int a, int b)
{
    return bdd_appex(a, b, bddop_and, variables);
}

OrrBdd orr_bdd_exists(OrrBdd variables, OrrBdd a, OrrBdd b)
{
    return keep(run(exists, variables, a, b));
}

static int add_renaming(int a, int b, int c)
{
    g_ptr_array_add(current->renamings, bdd_newpair());
    return TRUE;
}

OrrRenaming orr_bdd_add_renaming(const GArray *from_levels, const GArray *to_levels)
{
    OrrRenaming renaming = current->renamings->len;

    if (run(add_renaming, 0, 0, 0)) {
        for (guint i = 0; i < from_levels->len; i++)
            bdd_setpair(current->renamings->pdata[renaming], g_array_index(from_levels, guint, i),
                        g_array_index(to_levels, guint, i));
    }
    return renaming;
}

static int apply_renaming(int a, int renaming, int unused)
{
    return bdd_replace(a, current->renamings->pdata[renaming]);
}

OrrBdd orr_bdd_rename(OrrBdd a, OrrRenaming renaming)
{
    return keep(run(apply_renaming, a, renaming, 0));
}

guint orr_bdd_get_size(OrrBdd a)
{
    return orr_bdd_is_halted() ? 0 : bdd_nodecount(a);
}

OrrBddNode orr_bdd_get_node(OrrBdd a)
{
    if (a <= ORR_BDD_TRUE)
        return (OrrBddNode){current->n_levels, a, a};
    return (OrrBddNode){bdd_var(a), bdd_low(a), bdd_high(a)};
}
