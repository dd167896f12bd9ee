#include "core/edit/family.h"

#include "core/edit/arrange.h"
#include "core/edit/declare.h"
#include "core/edit/edit.h"
#include "core/edit/extent.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/splice.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

static gboolean holds_only(const GArray *ids, OrrId id)
{
    return ids->len == 0 || (ids->len == 1 && g_array_index(ids, OrrId, 0) == id);
}

OrrFamilyPlan *orr_family_plan_new(const OrrDocument *document, OrrId automaton)
{
    OrrFound found = orr_document_find(document, automaton);
    if (found.kind != ORR_ELEMENT_AUTOMATON || found.automaton->index)
        return NULL;

    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    OrrFamilyPlan plan = {automaton,
                          2,
                          orr_naming_dup_fresh(document, NULL, ORR_ELEMENT_CONSTANT),
                          0,
                          g_new0(char *, wiring->len + 1),
                          g_new0(gboolean, wiring->len + 1)};

    for (guint i = 0; i < wiring->len; i++) {
        const OrrWire *wire = wiring->pdata[i];
        if (!orr_wire_touches(wire, automaton) || !holds_only(wire->emitters, automaton) ||
            strchr(wire->written, '['))
            continue;
        plan.own[plan.n_signals] = holds_only(wire->readers, automaton);
        plan.signals[plan.n_signals++] = g_strdup(wire->name);
    }
    return g_memdup2(&plan, sizeof plan);
}

void orr_family_plan_free(OrrFamilyPlan *self)
{
    g_free(self->constant);
    g_strfreev(self->signals);
    g_free(self->own);
    g_free(self);
}

typedef struct {
    OrrId automaton;
    const char *index;
    const char *other_index; /* for a quantifier over the copies */
    const char *last;
    GHashTable *own; /* the names of signals and definitions */
} Indexer;

static void index_name(const Indexer *self, OrrSplice *splice, const OrrPassage *passage,
                       const OrrName *name)
{
    gboolean inside = passage->home && passage->home->id == self->automaton;
    gboolean own = name->token.kind == ORR_TOKEN_SIGNAL && name->end == name->token.span.end &&
                   name->role != ORR_ROLE_INDEX && g_hash_table_contains(self->own, name->name);
    if (!own && (name->role != ORR_ROLE_AUTOMATON || name->element != self->automaton))
        return;

    gboolean heard = own && !inside &&
                     (passage->kind == ORR_ELEMENT_ARC || passage->kind == ORR_ELEMENT_DEFINITION);
    gboolean whole = name->token.span.start == 0 && !passage->text[name->end];
    g_autofree char *first = g_strconcat(name->name, "[1]", NULL);
    g_autoptr(GString) written = g_string_new(NULL);

    orr_name_append_indexed(written, first, name->compared ? ORR_TOKEN_SIGNAL : name->token.kind,
                            passage->form == ORR_PASSAGE_READ ? passage->syntax : ORR_SYNTAX_GUARD);
    g_string_truncate(written, written->len - strlen("1]"));
    g_string_append_printf(written, "%s]", inside ? self->index : heard ? self->other_index : "1");
    g_autofree char *any =
        g_strdup_printf(whole ? "exists %s in 1..%s; %s" : "(exists %s in 1..%s; %s)",
                        self->other_index, self->last, written->str);
    orr_splice_replace(splice, (OrrSpan){name->token.span.start, name->end},
                       heard ? any : written->str);
}

static void index_passages(const Indexer *self, OrrDocument *document)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(GArray) passages = orr_passages_new(orr_scope_get_drawn(scope));

    for (guint p = 0; p < passages->len; p++) {
        const OrrPassage *passage = orr_passages_get(passages, p);
        g_autoptr(GArray) names = orr_passage_dup_names(passage, scope);
        OrrSplice splice = orr_splice_begin(passage->text);

        for (guint i = 0; i < names->len; i++)
            if (g_array_index(names, OrrName, i).token.span.start >= splice.copied)
                index_name(self, &splice, passage, &g_array_index(names, OrrName, i));
        orr_passage_replace(passage, document, orr_splice_end(&splice));
    }
}

