/* The texts that can be typed in the Draw view: how each is read from a document and put back. */
#pragma once

#include "core/document/document.h"

typedef enum {
    ORR_TEXT_NAME,       /* of a state, an automaton or a declaration */
    ORR_TEXT_EMITS,      /* of a state */
    ORR_TEXT_GUARD,      /* of an arc, with any assignments after it */
    ORR_TEXT_NOTE,       /* its words */
    ORR_TEXT_TARGET,     /* of a new arc from a state: the name of a state, which may be new too */
    ORR_TEXT_TITLE,      /* of the system */
    ORR_TEXT_SIGNAL,     /* its name */
    ORR_TEXT_NEW_INPUT,  /* its name */
    ORR_TEXT_GROUP,      /* that a signal is in */
    ORR_TEXT_GROUP_NAME, /* of the group of an input */
    ORR_TEXT_VALUE,      /* of a constant */
    ORR_TEXT_FROM,       /* of a variable or a family; likewise the next */
    ORR_TEXT_TO,
    ORR_TEXT_INITIAL_VALUE, /* of a variable */
    ORR_TEXT_CONDITION,     /* of a definition */
    ORR_TEXT_INDEX,         /* of a family: its name */
    ORR_TEXT_INITIAL_IF,    /* of a state */
    ORR_N_TEXT_KINDS,
} OrrTextKind;

/* Whose text it is. */
typedef struct {
    OrrId id;
    const char *signal; /* for ORR_TEXT_SIGNAL and ORR_TEXT_GROUP */
    OrrPoint place;     /* for ORR_TEXT_TARGET: where a new state goes */
} OrrSubject;

/* The translated names of the field, and of the undo step that typing in it makes. */
const char *orr_text_kind_get_label(OrrTextKind self);
const char *orr_text_kind_get_step(OrrTextKind self);

/* The text is empty if the subject is gone. */
char *orr_text_kind_read(OrrTextKind self, const OrrDocument *document, const OrrSubject *subject);

/* Errors are as in core/edit/edit.h. */
gboolean orr_text_kind_write(OrrTextKind self, OrrDocument *document, const OrrSubject *subject,
                             const char *text, GError **error);

/* Gives a sentence on what writing the text does beyond its subject, or NULL. */
char *orr_text_kind_dup_remark(OrrTextKind self, const OrrDocument *document,
                               const OrrSubject *subject, const char *text);
