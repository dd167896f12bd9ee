#include "core/pictures/dot.h"

#include "core/diagram/lettering.h"
#include "core/edit/arc-label.h"
#include "core/explain/state-name.h"
#include "core/formats/csm.h"
#include "core/import/dot-graph.h"
#include "core/paint/palette.h"

enum {
    /* Graphviz refuses a quoted text of 16 kB, but joins shorter ones. */
    MAX_PIECE_BYTES = 4000,
};

/* Graphviz reads both backslashes and entities within a label. */
static void append_quoted(GString *out, const char *text)
{
    gsize piece_start = out->len;

    g_string_append_c(out, '"');
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (out->len - piece_start > MAX_PIECE_BYTES) {
            g_string_append(out, "\" + \"");
            piece_start = out->len;
        }
        if (*at == '\\' || *at == '"')
            g_string_append_printf(out, "\\%c", *at);
        else if (*at == '&')
            g_string_append(out, "&amp;");
        else if (*at == '\n')
            g_string_append(out, "\\n");
        else
            g_string_append_unichar(out, g_utf8_get_char(at));
    }
    g_string_append_c(out, '"');
}

static GString *begin_graph(const char *label)
{
    GString *out = g_string_new("digraph {\n"
                                "  rankdir=LR\n"
                                "  fontname=\"sans-serif\"\n"
                                "  node [shape=box, style=rounded, fontname=\"sans-serif\"]\n"
                                "  edge [fontname=monospace]\n");

    if (label) {
        g_string_append(out, "  label=");
        append_quoted(out, label);
        g_string_append_c(out, '\n');
    }
    return out;
}

static GBytes *end_graph(GString *out)
{
    return g_string_free_to_bytes(g_string_append(out, "}\n"));
}

/* Leaves the list of attributes open. */
static void begin_state(GString *out, const char *indent, guint id, const GString *label)
{
    g_string_append_printf(out, "%ss%u [label=", indent, id);
    append_quoted(out, label->str);
}

static void append_start(GString *out, const char *indent, guint id)
{
    g_string_append_printf(out, "%sstart%u [shape=point, style=filled]\n%sstart%u -> s%u\n", indent,
                           id, indent, id, id);
}

static void append_state(GString *out, const OrrState *state)
{
    g_autoptr(GString) label = g_string_new(state->name);
    char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];

    /* The last of several lines lists the signals. */
    if (state->emits[0] || strchr(state->name, '\n'))
        g_string_append_c(label, '\n');
    for (GStrv signal = state->emits; *signal; signal++)
        g_string_append_printf(label, "%s%s", signal == state->emits ? "" : " ", *signal);
    begin_state(out, "    ", state->id, label);
    if (state->placed)
        g_string_append_printf(out, ", pos=\"%s,%s\"",
                               g_ascii_formatd(x, sizeof x, "%.12g", state->position.x),
                               g_ascii_formatd(y, sizeof y, "%.12g", 0 - state->position.y));
    if (state->initial_if) {
        g_string_append_printf(out, ", %s=", orr_dot_field_get_name(ORR_DOT_INITIAL_IF));
        append_quoted(out, state->initial_if);
    }
    g_string_append(out, "]\n");
}

static void append_automaton(GString *out, const OrrAutomaton *automaton)
{
    g_autofree char *caption = orr_automaton_dup_caption(automaton);
    g_autofree char *title = g_strjoin("\n", automaton->name, *caption ? caption : NULL, NULL);

    g_string_append_printf(out, "  subgraph cluster%u {\n    label=", automaton->id);
    append_quoted(out, title);
    g_string_append_c(out, '\n');
    for (guint i = 0; i < automaton->states->len; i++)
        append_state(out, automaton->states->pdata[i]);
    if (automaton->initial != ORR_NO_ID)
        append_start(out, "    ", automaton->initial);
    for (guint i = 0; i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];

        if (arc->from == ORR_NO_ID || arc->to == ORR_NO_ID)
            continue;

        g_autofree char *label = orr_arc_dup_label(arc);
        g_string_append_printf(out, "    s%u -> s%u [label=", arc->from, arc->to);
        append_quoted(out, label);
        g_string_append(out, "]\n");
    }
    g_string_append(out, "  }\n");
}

/* Graphviz passes over this attribute, and an import finds in it what the drawing does not show. */
static void append_declarations(GString *out, const OrrDocument *document)
{
    g_autoptr(OrrDocument) rest = orr_document_copy(document);

    for (guint i = 0; i < rest->automata->len; i++) {
        OrrAutomaton *automaton = orr_document_edit_automaton(rest, i);

        automaton->initial = ORR_NO_ID;
        g_ptr_array_set_size(automaton->arcs, 0);
        g_ptr_array_set_size(automaton->states, 0);
    }
    g_autoptr(GBytes) bytes = orr_csm_write(rest);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));

    g_string_append_printf(out, "  %s=", orr_dot_field_get_name(ORR_DOT_DECLARATIONS));
    append_quoted(out, text);
    g_string_append_c(out, '\n');
}

