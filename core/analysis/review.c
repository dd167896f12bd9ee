#include "core/analysis/review.h"

#include "core/base/text.h"
#include "core/edit/arc-label.h"
#include "core/explain/caveat.h"
#include "core/explain/paraphrase.h"
#include "core/logic/names.h"

#include <glib/gi18n.h>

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

static void review_formula(OrrReview *self, const OrrScope *scope, const char *text)
{
    g_autoptr(OrrQuery) query = orr_query_new(scope, text, self->problems);

    if (!query)
        return;

    g_autofree char *bare = orr_formula_print(query->root, ORR_PRINT_SYMBOLS);

    self->grouping = orr_formula_print(query->root, ORR_PRINT_SYMBOLS | ORR_PRINT_GROUPED);
    if (g_str_equal(bare, self->grouping))
        g_clear_pointer(&self->grouping, g_free);
    self->reading = orr_formula_dup_paraphrase(query->root);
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

static void review_guard(OrrReview *self, const OrrScope *scope, const char *text)
{
    g_autoptr(OrrFormula) guard = orr_formula_parse_guard(text, self->problems);
    g_autoptr(GArray) names = orr_names_new(scope, text, ORR_SYNTAX_GUARD);

    for (guint i = 0; guard && i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        const OrrSignal *signal =
            name->role == ORR_ROLE_SIGNAL ? orr_scope_get_signal(scope, name->index) : NULL;

        if (!signal || !(signal->declared || signal->emitted))
            orr_problem_set_text(
                orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_UNDECLARED_INPUT,
                                 _("No state emits “%s”, so it counts as an input."), name->name),
                text, name->token.span);
    }
}

/* Makes the problems from index first on, which lie in a part of a text, point into all of it. */
static void relocate(OrrReview *self, guint first, const char *text, OrrSpan part)
{
    for (guint i = first; i < self->problems->len; i++) {
        OrrProblem *problem = self->problems->pdata[i];

        orr_problem_set_text(
            problem, text,
            (OrrSpan){part.start + problem->span.start, part.start + problem->span.end});
    }
}

static void review_label(OrrReview *self, const OrrScope *scope, const char *text)
{
    OrrArcLabelParts parts = orr_arc_label_split(text);
    g_autofree char *guard = g_strchomp(g_strndup(text, parts.guard.end));
    g_autofree char *assignments = g_strchomp(g_strdup(text + parts.assignments.start));
    g_autoptr(GArray) parsed =
        *assignments ? orr_assignments_parse(assignments, self->problems) : NULL;

    relocate(self, 0, text, parts.assignments);
    if (*guard && (parsed || !*assignments)) {
        guint first = self->problems->len;

        review_guard(self, scope, guard);
        relocate(self, first, text, parts.guard);
    }
}

static void review_signals(OrrReview *self, const char *text)
{
    g_auto(GStrv) names = orr_text_split_names(text);
    const char *rest = text;

    for (guint i = 0; names[i]; i++) {
        const char *found = strstr(rest, names[i]);
        const char *start = found ? found : rest;

        rest = found ? found + strlen(names[i]) : rest;
        if (!orr_text_is_signal_name(names[i]))
            orr_problem_set_text(
                orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                                 _("“%s” cannot name a signal. Use letters, digits and “_”, with "
                                   "no digit first, and no word such as “not” or “else”."),
                                 names[i]),
                text, (OrrSpan){start - text, rest - text});
    }
}

OrrReview *orr_review_new(OrrEntryKind kind, const OrrScope *scope, const char *text)
{
    OrrReview *self = g_new0(OrrReview, 1);

    self->problems = orr_problems_new();
    if (text[strspn(text, " \t\n")] == '\0')
        return self;
    switch (kind) {
    case ORR_ENTRY_FORMULA:
        review_formula(self, scope, text);
        break;
    case ORR_ENTRY_SET:
        review_set(self, scope, text);
        break;
    case ORR_ENTRY_GUARD:
        review_label(self, scope, text);
        break;
    case ORR_ENTRY_SIGNALS:
        review_signals(self, text);
        break;
    }
    return self;
}

void orr_review_free(OrrReview *self)
{
    g_ptr_array_unref(self->problems);
    g_free(self->grouping);
    g_free(self->reading);
    g_free(self);
}
