#include "tests/support/random-text.h"

static guint below(const RandomText *self, guint n)
{
    return random_below(self->rand, n);
}

static gconstpointer pick(const RandomText *self, const GPtrArray *elements)
{
    return elements->len > 0 ? elements->pdata[below(self, elements->len)] : NULL;
}

static void add(RandomText *self, const char *text)
{
    g_string_append(self->text, text);
}

static void add_constant_sum(RandomText *self, guint depth)
{
    RandomText constant = *self;

    constant.reach = RANDOM_OF_CONSTANTS;
    random_text_add_sum(&constant, depth);
}

/* Every family has the N copies from LOW on. */
static void add_index(RandomText *self)
{
    if (self->within && self->within->index && below(self, 2)) {
        add(self, "[i]");
    } else if (below(self, 3) == 0) {
        add(self, "[LOW]");
    } else {
        add(self, "[LOW + (");
        add_constant_sum(self, 1);
        add(self, ") % N]");
    }
}

static void add_automaton(RandomText *self, const OrrAutomaton *automaton)
{
    add(self, automaton->name);
    if (automaton->index)
        add_index(self);
}

/* Writes a declared name, with any index that it has replaced. */
static void add_declared(RandomText *self, const char *name)
{
    g_string_append_len(self->text, name, (gssize)strcspn(name, "["));
    if (strchr(name, '['))
        add_index(self);
}

/* Returns FALSE, having written nothing, if the one that it tries is not there or is not wanted. */
static gboolean add_variable(RandomText *self, gboolean flags_only)
{
    const OrrAutomaton *owner =
        self->within && below(self, 2) ? self->within : pick(self, self->document->automata);
    g_assert(owner);
    gboolean shared = owner->variables->len == 0 || below(self, 3) == 0;
    const OrrVariable *variable = pick(self, shared ? self->document->variables : owner->variables);

    if (!variable ||
        (flags_only && !(g_str_equal(variable->from, "0") && g_str_equal(variable->to, "1"))))
        return FALSE;
    if (!shared && (owner != self->within || below(self, 4) == 0)) {
        add_automaton(self, owner);
        add(self, ".");
    }
    add(self, variable->name);
    return TRUE;
}

static void add_factor(RandomText *self)
{
    static const char *const constants[] = {"0", "1", "1", "2", "3", "5", "N", "LOW"};

    if (below(self, 8) == 0)
        add(self, "-");
    if (self->reach > RANDOM_OF_CONSTANTS && below(self, 3) > 0 && add_variable(self, FALSE))
        return;
    if (self->n_indices > 0 && below(self, 2))
        g_string_append_printf(self->text, "k%u", below(self, self->n_indices));
    else if (self->within && self->within->index && below(self, 3) == 0)
        add(self, "i");
    else
        add(self, RANDOM_PICK(self->rand, constants));
}

static void add_division(RandomText *self)
{
    static const char *const divisions[] = {" / 2", " / 3", " / N", " % 2",
                                            " % 3", " % 4", " % N", " / 1"};
    add(self, RANDOM_PICK(self->rand, divisions));
}

void random_text_add_sum(RandomText *self, guint depth)
{
    static const char *const signs[] = {" + ", " + ", " - ", " * "};
    gboolean bracketed = depth > 0 && below(self, 3) == 0;

    if (depth == 0 || below(self, 4) == 0) {
        add_factor(self);
        return;
    }
    add(self, !bracketed ? "" : below(self, 4) == 0 ? "-(" : "(");
    random_text_add_sum(self, depth - 1);
    if (below(self, 3) == 0) {
        add_division(self);
    } else {
        add(self, RANDOM_PICK(self->rand, signs));
        random_text_add_sum(self, depth - 1);
    }
    add(self, bracketed ? ")" : "");
}

static void add_term(RandomText *self)
{
    guint shape = below(self, 8);

    add(self, shape < 2 ? "[" : "");
    random_text_add_sum(self, shape < 2 ? 2 : 0);
    add(self, shape < 2 ? "]" : shape == 2 ? " - " : "");
    if (shape == 2)
        add_factor(self);
    if (shape == 3 || shape == 0)
        add_division(self);
}

static void add_comparison(RandomText *self)
{
    static const char *const signs[] = {" = ",  " != ", " < ", " <= ", " > ",
                                        " >= ", "==",   " ≠ ", "≤",    " ≥ "};
    /* "AX [" would go on with an automaton. */
    gboolean bracketed = g_str_has_suffix(self->text->str, "X ");

    add(self, bracketed ? "(" : "");
    add_term(self);
    add(self, RANDOM_PICK(self->rand, signs));
    add_term(self);
    add(self, bracketed ? ")" : "");
}

