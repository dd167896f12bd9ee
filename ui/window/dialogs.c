#include "ui/window/dialogs.h"

#include "core/base/problem.h"

#include <glib/gi18n.h>

#define MAX_LISTED_PROBLEMS 100

AdwMessageDialog *orr_dialog_ask(GtkWindow *parent, const char *heading, const char *body,
                                 const OrrResponse *responses, OrrAnswered answered)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));

    adw_message_dialog_set_close_response(dialog, responses[0].id);
    adw_message_dialog_set_default_response(dialog, responses[0].id);
    for (const OrrResponse *response = responses; response->id; response++) {
        adw_message_dialog_add_response(dialog, response->id, response->label);
        adw_message_dialog_set_response_appearance(dialog, response->id, response->appearance);
        if (response->appearance == ADW_RESPONSE_SUGGESTED)
            adw_message_dialog_set_default_response(dialog, response->id);
    }
    /* An answer may close the parent, which GTK still uses when it disposes of the dialog. */
    g_object_set_data_full(G_OBJECT(dialog), "orr-parent", g_object_ref(parent), g_object_unref);
    if (answered)
        g_signal_connect_object(dialog, "response", G_CALLBACK(answered), parent,
                                G_CONNECT_SWAPPED);
    gtk_accessible_update_property(GTK_ACCESSIBLE(dialog), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                   -1);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

static char *dup_listing(const GPtrArray *problems)
{
    GString *text = g_string_new(NULL);
    guint n_listed = MIN(problems->len, MAX_LISTED_PROBLEMS);
    guint n_more = problems->len - n_listed;

    for (guint i = 0; i < n_listed; i++) {
        const OrrProblem *problem = g_ptr_array_index(problems, i);

        if (problem->line > 0)
            /* Translators: %s says what is wrong on that line of a file. */
            g_string_append_printf(text, _("Line %u: %s"), problem->line, problem->message);
        else
            g_string_append(text, problem->message);
        g_string_append(text, "\n\n");
    }
    if (n_more > 0)
        g_string_append_printf(text, ngettext("There is %u more.", "There are %u more.", n_more),
                               n_more);
    return g_strchomp(g_string_free(text, FALSE));
}

void orr_dialog_show_problems(GtkWindow *parent, const char *heading, const GPtrArray *problems)
{
    const OrrResponse responses[] = {{"close", _("_Close")}, {NULL}};
    g_autofree char *listing = dup_listing(problems);

    if (problems->len == 1) {
        orr_dialog_ask(parent, heading, listing, responses, NULL);
        return;
    }

    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", listing, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "width-request", 440, "height-request", 220, NULL);

    adw_message_dialog_set_extra_child(orr_dialog_ask(parent, heading, NULL, responses, NULL),
                                       scroller);
}

typedef struct {
    GtkWindow *parent;
    OrrChosen chosen;
} Choice;

static void on_chooser_response(GtkNativeDialog *chooser, int response, Choice *choice)
{
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
    guint n_files = response == GTK_RESPONSE_ACCEPT ? g_list_model_get_n_items(files) : 0;
    g_autoptr(GtkWindow) parent = g_object_ref(choice->parent);
    OrrChosen chosen = choice->chosen;

    g_object_set_data(G_OBJECT(parent), "orr-chooser", NULL);
    for (guint i = 0; i < n_files; i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);

        chosen(parent, file);
    }
    if (n_files == 0)
        chosen(parent, NULL);
}

/* The parent keeps the chooser alive until it is answered. */
static GtkFileChooser *add_chooser(GtkWindow *parent, const char *title,
                                   GtkFileChooserAction action, GFile *folder, OrrChosen chosen)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(title, parent, action, NULL, NULL);
    Choice *choice = g_new(Choice, 1);

    *choice = (Choice){parent, chosen};
    g_object_set_data_full(G_OBJECT(chooser), "orr-choice", choice, g_free);
    g_object_set_data_full(G_OBJECT(parent), "orr-chooser", chooser, g_object_unref);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chooser_response), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    if (folder && g_file_query_exists(folder, NULL))
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    return GTK_FILE_CHOOSER(chooser);
}

/* The suffixes are split by spaces; with none, the filter passes every file. */
static void add_filter(GtkFileChooser *chooser, const char *name, const char *suffixes)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) each = g_strsplit(suffixes, " ", -1);

    gtk_file_filter_set_name(filter, name);
    for (guint i = 0; each[i]; i++)
        gtk_file_filter_add_suffix(filter, each[i]);
    if (!each[0])
        gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

void orr_dialog_choose_to_read(GtkWindow *parent, const char *title, GFile *folder,
                               OrrChosen chosen)
{
    GtkFileChooser *chooser =
        add_chooser(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, folder, chosen);

    add_filter(chooser, _("Orrery, JFLAP, DOT and KISS2 files"),
               "csm jff jflap dot gv kiss kiss2 blif");
    add_filter(chooser, _("All files"), "");
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void orr_dialog_choose_to_write(GtkWindow *parent, GFile *folder, const char *name,
                                OrrChosen chosen)
{
    GtkFileChooser *chooser =
        add_chooser(parent, _("Save As"), GTK_FILE_CHOOSER_ACTION_SAVE, folder, chosen);

    add_filter(chooser, _("Orrery files"), "csm");
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
