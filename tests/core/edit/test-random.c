/* Thousands of random edits. After each, undo and redo restore the document exactly, and saving and
 * loading changes nothing. */
#include "core/document/faults.h"
#include "core/edit/arrange.h"
#include "core/edit/declare.h"
#include "core/edit/duplicate.h"
#include "core/edit/edit.h"
#include "core/edit/family.h"
#include "core/edit/fix.h"
#include "core/edit/fragment.h"
#include "core/edit/history.h"
#include "core/edit/target.h"
#include "core/edit/text-kind.h"
#include "core/formats/csm.h"
#include "core/system/system.h"
#include "tests/core/edit/elements.h"
#include "tests/support/fixtures.h"

#define MAX_ELEMENTS 60

typedef struct {
    GRand *rand;
    OrrDocument *document;
    GString *text;
    GError *error;
} Monkey;

static int roll(Monkey *self, int sides)
{
    return g_rand_int_range(self->rand, 0, sides);
}

/* Now and then this gives an element of another kind, or none. */
static OrrId pick(Monkey *self, OrrElementKind kind)
{
    g_autoptr(GArray) ids =
        elements_dup_ids(self->document, roll(self, 20) ? kind : ORR_ELEMENT_NONE);
    return ids->len ? g_array_index(ids, OrrId, roll(self, ids->len)) : ORR_NO_ID;
}

static const char *type(Monkey *self)
{
    static const char *const pieces[] = {
        "a",      "b",      "call",     "x",      "s1",      "_",     "init", "terminal", "else",
        "in ",    "AG ",    "req_idle", "S",      "CLIENT.", "!",     " * ",  "(",        ")",
        " ",      ",",      "\"",       "'",      "<",       "&amp;", "]]>",  "--",       "\\",
        "%s",     "\n",     "\r",       "\t",     "\x01",    "\x7f",  "\xff", "\xc2\x85", "\u00a0",
        "\u2028", "\ufffe", "e\u0301",  "\u0338", "状态",    "🚦",     "9",    "N",        "i",
        "[i]",    "[",      "]",        "queue",  "job",     "NODE",  ".",    " = ",      " := ",
        " / ",    "after(", ";",
    };

    g_string_truncate(self->text, 0);
    for (int n = roll(self, 2) ? 1 : roll(self, 6); n > 0; n--)
        g_string_append(self->text, pieces[roll(self, G_N_ELEMENTS(pieces))]);
    return self->text->str;
}

static double measure(Monkey *self)
{
    return g_rand_double_range(self->rand, -1000, 1000) * (roll(self, 30) ? 1 : 1e300);
}

static OrrPoint point(Monkey *self)
{
    double x = measure(self);
    return (OrrPoint){x, measure(self)};
}

static void add_something(Monkey *self)
{
    OrrDocument *document = self->document;
    OrrId automaton = roll(self, 4) ? pick(self, ORR_ELEMENT_AUTOMATON) : ORR_NO_ID;
    OrrId from = pick(self, ORR_ELEMENT_STATE), to = pick(self, ORR_ELEMENT_STATE);
    OrrPoint position = point(self);
    g_autofree char *name = roll(self, 2) ? g_strdup(type(self)) : NULL;
    const char *text = type(self);
    int dice = roll(self, 12);

    if (dice == 0)
        orr_edit_insert_state(document, pick(self, ORR_ELEMENT_ARC), position);
    else if (dice == 1)
        orr_edit_add_note(document, automaton, position, text);
    else if (dice == 2)
        orr_edit_add_input(document, name, &self->error);
    else if (dice == 3)
        orr_edit_add_set(document, name, text, &self->error);
    else if (dice == 4)
        orr_edit_add_property(document, name, text, &self->error);
    else if (dice < 8)
        orr_edit_add_state(document, automaton, position);
    else if (dice == 8)
        orr_edit_add_arc_to(document, from, text, position, &self->error);
    else
        orr_edit_add_arc(document, from, to);
}

