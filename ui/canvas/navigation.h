/* The gestures that pan and zoom a canvas. */
#pragma once

#include "ui/canvas/canvas.h"

typedef struct OrrNavigator OrrNavigator;

/* Adds the gestures to the canvas, which frees the navigator by g_free() when it is finalized. */
OrrNavigator *orr_navigator_new(OrrCanvas *canvas);
void orr_navigator_set_navigation(OrrNavigator *self, OrrNavigation navigation);
