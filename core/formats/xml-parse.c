/* Every call to libxml2. Its own tree takes several times the memory, and loses line numbers. */
#include "core/formats/xml.h"

#include "core/formats/xml-mend.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

typedef struct {
    xmlParserCtxt *context;
    OrrXml *xml;
    guint depth;
    guint n_elements;
    OrrXmlNode **tails[ORR_MAX_XML_DEPTH + 1]; /* where the next node goes, at each depth */
    GString *text;                             /* characters that are not yet a node */
    guint text_line;
    GPtrArray *problems;
    gboolean failed;
} Parser;

static void fail(Parser *self, OrrProblem *problem)
{
    problem->line = self->context->input->line;
    self->failed = TRUE;
    xmlStopParser(self->context);
}

static gboolean admit_element(Parser *self)
{
    if (++self->n_elements > ORR_MAX_XML_ELEMENTS)
        fail(self,
             orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                              _("The file has more elements and comments than the limit of %d."),
                              ORR_MAX_XML_ELEMENTS));
    return self->n_elements <= ORR_MAX_XML_ELEMENTS;
}

static OrrXmlNode *link_node(Parser *self, OrrXmlKind kind, const char *text, gsize n_attributes)
{
    OrrXmlNode *node = g_malloc0(sizeof *node + (2 * n_attributes + 1) * sizeof(char *));
    node->kind = kind;
    node->text = text;
    *self->tails[self->depth] = node;
    self->tails[self->depth] = &node->next;
    return node;
}

static void flush_text(Parser *self)
{
    if (self->text->len > 0) {
        const char *text = g_string_chunk_insert(self->xml->strings, self->text->str);
        link_node(self, ORR_XML_TEXT, text, 0)->line = self->text_line;
        g_string_truncate(self->text, 0);
    }
    self->text_line = self->context->input->line;
}

static const char *keep_name(Parser *self, const xmlChar *prefix, const xmlChar *name)
{
    if (!prefix)
        return g_string_chunk_insert(self->xml->strings, (const char *)name);
    g_autofree char *whole = g_strconcat((const char *)prefix, ":", name, NULL);
    return g_string_chunk_insert(self->xml->strings, whole);
}

/* When entities are not substituted, libxml2 passes on each "&" of a value as "&#38;". */
static const char *keep_value(Parser *self, const xmlChar *value, gsize length)
{
    char *kept = g_string_chunk_insert_len(self->xml->strings, (const char *)value, length);
    char *to = kept;
    for (const char *from = kept; *from; to++) {
        *to = *from;
        from += *from == '&' && strncmp(from, "&#38;", 5) == 0 ? 5 : 1;
    }
    *to = '\0';
    return kept;
}

/* The parser stands at the end of a start tag, which may have begun some lines before. */
static guint find_start_line(const xmlParserInput *input)
{
    guint line = input->line;
    for (const xmlChar *c = input->cur; c > input->base && *c != '<'; c--)
        line -= c[-1] == '\n';
    return line;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    Parser *self = data;
    if (self->depth == ORR_MAX_XML_DEPTH) {
        fail(self, orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                                    _("Elements are nested deeper than the limit of %d."),
                                    ORR_MAX_XML_DEPTH));
        return;
    }
    if (!admit_element(self))
        return;
    flush_text(self);
    OrrXmlNode *node = link_node(self, ORR_XML_ELEMENT, keep_name(self, prefix, name),
                                 n_namespaces + n_attributes);
    node->line = find_start_line(self->context->input);

    const char **pair = node->attributes;
    const xmlChar *xmlns = (const xmlChar *)"xmlns";
    for (int i = 0; i < n_namespaces; i++, namespaces += 2) {
        *pair++ = namespaces[0] ? keep_name(self, xmlns, namespaces[0]) : "xmlns";
        *pair++ = namespaces[1] ? keep_value(self, namespaces[1], xmlStrlen(namespaces[1])) : "";
    }
    /* Each attribute comes as its name, prefix, URI, and the start and end of its value. */
    for (int i = 0; i < n_attributes; i++, attributes += 5) {
        *pair++ = keep_name(self, attributes[1], attributes[0]);
        *pair++ = keep_value(self, attributes[3], attributes[4] - attributes[3]);
    }
    if (self->depth == 0)
        self->xml->root = node;
    self->tails[++self->depth] = &node->children;
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Parser *self = data;
    flush_text(self);
    self->depth--;
}

static void on_characters(void *data, const xmlChar *characters, int length)
{
    Parser *self = data;
    g_string_append_len(self->text, (const char *)characters, length);
}

static void add_remark(Parser *self, const char *markup)
{
    if (!admit_element(self))
        return;
    flush_text(self);
    link_node(self, ORR_XML_REMARK, g_string_chunk_insert(self->xml->strings, markup), 0);
}

