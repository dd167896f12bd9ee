#include "core/edit/copier.h"

#include "core/document/elements.h"
#include "core/edit/id-set.h"
#include "core/edit/naming.h"

OrrCopier orr_copier_begin(OrrDocument *target)
{
    return (OrrCopier){target, g_hash_table_new(NULL, NULL)};
}

void orr_copier_clear(OrrCopier *self)
{
    g_hash_table_unref(self->new_ids);
}

OrrId orr_copier_get_new_id(const OrrCopier *self, OrrId id)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->new_ids, GUINT_TO_POINTER(id)));
}

static gboolean is_wanted(const OrrCopier *self, OrrId id)
{
    return !self->only || orr_id_set_has(self->only, id);
}

/* Records a copy, and gives it the comments of its original, but not its line in another file. */
static void pair(OrrCopier *self, gconstpointer original_element, gpointer copied_element)
{
    const OrrElement *original = original_element;
    OrrElement *copy = copied_element;

    g_hash_table_insert(self->new_ids, GUINT_TO_POINTER(original->id), GUINT_TO_POINTER(copy->id));
    orr_source_copy(&copy->source, &original->source);
    copy->source.line = 0;
}

static OrrElement *add_blank(OrrCopier *self, OrrElementKind kind, OrrAutomaton *into,
                             const char *name)
{
    switch (kind) {
    case ORR_ELEMENT_INPUT:
        return (OrrElement *)orr_document_add_input_in(self->target, into, name);
    case ORR_ELEMENT_CONSTANT:
        return (OrrElement *)orr_document_add_constant(self->target, name, NULL);
    case ORR_ELEMENT_VARIABLE:
        return (OrrElement *)orr_document_add_variable(self->target, into, name, NULL, NULL);
    case ORR_ELEMENT_DEFINITION:
        return (OrrElement *)orr_document_add_definition(self->target, into, name, NULL);
    default:
        return (OrrElement *)orr_document_add_assumption(self->target, into, NULL);
    }
}

/* The copy must have none of them yet. */
static void copy_texts(gconstpointer original, gpointer copy, OrrElementKind kind)
{
    for (const gsize *offset = orr_element_get_layout(kind)->texts; *offset; offset++)
        G_STRUCT_MEMBER(char *, copy, *offset) =
            g_strdup(G_STRUCT_MEMBER(char *, original, *offset));
}

void orr_copier_add_declaration(OrrCopier *self, gconstpointer original, OrrElementKind kind,
                                OrrAutomaton *into)
{
    OrrElement *copy = add_blank(self, kind, into, orr_element_get_name(original, kind));

    copy_texts(original, copy, kind);
    pair(self, original, copy);
}

void orr_copier_take_manner(const OrrAutomaton *original, OrrAutomaton *into)
{
    copy_texts(original, into, ORR_ELEMENT_AUTOMATON);
    into->interleaved = original->interleaved;
}

OrrAutomaton *orr_copier_add_frame(OrrCopier *self, const OrrAutomaton *original, const char *name)
{
    static const OrrElementKind kinds[] = {ORR_ELEMENT_INPUT, ORR_ELEMENT_VARIABLE,
                                           ORR_ELEMENT_DEFINITION, ORR_ELEMENT_ASSUMPTION};
    OrrAutomaton *copy = orr_document_add_automaton(self->target, name);

    pair(self, original, copy);
    copy->placed = original->placed;
    copy->position = original->position;
    orr_copier_take_manner(original, copy);
    for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
        const GPtrArray *elements = orr_document_get_elements(NULL, original, kinds[k]);
        for (guint i = 0; i < elements->len; i++)
            orr_copier_add_declaration(self, elements->pdata[i], kinds[k], copy);
    }
    return copy;
}

static void add_state(OrrCopier *self, const OrrState *original, OrrAutomaton *into,
                      const char *name)
{
    OrrState *copy = orr_document_add_state(self->target, into, name);
    pair(self, original, copy);
    copy_texts(original, copy, ORR_ELEMENT_STATE);
    g_strfreev(copy->emits);
    copy->emits = g_strdupv(original->emits);
    copy->placed = original->placed;
    copy->position = original->position;
}

static void add_arc(OrrCopier *self, const OrrArc *original, OrrAutomaton *into)
{
    OrrArc *copy =
        orr_document_add_arc(self->target, into, orr_copier_get_new_id(self, original->from),
                             orr_copier_get_new_id(self, original->to), NULL);
    copy_texts(original, copy, ORR_ELEMENT_ARC);
    pair(self, original, copy);
    copy->lost_from = g_strdup(original->lost_from);
    copy->lost_to = g_strdup(original->lost_to);
    copy->shaped = original->shaped;
    copy->bend = original->bend;
    copy->label_moved = original->label_moved;
    copy->label_offset = original->label_offset;
}

void orr_copier_add_notes(OrrCopier *self, const GPtrArray *notes, OrrAutomaton *into)
{
    for (guint i = 0; i < notes->len; i++) {
        const OrrNote *original = notes->pdata[i];
        if (!is_wanted(self, original->id))
            continue;
        OrrNote *copy = orr_document_add_note(self->target, into, original->text);
        pair(self, original, copy);
        copy->placed = original->placed;
        copy->position = original->position;
    }
}

void orr_copier_add_parts(OrrCopier *self, const OrrAutomaton *original, OrrAutomaton *into)
{
    g_autoptr(GHashTable) taken = orr_naming_dup_taken(into->states, ORR_ELEMENT_STATE);
    gboolean was_empty = into->states->len == 0;

    for (guint i = 0; i < original->states->len; i++) {
        const OrrState *state = original->states->pdata[i];
        if (is_wanted(self, state->id))
            add_state(self, state, into, orr_naming_claim(taken, state->name));
    }
    for (guint i = 0; i < original->arcs->len; i++) {
        const OrrArc *arc = original->arcs->pdata[i];
        if (is_wanted(self, arc->id))
            add_arc(self, arc, into);
    }
    orr_copier_add_notes(self, original->notes, into);
    if (was_empty && !into->lost_initial)
        into->initial = orr_copier_get_new_id(self, original->initial);
    into->placed = into->placed && into->states->len == 0;
    orr_naming_find_lost(into);
}

void orr_copier_add_formulas(OrrCopier *self, const OrrDocument *source)
{
    g_autoptr(GHashTable) sets = orr_naming_dup_taken(self->target->sets, ORR_ELEMENT_SET);
    g_autoptr(GHashTable) properties =
        orr_naming_dup_taken(self->target->properties, ORR_ELEMENT_PROPERTY);

    for (guint i = 0; i < source->assumptions->len; i++) {
        const OrrAssumption *assumption = source->assumptions->pdata[i];
        if (is_wanted(self, assumption->id))
            orr_copier_add_declaration(self, assumption, ORR_ELEMENT_ASSUMPTION, NULL);
    }
    for (guint i = 0; i < source->sets->len; i++) {
        const OrrSet *set = source->sets->pdata[i];
        if (is_wanted(self, set->id))
            pair(self, set,
                 orr_document_add_set(self->target, orr_naming_claim(sets, set->name), set->text));
    }
    for (guint i = 0; i < source->properties->len; i++) {
        const OrrProperty *original = source->properties->pdata[i];
        if (!is_wanted(self, original->id))
            continue;
        const char *name = original->name ? orr_naming_claim(properties, original->name) : NULL;
        OrrProperty *copy = orr_document_add_property(self->target, name, original->text);
        pair(self, original, copy);
        copy->expect = original->expect;
        copy->semantics = original->semantics;
    }
}
