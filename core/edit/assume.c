#include "core/edit/assume.h"

#include "core/edit/edit.h"
#include "core/edit/naming.h"
#include "core/logic/query.h"

OrrId orr_edit_add_assumption(OrrDocument *document, OrrId automaton, const char *text)
{
    g_autofree char *condition = orr_naming_dup_text(text);
    OrrAutomaton *home = orr_document_edit(document, automaton, ORR_ELEMENT_AUTOMATON);

    return orr_document_add_assumption(document, home, condition)->id;
}

char *orr_automaton_dup_own_name(const OrrAutomaton *automaton)
{
    GString *out = g_string_new(NULL);

    orr_name_append_indexed(out, automaton->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_GUARD);
    if (automaton->index)
        g_string_append_printf(out, "[%s]", automaton->index);
    return g_string_free(out, FALSE);
}

char *orr_automaton_dup_turns(const OrrAutomaton *automaton)
{
    g_autofree char *name = orr_automaton_dup_own_name(automaton);

    return g_strdup_printf("running(%s)", name);
}

static OrrId find_among(const GPtrArray *assumptions, const char *wanted)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    for (guint i = 0; i < assumptions->len; i++) {
        const OrrAssumption *assumption = assumptions->pdata[i];
        g_autoptr(OrrFormula) tree = orr_formula_parse_guard(assumption->text, problems);
        g_autofree char *printed = tree ? orr_formula_print(tree, ORR_PRINT_GUARD) : NULL;

        if (g_strcmp0(printed, wanted) == 0)
            return assumption->id;
    }
    return ORR_NO_ID;
}

static OrrId find_turns(const OrrAutomaton *automaton, const OrrDocument *document)
{
    g_autofree char *turns = orr_automaton_dup_turns(automaton);
    OrrId own = find_among(automaton->assumptions, turns);

    return own != ORR_NO_ID ? own : find_among(document->assumptions, turns);
}

gboolean orr_automaton_gets_turns(const OrrAutomaton *automaton, const OrrDocument *document)
{
    return find_turns(automaton, document) != ORR_NO_ID;
}

void orr_edit_set_gets_turns(OrrDocument *document, OrrId automaton_id, gboolean gets_turns)
{
    const OrrAutomaton *automaton =
        orr_document_edit(document, automaton_id, ORR_ELEMENT_AUTOMATON);

    if (!automaton)
        return;
    if (gets_turns && !orr_automaton_gets_turns(automaton, document)) {
        g_autofree char *turns = orr_automaton_dup_turns(automaton);
        orr_edit_add_assumption(document, automaton_id, turns);
    }
    for (OrrId id; !gets_turns && (id = find_turns(automaton, document)) != ORR_NO_ID;)
        orr_document_remove(document, id);
}

void orr_edit_set_all_semantics(OrrDocument *document, OrrSemantics semantics)
{
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];

        orr_edit_set_semantics(document, property->id,
                               orr_semantics_override(property->semantics, semantics));
    }
}
