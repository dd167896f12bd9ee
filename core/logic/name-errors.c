#include "core/logic/name-errors.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

#define MAX_LISTED_COPIES 12

typedef struct {
    const OrrName *name;
    const OrrScope *scope;
    const GPtrArray *variables;
    GPtrArray *candidates; /* borrowed names that it may be a slip for */
    char *suggestion;
} NameError;

static char *dup_written(const char *prefix, const char *name, OrrTokenKind kind)
{
    GString *out = g_string_new(prefix);
    orr_name_append_indexed(out, name, kind, ORR_SYNTAX_FORMULA);
    return g_string_free(out, FALSE);
}

static void offer(NameError *self, const char *candidate)
{
    g_ptr_array_add(self->candidates, (char *)candidate);
}

static void offer_locals(NameError *self, guint automaton)
{
    const OrrAutomaton *owner = orr_scope_get_document(self->scope)->automata->pdata[automaton];
    for (guint i = 0; i < owner->states->len; i++)
        offer(self, orr_scope_get_local_name(self->scope, automaton, i));
}

/* Lends the nearest of the candidates, and forgets them. */
static const char *choose(NameError *self, const char *name)
{
    const char *nearest =
        orr_text_nearest(name, (const char *const *)self->candidates->pdata, self->candidates->len);
    g_ptr_array_set_size(self->candidates, 0);
    return nearest;
}

static void suggest_nearest(NameError *self)
{
    const char *nearest = choose(self, self->name->name);
    if (nearest)
        self->suggestion = dup_written("", nearest, self->name->token.kind);
}

/* Suggests "A.q" if the name is a local state, and returns whether it is. */
static gboolean suggest_local(NameError *self, const char *prefix)
{
    for (guint i = 0; i < orr_scope_get_n_automata(self->scope); i++) {
        if (orr_scope_find_local(self->scope, i, self->name->name) == ORR_NOT_FOUND)
            continue;
        g_autofree char *automaton =
            dup_written(prefix, orr_scope_get_automaton_name(self->scope, i), ORR_TOKEN_AUTOMATON);
        g_autofree char *local = dup_written(".", self->name->name, ORR_TOKEN_LOCAL);
        self->suggestion = g_strconcat(automaton, local, NULL);
        return TRUE;
    }
    return FALSE;
}

static gboolean names_states(const NameError *self)
{
    OrrName as_set = {{.kind = ORR_TOKEN_SET}, self->name->name};
    orr_name_look_up(&as_set, self->scope);
    g_free(as_set.locals);
    return as_set.role != ORR_ROLE_UNKNOWN ||
           g_ptr_array_find_with_equal_func((GPtrArray *)self->variables, as_set.name, g_str_equal,
                                            NULL);
}

static void suggest_signal(NameError *self)
{
    const char *name = self->name->name;
    const char *keyword = orr_keyword_find_caseless(name, ORR_SYNTAX_GUARD);
    if (keyword) {
        self->suggestion = g_strdup(keyword);
    } else if (strlen(name) > 2 && strchr("AE", name[0]) && strchr("XFG", name[1]) &&
               orr_scope_find_signal(self->scope, name + 2) != ORR_NOT_FOUND) {
        self->suggestion = g_strdup_printf("%.2s %s", name, name + 2);
    } else if (g_ascii_strcasecmp(name, "deadlock") == 0) {
        self->suggestion = g_strdup("terminal");
    } else {
        for (guint i = 0; i < orr_scope_get_n_signals(self->scope); i++)
            if (orr_scope_get_signal(self->scope, i)->emitted)
                offer(self, orr_scope_get_signal(self->scope, i)->name);
        for (guint i = 0; i < orr_scope_get_n_definitions(self->scope); i++)
            offer(self, orr_scope_get_definition(self->scope, i)->name);
        offer(self, "terminal");
        suggest_nearest(self);
    }
}

/* Whether a name is that stem with an index. */
static gboolean has_stem(const char *name, const char *stem, gsize length)
{
    return strncmp(name, stem, length) == 0 && name[length] == '[';
}

/* Gives NULL unless the name, which stands as a signal, is a number's or has to do with an index.
 */
static char *explain_number_or_index(NameError *self)
{
    const OrrScope *scope = self->scope;
    const char *name = self->name->name, *first = NULL, *last = NULL;
    gsize length = orr_name_get_stem_length(name);
    gint64 value;

    if (orr_scope_find_constant(scope, name, &value))
        return g_strdup_printf(_("“%1$s” is a constant, and a number is not a condition. Compare "
                                 "it, as in “%1$s > 0”."),
                               name);
    for (guint a = 0; a < orr_scope_get_n_automata(scope); a++) {
        guint slot = orr_scope_find_own_variable(scope, a, name);
        if (slot != ORR_NOT_FOUND) {
            self->suggestion = g_strdup(orr_scope_get_number(scope, slot)->name);
            return g_strdup_printf(
                _("“%s” is an automaton's own variable, and needs its automaton."), name);
        }
    }
    guint n_signals = orr_scope_get_n_signals(scope);
    for (guint i = 0; i < n_signals + orr_scope_get_n_definitions(scope); i++) {
        const char *known = i < n_signals ? orr_scope_get_signal(scope, i)->name
                                          : orr_scope_get_definition(scope, i - n_signals)->name;
        if (has_stem(known, name, length)) {
            first = first ? first : known;
            last = known;
        }
    }
    if (first && !name[length])
        return g_strdup_printf(_("“%1$s” needs an index, as in “%2$s”."), name, first);
    if (first)
        return g_strdup_printf(_("Nothing emits, declares or defines “%1$s”. The first of that "
                                 "name is “%2$s”, and the last “%3$s”."),
                               name, first, last);
    return name[length] ? g_strdup_printf(_("Nothing emits, declares or defines “%s”."), name)
                        : NULL;
}

