/* Which values of a signal work towards the truth of formulas. */
#pragma once

#include "core/logic/query.h"

typedef enum {
    ORR_READING_NONE = 0,
    ORR_READING_OFF = 1 << 0,
    ORR_READING_ON = 1 << 1,
} OrrReading;

/* Joins the readings in an array of OrrQueries. Any index of the signal is passed over. */
OrrReading orr_queries_find_reading(const GPtrArray *queries, const char *signal);
