#include "core/timeline/prediction.h"

#include "core/explain/formula-text.h"
#include "core/timeline/recording.h"

#include <glib/gi18n.h>

/* More would not fit under the graph. */
#define MAX_EXPLAINED_PICKS 2

struct OrrPrediction {
    const OrrTimeline *timeline;
    guint position; /* that builds the sphere */
    guint sphere;
    GArray *members;
    GArray *picked;
    gboolean revealed;
};

static OrrPrediction *prediction_new(const OrrTimeline *timeline, guint position, guint number)
{
    const OrrSweep *sweep = orr_timeline_get_moment(timeline, position)->sweep;
    const OrrSphere *sphere = orr_sweep_get_sphere(sweep, number);
    OrrPrediction *self = g_new0(OrrPrediction, 1);

    self->timeline = timeline;
    self->position = position;
    self->sphere = number;
    self->members = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    self->picked = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    for (guint i = 0; i < sphere->n_members; i++)
        g_array_append_vals(self->members,
                            &orr_sweep_get_member(sweep, sphere->first_member + i)->state, 1);
    return self;
}

OrrPrediction *orr_prediction_new(const OrrTimeline *timeline, guint position)
{
    while (++position < orr_timeline_get_n_positions(timeline)) {
        const OrrMoment *moment = orr_timeline_get_moment(timeline, position);
        guint n_spheres = moment->builds ? orr_sweep_count_spheres(moment->sweep, moment->time) : 0;

        if (n_spheres > 1)
            return prediction_new(timeline, position, n_spheres - 1);
    }
    return NULL;
}

void orr_prediction_free(OrrPrediction *self)
{
    g_array_unref(self->members);
    g_array_unref(self->picked);
    g_free(self);
}

guint orr_prediction_get_position(const OrrPrediction *self)
{
    return self->revealed ? self->position : self->position - 1;
}

static guint find(const GArray *states, OrrStateId state)
{
    for (guint i = 0; i < states->len; i++) {
        if (g_array_index(states, OrrStateId, i) == state)
            return i;
    }
    return ORR_NO_INDEX;
}

void orr_prediction_toggle(OrrPrediction *self, OrrStateId state)
{
    guint place = find(self->picked, state);

    if (self->revealed)
        return;
    if (place == ORR_NO_INDEX)
        g_array_append_val(self->picked, state);
    else
        g_array_remove_index(self->picked, place);
}

void orr_prediction_reveal(OrrPrediction *self)
{
    self->revealed = TRUE;
}

gboolean orr_prediction_is_revealed(const OrrPrediction *self)
{
    return self->revealed;
}

static GArray *dup_difference(const GArray *states, const GArray *others)
{
    GArray *difference = g_array_new(FALSE, FALSE, sizeof(OrrStateId));

    for (guint i = 0; i < states->len; i++) {
        OrrStateId state = g_array_index(states, OrrStateId, i);

        if (find(others, state) == ORR_NO_INDEX)
            g_array_append_val(difference, state);
    }
    return difference;
}

OrrScene *orr_prediction_dup_scene(const OrrPrediction *self)
{
    OrrScene *scene = orr_timeline_dup_scene(self->timeline, orr_prediction_get_position(self));
    g_autoptr(GArray) missed = dup_difference(self->members, self->picked);

    scene->kind = ORR_SCENE_PREDICTION;
    for (guint i = 0; i < self->picked->len; i++) {
        OrrStateId state = g_array_index(self->picked, OrrStateId, i);

        orr_scene_mark(scene, state, ORR_MARK_PICKED);
        if (self->revealed)
            orr_scene_mark(scene, state,
                           find(self->members, state) != ORR_NO_INDEX ? ORR_MARK_TRUE
                                                                      : ORR_MARK_FALSE);
    }
    for (guint i = 0; self->revealed && i < missed->len; i++)
        orr_scene_mark(scene, g_array_index(missed, OrrStateId, i), ORR_MARK_MISSED);
    return scene;
}

