/* Renaming elements and signals. */
#include "core/edit/edit.h"

#include "core/edit/meaning.h"
#include "core/edit/naming.h"
#include "core/edit/passage.h"
#include "core/edit/wiring.h"

#include <glib/gi18n.h>

/* Renames all signals and definitions that have that name before their index. */
static gboolean rename_stem(OrrDocument *document, const char *old_name, const char *name,
                            GError **error)
{
    g_autoptr(OrrDocument) before = orr_document_copy(document);
    g_autoptr(GHashTable) new_names = g_hash_table_new(g_str_hash, g_str_equal);

    g_hash_table_insert(new_names, (gpointer)old_name, (gpointer)name);
    return orr_meaning_keep_renamed(document, before, new_names, error);
}

static gboolean rename_definition(OrrDocument *document, const OrrFound *found, const char *name,
                                  GError **error)
{
    const OrrDefinition *drawn = found->element;
    const GPtrArray *siblings = orr_naming_get_siblings(document, found);
    g_autofree char *old_stem = orr_passage_dup_stem(drawn->name);
    g_autofree char *stem = orr_passage_dup_stem(name);
    gboolean same_stem = g_str_equal(old_stem, stem);
    OrrId id = drawn->id;

    if (!same_stem && !orr_naming_check_renamed(document, NULL, old_stem, stem, error))
        return FALSE;
    g_autofree char *namesake = g_strconcat(old_stem, name + strlen(stem), NULL);
    const OrrDefinition *other = orr_elements_find(siblings, found->kind, namesake);
    if (other && other != drawn) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN, _("“%s” is defined twice."), name);
        return FALSE;
    }
    if (!orr_naming_check_indexed(name, error) ||
        (!same_stem && !rename_stem(document, old_stem, stem, error)))
        return FALSE;
    orr_naming_set(&((OrrDefinition *)orr_document_edit(document, id, found->kind))->name, name);
    return TRUE;
}

static gboolean check_name(const OrrDocument *document, const OrrFound *found, const char *name,
                           GError **error)
{
    gboolean free = found->kind == ORR_ELEMENT_CONSTANT || found->kind == ORR_ELEMENT_VARIABLE
                        ? orr_naming_check_renamed(
                              document, found->automaton,
                              orr_element_get_name(found->element, found->kind), name, error)
                        : (found->kind == ORR_ELEMENT_PROPERTY && !*name) ||
                              orr_naming_check_free(orr_naming_get_siblings(document, found),
                                                    found->kind, name, error);

    return free &&
           orr_naming_check_unambiguous(document, found->automaton, found->kind, name, error);
}

gboolean orr_edit_rename(OrrDocument *document, OrrId id, const char *name, GError **error)
{
    OrrFound found = orr_document_find(document, id);
    if (!orr_naming_get_siblings(document, &found))
        return TRUE;

    const char *old_name = orr_element_get_name(found.element, found.kind);
    g_autofree char *clean = orr_naming_dup_name(name);
    if (found.kind == ORR_ELEMENT_INPUT)
        return orr_edit_rename_signal(document, old_name, name, error);
    if (g_strcmp0(old_name, clean) == 0)
        return TRUE;
    if (found.kind == ORR_ELEMENT_DEFINITION)
        return rename_definition(document, &found, clean, error);
    if (!check_name(document, &found, clean, error))
        return FALSE;

    g_autoptr(OrrDocument) before = orr_document_copy(document);
    orr_naming_set(orr_naming_get_field(orr_document_edit(document, id, found.kind), found.kind),
                   clean);
    if (found.kind == ORR_ELEMENT_STATE)
        orr_naming_find_lost(
            orr_document_edit(document, found.automaton->id, ORR_ELEMENT_AUTOMATON));
    return orr_meaning_keep_renamed(document, before, NULL, error);
}

gboolean orr_edit_rename_signal(OrrDocument *document, const char *old_name, const char *name,
                                GError **error)
{
    g_autofree char *clean = orr_naming_dup_name(name);
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *wire = orr_wiring_find(wiring, old_name);

    if (!wire || g_str_equal(wire->name, clean))
        return TRUE;
    if (!orr_naming_check_signal(clean, error))
        return FALSE;
    if (orr_wiring_find(wiring, clean)) {
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN,
                    _("Another signal is already called “%s”."), clean);
        return FALSE;
    }
    return orr_naming_check_shared(document, NULL, clean, error) &&
           rename_stem(document, wire->name, clean, error);
}

void orr_edit_set_title(OrrDocument *document, const char *title)
{
    g_autofree char *clean = orr_naming_dup_name(title);
    orr_naming_set(&document->name, clean);
}
