#include "core/check/symbolic/relation.h"

#include "core/check/symbolic/moves.h"

/* Fewer clusters mean fewer passes over a set, so neighbours are joined as long as the product is
 * small, or not much larger than its automata's relations side by side. */
#define SMALL_CLUSTER 2000
#define LARGE_CLUSTER 100000
#define MAX_GROWTH 32
#define WORK_PER_NODE 8
/* The work on steps after which inputs are first dropped, and its growth until the next try. */
#define FIRST_DROP 200000
#define DROP_GROWTH 2
#define MAX_DROP_GROWTH 4

enum {
    SPENT_INPUTS = ORR_BACKWARD + 1,
    N_SPENT,
};

typedef struct {
    OrrBdd arcs;
    guint end;     /* its slots are those before this place in the order, and in no earlier one */
    guint weight;  /* the sizes of their relations, summed */
    gboolean full; /* it could not be joined with the next */
    /* The inputs that no later cluster reads: by direction with the state's variables that a step
     * is done with, and then alone. */
    OrrBdd spent[N_SPENT];
} Cluster;

struct OrrRelation {
    const OrrLevels *levels;
    Cluster *clusters;
    guint n_clusters;
    OrrBdd rules; /* of the watcher */
    OrrRenaming to_next;
    OrrRenaming to_now;
    guint64 work; /* on steps */
    guint64 next_drop;
};

static void make_one_cluster_each(OrrRelation *self)
{
    const OrrLevels *levels = self->levels;
    g_autoptr(OrrTranslator) translator = orr_translator_new(levels, TRUE);

    for (guint i = 0; i < self->n_clusters && !orr_bdd_is_halted(); i++) {
        Cluster *cluster = &self->clusters[i];
        orr_bdd_hold(&cluster->arcs, orr_encode_part(levels, levels->order[i], translator));
        cluster->end = i + 1;
        for (guint s = 0; s < N_SPENT; s++)
            cluster->spent[s] = ORR_BDD_TRUE;
        cluster->weight = orr_bdd_get_size(cluster->arcs);
    }
}

/* Makes the first of so many clusters their product for some value of a set of inputs, if that is
 * small enough and takes no more than so much work. */
static gboolean try_to_join(Cluster *clusters, guint n, OrrBdd inputs, guint64 max_size,
                            guint64 allowance)
{
    guint mark = orr_bdd_mark();
    guint64 trial = orr_bdd_begin_trial(allowance);
    Cluster all = clusters[n - 1];

    for (guint i = n - 1; i-- > 0;) {
        all.arcs = orr_bdd_exists(i == 0 ? inputs : ORR_BDD_TRUE, clusters[i].arcs, all.arcs);
        all.weight += clusters[i].weight;
        for (guint s = 0; s < N_SPENT; s++)
            all.spent[s] = orr_bdd_and(clusters[i].spent[s], all.spent[s]);
    }
    if (n == 1)
        all.arcs = orr_bdd_exists(inputs, all.arcs, ORR_BDD_TRUE);
    gboolean fits = orr_bdd_end_trial(trial) && orr_bdd_get_size(all.arcs) <= max_size;

    for (guint i = 0; fits && i < n; i++) {
        orr_bdd_hold(&clusters[i].arcs, i == 0 ? all.arcs : ORR_BDD_TRUE);
        for (guint s = 0; s < N_SPENT; s++)
            orr_bdd_hold(&clusters[i].spent[s], i == 0 ? all.spent[s] : ORR_BDD_TRUE);
    }
    if (fits)
        *clusters = all;
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    return fits;
}

static gboolean try_to_join_pair(Cluster *pair)
{
    guint64 weight = pair[0].weight + pair[1].weight;
    guint64 max_size = CLAMP(MAX_GROWTH * weight, SMALL_CLUSTER, LARGE_CLUSTER + 2 * weight);
    gboolean fits = try_to_join(pair, 2, ORR_BDD_TRUE, max_size, WORK_PER_NODE * max_size);

    pair->full |= !fits;
    return fits;
}

/* Joins clusters in pairs. Returns whether any were. */
static gboolean join_clusters(OrrRelation *self)
{
    guint n_before = self->n_clusters;

    self->n_clusters = 0;
    for (guint i = 0; i < n_before; i++) {
        Cluster *cluster = &self->clusters[i];
        if (!cluster->full && i + 1 < n_before && try_to_join_pair(cluster))
            i++;
        self->clusters[self->n_clusters++] = *cluster;
    }
    return self->n_clusters < n_before;
}

typedef enum {
    ROLE_NONE,
    ROLE_INPUT,
    ROLE_NOW,
    ROLE_NEXT,
} Role;

