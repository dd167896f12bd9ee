#include "core/edit/fragment.h"

#include "core/document/elements.h"
#include "core/edit/arrange.h"
#include "core/edit/copier.h"
#include "core/edit/declarations.h"
#include "core/edit/edit.h"
#include "core/edit/extent.h"
#include "core/edit/id-set.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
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

/* What texts read, and so need beside them. */
static const OrrElementKind declared_kinds[] = {ORR_ELEMENT_INPUT, ORR_ELEMENT_CONSTANT,
                                                ORR_ELEMENT_VARIABLE, ORR_ELEMENT_DEFINITION};

/* Gives the set of the names in the texts of one automaton, or of all texts. */
static GHashTable *dup_mentioned(const OrrDocument *document, const OrrAutomaton *home)
{
    GHashTable *mentioned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) passages = orr_passages_new(document);

    for (guint p = 0; p < passages->len; p++) {
        const OrrPassage *passage = orr_passages_get(passages, p);
        g_autoptr(GArray) names =
            !home || passage->home == home ? orr_passage_dup_names(passage, NULL) : NULL;
        for (guint i = 0; names && i < names->len; i++) {
            const OrrName *name = &g_array_index(names, OrrName, i);
            if (name->token.kind == ORR_TOKEN_SIGNAL || name->token.kind == ORR_TOKEN_TERM)
                g_hash_table_add(mentioned, g_strdup(name->name));
        }
    }
    return mentioned;
}

/* Copies the declarations of an automaton, or of the system, that are wanted or mentioned, and then
 * those that these mention. */
static void bring_declarations(OrrCopier *copier, const OrrDocument *document,
                               const OrrAutomaton *home, OrrAutomaton *into)
{
    OrrId last_id;

    do {
        g_autoptr(GHashTable) mentioned = dup_mentioned(copier->target, into);

        last_id = copier->target->last_id;
        for (guint k = 0; k < G_N_ELEMENTS(declared_kinds); k++) {
            const GPtrArray *elements =
                orr_document_get_elements(document, home, declared_kinds[k]);
            for (guint i = 0; elements && i < elements->len; i++) {
                const OrrElement *element = elements->pdata[i];
                g_autofree char *stem =
                    orr_passage_dup_stem(orr_element_get_name(element, declared_kinds[k]));
                if (orr_copier_get_new_id(copier, element->id) == ORR_NO_ID &&
                    (orr_id_set_has(copier->only, element->id) ||
                     g_hash_table_contains(mentioned, stem)))
                    orr_copier_add_declaration(copier, element, declared_kinds[k], into);
            }
        }
    } while (last_id != copier->target->last_id);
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
            OrrAutomaton *part = orr_document_add_automaton(fragment, "");
            orr_copier_take_manner(automaton, part);
            orr_copier_add_parts(&copier, automaton, part);
            bring_declarations(&copier, document, automaton, part);
        }
    }
    copier.only = wanted;
    orr_copier_add_notes(&copier, document->notes, NULL);
    orr_copier_add_formulas(&copier, document);
    bring_declarations(&copier, document, NULL, NULL);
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

/* Whether a text in home, which may be NULL, has a declaration of that name already. */
static gboolean is_declared(const OrrDocument *document, const OrrAutomaton *home,
                            OrrElementKind kind, const char *name)
{
    const GPtrArray *own = home ? orr_document_get_elements(document, home, kind) : NULL;

    return (own && orr_elements_find(own, kind, name)) ||
           orr_elements_find(orr_document_get_elements(document, NULL, kind), kind, name);
}

/* What the document already emits is not made an input: the new automata will hear it instead. */
static void paste_declarations(Paster *self, const OrrDocument *fragment, const OrrAutomaton *part,
                               OrrAutomaton *into)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(self->before);

    for (guint k = 0; k < G_N_ELEMENTS(declared_kinds); k++) {
        OrrElementKind kind = declared_kinds[k];
        const GPtrArray *elements = orr_document_get_elements(fragment, part, kind);
        for (guint i = 0; elements && i < elements->len; i++) {
            const char *name = orr_element_get_name(elements->pdata[i], kind);
            const OrrWire *wire = orr_wiring_find(wiring, name);
            if (!is_declared(self->copier.target, into, kind, name) &&
                (kind != ORR_ELEMENT_INPUT || !wire || wire->input))
                orr_copier_add_declaration(&self->copier, elements->pdata[i], kind, into);
        }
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
        orr_copier_take_manner(part, owner);
    }
    if (owner) {
        gboolean was_empty = owner->states->len == 0;
        paste_declarations(self, NULL, part, owner);
        orr_copier_add_parts(&self->copier, part, owner);
        if (was_empty && owner->states->len > 0 && !owner->initial && !owner->lost_initial)
            owner->initial = ((const OrrState *)owner->states->pdata[0])->id;
    } else {
        orr_copier_add_notes(&self->copier, part->notes, NULL);
    }
    select_copies(self, part->states);
    select_copies(self, part->notes);
}

