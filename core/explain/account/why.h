/* What why.c shares with cause.c. Each text is of what leads on from a step. */
#pragma once

#include "core/explain/account/fact-text.h"

/* So many moves or waits are told at once. */
#define ORR_MAX_TOLD 2

/* To how many other local states an automaton can go. */
guint orr_instant_count_exits(const OrrInstant *instant, guint automaton);

char *orr_account_dup_move(const OrrAccount *self, guint automaton, guint step);

/* If always, the step stands for all in which the automaton has its turn. */
char *orr_account_dup_stay(const OrrAccount *self, guint automaton, guint step, gboolean always);

/* Whichever of the two applies. */
char *orr_account_dup_departure(const OrrAccount *self, guint automaton, guint step);

char *orr_account_dup_loss(const OrrAccount *self, const OrrMessage *message);

/* Appends a sentence to others, and takes it. */
void orr_text_say(GString *text, char *sentence);

static inline const char *orr_account_get_name(const OrrAccount *self, guint automaton)
{
    return self->trace->system->automata[automaton].name;
}
