#include "tests/core/edit/elements.h"

#include "core/edit/naming.h"
#include "core/formats/csm.h"

static void add_ids(GArray *ids, OrrElementKind wanted, const GPtrArray *elements,
                    OrrElementKind kind)
{
    for (guint i = 0; (wanted == kind || wanted == ORR_ELEMENT_NONE) && i < elements->len; i++)
        g_array_append_val(ids, ((OrrElement *)elements->pdata[i])->id);
}

GArray *elements_dup_ids(const OrrDocument *document, OrrElementKind kind)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    add_ids(ids, kind, document->inputs, ORR_ELEMENT_INPUT);
    add_ids(ids, kind, document->automata, ORR_ELEMENT_AUTOMATON);
    add_ids(ids, kind, document->sets, ORR_ELEMENT_SET);
    add_ids(ids, kind, document->properties, ORR_ELEMENT_PROPERTY);
    add_ids(ids, kind, document->notes, ORR_ELEMENT_NOTE);
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        add_ids(ids, kind, automaton->states, ORR_ELEMENT_STATE);
        add_ids(ids, kind, automaton->arcs, ORR_ELEMENT_ARC);
        add_ids(ids, kind, automaton->notes, ORR_ELEMENT_NOTE);
    }
    return ids;
}

OrrId elements_find(const OrrDocument *document, const char *name)
{
    g_autoptr(GArray) ids = elements_dup_ids(document, ORR_ELEMENT_NONE);

    for (guint i = 0; i < ids->len; i++) {
        OrrFound found = orr_document_find(document, g_array_index(ids, OrrId, i));
        char **field = found.kind == ORR_ELEMENT_ARC
                           ? &((OrrArc *)found.element)->guard
                           : orr_naming_get_field((gpointer)found.element, found.kind);
        if (field && g_strcmp0(*field, name) == 0)
            return g_array_index(ids, OrrId, i);
    }
    g_error("nothing is called %s", name);
}

gboolean elements_save_as(const OrrDocument *document, const char *xml)
{
    g_autoptr(GBytes) bytes = orr_csm_write(document);
    return g_strstr_len(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), xml) != NULL;
}
