#include "core/formats/xml-mend.h"

#include "core/formats/decode.h"
#include "core/formats/xml.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 100

typedef struct {
    const char *at;
    guint line;
    guint warned_line;
    guint n_warnings;
    GString *out;
    GPtrArray *problems;
} Mender;

static void copy(Mender *self, gsize length)
{
    for (gsize i = 0; i < length; i++)
        self->line += self->at[i] == '\n';
    g_string_append_len(self->out, self->at, length);
    self->at += length;
}

/* Copies one byte, and all that follow up to any of stops. */
static void copy_plain(Mender *self, const char *stops)
{
    copy(self, 1 + strcspn(self->at + 1, stops));
}

static void replace_char(Mender *self, const char *replacement)
{
    g_string_append(self->out, replacement);
    self->at = g_utf8_next_char(self->at);
}

static gboolean looks_at(const Mender *self, const char *prefix)
{
    return strncmp(self->at, prefix, strlen(prefix)) == 0;
}

static void copy_through(Mender *self, const char *end)
{
    while (*self->at && !looks_at(self, end))
        copy_plain(self, end);
    if (*self->at)
        copy(self, strlen(end));
}

/* Whether this "&" or "<" can start no reference and no tag. */
static gboolean is_bare(const char *at)
{
    if (*at == '<')
        return at[1] == '=' || at[1] == '-' || at[1] == ' ';
    if (*at != '&')
        return FALSE;
    const char *end = at + 1;
    while (g_ascii_isalnum(*end) || *end == '#')
        end++;
    return end == at + 1 || *end != ';';
}

/* Copies one character of a value or a text. */
static void mend_char(Mender *self)
{
    if (looks_at(self, "&nbsp;")) {
        g_string_append(self->out, "&#160;");
        self->at += strlen("&nbsp;");
    } else if (is_bare(self->at)) {
        const char *escape = *self->at == '&' ? "&amp;" : "&lt;";
        if (self->warned_line != self->line && self->n_warnings++ < MAX_WARNINGS)
            orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_FILE,
                             _("XML does not allow a bare “%c”. It was read as it stands, but "
                               "write “%s” for it."),
                             *self->at, escape)
                ->line = self->line;
        self->warned_line = self->line;
        replace_char(self, escape);
    } else {
        copy(self, g_utf8_next_char(self->at) - self->at);
    }
}

static gboolean is_curly_quote(const char *at)
{
    gunichar c = g_utf8_get_char(at);
    return (c >= 0x2018 && c <= 0x201f) || c == 0xab || c == 0xbb;
}

/* Whether this quote is followed by the end of the tag or by another attribute. */
static gboolean ends_value(const char *quote)
{
    const char *next = orr_decode_skip_blanks(g_utf8_next_char(quote));
    if (*next == '>' || (next[0] == '/' && next[1] == '>'))
        return TRUE;
    const char *end = next;
    while (g_ascii_isalpha(*end) || (end > next && *end == '-'))
        end++;
    return end > next && *orr_decode_skip_blanks(end) == '=';
}

static void mend_straight_value(Mender *self)
{
    char quote = *self->at;
    copy(self, 1);
    while (*self->at && *self->at != quote)
        if (*self->at == '&' || *self->at == '<')
            mend_char(self);
        else
            copy_plain(self, "&<\"'");
    if (*self->at)
        copy(self, 1);
}

static void mend_curly_value(Mender *self)
{
    replace_char(self, "\"");
    while (*self->at && *self->at != '"' && !(is_curly_quote(self->at) && ends_value(self->at)))
        mend_char(self);
    if (*self->at)
        replace_char(self, "\"");
}

static gboolean mend_tag(Mender *self)
{
    guint n_attributes = 0;
    while (*self->at && *self->at != '>') {
        if (*self->at == '=' && ++n_attributes > ORR_MAX_ATTRIBUTES) {
            orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                             _("An element has more attributes than the limit of %d."),
                             ORR_MAX_ATTRIBUTES)
                ->line = self->line;
            return FALSE;
        }
        if (*self->at == '"' || *self->at == '\'')
            mend_straight_value(self);
        else if ((guchar)*self->at < 0x80)
            copy(self, 1);
        else if (is_curly_quote(self->at))
            mend_curly_value(self);
        else if (orr_decode_measure_blank(self->at) > 0)
            replace_char(self, " ");
        else
            copy(self, g_utf8_next_char(self->at) - self->at);
    }
    return TRUE;
}

/* Its quoted identifiers may hold any markup. Returns FALSE at the start of its declarations. */
static gboolean copy_doctype(Mender *self)
{
    while (*self->at && *self->at != '>' && *self->at != '[') {
        const char first[] = {*self->at, '\0'};
        copy(self, 1);
        if (*first == '"' || *first == '\'')
            copy_through(self, first);
    }
    gboolean declares = *self->at == '[';
    copy_through(self, declares ? "[" : ">");
    return !declares;
}

/* Outside the root element XML allows only plain blanks. */
static void mend_blanks(Mender *self)
{
    for (gsize length; (length = orr_decode_measure_blank(self->at)) > 0;)
        if (length > 1)
            replace_char(self, " ");
        else
            copy(self, 1);
}

GString *orr_xml_mend(const char *text, GPtrArray *problems)
{
    g_autoptr(GString) out = g_string_sized_new(strlen(text));
    Mender self = {.at = text, .line = 1, .out = out, .problems = problems};
    int depth = 0;
    /* The parser refuses deep nesting and declarations, so what follows need not be read. */
    while (*self.at && depth <= ORR_MAX_XML_DEPTH + 1) {
        if (depth <= 0 && orr_decode_measure_blank(self.at) > 0) {
            mend_blanks(&self);
        } else if (*self.at != '<' && *self.at != '&') {
            copy_plain(&self, "&<");
        } else if (*self.at == '&' || is_bare(self.at)) {
            mend_char(&self);
        } else if (looks_at(&self, "<!--")) {
            copy(&self, strlen("<!--"));
            copy_through(&self, "-->");
        } else if (looks_at(&self, "<![CDATA[")) {
            copy_through(&self, "]]>");
        } else if (self.at[1] == '?') {
            copy_through(&self, "?>");
        } else if (looks_at(&self, "<!DOCTYPE")) {
            if (!copy_doctype(&self))
                break;
        } else if (self.at[1] == '!') {
            copy_through(&self, ">");
        } else {
            gboolean closing = self.at[1] == '/';
            if (!mend_tag(&self))
                return NULL;
            depth += closing ? -1 : self.at[-1] != '/';
            copy_through(&self, ">");
        }
    }
    return g_steal_pointer(&out);
}
