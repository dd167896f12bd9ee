/* Listens to the evaluator, and decides which of its events deserve a position. */
#include "core/timeline/recording.h"

/* About what an empty sweep takes, with its three arrays. */
#define SWEEP_BYTES 400

/* A sweep that has not ended. */
typedef struct {
    OrrSweep *sweep;
    GHashTable *members; /* from a state to its place among the members */
    guint n_seen;        /* how many of them have been visited */
    gboolean unshown;    /* its latest sphere has had no position yet */
    gboolean descended;  /* its latest visit has begun a nested sweep */
} OpenSweep;

typedef struct {
    OrrTimeline *timeline;
    guint time;
    guint call; /* the innermost that has not ended */
    GArray *open;
    GHashTable *tested;
    gsize bytes;
    gsize max_bytes;
} Recorder;

static void sweep_free(gpointer data)
{
    OrrSweep *sweep = data;

    g_array_unref(sweep->members);
    g_array_unref(sweep->spheres);
    g_array_unref(sweep->visits);
    g_free(sweep);
}

static void open_sweep_clear(gpointer data)
{
    g_hash_table_unref(((OpenSweep *)data)->members);
}

/* Counts twice the size, as arrays grow by doubling. */
static void keep(Recorder *self, GArray *array, gconstpointer items, guint n_items)
{
    g_array_append_vals(array, items, n_items);
    self->bytes += (gsize)2 * n_items * g_array_get_element_size(array);
}

static OpenSweep *get_open(const Recorder *self)
{
    return self->open->len ? &g_array_index(self->open, OpenSweep, self->open->len - 1) : NULL;
}

static OrrVisit *get_last_visit(const OrrSweep *sweep)
{
    GArray *visits = sweep->visits;

    return visits->len ? &g_array_index(visits, OrrVisit, visits->len - 1) : NULL;
}

static OrrMoment *get_last_moment(const Recorder *self)
{
    GArray *moments = self->timeline->moments;

    return &g_array_index(moments, OrrMoment, moments->len - 1);
}

static OrrMoment *add_moment(Recorder *self, OrrMomentKind kind, guint time)
{
    OpenSweep *open = get_open(self);
    OrrMoment moment = {.kind = kind, .time = time, .n_tested = g_hash_table_size(self->tested)};

    if (open) {
        moment.sweep = open->sweep;
        moment.call = open->sweep->call;
        moment.builds = open->unshown;
        open->unshown = FALSE;
    }
    keep(self, self->timeline->moments, &moment, 1);
    return get_last_moment(self);
}

/* A sphere of one state shares the position of that state's test, unless something else comes
 * first. */
static void show_sphere(Recorder *self)
{
    const OpenSweep *open = get_open(self);

    if (open->unshown)
        add_moment(self, ORR_MOMENT_SPHERE,
                   orr_sweep_get_sphere(open->sweep, open->sweep->spheres->len - 1)->built);
}

static guint add_call(Recorder *self, const OrrEvent *event, OrrCallKind kind)
{
    OrrTimeline *timeline = self->timeline;
    guint index = timeline->calls->len;
    OrrCall call = {
        .node = event->node,
        .state = event->state,
        .parent = self->call,
        .begun = self->time,
        .ended = kind == ORR_CALL_EVALUATED ? ORR_NOT_YET : self->time,
        .kind = kind,
        .value = event->value,
    };

    keep(self, timeline->calls, &call, 1);
    keep(self, timeline->calls_by_node->pdata[event->node->id], &index, 1);
    return index;
}

static void begin_sweep(Recorder *self)
{
    OpenSweep *outer = get_open(self);
    OrrSweep *sweep = g_new0(OrrSweep, 1);
    OpenSweep open = {sweep, g_hash_table_new(NULL, NULL)};

    if (self->call > 0)
        add_moment(self, ORR_MOMENT_DESCENT, self->time - 1)->call = self->call;
    if (outer)
        outer->descended = TRUE;

    sweep->call = self->call;
    sweep->depth = self->open->len + 1;
    sweep->outer = outer ? outer->sweep : NULL;
    sweep->members = g_array_new(FALSE, FALSE, sizeof(OrrSphereMember));
    sweep->spheres = g_array_new(FALSE, FALSE, sizeof(OrrSphere));
    sweep->visits = g_array_new(FALSE, FALSE, sizeof(OrrVisit));
    orr_timeline_get_call(self->timeline, self->call)->sweep = sweep;
    g_ptr_array_add(self->timeline->sweeps, sweep);
    g_array_append_val(self->open, open);
    self->bytes += SWEEP_BYTES;
}

static void on_begin(Recorder *self, const OrrEvent *event)
{
    OrrRule rule;

    self->call = add_call(self, event, ORR_CALL_EVALUATED);
    if (orr_formula_is_quantifier(event->node) ||
        orr_rule_init(&rule, event->node, self->timeline->semantics))
        begin_sweep(self);
    else if (event->state != ORR_NO_STATE)
        g_hash_table_add(self->tested, GUINT_TO_POINTER(event->state));
}