static void move_input(OrrDocument *document, OrrId input, OrrId automaton)
{
    OrrFound found = orr_document_find(document, input);
    OrrAutomaton *from =
        found.automaton ? orr_document_edit(document, found.automaton->id, ORR_ELEMENT_AUTOMATON)
                        : NULL;
    gpointer moved = g_ptr_array_steal_index(
        orr_document_get_elements(document, from, ORR_ELEMENT_INPUT), found.index);

    g_ptr_array_add(
        ((OrrAutomaton *)orr_document_edit(document, automaton, ORR_ELEMENT_AUTOMATON))->inputs,
        moved);
}

/* A name with an index must be declared, and where the index is known. */
static void take_inputs(const Indexer *self, OrrDocument *document)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);

    for (guint w = 0; w < wiring->len; w++) {
        const OrrWire *wire = wiring->pdata[w];
        if (!wire->input || !g_hash_table_contains(self->own, wire->name))
            continue;
        if (wire->declaration == ORR_NO_ID)
            orr_document_add_input_in(
                document, orr_document_edit(document, self->automaton, ORR_ELEMENT_AUTOMATON),
                wire->name);
        else
            move_input(document, wire->declaration, self->automaton);
        for (guint i = 1; i < wire->inputs->len; i++)
            orr_document_remove(document, g_array_index(wire->inputs, OrrId, i));
    }
}

/* Each copy has a group for itself if it has all of that group's inputs. */
static void index_groups(const Indexer *self, OrrDocument *document)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GArray) passages = orr_passages_new(before);
    g_autoptr(GHashTable) shared = g_hash_table_new(g_str_hash, g_str_equal);

    for (int naming = FALSE; naming <= TRUE; naming++) {
        for (guint i = 0; i < passages->len; i++) {
            const OrrPassage *passage = orr_passages_get(passages, i);
            if (passage->form != ORR_PASSAGE_GROUP || !*passage->text || strchr(passage->text, '['))
                continue;
            const OrrInput *input = orr_document_get_elements(before, passage->home, passage->kind)
                                        ->pdata[passage->index];
            if (!g_hash_table_contains(self->own, input->name))
                g_hash_table_add(shared, input->group);
            else if (naming && !g_hash_table_contains(shared, input->group))
                orr_passage_replace(passage, document,
                                    g_strdup_printf("%s[%s]", input->group, self->index));
        }
    }
}

/* Gives the sum that counts the copies, and declares it if need be. */
static char *dup_count(OrrDocument *document, const OrrFamilyPlan *plan, GError **error)
{
    g_autofree char *name = orr_naming_dup_name(plan->constant);
    g_autofree char *number = g_strdup_printf("%u", plan->n_copies);
    const OrrConstant *known = orr_document_find_constant(document, name);

    if (!*name)
        return g_steal_pointer(&number);
    OrrId id = known ? known->id
                     : orr_edit_declare(document, ORR_ELEMENT_CONSTANT, ORR_NO_ID, name, error);
    return id != ORR_NO_ID && orr_edit_set_value(document, id, number, error)
               ? g_steal_pointer(&name)
               : NULL;
}

static GHashTable *dup_own(const OrrFamilyPlan *plan, const OrrAutomaton *automaton)
{
    GHashTable *own = orr_naming_dup_taken(automaton->definitions, ORR_ELEMENT_DEFINITION);

    for (guint i = 0; i < plan->n_signals; i++)
        if (plan->own[i])
            g_hash_table_add(own, g_strdup(plan->signals[i]));
    return own;
}

static char *dup_fresh_index(const OrrDocument *document, const OrrAutomaton *home,
                             const char *name)
{
    g_autoptr(GHashTable) taken = orr_naming_dup_shared(document, home);
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);

    for (guint i = 0; i < wiring->len; i++)
        g_hash_table_add(taken, g_strdup(((const OrrWire *)wiring->pdata[i])->name));
    return g_strdup(orr_naming_claim(taken, name));
}

