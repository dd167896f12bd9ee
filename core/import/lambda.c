#include "core/import/lambda.h"

/* Arcs looked at, which a long chain of lambda arcs makes quadratic. */
#define MAX_WORK ((gsize)10 * ORR_MAX_WORD_ARCS)

typedef struct {
    OrrWordMachine *machine;
    const GPtrArray *arcs;
    guint *seen; /* for each state, 1 + the last state whose closure held it */
    GArray *closure;
    gsize work;
} Remover;

static void mark_omitted(OrrWordMachine *machine, const GPtrArray *arcs)
{
    for (int by_lambda = TRUE; by_lambda >= FALSE; by_lambda--) {
        for (guint i = 0; i < arcs->len; i++) {
            const GArray *leaving = arcs->pdata[i];
            for (guint j = 0; j < leaving->len; j++) {
                const OrrWordArc *arc = &g_array_index(leaving, OrrWordArc, j);
                if ((arc->symbol == ORR_LAMBDA) == by_lambda)
                    orr_machine_get_state(machine->machine, arc->to)->omitted =
                        by_lambda && arc->to != i && arc->to != machine->machine->initial;
            }
        }
    }
}

static void visit(Remover *self, guint origin, guint state)
{
    if (self->seen[state] != origin + 1)
        g_array_append_val(self->closure, state);
    self->seen[state] = origin + 1;
}

static void close_state(Remover *self, guint origin, GArray *gained)
{
    g_array_set_size(self->closure, 0);
    visit(self, origin, origin);
    for (guint i = 0; i < self->closure->len; i++) {
        guint state = g_array_index(self->closure, guint, i);
        const GArray *leaving = self->arcs->pdata[state];
        if (orr_word_machine_get_state(self->machine, state)->accepting)
            orr_word_machine_get_state(self->machine, origin)->accepting = TRUE;
        for (guint j = 0; j < leaving->len; j++) {
            const OrrWordArc *arc = &g_array_index(leaving, OrrWordArc, j);
            if (arc->symbol == ORR_LAMBDA)
                visit(self, origin, arc->to);
            else
                g_array_append_vals(gained, arc, 1);
        }
        self->work += leaving->len;
    }
}

gboolean orr_lambda_remove(OrrWordMachine *machine, GPtrArray *arcs)
{
    g_autofree guint *seen = g_new0(guint, arcs->len + 1);
    g_autoptr(GArray) closure = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Remover self = {machine, arcs, seen, closure};
    gsize n_arcs = 0;

    mark_omitted(machine, arcs);
    for (guint i = 0; i < arcs->len; i++) {
        GArray *gained = g_array_new(FALSE, FALSE, sizeof(OrrWordArc));
        g_ptr_array_add(results, gained);
        if (!orr_machine_get_state(machine->machine, i)->omitted)
            close_state(&self, i, gained);
        n_arcs += gained->len;
        if (n_arcs > ORR_MAX_WORD_ARCS || self.work > MAX_WORK)
            return FALSE;
    }
    g_ptr_array_set_size(arcs, 0);
    g_ptr_array_extend_and_steal(arcs, g_steal_pointer(&results));
    return TRUE;
}
