/* Random machines are written in each format, imported, and fed random words by an added automaton.
 * What they then emit must be what a direct simulation of the source gives. */
#include "core/base/text.h"
#include "tests/core/import/importing.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"

#define N_STATES 4
#define N_RULES 9
#define N_OUTPUTS 3
#define N_WORDS 6
#define LENGTH 5
#define NO_OUTPUT N_OUTPUTS

static const char *const output_names[] = {"x", "y", "z", ""};

/* What was seen after each prefix of a word: a bit for each set of x, y, z and accept. */
typedef struct {
    guint32 after[LENGTH + 1];
} Seen;

#define ACCEPT (1u << N_OUTPUTS)

static guint read_signals(const OrrState *state)
{
    guint signals = g_strv_contains((const char *const *)state->emits, "accept") ? ACCEPT : 0;
    for (guint i = 0; i < N_OUTPUTS; i++)
        signals |= g_strv_contains((const char *const *)state->emits, output_names[i]) << i;
    return signals;
}

/* Each step of the word is a list of signals. */
static Seen feed(const OrrDocument *import, const char *const *word)
{
    g_autoptr(OrrDocument) document = orr_document_copy(import);
    g_ptr_array_set_size(document->inputs, 0);
    OrrAutomaton *feeder = orr_document_add_automaton(document, "FEEDER");
    OrrId previous = ORR_NO_ID;
    for (guint i = 0; i <= LENGTH + 1; i++) {
        g_autofree char *name = g_strdup_printf("w%u", i);
        OrrState *state = orr_document_add_state(document, feeder, name);
        g_strfreev(state->emits);
        state->emits = orr_text_split_names(i < LENGTH ? word[i] : "a b c");
        if (i == 0)
            feeder->initial = state->id;
        else
            orr_document_add_arc(document, feeder, previous, state->id, "1");
        previous = state->id;
    }
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);
    const OrrAutomaton *machine = document->automata->pdata[0];
    Seen seen = {{0}};
    for (guint i = 0; i < graph->states->len; i++) {
        const guint *locals = graph->states->pdata[i];
        if (locals[1] <= LENGTH)
            seen.after[locals[1]] |= 1u << read_signals(machine->states->pdata[locals[0]]);
    }
    return seen;
}

static OrrDocument *import_text(const GString *text)
{
    g_autofree char *report = NULL;
    OrrDocument *document = reading_open(text->str, -1, &report);
    if (!document)
        g_error("%s in:\n%s", report, text->str);
    return document;
}

/* Machines that read words */

typedef enum {
    ACCEPTOR,
    MOORE,
    MEALY
} MachineKind;

/* The last two are for acceptors, and the very last for JFLAP. */
static const struct {
    const char *text;
    const char *letters;
} labels[] = {{"a", "a"},      {"b", "b"}, {"c", "c"}, {"a, c", "ac"},
              {"[a-b]", "ab"}, {"", ""},   {"ab", ""}};

#define LAMBDA 5
#define SPELT 6

typedef struct {
    guint from;
    guint to;
    guint label;
} Rule;

/* A further state, which nothing enters, accepts and has a transition on each letter. */
typedef struct {
    MachineKind kind;
    guint marks[N_STATES + 1]; /* an output; an acceptor's state accepts if it is 0 */
    Rule rules[N_RULES + 3];
} Source;

static guint get_rule_output(const Source *self, const Rule *rule)
{
    return (self->marks[rule->from] + rule->label) % (N_OUTPUTS + 1);
}

static gboolean accepts(const Source *self, guint state)
{
    return self->kind == ACCEPTOR && self->marks[state] == 0;
}

static Source make_source(GRand *random, MachineKind kind, gboolean spells)
{
    Source self = {kind};
    int n_labels = kind == ACCEPTOR ? SPELT + spells : LAMBDA;
    for (guint i = 0; i < N_STATES; i++)
        self.marks[i] = g_rand_int_range(random, 0, N_OUTPUTS);
    for (guint i = 0; i < N_RULES; i++) {
        self.rules[i].from = g_rand_int_range(random, 0, N_STATES);
        self.rules[i].to = g_rand_int_range(random, 0, N_STATES);
        self.rules[i].label = g_rand_int_range(random, 0, n_labels);
    }
    for (guint i = 0; i < 3; i++)
        self.rules[N_RULES + i] = (Rule){N_STATES, 0, i};
    return self;
}

