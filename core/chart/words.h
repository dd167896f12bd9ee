/* A chart in words, for tooltips, lists and screen readers. */
#pragma once

#include "core/chart/hit.h"

/* Gives what the picture shows of a node besides its name and signals, as a list; may be empty. */
char *orr_chart_dup_standing(const OrrChart *self, guint node);

/* Gives a few lines on a node or an arc, with nothing shortened. */
char *orr_chart_dup_words(OrrChart *self, OrrPick pick);
