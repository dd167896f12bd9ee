#include "core/document/document.h"

#include "core/document/elements.h"

static const char *const semantics_names[] = {
    [ORR_SEMANTICS_QSCTL] = "qsctl",
    [ORR_SEMANTICS_CTL] = "ctl",
    [ORR_SEMANTICS_LTL] = "ltl",
};

const char *orr_semantics_get_name(OrrSemantics self)
{
    return semantics_names[self];
}

gboolean orr_semantics_find(const char *name, OrrSemantics *semantics)
{
    for (guint i = 0; i < G_N_ELEMENTS(semantics_names); i++) {
        if (g_strcmp0(name, semantics_names[i]) == 0) {
            *semantics = i;
            return TRUE;
        }
    }
    return FALSE;
}

/* The place of the document's own array of a kind, or NULL. */
static GPtrArray **get_outer(const OrrDocument *self, OrrElementKind kind)
{
    gsize offset = orr_element_get_layout(kind)->in_document;

    return offset ? G_STRUCT_MEMBER_P(self, offset) : NULL;
}

OrrDocument *orr_document_new(void)
{
    OrrDocument *self = g_new0(OrrDocument, 1);
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        GPtrArray **elements = get_outer(self, kind);
        if (elements)
            *elements = orr_elements_new(kind);
    }
    return self;
}

OrrDocument *orr_document_copy(const OrrDocument *self)
{
    OrrDocument *copy = g_memdup2(self, sizeof *self);
    copy->name = g_strdup(self->name);
    orr_source_copy(&copy->source, &self->source);
    copy->after = g_strdupv(self->after);
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        GPtrArray **elements = get_outer(copy, kind);
        if (elements)
            *elements = orr_elements_copy(*elements, kind);
    }
    return copy;
}

void orr_document_free(OrrDocument *self)
{
    g_free(self->name);
    orr_source_clear(&self->source);
    g_strfreev(self->after);
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        GPtrArray **elements = get_outer(self, kind);
        if (elements)
            g_ptr_array_unref(*elements);
    }
    g_free(self);
}

GPtrArray *orr_document_get_elements(const OrrDocument *self, const OrrAutomaton *within,
                                     OrrElementKind kind)
{
    const OrrElementLayout *layout = orr_element_get_layout(kind);

    if (within)
        return layout->in_automaton ? G_STRUCT_MEMBER(GPtrArray *, within, layout->in_automaton)
                                    : NULL;
    return layout->in_document ? G_STRUCT_MEMBER(GPtrArray *, self, layout->in_document) : NULL;
}

static gpointer add(OrrDocument *self, OrrAutomaton *within, OrrElementKind kind)
{
    OrrElement *element = orr_element_new(kind);
    element->id = ++self->last_id;
    g_ptr_array_add(orr_document_get_elements(self, within, kind), element);
    return element;
}

OrrInput *orr_document_add_input_in(OrrDocument *self, OrrAutomaton *automaton, const char *name)
{
    OrrInput *input = add(self, automaton, ORR_ELEMENT_INPUT);
    input->name = g_strdup(name);
    return input;
}

OrrInput *orr_document_add_input(OrrDocument *self, const char *name)
{
    return orr_document_add_input_in(self, NULL, name);
}

OrrConstant *orr_document_add_constant(OrrDocument *self, const char *name, const char *value)
{
    OrrConstant *constant = add(self, NULL, ORR_ELEMENT_CONSTANT);
    constant->name = g_strdup(name);
    constant->value = g_strdup(value);
    return constant;
}

OrrVariable *orr_document_add_variable(OrrDocument *self, OrrAutomaton *automaton, const char *name,
                                       const char *from, const char *to)
{
    OrrVariable *variable = add(self, automaton, ORR_ELEMENT_VARIABLE);
    variable->name = g_strdup(name);
    variable->from = g_strdup(from);
    variable->to = g_strdup(to);
    return variable;
}

OrrDefinition *orr_document_add_definition(OrrDocument *self, OrrAutomaton *automaton,
                                           const char *name, const char *text)
{
    OrrDefinition *definition = add(self, automaton, ORR_ELEMENT_DEFINITION);
    definition->name = g_strdup(name);
    definition->text = g_strdup(text);
    return definition;
}

OrrAssumption *orr_document_add_assumption(OrrDocument *self, OrrAutomaton *automaton,
                                           const char *text)
{
    OrrAssumption *assumption = add(self, automaton, ORR_ELEMENT_ASSUMPTION);
    assumption->text = g_strdup(text);
    return assumption;
}

static void renew_id(OrrDocument *self, OrrId *id, GHashTable *renewed, GHashTable *origins)
{
    gpointer old = GUINT_TO_POINTER(*id);

    *id = ++self->last_id;
    g_hash_table_insert(renewed, old, GUINT_TO_POINTER(*id));
    if (origins)
        g_hash_table_insert(origins, GUINT_TO_POINTER(*id), old);
}

static void follow(GHashTable *renewed, OrrId *id)
{
    *id = GPOINTER_TO_UINT(g_hash_table_lookup(renewed, GUINT_TO_POINTER(*id)));
}

OrrAutomaton *orr_document_add_copy(OrrDocument *self, const OrrAutomaton *original,
                                    GHashTable *origins)
{
    g_autoptr(GHashTable) renewed = g_hash_table_new(NULL, NULL);
    OrrAutomaton *copy = orr_automaton_copy(original);

    renew_id(self, &copy->id, renewed, origins);
    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *parts = orr_document_get_elements(self, copy, kind);
        for (guint i = 0; parts && i < parts->len; i++)
            renew_id(self, &((OrrElement *)parts->pdata[i])->id, renewed, origins);
    }
    follow(renewed, &copy->initial);
    for (guint i = 0; i < copy->arcs->len; i++) {
        OrrArc *arc = copy->arcs->pdata[i];
        follow(renewed, &arc->from);
        follow(renewed, &arc->to);
    }
    g_ptr_array_add(self->automata, copy);
    return copy;
}

gconstpointer orr_elements_find(const GPtrArray *elements, OrrElementKind kind, const char *name)
{
    for (guint i = 0; name && i < elements->len; i++) {
        if (g_strcmp0(orr_element_get_name(elements->pdata[i], kind), name) == 0)
            return elements->pdata[i];
    }
    return NULL;
}

const OrrConstant *orr_document_find_constant(const OrrDocument *self, const char *name)
{
    return orr_elements_find(self->constants, ORR_ELEMENT_CONSTANT, name);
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
    const GPtrArray *elements = orr_document_get_elements(self, within, kind);

    for (guint i = 0; elements && i < elements->len; i++) {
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
    OrrFound found = {ORR_ELEMENT_NONE};

    for (guint i = 0; i <= self->automata->len; i++) {
        const OrrAutomaton *within = i > 0 ? self->automata->pdata[i - 1] : NULL;

        for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
            if (find_among(self, within, kind, id, &found))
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

    OrrAutomaton *owner = edit_owner(self, &found);
    if (kind == ORR_ELEMENT_AUTOMATON)
        return owner;
    return orr_document_get_elements(self, owner, kind)->pdata[found.index];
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
    g_ptr_array_remove_index(orr_document_get_elements(self, owner, found.kind), found.index);
    if (owner && found.kind == ORR_ELEMENT_STATE)
        detach_state(owner, id);
}
