/* The properties and formulas that the command line asks about, and their verdicts. */
#pragma once

#include "app/cli/load.h"
#include "core/explain/json.h"
#include "core/explain/proviso.h"

typedef struct {
    const OrrProperty *property; /* NULL for a --formula */
    guint number;                /* of a --formula, counted from 1 */
    const char *text;
    OrrQuery *query;   /* NULL if the budget stopped the parsing */
    OrrBudget *budget; /* that the parsing drew on */
    OrrSemantics semantics;
    gboolean expect;

    /* The answer. */
    OrrVerdict verdict;
    double explored;
    OrrEngineKind engine;
    OrrStop stop;
    double seconds;
    OrrProviso *proviso; /* NULL unless it has been looked for */
} OrrQuestion;

/* Reports the load, and gives the OrrQuestions asked for, or else all the file's properties.
 * Returns NULL, having said why, on bad input. The load may have been stopped and so have no
 * system. */
GPtrArray *orr_questions_new(OrrLoad *load, const OrrOptions *options);

/* Warns if the system has no fair run, or if a true verdict may be due to that for all that is
 * known. With notes, it also tells of a state that starts none. */
void orr_questions_check_assumptions(const GPtrArray *questions, const OrrLoad *load,
                                     const OrrOptions *options, gboolean with_notes);

/* A fresh graph and checker for one question, so that its answer owes nothing to another's. */
typedef struct {
    OrrGraph *graph;
    OrrChecker *checker;
} OrrAttempt;

void orr_attempt_clear(OrrAttempt *self);

/* Finds the verdict. The attempt is left for further questions if that is true or false. Returns
 * what orr_question_get_exit() would, or ORR_EXIT_BAD_INPUT, having said why. */
OrrExit orr_question_answer(OrrQuestion *self, const OrrLoad *load, const OrrOptions *options,
                            OrrAttempt *attempt);

/* Makes the verdict unknown because the attempt has been stopped, and says why. */
void orr_question_give_up(OrrQuestion *self, const OrrAttempt *attempt);

/* Finds out what the verdict assumes, on a small budget of its own, unless notes are not wanted. */
void orr_question_find_proviso(OrrQuestion *self, const OrrLoad *load, const OrrOptions *options);

OrrExit orr_question_get_exit(const OrrQuestion *self);

/* Prints nothing if there is none. */
void orr_question_print_proviso(const OrrQuestion *self, const OrrDocument *document);

/* Both write the question and its answer. */
void orr_question_print(const OrrQuestion *self);
void orr_question_add_members(const OrrQuestion *self, OrrJson *json);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrAttempt, orr_attempt_clear)
