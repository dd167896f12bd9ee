#include "tests/support/random-model.h"

#define PICK(rand, array) ((array)[g_rand_int_range((rand), 0, G_N_ELEMENTS(array))])
#define MAX_VARIABLES 2

static guint below(GRand *rand, guint n)
{
    return g_rand_int_range(rand, 0, (gint32)n);
}

static void append_guard(GString *text, GRand *rand, guint depth)
{
    static const char *const atoms[] = {"p", "q", "r", "p", "q", "x", "y", "z", "1"};
    guint shape = depth == 0 ? 0 : below(rand, 5);

    if (shape < 2) {
        g_string_append(text, PICK(rand, atoms));
        return;
    }
    g_string_append(text, shape == 2 ? "!(" : "(");
    append_guard(text, rand, depth - 1);
    if (shape > 2) {
        g_string_append(text, shape == 3 ? " * " : " + ");
        append_guard(text, rand, depth - 1);
    }
    g_string_append_c(text, ')');
}

static OrrAutomaton *add_automaton(OrrDocument *document, GRand *rand, guint n_states, guint rarity)
{
    static const char *const signals[] = {"p", "q", "r"};
    const char name[] = {(char)('A' + document->automata->len), '\0'};
    OrrAutomaton *automaton = orr_document_add_automaton(document, name);

    for (guint q = 0; q < n_states; q++) {
        g_autofree char *local = g_strdup_printf("%c%u", g_ascii_tolower(name[0]), q);
        g_autoptr(GStrvBuilder) emits = g_strv_builder_new();
        OrrState *state = orr_document_add_state(document, automaton, local);
        for (guint s = 0; s < G_N_ELEMENTS(signals); s++) {
            /* The first automaton emits each signal somewhere, so that any formula resolves. */
            if (below(rand, rarity) == 0 || (name[0] == 'A' && q == n_states - 1 - s % n_states))
                g_strv_builder_add(emits, signals[s]);
        }
        g_strfreev(state->emits);
        state->emits = g_strv_builder_end(emits);
        if (q == 0)
            automaton->initial = state->id;
    }
    return automaton;
}

static void add_arc(OrrDocument *document, OrrAutomaton *automaton, guint from, guint to,
                    const char *guard)
{
    const OrrState *source = automaton->states->pdata[from], *target = automaton->states->pdata[to];
    orr_document_add_arc(document, automaton, source->id, target->id, guard);
}

OrrDocument *random_system_new(GRand *rand)
{
    static const char *const plain[] = {"1", "1", "1", "else", "else", "0"};
    OrrDocument *document = orr_document_new();

    orr_document_add_input(document, "x");
    orr_document_add_input(document, "y");
    if (g_rand_boolean(rand))
        orr_document_add_input(document, "r");
    for (guint n = 1 + below(rand, 4); n > 0; n--) {
        guint n_states = 1 + below(rand, 5);
        OrrAutomaton *automaton = add_automaton(document, rand, n_states, 6);
        for (guint q = 0; q < n_states; q++) {
            for (guint k = below(rand, 12) == 0 ? 0 : 1 + below(rand, 3); k > 0; k--) {
                g_autoptr(GString) guard = g_string_new(NULL);
                if (below(rand, 3) == 0)
                    g_string_append(guard, PICK(rand, plain));
                else
                    append_guard(guard, rand, 2);
                guint to = g_rand_boolean(rand) ? (q + 1) % n_states : below(rand, n_states);
                add_arc(document, automaton, q, to, guard->str);
            }
        }
    }
    orr_document_add_set(document, "S", "{| EX p |}");
    return document;
}

OrrDocument *random_maze_new(GRand *rand, guint n_states)
{
    OrrDocument *document = orr_document_new();
    OrrAutomaton *automaton = add_automaton(document, rand, n_states, 10 + below(rand, n_states));
    guint back = below(rand, 3);

    for (guint q = 0; q < n_states; q++) {
        for (guint k = 1 + below(rand, 3); k > 0 && (q < 20 || below(rand, 30) > 0); k--) {
            guint hop = q + 1 + below(rand, 8);
            add_arc(document, automaton, q, MIN(hop - MIN(hop, back), n_states - 1), "1");
        }
    }
    /* A second automaton that moves rarely, for AX[B] to search a long way for. */
    automaton = add_automaton(document, rand, 2, 1000);
    add_arc(document, automaton, 0, 1, "q");
    add_arc(document, automaton, 1, 0, "r");
    orr_document_add_set(document, "S", "{| EF q |}");
    return document;
}

