/* Which rows and steps of an account are put on show, and which are folded away. */
#pragma once

#include "core/explain/account/account.h"

/* One step, or several that are folded into one. */
typedef struct {
    guint first;
    guint last;
} OrrColumn;

static inline gboolean orr_column_has(OrrColumn self, guint step)
{
    return step >= self.first && step <= self.last;
}

/* Gives the numbers of the rows that matter and then, if all, of the rest. If automata is not NULL,
 * it says for each automaton whether to show it, whether or not it matters. */
GArray *orr_account_dup_rows(const OrrAccount *self, gboolean all, const gboolean *automata);

/* Names the rows, or only the automata, that are not among these. Gives NULL if there are none. */
char *orr_account_dup_rest(const OrrAccount *self, const GArray *rows, gboolean only_automata);

#define ORR_MAX_COLUMNS 400
#define ORR_ANY_DISTANCE G_MAXUINT

/* Gives OrrColumns that cover the trace. It folds, if waits, the steps in which these rows stand
 * still or only a few of them count; and those farther than reach from every step that stands out.
 * However far the reach, there are at most ORR_MAX_COLUMNS. */
GArray *orr_account_dup_columns(const OrrAccount *self, const GArray *rows, gboolean waits,
                                guint reach);

/* Whether a row has one value throughout a column. */
gboolean orr_account_is_steady(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column);

/* Whether the verdict rests directly on a row's value at some step of a column. */
gboolean orr_account_decides(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column);

/* Gives "3", or "× 27" for so many steps. */
char *orr_column_dup_heading(OrrColumn self);

/* Gives the row's value, or its first and last if it is not steady. */
char *orr_account_dup_cell(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column);

/* Gives "for 3 steps" if these steps are all of one stay in a state that is timed; else NULL. */
char *orr_account_dup_duration(const OrrAccount *self, const OrrTraceRow *row, OrrColumn steps);

/* A step that stands out. */
typedef struct {
    guint step;
    const char *label; /* translated */
} OrrLandmark;

/* Gives the OrrLandmarks of the deciding step and the point of no return. */
GArray *orr_account_dup_landmarks(const OrrAccount *self);

/* Lends the label of a step, or NULL. */
const char *orr_account_find_landmark(const OrrAccount *self, guint step);

/* Gives a line of text for each column, for a font of fixed width. */
char *orr_account_dup_table(const OrrAccount *self, gboolean all);
