/* What the files that make figures share. */
#pragma once

#include "core/debugger/study.h"
#include "core/pictures/render.h"

/* Sets the error, and returns NULL. */
GBytes *orr_render_fail_as_stopped(GError **error);

/* Takes over the message. */
void orr_render_warn(const OrrRender *self, char *message);

/* Whether each name that was asked for is that of an automaton of the document, or of a copy. */
gboolean orr_render_check_names(const OrrRender *self, const OrrDocument *document, GError **error);

const OrrPalette *orr_render_get_palette(const OrrRender *self);

/* The most units that a figure may take up if its text is to be read. Either may be INFINITY. */
OrrSize orr_render_get_room(const OrrRender *self);

/* The width at which to go on in a further row, which is finite. */
double orr_render_get_row_width(const OrrRender *self);

/* The part of that room which would also fit on a page. */
OrrSize orr_render_get_page(const OrrRender *self);

/* How good a size is for a figure: 1 or more if it fits a page. Above all it must fit the room. */
double orr_render_rate(const OrrRender *self, OrrRect bounds);

/* Something painted, with words beneath it. Each pointer after data may be NULL. */
typedef struct {
    OrrRect bounds;
    OrrPainter painter;
    gpointer data;
    const char *heading;   /* may have several lines */
    const OrrChart *chart; /* to explain in a legend */
    const char *notice;
} OrrFigure;

/* Scales a figure to the width that was asked for, and says so if it can then not be read. */
GBytes *orr_render_figure(const OrrRender *self, const OrrFigure *figure, GError **error);

/* Gives a chart that shows a scene, which may be NULL. Of the options, the ears and the projection
 * are filled in. Returns NULL if cancelled. */
OrrChart *orr_render_lay_out(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                             OrrChartOptions options);

/* The scene and the heading may be NULL. */
GBytes *orr_render_scene(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                         const char *heading, GError **error);
