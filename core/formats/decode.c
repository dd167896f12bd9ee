#include "core/formats/decode.h"

#include "core/base/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_COORDINATE 1e9

gsize orr_decode_measure_blank(const char *text)
{
    if ((guchar)*text < 0x80)
        return g_ascii_isspace(*text) ? 1 : 0;
    gunichar c = g_utf8_get_char(text);
    gboolean zero_width = c == 0x200b || c == 0xfeff;
    return zero_width || g_unichar_isspace(c) ? (gsize)(g_utf8_next_char(text) - text) : 0;
}

const char *orr_decode_skip_blanks(const char *text)
{
    for (gsize length; (length = orr_decode_measure_blank(text)) > 0;)
        text += length;
    return text;
}

char *orr_decode_dup_plain(const char *text)
{
    if (g_str_is_ascii(text))
        return orr_text_dup_clean(text);
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        gunichar u = g_utf8_get_char(c);
        g_string_append_unichar(plain, u == 0xa0 || u == 0x2007 || u == 0x202f ? ' ' : u);
    }
    return orr_text_dup_clean(plain->str);
}

gboolean orr_decode_number(const char *text, double *number)
{
    char plain[G_ASCII_DTOSTR_BUF_SIZE];
    gsize length = 0;
    text = orr_decode_skip_blanks(text);
    if (g_str_has_prefix(text, "−")) {
        plain[length++] = '-';
        text += strlen("−");
    }
    for (; *text && strchr("0123456789+-.,eE", *text) && length + 1 < sizeof plain; text++)
        plain[length++] = *text == ',' ? '.' : *text;
    plain[length] = '\0';

    char *end = NULL;
    double value = g_ascii_strtod(plain, &end);
    if (length == 0 || *end || *orr_decode_skip_blanks(text) || fabs(value) > MAX_COORDINATE)
        return FALSE;
    *number = value;
    return TRUE;
}

gboolean orr_decode_admit_size(guint64 size, GPtrArray *problems)
{
    if (size > ORR_MAX_FILE_SIZE)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("The file is larger than the limit of %d MiB."), ORR_MAX_FILE_MIB);
    return size <= ORR_MAX_FILE_SIZE;
}

/* Knows UTF-16 and UTF-32 by their byte-order mark, or by the zeros in a first ASCII character. */
static const char *find_wide_encoding(const guchar *data, gsize size)
{
    if (size < 2)
        return NULL;
    gboolean little = (data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0);
    if (little)
        return size >= 4 && data[2] == 0 && data[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    if ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0))
        return "UTF-16BE";
    return size >= 4 && data[0] == 0 && data[3] != 0 ? "UTF-32BE" : NULL;
}

/* Skips blanks, and what may be blanks, in a text that need not be valid yet. */
static const char *skip_to_ascii(const char *text)
{
    while (g_ascii_isspace(*text) || (guchar)*text >= 0x80)
        text++;
    return text;
}

/* The XML declaration, if the text starts with one. */
static OrrSpan find_declaration(const GString *text)
{
    const char *start = skip_to_ascii(text->str);
    if (g_ascii_strncasecmp(start, "<?xml", 5) != 0 || g_ascii_isgraph(start[5]))
        return (OrrSpan){0, 0};
    const char *end = strchr(start, '>');
    if (!end || end[-1] != '?')
        return (OrrSpan){0, 0};
    return (OrrSpan){start - text->str, end + 1 - text->str};
}

/* Gives the encoding that the declaration names, unless that is a form of Unicode. */
static char *dup_legacy_encoding(const GString *text)
{
    OrrSpan span = find_declaration(text);
    const char *name = g_strstr_len(text->str + span.start, span.end - span.start, "encoding");
    if (!name)
        return NULL;
    for (name += strlen("encoding"); !g_ascii_isalnum(*name) && *name != '>';)
        name++;
    gsize length = 0;
    while (g_ascii_isalnum(name[length]) || strchr("-_.", name[length]))
        length++;
    if (length == 0 || g_ascii_strncasecmp(name, "UTF", 3) == 0)
        return NULL;
    return g_strndup(name, length);
}

/* DOT names its encoding in an attribute. Graphviz knows Latin-1 by these names. */
static gboolean says_latin1(const GString *text)
{
    static const char *const names[] = {"latin1",     "latin-1",    "l1",
                                        "iso-8859-1", "iso_8859-1", "iso8859-1"};
    const char *value = *skip_to_ascii(text->str) == '<' ? NULL : strstr(text->str, "charset");
    if (!value)
        return FALSE;
    value += strlen("charset");
    value += strspn(value, " \t=\"");
    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_ascii_strncasecmp(value, names[i], strlen(names[i])) == 0 &&
            !g_ascii_isdigit(value[strlen(names[i])]))
            return TRUE;
    return FALSE;
}

/* The error code of a conversion does not tell: it differs between releases of GLib. */
static gboolean is_known_encoding(const char *encoding)
{
    GIConv converter = g_iconv_open("UTF-8", encoding);
    if ((gintptr)converter == -1)
        return FALSE;
    g_iconv_close(converter);
    return TRUE;
}

