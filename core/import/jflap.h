/* JFLAP's finite automata, Moore machines and Mealy machines. */
#pragma once

#include "core/document/document.h"
#include "core/formats/xml.h"

gboolean orr_jflap_recognize(const OrrXml *xml);

/* Appends notes on what it renamed or assumed. Returns NULL if it has appended errors. */
OrrDocument *orr_jflap_read(const OrrXml *xml, const char *file_name, GPtrArray *problems);
