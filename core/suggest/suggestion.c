#include "core/suggest/suggestion.h"

#include "core/edit/edit.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

/* What counts against a suggestion, beside the cost of its tweaks. */
#define SCORE_ALL_STEPS_LOST 4.0
#define SCORE_ALL_STEPS_NEW 6.0
#define SCORE_FAIRNESS 0.5

static char *dup_capitalized(const char *clause)
{
    GString *out = g_string_new(NULL);

    g_string_append_unichar(out, g_unichar_totitle(g_utf8_get_char(clause)));
    return g_string_free(g_string_append(out, g_utf8_next_char(clause)), FALSE);
}

/* Takes the sentence, which may be NULL. */
static void add_note(GString *notes, char *sentence)
{
    if (sentence)
        g_string_append_printf(notes, "%s%s", notes->len > 0 ? " " : "", sentence);
    g_free(sentence);
}

static void word_tweaks(OrrSuggestion *self, const OrrDocument *before, GString *notes)
{
    g_autoptr(OrrDocument) document = orr_document_copy(before);
    g_autofree char *sentence = NULL;

    for (guint i = 0; i < self->tweaks->len; i++) {
        const OrrTweak *tweak = self->tweaks->pdata[i];
        g_autofree char *clause = orr_tweak_dup_clause(tweak, document);
        g_autofree char *first = g_steal_pointer(&sentence);
        /* Translators: two edits, such as "have A emit x in q, and keep B in r until x is on". */
        sentence = first ? orr_phrase_fill(_("{first}, and {second}"), "first", first, "second",
                                           clause, NULL)
                         : g_steal_pointer(&clause);
        add_note(notes, orr_tweak_dup_detail(tweak, document));
        orr_tweak_apply(tweak, document);
    }
    self->text = dup_capitalized(sentence ? sentence : " ");
}

static char *dup_flip_note(const OrrProperty *property)
{
    return orr_phrase_fill(property->expect ? _("“{property}” then no longer holds.")
                                            : _("“{property}” then holds too."),
                           "property", property->name ? property->name : property->text, NULL);
}

static const char *word_turn_off(OrrTurnOff turn_off, gboolean stays)
{
    if (!turn_off.forced)
        return stays ? _("In step {step} of the failing run, {automaton} may now stay in {from}.")
                     : _("In step {step} of the failing run, {automaton} may now go from {from} to "
                         "{to}.");
    return stays ? _("The failing run turns off in step {step}, where {automaton} now stays in "
                     "{from}.")
                 : _("The failing run turns off in step {step}, where {automaton} now goes from "
                     "{from} to {to}.");
}

static void find_turn_off(OrrSuggestion *self, const OrrTrace *run, const OrrSystem *edited)
{
    self->turn_off = orr_replay_find_turn_off(run, edited);
    if (self->turn_off.step == ORR_NOT_FOUND)
        return;

    g_autofree char *step = g_strdup_printf("%u", self->turn_off.step);
    if (self->turn_off.automaton == ORR_NOT_FOUND) {
        self->turn_off_text = orr_phrase_fill(
            _("The failing run turns off in step {step}, where a variable now gets another value."),
            "step", step, NULL);
        return;
    }
    const OrrComponent *automaton = &run->system->automata[self->turn_off.automaton];
    guint from = orr_trace_get_slots(run, self->turn_off.step)[self->turn_off.automaton];
    self->turn_off_state = orr_scope_get_drawn_id(run->system->scope, automaton->locals[from].id);
    self->turn_off_text =
        orr_phrase_fill(word_turn_off(self->turn_off, from == self->turn_off.target), "step", step,
                        "automaton", automaton->name, "from", automaton->locals[from].name, "to",
                        automaton->locals[self->turn_off.target].name, NULL);
}

static void list_flipped(OrrSuggestion *self, const OrrClaim *goal, const GPtrArray *others,
                         GString *notes)
{
    self->flipped = g_array_new(FALSE, FALSE, sizeof(OrrProperty));
    if (goal->property && goal->property->expect != goal->holds)
        g_array_append_vals(self->flipped,
                            &(OrrProperty){goal->property->id, .expect = goal->holds}, 1);
    for (guint i = 0; i < others->len; i++) {
        const OrrProperty *property = others->pdata[i];
        g_array_append_vals(self->flipped,
                            &(OrrProperty){property->id, .expect = !property->expect}, 1);
        add_note(notes, dup_flip_note(property));
    }
}

