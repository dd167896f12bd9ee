/* What the exports to other checkers share: names, comments, and Boolean expressions. */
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
    const char *comment_start;
    const char *comment_end;
    const char *automaton_prefix;
    const char *signal_prefix;
    const char *input_prefix;
    gboolean qualifies_locals; /* whether a local state's name starts with its automaton's */
    gboolean has_ctl;
    void (*write)(OrrTranslation *self, GString *out);
} OrrDialect;

extern const OrrDialect orr_nusmv;
extern const OrrDialect orr_promela;

typedef struct {
    const char *emitted; /* the name for "the global state emits it", or NULL */
    const char *picked;  /* the name for "the outside world picked it", or NULL */
    gboolean is_read;    /* whether picked has been written in some expression */
    GString *emitters;   /* the expression that emitted stands for */
} OrrSignalNames;

struct OrrTranslation {
    const OrrSystem *system;
    const OrrDialect *dialect;
    const OrrSemantics *semantics; /* for all properties, or NULL */
    GPtrArray *problems;
    OrrNamer *namer;
    const char **automata;
    const char ***locals;
    OrrSignalNames *signals;
    const char *terminal;
    GString *renamed; /* comment lines on the names that had to change */
    gboolean needs_terminal;
    gboolean overgrown; /* if so, what was written is cut short */
};

OrrTranslation *orr_translation_new(const OrrSystem *system, const OrrDialect *dialect,
                                    const OrrSemantics *semantics, GPtrArray *problems);
void orr_translation_free(OrrTranslation *self);

/* Appends one line of comment, whatever the text holds. */
void orr_translation_comment(const OrrTranslation *self, GString *out, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Appends comments on where the file comes from, and on the names that had to change. */
void orr_translation_append_heading(const OrrTranslation *self, GString *out);

/* The rest append expressions that can stand as an operand of "and" and "or". */

void orr_translation_append_at(const OrrTranslation *self, GString *out, guint automaton,
                               guint local);
void orr_translation_append_guard(OrrTranslation *self, GString *out, const OrrLocal *local,
                                  const OrrLocalArc *arc);
void orr_translation_append_condition(OrrTranslation *self, GString *out,
                                      const OrrConditions *conditions, OrrCondition condition);

/* True where no choice of inputs lets any automaton leave its state. */
void orr_translation_append_terminal(OrrTranslation *self, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTranslation, orr_translation_free)
