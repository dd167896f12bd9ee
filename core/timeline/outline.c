#include "core/timeline/outline.h"

#include "core/explain/formula-text.h"
#include "core/timeline/recording.h"

#include <glib/gi18n.h>

#define MAX_ROWS 200

typedef struct {
    GArray *rows;
    OrrSemantics semantics;
    GHashTable *listed; /* nodes, since a named set is one node however often it is used */
} Outliner;

/* The formula that picks the members of a set, if there is one and it is worth rows of its own. */
static const OrrFormula *find_criterion(const OrrFormula *set)
{
    while (set->op == ORR_OP_NAMED)
        set = set->inner;
    return set->op == ORR_OP_WHERE && !orr_formula_is(set->operands[0], ORR_KIND_ATOM)
               ? set->operands[0]
               : NULL;
}

static void add_row(Outliner *self, const OrrFormula *node, guint depth, char *label)
{
    OrrOutlineRow row = {node, depth, label};

    g_array_append_val(self->rows, row);
}

static void add_rows(Outliner *self, const OrrFormula *node, guint depth)
{
    OrrRule rule;

    if (self->rows->len >= MAX_ROWS || !g_hash_table_add(self->listed, (gpointer)node))
        return;
    add_row(self, node, depth, orr_formula_text_dup_label(node));
    for (guint i = 0; i < node->n_operands; i++) {
        const OrrFormula *operand = node->operands[i];

        if (!orr_formula_has_value(operand))
            operand = find_criterion(operand);
        if (operand)
            add_rows(self, operand, depth + 1);
    }
    if (node->op == ORR_OP_DEFINED)
        add_rows(self, node->inner, depth + 1);
    if (node->inner && orr_rule_init(&rule, node, self->semantics) && !rule.cycles)
        add_row(self, node->inner, depth + 1, orr_formula_text_dup_formula(node->inner));
}

static void row_clear(gpointer data)
{
    g_free(((OrrOutlineRow *)data)->label);
}

GArray *orr_outline_new(const OrrFormula *root, OrrSemantics semantics)
{
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    Outliner outliner = {g_array_new(FALSE, FALSE, sizeof(OrrOutlineRow)), semantics, listed};

    g_array_set_clear_func(outliner.rows, row_clear);
    add_rows(&outliner, root, 0);
    return outliner.rows;
}

/* From when on the calls of a call's operands are about the state at hand. */
static guint get_horizon(const OrrCall *call, guint time)
{
    const OrrVisit *visit;

    if (call->kind != ORR_CALL_EVALUATED)
        return ORR_NOT_YET;
    if (!call->sweep)
        return call->begun;
    visit = orr_sweep_find_visit(call->sweep, time);
    if (visit)
        return visit->begun;
    return orr_formula_is_quantifier(call->node) ? call->begun : ORR_NOT_YET;
}

static OrrStanding get_standing(const OrrCall *call, guint time)
{
    OrrStanding standing = {.value = call->value, .state = call->state, .sphere = ORR_NO_SPHERE};

    if (call->kind == ORR_CALL_SKIPPED)
        standing.kind = ORR_STANDING_SKIPPED;
    else if (call->kind == ORR_CALL_REMEMBERED)
        standing.kind = ORR_STANDING_REMEMBERED;
    else
        standing.kind = call->ended <= time ? ORR_STANDING_DECIDED : ORR_STANDING_OPEN;
    if (standing.kind == ORR_STANDING_OPEN && call->sweep)
        standing.sphere = (int)orr_sweep_count_spheres(call->sweep, time) - 1;
    return standing;
}

GArray *orr_timeline_dup_standings(const OrrTimeline *self, guint position, const GArray *outline)
{
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    const OrrCall *running = orr_timeline_get_call(self, moment->call);
    GArray *standings = g_array_new(FALSE, FALSE, sizeof(OrrStanding));
    g_autofree guint *horizons = g_new0(guint, outline->len + 1); /* by depth */

    if (moment->kind == ORR_MOMENT_DESCENT)
        running = orr_timeline_get_call(self, running->parent);
    for (guint i = 0; i < outline->len; i++) {
        const OrrOutlineRow *row = &g_array_index(outline, OrrOutlineRow, i);
        const OrrCall *call = orr_timeline_find_call(self, row->node, moment->time);
        OrrStanding standing = {.state = ORR_NO_STATE, .sphere = ORR_NO_SPHERE};

        horizons[row->depth + 1] = ORR_NOT_YET;
        if (call && call->begun >= horizons[row->depth]) {
            standing = get_standing(call, moment->time);
            standing.running = call == running && moment->kind != ORR_MOMENT_VERDICT;
            if (!self->cut || moment->kind != ORR_MOMENT_VERDICT)
                horizons[row->depth + 1] = get_horizon(call, moment->time);
        }
        g_array_append_val(standings, standing);
    }
    return standings;
}

GArray *orr_timeline_dup_stack(const OrrTimeline *self, guint position)
{
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    GArray *stack = g_array_new(FALSE, FALSE, sizeof(OrrStackEntry));

    for (const OrrSweep *sweep = moment->sweep; sweep; sweep = sweep->outer) {
        const OrrCall *call = orr_timeline_get_call(self, sweep->call);
        const OrrVisit *visit = orr_sweep_find_visit(sweep, moment->time);
        OrrStackEntry entry = {call->node, call->state, ORR_NO_STATE};

        /* The verdict is about the last binding only if that one decided it. */
        if (visit && orr_formula_is_quantifier(call->node) &&
            (moment->kind != ORR_MOMENT_VERDICT || visit->outcome == ORR_OUTCOME_HIT))
            entry.bound = orr_sweep_get_member(sweep, visit->member)->state;
        g_array_prepend_val(stack, entry);
    }
    return stack;
}

const OrrStackEntry *orr_stack_get_search(const GArray *stack)
{
    for (guint i = stack->len; i-- > 0;) {
        const OrrStackEntry *entry = &g_array_index(stack, OrrStackEntry, i);

        if (!orr_formula_is_quantifier(entry->node))
            return entry;
    }
    return NULL;
}

char *orr_stack_entry_dup_label(const OrrGraph *graph, const OrrStackEntry *entry)
{
    gboolean bound = entry->bound != ORR_NO_STATE;
    g_autofree char *state = orr_phrase_dup_state(graph, bound ? entry->bound : entry->origin);
    g_autofree char *label = orr_formula_text_dup_label(entry->node);

    if (bound)
        return g_strdup_printf("%s%s = %s", entry->node->op == ORR_OP_FORALL ? "∀" : "∃",
                               entry->node->name, state);
    if (orr_formula_is_quantifier(entry->node))
        return g_steal_pointer(&label);
    /* Translators: a formula, and the state that its search starts from. */
    return g_strdup_printf(_("%s at %s"), label, state);
}
