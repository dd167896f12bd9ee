/* The texts on a chart, which are made only once they are to be seen. */
#include "core/chart/chart-private.h"

#include "core/explain/state-name.h"
#include "core/paint/shapes.h"
#include "core/system/labels.h"

/* The few states of a partial chart that are known at first may have the shortest names. */
#define BRIEF_PILL_WIDTH 220.0

enum {
    MAX_NAME_CHARS = 48,
    MAX_DETAIL_CHARS = 29,
    MAX_LABEL_CHARS = 26,
    N_SAMPLES = 300,
};

/* Joins as many words as fit, and ends in dots if there are more. */
static char *dup_fitted(const GPtrArray *words, const char *separator, guint max_chars)
{
    GString *line = g_string_new(NULL);
    guint n_taken = 0, n_chars = 0;

    for (; n_taken < words->len; n_taken++) {
        g_autofree char *word = orr_font_dup_shortened(words->pdata[n_taken], max_chars);

        n_chars += g_utf8_strlen(word, -1) + (n_taken > 0 ? strlen(separator) : 0);
        if (n_taken > 0 && n_chars > max_chars)
            break;
        g_string_append_printf(line, "%s%s", n_taken > 0 ? separator : "", word);
    }
    if (n_taken < words->len)
        g_string_append(line, " …");
    return g_string_free(line, FALSE);
}

char *orr_chart_dup_name(const OrrChart *self, guint node)
{
    const OrrSystem *system = orr_graph_get_system(self->graph);
    g_autofree guint *locals = g_new(guint, system->n_slots);

    orr_graph_get_slots(self->graph, node, locals);
    return self->merged ? orr_state_name_dup_joined(system, locals, self->options.kept)
                        : orr_state_name_dup(system, locals);
}

/* A code says nothing by itself, so what tells the state from others takes the place of signals. */
static GPtrArray *dup_details(const OrrChart *self, guint node)
{
    guint parent = orr_chart_get_node(self, node)->parent;
    gboolean by_steps = self->options.shape == ORR_SHAPE_PATH && parent != ORR_NO_NODE;

    if (!self->brief)
        return orr_chart_dup_signals(self, node);
    return orr_state_name_dup_changes(self->graph, node, by_steps ? parent : ORR_INITIAL_STATE);
}

GPtrArray *orr_chart_dup_signals(const OrrChart *self, guint node)
{
    const OrrGraph *graph = self->graph;
    const OrrSystem *system = orr_graph_get_system(graph);
    GPtrArray *words = g_ptr_array_new();
    g_autofree gboolean *listed = g_new0(gboolean, system->n_signals + 1);

    for (guint i = 0; i < system->n_automata; i++) {
        const OrrLocal *local = &system->automata[i].locals[orr_graph_get_local(graph, node, i)];

        if (self->merged && !self->options.kept[i])
            continue;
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

    self->brief = !self->merged && orr_state_names_are_codes(orr_graph_get_system(self->graph));
    if (self->options.shape == ORR_SHAPE_PATH)
        return;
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
        g_autofree char *name = orr_chart_dup_name(self, node);
        g_autoptr(GPtrArray) details = dup_details(self, node);

        described->name = orr_font_dup_shortened(name, MAX_NAME_CHARS);
        described->detail = dup_fitted(details, self->brief ? ", " : " ", MAX_DETAIL_CHARS);
        described->pill = orr_rect_around(
            orr_rect_centre(described->pill),
            orr_pill_measure(described->name, described->detail, self->options.lettering));
    }
    return described;
}

char *orr_chart_dup_condition(OrrChart *self, guint from, guint to)
{
    char *label =
        self->merged ? NULL : orr_graph_dup_label(self->graph, from, to, ORR_PRINT_SYMBOLS);

    if (label && g_str_equal(label, "1"))
        *label = '\0';
    return label;
}

/* Nearly every arc of a system with turns has one, so "running(P[1])" is cut down to "P[1]". */
static void shorten_turns(const OrrSystem *system, GString *label)
{
    const GArray *turns = orr_scope_get_turns(system->scope);

    for (guint i = 0; turns && i < turns->len && strchr(label->str, '('); i++) {
        const OrrSignal *turn = orr_scope_get_signal(system->scope, g_array_index(turns, guint, i));

        g_string_replace(label, turn->name, system->automata[turn->turn_of].name, 0);
    }
}

char *orr_chart_dup_label(OrrChart *self, guint from, guint to)
{
    g_autofree char *condition = orr_chart_dup_condition(self, from, to);
    g_autoptr(GString) label = g_string_new(condition);

    shorten_turns(orr_graph_get_system(self->graph), label);
    return orr_font_dup_shortened(label->str, MAX_LABEL_CHARS);
}

const char *orr_chart_get_label(OrrChart *self, OrrChartArc *arc)
{
    if (!arc->label)
        arc->label = orr_chart_dup_label(self, arc->from, arc->to);
    return arc->label;
}
