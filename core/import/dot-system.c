#include "core/import/dot-system.h"

#include "core/base/text.h"
#include "core/document/faults.h"
#include "core/edit/arc-label.h"
#include "core/formats/csm.h"
#include "core/import/dot-text.h"
#include "core/system/system.h"

#include <glib/gi18n.h>

/* The work allowed for finding the inputs of a drawing that does not declare them. */
#define MAX_COMPILING_WORK 10000000

typedef struct {
    const OrrDotGraph *graph;
    OrrDocument *document;
    OrrAutomaton **automata; /* for each cluster */
    OrrId *states;           /* for each node, or ORR_NO_ID for one that points at a start */
    GPtrArray *problems;
} SystemReader;

static gboolean is_numbered(const OrrDotObject *object, const char *stem)
{
    const char *name = object->fields[ORR_DOT_NAME];
    return g_str_has_prefix(name, stem) &&
           g_ascii_string_to_unsigned(name + strlen(stem), 10, 0, G_MAXUINT, NULL, NULL);
}

static gboolean is_point(const OrrDotObject *node)
{
    return g_str_equal(node->fields[ORR_DOT_SHAPE], "point");
}

/* The first release wrote no declarations, and is known by its names and shapes. */
gboolean orr_dot_is_system(const OrrDotGraph *graph)
{
    if (*graph->root.fields[ORR_DOT_DECLARATIONS])
        return TRUE;
    for (guint i = 0; i < graph->nodes->len; i++) {
        const OrrDotObject *node = orr_dot_get(graph->nodes, i);
        if (node->cluster == ORR_NO_CLUSTER ||
            !is_numbered(orr_dot_get(graph->clusters, node->cluster), "cluster") ||
            !is_numbered(node, is_point(node) ? "start" : "s") ||
            !g_str_equal(node->fields[ORR_DOT_STYLE], is_point(node) ? "filled" : "rounded"))
            return FALSE;
    }
    return graph->nodes->len > 0;
}

/* Gives a text that is written as labels are. */
static char *dup_field(const OrrDotObject *object, OrrDotField field)
{
    OrrDotObject holder = *object;
    holder.html = FALSE;
    holder.fields[ORR_DOT_LABEL] = object->fields[field];
    return orr_dot_dup_text(&holder);
}

static OrrDocument *read_declarations(const OrrDotObject *root, GPtrArray *problems)
{
    if (*root->fields[ORR_DOT_DECLARATIONS]) {
        char *text = dup_field(root, ORR_DOT_DECLARATIONS);
        g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
        return orr_csm_read(bytes, problems);
    }
    OrrDocument *document = orr_document_new();
    g_autofree char *title = orr_dot_dup_text(root);
    document->name = *title ? g_steal_pointer(&title) : NULL;
    return document;
}

/* A cluster that was added by hand has no declaration. */
static void find_automata(SystemReader *self)
{
    g_autoptr(GHashTable) declared = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < self->document->automata->len; i++) {
        OrrAutomaton *automaton = orr_document_edit_automaton(self->document, i);
        g_hash_table_insert(declared, automaton->name, automaton);
    }
    for (guint i = 0; i < self->graph->clusters->len; i++) {
        g_autofree char *name = orr_dot_dup_text(orr_dot_get(self->graph->clusters, i));
        /* A caption may follow the name. */
        if (!g_hash_table_contains(declared, name))
            name[strcspn(name, "\n")] = '\0';
        self->automata[i] = g_hash_table_lookup(declared, name);
        if (!self->automata[i])
            self->automata[i] = orr_document_add_automaton(self->document, name);
    }
}

