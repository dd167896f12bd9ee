#include "core/diagram/lettering.h"

#include "core/diagram/crowd.h"
#include "core/edit/arc-label.h"
#include "core/logic/formula.h"
#include "core/paint/font.h"

#include <glib/gi18n.h>

enum {
    MAX_LABEL_CHARS = 400,
    /* A longer sum is abridged even where there is no crowd. */
    MAX_SUM_CHARS = 100,
    /* A longer label has its assignments on a line of their own. */
    MAX_ONE_LINE_CHARS = 22,
    MAX_CAPTION_CHARS = 60,
    MAX_CAPTION_LINES = 8,
};

/* Arcs */

/* Finds the first "after(…)", and the sum within it. */
static gboolean find_timer(const char *guard, OrrSpan *timer, OrrSpan *sum)
{
    OrrToken previous = {0};
    guint depth = 0;
    OrrLexer lexer;

    orr_lexer_init(&lexer, guard, ORR_SYNTAX_GUARD);
    for (OrrToken token = orr_lexer_next(&lexer); token.kind != ORR_TOKEN_EOF;
         previous = token, token = orr_lexer_next(&lexer)) {
        if (depth == 0 && token.kind == ORR_TOKEN_OPEN &&
            previous.span.end - previous.span.start == strlen("after") &&
            g_str_has_prefix(guard + previous.span.start, "after")) {
            timer->start = previous.span.start;
            sum->start = token.span.end;
            depth = 1;
        } else if (depth > 0 && token.kind == ORR_TOKEN_OPEN) {
            depth++;
        } else if (depth > 0 && token.kind == ORR_TOKEN_CLOSE && --depth == 0) {
            timer->end = token.span.end;
            sum->end = token.span.start;
            return TRUE;
        }
    }
    return FALSE;
}

static char *dup_timer(const char *sum)
{
    guint64 n_steps;

    if (g_ascii_string_to_unsigned(sum, 10, 0, G_MAXUINT, &n_steps, NULL))
        return g_strdup_printf(ngettext("after %u step", "after %u steps", n_steps),
                               (guint)n_steps);
    /* Translators: on an arc; %s is the name of a constant, or a sum. */
    return g_strdup_printf(_("after %s steps"), sum);
}

/* In the signs of mathematics, or in words if it is only a timer, or as typed if it is wrong. */
static char *dup_guard(const char *text, gboolean *timed)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) guard = orr_formula_parse_guard(text, problems);
    g_autofree char *shown = guard ? orr_formula_print(guard, ORR_PRINT_SYMBOLS | ORR_PRINT_GUARD)
                                   : g_strdup(*text ? text : "?");
    OrrSpan timer = {0}, sum = {0};

    *timed = find_timer(shown, &timer, &sum);
    if (*timed && timer.start == 0 && !shown[timer.end] && sum.end > sum.start) {
        g_autofree char *steps = g_strstrip(g_strndup(shown + sum.start, sum.end - sum.start));

        g_free(shown);
        shown = dup_timer(steps);
    }
    return g_steal_pointer(&shown);
}

char *orr_arc_dup_shown(const OrrArc *arc)
{
    gboolean timed;
    g_autofree char *guard = dup_guard(arc->guard, &timed);
    g_autofree char *label = orr_arc_label_join(guard, " ", arc->assignments);

    return orr_font_dup_shortened(label, MAX_LABEL_CHARS);
}

void orr_arc_figure_letter(OrrArcFigure *self, const char *guard, const char *assignments,
                           gboolean crowded)
{
    g_autofree char *whole = dup_guard(guard, &self->timed);
    g_autofree char *brief =
        crowded || g_utf8_strlen(whole, -1) > MAX_SUM_CHARS ? orr_sum_dup_abridged(whole) : NULL;
    g_autofree char *condition = orr_font_dup_shortened(brief ? brief : whole, MAX_LABEL_CHARS);
    g_autofree char *effect =
        orr_font_dup_shortened(assignments ? assignments : "", MAX_LABEL_CHARS);
    gboolean one_line =
        !strchr(condition, '/') &&
        g_utf8_strlen(condition, -1) + g_utf8_strlen(effect, -1) <= MAX_ONE_LINE_CHARS;

    self->abridged = brief != NULL;
    self->text = orr_arc_label_join(condition, one_line ? " " : "\n", effect);

    OrrSize size = orr_font_measure_wrapped(ORR_FONT_GUARD, self->text, ORR_LABEL_WIDTH);
    size.width += self->timed ? ORR_CLOCK_ROOM : 0;
    self->label = orr_rect_around((OrrPoint){0}, size);
}

/* Frames */

/* Takes over the line. */
static void add_line(GPtrArray *lines, char *line)
{
    if (lines->len < MAX_CAPTION_LINES) {
        g_ptr_array_add(lines, orr_font_dup_shortened(line, MAX_CAPTION_CHARS));
    } else {
        g_free(lines->pdata[lines->len - 1]);
        lines->pdata[lines->len - 1] = g_strdup("…");
    }
    g_free(line);
}

static char *dup_range(const char *from, const char *to)
{
    return g_strdup_printf("%s..%s", from ? from : "?", to ? to : "?");
}

static void add_kind(GPtrArray *lines, const OrrAutomaton *automaton)
{
    g_autofree char *range = dup_range(automaton->from, automaton->to);
    g_autofree char *family =
        /* Translators: under the title of a family; the name of its index, then a range. */
        automaton->index ? g_strdup_printf(_("for %s in %s"), automaton->index, range) : NULL;

    if (automaton->interleaved)
        /* Translators: under the title of an automaton that takes turns with others. */
        add_line(lines, g_strjoin(" · ", _("interleaved"), family, NULL));
    else if (family)
        add_line(lines, g_steal_pointer(&family));
}

static char *dup_declaration(const OrrVariable *variable)
{
    g_autofree char *range = dup_range(variable->from, variable->to);

    if (!variable->initial)
        return g_strdup_printf("%s: %s", variable->name, range);
    /* Translators: a variable's name, its range, and its initial value. */
    return g_strdup_printf(_("%s: %s, at first %s"), variable->name, range, variable->initial);
}

char *orr_automaton_dup_caption(const OrrAutomaton *self)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);

    add_kind(lines, self);
    for (guint i = 0; i < self->states->len; i++) {
        const OrrState *state = self->states->pdata[i];

        if (state->initial_if)
            /* Translators: under the title of a family; a state's name, then a condition. */
            add_line(lines,
                     g_strdup_printf(_("starts in %s if %s"), state->name, state->initial_if));
    }
    for (guint i = 0; i < self->variables->len; i++)
        add_line(lines, dup_declaration(self->variables->pdata[i]));
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (GStrv)lines->pdata);
}

char *orr_frame_dup_heading(const OrrFrame *self, int n_copies)
{
    if (!self->family)
        return g_strdup(self->name);
    if (n_copies < 0)
        return g_strdup_printf("%s × ?", self->name);
    return g_strdup_printf("%s × %d", self->name, n_copies);
}
