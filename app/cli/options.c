#include "app/cli/options.h"

#include "app/cli/output.h"
#include "core/base/text.h"
#include "core/check/sat/abc.h"
#include "core/logic/settings.h"
#include "core/pictures/length.h"

#include <getopt.h>
#include <glib/gi18n.h>
#include <math.h>

typedef enum {
    OPTION_PROPERTY,
    OPTION_FORMULA,
    OPTION_VIEW,
    OPTION_WIDTH,
    OPTION_AUTOMATA,
    OPTION_RINGS,
    OPTION_EARS,
    OPTION_DARK,
    OPTION_MAKE_TRUE,
    OPTION_APPLY,
    OPTION_OUTPUT,
    OPTION_STRICT,
    OPTION_JSON,
    OPTION_SEMANTICS,
    OPTION_ENGINE,
    OPTION_MAX_STATES,
    OPTION_MAX_MEMORY,
    OPTION_TIMEOUT,
    OPTION_MAX_LISTED,
    OPTION_SET,
    OPTION_FULL,
    OPTION_NO_NOTES,
    OPTION_HELP,
    N_OPTIONS,
} Option;

/* getopt gives this plus the Option, and a smaller number for anything else. */
#define FIRST_CODE 256

static const struct {
    const char *name;
    const char *value; /* NULL if it takes none */
    OrrOptionSet set;  /* 0 if every command takes it */
    char letter;
    const char *help;
} table[N_OPTIONS] = {
    {"property", "NAME", ORR_OPTION_QUESTIONS, 'p', N_("A property of the file")},
    {"formula", "FORMULA", ORR_OPTION_QUESTIONS, 'f', N_("A formula that is expected to be true")},
    {"view", "VIEW", ORR_OPTION_VIEW, 0, N_("What to draw; see above")},
    {"width", "LENGTH", ORR_OPTION_VIEW, 0, N_("Rearrange to fit a width, such as 15cm")},
    {"automata", "A,B", ORR_OPTION_VIEW, 0, N_("Show only these automata")},
    {"rings", NULL, ORR_OPTION_VIEW, 0, N_("Draw each sphere as a ring around the origin")},
    {"ears", NULL, ORR_OPTION_VIEW, 0, N_("Draw the arcs from a global state to itself")},
    {"dark", NULL, ORR_OPTION_VIEW, 0, N_("Draw on a dark background")},
    {"make-true", NULL, ORR_OPTION_REPAIR, 0, N_("Mend a property that is expected to fail")},
    {"apply", "K", ORR_OPTION_REPAIR, 0, N_("Write the system with the Kth suggestion")},
    {"output", "OUT", ORR_OPTION_OUTPUT | ORR_OPTION_REPAIR, 'o',
     N_("The file to write; its extension tells how")},
    {"strict", NULL, ORR_OPTION_STRICT, 0, N_("Treat warnings as errors")},
    {"json", NULL, ORR_OPTION_JSON, 0, N_("Write the result as JSON")},
    {"semantics", "NAME", ORR_OPTION_SEMANTICS, 0,
     N_("qsctl, ctl or ltl, in place of a property's own")},
    {"engine", "NAME", ORR_OPTION_SEARCH, 0, N_("auto (the default), explicit, symbolic or sat")},
    {"max-states", "N", ORR_OPTION_SEARCH, 0, N_("Give up on needing more than N states")},
    {"max-memory", "MIB", ORR_OPTION_SEARCH, 0, N_("Give up at so much memory (default: half)")},
    {"timeout", "SECONDS", ORR_OPTION_SEARCH, 0, N_("Give up after so long, all told")},
    {"max-listed", "N", ORR_OPTION_MAX_LISTED, 0,
     N_("List at most N states of the spheres in JSON")},
    {"set", "NAME=VALUE", 0, 0, N_("Give a constant another value")},
    {"full", NULL, ORR_OPTION_FULL, 0, N_("Show every automaton, input and reason")},
    {"no-notes", NULL, ORR_OPTION_NOTES, 0, N_("Do not look into what the verdicts assume")},
    {"help", NULL, 0, 'h', N_("Show this help")},
};

static const char *const semantics_words[] = {"qsctl", "ctl", "ltl", NULL};
static const char *const engine_words[] = {"auto", "explicit", "symbolic", "sat", NULL};

const char *orr_semantics_get_word(OrrSemantics semantics)
{
    return semantics_words[semantics];
}

const char *orr_engine_kind_get_word(OrrEngineKind engine)
{
    return engine_words[engine];
}

static gboolean is_accepted(Option option, OrrOptionSet accepts)
{
    return !table[option].set || (table[option].set & accepts);
}