static void read_state(SystemReader *self, guint index)
{
    const OrrDotObject *node = orr_dot_get(self->graph->nodes, index);
    if (is_point(node))
        return;
    if (node->cluster == ORR_NO_CLUSTER) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The node “%s” is in the cluster of no automaton."),
                         node->fields[ORR_DOT_NAME]);
        return;
    }
    g_autofree char *name = orr_dot_dup_text(node);
    char *signals = strrchr(name, '\n');
    if (signals)
        *signals++ = '\0';
    OrrState *state = orr_document_add_state(self->document, self->automata[node->cluster], name);
    g_strfreev(state->emits);
    state->emits = orr_text_split_names(signals ? signals : "");
    state->placed = orr_dot_read_position(node, &state->position);
    if (*node->fields[ORR_DOT_INITIAL_IF])
        state->initial_if = dup_field(node, ORR_DOT_INITIAL_IF);
    self->states[index] = state->id;
}

static char *dup_part(const char *text, OrrSpan part)
{
    g_autofree char *words = g_strstrip(g_strndup(text + part.start, part.end - part.start));
    return *words ? g_steal_pointer(&words) : NULL;
}

static void read_arc(SystemReader *self, const OrrDotObject *edge)
{
    const OrrDotObject *from = orr_dot_get(self->graph->nodes, edge->from);
    const OrrDotObject *to = orr_dot_get(self->graph->nodes, edge->to);
    if (self->states[edge->to] == ORR_NO_ID || (!is_point(from) && from->cluster != to->cluster)) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                         _("The edge from “%s” to “%s” does not join two states of one automaton."),
                         from->fields[ORR_DOT_NAME], to->fields[ORR_DOT_NAME]);
        return;
    }
    OrrAutomaton *automaton = self->automata[to->cluster];
    if (is_point(from)) {
        automaton->initial = self->states[edge->to];
        g_clear_pointer(&automaton->lost_initial, g_free);
        return;
    }
    g_autofree char *label = orr_dot_dup_text(edge);
    OrrArcLabelParts parts = orr_arc_label_split(label);
    g_autofree char *guard = dup_part(label, parts.guard);
    orr_document_add_arc(self->document, automaton, self->states[edge->from],
                         self->states[edge->to], guard ? guard : "1")
        ->assignments = dup_part(label, parts.assignments);
}

static void declare_inputs(OrrDocument *document, GPtrArray *problems)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(GPtrArray) found = orr_problems_new();
    g_autoptr(OrrDocument) copy = orr_document_copy(document);
    orr_budget_begin_slice(budget, G_MAXUINT64, MAX_COMPILING_WORK);
    OrrSystem *system = orr_system_new(copy, budget, found);
    g_clear_pointer(&system, orr_system_unref);
    for (guint i = 0; i < found->len; i++) {
        const OrrProblem *problem = found->pdata[i];
        if (problem->kind == ORR_PROBLEM_UNDECLARED_INPUT)
            orr_document_add_input(document, problem->detail);
    }
    if (document->inputs->len > 0)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("The signals that no state emits were declared as inputs."));
}

OrrDocument *orr_dot_read_system(const OrrDotGraph *graph, GPtrArray *problems)
{
    guint first = problems->len, n_errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);
    g_autoptr(OrrDocument) document = read_declarations(&graph->root, problems);
    g_autofree OrrAutomaton **automata = g_new(OrrAutomaton *, graph->clusters->len + 1);
    g_autofree OrrId *states = g_new0(OrrId, graph->nodes->len + 1);
    SystemReader self = {graph, document, automata, states, problems};

    if (document) {
        find_automata(&self);
        for (guint i = 0; i < graph->nodes->len && orr_problems_have_room(problems); i++)
            read_state(&self, i);
        for (guint i = 0; i < graph->edges->len && orr_problems_have_room(problems); i++)
            read_arc(&self, orr_dot_get(graph->edges, i));
        orr_document_find_faults(document, problems);
    }
    /* These would be lines of the declarations, and not of the file. */
    for (guint i = first; i < problems->len; i++)
        ((OrrProblem *)problems->pdata[i])->line = 0;
    if (!document || orr_problems_count(problems, ORR_SEVERITY_ERROR) > n_errors)
        return NULL;
    if (!*graph->root.fields[ORR_DOT_DECLARATIONS])
        declare_inputs(document, problems);
    return g_steal_pointer(&document);
}
