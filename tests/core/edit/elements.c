#include "tests/core/edit/elements.h"

#include "core/document/elements.h"
#include "core/edit/naming.h"
#include "core/formats/csm.h"
#include "tests/support/fixtures.h"

static void add_ids(GArray *ids, OrrElementKind wanted, const GPtrArray *elements,
                    OrrElementKind kind)
{
    for (guint i = 0;
         elements && (wanted == kind || wanted == ORR_ELEMENT_NONE) && i < elements->len; i++)
        g_array_append_val(ids, ((OrrElement *)elements->pdata[i])->id);
}

GArray *elements_dup_ids(const OrrDocument *document, OrrElementKind kind)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i <= document->automata->len; i++) {
        const OrrAutomaton *within = i > 0 ? document->automata->pdata[i - 1] : NULL;
        for (OrrElementKind each = 0; each < ORR_N_ELEMENT_KINDS; each++)
            add_ids(ids, kind, orr_document_get_elements(document, within, each), each);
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

OrrDocument *elements_new_ring(void)
{
    return fixture_read(
        "<csm version='2'>"
        "<constant name='N' value='2'/>"
        "<variable name='lock' from='0' to='1'/>"
        "<input name='quiet' group='event'/>"
        "<automaton name='NODE' index='i' from='0' to='N - 1' interleaved='true' initial='away'>"
        "  <input name='job[i]' group='event'/>"
        "  <variable name='queue' from='0' to='N' initial='i % N'/>"
        "  <define name='busy[i]'>queue > 0 * NODE[i] = hold</define>"
        "  <state name='away' x='0' y='0'/>"
        "  <state name='hold' emits='token[i]' initial-if='i = 0' x='200' y='0'/>"
        "  <state name='hand' emits='pass[(i + 1) % N]' x='100' y='100'/>"
        "  <arc from='away' to='hold' guard='pass[i]'/>"
        "  <arc from='away' to='away' guard='job[i] * queue != N' do='queue := queue + 1'/>"
        "  <arc from='hold' to='hold' guard='!!busy[i]' do='queue := queue - 1; lock := 1'/>"
        "  <arc from='hold' to='hand' guard='else'/>"
        "  <arc from='hand' to='away' guard='1'/>"
        "  <fair>running(NODE[i])</fair>"
        "</automaton>"
        "<automaton name='GUARD' initial='shut'>"
        "  <variable name='seen' from='0' to='2'/>"
        "  <state name='shut' x='0' y='300'/>"
        "  <state name='open' emits='free' x='200' y='300'/>"
        "  <arc from='shut' to='open' guard='lock * any * go' do='seen := NODE[N - 1].queue'/>"
        "  <arc from='open' to='shut' guard='after(N) + NODE[0].hand * GUARD.seen > 0'/>"
        "</automaton>"
        "<define name='any'>exists k in 0..N - 1; token[k]</define>"
        "<fair>!GUARD.open</fair>"
        "<set name='S'>{| NODE[1].queue = N |}</set>"
        "<property>EF in S</property>"
        "<property>AG (free => lock)</property>"
        "<property>AG forall j in 0..N - 1; busy[j] => NODE[j] != away</property>"
        "<property>AG GUARD.seen = 0</property>"
        "<property>EF (GUARD = open * EX[NODE[0]] any)</property>"
        "<property semantics='ltl'>G (free => F[&lt;=N] GUARD.shut)</property>"
        "</csm>");
}
