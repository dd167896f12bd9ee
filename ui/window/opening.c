/* The ways in for a document: a file, an import, an example, a reload, or an addition. */
#include "ui/window/reading.h"

#include "core/base/text.h"
#include "core/edit/fragment.h"
#include "core/import/apart.h"
#include "core/logic/settings.h"
#include "ui/window/dialogs.h"
#include "ui/window/examples.h"

#include <glib/gi18n.h>

#define REMARKS_TOPIC "remarks"

static GtkApplication *get_application(OrrWindow *self)
{
    return gtk_window_get_application(GTK_WINDOW(self));
}

OrrWindow *orr_window_find(OrrWindow *self, GFile *file)
{
    for (GList *l = gtk_application_get_windows(get_application(self)); l; l = l->next) {
        GFile *other = ORR_IS_WINDOW(l->data) ? ORR_WINDOW(l->data)->origin.file : NULL;

        if (other && g_file_equal(file, other))
            return l->data;
    }
    return NULL;
}

OrrWindow *orr_window_get_blank(OrrWindow *self)
{
    return orr_window_is_blank(self) ? self : orr_window_new(get_application(self));
}

void orr_window_adopt(OrrWindow *self, OrrDocument *document, const OrrOrigin *origin)
{
    orr_session_flush(self->session);
    orr_session_replace(self->session, document);
    orr_window_set_origin(self, origin);
    orr_notices_withdraw(self->notices, REMARKS_TOPIC);
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
    gtk_window_present(GTK_WINDOW(self));
}

/* The faults that a document can hold show on the drawing. These are the rest. */
static void show_remarks(OrrWindow *self, const OrrReading *reading)
{
    const OrrNoticeButton buttons[] = {{_("Show"), "win.show-remarks"}, {NULL}};
    guint n = reading->problems->len;
    g_autofree char *name = orr_file_dup_name(reading->file);
    g_autofree char *text = NULL;

    if (n == 0)
        return;
    if (reading->imported)
        text =
            g_strdup_printf(ngettext("“%s” was imported, with %u remark on what was assumed.",
                                     "“%s” was imported, with %u remarks on what was assumed.", n),
                            name, n);
    else
        text = g_strdup_printf(
            ngettext("“%s” was read, with %u remark.", "“%s” was read, with %u remarks.", n), name,
            n);
    g_clear_pointer(&self->file_remarks, g_ptr_array_unref);
    self->file_remarks = g_ptr_array_ref(reading->problems);
    orr_notices_show(self->notices, REMARKS_TOPIC, text, buttons);
}

static void activate_show_remarks(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrWindow *self = data;

    if (self->file_remarks)
        orr_dialog_show_problems(data, _("Remarks on the File"), self->file_remarks);
    orr_notices_withdraw(self->notices, REMARKS_TOPIC);
}

/* A name wins over a formula. What is neither may be a slip for a name. */
static void check(OrrSession *session, const char *typed, OrrCheckMode mode)
{
    const GPtrArray *properties = orr_session_get_document(session)->properties;
    g_autofree char *text = orr_text_dup_clean(typed);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GPtrArray) problems = orr_problems_new();

    for (guint i = 0; i < properties->len; i++) {
        const OrrProperty *property = g_ptr_array_index(properties, i);

        if (g_strcmp0(property->name, text) == 0) {
            orr_session_check_property(session, property->id, mode);
            return;
        }
        if (property->name)
            g_ptr_array_add(names, property->name);
    }

    OrrSemantics semantics = orr_query_choose_semantics(text, ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrQuery) query =
        orr_query_new_within(orr_session_get_scope(session), text, semantics, NULL, problems);
    const char *nearest =
        query ? NULL : orr_text_nearest(text, (const char *const *)names->pdata, names->len);

    if (nearest)
        orr_session_toast(session, _("No property has that name. Did you mean “%s”?"), nearest);
    orr_session_check_formula(session, text, semantics, mode);
}

static void carry_out(OrrWindow *self, const OrrLaunch *launch)
{
    if (launch->check)
        check(self->session, launch->check, launch->play ? ORR_CHECK_PLAY : ORR_CHECK_START);
    orr_session_set_presenting(self->session, launch->present);
}

static void tell_of_settings(OrrWindow *self, GStrv settings, const char *refusal)
{
    g_autofree char *list = g_strjoinv(", ", settings);

    if (refusal) {
        g_printerr("orrery: error: %s\n", refusal);
        orr_window_warn(self, refusal);
    } else {
        /* Translators: %s is a list such as "N=3". */
        orr_session_toast(self->session, _("Opened with %s. The file changes only if you save."),
                          list);
    }
}

static char *dup_csm_name(GFile *source)
{
    g_autofree char *name = orr_file_dup_name(source);
    char *dot = strrchr(name, '.');

    if (dot && dot != name)
        *dot = '\0';
    return g_strconcat(name, ".csm", NULL);
}

/* An import, an example and standard input have no file of their own, so that Save asks for one.
 * An example does not count as unsaved: it can be had again as it is. */
