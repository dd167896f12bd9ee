/* Changing what an element says or does. */
#include "core/edit/edit.h"

#include "core/base/text.h"
#include "core/edit/arc-label.h"
#include "core/edit/arrange.h"
#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/wiring.h"

static void replace_text(char **field, char *text)
{
    g_free(*field);
    *field = text;
}

/* Gives the signals of a typed list, each once, or NULL if one is illegal. */
static GStrv dup_signals(const char *typed, GError **error)
{
    g_autofree char *clean = orr_naming_dup_name(typed);
    g_auto(GStrv) names = orr_text_split_names(clean);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GStrvBuilder) signals = g_strv_builder_new();

    for (char **name = names; *name; name++) {
        if (!orr_naming_check_indexed(*name, error))
            return NULL;
        if (g_hash_table_add(seen, *name))
            g_strv_builder_add(signals, *name);
    }
    return g_strv_builder_end(signals);
}

gboolean orr_edit_set_emits(OrrDocument *document, OrrId state_id, const char *names,
                            GError **error)
{
    g_auto(GStrv) signals = dup_signals(names, error);
    if (!signals)
        return FALSE;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrState *state = orr_document_edit(document, state_id, ORR_ELEMENT_STATE);
    if (!state)
        return TRUE;
    g_strfreev(state->emits);
    state->emits = g_steal_pointer(&signals);
    return orr_meaning_keep(document, before, error);
}

/* Lends the name that is among these and not among the others, or NULL unless there is just one. */
static const char *find_only_extra(GStrv names, GStrv others)
{
    const char *extra = NULL;

    for (char **name = names; *name; name++) {
        if (g_strv_contains((const char *const *)others, *name))
            continue;
        if (extra)
            return NULL;
        extra = *name;
    }
    return extra;
}

GStrv orr_edit_dup_renaming(const OrrDocument *document, OrrId state_id, const char *names)
{
    OrrFound found = orr_document_find(document, state_id);
    g_auto(GStrv) signals = dup_signals(names, NULL);
    if (found.kind != ORR_ELEMENT_STATE || !signals)
        return NULL;

    const OrrState *state = found.element;
    const char *old_name = find_only_extra(state->emits, signals);
    const char *new_name = find_only_extra(signals, state->emits);
    if (!old_name || !new_name)
        return NULL;

    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_autofree char *old_stem = orr_passage_dup_stem(old_name);
    g_autofree char *new_stem = orr_passage_dup_stem(new_name);
    if (orr_wiring_find(wiring, new_name) || orr_wiring_find(wiring, old_name)->states->len > 1 ||
        !g_str_equal(old_name + strlen(old_stem), new_name + strlen(new_stem)))
        return NULL;
    return g_strdupv((char *[]){old_stem, new_stem, NULL});
}

gboolean orr_edit_retype_emits(OrrDocument *document, OrrId state_id, const char *names,
                               GError **error)
{
    g_auto(GStrv) renaming = orr_edit_dup_renaming(document, state_id, names);

    if (renaming && !orr_edit_rename_signal(document, renaming[0], renaming[1], error))
        return FALSE;
    return orr_edit_set_emits(document, state_id, names, error);
}

static gboolean set_guard(OrrDocument *document, OrrId id, const char *text, GError **error)
{
    g_autofree char *guard = orr_naming_dup_text(text);
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    OrrArc *arc = orr_document_edit(document, id, ORR_ELEMENT_ARC);

    replace_text(&arc->guard, g_strdup(*guard ? guard : "1"));
    return orr_meaning_keep(document, before, error);
}

static char *dup_part(const char *text, OrrSpan span)
{
    return g_strstrip(g_strndup(text + span.start, span.end - span.start));
}

