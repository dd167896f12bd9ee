#include "core/import/apart.h"

#include "core/edit/edit.h"
#include "core/formats/namer.h"

#include <glib/gi18n.h>

/* Gives an array that borrows the names that states emit. */
static GPtrArray *dup_emitted(const OrrDocument *document)
{
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < document->automata->len; i++) {
        const GPtrArray *states = ((const OrrAutomaton *)document->automata->pdata[i])->states;
        for (guint j = 0; j < states->len; j++)
            for (char **name = ((const OrrState *)states->pdata[j])->emits; *name; name++)
                g_ptr_array_add(names, *name);
    }
    return names;
}

static void reserve(OrrNamer *namer, const char *name)
{
    if (orr_namer_is_free(namer, name))
        orr_namer_take(namer, name);
}

static void reserve_signals(OrrNamer *namer, const OrrDocument *document, const GPtrArray *emitted)
{
    for (guint i = 0; i < emitted->len; i++)
        reserve(namer, emitted->pdata[i]);
    for (guint i = 0; i < document->inputs->len; i++)
        reserve(namer, ((const OrrInput *)document->inputs->pdata[i])->name);
}

void orr_import_keep_apart(OrrDocument *import, const OrrDocument *system, GPtrArray *problems)
{
    g_autoptr(OrrDocument) before = orr_document_copy(import);
    g_autoptr(GPtrArray) theirs = dup_emitted(system);
    g_autoptr(GPtrArray) ours = dup_emitted(before);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(OrrNamer) namer = orr_namer_new("");
    g_autoptr(GString) list = g_string_new(NULL);

    reserve_signals(namer, system, theirs);
    reserve_signals(namer, before, ours);
    for (guint i = 0; i < theirs->len; i++)
        g_hash_table_add(taken, theirs->pdata[i]);
    for (guint i = 0; i < ours->len; i++) {
        const char *old_name = ours->pdata[i];
        const char *name =
            g_hash_table_remove(taken, old_name) ? orr_namer_take(namer, old_name) : NULL;
        if (name && orr_edit_rename_signal(import, old_name, name, NULL))
            g_string_append_printf(list, "%s“%s” → %s", list->len ? ", " : "", old_name, name);
    }
    if (list->len > 0)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         /* Translators: %s is a list of old and new names. */
                         _("Outputs that the system already emits were renamed: %s."), list->str);
}
