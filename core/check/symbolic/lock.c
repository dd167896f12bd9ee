#include "core/check/symbolic/lock.h"

#define TURN_LENGTH (20 * G_TIME_SPAN_MILLISECOND)
#define POLL_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)
#define CLAIM_RATIO 4

typedef struct {
    GList link;
    guint64 work;
} Ticket;

static GMutex mutex;
static GCond changed;
static GQueue line = G_QUEUE_INIT; /* of Ticket; the first has the turn */
static int line_length;            /* to be read without the mutex */
static gint64 turn_start;
static _Thread_local Ticket ticket;

static void leave_line(void)
{
    g_queue_unlink(&line, &ticket.link);
    ticket.link.data = NULL;
    g_atomic_int_add(&line_length, -1);
    g_cond_broadcast(&changed);
}

gboolean orr_lock_take(OrrBudget *budget, guint64 work)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);

    g_assert(!ticket.link.data);
    ticket = (Ticket){{&ticket}, work};
    g_queue_push_tail_link(&line, &ticket.link);
    g_atomic_int_inc(&line_length);
    while (line.head != &ticket.link) {
        if (!orr_budget_poll(budget)) {
            leave_line();
            return FALSE;
        }
        g_cond_wait_until(&changed, &mutex, g_get_monotonic_time() + POLL_INTERVAL);
    }
    turn_start = g_get_monotonic_time();
    return TRUE;
}

void orr_lock_give(void)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);

    g_assert(line.head == &ticket.link);
    leave_line();
}

gboolean orr_lock_is_overdue(void)
{
    return g_atomic_int_get(&line_length) > 1 && g_get_monotonic_time() - turn_start > TURN_LENGTH;
}

gboolean orr_lock_is_claimed(guint64 work)
{
    if (g_atomic_int_get(&line_length) <= 1)
        return FALSE;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);
    for (const GList *link = line.head->next; link; link = link->next) {
        if (((const Ticket *)link->data)->work < work / CLAIM_RATIO)
            return TRUE;
    }
    return FALSE;
}
