#include "core/document/sameness.h"

static gboolean equal_elements(const GPtrArray *a, const GPtrArray *b, GEqualFunc equal)
{
    if (a->len != b->len)
        return FALSE;
    for (guint i = 0; i < a->len; i++) {
        const OrrElement *x = g_ptr_array_index(a, i);
        const OrrElement *y = g_ptr_array_index(b, i);

        if (x != y && (x->id != y->id || !equal(x, y)))
            return FALSE;
    }
    return TRUE;
}

static gboolean equal_inputs(gconstpointer a, gconstpointer b)
{
    const OrrInput *x = a, *y = b;

    return g_str_equal(x->name, y->name);
}

static gboolean equal_states(gconstpointer a, gconstpointer b)
{
    const OrrState *x = a, *y = b;

    return g_str_equal(x->name, y->name) &&
           g_strv_equal((const char *const *)x->emits, (const char *const *)y->emits);
}

static gboolean equal_arcs(gconstpointer a, gconstpointer b)
{
    const OrrArc *x = a, *y = b;

    return x->from == y->from && x->to == y->to && g_strcmp0(x->guard, y->guard) == 0;
}

static gboolean equal_automata(gconstpointer a, gconstpointer b)
{
    const OrrAutomaton *x = a, *y = b;

    return g_str_equal(x->name, y->name) && x->initial == y->initial &&
           equal_elements(x->states, y->states, equal_states) &&
           equal_elements(x->arcs, y->arcs, equal_arcs);
}

static gboolean equal_sets(gconstpointer a, gconstpointer b)
{
    const OrrSet *x = a, *y = b;

    return g_str_equal(x->name, y->name) && g_str_equal(x->text, y->text);
}

gboolean orr_document_same_system(const OrrDocument *a, const OrrDocument *b)
{
    return equal_elements(a->inputs, b->inputs, equal_inputs) &&
           equal_elements(a->automata, b->automata, equal_automata) &&
           equal_elements(a->sets, b->sets, equal_sets);
}

gboolean orr_property_same_question(const OrrProperty *a, const OrrProperty *b)
{
    return g_str_equal(a->text, b->text) && a->semantics == b->semantics;
}
