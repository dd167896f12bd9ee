#include "app/cli/command.h"
#include "app/cli/output.h"
#include "app/cli/watch.h"
#include "core/base/paths.h"
#include "core/base/text.h"
#include "core/layout/layout.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>

#include "config.h"

static const OrrCommand *const commands[] = {
    &orr_command_check,    &orr_command_explain, &orr_command_suggest, &orr_command_stats,
    &orr_command_validate, &orr_command_convert, &orr_command_render,
};

static void print_section(const char *heading, const char *lines)
{
    orr_print(stdout, ORR_STYLE_STRONG, "\n%s", heading);
    orr_print(stdout, ORR_STYLE_PLAIN, "\n%s", lines);
}

static void print_examples(const char *examples)
{
    g_autoptr(GString) lines = g_string_new(examples);
    g_string_replace(lines, "\n", "\n  ", 0);
    print_section(_("Examples:"), g_string_append_c(g_string_prepend(lines, "  "), '\n')->str);
}

static void print_exits(void)
{
    print_section(_("Exit status:"), _("  0  Done, and every verdict is the expected one\n"
                                       "  1  A verdict is not the expected one\n"
                                       "  2  Bad usage or input\n"
                                       "  3  A limit or an interrupt stopped it\n"));
}

static void print_help(void)
{
    g_autoptr(GString) list = g_string_new(NULL);
    g_autoptr(GString) examples = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        const OrrCommand *command = commands[i];
        g_string_append_printf(list, "  %-9s %s\n", command->name, _(command->summary));
        g_string_append_printf(examples, "%s%.*s", i > 0 ? "\n" : "",
                               (int)strcspn(command->examples, "\n"), command->examples);
    }
    orr_print(stdout, ORR_STYLE_PLAIN,
              _("Usage: orrery-cli COMMAND FILE [OPTION]...\n"
                "\n"
                "Checks QsCTL and CTL formulas on systems of CSM automata. FILE is a .csm file,\n"
                "or a JFLAP, DOT or KISS2 file to import. “-” reads standard input.\n"));
    print_section(_("Commands:"), list->str);
    print_section(
        _("Options:"),
        _("  -h, --help     Show this help; after a command, show that command's options\n"
          "      --version  Show the version\n"));
    print_examples(examples->str);
    print_exits();
}

static void print_command_help(const OrrCommand *command)
{
    g_autofree char *options = orr_options_dup_help(command->accepts);
    /* Translators: the name of a command, its arguments, and a paragraph on what it does. */
    orr_print(stdout, ORR_STYLE_PLAIN, _("Usage: orrery-cli %s %s\n\n%s\n"), command->name,
              command->arguments, _(command->details));
    print_section(_("Options:"), options);
    print_examples(command->examples);
    print_exits();
}

static const OrrCommand *find_command(const char *argument)
{
    const char *names[G_N_ELEMENTS(commands)];
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argument, commands[i]->name))
            return commands[i];
        names[i] = commands[i]->name;
    }
    g_autofree char *name = g_utf8_make_valid(argument, -1);
    const char *nearest = orr_text_nearest(name, names, G_N_ELEMENTS(names));
    if (nearest)
        orr_print_usage_error(NULL, _("There is no command “%s”. Did you mean “%s”?"), name,
                              nearest);
    else
        orr_print_usage_error(
            NULL, _("There is no command “%s”. A command such as “check” comes first."), name);
    return NULL;
}

static OrrExit run_command(char **argv, gboolean only_help)
{
    const OrrCommand *command = find_command(argv[0]);
    g_auto(OrrOptions) options = {NULL};
    if (!command || (!only_help && !orr_options_parse(&options, command->accepts, argv)))
        return ORR_EXIT_BAD_INPUT;
    if (only_help || options.help) {
        print_command_help(command);
        return ORR_EXIT_DONE;
    }
    orr_watch_start(&options.limits);
    OrrExit status = command->run(&options);
    orr_watch_finish();
    return status;
}

static OrrExit run(char **argv)
{
    if (!argv[0]) {
        orr_print_usage_error(NULL, _("No command was given."));
        return ORR_EXIT_BAD_INPUT;
    }
    if (g_str_equal(argv[0], "--version")) {
        orr_print(stdout, ORR_STYLE_PLAIN, "orrery-cli %s\n", ORR_VERSION);
        return ORR_EXIT_DONE;
    }
    if (!g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, argv[0]))
        return run_command(argv, FALSE);
    if (argv[1])
        return run_command(argv + 1, TRUE);
    print_help();
    return ORR_EXIT_DONE;
}

static void warn(const char *message)
{
    orr_print_problem("orrery-cli",
                      &(OrrProblem){.severity = ORR_SEVERITY_WARNING, .message = (char *)message});
}

int main(int argc, char **argv)
{
    /* Unbuffered, each problem would take several writes. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    /* Past a limit on the size of files, a write then fails and is cleared up. */
    signal(SIGXFSZ, SIG_IGN);
    orr_paths_set_up_locale();
    orr_layout_set_warn(warn);
    OrrExit status = run(argv + MIN(argc, 1));
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    orr_print_error(_("The result could not be written: %s."), g_strerror(errno));
    return ORR_EXIT_BAD_INPUT;
}
