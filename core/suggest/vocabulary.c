#include "core/suggest/vocabulary.h"

#include "core/suggest/rewrites.h"

/* What it costs to use each kind of thing. */
enum {
    COST_OWN = 0,
    COST_EXCHANGED = 1, /* a signal of another automaton, a definition or a variable */
    COST_COMPARISON = 2,
    COST_LOOK = 3, /* at another's state */
    COST_INPUT = 4,
    COST_TIMER = 5,
    COST_UNLIKELY = 10,
    COST_EMITTED = 5, /* to emit in one more state what is emitted already */
};

/* An automaton that is no family may name each of so many copies. */
#define MAX_NAMED_COPIES 4

typedef struct {
    const OrrScope *scope;
    const OrrDocument *document;
    const OrrAutomaton *automaton;
    OrrVocabulary *vocabulary;
} Collector;

static void clear_term(gpointer data)
{
    g_free(((OrrTerm *)data)->text);
}

GArray *orr_terms_new(void)
{
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(OrrTerm));
    g_array_set_clear_func(terms, clear_term);
    return terms;
}

void orr_terms_add(GArray *terms, char *text, guint cost)
{
    for (guint i = 0; i < terms->len; i++) {
        OrrTerm *known = &g_array_index(terms, OrrTerm, i);
        if (g_str_equal(known->text, text)) {
            known->cost = MIN(known->cost, cost);
            g_free(text);
            return;
        }
    }
    OrrTerm term = {text, cost};
    g_array_append_val(terms, term);
}

/* Takes the text, and adds its negation too. */
static void add_condition(Collector *self, char *text, guint cost)
{
    g_autofree char *taken = text;
    g_autoptr(OrrFormula) atom = orr_rewrite_parse(taken);

    if (!atom)
        return;
    orr_terms_add(self->vocabulary->conditions, orr_formula_print(atom, ORR_PRINT_GUARD), cost);
    orr_terms_add(self->vocabulary->conditions, orr_rewrite_negate(atom), cost);
}

/* Gives the values of a family's index, from the first copy to the last; FALSE for no family. */
static gboolean find_range(const OrrScope *scope, const OrrAutomaton *family, gint64 *range)
{
    guint n_copies = 0;

    for (guint a = 0; family && a < orr_scope_get_n_automata(scope); a++)
        if (orr_scope_get_drawn_automaton(scope, a)->id == family->id &&
            orr_scope_get_index(scope, a, &range[1]) && n_copies++ == 0)
            range[0] = range[1];
    return n_copies > 0;
}

/* Gives the sums by which a copy names itself and its neighbours in a ring. */
static GPtrArray *dup_own_indices(const Collector *self)
{
    GPtrArray *indices = g_ptr_array_new_with_free_func(g_free);
    const char *i = self->automaton->index, *to = self->automaton->to;
    gint64 range[2];

    if (!find_range(self->scope, self->automaton, range))
        return indices;
    g_ptr_array_add(indices, g_strdup(i));
    if (range[1] - range[0] == 1 && orr_number_parse(to, &range[1])) {
        g_ptr_array_add(indices,
                        g_strdup_printf("%" G_GINT64_FORMAT " - %s", range[0] + range[1], i));
    } else if (range[0] == 0) {
        g_autofree char *count = orr_rewrite_shift(to, 1);
        g_autofree char *divisor =
            strpbrk(count, "+-*/%") ? g_strdup_printf("(%s)", count) : g_strdup(count);
        for (const char *sign = "+-"; *sign; sign++)
            g_ptr_array_add(indices, g_strdup_printf("(%s %c 1) %% %s", i, *sign, divisor));
    } else if (range[0] == 1 && !strchr(to, ' ')) {
        g_ptr_array_add(indices, g_strdup_printf("%s %% %s + 1", i, to));
        g_ptr_array_add(indices, g_strdup_printf("(%s - 2) %% %s + 1", i, to));
    }
    return indices;
}

static char *dup_free_index(const Collector *self)
{
    char *name = g_strdup("k");

    for (guint n = 2; g_strcmp0(name, self->automaton->index) == 0 ||
                      orr_scope_is_name_taken(self->scope, ORR_NOT_FOUND, name);
         n++) {
        g_free(name);
        name = g_strdup_printf("k%u", n);
    }
    return name;
}

