#include "core/import/word-machine.h"

#include "core/import/label.h"
#include "core/import/lambda.h"

#include <glib/gi18n.h>

#define NO_SYMBOL G_MAXUINT

/* The same in every import, so that machines that are added to one system read the same word. */
#define GROUP "symbol"

typedef struct {
    guint from;
    guint to;
    const char *label;
    const char *output;
} Transition;

/* Each example is the first text of its kind, or NULL. */
typedef struct {
    OrrWordMachine *source;
    OrrMachine *machine;
    GHashTable *items;   /* from a label to the GStrv of its symbols */
    GHashTable *outputs; /* from an output to the GArray of the numbers of its symbols */
    GHashTable *letters; /* those that stand alone as a symbol somewhere */
    GPtrArray *arcs;     /* for each state, the GArray of its OrrWordArcs */
    gsize n_arcs;
    guint n_given; /* the states of the source, which come first */
    guint accept;
    guint lambda; /* the input that stands for it, if it is not removed */
    gboolean has_lambda;
    gboolean has_choice;
    gboolean spells;
    const char *list_example;
    const char *word_example;
    const char *output_example;
    guint reject;
} Maker;

OrrWordMachine *orr_word_machine_new(void)
{
    OrrWordMachine *self = g_new0(OrrWordMachine, 1);
    self->machine = orr_machine_new();
    self->machine->group = GROUP;
    self->states = g_array_new(FALSE, TRUE, sizeof(OrrWordState));
    self->transitions = g_array_new(FALSE, FALSE, sizeof(Transition));
    self->alphabet = g_ptr_array_new();
    return self;
}

void orr_word_machine_free(OrrWordMachine *self)
{
    orr_machine_free(self->machine);
    g_array_unref(self->states);
    g_array_unref(self->transitions);
    g_ptr_array_unref(self->alphabet);
    g_free(self);
}

guint orr_word_machine_add_state(OrrWordMachine *self, const char *name)
{
    g_array_set_size(self->states, self->states->len + 1);
    return orr_machine_add_state(self->machine, name);
}

OrrWordState *orr_word_machine_get_state(const OrrWordMachine *self, guint state)
{
    return &g_array_index(self->states, OrrWordState, state);
}

void orr_word_machine_add_transition(OrrWordMachine *self, guint from, guint to, const char *label,
                                     const char *output)
{
    Transition transition = {from, to, label ? orr_machine_keep(self->machine, label) : NULL,
                             output ? orr_machine_keep(self->machine, output) : NULL};
    g_array_append_val(self->transitions, transition);
}

static const Transition *get_transition(const Maker *self, guint index)
{
    return &g_array_index(self->source->transitions, Transition, index);
}

static gboolean is_acceptor(const Maker *self)
{
    return self->accept != NO_SYMBOL;
}

/* Outputs along a lambda arc would be lost with it. */
static gboolean removes_lambda(const Maker *self)
{
    return is_acceptor(self) && g_hash_table_size(self->outputs) == 0;
}

/* Outputs */

static void add_output(Maker *self, const char *output)
{
    if (!output || orr_label_is_lambda(output) || g_hash_table_contains(self->outputs, output))
        return;
    g_auto(GStrv) parts = self->source->splits_outputs ? orr_label_split(output, "/|") : NULL;
    GArray *symbols = g_array_new(FALSE, FALSE, sizeof(guint));
    const char *whole[] = {output, NULL};
    for (const char **part = parts ? (const char **)parts : whole; *part; part++) {
        guint symbol = orr_symbols_intern(self->machine->symbols, ORR_SYMBOL_OUTPUT, *part);
        g_array_append_val(symbols, symbol);
    }
    if (symbols->len > 1 && !self->output_example)
        self->output_example = output;
    g_hash_table_insert(self->outputs, (gpointer)output, symbols);
}

static void add_outputs(Maker *self)
{
    for (guint i = 0; i < self->source->states->len; i++) {
        const OrrWordState *state = orr_word_machine_get_state(self->source, i);
        if (state->accepting && !is_acceptor(self))
            self->accept = orr_symbols_add(self->machine->symbols, ORR_SYMBOL_OUTPUT, "accept");
        add_output(self, state->output);
    }
    for (guint i = 0; i < self->source->transitions->len; i++)
        add_output(self, get_transition(self, i)->output);
}

static const char *keep_signals(const Maker *self, const char *output, gboolean accepting)
{
    const GArray *symbols = g_hash_table_lookup(self->outputs, output);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; symbols && i < symbols->len; i++)
        g_string_append_printf(
            names, "%s ",
            orr_symbols_get_name(self->machine->symbols, g_array_index(symbols, guint, i)));
    if (accepting)
        g_string_append(names, orr_symbols_get_name(self->machine->symbols, self->accept));
    return orr_machine_keep(self->machine, names->str);
}