static char *explain_automaton(NameError *self)
{
    const OrrScope *scope = self->scope;
    const char *name = self->name->name;
    g_autofree char *stem = g_strndup(name, orr_name_get_stem_length(name));
    guint first = orr_scope_find_family(scope, stem), last = first;

    if (first == ORR_NOT_FOUND) {
        for (guint i = 0; i < orr_scope_get_n_automata(scope); i++)
            offer(self, orr_scope_get_automaton_name(scope, i));
        suggest_nearest(self);
        return g_strdup_printf(_("There is no automaton “%s”."), name);
    }
    if (g_str_equal(stem, name))
        return g_strdup_printf(_("“%1$s” is a family. Name one of its copies, such as “%2$s”."),
                               name, orr_scope_get_automaton_name(scope, first));
    while (last + 1 < orr_scope_get_n_automata(scope) &&
           orr_scope_get_drawn_automaton(scope, last + 1) ==
               orr_scope_get_drawn_automaton(scope, first))
        last++;
    return g_strdup_printf(_("There is no copy “%1$s”: the family runs from “%2$s” to “%3$s”."),
                           name, orr_scope_get_automaton_name(scope, first),
                           orr_scope_get_automaton_name(scope, last));
}

static char *explain_signal(NameError *self)
{
    const char *name = self->name->name;
    if (self->name->role == ORR_ROLE_SIGNAL) {
        if (!orr_scope_get_signal(self->scope, self->name->index)->declared)
            suggest_signal(self);
        return g_strdup_printf(_("“%s” is an input, which no state emits. Inputs belong to steps, "
                                 "and a formula speaks of states: name a state that it leads to."),
                               name);
    }
    char *cause = explain_number_or_index(self);
    if (cause)
        return cause;
    if (suggest_local(self, "in "))
        return g_strdup_printf(_("“%s” is a local state, not a signal."), name);
    if (names_states(self)) {
        self->suggestion = dup_written("in ", name, ORR_TOKEN_SET);
        return g_strdup_printf(_("“%s” stands for global states, and is not a signal."), name);
    }
    if (orr_scope_find_automaton(self->scope, name) != ORR_NOT_FOUND)
        return g_strdup_printf(
            _("“%s” is an automaton. Follow it with a dot and one of its states."), name);
    suggest_signal(self);
    return g_strdup_printf(_("No state emits a signal “%s”."), name);
}

static char *explain_ambiguous(NameError *self)
{
    guint n = orr_scope_get_n_automata(self->scope);
    g_autofree guint *locals = g_new(guint, 2 * n);
    orr_scope_split_joined(self->scope, self->name->name, locals, locals + n);
    g_autofree char *first = orr_scope_dup_tuple(self->scope, locals);
    g_autofree char *second = orr_scope_dup_tuple(self->scope, locals + n);
    return g_strdup_printf(_("“%s” fits more than one global state. Write “%s” or “%s”."),
                           self->name->name, first, second);
}

/* Mends each part of a joined name, if it has as many parts as there are automata. */
static void suggest_joined(NameError *self)
{
    guint n = orr_scope_get_n_automata(self->scope);
    g_auto(GStrv) parts = g_strsplit(self->name->name, "_", (int)n);
    if (n == 0 || g_strv_length(parts) != n)
        return;
    g_autofree guint *locals = g_new(guint, n);
    for (guint i = 0; i < n; i++) {
        locals[i] = orr_scope_find_local(self->scope, i, parts[i]);
        if (locals[i] != ORR_NOT_FOUND)
            continue;
        offer_locals(self, i);
        const char *nearest = choose(self, parts[i]);
        if (!nearest)
            return;
        locals[i] = orr_scope_find_local(self->scope, i, nearest);
    }
    self->suggestion = orr_scope_dup_locals_name(self->scope, locals);
}

