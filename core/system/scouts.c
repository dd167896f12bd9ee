#include "core/system/scouts.h"

#include "core/system/stepper.h"

/* The search reads one's block while the others work. More would only wait for the search. */
#define N_SCOUTS 4
#define MIN_WAITING_STATES 1024
/* A block is worth waking a thread for, and fits the processor's cache. */
#define BLOCK_BYTES ((gsize)128 << 10)
#define MAX_BLOCK_STATES 2048
#define FIRST_BLOCK_STATES 64
/* Past these a scout leaves the rest of its block to the search, which so never waits for long. */
#define MAX_BLOCK_WORK (1u << 20)
#define MAX_SCOUT_BYTES ((gsize)12 << 20)
#define ALLOWANCE (N_SCOUTS * MAX_SCOUT_BYTES)

typedef enum {
    PHASE_HOME, /* the search's thread has it */
    PHASE_SENT,
    PHASE_WORKING,
} Phase;

typedef struct {
    Phase phase; /* under the lock; all below belongs to whoever works on the block */
    OrrBudget *budget;
    OrrStepper stepper;
    OrrVector sources; /* the keys of the block's states */
    OrrVector keys;    /* those of their successors, end to end */
    OrrVector ends;    /* of guint: for each state that is done, where its successors end */
    guint64 work;
} Scout;

struct OrrScouts {
    const OrrStore *store;
    OrrBudget *budget;
    GThreadPool *pool; /* or NULL */
    GMutex lock;
    GCond came_home;
    /* A ring of those that are out, from the oldest on. Scout i has the states from firsts[i]. */
    Scout *scouts[N_SCOUTS];
    OrrStateId firsts[N_SCOUTS];
    guint oldest;
    guint n_out;
    OrrStateId limit;  /* where the last block ends */
    guint block_size;  /* for the next one */
    gboolean reported; /* whether the oldest is known to be home */
    guint n_taken;     /* from the oldest */
};

static Scout *scout_new(const OrrSystem *system, const OrrPacking *packing)
{
    Scout *self = g_new0(Scout, 1);

    self->budget = orr_budget_new(&(OrrLimits){.max_bytes = MAX_SCOUT_BYTES}, NULL);
    orr_stepper_init(&self->stepper, system, packing, self->budget);
    self->sources = self->keys =
        (OrrVector){.item_size = packing->n_words * sizeof(guint64), .budget = self->budget};
    self->ends = ORR_VECTOR(guint, self->budget);
    return self;
}

static void scout_forget(Scout *self)
{
    orr_stepper_clear(&self->stepper);
    orr_vector_clear(&self->sources);
    orr_vector_clear(&self->keys);
    orr_vector_clear(&self->ends);
}

static void scout_free(Scout *self)
{
    scout_forget(self);
    orr_budget_unref(self->budget);
    g_free(self);
}

static void list_block(Scout *self)
{
    guint64 before = orr_budget_get_work(self->budget);
    const guint64 *source = self->sources.data;

    orr_budget_begin_slice(self->budget, G_MAXUINT64, MAX_BLOCK_WORK);
    while (self->ends.length < self->sources.length &&
           self->keys.length * self->keys.item_size < 4 * BLOCK_BYTES &&
           orr_stepper_list(&self->stepper, source, &self->keys) &&
           orr_vector_push(&self->ends, guint, self->keys.length))
        source += self->stepper.packing->n_words;
    orr_budget_end_slice(self->budget);
    self->work = orr_budget_get_work(self->budget) - before;
}

/* Lists a scout's block unless another thread has begun to. Holds the lock before and after. */
static gboolean try_to_work(OrrScouts *self, Scout *scout)
{
    if (scout->phase != PHASE_SENT)
        return FALSE;
    scout->phase = PHASE_WORKING;
    g_mutex_unlock(&self->lock);
    list_block(scout);
    g_mutex_lock(&self->lock);
    scout->phase = PHASE_HOME;
    g_cond_signal(&self->came_home);
    return TRUE;
}

static void work_in_pool(gpointer scout, gpointer data)
{
    OrrScouts *self = data;

    g_mutex_lock(&self->lock);
    try_to_work(self, scout);
    g_mutex_unlock(&self->lock);
}

gboolean orr_scouts_are_worthwhile(const OrrStore *store, OrrStateId state)
{
    return store->keys.length - state >= MIN_WAITING_STATES &&
           orr_budget_get_bytes_left(store->keys.budget) >= 8 * ALLOWANCE;
}