GBytes *orr_dot_write_automata(const OrrDocument *document)
{
    GString *out = begin_graph(document->name);

    for (guint i = 0; i < document->automata->len; i++)
        append_automaton(out, document->automata->pdata[i]);
    append_declarations(out, document);
    return end_graph(out);
}

static void append_node(GString *out, const OrrChart *chart, guint index)
{
    const OrrPalette *palette = orr_palette_get(FALSE, FALSE);
    const OrrNode *node = orr_chart_get_node(chart, index);
    g_autofree char *name = orr_chart_dup_name(chart, index);
    g_autoptr(GPtrArray) signals = orr_chart_dup_signals(chart, index);
    g_autoptr(GString) label = g_string_new(name);
    gboolean bad = (node->marks & (ORR_MARK_TRAP | ORR_MARK_CULPRIT)) != 0;

    if (chart->brief && index != ORR_INITIAL_STATE) {
        g_autofree char *meaning = orr_state_name_dup_meaning(chart->graph, index);

        g_string_append_printf(label, "\n%s", meaning);
    }
    for (guint i = 0; i < signals->len; i++)
        g_string_append_printf(label, "%c%s", i == 0 ? '\n' : ' ', (char *)signals->pdata[i]);
    begin_state(out, "  ", index, label);
    if (node->sphere != ORR_NO_SPHERE && !bad) {
        OrrColor fill = orr_palette_get_sphere(palette, node->sphere);

        g_string_append_printf(
            out, ", style=\"rounded,filled\", fillcolor=\"#%06x\", fontcolor=\"#%06x\", xlabel=%d",
            orr_color_pack(fill), orr_color_pack(orr_color_get_ink(fill)), node->sphere);
    }
    if (bad || node->marks & ORR_MARK_PATH)
        g_string_append_printf(out, ", color=\"#%06x\", penwidth=2",
                               orr_color_pack(bad ? palette->fails : palette->path));
    g_string_append(out, node->terminal ? ", peripheries=2]\n" : "]\n");
    if (index == ORR_INITIAL_STATE)
        append_start(out, "  ", index);
}

/* The colour may be none. */
static void append_arc(GString *out, OrrChart *chart, guint from, guint to, OrrColor color)
{
    g_autofree char *label = orr_chart_dup_condition(chart, from, to);

    g_string_append_printf(out, "  s%u -> s%u [label=", from, to);
    append_quoted(out, label ? label : "");
    if (color.alpha > 0)
        g_string_append_printf(out, ", color=\"#%06x\", penwidth=2", orr_color_pack(color));
    g_string_append(out, "]\n");
}

GBytes *orr_dot_write_chart(OrrChart *chart, const char *heading, GCancellable *cancellable)
{
    const OrrPalette *palette = orr_palette_get(FALSE, FALSE);
    g_autofree char *notice = chart->partial || chart->options.kept || !chart->sparse
                                  ? orr_chart_dup_notice(chart)
                                  : NULL;
    g_autofree char *label = heading && notice ? g_strjoin("\n", heading, notice, NULL)
                                               : g_strdup(heading ? heading : notice);
    g_autoptr(GString) out = begin_graph(label);
    g_autoptr(OrrScene) path = orr_scene_new(ORR_SCENE_EVIDENCE);

    for (guint i = 0; i < chart->shown->len; i++)
        append_node(out, chart, orr_chart_get_shown(chart, i));
    for (guint i = 0; i < chart->scene.arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(chart->scene.arcs, OrrSceneArc, i);

        if (arc->role >= ORR_ARC_TRAP) {
            orr_scene_add_arc(path, *arc);
            append_arc(out, chart, arc->from, arc->to,
                       arc->role == ORR_ARC_PATH ? palette->path : palette->fails);
        }
    }
    for (guint i = 0; i < chart->shown->len; i++) {
        guint from = orr_chart_get_shown(chart, i);
        g_autoptr(GArray) successors = orr_chart_dup_successors(chart, from);

        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
        for (guint j = 0; j < successors->len; j++)
            if (!orr_scene_find_arc(path, from, g_array_index(successors, guint, j)))
                append_arc(out, chart, from, g_array_index(successors, guint, j), (OrrColor){0});
    }
    return end_graph(g_steal_pointer(&out));
}
