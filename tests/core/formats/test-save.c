/* Opening and saving real files. */
#include "core/formats/decode.h"
#include "core/formats/save.h"
#include "core/import/open.h"
#include "tests/core/formats/reading.h"
#include "tests/core/formats/share.h"
#include "tests/support/fixtures.h"

#include <glib/gstdio.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/resource.h>
#include <sys/xattr.h>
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

/* Whether the running test saves to a share. */
static gboolean on_share;

static void run_on_share(gconstpointer test)
{
    on_share = TRUE;
    run_in_folder(test);
    on_share = FALSE;
}

static GFile *new_file(const char *name)
{
    return g_file_new_build_filename(test_folder, name, NULL);
}

static gboolean save(GFile *file, const char *text, char **stamp, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(GFile) seen = on_share ? share_file_new(file) : g_object_ref(file);
    return orr_save_bytes(seen, bytes, stamp, error);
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
    reading_assert_contains(error->message, "full” could not be written: ");
    reading_assert_contains(error->message, "File too large.");
    assert_holds(file, "old");
    g_autoptr(GDir) folder = g_dir_open(test_folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(folder), ==, "full");
    g_assert_null(g_dir_read_name(folder));
}

static void test_connection_breaks_at_any_point(void)
{
    g_autoptr(GFile) file = new_file("work");
    guint n_set_aside = 0, n_failed = 0;
    for (guint i = 0; i < 12; i++) {
        g_autoptr(GError) error = NULL;
        g_assert_true(save(file, "old", NULL, NULL));
        share_fail(i / 2, i % 2 ? G_MAXUINT : 1);
        gboolean saved = save(file, "new", NULL, &error);
        share_fail(0, 0);
        n_failed += !saved;

        const char *moved = saved ? NULL : strstr(error->message, "orrery-old-");
        g_autofree char *name = moved ? g_strndup(moved, strcspn(moved, "”")) : g_strdup("work");
        g_autoptr(GFile) holder = new_file(name);
        assert_holds(holder, saved ? "new" : "old");
        n_set_aside += moved != NULL;
    }
    g_assert_cmpuint(n_failed, ==, 6);
    g_assert_cmpuint(n_set_aside, ==, 1);
}

static void test_cancelling_leaves_the_old_file(void)
{
    g_autoptr(GFile) file = new_file("work");
    g_autoptr(GFile) seen = on_share ? share_file_new(file) : g_object_ref(file);
    g_autoptr(OrrDocument) document = fixture_read(reading_clean_file);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_assert_true(save(file, "old", NULL, NULL));
    g_cancellable_cancel(cancellable);
    g_assert_false(orr_save_document_full(seen, document, NULL, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    assert_holds(file, "old");
}

#define COLLEAGUE 1000
#define ACCESS_LIST "system.posix_acl_access"
#define ENTRY(tag, rights, id)                                                                     \
    {                                                                                              \
        GUINT16_TO_LE(tag), GUINT16_TO_LE(rights), GUINT32_TO_LE(id)                               \
    }

/* One colleague may write, and the owning group may only read. */
static const struct AccessList {
    struct posix_acl_xattr_header header;
    struct posix_acl_xattr_entry entries[5];
} access_list = {
    {GUINT32_TO_LE(POSIX_ACL_XATTR_VERSION)},
    {ENTRY(ACL_USER_OBJ, 6, -1), ENTRY(ACL_USER, 6, COLLEAGUE), ENTRY(ACL_GROUP_OBJ, 4, -1),
     ENTRY(ACL_MASK, 6, -1), ENTRY(ACL_OTHER, 0, -1)},
};

static void test_access_list_and_attributes(void)
{
    g_autoptr(GFile) file = new_file("shared");
    const char *path = g_file_peek_path(file);
    char value[sizeof access_list];
    g_assert_true(save(file, "first", NULL, NULL));
    if (setxattr(path, ACCESS_LIST, &access_list, sizeof access_list, 0) != 0 ||
        setxattr(path, "user.tag", "a\0b", 3, 0) != 0) {
        g_test_skip("The temporary folder has no access lists or no extended attributes");
        return;
    }
    g_assert_true(save(file, "second", NULL, NULL));
    g_assert_cmpint(getxattr(path, ACCESS_LIST, value, sizeof value), ==, sizeof value);
    g_assert_cmpmem(value, sizeof value, &access_list, sizeof access_list);
    g_assert_cmpint(getxattr(path, "user.tag", value, sizeof value), ==, 3);
    g_assert_cmpmem(value, 3, "a\0b", 3);

    /* Nor does a file without a list take on its folder's. */
    g_assert_no_errno(removexattr(path, ACCESS_LIST));
    g_assert_no_errno(
        setxattr(test_folder, "system.posix_acl_default", &access_list, sizeof access_list, 0));
    g_assert_true(save(file, "third", NULL, NULL));
    g_assert_cmpint(getxattr(path, ACCESS_LIST, NULL, 0), ==, -1);
}

/* The colleague is not in the file's group, and so cannot keep it. */
static void test_new_group_gains_nothing(void)
{
    g_autoptr(GFile) file = new_file("shared");
    const char *path = g_file_peek_path(file);
    struct AccessList list, expected = access_list;
    g_assert_true(save(file, "first", NULL, NULL));
    g_assert_no_errno(g_chmod(test_folder, 0777));
    if (chown(path, 0, COLLEAGUE + 1) != 0 ||
        setxattr(path, ACCESS_LIST, &access_list, sizeof access_list, 0) != 0 ||
        seteuid(COLLEAGUE) != 0) {
        g_test_skip("It takes root and access lists to save as a colleague");
        return;
    }
    gboolean saved = save(file, "second", NULL, NULL);
    g_assert_no_errno(seteuid(0));
    g_assert_true(saved);
    expected.entries[2].e_perm = 0;
    g_assert_cmpint(getxattr(path, ACCESS_LIST, &list, sizeof list), ==, sizeof list);
    g_assert_cmpmem(&list, sizeof list, &expected, sizeof expected);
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
    g_assert_false(orr_save_is_stale(file, stamp, NULL));
    g_assert_true(save(file, "hers", NULL, NULL));
    g_assert_true(orr_save_is_stale(file, stamp, NULL));
    g_assert_true(g_file_delete(file, NULL, NULL));
    g_assert_false(orr_save_is_stale(file, stamp, NULL));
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
    g_test_add_data_func("/save/access-list-and-attributes", test_access_list_and_attributes,
                         run_in_folder);
    g_test_add_data_func("/save/new-group", test_new_group_gains_nothing, run_in_folder);
    g_test_add_data_func("/save/cancelling", test_cancelling_leaves_the_old_file, run_in_folder);
    g_test_add_data_func("/save/share/failure-leaves-the-old-file",
                         test_failure_leaves_the_old_file, run_on_share);
    g_test_add_data_func("/save/share/links-and-permissions", test_links_and_permissions,
                         run_on_share);
    g_test_add_data_func("/save/share/no-place-to-save", test_no_place_to_save, run_on_share);
    g_test_add_data_func("/save/share/connection-breaks", test_connection_breaks_at_any_point,
                         run_on_share);
    g_test_add_data_func("/save/share/cancelling", test_cancelling_leaves_the_old_file,
                         run_on_share);
    return g_test_run();
}
