#include "core/document/document.h"

#include "core/document/elements.h"

OrrDocument *orr_document_new(void)
{
    OrrDocument *self = g_new0(OrrDocument, 1);
    self->inputs = orr_elements_new(ORR_ELEMENT_INPUT);
    self->automata = orr_elements_new(ORR_ELEMENT_AUTOMATON);
    self->sets = orr_elements_new(ORR_ELEMENT_SET);
    self->properties = orr_elements_new(ORR_ELEMENT_PROPERTY);
    self->notes = orr_elements_new(ORR_ELEMENT_NOTE);
    return self;
}

OrrDocument *orr_document_copy(const OrrDocument *self)
{
    OrrDocument *copy = g_memdup2(self, sizeof *self);
    copy->name = g_strdup(self->name);
    orr_source_copy(&copy->source, &self->source);
    copy->after = g_strdupv(self->after);
    copy->inputs = orr_elements_copy(self->inputs, ORR_ELEMENT_INPUT);
    copy->automata = orr_elements_copy(self->automata, ORR_ELEMENT_AUTOMATON);
    copy->sets = orr_elements_copy(self->sets, ORR_ELEMENT_SET);
    copy->properties = orr_elements_copy(self->properties, ORR_ELEMENT_PROPERTY);
    copy->notes = orr_elements_copy(self->notes, ORR_ELEMENT_NOTE);
    return copy;
}

void orr_document_free(OrrDocument *self)
{
    g_free(self->name);
    orr_source_clear(&self->source);
    g_strfreev(self->after);
    g_ptr_array_unref(self->inputs);
    g_ptr_array_unref(self->automata);
    g_ptr_array_unref(self->sets);
    g_ptr_array_unref(self->properties);
    g_ptr_array_unref(self->notes);
    g_free(self);
}

/* The array that holds the elements of a kind, in an automaton or else in the whole document. */
static GPtrArray *get_elements(const OrrDocument *self, const OrrAutomaton *within,
                               OrrElementKind kind)
{
    switch (kind) {
    case ORR_ELEMENT_INPUT:
        return self->inputs;
    case ORR_ELEMENT_AUTOMATON:
        return self->automata;
    case ORR_ELEMENT_STATE:
        g_assert(within);
        return within->states;
    case ORR_ELEMENT_ARC:
        g_assert(within);
        return within->arcs;
    case ORR_ELEMENT_SET:
        return self->sets;
    case ORR_ELEMENT_PROPERTY:
        return self->properties;
    default:
        return within ? within->notes : self->notes;
    }
}

static gpointer add(OrrDocument *self, OrrAutomaton *within, OrrElementKind kind)
{
    OrrElement *element = orr_element_new(kind);
    element->id = ++self->last_id;
    g_ptr_array_add(get_elements(self, within, kind), element);
    return element;
}

OrrInput *orr_document_add_input(OrrDocument *self, const char *name)
{
    OrrInput *input = add(self, NULL, ORR_ELEMENT_INPUT);
    input->name = g_strdup(name);
    return input;
}

OrrAutomaton *orr_document_add_automaton(OrrDocument *self, const char *name)
{
    OrrAutomaton *automaton = add(self, NULL, ORR_ELEMENT_AUTOMATON);
    automaton->name = g_strdup(name);
    return automaton;
}

OrrState *orr_document_add_state(OrrDocument *self, OrrAutomaton *automaton, const char *name)
{
    OrrState *state = add(self, automaton, ORR_ELEMENT_STATE);
    state->name = g_strdup(name);
    return state;
}

OrrArc *orr_document_add_arc(OrrDocument *self, OrrAutomaton *automaton, OrrId from, OrrId to,
                             const char *guard)
{
    OrrArc *arc = add(self, automaton, ORR_ELEMENT_ARC);
    arc->from = from;
    arc->to = to;
    arc->guard = g_strdup(guard);
    return arc;
}

OrrSet *orr_document_add_set(OrrDocument *self, const char *name, const char *text)
{
    OrrSet *set = add(self, NULL, ORR_ELEMENT_SET);
    set->name = g_strdup(name);
    set->text = g_strdup(text);
    return set;
}