static gboolean say_the_same(gconstpointer a, gconstpointer b, OrrElementKind kind)
{
    for (const gsize *offset = orr_element_get_layout(kind)->texts; *offset; offset++)
        if (g_strcmp0(G_STRUCT_MEMBER(char *, a, *offset), G_STRUCT_MEMBER(char *, b, *offset)) !=
            0)
            return FALSE;
    return TRUE;
}

typedef struct {
    const OrrDocument *document;
    OrrDocument *fragment;
    OrrId into;
    gboolean shares; /* whether a declaration yields to any namesake of its kind */
} Arrival;

/* home is the automaton of the fragment that the element is in, or NULL. */
static gboolean clashes(const Arrival *self, const OrrAutomaton *home, gconstpointer element,
                        OrrElementKind kind)
{
    const char *name = orr_element_get_name(element, kind);
    const OrrAutomaton *joined =
        home && !*home->name ? orr_document_find(self->document, self->into).automaton : NULL;
    gconstpointer namesake =
        home && !joined ? NULL
                        : orr_elements_find(orr_document_get_elements(self->document, joined, kind),
                                            kind, name);
    if (namesake)
        return !self->shares && !say_the_same(element, namesake, kind);

    const OrrAutomaton *own = joined ? joined : &(OrrAutomaton){ORR_NO_ID};
    g_autoptr(GHashTable) taken =
        orr_naming_dup_shared(self->document, home && kind == ORR_ELEMENT_VARIABLE ? own : NULL);
    g_autofree char *stem = orr_passage_dup_stem(name);
    return g_hash_table_contains(taken, stem);
}

static void step_on(const Arrival *self, OrrId id)
{
    OrrFound found = orr_document_find(self->fragment, id);
    if (!clashes(self, found.automaton, found.element, found.kind))
        return;

    const char *name = orr_element_get_name(found.element, found.kind);
    g_autofree char *stem = orr_passage_dup_stem(name);
    g_autoptr(GHashTable) taken = orr_naming_dup_shared(self->document, NULL);
    g_autoptr(GHashTable) mentioned = dup_mentioned(self->fragment, NULL);
    const char *free_stem;
    do
        free_stem = orr_naming_claim(taken, stem);
    while (g_hash_table_contains(mentioned, free_stem));
    g_autofree char *free_name = g_strconcat(free_stem, name + strlen(stem), NULL);
    orr_edit_rename(self->fragment, id, free_name, NULL);
}

/* Renames the declarations of the fragment whose names mean something else in the document. */
static void make_way(const Arrival *self)
{
    g_autoptr(GPtrArray) declarations = orr_declarations_new(self->fragment);

    for (guint i = 0; i < declarations->len; i++) {
        const OrrDeclaration *declaration = declarations->pdata[i];
        if (declaration->kind != ORR_ELEMENT_INPUT)
            step_on(self, declaration->id);
    }
}

static GArray *paste(OrrDocument *document, const OrrDocument *original, OrrId into,
                     OrrPoint offset, gboolean shares, GError **error)
{
    g_autoptr(OrrDocument) fragment = orr_document_copy(original);
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GHashTable) names = orr_naming_dup_taken(document->automata, ORR_ELEMENT_AUTOMATON);
    g_autoptr(GArray) selection = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_auto(OrrCopier) copier = orr_copier_begin(document);
    Paster self = {copier, before, names, selection};

    make_way(&(Arrival){before, fragment, fragment->automata->len == 1 ? into : ORR_NO_ID, shares});
    paste_declarations(&self, fragment, NULL, NULL);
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
        orr_meaning_follow(
            document, &(OrrChange){fragment, .new_ids = copier.new_ids, .renames = TRUE}, error))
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
    return paste(document, fragment, into, orr_grid_snap(offset), TRUE, error);
}

GArray *orr_edit_merge(OrrDocument *document, const OrrDocument *other, GError **error)
{
    OrrPoint offset = orr_extent_find_room(orr_extent_of_document(other), document,
                                           orr_extent_of_document(document).min);
    return paste(document, other, ORR_NO_ID, offset, FALSE, error);
}
