/* Pictures for papers and lectures, by the painters that the window uses. Each function may take
 * long, and is safe on any thread. Each returns NULL with an error if it cannot finish, which is
 * G_IO_ERROR_CANCELLED whenever the cancellable stopped it. */
#pragma once

#include "core/chart/chart.h"
#include "core/debugger/topic.h"
#include "core/pictures/picture.h"

/* The least size of text on paper, in points. */
#define ORR_LEAST_TEXT_POINTS 7

typedef enum {
    ORR_VIEW_AUTOMATA,
    ORR_VIEW_GRAPH,
    /* The rest show a formula. */
    ORR_VIEW_SPHERES, /* of the outermost search, under the evidence */
    ORR_VIEW_PATH,    /* the states of the evidence alone */
    ORR_VIEW_TRACE,   /* as a table */
    ORR_VIEW_SEQUENCE,
    ORR_VIEW_WAVEFORM,
    ORR_VIEW_LESSON, /* every step and every line of the evidence, as slides or as a web page */
    ORR_N_VIEWS,
} OrrView;

gboolean orr_view_has_format(OrrView self, OrrPictureFormat format);

typedef struct {
    OrrPictureFormat format;
    gboolean preview; /* asks for a PNG of what that format would show, unless it is DOT */
    gboolean dark;
    OrrShape shape;
    gboolean ears;
    /* In points. With 0 a picture has its natural size, but TikZ fits an article's page. */
    double width;
    const char *const *automata; /* the names of the only ones to show, or NULL */
    guint64 max_states;          /* beyond which a graph is shown in part, or 0 */
    const char *property;        /* the name of the one that is evaluated, or NULL */
    GCancellable *cancellable;   /* or NULL */
    /* Warnings on what a picture leaves out, or makes too small, are appended to these. */
    GPtrArray *problems;
} OrrRender;

/* The document may be unfinished, and its states need have no places. */
GBytes *orr_render_automata(const OrrRender *self, const OrrDocument *document, GError **error);

GBytes *orr_render_graph(const OrrRender *self, const OrrSystem *system, GError **error);

/* Any view that shows a formula. */
GBytes *orr_render_evaluation(const OrrRender *self, OrrView view, const OrrTopic *topic,
                              GError **error);
