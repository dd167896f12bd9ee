#include "core/debugger/evidence-scene.h"

#include "core/explain/formula-text.h"
#include "core/system/labels.h"

/* The arcs within a larger trap would be a blur. */
#define MAX_TRAP_WITH_ARCS 400

static gboolean descend(GPtrArray *line, const OrrEvidence *node, const OrrEvidence *focus)
{
    g_ptr_array_add(line, (gpointer)node);
    if (node == focus)
        return TRUE;
    for (guint i = 0; i < node->because->len; i++) {
        if (descend(line, node->because->pdata[i], focus))
            return TRUE;
    }
    g_ptr_array_set_size(line, (int)line->len - 1);
    return FALSE;
}

static gboolean leads_on(const OrrEvidence *node)
{
    return node->because->len > 0 && !node->ending && node->loop < 0 &&
           node->reason != ORR_REASON_EXHAUSTED && node->reason != ORR_REASON_ALL_BINDINGS;
}

GPtrArray *orr_evidence_scene_dup_line(const OrrEvidence *root, const OrrEvidence *focus)
{
    GPtrArray *line = g_ptr_array_new();

    descend(line, root, focus);
    while (leads_on(focus)) {
        focus = focus->because->pdata[focus->because->len - 1];
        g_ptr_array_add(line, (gpointer)focus);
    }
    return line;
}

static void add_trap_arc(OrrScene *scene, OrrStateId from, OrrStateId to)
{
    orr_scene_add_arc(scene, (OrrSceneArc){from, to, ORR_ARC_TRAP, ORR_NO_SPHERE});
}

/* Whether the ending subgraph is listed whole, so that following its arcs makes no state. */
static gboolean is_listed(const OrrStates *ending)
{
    return ending->count == ending->states->len;
}

static void add_ending(OrrScene *scene, const OrrStudy *study, const OrrEvidence *node)
{
    const GArray *states = node->ending->states;
    const OrrStateId *approach = (const OrrStateId *)node->approach->data;

    orr_scene_mark(scene, orr_path_get_last(node->path), ORR_MARK_NO_RETURN);
    orr_scene_add_path(scene, approach, node->approach->len);
    for (guint i = 0; i < states->len; i++) {
        OrrStateId state = g_array_index(states, OrrStateId, i);
        const OrrStateId *successors = NULL;
        guint n_successors = 0;

        orr_scene_mark(scene, state, ORR_MARK_TRAP);
        if (is_listed(node->ending) && states->len <= MAX_TRAP_WITH_ARCS)
            successors = orr_graph_get_successors(study->graph, state, study->topic->semantics,
                                                  &n_successors);
        for (guint j = 0; j < n_successors; j++)
            add_trap_arc(scene, state, successors[j]);
    }
}

static void add_node(OrrScene *scene, const OrrStudy *study, const OrrEvidence *node)
{
    const OrrStateId *path = (const OrrStateId *)node->path->data;
    guint length = node->path->len;

    if (length > 1 || node->ending)
        orr_scene_add_path(scene, path, node->loop < 0 ? length : (guint)node->loop + 1);
    for (guint i = node->loop; node->loop >= 0 && i < length; i++) {
        orr_scene_mark(scene, path[i], ORR_MARK_TRAP);
        add_trap_arc(scene, path[i], path[i + 1 < length ? i + 1 : (guint)node->loop]);
    }
    if (node->ending)
        add_ending(scene, study, node);
    for (guint i = 0; i < node->bindings->len; i++)
        orr_scene_mark(scene, g_array_index(node->bindings, OrrBinding, i).state, ORR_MARK_BOUND);
}

/* The spheres are the evidence of a search that found nothing, and on a graph that is shown in
 * part they tell how far out the path lies. */
static OrrScene *dup_backdrop(const OrrStudy *study, const GPtrArray *line)
{
    const OrrEvidence *const *outermost = (const OrrEvidence *const *)line->pdata;
    const OrrEvidence *last = line->pdata[line->len - 1];
    OrrScene *scene;

    while (*outermost != last && (*outermost)->formula->op == ORR_OP_AT)
        outermost++;
    if (study->spheres && (*outermost)->reason == ORR_REASON_EXHAUSTED) {
        scene = orr_scene_copy(study->spheres);
        scene->kind = ORR_SCENE_EVIDENCE;
        return scene;
    }
    scene = orr_scene_new(ORR_SCENE_EVIDENCE);
    scene->origin = study->spheres ? study->spheres->origin : study->origin;
    for (guint i = 0; study->spheres && !study->whole && i < study->spheres->n_spheres; i++)
        orr_scene_set_sphere_size(scene, i, g_array_index(study->spheres->sphere_sizes, double, i));
    return scene;
}

/* Where no trap ends the line, its last path ends in the state that decides the matter. */
static void mark_decider(OrrScene *scene, const GPtrArray *line)
{
    gboolean refutes = !((const OrrEvidence *)line->pdata[0])->holds;

    for (guint i = line->len; i-- > 0 && !(scene->marks & ORR_MARK_TRAP);) {
        const OrrEvidence *node = line->pdata[i];

        if (node->path->len > 1) {
            orr_scene_mark(scene, orr_path_get_last(node->path),
                           refutes ? ORR_MARK_CULPRIT : ORR_MARK_HIT);
            return;
        }
    }
}

static OrrScene *dup_line_scene(const OrrStudy *study, const OrrEvidence *focus)
{
    g_autoptr(GPtrArray) line = orr_evidence_scene_dup_line(study->evidence, focus);
    OrrScene *scene = dup_backdrop(study, line);

    for (guint i = 0; i < line->len; i++)
        add_node(scene, study, line->pdata[i]);
    mark_decider(scene, line);
    return scene;
}

OrrScene *orr_evidence_scene_new_for_step(const OrrStudy *study, guint step)
{
    const OrrTrace *trace = study->trace;
    OrrScene *scene = dup_line_scene(study, study->account->last);
    guint n_steps = trace->loop >= 0 ? (guint)trace->loop + 1 : trace->n_steps;
    g_autofree OrrStateId *path = g_new(OrrStateId, n_steps);

    for (guint i = 0; i < n_steps; i++)
        path[i] = orr_study_get_state(study, i);
    orr_scene_add_path(scene, path, n_steps);
    orr_scene_mark(scene, orr_study_get_state(study, step), ORR_MARK_CURRENT);
    return scene;
}

OrrScene *orr_evidence_scene_new(const OrrStudy *study, const OrrSentence *sentence)
{
    OrrScene *scene = dup_line_scene(study, sentence->evidence);

    if (sentence->kind == ORR_SENTENCE_CLAIM) {
        scene->subject = orr_formula_text_dup_formula(sentence->evidence->formula);
        orr_scene_mark(scene, sentence->state,
                       sentence->evidence->holds ? ORR_MARK_TRUE : ORR_MARK_FALSE);
    }
    orr_scene_mark(scene, sentence->state, ORR_MARK_CURRENT);
    return scene;
}

GArray *orr_evidence_scene_dup_local_arcs(const OrrStudy *study, const OrrSentence *sentence)
{
    if (sentence->from != ORR_NO_STATE)
        return orr_graph_dup_local_arcs(study->graph, sentence->from, sentence->state);

    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    if (!sentence->waiter)
        return ids;

    guint index = orr_graph_get_local(study->graph, sentence->state,
                                      sentence->waiter - study->topic->system->automata);
    const OrrLocal *local = &sentence->waiter->locals[index];
    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target != index)
            g_array_append_vals(ids, &arc->id, 1);
    return ids;
}
