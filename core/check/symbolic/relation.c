#include "core/check/symbolic/relation.h"

#include "core/check/symbolic/moves.h"

/* Fewer clusters mean fewer passes over a set, so neighbours are joined as long as the product is
 * small, or not much larger than its automata's relations side by side. */
#define SMALL_CLUSTER 2000
#define LARGE_CLUSTER 100000
#define MAX_GROWTH 32
#define WORK_PER_NODE 8

typedef struct {
    OrrBdd arcs;
    guint end;     /* its slots are those before this place in the order, and in no earlier one */
    guint weight;  /* the sizes of their relations, summed */
    gboolean full; /* it could not be joined with the next */
    OrrBdd spent_inputs; /* the inputs that no later cluster reads */
    OrrBdd spent[2];     /* with the state's variables that a step is done with, by direction */
} Cluster;

struct OrrRelation {
    const OrrLevels *levels;
    Cluster *clusters;
    guint n_clusters;
    OrrBdd rules; /* of the watcher */
    OrrRenaming to_next;
    OrrRenaming to_now;
};

static void make_one_cluster_each(OrrRelation *self)
{
    const OrrLevels *levels = self->levels;
    g_autoptr(OrrTranslator) translator = orr_translator_new(levels, TRUE);

    for (guint i = 0; i < self->n_clusters && !orr_bdd_is_halted(); i++) {
        Cluster *cluster = &self->clusters[i];
        orr_bdd_hold(&cluster->arcs, orr_encode_part(levels, levels->order[i], translator));
        cluster->end = i + 1;
        cluster->weight = orr_bdd_get_size(cluster->arcs);
    }
}

static gboolean try_to_join(Cluster *self, Cluster *next)
{
    guint64 weight = self->weight + next->weight;
    guint64 max_size = CLAMP(MAX_GROWTH * weight, SMALL_CLUSTER, LARGE_CLUSTER + 2 * weight);
    guint mark = orr_bdd_mark();
    guint64 trial = orr_bdd_begin_trial(WORK_PER_NODE * max_size);
    OrrBdd arcs = orr_bdd_and(self->arcs, next->arcs);
    gboolean fits = orr_bdd_end_trial(trial) && orr_bdd_get_size(arcs) <= max_size;

    if (fits) {
        orr_bdd_hold(&self->arcs, arcs);
        orr_bdd_hold(&next->arcs, ORR_BDD_TRUE);
        self->end = next->end;
        self->weight += next->weight;
    }
    self->full = !fits || next->full;
    orr_bdd_sweep(mark, ORR_BDD_FALSE);
    return fits;
}

/* Joins clusters in pairs. Returns whether any were. */
static gboolean join_clusters(OrrRelation *self)
{
    guint n_before = self->n_clusters;

    self->n_clusters = 0;
    for (guint i = 0; i < n_before; i++) {
        Cluster cluster = self->clusters[i];
        if (!cluster.full && i + 1 < n_before && try_to_join(&cluster, &self->clusters[i + 1]))
            i++;
        self->clusters[self->n_clusters++] = cluster;
    }
    return self->n_clusters < n_before;
}

typedef enum {
    ROLE_NONE,
    ROLE_INPUT,
    ROLE_NOW,
    ROLE_NEXT,
} Role;

/* What a level is, and the last cluster to mention it. */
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
    for (guint k = 0, i = 0; k < self->n_clusters; k++) {
        Cluster *cluster = &self->clusters[k];
        for (; i < cluster->end; i++)
            note_uses(levels, levels->order[i], k, uses);
        cluster->spent_inputs = ORR_BDD_TRUE;
        cluster->spent[ORR_FORWARD] = cluster->spent[ORR_BACKWARD] = ORR_BDD_TRUE;
    }
    for (guint level = levels->n_levels; level-- > 0;) {
        Cluster *cluster = &self->clusters[uses[level].cluster];
        if (uses[level].role == ROLE_INPUT)
            add_variable(&cluster->spent_inputs, level);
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

OrrBdd orr_relation_step(const OrrRelation *self, OrrDirection direction, OrrBdd set, OrrBdd via)
{
    guint mark = orr_bdd_mark();

    if (direction == ORR_BACKWARD)
        set = orr_bdd_rename(set, self->to_next);
    set = orr_bdd_and(set, orr_bdd_and(via, self->rules));
    for (guint k = 0; k < self->n_clusters; k++) {
        const Cluster *cluster = &self->clusters[k];
        set = orr_bdd_sweep(mark, orr_bdd_exists(cluster->spent[direction], set, cluster->arcs));
    }
    if (direction == ORR_FORWARD)
        set = orr_bdd_rename(set, self->to_now);
    return orr_bdd_sweep(mark, set);
}

OrrBdd orr_relation_select(const OrrRelation *self, OrrBdd arcs)
{
    guint mark = orr_bdd_mark();

    for (guint k = 0; k < self->n_clusters; k++) {
        const Cluster *cluster = &self->clusters[k];
        arcs = orr_bdd_sweep(mark, orr_bdd_exists(cluster->spent_inputs, arcs, cluster->arcs));
    }
    return arcs;
}
