/* Whether two documents would be saved alike, and where they differ. */
#include "core/document/document.h"

static gboolean same_text(const char *a, const char *b)
{
    return g_strcmp0(a, b) == 0;
}

static gboolean same_list(GStrv a, GStrv b)
{
    static const char *const empty[] = {NULL};
    return g_strv_equal(a ? (const char *const *)a : empty, b ? (const char *const *)b : empty);
}

static gboolean same_source(const OrrSource *a, const OrrSource *b)
{
    return same_list(a->before, b->before) && same_list(a->inside, b->inside) &&
           same_list(a->attributes, b->attributes);
}

static gboolean same_place(gboolean has_a, OrrPoint a, gboolean has_b, OrrPoint b)
{
    return !has_a == !has_b && (!has_a || (a.x == b.x && a.y == b.y));
}

static gboolean same_elements(const GPtrArray *a, const GPtrArray *b, GEqualFunc same)
{
    if (a->len != b->len)
        return FALSE;
    for (guint i = 0; i < a->len; i++) {
        const OrrElement *x = a->pdata[i], *y = b->pdata[i];
        if (x != y && !(same_source(&x->source, &y->source) && same(x, y)))
            return FALSE;
    }
    return TRUE;
}

static gboolean same_input(gconstpointer x, gconstpointer y)
{
    const OrrInput *a = x, *b = y;
    return same_text(a->name, b->name);
}

static gboolean same_state(gconstpointer x, gconstpointer y)
{
    const OrrState *a = x, *b = y;
    return same_text(a->name, b->name) && same_list(a->emits, b->emits) &&
           same_place(a->placed, a->position, b->placed, b->position);
}

/* Leaves out the ends, which only the automaton can name. */
static gboolean same_arc(gconstpointer x, gconstpointer y)
{
    const OrrArc *a = x, *b = y;
    return same_text(a->guard, b->guard) && !a->shaped == !b->shaped &&
           (!a->shaped || a->bend == b->bend) &&
           same_place(a->label_moved, a->label_offset, b->label_moved, b->label_offset);
}

static gboolean same_note(gconstpointer x, gconstpointer y)
{
    const OrrNote *a = x, *b = y;
    return same_text(a->text, b->text) &&
           same_place(a->placed, a->position, b->placed, b->position);
}

static gboolean same_end(GHashTable *twins, OrrId a, const char *lost_a, OrrId b,
                         const char *lost_b)
{
    if (a == ORR_NO_ID || b == ORR_NO_ID)
        return a == b && same_text(lost_a, lost_b);
    return GPOINTER_TO_UINT(g_hash_table_lookup(twins, GUINT_TO_POINTER(a))) == b;
}

static gboolean same_wiring(const OrrAutomaton *a, const OrrAutomaton *b)
{
    g_autoptr(GHashTable) twins = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < a->states->len; i++) {
        const OrrState *x = a->states->pdata[i], *y = b->states->pdata[i];
        g_hash_table_insert(twins, GUINT_TO_POINTER(x->id), GUINT_TO_POINTER(y->id));
    }
    for (guint i = 0; i < a->arcs->len; i++) {
        const OrrArc *x = a->arcs->pdata[i], *y = b->arcs->pdata[i];
        if (!same_end(twins, x->from, x->lost_from, y->from, y->lost_from) ||
            !same_end(twins, x->to, x->lost_to, y->to, y->lost_to))
            return FALSE;
    }
    return same_end(twins, a->initial, a->lost_initial, b->initial, b->lost_initial);
}

static gboolean same_automaton(gconstpointer x, gconstpointer y)
{
    const OrrAutomaton *a = x, *b = y;
    return same_text(a->name, b->name) && same_elements(a->states, b->states, same_state) &&
           (a->states->len > 0 || same_place(a->placed, a->position, b->placed, b->position)) &&
           same_elements(a->arcs, b->arcs, same_arc) &&
           same_elements(a->notes, b->notes, same_note) && same_wiring(a, b);
}

static gboolean same_set(gconstpointer x, gconstpointer y)
{
    const OrrSet *a = x, *b = y;
    return same_text(a->name, b->name) && same_text(a->text, b->text);
}

static gboolean same_property(gconstpointer x, gconstpointer y)
{
    const OrrProperty *a = x, *b = y;
    return same_text(a->name, b->name) && same_text(a->text, b->text) && !a->expect == !b->expect &&
           a->semantics == b->semantics;
}

gboolean orr_document_equal(const OrrDocument *a, const OrrDocument *b)
{
    return same_text(a->name, b->name) && same_source(&a->source, &b->source) &&
           same_list(a->after, b->after) && same_elements(a->inputs, b->inputs, same_input) &&
           same_elements(a->automata, b->automata, same_automaton) &&
           same_elements(a->sets, b->sets, same_set) &&
           same_elements(a->properties, b->properties, same_property) &&
           same_elements(a->notes, b->notes, same_note);
}

static void add_changed(GArray *ids, const GPtrArray *now, const GPtrArray *before, GEqualFunc same)
{
    g_autoptr(GHashTable) earlier = g_hash_table_new(NULL, NULL);

    orr_elements_index_by_id(before, earlier);
    for (guint i = 0; i < now->len; i++) {
        const OrrElement *element = now->pdata[i];
        gconstpointer twin = g_hash_table_lookup(earlier, GUINT_TO_POINTER(element->id));

        if (!twin || !same(element, twin))
            g_array_append_val(ids, element->id);
    }
}

GArray *orr_document_dup_changed(const OrrDocument *self, const OrrDocument *before)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_autoptr(GHashTable) earlier = g_hash_table_new(NULL, NULL);

    orr_elements_index_by_id(before->automata, earlier);
    for (guint i = 0; i < self->automata->len; i++) {
        const OrrAutomaton *automaton = self->automata->pdata[i];
        const OrrAutomaton *twin = g_hash_table_lookup(earlier, GUINT_TO_POINTER(automaton->id));
        guint n_before = ids->len;

        if (twin && (twin == automaton || same_automaton(automaton, twin)))
            continue;
        if (twin) {
            add_changed(ids, automaton->states, twin->states, same_state);
            add_changed(ids, automaton->arcs, twin->arcs, same_arc);
            add_changed(ids, automaton->notes, twin->notes, same_note);
        }
        if (ids->len == n_before)
            g_array_append_val(ids, automaton->id);
    }
    add_changed(ids, self->notes, before->notes, same_note);
    return ids;
}
