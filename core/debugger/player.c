#include "core/debugger/player.h"

#include "core/debugger/watching.h"

static void turn_to(OrrPlayer *self, OrrTrack track)
{
    OrrStudy *study =
        track == ORR_TRACK_STEPS && self->asked->watching ? self->asked->watching : self->asked;

    self->track = track;
    if (study == self->study)
        return;
    self->study = study;
    g_clear_pointer(&self->outline, g_array_unref);
    self->outline = orr_outline_new(study->topic->node, study->topic->semantics);
}

OrrPlayer *orr_player_new(OrrStudy *study)
{
    OrrPlayer *self = g_new0(OrrPlayer, 1);

    g_assert(study->story);
    self->asked = study;
    self->folded = g_new0(gboolean, study->story->len);
    self->story = study->story;
    self->pointed.step = ORR_NOT_FOUND;
    turn_to(self, study->timeline ? ORR_TRACK_STEPS : ORR_TRACK_EVIDENCE);
    return self;
}

static void end_interlude(OrrPlayer *self)
{
    g_clear_pointer(&self->prediction, orr_prediction_free);
    self->pointed.step = ORR_NOT_FOUND;
}

void orr_player_free(OrrPlayer *self)
{
    end_interlude(self);
    g_array_unref(self->outline);
    g_free(self->folded);
    orr_study_free(self->asked);
    g_free(self);
}

guint orr_player_get_position(const OrrPlayer *self)
{
    return self->positions[self->track];
}

guint orr_player_get_length(const OrrPlayer *self)
{
    return self->track == ORR_TRACK_STEPS ? orr_timeline_get_n_positions(self->study->timeline)
                                          : self->story->len;
}

gboolean orr_player_is_at_end(const OrrPlayer *self)
{
    return orr_player_get_position(self) + 1 == orr_player_get_length(self);
}

const OrrSentence *orr_player_get_sentence(const OrrPlayer *self)
{
    if (self->track != ORR_TRACK_EVIDENCE)
        return NULL;
    return self->story->pdata[orr_player_get_position(self)];
}

void orr_player_set_track(OrrPlayer *self, OrrTrack track)
{
    end_interlude(self);
    if (track == ORR_TRACK_EVIDENCE || self->study->timeline)
        turn_to(self, track);
}

void orr_player_leave_evidence(OrrPlayer *self)
{
    if (self->track == ORR_TRACK_EVIDENCE && self->study->timeline) {
        turn_to(self, ORR_TRACK_STEPS);
        self->positions[ORR_TRACK_STEPS] = 0;
    }
}

static guint get_depth(const OrrPlayer *self, guint line)
{
    return ((const OrrSentence *)self->story->pdata[line])->depth;
}

/* The line that a line is indented under, or itself if there is none. */
static guint find_parent(const OrrPlayer *self, guint line)
{
    for (guint above = line; above-- > 0;)
        if (get_depth(self, above) < get_depth(self, line))
            return above;
    return line;
}

/* The first line after one and all those under it. */
static guint find_end(const OrrPlayer *self, guint line)
{
    guint end = line + 1;

    while (end < self->story->len && get_depth(self, end) > get_depth(self, line))
        end++;
    return end;
}

void orr_player_seek(OrrPlayer *self, guint position)
{
    guint line = MIN(position, orr_player_get_length(self) - 1);

    end_interlude(self);
    self->positions[self->track] = line;
    if (self->track != ORR_TRACK_EVIDENCE)
        return;
    for (guint parent; (parent = find_parent(self, line)) != line; line = parent)
        self->folded[parent] = FALSE;
}

void orr_player_set_full(OrrPlayer *self, gboolean full)
{
    guint *position = &self->positions[ORR_TRACK_EVIDENCE];
    const OrrSentence *old = self->story->pdata[*position];

    self->story = full ? self->asked->full_story : self->asked->story;
    g_free(self->folded);
    self->folded = g_new0(gboolean, self->story->len);
    if (*position == 0)
        return;
    for (*position = self->story->len - 1; *position > 0; --*position) {
        const OrrSentence *sentence = self->story->pdata[*position];

        if (sentence->evidence == old->evidence && sentence->kind == old->kind &&
            sentence->step == old->step)
            break;
    }
}

void orr_player_point(OrrPlayer *self, OrrCursor cursor)
{
    guint line = 0, nearest = 0;

    for (guint i = 0; i < self->story->len; i++) {
        guint step = ((const OrrSentence *)self->story->pdata[i])->step;

        if (step != ORR_NOT_FOUND && step > nearest && nearest < cursor.step) {
            line = i;
            nearest = step;
        }
    }
    turn_to(self, ORR_TRACK_EVIDENCE);
    orr_player_seek(self, line);
    self->pointed = cursor;
}

gboolean orr_player_is_pointing(const OrrPlayer *self)
{
    return self->pointed.step != ORR_NOT_FOUND;
}

OrrCursor orr_player_get_cursor(const OrrPlayer *self)
{
    const OrrSentence *sentence = orr_player_get_sentence(self);
    const OrrAccount *account = self->study->account;

    if (orr_player_is_pointing(self))
        return self->pointed;
    if (!sentence || !account)
        return (OrrCursor){ORR_NOT_FOUND, ORR_NOT_FOUND};
    if (orr_player_get_position(self) == 0)
        return (OrrCursor){orr_account_get_focus(account), ORR_NOT_FOUND};
    return (OrrCursor){sentence->step, ORR_NOT_FOUND};
}

gboolean orr_player_can_fold(const OrrPlayer *self, guint line)
{
    return find_end(self, line) > line + 1;
}

