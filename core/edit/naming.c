#include "core/edit/naming.h"

#include "core/base/text.h"
#include "core/document/elements.h"
#include "core/edit/edit.h"
#include "core/edit/meaning.h"
#include "core/edit/passage.h"
#include "core/edit/wiring.h"
#include "core/logic/sum.h"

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

void orr_naming_set(char **field, const char *text)
{
    g_free(*field);
    *field = *text ? g_strdup(text) : NULL;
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

gboolean orr_naming_check_indexed(const char *name, GError **error)
{
    g_autofree char *stem = orr_passage_dup_stem(name);

    if (!orr_naming_check_signal(*stem ? stem : name, error))
        return FALSE;
    if (g_str_equal(stem, name))
        return TRUE;

    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSum) sum = orr_sum_parse(name, problems);
    if (sum && sum->index && !sum->member && !strchr(name, '"'))
        return TRUE;
    g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                _("A name may carry one index, at its end, as in “fork[i]”."));
    return FALSE;
}

static void take_names(GHashTable *taken, const GPtrArray *elements, OrrElementKind kind)
{
    for (guint i = 0; i < elements->len; i++) {
        const char *name = orr_element_get_name(elements->pdata[i], kind);
        if (name)
            g_hash_table_add(taken, g_strdup(name));
    }
}

static void take_declared(GHashTable *taken, const OrrPassage *passage)
{
    g_autoptr(GArray) names = orr_passage_dup_names(passage, NULL);

    for (guint i = 0; i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        if (name->role == ORR_ROLE_INDEX || (i == 0 && passage->form == ORR_PASSAGE_SIGNAL))
            g_hash_table_add(taken, g_strdup(name->name));
    }
}

GHashTable *orr_naming_dup_shared(const OrrDocument *document, const OrrAutomaton *home)
{
    GHashTable *taken = orr_naming_dup_taken(document->constants, ORR_ELEMENT_CONSTANT);
    g_autoptr(GArray) passages = orr_passages_new(document);

    take_names(taken, document->variables, ORR_ELEMENT_VARIABLE);
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        if (home && home->id != automaton->id)
            continue;
        take_names(taken, automaton->variables, ORR_ELEMENT_VARIABLE);
        if (automaton->index)
            g_hash_table_add(taken, g_strdup(automaton->index));
    }
    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->form == ORR_PASSAGE_SIGNAL || !home ||
            (passage->home && passage->home->id == home->id))
            take_declared(taken, passage);
    }
    return taken;
}

gboolean orr_naming_check_shared(const OrrDocument *document, const OrrAutomaton *home,
                                 const char *name, GError **error)
{
    if (!*name) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL, _("The name cannot be empty."));
        return FALSE;
    }
    if (!orr_text_is_signal_name(name)) {
        g_set_error(
            error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
            _("“%s” cannot be a name here. Use letters, digits and “_”, start with no digit, "
              "and avoid the words not, and, or, true, false and else."),
            name);
        return FALSE;
    }
    g_autoptr(GHashTable) taken = orr_naming_dup_shared(document, home);
    if (!g_hash_table_contains(taken, name))
        return TRUE;
    g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                _("A signal, constant, variable, definition or index is already called “%s”."),
                name);
    return FALSE;
}

static gboolean is_read(const OrrDocument *document, const char *name)
{
    g_autoptr(GArray) passages = orr_passages_new(document);

    for (guint p = 0; p < passages->len; p++) {
        const OrrPassage *passage = orr_passages_get(passages, p);
        g_autoptr(GArray) names = orr_passage_dup_names(passage, NULL);
        for (guint i = passage->form == ORR_PASSAGE_SIGNAL; i < names->len; i++)
            if (g_strcmp0(g_array_index(names, OrrName, i).name, name) == 0)
                return TRUE;
    }
    return FALSE;
}