/* UTF-8 is taken as such in any locale, since scripts often run in the C locale. */
static char *dup_text(const char *argument)
{
    char *converted = g_utf8_validate(argument, -1, NULL)
                          ? NULL
                          : g_locale_to_utf8(argument, -1, NULL, NULL, NULL);
    return converted ? converted : g_utf8_make_valid(argument, -1);
}

static gboolean read_word(const OrrOptions *self, Option option, const char *value,
                          const char *const *words, guint *index)
{
    for (*index = 0; words[*index]; ++*index)
        if (g_ascii_strcasecmp(value, words[*index]) == 0)
            return TRUE;
    g_autofree char *choices = g_strjoinv(", ", (char **)words);
    return orr_print_usage_error(self->command, _("--%s cannot be “%s”. The choices are: %s."),
                                 table[option].name, value, choices);
}

static gboolean read_count(const OrrOptions *self, Option option, const char *value, guint64 most,
                           guint64 *count)
{
    if (!g_ascii_string_to_unsigned(value, 10, 1, G_MAXUINT64, count, NULL))
        return orr_print_usage_error(self->command,
                                     _("--%s needs a whole number above 0, not “%s”."),
                                     table[option].name, value);
    *count = MIN(*count, most);
    return TRUE;
}

static gboolean read_timeout(OrrOptions *self, const char *value)
{
    g_autofree char *pointed = g_strdelimit(g_strdup(value), ",", '.');
    char *end;
    self->limits.timeout = g_ascii_strtod(pointed, &end);
    return (!*end && self->limits.timeout > 0 && isfinite(self->limits.timeout)) ||
           orr_print_usage_error(
               self->command, _("--timeout needs a number of seconds above 0, not “%s”."), value);
}

static gboolean read_setting(OrrOptions *self, const char *value)
{
    char *setting = dup_text(value);
    g_autofree char *fault = orr_setting_check(setting);

    g_ptr_array_add(self->settings, setting);
    return !fault || orr_print_usage_error(self->command, "%s", fault);
}

static gboolean read_automata(OrrOptions *self, const char *value)
{
    g_autofree char *text = dup_text(value);
    g_autofree char *clean = orr_text_dup_clean(text);

    g_strfreev(self->automata);
    self->automata = g_strsplit(clean, ",", -1);
    for (char **name = self->automata; *name; name++)
        g_strstrip(*name);
    return *self->automata ||
           orr_print_usage_error(self->command, _("%s needs a value."), "--automata");
}

static gboolean set_option(OrrOptions *self, Option option, const char *value)
{
    guint word = 0;
    guint64 count = 0;
    gboolean valid = TRUE;
    switch (option) {
    case OPTION_PROPERTY:
    case OPTION_FORMULA:
        g_array_append_vals(self->requests,
                            &(OrrRequest){option == OPTION_PROPERTY, dup_text(value)}, 1);
        break;
    case OPTION_VIEW:
        g_free(self->view);
        self->view = dup_text(value);
        break;
    case OPTION_WIDTH:
        return orr_length_parse(value, &self->width) ||
               orr_print_usage_error(self->command,
                                     _("--width needs a length from 1cm to 500cm, in cm, mm, in, "
                                       "pt or px, not “%s”."),
                                     value);
    case OPTION_AUTOMATA:
        return read_automata(self, value);
    case OPTION_OUTPUT:
        g_free(self->output);
        self->output = g_strdup(value);
        break;
    case OPTION_SEMANTICS:
        valid = self->has_semantics = read_word(self, option, value, semantics_words, &word);
        self->semantics = word;
        break;
    case OPTION_ENGINE:
        valid = read_word(self, option, value, engine_words, &word);
        self->engine = word;
        if (valid && word == ORR_ENGINE_SAT && !orr_abc_is_installed())
            return orr_print_usage_error(
                self->command,
                _("--engine sat needs ABC, which is not installed. Its package is berkeley-abc."));
        break;
    case OPTION_MAX_STATES:
        return read_count(self, option, value, G_MAXUINT64, &self->limits.max_states);
    case OPTION_MAX_MEMORY:
        valid = read_count(self, option, value, G_MAXUINT64 >> 20, &count);
        self->limits.max_bytes = count << 20;
        break;
    case OPTION_MAX_LISTED:
        valid = read_count(self, option, value, G_MAXINT32, &count);
        self->max_listed = count;
        break;
    case OPTION_APPLY:
        valid = read_count(self, option, value, G_MAXINT32, &count);
        self->apply = count;
        break;
    case OPTION_SET:
        return read_setting(self, value);
    case OPTION_TIMEOUT:
        return read_timeout(self, value);
    default:
        self->strict |= option == OPTION_STRICT;
        self->full |= option == OPTION_FULL;
        self->rings |= option == OPTION_RINGS;
        self->ears |= option == OPTION_EARS;
        self->dark |= option == OPTION_DARK;
        self->make_true |= option == OPTION_MAKE_TRUE;
        self->json |= option == OPTION_JSON;
        self->no_notes |= option == OPTION_NO_NOTES;
        self->help |= option == OPTION_HELP;
    }
    return valid;
}

