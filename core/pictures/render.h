/* Pictures for papers and lectures, by the painters that the window uses. Each function may take
 * long, and is safe on any thread. Each returns NULL with an error if it cannot finish, which is
 * G_IO_ERROR_CANCELLED whenever the cancellable or a graph's budget stopped it. */
#pragma once

#include "core/chart/chart.h"
#include "core/check/checker.h"
#include "core/pictures/picture.h"

/* An evaluation with more steps gets the first of them, and its verdict. */
#define ORR_MAX_SLIDES 300u

typedef struct {
    OrrPictureFormat format;
    gboolean dark;
    OrrShape shape;
    gboolean ears;
    const char *property;      /* the name of the one that is evaluated, or NULL */
    GCancellable *cancellable; /* or NULL */
    /* Warnings on what a picture leaves out are appended to these OrrProblems. */
    GPtrArray *problems;
} OrrRender;

/* The document may be unfinished, and its states need have no places. */
GBytes *orr_render_automata(const OrrRender *self, const OrrDocument *document, GError **error);

GBytes *orr_render_graph(const OrrRender *self, OrrGraph *graph, GError **error);

/* The spheres of the outermost search, with the formula and its verdict. Here and for slides, the
 * checker must be new. */
GBytes *orr_render_spheres(const OrrRender *self, OrrChecker *checker, GError **error);

/* A PDF with a page for each step of the evaluation, and then for each line of its evidence. */
GBytes *orr_render_slides(const OrrRender *self, OrrChecker *checker, GError **error);
