/* The scene of a timeline's position. */
#include "core/timeline/recording.h"

/* In a larger search the arcs of all spheres would be a blur, so only the latest has its own. */
#define MAX_MEMBERS_WITH_ARCS 400

static void add_sphere_arcs(OrrScene *scene, const OrrTimeline *timeline, const OrrSweep *sweep,
                            guint number, gboolean fresh)
{
    const OrrSphere *sphere = orr_sweep_get_sphere(sweep, number);
    int source = (int)number - 1;

    for (guint i = 0; i < sphere->n_members; i++) {
        const OrrSphereMember *member = orr_sweep_get_member(sweep, sphere->first_member + i);

        if (member->parent != ORR_NO_INDEX)
            orr_scene_add_arc(scene,
                              (OrrSceneArc){orr_sweep_get_member(sweep, member->parent)->state,
                                            member->state, ORR_ARC_SPHERE, source, fresh});
    }
    for (guint i = 0; i < sphere->n_repeats && sphere->n_repeats <= MAX_MEMBERS_WITH_ARCS; i++) {
        const OrrGraphArc *arc = orr_timeline_get_arc(timeline, sphere->first_repeat + i);

        orr_scene_add_arc(scene, (OrrSceneArc){arc->from, arc->to, ORR_ARC_REPEAT, source, fresh});
    }
}

static void add_spheres(OrrScene *scene, const OrrTimeline *timeline, const OrrMoment *moment)
{
    const OrrSweep *sweep = moment->sweep;
    guint n_spheres = orr_sweep_count_spheres(sweep, moment->time);

    for (guint number = 0; number < n_spheres; number++) {
        const OrrSphere *sphere = orr_sweep_get_sphere(sweep, number);
        gboolean latest = number + 1 == n_spheres;
        gboolean fresh = latest && moment->builds;

        for (guint i = 0; i < sphere->n_members; i++) {
            OrrStateId state = orr_sweep_get_member(sweep, sphere->first_member + i)->state;

            orr_scene_add_to_sphere(scene, state, number);
            if (fresh)
                orr_scene_mark(scene, state, ORR_MARK_FRESH);
        }
        if (latest || sweep->members->len <= MAX_MEMBERS_WITH_ARCS)
            add_sphere_arcs(scene, timeline, sweep, number, fresh);
    }
    if (sweep->members->len > 0)
        scene->n_spheres = orr_sweep_get_member(sweep, sweep->members->len - 1)->sphere + 1;
}

static OrrMarks get_search_marks(const OrrVisit *visit)
{
    /* Neither condition was asked of a state that an earlier search had decided. */
    if (visit->remembered)
        return ORR_MARK_REMEMBERED;
    return (visit->outcome == ORR_OUTCOME_HIT ? ORR_MARK_HIT : 0) |
           (visit->outcome == ORR_OUTCOME_BLOCKED ? ORR_MARK_BLOCKED : 0);
}

static OrrMarks get_binding_marks(const OrrVisit *visit, const OrrFormula *quantifier)
{
    gboolean holds = (visit->outcome == ORR_OUTCOME_HIT) == (quantifier->op == ORR_OP_EXISTS);

    return holds ? ORR_MARK_TRUE : ORR_MARK_FALSE;
}

static void add_visits(OrrScene *scene, const OrrFormula *node, const OrrSweep *sweep, guint time)
{
    guint n_spheres = orr_sweep_count_spheres(sweep, time);
    guint n_seen = 0;

    for (guint i = 0; i < sweep->visits->len; i++) {
        const OrrVisit *visit = &g_array_index(sweep->visits, OrrVisit, i);

        if (visit->begun > time)
            break;
        n_seen = MAX(n_seen, visit->member + 1);
        if (visit->tested <= time)
            orr_scene_mark(scene, orr_sweep_get_member(sweep, visit->member)->state,
                           orr_formula_is_quantifier(node) ? get_binding_marks(visit, node)
                                                           : get_search_marks(visit));
    }
    if (n_spheres > 1) {
        const OrrSphere *latest = orr_sweep_get_sphere(sweep, n_spheres - 1);

        for (guint i = MAX(n_seen, latest->first_member);
             i < latest->first_member + latest->n_members; i++)
            orr_scene_mark(scene, orr_sweep_get_member(sweep, i)->state, ORR_MARK_WAITING);
    }
}

/* Shows the way from a search's origin to a member. */
static void add_way(OrrScene *scene, const OrrSweep *sweep, guint place)
{
    const OrrSphereMember *member = orr_sweep_get_member(sweep, place);

    while (member->parent != ORR_NO_INDEX) {
        const OrrSphereMember *parent = orr_sweep_get_member(sweep, member->parent);

        orr_scene_add_path(scene, (const OrrStateId[]){parent->state, member->state}, 2);
        member = parent;
    }
}

/* The searches around the one on show are seen only as the way here, and quantifiers as their
 * bindings. The one on show gets its way once it has found what it was after. */
static void add_stack(OrrScene *scene, const OrrTimeline *timeline, const OrrMoment *moment)
{
    for (const OrrSweep *sweep = moment->sweep; sweep; sweep = sweep->outer) {
        const OrrVisit *visit = orr_sweep_find_visit(sweep, moment->time);

        if (!visit)
            continue;
        if (orr_formula_is_quantifier(orr_timeline_get_call(timeline, sweep->call)->node))
            orr_scene_mark(scene, orr_sweep_get_member(sweep, visit->member)->state,
                           ORR_MARK_BOUND);
        else if (sweep != moment->sweep ||
                 (visit->tested <= moment->time && visit->outcome == ORR_OUTCOME_HIT))
            add_way(scene, sweep, visit->member);
    }
}

static void add_region(OrrScene *scene, const OrrTimeline *timeline, const OrrMoment *moment)
{
    for (guint i = 0; i < moment->n_arcs; i++) {
        const OrrGraphArc *arc = orr_timeline_get_arc(timeline, moment->first_arc + i);

        if (moment->kind == ORR_MOMENT_SETTLED) {
            orr_scene_mark(scene, arc->to, ORR_MARK_REMEMBERED);
        } else {
            orr_scene_mark(scene, arc->to, ORR_MARK_TRAP);
            orr_scene_add_arc(scene,
                              (OrrSceneArc){arc->from, arc->to, ORR_ARC_TRAP, ORR_NO_SPHERE, TRUE});
        }
    }
}

OrrScene *orr_timeline_dup_scene(const OrrTimeline *self, guint position)
{
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    OrrScene *scene = orr_scene_new(ORR_SCENE_SEARCH);
    OrrStateId state = orr_timeline_get_state(self, position);

    scene->origin = orr_timeline_get_call(self, moment->call)->state;
    if (moment->sweep) {
        const OrrCall *call = orr_timeline_get_call(self, moment->sweep->call);

        scene->origin = call->state;
        if (orr_formula_is_quantifier(call->node))
            scene->subject = orr_formula_print(call->node->operands[1], ORR_PRINT_SYMBOLS);
        add_spheres(scene, self, moment);
        add_visits(scene, call->node, moment->sweep, moment->time);
        add_stack(scene, self, moment);
    }
    add_region(scene, self, moment);
    if (state != ORR_NO_STATE)
        orr_scene_mark(scene, state, ORR_MARK_CURRENT);
    return scene;
}
