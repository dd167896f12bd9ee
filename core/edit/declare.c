#include "core/edit/declare.h"

#include "core/edit/edit.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/splice.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

/* The largest number that stands right after the name and one sign, as in "n < 3"; at least 1. */
static gint64 find_largest_neighbour(const OrrDocument *document, const char *name)
{
    g_autoptr(GArray) passages = orr_passages_new(document);
    gint64 largest = 1;

    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        guint since_name = G_MAXINT;
        OrrLexer lexer;

        orr_lexer_init(&lexer, passage->text, passage->syntax);
        for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF; since_name++) {
            g_autofree char *word = orr_token_dup_name(token, passage->text);
            gint64 value;
            if (token.kind == ORR_TOKEN_TERM && g_str_equal(word, name))
                since_name = 0;
            else if (since_name == 2 && orr_number_parse(word, &value) && value < ORR_MAX_VALUES)
                largest = MAX(largest, value);
        }
    }
    return largest;
}

static OrrId add(OrrDocument *document, OrrElementKind kind, OrrAutomaton *owner, const char *name)
{
    if (kind == ORR_ELEMENT_CONSTANT)
        return orr_document_add_constant(document, name, "2")->id;
    if (kind == ORR_ELEMENT_VARIABLE) {
        g_autofree char *to =
            g_strdup_printf("%" G_GINT64_FORMAT, find_largest_neighbour(document, name));
        return orr_document_add_variable(document, owner, name, "0", to)->id;
    }
    g_autofree char *indexed =
        owner && owner->index ? g_strdup_printf("%s[%s]", name, owner->index) : g_strdup(name);
    return orr_document_add_definition(document, owner, indexed, "1")->id;
}

OrrId orr_edit_declare(OrrDocument *document, OrrElementKind kind, OrrId automaton,
                       const char *name, GError **error)
{
    OrrFound found =
        orr_document_find(document, kind == ORR_ELEMENT_CONSTANT ? ORR_NO_ID : automaton);
    const OrrAutomaton *home = kind == ORR_ELEMENT_VARIABLE ? found.automaton : NULL;
    g_autofree char *clean =
        name ? orr_naming_dup_name(name) : orr_naming_dup_fresh(document, NULL, kind);

    if (!orr_naming_check_shared(document, home, clean, error) ||
        !orr_naming_check_unambiguous(document, home, kind, clean, error))
        return ORR_NO_ID;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrAutomaton *owner =
        found.automaton ? orr_document_edit(document, found.automaton->id, ORR_ELEMENT_AUTOMATON)
                        : NULL;
    OrrId id = add(document, kind, owner, clean);
    return orr_meaning_keep(document, before, error) ? id : ORR_NO_ID;
}

gboolean orr_edit_set_value(OrrDocument *document, OrrId constant_id, const char *value,
                            GError **error)
{
    gint64 number;

    if (!orr_number_parse(value, &number)) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("A constant is a whole number, within the limit of 10^15."));
        return FALSE;
    }
    OrrConstant *constant = orr_document_edit(document, constant_id, ORR_ELEMENT_CONSTANT);
    g_autofree char *clean = g_strdup_printf("%" G_GINT64_FORMAT, number);
    if (constant)
        orr_naming_set(&constant->value, clean);
    return TRUE;
}

static char **find_range_part(gconstpointer element, OrrElementKind kind, OrrRangePart part)
{
    OrrVariable *variable = (OrrVariable *)element;
    OrrAutomaton *family = (OrrAutomaton *)element;

    if (kind == ORR_ELEMENT_VARIABLE)
        return part == ORR_RANGE_FROM ? &variable->from
               : part == ORR_RANGE_TO ? &variable->to
                                      : &variable->initial;
    if (kind != ORR_ELEMENT_AUTOMATON || !(family->index || family->from || family->to) ||
        part == ORR_RANGE_INITIAL)
        return NULL;
    return part == ORR_RANGE_FROM ? &family->from : &family->to;
}

const char *orr_range_get_part(const OrrDocument *document, OrrId id, OrrRangePart part)
{
    OrrFound found = orr_document_find(document, id);
    char **field = find_range_part(found.element, found.kind, part);

    return field ? *field : NULL;
}

gboolean orr_edit_set_range_part(OrrDocument *document, OrrId id, OrrRangePart part,
                                 const char *sum, GError **error)
{
    OrrElementKind kind = orr_document_find(document, id).kind;
    char **field = find_range_part(orr_document_edit(document, id, kind), kind, part);
    g_autofree char *clean = orr_naming_dup_name(sum);

    if (!*clean && part != ORR_RANGE_INITIAL) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                    _("A range needs both of its ends."));
        return FALSE;
    }
    if (field)
        orr_naming_set(field, clean);
    return TRUE;
}