static gboolean set_file(OrrOptions *self, const char *argument)
{
    if (self->file)
        return orr_print_usage_error(self->command,
                                     _("“%s” is one argument too many. A formula or a name with "
                                       "spaces needs quotes around it."),
                                     argument);
    self->file = g_strdup(argument);
    return TRUE;
}

static gboolean refuse_unknown(const OrrOptions *self, const char *argument)
{
    g_autofree char *whole = optopt ? g_strdup_printf("-%c", optopt) : g_strdup(argument);
    g_autofree char *name = dup_text(whole + strspn(whole, "-"));
    name[strcspn(name, "=")] = '\0';
    const char *names[N_OPTIONS];
    for (Option i = 0; i < N_OPTIONS; i++)
        names[i] = table[i].name;
    const char *nearest = orr_text_nearest(name, names, N_OPTIONS);
    if (nearest)
        return orr_print_usage_error(
            self->command, _("There is no option “%s”. Did you mean “--%s”?"), whole, nearest);
    return orr_print_usage_error(self->command, _("There is no option “%s”."), whole);
}

static gboolean take(OrrOptions *self, OrrOptionSet accepts, int code, const char *argument)
{
    if (code == 1)
        return set_file(self, optarg);
    if (code == ':')
        return orr_print_usage_error(self->command, _("%s needs a value."), argument);
    if (code == '?' && optopt >= FIRST_CODE)
        return orr_print_usage_error(self->command, _("--%s takes no value."),
                                     table[optopt - FIRST_CODE].name);
    for (Option i = 0; i < N_OPTIONS; i++) {
        if (code != FIRST_CODE + (int)i && code != table[i].letter)
            continue;
        return is_accepted(i, accepts)
                   ? set_option(self, i, optarg)
                   : orr_print_usage_error(self->command, _("--%s does not apply to “%s”."),
                                           table[i].name, self->command);
    }
    return refuse_unknown(self, argument);
}

static void clear_request(gpointer data)
{
    g_free(((OrrRequest *)data)->text);
}

gboolean orr_options_parse(OrrOptions *self, OrrOptionSet accepts, char **argv)
{
    *self = (OrrOptions){argv[0], .requests = g_array_new(FALSE, FALSE, sizeof(OrrRequest))};
    g_array_set_clear_func(self->requests, clear_request);
    self->settings = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    struct option longs[N_OPTIONS + 1] = {0};
    for (Option i = 0; i < N_OPTIONS; i++)
        longs[i] = (struct option){table[i].name, table[i].value != NULL, .val = FIRST_CODE + i};
    int argc = (int)g_strv_length(argv);
    for (int code; (code = getopt_long(argc, argv, "-:p:f:o:h", longs, NULL)) != -1;)
        if (!take(self, accepts, code, argv[optind - 1]))
            return FALSE;
    for (; optind < argc; optind++)
        if (!set_file(self, argv[optind]))
            return FALSE;

    if (!self->help && !self->file)
        return orr_print_usage_error(self->command, _("No file was given."));
    if (!self->help && !self->output && (accepts & ORR_OPTION_OUTPUT))
        return orr_print_usage_error(self->command, _("Name the file to write, with -o OUT."));
    return TRUE;
}

void orr_options_clear(OrrOptions *self)
{
    g_free(self->file);
    g_free(self->view);
    g_strfreev(self->automata);
    g_free(self->output);
    g_clear_pointer(&self->requests, g_array_unref);
    g_clear_pointer(&self->settings, g_ptr_array_unref);
}

char *orr_options_dup_help(OrrOptionSet accepts)
{
    GString *out = g_string_new(NULL);
    for (Option i = 0; i < N_OPTIONS; i++) {
        if (!is_accepted(i, accepts))
            continue;
        g_autofree char *letter =
            table[i].letter ? g_strdup_printf("-%c,", table[i].letter) : g_strdup("");
        g_autofree char *usage = g_strjoin(" ", table[i].name, table[i].value, NULL);
        g_string_append_printf(out, "  %-3s --%-18s %s\n", letter, usage, _(table[i].help));
    }
    return g_string_free(out, FALSE);
}