/* Labels */

static gboolean is_letter(const char *text)
{
    return *text && !*g_utf8_next_char(text);
}

static gboolean read_labels(Maker *self)
{
    gsize n_symbols = 0;
    for (guint i = 0; i < self->source->transitions->len && n_symbols <= ORR_MAX_WORD_ARCS; i++) {
        const char *label = get_transition(self, i)->label;
        GStrv items = label ? g_hash_table_lookup(self->items, label) : NULL;
        if (label && !items) {
            items = orr_label_dup_symbols(label, ORR_MAX_WORD_ARCS);
            g_hash_table_insert(self->items, (gpointer)label, items);
        }
        for (char **item = items; item && *item; item++, n_symbols++) {
            if (is_letter(*item))
                g_hash_table_add(self->letters, GUINT_TO_POINTER(g_utf8_get_char(*item)));
            else if (**item && !self->word_example)
                self->word_example = *item;
            if (item > items && !self->list_example)
                self->list_example = label;
        }
    }
    return n_symbols <= ORR_MAX_WORD_ARCS;
}

/* Whether all longer symbols are made of letters that also stand alone. If not, they are names. */
static gboolean are_words_spelt(const Maker *self)
{
    GHashTableIter iter;
    gpointer items;
    g_hash_table_iter_init(&iter, self->items);
    while (g_hash_table_iter_next(&iter, NULL, &items))
        for (char **item = items; *item; item++)
            for (const char *c = *item; *c; c = g_utf8_next_char(c))
                if (!g_hash_table_contains(self->letters, GUINT_TO_POINTER(g_utf8_get_char(c))))
                    return FALSE;
    return TRUE;
}

/* Arcs */

static guint add_state(Maker *self, const char *name)
{
    g_ptr_array_add(self->arcs, g_array_new(FALSE, FALSE, sizeof(OrrWordArc)));
    return orr_word_machine_add_state(self->source, name);
}

static void add_arc(Maker *self, guint from, OrrWordArc arc)
{
    g_array_append_val(self->arcs->pdata[from], arc);
    self->n_arcs++;
}

static guint intern_input(Maker *self, const char *text)
{
    if (!orr_label_is_lambda(text))
        return orr_symbols_intern(self->machine->symbols, ORR_SYMBOL_INPUT, text);
    self->has_lambda = TRUE;
    if (self->lambda == NO_SYMBOL && !removes_lambda(self))
        self->lambda = orr_symbols_add(self->machine->symbols, ORR_SYMBOL_INPUT, "lambda");
    return removes_lambda(self) ? ORR_LAMBDA : self->lambda;
}

/* A word that is spelt passes through a new state after each letter but its last. */
static void add_item(Maker *self, const Transition *transition, const char *item)
{
    guint from = transition->from;
    while (self->spells && *item && !is_letter(item) && self->n_arcs <= ORR_MAX_WORD_ARCS) {
        g_autofree char *letter = g_utf8_substring(item, 0, 1);
        g_autofree char *name = g_strdup_printf("via%u", self->arcs->len - self->n_given + 1);
        guint next = add_state(self, name);
        add_arc(self, from, (OrrWordArc){next, intern_input(self, letter)});
        from = next;
        item += strlen(letter);
    }
    add_arc(self, from, (OrrWordArc){transition->to, intern_input(self, item), transition->output});
}

static gboolean add_arcs(Maker *self)
{
    for (guint i = 0; i < self->source->states->len; i++)
        g_ptr_array_add(self->arcs, g_array_new(FALSE, FALSE, sizeof(OrrWordArc)));
    for (guint i = 0; i < self->source->transitions->len; i++) {
        const Transition *transition = get_transition(self, i);
        char **items = g_hash_table_lookup(self->items, transition->label);
        if (!items)
            add_arc(self, transition->from,
                    (OrrWordArc){transition->to, ORR_ANY_SYMBOL, transition->output});
        for (; items && *items; items++)
            add_item(self, transition, *items);
    }
    for (guint i = 0; i < self->source->alphabet->len; i++)
        orr_symbols_intern(self->machine->symbols, ORR_SYMBOL_INPUT,
                           self->source->alphabet->pdata[i]);
    return self->n_arcs <= ORR_MAX_WORD_ARCS;
}

/* Rows */

