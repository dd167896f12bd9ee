/* What one drawn automaton could read, emit and assign, each spelled as it would be typed there.
 * Some of the spellings may turn out to name nothing: compiling weeds those out. */
#pragma once

#include "core/logic/scope.h"

typedef struct {
    char *text;
    guint cost; /* 0 for what the automaton uses already, and more the less likely it is */
} OrrTerm;

/* Each array is of OrrTerms, none of them twice. */
typedef struct {
    GArray *conditions; /* atoms, and their negations */
    GArray *signals;
    GArray *assignments;
} OrrVocabulary;

/* The automaton is of the scope's drawn document. */
OrrVocabulary *orr_vocabulary_new(const OrrScope *scope, const OrrAutomaton *automaton);
void orr_vocabulary_free(OrrVocabulary *self);

GArray *orr_terms_new(void);
/* Takes the text. A term that is there already keeps the lower cost. */
void orr_terms_add(GArray *terms, char *text, guint cost);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrVocabulary, orr_vocabulary_free)
