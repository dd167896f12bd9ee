#include "core/explain/patterns.h"

#include "core/logic/names.h"

#include <glib/gi18n.h>

/* In a form, P and Q stand for two events, M and N for states of two automata, I for the initial
 * state and T for having halted; S for an input, or else an event; C for a variable and B for its
 * highest value; and Y and Z for a state of the copies j and k of a family, which run from L to H.
 * A form is left out if the system has nothing for one of its letters. */
static const struct {
    const char *title;
    const char *meaning;
    const char *form;
    gboolean linear;
} forms[] = {
    {N_("Never"), N_("Something never happens"), "AG !P"},
    {N_("Always"), N_("Something is so at all times"), "AG P"},
    {N_("Can happen"), N_("Something is possible"), "EF P"},
    {N_("Response"), N_("Whenever one thing happens, another follows"), "AG (P => AF Q)"},
    {N_("Precedence"), N_("One thing does not happen before another has"), "A(!Q Uw P)"},
    {N_("Mutual exclusion"), N_("Two things never happen at once"), "AG !(M * N)"},
    {N_("Can restart"), N_("The initial state can always be reached again"), "AG EF in I"},
    {N_("No deadlock"), N_("The system never halts"), "AG !T"},
    {N_("Bound"), N_("A variable stays below a number"), "AG C < B"},
    {N_("Every copy"), N_("Each member of a family can get somewhere"), "forall j in L..H; EF Y"},
    {N_("One at a time"), N_("No two members of a family are in a state at once"),
     "forall j in L..H; forall k in j + 1..H; AG !(Y * Z)"},
    {N_("Response on every run"), N_("In LTL: even with bad luck, one thing follows another"),
     "G (S => F Q)", TRUE},
    {N_("Deadline"), N_("In LTL: one thing follows another within so many steps"),
     "G (S => F[<=4] Q)", TRUE},
    {N_("Lasts"), N_("In LTL: after one thing, another stays so for so many steps"),
     "G (S => X G[<=4] Q)", TRUE},
    {N_("Again and again"), N_("In LTL: something never stops happening"), "G F P", TRUE},
    {N_("Settles"), N_("In LTL: from some step on, something stays so"), "F G P", TRUE},
};

#define SLOTS "PQMNSCBYZ"
#define FILLERS "PQMNITSCBLHYZ"

static const OrrAutomaton *get_automaton(const OrrScope *scope, guint automaton)
{
    return orr_scope_get_document(scope)->automata->pdata[automaton];
}

static char *dup_local_atom(const OrrAutomaton *automaton, const OrrState *state)
{
    GString *out = g_string_new("in ");
    orr_name_append_indexed(out, automaton->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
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

/* It is quoted for LTL, which has the more keywords. */
static char *dup_signal(const OrrSignal *signal)
{
    GString *out = g_string_new(NULL);
    orr_name_append_indexed(out, signal->name, ORR_TOKEN_SIGNAL, ORR_SYNTAX_LTL);
    return g_string_free(out, FALSE);
}

static void add_signal_atoms(GPtrArray *atoms, const OrrScope *scope)
{
    for (guint i = 0; i < orr_scope_get_n_signals(scope) && atoms->len < 2; i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        if (!signal->emitted)
            continue;
        g_ptr_array_add(atoms, dup_signal(signal));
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

static char *dup_stimulus(const OrrScope *scope, const char *otherwise)
{
    for (guint i = 0; i < orr_scope_get_n_signals(scope); i++) {
        const OrrSignal *signal = orr_scope_get_signal(scope, i);
        if (signal->input && signal->turn_of == ORR_NOT_FOUND)
            return dup_signal(signal);
    }
    return g_strdup(otherwise);
}

static void add_variable(GPtrArray *fillers, const OrrScope *scope)
{
    guint length = fillers->len + 2;

    for (guint slot = orr_scope_get_n_automata(scope);
         slot < orr_scope_get_n_slots(scope) && fillers->len < length; slot++) {
        const OrrNumber *number = orr_scope_get_number(scope, slot);
        if (!number->variable || orr_number_is_flag(number))
            continue;
        GString *out = g_string_new(NULL);
        if (number->automaton != ORR_NOT_FOUND) {
            orr_name_append_indexed(out, orr_scope_get_automaton_name(scope, number->automaton),
                                    ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
            g_string_append_c(out, '.');
        }
        g_ptr_array_add(fillers,
                        g_string_free(g_string_append(out, number->variable->name), FALSE));
        g_ptr_array_add(fillers, g_strdup_printf("%" G_GINT64_FORMAT, number->to));
    }
    g_ptr_array_set_size(fillers, (int)length);
}

static char *dup_copy_atom(const OrrAutomaton *family, const char *index)
{
    const OrrState *last = family->states->pdata[family->states->len - 1];
    GString *out = g_string_new(NULL);
    orr_name_append(out, family->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
    g_string_append_printf(out, "[%s].", index);
    orr_name_append(out, last->name, ORR_TOKEN_LOCAL, ORR_SYNTAX_FORMULA);
    return g_string_free(out, FALSE);
}

static void add_family(GPtrArray *fillers, const OrrScope *scope)
{
    const GPtrArray *automata = orr_scope_get_drawn(scope)->automata;
    guint length = fillers->len + 4;
    gboolean indices_free = !orr_scope_is_name_taken(scope, ORR_NOT_FOUND, "j") &&
                            !orr_scope_is_name_taken(scope, ORR_NOT_FOUND, "k");

    for (guint i = 0; indices_free && i < automata->len && fillers->len < length; i++) {
        const OrrAutomaton *family = automata->pdata[i];
        if (!family->index || !family->from || !family->to || family->states->len == 0)
            continue;
        g_ptr_array_add(fillers, g_strdup(family->from));
        g_ptr_array_add(fillers, g_strdup(family->to));
        g_ptr_array_add(fillers, dup_copy_atom(family, "j"));
        g_ptr_array_add(fillers, dup_copy_atom(family, "k"));
    }
    g_ptr_array_set_size(fillers, (int)length);
}

static void free_pattern(gpointer data)
{
    OrrPattern *self = data;
    g_free(self->formula);
    g_free(self);
}

/* Returns FALSE if a filler is missing. */
static gboolean fill(OrrPattern *self, const char *form, const GPtrArray *fillers)
{
    GString *out = g_string_new(NULL);
    for (; *form; form++) {
        const char *letter = strchr(FILLERS, *form);
        if (!letter) {
            g_string_append_c(out, *form);
            continue;
        }
        guint start = out->len;
        const char *filler = fillers->pdata[strlen(FILLERS) - strlen(letter)];
        if (!filler)
            break;
        g_string_append(out, filler);
        if (strchr(SLOTS, *form))
            self->slots[self->n_slots++] = (OrrSpan){start, out->len};
    }
    self->formula = g_string_free(out, FALSE);
    return !*form;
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
    g_ptr_array_add(fillers, dup_stimulus(scope, fillers->pdata[0]));
    add_variable(fillers, scope);
    add_family(fillers, scope);

    GPtrArray *patterns = g_ptr_array_new_with_free_func(free_pattern);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        OrrPattern *pattern = g_new0(OrrPattern, 1);
        pattern->title = _(forms[i].title);
        pattern->meaning = _(forms[i].meaning);
        pattern->linear = forms[i].linear;
        if (fill(pattern, forms[i].form, fillers))
            g_ptr_array_add(patterns, pattern);
        else
            free_pattern(pattern);
    }
    return patterns;
}
