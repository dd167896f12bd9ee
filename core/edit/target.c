#include "core/edit/target.h"

#include "core/edit/edit.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"

static const char *find_beginning(const GPtrArray *states, const char *start,
                                  char *(*dup_compared)(const char *text, gssize length))
{
    g_autofree char *wanted = dup_compared(start, -1);

    for (guint i = 0; i < states->len; i++) {
        const OrrState *state = states->pdata[i];
        g_autofree char *name = dup_compared(state->name, -1);
        if (g_str_has_prefix(name, wanted))
            return state->name;
    }
    return NULL;
}

const char *orr_target_complete(const OrrAutomaton *automaton, const char *typed)
{
    g_autofree char *start = orr_naming_dup_name(typed);
    if (!*start || orr_naming_find_state(automaton, start))
        return NULL;

    const char *name = find_beginning(automaton->states, start, g_utf8_make_valid);
    return name ? name : find_beginning(automaton->states, start, g_utf8_casefold);
}

OrrId orr_edit_add_arc_to(OrrDocument *document, OrrId from, const char *name, OrrPoint position,
                          GError **error)
{
    OrrFound source = orr_document_find(document, from);
    if (source.kind != ORR_ELEMENT_STATE)
        return ORR_NO_ID;

    g_autofree char *clean = orr_naming_dup_name(name);
    const OrrState *known = orr_naming_find_state(source.automaton, clean);
    if (known)
        return orr_edit_add_arc(document, from, known->id);

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrId target = orr_edit_add_state(document, source.automaton->id, position);
    if (orr_edit_rename(document, target, clean, error))
        return orr_edit_add_arc(document, from, target);
    orr_meaning_revert(document, before);
    return ORR_NO_ID;
}
