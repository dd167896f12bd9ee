/* An LTL formula made visible: its watcher is drawn as one more automaton, after the user's.
 *
 * The watcher follows a run for as long as that may yet break the formula, and otherwise goes to
 * its last state for good. That it is in an accepting state again and again is one more assumption.
 * So the formula holds exactly if, under ctl, "AF" of that last state does. */
#pragma once

#include "core/debugger/topic.h"

/* Gives that question for a topic under ltl. Returns NULL if the watcher is too large to draw or
 * cannot be written with guards, and on a stop. graph is of the topic's system, and is whole. */
OrrTopic *orr_topic_dup_watching(const OrrTopic *self, OrrGraph *graph);

/* Makes a state of a watching topic's graph, less the watcher, the origin of the topic that it came
 * from. */
void orr_topic_set_watched_origin(OrrTopic *self, const OrrGraph *watching, OrrStateId state);
