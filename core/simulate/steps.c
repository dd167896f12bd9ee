#include "core/simulate/steps.h"

static gboolean has_target(const OrrAlternatives *options, guint target)
{
    for (guint i = 0; i < options->n_targets; i++) {
        if (options->targets[i] == target)
            return TRUE;
    }
    return FALSE;
}

OrrSteps *orr_steps_new(const OrrSystem *system, const guint *locals, const gboolean *picked)
{
    OrrSteps *self = g_new(OrrSteps, 1);
    *self = (OrrSteps){system->n_automata, g_new0(OrrAlternatives, system->n_automata), 1};

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[locals[a]];
        OrrAlternatives *options = &self->options[a];
        options->targets = g_new(guint, local->n_moves);
        for (guint i = 0; i < local->n_moves; i++) {
            OrrLocalArc whole = {.condition = local->moves[i].condition};
            if (orr_system_is_enabled(system, &whole, locals, picked))
                options->targets[options->n_targets++] = local->moves[i].target;
        }
        g_assert(options->n_targets > 0);
        self->count *= options->n_targets;
    }
    return self;
}

void orr_steps_free(OrrSteps *self)
{
    for (guint a = 0; a < self->n_automata; a++)
        g_free(self->options[a].targets);
    g_free(self->options);
    g_free(self);
}

void orr_steps_get(const OrrSteps *self, guint index, guint *targets)
{
    for (guint a = self->n_automata; a-- > 0;) {
        const OrrAlternatives *options = &self->options[a];
        targets[a] = options->targets[index % options->n_targets];
        index /= options->n_targets;
    }
}

gboolean orr_steps_contain(const OrrSteps *self, const guint *targets)
{
    for (guint a = 0; a < self->n_automata; a++) {
        if (!has_target(&self->options[a], targets[a]))
            return FALSE;
    }
    return TRUE;
}

/* Follows a condition along all the ways that the inputs leave open in a global state. Returns
 * whether one of them makes it true. */
static gboolean survey(const OrrSystem *system, const guint *locals, OrrCondition condition,
                       gboolean *read)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    gboolean possible = FALSE;

    g_array_append_val(open, condition);
    for (guint i = 0; i < open->len; i++) {
        condition = g_array_index(open, OrrCondition, i);
        possible |= condition == ORR_ALWAYS;
        if (condition <= ORR_ALWAYS || !g_hash_table_add(seen, GUINT_TO_POINTER(condition)))
            continue;
        OrrDecision decision = orr_conditions_get(system->conditions, condition);
        OrrAtom variable = system->variables[decision.variable];
        gboolean emitted = orr_system_emits(system, locals, variable.signal);
        if (variable.picked && !emitted && read)
            read[variable.signal] = TRUE;
        if (variable.picked || emitted)
            g_array_append_val(open, decision.on);
        if (!emitted)
            g_array_append_val(open, decision.off);
    }
    return possible;
}

gboolean orr_steps_survey(const OrrSystem *system, const guint *locals, gboolean *read)
{
    gboolean can_move = FALSE;

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[locals[a]];
        for (guint i = 0; i < local->n_moves; i++) {
            if (survey(system, locals, local->moves[i].condition, read))
                can_move |= local->moves[i].target != locals[a];
        }
    }
    return can_move;
}
