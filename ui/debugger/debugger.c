#include "ui/debugger/debugger.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "ui/debugger/debugger-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(OrrDebugger, orr_debugger, G_TYPE_OBJECT)

static guint loaded_signal;
static guint moved_signal;

static const char *get_first_error(const OrrAnalysis *analysis)
{
    const OrrProblem *error = orr_problems_find_error(analysis->problems);

    return error ? error->message
                 : _("The analysis was stopped before the automata were compiled.");
}

static OrrViewState *dup_progress(OrrDebugger *self)
{
    double n_states = orr_job_get_progress(self->job);
    g_autofree char *count = orr_text_dup_count(n_states);
    g_autofree char *sentence = g_strdup_printf(
        ngettext("%s state so far.", "%s states so far.", orr_phrase_plural(n_states)), count);
    OrrVerdict verdict = g_atomic_int_get(self->early_verdict);
    const char *headline = verdict == ORR_VERDICT_UNKNOWN ? _("Checking…")
                           : verdict == ORR_VERDICT_TRUE ? _("It is true. Gathering the reasons…")
                                                         : _("It is false. Gathering the reasons…");
    OrrViewState *picture = orr_view_state_new_for_words(headline, n_states > 0 ? sentence : "");

    /* The states that are about to be painted stay on show meanwhile. */
    if (self->surveying && self->player) {
        g_autoptr(OrrViewState) under = orr_view_state_new(self->player);
        OrrScene *blank = picture->scene;

        picture->scene = under->scene;
        under->scene = blank;
    }
    return picture;
}

static OrrViewState *dup_survey(OrrDebugger *self)
{
    OrrViewState *picture =
        orr_view_state_new_for_words(self->survey->headline, self->survey->sentence);

    orr_scene_free(picture->scene);
    picture->scene = orr_membership_dup_scene(self->survey, orr_debugger_get_graph(self));
    return picture;
}

static OrrViewState *dup_picture(OrrDebugger *self)
{
    if (orr_debugger_is_stale(self))
        return orr_view_state_new_for_words(_("Checking…"), "");
    if (!self->plain)
        return orr_view_state_new_for_words(
            _("The automata cannot run yet"),
            get_first_error(orr_session_get_analysis(self->session)));
    if (self->job)
        return dup_progress(self);
    if (self->survey)
        return dup_survey(self);
    if (self->player)
        return orr_view_state_new(self->player);
    if (self->failure)
        return orr_view_state_new_for_words(self->answer ? self->answer : _("No verdict"),
                                            self->failure);
    return orr_view_state_new_for_words(_("What should hold in this system?"),
                                        _("Pick a property, or type a formula, and watch it being "
                                          "checked sphere by sphere."));
}

static void announce(OrrDebugger *self)
{
    self->announced = self->player ? self->player->study : NULL;
    orr_view_state_free(self->picture);
    self->picture = orr_view_state_new_for_words("", "");
    g_signal_emit(self, loaded_signal, 0);
}

void orr_debugger_update(OrrDebugger *self)
{
    g_autoptr(GHashTable) breakpoints = orr_debugger_dup_breakpoints(self);
    GHashTableIter iter;
    gpointer state;

    if (self->player && self->player->study != self->announced)
        announce(self);
    g_clear_pointer(&self->picture, orr_view_state_free);
    self->picture = dup_picture(self);
    g_hash_table_iter_init(&iter, breakpoints);
    while (g_hash_table_iter_next(&iter, &state, NULL))
        orr_scene_mark(self->picture->scene, GPOINTER_TO_UINT(state), ORR_MARK_BREAKPOINT);
    g_signal_emit(self, moved_signal, 0);
    self->advanced = FALSE;
}

