/* Nothing tells beforehand which engine will answer a question sooner, so they take turns:
 *
 *     while (orr_portfolio_goes_on(portfolio, how many states the symbolic engine has covered))
 *         answer = ask(portfolio->turn);
 *
 * Each turn is a slice of the budget, and the slices grow until one is enough. They count work and
 * not time, so the same engine wins in every run. */
#pragma once

#include "core/check/answer.h"
#include "core/logic/query.h"

typedef struct {
    OrrGraph *graph;
    OrrEngineKind turn; /* between questions the last winner, who begins the next */
    gboolean settled;   /* every turn is that engine's, with no slice */
    gboolean asking;
    guint64 allowance;
    guint64 max_explicit_states; /* that memory would hold */
    guint n_made_before;         /* the states of the graph when the last explicit turn began */
} OrrPortfolio;

/* If engine is one of the two, it gets a single turn for each question. The query may be
 * NULL. */
void orr_portfolio_init(OrrPortfolio *self, OrrGraph *graph, const OrrQuery *query,
                        OrrEngineKind engine);

/* Ends the turn before, if any. Returns FALSE if that gave the answer or met a real limit. If the
 * symbolic engine runs out of memory the portfolio is settled, and that engine should be freed. */
gboolean orr_portfolio_goes_on(OrrPortfolio *self, double n_symbolic_states);
