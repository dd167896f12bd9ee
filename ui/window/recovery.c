/* Offers abandoned drafts back, a few at a time and the newest first. */
#include "ui/window/reading.h"

#include "ui/window/dialogs.h"

#include <glib/gi18n.h>

#define MAX_OFFERED 4
#define OTHERS_TOPIC "other-drafts"

static char *dup_topic(guint place)
{
    return g_strdup_printf("draft-%u", place);
}

static void offer(OrrWindow *self, const OrrAbandoned *draft, const char *topic)
{
    g_autofree char *name = orr_origin_dup_title(&draft->origin);
    /* Translators: when a draft was written; see "man strftime". */
    g_autofree char *time = g_date_time_format(draft->time, _("%-e %B at %H:%M"));
    /* Translators: a document's name, and a date with a time. */
    g_autofree char *text =
        g_strdup_printf(_("Unsaved work on “%s” has been kept from %s."), name, time);
    const OrrNoticeButton buttons[] = {
        {_("Discard…"), "win.discard-draft", draft->id},
        {_("Restore"), "win.restore-draft", draft->id},
        {NULL},
    };

    orr_notices_show(self->notices, topic, text, buttons);
}

static void tell_of_others(OrrWindow *self, guint n)
{
    const OrrNoticeButton buttons[] = {{_("Show Others"), "win.other-drafts"}, {NULL}};
    g_autofree char *text =
        g_strdup_printf(ngettext("%u other piece of unsaved work is waiting.",
                                 "%u other pieces of unsaved work are waiting.", n),
                        n);

    orr_notices_show(self->notices, OTHERS_TOPIC, text, buttons);
}

static gboolean is_of_own_file(gconstpointer draft, gconstpointer window)
{
    GFile *file = ((const OrrAbandoned *)draft)->origin.file;
    GFile *own = ((const OrrWindow *)window)->origin.file;

    return file && own && g_file_equal(file, own);
}

/* A draft of the window's own file comes first, however old: work on the file forks from it. */
static void offer_some(OrrWindow *self, GPtrArray *drafts)
{
    guint own;

    if (g_ptr_array_find_with_equal_func(drafts, self, is_of_own_file, &own))
        g_ptr_array_insert(drafts, 0, g_ptr_array_steal_index(drafts, own));
    if (self->first_offered >= drafts->len)
        self->first_offered = 0;

    guint n_offered = MIN(drafts->len - self->first_offered, MAX_OFFERED);

    for (guint i = 0; i < MAX_OFFERED; i++) {
        g_autofree char *topic = dup_topic(i);

        orr_notices_withdraw(self->notices, topic);
        if (i < n_offered)
            offer(self, drafts->pdata[self->first_offered + i], topic);
    }
    orr_notices_withdraw(self->notices, OTHERS_TOPIC);
    if (drafts->len > n_offered)
        tell_of_others(self, drafts->len - n_offered);
}

void orr_window_offer_drafts(OrrWindow *self)
{
    g_autoptr(GPtrArray) drafts = orr_abandoned_list();

    offer_some(self, drafts);
}

void orr_window_offer_own_draft(OrrWindow *self)
{
    g_autoptr(GPtrArray) drafts = self->origin.file ? orr_abandoned_list() : NULL;

    if (drafts && g_ptr_array_find_with_equal_func(drafts, self, is_of_own_file, NULL)) {
        self->first_offered = 0;
        offer_some(self, drafts);
    }
}

static void activate_others(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ORR_WINDOW(self)->first_offered += MAX_OFFERED;
    orr_window_offer_drafts(self);
}

/* The old draft goes only once the window has written its own. */
static void on_draft_read(OrrWindow *self, OrrReading *reading)
{
    const OrrOrigin *origin = &reading->draft->origin;
    OrrWindow *target = origin->file ? orr_window_find(self, origin->file) : NULL;

    if (target)
        orr_session_flush(target->session);
    if (!target || orr_session_is_modified(target->session))
        target = orr_window_get_blank(self);
    orr_window_adopt(target, g_steal_pointer(&reading->document), origin);
    orr_session_set_saved(target->session, NULL);
    if (orr_draft_write_now(target->draft))
        orr_abandoned_delete(reading->draft);
    orr_window_offer_drafts(self);
}

static void activate_restore(GSimpleAction *action, GVariant *id, gpointer self)
{
    OrrAbandoned *draft = orr_abandoned_new(g_variant_get_string(id, NULL));

    if (draft)
        orr_window_read(self, draft->file, on_draft_read)->draft = draft;
    else
        orr_window_offer_drafts(self);
}

/* The response is the id of the draft to discard, if it is not "cancel". */
static void on_discard_answered(gpointer self, const char *response)
{
    g_autoptr(OrrAbandoned) draft = orr_abandoned_new(response);

    if (draft)
        orr_abandoned_delete(draft);
    orr_window_offer_drafts(self);
}

static void activate_discard(GSimpleAction *action, GVariant *id, gpointer self)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {g_variant_get_string(id, NULL), _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {NULL},
    };

    orr_dialog_ask(self, _("Discard the Unsaved Work?"), _("It cannot be brought back."), responses,
                   on_discard_answered);
}

void orr_window_init_recovery(OrrWindow *self)
{
    static const GActionEntry actions[] = {
        {"restore-draft", activate_restore, "s"},
        {"discard-draft", activate_discard, "s"},
        {"other-drafts", activate_others},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
