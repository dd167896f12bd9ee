#include "core/import/kiss2-table.h"

#include "core/formats/decode.h"
#include "core/import/kiss2.h"

#include <glib/gi18n.h>

#define UNKNOWN G_MAXUINT

/* The lines that have words on them, one after another. */
typedef struct {
    const char *rest;
    guint number;
    GPtrArray *words;
    GStringChunk *texts;
} Lines;

typedef struct {
    OrrKissTable *table;
    guint n_rows; /* as the header says */
    guint n_rows_line;
    GPtrArray *problems;
} Parser;

static const char *get_word(const Lines *lines, guint index)
{
    return index < lines->words->len ? lines->words->pdata[index] : "";
}

static void split_line(Lines *self)
{
    const char *at = self->rest;
    g_ptr_array_set_size(self->words, 0);
    while (*at && *at != '\n' && *at != '#') {
        const char *start = at;
        while (*at && *at != '#' && orr_decode_measure_blank(at) == 0)
            at = g_utf8_next_char(at);
        if (at > start)
            g_ptr_array_add(self->words, g_string_chunk_insert_len(self->texts, start, at - start));
        else
            at = g_utf8_next_char(at);
    }
    at += strcspn(at, "\n");
    self->rest = *at ? at + 1 : at;
    self->number++;
}

static gboolean is_header(const Lines *lines, const char *name)
{
    return g_ascii_strcasecmp(get_word(lines, 0), name) == 0;
}

static gboolean next_line(Lines *self)
{
    while (*self->rest) {
        split_line(self);
        if (self->words->len > 0)
            return !is_header(self, ".e") && !is_header(self, ".end") &&
                   !is_header(self, ".end_kiss");
    }
    return FALSE;
}

static gboolean is_vector(const char *word)
{
    return word[strspn(word, "01-")] == '\0';
}

gboolean orr_kiss2_recognize(const char *text)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 10);
    Lines lines = {text, 0, words, texts};
    for (gboolean first = TRUE; next_line(&lines); first = FALSE) {
        if (is_header(&lines, ".i") || is_header(&lines, ".o") ||
            (words->len == 4 && is_vector(words->pdata[0]) && is_vector(words->pdata[3])))
            return TRUE;
        if (!first && get_word(&lines, 0)[0] != '.')
            break;
    }
    return FALSE;
}

static void parse_count(Parser *self, const Lines *lines, guint *count)
{
    guint64 number = 0;
    if (lines->words->len != 2 ||
        !g_ascii_string_to_unsigned(get_word(lines, 1), 10, 0, G_MAXINT, &number, NULL))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("“%s” must be followed by one whole number."), get_word(lines, 0));
    else
        *count = number;
}

static void parse_names(const Lines *lines, OrrKissColumns *columns)
{
    for (guint i = 1; i < lines->words->len; i++)
        g_ptr_array_add(columns->names, lines->words->pdata[i]);
}

static void parse_header(Parser *self, const Lines *lines)
{
    /* These say nothing of behaviour, or belong to the BLIF file around a table. */
    static const char *const idle[] = {".s",       ".start_kiss", ".kiss", ".model", ".inputs",
                                       ".outputs", ".clock",      ".code", ".type",  NULL};
    OrrKissTable *table = self->table;
    g_autofree char *name = g_ascii_strdown(get_word(lines, 0), -1);
    if (g_str_equal(name, ".i")) {
        parse_count(self, lines, &table->inputs.count);
    } else if (g_str_equal(name, ".o")) {
        parse_count(self, lines, &table->outputs.count);
    } else if (g_str_equal(name, ".p")) {
        parse_count(self, lines, &self->n_rows);
        self->n_rows_line = lines->number;
    } else if (g_str_equal(name, ".r")) {
        table->reset = get_word(lines, 1);
        table->reset_line = lines->number;
    } else if (g_str_equal(name, ".ilb")) {
        parse_names(lines, &table->inputs);
    } else if (g_str_equal(name, ".ob")) {
        parse_names(lines, &table->outputs);
    } else if (!g_strv_contains(idle, name)) {
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         _("The header “%s” is not known, and was passed over."), name);
    }
}

