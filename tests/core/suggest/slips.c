#include "tests/core/suggest/slips.h"

#include "core/suggest/behaviour.h"

static gboolean fits(gconstpointer element, const OrrAutomaton *automaton, SlipKind kind)
{
    if (kind == SLIP_SIGNAL_DROPPED)
        return ((const OrrState *)element)->emits[0] != NULL;

    const char *guard = ((const OrrArc *)element)->guard;
    if (kind == SLIP_ARC_RETARGETED)
        return automaton->states->len > 1;
    if (kind == SLIP_TIMER_OFF_BY_ONE)
        return strstr(guard, "after(") != NULL;
    return !g_str_equal(guard, "1") && (kind == SLIP_GUARD_TRUE || !g_str_equal(guard, "else"));
}

static OrrId pick_place(GRand *rand, const OrrDocument *document, SlipKind kind)
{
    g_autoptr(GPtrArray) places = g_ptr_array_new();

    for (guint a = 0; a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        const GPtrArray *parts = kind == SLIP_SIGNAL_DROPPED ? automaton->states : automaton->arcs;
        for (guint i = 0; i < parts->len; i++)
            if (fits(parts->pdata[i], automaton, kind))
                g_ptr_array_add(places, parts->pdata[i]);
    }
    if (places->len == 0)
        return ORR_NO_ID;
    return ((const OrrElement *)places->pdata[g_rand_int_range(rand, 0, (int)places->len)])->id;
}

static void drop_signal(GRand *rand, OrrState *state)
{
    int n = (int)g_strv_length(state->emits), dropped = g_rand_int_range(rand, 0, n);

    g_free(state->emits[dropped]);
    memmove(state->emits + dropped, state->emits + dropped + 1, (n - dropped) * sizeof(char *));
}

static void retarget(GRand *rand, OrrArc *arc, const GPtrArray *states)
{
    for (OrrId old = arc->to; arc->to == old;)
        arc->to =
            ((const OrrState *)states->pdata[g_rand_int_range(rand, 0, (int)states->len)])->id;
}

static char *dup_slipped_guard(GRand *rand, const char *guard, SlipKind kind)
{
    if (kind == SLIP_GUARD_TRUE)
        return g_strdup("1");
    if (kind == SLIP_GUARD_NEGATED)
        return g_strdup_printf("!(%s)", guard);

    const char *end = strchr(strstr(guard, "after("), ')');
    return g_strdup_printf("%.*s %c 1%s", (int)(end - guard), guard,
                           g_rand_boolean(rand) ? '+' : '-', end);
}

OrrDocument *slip_new(GRand *rand, const OrrDocument *document, SlipKind kind, OrrId *slipped_place)
{
    OrrId place = *slipped_place = pick_place(rand, document, kind);
    if (place == ORR_NO_ID)
        return NULL;

    OrrDocument *slipped = orr_document_copy(document);
    OrrArc *arc = orr_document_edit(slipped, place, ORR_ELEMENT_ARC);
    if (!arc) {
        drop_signal(rand, orr_document_edit(slipped, place, ORR_ELEMENT_STATE));
    } else if (kind == SLIP_ARC_RETARGETED) {
        retarget(rand, arc, orr_document_find(slipped, place).automaton->states);
    } else {
        g_autofree char *guard = arc->guard;
        arc->guard = dup_slipped_guard(rand, guard, kind);
    }
    return slipped;
}

const OrrProperty *slip_find_broken(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    g_autoptr(OrrGraph) graph = system ? orr_graph_new(system, NULL) : NULL;

    for (guint i = 0; graph && i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        OrrClaim opposite = {property->text, property->semantics, !property->expect};
        if (orr_claim_is_met(&opposite, (OrrBench){graph, ORR_ENGINE_EXPLICIT}))
            return property;
    }
    return NULL;
}

OrrRepairTask slip_get_task(const OrrDocument *document, const OrrProperty *property)
{
    return (OrrRepairTask){document,
                           {property->text, property->semantics, property->expect, property}};
}

gboolean slip_is_undone(const OrrDocument *original, OrrId place, const OrrSuggestion *suggestion)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(original, NULL, problems);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrBehaviour) behaviour = orr_behaviour_new(graph);

    return suggestion->tweaks->len == 1 &&
           orr_tweak_get_subject(suggestion->tweaks->pdata[0]) == place &&
           suggestion->digest == orr_behaviour_get_digest(behaviour);
}
