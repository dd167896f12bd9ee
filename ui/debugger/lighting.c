/* Shows in the automata what a state or an arc of the graph is made of. */
#include "ui/debugger/check-view-private.h"

#include "core/debugger/evidence-scene.h"
#include "core/explain/phrase.h"
#include "core/system/labels.h"
#include "ui/canvas/canvas.h"

#include <glib/gi18n.h>

static char *dup_place(OrrCheckView *self, OrrStateId state, const char *name)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    guint step =
        orr_debugger_has_trace(self->debugger) ? orr_player_get_cursor(player).step : ORR_NOT_FOUND;

    if (step != ORR_NOT_FOUND && orr_study_get_state(player->study, step) == state)
        /* Translators: %s is a global state. */
        return g_strdup_printf(_("In %1$s, at step %2$u"), name, step);
    return g_strdup_printf(_("In %s"), name);
}

static void light(OrrCheckView *self, OrrStateId state, OrrStateId to, const GArray *arcs)
{
    OrrGraph *graph = orr_debugger_get_graph(self->debugger);
    const OrrSceneState *shown =
        orr_scene_find_state(orr_debugger_get_picture(self->debugger)->scene, state);
    g_autofree char *name = orr_phrase_dup_state(graph, state);
    g_autofree char *target = to == ORR_NO_STATE ? NULL : orr_phrase_dup_state(graph, to);
    g_autofree char *heading =
        target ? g_strdup_printf(_("From %s to %s"), name, target) : dup_place(self, state, name);
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *slots = g_new(guint, system->n_slots);
    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals);
    g_autoptr(GArray) inputs = target ? orr_graph_dup_inputs(graph, state, to) : NULL;
    g_autofree guint *next = target ? g_new(guint, system->n_slots) : NULL;
    OrrLighting lighting = {heading, slots, next, arcs, picked};

    orr_graph_get_slots(graph, state, slots);
    if (next)
        orr_graph_get_slots(graph, to, next);
    for (guint i = 0; inputs && i < inputs->len; i++)
        picked[g_array_index(inputs, OrrLiteral, i).signal] =
            g_array_index(inputs, OrrLiteral, i).on;
    if (shown && shown->marks & (ORR_MARK_CULPRIT | ORR_MARK_TRAP))
        lighting.fill = orr_style_get_palette()->fails;
    else if (shown && shown->sphere != ORR_NO_SPHERE)
        lighting.fill = orr_palette_get_sphere(orr_style_get_palette(), shown->sphere);
    orr_preview_light(self->preview, &lighting);
    for (guint i = 0; target && i < system->n_automata; i++) {
        if (orr_graph_get_local(graph, to, i) != slots[i]) {
            orr_preview_reveal(self->preview, i);
            break;
        }
    }
}

void orr_check_view_light(OrrCheckView *self, OrrStateId state, OrrStateId to)
{
    g_autoptr(GArray) arcs =
        to == ORR_NO_STATE
            ? NULL
            : orr_graph_dup_local_arcs(orr_debugger_get_graph(self->debugger), state, to);

    light(self, state, to, arcs);
}

static void light_wait(OrrCheckView *self, const OrrSentence *wait)
{
    const OrrStudy *study = orr_debugger_get_player(self->debugger)->study;
    g_autoptr(GArray) arcs = orr_evidence_scene_dup_local_arcs(study, wait);

    light(self, wait->state, ORR_NO_STATE, arcs);
    orr_preview_reveal(self->preview, wait->waiter - study->topic->system->automata);
}

static void reveal_pointed(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);

    if (!player || !orr_player_is_pointing(player) || player->pointed.row == ORR_NOT_FOUND)
        return;

    guint owner = orr_account_get_row(player->asked->account, player->pointed.row)->owner;
    if (owner != ORR_NOT_FOUND)
        orr_preview_reveal(self->preview, owner);
}

void orr_check_view_light_picture(OrrCheckView *self)
{
    const OrrViewState *picture = orr_debugger_get_picture(self->debugger);

    if (picture->wait)
        light_wait(self, picture->wait);
    else if (picture->arrival != ORR_NO_STATE)
        orr_check_view_light(self, picture->arrival, picture->scene->current);
    else if (picture->scene->current != ORR_NO_STATE)
        orr_check_view_light(self, picture->scene->current, ORR_NO_STATE);
    else if (self->selected != ORR_NO_STATE)
        orr_check_view_light(self, self->selected, ORR_NO_STATE);
    else if (picture->scene->origin != ORR_NO_STATE)
        orr_check_view_light(self, picture->scene->origin, ORR_NO_STATE);
    else
        orr_preview_light(self->preview, &(OrrLighting){_("No state is selected")});
    reveal_pointed(self);
}
