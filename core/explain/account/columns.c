#include "core/explain/account/columns.h"

#include "core/explain/account/account-private.h"
#include "core/explain/number-text.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_ROWS 200
#define MAX_NAMED_ROWS 4
#define MIN_FOLDED_WAIT 3
#define MIN_FOLDED_COUNT 5

#define MAX_COUNTERS 3

/* What changes at a step: nothing, more than a few counters, or else a code for which counters. */
#define NO_CHANGE 0
#define REAL_CHANGE G_MAXUINT

static gboolean is_chosen(const OrrTraceRow *row, const gboolean *automata)
{
    if (!automata || row->owner == ORR_NOT_FOUND)
        return row->matters;
    return automata[row->owner] && (row->matters || row->kind == ORR_TRACE_ROW_AUTOMATON);
}

GArray *orr_account_dup_rows(const OrrAccount *self, gboolean all, const gboolean *automata)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));

    for (int pass = 0; pass < (all ? 2 : 1); pass++)
        for (guint i = 0; i < self->rows->len && rows->len < MAX_ROWS; i++)
            if (is_chosen(orr_account_get_row(self, i), automata) == (pass == 0))
                g_array_append_val(rows, i);
    return rows;
}

char *orr_account_dup_rest(const OrrAccount *self, const GArray *rows, gboolean only_automata)
{
    g_autofree gboolean *shown = g_new0(gboolean, self->rows->len);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint n_left = 0;

    for (guint i = 0; i < rows->len; i++)
        shown[g_array_index(rows, guint, i)] = TRUE;
    /* The length of a stay already shows an age. */
    for (guint i = 0; i < self->rows->len; i++) {
        const OrrTraceRow *row = orr_account_get_row(self, i);

        if (!shown[i] && row->kind != ORR_TRACE_ROW_AGE &&
            (!only_automata || row->kind == ORR_TRACE_ROW_AUTOMATON) && n_left++ < MAX_NAMED_ROWS)
            g_ptr_array_add(names, (gpointer)row->name);
    }

    g_autofree char *list = orr_phrase_dup_list(names, n_left);
    /* Translators: %s is a list of automata, variables and inputs. */
    return n_left > 0 ? g_strdup_printf(_("Not shown: %s"), list) : NULL;
}

GArray *orr_account_dup_landmarks(const OrrAccount *self)
{
    GArray *landmarks = g_array_new(FALSE, FALSE, sizeof(OrrLandmark));
    /* Translators: these label a step of a trace. */
    OrrLandmark deciding = {self->deciding, self->awaited.formula ? _("the wait begins")
                                            : self->holds         ? _("comes true")
                                                                  : _("breaks here")};
    OrrLandmark no_return = {self->no_return, _("point of no return")};

    if (self->awaited.formula)
        deciding.step = self->awaited.since;
    /* If a wait that something sets off is hopeless from its start, hope may have gone long before.
     */
    if (deciding.step == no_return.step && self->facts->len > 0)
        no_return.step = ORR_NOT_FOUND;
    if (deciding.step != ORR_NOT_FOUND && deciding.step != no_return.step)
        g_array_append_val(landmarks, deciding);
    if (no_return.step != ORR_NOT_FOUND)
        g_array_append_val(landmarks, no_return);
    return landmarks;
}

const char *orr_account_find_landmark(const OrrAccount *self, guint step)
{
    g_autoptr(GArray) landmarks = orr_account_dup_landmarks(self);

    for (guint i = 0; i < landmarks->len; i++)
        if (g_array_index(landmarks, OrrLandmark, i).step == step)
            return g_array_index(landmarks, OrrLandmark, i).label;
    return NULL;
}

static gboolean is_about(const OrrAccount *self, const OrrTraceRow *row, OrrFact fact)
{
    if (fact.atom->op == ORR_OP_COMPARE) {
        g_autoptr(GArray) slots = orr_formula_dup_slots(fact.atom);

        for (guint i = 0; i < slots->len && row->kind == ORR_TRACE_ROW_VARIABLE; i++)
            if (g_array_index(slots, guint, i) == row->index)
                return TRUE;
        return FALSE;
    }
    if (row->kind == ORR_TRACE_ROW_AUTOMATON)
        return orr_account_find_subject(self, fact) == row->index;
    return orr_trace_row_is_signal(row) && fact.atom->op == ORR_OP_SIGNAL &&
           fact.atom->index == row->index;
}

gboolean orr_account_decides(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column)
{
    for (guint i = 0; i < self->facts->len; i++) {
        OrrFact fact = g_array_index(self->facts, OrrFact, i);

        if (orr_column_has(column, fact.step) && is_about(self, row, fact))
            return TRUE;
    }
    return FALSE;
}

/* Gives for each step how far it is from the nearest that stands out. */
static guint *dup_distances(const OrrAccount *self)
{
    guint n_steps = self->trace->n_steps;
    guint *distances = g_new(guint, n_steps);
    const guint steps[] = {
        0,
        n_steps - 1,
        self->deciding,
        self->no_return,
        (guint)self->trace->loop,
        self->awaited.formula ? self->awaited.since : 0,
        self->blamed ? self->blamed->fact.step : 0,
        self->diversion.step,
        self->facts->len > 0 ? g_array_index(self->facts, OrrFact, 0).step : 0,
    };

    for (guint step = 0; step < n_steps; step++) {
        /* The start tells the least, and so keeps the fewest neighbours. */
        distances[step] = 3 * step;
        for (guint i = 0; i < G_N_ELEMENTS(steps); i++)
            if (steps[i] > 0 && steps[i] < n_steps)
                distances[step] = MIN(distances[step], MAX(step, steps[i]) - MIN(step, steps[i]));
        /* Where something never comes, it is the loop that shows why. */
        if (self->awaited.formula && step > (guint)self->trace->loop)
            distances[step] = (distances[step] + 3) / 4;
    }
    return distances;
}

