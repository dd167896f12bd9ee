#include "core/check/symbolic/moves.h"

static OrrBdd implies(OrrBdd a, OrrBdd b)
{
    return orr_bdd_if(a, b, ORR_BDD_TRUE);
}

static OrrBdd encode_choice(const OrrChooser *chooser, guint choice)
{
    OrrBdd code = ORR_BDD_TRUE;

    for (guint bit = 0; bit < chooser->n_bits; bit++) {
        guint level = chooser->first_level + chooser->n_bits - 1 - bit;
        code = choice >> bit & 1 ? orr_bdd_decide(level, code, ORR_BDD_FALSE)
                                 : orr_bdd_decide(level, ORR_BDD_FALSE, code);
    }
    return code;
}

/* That a variable takes its value from the writer in that place. */
static OrrBdd encode_chosen(const OrrLevels *levels, const OrrChooser *chooser, guint place,
                            OrrTranslator *translator)
{
    guint turn =
        orr_scope_get_turn(levels->system->scope, g_array_index(chooser->writers, guint, place));
    OrrBdd choice = encode_choice(chooser, MIN(place + 1, chooser->n_choices - 1));

    return turn == ORR_NOT_FOUND
               ? choice
               : orr_bdd_and(choice,
                             orr_translator_translate(translator, levels->system->picks[turn]));
}

static OrrBdd encode_variable(const OrrLevels *levels, guint slot, OrrTranslator *translator)
{
    const OrrChooser *chooser = &levels->choosers[slot];
    OrrBdd allowed = orr_bdd_and(encode_choice(chooser, 0),
                                 orr_encode_same_local(levels, slot, ORR_COPY_NEXT, ORR_BDD_TRUE));

    for (guint place = 0; place < chooser->writers->len; place++)
        allowed = orr_bdd_or(allowed, encode_chosen(levels, chooser, place, translator));
    return allowed;
}

typedef struct {
    const OrrLevels *levels;
    OrrTranslator *translator;
    guint automaton;
    guint local;
} Standpoint;

static OrrBdd encode_shared(const Standpoint *at, guint slot, const OrrAssignment *assignment)
{
    const OrrChooser *chooser = &at->levels->choosers[slot];
    guint place = 0;

    while (g_array_index(chooser->writers, guint, place) != at->automaton)
        place++;
    OrrBdd chosen = encode_chosen(at->levels, chooser, place, at->translator);
    if (!assignment)
        return orr_bdd_not(chosen);
    return orr_bdd_minus(implies(chosen, orr_encode_assignment(at->levels, assignment)),
                         encode_choice(chooser, 0));
}

/* What a move does to one of the slots that its automaton writes. */
static OrrBdd encode_effect(const Standpoint *at, const OrrMove *move, guint slot)
{
    const OrrLevels *levels = at->levels;
    const OrrComponent *component = &levels->system->automata[at->automaton];
    const OrrAssignment *assignment = orr_assignments_find(move->assignments, slot);

    if (slot == at->automaton)
        return orr_encode_code(levels, slot, move->target, ORR_COPY_NEXT, ORR_BDD_TRUE);
    if (slot == component->age_slot)
        return move->target == at->local
                   ? orr_encode_ageing(levels, slot, component->locals[at->local].max_age)
                   : orr_encode_code(levels, slot, 0, ORR_COPY_NEXT, ORR_BDD_TRUE);
    if (levels->choosers[slot].writers)
        return encode_shared(at, slot, assignment);
    return assignment ? orr_encode_assignment(levels, assignment)
                      : orr_encode_same_local(levels, slot, ORR_COPY_NEXT, ORR_BDD_TRUE);
}

static OrrBdd encode_moves(const Standpoint *at)
{
    const OrrLocal *local = &at->levels->system->automata[at->automaton].locals[at->local];
    const GArray *written = at->levels->footprints[at->automaton].written;
    g_autofree OrrBdd *moves = g_new(OrrBdd, local->n_moves);

    for (guint m = 0; m < local->n_moves; m++) {
        moves[m] = orr_translator_translate(
            at->translator,
            orr_footprint_get_condition(&at->levels->footprints[at->automaton], &local->moves[m]));
        for (guint i = 0; i < written->len; i++)
            moves[m] = orr_bdd_and(
                moves[m], encode_effect(at, &local->moves[m], g_array_index(written, guint, i)));
    }
    return orr_bdd_join(orr_bdd_or, moves, local->n_moves);
}

OrrBdd orr_encode_part(const OrrLevels *levels, guint slot, OrrTranslator *translator)
{
    if (slot >= levels->system->n_automata)
        return levels->choosers[slot].writers ? encode_variable(levels, slot, translator)
                                              : ORR_BDD_TRUE;

    guint n_locals = levels->system->automata[slot].n_locals;
    g_autofree OrrBdd *cases = g_new(OrrBdd, n_locals);
    for (guint q = 0; q < n_locals; q++)
        cases[q] = encode_moves(&(Standpoint){levels, translator, slot, q});
    return orr_encode_cases(levels, slot, cases);
}