/* What a level is, and the last or the first cluster to mention it. */
typedef struct {
    Role role;
    guint cluster;
} Use;

static void note_copy(const OrrLevels *levels, guint slot, guint copy, guint cluster, Use *uses)
{
    for (guint bit = 0; bit < levels->n_bits[slot]; bit++)
        uses[orr_levels_get(levels, slot, bit, copy)] =
            (Use){copy == ORR_COPY_NOW ? ROLE_NOW : ROLE_NEXT, cluster};
}

static void note_read(const OrrLevels *levels, const GArray *slots, guint cluster, Use *uses)
{
    for (guint i = 0; i < slots->len; i++)
        note_copy(levels, g_array_index(slots, guint, i), ORR_COPY_NOW, cluster, uses);
}

/* A chooser comes with the turn, whose levels are the first. */
static void note_written(const OrrLevels *levels, guint slot, guint cluster, Use *uses)
{
    const OrrChooser *chooser = &levels->choosers[slot];

    note_copy(levels, slot, ORR_COPY_NEXT, cluster, uses);
    for (guint bit = 0; bit < chooser->n_bits; bit++)
        uses[chooser->first_level + bit] = (Use){ROLE_INPUT, cluster};
    for (guint level = 0; chooser->n_bits > 0 && level < levels->n_turn_levels; level++)
        uses[level] = (Use){ROLE_INPUT, cluster};
}

static void note_uses(const OrrLevels *levels, guint slot, guint cluster, Use *uses)
{
    const OrrSystem *system = levels->system;

    if (levels->choosers[slot].writers) {
        note_copy(levels, slot, ORR_COPY_NOW, cluster, uses);
        note_written(levels, slot, cluster, uses);
    }
    if (slot >= system->n_automata)
        return;
    const OrrFootprint *footprint = &levels->footprints[slot];
    note_read(levels, footprint->read, cluster, uses);
    for (guint i = 0; i < footprint->written->len; i++)
        note_written(levels, g_array_index(footprint->written, guint, i), cluster, uses);
    for (guint i = 0; i < footprint->variables->len; i++) {
        guint variable = g_array_index(footprint->variables, guint, i);
        const OrrAtom *atom = &system->variables[variable];
        if (atom->picked)
            uses[levels->input_level[variable]] = (Use){ROLE_INPUT, cluster};
        else if (!atom->test)
            note_read(levels, system->sources[atom->signal], cluster, uses);
    }
}

static void note_all_uses(const OrrRelation *self, gboolean first, Use *uses)
{
    for (guint n = 0; n < self->n_clusters; n++) {
        guint k = first ? self->n_clusters - 1 - n : n;
        for (guint i = k > 0 ? self->clusters[k - 1].end : 0; i < self->clusters[k].end; i++)
            note_uses(self->levels, self->levels->order[i], k, uses);
    }
}

/* The inputs that only a range of the clusters read. */
static OrrBdd gather_inputs(const OrrLevels *levels, const Use *firsts, const Use *lasts,
                            guint first, guint last)
{
    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint level = 0; level < levels->n_levels; level++) {
        if (firsts[level].role == ROLE_INPUT && firsts[level].cluster >= first &&
            lasts[level].cluster <= last)
            g_array_append_val(inputs, level);
    }
    return orr_bdd_gather(inputs);
}

void orr_relation_drop_inputs(OrrRelation *self, guint64 allowance)
{
    const OrrLevels *levels = self->levels;
    g_autofree Use *firsts = g_new0(Use, levels->n_levels + 1),
                   *lasts = g_new0(Use, levels->n_levels + 1);
    g_autofree guint *reach = g_new0(guint, self->n_clusters + 1);
    guint n_before = self->n_clusters;

    note_all_uses(self, TRUE, firsts);
    note_all_uses(self, FALSE, lasts);
    for (guint v = 0; v < levels->system->n_variables; v++) {
        if (levels->observed[v])
            firsts[levels->input_level[v]].role = ROLE_NONE;
    }
    for (guint level = 0; level < levels->n_levels; level++) {
        if (level < levels->n_turn_levels)
            firsts[level].role = ROLE_NONE;
        if (firsts[level].role == ROLE_INPUT)
            reach[firsts[level].cluster] = MAX(reach[firsts[level].cluster], lasts[level].cluster);
    }
    guint mark = orr_bdd_mark();
    guint64 trial = orr_bdd_begin_overriding_trial(allowance);
    self->n_clusters = 0;
    for (guint k = 0, n_tried = 0; k < n_before; k++) {
        Cluster *cluster = &self->clusters[k];
        guint last = k < n_tried ? k : MAX(k, reach[k]);
        OrrBdd inputs = gather_inputs(levels, firsts, lasts, k, last);
        guint64 size = 0;
        for (guint i = k; i <= last; i++)
            size += orr_bdd_get_size(self->clusters[i].arcs);
        if (inputs > ORR_BDD_TRUE &&
            try_to_join(cluster, last + 1 - k, inputs, MAX_DROP_GROWTH * size, allowance))
            k = last;
        n_tried = MAX(n_tried, last + 1);
        self->clusters[self->n_clusters++] = *cluster;
    }
    self->next_drop = orr_bdd_end_trial(trial) ? G_MAXUINT64 : DROP_GROWTH * self->work;
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
}