/* Adds the ways to say stem[...]tail, which each copy of the owner has one of. */
static void add_indexed(Collector *self, const OrrAutomaton *owner, const char *stem,
                        const char *tail, guint cost)
{
    g_autoptr(GPtrArray) indices = dup_own_indices(self);
    g_autofree char *k = dup_free_index(self);
    gint64 range[2];

    for (guint i = 0; i < indices->len; i++)
        add_condition(self, g_strdup_printf("%s[%s]%s", stem, (char *)indices->pdata[i], tail),
                      cost);
    if (!find_range(self->scope, owner, range))
        return;
    for (gint64 i = range[0];
         indices->len == 0 && range[1] - range[0] < MAX_NAMED_COPIES && i <= range[1]; i++)
        add_condition(self, g_strdup_printf("%s[%" G_GINT64_FORMAT "]%s", stem, i, tail), cost + 2);

    g_autofree char *others =
        owner == self->automaton ? g_strdup_printf("%s != %s * ", k, owner->index) : g_strdup("");
    add_condition(self,
                  g_strdup_printf("exists %s in %s..%s; %s%s[%s]%s", k, owner->from, owner->to,
                                  others, stem, k, tail),
                  cost + 2);
}

/* A signal, input or definition as it is spelled in its owner, which may be NULL. */
static void add_named(Collector *self, const OrrAutomaton *owner, const char *name, guint cost)
{
    const char *bracket = strchr(name, '[');

    if (!bracket || !owner || !owner->index) {
        add_condition(self, g_strdup(name), cost);
        return;
    }
    g_autofree char *stem = g_strndup(name, bracket - name);
    add_indexed(self, owner, stem, "", cost);
}

/* A signal that is read and has no source is most likely one that somebody forgot to emit. */
static gboolean lacks_source(const OrrScope *scope, const char *stem)
{
    for (guint i = 0; i < orr_scope_get_n_signals(scope); i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        if (g_str_equal(signal->name, stem))
            return !signal->declared && !signal->emitted;
    }
    return FALSE;
}

static void add_atoms(Collector *self, const OrrFormula *node, gboolean own)
{
    if (node->op == ORR_OP_SIGNAL && !node->name_index && (!own || self->automaton->index) &&
        lacks_source(self->scope, node->name))
        orr_terms_add(self->vocabulary->signals, g_strdup(node->name), COST_EXCHANGED);
    if (orr_formula_is(node, ORR_KIND_CONNECTIVE)) {
        for (guint i = 0; i < node->n_operands; i++)
            add_atoms(self, node->operands[i], own);
    } else if (own && node->op != ORR_OP_TRUE && node->op != ORR_OP_FALSE &&
               node->op != ORR_OP_ELSE) {
        add_condition(self, orr_formula_print(node, ORR_PRINT_GUARD),
                      node->op == ORR_OP_AFTER ? COST_LOOK : COST_EXCHANGED);
    }
}

static void add_variable(Collector *self, const OrrAutomaton *owner, const OrrVariable *variable)
{
    gboolean assignable = !owner || owner == self->automaton;
    g_autoptr(GString) name = g_string_new(NULL);

    if (!assignable && owner->index)
        return;
    if (!assignable) {
        orr_name_append(name, owner->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_GUARD);
        g_string_append_c(name, '.');
    }
    const char *n = g_string_append(name, variable->name)->str;
    gboolean flag = g_str_equal(variable->from, "0") && g_str_equal(variable->to, "1");
    guint cost = assignable ? COST_COMPARISON : COST_LOOK;
    if (flag) {
        add_condition(self, g_strdup(n), cost - 1);
    } else {
        add_condition(self, g_strdup_printf("%s > [%s]", n, variable->from), cost);
        add_condition(self, g_strdup_printf("%s < [%s]", n, variable->to), cost);
    }
    /* One with the range of the family's index most likely names a copy. */
    gboolean names_copy = self->automaton->index && g_str_equal(variable->to, self->automaton->to);
    if (self->automaton->index)
        add_condition(self, g_strdup_printf("%s = %s", n, self->automaton->index),
                      names_copy ? cost - 1 : COST_UNLIKELY);
    if (!assignable)
        return;

    GArray *assignments = self->vocabulary->assignments;
    g_autoptr(GPtrArray) indices = dup_own_indices(self);
    orr_terms_add(assignments, g_strdup_printf("%s := %s", n, variable->from), COST_OWN);
    orr_terms_add(assignments, g_strdup_printf("%s := %s", n, variable->to), !flag);
    for (const char *sign = "+-"; !flag && *sign; sign++)
        orr_terms_add(assignments, g_strdup_printf("%s := %s %c 1", n, n, *sign), COST_OWN);
    for (guint i = 0; names_copy && i < indices->len; i++)
        orr_terms_add(assignments, g_strdup_printf("%s := %s", n, (char *)indices->pdata[i]), 1);
}

