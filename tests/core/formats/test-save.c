/* Opening and saving real files. */
#include "core/formats/decode.h"
#include "core/formats/save.h"
#include "core/import/open.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

/* The running test's own folder. GLib could provide one, but leaks its name. */
static char *test_folder;

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        remove_tree(child);
    }
    g_assert_no_errno(g_remove(path));
}

static void run_in_folder(gconstpointer test)
{
    test_folder = g_dir_make_tmp("orrery-save-XXXXXX", NULL);
    g_assert_nonnull(test_folder);
    ((GTestFunc)test)();
    remove_tree(test_folder);
    g_clear_pointer(&test_folder, g_free);
}

static GFile *new_file(const char *name)
{
    return g_file_new_build_filename(test_folder, name, NULL);
}

static gboolean save(GFile *file, const char *text, char **stamp, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return orr_save_bytes(file, bytes, stamp, error);
}

static void assert_holds(GFile *file, const char *expected)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_load_contents(file, NULL, &text, NULL, NULL, NULL));
    g_assert_cmpstr(text, ==, expected);
}

static void assert_not_opened(GFile *file, const char *part)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_assert_null(orr_open_file(file, NULL, NULL, problems));
    reading_assert_contains(((OrrProblem *)problems->pdata[0])->message, part);
}

static void test_round_trip(void)
{
    g_autoptr(GFile) file = new_file("żółw i zając.kiss2");
    g_autoptr(OrrDocument) document = fixture_read(reading_clean_file);
    g_autofree char *saved_stamp = NULL;
    g_assert_true(orr_save_document(file, document, &saved_stamp, NULL));

    g_autoptr(GPtrArray) problems = orr_problems_new();
    gboolean imported = TRUE;
    g_autofree char *stamp = NULL;
    g_autoptr(OrrDocument) opened = orr_open_file(file, &imported, &stamp, problems);
    g_assert_true(orr_document_equal(opened, document));
    g_assert_false(imported);
    g_assert_cmpstr(stamp, ==, saved_stamp);
}

static void test_import_is_told(void)
{
    g_autoptr(GFile) file = new_file("2 lamps.csm");
    g_assert_true(save(file, "1 a a 1\n", NULL, NULL));
    g_autoptr(GPtrArray) problems = orr_problems_new();
    gboolean imported = FALSE;
    g_autoptr(OrrDocument) document = orr_open_file(file, &imported, NULL, problems);
    g_assert_true(imported);
    g_assert_cmpstr(((OrrAutomaton *)document->automata->pdata[0])->name, ==, "M_2_lamps");
}

static void test_links_and_permissions(void)
{
    g_autoptr(GFile) file = new_file("real");
    g_autoptr(GFile) link = new_file("link");
    g_assert_true(g_file_make_symbolic_link(link, "real", NULL, NULL));
    g_assert_true(save(link, "first", NULL, NULL));
    g_assert_no_errno(g_chmod(g_file_peek_path(file), 0662));
    g_assert_true(save(link, "second", NULL, NULL));

    assert_holds(file, "second");
    g_assert_true(g_file_test(g_file_peek_path(link), G_FILE_TEST_IS_SYMLINK));
    GStatBuf status;
    g_assert_no_errno(g_stat(g_file_peek_path(file), &status));
    g_assert_cmphex(status.st_mode & 0777, ==, 0662);
}

static void test_failure_leaves_the_old_file(void)
{
    g_autoptr(GFile) file = new_file("full");
    g_assert_true(save(file, "old", NULL, NULL));

    /* A limit on the size of files stands in for a full disk. */
    struct rlimit usual;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    signal(SIGXFSZ, SIG_IGN);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){5, usual.rlim_max}));
    g_autoptr(GError) error = NULL;
    gboolean saved = save(file, "new and too long", NULL, &error);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));

    g_assert_false(saved);
    reading_assert_contains(error->message, "full” could not be written: File too large");
    assert_holds(file, "old");
    g_autoptr(GDir) folder = g_dir_open(test_folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "full");
    g_assert_null(g_dir_read_name(folder));
}

static void test_no_place_to_save(void)
{
    g_autoptr(GFile) lost = new_file("no/such");
    g_autoptr(GError) error = NULL;
    g_assert_false(save(lost, "text", NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
    g_clear_error(&error);
    g_autoptr(GFile) folder = new_file(".");
    g_assert_false(save(folder, "text", NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY);
}

static void test_staleness(void)
{
    g_autoptr(GFile) file = new_file("shared");
    g_autofree char *stamp = NULL;
    g_assert_true(save(file, "ours", &stamp, NULL));
    g_assert_true(save(file, "ours", NULL, NULL));
    g_assert_false(orr_save_is_stale(file, stamp));
    g_assert_true(save(file, "hers", NULL, NULL));
    g_assert_true(orr_save_is_stale(file, stamp));
    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_false(orr_save_is_stale(file, stamp));
}

static void test_nothing_to_open(void)
{
    g_autoptr(GFile) file = new_file("huge");
    g_autoptr(GFile) folder = new_file(".");
    assert_not_opened(folder, "This is a folder");
    assert_not_opened(file, "no such file");
    g_assert_true(save(file, "", NULL, NULL));
    g_assert_no_errno(truncate(g_file_peek_path(file), ORR_MAX_FILE_SIZE + 1));
    assert_not_opened(file, "limit of 64 MiB");
}

int main(int argc, char **argv)
{
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/save/round-trip", test_round_trip, run_in_folder);
    g_test_add_data_func("/save/import-is-told", test_import_is_told, run_in_folder);
    g_test_add_data_func("/save/links-and-permissions", test_links_and_permissions, run_in_folder);
    g_test_add_data_func("/save/failure-leaves-the-old-file", test_failure_leaves_the_old_file,
                         run_in_folder);
    g_test_add_data_func("/save/no-place-to-save", test_no_place_to_save, run_in_folder);
    g_test_add_data_func("/save/staleness", test_staleness, run_in_folder);
    g_test_add_data_func("/save/nothing-to-open", test_nothing_to_open, run_in_folder);
    return g_test_run();
}
