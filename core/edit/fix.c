#include "core/edit/fix.h"

#include "core/base/text.h"
#include "core/document/faults.h"
#include "core/edit/declarations.h"
#include "core/edit/declare.h"
#include "core/edit/edit.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/splice.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

static void fix_free(gpointer data)
{
    OrrFix *fix = data;
    g_free(fix->label);
    g_free(fix->text);
    g_free(fix->faulty);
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

/* Lends the passage of an element that has this text, or NULL. Names that are declared have rules
 * of their own, and are not corrected. */
static const OrrPassage *find_passage(const GArray *passages, OrrId id, const char *text)
{
    for (guint i = 0; text && i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->id == id && passage->form == ORR_PASSAGE_READ &&
            g_str_equal(passage->text, text))
            return passage;
    }
    return NULL;
}

static void offer_correction(GPtrArray *fixes, const OrrDocument *document,
                             const OrrProblem *problem)
{
    g_autoptr(GArray) passages = problem->suggestion ? orr_passages_new(document) : NULL;
    if (!passages || !find_passage(passages, problem->subject, problem->text))
        return;

    OrrSplice splice = orr_splice_begin(problem->text);
    orr_splice_replace(&splice, problem->span, problem->suggestion);
    char *label = *problem->suggestion ? g_strdup_printf(_("Write “%s”"), problem->suggestion)
                                       : g_strdup(_("Remove It"));
    OrrFix *fix = add_fix(fixes, ORR_FIX_CORRECT_NAME, problem->subject, label);
    fix->text = orr_splice_end(&splice);
    fix->faulty = g_strdup(problem->text);
}

static void offer_declaration(GPtrArray *fixes, const OrrDocument *document, const char *name)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, name);

    if (wire && wire->input && wire->declaration == ORR_NO_ID)
        add_fix(fixes, ORR_FIX_DECLARE_INPUT, ORR_NO_ID, g_strdup(_("Declare Input")))->text =
            g_strdup(name);
}

/* A name with an index is never an input unless it is declared. */
static void offer_indexed_input(GPtrArray *fixes, const OrrDocument *document,
                                const OrrProblem *problem)
{
    g_autofree char *name =
        g_strndup(problem->text + problem->span.start, problem->span.end - problem->span.start);

    if (strchr(name, '['))
        offer_declaration(fixes, document, name);
}

static void offer_to_declare(GPtrArray *fixes, const OrrDocument *document, OrrElementKind kind,
                             const char *name)
{
    if (!orr_naming_check_shared(document, NULL, name, NULL) ||
        !orr_naming_check_unambiguous(document, NULL, kind, name, NULL))
        return;
    OrrFix *fix = add_fix(fixes, ORR_FIX_DECLARE, ORR_NO_ID,
                          g_strdup(kind == ORR_ELEMENT_CONSTANT   ? _("Declare Constant")
                                   : kind == ORR_ELEMENT_VARIABLE ? _("Declare Variable")
                                                                  : _("Define It")));
    fix->declared = kind;
    fix->text = g_strdup(name);
}

static gboolean is_assigned(const OrrDocument *document, const char *name)
{
    g_autoptr(GArray) passages = orr_passages_new(document);

    for (guint p = 0; p < passages->len; p++) {
        const OrrPassage *passage = orr_passages_get(passages, p);
        g_autoptr(GArray) names =
            passage->syntax == ORR_SYNTAX_ASSIGNMENTS ? orr_passage_dup_names(passage, NULL) : NULL;
        for (guint i = 0; names && i < names->len; i++) {
            const OrrName *found = &g_array_index(names, OrrName, i);
            const char *rest = passage->text + found->end;
            if (g_str_equal(found->name, name) &&
                g_str_has_prefix(rest + strspn(rest, " \n"), ":="))
                return TRUE;
        }
    }
    return FALSE;
}

/* By custom, a constant begins with a capital. */
static void offer_number(GPtrArray *fixes, const OrrDocument *document, const char *name)
{
    gboolean assigned = is_assigned(document, name);
    gboolean constant = !assigned && g_unichar_isupper(g_utf8_get_char(name));

    offer_to_declare(fixes, document, constant ? ORR_ELEMENT_CONSTANT : ORR_ELEMENT_VARIABLE, name);
    if (!assigned)
        offer_to_declare(fixes, document, constant ? ORR_ELEMENT_VARIABLE : ORR_ELEMENT_CONSTANT,
                         name);
}

/* Someone who has declared nothing is not bothered with definitions. */
static void offer_for_unknown_signal(GPtrArray *fixes, const OrrDocument *document,
                                     const char *name)
{
    g_autoptr(GPtrArray) declarations = orr_declarations_new(document);

    if (is_assigned(document, name)) {
        offer_to_declare(fixes, document, ORR_ELEMENT_VARIABLE, name);
        return;
    }
    offer_declaration(fixes, document, name);
    if (declarations->len > 0)
        offer_to_declare(fixes, document, ORR_ELEMENT_DEFINITION, name);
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

    offer_correction(fixes, document, problem);
    if (kind == ORR_PROBLEM_UNDECLARED_INPUT)
        offer_for_unknown_signal(fixes, document, problem->detail);
    if (kind == ORR_PROBLEM_UNDECLARED_NUMBER)
        offer_number(fixes, document, problem->detail);
    if (kind == ORR_PROBLEM_UNDECLARED_CONSTANT)
        offer_to_declare(fixes, document, ORR_ELEMENT_CONSTANT, problem->detail);
    if (kind == ORR_PROBLEM_NAME && problem->text && found.kind == ORR_ELEMENT_ARC)
        offer_indexed_input(fixes, document, problem);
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

static gboolean correct(OrrDocument *document, const OrrFix *fix, GError **error)
{
    g_autoptr(GArray) passages = orr_passages_new(document);
    const OrrPassage *passage = find_passage(passages, fix->subject, fix->faulty);
    g_autofree char *text = orr_naming_dup_text(fix->text);

    if (passage && passage->syntax == ORR_SYNTAX_GUARD)
        return orr_edit_set_text(document, fix->subject, text, error);
    if (passage && (*text || !passage->home))
        orr_passage_replace(passage, document, g_steal_pointer(&text));
    return TRUE;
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
        return correct(document, fix, error);
    case ORR_FIX_DECLARE:
        return orr_edit_declare(document, fix->declared, ORR_NO_ID, fix->text, error) != ORR_NO_ID;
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
