/* The constants, variables, definitions and groups of a document, as they are listed. */
#pragma once

#include "core/document/document.h"

typedef struct {
    OrrElementKind kind; /* ORR_ELEMENT_INPUT for a group */
    OrrId id;            /* of a group's first input */
    char *title;         /* its name, after that of any automaton whose variable it is */
    char *detail;        /* its value, range, condition or inputs */
} OrrDeclaration;

/* Gives the OrrDeclarations: constants, then variables, definitions and groups. */
GPtrArray *orr_declarations_new(const OrrDocument *document);
