/* One formula checked on one system, for the tests of what is said of it. */
#pragma once

#include "core/check/evidence.h"

typedef struct {
    OrrGraph *graph;
    OrrQuery *query;
    OrrChecker *checker;
    OrrEvidence *evidence;
} Case;

/* The limits may be NULL. They must be enough for the evidence. */
Case case_check(const OrrSystem *system, const char *formula, OrrSemantics semantics,
                const OrrLimits *limits);
void case_clear(Case *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)
