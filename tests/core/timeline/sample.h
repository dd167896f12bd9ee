/* Studies of the shipped examples and of random systems. */
#pragma once

#include "core/debugger/view-state.h"

OrrTopic *sample_topic(const char *example, const char *formula, OrrSemantics semantics);
OrrStudy *sample_study(const OrrTopic *topic);

/* Starts on the paper's failed property. */
OrrPlayer *sample_lost_call(void);

OrrStateId sample_find(const OrrGraph *graph, const char *name);

/* Asserts which states have all the marks: their names in alphabetical order, split by spaces. */
void sample_assert_marked(const OrrScene *scene, const OrrGraph *graph, OrrMarks marks,
                          const char *names);
