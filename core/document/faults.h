/* The faults that show in a document itself, before any guard or formula is read. */
#pragma once

#include "core/document/document.h"

/* Appends an error for each name that is missing or given twice, each arc from or to no state,
 * each initial state that is none, and each unknown or unreadable thing kept from the file. */
void orr_document_find_faults(const OrrDocument *self, GPtrArray *problems);

/* Forgets the unknown and unreadable things that were kept with an element, or with the document
 * for ORR_NO_ID. Comments stay. This cures every ORR_PROBLEM_FILE whose subject that is. */
void orr_document_drop_unknown(OrrDocument *self, OrrId id);
