#include "core/import/kiss2-table.h"

#include "core/formats/decode.h"
#include "core/import/kiss2.h"

#include <glib/gi18n.h>

#define UNKNOWN G_MAXUINT

/* The lines that have words on them, one after another. */
typedef struct {
    const char *rest;
    guint number; /* of the line on which the words begin */
    guint n_read;
    GPtrArray *words;
    GStringChunk *texts;
} Lines;

typedef struct {
    OrrKissTable *table;
    guint n_rows; /* as the header says */
    guint n_rows_line;
    const char *start; /* the table's text, which has so many lines before it */
    guint n_lines_before;
    GPtrArray *problems;
} Parser;

static const char *get_word(const Lines *lines, guint index)
{
    return index < lines->words->len ? lines->words->pdata[index] : "";
}

/* Lends the end of the line, if a backslash here continues it on the next. */
static const char *find_continuation(const char *at)
{
    const char *end = *at == '\\' ? at + 1 + strspn(at + 1, " \t") : NULL;
    return end && *end == '\n' ? end : NULL;
}

static void split_line(Lines *self)
{
    const char *at = self->rest;
    g_ptr_array_set_size(self->words, 0);
    self->number = ++self->n_read;
    while (*at && *at != '\n' && *at != '#') {
        const char *start = at;
        while (*at && *at != '#' && orr_decode_measure_blank(at) == 0 && !find_continuation(at))
            at = g_utf8_next_char(at);
        if (at > start) {
            g_ptr_array_add(self->words, g_string_chunk_insert_len(self->texts, start, at - start));
        } else if (*at == '\\') {
            at = strchr(at, '\n') + 1;
            self->n_read++;
        } else {
            at = g_utf8_next_char(at);
        }
    }
    at += strcspn(at, "\n");
    self->rest = *at ? at + 1 : at;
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
            return TRUE;
    }
    return FALSE;
}

static gboolean next_in_table(Lines *self)
{
    return next_line(self) && !is_header(self, ".e") && !is_header(self, ".end") &&
           !is_header(self, ".end_kiss");
}

static gboolean starts_model(const Lines *lines)
{
    return is_header(lines, ".model") || is_header(lines, ".circuit");
}

/* 2 is an older sign for "either". */
static gboolean is_vector(const char *word)
{
    return word[strspn(word, "012-")] == '\0';
}

gboolean orr_kiss2_recognize(const char *text)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 10);
    Lines lines = {text, .words = words, .texts = texts};
    for (gboolean first = TRUE; next_in_table(&lines); first = FALSE) {
        if (is_header(&lines, ".i") || is_header(&lines, ".o") || starts_model(&lines) ||
            is_header(&lines, ".inputs") || is_header(&lines, ".start_kiss") ||
            (words->len == 4 && is_vector(words->pdata[0]) && is_vector(words->pdata[3])))
            return TRUE;
        if (!first && get_word(&lines, 0)[0] != '.')
            break;
    }
    return FALSE;
}

/* The BLIF file around a table */

/* What the model that holds the table says outside it. */
typedef struct {
    GPtrArray *inputs;
    GPtrArray *outputs;
    GHashTable *clocks;
    guint logic_line; /* of the first gate or latch, or 0 */
} Model;

static void add_names(const Lines *lines, GPtrArray *names)
{
    for (guint i = 1; i < lines->words->len; i++)
        g_ptr_array_add(names, lines->words->pdata[i]);
}

static void parse_model_line(Model *model, const Lines *lines)
{
    static const char *const logic[] = {".names", ".cover",  ".latch",  ".mlatch",
                                        ".gate",  ".subckt", ".search", NULL};
    if (starts_model(lines)) {
        g_ptr_array_set_size(model->inputs, 0);
        g_ptr_array_set_size(model->outputs, 0);
    } else if (is_header(lines, ".inputs")) {
        add_names(lines, model->inputs);
    } else if (is_header(lines, ".outputs")) {
        add_names(lines, model->outputs);
    } else if (is_header(lines, ".clock") || is_header(lines, ".clocks")) {
        for (guint i = 1; i < lines->words->len; i++)
            g_hash_table_add(model->clocks, lines->words->pdata[i]);
    } else if (!model->logic_line && g_strv_contains(logic, get_word(lines, 0))) {
        model->logic_line = lines->number;
    }
}

/* Finds the first table. Without ".start_kiss", it is the whole text. */
static void parse_model(Parser *self, Model *model, const char *text)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    Lines lines = {text, .words = words, .texts = self->table->texts};
    gboolean left = FALSE;
    self->start = text;
    while (next_line(&lines)) {
        gboolean found = self->start != text;
        if (is_header(&lines, ".start_kiss") && found) {
            orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                             _("Only the first state table was read. This one was passed over."))
                ->line = lines.number;
            return;
        }
        if (is_header(&lines, ".start_kiss")) {
            self->start = lines.rest;
            self->n_lines_before = lines.n_read;
        }
        left |= found && (starts_model(&lines) || is_header(&lines, ".exdc"));
        if (!left)
            parse_model_line(model, &lines);
    }
}

