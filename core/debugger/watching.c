#include "core/debugger/watching.h"

#include "core/check/linear/watcher.h"

#define MAX_STATES 300
#define MAX_ARCS 3000
#define MAX_GUARD_BYTES 4000
#define COLUMN_WIDTH 170
#define ROW_HEIGHT 100

/* The watcher has its eventualities on arcs. The drawing awaits them in turn, and accepts once all
 * have come. */
typedef struct {
    guint watching;
    guint n_fulfilled;
    guint row;
    OrrId id;
} Place;

typedef struct {
    OrrWatcher *watcher;
    OrrConditions *store;
    guint n_eventualities;
    OrrDocument *document;
    OrrAutomaton *automaton;
    GArray *places;
    guint n_in_row;   /* of the last row */
    char *accept;     /* the signal of the accepting states */
    gboolean accepts; /* whether there is one */
} Drawer;

static gboolean append_condition(const Drawer *self, GString *text, OrrCondition condition);

static gboolean append_case(const Drawer *self, GString *text, OrrDecision decision, gboolean on)
{
    const OrrFormula *proposition =
        orr_watcher_get_tableau(self->watcher)->propositions->pdata[decision.variable];
    g_autofree char *printed = orr_formula_print(proposition, ORR_PRINT_GUARD);
    OrrCondition rest = on ? decision.on : decision.off, other = on ? decision.off : decision.on;

    if (other != ORR_ALWAYS)
        g_string_append_printf(text, on ? "(%s)" : "!(%s)", printed);
    if (rest == ORR_ALWAYS)
        return TRUE;
    g_string_append(text, other == ORR_ALWAYS ? "" : " * ");
    return append_condition(self, text, rest);
}

static gboolean append_condition(const Drawer *self, GString *text, OrrCondition condition)
{
    OrrDecision decision = orr_conditions_get(self->store, condition);
    gboolean fits = text->len < MAX_GUARD_BYTES;

    if (condition == ORR_ALWAYS || !fits) {
        g_string_append_c(text, '1');
        return fits;
    }
    g_string_append_c(text, '(');
    if (decision.on != ORR_NEVER)
        fits = append_case(self, text, decision, TRUE);
    if (decision.on != ORR_NEVER && decision.off != ORR_NEVER)
        g_string_append(text, " + ");
    if (decision.off != ORR_NEVER)
        fits = fits && append_case(self, text, decision, FALSE);
    g_string_append_c(text, ')');
    return fits;
}

static char *dup_guard(const Drawer *self, OrrCondition condition)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) guard = append_condition(self, text, condition)
                                      ? orr_formula_parse_guard(text->str, problems)
                                      : NULL;

    return guard ? orr_formula_print(guard, ORR_PRINT_GUARD) : NULL;
}

static OrrState *add_state(Drawer *self, const char *name, guint column, guint row)
{
    OrrState *state = orr_document_add_state(self->document, self->automaton, name);

    state->placed = TRUE;
    state->position = (OrrPoint){column * COLUMN_WIDTH, row * ROW_HEIGHT};
    return state;
}

static OrrId find_place(Drawer *self, Place place)
{
    for (guint i = 0; i < self->places->len; i++) {
        const Place *other = &g_array_index(self->places, Place, i);
        if (other->watching == place.watching && other->n_fulfilled == place.n_fulfilled)
            return other->id;
    }
    if (self->places->len > 0 &&
        g_array_index(self->places, Place, self->places->len - 1).row < place.row)
        self->n_in_row = 0;

    g_autofree char *name = g_strdup_printf("w%u", self->places->len);
    OrrState *state = add_state(self, name, 1 + self->n_in_row++, place.row);
    if (self->n_eventualities > 0 && place.n_fulfilled == self->n_eventualities) {
        self->accepts = TRUE;
        g_strfreev(state->emits);
        state->emits = g_strsplit(self->accept, " ", -1);
    }
    place.id = state->id;
    g_array_append_val(self->places, place);
    return place.id;
}

static gboolean draw_arc(Drawer *self, Place from, const OrrWatcherArc *arc)
{
    guint n = self->n_eventualities;
    OrrCondition left = arc->condition;

    for (guint e = from.n_fulfilled == n ? 0 : from.n_fulfilled; e <= n && left != ORR_NEVER; e++) {
        OrrCondition further =
            e < n ? orr_conditions_and(self->store, left, arc->fulfils[e]) : ORR_NEVER;
        OrrCondition here =
            orr_conditions_and(self->store, left, orr_conditions_not(self->store, further));
        left = further;
        if (here == ORR_NEVER)
            continue;
        g_autofree char *guard = dup_guard(self, here);
        if (!guard || self->places->len > MAX_STATES || self->automaton->arcs->len > MAX_ARCS)
            return FALSE;
        orr_document_add_arc(self->document, self->automaton, from.id,
                             find_place(self, (Place){arc->target, e, from.row + 1}), guard);
    }
    return TRUE;
}

