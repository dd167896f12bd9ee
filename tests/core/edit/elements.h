/* Finding the elements of a test's document. */
#pragma once

#include "core/document/document.h"

/* Gives the OrrIds of all elements of a kind, or of every kind for ORR_ELEMENT_NONE. */
GArray *elements_dup_ids(const OrrDocument *document, OrrElementKind kind);

/* The first element of that name, or else the first arc with that guard. Fails if there is none. */
OrrId elements_find(const OrrDocument *document, const char *name);

/* Whether the document's file would have this text in it. */
gboolean elements_save_as(const OrrDocument *document, const char *xml);

/* A small system that has one of everything in version 2 of the file. */
OrrDocument *elements_new_ring(void);
