#include "core/import/dot-private.h"
#include "core/import/dot-text.h"
#include "core/import/label.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrDotObject *edge;
    GStrv lines;
} Labelled;

/* What all the labels together tell of how to read each. */
typedef struct {
    OrrDotReader *reader;
    GArray *edges;      /* of Labelled, those that show between states */
    GHashTable *wholes; /* the labels of one line */
    guint n_labelled;
    guint n_with_output;
} Survey;

static void clear_labelled(gpointer labelled)
{
    g_strfreev(((Labelled *)labelled)->lines);
}

/* Lends the slash of "input/output", or NULL. */
static const char *find_slash(const char *text)
{
    return *text ? orr_label_find_sign(text + (*text == '/'), "/") : NULL;
}

/* In HTML the output may stand on a second line. */
static gboolean has_output_below(const Labelled *self)
{
    return self->edge->html && self->lines[0] && self->lines[1] && !find_slash(self->lines[0]) &&
           self->lines[1][0] != '/';
}

static gboolean has_output(const Labelled *self)
{
    g_autofree char *text = g_strjoinv(" ", self->lines);
    return has_output_below(self) || find_slash(text);
}

/* Lends the colon of "symbol:0.25", or NULL. */
static char *find_chance(const Labelled *self)
{
    char *colon = self->lines[0] && !self->lines[1] ? strrchr(self->lines[0], ':') : NULL;
    char *end = NULL;
    double chance = colon ? g_ascii_strtod(colon + 1, &end) : -1;
    return chance >= 0 && chance <= 1 && end > colon + 1 && !*end ? colon : NULL;
}

/* Models that are learnt with probabilities have one on every edge. "a:1" alone may be a symbol. */
static void drop_chances(Survey *self)
{
    gboolean has_fraction = FALSE;
    for (guint i = 0; i < self->edges->len; i++) {
        const char *colon = find_chance(&g_array_index(self->edges, Labelled, i));
        if (!colon)
            return;
        has_fraction |= strchr(colon, '.') != NULL;
    }
    for (guint i = 0; i < self->edges->len && has_fraction; i++) {
        Labelled *labelled = &g_array_index(self->edges, Labelled, i);
        *find_chance(labelled) = '\0';
        g_strchomp(labelled->lines[0]);
    }
    if (has_fraction)
        orr_problems_add(self->reader->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Probabilities were dropped: any transition that fits may be taken."));
}

static void survey(Survey *self)
{
    const OrrDotReader *reader = self->reader;
    for (guint i = 0; i < reader->graph->edges->len; i++) {
        const OrrDotObject *edge = orr_dot_get(reader->graph->edges, i);
        if (reader->states[edge->from] == ORR_ANY_STATE ||
            reader->states[edge->to] == ORR_ANY_STATE || orr_dot_is_invisible(edge))
            continue;
        Labelled labelled = {edge, orr_dot_dup_lines(edge)};
        g_array_append_val(self->edges, labelled);
    }
    drop_chances(self);
    for (guint i = 0; i < self->edges->len; i++) {
        const Labelled *labelled = &g_array_index(self->edges, Labelled, i);
        self->n_labelled += labelled->lines[0] != NULL;
        self->n_with_output += has_output(labelled);
        if (labelled->lines[0] && !labelled->lines[1])
            g_hash_table_add(self->wholes, labelled->lines[0]);
    }
}

static gboolean is_mealy(const Survey *self)
{
    return self->n_with_output > (self->reader->accepts ? self->n_labelled / 2 : 0);
}

static gboolean is_blank_lambda(const Survey *self)
{
    return self->reader->accepts && self->n_labelled > 0 && !is_mealy(self);
}

static void add_transition(const Survey *self, const OrrDotObject *edge, const char *input,
                           const char *output)
{
    static const char *const lambdas[] = {"eps", "epsilon", "Epsilon", "EPSILON", "lambda", NULL};
    const OrrDotReader *reader = self->reader;
    guint from = reader->states[edge->from], to = reader->states[edge->to];
    const char *direction = edge->fields[ORR_DOT_DIR];

    if (input && reader->accepts && g_strv_contains(lambdas, input))
        input = "";
    if (!g_str_equal(direction, "back"))
        orr_word_machine_add_transition(reader->words, from, to, input, output);
    if (g_str_equal(direction, "back") || g_str_equal(direction, "both"))
        orr_word_machine_add_transition(reader->words, to, from, input, output);
}

static void add_pair(const Survey *self, const OrrDotObject *edge, const char *text)
{
    const char *slash = find_slash(text);
    /* "/ output" has no input, and so fits every step. */
    if (!slash && text[0] == '/' && text[1])
        slash = text;
    if (!slash || !is_mealy(self)) {
        add_transition(self, edge, text, NULL);
        return;
    }
    g_autofree char *input = g_strstrip(g_strndup(text, slash - text));
    g_autofree char *output = g_strstrip(g_strdup(slash + 1));
    add_transition(self, edge, *input ? input : NULL, output);
}

/* Whether each part is a whole transition, and not a piece of a long one. */
static gboolean stand_alone(const Survey *self, char **parts)
{
    for (; *parts; parts++) {
        gboolean is_symbol =
            g_utf8_strlen(*parts, -1) == 1 || g_hash_table_contains(self->wholes, *parts);
        if (is_mealy(self) ? !find_slash(*parts) : !is_symbol)
            return FALSE;
    }
    return TRUE;
}

/* Reads "a/x", or "a/x, b/y". */
static void add_line(const Survey *self, const OrrDotObject *edge, const char *line)
{
    g_auto(GStrv) parts = orr_label_split(line, ",;");
    if (is_mealy(self) && stand_alone(self, parts))
        for (char **part = parts; *part; part++)
            add_pair(self, edge, *part);
    else
        add_pair(self, edge, line);
}

static void add_edge(const Survey *self, const Labelled *labelled)
{
    const OrrDotObject *edge = labelled->edge;
    if (!labelled->lines[0]) {
        add_transition(self, edge, is_blank_lambda(self) ? "" : NULL, NULL);
    } else if (is_mealy(self) && has_output_below(labelled)) {
        g_autofree char *output = g_strjoinv(" ", labelled->lines + 1);
        add_transition(self, edge, labelled->lines[0], output);
    } else if (stand_alone(self, labelled->lines)) {
        for (char **line = labelled->lines; *line; line++)
            add_line(self, edge, *line);
    } else {
        g_autofree char *text = g_strjoinv(" ", labelled->lines);
        add_line(self, edge, text);
    }
}

void orr_dot_read_transitions(OrrDotReader *self)
{
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Labelled));
    g_autoptr(GHashTable) wholes = g_hash_table_new(g_str_hash, g_str_equal);
    Survey all = {self, edges, wholes};

    g_array_set_clear_func(edges, clear_labelled);
    survey(&all);
    self->words->machine->mealy = is_mealy(&all);
    for (guint i = 0; i < edges->len; i++)
        add_edge(&all, &g_array_index(edges, Labelled, i));
    if (all.n_labelled < edges->len)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT, "%s",
                         is_blank_lambda(&all)
                             ? _("An edge with no label was read as a lambda arc.")
                             : _("An edge with no label may be taken in any step."));
}