/* A row counts if it goes on to the next of its values, or back to the one before. */
static guint find_change(const OrrAccount *self, const GArray *rows, guint step)
{
    guint change = NO_CHANGE, n_counters = 0;

    for (guint i = 0; i < rows->len; i++) {
        const OrrTraceRow *row = orr_account_get_row(self, g_array_index(rows, guint, i));
        guint before = orr_account_get_value(self, row, step - 1);
        guint after = orr_account_get_value(self, row, step);

        if (before == after || row->kind == ORR_TRACE_ROW_TURN)
            continue;
        if (orr_trace_row_is_signal(row) || MAX(before, after) - MIN(before, after) > 1 ||
            ++n_counters > MAX_COUNTERS)
            return REAL_CHANGE;
        change = change * (2 * MAX_ROWS + 1) + 2 * i + 1 + (after > before);
    }
    return change;
}

static guint *dup_changes(const OrrAccount *self, const GArray *rows)
{
    guint *changes = g_new(guint, self->trace->n_steps);

    changes[0] = REAL_CHANGE;
    for (guint step = 1; step < self->trace->n_steps; step++)
        changes[step] = find_change(self, rows, step);
    return changes;
}

/* The last step of the wait or count that begins at a step, or that step if none does. A count
 * keeps its end on show, as that is what others have waited for. */
static guint find_wait(const guint *changes, const guint *distances, guint first, guint n_steps)
{
    guint counter = NO_CHANGE, end = first;

    for (; end < n_steps && distances[end] > 0 && changes[end] != REAL_CHANGE; end++) {
        if (changes[end] != NO_CHANGE && counter != NO_CHANGE && changes[end] != counter)
            break;
        if (changes[end] != NO_CHANGE && counter == NO_CHANGE && end - first >= MIN_FOLDED_WAIT)
            break;
        if (changes[end] != NO_CHANGE)
            counter = changes[end];
    }
    if (counter == NO_CHANGE)
        return end - first >= MIN_FOLDED_WAIT ? end - 1 : first;
    if (changes[first] == NO_CHANGE || changes[first - 1] != counter)
        return first;
    while (changes[end - 1] == NO_CHANGE)
        end--;
    return end - first > MIN_FOLDED_COUNT ? end - 2 : first;
}

static void fold(GArray *columns, const guint *changes, const guint *distances, guint n_steps,
                 guint reach)
{
    g_array_set_size(columns, 0);
    for (OrrColumn column = {0}; column.first < n_steps; column.first = column.last + 1) {
        column.last = column.first;
        while (distances[column.last] > reach && distances[column.last + 1] > reach)
            column.last++;
        if (changes && column.last == column.first)
            column.last = find_wait(changes, distances, column.first, n_steps);
        g_array_append_val(columns, column);
    }
}

GArray *orr_account_dup_columns(const OrrAccount *self, const GArray *rows, gboolean waits,
                                guint reach)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(OrrColumn));
    g_autofree guint *distances = dup_distances(self);
    g_autofree guint *changes = waits ? dup_changes(self, rows) : NULL;

    fold(columns, changes, distances, self->trace->n_steps, reach);
    for (reach = ORR_MAX_COLUMNS / 2; columns->len > ORR_MAX_COLUMNS; reach /= 2)
        fold(columns, changes, distances, self->trace->n_steps, reach);
    return columns;
}

gboolean orr_account_is_steady(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column)
{
    guint value = orr_account_get_value(self, row, column.first);

    for (guint step = column.first + 1; step <= column.last; step++)
        if (orr_account_get_value(self, row, step) != value)
            return FALSE;
    return TRUE;
}

char *orr_column_dup_heading(OrrColumn self)
{
    return self.first == self.last ? g_strdup_printf("%u", self.first)
                                   : g_strdup_printf("× %u", self.last - self.first + 1);
}

char *orr_account_dup_cell(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column)
{
    g_autofree char *first = orr_account_dup_value(self, row, column.first);
    g_autofree char *last = orr_account_dup_value(self, row, column.last);

    if (orr_account_is_steady(self, row, column))
        return g_steal_pointer(&first);
    if (orr_trace_row_is_signal(row) || row->kind == ORR_TRACE_ROW_TURN || g_str_equal(first, last))
        return g_strdup("…");
    return g_strconcat(first, "…", last, NULL);
}

char *orr_account_dup_duration(const OrrAccount *self, const OrrTraceRow *row, OrrColumn steps)
{
    OrrInstant last = orr_instant_at(self->trace, steps.last);

    if (row->kind != ORR_TRACE_ROW_AUTOMATON ||
        orr_instant_get_local(&last, row->index)->max_age < 2 || !last.next ||
        last.next[row->index] == last.slots[row->index] ||
        orr_account_find_since(self, row, steps.last) != steps.first)
        return NULL;
    return orr_number_text_dup_duration(steps.last - steps.first + 1);
}
