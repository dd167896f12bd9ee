#include "core/edit/duplicate.h"

#include "core/edit/arrange.h"
#include "core/edit/copier.h"
#include "core/edit/extent.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/wiring.h"

static char *dup_stepped(const char *name, guint steps)
{
    char *stepped = g_strdup(name);
    for (guint i = 0; i < steps; i++) {
        g_autofree char *previous = stepped;
        stepped = orr_naming_dup_next(previous);
    }
    return stepped;
}

OrrDuplicate *orr_duplicate_new(const OrrDocument *document, OrrId automaton)
{
    OrrFound found = orr_document_find(document, automaton);
    if (found.kind != ORR_ELEMENT_AUTOMATON)
        return NULL;

    OrrDuplicate *self = g_new0(OrrDuplicate, 1);
    g_autoptr(GHashTable) taken = orr_naming_dup_taken(document->automata, ORR_ELEMENT_AUTOMATON);
    guint steps = 0;
    self->automaton = automaton;
    do {
        g_free(self->name);
        self->name = dup_stepped(found.automaton->name, ++steps);
    } while (g_hash_table_contains(taken, self->name));

    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_hash_table_unref(taken);
    taken = orr_naming_dup_shared(document, NULL);
    for (guint i = 0; i < wiring->len; i++)
        g_hash_table_add(taken, g_strdup(((const OrrWire *)wiring->pdata[i])->name));

    self->signals = g_new0(char *, wiring->len + 1);
    self->new_signals = g_new0(char *, wiring->len + 1);
    for (guint i = 0; i < wiring->len; i++) {
        const OrrWire *wire = wiring->pdata[i];
        if (!orr_wire_touches(wire, automaton))
            continue;
        char **new_name = &self->new_signals[self->n_signals];
        if (orr_naming_is_numbered(found.automaton->name) && orr_naming_is_numbered(wire->name))
            *new_name = dup_stepped(wire->name, steps);
        else if (wire->emitters->len == 1 && g_array_index(wire->emitters, OrrId, 0) == automaton)
            *new_name = g_strdup(orr_naming_claim(taken, wire->name));
        else
            *new_name = g_strdup(wire->name);
        self->signals[self->n_signals++] = g_strdup(wire->name);
    }
    return self;
}

void orr_duplicate_free(OrrDuplicate *self)
{
    g_free(self->name);
    g_strfreev(self->signals);
    g_strfreev(self->new_signals);
    g_free(self);
}

/* Gives the cleaned new names by the old, or NULL if one is illegal. */
static GHashTable *dup_new_names(const OrrDuplicate *self, GError **error)
{
    g_autoptr(GHashTable) new_names =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

    for (guint i = 0; i < self->n_signals; i++) {
        char *name = orr_naming_dup_name(self->new_signals[i]);
        g_hash_table_insert(new_names, g_strdup(self->signals[i]), name);
        if (!orr_naming_check_signal(name, error))
            return NULL;
    }
    return g_steal_pointer(&new_names);
}

/* A definition has one meaning, so the copy's need names of their own. */
static void rename_definitions(const OrrDocument *document, const OrrAutomaton *original,
                               GHashTable *new_names)
{
    g_autoptr(GHashTable) taken = orr_naming_dup_shared(document, NULL);

    for (guint i = 0; i < original->definitions->len; i++) {
        g_autofree char *stem =
            orr_passage_dup_stem(((const OrrDefinition *)original->definitions->pdata[i])->name);
        if (!g_hash_table_contains(new_names, stem))
            g_hash_table_insert(new_names, g_strdup(stem), g_strdup(orr_naming_claim(taken, stem)));
    }
}

/* Two signals that get one name are emitted once, and declared once. */
static void drop_repeats(OrrAutomaton *copy)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < copy->states->len; i++) {
        OrrState *state = copy->states->pdata[i];
        char **kept = state->emits;
        for (char **name = state->emits; *name; name++) {
            if (g_hash_table_contains(seen, *name))
                g_free(*name);
            else
                g_hash_table_add(seen, *kept++ = *name);
        }
        *kept = NULL;
        g_hash_table_remove_all(seen);
    }
    for (guint i = copy->inputs->len; i-- > 0;) {
        const OrrInput *input = copy->inputs->pdata[i];
        if (orr_elements_find(copy->inputs, ORR_ELEMENT_INPUT, input->name) != input)
            g_ptr_array_remove_index(copy->inputs, i);
    }
}

static void declare_inputs(OrrDocument *document, const OrrDocument *before, GHashTable *new_names)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(before);
    g_autoptr(GHashTable) declared = orr_naming_dup_taken(before->inputs, ORR_ELEMENT_INPUT);

    for (guint i = 0; i < before->inputs->len; i++) {
        const OrrInput *input = before->inputs->pdata[i];
        g_autofree char *old_stem = orr_passage_dup_stem(input->name);
        const char *stem = g_hash_table_lookup(new_names, old_stem);
        const OrrWire *wire = stem ? orr_wiring_find(wiring, stem) : NULL;
        g_autofree char *name = g_strconcat(stem ? stem : "", input->name + strlen(old_stem), NULL);
        if (stem && (!wire || wire->input) && g_hash_table_add(declared, g_strdup(name)))
            orr_document_add_input(document, name)->group = g_strdup(input->group);
    }
}

OrrId orr_edit_duplicate(OrrDocument *document, const OrrDuplicate *duplicate, GError **error)
{
    g_autofree char *name = orr_naming_dup_name(duplicate->name);
    if (!orr_naming_check_free(document->automata, ORR_ELEMENT_AUTOMATON, name, error) ||
        !orr_naming_check_unambiguous(document, NULL, ORR_ELEMENT_AUTOMATON, name, error))
        return ORR_NO_ID;
    g_autoptr(GHashTable) new_names = dup_new_names(duplicate, error);
    OrrFound found = orr_document_find(document, duplicate->automaton);
    if (!new_names || found.kind != ORR_ELEMENT_AUTOMATON)
        return ORR_NO_ID;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_auto(OrrCopier) copier = orr_copier_begin(document);
    OrrAutomaton *copy = orr_copier_add_frame(&copier, found.automaton, name);
    OrrId id = copy->id;
    orr_copier_add_parts(&copier, found.automaton, copy);
    rename_definitions(before, found.automaton, new_names);
    if (!orr_meaning_follow(document, &(OrrChange){before, new_names, copier.new_ids, TRUE},
                            error)) {
        orr_meaning_revert(document, before);
        return ORR_NO_ID;
    }
    drop_repeats(orr_document_edit(document, id, ORR_ELEMENT_AUTOMATON));
    declare_inputs(document, before, new_names);

    OrrExtent extent = orr_extent_of_automaton(found.automaton);
    orr_edit_move(document, &id, 1, orr_extent_find_room(extent, before, extent.min));
    return orr_meaning_keep(document, before, error) ? id : ORR_NO_ID;
}