char *orr_prediction_dup_headline(const OrrPrediction *self)
{
    g_autoptr(GArray) wrong = dup_difference(self->picked, self->members);
    guint n_found = self->picked->len - wrong->len;
    guint size = self->members->len;

    if (!self->revealed)
        return g_strdup_printf(_("Which states will be in sphere %u?"), self->sphere);
    if (size == 0)
        return g_strdup_printf(wrong->len ? _("Sphere %u is empty.")
                                          : _("Exactly right: sphere %u is empty."),
                               self->sphere);
    if (wrong->len == 0 && n_found == size)
        return g_strdup_printf(_("Exactly right: that is sphere %u."), self->sphere);
    if (n_found == 0)
        return g_strdup_printf(ngettext("Sphere %u has %u state, which was not picked.",
                                        "Sphere %u has %u states, and none was picked.", size),
                               self->sphere, size);
    if (n_found == size)
        return g_strdup_printf(_("You found all of sphere %u, but picked too much."), self->sphere);
    return g_strdup_printf(ngettext("You found %u of the %u state in sphere %u.",
                                    "You found %u of the %u states in sphere %u.", size),
                           n_found, size, self->sphere);
}

static char *dup_names(const OrrPrediction *self, const GArray *states)
{
    return orr_phrase_dup_states(self->timeline->graph, (const OrrStateId *)states->data,
                                 states->len, states->len, ORR_MAX_NAMED_STATES);
}

/* Finds a state of the sphere before that leads to one which the search did not get to. */
static OrrStateId find_dead_end(const OrrPrediction *self, const OrrScene *scene, OrrStateId state)
{
    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *member = &g_array_index(scene->states, OrrSceneState, i);
        guint n_successors = 0;
        const OrrStateId *successors =
            member->sphere + 1 == (int)self->sphere
                ? orr_graph_get_successors(self->timeline->graph, member->state,
                                           self->timeline->semantics, &n_successors)
                : NULL;

        for (guint j = 0; successors && j < n_successors; j++)
            if (successors[j] == state)
                return member->state;
    }
    return ORR_NO_STATE;
}

static void say_mistake(GString *text, const OrrPrediction *self, OrrStateId state)
{
    g_autoptr(OrrScene) scene = orr_timeline_dup_scene(self->timeline, self->position);
    const OrrSceneState *shown = orr_scene_find_state(scene, state);
    g_autofree char *name = orr_phrase_dup_state(self->timeline->graph, state);
    OrrStateId dead_end = find_dead_end(self, scene, state);
    g_autofree char *source =
        dead_end == ORR_NO_STATE ? NULL : orr_phrase_dup_state(self->timeline->graph, dead_end);

    if (shown && shown->sphere != ORR_NO_SPHERE)
        orr_formula_text_say(text, _("%s is already in sphere %d."), name, shown->sphere);
    else if (source)
        /* Translators: both are states. */
        orr_formula_text_say(text, _("%s follows %s, but the search does not go on from there."),
                             name, source);
    else
        orr_formula_text_say(text, _("The search does not get to %s in one step from sphere %u."),
                             name, self->sphere - 1);
}

char *orr_prediction_dup_sentence(const OrrPrediction *self)
{
    g_autoptr(GArray) wrong = dup_difference(self->picked, self->members);
    g_autoptr(GArray) missed = dup_difference(self->members, self->picked);
    g_autofree char *names = dup_names(self, self->revealed ? missed : self->picked);
    GString *text;

    if (!self->revealed && self->picked->len == 0)
        return g_strdup(_("Click each state that you expect, or none if it will be empty."));
    if (!self->revealed)
        /* Translators: %s is a list of states. */
        return g_strdup_printf(_("Picked so far: %s."), names);
    if (wrong->len == 0 && missed->len == 0)
        return orr_timeline_dup_sentence(self->timeline, self->position);

    text = g_string_new(NULL);
    if (missed->len > 0)
        /* Translators: %s is a list of states. */
        orr_formula_text_say(text, _("Missed: %s."), names);
    for (guint i = 0; i < MIN(wrong->len, MAX_EXPLAINED_PICKS); i++)
        say_mistake(text, self, g_array_index(wrong, OrrStateId, i));
    if (wrong->len > MAX_EXPLAINED_PICKS)
        orr_formula_text_say(text,
                             ngettext("%u more pick is wrong.", "%u more picks are wrong.",
                                      wrong->len - MAX_EXPLAINED_PICKS),
                             wrong->len - MAX_EXPLAINED_PICKS);
    return g_string_free(text, FALSE);
}
