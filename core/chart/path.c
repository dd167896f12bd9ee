/* The evidence of a scene alone. In a whole graph its states may lie far apart, so here they stand
 * side by side, in rows that run to and fro and are as long as the view is wide. */
#include "core/chart/chart-private.h"

#include "core/chart/sight.h"
#include "core/system/labels.h"

#define LEAST_GAP 44.0
#define LABEL_MARGIN 12.0
#define ROW_GAP 48.0
#define EAR_ROOM 34.0

/* For the mark of the initial state, the badges, and arcs that bend round the outside. */
#define SURROUND ((OrrSize){66, 44})

enum {
    MAX_STATES = 400,
    /* Of a trap that is more than a cycle, and of states that no arc leads to. */
    MAX_ASIDE = 8,
    MAX_ARCS_IN_TRAP = 16,
    MAX_COLUMNS = 12,
    LABEL_LINE_CHARS = 10,
    MAX_WHOLE_LABEL_CHARS = 20,
};

/* What a path shows of a scene */

static gboolean is_evidence(const OrrSceneArc *arc)
{
    return arc->role == ORR_ARC_PATH || arc->role == ORR_ARC_TRAP;
}

gboolean orr_scene_has_path(const OrrScene *scene)
{
    for (guint i = 0; scene && scene->kind == ORR_SCENE_EVIDENCE && i < scene->arcs->len; i++)
        if (is_evidence(&g_array_index(scene->arcs, OrrSceneArc, i)))
            return TRUE;
    return FALSE;
}

static void take_arc(OrrScene *part, const OrrSceneArc *arc)
{
    orr_scene_mark(part, arc->from, 0);
    orr_scene_mark(part, arc->to, 0);
    orr_scene_add_arc(part, *arc);
}

/* The arc that leads on to a state not taken yet: from the last one taken, or else from any. */
static const OrrSceneArc *find_way_on(const OrrScene *scene, const OrrScene *part)
{
    const GArray *taken = part->states;
    const OrrSceneArc *found = NULL;

    for (guint i = 0; i < scene->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(scene->arcs, OrrSceneArc, i);

        if (arc->role != ORR_ARC_TRAP || orr_scene_find_state(part, arc->to))
            continue;
        if (taken->len == 0 ||
            arc->from == g_array_index(taken, OrrSceneState, taken->len - 1).state)
            return arc;
        if (!found && orr_scene_find_state(part, arc->from))
            found = arc;
    }
    return found;
}

/* A fair cycle may pause in its states. */
static gboolean is_trap_a_cycle(const OrrScene *scene, gboolean may_pause)
{
    g_autoptr(GHashTable) sources = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < scene->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(scene->arcs, OrrSceneArc, i);

        if (arc->role == ORR_ARC_TRAP && !(may_pause && arc->from == arc->to) &&
            !g_hash_table_add(sources, GUINT_TO_POINTER(arc->from)))
            return FALSE;
    }
    return TRUE;
}

static void take_trap(OrrScene *part, const OrrScene *scene)
{
    guint most =
        is_trap_a_cycle(scene, TRUE) ? MAX_STATES : MIN(part->states->len + MAX_ASIDE, MAX_STATES);
    guint n_closing = 0;

    for (const OrrSceneArc *arc; part->states->len < most && (arc = find_way_on(scene, part));)
        take_arc(part, arc);
    for (guint i = 0; i < scene->arcs->len && n_closing < MAX_ARCS_IN_TRAP; i++) {
        const OrrSceneArc *arc = &g_array_index(scene->arcs, OrrSceneArc, i);

        if (arc->role == ORR_ARC_TRAP && !orr_scene_find_arc(part, arc->from, arc->to) &&
            (arc->from == arc->to
                 ? part->states->len == 0 || orr_scene_find_state(part, arc->to)
                 : orr_scene_find_state(part, arc->from) && orr_scene_find_state(part, arc->to))) {
            take_arc(part, arc);
            n_closing++;
        }
    }
}

/* Gives the states in the order in which they are to stand, and the arcs between them. Sets cut if
 * any are left out. */
