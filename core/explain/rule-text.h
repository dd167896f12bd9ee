/* The rule in force for a temporal operator, as the table of Checking By Spheres gives it. */
#pragma once

#include "core/check/rule.h"

typedef struct {
    char *cond1; /* such as "¬(in S ⇒ AF resp)" */
    char *cond2;
    gboolean cond1res;
    gboolean cycles; /* a cycle of states that meet cond2 also ends the search with cond1res */
} OrrRuleText;

/* Returns NULL if the node is no temporal operator. */
OrrRuleText *orr_rule_text_new(const OrrFormula *node, OrrSemantics semantics, OrrPrintFlags flags);
void orr_rule_text_free(OrrRuleText *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrRuleText, orr_rule_text_free)
