#include "core/explain/number-text.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

const char *orr_number_text_get_name(const OrrSystem *system, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(system->scope, slot);

    if (!number->variable || number->automaton == ORR_NOT_FOUND)
        return number->name;
    for (guint other = system->n_automata; other < system->n_slots; other++) {
        const OrrVariable *variable = orr_scope_get_number(system->scope, other)->variable;

        if (other != slot && variable && g_str_equal(variable->name, number->variable->name))
            return number->name;
    }
    return number->variable->name;
}

char *orr_number_text_dup_value(const OrrSystem *system, guint slot, guint value)
{
    return g_strdup_printf("%" G_GINT64_FORMAT,
                           orr_scope_get_number(system->scope, slot)->from + value);
}

char *orr_number_text_dup_duration(guint n_steps)
{
    return g_strdup_printf(ngettext("for %u step", "for %u steps", n_steps), n_steps);
}

char *orr_number_text_dup_clause(const OrrSystem *system, const guint *slots, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(system->scope, slot);

    if (number->variable) {
        g_autofree char *value = orr_number_text_dup_value(system, slot, slots[slot]);

        return g_strconcat(orr_number_text_get_name(system, slot), " = ", value, NULL);
    }

    const OrrComponent *automaton = &system->automata[number->automaton];
    g_autofree char *duration = orr_number_text_dup_duration(slots[slot] + 1);
    /* Translators: a clause; {duration} is such as "for 3 steps". */
    return orr_phrase_fill(
        _("{automaton} has been in {local} {duration}"), "automaton", automaton->name, "local",
        automaton->locals[slots[number->automaton]].name, "duration", duration, NULL);
}

/* The guard may give the number of steps only by a constant's name. */
static char *dup_early_timer(const OrrSystem *system, const guint *slots, const OrrFormula *timer)
{
    guint index = orr_scope_get_number(system->scope, timer->sums[0]->slot)->automaton;
    const OrrComponent *automaton = &system->automata[index];
    guint n_steps = (guint)orr_sum_evaluate(timer->sums[1], slots);

    /* Translators: a clause about an automaton, its state and a timer. */
    return g_strdup_printf(ngettext("%1$s has been in %2$s for only %3$u of %4$u step",
                                    "%1$s has been in %2$s for only %3$u of %4$u steps", n_steps),
                           automaton->name, automaton->locals[slots[index]].name,
                           (guint)orr_sum_evaluate(timer->sums[0], slots), n_steps);
}

char *orr_number_text_dup_clauses(const OrrSystem *system, const guint *slots,
                                  const OrrFormula *comparison)
{
    g_autoptr(GArray) read = orr_formula_dup_slots(comparison);
    g_autoptr(GPtrArray) clauses = g_ptr_array_new_with_free_func(g_free);

    if (orr_formula_is_timer(comparison, system->scope) && !orr_formula_test(comparison, slots))
        return dup_early_timer(system, slots, comparison);
    for (guint i = 0; i < read->len; i++)
        g_ptr_array_add(clauses,
                        orr_number_text_dup_clause(system, slots, g_array_index(read, guint, i)));
    return orr_phrase_dup_list(clauses, clauses->len);
}

char *orr_number_text_dup_changes(const OrrInstant *instant, const OrrLocalArc *arc)
{
    g_autoptr(GPtrArray) clauses = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; arc->assignments && i < arc->assignments->len; i++) {
        guint slot = g_array_index(arc->assignments, OrrAssignment, i).variable->slot;

        if (orr_instant_assigns(instant, arc, slot))
            g_ptr_array_add(clauses,
                            orr_number_text_dup_clause(instant->system, instant->next, slot));
    }
    return clauses->len > 0 ? orr_phrase_dup_list(clauses, clauses->len) : NULL;
}

/* Gives the clauses of the other variables that an assignment reads, or NULL. */
static char *dup_operands(const OrrInstant *instant, const OrrAssignment *assignment)
{
    g_autoptr(GArray) read = orr_sum_dup_slots(assignment->value);
    g_autoptr(GPtrArray) clauses = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < read->len; i++)
        if (g_array_index(read, guint, i) != assignment->variable->slot)
            g_ptr_array_add(clauses, orr_number_text_dup_clause(instant->system, instant->slots,
                                                                g_array_index(read, guint, i)));
    return clauses->len > 0 ? orr_phrase_dup_list(clauses, clauses->len) : NULL;
}

char *orr_number_text_dup_assignments(const OrrInstant *instant, const OrrLocalArc *arc)
{
    g_autoptr(GPtrArray) clauses = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; arc->assignments && i < arc->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(arc->assignments, OrrAssignment, i);
        guint slot = assignment->variable->slot;
        g_autofree char *result = orr_number_text_dup_clause(instant->system, instant->next, slot);
        g_autofree char *operands = dup_operands(instant, assignment);

        if (operands && orr_assignment_evaluate(assignment, instant->slots) == instant->next[slot])
            /* Translators: follows "It sets"; each part is such as "n = 2". */
            g_ptr_array_add(clauses, orr_phrase_fill(_("{result} from {operands}"), "result",
                                                     result, "operands", operands, NULL));
        else if (orr_instant_assigns(instant, arc, slot))
            g_ptr_array_add(clauses, g_steal_pointer(&result));
    }
    return clauses->len > 0 ? orr_phrase_dup_list(clauses, clauses->len) : NULL;
}
