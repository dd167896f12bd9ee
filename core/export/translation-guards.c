/* Guards and conditions as another checker's expressions. */
#include "core/export/translation.h"

#include "core/formats/decode.h"

static gboolean has_room(OrrTranslation *self, const GString *out)
{
    self->overgrown |= out->len > ORR_MAX_FILE_SIZE;
    return !self->overgrown;
}

static void append_own_guard(OrrTranslation *self, GString *out, const OrrLocal *local,
                             const OrrLocalArc *arc)
{
    if (arc->guard->op != ORR_OP_ELSE) {
        orr_translation_append_formula(self, out, arc->guard, TRUE);
        return;
    }
    guint n_others = 0;
    for (guint i = 0; i < local->n_arcs && has_room(self, out); i++) {
        if (local->arcs[i].guard->op == ORR_OP_ELSE)
            continue;
        g_string_append(out, n_others++ == 0 ? "!(" : self->dialect->or_sign);
        orr_translation_append_formula(self, out, local->arcs[i].guard, TRUE);
    }
    g_string_append(out, n_others > 0 ? ")" : self->dialect->truth[TRUE]);
}

void orr_translation_append_guard(OrrTranslation *self, GString *out, guint automaton,
                                  const OrrLocal *local, const OrrLocalArc *arc)
{
    guint turn = orr_scope_get_turn(self->system->scope, automaton);

    if (turn != ORR_NOT_FOUND)
        g_string_append_printf(out, "%s%s%s", arc->waits ? "!" : "", self->signals[turn].picked,
                               arc->waits ? "" : self->dialect->and_sign);
    if (!arc->waits)
        append_own_guard(self, out, local, arc);
}

/* Only Promela, where a group is a number, is given conditions on the bits of one. */
static void append_literal(OrrTranslation *self, GString *out, guint variable, gboolean value)
{
    const OrrAtom *meaning = &self->system->variables[variable];

    g_string_append(out, value ? "" : "!");
    if (meaning->test) {
        orr_translation_append_formula(self, out, meaning->test, FALSE);
    } else if (meaning->group != ORR_NOT_FOUND) {
        g_string_append_printf(out, "(%s & %u)", self->groups[meaning->group], 1u << meaning->bit);
    } else {
        OrrSignalNames *names = &self->signals[meaning->signal];
        names->is_read |= meaning->picked;
        g_string_append(out, meaning->picked ? names->picked : names->emitted);
    }
}

/* What is still to be written of a condition, which may be deeper than the C stack. */
typedef struct {
    enum {
        PIECE_WHOLE,
        PIECE_OFF_BRANCH,
        PIECE_BRACKET
    } kind;
    OrrCondition condition;
} Piece;

static void open_bracket(GString *out, GArray *pending)
{
    g_string_append_c(out, '(');
    g_array_append_val(pending, ((Piece){PIECE_BRACKET}));
}

/* Begins "(literal sign rest)". */
static void begin_branch(OrrTranslation *self, GString *out, GArray *pending, guint variable,
                         gboolean value, const char *sign, OrrCondition rest)
{
    open_bracket(out, pending);
    append_literal(self, out, variable, value);
    g_string_append(out, sign);
    g_array_append_val(pending, ((Piece){PIECE_WHOLE, rest}));
}

static void begin_decision(OrrTranslation *self, GString *out, GArray *pending,
                           OrrCondition condition, OrrDecision node)
{
    const OrrDialect *dialect = self->dialect;
    gboolean on_is_open = node.on > ORR_ALWAYS;
    OrrCondition lesser = MIN(node.on, node.off);
    OrrCondition greater = MAX(node.on, node.off);
    if (greater == ORR_ALWAYS) {
        append_literal(self, out, node.variable, node.on == ORR_ALWAYS);
    } else if (lesser == ORR_NEVER) {
        begin_branch(self, out, pending, node.variable, on_is_open, dialect->and_sign, greater);
    } else if (lesser == ORR_ALWAYS) {
        begin_branch(self, out, pending, node.variable, !on_is_open, dialect->or_sign, greater);
    } else {
        open_bracket(out, pending);
        g_array_append_val(pending, ((Piece){PIECE_OFF_BRANCH, condition}));
        begin_branch(self, out, pending, node.variable, TRUE, dialect->and_sign, node.on);
    }
}

