/* Offers abandoned drafts back, the newest few at a time. */
#include "ui/window/reading.h"

#include "ui/window/dialogs.h"

#include <glib/gi18n.h>

#define MAX_OFFERED 4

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

    orr_notices_show(self->notices, topic, text);
    orr_notices_add_button(self->notices, topic, _("Discard…"), "win.discard-draft", draft->id);
    orr_notices_add_button(self->notices, topic, _("Restore"), "win.restore-draft", draft->id);
}

static gboolean is_of_own_file(gconstpointer draft, gconstpointer window)
{
    GFile *file = ((const OrrAbandoned *)draft)->origin.file;
    GFile *own = ((const OrrWindow *)window)->origin.file;

    return file && own && g_file_equal(file, own);
}

/* A draft of the window's own file comes first, however old: work on the file would fork from it.
 */
void orr_window_offer_drafts(OrrWindow *self)
{
    g_autoptr(GPtrArray) drafts = orr_abandoned_list();
    guint own;

    if (g_ptr_array_find_with_equal_func(drafts, self, is_of_own_file, &own))
        g_ptr_array_insert(drafts, 0, g_ptr_array_steal_index(drafts, own));
    for (guint i = 0; i < MAX_OFFERED; i++) {
        g_autofree char *topic = dup_topic(i);

        orr_notices_withdraw(self->notices, topic);
        if (i < drafts->len)
            offer(self, drafts->pdata[i], topic);
    }
}

void orr_window_offer_own_draft(OrrWindow *self)
{
    GPtrArray *drafts = orr_abandoned_list();
    gboolean has_one = g_ptr_array_find_with_equal_func(drafts, self, is_of_own_file, NULL);

    /* They are locked for as long as they are listed. */
    g_ptr_array_unref(drafts);
    if (has_one)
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
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
