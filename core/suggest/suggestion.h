/* One or two tweaks that are proved to mend a property. Immutable, and so safe on any thread. */
#pragma once

#include "core/suggest/proof.h"
#include "core/suggest/replay.h"
#include "core/suggest/tweak.h"

typedef struct {
    char *text;  /* one translated sentence, with no full stop */
    char *notes; /* further sentences: the new guard, fairness, other properties; may be empty */
    char *automaton; /* the name of the first that it changes */
    GPtrArray *tweaks;
    gboolean needs_fairness;
    double kept;  /* the share of the system's steps that remain */
    double score; /* the lower the better */
    guint64 digest;

    /* Where the failing run turns off, and a sentence on that or NULL. */
    OrrTurnOff turn_off;
    char *turn_off_text;
    OrrId turn_off_state; /* the drawn state that the automaton is in there, or ORR_NO_ID */

    GArray *incomplete; /* private: the states that get an "else" ear */
    GArray *flipped;    /* private: the properties whose expected verdict changes */
} OrrSuggestion;

/* The trial is the proved one of the tweaks, which are copied. run may be NULL. */
OrrSuggestion *orr_suggestion_new(const OrrRepairTask *task, const OrrTweak *const *tweaks,
                                  guint n_tweaks, const OrrTrial *trial, const OrrTrace *run);
OrrSuggestion *orr_suggestion_ref(const OrrSuggestion *self);
void orr_suggestion_unref(OrrSuggestion *self);

/* Whether the two are much the same to a reader, or have the same effect. */
gboolean orr_suggestion_is_like(const OrrSuggestion *self, const OrrSuggestion *other);

/* The document must have the system that the suggestion was made for. A state that would be left
 * incomplete gets an "else" ear, and each property whose verdict is overturned expects the new one.
 * Unless it is NULL, changed gains the OrrIds of the arcs and states that are new, changed or gone.
 */
void orr_suggestion_apply(const OrrSuggestion *self, OrrDocument *document, GArray *changed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSuggestion, orr_suggestion_unref)