static void adopt_reading(OrrWindow *self, OrrReading *reading)
{
    g_auto(OrrOrigin) origin = {NULL};
    gboolean piped = orr_reading_is_piped(reading);
    GStrv settings = reading->launch ? reading->launch->settings : NULL;
    g_autofree char *refusal = orr_settings_apply((const char *const *)settings, reading->document);

    if (g_file_has_uri_scheme(reading->file, "resource")) {
        origin.name = orr_file_dup_name(reading->file);
    } else if (reading->imported) {
        origin.name = dup_csm_name(reading->file);
        origin.folder = piped ? NULL : g_file_get_parent(reading->file);
    } else if (!piped) {
        origin.file = g_object_ref(reading->file);
        origin.stamp = g_steal_pointer(&reading->stamp);
    }
    orr_window_adopt(self, g_steal_pointer(&reading->document), &origin);
    if (reading->imported || piped)
        orr_session_set_saved(self->session, NULL);
    show_remarks(self, reading);
    if (settings)
        tell_of_settings(self, settings, refusal);
    orr_window_offer_own_draft(self);
    if (reading->launch)
        carry_out(self, reading->launch);
}

static void on_opened(OrrWindow *self, OrrReading *reading)
{
    /* The file may have been asked for twice before it was read. */
    if (!orr_window_find(self, reading->file))
        adopt_reading(orr_window_get_blank(self), reading);
}

void orr_window_open(OrrWindow *self, GFile *file, const OrrLaunch *launch)
{
    OrrWindow *holder = orr_window_find(self, file);

    if (holder) {
        gtk_window_present(GTK_WINDOW(holder));
        return;
    }

    OrrReading *reading = orr_window_read(self, file, on_opened);

    if (launch) {
        reading->launch = g_memdup2(launch, sizeof *launch);
        reading->launch->check = g_strdup(launch->check);
        reading->launch->settings = g_strdupv(launch->settings);
    }
}

static void on_chosen_to_open(gpointer self, GFile *file)
{
    if (file)
        orr_window_open(self, file, NULL);
}

static void activate_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GFile) folder = orr_origin_dup_folder(&ORR_WINDOW(self)->origin);

    orr_dialog_choose_to_read(self, _("Open or Import"), folder, on_chosen_to_open);
}

static void activate_open_uri(GSimpleAction *action, GVariant *uri, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));

    orr_window_open(self, file, NULL);
}

static void activate_open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    g_autoptr(GFile) file = orr_example_dup_file(g_variant_get_string(name, NULL));

    orr_window_open(self, file, NULL);
}

static gboolean on_dropped(OrrWindow *self, const GValue *files)
{
    for (GSList *l = g_value_get_boxed(files); l; l = l->next)
        orr_window_open(self, l->data, NULL);
    return TRUE;
}

static void on_added(OrrWindow *self, OrrReading *reading)
{
    g_autoptr(GError) error = NULL;

    orr_session_flush(self->session);

    OrrDocument *document = orr_session_begin(self->session, _("Add a File"));

    if (reading->imported)
        orr_import_keep_apart(reading->document, document, reading->problems);

    g_autoptr(GArray) ids = orr_edit_merge(document, reading->document, &error);

    if (!ids) {
        orr_session_cancel(self->session);
        orr_session_toast(self->session, "%s", error->message);
        return;
    }
    orr_session_commit(self->session);
    orr_session_reveal(self->session, (const OrrId *)ids->data, ids->len);
    show_remarks(self, reading);
}

static void on_chosen_to_add(gpointer self, GFile *file)
{
    if (file)
        orr_window_read(self, file, on_added);
}

static void activate_add(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GFile) folder = orr_origin_dup_folder(&ORR_WINDOW(self)->origin);

    orr_dialog_choose_to_read(self, _("Add to This System"), folder, on_chosen_to_add);
}

/* Work that has been done while the file was being read keeps its window. */
static void on_reloaded(OrrWindow *self, OrrReading *reading)
{
    orr_session_flush(self->session);

    gboolean untouched =
        orr_document_equal(reading->replaces, orr_session_get_document(self->session));

    adopt_reading(untouched ? self : orr_window_get_blank(self), reading);
}

static void on_reload_answered(gpointer data, const char *response)
{
    OrrWindow *self = data;

    if (g_str_equal(response, "reload"))
        orr_window_read(self, self->origin.file, on_reloaded)->replaces =
            orr_document_copy(orr_session_get_document(self->session));
}

static void activate_reload(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrWindow *self = data;
    const OrrResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"reload", _("_Discard and Reload"), ADW_RESPONSE_DESTRUCTIVE},
        {NULL},
    };

    if (!self->origin.file || self->saving)
        return;
    orr_session_flush(self->session);
    if (orr_session_is_modified(self->session))
        orr_dialog_ask(data, _("Discard Your Changes?"),
                       _("Reloading the file loses the changes that you have not saved."),
                       responses, on_reload_answered);
    else
        on_reload_answered(self, "reload");
}

void orr_window_init_opening(OrrWindow *self)
{
    static const GActionEntry actions[] = {
        {"open", activate_open},
        {"open-uri", activate_open_uri, "s"},
        {"open-example", activate_open_example, "s"},
        {"add", activate_add},
        {"reload", activate_reload},
        {"show-remarks", activate_show_remarks},
    };
    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_dropped), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
}
