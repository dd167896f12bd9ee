#include "core/edit/copier.h"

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

OrrAutomaton *orr_copier_add_frame(OrrCopier *self, const OrrAutomaton *original, const char *name)
{
    OrrAutomaton *copy = orr_document_add_automaton(self->target, name);
    pair(self, original, copy);
    copy->placed = original->placed;
    copy->position = original->position;
    return copy;
}

static void add_state(OrrCopier *self, const OrrState *original, OrrAutomaton *into,
                      const char *name)
{
    OrrState *copy = orr_document_add_state(self->target, into, name);
    pair(self, original, copy);
    g_strfreev(copy->emits);
    copy->emits = g_strdupv(original->emits);
    copy->placed = original->placed;
    copy->position = original->position;
}

static void add_arc(OrrCopier *self, const OrrArc *original, OrrAutomaton *into)
{
    OrrArc *copy =
        orr_document_add_arc(self->target, into, orr_copier_get_new_id(self, original->from),
                             orr_copier_get_new_id(self, original->to), original->guard);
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

void orr_copier_add_input(OrrCopier *self, const OrrInput *original)
{
    OrrInput *input = orr_document_add_input(self->target, original->name);

    input->group = g_strdup(original->group);
    pair(self, original, input);
}

void orr_copier_add_formulas(OrrCopier *self, const OrrDocument *source)
{
    g_autoptr(GHashTable) sets = orr_naming_dup_taken(self->target->sets, ORR_ELEMENT_SET);
    g_autoptr(GHashTable) properties =
        orr_naming_dup_taken(self->target->properties, ORR_ELEMENT_PROPERTY);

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
