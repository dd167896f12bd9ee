#include "core/explain/patterns.h"

#include "core/logic/names.h"

#include <glib/gi18n.h>

/* In a form, P and Q stand for two events, M and N for states of two automata, I for the initial
 * state and T for having halted. */
static const struct {
    const char *title;
    const char *meaning;
    const char *form;
} forms[] = {
    {N_("Never"), N_("Something never happens"), "AG !P"},
    {N_("Always"), N_("Something is so at all times"), "AG P"},
    {N_("Can happen"), N_("Something is possible"), "EF P"},
    {N_("Response"), N_("Whenever one thing happens, another follows"), "AG (P => AF Q)"},
    {N_("Precedence"), N_("One thing does not happen before another has"), "A(!Q Uw P)"},
    {N_("Mutual exclusion"), N_("Two things never happen at once"), "AG !(M * N)"},
    {N_("Can restart"), N_("The initial state can always be reached again"), "AG EF in I"},
    {N_("No deadlock"), N_("The system never halts"), "AG !T"},
};

#define SLOTS "PQMN"
#define FILLERS SLOTS "IT"

static const OrrAutomaton *get_automaton(const OrrScope *scope, guint automaton)
{
    return orr_scope_get_document(scope)->automata->pdata[automaton];
}

static char *dup_local_atom(const OrrAutomaton *automaton, const OrrState *state)
{
    GString *out = g_string_new("in ");
    orr_name_append(out, automaton->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
    g_string_append_c(out, '.');
    orr_name_append(out, state->name, ORR_TOKEN_LOCAL, ORR_SYNTAX_FORMULA);
    return g_string_free(out, FALSE);
}

/* Appends the last state of each automaton, then the last but one: those drawn last tend to be the
 * ones that the others lead up to. */
static void add_local_atoms(GPtrArray *atoms, const OrrScope *scope)
{
    for (guint back = 1; back <= 2; back++) {
        for (guint i = 0; i < orr_scope_get_n_automata(scope) && atoms->len < 2; i++) {
            const OrrAutomaton *automaton = get_automaton(scope, i);
            const GPtrArray *states = automaton->states;
            if (states->len >= back)
                g_ptr_array_add(atoms,
                                dup_local_atom(automaton, states->pdata[states->len - back]));
        }
    }
    while (atoms->len < 2)
        g_ptr_array_add(atoms, g_strdup("1"));
}

static void add_signal_atoms(GPtrArray *atoms, const OrrScope *scope)
{
    for (guint i = 0; i < orr_scope_get_n_signals(scope) && atoms->len < 2; i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        if (!signal->emitted)
            continue;
        GString *out = g_string_new(NULL);
        orr_name_append(out, signal->name, ORR_TOKEN_SIGNAL, ORR_SYNTAX_FORMULA);
        g_ptr_array_add(atoms, g_string_free(out, FALSE));
    }
}

/* The system's own names win over "init" and "terminal", which then need other words. */
static char *dup_initial(const OrrScope *scope)
{
    g_autoptr(GArray) names = orr_names_new(scope, NULL, "init", ORR_SYNTAX_SET);
    if (g_array_index(names, OrrName, 0).role == ORR_ROLE_INIT)
        return g_strdup("init");
    g_autofree guint *locals = g_new0(guint, orr_scope_get_n_automata(scope) + 1);
    for (guint i = 0; i < orr_scope_get_n_automata(scope); i++) {
        const OrrAutomaton *automaton = get_automaton(scope, i);
        if (automaton->states->len == 0)
            return g_strdup("init");
        for (guint j = 0; j < automaton->states->len; j++)
            if (((const OrrState *)automaton->states->pdata[j])->id == automaton->initial)
                locals[i] = j;
    }
    return orr_scope_dup_tuple(scope, locals);
}

static char *dup_halted(const OrrScope *scope)
{
    if (orr_scope_find_signal(scope, "terminal") == ORR_NOT_FOUND)
        return g_strdup("terminal");
    return g_strdup("(exists s in {| 1 |}; in s * AG in s)");
}

static void free_pattern(gpointer data)
{
    OrrPattern *self = data;
    g_free(self->formula);
    g_free(self);
}

static void fill(OrrPattern *self, const char *form, const GPtrArray *fillers)
{
    GString *out = g_string_new(NULL);
    for (; *form; form++) {
        const char *letter = strchr(FILLERS, *form);
        if (!letter) {
            g_string_append_c(out, *form);
            continue;
        }
        guint start = out->len;
        g_string_append(out, fillers->pdata[strlen(FILLERS) - strlen(letter)]);
        if (strchr(SLOTS, *form))
            self->slots[self->n_slots++] = (OrrSpan){start, out->len};
    }
    self->formula = g_string_free(out, FALSE);
}

GPtrArray *orr_patterns_new(const OrrScope *scope)
{
    g_autoptr(GPtrArray) fillers = g_ptr_array_new_with_free_func(g_free);
    add_signal_atoms(fillers, scope);
    add_local_atoms(fillers, scope);
    GPtrArray *locals = g_ptr_array_new();
    add_local_atoms(locals, scope);
    g_ptr_array_extend_and_steal(fillers, locals);
    g_ptr_array_add(fillers, dup_initial(scope));
    g_ptr_array_add(fillers, dup_halted(scope));

    GPtrArray *patterns = g_ptr_array_new_with_free_func(free_pattern);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        OrrPattern *pattern = g_new0(OrrPattern, 1);
        pattern->title = _(forms[i].title);
        pattern->meaning = _(forms[i].meaning);
        fill(pattern, forms[i].form, fillers);
        g_ptr_array_add(patterns, pattern);
    }
    return patterns;
}