static void add_variable(OrrBdd *variables, guint level)
{
    orr_bdd_hold(variables, orr_bdd_decide(level, *variables, ORR_BDD_FALSE));
}

static void schedule(OrrRelation *self)
{
    const OrrLevels *levels = self->levels;
    g_autofree Use *uses = g_new0(Use, levels->n_levels + 1);

    for (guint level = 0; level < levels->n_turn_levels; level++)
        uses[level].role = ROLE_INPUT;
    for (guint v = 0; v < levels->system->n_variables; v++) {
        if (levels->observed[v])
            uses[levels->input_level[v]].role = ROLE_INPUT;
    }
    for (guint slot = levels->system->n_slots; slot < levels->n_slots; slot++) {
        note_copy(levels, slot, ORR_COPY_NOW, 0, uses);
        note_copy(levels, slot, ORR_COPY_NEXT, 0, uses);
    }
    note_all_uses(self, FALSE, uses);
    for (guint level = levels->n_levels; level-- > 0;) {
        Cluster *cluster = &self->clusters[uses[level].cluster];
        if (uses[level].role == ROLE_INPUT)
            add_variable(&cluster->spent[SPENT_INPUTS], level);
        if (uses[level].role == ROLE_INPUT || uses[level].role == ROLE_NOW)
            add_variable(&cluster->spent[ORR_FORWARD], level);
        if (uses[level].role == ROLE_INPUT || uses[level].role == ROLE_NEXT)
            add_variable(&cluster->spent[ORR_BACKWARD], level);
    }
}

OrrRelation *orr_relation_new(const OrrLevels *levels)
{
    g_autoptr(OrrRelation) self = g_new0(OrrRelation, 1);
    g_autoptr(GArray) now = orr_levels_dup_copy(levels, ORR_COPY_NOW);
    g_autoptr(GArray) next = orr_levels_dup_copy(levels, ORR_COPY_NEXT);
    guint mark = orr_bdd_mark();

    self->levels = levels;
    self->rules = ORR_BDD_TRUE;
    self->next_drop = FIRST_DROP;
    self->n_clusters = levels->system->n_slots;
    self->clusters = g_new0(Cluster, self->n_clusters);
    make_one_cluster_each(self);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    while (join_clusters(self))
        continue;
    schedule(self);
    self->to_next = orr_bdd_add_renaming(now, next);
    self->to_now = orr_bdd_add_renaming(next, now);
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    return orr_bdd_is_halted() ? NULL : g_steal_pointer(&self);
}

void orr_relation_free(OrrRelation *self)
{
    g_free(self->clusters);
    g_free(self);
}

void orr_relation_set_rules(OrrRelation *self, OrrBdd rules)
{
    orr_bdd_hold(&self->rules, rules);
}

OrrBdd orr_relation_step(OrrRelation *self, OrrDirection direction, OrrBdd set, OrrBdd via)
{
    if (self->work >= self->next_drop && !orr_bdd_is_halted())
        orr_relation_drop_inputs(self, self->work);

    guint mark = orr_bdd_mark();
    guint64 start = orr_bdd_get_work();
    if (direction == ORR_BACKWARD)
        set = orr_bdd_rename(set, self->to_next);
    set = orr_bdd_and(set, orr_bdd_and(via, self->rules));
    for (guint k = 0; k < self->n_clusters; k++) {
        const Cluster *cluster = &self->clusters[k];
        set = orr_bdd_sweep(mark, orr_bdd_exists(cluster->spent[direction], set, cluster->arcs));
    }
    if (direction == ORR_FORWARD)
        set = orr_bdd_rename(set, self->to_now);
    self->work += orr_bdd_get_work() - start;
    return orr_bdd_sweep(mark, set);
}

OrrBdd orr_relation_select(const OrrRelation *self, OrrBdd arcs)
{
    guint mark = orr_bdd_mark();

    for (guint k = 0; k < self->n_clusters; k++) {
        const Cluster *cluster = &self->clusters[k];
        arcs =
            orr_bdd_sweep(mark, orr_bdd_exists(cluster->spent[SPENT_INPUTS], arcs, cluster->arcs));
    }
    return arcs;
}
