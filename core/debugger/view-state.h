/* Everything that the Check view shows at one moment. Read the fields directly. */
#pragma once

#include "core/debugger/player.h"

typedef struct {
    OrrScene *scene;
    OrrStateId arrival; /* the state from which a step leads to the current one, or ORR_NO_STATE */
    const OrrSentence *wait; /* that is on show and has a waiter, or NULL */
    char *headline;
    char *sentence;
    char *cause;       /* of the verdict, or of what is pointed at in the trace; or NULL */
    GArray *stack;     /* of OrrStackEntry */
    GArray *standings; /* of OrrStanding, by the rows of the player's outline; or empty */
} OrrViewState;

OrrViewState *orr_view_state_new(const OrrPlayer *player);

/* A picture of words alone, over a plain graph. */
OrrViewState *orr_view_state_new_for_words(const char *headline, const char *sentence);
void orr_view_state_free(OrrViewState *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrViewState, orr_view_state_free)
