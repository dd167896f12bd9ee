/* The .csm file. */
#pragma once

#include "core/document/document.h"
#include "core/formats/xml.h"

/* The newest version. All are read alike, and a save writes the oldest that can hold the document.
 */
#define ORR_CSM_VERSION 2

guint orr_csm_find_version(const OrrDocument *document);

/* Reads as much as can be read. Returns NULL only if the bytes are no .csm document at all.
 * Faults that a document can hold are kept in it, so that it saves without loss, and are left for
 * orr_document_find_faults() to report. The others are appended to problems. */
OrrDocument *orr_csm_read(GBytes *bytes, GPtrArray *problems);
OrrDocument *orr_csm_read_xml(const OrrXml *xml, GPtrArray *problems);

/* Gives the file's text, in UTF-8. */
GBytes *orr_csm_write(const OrrDocument *document);
