/* One search for suggestions, on a worker. Belongs to the main thread. */
#pragma once

#include "core/suggest/search.h"
#include "ui/session/session.h"

typedef struct OrrSuggester OrrSuggester;

/* Called now and then while it works, and once when it has ended. */
typedef void (*OrrSuggesterNews)(gpointer owner);

/* Looks for what would give the formula that is asked the verdict that is wanted. */
OrrSuggester *orr_suggester_start(const OrrDocument *document, const OrrCheckRequest *request,
                                  gboolean wanted, OrrSuggesterNews news, gpointer owner);
void orr_suggester_stop(OrrSuggester *self);
void orr_suggester_free(OrrSuggester *self);

gboolean orr_suggester_is_running(const OrrSuggester *self);

/* Lends the findings so far until the next news. */
const OrrFindings *orr_suggester_get_findings(const OrrSuggester *self);
double orr_suggester_get_fraction(const OrrSuggester *self);

/* Whether its proofs are about this document and this question still. */
gboolean orr_suggester_fits(const OrrSuggester *self, const OrrDocument *document,
                            const OrrCheckRequest *request);
