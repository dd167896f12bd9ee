/* Whether two documents would be saved alike, whether they mean the same, and where they differ. */
#include "core/document/elements.h"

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

static gboolean same_texts(gconstpointer a, gconstpointer b, OrrElementKind kind)
{
    for (const gsize *offset = orr_element_get_layout(kind)->texts; *offset; offset++)
        if (!same_text(G_STRUCT_MEMBER(char *, a, *offset), G_STRUCT_MEMBER(char *, b, *offset)))
            return FALSE;
    return same_text(orr_element_get_name(a, kind), orr_element_get_name(b, kind));
}

typedef gboolean (*SameFunc)(gconstpointer a, gconstpointer b, OrrElementKind kind);

static gboolean same_array(const GPtrArray *a, const GPtrArray *b, OrrElementKind kind,
                           SameFunc same)
{
    if (a->len != b->len)
        return FALSE;
    for (guint i = 0; i < a->len; i++)
        if (a->pdata[i] != b->pdata[i] && !same(a->pdata[i], b->pdata[i], kind))
            return FALSE;
    return TRUE;
}

static gboolean same_parts(const OrrAutomaton *a, const OrrAutomaton *b, SameFunc same,
                           OrrElementKind except)
{
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *parts = orr_document_get_elements(NULL, a, kind);
        if (parts && kind != except &&
            !same_array(parts, orr_document_get_elements(NULL, b, kind), kind, same))
            return FALSE;
    }
    return !a->interleaved == !b->interleaved;
}

static gboolean same_state(const OrrState *a, const OrrState *b)
{
    return same_list(a->emits, b->emits) &&
           same_place(a->placed, a->position, b->placed, b->position);
}

/* Leaves out the ends, which only the automaton can name. */
static gboolean same_arc(const OrrArc *a, const OrrArc *b)
{
    return !a->shaped == !b->shaped && (!a->shaped || a->bend == b->bend) &&
           same_place(a->label_moved, a->label_offset, b->label_moved, b->label_offset);
}

static gboolean same_note(const OrrNote *a, const OrrNote *b)
{
    return same_place(a->placed, a->position, b->placed, b->position);
}

static gboolean same_property(const OrrProperty *a, const OrrProperty *b)
{
    return !a->expect == !b->expect && a->semantics == b->semantics;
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

static gboolean saved_alike(gconstpointer a, gconstpointer b, OrrElementKind kind);

static gboolean same_automaton(const OrrAutomaton *a, const OrrAutomaton *b)
{
    return same_parts(a, b, saved_alike, ORR_ELEMENT_NONE) && same_wiring(a, b) &&
           (a->states->len > 0 || same_place(a->placed, a->position, b->placed, b->position));
}

static gboolean look_alike(gconstpointer a, gconstpointer b, OrrElementKind kind)
{
    if (!same_texts(a, b, kind))
        return FALSE;
    switch (kind) {
    case ORR_ELEMENT_AUTOMATON:
        return same_automaton(a, b);
    case ORR_ELEMENT_STATE:
        return same_state(a, b);
    case ORR_ELEMENT_ARC:
        return same_arc(a, b);
    case ORR_ELEMENT_NOTE:
        return same_note(a, b);
    case ORR_ELEMENT_PROPERTY:
        return same_property(a, b);
    default:
        return TRUE;
    }
}

static gboolean saved_alike(gconstpointer a, gconstpointer b, OrrElementKind kind)
{
    return same_source(&((const OrrElement *)a)->source, &((const OrrElement *)b)->source) &&
           look_alike(a, b, kind);
}

gboolean orr_document_equal(const OrrDocument *a, const OrrDocument *b)
{
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *elements = orr_document_get_elements(a, NULL, kind);
        if (elements &&
            !same_array(elements, orr_document_get_elements(b, NULL, kind), kind, saved_alike))
            return FALSE;
    }
    return same_text(a->name, b->name) && same_source(&a->source, &b->source) &&
           same_list(a->after, b->after);
}

static gboolean mean_alike(gconstpointer a, gconstpointer b, OrrElementKind kind)
{
    if (((const OrrElement *)a)->id != ((const OrrElement *)b)->id || !same_texts(a, b, kind))
        return FALSE;
    switch (kind) {
    case ORR_ELEMENT_AUTOMATON:
        return ((const OrrAutomaton *)a)->initial == ((const OrrAutomaton *)b)->initial &&
               same_parts(a, b, mean_alike, ORR_ELEMENT_NOTE);
    case ORR_ELEMENT_STATE:
        return same_list(((const OrrState *)a)->emits, ((const OrrState *)b)->emits);
    case ORR_ELEMENT_ARC:
        return ((const OrrArc *)a)->from == ((const OrrArc *)b)->from &&
               ((const OrrArc *)a)->to == ((const OrrArc *)b)->to;
    default:
        return TRUE;
    }
}

gboolean orr_document_same_system(const OrrDocument *a, const OrrDocument *b)
{
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *elements = orr_document_get_elements(a, NULL, kind);
        if (elements && kind != ORR_ELEMENT_NOTE && kind != ORR_ELEMENT_PROPERTY &&
            !same_array(elements, orr_document_get_elements(b, NULL, kind), kind, mean_alike))
            return FALSE;
    }
    return TRUE;
}

gboolean orr_property_same_question(const OrrProperty *a, const OrrProperty *b)
{
    return g_str_equal(a->text, b->text) && a->semantics == b->semantics;
}

static void add_changed(GArray *ids, const GPtrArray *now, const GPtrArray *before,
                        OrrElementKind kind)
{
    g_autoptr(GHashTable) earlier = g_hash_table_new(NULL, NULL);

    orr_elements_index_by_id(before, earlier);
    for (guint i = 0; i < now->len; i++) {
        const OrrElement *element = now->pdata[i];
        gconstpointer twin = g_hash_table_lookup(earlier, GUINT_TO_POINTER(element->id));

        if (!twin || !look_alike(element, twin, kind))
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

        if (twin && (twin == automaton || look_alike(automaton, twin, ORR_ELEMENT_AUTOMATON)))
            continue;
        if (twin) {
            add_changed(ids, automaton->states, twin->states, ORR_ELEMENT_STATE);
            add_changed(ids, automaton->arcs, twin->arcs, ORR_ELEMENT_ARC);
            add_changed(ids, automaton->notes, twin->notes, ORR_ELEMENT_NOTE);
        }
        if (ids->len == n_before)
            g_array_append_val(ids, automaton->id);
    }
    add_changed(ids, self->notes, before->notes, ORR_ELEMENT_NOTE);
    return ids;
}