static OrrScene *dup_part(const OrrScene *scene, gboolean *cut)
{
    OrrScene *part = orr_scene_new(ORR_SCENE_EVIDENCE);
    guint n_aside = 0;

    for (guint i = 0; i < scene->arcs->len && part->states->len < MAX_STATES; i++)
        if (g_array_index(scene->arcs, OrrSceneArc, i).role == ORR_ARC_PATH)
            take_arc(part, &g_array_index(scene->arcs, OrrSceneArc, i));
    take_trap(part, scene);
    *cut = FALSE;
    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(scene->states, OrrSceneState, i);

        if (!(state->marks & ~ORR_MARK_BREAKPOINT) || orr_scene_find_state(part, state->state))
            continue;
        if (state->marks & ~(ORR_MARK_PATH | ORR_MARK_TRAP) && n_aside++ < MAX_ASIDE)
            orr_scene_mark(part, state->state, 0);
        else
            *cut = TRUE;
    }
    for (guint i = 0; i < scene->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(scene->arcs, OrrSceneArc, i);

        *cut |= is_evidence(arc) && !orr_scene_find_arc(part, arc->from, arc->to);
    }
    return part;
}

/* In a projection, most steps lead nowhere else. Only a trap's is worth an ear. */
static gboolean is_drawn(const OrrChart *self, const OrrSceneArc *between_nodes)
{
    return !self->merged || between_nodes->from != between_nodes->to ||
           between_nodes->role == ORR_ARC_TRAP;
}

/* Steps are counted for as long as the arcs lead from the initial state to ever new ones. */
static void number_steps(OrrChart *self, gboolean round_the_trap)
{
    guint last = ORR_INITIAL_STATE;

    for (guint i = 0; i < self->essence->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(self->essence->arcs, OrrSceneArc, i);
        OrrNode *node = orr_chart_get_node(self, arc->to);

        if (arc->from != last || (arc->role != ORR_ARC_PATH && !round_the_trap) ||
            arc->to == ORR_INITIAL_STATE || node->step > 0)
            return;
        node->step = i + 1;
        last = arc->to;
    }
}

void orr_chart_note_path(OrrChart *self, const OrrScene *scene)
{
    g_autoptr(OrrScene) part = dup_part(scene, &self->cut);

    self->essence = orr_scene_new(ORR_SCENE_EVIDENCE);
    for (guint i = 0; i < part->states->len; i++)
        orr_scene_mark(
            self->essence,
            orr_chart_find_node(self, g_array_index(part->states, OrrSceneState, i).state), 0);
    for (guint i = 0; i < part->arcs->len; i++) {
        OrrSceneArc arc = g_array_index(part->arcs, OrrSceneArc, i);

        arc.from = orr_chart_find_node(self, arc.from);
        arc.to = orr_chart_find_node(self, arc.to);
        if (is_drawn(self, &arc))
            orr_scene_add_arc(self->essence, arc);
    }
    if (!self->merged)
        number_steps(self, is_trap_a_cycle(scene, FALSE));
}

gboolean orr_chart_has_path(OrrChart *self, const OrrScene *scene)
{
    gboolean cut;
    g_autoptr(OrrScene) part = dup_part(scene, &cut);

    for (guint i = 0; i < part->states->len; i++)
        if (!orr_scene_find_state(
                self->essence,
                orr_chart_peek_node(self, g_array_index(part->states, OrrSceneState, i).state)))
            return FALSE;
    for (guint i = 0; i < part->arcs->len; i++) {
        OrrSceneArc arc = g_array_index(part->arcs, OrrSceneArc, i);

        arc.from = orr_chart_peek_node(self, arc.from);
        arc.to = orr_chart_peek_node(self, arc.to);
        if (is_drawn(self, &arc) && !orr_scene_find_arc(self->essence, arc.from, arc.to))
            return FALSE;
    }
    return TRUE;
}

/* Placing */

typedef struct {
    OrrChart *chart;
    guint n_nodes;     /* of the evidence, which are the first on show */
    double *gaps;      /* that each needs from the one before, if they share a row */
    gboolean *has_ear; /* for each */
    guint *neighbours; /* for each, one that would stand beneath it; or ORR_NO_NODE */
    guint n_columns;
    gboolean neighbourly; /* whether the neighbours are shown */
} Rows;

static OrrNode *get_member(const Rows *rows, guint index)
{
    return orr_chart_get_node(rows->chart, orr_chart_get_shown(rows->chart, index));
}

static guint find_column(const Rows *rows, guint index)
{
    guint place = index % rows->n_columns;

    return index / rows->n_columns % 2 ? rows->n_columns - 1 - place : place;
}

/* Beneath the last of a row runs the arc to the next row. */
static guint get_neighbour(const Rows *rows, guint index)
{
    gboolean turns = (index + 1) % rows->n_columns == 0 && index + 1 < rows->n_nodes;

    return rows->neighbourly && !turns ? rows->neighbours[index] : ORR_NO_NODE;
}

static void put(OrrNode *node, double x, double y)
{
    node->pill = orr_rect_around((OrrPoint){x, y}, (OrrSize){node->pill.width, node->pill.height});
}