void orr_player_toggle_fold(OrrPlayer *self, guint line)
{
    guint *position = &self->positions[ORR_TRACK_EVIDENCE];

    if (!orr_player_can_fold(self, line))
        line = find_parent(self, line);
    self->folded[line] = !self->folded[line];
    if (self->folded[line] && *position > line && *position < find_end(self, line))
        *position = line;
}

GArray *orr_player_dup_open_lines(const OrrPlayer *self)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint line = 0; line < self->story->len;
         line = self->folded[line] ? find_end(self, line) : line + 1)
        g_array_append_val(lines, line);
    return lines;
}

/* In the evidence, a claim takes the place of a sphere, and depth in the tree that of nesting. */
static guint stride_story(const GPtrArray *story, guint position, OrrStride stride)
{
    guint depth = ((const OrrSentence *)story->pdata[position])->depth;
    gboolean back = orr_stride_goes_back(stride);
    guint limit = back ? 0 : story->len - 1;

    while (position != limit) {
        const OrrSentence *sentence = story->pdata[back ? --position : ++position];

        if (stride == ORR_STRIDE_INTO || stride == ORR_STRIDE_BACK ||
            (stride == ORR_STRIDE_OVER && sentence->depth <= MAX(depth, 1)) ||
            (stride == ORR_STRIDE_OUT && sentence->depth < depth) ||
            ((stride == ORR_STRIDE_SPHERE || stride == ORR_STRIDE_BACK_SPHERE) &&
             sentence->kind == ORR_SENTENCE_CLAIM))
            break;
    }
    return position;
}

gboolean orr_player_is_asking(const OrrPlayer *self)
{
    return self->prediction && !orr_prediction_is_revealed(self->prediction);
}

static gboolean changes_track(const OrrPlayer *self, OrrStride stride)
{
    if (self->track == ORR_TRACK_STEPS)
        return stride == ORR_STRIDE_INTO && orr_player_is_at_end(self);
    return (stride == ORR_STRIDE_BACK || stride == ORR_STRIDE_START) &&
           orr_player_get_position(self) == 0 && self->study->timeline;
}

gboolean orr_player_can_stride(const OrrPlayer *self, OrrStride stride)
{
    if (changes_track(self, stride))
        return TRUE;
    return orr_stride_goes_back(stride) ? orr_player_get_position(self) > 0
                                        : !orr_player_is_at_end(self);
}

void orr_player_stride(OrrPlayer *self, OrrStride stride)
{
    guint position = orr_player_get_position(self);

    if (orr_player_is_asking(self) && stride == ORR_STRIDE_INTO) {
        orr_player_predict(self);
    } else if (orr_player_is_asking(self) && stride == ORR_STRIDE_BACK) {
        end_interlude(self);
    } else if (changes_track(self, stride)) {
        turn_to(self, stride == ORR_STRIDE_INTO ? ORR_TRACK_EVIDENCE : ORR_TRACK_STEPS);
        orr_player_seek(self, stride == ORR_STRIDE_BACK ? G_MAXUINT : 0);
    } else if (self->track == ORR_TRACK_STEPS) {
        orr_player_seek(self, orr_timeline_stride(self->study->timeline, position, stride));
    } else {
        orr_player_seek(self, stride_story(self->story, position, stride));
    }
}

gboolean orr_player_advance(OrrPlayer *self, OrrStride stride, GHashTable *breakpoints)
{
    guint position = orr_player_get_position(self);

    if (orr_player_is_at_end(self))
        return FALSE;
    end_interlude(self);
    orr_player_stride(self, stride);
    while (self->track == ORR_TRACK_STEPS && position < orr_player_get_position(self)) {
        if (orr_timeline_breaks_at(self->study->timeline, ++position, breakpoints)) {
            orr_player_seek(self, position);
            return FALSE;
        }
    }
    return !orr_player_is_at_end(self);
}

gboolean orr_player_predict(OrrPlayer *self)
{
    orr_player_leave_evidence(self);
    if (self->track != ORR_TRACK_STEPS)
        return FALSE;
    if (orr_player_is_asking(self)) {
        orr_prediction_reveal(self->prediction);
    } else {
        end_interlude(self);
        self->prediction = orr_prediction_new(self->study->timeline, orr_player_get_position(self));
    }
    if (self->prediction)
        self->positions[ORR_TRACK_STEPS] = orr_prediction_get_position(self->prediction);
    return self->prediction != NULL;
}

OrrTopic *orr_player_dup_topic(const OrrPlayer *self, const OrrFormula *node)
{
    const OrrSentence *sentence = orr_player_get_sentence(self);
    const OrrGraph *graph = self->study->graph;
    OrrTopic *topic = orr_topic_copy(self->study->topic);

    topic->node = node;
    if (sentence) {
        const GArray *bindings = sentence->evidence->bindings;

        for (guint i = 0; i < bindings->len; i++)
            orr_topic_bind(topic, graph, g_array_index(bindings, OrrBinding, i));
    } else {
        g_autoptr(GArray) stack =
            orr_timeline_dup_stack(self->study->timeline, orr_player_get_position(self));

        for (guint i = 0; i < stack->len; i++) {
            const OrrStackEntry *entry = &g_array_index(stack, OrrStackEntry, i);

            if (entry->bound != ORR_NO_STATE)
                orr_topic_bind(topic, graph, (OrrBinding){entry->node->index, entry->bound});
        }
    }
    return topic;
}

OrrTopic *orr_player_dup_topic_from(const OrrPlayer *self, const OrrFormula *node, OrrStateId state)
{
    gboolean watching = self->study != self->asked;
    OrrTopic *topic =
        watching ? orr_topic_copy(self->asked->topic) : orr_player_dup_topic(self, node);

    (watching ? orr_topic_set_watched_origin : orr_topic_set_origin)(topic, self->study->graph,
                                                                     state);
    return topic;
}
