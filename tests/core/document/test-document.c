#include "tests/support/fixtures.h"

static const OrrState *get_state(const OrrDocument *document, guint automaton, guint state)
{
    return ((const OrrAutomaton *)document->automata->pdata[automaton])->states->pdata[state];
}

static void test_copies_part_on_change(void)
{
    g_autoptr(OrrDocument) original = fixture_example("client-server");
    g_autoptr(OrrDocument) pristine = fixture_example("client-server");
    g_autoptr(OrrDocument) copy = orr_document_copy(original);
    OrrState *state = orr_document_edit(copy, get_state(copy, 0, 1)->id, ORR_ELEMENT_STATE);

    g_assert_true(orr_document_equal(copy, original));
    state->position.x += 1;
    g_assert_false(orr_document_equal(copy, original));
    g_assert_true(orr_document_equal(original, pristine));
    g_assert_true(copy->automata->pdata[1] == original->automata->pdata[1]);
    g_assert_null(orr_document_edit(copy, state->id, ORR_ELEMENT_ARC));
}

static void test_removing_a_state(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    OrrId work = get_state(document, 0, 0)->id;

    orr_document_remove(document, work);
    const OrrAutomaton *client = document->automata->pdata[0];
    g_assert_cmpint(orr_document_find(document, work).kind, ==, ORR_ELEMENT_NONE);
    g_assert_cmpuint(client->states->len, ==, 2);
    g_assert_cmpuint(client->arcs->len, ==, 2);
    g_assert_cmpuint(client->initial, ==, ORR_NO_ID);
}

static void test_ends_count_in_equality(void)
{
    g_autoptr(OrrDocument) original = fixture_example("client-server");
    g_autoptr(OrrDocument) copy = orr_document_copy(original);
    OrrArc *arc = orr_document_edit_automaton(copy, 0)->arcs->pdata[0];

    arc->to = get_state(copy, 0, 2)->id;
    g_assert_false(orr_document_equal(copy, original));
}

static void test_what_changed(void)
{
    g_autoptr(OrrDocument) original = fixture_example("client-server");
    g_autoptr(OrrDocument) copy = orr_document_copy(original);
    OrrState *moved = orr_document_edit(copy, get_state(copy, 0, 1)->id, ORR_ELEMENT_STATE);
    OrrAutomaton *server = orr_document_edit_automaton(copy, 1);

    moved->position.x += 1;
    orr_document_remove(copy, ((const OrrArc *)server->arcs->pdata[0])->id);

    g_autoptr(GArray) changed = orr_document_dup_changed(copy, original);
    const OrrId expected[] = {moved->id, server->id};
    g_assert_cmpmem(changed->data, changed->len * sizeof(OrrId), expected, sizeof expected);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/document/copies-part-on-change", test_copies_part_on_change);
    g_test_add_func("/document/removing-a-state", test_removing_a_state);
    g_test_add_func("/document/ends-count-in-equality", test_ends_count_in_equality);
    g_test_add_func("/document/what-changed", test_what_changed);
    return g_test_run();
}
