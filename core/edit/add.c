/* Adding, deleting and reordering elements. */
#include "core/edit/edit.h"

#include "core/edit/arrange.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/wiring.h"

G_DEFINE_QUARK(orr_edit_error, orr_edit_error)

/* For edits under fresh names, which capture nothing and so are never refused. */
static void keep_meaning(OrrDocument *document, const OrrDocument *before)
{
    orr_meaning_follow(document, &(OrrChange){before}, NULL);
}

static OrrAutomaton *add_automaton(OrrDocument *document)
{
    g_autofree char *name =
        orr_naming_dup_fresh(document, document->automata, ORR_ELEMENT_AUTOMATON);
    return orr_document_add_automaton(document, name);
}

OrrId orr_edit_add_state(OrrDocument *document, OrrId automaton, OrrPoint position)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrAutomaton *owner = automaton == ORR_NO_ID
                              ? add_automaton(document)
                              : orr_document_edit(document, automaton, ORR_ELEMENT_AUTOMATON);
    if (!owner)
        return ORR_NO_ID;

    g_autofree char *name = orr_naming_dup_fresh(before, owner->states, ORR_ELEMENT_STATE);
    OrrId id = orr_document_add_state(document, owner, name)->id;
    owner->placed = FALSE;
    orr_naming_find_lost(owner);
    if (owner->states->len == 1)
        orr_edit_set_initial(document, id, TRUE);
    orr_edit_place(document, id, position);
    keep_meaning(document, before);
    return id;
}

OrrId orr_edit_add_arc(OrrDocument *document, OrrId from, OrrId to)
{
    OrrFound source = orr_document_find(document, from), target = orr_document_find(document, to);

    if (source.kind != ORR_ELEMENT_STATE || target.kind != ORR_ELEMENT_STATE ||
        source.automaton != target.automaton)
        return ORR_NO_ID;
    OrrAutomaton *owner = orr_document_edit(document, source.automaton->id, ORR_ELEMENT_AUTOMATON);
    return orr_document_add_arc(document, owner, from, to, "1")->id;
}

OrrId orr_edit_insert_state(OrrDocument *document, OrrId arc_id, OrrPoint position)
{
    OrrFound found = orr_document_find(document, arc_id);
    OrrId end = found.kind == ORR_ELEMENT_ARC ? ((const OrrArc *)found.element)->to : ORR_NO_ID;
    if (end == ORR_NO_ID)
        return ORR_NO_ID;

    OrrId state = orr_edit_add_state(document, found.automaton->id, position);
    orr_edit_reconnect(document, arc_id, ORR_NO_ID, state);
    orr_edit_reset_shape(document, arc_id);
    orr_edit_add_arc(document, state, end);
    return state;
}

OrrId orr_edit_add_note(OrrDocument *document, OrrId automaton, OrrPoint position, const char *text)
{
    OrrAutomaton *owner = orr_document_edit(document, automaton, ORR_ELEMENT_AUTOMATON);
    if (!owner && automaton != ORR_NO_ID)
        return ORR_NO_ID;

    OrrId id = orr_document_add_note(document, owner, "")->id;
    orr_edit_set_text(document, id, text, NULL);
    orr_edit_place(document, id, position);
    return id;
}

/* The first family whose index the name carries, or ORR_NO_ID. */
static OrrId find_family(const OrrDocument *document, const char *name)
{
    g_autoptr(GArray) names = orr_names_new(NULL, NULL, name, ORR_SYNTAX_SUM);

    for (guint a = 0; a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        for (guint i = 1; i < names->len; i++)
            if (g_strcmp0(automaton->index, g_array_index(names, OrrName, i).name) == 0)
                return automaton->id;
    }
    return ORR_NO_ID;
}

static OrrId add_input(OrrDocument *document, OrrId home, const char *name, GError **error)
{
    const OrrAutomaton *owner = orr_document_find(document, home).automaton;
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_autofree char *stem = orr_passage_dup_stem(name);

    if (!orr_naming_check_indexed(name, error) ||
        !orr_naming_check_free(owner ? owner->inputs : document->inputs, ORR_ELEMENT_INPUT, name,
                               error) ||
        (!orr_wiring_find(wiring, name) && !orr_naming_check_shared(document, NULL, stem, error)))
        return ORR_NO_ID;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrId id = orr_document_add_input_in(
                   document, orr_document_edit(document, home, ORR_ELEMENT_AUTOMATON), name)
                   ->id;
    return orr_meaning_keep(document, before, error) ? id : ORR_NO_ID;
}