OrrSuggestion *orr_suggestion_new(const OrrRepairTask *task, const OrrTweak *const *tweaks,
                                  guint n_tweaks, const OrrTrial *trial, const OrrTrace *run)
{
    OrrSuggestion *self = g_atomic_rc_box_new0(OrrSuggestion);
    GString *notes = g_string_new(NULL);

    self->tweaks = g_ptr_array_new_with_free_func((GDestroyNotify)orr_tweak_free);
    self->score = SCORE_ALL_STEPS_LOST * (1 - trial->kept) +
                  SCORE_ALL_STEPS_NEW * (1 - trial->familiar) + trial->oddity +
                  SCORE_FAIRNESS * trial->needs_fairness;
    for (guint i = 0; i < n_tweaks; i++) {
        g_ptr_array_add(self->tweaks, orr_tweak_copy(tweaks[i]));
        self->score += tweaks[i]->cost;
    }
    self->automaton = g_strdup(orr_document_find(task->document, tweaks[0]->state).automaton->name);
    self->needs_fairness = trial->needs_fairness;
    self->kept = trial->kept;
    self->digest = trial->digest;
    self->incomplete = g_array_ref(trial->incomplete);
    self->turn_off.step = ORR_NOT_FOUND;
    if (run)
        find_turn_off(self, run, trial->system);

    word_tweaks(self, task->document, notes);
    if (self->needs_fairness)
        add_note(notes, g_strdup(_("It works only if runs are fair.")));
    list_flipped(self, &task->goal, trial->flipped, notes);
    self->notes = g_string_free(notes, FALSE);
    return self;
}

OrrSuggestion *orr_suggestion_ref(const OrrSuggestion *self)
{
    return g_atomic_rc_box_acquire((OrrSuggestion *)self);
}

static void suggestion_clear(gpointer data)
{
    OrrSuggestion *self = data;

    g_free(self->text);
    g_free(self->notes);
    g_free(self->automaton);
    g_free(self->turn_off_text);
    g_ptr_array_unref(self->tweaks);
    g_array_unref(self->incomplete);
    g_array_unref(self->flipped);
}

void orr_suggestion_unref(OrrSuggestion *self)
{
    g_atomic_rc_box_release_full(self, suggestion_clear);
}

static gboolean has_tweak_like(const OrrSuggestion *self, const OrrTweak *other)
{
    for (guint i = 0; i < self->tweaks->len; i++) {
        const OrrTweak *tweak = self->tweaks->pdata[i];
        if (orr_tweak_get_subject(tweak) == orr_tweak_get_subject(other) &&
            (tweak->kind == other->kind ||
             (orr_tweak_sets_guard(tweak) && orr_tweak_sets_guard(other))))
            return TRUE;
    }
    return FALSE;
}

gboolean orr_suggestion_is_like(const OrrSuggestion *self, const OrrSuggestion *other)
{
    if (self->digest != 0 && self->digest == other->digest)
        return TRUE;
    for (guint i = 0; i < other->tweaks->len; i++)
        if (!has_tweak_like(self, other->tweaks->pdata[i]))
            return FALSE;
    return TRUE;
}

void orr_suggestion_apply(const OrrSuggestion *self, OrrDocument *document, GArray *changed)
{
    g_autoptr(GArray) ids =
        changed ? g_array_ref(changed) : g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < self->tweaks->len; i++) {
        OrrId id = orr_tweak_apply(self->tweaks->pdata[i], document);
        g_array_append_val(ids, id);
    }
    for (guint i = 0; i < self->incomplete->len; i++) {
        OrrId state = g_array_index(self->incomplete, OrrId, i);
        OrrTweak ear = {ORR_TWEAK_ADD_ARC, .state = state, .target = state, .text = "else"};
        OrrId id = orr_tweak_apply(&ear, document);
        g_array_append_val(ids, id);
    }
    for (guint i = 0; i < self->flipped->len; i++) {
        const OrrProperty *property = &g_array_index(self->flipped, OrrProperty, i);
        orr_edit_set_expect(document, property->id, property->expect);
    }
}
