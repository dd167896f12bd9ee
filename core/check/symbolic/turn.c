#include "core/check/symbolic/turn.h"

#define TURN_LENGTH (20 * G_TIME_SPAN_MILLISECOND)
#define POLL_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)

static GMutex mutex;
static GCond changed;
static GQueue line = G_QUEUE_INIT; /* of GThread; the first has the turn */
static int line_length;            /* to be read without the mutex */
static gint64 turn_start;

static void leave_line(void)
{
    g_queue_remove(&line, g_thread_self());
    g_atomic_int_add(&line_length, -1);
    g_cond_broadcast(&changed);
}

gboolean orr_turn_take(OrrBudget *budget)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);

    g_assert(!g_queue_find(&line, g_thread_self()));
    g_queue_push_tail(&line, g_thread_self());
    g_atomic_int_inc(&line_length);
    while (g_queue_peek_head(&line) != g_thread_self()) {
        if (!orr_budget_poll(budget)) {
            leave_line();
            return FALSE;
        }
        g_cond_wait_until(&changed, &mutex, g_get_monotonic_time() + POLL_INTERVAL);
    }
    turn_start = g_get_monotonic_time();
    return TRUE;
}

void orr_turn_give(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);

    g_assert(g_queue_peek_head(&line) == g_thread_self());
    leave_line();
}

gboolean orr_turn_is_overdue(void)
{
    return g_atomic_int_get(&line_length) > 1 && g_get_monotonic_time() - turn_start > TURN_LENGTH;
}