/* Sets the middle of each column, and returns the width of all. */
static double measure_columns(const Rows *rows, double *middles)
{
    double widths[MAX_COLUMNS] = {0}, gaps[MAX_COLUMNS] = {0}, right = 0;

    for (guint i = 0; i < rows->n_nodes; i++) {
        guint column = find_column(rows, i), neighbour = get_neighbour(rows, i);

        widths[column] = fmax(widths[column], get_member(rows, i)->pill.width);
        if (neighbour != ORR_NO_NODE)
            widths[column] =
                fmax(widths[column], orr_chart_get_node(rows->chart, neighbour)->pill.width);
        if (i % rows->n_columns > 0) {
            guint later = MAX(column, find_column(rows, i - 1));

            gaps[later] = fmax(gaps[later], rows->gaps[i]);
        }
    }
    for (guint column = 0; column < rows->n_columns; column++) {
        middles[column] = right + gaps[column] + widths[column] / 2;
        right += gaps[column] + widths[column];
    }
    return right;
}

/* Places the nodes, and returns the zoom at which they fit the view: across, and down. */
static OrrSize arrange(const Rows *rows)
{
    const double pitch = ORR_PILL_HEIGHT + ROW_GAP;
    double middles[MAX_COLUMNS], width = measure_columns(rows, middles), height = 0;
    OrrSize view = rows->chart->options.view;

    for (guint first = 0; first < rows->n_nodes; first += rows->n_columns) {
        guint end = MIN(first + rows->n_columns, rows->n_nodes);
        gboolean any_ear = FALSE, any_neighbour = FALSE;

        for (guint i = first; i < end; i++)
            any_ear |= rows->has_ear[i];
        height += any_ear ? EAR_ROOM : 0;
        for (guint i = first; i < end; i++) {
            put(get_member(rows, i), middles[find_column(rows, i)], height);
            if (get_neighbour(rows, i) != ORR_NO_NODE) {
                put(orr_chart_get_node(rows->chart, get_neighbour(rows, i)),
                    middles[find_column(rows, i)], height + pitch);
                any_neighbour = TRUE;
            }
        }
        height += any_neighbour ? 2 * pitch : pitch;
    }
    return (OrrSize){view.width / (width + SURROUND.width),
                     view.height / (height - ROW_GAP + SURROUND.height)};
}

/* Takes the number of columns at which all can be seen largest. If that is still too small, it
 * takes as many as can be read side by side. Returns whether all can be read at once. */
static gboolean choose_columns(Rows *rows)
{
    double readable = orr_chart_get_reading_zoom(rows->chart), best_zoom = 0;
    guint best = 1, widest = 1;

    for (rows->n_columns = 1; rows->n_columns <= MIN(rows->n_nodes, MAX_COLUMNS);
         rows->n_columns++) {
        OrrSize zooms = arrange(rows);
        double zoom = fmin(fmax(1, readable), fmin(zooms.width, zooms.height));

        if (zoom >= best_zoom) {
            best_zoom = zoom;
            best = rows->n_columns;
        }
        if (zooms.width >= readable)
            widest = rows->n_columns;
    }
    /* A figure that is too high goes on down the page, where a view would hide a part. */
    double least = rows->chart->options.tight ? readable : orr_chart_get_least_zoom(rows->chart);
    rows->n_columns = best_zoom >= least ? best : widest;
    arrange(rows);
    return best_zoom >= fmax(1, readable);
}

/* Of many inputs most are off, and a condition that is cut short may lose the one that is on. */
static char *dup_short_label(OrrChart *self, guint from, guint to)
{
    g_autofree char *condition = orr_chart_dup_condition(self, from, to);

    if (!condition || g_utf8_strlen(condition, -1) <= MAX_WHOLE_LABEL_CHARS)
        return orr_chart_dup_label(self, from, to);

    g_autoptr(GArray) inputs = orr_graph_dup_inputs(self->graph, from, to);
    g_autoptr(GString) names = g_string_new(NULL);
    const OrrSystem *system = orr_graph_get_system(self->graph);
    for (guint i = 0; inputs && i < inputs->len; i++) {
        OrrLiteral input = g_array_index(inputs, OrrLiteral, i);
        const OrrSignal *signal = orr_scope_get_signal(system->scope, input.signal);

        if (input.on)
            g_string_append_printf(names, names->len > 0 ? ", %s" : "%s",
                                   signal->turn_of == ORR_NOT_FOUND
                                       ? signal->name
                                       : system->automata[signal->turn_of].name);
    }
    self->terse = TRUE;
    return orr_font_dup_shortened(names->str, 2 * MAX_WHOLE_LABEL_CHARS);
}