static void write_jflap(const Source *self, GString *out)
{
    static const char *const types[] = {"fa", "moore", "mealy"};
    g_string_append_printf(out, "<structure><type>%s</type>", types[self->kind]);
    for (guint i = 0; i <= N_STATES; i++)
        g_string_append_printf(out, "<state id='%u'>%s%s<output>%s</output></state>", i,
                               i ? "" : "<initial/>", accepts(self, i) ? "<final/>" : "",
                               output_names[self->marks[i]]);
    for (const Rule *rule = self->rules; rule < self->rules + G_N_ELEMENTS(self->rules); rule++)
        g_string_append_printf(out,
                               "<transition><from>%u</from><to>%u</to><read>%s</read><transout>%s</"
                               "transout></transition>",
                               rule->from, rule->to, labels[rule->label].text,
                               output_names[get_rule_output(self, rule)]);
    g_string_append(out, "</structure>");
}

static void write_jflap8(const Source *self, GString *out)
{
    static const char *const types[] = {"fsa", "moore_machine", "mealy_machine"};
    g_autoptr(GString) states = g_string_new(NULL);
    g_autoptr(GString) finals = g_string_new(NULL);
    g_autoptr(GString) outputs = g_string_new(NULL);
    g_autoptr(GString) rules = g_string_new(NULL);
    for (guint i = 0; i <= N_STATES; i++) {
        g_autofree char *state = g_strdup_printf("<state><id>%u</id></state>", i);
        g_string_append(states, state);
        g_string_append(finals, accepts(self, i) ? state : "");
        if (self->kind == MOORE)
            g_string_append_printf(outputs, "<output_func>%s<output>%s</output></output_func>",
                                   state, output_names[self->marks[i]]);
    }
    for (const Rule *rule = self->rules; rule < self->rules + G_N_ELEMENTS(self->rules); rule++) {
        g_string_append_printf(
            rules,
            "<fsa_trans><from><id>%u</id></from><to><id>%u</id></to><input>%s</input></fsa_trans>",
            rule->from, rule->to, labels[rule->label].text);
        if (self->kind == MEALY)
            g_string_append_printf(outputs,
                                   "<output_func><state><id>%u</id></state><input>%s</"
                                   "input><output>%s</output></output_func>",
                                   rule->from, labels[rule->label].text,
                                   output_names[get_rule_output(self, rule)]);
    }
    g_string_append_printf(
        out,
        "<structure type='%s'><structure type='state_set'>%s</structure>"
        "<structure type='start_state'><state><id>0</id></state></structure>"
        "<structure type='final_states'>%s</structure><structure type='output_set'>%s</structure>"
        "<structure type='transition_set'>%s</structure></structure>",
        types[self->kind], states->str, finals->str, outputs->str, rules->str);
}

static void write_dot(const Source *self, GString *out)
{
    g_string_append(out, "digraph { start [shape=point]; start -> q0\n");
    for (guint i = 0; i <= N_STATES; i++) {
        if (self->kind == MOORE)
            g_string_append_printf(out, "q%u [shape=record, label=\"{\\N|%s}\"]\n", i,
                                   output_names[self->marks[i]]);
        else if (accepts(self, i))
            g_string_append_printf(out, "q%u [shape=doublecircle]\n", i);
    }
    for (const Rule *rule = self->rules; rule < self->rules + G_N_ELEMENTS(self->rules); rule++)
        g_string_append_printf(out, "q%u -> q%u [label=\"%s%s%s\"]\n", rule->from, rule->to,
                               labels[rule->label].text, self->kind == MEALY ? "/" : "",
                               self->kind == MEALY ? output_names[get_rule_output(self, rule)]
                                                   : "");
    g_string_append(out, "}");
}

typedef gboolean Visited[LENGTH + 1][N_STATES][N_OUTPUTS + 1];

/* Follows every run. A transducer stays if no transition fits, and an acceptor's run ends. */
static void simulate(const Source *self, const char *word, guint at, guint state, guint output,
                     Visited visited, Seen *seen)
{
    if (at > LENGTH || visited[at][state][output])
        return;
    visited[at][state][output] = TRUE;
    guint shown = self->kind == MOORE ? self->marks[state] : output;
    seen->after[at] |= 1u << (accepts(self, state) ? ACCEPT : shown == NO_OUTPUT ? 0 : 1u << shown);

    gboolean moved = FALSE;
    for (const Rule *rule = self->rules; rule < self->rules + N_RULES; rule++) {
        guint length = rule->label == LAMBDA ? 0 : rule->label == SPELT ? 2 : 1;
        gboolean fits = length == 1 ? word[at] && strchr(labels[rule->label].letters, word[at])
                                    : g_str_has_prefix(word + at, labels[rule->label].text);
        if (rule->from != state || !fits)
            continue;
        moved = TRUE;
        simulate(self, word, at + length, rule->to,
                 self->kind == MEALY ? get_rule_output(self, rule) : NO_OUTPUT, visited, seen);
    }
    if (!moved && self->kind != ACCEPTOR)
        simulate(self, word, at + 1, state, output, visited, seen);
}