/* A model's ports name the columns in order, if they are as many. A clock is no column. */
static void take_ports(Parser *self, const GPtrArray *ports, GHashTable *clocks,
                       OrrKissColumns *columns, const char *header)
{
    if (ports->len == 0 || columns->names->len > 0)
        return;
    for (guint i = 0; i < ports->len; i++)
        if (ports->len == columns->count || !g_hash_table_contains(clocks, ports->pdata[i]))
            g_ptr_array_add(columns->names, ports->pdata[i]);
    if (columns->names->len == columns->count)
        return;
    g_ptr_array_set_size(columns->names, 0);
    orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                     _("“%s” does not give one name for each column, and was passed over."),
                     header);
}

/* The table */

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

static void parse_header(Parser *self, const Lines *lines)
{
    /* These say nothing of behaviour, or belong to the BLIF file around a table. */
    static const char *const idle[] = {".s",       ".start_kiss",  ".kiss", ".model", ".inputs",
                                       ".outputs", ".clock",       ".code", ".type",  ".clocks",
                                       ".circuit", ".latch_order", NULL};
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
        add_names(lines, table->inputs.names);
    } else if (g_str_equal(name, ".ob")) {
        add_names(lines, table->outputs.names);
    } else if (!g_strv_contains(idle, name)) {
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         _("The header “%s” is not known, and was passed over."), name);
    }
}

/* Without a header, the first row tells how many columns there are. */
static void check_vector(Parser *self, char *vector, OrrKissColumns *columns)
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
    if (*vector)
        g_strdelimit(vector, "2", '-');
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
                      get_word(lines, from + 1), get_word(lines, from + 2), lines->number};
    check_vector(self, (char *)row.inputs, &table->inputs);
    check_vector(self, (char *)row.outputs, &table->outputs);
    g_array_append_val(table->rows, row);
}

static Lines begin_table(const Parser *self, GPtrArray *words)
{
    return (Lines){self->start, 0, self->n_lines_before, words, self->table->texts};
}

/* As in SIS, rows that all agree win over the header. word is the columns' place in a row. */
static void correct_count(Parser *self, OrrKissColumns *columns, guint word, const char *header)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    Lines lines = begin_table(self, words);
    guint count = UNKNOWN, first_line = 0;
    while (columns->count != UNKNOWN && next_in_table(&lines)) {
        gsize length = strlen(get_word(&lines, word));
        if (get_word(&lines, 0)[0] == '.')
            continue;
        if (words->len != 4 || length == columns->count || (first_line && length != count))
            return;
        count = length;
        first_line = first_line ? first_line : lines.number;
    }
    if (count == UNKNOWN)
        return;
    orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                     _("“%s” says %u, but every row has %u. The rows were believed."), header,
                     columns->count, count)
        ->line = first_line;
    columns->count = count;
}

static void parse_lines(Parser *self, gboolean headers)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    Lines lines = begin_table(self, words);
    while (orr_problems_have_room(self->problems) && next_in_table(&lines)) {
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

static void check_whole(Parser *self, const Model *model)
{
    guint n_rows = self->table->rows->len;
    if (n_rows == 0) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("The KISS2 table has no rows."));
        return;
    }
    take_ports(self, model->inputs, model->clocks, &self->table->inputs, ".inputs");
    take_ports(self, model->outputs, model->clocks, &self->table->outputs, ".outputs");
    if (model->logic_line)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Only the state table was read, and not the gates and latches."))
            ->line = model->logic_line;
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
    g_autoptr(GPtrArray) inputs = g_ptr_array_new();
    g_autoptr(GPtrArray) outputs = g_ptr_array_new();
    g_autoptr(GHashTable) clocks = g_hash_table_new(g_str_hash, g_str_equal);
    Model model = {inputs, outputs, clocks};
    Parser self = {table, UNKNOWN, .problems = problems};
    parse_model(&self, &model, text);
    if (model.logic_line && self.start == text) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("This BLIF file has gates or latches, but no state table. Orrery reads "
                           "the table between “.start_kiss” and “.end_kiss”."))
            ->line = model.logic_line;
        return NULL;
    }
    /* Headers may stand anywhere, and tell how to read the rows. */
    parse_lines(&self, TRUE);
    correct_count(&self, &table->inputs, 0, ".i");
    correct_count(&self, &table->outputs, 3, ".o");
    parse_lines(&self, FALSE);
    if (orr_problems_count(problems, ORR_SEVERITY_ERROR) == n_errors)
        check_whole(&self, &model);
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