/* Without a header, the first row tells how many columns there are. */
static void check_vector(Parser *self, const char *vector, OrrKissColumns *columns)
{
    if (!is_vector(vector))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("“%s” may hold only 0, 1 and -."), vector);
    else if (columns->count == UNKNOWN)
        columns->count = strlen(vector);
    else if (strlen(vector) != columns->count)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         ngettext("“%s” should have %u column, as the table has.",
                                  "“%s” should have %u columns, as the table has.", columns->count),
                         vector, columns->count);
}

static void parse_row(Parser *self, const Lines *lines)
{
    OrrKissTable *table = self->table;
    guint from = table->inputs.count != 0;
    if (lines->words->len != from + 2 + (table->outputs.count != 0)) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("A row has inputs, a state, the next state and outputs, as in "
                           "“1-0 idle busy 01”. A comment starts with “#”."));
        return;
    }
    OrrKissRow row = {from ? get_word(lines, 0) : "", get_word(lines, from),
                      get_word(lines, from + 1), get_word(lines, from + 2)};
    check_vector(self, row.inputs, &table->inputs);
    check_vector(self, row.outputs, &table->outputs);
    g_array_append_val(table->rows, row);
}

static void parse_lines(Parser *self, const char *text, gboolean headers)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    Lines lines = {text, 0, words, self->table->texts};
    while (orr_problems_have_room(self->problems) && next_line(&lines)) {
        guint first = self->problems->len;
        if ((get_word(&lines, 0)[0] == '.') == headers)
            (headers ? parse_header : parse_row)(self, &lines);
        orr_problems_locate(self->problems, first, ORR_NO_ID, lines.number);
    }
}

static void check_names(Parser *self, const OrrKissColumns *columns, const char *header)
{
    guint n_names = columns->names->len;
    if (n_names > 0 && n_names != columns->count)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         ngettext("“%s” gives %u name, but the rows need %u.",
                                  "“%s” gives %u names, but the rows need %u.", n_names),
                         header, n_names, columns->count);
}

static void check_whole(Parser *self)
{
    guint n_rows = self->table->rows->len;
    if (n_rows == 0) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("The KISS2 table has no rows."));
        return;
    }
    check_names(self, &self->table->inputs, ".ilb");
    check_names(self, &self->table->outputs, ".ob");
    if (self->n_rows != UNKNOWN && self->n_rows != n_rows)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         ngettext("The table has %u row, but “.p” says %u. Is the file whole?",
                                  "The table has %u rows, but “.p” says %u. Is the file whole?",
                                  n_rows),
                         n_rows, self->n_rows)
            ->line = self->n_rows_line;
}

OrrKissTable *orr_kiss_table_parse(const char *text, GPtrArray *problems)
{
    g_autoptr(OrrKissTable) table = g_new0(OrrKissTable, 1);
    table->inputs = (OrrKissColumns){UNKNOWN, g_ptr_array_new()};
    table->outputs = (OrrKissColumns){UNKNOWN, g_ptr_array_new()};
    table->rows = g_array_new(FALSE, FALSE, sizeof(OrrKissRow));
    table->texts = g_string_chunk_new(1 << 12);

    guint n_errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);
    Parser self = {table, UNKNOWN, 0, problems};
    /* Headers may stand anywhere, and tell how to read the rows. */
    parse_lines(&self, text, TRUE);
    parse_lines(&self, text, FALSE);
    if (orr_problems_count(problems, ORR_SEVERITY_ERROR) == n_errors)
        check_whole(&self);
    return orr_problems_count(problems, ORR_SEVERITY_ERROR) == n_errors ? g_steal_pointer(&table)
                                                                        : NULL;
}

void orr_kiss_table_free(OrrKissTable *self)
{
    g_ptr_array_unref(self->inputs.names);
    g_ptr_array_unref(self->outputs.names);
    g_array_unref(self->rows);
    g_string_chunk_free(self->texts);
    g_free(self);
}