static gboolean convert(GString *text, const char *encoding, GPtrArray *problems)
{
    gsize length = 0;
    g_autofree char *converted =
        g_convert(text->str, text->len, "UTF-8", encoding, NULL, &length, NULL);
    if (converted) {
        g_string_append_len(g_string_truncate(text, 0), converted, length);
        return TRUE;
    }
    orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                     !is_known_encoding(encoding)
                         /* Translators: %s is the name of an encoding. */
                         ? _("The encoding “%s” is not known. Save the file as UTF-8.")
                         /* Translators: %s is the name of an encoding. */
                         : _("The file is not valid text in the encoding %s. Save it as UTF-8."),
                     encoding)
        ->line = 1;
    return FALSE;
}

/* What the bytes show wins over the declaration, which editors leave as it was. Text in a legacy
 * encoding is next to never valid UTF-8 by chance, unless it is all ASCII. */
static gboolean convert_to_utf8(GString *text, GPtrArray *problems)
{
    const char *wide = find_wide_encoding((const guchar *)text->str, text->len);
    if (wide)
        return convert(text, wide, problems);
    g_autofree char *legacy =
        says_latin1(text) ? g_strdup("ISO-8859-1") : dup_legacy_encoding(text);
    if (!legacy || (g_utf8_validate(text->str, text->len, NULL) && !g_str_is_ascii(text->str)))
        return TRUE;
    return convert(text, legacy, problems);
}

/* Also drops the end-of-file mark of DOS. */
static void unify_line_ends(GString *text)
{
    const char *first = memchr(text->str, '\r', text->len);
    gsize length = first ? (gsize)(first - text->str) : text->len;
    for (gsize i = length; i < text->len; i++) {
        if (text->str[i] != '\r')
            text->str[length++] = text->str[i];
        else if (text->str[i + 1] != '\n')
            text->str[length++] = '\n';
    }
    if (length > 0 && text->str[length - 1] == '\x1a')
        length--;
    g_string_truncate(text, length);
}

/* A KISS2 or DOT file need not name its encoding, which does not matter in its comments. */
static void mask_comments(GString *text)
{
    gboolean in_comment = FALSE, in_quotes = FALSE;
    for (char *c = text->str; *c; c++) {
        gboolean opens = *c == '#' || (c[0] == '/' && c[1] == '/');
        in_quotes = *c != '\n' && in_quotes != (*c == '"');
        in_comment = in_comment ? *c != '\n' : opens && !in_quotes;
        if (in_comment && (guchar)*c >= 0x80)
            *c = '?';
    }
}

static gboolean validate(GString *text, GPtrArray *problems)
{
    gboolean is_xml = *skip_to_ascii(text->str) == '<';
    if (!is_xml && !g_utf8_validate(text->str, text->len, NULL))
        mask_comments(text);
    const char *bad = NULL;
    if (g_utf8_validate(text->str, text->len, &bad))
        return TRUE;
    if (memchr(text->str, '\0', text->len)) {
        orr_problems_add(
            problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
            _("This is not a text file. Orrery opens .csm, JFLAP, DOT and KISS2 files."));
        return FALSE;
    }
    OrrProblem *problem = orr_problems_add(
        problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
        is_xml ? _("The byte 0x%02X is not UTF-8, so the file has some other encoding. Save it as "
                   "UTF-8, or declare its encoding, as in <?xml version=\"1.0\" "
                   "encoding=\"windows-1250\"?>.")
               : _("The byte 0x%02X is not UTF-8, so the file has some other encoding. Save it as "
                   "UTF-8."),
        (guchar)*bad);
    problem->line = 1;
    for (const char *c = text->str; c < bad; c++)
        problem->line += *c == '\n';
    return FALSE;
}

/* Takes away all before the first thing that matters, except the line ends. */
static void strip_preamble(GString *text)
{
    const char *first = orr_decode_skip_blanks(text->str);
    OrrSpan declaration = find_declaration(text);
    if (declaration.end > 0 && first == text->str + declaration.start)
        first = orr_decode_skip_blanks(text->str + declaration.end);
    gsize n_lines = 0;
    for (const char *c = text->str; c < first; c++)
        n_lines += *c == '\n';
    g_string_erase(text, 0, first - text->str - n_lines);
    memset(text->str, '\n', n_lines);
}

char *orr_decode_text(GBytes *bytes, GPtrArray *problems)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (!orr_decode_admit_size(size, problems))
        return NULL;

    g_autoptr(GString) text = g_string_new_len(data, size);
    if (!convert_to_utf8(text, problems))
        return NULL;
    unify_line_ends(text);
    if (!validate(text, problems))
        return NULL;
    strip_preamble(text);
    if (!*orr_decode_skip_blanks(text->str)) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The file is empty. Choose another, or draw a new system and save it."));
        return NULL;
    }
    return g_string_free(g_steal_pointer(&text), FALSE);
}
