/* Everything that the Check view shows at one moment. Read the fields directly. */
#pragma once

#include "core/timeline/player.h"

typedef struct {
    OrrScene *scene;
    OrrStateId arrival; /* the state from which a step leads to the current one, or ORR_NO_STATE */
    const OrrSentence *wait; /* that is on show and has a waiter, or NULL */
    char *headline;
    char *sentence;
    GArray *stack;     /* of OrrStackEntry */
    GArray *standings; /* of OrrStanding, by the rows of the player's outline; or empty */
} OrrPicture;

OrrPicture *orr_picture_new(const OrrPlayer *player);

/* A picture of words alone, over a plain graph. */
OrrPicture *orr_picture_new_for_words(const char *headline, const char *sentence);
void orr_picture_free(OrrPicture *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrPicture, orr_picture_free)