/* A label that stands between two states is broken into short lines, each after an operator. */
static char *dup_broken_label(OrrChart *self, guint from, guint to)
{
    char *label = dup_short_label(self, from, to), *line = label;

    for (char *at = label; *at; at = g_utf8_next_char(at)) {
        if (*at == ' ' && at > label &&
            g_utf8_strchr("∧∨,", -1, g_utf8_get_char(g_utf8_prev_char(at))) &&
            g_utf8_strlen(line, at + 1 + strcspn(at + 1, " ") - line) > LABEL_LINE_CHARS) {
            *at = '\n';
            line = at + 1;
        }
    }
    return label;
}

static void add_arc(OrrChart *self, guint from, guint to, GArray *arcs, GPtrArray *labels)
{
    g_array_append_vals(arcs, &(OrrGraphArc){from, to}, 1);
    g_ptr_array_add(labels, dup_broken_label(self, from, to));
}

static void show(OrrChart *self, guint index)
{
    OrrNode *node = orr_chart_get_node(self, index);

    node->shown = TRUE;
    node->terminal = !self->merged && orr_graph_is_terminal(self->graph, index);
    self->any_terminal |= node->terminal;
    g_array_append_val(self->shown, index);
    orr_chart_describe(self, index);
}

/* A successor that the evidence does not take, and that no other state has as its neighbour. */
static guint choose_neighbour(OrrChart *self, guint node)
{
    const GArray *successors = orr_chart_list_successors(self, node);

    for (guint i = 0; i < successors->len; i++) {
        guint next = g_array_index(successors, guint, i);

        if (!orr_chart_get_node(self, next)->shown &&
            orr_chart_get_node(self, next)->parent == ORR_NO_NODE) {
            orr_chart_get_node(self, next)->parent = node;
            orr_chart_describe(self, next);
            return next;
        }
    }
    return ORR_NO_NODE;
}

/* Neighbours are shown only where that makes nothing smaller. */
static void try_neighbours(Rows *rows, GArray *arcs, GPtrArray *labels)
{
    OrrChart *chart = rows->chart;

    for (guint i = 0; i < rows->n_nodes; i++)
        rows->neighbours[i] = choose_neighbour(chart, orr_chart_get_shown(chart, i));
    rows->neighbourly = TRUE;
    rows->neighbourly = choose_columns(rows);
    if (!rows->neighbourly)
        choose_columns(rows);
    for (guint i = 0; i < rows->n_nodes; i++) {
        if (get_neighbour(rows, i) != ORR_NO_NODE) {
            show(chart, rows->neighbours[i]);
            add_arc(chart, orr_chart_get_shown(chart, i), rows->neighbours[i], arcs, labels);
        }
    }
}

void orr_chart_place_path(OrrChart *self, GArray *arcs, GPtrArray *labels)
{
    const OrrScene *part = self->essence;
    guint n_nodes = part->states->len;
    g_autofree double *gaps = g_new0(double, n_nodes);
    g_autofree gboolean *has_ear = g_new0(gboolean, n_nodes);
    g_autofree guint *neighbours = g_new(guint, n_nodes);
    Rows rows = {self, n_nodes, gaps, has_ear, neighbours};

    for (guint i = 0; i < part->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(part->arcs, OrrSceneArc, i);
        OrrNode *target = orr_chart_get_node(self, arc->to);

        if (target->parent == ORR_NO_NODE && arc->from != arc->to && arc->to != ORR_INITIAL_STATE)
            target->parent = arc->from;
        add_arc(self, arc->from, arc->to, arcs, labels);
    }
    for (guint i = 0; i < n_nodes; i++) {
        guint node = g_array_index(part->states, OrrSceneState, i).state;
        const OrrSceneArc *arc =
            i > 0 ? orr_scene_find_arc(part, orr_chart_get_shown(self, i - 1), node) : NULL;
        const char *label = arc ? labels->pdata[arc - (const OrrSceneArc *)part->arcs->data] : "";

        show(self, node);
        has_ear[i] = orr_scene_find_arc(part, node, node) != NULL;
        gaps[i] = fmax(LEAST_GAP, orr_font_measure(orr_chart_get_label_font(self), label).width +
                                      LABEL_MARGIN);
    }
    self->origin = orr_chart_get_shown(self, 0);
    if (choose_columns(&rows) && self->options.neighbours && !self->merged)
        try_neighbours(&rows, arcs, labels);
}
