#include "core/analysis/review.h"

#include "core/base/text.h"
#include "core/edit/arc-label.h"
#include "core/explain/caveat.h"
#include "core/explain/paraphrase.h"
#include "core/logic/binder.h"
#include "core/logic/names.h"
#include "core/logic/resolver.h"

#include <glib/gi18n.h>

/* Of a larger family, a text is tried only in so many copies at either end. */
#define N_END_COPIES 8

static void add_caveats(OrrReview *self, const OrrQuery *query, const char *text)
{
    g_autoptr(GPtrArray) caveats = orr_caveats_new_for_shape(query);

    for (guint i = 0; i < caveats->len; i++) {
        const OrrCaveat *caveat = g_ptr_array_index(caveats, i);
        OrrProblem *problem = orr_problems_add(self->problems, ORR_SEVERITY_WARNING,
                                               ORR_PROBLEM_SYNTAX, "%s", caveat->text);

        orr_problem_set_text(problem, text, caveat->node->span);
        problem->suggestion = g_strdup(caveat->suggestion);
    }
}

static void review_formula(OrrReview *self, const OrrScope *scope, const char *text,
                           OrrSemantics semantics)
{
    g_autoptr(OrrQuery) query = orr_query_new_within(scope, text, semantics, NULL, self->problems);

    if (!query)
        return;

    g_autofree char *bare = orr_formula_print(query->root, ORR_PRINT_SYMBOLS);

    self->grouping = orr_formula_print(query->root, ORR_PRINT_SYMBOLS | ORR_PRINT_GROUPED);
    if (g_str_equal(bare, self->grouping))
        g_clear_pointer(&self->grouping, g_free);
    self->reading = orr_query_dup_paraphrase(query, scope);
    add_caveats(self, query, text);
}

/* A set is resolved as a set of the document, under a name that none can have. */
static void review_set(OrrReview *self, const OrrScope *scope, const char *text)
{
    g_autoptr(OrrDocument) document = orr_document_copy(orr_scope_get_drawn(scope));
    OrrId id = orr_document_add_set(document, "", text)->id;
    g_autoptr(OrrScope) trial = orr_scope_new(document);

    orr_scope_check_sets(trial, self->problems);
    for (guint i = self->problems->len; i-- > 0;)
        if (((const OrrProblem *)g_ptr_array_index(self->problems, i))->subject != id)
            g_ptr_array_remove_index(self->problems, i);
}

/* A text that is tried in the place where it is to stand. */
typedef struct {
    OrrEntryKind kind;
    const OrrScope *scope;
    OrrId home;
    const char *text;
    GPtrArray *problems;
    const OrrArc *arc; /* that holds it, if it is a label */
} Trial;

static void try_in(const Trial *self, guint automaton)
{
    OrrBinder binder = {self->scope, automaton, self->text, NULL, self->problems};
    const OrrArc *arc = self->arc;
    OrrAssumption assumption = {.text = (char *)self->text};
    OrrResolver resolver;
    gboolean truth;
    gint64 number;

    orr_resolver_init(&resolver, self->scope, NULL);
    if (self->kind == ORR_ENTRY_CONSTANT_SUM)
        orr_binder_read_number(&binder, &number);
    else if (self->kind == ORR_ENTRY_CONSTANT_CONDITION)
        orr_binder_read_truth(&binder, &truth);
    else if (self->kind == ORR_ENTRY_SIGNALS)
        g_free(orr_binder_dup_name(&binder));
    else if (self->kind == ORR_ENTRY_CONDITION)
        orr_resolver_add_assumption(&resolver, automaton, &assumption, self->problems);
    else if (arc && orr_resolver_add_guard(&resolver, automaton, arc, self->problems) &&
             arc->assignments)
        orr_resolver_add_assignments(&resolver, automaton, arc, self->problems);
    orr_resolver_clear(&resolver);
}

static void try_in_copies(const Trial *self)
{
    guint n = orr_scope_get_n_automata(self->scope), first = 0, n_problems = self->problems->len;

    if (self->home == ORR_NO_ID)
        try_in(self, ORR_NOT_FOUND);
    while (first < n && orr_scope_get_drawn_automaton(self->scope, first)->id != self->home)
        first++;
    guint end = first;
    while (end < n && orr_scope_get_drawn_automaton(self->scope, end)->id == self->home)
        end++;
    for (guint a = first; a < end && self->problems->len == n_problems; a++)
        if (a < first + N_END_COPIES || a + N_END_COPIES >= end)
            try_in(self, a);
}

/* Gives a part of a text in its place, so that every span fits the whole. */
static char *dup_in_place(const char *text, OrrSpan part)
{
    char *copy = g_strndup(text, part.end);

    memset(copy, ' ', part.start);
    return copy;
}

static gboolean is_blank(const char *text)
{
    return text[strspn(text, " \t\n")] == '\0';
}

static void warn_of_undeclared(const Trial *self, const OrrAutomaton *home, const char *guard)
{
    g_autoptr(GArray) names = orr_names_new(self->scope, home, guard, ORR_SYNTAX_GUARD);

    for (guint i = 0; i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        const OrrSignal *signal =
            name->role == ORR_ROLE_SIGNAL ? orr_scope_get_signal(self->scope, name->index) : NULL;

        if (signal && !signal->declared && !signal->emitted)
            orr_problem_set_text(
                orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_UNDECLARED_INPUT,
                                 _("No state emits “%s”, so it counts as an input."), name->name),
                self->text, name->token.span);
    }
}

