#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/base/vector.h"

#include <glib/gstdio.h>

static void assert_gives(char *given, const char *wanted)
{
    g_assert_cmpstr(given, ==, wanted);
    g_free(given);
}

static void test_clean(void)
{
    assert_gives(orr_text_dup_clean("a\001b\tc\n"), "ab\tc\n");
    assert_gives(orr_text_dup_clean("z\314\207"), "ż");
    assert_gives(orr_text_dup_clean("a\377"), "a\357\277\275");
}

static void test_clean_long(void)
{
    g_autoptr(GString) decomposed = g_string_new(NULL);
    g_autoptr(GString) composed = g_string_new(NULL);

    for (int i = 0; i < 5000; i++) {
        g_string_append(decomposed, i % 7 ? "e\314\201" : "\341\204\222\341\205\241");
        g_string_append(composed, i % 7 ? "é" : "하");
    }
    assert_gives(orr_text_dup_clean(decomposed->str), composed->str);
}

static void test_names(void)
{
    g_auto(GStrv) names = orr_text_split_names(" a,b ,, c\302\240d\n");

    g_assert_cmpstrv(names, ((const char *[]){"a", "b", "c", "d", NULL}));
    g_assert_true(orr_text_is_signal_name("żółte_1"));
    g_assert_true(orr_text_is_signal_name("in"));
    g_assert_false(orr_text_is_signal_name("1a"));
    g_assert_false(orr_text_is_signal_name("else"));
    g_assert_false(orr_text_is_signal_name("a-b"));
    g_assert_false(orr_text_is_signal_name(""));
}

static void test_nearest(void)
{
    static const char *const known[] = {"respx", "resp", "call", "x"};

    g_assert_cmpstr(orr_text_nearest("rsep", known, 4), ==, "resp");
    g_assert_cmpstr(orr_text_nearest("CALL", known, 4), ==, "call");
    g_assert_cmpstr(orr_text_nearest("X", known, 4), ==, "x");
    g_assert_null(orr_text_nearest("y", known, 4));
    g_assert_null(orr_text_nearest("ready", known, 4));
}

static void test_counts(void)
{
    assert_gives(orr_text_dup_count(0x1p53), "9007199254740992");
    assert_gives(orr_text_dup_count(1.24e71), "1.2e71");
}

static void test_slices(void)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_states = 100}, NULL);

    orr_budget_begin_slice(budget, 10, 50);
    g_assert_true(orr_budget_spend(budget, 50));
    g_assert_false(orr_budget_admit_states(budget, 1000));
    g_assert_true(orr_budget_end_slice(budget));
    g_assert_true(orr_budget_admit_states(budget, 100));
    g_assert_false(orr_budget_admit_states(budget, 101));
    g_assert_false(orr_budget_end_slice(budget));
    g_assert_cmpint(orr_budget_get_stop(budget), ==, ORR_STOP_STATES);
}

static void test_vector_meets_limit(void)
{
    const guint64 limit = 20 << 20;
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_bytes = limit}, NULL);
    g_auto(OrrVector) vector = ORR_VECTOR(guint64, budget);
    guint64 n = 0;

    while (orr_vector_push(&vector, guint64, n))
        n++;
    g_assert_cmpint(orr_budget_get_stop(budget), ==, ORR_STOP_MEMORY);
    g_assert_cmpuint(n * sizeof n, >, limit / 10 * 9);
    for (guint64 i = 0; i < n; i += 997)
        g_assert_cmpuint(orr_vector_at(&vector, guint64, i), ==, i);
    orr_vector_clear(&vector);
    g_assert_cmpuint(orr_budget_get_bytes_left(budget), ==, limit);
}

/* The files are pairs of a path and a text. */
static guint64 read_limit_among(const char *const *files)
{
    g_autofree char *root = g_dir_make_tmp("orrery-memory-XXXXXX", NULL);

    for (const char *const *file = files; *file; file += 2) {
        g_autofree char *path = g_build_filename(root, file[0], NULL);
        g_autofree char *folder = g_path_get_dirname(path);

        g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
        g_assert_true(g_file_set_contents_full(path, file[1], -1, 0, 0600, NULL));
    }

    guint64 limit = orr_memory_read_limit(root);

    for (const char *const *file = files; *file; file += 2) {
        g_autofree char *path = g_build_filename(root, file[0], NULL);

        while (strlen(path) >= strlen(root) && g_remove(path) == 0)
            *strrchr(path, '/') = '\0';
    }
    return limit;
}

static void test_container_limit(void)
{
    static const struct {
        guint64 limit;
        const char *files[9];
    } cases[] = {
        {512, {"proc/self/cgroup", "0::/\n", "sys/fs/cgroup/memory.max", "512\n"}},
        {G_MAXUINT64, {"proc/self/cgroup", "0::/\n", "sys/fs/cgroup/memory.max", "max\n"}},
        {300,
         {"proc/self/cgroup", "0::/a/b:c/d\n", "sys/fs/cgroup/a/b:c/d/memory.max", "max\n",
          "sys/fs/cgroup/a/b:c/memory.max", "300\n", "sys/fs/cgroup/a/memory.max", "400\n"}},
        {700,
         {"proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n0::/\n",
          "sys/fs/cgroup/memory/job/memory.limit_in_bytes", "700\n",
          "sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"}},
        {900,
         {"proc/self/cgroup", "4:blkio,memory:/docker/0123\n",
          "sys/fs/cgroup/memory/memory.limit_in_bytes", "900\n"}},
        {G_MAXUINT64, {"proc/self/cgroup", "nonsense"}},
        {G_MAXUINT64, {"proc/version", ""}},
    };
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpuint(read_limit_among(cases[i].files), ==, cases[i].limit);
    g_assert_cmpuint(orr_memory_get_size(), <=, orr_memory_read_limit("/"));
    g_assert_cmpuint(orr_budget_get_bytes_left(budget), ==, orr_memory_get_size() / 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/base/text/clean", test_clean);
    g_test_add_func("/base/text/clean-long", test_clean_long);
    g_test_add_func("/base/text/names", test_names);
    g_test_add_func("/base/text/nearest", test_nearest);
    g_test_add_func("/base/text/counts", test_counts);
    g_test_add_func("/base/budget/slices", test_slices);
    g_test_add_func("/base/budget/container-limit", test_container_limit);
    g_test_add_func("/base/vector/meets-limit", test_vector_meets_limit);
    return g_test_run();
}
