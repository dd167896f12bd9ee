#include "core/debugger/membership.h"

#include "core/base/text.h"
#include "core/explain/formula-text.h"

#include <glib/gi18n.h>

static const char *const keywords[] = {
    [ORR_OP_FUT] = "FUT", [ORR_OP_PAS] = "PAS", [ORR_OP_CYC] = "CYC",
    [ORR_OP_END] = "END", [ORR_OP_BEG] = "BEG",
};

/* Fills in the scene and the sentence. Returns FALSE on a stop. */
typedef gboolean (*Surveyor)(OrrMembership *self, const OrrTopic *topic, OrrChecker *checker,
                             OrrStateId origin, gboolean whole);

static OrrMembership *survey_new(const OrrTopic *topic, OrrBudget *budget, OrrSceneKind kind,
                                 Surveyor surveyor)
{
    OrrMembership *self = g_new0(OrrMembership, 1);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrChecker) checker = NULL;
    OrrStateId origin;
    gboolean whole;

    self->graph = orr_topic_dup_graph(topic, budget, &whole);
    self->scene = orr_scene_new(kind);
    checker = orr_topic_dup_checker(topic, self->graph, ORR_ENGINE_AUTO, &origin, problems);
    if (!checker || !surveyor(self, topic, checker, origin, whole)) {
        orr_scene_free(self->scene);
        self->scene = orr_scene_new(kind);
        self->sentence = orr_topic_dup_failure(problems, budget);
    }
    return self;
}

static gboolean paint(OrrScene *scene, OrrChecker *checker, const OrrFormula *node,
                      OrrStateId state, guint *n_true)
{
    OrrVerdict verdict = orr_checker_evaluate(checker, node, state);

    orr_scene_mark(scene, state, verdict == ORR_VERDICT_TRUE ? ORR_MARK_TRUE : ORR_MARK_FALSE);
    *n_true += verdict == ORR_VERDICT_TRUE;
    return verdict != ORR_VERDICT_UNKNOWN;
}

/* Makes the few states of a large graph that are painted, and gives their number. */
static guint make_samples(OrrGraph *graph, const OrrTopic *topic)
{
    OrrBudget *budget = orr_graph_get_budget(graph);

    for (guint i = 0; i < topic->samples->len; i++)
        if (orr_graph_get_n_states(graph) < ORR_MAX_SAMPLED_STATES)
            orr_graph_add(graph, topic->samples->pdata[i]);
    orr_budget_begin_slice(budget, orr_graph_get_n_states(graph) + ORR_MAX_SAMPLED_STATES,
                           G_MAXUINT32);
    orr_graph_explore(graph, ORR_MAX_SAMPLED_STATES);
    orr_budget_end_slice(budget);
    return MIN(orr_graph_get_n_states(graph), ORR_MAX_SAMPLED_STATES);
}

static gboolean survey_truth(OrrMembership *self, const OrrTopic *topic, OrrChecker *checker,
                             OrrStateId origin, gboolean whole)
{
    guint n_states = whole ? orr_graph_get_n_states(self->graph) : make_samples(self->graph, topic);
    guint n_true = 0;

    for (OrrStateId state = 0; state < n_states; state++) {
        if (!paint(self->scene, checker, topic->node, state, &n_true))
            return FALSE;
    }
    if (origin >= n_states && !paint(self->scene, checker, topic->node, origin, &n_true))
        return FALSE;

    n_states = self->scene->states->len;
    self->sentence = g_strdup_printf(
        whole ? ngettext("It holds in %u of %u state.", "It holds in %u of %u states.", n_states)
              : ngettext("The graph is too large to paint whole. It holds in %u of %u state tried.",
                         "The graph is too large to paint whole. It holds in %u of the %u states "
                         "tried.",
                         n_states),
        n_true, n_states);
    return TRUE;
}

OrrMembership *orr_membership_new_for_truth(const OrrTopic *topic, OrrBudget *budget)
{
    OrrMembership *self = survey_new(topic, budget, ORR_SCENE_TRUTH, survey_truth);
    g_autofree char *quoted = orr_formula_text_dup_quoted(topic->node);

    self->scene->subject = orr_formula_text_dup_formula(topic->node);
    /* Translators: %s is a formula. */
    self->headline = g_strdup_printf(_("Where does %s hold?"), quoted);
    return self;
}

