/* Keeps an OrrAnalysis up to date with a changing document, one question at a time. */
#pragma once

#include "core/analysis/analysis.h"

typedef struct OrrAnalyser OrrAnalyser;

/* Called whenever the analysis has changed. */
typedef void (*OrrAnalyserNotify)(gpointer data);

/* Starts on an empty document. */
OrrAnalyser *orr_analyser_new(OrrAnalyserNotify notify, gpointer data);
void orr_analyser_free(OrrAnalyser *self);

const OrrAnalysis *orr_analyser_get_analysis(const OrrAnalyser *self);
double orr_analyser_get_progress(const OrrAnalyser *self);

/* Withdraws all that may not hold of this later version of the document. */
void orr_analyser_follow(OrrAnalyser *self, const OrrDocument *document);

/* Forgets everything, and turns to this document. */
void orr_analyser_reset(OrrAnalyser *self, const OrrDocument *document);

/* After either of those, goes on with what is left to do and notifies if anything changed. */
void orr_analyser_resume(OrrAnalyser *self);

/* Only notifies. */
void orr_analyser_publish(OrrAnalyser *self);

/* Gives up on the open questions, until an edit asks them anew. */
void orr_analyser_stop(OrrAnalyser *self);

/* Asks again what was given up on. */
void orr_analyser_retry(OrrAnalyser *self);
