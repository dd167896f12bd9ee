#include "core/document/elements.h"

typedef struct {
    OrrAutomaton automaton;
    gatomicrefcount shares;
} SharedAutomaton;

/* Each kind's size, and the offsets of the texts that it owns, ended by 0. */
static const struct {
    gsize size;
    gsize texts[4];
} layouts[] = {
    [ORR_ELEMENT_INPUT] = {sizeof(OrrInput), {offsetof(OrrInput, name)}},
    [ORR_ELEMENT_AUTOMATON] = {sizeof(SharedAutomaton),
                               {offsetof(OrrAutomaton, name),
                                offsetof(OrrAutomaton, lost_initial)}},
    [ORR_ELEMENT_STATE] = {sizeof(OrrState), {offsetof(OrrState, name)}},
    [ORR_ELEMENT_ARC] = {sizeof(OrrArc),
                         {offsetof(OrrArc, lost_from), offsetof(OrrArc, lost_to),
                          offsetof(OrrArc, guard)}},
    [ORR_ELEMENT_SET] = {sizeof(OrrSet), {offsetof(OrrSet, name), offsetof(OrrSet, text)}},
    [ORR_ELEMENT_PROPERTY] = {sizeof(OrrProperty),
                              {offsetof(OrrProperty, name), offsetof(OrrProperty, text)}},
    [ORR_ELEMENT_NOTE] = {sizeof(OrrNote), {offsetof(OrrNote, text)}},
};

void orr_source_copy(OrrSource *self, const OrrSource *other)
{
    self->line = other->line;
    self->before = g_strdupv(other->before);
    self->inside = g_strdupv(other->inside);
    self->attributes = g_strdupv(other->attributes);
    self->kept_lines = other->kept_lines ? g_array_ref(other->kept_lines) : NULL;
}

void orr_source_clear(OrrSource *self)
{
    g_clear_pointer(&self->before, g_strfreev);
    g_clear_pointer(&self->inside, g_strfreev);
    g_clear_pointer(&self->attributes, g_strfreev);
    g_clear_pointer(&self->kept_lines, g_array_unref);
}

gpointer orr_element_new(OrrElementKind kind)
{
    gpointer element = g_malloc0(layouts[kind].size);

    if (kind == ORR_ELEMENT_STATE)
        ((OrrState *)element)->emits = g_new0(char *, 1);
    if (kind == ORR_ELEMENT_AUTOMATON) {
        SharedAutomaton *shared = element;
        g_atomic_ref_count_init(&shared->shares);
        shared->automaton.states = orr_elements_new(ORR_ELEMENT_STATE);
        shared->automaton.arcs = orr_elements_new(ORR_ELEMENT_ARC);
        shared->automaton.notes = orr_elements_new(ORR_ELEMENT_NOTE);
    }
    return element;
}

/* Makes copy, which has the bytes of element, the owner of its own texts. */
static void own_texts(OrrElement *copy, const OrrElement *element, OrrElementKind kind)
{
    orr_source_copy(&copy->source, &element->source);
    for (const gsize *offset = layouts[kind].texts; *offset; offset++)
        G_STRUCT_MEMBER(char *, copy, *offset) = g_strdup(G_STRUCT_MEMBER(char *, copy, *offset));
}

static gpointer element_copy(gpointer element, OrrElementKind kind)
{
    if (kind == ORR_ELEMENT_AUTOMATON) {
        g_atomic_ref_count_inc(&((SharedAutomaton *)element)->shares);
        return element;
    }
    gpointer copy = g_memdup2(element, layouts[kind].size);
    own_texts(copy, element, kind);
    if (kind == ORR_ELEMENT_STATE)
        ((OrrState *)copy)->emits = g_strdupv(((OrrState *)element)->emits);
    return copy;
}

static void element_free(OrrElement *element, OrrElementKind kind)
{
    orr_source_clear(&element->source);
    for (const gsize *offset = layouts[kind].texts; *offset; offset++)
        g_free(G_STRUCT_MEMBER(char *, element, *offset));
    g_free(element);
}

static void input_free(gpointer input)
{
    element_free(input, ORR_ELEMENT_INPUT);
}

static void automaton_release(gpointer automaton)
{
    SharedAutomaton *shared = automaton;

    if (!g_atomic_ref_count_dec(&shared->shares))
        return;
    g_ptr_array_unref(shared->automaton.states);
    g_ptr_array_unref(shared->automaton.arcs);
    g_ptr_array_unref(shared->automaton.notes);
    element_free(automaton, ORR_ELEMENT_AUTOMATON);
}

static void state_free(gpointer state)
{
    g_strfreev(((OrrState *)state)->emits);
    element_free(state, ORR_ELEMENT_STATE);
}

static void arc_free(gpointer arc)
{
    element_free(arc, ORR_ELEMENT_ARC);
}

static void set_free(gpointer set)
{
    element_free(set, ORR_ELEMENT_SET);
}

static void property_free(gpointer property)
{
    element_free(property, ORR_ELEMENT_PROPERTY);
}

static void note_free(gpointer note)
{
    element_free(note, ORR_ELEMENT_NOTE);
}

GPtrArray *orr_elements_new(OrrElementKind kind)
{
    static const GDestroyNotify free_funcs[] = {
        [ORR_ELEMENT_INPUT] = input_free, [ORR_ELEMENT_AUTOMATON] = automaton_release,
        [ORR_ELEMENT_STATE] = state_free, [ORR_ELEMENT_ARC] = arc_free,
        [ORR_ELEMENT_SET] = set_free,     [ORR_ELEMENT_PROPERTY] = property_free,
        [ORR_ELEMENT_NOTE] = note_free,
    };
    return g_ptr_array_new_with_free_func(free_funcs[kind]);
}

GPtrArray *orr_elements_copy(const GPtrArray *elements, OrrElementKind kind)
{
    GPtrArray *copy = orr_elements_new(kind);
    for (guint i = 0; i < elements->len; i++)
        g_ptr_array_add(copy, element_copy(elements->pdata[i], kind));
    return copy;
}

OrrAutomaton *orr_automaton_unshare(OrrAutomaton *automaton)
{
    if (g_atomic_ref_count_compare(&((SharedAutomaton *)automaton)->shares, 1))
        return automaton;

    SharedAutomaton *shared = g_new(SharedAutomaton, 1);
    OrrAutomaton *copy = &shared->automaton;
    g_atomic_ref_count_init(&shared->shares);
    *copy = *automaton;
    own_texts((gpointer)copy, (gpointer)automaton, ORR_ELEMENT_AUTOMATON);
    copy->states = orr_elements_copy(automaton->states, ORR_ELEMENT_STATE);
    copy->arcs = orr_elements_copy(automaton->arcs, ORR_ELEMENT_ARC);
    copy->notes = orr_elements_copy(automaton->notes, ORR_ELEMENT_NOTE);
    automaton_release(automaton);
    return copy;
}