static gboolean draw_states(Drawer *self)
{
    g_autoptr(GArray) incomplete = g_array_new(FALSE, FALSE, sizeof(OrrId));

    self->automaton->initial = find_place(self, (Place){orr_watcher_get_initial(self->watcher)});
    for (guint i = 0; i < self->places->len; i++) {
        Place from = g_array_index(self->places, Place, i);
        const OrrVector *arcs = orr_watcher_get_arcs(self->watcher, from.watching);
        OrrCondition covered = ORR_NEVER;
        if (!arcs)
            return FALSE;
        for (gsize k = 0; k < arcs->length; k++) {
            covered =
                orr_conditions_or(self->store, covered, orr_watcher_arc_at(arcs, k)->condition);
            if (!draw_arc(self, from, orr_watcher_arc_at(arcs, k)))
                return FALSE;
        }
        if (covered != ORR_ALWAYS)
            g_array_append_val(incomplete, from.id);
    }

    OrrId off =
        add_state(self, "off", 0, g_array_index(self->places, Place, self->places->len - 1).row)
            ->id;
    for (guint i = 0; i < incomplete->len; i++)
        orr_document_add_arc(self->document, self->automaton, g_array_index(incomplete, OrrId, i),
                             off, "else");
    orr_document_add_arc(self->document, self->automaton, off, off, "1");
    if (self->n_eventualities > 0)
        orr_document_add_assumption(self->document, NULL, self->accepts ? self->accept : "0");
    return TRUE;
}

static gboolean is_taken(const OrrScope *scope, const char *name)
{
    for (guint a = 0; a < orr_scope_get_n_automata(scope); a++) {
        if (orr_scope_is_name_taken(scope, a, name) ||
            g_strcmp0(orr_scope_get_drawn_automaton(scope, a)->index, name) == 0 ||
            g_str_equal(orr_scope_get_drawn_automaton(scope, a)->name, name))
            return TRUE;
    }
    return orr_scope_find_signal(scope, name) != ORR_NOT_FOUND;
}

static char *dup_free_name(const OrrScope *scope, const char *stem)
{
    char *name = g_strdup(stem);

    for (guint n = 2; is_taken(scope, name); n++) {
        g_free(name);
        name = g_strdup_printf("%s%u", stem, n);
    }
    return name;
}

static void append_state(GString *text, const OrrGraph *graph, OrrStateId state)
{
    const OrrSystem *system = orr_graph_get_system(graph);

    for (guint slot = 0; slot < system->n_slots; slot++) {
        g_autofree char *content =
            orr_scope_dup_slot(system->scope, slot, orr_graph_get_local(graph, state, slot));
        g_autofree char *local =
            slot >= system->n_automata
                ? NULL
                : orr_formula_print(
                      &(OrrFormula){ORR_OP_LOCAL, .name = (char *)system->automata[slot].name,
                                    .local_name = content,
                                    .indexed =
                                        orr_scope_get_drawn_automaton(system->scope, slot)->index !=
                                        NULL},
                      ORR_PRINT_GUARD);
        g_string_append_printf(text, "%s(%s)", slot == 0 ? " + " : " * ", local ? local : content);
    }
}

/* A guard cannot ask whether a state is terminal, but a definition can list those that are. */
static void define_terminal(OrrDocument *document, const OrrQuery *query, OrrGraph *graph)
{
    g_autoptr(GString) text = g_string_new("0");
    gboolean asked = FALSE;

    for (guint id = 0; id < query->n_nodes; id++)
        asked |= query->nodes[id]->op == ORR_OP_TERMINAL;
    for (OrrStateId state = 0; asked && state < orr_graph_get_n_states(graph); state++) {
        if (orr_graph_is_terminal(graph, state))
            append_state(text, graph, state);
    }
    if (asked)
        orr_document_add_definition(document, NULL, "terminal", text->str);
}

static OrrSystem *compile(const OrrTopic *topic, OrrGraph *graph)
{
    const OrrScope *scope = topic->system->scope;
    g_autoptr(OrrWatcher) watcher = orr_watcher_new(topic->node, orr_graph_get_budget(graph));

    if (!watcher)
        return NULL;

    g_autoptr(OrrDocument) document = orr_document_copy(orr_scope_get_drawn(scope));
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autofree char *name = dup_free_name(scope, "WATCHER"),
                    *accept = dup_free_name(scope, "accept");
    Drawer drawer = {watcher,
                     orr_watcher_get_conditions(watcher),
                     orr_watcher_get_tableau(watcher)->eventualities->len,
                     document,
                     orr_document_add_automaton(document, name),
                     places,
                     .accept = accept};
    define_terminal(document, topic->query, graph);
    return draw_states(&drawer) ? orr_system_new(document, orr_graph_get_budget(graph), problems)
                                : NULL;
}

OrrTopic *orr_topic_dup_watching(const OrrTopic *self, OrrGraph *graph)
{
    g_autoptr(OrrSystem) system = compile(self, graph);
    guint watcher = self->system->n_automata;

    if (!system || system->n_slots != self->system->n_slots + 1)
        return NULL;

    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autofree char *text = g_strdup_printf("AF %s.off", system->automata[watcher].name);
    g_autoptr(OrrQuery) query = orr_query_new(system->scope, text, problems);
    OrrTopic *topic = orr_topic_new(system, query, ORR_SEMANTICS_CTL);

    topic->watched = orr_topic_copy(self);
    if (self->origin) {
        topic->origin = g_new(guint, system->n_slots);
        for (guint slot = 0; slot < system->n_slots; slot++)
            topic->origin[slot] =
                slot == watcher ? system->initial[slot] : self->origin[slot - (slot > watcher)];
    }
    return topic;
}

void orr_topic_set_watched_origin(OrrTopic *self, const OrrGraph *watching, OrrStateId state)
{
    self->origin = g_renew(guint, self->origin, self->system->n_slots);
    for (guint slot = 0; slot < self->system->n_slots; slot++)
        self->origin[slot] =
            orr_graph_get_local(watching, state, slot + (slot >= self->system->n_automata));
    if (memcmp(self->origin, self->system->initial, self->system->n_slots * sizeof(guint)) == 0)
        g_clear_pointer(&self->origin, g_free);
}
