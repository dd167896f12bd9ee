/* One small edit of a drawn automaton, as a person would make it. Immutable once it is listed. */
#pragma once

#include "core/document/document.h"

typedef enum {
    /* Of an arc. For the first four, text is its new guard. */
    ORR_TWEAK_GUARD,
    ORR_TWEAK_WAIT,       /* for condition, on the only way out of a state */
    ORR_TWEAK_STRENGTHEN, /* by condition */
    ORR_TWEAK_WEAKEN,     /* likewise */
    ORR_TWEAK_ASSIGN,     /* text is its new assignments, or NULL */
    ORR_TWEAK_RETARGET,
    ORR_TWEAK_REMOVE_ARC,

    /* Of a state. */
    ORR_TWEAK_ADD_ARC, /* text is the guard */
    ORR_TWEAK_EMIT,    /* text is the signal; likewise the next two */
    ORR_TWEAK_HOLD,    /* emit what the state before does */
    ORR_TWEAK_SILENCE,
} OrrTweakKind;

typedef struct {
    OrrTweakKind kind;
    guint cost;   /* how far-fetched it is: about 10 for the plainest */
    OrrId state;  /* that emits, or that the arc leaves */
    OrrId arc;    /* or ORR_NO_ID */
    OrrId target; /* of an arc that is added or retargeted */
    const char *text;
    const char *condition;
} OrrTweak;

/* The copy has texts of its own. */
OrrTweak *orr_tweak_copy(const OrrTweak *self);
void orr_tweak_free(OrrTweak *self);

/* The arc that it changes, or else the state. */
OrrId orr_tweak_get_subject(const OrrTweak *self);
gboolean orr_tweak_sets_guard(const OrrTweak *self);

/* The document must have the elements that the tweak was made for. Returns the arc or the state
 * that is new, changed or gone. */
OrrId orr_tweak_apply(const OrrTweak *self, OrrDocument *document);

/* Gives a translated clause such as "keep CLIENT in req until resp comes". */
char *orr_tweak_dup_clause(const OrrTweak *self, const OrrDocument *before);

/* Gives a sentence with the new guard if the clause does not spell that out, or else NULL. */
char *orr_tweak_dup_detail(const OrrTweak *self, const OrrDocument *before);

/* Gives "CLIENT: req → wait" for a drawn arc. */
char *orr_tweak_dup_arc_name(const OrrDocument *document, OrrId arc_id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTweak, orr_tweak_free)
