#include "core/document/elements.h"

typedef struct {
    OrrAutomaton automaton;
    gatomicrefcount shares;
} SharedAutomaton;

#define IN_DOCUMENT(field) .in_document = offsetof(OrrDocument, field)
#define IN_AUTOMATON(field) .in_automaton = offsetof(OrrAutomaton, field)
#define NAMED(type) sizeof(type), .name = offsetof(type, name)

static const OrrElementLayout layouts[ORR_N_ELEMENT_KINDS] = {
    [ORR_ELEMENT_INPUT] = {NAMED(OrrInput), IN_DOCUMENT(inputs), IN_AUTOMATON(inputs),
                           .texts = {offsetof(OrrInput, group)}},
    [ORR_ELEMENT_AUTOMATON] = {sizeof(SharedAutomaton), IN_DOCUMENT(automata),
                               .name = offsetof(OrrAutomaton, name),
                               .texts = {offsetof(OrrAutomaton, index),
                                         offsetof(OrrAutomaton, from), offsetof(OrrAutomaton, to)},
                               .lost = {offsetof(OrrAutomaton, lost_initial)}},
    [ORR_ELEMENT_STATE] = {NAMED(OrrState), IN_AUTOMATON(states),
                           .texts = {offsetof(OrrState, initial_if)}},
    [ORR_ELEMENT_ARC] = {sizeof(OrrArc), IN_AUTOMATON(arcs),
                         .texts = {offsetof(OrrArc, guard), offsetof(OrrArc, assignments)},
                         .lost = {offsetof(OrrArc, lost_from), offsetof(OrrArc, lost_to)}},
    [ORR_ELEMENT_SET] = {NAMED(OrrSet), IN_DOCUMENT(sets), .texts = {offsetof(OrrSet, text)}},
    [ORR_ELEMENT_PROPERTY] = {NAMED(OrrProperty), IN_DOCUMENT(properties),
                              .texts = {offsetof(OrrProperty, text)}},
    [ORR_ELEMENT_NOTE] = {sizeof(OrrNote), IN_DOCUMENT(notes), IN_AUTOMATON(notes),
                          .texts = {offsetof(OrrNote, text)}},
    [ORR_ELEMENT_CONSTANT] = {NAMED(OrrConstant), IN_DOCUMENT(constants),
                              .texts = {offsetof(OrrConstant, value)}},
    [ORR_ELEMENT_VARIABLE] = {NAMED(OrrVariable), IN_DOCUMENT(variables), IN_AUTOMATON(variables),
                              .texts = {offsetof(OrrVariable, from), offsetof(OrrVariable, to),
                                        offsetof(OrrVariable, initial)}},
    [ORR_ELEMENT_DEFINITION] = {NAMED(OrrDefinition), IN_DOCUMENT(definitions),
                                IN_AUTOMATON(definitions),
                                .texts = {offsetof(OrrDefinition, text)}},
    [ORR_ELEMENT_ASSUMPTION] = {sizeof(OrrAssumption), IN_DOCUMENT(assumptions),
                                IN_AUTOMATON(assumptions),
                                .texts = {offsetof(OrrAssumption, text)}},
};

const OrrElementLayout *orr_element_get_layout(OrrElementKind kind)
{
    return &layouts[kind];
}

const char *orr_element_get_name(gconstpointer element, OrrElementKind kind)
{
    return layouts[kind].name ? G_STRUCT_MEMBER(char *, element, layouts[kind].name) : NULL;
}

static GPtrArray **get_parts(const OrrAutomaton *automaton, OrrElementKind kind)
{
    gsize offset = layouts[kind].in_automaton;

    return offset ? G_STRUCT_MEMBER_P(automaton, offset) : NULL;
}

static void visit_texts(gpointer element, OrrElementKind kind, void (*visit)(char **text))
{
    if (layouts[kind].name)
        visit(G_STRUCT_MEMBER_P(element, layouts[kind].name));
    for (const gsize *offset = layouts[kind].texts; *offset; offset++)
        visit(G_STRUCT_MEMBER_P(element, *offset));
    for (const gsize *offset = layouts[kind].lost; *offset; offset++)
        visit(G_STRUCT_MEMBER_P(element, *offset));
}

static void own_text(char **text)
{
    *text = g_strdup(*text);
}

static void free_text(char **text)
{
    g_free(*text);
}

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
        for (OrrElementKind part = 0; part < ORR_N_ELEMENT_KINDS; part++)
            if (layouts[part].in_automaton)
                *get_parts(element, part) = orr_elements_new(part);
    }
    return element;
}