/* The label is put on one more arc, which gives its automaton an age if it needs one. */
static void review_label(Trial trial)
{
    g_autoptr(OrrDocument) document = orr_document_copy(orr_scope_get_drawn(trial.scope));
    OrrAutomaton *home = orr_document_edit(document, trial.home, ORR_ELEMENT_AUTOMATON);
    OrrArcLabelParts parts = orr_arc_label_split(trial.text);
    g_autofree char *guard = dup_in_place(trial.text, parts.guard);
    g_autofree char *assignments = dup_in_place(trial.text, parts.assignments);

    if (!home)
        home = orr_document_add_automaton(document, "");
    OrrArc *arc =
        orr_document_add_arc(document, home, ORR_NO_ID, ORR_NO_ID, is_blank(guard) ? "1" : guard);
    arc->assignments = is_blank(assignments) ? NULL : g_strdup(assignments);

    g_autoptr(OrrScope) scope = orr_scope_new(document);
    trial.scope = scope;
    trial.home = home->id;
    trial.arc = arc;
    try_in_copies(&trial);
    for (guint i = 0; i < trial.problems->len; i++) {
        OrrProblem *problem = trial.problems->pdata[i];
        if (problem->subject == arc->id && problem->text)
            orr_problem_set_text(problem, trial.text, problem->span);
    }
    if (trial.problems->len == 0)
        warn_of_undeclared(&trial, home, guard);
}

static void review_signal(Trial trial, const char *name, guint start)
{
    g_autofree char *stem = g_strndup(name, strcspn(name, "["));
    const char *text = trial.text;
    guint first = trial.problems->len;

    trial.text = name;
    if (orr_text_is_signal_name(stem))
        try_in_copies(&trial);
    else
        orr_problem_set_text(
            orr_problems_add(trial.problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                             _("“%s” cannot name a signal. Use letters, digits and “_”, with "
                               "no digit first, and no word such as “not” or “else”."),
                             name),
            name, (OrrSpan){0, strlen(name)});
    for (guint i = first; i < trial.problems->len; i++) {
        OrrProblem *problem = trial.problems->pdata[i];
        orr_problem_set_text(problem, text,
                             (OrrSpan){start + problem->span.start, start + problem->span.end});
    }
}

static void review_signals(Trial trial)
{
    g_auto(GStrv) names = orr_text_split_names(trial.text);
    const char *rest = trial.text;

    for (guint i = 0; names[i]; i++) {
        rest = strstr(rest, names[i]);
        review_signal(trial, names[i], rest - trial.text);
        rest += strlen(names[i]);
    }
}

OrrSyntax orr_entry_kind_find_syntax(OrrEntryKind kind, const char *text, guint offset,
                                     OrrSpan *part)
{
    *part = (OrrSpan){0, strlen(text)};
    switch (kind) {
    case ORR_ENTRY_FORMULA:
        return orr_formula_is_meant_as_ltl(text) ? ORR_SYNTAX_LTL : ORR_SYNTAX_FORMULA;
    case ORR_ENTRY_LTL:
        return ORR_SYNTAX_LTL;
    case ORR_ENTRY_SET:
        return ORR_SYNTAX_SET;
    case ORR_ENTRY_CONSTANT_SUM:
        return ORR_SYNTAX_SUM;
    case ORR_ENTRY_GUARD: {
        OrrArcLabelParts parts = orr_arc_label_split(text);
        gboolean assigning = parts.guard.end < part->end && offset >= parts.assignments.start;
        *part = assigning ? parts.assignments : parts.guard;
        return assigning ? ORR_SYNTAX_ASSIGNMENTS : ORR_SYNTAX_GUARD;
    }
    default:
        return ORR_SYNTAX_GUARD;
    }
}

OrrReview *orr_review_new(OrrEntryKind kind, const OrrScope *scope, OrrId home, const char *text)
{
    OrrReview *self = g_new0(OrrReview, 1);
    Trial trial = {kind, scope, home, text, self->problems = orr_problems_new()};
    OrrSpan whole;

    if (is_blank(text))
        return self;
    if (kind == ORR_ENTRY_FORMULA || kind == ORR_ENTRY_LTL)
        review_formula(self, scope, text,
                       orr_entry_kind_find_syntax(kind, text, 0, &whole) == ORR_SYNTAX_LTL
                           ? ORR_SEMANTICS_LTL
                           : ORR_SEMANTICS_QSCTL);
    else if (kind == ORR_ENTRY_SET)
        review_set(self, scope, text);
    else if (kind == ORR_ENTRY_GUARD)
        review_label(trial);
    else if (kind == ORR_ENTRY_SIGNALS)
        review_signals(trial);
    else
        try_in_copies(&trial);
    return self;
}

void orr_review_free(OrrReview *self)
{
    g_ptr_array_unref(self->problems);
    g_free(self->grouping);
    g_free(self->reading);
    g_free(self);
}
