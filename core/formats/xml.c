#include "core/formats/xml.h"

#include <libxml/HTMLparser.h>

static void free_nodes(OrrXmlNode *node)
{
    while (node) {
        OrrXmlNode *next = node->next;
        free_nodes(node->children);
        g_free(node);
        node = next;
    }
}

void orr_xml_free(OrrXml *self)
{
    free_nodes(self->nodes);
    g_string_chunk_free(self->strings);
    g_free(self);
}

gboolean orr_xml_is_element(const OrrXmlNode *node, const char *name)
{
    return node->kind == ORR_XML_ELEMENT && g_str_equal(node->text, name);
}

const char *orr_xml_get_attribute(const OrrXmlNode *element, const char *name)
{
    for (const char *const *pair = element->attributes; *pair; pair += 2)
        if (g_str_equal(pair[0], name))
            return pair[1];
    return NULL;
}

const OrrXmlNode *orr_xml_get_child(const OrrXmlNode *element, const char *name)
{
    const OrrXmlNode *child = element->children;
    while (child && !orr_xml_is_element(child, name))
        child = child->next;
    return child;
}

char *orr_xml_dup_text(const OrrXmlNode *element)
{
    GString *text = g_string_new(NULL);
    for (const OrrXmlNode *child = element->children; child; child = child->next)
        if (child->kind == ORR_XML_TEXT)
            g_string_append(text, child->text);
    return g_string_free(text, FALSE);
}

/* A newer libxml2 offers its table of entities only through the parser. */
static gunichar find_named_entity(const char *name)
{
    g_autofree char *page = g_strdup_printf("<p>&%s;</p>", name);
    htmlDocPtr document = htmlReadDoc((const xmlChar *)page, NULL, "UTF-8",
                                      HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET);
    char *text = (char *)xmlNodeGetContent(xmlDocGetRootElement(document));
    gunichar found = text && g_utf8_strlen(text, -1) == 1 ? g_utf8_get_char(text) : 0;
    xmlFree(text);
    xmlFreeDoc(document);
    return found;
}

gunichar orr_xml_find_entity(const char *name)
{
    if (*name != '#')
        return find_named_entity(name);
    gboolean hexadecimal = g_ascii_tolower(name[1]) == 'x';
    guint64 code = 0;
    g_ascii_string_to_unsigned(name + 1 + hexadecimal, hexadecimal ? 16 : 10, 0, G_MAXINT, &code,
                               NULL);
    return g_unichar_validate(code) ? code : 0;
}

static void append_escaped(GString *out, const char *text, gboolean quoted)
{
    for (const char *c = text; *c; c++) {
        if (*c == '&')
            g_string_append(out, "&amp;");
        else if (*c == '<')
            g_string_append(out, "&lt;");
        else if (*c == '>' && out->len > 0 && out->str[out->len - 1] == ']')
            g_string_append(out, "&gt;");
        else if (*c == '"' && quoted)
            g_string_append(out, "&quot;");
        else if (*c == '\t' || *c == '\n' || *c == '\r')
            g_string_append_printf(out, "&#%d;", *c);
        else if ((guchar)*c >= ' ') /* XML has no way to write the other control characters. */
            g_string_append_c(out, *c);
    }
}

void orr_xml_append_text(GString *out, const char *text)
{
    append_escaped(out, text, FALSE);
}

void orr_xml_append_attribute(GString *out, const char *name, const char *value)
{
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
    append_escaped(out, value, TRUE);
    g_string_append_c(out, '"');
}

void orr_xml_append_node(GString *out, const OrrXmlNode *node)
{
    if (node->kind == ORR_XML_TEXT) {
        orr_xml_append_text(out, node->text);
        return;
    }
    if (node->kind == ORR_XML_REMARK) {
        g_string_append(out, node->text);
        return;
    }
    g_string_append_printf(out, "<%s", node->text);
    for (const char *const *pair = node->attributes; *pair; pair += 2)
        orr_xml_append_attribute(out, pair[0], pair[1]);
    g_string_append(out, node->children ? ">" : "/>");
    for (const OrrXmlNode *child = node->children; child; child = child->next)
        orr_xml_append_node(out, child);
    if (node->children)
        g_string_append_printf(out, "</%s>", node->text);
}