gboolean orr_edit_make_family(OrrDocument *document, const OrrFamilyPlan *plan, GError **error)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrFound found = orr_document_find(before, plan->automaton);
    if (found.kind != ORR_ELEMENT_AUTOMATON || found.automaton->index)
        return TRUE;

    g_autofree char *last = dup_count(document, plan, error);
    if (!last)
        return FALSE;
    g_autofree char *index = dup_fresh_index(document, found.automaton, "i");
    g_autofree char *other_index = dup_fresh_index(document, NULL, "k");
    g_autoptr(GHashTable) own = dup_own(plan, found.automaton);
    Indexer indexer = {plan->automaton, index, other_index, last, own};

    take_inputs(&indexer, document);
    index_groups(&indexer, document);
    index_passages(&indexer, document);

    g_autoptr(OrrDocument) single = orr_document_copy(document);
    OrrAutomaton *family = orr_document_edit(document, plan->automaton, ORR_ELEMENT_AUTOMATON);
    orr_naming_set(&family->index, index);
    orr_naming_set(&family->from, "1");
    orr_naming_set(&family->to, last);
    if (orr_meaning_follow(document, &(OrrChange){single}, error))
        return TRUE;
    orr_meaning_revert(document, before);
    return FALSE;
}

static gboolean check_separable(const OrrScope *scope, const OrrAutomaton *family, guint n_copies,
                                GError **error)
{
    const OrrProblem *problem = orr_problems_find_error(orr_scope_get_problems(scope));

    if (problem)
        g_set_error_literal(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL, problem->message);
    else if (n_copies == 0 || n_copies > ORR_MAX_SEPARATED)
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("To be separated, the family %1$s must have from 1 to %2$d copies."),
                    family->name, ORR_MAX_SEPARATED);
    else
        return TRUE;
    return FALSE;
}

GArray *orr_edit_separate_family(OrrDocument *document, OrrId family, GError **error)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    OrrFound found = orr_document_find(orr_scope_get_drawn(scope), family);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_autoptr(GPtrArray) copies = g_ptr_array_new();

    if (found.kind != ORR_ELEMENT_AUTOMATON || !found.automaton->index)
        return g_steal_pointer(&ids);
    for (guint a = 0; a < orr_scope_get_n_automata(scope); a++)
        if (orr_scope_get_drawn_automaton(scope, a)->id == family)
            g_ptr_array_add(copies, orr_scope_get_document(scope)->automata->pdata[a]);
    if (!check_separable(scope, found.automaton, copies->len, error))
        return NULL;
    for (guint i = 0; i < copies->len; i++)
        if (!orr_naming_check_free(document->automata, ORR_ELEMENT_AUTOMATON,
                                   ((const OrrAutomaton *)copies->pdata[i])->name, error))
            return NULL;

    OrrExtent extent = orr_extent_of_automaton(found.automaton);
    orr_document_remove(document, family);
    for (guint i = 0; i < copies->len; i++) {
        OrrPoint offset =
            i > 0 ? orr_extent_find_room(extent, document, extent.min) : (OrrPoint){0};
        OrrId id = orr_document_add_copy(document, copies->pdata[i], NULL)->id;
        g_ptr_array_insert(
            document->automata, (int)(found.index + i),
            g_ptr_array_steal_index(document->automata, document->automata->len - 1));
        orr_edit_move(document, &id, 1, offset);
        g_array_append_val(ids, id);
    }
    return g_steal_pointer(&ids);
}

gboolean orr_edit_rename_index(OrrDocument *document, OrrId family, const char *name,
                               GError **error)
{
    OrrFound found = orr_document_find(document, family);
    g_autofree char *clean = orr_naming_dup_name(name);

    if (found.kind != ORR_ELEMENT_AUTOMATON ||
        !(found.automaton->index || found.automaton->from || found.automaton->to) ||
        g_strcmp0(found.automaton->index, clean) == 0)
        return TRUE;
    if (!orr_naming_check_renamed(document, found.automaton, found.automaton->index, clean, error))
        return FALSE;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    orr_naming_set(&((OrrAutomaton *)orr_document_edit(document, family, found.kind))->index,
                   clean);
    return orr_meaning_keep_renamed(document, before, NULL, error);
}

void orr_edit_set_initial_if(OrrDocument *document, OrrId state_id, const char *condition)
{
    OrrState *state = orr_document_edit(document, state_id, ORR_ELEMENT_STATE);
    g_autofree char *clean = orr_naming_dup_name(condition);

    if (state)
        orr_naming_set(&state->initial_if, clean);
}

void orr_edit_set_interleaved(OrrDocument *document, OrrId automaton_id, gboolean interleaved)
{
    OrrAutomaton *automaton = orr_document_edit(document, automaton_id, ORR_ELEMENT_AUTOMATON);

    if (automaton)
        automaton->interleaved = interleaved;
}