static void on_comment(void *data, const xmlChar *text)
{
    g_autofree char *markup = g_strconcat("<!--", text, "-->", NULL);
    add_remark(data, markup);
}

static void on_instruction(void *data, const xmlChar *target, const xmlChar *text)
{
    g_autofree char *markup = g_strconcat("<?", target, " ", text ? (char *)text : "", "?>", NULL);
    add_remark(data, markup);
}

/* Declarations can make a small file huge, or read other files into it. So the parser is stopped
 * before it sees any. */
static void on_doctype(void *data, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    Parser *self = data;
    if (*self->context->input->cur == '[')
        fail(self, orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                                    _("XML entity declarations, and all others within a DOCTYPE, "
                                      "are refused. Remove the DOCTYPE and write its text out.")));
}

static char *dup_explanation(const Parser *self, const xmlError *error)
{
    const char *first = error->str1 ? error->str1 : "";
    if (self->context->input->cur >= self->context->input->end)
        return g_strdup(_("The file ends before its XML does. It may have been cut off, or an end "
                          "tag may be missing."));
    switch (error->code) {
    case XML_ERR_LT_IN_ATTRIBUTE:
        return g_strdup(_("A value has a bare “<”. Write “&lt;” for it, or close the quotes before "
                          "it."));
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
        return g_strdup_printf(_("The entity “&%s;” is not known. Write the character itself, or "
                                 "“&amp;” for “&”."),
                               first);
    case XML_ERR_TAG_NAME_MISMATCH:
        return g_strdup_printf(_("<%s> from line %d is closed by </%s>. End it with “/>” or with "
                                 "an end tag of the same name and case."),
                               first, error->int1, error->str2 ? error->str2 : "");
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
        return g_strdup(_("The value of an attribute needs quotes, as in name=\"idle\"."));
    case XML_ERR_ATTRIBUTE_REDEFINED:
        return g_strdup_printf(_("The attribute “%s” is given twice."), first);
    case XML_ERR_RESERVED_XML_NAME:
        return g_strdup(_("The declaration <?xml … ?> must come first in the file."));
    default: {
        g_autofree char *reason = g_utf8_make_valid(error->message ? error->message : "", -1);
        /* Translators: %s is the XML parser's own message, in English. */
        return g_strdup_printf(_("This is not well-formed XML: %s."),
                               g_strstrip(g_strdelimit(reason, "\n", ' ')));
    }
    }
}

/* Only the first error is kept, as the later ones follow from it. */
static void on_error(void *data, const xmlError *error)
{
    Parser *self = data;
    gboolean drops_text = error->code == XML_WAR_UNDECLARED_ENTITY;
    if (self->failed || (error->level == XML_ERR_WARNING && !drops_text))
        return;
    g_autofree char *explanation = dup_explanation(self, error);
    orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE, "%s", explanation)
        ->line = error->line;
    self->failed = TRUE;
}

static void run(Parser *self, const GString *text)
{
    static gsize initialized;
    if (g_once_init_enter(&initialized)) {
        xmlInitParser();
        g_once_init_leave(&initialized, 1);
    }
    self->context = xmlCreateMemoryParserCtxt(text->str, text->len);
    g_assert(self->context);
    /* HUGE lets a guard be as long as the file. What it would also let in is entities, which never
     * get past on_doctype(), and depth, which on_start() limits. */
    xmlCtxtUseOptions(self->context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    self->context->userData = self;
    *self->context->sax = (xmlSAXHandler){
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_characters,
        .ignorableWhitespace = on_characters,
        .cdataBlock = on_characters,
        .comment = on_comment,
        .processingInstruction = on_instruction,
        .internalSubset = on_doctype,
        .serror = (xmlStructuredErrorFunc)on_error, /* const only since libxml2 2.12 */
    };
    if (xmlParseDocument(self->context) != 0 && !self->failed)
        on_error(self, &(xmlError){.level = XML_ERR_FATAL});
    xmlFreeParserCtxt(self->context);
}

OrrXml *orr_xml_parse(const char *text, GPtrArray *problems)
{
    g_autoptr(GString) mended = orr_xml_mend(text, problems);
    if (!mended)
        return NULL;
    g_autoptr(GString) pending = g_string_new(NULL);
    g_autoptr(OrrXml) xml = g_new0(OrrXml, 1);
    xml->strings = g_string_chunk_new(1 << 14);
    Parser self = {.xml = xml, .tails = {&xml->nodes}, .text = pending, .problems = problems};
    run(&self, mended);
    return self.failed ? NULL : g_steal_pointer(&xml);
}
