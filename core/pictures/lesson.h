/* An evaluation as a row of pages: one for each step, and then one for each line of the evidence.
 * Each shows what the window would there. Read the fields directly. */
#pragma once

#include "core/debugger/view-state.h"
#include "core/pictures/render.h"

typedef struct {
    const OrrRender *render;
    const OrrPalette *palette;
    OrrPlayer *player;
    OrrSize room;  /* that a page has for its chart */
    char *formula; /* short enough for one line */
    char *introduction;
    guint n_steps; /* pages; the last of them is always the verdict */
    guint n_pages;

    /* The page that it was last turned to. */
    OrrViewState *view;
    OrrChart *chart; /* one of those below */
    OrrRect sight;   /* the part of it to show, in the shape of the room */
    char *count;
    char *stack;
    char *rule;
    char *sentence;

    OrrChart *whole;    /* private */
    OrrChart *watching; /* private: the same for the steps of an LTL formula, or NULL */
    OrrChart *path;     /* private */
} OrrLesson;

/* Takes over a study that has evidence. Either track has at most so many pages, and a warning says
 * if that leaves steps out. Returns NULL if cancelled. */
OrrLesson *orr_lesson_new(const OrrRender *render, OrrStudy *study, OrrSize room, guint max_pages);
void orr_lesson_free(OrrLesson *self);

/* Returns FALSE if cancelled. */
gboolean orr_lesson_turn_to(OrrLesson *self, guint page);

/* The page that a stride leads to from another. */
guint orr_lesson_stride(OrrLesson *self, guint page, OrrStride stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLesson, orr_lesson_free)
