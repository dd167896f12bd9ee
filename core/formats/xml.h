/* XML as a small tree with exact line numbers, read safely and written back. */
#pragma once

#include "core/base/problem.h"

#define ORR_MAX_XML_DEPTH 200
#define ORR_MAX_XML_ELEMENTS 4000000

typedef enum {
    ORR_XML_ELEMENT,
    ORR_XML_TEXT,
    ORR_XML_REMARK, /* a comment or a processing instruction */
} OrrXmlKind;

typedef struct OrrXmlNode OrrXmlNode;

struct OrrXmlNode {
    OrrXmlKind kind;
    guint line;
    const char *text; /* an element's name, a text's characters, or a remark's whole markup */
    OrrXmlNode *children;
    OrrXmlNode *next;
    const char *attributes[]; /* name, value, name, value, NULL */
};

typedef struct {
    OrrXmlNode *nodes; /* the root element, and the remarks around it */
    const OrrXmlNode *root;
    GStringChunk *strings;
} OrrXml;

/* Parses what orr_decode_text() gave. Returns NULL, and appends to problems, if it is no XML. */
OrrXml *orr_xml_parse(const char *text, GPtrArray *problems);
void orr_xml_free(OrrXml *self);

gboolean orr_xml_is_element(const OrrXmlNode *node, const char *name);

/* Each lends what has that name, or NULL. */
const char *orr_xml_get_attribute(const OrrXmlNode *element, const char *name);
const OrrXmlNode *orr_xml_get_child(const OrrXmlNode *element, const char *name);

/* Gives the texts directly within an element, joined. */
char *orr_xml_dup_text(const OrrXmlNode *element);

/* The character that an entity of HTML such as "amp", "epsilon" or "#x3B5" stands for, or 0. */
gunichar orr_xml_find_entity(const char *name);

/* Each appends XML that reads back exactly. Line ends in texts and values are escaped. */
void orr_xml_append_text(GString *out, const char *text);
void orr_xml_append_attribute(GString *out, const char *name, const char *value);
void orr_xml_append_node(GString *out, const OrrXmlNode *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrXml, orr_xml_free)
