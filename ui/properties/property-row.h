/* A property with its verdict, an assumption or a named set, as one row of the property list. It
 * activates the list's actions "list.open", "list.edit", "list.raise", "list.lower", "list.delete",
 * "list.show-run" and "list.assume" with its id. */
#pragma once

#include "core/analysis/analysis.h"

#include <gtk/gtk.h>

#define ORR_TYPE_PROPERTY_ROW (orr_property_row_get_type())
G_DECLARE_FINAL_TYPE(OrrPropertyRow, orr_property_row, ORR, PROPERTY_ROW, GtkBox)

OrrPropertyRow *orr_property_row_new(OrrId id);

void orr_property_row_show_property(OrrPropertyRow *self, const OrrProperty *property,
                                    const OrrAnalysis *analysis);
void orr_property_row_show_set(OrrPropertyRow *self, const OrrSet *set,
                               const OrrAnalysis *analysis);

/* home is the automaton that it stands in, or NULL. */
void orr_property_row_show_assumption(OrrPropertyRow *self, const OrrAssumption *assumption,
                                      const OrrAutomaton *home, const OrrAnalysis *analysis);

/* Shows the mark of a true verdict that has such a proviso. */
void orr_image_show_proviso(GtkImage *image, OrrProvisoKind kind);
