/* Making a family of an automaton, and separate automata of a family. Errors are as in edit.h. */
#pragma once

#include "core/document/document.h"

/* More automata than this would be no drawing. */
#define ORR_MAX_SEPARATED 100

/* What the family is to be like. To change the constant, free it and put another in its place. */
typedef struct {
    OrrId automaton;
    guint n_copies;
    char *constant; /* that counts them: a new one, or one that there is; blank for none */
    guint n_signals;
    GStrv signals; /* those that the automaton emits or reads, and that no other emits */
    gboolean *own; /* for each, whether every copy has one for itself */
} OrrFamilyPlan;

/* Proposes that the copies share what another automaton reads. Returns NULL unless that is an
 * automaton and no family. */
OrrFamilyPlan *orr_family_plan_new(const OrrDocument *document, OrrId automaton);
void orr_family_plan_free(OrrFamilyPlan *self);

/* The copies are numbered from 1. Another automaton hears an own signal from any copy; all else
 * that spoke of the automaton speaks of the first. */
gboolean orr_edit_make_family(OrrDocument *document, const OrrFamilyPlan *plan, GError **error);

/* Puts an automaton in the place of each copy, under the copy's name, so that every text keeps its
 * meaning. Gives their OrrIds. */
GArray *orr_edit_separate_family(OrrDocument *document, OrrId family, GError **error);

/* Renames a family's index, in every text that speaks of it too. */
gboolean orr_edit_rename_index(OrrDocument *document, OrrId family, const char *name,
                               GError **error);

/* A blank condition takes it away. */
void orr_edit_set_initial_if(OrrDocument *document, OrrId state_id, const char *condition);

void orr_edit_set_interleaved(OrrDocument *document, OrrId automaton_id, gboolean interleaved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrFamilyPlan, orr_family_plan_free)
