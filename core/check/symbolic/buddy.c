#include "core/check/symbolic/buddy.h"

#include "core/check/symbolic/lock.h"

#include <bdd.h>
#include <setjmp.h>

#define FIRST_NODES 16000
/* Each collection empties the caches, so up to here the table grows whenever it is full. */
#define ROOMY_NODES 200000
/* BuDDy packs node numbers into cache keys of 32 bits, with some to spare. */
#define MOST_NODES (1 << 27)
#define NODES_PER_CACHE_ENTRY 4
/* A node, and its share of an entry in each of six caches. */
#define BYTES_PER_NODE (20 + 6 * 24 / NODES_PER_CACHE_ENTRY)

#define NODES_BETWEEN_CHECKS 512
/* What an operation costs besides, as a number of nodes; and a node, in the budget's units. */
#define NODES_PER_OPERATION 4
#define WORK_PER_NODE 3

/* What the library exports, but declares only in its private headers. */
extern int bddmaxnodesize;
extern int *bddrefstack;
int bdd_noderesize(int rehash);
int bdd_prime_lte(int number);

/* The linker routes BuDDy's operations through the first of these; see meson.build. */
int __wrap_bdd_makenode(unsigned level, int low, int high);
int __real_bdd_makenode(unsigned level, int low, int high);

static struct {
    OrrMeter *meter;
    jmp_buf escape;
    int countdown;    /* to the next check of the meter */
    int cached_nodes; /* the size of the table that the caches were made for */
    gboolean broken;  /* by a failed allocation, until the table is freed */
} table;

enum {
    ESCAPE_ABANDON = 1,
    ESCAPE_RETRY,
    ESCAPE_YIELD,
};

static void check_meter(void)
{
    table.countdown = NODES_BETWEEN_CHECKS;
    table.meter->work += NODES_BETWEEN_CHECKS;
    orr_budget_spend(table.meter->budget, WORK_PER_NODE * NODES_BETWEEN_CHECKS);
    if (orr_meter_is_spent(table.meter))
        longjmp(table.escape, ESCAPE_ABANDON);
}

static void check_operation(void)
{
    check_meter();
    if (orr_lock_is_claimed(table.meter->work))
        longjmp(table.escape, ESCAPE_YIELD);
    /* BuDDy enlarges its caches only between operations. With caches far too small, one takes
     * exponential time. */
    if (bdd_getallocnum() / 4 > table.cached_nodes)
        longjmp(table.escape, ESCAPE_RETRY);
}

/* Every step of an operation that is not in a cache comes here, at a moment when the table is in
 * order. BuDDy's own reordering jumps out of operations from the same place. */
int __wrap_bdd_makenode(unsigned level, int low, int high)
{
    if (G_UNLIKELY(--table.countdown <= 0))
        check_operation();
    return low == high ? low : __real_bdd_makenode(level, low, high);
}

static void on_error(int error)
{
    if (error != BDD_MEMORY && error != BDD_NODENUM)
        g_error("BuDDy: %s", bdd_errstring(error));
    table.broken |= error == BDD_MEMORY;
    orr_budget_stop(table.meter->budget, ORR_STOP_MEMORY);
    longjmp(table.escape, ESCAPE_ABANDON);
}

static gboolean charge(OrrMeter *meter, guint64 n_nodes)
{
    if (!orr_budget_charge(meter->budget, n_nodes * BYTES_PER_NODE))
        return FALSE;
    meter->bytes += n_nodes * BYTES_PER_NODE;
    return TRUE;
}

/* Lets the table double, or grow as far as the budget allows if that is worth the while. */
static gboolean allow_growth(void)
{
    int size = bdd_getallocnum();
    guint64 affordable = orr_budget_get_bytes_left(table.meter->budget) / BYTES_PER_NODE;
    int more = MIN(affordable, (guint)MIN(size, MOST_NODES - size));
    int new_size = bdd_prime_lte(size + more);

    if (more < size / 8 || !charge(table.meter, new_size - size))
        return FALSE;
    bddmaxnodesize = new_size;
    return TRUE;
}

static void on_collection(int before, bddGbcStat *stat)
{
    gboolean crowded = stat->freenodes < stat->nodes / 3 * 2;

    /* Collecting a large table takes long enough to be felt. */
    if (!orr_budget_poll(table.meter->budget))
        longjmp(table.escape, ESCAPE_ABANDON);
    if (before || (stat->nodes >= ROOMY_NODES && !crowded))
        return;
    if (!allow_growth() && stat->freenodes < stat->nodes / 8)
        on_error(BDD_NODENUM);
}

static void fit_caches(void)
{
    bdd_setcacheratio(NODES_PER_CACHE_ENTRY);
}

int orr_buddy_run(OrrMeter *meter, OrrBuddyOperation operation, int a, int b, int c)
{
    if (table.broken)
        orr_budget_stop(meter->budget, ORR_STOP_MEMORY);
    if (orr_meter_is_spent(meter))
        return 0;
    table.meter = meter;
    switch (setjmp(table.escape)) {
    case ESCAPE_ABANDON:
        return 0;
    case ESCAPE_YIELD:
        return ORR_BUDDY_YIELDED;
    case ESCAPE_RETRY:
        fit_caches();
        break;
    default:
        break;
    }
    table.cached_nodes = bdd_getallocnum();
    table.countdown -= NODES_PER_OPERATION;
    if (table.countdown <= 0)
        check_meter();
    return operation(a, b, c);
}

static int add_variables(int n_variables, int b, int c)
{
    /* Each takes two nodes, and a collection must not come in between. */
    while (bdd_getallocnum() - bdd_getnodenum() <= 2 * (n_variables - bdd_varnum())) {
        if (!allow_growth())
            on_error(BDD_NODENUM);
        bdd_noderesize(TRUE);
    }
    bdd_setvarnum(n_variables);
    /* BuDDy claims a place on this stack before it has the node to put there, and a collection
     * follows whatever it finds. */
    memset(bddrefstack, 0, (2 * n_variables + 4) * sizeof *bddrefstack);
    return 1;
}

static gboolean start(OrrMeter *meter)
{
    if (!charge(meter, FIRST_NODES))
        return FALSE;
    if (bdd_init(FIRST_NODES, 2) < 0) {
        orr_budget_stop(meter->budget, ORR_STOP_MEMORY);
        return FALSE;
    }
    /* Without a variable, bdd_done() frees the arrays of the previous table again. */
    add_variables(1, 0, 0);
    fit_caches();
    bdd_error_hook(on_error);
    bdd_gbc_hook(on_collection);
    /* BuDDy always wants to grow then, and only bddmaxnodesize holds it back. */
    bdd_setminfreenodes(100);
    bdd_setmaxincrease(MOST_NODES);
    bddmaxnodesize = bdd_getallocnum();
    table.countdown = NODES_BETWEEN_CHECKS;
    table.broken = FALSE;
    return TRUE;
}

gboolean orr_buddy_reserve(OrrMeter *meter, guint n_variables)
{
    if (!bdd_isrunning() && !start(meter))
        return FALSE;
    return n_variables <= (guint)bdd_varnum() ||
           orr_buddy_run(meter, add_variables, n_variables, 0, 0);
}

void orr_buddy_end(void)
{
    if (bdd_isrunning())
        bdd_done();
}
