/* Renaming elements and signals. */
#include "core/edit/edit.h"

#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/splice.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

/* An empty name leaves the field NULL. */
static void set_name(char **field, const char *name)
{
    g_free(*field);
    *field = *name ? g_strdup(name) : NULL;
}

gboolean orr_edit_rename(OrrDocument *document, OrrId id, const char *name, GError **error)
{
    OrrFound found = orr_document_find(document, id);
    const GPtrArray *siblings = orr_naming_get_siblings(document, &found);
    if (!siblings)
        return TRUE;

    const char *old_name = *orr_naming_get_field(siblings->pdata[found.index], found.kind);
    if (found.kind == ORR_ELEMENT_INPUT)
        return orr_edit_rename_signal(document, old_name, name, error);

    g_autofree char *clean = orr_naming_dup_name(name);
    gboolean nameless = found.kind == ORR_ELEMENT_PROPERTY && !*clean;
    if (g_strcmp0(old_name, clean) == 0)
        return TRUE;
    if (!nameless && !orr_naming_check_free(siblings, found.kind, clean, error))
        return FALSE;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    set_name(orr_naming_get_field(orr_document_edit(document, id, found.kind), found.kind), clean);
    if (found.kind == ORR_ELEMENT_STATE)
        orr_naming_find_lost(
            orr_document_edit(document, found.automaton->id, ORR_ELEMENT_AUTOMATON));
    return orr_meaning_keep(document, before, error);
}

static void rename_within(OrrDocument *document, const GArray *automata, GHashTable *new_names)
{
    for (guint i = 0; i < automata->len; i++) {
        OrrId id = g_array_index(automata, OrrId, i);
        orr_splice_signals(orr_document_edit(document, id, ORR_ELEMENT_AUTOMATON), new_names);
    }
}

gboolean orr_edit_rename_signal(OrrDocument *document, const char *old_name, const char *name,
                                GError **error)
{
    g_autofree char *clean = orr_naming_dup_name(name);
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, old_name);

    if (!wire || g_str_equal(old_name, clean))
        return TRUE;
    if (!orr_naming_check_signal(clean, error))
        return FALSE;
    if (orr_wiring_find(wiring, clean)) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                    _("Another signal is already called “%s”."), clean);
        return FALSE;
    }

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GHashTable) new_names = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(new_names, wire->name, clean);
    rename_within(document, wire->emitters, new_names);
    rename_within(document, wire->readers, new_names);
    for (guint i = 0; i < document->inputs->len; i++) {
        OrrInput *input = document->inputs->pdata[i];
        if (g_str_equal(input->name, wire->name))
            set_name(&input->name, clean);
    }
    if (orr_meaning_follow(document, &(OrrChange){before, new_names}, error))
        return TRUE;
    orr_meaning_revert(document, before);
    return FALSE;
}

void orr_edit_set_title(OrrDocument *document, const char *title)
{
    g_autofree char *clean = orr_naming_dup_name(title);
    set_name(&document->name, clean);
}
