#include "core/import/dot-text.h"

#include "core/formats/decode.h"
#include "core/formats/xml.h"

#define MAX_ENTITY_LENGTH 10

/* Appends what the text's first character or entity stands for, and lends the rest. */
static const char *append_character(GString *out, const char *at)
{
    gsize length = 0;
    while (*at == '&' && length < MAX_ENTITY_LENGTH &&
           (g_ascii_isalnum(at[length + 1]) || at[length + 1] == '#'))
        length++;
    if (length > 0 && at[length + 1] == ';') {
        g_autofree char *name = g_strndup(at + 1, length);
        gunichar meaning = orr_xml_find_entity(name);
        if (meaning) {
            g_string_append_unichar(out, meaning);
            return at + length + 2;
        }
    }
    g_string_append_c(out, *at);
    return at + 1;
}

static char *dup_unescaped(const char *label, const char *name)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (const char *at = label; *at;) {
        if (*at != '\\' || !at[1]) {
            at = append_character(out, at);
            continue;
        }
        /* Once is all that anybody needs, and keeps the text no longer than its sources. */
        if (at[1] == 'N')
            g_string_append(out, name ? g_steal_pointer(&name) : "");
        else
            g_string_append_c(out, strchr("nlr", at[1]) ? '\n' : at[1]);
        at += 2;
    }
    return orr_decode_dup_plain(out->str);
}

static gboolean is_tag(const char *at, const char *name)
{
    return g_ascii_strncasecmp(at + 1, name, strlen(name)) == 0 &&
           !g_ascii_isalpha(at[strlen(name) + 1]);
}

static char *dup_untagged(const char *html)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (const char *at = html; *at;) {
        if (*at == '<') {
            if (is_tag(at, "br") || is_tag(at, "/tr"))
                g_string_append_c(out, '\n');
            else if (is_tag(at, "/td"))
                g_string_append_c(out, ' ');
            at += strcspn(at, ">");
            at += *at == '>';
        } else if (g_ascii_isspace(*at)) {
            g_string_append_c(out, ' ');
            at += strspn(at + 1, " \t\n") + 1;
        } else {
            at = append_character(out, at);
        }
    }
    return orr_decode_dup_plain(out->str);
}

char *orr_dot_dup_text(const OrrDotObject *object)
{
    const char *label = object->fields[ORR_DOT_LABEL];
    if (object->html)
        return dup_untagged(label);
    if (!*label && object->kind == ORR_DOT_EDGE)
        label = object->fields[ORR_DOT_XLABEL];
    return dup_unescaped(label, object->fields[ORR_DOT_NAME]);
}

GStrv orr_dot_dup_lines(const OrrDotObject *object)
{
    g_autofree char *text = orr_dot_dup_text(object);
    g_auto(GStrv) all = g_strsplit_set(text, "\n", -1);
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    for (char **line = all; *line; line++)
        if (*g_strstrip(*line))
            g_strv_builder_add(lines, *line);
    return g_strv_builder_end(lines);
}

static void end_field(GStrvBuilder *fields, GString *field, const OrrDotObject *node)
{
    g_autofree char *text = dup_unescaped(field->str, node->fields[ORR_DOT_NAME]);
    if (*g_strstrip(g_strdelimit(text, "\n", ' ')))
        g_strv_builder_add(fields, text);
    g_string_truncate(field, 0);
}

GStrv orr_dot_dup_record(const OrrDotObject *node)
{
    const char *label = node->fields[ORR_DOT_LABEL];
    /* A record that is to accept must give up its shape for the double circle. */
    gboolean braced = *orr_decode_skip_blanks(label) == '{' && strchr(label, '|');
    if (node->html || (!g_str_has_suffix(node->fields[ORR_DOT_SHAPE], "record") && !braced))
        return NULL;

    g_autoptr(GStrvBuilder) fields = g_strv_builder_new();
    g_autoptr(GString) field = g_string_new(NULL);
    gboolean in_port = FALSE;
    for (const char *at = label; *at; at++) {
        if (*at == '\\' && at[1])
            g_string_append_len(field, at++, 2);
        else if (*at == '|')
            end_field(fields, field, node);
        else if (*at == '<' || (in_port && *at == '>'))
            in_port = *at == '<';
        else if (!in_port && *at != '{' && *at != '}')
            g_string_append_c(field, *at);
    }
    end_field(fields, field, node);
    return g_strv_builder_end(fields);
}

gboolean orr_dot_read_position(const OrrDotObject *node, OrrPoint *position)
{
    g_auto(GStrv) parts = g_strsplit_set(node->fields[ORR_DOT_POS], ",!", 3);
    if (g_strv_length(parts) < 2 || !orr_decode_number(parts[0], &position->x) ||
        !orr_decode_number(parts[1], &position->y))
        return FALSE;
    position->y = 0 - position->y;
    return TRUE;
}
