/* What a plot is put together from. Colours are named, so that one layout serves every palette. */
#pragma once

#include "core/plot/plot.h"

#define ORR_PLOT_MARGIN 6.0

/* Longer names lose their ends. */
#define ORR_PLOT_MAX_CHARS 32

typedef enum {
    ORR_INK_TEXT,
    ORR_INK_DIM,
    ORR_INK_FAINT,
    ORR_INK_SIGNAL,
    ORR_INK_CHANGE,
    ORR_INK_HOLDS,
    ORR_INK_FAILS,
} OrrInk;

/* In the order of painting. */
typedef enum {
    ORR_PIECE_WASH,
    ORR_PIECE_LINE,
    ORR_PIECE_DASHES,
    ORR_PIECE_ARROW,
    ORR_PIECE_BAR,
    ORR_PIECE_STRONG_BAR,
    ORR_PIECE_BLOCK,
    ORR_PIECE_LABEL, /* text that hides the lines behind it */
    ORR_PIECE_TEXT,
    ORR_N_PIECE_KINDS,
} OrrPieceKind;

typedef struct {
    OrrPieceKind kind;
    OrrInk ink;
    OrrPoint from; /* the ends of a line, or opposite corners */
    OrrPoint to;
    OrrFont font;
    char *text;
} OrrPiece;

void orr_plot_add_line(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrPoint from,
                       OrrPoint to);
void orr_plot_add_box(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrRect box);

/* Adds text around a centre. */
void orr_plot_add_text(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrFont font,
                       const char *text, OrrPoint centre);

/* Adds text from the middle of its left edge, and returns its box. */
OrrRect orr_plot_add_text_from(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrFont font,
                               const char *text, OrrPoint start);
void orr_plot_add_spot(OrrTracePlot *self, OrrSpotKind kind, OrrRect box, OrrColumn column,
                       guint row);

/* Gives a row's text for a column, shortened. */
char *orr_plot_dup_cell(const OrrAccount *account, const OrrTraceRow *row, OrrColumn column);

/* Of what the verdict rests on. */
static inline OrrInk orr_plot_get_verdict_ink(const OrrAccount *account)
{
    return account->holds ? ORR_INK_HOLDS : ORR_INK_FAILS;
}

/* Each adds the pieces and spots for the plot's rows and columns, within a width unless it is 0. */
void orr_plot_lay_out_table(OrrTracePlot *self, const OrrAccount *account, double width);
void orr_plot_lay_out_sequence(OrrTracePlot *self, const OrrAccount *account, double width);
