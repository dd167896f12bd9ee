#include "app/cli/watch.h"

#include "app/cli/command.h"
#include "app/cli/output.h"
#include "core/base/text.h"

#include <glib/gi18n.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#define TICK_NANOSECONDS 200000000L
#define QUIET_SECONDS 1.0
/* One Ctrl-C may arrive twice, through a wrapper and directly. A later one means "at once". */
#define ECHO_SECONDS 1.0
/* Work that has no budget, such as a layout, is cancelled this long after the time limit. */
#define GRACE_SECONDS 0.1
#define MIN_SIDE_SECONDS 10.0
#define MIN_BRIEF_SECONDS 2.0
#define SIDE_TIME_FACTOR 5

/* Signals belong to the process, so there is one watch. */
static struct {
    OrrLimits limits;
    gint64 start;
    GCancellable *cancellable;
    GThread *thread;
    sem_t wake; /* posted for each interrupt, and to finish */
    atomic_bool finished;
    GMutex lock; /* of budget */
    OrrBudget *budget;
} watch;

static double get_seconds(void)
{
    return (double)(g_get_monotonic_time() - watch.start) / G_USEC_PER_SEC;
}

static void on_interrupt(int number)
{
    sem_post(&watch.wake);
}

static void show_progress(void)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch.lock);
    double n_states = watch.budget ? orr_budget_get_progress(watch.budget) : 0;
    g_autofree char *count = orr_text_dup_count(n_states);
    g_autofree char *line =
        n_states > 0 ? g_strdup_printf(_("Working: %.0f s, states so far: %s. Ctrl-C stops."),
                                       get_seconds(), count)
                     : g_strdup_printf(_("Working: %.0f s. Ctrl-C stops."), get_seconds());
    orr_print_status(line);
}

static gboolean wait_one_tick(void)
{
    const long second = 1000000000L;
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_sec += (until.tv_nsec + TICK_NANOSECONDS) / second;
    until.tv_nsec = (until.tv_nsec + TICK_NANOSECONDS) % second;
    return sem_clockwait(&watch.wake, CLOCK_MONOTONIC, &until) == 0;
}

static gpointer keep_watch(gpointer data)
{
    gboolean shows_progress = orr_output_is_terminal(stderr);
    double interrupted_at = 0;
    for (;;) {
        gboolean woken = wait_one_tick();
        if (watch.finished)
            return NULL;
        if (!woken) {
            if (shows_progress && get_seconds() >= QUIET_SECONDS)
                show_progress();
            if (watch.limits.timeout > 0 && get_seconds() >= watch.limits.timeout + GRACE_SECONDS)
                g_cancellable_cancel(watch.cancellable);
        } else if (!g_cancellable_is_cancelled(watch.cancellable)) {
            interrupted_at = get_seconds();
            g_cancellable_cancel(watch.cancellable);
        } else if (get_seconds() - interrupted_at >= ECHO_SECONDS) {
            _exit(ORR_EXIT_STOPPED);
        }
    }
}

void orr_watch_start(const OrrLimits *limits)
{
    watch.limits = *limits;
    watch.start = g_get_monotonic_time();
    watch.cancellable = g_cancellable_new();
    sem_init(&watch.wake, 0, 0);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESTART},
              NULL);
    watch.thread = g_thread_new("watch", keep_watch, NULL);
}

void orr_watch_finish(void)
{
    watch.finished = TRUE;
    sem_post(&watch.wake);
    g_thread_join(watch.thread);
    orr_print_status(NULL);
    g_clear_pointer(&watch.budget, orr_budget_unref);
    g_clear_object(&watch.cancellable);
}

GCancellable *orr_watch_get_cancellable(void)
{
    return watch.cancellable;
}

OrrLimits orr_watch_get_limits(void)
{
    OrrLimits limits = watch.limits;
    if (limits.timeout > 0)
        limits.timeout = MAX(limits.timeout - get_seconds(), G_MINDOUBLE);
    return limits;
}

/* A time of 0 means no limit but the user's. */
static OrrBudget *budget_new(double seconds)
{
    OrrLimits limits = orr_watch_get_limits();
    if (seconds > 0 && (limits.timeout == 0 || seconds < limits.timeout))
        limits.timeout = seconds;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&watch.lock);
    g_clear_pointer(&watch.budget, orr_budget_unref);
    watch.budget = orr_budget_new(&limits, watch.cancellable);
    return orr_budget_ref(watch.budget);
}

OrrBudget *orr_watch_budget_new(void)
{
    return budget_new(0);
}

OrrBudget *orr_watch_side_budget_new(void)
{
    return budget_new(MAX(MIN_SIDE_SECONDS, SIDE_TIME_FACTOR * get_seconds()));
}

OrrBudget *orr_watch_brief_budget_new(double seconds)
{
    return budget_new(MAX(MIN_BRIEF_SECONDS, seconds));
}

void orr_watch_print_stop(const OrrBudget *budget)
{
    static const char *const options[ORR_STOP_SLICE + 1] = {
        [ORR_STOP_STATES] = "--max-states",
        [ORR_STOP_MEMORY] = "--max-memory",
        [ORR_STOP_TIME] = "--timeout",
    };
    OrrStop stop = orr_budget_get_stop(budget);
    /* The budget knows only the time that was left when it was made. */
    g_autofree char *message =
        stop == ORR_STOP_TIME
            ? g_strdup_printf(_("The time limit of %g s ran out."), watch.limits.timeout)
            : orr_budget_dup_stop_message(budget);
    if (options[stop])
        orr_print(stderr, ORR_STYLE_PLAIN, "orrery-cli: %s: %s\n", options[stop], message);
    else
        orr_print(stderr, ORR_STYLE_PLAIN, "orrery-cli: %s\n", message);
}

void orr_watch_add_stop(OrrJson *json, OrrStop stop)
{
    static const char *const words[ORR_STOP_SLICE + 1] = {
        [ORR_STOP_STATES] = "max-states",
        [ORR_STOP_MEMORY] = "max-memory",
        [ORR_STOP_TIME] = "timeout",
        [ORR_STOP_CANCELLED] = "interrupt",
    };
    if (stop != ORR_STOP_NONE)
        orr_json_add_string(json, "stopped", words[stop]);
}