void orr_debugger_replace(OrrDebugger *self, OrrGraph *plain, OrrPlayer *player)
{
    OrrPlayer *old_player = g_steal_pointer(&self->player);
    OrrGraph *old_plain = plain == self->plain ? NULL : self->plain;

    orr_debugger_calm(self);
    self->plain = plain;
    self->player = player;
    announce(self);
    g_clear_pointer(&old_player, orr_player_free);
    g_clear_pointer(&old_plain, orr_graph_free);
}

static void on_replaced(OrrDebugger *self)
{
    orr_breakpoints_free(self->breakpoints);
    self->breakpoints = orr_breakpoints_new();
    orr_debugger_ask(self, &(OrrCheckRequest){ORR_NO_ID});
}

static void orr_debugger_dispose(GObject *object)
{
    OrrDebugger *self = ORR_DEBUGGER(object);

    orr_debugger_calm(self);
    orr_debugger_drop_job(self);
    g_clear_object(&self->session);
    g_clear_pointer(&self->formula, g_free);
    g_clear_pointer(&self->failure, g_free);
    g_clear_pointer(&self->answer, g_free);
    g_clear_pointer(&self->picture, orr_view_state_free);
    g_clear_pointer(&self->player, orr_player_free);
    g_clear_pointer(&self->plain, orr_graph_free);
    g_clear_pointer(&self->breakpoints, orr_breakpoints_free);
    G_OBJECT_CLASS(orr_debugger_parent_class)->dispose(object);
}

static void orr_debugger_class_init(OrrDebuggerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_debugger_dispose;
    loaded_signal = g_signal_new("loaded", ORR_TYPE_DEBUGGER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
    moved_signal = g_signal_new("moved", ORR_TYPE_DEBUGGER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void orr_debugger_init(OrrDebugger *self)
{
    self->breakpoints = orr_breakpoints_new();
    self->picture = orr_view_state_new_for_words("", "");
    self->speed = 1;
    self->play_stride = ORR_STRIDE_INTO;
}

OrrDebugger *orr_debugger_new(OrrSession *session)
{
    OrrDebugger *self = g_object_new(ORR_TYPE_DEBUGGER, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "analysed", G_CALLBACK(orr_debugger_follow), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "check-requested", G_CALLBACK(orr_debugger_ask), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void orr_debugger_set_shown(OrrDebugger *self, gboolean shown)
{
    self->shown = shown;
    if (shown)
        orr_debugger_follow(self);
    else
        g_clear_handle_id(&self->play_clock, g_source_remove);
}

OrrSession *orr_debugger_get_session(OrrDebugger *self)
{
    return self->session;
}

const OrrViewState *orr_debugger_get_picture(OrrDebugger *self)
{
    return self->picture;
}

OrrGraph *orr_debugger_get_graph(OrrDebugger *self)
{
    return self->player ? self->player->study->graph : self->plain;
}

OrrSemantics orr_debugger_get_semantics(OrrDebugger *self)
{
    return self->semantics;
}

const OrrPlayer *orr_debugger_get_player(OrrDebugger *self)
{
    return self->player;
}

gboolean orr_debugger_is_asked(OrrDebugger *self)
{
    return self->formula != NULL;
}

OrrId orr_debugger_get_property(OrrDebugger *self)
{
    return self->property;
}

OrrCheckRequest orr_debugger_get_request(OrrDebugger *self)
{
    return (OrrCheckRequest){.property = self->property,
                             .formula = self->formula,
                             .semantics = self->semantics,
                             .mode = self->mode};
}

gboolean orr_debugger_is_stale(OrrDebugger *self)
{
    return orr_session_get_analysis(self->session)->stale;
}

gboolean orr_debugger_has_advanced(OrrDebugger *self)
{
    return self->advanced;
}

gboolean orr_debugger_is_busy(OrrDebugger *self)
{
    return self->job != NULL;
}

gboolean orr_debugger_is_surveying(OrrDebugger *self)
{
    return self->surveying;
}

const OrrFormula *orr_debugger_get_painted(OrrDebugger *self)
{
    return self->painted;
}