/* Makes copy, which has the bytes of element, the owner of its own texts. */
static void own_texts(OrrElement *copy, const OrrElement *element, OrrElementKind kind)
{
    orr_source_copy(&copy->source, &element->source);
    visit_texts(copy, kind, own_text);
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
    visit_texts(element, kind, free_text);
    g_free(element);
}

static void automaton_release(gpointer automaton)
{
    SharedAutomaton *shared = automaton;

    if (!g_atomic_ref_count_dec(&shared->shares))
        return;
    for (OrrElementKind part = 0; part < ORR_N_ELEMENT_KINDS; part++)
        if (layouts[part].in_automaton)
            g_ptr_array_unref(*get_parts(automaton, part));
    element_free(automaton, ORR_ELEMENT_AUTOMATON);
}

static void state_free(gpointer state)
{
    g_strfreev(((OrrState *)state)->emits);
    element_free(state, ORR_ELEMENT_STATE);
}

#define DEFINE_FREE(name, kind)                                                                    \
    static void name##_free(gpointer element)                                                      \
    {                                                                                              \
        element_free(element, kind);                                                               \
    }

DEFINE_FREE(input, ORR_ELEMENT_INPUT)
DEFINE_FREE(arc, ORR_ELEMENT_ARC)
DEFINE_FREE(set, ORR_ELEMENT_SET)
DEFINE_FREE(property, ORR_ELEMENT_PROPERTY)
DEFINE_FREE(note, ORR_ELEMENT_NOTE)
DEFINE_FREE(constant, ORR_ELEMENT_CONSTANT)
DEFINE_FREE(variable, ORR_ELEMENT_VARIABLE)
DEFINE_FREE(definition, ORR_ELEMENT_DEFINITION)
DEFINE_FREE(assumption, ORR_ELEMENT_ASSUMPTION)

GPtrArray *orr_elements_new(OrrElementKind kind)
{
    static const GDestroyNotify free_funcs[ORR_N_ELEMENT_KINDS] = {
        [ORR_ELEMENT_INPUT] = input_free,
        [ORR_ELEMENT_AUTOMATON] = automaton_release,
        [ORR_ELEMENT_STATE] = state_free,
        [ORR_ELEMENT_ARC] = arc_free,
        [ORR_ELEMENT_SET] = set_free,
        [ORR_ELEMENT_PROPERTY] = property_free,
        [ORR_ELEMENT_NOTE] = note_free,
        [ORR_ELEMENT_CONSTANT] = constant_free,
        [ORR_ELEMENT_VARIABLE] = variable_free,
        [ORR_ELEMENT_DEFINITION] = definition_free,
        [ORR_ELEMENT_ASSUMPTION] = assumption_free,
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

OrrAutomaton *orr_automaton_copy(const OrrAutomaton *automaton)
{
    SharedAutomaton *shared = g_new(SharedAutomaton, 1);
    OrrAutomaton *copy = &shared->automaton;

    g_atomic_ref_count_init(&shared->shares);
    *copy = *automaton;
    own_texts((gpointer)copy, (gconstpointer)automaton, ORR_ELEMENT_AUTOMATON);
    for (OrrElementKind part = 0; part < ORR_N_ELEMENT_KINDS; part++)
        if (layouts[part].in_automaton)
            *get_parts(copy, part) = orr_elements_copy(*get_parts(automaton, part), part);
    return copy;
}

OrrAutomaton *orr_automaton_share(const OrrAutomaton *automaton)
{
    return element_copy((gpointer)automaton, ORR_ELEMENT_AUTOMATON);
}

static gsize count_text(const char *text)
{
    return text ? strlen(text) + 32 : 0;
}

static gsize count_texts(char *const *texts)
{
    gsize bytes = 0;
    for (; texts && *texts; texts++)
        bytes += count_text(*texts);
    return bytes;
}

gsize orr_element_count_text(gconstpointer element, OrrElementKind kind)
{
    const OrrSource *source = &((const OrrElement *)element)->source;
    gsize bytes = count_text(orr_element_get_name(element, kind)) + count_texts(source->before) +
                  count_texts(source->inside) + count_texts(source->attributes);

    for (const gsize *offset = layouts[kind].texts; *offset; offset++)
        bytes += count_text(G_STRUCT_MEMBER(const char *, element, *offset));
    return bytes +
           (kind == ORR_ELEMENT_STATE ? count_texts(((const OrrState *)element)->emits) : 0);
}

OrrAutomaton *orr_automaton_unshare(OrrAutomaton *automaton)
{
    if (g_atomic_ref_count_compare(&((SharedAutomaton *)automaton)->shares, 1))
        return automaton;

    OrrAutomaton *copy = orr_automaton_copy(automaton);
    automaton_release(automaton);
    return copy;
}
