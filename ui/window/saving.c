/* Saving, and closing a window whose work is not saved. */
#include "ui/window/window-private.h"

#include "core/formats/save.h"
#include "ui/window/dialogs.h"

#include <glib/gi18n.h>

static void discard_and_close(OrrWindow *self)
{
    g_clear_pointer(&self->draft, orr_draft_discard);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void save_as(OrrWindow *self);
static void save_to(OrrWindow *self, GFile *file);

/* Serves every dialog of this file. */
static void on_answered(gpointer parent, const char *response)
{
    OrrWindow *self = parent;
    g_autoptr(GFile) target = g_object_steal_data(parent, "orr-target");

    if (g_str_equal(response, "save"))
        g_action_group_activate_action(parent, "save", NULL);
    else if (g_str_equal(response, "save-as"))
        save_as(self);
    else if (g_str_equal(response, "overwrite"))
        save_to(self, target);
    else if (g_str_equal(response, "discard"))
        discard_and_close(self);
    else
        self->closing = FALSE;
}

static void tell_failure(OrrWindow *self, const GError *error)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };
    g_autofree char *body =
        g_strconcat(error->message, "\n\n",
                    _("Nothing on disk has changed, and your work is still here."), NULL);

    orr_dialog_ask(GTK_WINDOW(self), _("Could Not Save"), body, responses, on_answered);
}

static void save_to(OrrWindow *self, GFile *file)
{
    g_auto(OrrOrigin) origin = {.file = g_object_ref(file)};
    g_autoptr(GError) error = NULL;

    orr_session_flush(self->session);

    const OrrDocument *document = orr_session_get_document(self->session);

    if (!orr_save_document(file, document, &origin.stamp, &error)) {
        tell_failure(self, error);
        return;
    }
    orr_session_set_saved(self->session, document);
    orr_window_set_origin(self, &origin);
    if (self->closing)
        discard_and_close(self);
}

static void ask_to_overwrite(OrrWindow *self, GFile *file, const char *heading, const char *body)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
        {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };

    g_object_set_data_full(G_OBJECT(self), "orr-target", g_object_ref(file), g_object_unref);
    orr_dialog_ask(GTK_WINDOW(self), heading, body, responses, on_answered);
}

static gboolean is_csm_name(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);

    return g_str_has_suffix(lower, ".csm") || g_str_has_suffix(lower, ".xml");
}

/* Adding the extension also keeps an import from being saved over its source. */
static void on_target_chosen(gpointer parent, GFile *chosen)
{
    OrrWindow *self = parent;
    g_autofree char *uri = chosen ? g_file_get_uri(chosen) : NULL;

    if (!chosen) {
        self->closing = FALSE;
        return;
    }
    if (is_csm_name(uri)) {
        save_to(self, chosen);
        return;
    }

    g_autofree char *whole_uri = g_strconcat(uri, ".csm", NULL);
    g_autoptr(GFile) file = g_file_new_for_uri(whole_uri);
    g_autofree char *name = orr_file_dup_name(file);
    g_autofree char *body = g_strdup_printf(_("There is already a file named “%s”."), name);

    if (g_file_query_exists(file, NULL))
        ask_to_overwrite(self, file, _("Overwrite the File?"), body);
    else
        save_to(self, file);
}

static void save_as(OrrWindow *self)
{
    g_autoptr(GFile) folder = orr_origin_dup_folder(&self->origin);
    g_autofree char *stem =
        orr_origin_dup_proposal(&self->origin, orr_session_get_document(self->session)->name);
    g_autofree char *name = g_strconcat(stem, is_csm_name(stem) ? "" : ".csm", NULL);

    orr_dialog_choose_to_write(GTK_WINDOW(self), folder, name, on_target_chosen);
}

static void activate_save(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrWindow *self = data;

    orr_session_flush(self->session);
    if (!self->origin.file) {
        save_as(self);
    } else if (orr_window_is_stale(self)) {
        g_autofree char *name = orr_origin_dup_title(&self->origin);
        g_autofree char *body = g_strdup_printf(
            _("Another program has changed “%s”. Overwriting it loses those changes."), name);

        ask_to_overwrite(self, self->origin.file, _("The File Has Changed"), body);
    } else {
        save_to(self, self->origin.file);
    }
}

static void activate_save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_session_flush(ORR_WINDOW(self)->session);
    save_as(self);
}

static gboolean on_close_request(OrrWindow *self)
{
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };

    orr_session_flush(self->session);
    if (self->closing)
        return GDK_EVENT_STOP;
    if (!orr_session_is_modified(self->session))
        return GDK_EVENT_PROPAGATE;

    g_autofree char *name = orr_origin_dup_title(&self->origin);
    g_autofree char *body =
        g_strdup_printf(self->origin.file ? _("“%s” has changes that have not been saved.")
                                          : _("“%s” has not been saved in a file yet."),
                        name);

    self->closing = TRUE;
    orr_dialog_ask(GTK_WINDOW(self), _("Save Changes?"), body, responses, on_answered);
    return GDK_EVENT_STOP;
}

void orr_window_init_saving(OrrWindow *self)
{
    static const GActionEntry actions[] = {
        {"save", activate_save},
        {"save-as", activate_save_as},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
}
