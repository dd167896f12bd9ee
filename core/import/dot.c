#include "core/import/dot.h"

#include "core/import/dot-private.h"
#include "core/import/dot-scan.h"
#include "core/import/dot-system.h"
#include "core/import/dot-text.h"
#include "core/import/label.h"

#include <glib/gi18n.h>
#include <math.h>

/* Graphviz writes positions in points, but people give them in inches. */
#define INCH 72.0
#define MAX_INCHES 40.0

static const OrrDotObject *get_node(const OrrDotReader *self, guint node)
{
    return orr_dot_get(self->graph->nodes, node);
}

static const char *keep(const OrrDotReader *self, const char *text)
{
    return orr_machine_keep(self->words->machine, text);
}

static char *dup_joined(const OrrDotObject *object, const char *separator)
{
    g_auto(GStrv) lines = orr_dot_dup_lines(object);
    return g_strjoinv(separator, lines);
}

/* States */

/* What a node shows, in texts that the machine keeps. */
typedef struct {
    const char *name;
    const char *output; /* or NULL */
    const char *remark;
} Caption;

static Caption read_caption(const OrrDotReader *self, const OrrDotObject *node)
{
    g_auto(GStrv) record = orr_dot_dup_record(node);
    g_auto(GStrv) lines = record ? NULL : orr_dot_dup_lines(node);
    char **parts = record ? record : lines;
    if (!parts[0])
        return (Caption){keep(self, ""), NULL, keep(self, "")};
    g_autofree char *rest = g_strjoinv(record ? "|" : " ", parts + 1);
    return (Caption){keep(self, parts[0]), record ? keep(self, rest) : NULL,
                     keep(self, record ? "" : rest)};
}

/* Textbooks label every state of a Moore machine as "name/output". */
static void split_captions(const OrrDotReader *self, GArray *captions)
{
    for (guint i = 0; i < captions->len; i++) {
        const Caption *caption = &g_array_index(captions, Caption, i);
        if (caption->output || !orr_label_find_sign(caption->name, "/"))
            return;
    }
    for (guint i = 0; i < captions->len; i++) {
        Caption *caption = &g_array_index(captions, Caption, i);
        const char *slash = orr_label_find_sign(caption->name, "/");
        g_autofree char *name = g_strstrip(g_strndup(caption->name, slash - caption->name));
        g_autofree char *output = g_strstrip(g_strdup(slash + 1));
        *caption = (Caption){keep(self, name), keep(self, output), caption->remark};
    }
}

static gboolean are_names_distinct(const GArray *captions)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < captions->len; i++) {
        const char *name = g_array_index(captions, Caption, i).name;
        if (*name && !g_hash_table_add(seen, (gpointer)name))
            return FALSE;
    }
    return TRUE;
}

/* A label that several states share tells what holds in them. */
static void emit_captions(OrrDotReader *self, GArray *captions)
{
    for (guint i = 0; i < captions->len; i++)
        if (g_array_index(captions, Caption, i).output)
            return;
    for (guint i = 0; i < captions->len; i++) {
        Caption *caption = &g_array_index(captions, Caption, i);
        *caption = (Caption){keep(self, ""), caption->name, caption->remark};
    }
    orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("Each state emits its label as a signal."));
}

static gboolean is_accepting(const OrrDotObject *node)
{
    return g_ascii_strncasecmp(node->fields[ORR_DOT_SHAPE], "double", strlen("double")) == 0 ||
           g_ascii_strtoull(node->fields[ORR_DOT_PERIPHERIES], NULL, 10) > 1;
}

static void add_state(OrrDotReader *self, const OrrDotObject *node, Caption caption,
                      gboolean by_label)
{
    const char *id = node->fields[ORR_DOT_NAME];
    /* "s2" says as much as "2", and reads better in a formula. */
    gboolean in_id =
        g_ascii_isdigit(*caption.name) && g_ascii_isalpha(*id) && g_str_equal(id + 1, caption.name);
    const char *name = by_label && *caption.name && !in_id ? caption.name : id;
    guint number = orr_word_machine_add_state(self->words, name);
    OrrMachineState *state = orr_machine_get_state(self->words->machine, number);
    g_autofree char *label = g_strjoin(
        " ", in_id || g_str_equal(name, caption.name) ? "" : caption.name, caption.remark, NULL);

    state->label = keep(self, g_strstrip(label));
    state->placed = orr_dot_read_position(node, &state->position);
    *orr_word_machine_get_state(self->words, number) =
        (OrrWordState){is_accepting(node), caption.output};
}

static void read_states(OrrDotReader *self)
{
    g_autoptr(GArray) captions = g_array_new(FALSE, FALSE, sizeof(Caption));
    for (guint i = 0; i < self->graph->nodes->len; i++) {
        self->states[i] = self->roles[i] == ORR_DOT_ROLE_STATE ? captions->len : ORR_ANY_STATE;
        if (self->states[i] == ORR_ANY_STATE)
            continue;
        Caption caption = read_caption(self, get_node(self, i));
        g_array_append_val(captions, caption);
        self->accepts |= is_accepting(get_node(self, i));
    }
    split_captions(self, captions);
    gboolean by_label = are_names_distinct(captions);
    if (!by_label)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Some nodes have the same label, so the states have the names that the "
                           "file gives their nodes."));
    if (!by_label && !self->accepts)
        emit_captions(self, captions);
    for (guint i = 0; i < self->graph->nodes->len; i++)
        if (self->states[i] != ORR_ANY_STATE)
            add_state(self, get_node(self, i), g_array_index(captions, Caption, self->states[i]),
                      by_label);
}

