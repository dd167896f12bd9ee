/* A fact about many states at once: where a formula is true, or who belongs to a set. Each survey
 * blocks until it is done, or the budget stops it. Read the fields directly. */
#pragma once

#include "core/timeline/scene.h"
#include "core/timeline/topic.h"

typedef struct {
    OrrGraph *graph; /* numbers the scene's states */
    OrrScene *scene; /* empty after a failure, which the sentence then tells */
    char *headline;
    char *sentence;
} OrrSurvey;

/* Paints the value of the topic's node in every state, or on a large graph in the topic's origin,
 * its samples, and a few states around the initial one. */
OrrSurvey *orr_survey_new_for_truth(const OrrTopic *topic, OrrBudget *budget);

/* Gives the topic of FUT, PAS, CYC, END or BEG of a state, as op says. */
OrrTopic *orr_topic_new_for_set(const OrrGraph *graph, OrrStateId state, OrrOp op,
                                OrrSemantics semantics);
OrrSurvey *orr_survey_new_for_set(const OrrTopic *topic, OrrBudget *budget);

void orr_survey_free(OrrSurvey *self);

/* Gives the scene in the numbers of another graph of the system, which has no budget. */
OrrScene *orr_survey_dup_scene(const OrrSurvey *self, OrrGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSurvey, orr_survey_free)