OrrProperty *orr_document_add_property(OrrDocument *self, const char *name, const char *text)
{
    OrrProperty *property = add(self, NULL, ORR_ELEMENT_PROPERTY);
    property->name = g_strdup(name);
    property->text = g_strdup(text);
    property->expect = TRUE;
    return property;
}

OrrNote *orr_document_add_note(OrrDocument *self, OrrAutomaton *automaton, const char *text)
{
    OrrNote *note = add(self, automaton, ORR_ELEMENT_NOTE);
    note->text = g_strdup(text);
    return note;
}

static gboolean find_among(const OrrDocument *self, const OrrAutomaton *within, OrrElementKind kind,
                           OrrId id, OrrFound *found)
{
    const GPtrArray *elements = get_elements(self, within, kind);

    for (guint i = 0; i < elements->len; i++) {
        gconstpointer element = elements->pdata[i];
        if (((const OrrElement *)element)->id == id) {
            *found = (OrrFound){kind, element, kind == ORR_ELEMENT_AUTOMATON ? element : within, i};
            return TRUE;
        }
    }
    return FALSE;
}

OrrFound orr_document_find(const OrrDocument *self, OrrId id)
{
    static const OrrElementKind outer[] = {ORR_ELEMENT_AUTOMATON, ORR_ELEMENT_INPUT,
                                           ORR_ELEMENT_SET, ORR_ELEMENT_PROPERTY, ORR_ELEMENT_NOTE};
    static const OrrElementKind inner[] = {ORR_ELEMENT_STATE, ORR_ELEMENT_ARC, ORR_ELEMENT_NOTE};
    OrrFound found = {ORR_ELEMENT_NONE};

    for (gsize k = 0; k < G_N_ELEMENTS(outer); k++) {
        if (find_among(self, NULL, outer[k], id, &found))
            return found;
    }
    for (guint i = 0; i < self->automata->len; i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(inner); k++) {
            if (find_among(self, self->automata->pdata[i], inner[k], id, &found))
                return found;
        }
    }
    return found;
}

OrrAutomaton *orr_document_edit_automaton(OrrDocument *self, guint index)
{
    g_assert(index < self->automata->len);
    self->automata->pdata[index] = orr_automaton_unshare(self->automata->pdata[index]);
    return self->automata->pdata[index];
}

/* Lends the automaton of a found element for changing, if it has one. */
static OrrAutomaton *edit_owner(OrrDocument *self, const OrrFound *found)
{
    guint index;
    if (!found->automaton || !g_ptr_array_find(self->automata, found->automaton, &index))
        return NULL;
    return orr_document_edit_automaton(self, index);
}

void orr_elements_index_by_id(const GPtrArray *elements, GHashTable *table)
{
    for (guint i = 0; i < elements->len; i++) {
        OrrElement *element = elements->pdata[i];

        g_hash_table_insert(table, GUINT_TO_POINTER(element->id), element);
    }
}

gpointer orr_document_edit(OrrDocument *self, OrrId id, OrrElementKind kind)
{
    OrrFound found = orr_document_find(self, id);
    if (found.kind != kind || kind == ORR_ELEMENT_NONE)
        return NULL;
    return get_elements(self, edit_owner(self, &found), kind)->pdata[found.index];
}

static void detach_state(OrrAutomaton *automaton, OrrId state)
{
    for (guint i = automaton->arcs->len; i-- > 0;) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (arc->from == state || arc->to == state)
            g_ptr_array_remove_index(automaton->arcs, i);
    }
    if (automaton->initial == state)
        automaton->initial = ORR_NO_ID;
}

void orr_document_remove(OrrDocument *self, OrrId id)
{
    OrrFound found = orr_document_find(self, id);
    if (found.kind == ORR_ELEMENT_NONE)
        return;

    OrrAutomaton *owner = found.kind == ORR_ELEMENT_AUTOMATON ? NULL : edit_owner(self, &found);
    g_ptr_array_remove_index(get_elements(self, owner, found.kind), found.index);
    if (owner && found.kind == ORR_ELEMENT_STATE)
        detach_state(owner, id);
}
