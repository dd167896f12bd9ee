#include "core/base/problem.h"

#include <glib/gi18n.h>

#define MAX_PROBLEMS 10000

GPtrArray *orr_problems_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)orr_problem_free);
}

OrrProblem *orr_problems_add_valist(GPtrArray *problems, OrrSeverity severity, OrrProblemKind kind,
                                    const char *format, va_list arguments)
{
    OrrProblem *problem = g_new(OrrProblem, 1);

    *problem = (OrrProblem){severity, kind, g_strdup_vprintf(format, arguments)};
    g_ptr_array_add(problems, problem);
    return problem;
}

OrrProblem *orr_problems_add(GPtrArray *problems, OrrSeverity severity, OrrProblemKind kind,
                             const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    OrrProblem *problem = orr_problems_add_valist(problems, severity, kind, format, arguments);
    va_end(arguments);
    return problem;
}

void orr_problems_locate(GPtrArray *problems, guint first, OrrId subject, guint line)
{
    for (guint i = first; i < problems->len; i++) {
        OrrProblem *problem = problems->pdata[i];
        if (problem->subject == ORR_NO_ID)
            problem->subject = subject;
        if (problem->line == 0)
            problem->line = line;
    }
}

gboolean orr_problems_have_room(GPtrArray *problems)
{
    if (problems->len < MAX_PROBLEMS)
        return TRUE;
    if (((const OrrProblem *)problems->pdata[problems->len - 1])->kind != ORR_PROBLEM_LIMIT)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("The problems have reached the limit of %d, and no more were sought."),
                         MAX_PROBLEMS);
    return FALSE;
}

const OrrProblem *orr_problems_find_error(const GPtrArray *problems)
{
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = g_ptr_array_index(problems, i);

        if (problem->severity == ORR_SEVERITY_ERROR)
            return problem;
    }
    return NULL;
}

static guint hash_place(gconstpointer data)
{
    const OrrProblem *self = data;
    return (self->subject * 8191 + self->span.start) * 8191 + self->span.end;
}

static gboolean same_place(gconstpointer x, gconstpointer y)
{
    const OrrProblem *a = x, *b = y;
    return a->subject == b->subject && a->kind == b->kind && a->span.start == b->span.start &&
           a->span.end == b->span.end && g_str_equal(a->text, b->text);
}

void orr_problems_drop_repeats(GPtrArray *problems, guint first)
{
    if (first + 1 >= problems->len)
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_place, same_place);
    guint n_kept = first;

    for (guint i = first; i < problems->len; i++) {
        OrrProblem *problem = problems->pdata[i];
        if (problem->text && g_hash_table_contains(seen, problem))
            continue;
        if (problem->text)
            g_hash_table_add(seen, problem);
        problems->pdata[i] = problems->pdata[n_kept];
        problems->pdata[n_kept++] = problem;
    }
    g_ptr_array_set_size(problems, (int)n_kept);
}

guint orr_problems_count(const GPtrArray *problems, OrrSeverity severity)
{
    guint count = 0;
    for (guint i = 0; i < problems->len; i++)
        count += ((const OrrProblem *)problems->pdata[i])->severity == severity;
    return count;
}

void orr_problem_set_text(OrrProblem *self, const char *text, OrrSpan span)
{
    char *copy = g_strdup(text);
    g_free(self->text);
    self->text = copy;
    self->span = span;
}

OrrProblem *orr_problem_copy(const OrrProblem *self)
{
    OrrProblem *copy = g_memdup2(self, sizeof *self);
    copy->message = g_strdup(self->message);
    copy->text = g_strdup(self->text);
    copy->suggestion = g_strdup(self->suggestion);
    copy->detail = g_strdup(self->detail);
    return copy;
}

void orr_problem_free(OrrProblem *self)
{
    g_free(self->message);
    g_free(self->text);
    g_free(self->suggestion);
    g_free(self->detail);
    g_free(self);
}
