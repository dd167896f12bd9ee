#include "core/edit/history.h"

#include "core/edit/arrange.h"
#include "core/edit/edit.h"

static OrrId add_state(OrrHistory *history)
{
    OrrId id = orr_edit_add_state(orr_history_begin(history), ORR_NO_ID, (OrrPoint){10, 20});
    g_assert_true(orr_history_commit(history, "Add"));
    return id;
}

static guint count_automata(const OrrHistory *history)
{
    return orr_history_get_document(history)->automata->len;
}

static void test_no_change_is_no_step(void)
{
    g_autoptr(OrrHistory) history = orr_history_new(orr_document_new());
    OrrId id = add_state(history);
    add_state(history);
    orr_history_undo(history);

    orr_edit_move(orr_history_begin(history), &id, 1, (OrrPoint){0.1, 7});
    orr_edit_move(orr_history_begin(history), &id, 1, (OrrPoint){-0.1, -7});
    g_assert_false(orr_history_commit(history, "Move"));
    g_assert_cmpstr(orr_history_get_undo_label(history), ==, "Add");
    g_assert_cmpstr(orr_history_get_redo_label(history), ==, "Add");
}

static void test_cancel(void)
{
    g_autoptr(OrrHistory) history = orr_history_new(orr_document_new());

    orr_edit_add_state(orr_history_begin(history), ORR_NO_ID, (OrrPoint){0});
    g_assert_cmpuint(count_automata(history), ==, 1);
    g_assert_false(orr_history_is_modified(history));
    orr_history_cancel(history);
    g_assert_cmpuint(count_automata(history), ==, 0);
    g_assert_false(orr_history_undo(history));
    g_assert_false(orr_history_redo(history));
}

static void test_modified(void)
{
    g_autoptr(OrrHistory) history = orr_history_new(orr_document_new());

    add_state(history);
    g_assert_true(orr_history_is_modified(history));
    orr_history_set_saved(history, orr_history_get_document(history));
    add_state(history);
    g_assert_true(orr_history_is_modified(history));
    orr_history_undo(history);
    g_assert_false(orr_history_is_modified(history));
    orr_history_undo(history);
    g_assert_true(orr_history_is_modified(history));
    orr_history_redo(history);
    orr_history_set_saved(history, NULL);
    g_assert_true(orr_history_is_modified(history));
}

static void test_ids_are_never_used_again(void)
{
    g_autoptr(OrrHistory) history = orr_history_new(orr_document_new());
    OrrId undone = add_state(history);

    orr_history_undo(history);
    g_assert_cmpuint(add_state(history), >, undone);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/no-change-is-no-step", test_no_change_is_no_step);
    g_test_add_func("/history/cancel", test_cancel);
    g_test_add_func("/history/modified", test_modified);
    g_test_add_func("/history/ids-are-never-used-again", test_ids_are_never_used_again);
    return g_test_run();
}
