#include "core/edit/naming.h"

#include "core/base/text.h"
#include "core/edit/edit.h"
#include "core/edit/meaning.h"
#include "core/logic/names.h"

#include <glib/gi18n.h>

static char *dup_plain(const char *typed, gboolean one_line)
{
    g_autofree char *valid = g_utf8_make_valid(typed, -1);
    g_autoptr(GString) plain = g_string_new(NULL);

    for (const char *p = valid; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (g_unichar_isspace(c))
            g_string_append_c(plain, c == '\n' && !one_line ? '\n' : ' ');
        else if (!g_unichar_iscntrl(c))
            g_string_append_unichar(plain, c);
    }
    char *clean = orr_text_dup_clean(plain->str);
    return g_strstrip(clean);
}

char *orr_naming_dup_name(const char *typed)
{
    return dup_plain(typed, TRUE);
}

char *orr_naming_dup_text(const char *typed)
{
    return dup_plain(typed, FALSE);
}

gboolean orr_naming_check_signal(const char *name, GError **error)
{
    if (orr_text_is_signal_name(name))
        return TRUE;

    if (!*name)
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL, _("A signal needs a name."));
    else if (!orr_name_is_bare(name))
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("“%s” cannot be a signal: use only letters, digits and _."), name);
    else if (g_unichar_isdigit(g_utf8_get_char(name)))
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("“%s” cannot be a signal: it starts with a digit."), name);
    else
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("“%s” cannot be a signal: guards use that word."), name);
    return FALSE;
}

gboolean orr_naming_is_numbered(const char *name)
{
    return strpbrk(name, "0123456789") != NULL;
}

char *orr_naming_dup_next(const char *name)
{
    if (!orr_naming_is_numbered(name))
        return g_strconcat(name, "2", NULL);

    GString *next = g_string_new(name);
    gsize end = next->len;
    while (!g_ascii_isdigit(next->str[end - 1]))
        end--;
    while (end > 0 && next->str[end - 1] == '9')
        next->str[--end] = '0';
    if (end > 0 && g_ascii_isdigit(next->str[end - 1]))
        next->str[end - 1]++;
    else
        g_string_insert_c(next, end, '1');
    return g_string_free(next, FALSE);
}

char **orr_naming_get_field(gpointer element, OrrElementKind kind)
{
    switch (kind) {
    case ORR_ELEMENT_INPUT:
        return &((OrrInput *)element)->name;
    case ORR_ELEMENT_AUTOMATON:
        return &((OrrAutomaton *)element)->name;
    case ORR_ELEMENT_STATE:
        return &((OrrState *)element)->name;
    case ORR_ELEMENT_SET:
        return &((OrrSet *)element)->name;
    case ORR_ELEMENT_PROPERTY:
        return &((OrrProperty *)element)->name;
    default:
        return NULL;
    }
}

GHashTable *orr_naming_dup_taken(const GPtrArray *elements, OrrElementKind kind)
{
    GHashTable *taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < elements->len; i++) {
        const char *name = *orr_naming_get_field(elements->pdata[i], kind);
        if (name)
            g_hash_table_add(taken, g_strdup(name));
    }
    return taken;
}

const char *orr_naming_claim(GHashTable *taken, const char *name)
{
    char *claimed = g_strdup(name);
    while (g_hash_table_contains(taken, claimed)) {
        g_autofree char *refused = claimed;
        claimed = orr_naming_dup_next(refused);
    }
    g_hash_table_add(taken, claimed);
    return claimed;
}

static const char *get_first_name(OrrElementKind kind)
{
    switch (kind) {
    case ORR_ELEMENT_INPUT:
        return "in1";
    case ORR_ELEMENT_AUTOMATON:
        return "M1";
    case ORR_ELEMENT_STATE:
        return "s1";
    case ORR_ELEMENT_SET:
        return "S1";
    default:
        /* Translators: the default name of the first property. Orrery counts on from its digit. */
        return _("property 1");
    }
}

char *orr_naming_dup_fresh(const OrrDocument *document, const GPtrArray *elements,
                           OrrElementKind kind)
{
    g_autoptr(GHashTable) taken = orr_naming_dup_taken(elements, kind);

    orr_meaning_add_lost_names(document, taken);
    if (kind == ORR_ELEMENT_INPUT) {
        g_autoptr(OrrScope) scope = orr_scope_new(document);
        for (guint i = 0; i < orr_scope_get_n_signals(scope); i++)
            g_hash_table_add(taken, g_strdup(orr_scope_get_signal(scope, i)->name));
    }
    return g_strdup(orr_naming_claim(taken, get_first_name(kind)));
}

const OrrState *orr_naming_find_state(const OrrAutomaton *automaton, const char *name)
{
    for (guint i = 0; name && i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        if (g_str_equal(state->name, name))
            return state;
    }
    return NULL;
}

static void find_lost(const OrrAutomaton *automaton, OrrId *id, char **lost_name)
{
    const OrrState *state = orr_naming_find_state(automaton, *lost_name);
    if (state) {
        *id = state->id;
        g_clear_pointer(lost_name, g_free);
    }
}

void orr_naming_find_lost(OrrAutomaton *automaton)
{
    find_lost(automaton, &automaton->initial, &automaton->lost_initial);
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];
        find_lost(automaton, &arc->from, &arc->lost_from);
        find_lost(automaton, &arc->to, &arc->lost_to);
    }
}

GPtrArray *orr_naming_get_siblings(const OrrDocument *document, const OrrFound *found)
{
    switch (found->kind) {
    case ORR_ELEMENT_INPUT:
        return document->inputs;
    case ORR_ELEMENT_AUTOMATON:
        return document->automata;
    case ORR_ELEMENT_STATE:
        return found->automaton->states;
    case ORR_ELEMENT_SET:
        return document->sets;
    case ORR_ELEMENT_PROPERTY:
        return document->properties;
    default:
        return NULL;
    }
}

static char *dup_taken_message(OrrElementKind kind, const char *name)
{
    switch (kind) {
    case ORR_ELEMENT_INPUT:
        return g_strdup_printf(_("“%s” is already an input."), name);
    case ORR_ELEMENT_AUTOMATON:
        return g_strdup_printf(_("Another automaton is already called “%s”."), name);
    case ORR_ELEMENT_STATE:
        return g_strdup_printf(_("Another state of this automaton is already called “%s”."), name);
    case ORR_ELEMENT_SET:
        return g_strdup_printf(_("Another set is already called “%s”."), name);
    default:
        return g_strdup_printf(_("Another property is already called “%s”."), name);
    }
}

gboolean orr_naming_check_free(const GPtrArray *elements, OrrElementKind kind, const char *name,
                               GError **error)
{
    if (!*name) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL, _("The name cannot be empty."));
        return FALSE;
    }
    for (guint i = 0; i < elements->len; i++) {
        if (g_strcmp0(*orr_naming_get_field(elements->pdata[i], kind), name) == 0) {
            g_autofree char *message = dup_taken_message(kind, name);
            g_set_error_literal(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN, message);
            return FALSE;
        }
    }
    return TRUE;
}