gboolean orr_edit_set_label(OrrDocument *document, OrrId arc_id, const char *text, GError **error)
{
    if (orr_document_find(document, arc_id).kind != ORR_ELEMENT_ARC)
        return TRUE;

    g_autofree char *label = orr_naming_dup_text(text);
    OrrArcLabelParts parts = orr_arc_label_split(label);
    g_autofree char *guard = dup_part(label, parts.guard);
    g_autofree char *assignments = dup_part(label, parts.assignments);
    if (!set_guard(document, arc_id, guard, error))
        return FALSE;

    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    replace_text(&arc->assignments, *assignments ? g_steal_pointer(&assignments) : NULL);
    return TRUE;
}

gboolean orr_edit_set_text(OrrDocument *document, OrrId id, const char *text, GError **error)
{
    OrrElementKind kind = orr_document_find(document, id).kind;

    if (kind == ORR_ELEMENT_ARC)
        return set_guard(document, id, text, error);
    if (kind == ORR_ELEMENT_SET) {
        OrrSet *set = orr_document_edit(document, id, kind);
        replace_text(&set->text, orr_naming_dup_text(text));
    } else if (kind == ORR_ELEMENT_PROPERTY) {
        OrrProperty *property = orr_document_edit(document, id, kind);
        replace_text(&property->text, orr_naming_dup_text(text));
    } else if (kind == ORR_ELEMENT_DEFINITION) {
        OrrDefinition *definition = orr_document_edit(document, id, kind);
        replace_text(&definition->text, orr_naming_dup_text(text));
    } else if (kind == ORR_ELEMENT_ASSUMPTION) {
        OrrAssumption *assumption = orr_document_edit(document, id, kind);
        replace_text(&assumption->text, orr_naming_dup_text(text));
    } else if (kind == ORR_ELEMENT_NOTE) {
        OrrNote *note = orr_document_edit(document, id, kind);
        replace_text(&note->text, orr_text_dup_clean(text));
        g_strstrip(note->text);
    }
    return TRUE;
}

void orr_edit_set_initial(OrrDocument *document, OrrId state, gboolean initial)
{
    OrrFound found = orr_document_find(document, state);
    if (found.kind != ORR_ELEMENT_STATE || (!initial && found.automaton->initial != state))
        return;

    OrrAutomaton *owner = orr_document_edit(document, found.automaton->id, ORR_ELEMENT_AUTOMATON);
    owner->initial = initial ? state : ORR_NO_ID;
    g_clear_pointer(&owner->lost_initial, g_free);
}

void orr_edit_set_expect(OrrDocument *document, OrrId property_id, gboolean expect)
{
    OrrProperty *property = orr_document_edit(document, property_id, ORR_ELEMENT_PROPERTY);
    if (property)
        property->expect = expect;
}

void orr_edit_set_semantics(OrrDocument *document, OrrId property_id, OrrSemantics semantics)
{
    OrrProperty *property = orr_document_edit(document, property_id, ORR_ELEMENT_PROPERTY);
    if (property)
        property->semantics = semantics;
}

static gboolean can_be_end(const OrrDocument *document, const OrrAutomaton *automaton, OrrId id)
{
    OrrFound found = orr_document_find(document, id);
    return id == ORR_NO_ID || (found.kind == ORR_ELEMENT_STATE && found.automaton == automaton);
}

static void connect_end(OrrId *end, char **lost_name, OrrId state)
{
    if (state == ORR_NO_ID)
        return;
    *end = state;
    g_clear_pointer(lost_name, g_free);
}

gboolean orr_edit_reconnect(OrrDocument *document, OrrId arc_id, OrrId from, OrrId to)
{
    OrrFound found = orr_document_find(document, arc_id);
    if (found.kind != ORR_ELEMENT_ARC || !can_be_end(document, found.automaton, from) ||
        !can_be_end(document, found.automaton, to))
        return FALSE;

    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    gboolean was_ear = arc->from == arc->to;
    connect_end(&arc->from, &arc->lost_from, from);
    connect_end(&arc->to, &arc->lost_to, to);
    if (was_ear != (arc->from == arc->to))
        orr_edit_reset_shape(document, arc_id);
    return TRUE;
}
