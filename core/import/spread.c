#include "core/import/spread.h"

#include <glib/gi18n.h>
#include <math.h>

/* Estimates, which unlike measures of real text are the same on every machine. */
#define STATE_WIDTH 84.0
#define STATE_HEIGHT 48.0
#define LETTER_WIDTH 8.0
#define PADDING 24.0

/* Once states must move at all, they also leave room for arcs between them. */
#define ROOM_FOR_ARCS 1.5
#define MAX_SCALE 6.0

/* Every two are compared. A larger drawing was not made by hand, and is left as it is. */
#define MAX_COMPARED 2000

/* Fewer states may well have been set in rows by hand. */
#define LEAST_IN_ROWS 40

static double estimate_width(const OrrState *state)
{
    glong signals = 0;
    for (char **name = state->emits; *name; name++)
        signals += g_utf8_strlen(*name, -1) + 1;
    return MAX(STATE_WIDTH, MAX(signals, g_utf8_strlen(state->name, -1)) * LETTER_WIDTH + PADDING);
}

static double find_least_scale(const OrrSpreadState *footprints, guint n)
{
    g_autofree double *widths = g_new(double, n);
    double scale = 1;
    for (guint i = 0; i < n; i++) {
        const OrrSpreadState *a = &footprints[i];
        widths[i] = estimate_width(a->state);
        for (guint j = 0; j < i; j++) {
            const OrrSpreadState *b = &footprints[j];
            double across = (widths[i] + widths[j]) / 2;
            double down = STATE_HEIGHT + (a->extra_height + b->extra_height) / 2;
            double fit = MAX(fabs(a->centre.x - b->centre.x) / across,
                             fabs(a->centre.y - b->centre.y) / down);
            scale = MAX(scale, 1 / MAX(fit, 1 / (2 * MAX_SCALE)));
        }
    }
    return scale;
}

double orr_spread_find_scale(const GArray *footprints, GPtrArray *problems)
{
    if (footprints->len > MAX_COMPARED)
        return 1;
    double least = find_least_scale((const OrrSpreadState *)footprints->data, footprints->len);
    if (least <= 1)
        return 1;
    if (least > MAX_SCALE) {
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("States lay on top of each other, so their positions were dropped."));
        return 0;
    }
    double scale = ceil(least * ROOM_FOR_ARCS * 4) / 4;
    orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("States would overlap, so the drawing was spread to %d%% of its size."),
                     (int)(scale * 100));
    return scale;
}

static OrrPoint get_position(const GPtrArray *states, guint index)
{
    return ((const OrrState *)states->pdata[index])->position;
}

/* Whether all rows but the last are alike, and all have their states in the order of the file. */
static gboolean stand_in_rows(const GPtrArray *states)
{
    guint n_columns = 1;
    while (n_columns < states->len &&
           get_position(states, n_columns).y == get_position(states, 0).y)
        n_columns++;
    for (guint i = 0; i < states->len; i++)
        if (!((const OrrState *)states->pdata[i])->placed ||
            get_position(states, i).x != get_position(states, i % n_columns).x ||
            get_position(states, i).y != get_position(states, i - i % n_columns).y)
            return FALSE;
    return TRUE;
}

void orr_spread_drop_rows(OrrDocument *import, GPtrArray *problems)
{
    OrrAutomaton *automaton =
        import->automata->len == 1 ? orr_document_edit_automaton(import, 0) : NULL;
    if (!automaton || automaton->states->len < LEAST_IN_ROWS || !stand_in_rows(automaton->states))
        return;
    for (guint i = 0; i < automaton->states->len; i++)
        ((OrrState *)automaton->states->pdata[i])->placed = FALSE;
    for (guint i = 0; i < automaton->notes->len; i++)
        ((OrrNote *)automaton->notes->pdata[i])->placed = FALSE;
    orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("The states stood in plain rows, so they were laid out afresh."));
}
