#include "core/debugger/view-state.h"

#include "core/debugger/evidence-scene.h"
#include "core/explain/formula-text.h"

static void picture_steps(OrrViewState *self, const OrrPlayer *player)
{
    const OrrTimeline *timeline = player->study->timeline;
    guint position = orr_player_get_position(player);

    if (player->prediction) {
        self->scene = orr_prediction_dup_scene(player->prediction);
        self->headline = orr_prediction_dup_headline(player->prediction);
        self->sentence = orr_prediction_dup_sentence(player->prediction);
    } else {
        self->scene = orr_timeline_dup_scene(timeline, position);
        self->headline = orr_timeline_dup_headline(timeline, position);
        self->sentence = orr_timeline_dup_sentence(timeline, position);
    }
    self->stack = orr_timeline_dup_stack(timeline, position);
    self->standings = orr_timeline_dup_standings(timeline, position, player->outline);
}

static OrrStateId get_origin(const OrrEvidence *evidence)
{
    return g_array_index(evidence->path, OrrStateId, 0);
}

/* Finds what the line says of a node, itself or in one of its direct reasons. */
static const OrrEvidence *find_claim(const GPtrArray *line, const OrrFormula *node)
{
    const OrrEvidence *found = NULL;

    for (guint i = 0; i < line->len; i++) {
        const OrrEvidence *claim = line->pdata[i];

        if (claim->formula == node)
            return claim;
        for (guint j = 0; j < claim->because->len && !found; j++) {
            if (((const OrrEvidence *)claim->because->pdata[j])->formula == node)
                found = claim->because->pdata[j];
        }
    }
    return found;
}

static void stack_claims(GArray *stack, const GPtrArray *line, const OrrEvidence *focus)
{
    for (guint i = 0; i < line->len; i++) {
        const OrrEvidence *claim = line->pdata[i];
        OrrStackEntry entry = {claim->formula, get_origin(claim), ORR_NO_STATE};

        if (claim->reason == ORR_REASON_BINDING)
            entry.bound = claim->witness;
        if (orr_formula_is_temporal(claim->formula) || orr_formula_is_quantifier(claim->formula))
            g_array_append_val(stack, entry);
        if (claim == focus)
            break;
    }
}

static void picture_evidence(OrrViewState *self, const OrrPlayer *player)
{
    const OrrStudy *study = player->study;
    const OrrSentence *sentence = orr_player_get_sentence(player);
    g_autoptr(GPtrArray) line = orr_evidence_scene_dup_line(study->evidence, sentence->evidence);

    self->scene = orr_evidence_scene_new(study, sentence);
    self->headline = orr_formula_text_dup_answer(study->graph, study->topic->node, study->origin,
                                                 study->evidence->holds);
    self->sentence = g_strdup(sentence->text);
    self->arrival = sentence->from;
    self->wait = sentence->waiter ? sentence : NULL;
    self->stack = g_array_new(FALSE, FALSE, sizeof(OrrStackEntry));
    stack_claims(self->stack, line, sentence->evidence);
    self->standings = g_array_new(FALSE, FALSE, sizeof(OrrStanding));
    for (guint i = 0; i < player->outline->len; i++) {
        const OrrEvidence *claim =
            find_claim(line, g_array_index(player->outline, OrrOutlineRow, i).node);
        OrrStanding standing = {.state = ORR_NO_STATE, .sphere = ORR_NO_SPHERE};

        if (claim)
            standing = (OrrStanding){ORR_STANDING_DECIDED, claim == sentence->evidence,
                                     claim->holds, get_origin(claim), ORR_NO_SPHERE};
        g_array_append_val(self->standings, standing);
    }
}

OrrViewState *orr_view_state_new(const OrrPlayer *player)
{
    OrrViewState *self = g_new0(OrrViewState, 1);

    self->arrival = ORR_NO_STATE;
    if (player->track == ORR_TRACK_STEPS)
        picture_steps(self, player);
    else
        picture_evidence(self, player);
    return self;
}

OrrViewState *orr_view_state_new_for_words(const char *headline, const char *sentence)
{
    OrrViewState *self = g_new0(OrrViewState, 1);

    self->arrival = ORR_NO_STATE;
    self->scene = orr_scene_new(ORR_SCENE_SEARCH);
    self->headline = g_strdup(headline);
    self->sentence = g_strdup(sentence);
    self->stack = g_array_new(FALSE, FALSE, sizeof(OrrStackEntry));
    self->standings = g_array_new(FALSE, FALSE, sizeof(OrrStanding));
    return self;
}

void orr_view_state_free(OrrViewState *self)
{
    orr_scene_free(self->scene);
    g_free(self->headline);
    g_free(self->sentence);
    g_array_unref(self->stack);
    g_array_unref(self->standings);
    g_free(self);
}