typedef struct {
    GRand *rand;
    const OrrSystem *system;
    const GPtrArray *reachable;
    GString *text;
    guint n_variables;
} Writer;

static void write_formula(Writer *self, guint depth);

static void write_state(Writer *self, gboolean is_origin)
{
    if (self->n_variables > 0 && below(self->rand, 4) > 0) {
        g_string_append_printf(self->text, "v%u", below(self->rand, self->n_variables));
    } else if (below(self->rand, 4) == 0) {
        g_string_append(self->text, "init");
    } else {
        const guint *locals = self->reachable->pdata[below(self->rand, self->reachable->len)];
        gboolean any = !is_origin && below(self->rand, 3) == 0;
        for (guint a = 0; a < self->system->n_automata; a++) {
            const OrrComponent *automaton = &self->system->automata[a];
            guint local = any ? below(self->rand, automaton->n_locals) : locals[a];
            g_string_append_printf(self->text, "%s%s", a == 0 ? "@(" : ", ",
                                   automaton->locals[local].name);
        }
        g_string_append_c(self->text, ')');
    }
}

/* Writes a pattern, in which % stands for a formula, $ for a set, # for a state, ^ for a reachable
 * state, ~ for an automaton and & for a local state. */
static void write_pattern(Writer *self, const char *pattern, guint depth)
{
    static const char *const sets[] = {"GS",     "S",      "#",      "{#, #}", "{}",     "FUT(^)",
                                       "PAS(^)", "CYC(^)", "END(^)", "BEG(^)", "{| % |}"};

    for (const char *c = pattern; *c; c++) {
        if (*c == '%') {
            write_formula(self, depth);
        } else if (*c == '$') {
            write_pattern(self, PICK(self->rand, sets), depth);
        } else if (*c == '#' || *c == '^') {
            write_state(self, *c == '^');
        } else if (*c == '~' || *c == '&') {
            const OrrComponent *of =
                &self->system->automata[below(self->rand, self->system->n_automata)];
            g_string_append(self->text, of->name);
            if (*c == '&')
                g_string_append_printf(self->text, ".%s",
                                       of->locals[below(self->rand, of->n_locals)].name);
        } else {
            g_string_append_c(self->text, *c);
        }
    }
}

static void write_quantifier(Writer *self, guint depth)
{
    g_string_append_printf(self->text, "(%s v%u in ",
                           g_rand_boolean(self->rand) ? "forall" : "exists", self->n_variables);
    write_pattern(self, "$; ", depth / 2);
    if (below(self->rand, 4) > 0)
        g_string_append_printf(self->text, "v%u: ", self->n_variables);
    self->n_variables++;
    write_pattern(self, "%)", depth);
    self->n_variables--;
}

static void write_formula(Writer *self, guint depth)
{
    static const char *const atoms[] = {"p", "q", "r", "!p", "!q", "&", "in #", "terminal"};
    static const char *const operators[] = {
        "!%",     "(% * %)", "(% + %)",       "(% => %)",        "(% <=> %)", "(% * % * %)",
        "AX %",   "EX %",    "AX[~] %",       "EX[~] %",         "AF %",      "EF %",
        "AG %",   "EG %",    "A(% U %)",      "E(% U %)",        "A(% Uw %)", "E(% Uw %)",
        "(^: %)", "in $",    "(% => % => %)", "(% <=> % <=> %)", "AG %",      "EF %",
    };

    if (depth == 0 || below(self->rand, 10) == 0)
        write_pattern(self, PICK(self->rand, atoms), 0);
    else if (self->n_variables < MAX_VARIABLES && self->reachable->len <= 40 &&
             below(self->rand, 6) == 0)
        write_quantifier(self, depth - 1);
    else
        write_pattern(self, PICK(self->rand, operators), depth - 1);
}

char *random_formula_new(GRand *rand, const OrrSystem *system, const GPtrArray *reachable,
                         guint depth)
{
    Writer writer = {rand, system, reachable, g_string_new(NULL)};
    write_formula(&writer, depth);
    return g_string_free(writer.text, FALSE);
}
