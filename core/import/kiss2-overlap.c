#include "core/import/kiss2-overlap.h"

#include "core/import/machine.h"

#include <glib/gi18n.h>

/* Every two rows of a state are compared, as long as the columns looked at stay within this. */
#define MAX_WORK 100000000

/* What making one column of a new case counts for, which bounds their memory. */
#define MAKING_WORK 16

#define MAX_WARNINGS 10

struct OrrKissOverlap {
    GPtrArray *problems;
    GStringChunk *texts;
    GHashTable *disputed; /* the lines of the rows that disagree with an earlier one */
    gsize work;
    gboolean has_open_output;
    gboolean has_open_target;
    gboolean has_yielded;
};

OrrKissOverlap *orr_kiss_overlap_new(GPtrArray *problems)
{
    OrrKissOverlap *self = g_new(OrrKissOverlap, 1);
    *self = (OrrKissOverlap){problems, g_string_chunk_new(1 << 10), g_hash_table_new(NULL, NULL)};
    return self;
}

void orr_kiss_overlap_free(OrrKissOverlap *self)
{
    g_string_chunk_free(self->texts);
    g_hash_table_unref(self->disputed);
    g_free(self);
}

/* Whether no column is 0 in one vector and 1 in the other. */
static gboolean meet(OrrKissOverlap *self, const char *a, const char *b)
{
    gsize i = 0;
    while (a[i] && (a[i] == b[i] || a[i] == '-' || b[i] == '-'))
        i++;
    self->work += i + 1;
    return !a[i];
}

static gboolean agree(OrrKissOverlap *self, const OrrKissCase *a, const OrrKissCase *b)
{
    return (a->to == b->to || a->to == ORR_ANY_STATE || b->to == ORR_ANY_STATE) &&
           meet(self, a->outputs, b->outputs);
}

/* Whether a changes what b does. An open output is read as 0 anyway. */
static gboolean adds_to(const OrrKissCase *a, const OrrKissCase *b)
{
    for (gsize i = 0; a->outputs[i]; i++)
        if (a->outputs[i] == '1' && b->outputs[i] == '-')
            return TRUE;
    return a->to != b->to && b->to == ORR_ANY_STATE;
}

static char *copy(OrrKissOverlap *self, const char *vector)
{
    self->work += (strlen(vector) + sizeof(OrrKissCase)) * MAKING_WORK;
    return g_string_chunk_insert(self->texts, vector);
}

/* Appends the parts of a case that a row does not fit, and the rest with what the row fixes. */
static void yield(OrrKissOverlap *self, OrrKissCase part, const OrrKissCase *row, GArray *parts)
{
    char *inputs = copy(self, part.inputs);
    for (gsize i = 0; inputs[i]; i++) {
        if (inputs[i] != '-' || row->inputs[i] == '-')
            continue;
        inputs[i] = row->inputs[i] == '0' ? '1' : '0';
        part.inputs = copy(self, inputs);
        g_array_append_val(parts, part);
        inputs[i] = row->inputs[i];
    }
    self->has_yielded = TRUE;
    /* Otherwise the row itself covers the rest. */
    if (!adds_to(&part, row))
        return;
    char *outputs = copy(self, part.outputs);
    for (gsize i = 0; outputs[i]; i++)
        if (outputs[i] == '-')
            outputs[i] = row->outputs[i];
    part = (OrrKissCase){inputs, part.to == ORR_ANY_STATE ? row->to : part.to, outputs, part.line};
    g_array_append_val(parts, part);
}

static void refine(OrrKissOverlap *self, GArray *parts, const OrrKissCase *row)
{
    guint n_parts = parts->len;
    for (guint i = 0; i < n_parts; i++) {
        OrrKissCase part = g_array_index(parts, OrrKissCase, i);
        if (self->work <= MAX_WORK && meet(self, part.inputs, row->inputs) &&
            agree(self, &part, row) && adds_to(row, &part))
            yield(self, part, row, parts);
        else
            g_array_append_val(parts, part);
    }
    g_array_remove_range(parts, 0, n_parts);
}

static void dispute(OrrKissOverlap *self, guint line, guint earlier_line)
{
    if (g_hash_table_add(self->disputed, GUINT_TO_POINTER(line)) &&
        g_hash_table_size(self->disputed) <= MAX_WARNINGS)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         _("This row and the one on line %u fit the same inputs, but disagree on "
                           "what follows. The automaton may take either."),
                         earlier_line)
            ->line = line;
}

GArray *orr_kiss_overlap_settle(OrrKissOverlap *self, const GArray *rows)
{
    GArray *cases = g_array_new(FALSE, FALSE, sizeof(OrrKissCase));
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(OrrKissCase));
    g_string_chunk_clear(self->texts);
    for (guint i = 0; i < rows->len; i++) {
        const OrrKissCase *row = &g_array_index(rows, OrrKissCase, i);
        self->has_open_output |= strchr(row->outputs, '-') != NULL;
        self->has_open_target |= row->to == ORR_ANY_STATE;
        g_array_append_vals(g_array_set_size(parts, 0), row, 1);
        for (guint j = 0; j < rows->len && self->work <= MAX_WORK; j++) {
            const OrrKissCase *other = &g_array_index(rows, OrrKissCase, j);
            if (j == i || !meet(self, row->inputs, other->inputs))
                continue;
            if (agree(self, row, other))
                refine(self, parts, other);
            else if (other->line < row->line)
                dispute(self, row->line, other->line);
        }
        g_array_append_vals(cases, parts->data, parts->len);
    }
    return cases;
}

void orr_kiss_overlap_report(const OrrKissOverlap *self)
{
    guint n_disputed = g_hash_table_size(self->disputed);
    if (n_disputed > MAX_WARNINGS)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         ngettext("%u more row disagrees with an earlier one.",
                                  "%u more rows disagree with earlier ones.",
                                  n_disputed - MAX_WARNINGS),
                         n_disputed - MAX_WARNINGS);
    if (self->work > MAX_WORK)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                         _("The table has too many rows to compare them all. Where two of the rest "
                           "fit the same inputs, the automaton may take either."));
    if (self->has_yielded)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Where two rows fit the same inputs, what one leaves open was taken "
                           "from the other."));
    if (self->has_open_output)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("An output that no row fixes was read as 0."));
    if (self->has_open_target)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A next state that no row fixes was read as no change."));
}
