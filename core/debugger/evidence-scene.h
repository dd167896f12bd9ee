/* Evidence put on show: one line through its tree, as a scene. */
#pragma once

#include "core/debugger/study.h"

/* Gives the OrrEvidence nodes from the root down to focus, and on from there through the last
 * reason of each for as long as that is more than an example. */
GPtrArray *orr_evidence_scene_dup_line(const OrrEvidence *root, const OrrEvidence *focus);

/* The paths, point of no return and trap of the line through a sentence of the study's story. */
OrrScene *orr_evidence_scene_new(const OrrStudy *study, const OrrSentence *sentence);

/* The study's whole trace, with one step as the current one. */
OrrScene *orr_evidence_scene_new_for_step(const OrrStudy *study, guint step);

/* Gives the OrrIds of the local arcs that a sentence is about: those that make its step, or those
 * by which a waiting automaton could leave. There may be none. */
GArray *orr_evidence_scene_dup_local_arcs(const OrrStudy *study, const OrrSentence *sentence);
