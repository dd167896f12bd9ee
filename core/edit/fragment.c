#include "core/edit/fragment.h"

#include "core/edit/arrange.h"
#include "core/edit/copier.h"
#include "core/edit/extent.h"
#include "core/edit/id-set.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/wiring.h"

static gboolean has_end(GHashTable *ids, OrrId end)
{
    return end != ORR_NO_ID && orr_id_set_has(ids, end);
}

/* Adds the ends of the chosen arcs, and the arcs between the chosen states. */
static void complete_selection(GHashTable *wanted, GHashTable *chosen,
                               const OrrAutomaton *automaton)
{
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (orr_id_set_has(chosen, arc->id) ||
            (has_end(chosen, arc->from) && has_end(chosen, arc->to))) {
            orr_id_set_add(wanted, arc->id);
            orr_id_set_add(wanted, arc->from);
            orr_id_set_add(wanted, arc->to);
        }
    }
}

OrrDocument *orr_fragment_new(const OrrDocument *document, const OrrId *ids, guint n_ids)
{
    g_autoptr(OrrDocument) fragment = orr_document_new();
    g_autoptr(GHashTable) chosen = orr_id_set_new(ids, n_ids);
    g_autoptr(GHashTable) wanted = orr_id_set_new(ids, n_ids);
    g_auto(OrrCopier) copier = orr_copier_begin(fragment);

    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        if (orr_id_set_has(chosen, automaton->id)) {
            copier.only = NULL;
            orr_copier_add_parts(&copier, automaton,
                                 orr_copier_add_frame(&copier, automaton, automaton->name));
        } else if (orr_id_set_touches(chosen, automaton)) {
            complete_selection(wanted, chosen, automaton);
            copier.only = wanted;
            orr_copier_add_parts(&copier, automaton, orr_document_add_automaton(fragment, ""));
        }
    }
    copier.only = wanted;
    orr_copier_add_notes(&copier, document->notes, NULL);
    orr_copier_add_formulas(&copier, document);

    g_autoptr(GPtrArray) wiring = orr_wiring_new(fragment);
    for (guint i = 0; i < document->inputs->len; i++) {
        const OrrInput *input = document->inputs->pdata[i];
        if (orr_id_set_has(chosen, input->id) || orr_wiring_find(wiring, input->name))
            orr_copier_add_input(&copier, input);
    }
    return fragment->last_id > 0 ? g_steal_pointer(&fragment) : NULL;
}

typedef struct {
    OrrCopier copier;
    const OrrDocument *before;
    GHashTable *automaton_names;
    GArray *selection;
} Paster;

static void select_copies(Paster *self, const GPtrArray *originals)
{
    for (guint i = 0; i < originals->len; i++) {
        const OrrElement *original = originals->pdata[i];
        OrrId id = orr_copier_get_new_id(&self->copier, original->id);
        g_array_append_val(self->selection, id);
    }
}

/* What the document already emits is not made an input: the new automata will hear it instead. */
static void paste_inputs(Paster *self, const GPtrArray *inputs)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(self->before);

    for (guint i = 0; i < inputs->len; i++) {
        const OrrInput *input = inputs->pdata[i];
        const OrrWire *wire = orr_wiring_find(wiring, input->name);
        if (!wire || (wire->input && wire->declaration == ORR_NO_ID))
            orr_copier_add_input(&self->copier, input);
    }
}

static void paste_whole(Paster *self, const OrrAutomaton *automaton)
{
    const char *name = orr_naming_claim(self->automaton_names, automaton->name);
    OrrAutomaton *copy = orr_copier_add_frame(&self->copier, automaton, name);

    orr_copier_add_parts(&self->copier, automaton, copy);
    g_array_append_val(self->selection, copy->id);
}

static void paste_part(Paster *self, const OrrAutomaton *part, OrrId into)
{
    OrrDocument *document = self->copier.target;
    OrrAutomaton *owner = orr_document_edit(document, into, ORR_ELEMENT_AUTOMATON);

    if (!owner && part->states->len > 0) {
        g_autofree char *name =
            orr_naming_dup_fresh(document, document->automata, ORR_ELEMENT_AUTOMATON);
        owner = orr_document_add_automaton(document, orr_naming_claim(self->automaton_names, name));
    }
    if (owner) {
        gboolean was_empty = owner->states->len == 0;
        orr_copier_add_parts(&self->copier, part, owner);
        if (was_empty && owner->states->len > 0 && !owner->initial && !owner->lost_initial)
            owner->initial = ((const OrrState *)owner->states->pdata[0])->id;
    } else {
        orr_copier_add_notes(&self->copier, part->notes, NULL);
    }
    select_copies(self, part->states);
    select_copies(self, part->notes);
}

static GArray *paste(OrrDocument *document, const OrrDocument *fragment, OrrId into,
                     OrrPoint offset, GError **error)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GHashTable) names = orr_naming_dup_taken(document->automata, ORR_ELEMENT_AUTOMATON);
    g_autoptr(GArray) selection = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_auto(OrrCopier) copier = orr_copier_begin(document);
    Paster self = {copier, before, names, selection};

    paste_inputs(&self, fragment->inputs);
    for (guint i = 0; i < fragment->automata->len; i++) {
        const OrrAutomaton *automaton = fragment->automata->pdata[i];
        if (*automaton->name)
            paste_whole(&self, automaton);
        else
            paste_part(&self, automaton, fragment->automata->len == 1 ? into : ORR_NO_ID);
    }
    orr_copier_add_notes(&copier, fragment->notes, NULL);
    select_copies(&self, fragment->notes);
    orr_copier_add_formulas(&copier, fragment);
    orr_edit_move(document, (const OrrId *)selection->data, selection->len, offset);

    if (orr_meaning_follow(document, &(OrrChange){before}, error) &&
        orr_meaning_follow(document, &(OrrChange){fragment, .new_ids = copier.new_ids}, error))
        return g_steal_pointer(&selection);
    orr_meaning_revert(document, before);
    return NULL;
}

GArray *orr_edit_paste(OrrDocument *document, const OrrDocument *fragment, OrrId into,
                       OrrPoint position, GError **error)
{
    OrrExtent extent = orr_extent_of_document(fragment);
    OrrPoint offset = {position.x - (extent.min.x + extent.max.x) / 2,
                       position.y - (extent.min.y + extent.max.y) / 2};
    return paste(document, fragment, into, orr_grid_snap(offset), error);
}

GArray *orr_edit_merge(OrrDocument *document, const OrrDocument *other, GError **error)
{
    OrrPoint offset = orr_extent_find_room(orr_extent_of_document(other), document,
                                           orr_extent_of_document(document).min);
    return paste(document, other, ORR_NO_ID, offset, error);
}