OrrId orr_edit_add_input(OrrDocument *document, const char *name, GError **error)
{
    g_autofree char *clean =
        name ? orr_naming_dup_name(name)
             : orr_naming_dup_fresh(document, document->inputs, ORR_ELEMENT_INPUT);

    return add_input(document, find_family(document, clean), clean, error);
}

gboolean orr_edit_set_input(OrrDocument *document, const char *signal, gboolean declared,
                            GError **error)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, signal);

    if (!wire)
        return !declared || orr_edit_add_input(document, signal, error) != ORR_NO_ID;
    if (!declared)
        return orr_edit_delete(document, (const OrrId *)wire->inputs->data, wire->inputs->len,
                               error);
    return wire->declaration != ORR_NO_ID ||
           add_input(document, strchr(wire->written, '[') ? wire->home : ORR_NO_ID, wire->written,
                     error) != ORR_NO_ID;
}

OrrId orr_edit_add_set(OrrDocument *document, const char *name, const char *text, GError **error)
{
    g_autofree char *clean = name ? orr_naming_dup_name(name)
                                  : orr_naming_dup_fresh(document, document->sets, ORR_ELEMENT_SET);
    if (!orr_naming_check_free(document->sets, ORR_ELEMENT_SET, clean, error))
        return ORR_NO_ID;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autofree char *definition = orr_naming_dup_text(text);
    OrrId id = orr_document_add_set(document, clean, definition)->id;
    return orr_meaning_keep(document, before, error) ? id : ORR_NO_ID;
}

OrrId orr_edit_add_property(OrrDocument *document, const char *name, const char *text,
                            GError **error)
{
    g_autofree char *clean =
        name ? orr_naming_dup_name(name)
             : orr_naming_dup_fresh(document, document->properties, ORR_ELEMENT_PROPERTY);
    if (*clean && !orr_naming_check_free(document->properties, ORR_ELEMENT_PROPERTY, clean, error))
        return ORR_NO_ID;

    g_autofree char *formula = orr_naming_dup_text(text);
    return orr_document_add_property(document, *clean ? clean : NULL, formula)->id;
}

static void delete_one(OrrDocument *document, OrrId id)
{
    OrrFound found = orr_document_find(document, id);
    const OrrState *state = found.element;
    gboolean has_place = found.kind == ORR_ELEMENT_STATE && state->placed;
    OrrId frame = has_place ? found.automaton->id : ORR_NO_ID;
    OrrPoint position = has_place ? state->position : (OrrPoint){0};

    orr_document_remove(document, id);
    /* If that was an automaton's last state, the frame stays where it was. */
    if (has_place)
        orr_edit_place(document, frame, position);
}

gboolean orr_edit_delete(OrrDocument *document, const OrrId *ids, guint n_ids, GError **error)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);

    for (guint i = 0; i < n_ids; i++)
        delete_one(document, ids[i]);
    return orr_meaning_keep(document, before, error);
}

static void stop_emitting(OrrState *state, const char *name)
{
    char **kept = state->emits;

    for (char **emitted = state->emits; *emitted; emitted++) {
        if (g_str_has_prefix(*emitted, name) && strcspn(*emitted, "[") == strlen(name))
            g_free(*emitted);
        else
            *kept++ = *emitted;
    }
    *kept = NULL;
}

gboolean orr_edit_delete_signal(OrrDocument *document, const char *name, GError **error)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, name);
    if (!wire)
        return TRUE;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    for (guint i = 0; i < wire->inputs->len; i++)
        orr_document_remove(document, g_array_index(wire->inputs, OrrId, i));
    for (guint i = 0; i < wire->states->len; i++) {
        OrrId id = g_array_index(wire->states, OrrId, i);
        stop_emitting(orr_document_edit(document, id, ORR_ELEMENT_STATE), wire->name);
    }
    return orr_meaning_keep(document, before, error);
}

void orr_edit_reorder(OrrDocument *document, OrrId id, guint index)
{
    OrrFound found = orr_document_find(document, id);
    if (found.automaton && found.kind != ORR_ELEMENT_AUTOMATON)
        return;
    GPtrArray *siblings = orr_naming_get_siblings(document, &found);
    if (!siblings)
        return;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    gpointer element = g_ptr_array_steal_index(siblings, found.index);
    g_ptr_array_insert(siblings, MIN(index, siblings->len), element);
    keep_meaning(document, before);
}
