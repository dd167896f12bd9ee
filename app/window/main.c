/* orrery: reads the command line and opens the window. */
#include "core/base/paths.h"
#include "core/logic/settings.h"
#include "ui/window/application.h"

#include <glib/gi18n.h>

#include "config.h"

#define EXIT_USAGE 2

static int refuse(const char *reason)
{
    g_printerr("orrery: error: %s\n%s\n", reason, _("Run “orrery --help” to see the options."));
    return EXIT_USAGE;
}

static int run(const char *const *paths, const OrrLaunch *launch)
{
    if (launch->play && !launch->check)
        return refuse(_("--play needs --check, to say what to play."));
    if (launch->check && !paths)
        return refuse(_("--check needs a file to check."));
    if (launch->check && !g_utf8_validate(launch->check, -1, NULL))
        return refuse(_("What follows --check is not in UTF-8."));
    if (launch->settings && !paths)
        return refuse(_("--set needs a file whose constant it sets."));
    for (char **setting = launch->settings; setting && *setting; setting++) {
        g_autofree char *text = g_utf8_make_valid(*setting, -1);
        g_autofree char *fault = orr_setting_check(text);
        if (fault)
            return refuse(fault);
    }

    /* The desktop finds the program's icon and name by this. */
    g_set_prgname(ORR_APP_ID);
    g_set_application_name("Orrery");
    if (!gtk_init_check()) {
        g_printerr("orrery: error: %s\n",
                   _("There is no display to open a window on. orrery-cli works without one."));
        return EXIT_FAILURE;
    }

    g_autoptr(OrrApplication) application = orr_application_new(paths, launch);

    return g_application_run(G_APPLICATION(application), 0, NULL);
}

int main(int argc, char **argv)
{
    g_auto(GStrv) paths = NULL, settings = NULL;
    g_autofree char *check = NULL;
    gboolean play = FALSE, present = FALSE, version = FALSE;
    /* The formula is taken as bytes, so that its signs survive in the C locale. */
    const GOptionEntry options[] = {
        {"check", 0, 0, G_OPTION_ARG_FILENAME, &check,
         N_("Open the Check view on a property of the file, or on a formula"), N_("NAME|FORMULA")},
        {"play", 0, 0, G_OPTION_ARG_NONE, &play, N_("Start playing that evaluation")},
        {"present", 0, 0, G_OPTION_ARG_NONE, &present, N_("Fill the screen, for a projector")},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &settings, N_("Give a constant another value"),
         N_("NAME=VALUE")},
        {"version", 0, 0, G_OPTION_ARG_NONE, &version, N_("Print the version")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &paths, NULL, N_("[FILE…]")},
        {NULL},
    };
    g_autoptr(GError) error = NULL;

    orr_paths_set_up_locale();

    g_autoptr(GOptionContext) context = g_option_context_new(NULL);

    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    g_option_context_set_summary(
        context, _("Draw concurrent state machines, and watch their properties being checked.\n"
                   "A FILE is a .csm file, or a JFLAP, DOT or KISS2 file to import.\n"
                   "“-” reads standard input."));
    g_option_context_set_description(context,
                                     _("Examples:\n"
                                       "  orrery lift.csm\n"
                                       "  orrery lift.csm --check 'AG EF in init' --play\n"
                                       "  orrery lift.csm --check 'the doors close' --present\n"));
    if (!g_option_context_parse(context, &argc, &argv, &error))
        return refuse(error->message);
    if (version) {
        g_print("orrery %s\n", ORR_VERSION);
        return EXIT_SUCCESS;
    }
    return run((const char *const *)paths, &(OrrLaunch){check, play, present, settings});
}