OrrScouts *orr_scouts_new(const OrrSystem *system, const OrrPacking *packing, const OrrStore *store,
                          guint max_threads)
{
    if (!orr_budget_charge(store->keys.budget, ALLOWANCE))
        return NULL;

    OrrScouts *self = g_new0(OrrScouts, 1);
    self->store = store;
    self->budget = store->keys.budget;
    self->block_size = FIRST_BLOCK_STATES;
    g_mutex_init(&self->lock);
    g_cond_init(&self->came_home);
    for (guint i = 0; i < N_SCOUTS; i++)
        self->scouts[i] = scout_new(system, packing);
    /* If threads cannot be had, the search does the work itself. */
    if (max_threads > 1)
        self->pool =
            g_thread_pool_new(work_in_pool, self, (int)MIN(max_threads, N_SCOUTS) - 1, TRUE, NULL);
    return self;
}

void orr_scouts_free(OrrScouts *self)
{
    if (self->pool)
        g_thread_pool_free(self->pool, TRUE, TRUE);
    for (guint i = 0; i < N_SCOUTS; i++)
        scout_free(self->scouts[i]);
    g_mutex_clear(&self->lock);
    g_cond_clear(&self->came_home);
    orr_budget_release(self->budget, ALLOWANCE);
    g_free(self);
}

/* Sends those that are home to the next blocks. Each gets a share of the states that wait. */
static void send_on(OrrScouts *self)
{
    gsize n_states = self->store->keys.length;
    gsize n_waiting = n_states - (self->n_out > 0 ? self->firsts[self->oldest] : self->limit);
    guint n = MIN(self->block_size, n_waiting / N_SCOUTS);

    while (self->n_out < N_SCOUTS && n_waiting >= MIN_WAITING_STATES &&
           self->limit + n <= n_states) {
        guint place = (self->oldest + self->n_out++) % N_SCOUTS;
        Scout *scout = self->scouts[place];
        if (orr_budget_resume(scout->budget, ORR_STOP_MEMORY))
            scout_forget(scout);
        scout->sources.length = scout->keys.length = scout->ends.length = 0;
        orr_vector_append(&scout->sources, orr_store_get_key(self->store, self->limit), n);
        self->firsts[place] = self->limit;
        self->limit += n;
        g_mutex_lock(&self->lock);
        scout->phase = PHASE_SENT;
        g_mutex_unlock(&self->lock);
        if (self->pool)
            g_thread_pool_push(self->pool, scout, NULL);
    }
}

void orr_scouts_send(OrrScouts *self, OrrStateId state)
{
    if (self->n_out > 0)
        return;
    self->limit = state;
    send_on(self);
}

/* Sooner than wait for the oldest, the search works on a block that no thread has begun. */
static void await_oldest(OrrScouts *self)
{
    const Scout *scout = self->scouts[self->oldest];

    g_mutex_lock(&self->lock);
    for (guint i = 0; i < self->n_out && scout->phase != PHASE_HOME; i++)
        try_to_work(self, self->scouts[(self->oldest + i) % N_SCOUTS]);
    while (scout->phase != PHASE_HOME)
        g_cond_wait(&self->came_home, &self->lock);
    g_mutex_unlock(&self->lock);

    gsize n_done = scout->ends.length, bytes = scout->keys.length * scout->keys.item_size;
    gsize fitting =
        n_done < scout->sources.length ? n_done / 2 : BLOCK_BYTES * n_done / MAX(bytes, 1);
    self->block_size = CLAMP(fitting, 1, MAX_BLOCK_STATES);
    self->reported = TRUE;
    orr_budget_spend(self->budget, scout->work);
}

static void retire_oldest(OrrScouts *self)
{
    if (!self->reported)
        await_oldest(self);

    gboolean paid = 2 * (gsize)self->n_taken > self->scouts[self->oldest]->sources.length;
    self->oldest = (self->oldest + 1) % N_SCOUTS;
    self->n_out--;
    self->n_taken = 0;
    self->reported = FALSE;
    if (paid)
        send_on(self);
}

static OrrStateId get_oldest_limit(const OrrScouts *self)
{
    return self->n_out > 1 ? self->firsts[(self->oldest + 1) % N_SCOUTS] : self->limit;
}

const guint64 *orr_scouts_take(OrrScouts *self, OrrStateId state, gsize *n_keys)
{
    while (self->n_out > 0 && state >= get_oldest_limit(self))
        retire_oldest(self);
    if (self->n_out == 0 || state < self->firsts[self->oldest])
        return NULL;
    if (!self->reported)
        await_oldest(self);

    const Scout *scout = self->scouts[self->oldest];
    const guint *ends = scout->ends.data;
    gsize place = state - self->firsts[self->oldest];
    if (place >= scout->ends.length)
        return NULL;

    gsize begin = place > 0 ? ends[place - 1] : 0;
    *n_keys = ends[place] - begin;
    self->n_taken++;
    return (const guint64 *)scout->keys.data + begin * self->store->n_words;
}
