/* The .csm file. */
#pragma once

#include "core/document/document.h"
#include "core/formats/xml.h"

#define ORR_CSM_VERSION 1

/* Reads as much as can be read. Returns NULL only if the bytes are no .csm document at all.
 * Faults that a document can hold are kept in it, so that it saves without loss, and are left for
 * orr_document_find_faults() to report. The others are appended to problems. */
OrrDocument *orr_csm_read(GBytes *bytes, GPtrArray *problems);
OrrDocument *orr_csm_read_xml(const OrrXml *xml, GPtrArray *problems);

/* Gives the file's text, in UTF-8. */
GBytes *orr_csm_write(const OrrDocument *document);
