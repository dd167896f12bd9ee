/* Frames make way for each other. */
#include "core/diagram/room.h"
#include "core/edit/arrange.h"
#include "core/edit/edit.h"
#include "tests/core/edit/elements.h"
#include "tests/support/fixtures.h"

#define LONG_NAME "a_name_that_goes_on_and_on_and_on_and_on_and_on"

/* Three automata in a row, and one far below. */
static OrrDocument *read_row(void)
{
    return fixture_read(
        "<csm version='1'><input name='" LONG_NAME "'/>"
        "<automaton name='A' initial='a'><state name='a' emits='go' x='0' y='0'/>"
        "<arc from='a' to='a' guard='go'/></automaton>"
        "<automaton name='B' initial='b'><state name='b' emits='go' x='220' y='0'/>"
        "</automaton>"
        "<automaton name='C' initial='c'><state name='c' x='440' y='0'/></automaton>"
        "<automaton name='D' initial='d'><state name='d' x='0' y='900'/></automaton>"
        "<note x='200' y='880'>Beside D</note></csm>");
}

static OrrDiagram *show(const OrrDocument *document)
{
    OrrDiagram *diagram = fixture_diagram(document);

    orr_diagram_set_roomy(diagram, TRUE);
    return diagram;
}

static guint count_overlaps(const OrrDocument *document)
{
    g_autoptr(OrrDiagram) diagram = show(document);
    const GArray *notes = orr_diagram_get_notes(diagram);
    guint n_overlaps = 0;

    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);

        n_overlaps += frame->covers;
        for (guint j = 0; j < notes->len; j++)
            n_overlaps += orr_rect_overlaps(frame->box, g_array_index(notes, OrrNoteFigure, j).box);
    }
    return n_overlaps;
}

static void end_edit(OrrDocument *document, const OrrDocument *before)
{
    g_autoptr(OrrDiagram) diagram = show(before);

    orr_diagram_update(diagram, document);
    orr_diagram_make_way(diagram, document, before);
}

static void assert_place(const OrrDocument *document, OrrId id, double x, double y)
{
    const OrrState *state = orr_document_find(document, id).element;

    g_assert_cmpfloat(state->position.x, ==, x);
    g_assert_cmpfloat(state->position.y, ==, y);
}

static void test_neighbours_make_way_in_turn(void)
{
    g_autoptr(OrrDocument) before = read_row();
    g_autoptr(OrrDocument) document = orr_document_copy(before);
    OrrId added = orr_edit_add_state(document, elements_find(document, "A"), (OrrPoint){100, 60});

    g_assert_cmpuint(count_overlaps(before), ==, 0);
    g_assert_cmpuint(count_overlaps(document), ==, 1);
    end_edit(document, before);
    assert_place(document, added, 100, 60);
    assert_place(document, elements_find(document, "a"), 0, 0);
    assert_place(document, elements_find(document, "b"), 320, 0);
    assert_place(document, elements_find(document, "c"), 540, 0);
    assert_place(document, elements_find(document, "d"), 0, 900);
}

static void lengthen_name(OrrDocument *document)
{
    orr_edit_rename(document, elements_find(document, "b"), LONG_NAME, NULL);
}

static void lengthen_title(OrrDocument *document)
{
    orr_edit_rename(document, elements_find(document, "A"), LONG_NAME, NULL);
}

static void lengthen_guard(OrrDocument *document)
{
    orr_edit_set_text(document, elements_find(document, "go"), LONG_NAME, NULL);
}

static void lengthen_shared_signal(OrrDocument *document)
{
    orr_edit_rename_signal(document, "go", LONG_NAME "2", NULL);
}

static void reach_the_note(OrrDocument *document)
{
    orr_edit_add_state(document, elements_find(document, "D"), (OrrPoint){200, 900});
}

/* The frame itself fits, but not with the ear that its state implies. */
static void add_automaton_just_below(OrrDocument *document)
{
    orr_edit_add_state(document, ORR_NO_ID, (OrrPoint){440, 150});
}

static void test_every_kind_of_growth(void)
{
    static void (*const edits[])(OrrDocument *) = {
        lengthen_name,          lengthen_title, lengthen_guard,
        lengthen_shared_signal, reach_the_note, add_automaton_just_below,
    };

    for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(OrrDocument) before = read_row();
        g_autoptr(OrrDocument) document = orr_document_copy(before);

        g_test_message("edit %u", i);
        edits[i](document);
        g_assert_cmpuint(count_overlaps(document), >, 0);
        end_edit(document, before);
        g_assert_cmpuint(count_overlaps(document), ==, 0);
    }
}

static void test_what_the_user_overlapped_stays(void)
{
    g_autoptr(OrrDocument) before = read_row();
    OrrId b = elements_find(before, "b");

    orr_edit_place(before, b, (OrrPoint){100, 0});
    g_autoptr(OrrDocument) document = orr_document_copy(before);
    orr_edit_move(document, &b, 1, (OrrPoint){-10, 0});
    orr_edit_add_note(document, ORR_NO_ID, (OrrPoint){60, 0}, "On top");
    g_autoptr(OrrDocument) expected = orr_document_copy(document);
    end_edit(document, before);
    g_assert_true(orr_document_equal(document, expected));
}

static void test_random_moves(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 200 : 6); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = read_row();

        for (int step = 0; step < 30; step++) {
            g_autoptr(OrrDocument) before = orr_document_copy(document);
            g_autoptr(GArray) states = elements_dup_ids(document, ORR_ELEMENT_STATE);
            OrrId id = g_array_index(states, OrrId, g_rand_int_range(rand, 0, states->len));
            OrrFound found = orr_document_find(document, id);
            OrrPoint place = ((const OrrState *)found.element)->position;
            int dice = g_rand_int_range(rand, 0, 4);

            place.x += g_rand_int_range(rand, -400, 400);
            place.y += g_rand_int_range(rand, -400, 400);
            if (dice < 2)
                id = orr_edit_add_state(document, dice ? found.automaton->id : ORR_NO_ID, place);
            else
                orr_edit_place(document, id, place);
            end_edit(document, before);
            assert_place(document, id, place.x, place.y);
            g_assert_cmpuint(count_overlaps(document), ==, 0);
        }
    }
}

static void test_room_is_confined(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();

    orr_edit_add_state(document, ORR_NO_ID, (OrrPoint){130, 140});
    g_autoptr(OrrDiagram) diagram = show(document);
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    g_assert_cmpfloat(frame->title.x, <, 0);

    OrrRect title = orr_diagram_confine_room(diagram, frame->id, (OrrPoint){8, 8});
    g_assert_true(title.x > 0 && title.y > 0);
    g_assert_true(frame->box.x == 8 && frame->box.y == 8);
    g_assert_cmpfloat(frame->box.width, ==, ORR_ROOMY_SIZE.width);

    orr_diagram_confine_room(diagram, frame->id, (OrrPoint){500, 500});
    g_assert_true(frame->box.x == frame->tight.x && frame->box.y == frame->tight.y);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/room/in-turn", test_neighbours_make_way_in_turn);
    g_test_add_func("/room/growth", test_every_kind_of_growth);
    g_test_add_func("/room/overlapped", test_what_the_user_overlapped_stays);
    g_test_add_func("/room/random", test_random_moves);
    g_test_add_func("/room/confined", test_room_is_confined);
    return g_test_run();
}
