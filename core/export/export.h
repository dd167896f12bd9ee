/* Writes a system for another model checker. */
#pragma once

#include "core/document/document.h"

typedef enum {
    ORR_MODEL_NUSMV,
    ORR_MODEL_PROMELA,
    ORR_MODEL_AIGER,
} OrrModelFormat;

#define ORR_N_MODEL_FORMATS (ORR_MODEL_AIGER + 1)

/* With its dot. */
const char *orr_model_format_get_extension(OrrModelFormat self);

/* Gives the file's bytes, and appends a warning for each property that it has to leave out. Unless
 * semantics is NULL, it wins over each property's own. Returns NULL, and appends the errors, if
 * the system has any. It may take long, and is safe on any thread. */
GBytes *orr_export_model(const OrrDocument *document, OrrModelFormat format,
                         const OrrSemantics *semantics, GPtrArray *problems);