static void try_word(const Source *source, const OrrDocument *document, GRand *random)
{
    char word[LENGTH + 1] = "";
    const char *steps[LENGTH];
    for (guint i = 0; i < LENGTH; i++) {
        steps[i] = labels[g_rand_int_range(random, 0, 3)].text;
        word[i] = *steps[i];
    }
    Visited visited = {{{FALSE}}};
    Seen expected = {{0}}, seen = feed(document, steps);
    guint32 mask = source->kind == ACCEPTOR ? 1u << ACCEPT : G_MAXUINT32;
    simulate(source, word, 0, 0, NO_OUTPUT, visited, &expected);
    for (guint i = 0; i <= LENGTH; i++)
        g_assert_cmphex(seen.after[i] & mask, ==, expected.after[i] & mask);
}

static void test_word_machines(void)
{
    static void (*const writers[])(const Source *, GString *) = {write_jflap, write_jflap8,
                                                                 write_dot};
    for (guint seed = 0; seed < fixture_rounds(360); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new(NULL);
        Source source = make_source(random, seed / 3 % 3, writers[seed % 3] != write_dot);
        writers[seed % 3](&source, text);
        g_test_message("seed %u", seed);
        g_autoptr(OrrDocument) document = import_text(text);
        for (guint i = 0; i < N_WORDS; i++)
            try_word(&source, document, random);
    }
}

/* Tables */

typedef struct {
    char inputs[3];
    guint from; /* N_STATES for every state, and as a target for none in particular */
    guint to;
    char outputs[N_OUTPUTS + 1];
} TableRow;

static TableRow make_row(GRand *random)
{
    TableRow row = {""};
    row.from = g_rand_int_range(random, 0, N_STATES + 1);
    row.to = g_rand_int_range(random, 0, 2 * N_STATES);
    row.to = MIN(row.to, N_STATES);
    for (guint i = 0; i < 2; i++)
        row.inputs[i] = "01-"[g_rand_int_range(random, 0, 3)];
    for (guint i = 0; i < N_OUTPUTS; i++)
        row.outputs[i] = "01---"[g_rand_int_range(random, 0, 5)];
    return row;
}

/* Returns FALSE if the rows that fit disagree. */
static gboolean step_table(const TableRow *rows, guint picked, guint *state, guint *outputs)
{
    guint targets = 0, ones = 0, zeros = 0, n_fitting = 0;
    for (const TableRow *row = rows; row < rows + N_RULES; row++) {
        if ((row->from != *state && row->from != N_STATES) || row->inputs[0] == "10"[picked & 1] ||
            row->inputs[1] == "10"[picked >> 1])
            continue;
        n_fitting++;
        targets |= row->to == N_STATES ? 0 : 1u << row->to;
        for (guint i = 0; i < N_OUTPUTS; i++) {
            ones |= (row->outputs[i] == '1') << i;
            zeros |= (row->outputs[i] == '0') << i;
        }
    }
    if (targets)
        *state = g_bit_nth_lsf(targets, -1);
    if (n_fitting > 0)
        *outputs = ones;
    return !(ones & zeros) && !(targets & (targets - 1));
}

static void try_inputs(const TableRow *rows, const OrrDocument *document, GRand *random)
{
    static const char *const choices[] = {"", "a", "b", "a b"};
    guint picks[LENGTH], state = 0, outputs = 0;
    const char *steps[LENGTH];
    for (guint i = 0; i < LENGTH; i++) {
        picks[i] = g_rand_int_range(random, 0, G_N_ELEMENTS(choices));
        steps[i] = choices[picks[i]];
    }
    Seen seen = feed(document, steps);
    for (guint i = 0; i < LENGTH && step_table(rows, picks[i], &state, &outputs); i++)
        g_assert_cmphex(seen.after[i + 1], ==, 1u << outputs);
}

static void test_tables(void)
{
    static const char *const names[] = {"p", "q", "r", "s", "*"};
    for (guint seed = 0; seed < fixture_rounds(300); seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new(".ilb a b\n.ob x y z\n.r p\n");
        TableRow rows[N_RULES];
        for (TableRow *row = rows; row < rows + N_RULES; row++) {
            *row = make_row(random);
            row->from = row == rows ? 0 : row->from;
            g_string_append_printf(text, "%s %s %s %s\n", row->inputs, names[row->from],
                                   names[row->to], row->outputs);
        }
        g_test_message("seed %u", seed);
        g_autoptr(OrrDocument) document = import_text(text);
        for (guint i = 0; i < N_WORDS; i++)
            try_inputs(rows, document, random);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/meaning/word-machines", test_word_machines);
    g_test_add_func("/meaning/tables", test_tables);
    return g_test_run();
}
