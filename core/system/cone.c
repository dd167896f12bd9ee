#include "core/system/cone.h"

typedef struct {
    const OrrSystem *system;
    gboolean *needed;   /* for each slot, and then each signal */
    gboolean *visited;  /* for each condition */
    GArray *pending;    /* of conditions */
    GArray *automata;   /* those in the cone, in the order in which they were found */
    GPtrArray *writers; /* for each variable of the whole system, a GArray of automata */
} Finder;

static void need_slot(guint slot, gpointer data)
{
    Finder *self = data;
    const OrrSystem *system = self->system;

    if (self->needed[slot])
        return;
    self->needed[slot] = TRUE;
    if (slot < system->n_automata) {
        g_array_append_val(self->automata, slot);
        if (system->automata[slot].age_slot != ORR_NOT_FOUND)
            need_slot(system->automata[slot].age_slot, self);
    } else if (orr_system_is_shared(system, slot)) {
        const GArray *writers = self->writers->pdata[slot - system->n_automata];
        for (guint i = 0; i < writers->len; i++)
            need_slot(g_array_index(writers, guint, i), self);
    } else {
        need_slot(orr_scope_get_number(system->scope, slot)->automaton, self);
    }
}

static void need_signal(Finder *self, guint signal)
{
    const GArray *sources = self->system->sources[signal];
    gboolean *needed = &self->needed[self->system->n_slots + signal];

    for (guint i = 0; !*needed && i < sources->len; i++)
        need_slot(g_array_index(sources, guint, i), self);
    *needed = TRUE;
}

static void need_condition(Finder *self, OrrCondition condition)
{
    g_array_append_val(self->pending, condition);
    while (self->pending->len > 0) {
        condition = g_array_index(self->pending, OrrCondition, self->pending->len - 1);
        g_array_set_size(self->pending, self->pending->len - 1);
        if (condition <= ORR_ALWAYS || self->visited[condition])
            continue;
        OrrDecision decision = orr_conditions_get(self->system->conditions, condition);
        const OrrAtom *atom = &self->system->variables[decision.variable];
        self->visited[condition] = TRUE;
        if (atom->test)
            orr_formula_visit_slots(atom->test, need_slot, self);
        else if (!atom->picked)
            need_signal(self, atom->signal);
        g_array_append_val(self->pending, decision.off);
        g_array_append_val(self->pending, decision.on);
    }
}

typedef void (*MoveFunc)(Finder *self, guint automaton, const OrrMove *move);

static void visit_moves(Finder *self, guint automaton, MoveFunc visit)
{
    const OrrComponent *component = &self->system->automata[automaton];

    for (guint q = 0; q < component->n_locals; q++)
        for (guint m = 0; m < component->locals[q].n_moves; m++)
            visit(self, automaton, &component->locals[q].moves[m]);
}

static void note_writer(Finder *self, guint automaton, const OrrMove *move)
{
    for (guint i = 0; move->assignments && i < move->assignments->len; i++) {
        guint slot = g_array_index(move->assignments, OrrAssignment, i).variable->slot;
        if (orr_system_is_shared(self->system, slot))
            g_array_append_val(self->writers->pdata[slot - self->system->n_automata], automaton);
    }
}

static void need_move(Finder *self, guint automaton, const OrrMove *move)
{
    need_condition(self, move->condition);
    for (guint i = 0; move->assignments && i < move->assignments->len; i++) {
        OrrAssignment assignment = g_array_index(move->assignments, OrrAssignment, i);
        need_slot(assignment.variable->slot, self);
        orr_sum_visit_slots(assignment.value, need_slot, self);
    }
}

/* Under qsctl a step of the others hides an ear from AX and EX. The other operators come down to
 * what can be reached, to which ears make no difference. */
static gboolean sees_whole(const OrrFormula *node, OrrSemantics semantics)
{
    return node->op == ORR_OP_TERMINAL || !orr_formula_has_value(node) ||
           (semantics == ORR_SEMANTICS_QSCTL && (node->op == ORR_OP_AX || node->op == ORR_OP_EX));
}

static void need_node(Finder *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_SIGNAL)
        need_signal(self, node->index);
    else if (node->op == ORR_OP_LOCAL || node->op == ORR_OP_COMPARE)
        orr_formula_visit_slots(node, need_slot, self);
    else if (node->op == ORR_OP_AX_IN || node->op == ORR_OP_EX_IN)
        need_slot(node->index, self);
}

gboolean *orr_cone_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics)
{
    for (guint id = 0; id < query->n_nodes; id++)
        if (sees_whole(query->nodes[id], semantics))
            return NULL;

    g_autofree gboolean *visited = g_new0(gboolean, orr_conditions_get_size(system->conditions));
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    g_autoptr(GArray) automata = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GPtrArray) writers = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Finder finder = {system,   g_new0(gboolean, system->n_slots + system->n_signals),
                     visited,  pending,
                     automata, writers};

    while (writers->len < orr_scope_get_drawn(system->scope)->variables->len)
        g_ptr_array_add(writers, g_array_new(FALSE, FALSE, sizeof(guint)));
    for (guint a = 0; writers->len > 0 && a < system->n_automata; a++)
        visit_moves(&finder, a, note_writer);
    for (guint id = 0; id < query->n_nodes; id++)
        need_node(&finder, query->nodes[id]);
    for (guint i = 0; semantics != ORR_SEMANTICS_QSCTL && i < system->n_assumptions; i++)
        need_condition(&finder, system->assumptions[i].condition);
    for (guint i = 0; i < automata->len; i++)
        visit_moves(&finder, g_array_index(automata, guint, i), need_move);
    return finder.needed;
}

static OrrLocal *dup_still_locals(const OrrComponent *component)
{
    static const OrrFormula always = {.op = ORR_OP_ELSE};
    OrrLocal *locals = g_memdup2(component->locals, component->n_locals * sizeof(OrrLocal));

    for (guint q = 0; q < component->n_locals; q++) {
        locals[q].n_arcs = locals[q].n_moves = locals[q].max_age = 1;
        locals[q].arcs =
            g_memdup2(&(OrrLocalArc){ORR_NO_ID, q, &always, ORR_ALWAYS}, sizeof(OrrLocalArc));
        locals[q].moves = g_memdup2(&(OrrMove){q, ORR_ALWAYS, ORR_ALWAYS}, sizeof(OrrMove));
    }
    return locals;
}

OrrSystem *orr_system_new_within_cone(const OrrSystem *whole, const gboolean *cone)
{
    OrrSystem *self = g_atomic_rc_box_dup(sizeof *whole, (OrrSystem *)whole);

    self->whole = orr_system_ref(whole);
    self->automata = g_memdup2(whole->automata, whole->n_automata * sizeof(OrrComponent));
    for (guint a = 0; a < whole->n_automata; a++)
        if (!cone[a])
            self->automata[a].locals = dup_still_locals(&whole->automata[a]);
    return self;
}
