#include "core/debugger/view-state.h"

#include "core/debugger/evidence-scene.h"
#include "core/explain/account/words.h"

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

/* A cell of an automaton tells how that got there, so it shows the step that leads to it. */
static void picture_step(OrrViewState *self, const OrrStudy *study, OrrCursor cursor)
{
    gboolean arrives =
        cursor.step > 0 && cursor.row != ORR_NOT_FOUND && !cursor.message &&
        orr_account_get_row(study->account, cursor.row)->kind == ORR_TRACE_ROW_AUTOMATON;

    self->scene = orr_evidence_scene_new_for_step(study, cursor.step);
    self->sentence = *self->cause ? g_strdup(self->cause) : NULL;
    if (arrives)
        self->arrival = orr_study_get_state(study, cursor.step - 1);
}

static void picture_evidence(OrrViewState *self, const OrrPlayer *player)
{
    const OrrStudy *study = player->study;
    const OrrSentence *sentence = orr_player_get_sentence(player);
    g_autoptr(GPtrArray) line = orr_evidence_scene_dup_line(study->evidence, sentence->evidence);

    self->headline = orr_study_dup_headline(study);
    if (orr_player_is_pointing(player))
        self->cause = orr_account_dup_why(study->account, player->pointed);
    else if (study->account)
        self->cause = orr_account_dup_cause(study->account);
    if (study->account &&
        (orr_player_is_pointing(player) || orr_player_get_position(player) == 0)) {
        picture_step(self, study, orr_player_get_cursor(player));
    } else {
        self->scene = orr_evidence_scene_new(study, sentence);
        self->arrival = sentence->from;
        self->wait = sentence->waiter ? sentence : NULL;
    }
    if (!self->sentence)
        self->sentence = g_strdup(sentence->text);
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
    g_free(self->cause);
    g_array_unref(self->stack);
    g_array_unref(self->standings);
    g_free(self);
}