/* Gives what stands before an own variable outside its automaton: "A.", or a family's "P[1].". */
static char *dup_qualifier(const OrrAutomaton *owner)
{
    GString *out = g_string_new(NULL);

    orr_name_append_indexed(out, owner->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_GUARD);
    if (owner->index && owner->from)
        g_string_append_printf(out, "[%s]", owner->from);
    return g_string_free(g_string_append_c(out, '.'), FALSE);
}

static char *dup_requalified(const OrrPassage *passage, const OrrScope *scope, OrrId variable,
                             const OrrAutomaton *owner)
{
    g_autoptr(GArray) names = orr_passage_dup_names(passage, scope);
    gboolean outside = owner && (!passage->home || passage->home->id != owner->id);
    g_autofree char *qualifier = outside ? dup_qualifier(owner) : g_strdup("");
    OrrSplice splice = orr_splice_begin(passage->text);
    guint automaton_at = 0;

    for (guint i = 0; i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        guint start = name->token.span.start;
        if (name->token.kind == ORR_TOKEN_AUTOMATON)
            automaton_at = start;
        if (name->element == variable && (name->member || outside))
            orr_splice_replace(
                &splice, (OrrSpan){name->member ? MAX(automaton_at, splice.copied) : start, start},
                qualifier);
    }
    return orr_splice_end(&splice);
}

static GPtrArray *edit_variables(OrrDocument *document, const OrrAutomaton *owner)
{
    return orr_document_get_elements(
        document, owner ? orr_document_edit(document, owner->id, ORR_ELEMENT_AUTOMATON) : NULL,
        ORR_ELEMENT_VARIABLE);
}

gboolean orr_edit_set_owner(OrrDocument *document, OrrId variable_id, OrrId automaton,
                            GError **error)
{
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    const OrrDocument *before = orr_scope_get_drawn(scope);
    OrrFound found = orr_document_find(before, variable_id);
    const OrrAutomaton *owner = orr_document_find(before, automaton).automaton;
    if (found.kind != ORR_ELEMENT_VARIABLE || found.automaton == owner)
        return TRUE;

    const char *name = ((const OrrVariable *)found.element)->name;
    g_autoptr(OrrDocument) without = orr_document_copy(document);
    orr_document_remove(without, variable_id);
    if (!orr_naming_check_shared(without, orr_document_find(without, automaton).automaton, name,
                                 error) ||
        !orr_naming_check_unambiguous(without, owner, found.kind, name, error))
        return FALSE;

    g_autoptr(GArray) passages = orr_passages_new(before);
    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->form == ORR_PASSAGE_READ)
            orr_passage_replace(passage, document,
                                dup_requalified(passage, scope, variable_id, owner));
    }
    gpointer variable =
        g_ptr_array_steal_index(edit_variables(document, found.automaton), found.index);
    g_ptr_array_add(edit_variables(document, owner), variable);
    return TRUE;
}

const char *orr_signal_get_group(const OrrDocument *document, const char *signal)
{
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, signal);
    const OrrInput *input = wire ? orr_document_find(document, wire->declaration).element : NULL;

    return input ? input->group : NULL;
}

static gboolean check_group(const char *name, GError **error)
{
    if (!*name || orr_naming_check_indexed(name, NULL))
        return TRUE;
    g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_ILLEGAL,
                _("“%s” cannot name a group. Name it as you would a signal."), name);
    return FALSE;
}

gboolean orr_edit_set_group(OrrDocument *document, const char *signal, const char *group,
                            GError **error)
{
    g_autofree char *clean = orr_naming_dup_name(group);

    if (!check_group(clean, error) ||
        (*clean && !orr_edit_set_input(document, signal, TRUE, error)))
        return FALSE;

    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, signal);
    for (guint i = 0; wire && i < wire->inputs->len; i++) {
        OrrInput *input =
            orr_document_edit(document, g_array_index(wire->inputs, OrrId, i), ORR_ELEMENT_INPUT);
        orr_naming_set(&input->group, clean);
    }
    return TRUE;
}

gboolean orr_edit_rename_group(OrrDocument *document, const char *old_name, const char *name,
                               GError **error)
{
    g_autofree char *clean = orr_naming_dup_name(name);
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GArray) passages = orr_passages_new(before);
    g_autofree char *old = g_strdup(old_name);

    if (!check_group(clean, error))
        return FALSE;
    for (guint i = 0; i < passages->len && !g_str_equal(old, clean); i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->form != ORR_PASSAGE_GROUP)
            continue;
        if (*clean && g_str_equal(passage->text, clean)) {
            g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                        _("Another group is already called “%s”."), clean);
            orr_meaning_revert(document, before);
            return FALSE;
        }
        if (g_str_equal(passage->text, old))
            orr_naming_set(
                &((OrrInput *)orr_document_edit(document, passage->id, passage->kind))->group,
                clean);
    }
    return TRUE;
}
