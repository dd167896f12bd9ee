#include "app/cli/output.h"

#include <glib/gi18n.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_COLUMNS 100
#define MIN_PARAGRAPH_COLUMNS 40
/* So many characters of a text at fault are shown on each side of the place. */
#define EXCERPT_REACH 60

static const char *const escapes[] = {
    [ORR_STYLE_STRONG] = "\033[1m",  [ORR_STYLE_FAINT] = "\033[2m",
    [ORR_STYLE_GOOD] = "\033[1;32m", [ORR_STYLE_BAD] = "\033[1;31m",
    [ORR_STYLE_NOTE] = "\033[1;36m", [ORR_STYLE_DOUBTFUL] = "\033[1;33m",
};

/* The progress display writes from a thread of its own. */
static GMutex lock;
static gboolean status_shown;
static gboolean within_line;

gboolean orr_output_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static gboolean wants_colour(FILE *stream)
{
    const char *no_color = g_getenv("NO_COLOR");
    return (!no_color || !*no_color) && orr_output_is_terminal(stream);
}

static char *dup_harmless(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_sized_new(strlen(valid));
    for (const char *p = valid; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        g_string_append_unichar(out, g_unichar_iscntrl(c) && c != '\n' ? ' ' : c);
    }
    return g_string_free(out, FALSE);
}

/* The C locale claims ASCII, but what reads the output then nearly always takes UTF-8. */
static void put_text(FILE *stream, const char *text)
{
    g_autofree char *harmless = dup_harmless(text);
    g_autofree char *converted = NULL;
    const char *charset;
    if (!g_get_charset(&charset) && !g_str_equal(charset, "ANSI_X3.4-1968")) {
        g_autofree char *target = g_strconcat(charset, "//TRANSLIT", NULL);
        converted = g_convert(harmless, -1, target, "UTF-8", NULL, NULL, NULL);
    }
    fputs(converted ? converted : harmless, stream);
}

static void remove_status(void)
{
    if (!status_shown)
        return;
    fputs("\r\033[K", stderr);
    fflush(stderr);
    status_shown = FALSE;
}

void orr_print_status(const char *text)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    remove_status();
    if (text && !within_line) {
        put_text(stderr, text);
        status_shown = TRUE;
    }
    fflush(stderr);
}

void orr_print(FILE *stream, OrrStyle style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    gboolean styled = escapes[style] && wants_colour(stream);
    remove_status();
    if (stream == stderr)
        fflush(stdout);
    fputs(styled ? escapes[style] : "", stream);
    put_text(stream, text);
    fputs(styled ? "\033[0m" : "", stream);
    within_line = !g_str_has_suffix(text, "\n");
}

guint orr_output_measure(const char *text)
{
    guint columns = 0;
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        columns += g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
    }
    return columns;
}

static guint get_columns(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return G_MAXUINT;
    return MIN(size.ws_col, MAX_COLUMNS);
}

void orr_print_paragraph(guint indent, OrrStyle style, const char *text)
{
    guint columns = MAX(get_columns(), indent + MIN_PARAGRAPH_COLUMNS);
    g_autoptr(GString) lines = g_string_new(NULL);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    guint column = 0;
    for (char **word = words; *word; word++) {
        guint width = orr_output_measure(*word);
        gboolean breaks = word > words && column + 1 + width >= columns;
        guint gap = word == words ? indent : breaks ? indent + 1 : 1;
        g_string_append_printf(lines, "%s%*s%s", breaks ? "\n" : "", (int)gap, "", *word);
        column = (breaks ? 0 : column) + gap + width;
    }
    orr_print(stdout, style, "%s", lines->str);
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
}

/* Gives a part of a text as one line. */
static char *dup_piece(const char *start, const char *end)
{
    g_autofree char *piece = g_strndup(start, end - start);
    return g_strdelimit(dup_harmless(piece), "\n", ' ');
}

static const char *step_forward(const char *p, const char *end, guint n_chars)
{
    for (; n_chars > 0 && p < end && *p; n_chars--)
        p = g_utf8_find_next_char(p, NULL);
    return p;
}