static guint find_member(const OpenSweep *open, OrrStateId state)
{
    gpointer place;

    if (!g_hash_table_lookup_extended(open->members, GUINT_TO_POINTER(state), NULL, &place))
        return ORR_NO_INDEX;
    return GPOINTER_TO_UINT(place);
}

static void add_member(Recorder *self, OrrGraphArc arc, guint sphere)
{
    OpenSweep *open = get_open(self);
    OrrSphereMember member = {arc.to, find_member(open, arc.from), sphere};

    g_hash_table_insert(open->members, GUINT_TO_POINTER(arc.to),
                        GUINT_TO_POINTER(open->sweep->members->len));
    keep(self, open->sweep->members, &member, 1);
}

static void on_sphere(Recorder *self, const OrrEvent *event)
{
    OpenSweep *open = get_open(self);
    OrrSphere sphere = {self->time, open->sweep->members->len, event->n_arcs,
                        self->timeline->arcs->len, event->n_repeats};

    show_sphere(self);
    for (guint i = 0; i < event->n_arcs; i++)
        add_member(self, event->arcs[i], event->sphere);
    keep(self, self->timeline->arcs, event->repeats, event->n_repeats);
    keep(self, open->sweep->spheres, &sphere, 1);
    open->unshown = TRUE;
    if (event->n_arcs != 1)
        show_sphere(self);
}

static void on_visit(Recorder *self, OrrStateId state)
{
    OpenSweep *open = get_open(self);
    OrrVisit visit = {
        .member = find_member(open, state),
        .begun = self->time,
        .tested = ORR_NOT_YET,
        .first_call = self->timeline->calls->len,
    };

    g_assert(visit.member != ORR_NO_INDEX);
    visit.again = visit.member < open->n_seen;
    open->n_seen = MAX(open->n_seen, visit.member + 1);
    keep(self, open->sweep->visits, &visit, 1);
    open->descended = FALSE;
    g_hash_table_add(self->tested, GUINT_TO_POINTER(state));
}

static void on_tested(Recorder *self, OrrOutcome outcome, gboolean remembered, gboolean unfair)
{
    const OpenSweep *open = get_open(self);
    OrrVisit *visit = get_last_visit(open->sweep);

    visit->tested = self->time;
    visit->outcome = outcome;
    visit->remembered = remembered;
    visit->unfair = unfair;
    self->timeline->n_remembered += remembered ? 1 : 0;
    /* That a second look lets the search go on is shown well enough by the next sphere. */
    if (!visit->again || outcome != ORR_OUTCOME_GO || open->descended)
        add_moment(self, ORR_MOMENT_TEST, self->time);
}

static void on_region(Recorder *self, const OrrEvent *event, OrrMomentKind kind)
{
    OrrMoment *moment;

    if (get_open(self))
        show_sphere(self);
    moment = add_moment(self, kind, self->time);
    moment->node = event->node;
    moment->first_arc = self->timeline->arcs->len;
    moment->n_arcs = event->n_arcs;
    keep(self, self->timeline->arcs, event->arcs, event->n_arcs);
}

/* A quantifier reports no tests: the value of its body is the test of the latest binding. */
static void test_binding(Recorder *self, const OrrEvent *event)
{
    const OrrCall *caller;

    if (self->call == ORR_NO_INDEX)
        return;
    caller = orr_timeline_get_call(self->timeline, self->call);
    if (orr_formula_is_quantifier(caller->node) && event->node == caller->node->operands[1] &&
        get_last_visit(caller->sweep)) {
        gboolean decides = event->value == (caller->node->op == ORR_OP_EXISTS);

        on_tested(self, decides ? ORR_OUTCOME_HIT : ORR_OUTCOME_GO, FALSE, FALSE);
    }
}

/* Whether the last position already shows why the sweep ends. */
static gboolean is_conclusive(const OrrMoment *moment, const OrrSweep *sweep)
{
    if (moment->sweep != sweep)
        return FALSE;
    switch (moment->kind) {
    case ORR_MOMENT_TEST:
        return get_last_visit(sweep)->outcome == ORR_OUTCOME_HIT;
    case ORR_MOMENT_SPHERE:
        return orr_sweep_get_sphere(sweep, sweep->spheres->len - 1)->n_members == 0;
    case ORR_MOMENT_CYCLE_TEST:
        return moment->n_arcs > 0;
    default:
        return FALSE;
    }
}

static void end_sweep(Recorder *self)
{
    OrrMoment *moment;

    show_sphere(self);
    moment = get_last_moment(self);
    if (!is_conclusive(moment, get_open(self)->sweep))
        moment = add_moment(self, ORR_MOMENT_END, self->time);
    moment->time = self->time;
    moment->ends = TRUE;
    g_array_set_size(self->open, self->open->len - 1);
}

