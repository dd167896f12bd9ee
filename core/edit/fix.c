#include "core/edit/fix.h"

#include "core/base/text.h"
#include "core/document/faults.h"
#include "core/edit/edit.h"
#include "core/edit/naming.h"
#include "core/edit/splice.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

static void fix_free(gpointer data)
{
    OrrFix *fix = data;
    g_free(fix->label);
    g_free(fix->text);
    g_free(fix);
}

/* Takes the label. */
static OrrFix *add_fix(GPtrArray *fixes, OrrFixKind kind, OrrId subject, char *label)
{
    OrrFix *fix = g_new(OrrFix, 1);
    *fix = (OrrFix){kind, label, subject};
    g_ptr_array_add(fixes, fix);
    return fix;
}

static const char *get_text(const OrrFound *found)
{
    switch (found->kind) {
    case ORR_ELEMENT_ARC:
        return ((const OrrArc *)found->element)->guard;
    case ORR_ELEMENT_SET:
        return ((const OrrSet *)found->element)->text;
    case ORR_ELEMENT_PROPERTY:
        return ((const OrrProperty *)found->element)->text;
    default:
        return NULL;
    }
}

static void offer_correction(GPtrArray *fixes, const OrrProblem *problem, const OrrFound *found)
{
    if (!problem->suggestion || !problem->text || g_strcmp0(get_text(found), problem->text) != 0)
        return;

    OrrSplice splice = orr_splice_begin(problem->text);
    orr_splice_replace(&splice, problem->span, problem->suggestion);
    char *label = *problem->suggestion ? g_strdup_printf(_("Write “%s”"), problem->suggestion)
                                       : g_strdup(_("Remove It"));
    add_fix(fixes, ORR_FIX_CORRECT_NAME, problem->subject, label)->text = orr_splice_end(&splice);
}

static void offer_declaration(GPtrArray *fixes, const OrrDocument *document, const char *name)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, name);

    if (wire && wire->input && wire->declaration == ORR_NO_ID)
        add_fix(fixes, ORR_FIX_DECLARE_INPUT, ORR_NO_ID, g_strdup(_("Declare Input")))->text =
            g_strdup(name);
}

static void offer_else_ear(GPtrArray *fixes, const OrrAutomaton *automaton, OrrId state)
{
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        if (arc->from == state && g_str_equal(arc->guard, "else"))
            return;
    }
    /* Translators: "else" is a keyword. An ear is an arc from a state to itself. */
    add_fix(fixes, ORR_FIX_ADD_ELSE_EAR, state, g_strdup(_("Add “else” Ear")));
}

static void offer_initial(GPtrArray *fixes, const OrrAutomaton *automaton, const char *suggestion)
{
    if (automaton->initial != ORR_NO_ID || automaton->states->len == 0)
        return;
    const OrrState *state = orr_naming_find_state(automaton, suggestion);
    if (!state)
        state = automaton->states->pdata[0];
    /* Translators: %s is a state, which is to be the initial one. */
    add_fix(fixes, ORR_FIX_SET_INITIAL, state->id,
            g_strdup_printf(_("Start in “%s”"), state->name));
}

static gboolean is_slip_for(const char *lost_name, const OrrState *state)
{
    return lost_name && orr_text_nearest(lost_name, (const char *const *)&state->name, 1);
}

static void offer_ends(GPtrArray *fixes, const OrrAutomaton *automaton, const OrrArc *arc,
                       const char *suggestion)
{
    const OrrState *state = orr_naming_find_state(automaton, suggestion);
    gboolean from = state && is_slip_for(arc->lost_from, state);
    gboolean to = state && is_slip_for(arc->lost_to, state);

    if (from || to) {
        OrrFix *fix = add_fix(fixes, ORR_FIX_RECONNECT, arc->id,
                              g_strdup_printf(_("Connect to “%s”"), state->name));
        fix->from = from ? state->id : ORR_NO_ID;
        fix->to = to ? state->id : ORR_NO_ID;
    }
    if (arc->from == ORR_NO_ID || arc->to == ORR_NO_ID)
        add_fix(fixes, ORR_FIX_DELETE, arc->id, g_strdup(_("Delete Arc")));
}