void orr_translation_append_condition(OrrTranslation *self, GString *out,
                                      const OrrConditions *conditions, OrrCondition condition)
{
    const OrrDialect *dialect = self->dialect;
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_append_val(pending, ((Piece){PIECE_WHOLE, condition}));
    while (pending->len > 0 && has_room(self, out)) {
        Piece piece = g_array_index(pending, Piece, pending->len - 1);
        OrrDecision node = orr_conditions_get(conditions, piece.condition);
        g_array_set_size(pending, pending->len - 1);
        if (piece.kind == PIECE_BRACKET) {
            g_string_append_c(out, ')');
        } else if (piece.kind == PIECE_OFF_BRANCH) {
            g_string_append(out, dialect->or_sign);
            begin_branch(self, out, pending, node.variable, FALSE, dialect->and_sign, node.off);
        } else if (piece.condition <= ORR_ALWAYS) {
            g_string_append(out, dialect->truth[piece.condition == ORR_ALWAYS]);
        } else {
            begin_decision(self, out, pending, piece.condition, node);
        }
    }
}

static OrrCondition find_staying(const OrrSystem *system, OrrConditions *conditions,
                                 const OrrComponent *automaton, guint index)
{
    const OrrLocal *local = &automaton->locals[index];
    OrrCondition leaving = ORR_NEVER;
    for (guint i = 0; i < local->n_moves; i++)
        if (local->moves[i].target != index)
            leaving = orr_conditions_or(
                conditions, leaving,
                orr_system_leave_inputs_open(system, conditions, local->moves[i].possible));
    return orr_conditions_not(conditions, leaving);
}

/* Appends, each after "and", that the age has stopped and that no ear changes a variable. */
static void append_unchanged(OrrTranslation *self, GString *out, OrrConditions *conditions,
                             guint automaton, guint index)
{
    const OrrComponent *component = &self->system->automata[automaton];
    const OrrLocal *local = &component->locals[index];
    const OrrDialect *dialect = self->dialect;

    if (component->age_slot != ORR_NOT_FOUND) {
        g_string_append(out, dialect->and_sign);
        orr_translation_append_at(self, out, component->age_slot, local->max_age - 1);
    }
    for (const OrrMove *move = local->moves; move < local->moves + local->n_moves; move++) {
        for (guint i = 0; move->target == index && move->assignments && i < move->assignments->len;
             i++) {
            const OrrAssignment *assignment = &g_array_index(move->assignments, OrrAssignment, i);
            OrrCondition enabled =
                orr_system_leave_inputs_open(self->system, conditions, move->possible);
            g_string_append_printf(out, "%s(", dialect->and_sign);
            orr_translation_append_condition(self, out, conditions,
                                             orr_conditions_not(conditions, enabled));
            g_string_append_printf(out, "%s%s%s", dialect->or_sign,
                                   self->slots[assignment->variable->slot], dialect->equals_sign);
            orr_translation_append_assigned(self, out, assignment);
            g_string_append_c(out, ')');
        }
    }
}

void orr_translation_append_terminal(OrrTranslation *self, GString *out)
{
    const OrrSystem *system = self->system;
    const OrrDialect *dialect = self->dialect;
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(OrrConditions) conditions = orr_conditions_copy(system->conditions, budget);
    for (guint a = 0; a < system->n_automata; a++) {
        g_string_append(out, a > 0 ? dialect->and_sign : "");
        guint n_terms = 0;
        for (guint i = 0; i < system->automata[a].n_locals; i++) {
            OrrCondition staying = find_staying(system, conditions, &system->automata[a], i);
            if (staying == ORR_NEVER)
                continue;
            g_string_append(out, n_terms++ == 0 ? "(" : dialect->or_sign);
            orr_translation_append_at(self, out, a, i);
            if (staying != ORR_ALWAYS) {
                g_string_append(out, dialect->and_sign);
                orr_translation_append_condition(self, out, conditions, staying);
            }
            append_unchanged(self, out, conditions, a, i);
        }
        g_string_append(out, n_terms > 0 ? ")" : dialect->truth[FALSE]);
    }
    self->overgrown |= orr_budget_get_stop(budget) != ORR_STOP_NONE;
}
