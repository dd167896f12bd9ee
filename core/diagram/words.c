#include "core/diagram/words.h"

#include "core/edit/arc-label.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

const char *orr_describe_arc_end(const OrrAutomaton *automaton, OrrId state, const char *lost)
{
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *candidate = automaton->states->pdata[i];

        if (candidate->id == state)
            return candidate->name;
    }
    return lost ? lost : "?";
}

char *orr_describe_automaton(const OrrAutomaton *automaton)
{
    guint n_states = automaton->states->len;

    if (automaton->index)
        return g_strdup_printf(
            ngettext("Family %s, with %u state", "Family %s, with %u states", n_states),
            automaton->name, n_states);
    return g_strdup_printf(
        ngettext("Automaton %s, with %u state", "Automaton %s, with %u states", n_states),
        automaton->name, n_states);
}

char *orr_describe_state(const OrrAutomaton *automaton, const OrrState *state)
{
    g_autofree char *signals = g_strjoinv(", ", state->emits);
    gboolean initial = automaton->initial == state->id;

    if (!*signals)
        /* Translators: a state's name, then its automaton's. */
        return g_strdup_printf(initial ? _("Initial state %s of %s") : _("State %s of %s"),
                               state->name, automaton->name);
    /* Translators: a state's name, its automaton's, and a list of signals. */
    return g_strdup_printf(initial ? _("Initial state %s of %s, emitting %s")
                                   : _("State %s of %s, emitting %s"),
                           state->name, automaton->name, signals);
}

char *orr_describe_arc(const OrrAutomaton *automaton, const OrrArc *arc)
{
    const char *from = orr_describe_arc_end(automaton, arc->from, arc->lost_from);
    g_autofree char *label = orr_arc_dup_label(arc);

    if (arc->from == arc->to && arc->from != ORR_NO_ID)
        /* Translators: a state's name, then a guard. */
        return g_strdup_printf(_("Ear on %s, with guard %s"), from, label);
    /* Translators: the names of two states, then a guard. */
    return g_strdup_printf(_("Arc from %s to %s, with guard %s"), from,
                           orr_describe_arc_end(automaton, arc->to, arc->lost_to), label);
}

char *orr_describe_element(const OrrDocument *document, OrrId id)
{
    OrrFound found = orr_document_find(document, id);

    switch (found.kind) {
    case ORR_ELEMENT_AUTOMATON:
        return orr_describe_automaton(found.automaton);
    case ORR_ELEMENT_STATE:
        return orr_describe_state(found.automaton, found.element);
    case ORR_ELEMENT_ARC:
        return orr_describe_arc(found.automaton, found.element);
    case ORR_ELEMENT_NOTE:
        return g_strdup_printf(_("Note: %s"), ((const OrrNote *)found.element)->text);
    default:
        return g_strdup("");
    }
}

char *orr_describe_selection(const OrrDocument *document, const GArray *selection)
{
    if (selection->len == 0)
        return g_strdup(_("Nothing is selected"));
    if (selection->len == 1)
        return orr_describe_element(document, g_array_index(selection, OrrId, 0));
    return g_strdup_printf(ngettext("%u item is selected", "%u items are selected", selection->len),
                           selection->len);
}

static gboolean has_id(const GArray *ids, OrrId id)
{
    for (guint i = 0; i < ids->len; i++)
        if (g_array_index(ids, OrrId, i) == id)
            return TRUE;
    return FALSE;
}

const char *orr_describe_coverage(const OrrAnalysis *analysis, OrrId id)
{
    if (analysis->stale || !analysis->census)
        return NULL;
    if (has_id(analysis->census->never_reached, id))
        return _("This state is never reached.");
    return has_id(analysis->census->never_taken, id) ? _("This arc is never taken.") : NULL;
}

char *orr_describe_cure(const OrrDocument *document, const OrrAnalysis *analysis, OrrHealth *health)
{
    guint n_failed = 0;

    *health = ORR_HEALTH_GOOD;
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        OrrResultKind kind = orr_analysis_get_result(analysis, property->id)->kind;

        n_failed += kind == (property->expect ? ORR_RESULT_FALSE : ORR_RESULT_TRUE);
        if (kind != ORR_RESULT_TRUE)
            *health = ORR_HEALTH_UNCLEAR;
    }
    if (n_failed == 0)
        return g_strdup(*health == ORR_HEALTH_GOOD ? _("No problems are left.")
                                                   : _("The drawing is in order."));
    *health = ORR_HEALTH_BAD;
    return g_strdup_printf(ngettext("The drawing is in order, but %u property fails.",
                                    "The drawing is in order, but %u properties fail.", n_failed),
                           n_failed);
}

char *orr_describe_findings(const OrrDocument *document, const OrrAnalysis *analysis, OrrId id)
{
    OrrFound found = orr_document_find(document, id);
    const char *coverage = orr_describe_coverage(analysis, id);
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < analysis->problems->len; i++) {
        const OrrProblem *problem = analysis->problems->pdata[i];
        gboolean its_own =
            problem->subject == id ||
            (found.kind == ORR_ELEMENT_ARC && orr_wiring_shares_problem(found.element, problem));

        if (its_own && problem->severity != ORR_SEVERITY_NOTE)
            g_string_append_printf(text, "%s\n", problem->message);
    }
    if (text->len == 0 && coverage)
        g_string_append(text, coverage);
    return g_strchomp(g_string_free(text, FALSE));
}