static void type_something(Monkey *self)
{
    OrrDocument *document = self->document;
    OrrId any = pick(self, ORR_ELEMENT_NONE), state = pick(self, ORR_ELEMENT_STATE);
    g_autofree char *signal = g_strdup(type(self));
    const char *text = type(self);
    int dice = roll(self, 12);

    if (dice == 0)
        orr_edit_set_title(document, text);
    else if (dice == 1)
        orr_edit_rename_signal(document, signal, text, &self->error);
    else if (dice == 2)
        orr_edit_set_input(document, signal, roll(self, 2), &self->error);
    else if (dice == 3)
        orr_edit_delete_signal(document, signal, &self->error);
    else if (dice < 6)
        orr_edit_retype_emits(document, state, text, &self->error);
    else if (dice < 9)
        orr_edit_rename(document, any, text, &self->error);
    else
        orr_edit_set_text(document, any, text, &self->error);
}

static void declare_something(Monkey *self)
{
    static const OrrElementKind kinds[] = {ORR_ELEMENT_CONSTANT, ORR_ELEMENT_VARIABLE,
                                           ORR_ELEMENT_DEFINITION};
    OrrDocument *document = self->document;
    OrrId automaton = roll(self, 4) ? pick(self, ORR_ELEMENT_AUTOMATON) : ORR_NO_ID;
    g_autoptr(OrrFamilyPlan) plan = orr_family_plan_new(document, automaton);
    g_autoptr(GArray) copies = NULL;
    int dice = roll(self, 8);

    for (guint i = 0; plan && i < plan->n_signals; i++)
        plan->own[i] = roll(self, 2);
    if (dice < 3)
        orr_edit_declare(document, kinds[dice], automaton, roll(self, 2) ? type(self) : NULL,
                         &self->error);
    else if (dice == 3)
        orr_edit_set_owner(document, pick(self, ORR_ELEMENT_VARIABLE), automaton, &self->error);
    else if (dice == 4)
        orr_edit_set_interleaved(document, automaton, roll(self, 2));
    else if (plan)
        orr_edit_make_family(document, plan, &self->error);
    else
        copies = orr_edit_separate_family(document, automaton, &self->error);
    g_assert_false(copies && self->error);
}

/* Types into any field of any element, as the window would. */
static void fill_something(Monkey *self)
{
    g_autofree char *signal = g_strdup(type(self));
    OrrSubject subject = {pick(self, ORR_ELEMENT_NONE), signal};
    OrrTextKind kind = roll(self, ORR_N_TEXT_KINDS);

    g_free(orr_text_kind_read(kind, self->document, &subject));
    orr_text_kind_write(kind, self->document, &subject, type(self), &self->error);
}

static void arrange_something(Monkey *self)
{
    OrrDocument *document = self->document;
    OrrId any = pick(self, ORR_ELEMENT_NONE), arc = pick(self, ORR_ELEMENT_ARC);
    OrrId state = pick(self, ORR_ELEMENT_STATE), property = pick(self, ORR_ELEMENT_PROPERTY);
    OrrPoint offset = point(self);
    gboolean heads = roll(self, 2);

    switch (roll(self, 10)) {
    case 0:
        orr_edit_place(document, any, offset);
        break;
    case 1:
        orr_edit_move(document, (OrrId[]){any, state}, 2, offset);
        break;
    case 2:
        orr_edit_set_bend(document, arc, offset.x);
        break;
    case 3:
        orr_edit_set_label_offset(document, arc, offset);
        break;
    case 4:
        orr_edit_reset_shape(document, arc);
        break;
    case 5:
        orr_edit_reconnect(document, arc, heads ? state : ORR_NO_ID, heads ? ORR_NO_ID : state);
        break;
    case 6:
        orr_edit_set_initial(document, state, heads);
        break;
    case 7:
        orr_edit_set_expect(document, property, heads);
        break;
    case 8:
        orr_edit_set_semantics(document, property, heads ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL);
        break;
    default:
        orr_edit_reorder(document, any, roll(self, 4));
    }
}

static OrrDocument *save_and_load(const OrrDocument *document)
{
    g_autoptr(GBytes) saved = orr_csm_write(document);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrDocument *loaded = orr_csm_read(saved, problems);
    fixture_assert_no_errors(problems);

    g_autoptr(GBytes) again = orr_csm_write(loaded);
    if (!g_bytes_equal(saved, again) || !orr_document_equal(document, loaded))
        g_error("this does not reopen as it was:\n%s", (const char *)g_bytes_get_data(saved, NULL));
    return loaded;
}