static void print_excerpt(const char *text, OrrSpan span)
{
    const char *end = text + strlen(text);
    const char *at = MIN(text + span.start, end);
    const char *first = at;
    for (guint n = 0; n < EXCERPT_REACH && first > text; n++) {
        const char *previous = g_utf8_find_prev_char(text, first);
        first = previous ? previous : text;
    }
    const char *past = step_forward(at, text + span.end, EXCERPT_REACH);
    const char *last = step_forward(past, end, EXCERPT_REACH);

    g_autofree char *before = dup_piece(first, at);
    g_autofree char *marked = dup_piece(at, past);
    g_autofree char *after = dup_piece(past, last);
    g_autofree char *tildes = g_strnfill(MAX(orr_output_measure(marked), 1) - 1, '~');
    orr_print(stderr, ORR_STYLE_PLAIN, "    %s%s%s%s%s\n    %*s", first > text ? "…" : "", before,
              marked, after, last < end ? "…" : "",
              (int)orr_output_measure(before) + (first > text), "");
    orr_print(stderr, ORR_STYLE_GOOD, "^%s", tildes);
    orr_print(stderr, ORR_STYLE_PLAIN, "\n");
}

const char *orr_severity_get_word(OrrSeverity severity)
{
    static const char *const words[] = {"error", "warning", "note"};
    return words[severity];
}

void orr_print_problem(const char *file, const OrrProblem *problem)
{
    static const OrrStyle styles[] = {ORR_STYLE_BAD, ORR_STYLE_DOUBTFUL, ORR_STYLE_NOTE};

    if (problem->line > 0)
        orr_print(stderr, ORR_STYLE_STRONG, "%s:%u: ", file, problem->line);
    else
        orr_print(stderr, ORR_STYLE_STRONG, "%s: ", file);
    orr_print(stderr, styles[problem->severity], "%s: ", orr_severity_get_word(problem->severity));
    orr_print(stderr, ORR_STYLE_PLAIN, "%s\n", problem->message);
    if (problem->text && *problem->text)
        print_excerpt(problem->text, problem->span);
}

static int compare_lines(gconstpointer a, gconstpointer b)
{
    guint first = (*(const OrrProblem *const *)a)->line;
    guint second = (*(const OrrProblem *const *)b)->line;
    return (first > second) - (first < second);
}

void orr_print_problems(const char *file, const GPtrArray *problems, guint max_others)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    g_ptr_array_extend(sorted, (GPtrArray *)problems, NULL, NULL);
    g_ptr_array_sort(sorted, compare_lines);

    guint n_others = 0;
    for (guint i = 0; i < sorted->len; i++) {
        const OrrProblem *problem = sorted->pdata[i];
        if (problem->severity == ORR_SEVERITY_ERROR || n_others++ < max_others)
            orr_print_problem(file, problem);
    }
    if (n_others <= max_others)
        return;
    g_autofree char *message = g_strdup_printf(
        ngettext("%u more warning or note is not shown. “orrery-cli validate” lists all.",
                 "%u more warnings or notes are not shown. “orrery-cli validate” lists all.",
                 n_others - max_others),
        n_others - max_others);
    orr_print_problem(file, &(OrrProblem){ORR_SEVERITY_NOTE, .message = message});
}

static void print_error(const char *format, va_list arguments) G_GNUC_PRINTF(1, 0);

static void print_error(const char *format, va_list arguments)
{
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    orr_print_problem("orrery-cli", &(OrrProblem){ORR_SEVERITY_ERROR, .message = message});
}

void orr_print_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_error(format, arguments);
    va_end(arguments);
}

gboolean orr_print_usage_error(const char *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_error(format, arguments);
    va_end(arguments);
    g_autofree char *words = g_strjoin(" ", "orrery-cli", command, NULL);
    orr_print(stderr, ORR_STYLE_PLAIN, _("Try “%s --help”.\n"), words);
    return FALSE;
}

static void write_json(const char *bytes, gsize length, gpointer data)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    remove_status();
    fwrite(bytes, 1, length, stdout);
    within_line = length > 0 && bytes[length - 1] != '\n';
}

OrrJson *orr_output_json_new(void)
{
    return orr_json_new(write_json, NULL);
}