gboolean orr_naming_check_renamed(const OrrDocument *document, const OrrAutomaton *home,
                                  const char *old_name, const char *name, GError **error)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);

    if (!orr_naming_check_shared(document, home, name, error))
        return FALSE;
    if (!orr_wiring_find(wiring, name) || !is_read(document, old_name))
        return TRUE;
    g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN, _("“%s” is already an input."), name);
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
    gsize offset = orr_element_get_layout(kind)->name;

    return offset ? G_STRUCT_MEMBER_P(element, offset) : NULL;
}

GHashTable *orr_naming_dup_taken(const GPtrArray *elements, OrrElementKind kind)
{
    GHashTable *taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    take_names(taken, elements, kind);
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
    case ORR_ELEMENT_CONSTANT:
        return "N";
    case ORR_ELEMENT_VARIABLE:
        return "n";
    case ORR_ELEMENT_DEFINITION:
        return "ok";
    default:
        /* Translators: the default name of the first property. Orrery counts on from its digit. */
        return _("property 1");
    }
}

static gboolean shares_names(OrrElementKind kind)
{
    return kind == ORR_ELEMENT_INPUT || kind == ORR_ELEMENT_CONSTANT ||
           kind == ORR_ELEMENT_VARIABLE || kind == ORR_ELEMENT_DEFINITION;
}

char *orr_naming_dup_fresh(const OrrDocument *document, const GPtrArray *elements,
                           OrrElementKind kind)
{
    g_autoptr(GHashTable) taken = shares_names(kind) ? orr_naming_dup_shared(document, NULL)
                                                     : orr_naming_dup_taken(elements, kind);

    orr_meaning_add_lost_names(document, taken);
    if (shares_names(kind)) {
        g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
        for (guint i = 0; i < wiring->len; i++)
            g_hash_table_add(taken, g_strdup(((const OrrWire *)wiring->pdata[i])->name));
        take_names(taken, document->automata, ORR_ELEMENT_AUTOMATON);
    }
    return g_strdup(orr_naming_claim(taken, get_first_name(kind)));
}

const OrrState *orr_naming_find_state(const OrrAutomaton *automaton, const char *name)
{
    return orr_elements_find(automaton->states, ORR_ELEMENT_STATE, name);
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
    if (!orr_element_get_layout(found->kind)->name)
        return NULL;
    return orr_document_get_elements(
        document, found->kind == ORR_ELEMENT_AUTOMATON ? NULL : found->automaton, found->kind);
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
    if (!orr_elements_find(elements, kind, name))
        return TRUE;
    g_autofree char *message = dup_taken_message(kind, name);
    g_set_error_literal(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN, message);
    return FALSE;
}

static gboolean names_number(const OrrDocument *document, const char *name)
{
    for (guint i = 0; i < document->automata->len; i++)
        if (orr_elements_find(((const OrrAutomaton *)document->automata->pdata[i])->variables,
                              ORR_ELEMENT_VARIABLE, name))
            return TRUE;
    return orr_elements_find(document->variables, ORR_ELEMENT_VARIABLE, name) ||
           orr_document_find_constant(document, name);
}

gboolean orr_naming_check_unambiguous(const OrrDocument *document, const OrrAutomaton *home,
                                      OrrElementKind kind, const char *name, GError **error)
{
    gboolean number = kind == ORR_ELEMENT_VARIABLE || kind == ORR_ELEMENT_CONSTANT;

    if (number ? orr_elements_find(document->automata, ORR_ELEMENT_AUTOMATON, name) != NULL
               : kind == ORR_ELEMENT_AUTOMATON && names_number(document, name))
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                    _("“%s” cannot name both an automaton and a number."), name);
    else if (home && (number ? orr_naming_find_state(home, name) != NULL
                             : kind == ORR_ELEMENT_STATE &&
                                   orr_elements_find(home->variables, ORR_ELEMENT_VARIABLE, name)))
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                    _("“%s” cannot name both a state and a variable of one automaton."), name);
    else
        return TRUE;
    return FALSE;
}