static void copy_something(Monkey *self)
{
    OrrId automaton = pick(self, ORR_ELEMENT_AUTOMATON);
    OrrId ids[4];

    for (guint i = 0; i < G_N_ELEMENTS(ids); i++)
        ids[i] = pick(self, ORR_ELEMENT_NONE);
    g_autoptr(OrrDuplicate) duplicate = orr_duplicate_new(self->document, automaton);
    g_autoptr(OrrDocument) fragment = orr_fragment_new(self->document, ids, 1 + roll(self, 4));
    if (duplicate && roll(self, 4) == 0) {
        orr_edit_duplicate(self->document, duplicate, &self->error);
    } else if (fragment) {
        g_autoptr(OrrDocument) clipboard = save_and_load(fragment);
        g_autoptr(GArray) pasted =
            roll(self, 4)
                ? orr_edit_paste(self->document, clipboard, automaton, point(self), &self->error)
                : orr_edit_merge(self->document, clipboard, &self->error);
        for (guint i = 0; pasted && i < pasted->len; i++)
            g_assert_nonnull(
                orr_document_find(self->document, g_array_index(pasted, OrrId, i)).element);
    }
}

static void fix_something(Monkey *self)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrSystem *system = orr_system_new(self->document, NULL, problems);

    g_clear_pointer(&system, orr_system_unref);
    if (problems->len == 0)
        return;
    g_autoptr(GPtrArray) fixes =
        orr_fixes_new(self->document, problems->pdata[roll(self, problems->len)]);
    if (fixes->len > 0)
        orr_edit_apply_fix(self->document, fixes->pdata[roll(self, fixes->len)], &self->error);
}

static void delete_something(Monkey *self)
{
    OrrId id = pick(self, roll(self, 4) ? ORR_ELEMENT_NONE : ORR_ELEMENT_AUTOMATON);
    orr_edit_delete(self->document, &id, 1, &self->error);
}

static void edit(Monkey *self)
{
    static void (*const gestures[])(Monkey *) = {
        add_something,     add_something,  type_something, type_something,   type_something,
        arrange_something, copy_something, fix_something,  delete_something, arrange_something,
        declare_something, fill_something, fill_something,
    };
    g_autoptr(GArray) ids = elements_dup_ids(self->document, ORR_ELEMENT_NONE);

    if (ids->len > MAX_ELEMENTS && roll(self, 2))
        delete_something(self);
    else
        gestures[roll(self, G_N_ELEMENTS(gestures))](self);
}

static gboolean saves_as(const OrrHistory *history, GBytes *expected)
{
    g_autoptr(GBytes) bytes = orr_csm_write(orr_history_get_document(history));
    return g_bytes_equal(bytes, expected);
}

/* Returns whether the edit made a step. */
static gboolean check_one_edit(Monkey *self, OrrHistory *history)
{
    g_autoptr(GBytes) before = orr_csm_write(orr_history_get_document(history));
    g_autoptr(GPtrArray) faults = orr_problems_new();

    self->document = orr_history_begin(history);
    edit(self);
    g_autoptr(GError) refusal = g_steal_pointer(&self->error);
    g_autoptr(GBytes) after = orr_csm_write(self->document);
    gboolean changed = orr_history_commit(history, "Edit");
    g_assert_cmpint(changed, ==, !g_bytes_equal(before, after));
    g_assert_false(changed && refusal);
    if (!changed)
        return FALSE;

    g_assert_true(orr_history_undo(history) && saves_as(history, before));
    g_assert_true(orr_history_redo(history) && saves_as(history, after));
    g_autoptr(OrrDocument) loaded = save_and_load(orr_history_get_document(history));
    orr_document_find_faults(loaded, faults);
    fixture_assert_no_errors(faults);
    return TRUE;
}

static void test_random_edits(void)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint32 seed = 0; seed < (g_test_thorough() ? 300 : 12); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrHistory) history =
            orr_history_new(seed % 3 == 1 ? fixture_example("client-server")
                            : seed % 3    ? elements_new_ring()
                                          : orr_document_new());
        g_autoptr(GBytes) first = orr_csm_write(orr_history_get_document(history));
        Monkey monkey = {rand, NULL, text};
        const guint n_steps = 250;

        g_test_message("seed %u", seed);
        for (guint done = 0; done < n_steps;)
            done += check_one_edit(&monkey, history);
        for (guint i = 0; i < n_steps; i++)
            g_assert_true(orr_history_undo(history));
        g_assert_true(saves_as(history, first));
        g_assert_false(orr_history_is_modified(history));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/random", test_random_edits);
    return g_test_run();
}
