/* What the exports to other checkers share: names, comments, and expressions. */
#pragma once

#include "core/formats/namer.h"
#include "core/system/system.h"

typedef struct OrrTranslation OrrTranslation;

typedef struct {
    const char *keywords; /* split by spaces */
    const char *truth[2];
    const char *and_sign;
    const char *or_sign;
    const char *equals_sign;
    const char *iff_sign;
    const char *modulo_sign;
    const char *choice_sign;   /* between a condition and what is chosen if it holds */
    const char *definition[3]; /* before the name, between it and the expression, and after that */
    const char *comment_start;
    const char *comment_end;
    const char *automaton_prefix;
    const char *signal_prefix;
    const char *input_prefix;
    const char *number_prefix;
    const char *definition_prefix;
    gboolean qualifies_locals; /* whether a local state's name starts with its automaton's */
    gboolean has_ctl;
    void (*write)(OrrTranslation *self, GString *out);
} OrrDialect;

extern const OrrDialect orr_nusmv;
extern const OrrDialect orr_promela;

typedef struct {
    const char *emitted; /* the name for "the global state emits it", or NULL */
    const char *picked;  /* the expression for "the outside world picked it", or NULL */
    const char *member;  /* what the variable of its group is then, or NULL */
    gboolean is_read;    /* whether picked has been written in some expression */
    GString *emitters;   /* the expression that emitted stands for */
} OrrSignalNames;

struct OrrTranslation {
    const OrrSystem *system;
    const OrrDialect *dialect;
    const OrrSemantics *semantics; /* for all properties, or NULL */
    GPtrArray *problems;
    OrrNamer *namer;
    const char **slots;
    const char **groups;
    const char **definitions; /* two each: of a state and of a step; NULL until it is used */
    GString *defined;         /* the lines that define those, each after those that it uses */
    GPtrArray *texts;         /* owns the expressions */
    const char ***locals;
    OrrSignalNames *signals;
    const char *terminal;
    GString *renamed; /* comment lines on the names that had to change */
    gboolean needs_terminal;
    gboolean overgrown; /* if so, what was written is cut short */
    gboolean overflows; /* whether some sum can pass what 32 bits hold */
};

OrrTranslation *orr_translation_new(const OrrSystem *system, const OrrDialect *dialect,
                                    const OrrSemantics *semantics, GPtrArray *problems);
void orr_translation_free(OrrTranslation *self);

/* Appends one line of comment, whatever the text holds. */
void orr_translation_comment(const OrrTranslation *self, GString *out, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Appends comments on where the file comes from, and on the names that had to change. */
void orr_translation_append_heading(const OrrTranslation *self, GString *out);

/* Lends a new identifier that is as like prefix and name as the dialect allows. */
const char *orr_translation_take_name(OrrTranslation *self, const char *prefix, const char *name);

/* Gives the automata that assign a variable. */
GArray *orr_translation_dup_writers(const OrrTranslation *self, guint slot);

/* The rest append expressions that can stand as an operand of "and" and "or". */

/* What a slot holds, and that it holds this. */
void orr_translation_append_value(const OrrTranslation *self, GString *out, guint slot,
                                  guint value);
void orr_translation_append_at(const OrrTranslation *self, GString *out, guint slot, guint value);

/* A resolved condition. In that of a state, a signal is on only if it is emitted. */
void orr_translation_append_formula(OrrTranslation *self, GString *out, const OrrFormula *node,
                                    gboolean of_step);

/* The value that an assignment gives, within the range. */
void orr_translation_append_assigned(OrrTranslation *self, GString *out,
                                     const OrrAssignment *assignment);

/* The age that an automaton has after a step in which it stays. */
void orr_translation_append_older(const OrrTranslation *self, GString *out, guint automaton);

/* An arc's guard, with the automaton's turn. */
void orr_translation_append_guard(OrrTranslation *self, GString *out, guint automaton,
                                  const OrrLocal *local, const OrrLocalArc *arc);
void orr_translation_append_condition(OrrTranslation *self, GString *out,
                                      const OrrConditions *conditions, OrrCondition condition);

/* True where no choice of inputs lets anything change. */
void orr_translation_append_terminal(OrrTranslation *self, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTranslation, orr_translation_free)
