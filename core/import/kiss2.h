/* KISS2, the state tables of logic synthesis. */
#pragma once

#include "core/document/document.h"

/* Whether the text has a header of KISS2 or, failing that, starts with a row. */
gboolean orr_kiss2_recognize(const char *text);

/* Appends notes on what it renamed or assumed. Returns NULL if it has appended errors. */
OrrDocument *orr_kiss2_read(const char *text, const char *file_name, GPtrArray *problems);