static void add_local(RandomText *self, const OrrAutomaton *automaton)
{
    static const char *const joints[] = {".", ".", " = ", " != "};
    const char *local = ((const OrrState *)pick(self, automaton->states))->name;

    if (automaton->index && self->within && self->within->index && below(self, 3) == 0) {
        g_string_append_printf(self->text, "(i > LOW %s %s[i - 1].%s)", below(self, 2) ? "*" : "=>",
                               automaton->name, local);
        return;
    }
    add_automaton(self, automaton);
    /* "A[" opens an until, unless a dot follows. */
    add(self, g_str_equal(automaton->name, "A") && automaton->index
                  ? "."
                  : RANDOM_PICK(self->rand, joints));
    add(self, local);
}

/* Only a definition whose name begins with g reads inputs. */
static gboolean add_definition(RandomText *self, const OrrAutomaton *automaton)
{
    const OrrDefinition *definition =
        pick(self, below(self, 2) ? automaton->definitions : self->document->definitions);

    if (!definition || self->in_definition ||
        (definition->name[0] == 'g' && self->reach < RANDOM_OF_STEP))
        return FALSE;
    add_declared(self, definition->name);
    return TRUE;
}

static gboolean add_picked(RandomText *self, const OrrAutomaton *automaton)
{
    const OrrInput *input =
        pick(self, automaton->inputs->len > 0 && below(self, 2) ? automaton->inputs
                                                                : self->document->inputs);

    if (self->reach < RANDOM_OF_STEP)
        return FALSE;
    if (!input || below(self, automaton->interleaved ? 3 : 12) == 0) {
        add(self, "running(");
        add_automaton(self, automaton);
        add(self, ")");
    } else {
        add_declared(self, input->name);
    }
    return TRUE;
}

static gboolean add_timer(RandomText *self)
{
    if (self->reach < RANDOM_OF_ARC)
        return FALSE;
    add(self, "after(");
    if (below(self, 3) > 0) {
        g_string_append_printf(self->text, "%u)", 1 + below(self, 3));
    } else {
        add(self, "(");
        add_constant_sum(self, 1);
        add(self, ") % 4)");
    }
    return TRUE;
}

/* In brackets, since beside a comparison it would look like arithmetic. */
static gboolean add_flag(RandomText *self)
{
    add(self, "(");
    if (!add_variable(self, TRUE))
        add_comparison(self);
    add(self, ")");
    return TRUE;
}

static gboolean add_atom(RandomText *self)
{
    const OrrAutomaton *automaton = pick(self, self->document->automata);
    g_assert(automaton);
    const OrrState *state = pick(self, automaton->states);
    g_assert(state);

    switch (self->reach == RANDOM_OF_CONSTANTS ? 0 : below(self, 11)) {
    case 0:
    case 1:
        add_comparison(self);
        return TRUE;
    case 2:
        add_local(self, automaton);
        return TRUE;
    case 3:
        return add_definition(self, automaton);
    case 4:
        return add_flag(self);
    case 5:
        return add_timer(self);
    case 6:
        if (state->emits[0])
            add_declared(self, state->emits[below(self, g_strv_length(state->emits))]);
        return state->emits[0] != NULL;
    default:
        return add_picked(self, self->within && below(self, 2) ? self->within : automaton);
    }
}

void random_text_open_quantifier(RandomText *self)
{
    static const char *const ranges[] = {"LOW..LOW + N - 1", "0..1", "-1..N - 2", "2 .. N", "1..0"};
    const char *word = below(self, 2) ? "forall" : "exists";

    g_string_append_printf(self->text, "(%s k%u in ", word, self->n_indices);
    add(self,
        self->n_indices > 0 && below(self, 2) ? "k0 + 1..N" : RANDOM_PICK(self->rand, ranges));
    add(self, "; ");
    self->n_indices++;
}

void random_text_close_quantifier(RandomText *self)
{
    add(self, ")");
    self->n_indices--;
}

void random_text_add_condition(RandomText *self, guint depth)
{
    static const char *const signs[] = {" * ", " * ", " + ", " + ", " => ", " <=> "};
    guint shape = depth == 0 ? 0 : below(self, 8);

    if (shape < 3) {
        while (!add_atom(self))
            continue;
    } else if (shape == 3) {
        random_text_open_quantifier(self);
        random_text_add_condition(self, depth - 1);
        random_text_close_quantifier(self);
    } else {
        add(self, shape == 4 ? "!(" : "(");
        random_text_add_condition(self, depth - 1);
        for (guint n = shape == 4 ? 0 : shape == 5 ? 2 : 1; n > 0; n--) {
            add(self, RANDOM_PICK(self->rand, signs));
            random_text_add_condition(self, depth - 1);
        }
        add(self, ")");
    }
}