/* firsts is scratch: a table from a symbol to the first arc that reads it. */
static void add_rows(Maker *self, guint from, guint n_inputs, GHashTable *firsts)
{
    const GArray *arcs = self->arcs->pdata[from];
    const OrrWordState *given = orr_word_machine_get_state(self->source, from);
    OrrMachineState *state = orr_machine_get_state(self->machine, from);

    state->emits = keep_signals(self, given->output, given->accepting);
    state->deterministic = TRUE;
    g_hash_table_remove_all(firsts);
    for (guint i = 0; i < arcs->len; i++) {
        OrrWordArc *arc = &g_array_index(arcs, OrrWordArc, i);
        const OrrWordArc *first = g_hash_table_lookup(firsts, GUINT_TO_POINTER(arc->symbol));
        gboolean any = arc->symbol == ORR_ANY_SYMBOL;
        if (!first)
            g_hash_table_insert(firsts, GUINT_TO_POINTER(arc->symbol), arc);
        else if (first->to != arc->to || first->output != arc->output)
            state->deterministic = FALSE;
        state->complete |= any || g_hash_table_size(firsts) == n_inputs;
        orr_machine_add_row(self->machine, from, arc->to,
                            any ? "1" : orr_symbols_get_name(self->machine->symbols, arc->symbol),
                            keep_signals(self, arc->output, FALSE));
    }
    self->has_choice |= !state->deterministic;
}

/* An acceptor that has no transition for a symbol has lost the word for good. */
static void add_rejection(Maker *self)
{
    for (guint i = 0; i < self->machine->states->len; i++) {
        const OrrMachineState *state = orr_machine_get_state(self->machine, i);
        const char *guard = state->rows ? "else" : "1";
        if (state->complete || state->omitted)
            continue;
        if (self->reject == ORR_ANY_STATE)
            self->reject = add_state(self, "reject");
        orr_machine_add_row(self->machine, i, self->reject, guard, "");
        orr_machine_get_state(self->machine, i)->complete = TRUE;
    }
}

/* Notes */

static void report_labels(const Maker *self, GPtrArray *problems)
{
    if (self->list_example)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A list or a range, such as “%s”, stands for each of its symbols."),
                         self->list_example);
    if (self->word_example && self->source->spells)
        orr_problems_add(
            problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
            self->spells
                ? _("A label such as “%s” is read letter by letter, through added states.")
                : _("A label such as “%s” was taken as one symbol, though JFLAP reads it letter by "
                    "letter."),
            self->word_example);
    if (self->output_example)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("An output such as “%s” is emitted as several signals at once."),
                         self->output_example);
    if (self->lambda != NO_SYMBOL)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A lambda arc takes a step of its own, when the input “%s” is on."),
                         orr_symbols_get_name(self->machine->symbols, self->lambda));
}

static void report_acceptance(const Maker *self, GPtrArray *problems)
{
    orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("Accepting states emit “%s”."),
                     orr_symbols_get_name(self->machine->symbols, self->accept));
    if (self->has_lambda && removes_lambda(self))
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Lambda arcs were removed. Each state has the arcs and the acceptance "
                           "of those that they led to, and a state that only they entered is left "
                           "out. The language is the same."));
    if (self->has_choice)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("The automaton is nondeterministic: a word is accepted if some run "
                           "that reads it ends in an accepting state."));
    if (self->reject != ORR_ANY_STATE)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A rejecting state was added. Every missing transition leads to it."));
}

static gboolean make(Maker *self, GPtrArray *problems)
{
    add_outputs(self);
    if (!read_labels(self))
        return FALSE;
    self->spells = self->source->spells && is_acceptor(self) && are_words_spelt(self);
    if (!add_arcs(self) ||
        (self->has_lambda && removes_lambda(self) && !orr_lambda_remove(self->source, self->arcs)))
        return FALSE;
    orr_symbols_settle(self->machine->symbols, problems);

    g_autoptr(GPtrArray) inputs = orr_symbols_dup_inputs(self->machine->symbols);
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < self->arcs->len; i++)
        add_rows(self, i, inputs->len, firsts);
    if (inputs->len > 0)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Each symbol is an input of the group “%s”, so exactly one is read in "
                           "each step."),
                         GROUP);
    report_labels(self, problems);
    if (is_acceptor(self)) {
        add_rejection(self);
        report_acceptance(self, problems);
    }
    return TRUE;
}

OrrDocument *orr_word_machine_dup_document(OrrWordMachine *self, const char *file_name,
                                           GPtrArray *problems)
{
    g_autoptr(GHashTable) items =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_strfreev);
    g_autoptr(GHashTable) outputs =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) letters = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) arcs = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Maker maker = {self,
                   self->machine,
                   items,
                   outputs,
                   letters,
                   arcs,
                   .n_given = self->states->len,
                   .accept = NO_SYMBOL,
                   .lambda = NO_SYMBOL,
                   .reject = ORR_ANY_STATE};

    if (make(&maker, problems))
        return orr_machine_dup_document(self->machine, file_name, problems);
    orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                     _("With its lists, ranges and lambda arcs written out, this machine would "
                       "have more transitions than the limit of %u."),
                     ORR_MAX_WORD_ARCS);
    return NULL;
}
