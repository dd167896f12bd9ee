/* Every text of a document in which names can stand. Private to this folder. */
#pragma once

#include "core/logic/names.h"

typedef enum {
    ORR_PASSAGE_READ,   /* a guard, assignments, a sum, a condition, a set or a formula */
    ORR_PASSAGE_SIGNAL, /* the name of an input, an emitted signal or a definition, with any index
                         */
    ORR_PASSAGE_GROUP,  /* likewise of a group */
} OrrPassageForm;

typedef struct {
    OrrId id;
    OrrElementKind kind;
    const OrrAutomaton *home; /* whose index and own variables it sees, or NULL */
    OrrPassageForm form;
    OrrSyntax syntax; /* of a name's index, unless the form is ORR_PASSAGE_READ */
    const char *text;

    /* Where it is kept. */
    guint automaton; /* or ORR_NOT_FOUND */
    guint index;
    gsize offset;
    guint emitted;
} OrrPassage;

/* Gives OrrPassages, which borrow from the document. Keep a copy of it while they are replaced. */
GArray *orr_passages_new(const OrrDocument *document);

/* The same for only the sets and properties. */
GArray *orr_passages_new_of_formulas(const OrrDocument *document);

#define orr_passages_get(passages, i) (&g_array_index(passages, OrrPassage, i))

/* Takes the text. An automaton stays shared with other documents unless its text changes. */
void orr_passage_replace(const OrrPassage *self, OrrDocument *document, char *text);

/* Gives the OrrNames of a passage, as orr_names_new() does; the scope may be NULL. The name that
 * one declares comes first, as an ORR_TOKEN_SIGNAL with no role. A group's is left out. */
GArray *orr_passage_dup_names(const OrrPassage *self, const OrrScope *scope);

/* Gives a name without its index. */
char *orr_passage_dup_stem(const char *name);
