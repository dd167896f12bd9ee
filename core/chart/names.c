/* The texts on a chart, which are made only once they are to be seen. */
#include "core/chart/chart-private.h"

#include "core/paint/shapes.h"
#include "core/system/labels.h"

/* The few states of a partial chart that are known at first may have the shortest names. */
#define BRIEF_PILL_WIDTH 220.0

enum {
    /* A longer joined name hides the few local states that tell one global state from another. */
    MAX_NAME_CHARS = ORR_MAX_JOINED_CHARS,
    MAX_BRIEF_CHARS = 26,
    MAX_SIGNALS_CHARS = 28,
    MAX_LABEL_CHARS = 26,
    N_SAMPLES = 300,
};

/* Joins as many words as fit, and counts the others. */
static char *dup_fitted(const GPtrArray *words, guint max_chars)
{
    GString *line = g_string_new(NULL);
    guint n_taken = 0, n_chars = 0;

    for (; n_taken < words->len; n_taken++) {
        g_autofree char *word = orr_font_dup_shortened(words->pdata[n_taken], max_chars);

        n_chars += g_utf8_strlen(word, -1) + (n_taken > 0);
        if (n_taken > 0 && n_chars > max_chars)
            break;
        g_string_append_printf(line, n_taken > 0 ? " %s" : "%s", word);
    }
    if (n_taken < words->len)
        g_string_append_printf(line, " +%u", words->len - n_taken);
    return g_string_free(line, FALSE);
}

static char *dup_brief_name(const OrrGraph *graph, guint node)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < system->n_automata; i++) {
        const OrrComponent *automaton = &system->automata[i];
        guint local = orr_graph_get_local(graph, node, i);

        if (local != automaton->initial)
            g_ptr_array_add(words,
                            g_strconcat(automaton->name, ".", automaton->locals[local].name, NULL));
    }
    /* The name that a formula has for the initial state. */
    return words->len == 0 ? g_strdup("init") : dup_fitted(words, MAX_BRIEF_CHARS);
}

static char *dup_name(const OrrChart *self, guint node)
{
    if (self->brief)
        return dup_brief_name(self->graph, node);

    g_autofree char *name = orr_graph_dup_name(self->graph, node);
    return orr_font_dup_shortened(name, MAX_NAME_CHARS);
}

GPtrArray *orr_chart_dup_signals(const OrrChart *self, guint node)
{
    const OrrGraph *graph = self->graph;
    const OrrSystem *system = orr_graph_get_system(graph);
    GPtrArray *words = g_ptr_array_new();
    g_autofree gboolean *listed = g_new0(gboolean, system->n_signals + 1);

    for (guint i = 0; i < system->n_automata; i++) {
        const OrrLocal *local = &system->automata[i].locals[orr_graph_get_local(graph, node, i)];

        for (const guint *signal = local->emits; signal < local->emits + local->n_emits; signal++) {
            if (!listed[*signal])
                g_ptr_array_add(words, orr_scope_get_signal(system->scope, *signal)->name);
            listed[*signal] = TRUE;
        }
    }
    return words;
}

void orr_chart_choose_names(OrrChart *self)
{
    guint stride = self->nodes->len / N_SAMPLES + 1;
    gboolean joined = orr_graph_get_system(self->graph)->n_automata > 1;

    for (guint node = 0; joined && !self->brief && node < self->nodes->len; node += stride) {
        g_autofree char *name = orr_graph_dup_name(self->graph, node);

        self->brief = g_utf8_strlen(name, -1) > (self->sparse ? MAX_BRIEF_CHARS : MAX_NAME_CHARS);
    }
    self->pill_size =
        (OrrSize){self->brief ? BRIEF_PILL_WIDTH : ORR_PILL_MIN_WIDTH, ORR_PILL_HEIGHT};
    for (guint node = 0; node < self->nodes->len; node += stride)
        self->pill_size.width =
            fmax(self->pill_size.width, orr_chart_describe(self, node)->pill.width);
}

const OrrNode *orr_chart_describe(OrrChart *self, guint node)
{
    OrrNode *described = orr_chart_get_node(self, node);

    if (!described->name) {
        g_autoptr(GPtrArray) signals = orr_chart_dup_signals(self, node);

        described->name = dup_name(self, node);
        described->signals = dup_fitted(signals, MAX_SIGNALS_CHARS);
        described->pill = orr_rect_around(
            orr_rect_centre(described->pill),
            orr_pill_measure(described->name, described->signals, self->options.lettering));
    }
    return described;
}

char *orr_chart_dup_label(OrrChart *self, guint from, guint to)
{
    g_autofree char *label = orr_graph_dup_label(self->graph, from, to, ORR_PRINT_SYMBOLS);

    return orr_font_dup_shortened(!label || g_str_equal(label, "1") ? "" : label, MAX_LABEL_CHARS);
}

const char *orr_chart_get_label(OrrChart *self, OrrChartArc *arc)
{
    if (!arc->label)
        arc->label = orr_chart_dup_label(self, arc->from, arc->to);
    return arc->label;
}