static void on_decided(Recorder *self, const OrrEvent *event)
{
    OrrCall *call = orr_timeline_get_call(self->timeline, self->call);

    g_assert(call->node == event->node);
    call->ended = self->time;
    call->value = event->value;
    if (call->sweep)
        end_sweep(self);
    self->call = call->parent;
    test_binding(self, event);
}

static gboolean observe(const OrrEvent *event, gpointer data)
{
    Recorder *self = data;

    self->time++;
    switch (event->kind) {
    case ORR_EVENT_BEGIN:
        on_begin(self, event);
        break;
    case ORR_EVENT_SPHERE:
        on_sphere(self, event);
        break;
    case ORR_EVENT_VISIT:
        on_visit(self, event->state);
        break;
    case ORR_EVENT_TESTED:
        on_tested(self, event->outcome, event->remembered, event->unfair);
        break;
    case ORR_EVENT_CYCLE_TEST:
        on_region(self, event, ORR_MOMENT_CYCLE_TEST);
        break;
    case ORR_EVENT_SETTLED:
        if (self->call != ORR_NO_INDEX)
            on_region(self, event, ORR_MOMENT_SETTLED);
        break;
    case ORR_EVENT_BOUND:
        add_member(self, (OrrGraphArc){ORR_NO_STATE, event->state}, 0);
        on_visit(self, event->state);
        break;
    case ORR_EVENT_REMEMBERED:
        add_call(self, event, ORR_CALL_REMEMBERED);
        self->timeline->n_remembered++;
        test_binding(self, event);
        break;
    case ORR_EVENT_SKIPPED:
        add_call(self, event, ORR_CALL_SKIPPED);
        self->timeline->n_skipped++;
        break;
    case ORR_EVENT_DECIDED:
        on_decided(self, event);
        break;
    }
    self->timeline->cut = self->bytes > self->max_bytes && self->call != ORR_NO_INDEX;
    return !self->timeline->cut;
}

/* The verdict is shown over the last of the outermost sweeps. */
static void add_verdict(Recorder *self, gboolean holds)
{
    OrrTimeline *timeline = self->timeline;
    OrrCall *root = orr_timeline_get_call(timeline, 0);
    OrrMoment verdict = {
        .kind = ORR_MOMENT_VERDICT,
        .time = self->time + 1,
        .n_tested = g_hash_table_size(self->tested),
    };

    root->value = holds;
    root->ended = MIN(root->ended, verdict.time);
    for (guint i = 0; i < timeline->sweeps->len && !timeline->cut; i++) {
        const OrrSweep *sweep = timeline->sweeps->pdata[i];

        if (!sweep->outer)
            verdict.sweep = sweep;
    }
    g_array_append_val(timeline->moments, verdict);
}

static OrrTimeline *timeline_new(const OrrChecker *checker)
{
    OrrTimeline *self = g_new0(OrrTimeline, 1);

    self->graph = orr_checker_get_graph(checker);
    self->query = orr_query_ref(orr_checker_get_query(checker));
    self->semantics = orr_checker_get_semantics(checker);
    self->calls = g_array_new(FALSE, FALSE, sizeof(OrrCall));
    self->calls_by_node = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < self->query->n_nodes; i++)
        g_ptr_array_add(self->calls_by_node, g_array_new(FALSE, FALSE, sizeof(guint)));
    self->sweeps = g_ptr_array_new_with_free_func(sweep_free);
    self->arcs = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));
    self->moments = g_array_new(FALSE, FALSE, sizeof(OrrMoment));
    return self;
}

OrrTimeline *orr_timeline_record(OrrChecker *checker, const OrrFormula *node, OrrStateId origin,
                                 gsize max_bytes)
{
    g_autoptr(OrrTimeline) timeline = timeline_new(checker);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(OpenSweep));
    g_autoptr(GHashTable) tested = g_hash_table_new(NULL, NULL);
    Recorder recorder = {timeline, 0, ORR_NO_INDEX, open, tested, 0, max_bytes};
    OrrVerdict verdict;

    timeline->fair = orr_checker_get_semantics(checker) == ORR_SEMANTICS_CTL &&
                     orr_graph_get_system(timeline->graph)->n_assumptions > 0;
    g_array_set_clear_func(open, open_sweep_clear);
    add_moment(&recorder, ORR_MOMENT_QUESTION, 0);
    verdict = orr_checker_observe(checker, node, origin, observe, &recorder);
    if (verdict == ORR_VERDICT_UNKNOWN)
        return NULL;
    add_verdict(&recorder, verdict == ORR_VERDICT_TRUE);
    return g_steal_pointer(&timeline);
}

void orr_timeline_free(OrrTimeline *self)
{
    orr_query_unref(self->query);
    g_array_unref(self->calls);
    g_ptr_array_unref(self->calls_by_node);
    g_ptr_array_unref(self->sweeps);
    g_array_unref(self->arcs);
    g_array_unref(self->moments);
    g_free(self);
}