/* With numbers, a state has no name that a formula could use, so a variable stands for it. */
OrrTopic *orr_topic_new_for_set(const OrrGraph *graph, OrrStateId state, OrrOp op,
                                OrrSemantics semantics)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree char *text = g_strdup_printf("forall s in GS; in %s(s)", keywords[op]);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query = orr_query_new(system->scope, text, problems);
    OrrTopic *topic;

    g_assert(query);
    topic = orr_topic_new(system, query,
                          semantics == ORR_SEMANTICS_LTL ? ORR_SEMANTICS_CTL : semantics);
    topic->node = query->root->operands[1];
    orr_topic_bind(topic, graph, (OrrBinding){.variable = query->root->index, .state = state});
    orr_topic_set_origin(topic, graph, state);
    return topic;
}

static char *dup_meaning(OrrOp op, const char *state)
{
    switch (op) {
    case ORR_OP_FUT:
        return g_strdup_printf(_("The future of %s is what it leads to."), state);
    case ORR_OP_PAS:
        return g_strdup_printf(_("The past of %s is what leads to it."), state);
    case ORR_OP_CYC:
        return g_strdup_printf(_("These states lie on a cycle through %s."), state);
    case ORR_OP_END:
        return g_strdup_printf(_("%s leads to these states, and they never lead back."), state);
    default:
        return g_strdup_printf(_("These states lead to %s, and it never leads back."), state);
    }
}

static gboolean survey_set(OrrMembership *self, const OrrTopic *topic, OrrChecker *checker,
                           OrrStateId origin, gboolean whole)
{
    const OrrFormula *set = topic->node->operands[0];
    g_autoptr(OrrStates) members =
        orr_checker_list_set(checker, set, whole ? ORR_MAX_STEPPED_STATES : ORR_MAX_SAMPLED_STATES);
    g_autofree char *name = orr_phrase_dup_state(self->graph, origin);
    g_autofree char *count = NULL;
    GString *text;

    if (!members)
        return FALSE;
    for (guint i = 0; i < members->states->len; i++)
        orr_scene_mark(self->scene, g_array_index(members->states, OrrStateId, i), ORR_MARK_MEMBER);
    orr_scene_mark(self->scene, origin, ORR_MARK_CURRENT);

    g_autofree char *meaning = dup_meaning(set->op, name);
    text = g_string_new(members->count > 0 ? meaning : NULL);
    count = orr_text_dup_count(members->count);
    if (members->count == 0)
        orr_formula_text_say(text, _("The set is empty."));
    else
        orr_formula_text_say(text,
                             ngettext("The set has %s state.", "The set has %s states.",
                                      orr_phrase_plural(members->count)),
                             count);
    if (members->count > members->states->len)
        orr_formula_text_say(text, _("Only a few of them are marked."));
    self->sentence = g_string_free(text, FALSE);
    return TRUE;
}

OrrMembership *orr_membership_new_for_set(const OrrTopic *topic, OrrBudget *budget)
{
    OrrMembership *self = survey_new(topic, budget, ORR_SCENE_SET, survey_set);
    g_autofree char *name = topic->origin ? orr_phrase_dup_locals(topic->system, topic->origin)
                                          : orr_phrase_dup_state(self->graph, ORR_INITIAL_STATE);

    self->scene->subject = g_strdup_printf("%s(%s)", keywords[topic->node->operands[0]->op], name);
    self->headline = g_strdup(self->scene->subject);
    return self;
}

void orr_membership_free(OrrMembership *self)
{
    orr_graph_free(self->graph);
    orr_scene_free(self->scene);
    g_free(self->headline);
    g_free(self->sentence);
    g_free(self);
}

OrrScene *orr_membership_dup_scene(const OrrMembership *self, OrrGraph *graph)
{
    OrrScene *scene = orr_scene_new(self->scene->kind);

    scene->subject = g_strdup(self->scene->subject);
    for (guint i = 0; i < self->scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(self->scene->states, OrrSceneState, i);

        orr_scene_mark(scene, orr_graph_add_from(graph, self->graph, state->state), state->marks);
    }
    return scene;
}
