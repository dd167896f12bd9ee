#include "core/diagram/excerpt.h"

#include "core/paint/shapes.h"

#define ROW_PITCH 100.0
#define COLUMN_GAP 24.0

enum {
    MAX_NEIGHBOURS = 4
};

static OrrId find_only_lit(const OrrAutomaton *automaton, const OrrLooks *looks)
{
    OrrId found = ORR_NO_ID;

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrId id = ((const OrrState *)automaton->states->pdata[i])->id;

        if (!(orr_looks_get(looks, id) & ORR_LOOK_LIT))
            continue;
        if (found != ORR_NO_ID)
            return ORR_NO_ID;
        found = id;
    }
    return found;
}

/* Gives the ids of the states at either end of the arcs that stay. */
static GHashTable *cut_arcs(OrrAutomaton *automaton, OrrId current, const OrrLooks *looks)
{
    GHashTable *ends = g_hash_table_new(NULL, NULL);

    g_hash_table_add(ends, GUINT_TO_POINTER(current));
    for (guint i = automaton->arcs->len; i-- > 0;) {
        OrrArc *arc = automaton->arcs->pdata[i];

        if (arc->from != current && !(orr_looks_get(looks, arc->id) & ORR_LOOK_LIT)) {
            g_ptr_array_remove_index_fast(automaton->arcs, i);
            continue;
        }
        arc->shaped = arc->label_moved = FALSE;
        g_hash_table_add(ends, GUINT_TO_POINTER(arc->from));
        g_hash_table_add(ends, GUINT_TO_POINTER(arc->to));
    }
    return ends;
}

static void place(OrrAutomaton *automaton, OrrId current)
{
    OrrState *top = NULL;
    double right = 0;

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];
        g_autofree char *signals = g_strjoinv(" ", state->emits);
        double width = orr_pill_measure(state->name, signals, ORR_LETTERING_PLAIN).width;

        state->placed = TRUE;
        if (state->id == current) {
            top = state;
            continue;
        }
        state->position = (OrrPoint){right + width / 2, ROW_PITCH};
        right += width + COLUMN_GAP;
    }
    if (top)
        top->position = (OrrPoint){(right - COLUMN_GAP) / 2, 0};
}

OrrDocument *orr_excerpt_new(const OrrDocument *document, const OrrLooks *looks)
{
    OrrId current = find_only_lit(document->automata->pdata[0], looks);
    if (current == ORR_NO_ID)
        return NULL;

    g_autoptr(OrrDocument) self = orr_document_copy(document);
    OrrAutomaton *automaton = orr_document_edit_automaton(self, 0);
    g_autoptr(GHashTable) ends = cut_arcs(automaton, current, looks);
    if (g_hash_table_size(ends) > MAX_NEIGHBOURS + 1)
        return NULL;
    for (guint i = automaton->states->len; i-- > 0;) {
        OrrId id = ((const OrrState *)automaton->states->pdata[i])->id;

        if (!g_hash_table_contains(ends, GUINT_TO_POINTER(id)))
            g_ptr_array_remove_index(automaton->states, i);
    }
    place(automaton, current);
    return g_steal_pointer(&self);
}
