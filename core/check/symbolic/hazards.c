#include "core/check/symbolic/hazards.h"

#include "core/base/numbers.h"
#include "core/check/symbolic/encoding.h"

typedef struct {
    const OrrLevels *levels;
    OrrTranslator *translator;
    OrrBdd of_step; /* the variables of the inputs and of the next state */
} Encoder;

static OrrBdd gather_step(const OrrLevels *levels)
{
    g_autoptr(GArray) all = orr_levels_dup_copy(levels, ORR_COPY_NEXT);

    for (guint variable = 0; variable < levels->system->n_variables; variable++) {
        if (levels->input_level[variable] != ORR_NOT_FOUND)
            g_array_append_val(all, levels->input_level[variable]);
    }
    g_array_sort(all, orr_compare_numbers);
    return orr_bdd_gather(all);
}

static OrrBdd encode_enabled(const Encoder *self, const OrrWriter *writer)
{
    return orr_bdd_and(orr_encode_local(self->levels, writer->automaton, writer->local),
                       orr_translator_translate(self->translator, writer->move->possible));
}

static OrrBdd encode_beyond(const Encoder *self, OrrSum *value, OrrComparator comparator,
                            gint64 bound)
{
    OrrSum number = {
        .op = ORR_SUM_NUMBER, .value = bound, .constant = TRUE, .lowest = bound, .highest = bound};
    OrrFormula test = {.op = ORR_OP_COMPARE, .sums = {value, &number}, .comparator = comparator};

    return orr_encode_test(self->levels, &test);
}

static OrrBdd encode_overflow(const Encoder *self, const OrrWriter *writer)
{
    const OrrAssignment *assignment = writer->assignment;
    OrrBdd beyond = orr_bdd_or(
        encode_beyond(self, assignment->value, ORR_COMPARATOR_LESS, assignment->variable->lowest),
        encode_beyond(self, assignment->value, ORR_COMPARATOR_GREATER,
                      assignment->variable->highest));

    return orr_bdd_exists(self->of_step, encode_enabled(self, writer), beyond);
}

/* Goes through n writers of one slot in one direction, and holds each against the values that the
 * automata before it offer. */
static OrrBdd encode_conflicts(const Encoder *self, const OrrWriter *writers, guint n,
                               gboolean backwards)
{
    OrrBdd states = ORR_BDD_FALSE, by_others = ORR_BDD_FALSE, by_all = ORR_BDD_FALSE;

    for (guint i = 0, automaton = ORR_NOT_FOUND; i < n && !orr_bdd_is_halted(); i++) {
        const OrrWriter *writer = &writers[backwards ? n - 1 - i : i];
        OrrBdd enabled = encode_enabled(self, writer),
               own = orr_encode_assignment(self->levels, writer->assignment);
        if (writer->automaton != automaton)
            by_others = by_all;
        automaton = writer->automaton;
        if (writer->suspect[ORR_HAZARD_CONFLICT])
            states = orr_bdd_or(
                states, orr_bdd_exists(self->of_step, by_others, orr_bdd_minus(enabled, own)));
        by_all = orr_bdd_or(by_all, orr_bdd_and(enabled, own));
    }
    return states;
}

static OrrBdd encode_hazards(const OrrLevels *levels, const GArray *writers)
{
    g_autoptr(OrrTranslator) translator = orr_translator_new(levels, TRUE);
    Encoder self = {levels, translator, gather_step(levels)};
    OrrBdd states = ORR_BDD_FALSE;

    for (guint i = 0, end = 0; i < writers->len && !orr_bdd_is_halted(); i++) {
        const OrrWriter *writer = &g_array_index(writers, OrrWriter, i);
        if (writer->suspect[ORR_HAZARD_OVERFLOW])
            states = orr_bdd_or(states, encode_overflow(&self, writer));
        if (i < end || !orr_system_is_shared(levels->system, writer->assignment->variable->slot))
            continue;
        end = orr_writers_find_end(writers, i);
        states = orr_bdd_or(states, encode_conflicts(&self, writer, end - i, FALSE));
        states = orr_bdd_or(states, encode_conflicts(&self, writer, end - i, TRUE));
    }
    return states;
}

void orr_space_find_hazard(OrrSpace *self, OrrSpheres *spheres, const GArray *writers, GArray *path)
{
    orr_lease_enter(self->lease);
    guint mark = orr_bdd_mark();
    OrrBdd states = orr_bdd_sweep(mark, encode_hazards(self->levels, writers));

    if (states != ORR_BDD_FALSE &&
        orr_spheres_run(spheres, self, (OrrErrand){self->initial, {states, ORR_BDD_TRUE}}))
        orr_spheres_trace(spheres, self, path);
    orr_lease_leave(self->lease);
}