static void add_declarations(Collector *self, const OrrAutomaton *owner)
{
    const GPtrArray *inputs = orr_document_get_elements(self->document, owner, ORR_ELEMENT_INPUT);
    const GPtrArray *definitions =
        orr_document_get_elements(self->document, owner, ORR_ELEMENT_DEFINITION);
    const GPtrArray *variables =
        orr_document_get_elements(self->document, owner, ORR_ELEMENT_VARIABLE);

    for (guint i = 0; i < inputs->len; i++)
        add_named(self, owner, ((const OrrInput *)inputs->pdata[i])->name,
                  owner == self->automaton ? COST_COMPARISON : COST_INPUT);
    for (guint i = 0; i < definitions->len; i++)
        add_named(self, owner, ((const OrrDefinition *)definitions->pdata[i])->name,
                  COST_EXCHANGED);
    for (guint i = 0; i < variables->len; i++)
        add_variable(self, owner, variables->pdata[i]);
}

static void add_state(Collector *self, const OrrAutomaton *owner, const OrrState *state)
{
    gboolean own = owner == self->automaton;

    for (char **signal = state->emits; *signal; signal++) {
        if (!own || owner->index)
            add_named(self, owner, *signal, COST_EXCHANGED);
        if (own)
            orr_terms_add(self->vocabulary->signals, g_strdup(*signal), COST_EMITTED);
    }
    if (own && !owner->index)
        return;

    g_autoptr(GString) name = g_string_new(NULL);
    g_autoptr(GString) tail = g_string_new(".");
    orr_name_append(name, owner->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_GUARD);
    orr_name_append(tail, state->name, ORR_TOKEN_LOCAL, ORR_SYNTAX_GUARD);
    if (owner->index)
        add_indexed(self, owner, name->str, tail->str, COST_LOOK);
    else
        add_condition(self, g_strconcat(name->str, tail->str, NULL), COST_LOOK);
}

static void add_automaton(Collector *self, const OrrAutomaton *owner)
{
    for (guint i = 0; i < owner->arcs->len; i++) {
        g_autoptr(OrrFormula) guard =
            orr_rewrite_parse(((const OrrArc *)owner->arcs->pdata[i])->guard);
        if (guard)
            add_atoms(self, guard, owner == self->automaton);
    }
    for (guint i = 0; i < owner->states->len; i++)
        add_state(self, owner, owner->states->pdata[i]);
    add_declarations(self, owner);
}

OrrVocabulary *orr_vocabulary_new(const OrrScope *scope, const OrrAutomaton *automaton)
{
    const OrrDocument *document = orr_scope_get_drawn(scope);
    OrrVocabulary *self = g_new(OrrVocabulary, 1);
    Collector collector = {scope, document, automaton, self};

    *self = (OrrVocabulary){orr_terms_new(), orr_terms_new(), orr_terms_new()};
    for (guint i = 0; i < document->automata->len; i++)
        add_automaton(&collector, document->automata->pdata[i]);
    add_declarations(&collector, NULL);
    for (guint steps = 2; steps <= 3; steps++)
        orr_terms_add(self->conditions, g_strdup_printf("after(%u)", steps),
                      COST_TIMER + steps - 2);
    for (guint i = 0; i < document->constants->len; i++) {
        const OrrConstant *constant = document->constants->pdata[i];
        orr_terms_add(self->conditions, g_strdup_printf("after(%s)", constant->name), COST_TIMER);
    }
    return self;
}

void orr_vocabulary_free(OrrVocabulary *self)
{
    g_array_unref(self->conditions);
    g_array_unref(self->signals);
    g_array_unref(self->assignments);
    g_free(self);
}