static void convert_inches(const OrrMachine *machine)
{
    for (guint i = 0; i < machine->states->len; i++) {
        const OrrMachineState *state = orr_machine_get_state(machine, i);
        if (state->placed && MAX(fabs(state->position.x), fabs(state->position.y)) > MAX_INCHES)
            return;
    }
    for (guint i = 0; i < machine->states->len; i++) {
        OrrMachineState *state = orr_machine_get_state(machine, i);
        state->position = (OrrPoint){state->position.x * INCH, state->position.y * INCH};
    }
}

/* The start */

/* Gives the states that are pointed at, each once. */
static GArray *dup_starts(const OrrDotReader *self)
{
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < self->graph->edges->len; i++) {
        const OrrDotObject *edge = orr_dot_get(self->graph->edges, i);
        guint state = self->states[edge->to];
        if (self->roles[edge->from] != ORR_DOT_ROLE_POINTER || state == ORR_ANY_STATE ||
            !g_hash_table_add(seen, GUINT_TO_POINTER(state)))
            continue;
        g_autofree char *label = dup_joined(edge, " ");
        if (*label && starts->len == 0)
            orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                             _("The label “%s” of the arrow to the start was dropped."), label);
        g_array_append_val(starts, state);
    }
    return starts;
}

static void read_start(OrrDotReader *self)
{
    OrrMachine *machine = self->words->machine;
    g_autoptr(GArray) starts = dup_starts(self);

    machine->initial = starts->len > 0 ? g_array_index(starts, guint, 0) : 0;
    const char *name = orr_machine_get_state(machine, machine->initial)->name;
    if (starts->len == 0) {
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("No arrow points at a start, so the first node, “%s”, was taken as the "
                           "initial state."),
                         name);
    } else if (starts->len > 1 && !self->accepts) {
        orr_problems_add(
            self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
            _("Arrows point at several starts. Only the first, “%s”, is the initial state."), name);
    } else if (starts->len > 1) {
        machine->initial = orr_word_machine_add_state(self->words, "start");
        for (guint i = 0; i < starts->len; i++)
            orr_word_machine_add_transition(self->words, machine->initial,
                                            g_array_index(starts, guint, i), "", NULL);
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Arrows point at several starts, so an initial state with lambda arcs "
                           "to them was added."));
    }
}

/* Notes */

static void append_line(GString *text, const OrrDotObject *object)
{
    g_autofree char *line = orr_dot_is_invisible(object) ? g_strdup("") : dup_joined(object, "\n");
    if (*line)
        g_string_append_printf(text, "%s%s", text->len ? "\n" : "", line);
}

/* All legends make one note, and so do all lone nodes, of which there may be thousands. */
static void read_notes(OrrDotReader *self)
{
    const OrrDotGraph *graph = self->graph;
    g_autofree char *title = dup_joined(&graph->root, "\n");
    g_autoptr(GString) lone = g_string_new(NULL);
    g_autoptr(GString) legend = g_string_new(NULL);
    gboolean clustered = FALSE;

    for (guint i = 0; i < graph->nodes->len; i++) {
        if (self->roles[i] == ORR_DOT_ROLE_NOTE || self->roles[i] == ORR_DOT_ROLE_LEGEND)
            append_line(self->roles[i] == ORR_DOT_ROLE_NOTE ? lone : legend, get_node(self, i));
        clustered |=
            self->roles[i] == ORR_DOT_ROLE_STATE && get_node(self, i)->cluster != ORR_NO_CLUSTER;
    }
    for (guint i = 0; i < graph->edges->len; i++)
        if (self->roles[orr_dot_get(graph->edges, i)->from] == ORR_DOT_ROLE_LEGEND)
            append_line(legend, orr_dot_get(graph->edges, i));
    orr_machine_add_note(self->words->machine, title);
    orr_machine_add_note(self->words->machine, lone->str);
    orr_machine_add_note(self->words->machine, legend->str);
    if (lone->len + legend->len > 0)
        orr_problems_add(
            self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
            _("Legends and nodes with no transition are no states. They became notes."));
    if (clustered)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Clusters were dropped. All their nodes are states of one automaton."));
}

static OrrDocument *read_machine(const OrrDotGraph *graph, const char *file_name,
                                 GPtrArray *problems)
{
    g_autoptr(OrrWordMachine) words = orr_word_machine_new();
    g_autofree OrrDotRole *roles = orr_dot_dup_roles(graph);
    g_autofree guint *states = g_new(guint, graph->nodes->len + 1);
    OrrDotReader self = {graph, roles, states, FALSE, words, problems};

    words->splits_outputs = TRUE;
    read_states(&self);
    if (words->states->len == 0) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_EMPTY,
                         _("The graph has no node that could be a state."));
        return NULL;
    }
    convert_inches(words->machine);
    read_start(&self);
    orr_dot_read_transitions(&self);
    read_notes(&self);
    return orr_word_machine_dup_document(words, file_name, problems);
}

OrrDocument *orr_dot_read(const char *text, const char *file_name, GPtrArray *problems)
{
    g_autofree char *plain = orr_dot_scan(text, problems);
    g_autoptr(OrrDotGraph) graph = plain ? orr_dot_graph_parse(plain, problems) : NULL;
    if (!graph)
        return NULL;
    if (!graph->root.directed) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The edges of this graph have no direction. An automaton is a "
                           "“digraph”, with edges such as “a -> b”."));
        return NULL;
    }
    return orr_dot_is_system(graph) ? orr_dot_read_system(graph, problems)
                                    : read_machine(graph, file_name, problems);
}
