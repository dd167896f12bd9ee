/* The signals of a document, and their groups. */
#include "core/logic/scope-private.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

static guint ensure_signal(OrrScope *self, const char *name)
{
    guint number = orr_numbering_find(self->signal_numbers, name);

    if (number == ORR_NOT_FOUND) {
        OrrSignal signal = {g_strdup(name), .group = ORR_NOT_FOUND, .turn_of = ORR_NOT_FOUND};
        number = self->signals->len;
        g_array_append_val(self->signals, signal);
        orr_numbering_add(self->signal_numbers, signal.name, number);
    }
    return number;
}

static OrrSignal *edit_signal(OrrScope *self, guint signal)
{
    return &g_array_index(self->signals, OrrSignal, signal);
}

static guint add_group(OrrScope *self, const char *name)
{
    OrrGroup group = {g_strdup(name), g_array_new(FALSE, FALSE, sizeof(guint))};
    g_array_append_val(self->groups, group);
    return self->groups->len - 1;
}

/* Returns FALSE if the input is in another group already. */
static gboolean declare_input(OrrScope *self, guint number, guint group)
{
    OrrSignal *signal = edit_signal(self, number);

    signal->declared = signal->input = TRUE;
    if (group != ORR_NOT_FOUND && signal->group == ORR_NOT_FOUND) {
        signal->group = group;
        g_array_append_val(orr_scope_get_group(self, group)->signals, number);
    }
    return group == ORR_NOT_FOUND || signal->group == group;
}

static void add_inputs(OrrScope *self, const GPtrArray *inputs, const GPtrArray *drawn,
                       GHashTable *groups)
{
    for (guint i = 0; i < inputs->len; i++) {
        const OrrInput *input = inputs->pdata[i];
        gboolean grouped = input->group && *input->group;
        if (grouped && !g_hash_table_contains(groups, input->group))
            orr_numbering_add(groups, input->group, add_group(self, input->group));
        if (!declare_input(self, ensure_signal(self, input->name),
                           grouped ? orr_numbering_find(groups, input->group) : ORR_NOT_FOUND))
            orr_scope_report(self, drawn->pdata[i], ORR_PROBLEM_NAME,
                             _("The input “%s” cannot be in two groups."), input->name);
    }
}

static void add_emitted(OrrScope *self, const OrrAutomaton *automaton)
{
    for (guint i = 0; i < automaton->states->len; i++)
        for (char **name = ((const OrrState *)automaton->states->pdata[i])->emits; *name; name++)
            edit_signal(self, ensure_signal(self, *name))->emitted = TRUE;
}

static gboolean is_free_name(const OrrScope *self, const char *name)
{
    return !g_hash_table_contains(self->signal_numbers, name) && orr_text_is_signal_name(name) &&
           !g_hash_table_contains(self->private_names, name) &&
           !orr_scope_is_name_taken(self, ORR_NOT_FOUND, name);
}

/* The definitions that guards read, directly or not. */
typedef struct {
    GHashTable *unread; /* from a name without its index to an array of texts */
    GPtrArray *pending; /* of texts */
} Reading;

static void offer_definitions(Reading *self, const GPtrArray *definitions)
{
    for (guint i = 0; i < definitions->len; i++) {
        const OrrDefinition *definition = definitions->pdata[i];
        g_autofree char *stem = g_strndup(definition->name, strcspn(definition->name, "["));
        if (!g_hash_table_contains(self->unread, stem))
            g_hash_table_insert(self->unread, g_strdup(stem), g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(self->unread, stem), definition->text);
    }
}

/* A name without an index that stands for nothing else is an undeclared input. */
static void add_read(OrrScope *self, const char *guard, OrrSyntax syntax, Reading *reading)
{
    g_autoptr(GPtrArray) indices = g_ptr_array_new_with_free_func(g_free);
    OrrLexer lexer;
    guint n_opening = 0;

    orr_lexer_init(&lexer, guard, syntax);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        /* Such a guard will be refused, and the refusal should not wait for the rest of it. */
        n_opening = token.kind == ORR_TOKEN_OPEN || token.kind == ORR_TOKEN_NOT ? n_opening + 1 : 0;
        if (n_opening > ORR_MAX_NESTING)
            return;
        if (token.kind == ORR_TOKEN_BINDER && indices->len < ORR_MAX_NESTING)
            g_ptr_array_add(indices, orr_token_dup_name(token, guard));
        if (token.kind != ORR_TOKEN_SIGNAL)
            continue;
        g_autofree char *name = orr_token_dup_name(token, guard);
        GPtrArray *texts = g_hash_table_lookup(reading->unread, name);
        if (texts) {
            g_ptr_array_extend(reading->pending, texts, NULL, NULL);
            g_hash_table_remove(reading->unread, name);
        }
        if (!orr_lexer_is_before_index(&lexer) &&
            (syntax == ORR_SYNTAX_GUARD || !g_str_equal(name, "terminal")) &&
            is_free_name(self, name) &&
            !g_ptr_array_find_with_equal_func(indices, name, g_str_equal, NULL))
            edit_signal(self, ensure_signal(self, name))->input = TRUE;
    }
}

static void add_undeclared(OrrScope *self)
{
    const GPtrArray *automata = self->drawn->automata;
    g_autoptr(GHashTable) unread =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    Reading reading = {unread, pending};

    offer_definitions(&reading, self->drawn->definitions);
    for (guint a = 0; a < automata->len; a++)
        offer_definitions(&reading, ((const OrrAutomaton *)automata->pdata[a])->definitions);
    for (guint a = 0; a < automata->len; a++) {
        const GPtrArray *arcs = ((const OrrAutomaton *)automata->pdata[a])->arcs;
        for (guint i = 0; i < arcs->len; i++)
            add_read(self, ((const OrrArc *)arcs->pdata[i])->guard, ORR_SYNTAX_GUARD, &reading);
    }
    for (guint i = 0; i < pending->len; i++)
        add_read(self, pending->pdata[i], ORR_SYNTAX_FORMULA, &reading);
}

static void add_turns(OrrScope *self)
{
    guint group = ORR_NOT_FOUND;

    for (guint a = 0; a < self->members->len; a++) {
        OrrMember *member = orr_scope_get_member(self, a);
        if (!member->drawn->interleaved)
            continue;
        g_autoptr(GString) name = g_string_new("running(");
        orr_name_append_indexed(name, orr_scope_get_automaton_name(self, a), ORR_TOKEN_AUTOMATON,
                                ORR_SYNTAX_GUARD);
        if (group == ORR_NOT_FOUND)
            group = add_group(self, NULL);
        member->turn = ensure_signal(self, g_string_append_c(name, ')')->str);
        edit_signal(self, member->turn)->turn_of = a;
        declare_input(self, member->turn, group);
    }
}

void orr_scope_declare_signals(OrrScope *self)
{
    const GPtrArray *automata = self->document->automata;
    g_autoptr(GHashTable) groups = orr_numbering_new();

    add_inputs(self, self->document->inputs, self->drawn->inputs, groups);
    for (guint a = 0; a < automata->len; a++)
        add_inputs(self, ((const OrrAutomaton *)automata->pdata[a])->inputs,
                   orr_scope_get_drawn_automaton(self, a)->inputs, groups);
    for (guint a = 0; a < automata->len; a++)
        add_emitted(self, automata->pdata[a]);
    add_undeclared(self);
    add_turns(self);
}
