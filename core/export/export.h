/* Writes a system for another model checker. */
#pragma once

#include "core/document/document.h"

typedef enum {
    ORR_MODEL_NUSMV,   /* .smv */
    ORR_MODEL_PROMELA, /* .pml */
    ORR_MODEL_AIGER,   /* .aig */
} OrrModelFormat;

/* Gives the file's bytes, and appends a warning for each property that it has to leave out. Unless
 * semantics is NULL, it wins over each property's own. Returns NULL, and appends the errors, if
 * the system has any. It may take long, and is safe on any thread. */
GBytes *orr_export_model(const OrrDocument *document, OrrModelFormat format,
                         const OrrSemantics *semantics, GPtrArray *problems);
