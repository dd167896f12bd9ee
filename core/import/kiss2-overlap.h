/* Rows of a KISS2 table that fit the same inputs. What one leaves open, another may fix. */
#pragma once

#include "core/base/problem.h"

/* A row that leaves a given state, or a part of one. */
typedef struct {
    const char *inputs;
    guint to; /* ORR_ANY_STATE if left open */
    const char *outputs;
    guint line;
} OrrKissCase;

typedef struct OrrKissOverlap OrrKissOverlap;

OrrKissOverlap *orr_kiss_overlap_new(GPtrArray *problems);
void orr_kiss_overlap_free(OrrKissOverlap *self);

/* Takes the rows of one state. Gives cases that fit the same inputs, and leave open only what no
 * row that agrees with them fixes. Their texts last until the next call. Rows that disagree are
 * both kept, with a warning. */
GArray *orr_kiss_overlap_settle(OrrKissOverlap *self, const GArray *rows);

/* Appends notes on what was assumed in all states. */
void orr_kiss_overlap_report(const OrrKissOverlap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrKissOverlap, orr_kiss_overlap_free)
