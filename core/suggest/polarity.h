/* Which values of a signal work towards the truth of formulas. */
#pragma once

#include "core/logic/query.h"

typedef enum {
    ORR_POLARITY_NONE = 0,
    ORR_POLARITY_OFF = 1 << 0,
    ORR_POLARITY_ON = 1 << 1,
} OrrPolarity;

/* Joins the polarities in an array of OrrQueries. Any index of the signal is passed over. */
OrrPolarity orr_queries_find_polarity(const GPtrArray *queries, const char *signal);
