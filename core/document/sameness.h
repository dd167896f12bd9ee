/* Tells the edits that can change a verdict from those that only change the picture. */
#pragma once

#include "core/document/document.h"

/* Whether the inputs, automata and sets are the same, ids included, but for places and notes. */
gboolean orr_document_same_system(const OrrDocument *a, const OrrDocument *b);

/* Whether the two ask the same question, whatever they are called and whatever they expect. */
gboolean orr_property_same_question(const OrrProperty *a, const OrrProperty *b);
