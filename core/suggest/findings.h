/* What a search for suggestions has found, and what it has tried. */
#pragma once

#include "core/suggest/suggestion.h"

#define ORR_MAX_SUGGESTIONS 5

typedef struct {
    GPtrArray *suggestions; /* a handful that really differ, the best first */
    gboolean met;           /* the goal needed no edit */
    OrrStop stop;
    guint n_singles;
    guint n_pairs;
    guint n_results[ORR_TRIAL_PROVED + 1];
    GPtrArray *spoiled; /* the names of the properties that stood in the way */
    GArray *arcs;       /* the OrrIds of those that the failure depends on */
} OrrFindings;

OrrFindings *orr_findings_new(void);
OrrFindings *orr_findings_copy(const OrrFindings *self);
void orr_findings_free(OrrFindings *self);

/* Gives translated sentences on what was tried in vain, and which arcs the failure depends on. */
char *orr_findings_dup_account(const OrrFindings *self, const OrrDocument *document);

/* Gives a translated sentence on the values that the suggestions are proved for, or NULL if there
 * is no suggestion or no constant. */
char *orr_findings_dup_proviso(const OrrFindings *self, const OrrDocument *document);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrFindings, orr_findings_free)
