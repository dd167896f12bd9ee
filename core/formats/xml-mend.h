/* Mends the slips of XML that was typed or pasted, where only one thing can be meant. */
#pragma once

#include "core/base/problem.h"

/* libxml2 takes time quadratic in the attributes of one element. */
#define ORR_MAX_ATTRIBUTES 100

/* Gives the text with straight quotes around values, plain spaces within tags, and bare "&" and
 * "<" escaped, which draws a warning. Lines keep their numbers, and well-formed XML stays as it
 * is. Returns NULL, and appends to problems, if an element has too many attributes. */
GString *orr_xml_mend(const char *text, GPtrArray *problems);
