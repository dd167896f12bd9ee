#include "core/analysis/fingerprint.h"

#include "core/document/elements.h"

static void add_number(GChecksum *sum, guint64 number)
{
    g_checksum_update(sum, (const guchar *)&number, sizeof number);
}

static void add_text(GChecksum *sum, const char *text)
{
    add_number(sum, text ? strlen(text) + 1 : 0);
    if (text)
        g_checksum_update(sum, (const guchar *)text, -1);
}

static void add_elements(GChecksum *sum, const OrrDocument *document, const OrrAutomaton *within,
                         OrrElementKind kind)
{
    const GPtrArray *elements = orr_document_get_elements(document, within, kind);

    add_number(sum, elements ? elements->len : 0);
    for (guint i = 0; elements && i < elements->len; i++) {
        add_text(sum, orr_element_get_name(elements->pdata[i], kind));
        for (const gsize *offset = orr_element_get_layout(kind)->texts; *offset; offset++)
            add_text(sum, G_STRUCT_MEMBER(const char *, elements->pdata[i], *offset));
    }
}

/* With no automaton, those of the whole system. */
static void add_declarations(GChecksum *sum, const OrrDocument *document,
                             const OrrAutomaton *within)
{
    static const OrrElementKind kinds[] = {ORR_ELEMENT_CONSTANT, ORR_ELEMENT_VARIABLE,
                                           ORR_ELEMENT_INPUT, ORR_ELEMENT_DEFINITION,
                                           ORR_ELEMENT_ASSUMPTION};

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        add_elements(sum, document, within, kinds[i]);
}

static void add_drawing(GChecksum *sum, const OrrDocument *document, const OrrAutomaton *automaton)
{
    add_number(sum, automaton->initial);
    add_elements(sum, document, automaton, ORR_ELEMENT_STATE);
    add_elements(sum, document, automaton, ORR_ELEMENT_ARC);
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        g_autofree char *emits = g_strjoinv(",", state->emits);
        add_number(sum, state->id);
        add_text(sum, emits);
    }
    for (guint i = 0; i < automaton->arcs->len; i++) {
        add_number(sum, ((const OrrArc *)automaton->arcs->pdata[i])->from);
        add_number(sum, ((const OrrArc *)automaton->arcs->pdata[i])->to);
    }
}

char *orr_fingerprint_dup(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics)
{
    const OrrDocument *document = orr_scope_get_drawn(system->scope);
    g_autofree gboolean *cone = orr_cone_new(system, query, semantics);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);

    if (!cone)
        return NULL;
    add_text(sum, query->text);
    add_number(sum, semantics);
    add_declarations(sum, document, NULL);
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *drawn = document->automata->pdata[i];
        add_text(sum, drawn->name);
        add_text(sum, drawn->index);
        add_text(sum, drawn->from);
        add_text(sum, drawn->to);
        add_number(sum, drawn->interleaved ? 1 : 0);
        add_declarations(sum, document, drawn);
    }
    const OrrAutomaton *last = NULL;
    for (guint a = 0; a < system->n_automata; a++) {
        const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(system->scope, a);
        add_number(sum, cone[a] ? 1 : 0);
        if (cone[a] && drawn != last) {
            add_drawing(sum, document, drawn);
            last = drawn;
        }
    }
    return g_strdup(g_checksum_get_string(sum));
}