GPtrArray *orr_fixes_new(const OrrDocument *document, const OrrProblem *problem)
{
    GPtrArray *fixes = g_ptr_array_new_with_free_func(fix_free);
    OrrFound found = orr_document_find(document, problem->subject);
    OrrProblemKind kind = problem->kind;

    offer_correction(fixes, problem, &found);
    if (kind == ORR_PROBLEM_UNDECLARED_INPUT)
        offer_declaration(fixes, document, problem->detail);
    if (kind == ORR_PROBLEM_INCOMPLETE && found.kind == ORR_ELEMENT_STATE)
        offer_else_ear(fixes, found.automaton, problem->subject);
    if (kind == ORR_PROBLEM_NO_INITIAL && found.kind == ORR_ELEMENT_AUTOMATON)
        offer_initial(fixes, found.automaton, problem->suggestion);
    if (kind == ORR_PROBLEM_BROKEN_ARC && found.kind == ORR_ELEMENT_ARC)
        offer_ends(fixes, found.automaton, found.element, problem->suggestion);
    if (kind == ORR_PROBLEM_FILE && (found.element || problem->subject == ORR_NO_ID))
        add_fix(fixes, ORR_FIX_DROP_UNKNOWN, problem->subject, g_strdup(_("Remove It")));
    return fixes;
}

gboolean orr_fix_is_destructive(const OrrFix *self)
{
    return self->kind == ORR_FIX_DELETE || self->kind == ORR_FIX_DROP_UNKNOWN;
}

gboolean orr_edit_apply_fix(OrrDocument *document, const OrrFix *fix, GError **error)
{
    switch (fix->kind) {
    case ORR_FIX_ADD_ELSE_EAR:
        return orr_edit_set_text(document, orr_edit_add_arc(document, fix->subject, fix->subject),
                                 "else", error);
    case ORR_FIX_DECLARE_INPUT:
        return orr_edit_set_input(document, fix->text, TRUE, error);
    case ORR_FIX_CORRECT_NAME:
        return orr_edit_set_text(document, fix->subject, fix->text, error);
    case ORR_FIX_DELETE:
        return orr_edit_delete(document, &fix->subject, 1, error);
    case ORR_FIX_SET_INITIAL:
        orr_edit_set_initial(document, fix->subject, TRUE);
        break;
    case ORR_FIX_RECONNECT:
        orr_edit_reconnect(document, fix->subject, fix->from, fix->to);
        break;
    case ORR_FIX_DROP_UNKNOWN:
        orr_document_drop_unknown(document, fix->subject);
        break;
    }
    return TRUE;
}

/* Gives the set of the ids of the incomplete states that have no "else" arc. */
static GHashTable *dup_earless(const OrrDocument *document, const GPtrArray *problems)
{
    GHashTable *states = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        if (problem->kind == ORR_PROBLEM_INCOMPLETE)
            g_hash_table_add(states, GUINT_TO_POINTER(problem->subject));
    }
    for (guint a = 0; a < document->automata->len; a++) {
        const GPtrArray *arcs = ((const OrrAutomaton *)document->automata->pdata[a])->arcs;
        for (guint i = 0; i < arcs->len; i++) {
            const OrrArc *arc = arcs->pdata[i];
            if (g_str_equal(arc->guard, "else"))
                g_hash_table_remove(states, GUINT_TO_POINTER(arc->from));
        }
    }
    return states;
}

guint orr_fixes_count_else_ears(const OrrDocument *document, const GPtrArray *problems)
{
    g_autoptr(GHashTable) earless = dup_earless(document, problems);
    return g_hash_table_size(earless);
}

void orr_edit_add_else_ears(OrrDocument *document, const GPtrArray *problems)
{
    g_autoptr(GHashTable) earless = dup_earless(document, problems);

    for (guint a = 0; a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        for (guint i = 0; i < automaton->states->len; i++) {
            OrrId id = ((const OrrState *)automaton->states->pdata[i])->id;
            if (!g_hash_table_contains(earless, GUINT_TO_POINTER(id)))
                continue;
            OrrAutomaton *owner = orr_document_edit_automaton(document, a);
            orr_document_add_arc(document, owner, id, id, "else");
            automaton = owner;
        }
    }
}
