/* The headers and rows of a KISS2 table, alone or within a BLIF file, checked for their form. */
#pragma once

#include "core/base/problem.h"

/* Texts belong to the table. */
typedef struct {
    const char *inputs; /* one of 0, 1 and - for each */
    const char *from;
    const char *to;
    const char *outputs;
    guint line;
} OrrKissRow;

/* The inputs or the outputs. */
typedef struct {
    guint count;
    GPtrArray *names; /* one for each, or none */
} OrrKissColumns;

typedef struct {
    OrrKissColumns inputs;
    OrrKissColumns outputs;
    const char *reset; /* or NULL */
    guint reset_line;
    GArray *rows; /* at least one */
    GStringChunk *texts;
} OrrKissTable;

/* Returns NULL if it has appended errors. */
OrrKissTable *orr_kiss_table_parse(const char *text, GPtrArray *problems);
void orr_kiss_table_free(OrrKissTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrKissTable, orr_kiss_table_free)