static char *explain_state(NameError *self)
{
    const char *name = self->name->name;
    const GPtrArray *sets = orr_scope_get_document(self->scope)->sets;
    gboolean as_set = self->name->token.kind == ORR_TOKEN_SET;
    if (self->name->role == ORR_ROLE_AMBIGUOUS)
        return explain_ambiguous(self);
    if (!as_set &&
        (orr_scope_find_set(self->scope, name) != ORR_NOT_FOUND || g_str_equal(name, "GS")))
        return g_strdup_printf(_("“%s” is a set, but one state is needed here. To go through its "
                                 "states, write “forall s in %s; s: …”."),
                               name, name);
    if (as_set && suggest_local(self, ""))
        return g_strdup_printf(_("“%s” is a local state, and needs its automaton."), name);
    if (as_set && orr_scope_find_automaton(self->scope, name) != ORR_NOT_FOUND)
        return g_strdup_printf(
            _("“%s” is an automaton. Follow it with a dot and one of its states."), name);
    if (orr_scope_find_signal(self->scope, name) != ORR_NOT_FOUND) {
        g_autofree char *signal = dup_written("{| ", name, ORR_TOKEN_SIGNAL);
        self->suggestion = as_set ? g_strconcat(signal, " |}", NULL) : NULL;
        return g_strdup_printf(_("“%s” is a signal, not a global state or a set."), name);
    }

    for (guint i = 0; i < self->variables->len; i++)
        offer(self, self->variables->pdata[i]);
    for (guint i = 0; as_set && i < sets->len; i++)
        offer(self, ((const OrrSet *)sets->pdata[i])->name);
    offer(self, "init");
    if (as_set)
        offer(self, "GS");
    suggest_nearest(self);
    if (!self->suggestion)
        suggest_joined(self);
    return g_strdup_printf(as_set ? _("“%s” is not a bound variable, a set or a global state.")
                                  : _("“%s” is not a bound variable or a global state."),
                           name);
}

static gboolean is_copy(const char *local, const char *name)
{
    return g_str_has_prefix(local, name) && local[strlen(name)] == '_' &&
           g_ascii_string_to_unsigned(local + strlen(name) + 1, 10, 1, G_MAXUINT, NULL, NULL);
}

/* An import splits a state of a Mealy machine into "q_1", "q_2" and so on. Gives the sum of those,
 * or NULL if the automaton has no such copies of the name. */
static char *dup_copies(const NameError *self, guint automaton)
{
    const OrrAutomaton *owner = orr_scope_get_document(self->scope)->automata->pdata[automaton];
    g_autofree char *prefix =
        dup_written("", orr_scope_get_automaton_name(self->scope, automaton), ORR_TOKEN_AUTOMATON);
    g_autoptr(GString) sum = g_string_new(NULL);
    guint n_copies = 0;
    for (guint i = 0; i < owner->states->len && n_copies <= MAX_LISTED_COPIES; i++) {
        const char *local = orr_scope_get_local_name(self->scope, automaton, i);
        if (!is_copy(local, self->name->name))
            continue;
        g_autofree char *written = dup_written(".", local, ORR_TOKEN_LOCAL);
        if (n_copies++ < MAX_LISTED_COPIES)
            g_string_append_printf(sum, "%s%s%s", sum->len ? " + " : "", prefix, written);
        else
            g_string_append(sum, " + …");
    }
    return n_copies > 1 ? g_strdup(sum->str) : NULL;
}

static char *explain_split(const NameError *self)
{
    const OrrName *name = self->name;
    gboolean local = name->token.kind == ORR_TOKEN_LOCAL;
    guint end = local ? name->index + 1 : orr_scope_get_n_automata(self->scope);
    if (!local && (name->role != ORR_ROLE_UNKNOWN || name->token.kind == ORR_TOKEN_AUTOMATON))
        return NULL;
    for (guint i = local ? name->index : 0; i < end; i++) {
        g_autofree char *copies = dup_copies(self, i);
        if (copies)
            return g_strdup_printf(_("There is no state “%s”, but there are numbered copies of it. "
                                     "For any of them, write “(%s)”."),
                                   name->name, copies);
    }
    return NULL;
}

static char *explain(NameError *self)
{
    const OrrName *name = self->name;
    char *split = explain_split(self);
    if (split)
        return split;
    switch (name->token.kind) {
    case ORR_TOKEN_SIGNAL:
        return explain_signal(self);
    case ORR_TOKEN_AUTOMATON:
        return explain_automaton(self);
    case ORR_TOKEN_LOCAL:
        offer_locals(self, name->index);
        suggest_nearest(self);
        return g_strdup_printf(_("The automaton “%s” has no state “%s”."),
                               orr_scope_get_automaton_name(self->scope, name->index), name->name);
    default:
        return explain_state(self);
    }
}

OrrProblem *orr_name_error_report(const OrrName *name, const OrrScope *scope,
                                  const GPtrArray *variables, GPtrArray *problems)
{
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    NameError name_error = {name, scope, variables, candidates};
    g_autofree char *cause = explain(&name_error);
    g_autofree char *cure = name_error.suggestion
                                ? g_strdup_printf(_("Did you mean “%s”?"), name_error.suggestion)
                                : NULL;
    OrrProblem *problem = orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME, "%s%s%s",
                                           cause, cure ? " " : "", cure ? cure : "");
    problem->suggestion = name_error.suggestion;
    return problem;
}
