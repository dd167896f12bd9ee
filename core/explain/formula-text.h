/* Formulas as labels, as questions and as answers. */
#pragma once

#include "core/explain/phrase.h"

/* How many states a sentence lists by name. */
#define ORR_MAX_NAMED_STATES 4

/* In the signs of mathematics, and shortened if it is long. */
char *orr_formula_text_dup_formula(const OrrFormula *node);

/* The same within quotation marks, which set it off from the words of a sentence. */
char *orr_formula_text_dup_quoted(const OrrFormula *node);

/* A node in full if its operands are atoms, and otherwise its operator alone, such as "AG". */
char *orr_formula_text_dup_label(const OrrFormula *node);

/* The question that evaluating a node in a state answers. */
char *orr_formula_text_dup_question(const OrrGraph *graph, const OrrFormula *node,
                                    OrrStateId state);

/* Its answer, as a sentence. */
char *orr_formula_text_dup_answer(const OrrGraph *graph, const OrrFormula *node, OrrStateId state,
                                  gboolean holds);

/* A text about a formula, with "[ctl]" or "[ltl]" after it if that is the semantics. */
char *orr_formula_text_dup_marked(const char *text, OrrSemantics semantics);

/* The name of a property, which may be NULL, and what each set of its formula stands for. */
char *orr_formula_text_dup_introduction(const char *name, const OrrQuery *query);

/* The cond1 and cond2 of a temporal operator, on one line. */
char *orr_formula_text_dup_rule(const OrrFormula *node, OrrSemantics semantics);

/* Appends a whole sentence to others. */
void orr_formula_text_say(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
