/* A fact about many states at once: where a formula is true, or who belongs to a set. Each survey
 * blocks until it is done, or the budget stops it. Read the fields directly. */
#pragma once

#include "core/debugger/topic.h"
#include "core/timeline/scene.h"

typedef struct {
    OrrGraph *graph; /* numbers the scene's states */
    OrrScene *scene; /* empty after a failure, which the sentence then tells */
    char *headline;
    char *sentence;
} OrrMembership;

/* Paints the value of the topic's node in every state, or on a large graph in the topic's origin,
 * its samples, and a few states around the initial one. */
OrrMembership *orr_membership_new_for_truth(const OrrTopic *topic, OrrBudget *budget);

/* Gives the topic of FUT, PAS, CYC, END or BEG of a state, as op says. */
OrrTopic *orr_topic_new_for_set(const OrrGraph *graph, OrrStateId state, OrrOp op,
                                OrrSemantics semantics);
OrrMembership *orr_membership_new_for_set(const OrrTopic *topic, OrrBudget *budget);

void orr_membership_free(OrrMembership *self);

/* Gives the scene in the numbers of another graph of the system, which has no budget. */
OrrScene *orr_membership_dup_scene(const OrrMembership *self, OrrGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrMembership, orr_membership_free)
