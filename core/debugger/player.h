/* Where a user is within a study, and what each of the debugger's commands does to that. */
#pragma once

#include "core/debugger/study.h"
#include "core/timeline/outline.h"
#include "core/timeline/prediction.h"

typedef enum {
    ORR_TRACK_STEPS,    /* its positions are the timeline's */
    ORR_TRACK_EVIDENCE, /* positions are the story's sentences */
} OrrTrack;

/* Read the fields directly. */
typedef struct {
    OrrStudy *asked;
    /* The one on show: the same, or on the track of steps its watching study if it has one. */
    OrrStudy *study;
    GArray *outline; /* of the topic's node */
    OrrTrack track;
    guint positions[2];     /* by track */
    const GPtrArray *story; /* one of the study's two */
    /* What has been pointed at in the trace; its step is ORR_NOT_FOUND if nothing has. Any other
     * move ends it. */
    OrrCursor pointed;
    gboolean *folded; /* for each sentence of the story: whether those under it are put away */
    OrrPrediction *prediction; /* or NULL; any move ends it */
} OrrPlayer;

/* Takes over a study that has evidence, and starts at the beginning of its first track. */
OrrPlayer *orr_player_new(OrrStudy *study);
void orr_player_free(OrrPlayer *self);

guint orr_player_get_position(const OrrPlayer *self);
guint orr_player_get_length(const OrrPlayer *self);
gboolean orr_player_is_at_end(const OrrPlayer *self);

/* Lends the sentence of the evidence that is on show, or NULL on the other track. */
const OrrSentence *orr_player_get_sentence(const OrrPlayer *self);

/* Does nothing if the study has no such track. */
void orr_player_set_track(OrrPlayer *self, OrrTrack track);

/* From the evidence, goes to the first step, if there are steps. */
void orr_player_leave_evidence(OrrPlayer *self);

/* Unfolds whatever hides the line that it goes to. So does every stride. */
void orr_player_seek(OrrPlayer *self, guint position);

/* Turns to the story with every reason, or back to the brief one, at about the same line. */
void orr_player_set_full(OrrPlayer *self, gboolean full);

/* Looks at a part of the trace, and goes to the line of the evidence that tells of its step. */
void orr_player_point(OrrPlayer *self, OrrCursor cursor);
gboolean orr_player_is_pointing(const OrrPlayer *self);

/* The part of the trace that is on show. Its step is ORR_NOT_FOUND if none is. */
OrrCursor orr_player_get_cursor(const OrrPlayer *self);

/* Whether a line of the evidence has others under it. */
gboolean orr_player_can_fold(const OrrPlayer *self, guint line);

/* Puts those away or brings them back. For a line that has none, it folds the one above it in the
 * tree. A position that would be hidden moves to the folded line. */
void orr_player_toggle_fold(OrrPlayer *self, guint line);

/* Gives the numbers of the lines that are not put away, in order. */
GArray *orr_player_dup_open_lines(const OrrPlayer *self);

/* So that two keys serve for a whole lesson, stepping on from the verdict begins the evidence, and
 * stepping on from a question of prediction reveals its answer. Going back undoes either.
 * From the first line of the evidence, the start is the first step. */
void orr_player_stride(OrrPlayer *self, OrrStride stride);
gboolean orr_player_can_stride(const OrrPlayer *self, OrrStride stride);

/* Strides forward within the track, but no further than a breakpoint; see timeline.h. Returns
 * whether playing may go on, which it may not at a breakpoint or at the end. */
gboolean orr_player_advance(OrrPlayer *self, OrrStride stride, GHashTable *breakpoints);

/* Asks about the next sphere, or reveals the answer if that is asked already. Returns FALSE if no
 * sphere is left to predict. */
gboolean orr_player_predict(OrrPlayer *self);

/* Whether a sphere is being predicted, and the answer is not out yet. */
gboolean orr_player_is_asking(const OrrPlayer *self);

/* The topic of a part of the formula from a state on show. Among a watcher's steps it is the topic
 * that was asked. */
OrrTopic *orr_player_dup_topic_from(const OrrPlayer *self, const OrrFormula *node,
                                    OrrStateId state);

/* The topic of a part of the formula, under the bindings that are on show. */
OrrTopic *orr_player_dup_topic(const OrrPlayer *self, const OrrFormula *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrPlayer, orr_player_free)
