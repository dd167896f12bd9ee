/* slips [-v] ROUNDS FILE...: makes so many seeded slips in each file, and measures how those that
 * break a property are mended. A slip that comes again counts once. Times are of the processor. */
#include "tests/core/suggest/slips.h"

#include "core/import/open.h"

#include <stdio.h>
#include <time.h>

#define TIME_ALLOWED 10.0

typedef struct {
    guint n_slips;
    guint n_mended;
    guint n_undone;
    GArray *firsts; /* for each slip that breaks a property, the seconds to a suggestion */
    double longest; /* search */
} Tally;

typedef struct {
    double start;
    double first;
    GCancellable *cancellable;
} Stopwatch;

static gboolean verbose;

static double get_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void on_findings(const OrrFindings *findings, double fraction, gpointer data)
{
    Stopwatch *watch = data;
    double seconds = get_seconds() - watch->start;

    if (seconds > TIME_ALLOWED)
        g_cancellable_cancel(watch->cancellable);
    else if (findings->suggestions->len > 0)
        watch->first = MIN(watch->first, seconds);
}

static void print_slip(const OrrDocument *original, const OrrDocument *slipped, OrrId id,
                       const char *outcome)
{
    OrrFound before = orr_document_find(original, id), after = orr_document_find(slipped, id);

    if (before.kind == ORR_ELEMENT_STATE) {
        printf("  %s drops a signal: %s\n", ((const OrrState *)before.element)->name, outcome);
        return;
    }
    g_autofree char *old = orr_tweak_dup_arc_name(original, id);
    g_autofree char *new = orr_tweak_dup_arc_name(slipped, id);
    printf("  %s [%s] as %s [%s]: %s\n", old, ((const OrrArc *)before.element)->guard, new,
           ((const OrrArc *)after.element)->guard, outcome);
}

static void mend(Tally *tallies, const OrrDocument *original, const OrrDocument *slipped,
                 OrrId place, const OrrProperty *broken)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OrrRepairTask task = slip_get_task(slipped, broken);
    Stopwatch watch = {get_seconds(), G_MAXDOUBLE, cancellable};

    task.cancellable = cancellable;
    g_autoptr(OrrFindings) findings = orr_suggest(&task, on_findings, &watch);
    double seconds = get_seconds() - watch.start;
    const OrrSuggestion *best =
        watch.first <= TIME_ALLOWED ? findings->suggestions->pdata[0] : NULL;
    gboolean undone = best && slip_is_undone(original, place, best);

    for (Tally *tally = tallies; tally < tallies + 2; tally++) {
        tally->n_mended += best != NULL;
        tally->n_undone += undone;
        tally->longest = MAX(tally->longest, seconds);
        g_array_append_val(tally->firsts, watch.first);
    }
    if (verbose && !undone)
        print_slip(original, slipped, place, best ? best->text : "NONE");
}

static gboolean is_same(gconstpointer a, gconstpointer b)
{
    return orr_document_equal(a, b);
}

static void measure(Tally *tallies, const OrrDocument *original, guint rounds)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func((GDestroyNotify)orr_document_free);

    for (guint round = 0; round < rounds; round++) {
        OrrId place;
        g_autoptr(OrrDocument) slipped = slip_new(rand, original, round % N_SLIP_KINDS, &place);
        if (!slipped || g_ptr_array_find_with_equal_func(seen, slipped, is_same, NULL))
            continue;
        const OrrProperty *broken = slip_find_broken(slipped);
        tallies[0].n_slips++;
        tallies[1].n_slips++;
        if (broken)
            mend(tallies, original, slipped, place, broken);
        g_ptr_array_add(seen, g_steal_pointer(&slipped));
    }
}

static int compare_seconds(gconstpointer a, gconstpointer b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static void print_tally(const char *name, Tally *tally)
{
    guint n = tally->firsts->len;

    g_array_sort(tally->firsts, compare_seconds);
    printf("%-32s %6u %8u %7u %7u %9.3f %10.3f\n", name, tally->n_slips, n, tally->n_mended,
           tally->n_undone,
           n > 0 ? MIN(g_array_index(tally->firsts, double, n / 2), TIME_ALLOWED) : 0,
           tally->longest);
    fflush(stdout);
    *tally = (Tally){.firsts = g_array_set_size(tally->firsts, 0)};
}

int main(int argc, char **argv)
{
    guint64 rounds = 0;

    verbose = argc > 1 && g_str_equal(argv[1], "-v");
    if (argc < 3 + verbose ||
        !g_ascii_string_to_unsigned(argv[1 + verbose], 10, 1, G_MAXUINT, &rounds, NULL)) {
        fputs("usage: slips [-v] ROUNDS FILE...\n", stderr);
        return 2;
    }
    g_autoptr(GArray) of_all = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) of_file = g_array_new(FALSE, FALSE, sizeof(double));
    Tally tallies[2] = {{.firsts = of_all}, {.firsts = of_file}};
    printf("%-32s %6s %8s %7s %7s %9s %10s\n", "", "slips", "breaking", "mended", "undone",
           "median s", "longest s");
    for (int i = 2 + verbose; i < argc; i++) {
        g_autoptr(GFile) file = g_file_new_for_commandline_arg(argv[i]);
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autofree char *name = g_file_get_basename(file);
        gboolean imported;
        g_autoptr(OrrDocument) document = orr_open_file(file, &imported, NULL, problems);
        if (!document || slip_find_broken(document)) {
            fprintf(stderr, "%s is not a correct system.\n", name);
            return 2;
        }
        measure(tallies, document, rounds);
        print_tally(name, &tallies[1]);
    }
    print_tally("all", &tallies[0]);
    return 0;
}
