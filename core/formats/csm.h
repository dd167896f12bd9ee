/* The .csm file. */
#pragma once

#include "core/document/document.h"

/* Reads as much as can be read, and appends every fault to problems. Returns NULL only if the
 * bytes are no .csm document at all. What it returns with errors still saves without loss. */
OrrDocument *orr_csm_read(GBytes *bytes, GPtrArray *problems);

/* Gives the file's text, in UTF-8. */
GBytes *orr_csm_write(const OrrDocument *document);
