/* A user's mistake, with its place in the file, on the drawing and within a typed text. */
#pragma once

#include <glib.h>

/* Names one element of a document for as long as it is open, across edits and undo. */
typedef guint32 OrrId;
#define ORR_NO_ID 0u

/* Byte offsets into a text: from start up to, but not including, end. */
typedef struct {
    guint start;
    guint end;
} OrrSpan;

typedef enum {
    ORR_SEVERITY_ERROR,
    ORR_SEVERITY_WARNING,
    ORR_SEVERITY_NOTE,
} OrrSeverity;

typedef enum {
    ORR_PROBLEM_FILE,             /* the file's bytes, XML or structure */
    ORR_PROBLEM_LIMIT,            /* past a documented limit */
    ORR_PROBLEM_SYNTAX,           /* a guard, set or formula that does not parse */
    ORR_PROBLEM_NAME,             /* an unknown, illegal, ambiguous or repeated name */
    ORR_PROBLEM_BROKEN_ARC,       /* an arc from or to no state */
    ORR_PROBLEM_EMPTY,            /* an automaton with no state, or a system with no automaton */
    ORR_PROBLEM_NO_INITIAL,       /* the subject is the automaton */
    ORR_PROBLEM_INCOMPLETE,       /* the subject is the state; detail is its implied ear's guard */
    ORR_PROBLEM_UNDECLARED_INPUT, /* the subject is the first arc to read it; detail is its name */
    ORR_PROBLEM_UNDECLARED_CONSTANT, /* where only a constant can stand; detail is its name */
    ORR_PROBLEM_UNDECLARED_NUMBER,   /* in a comparison or an assignment; detail is its name */
    ORR_PROBLEM_TIMED_EAR,           /* an ear that is guarded by "after" */
    ORR_PROBLEM_UNREACHABLE,   /* a formula starts from a global state that is never reached */
    ORR_PROBLEM_NEVER_REACHED, /* a local state */
    ORR_PROBLEM_NEVER_TAKEN,   /* a local arc */
    ORR_PROBLEM_OVERFLOW,      /* an arc takes a variable past its range; detail is its name */
    ORR_PROBLEM_CONFLICT,      /* an arc and another assign a variable different values; likewise */
    ORR_PROBLEM_IMPORT,        /* what an import renamed or assumed */
    ORR_PROBLEM_EXPORT,        /* the subject is a property that an export left out */
    ORR_PROBLEM_NO_FAIR_RUN,
} OrrProblemKind;

typedef struct {
    OrrSeverity severity;
    OrrProblemKind kind;
    char *message;    /* translated plain text, with the cause and any cure */
    guint line;       /* in the file, or 0 */
    OrrId subject;    /* the element at fault, or ORR_NO_ID */
    char *text;       /* the guard, set or formula at fault, or NULL */
    OrrSpan span;     /* the place within text */
    char *suggestion; /* what probably belongs in place of span, or NULL */
    char *detail;     /* depends on kind, or NULL */
} OrrProblem;

/* Makes an empty array that owns its OrrProblems. */
GPtrArray *orr_problems_new(void);

/* Appends a problem and lends it, so that the caller can fill in its place. */
OrrProblem *orr_problems_add(GPtrArray *problems, OrrSeverity severity, OrrProblemKind kind,
                             const char *format, ...) G_GNUC_PRINTF(4, 5);
OrrProblem *orr_problems_add_valist(GPtrArray *problems, OrrSeverity severity, OrrProblemKind kind,
                                    const char *format, va_list arguments) G_GNUC_PRINTF(4, 0);

/* Gives the problems from index first on the subject and line that they still lack. */
void orr_problems_locate(GPtrArray *problems, guint first, OrrId subject, guint line);

/* For loops over input that may be all junk. Once there are so many problems that nobody would
 * read more, it ends the list with an error that says so, and returns FALSE. */
gboolean orr_problems_have_room(GPtrArray *problems);

/* Of the problems from index first on, keeps one for each place in a text. The copies of a family,
 * and the instances of a quantifier, would otherwise each say the same. */
void orr_problems_drop_repeats(GPtrArray *problems, guint first);

guint orr_problems_count(const GPtrArray *problems, OrrSeverity severity);

/* Lends the first error, or NULL. */
const OrrProblem *orr_problems_find_error(const GPtrArray *problems);

/* Copies text into the problem, and points at span within it. */
void orr_problem_set_text(OrrProblem *self, const char *text, OrrSpan span);

OrrProblem *orr_problem_copy(const OrrProblem *self);
void orr_problem_free(OrrProblem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrProblem, orr_problem_free)
