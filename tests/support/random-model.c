#include "tests/support/random-model.h"

#include "core/system/graph.h"
#include "tests/support/fixtures.h"

#define MAX_VARIABLES 2
#define MAX_MODELLED_STATES 120
#define MAX_MODELLED_PICKS 48

static void append_guard(GString *text, GRand *rand, guint depth)
{
    static const char *const atoms[] = {"p", "q", "r", "p", "q", "x", "y", "z", "1"};
    guint shape = depth == 0 ? 0 : random_below(rand, 5);

    if (shape < 2) {
        g_string_append(text, RANDOM_PICK(rand, atoms));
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
            if (random_below(rand, rarity) == 0 ||
                (name[0] == 'A' && q == n_states - 1 - s % n_states))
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
    for (guint n = 1 + random_below(rand, 4); n > 0; n--) {
        guint n_states = 1 + random_below(rand, 5);
        OrrAutomaton *automaton = add_automaton(document, rand, n_states, 6);
        for (guint q = 0; q < n_states; q++) {
            for (guint k = random_below(rand, 12) == 0 ? 0 : 1 + random_below(rand, 3); k > 0;
                 k--) {
                g_autoptr(GString) guard = g_string_new(NULL);
                if (random_below(rand, 3) == 0)
                    g_string_append(guard, RANDOM_PICK(rand, plain));
                else
                    append_guard(guard, rand, 2);
                guint to = g_rand_boolean(rand) ? (q + 1) % n_states : random_below(rand, n_states);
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
    OrrAutomaton *automaton =
        add_automaton(document, rand, n_states, 10 + random_below(rand, n_states));
    guint back = random_below(rand, 3);

    for (guint q = 0; q < n_states; q++) {
        for (guint k = 1 + random_below(rand, 3); k > 0 && (q < 20 || random_below(rand, 30) > 0);
             k--) {
            guint hop = q + 1 + random_below(rand, 8);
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

static char *dup_condition(RandomText writer, guint depth)
{
    writer.text = g_string_new(NULL);
    random_text_add_condition(&writer, depth);
    return g_string_free(writer.text, FALSE);
}

static void add_variable(OrrDocument *document, GRand *rand, OrrAutomaton *owner, const char *name)
{
    static const char *const ranges[][3] = {
        {"0", "1", NULL},
        {"0", "1", "1"},
        {"0", "2", NULL},
        {"-2", "1", "0"},
        {"LOW", "LOW + N", "LOW + 1"},
        {"1", "5", "N"},
        {"2", "2", NULL},
        {"-3", "-1", NULL},
        {"0", "i + 2", "i + 1"},
    };
    const char *const *range =
        ranges[random_below(rand, G_N_ELEMENTS(ranges) - !(owner && owner->index))];

    orr_document_add_variable(document, owner, name, range[0], range[1])->initial =
        g_strdup(range[2]);
}

static void add_input(OrrDocument *document, OrrAutomaton *owner, const char *name,
                      const char *group)
{
    orr_document_add_input_in(document, owner, name)->group = g_strdup(group);
}

/* The names that it declares end in its own. */
static void make_family(OrrDocument *document, GRand *rand, OrrAutomaton *family)
{
    g_autofree char *signal = g_strdup_printf("e%s[LOW + (i + 1) %% N]", family->name);
    g_autofree char *input = g_strdup_printf("x%s[i]", family->name),
                    *other = g_strdup_printf("y%s[i]", family->name);
    g_autofree char *group = g_strdup_printf("of%s[i]", family->name),
                    *defined = g_strdup_printf("d%s[i]", family->name);
    OrrState *state = family->states->pdata[random_below(rand, family->states->len)];
    g_autoptr(GStrvBuilder) emits = g_strv_builder_new();
    guint inputs = random_below(rand, 5);

    family->index = g_strdup("i");
    family->from = g_strdup("LOW");
    family->to = g_strdup("LOW + N - 1");
    g_strv_builder_addv(emits, (const char **)state->emits);
    g_strv_builder_add(emits, signal);
    g_strfreev(state->emits);
    state->emits = g_strv_builder_end(emits);
    if (inputs < 3)
        add_input(document, family, input, inputs == 0 ? NULL : inputs == 1 ? "side" : group);
    if (inputs == 2)
        add_input(document, family, other, group);
    if (g_rand_boolean(rand))
        orr_document_add_definition(document, family, defined, "1");
}

static void declare_names(OrrDocument *document, GRand *rand)
{
    static const char *const counts[] = {"1", "2", "2", "3"}, *const lows[] = {"0", "1", "-1"};
    static const char *const sides[] = {"left", "right", "neither"};
    guint interleaving = random_below(rand, 3);

    orr_document_add_constant(document, "N", RANDOM_PICK(rand, counts));
    orr_document_add_constant(document, "LOW", RANDOM_PICK(rand, lows));
    add_input(document, NULL, "x", NULL);
    if (random_below(rand, 4) == 0)
        add_input(document, NULL, "r", random_below(rand, 3) == 0 ? "side" : NULL);
    for (guint n = g_rand_boolean(rand) ? 0 : 1 + random_below(rand, 3); n > 0; n--)
        add_input(document, NULL, sides[n - 1], "side");
    for (guint n = random_below(rand, 3); n > 0; n--)
        add_variable(document, rand, NULL, n == 1 ? "n" : "m");
    orr_document_add_definition(document, NULL, "d", "1");
    orr_document_add_definition(document, NULL, "g", "1");
    for (guint n = 1 + random_below(rand, 3); n > 0; n--) {
        OrrAutomaton *automaton = add_automaton(document, rand, 1 + random_below(rand, 3), 6);
        automaton->interleaved = interleaving == 0 && random_below(rand, 4) > 0;
        if (random_below(rand, 3) == 0)
            make_family(document, rand, automaton);
        for (guint k = g_rand_boolean(rand) ? 0 : 1 + random_below(rand, 4) / 3; k > 0; k--)
            add_variable(document, rand, automaton, k == 1 ? "v" : "w");
    }
}

/* Only g uses another, so there is no cycle. */
static void write_definitions(RandomText writer, const GPtrArray *definitions)
{
    for (guint i = 0; i < definitions->len; i++) {
        OrrDefinition *definition = definitions->pdata[i];
        gboolean reads_inputs = definition->name[0] == 'g';
        writer.reach = reads_inputs ? RANDOM_OF_STEP : RANDOM_OF_STATE;
        writer.in_definition = TRUE;
        g_autofree char *text = dup_condition(writer, 1);
        g_free(definition->text);
        definition->text =
            g_strconcat(text, reads_inputs && g_rand_boolean(writer.rand) ? " <=> d" : NULL, NULL);
    }
}

static void append_assignments(RandomText *writer, const GPtrArray *variables)
{
    static const char *const changes[] = {" + 1", " - 1"};

    for (guint i = 0; i < variables->len; i++) {
        const char *name = ((const OrrVariable *)variables->pdata[i])->name;
        if (random_below(writer->rand, 5) >= 2)
            continue;
        g_string_append_printf(writer->text, "%s%s := ", writer->text->len > 0 ? "; " : "", name);
        if (random_below(writer->rand, 3) == 0)
            g_string_append_printf(writer->text, "%s%s", name, RANDOM_PICK(writer->rand, changes));
        else
            random_text_add_sum(writer, 2);
    }
}

static void write_automaton(OrrDocument *document, GRand *rand, OrrAutomaton *automaton)
{
    static const char *const plain[] = {"1", "1", "else"};
    RandomText writer = {rand, document, automaton,
                         g_rand_boolean(rand) ? RANDOM_OF_ARC : RANDOM_OF_STEP};
    guint n_states = automaton->states->len;

    write_definitions(writer, automaton->definitions);
    for (guint q = 0; q < n_states; q++) {
        if (random_below(rand, automaton->index ? 3 : 12) == 0)
            ((OrrState *)automaton->states->pdata[q])->initial_if =
                dup_condition((RandomText){rand, document, automaton}, 1);
        for (guint k = random_below(rand, 16) == 0 ? 0 : 1 + random_below(rand, 3); k > 0; k--) {
            g_autofree char *guard = random_below(rand, 3) == 0 ? g_strdup(RANDOM_PICK(rand, plain))
                                                                : dup_condition(writer, 1 + k % 2);
            add_arc(document, automaton, q,
                    g_rand_boolean(rand) ? (q + 1) % n_states : random_below(rand, n_states),
                    guard);
            OrrArc *arc = automaton->arcs->pdata[automaton->arcs->len - 1];
            writer.text = g_string_new(NULL);
            append_assignments(&writer, automaton->variables);
            append_assignments(&writer, document->variables);
            arc->assignments = g_string_free(writer.text, writer.text->len == 0);
        }
    }
}

static gboolean is_of_good_size(const OrrDocument *document)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    guint64 n_picks = 1;

    for (guint s = 0; s < system->n_signals; s++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, s);
        n_picks *= signal->input && signal->group == ORR_NOT_FOUND ? 2 : 1;
    }
    for (guint i = 0; i < orr_scope_get_n_groups(system->scope); i++)
        n_picks *= orr_scope_get_group(system->scope, i)->signals->len;
    return n_picks <= MAX_MODELLED_PICKS && system->n_automata <= 5 &&
           orr_graph_explore(graph, MAX_MODELLED_STATES) && orr_graph_get_n_states(graph) > 2 &&
           orr_graph_get_n_states(graph) <= MAX_MODELLED_STATES;
}

OrrDocument *random_modelled_new(GRand *rand)
{
    for (;;) {
        g_autoptr(OrrDocument) document = orr_document_new();
        declare_names(document, rand);
        write_definitions((RandomText){rand, document}, document->definitions);
        for (guint a = 0; a < document->automata->len; a++)
            write_automaton(document, rand, orr_document_edit_automaton(document, a));
        orr_document_add_set(document, "S", "{| EX p |}");
        if (is_of_good_size(document))
            return g_steal_pointer(&document);
    }
}

void random_add_assumptions(GRand *rand, OrrDocument *document)
{
    for (guint n = 1 + random_below(rand, 2); n > 0; n--) {
        guint a = random_below(rand, document->automata->len + 1);
        OrrAutomaton *within =
            a < document->automata->len ? orr_document_edit_automaton(document, a) : NULL;
        g_autofree char *text =
            dup_condition((RandomText){rand, document, within, RANDOM_OF_STEP}, 1);
        orr_document_add_assumption(document, within, text);
    }
}

char *random_condition_new(GRand *rand, const OrrDocument *document, RandomReach reach, guint depth)
{
    return dup_condition((RandomText){rand, document, NULL, reach}, depth);
}

typedef struct {
    GRand *rand;
    const OrrSystem *system;
    const GPtrArray *reachable;
    GString *text;
    RandomText conditions; /* has no document unless the system is of version 2 */
    guint n_variables;
} Writer;

static void write_formula(Writer *self, guint depth);

static void write_state(Writer *self, gboolean is_origin)
{
    if (self->n_variables > 0 && random_below(self->rand, 4) > 0) {
        g_string_append_printf(self->text, "v%u", random_below(self->rand, self->n_variables));
    } else if (random_below(self->rand, 4) == 0 ||
               (is_origin && orr_system_has_numbers(self->system))) {
        g_string_append(self->text, "init");
    } else {
        const guint *locals =
            self->reachable->pdata[random_below(self->rand, self->reachable->len)];
        gboolean any = !is_origin && random_below(self->rand, 3) == 0;
        for (guint a = 0; a < self->system->n_automata; a++) {
            const OrrComponent *automaton = &self->system->automata[a];
            guint local = any ? random_below(self->rand, automaton->n_locals) : locals[a];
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
            write_pattern(self, RANDOM_PICK(self->rand, sets), depth);
        } else if (*c == '#' || *c == '^') {
            write_state(self,
                        *c == '^' || (*pattern == '{' && orr_system_has_numbers(self->system)));
        } else if (*c == '~' || *c == '&') {
            const OrrComponent *of =
                &self->system->automata[random_below(self->rand, self->system->n_automata)];
            g_string_append(self->text, of->name);
            if (*c == '&')
                g_string_append_printf(self->text, ".%s",
                                       of->locals[random_below(self->rand, of->n_locals)].name);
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
    if (random_below(self->rand, 4) > 0)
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

    if (depth == 0 || random_below(self->rand, 10) == 0) {
        if (self->conditions.document && random_below(self->rand, 3) > 0)
            random_text_add_condition(&self->conditions, 1);
        else
            write_pattern(self, RANDOM_PICK(self->rand, atoms), 0);
    } else if (self->conditions.document && random_below(self->rand, 10) == 0) {
        random_text_open_quantifier(&self->conditions);
        write_formula(self, depth - 1);
        random_text_close_quantifier(&self->conditions);
    } else if (self->n_variables < MAX_VARIABLES && self->reachable->len <= 40 &&
               random_below(self->rand, 6) == 0) {
        write_quantifier(self, depth - 1);
    } else {
        write_pattern(self, RANDOM_PICK(self->rand, operators), depth - 1);
    }
}

char *random_formula_new(GRand *rand, const OrrSystem *system, const GPtrArray *reachable,
                         guint depth)
{
    Writer writer = {rand, system, reachable, g_string_new(NULL)};
    const OrrDocument *drawn = orr_scope_get_drawn(system->scope);

    if (orr_document_find_constant(drawn, "LOW"))
        writer.conditions = (RandomText){rand, drawn, NULL, RANDOM_OF_STATE, writer.text};
    write_formula(&writer, depth);
    return g_string_free(writer.text, FALSE);
}

OrrDocument *random_any_new(GRand *rand, guint seed)
{
    OrrDocument *document = seed % 3 ? random_modelled_new(rand) : random_system_new(rand);

    if (seed % 3 == 1)
        random_add_assumptions(rand, document);
    return document;
}
