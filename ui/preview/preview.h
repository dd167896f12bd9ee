/* A side pane that shows one global state: what every automaton and variable holds, a card for each
 * drawn automaton with its local state lit, and chips for the signals. It scrolls by itself, and
 * works from 240 pixels of width.
 *
 * Signals:
 *   element-activated (guint id)   a state, arc or automaton was double-clicked, or Enter pressed
 */
#pragma once

#include "core/paint/palette.h"
#include "core/system/system.h"

#include <gtk/gtk.h>

#define ORR_TYPE_PREVIEW (orr_preview_get_type())
G_DECLARE_FINAL_TYPE(OrrPreview, orr_preview, ORR, PREVIEW, GtkBox)

/* What to light. Whatever is left NULL or zero lights nothing. */
typedef struct {
    const char *heading;    /* plain text, such as "In wait_idle" */
    const guint *slots;     /* of a global state; these also light their signals */
    const guint *next;      /* those of the state that a step leads to */
    const GArray *arcs;     /* the OrrIds of the arcs of a step, as orr_graph_dup_local_arcs() */
    const gboolean *picked; /* for each signal, whether the outside world picks it */
    OrrColor fill;          /* of the lit states, such as a sphere's; by default the palette's */
} OrrLighting;

GtkWidget *orr_preview_new(void);

/* Shows a system's automata, with nothing lit; NULL shows none. Keeps a reference. */
void orr_preview_set_system(OrrPreview *self, const OrrSystem *system);

/* Takes places and bends from a later document of the same system, since a system outlasts edits
 * that only move things. */
void orr_preview_set_drawing(OrrPreview *self, const OrrDocument *document);

/* Says for each automaton how remote it is from what is being explained, as an account does; with
 * NULL all matter alike. The nearest are drawn first, and small enough to be seen together. */
void orr_preview_set_remoteness(OrrPreview *self, const guint *remoteness);

/* Replaces what is lit. Nothing of lighting is kept. */
void orr_preview_light(OrrPreview *self, const OrrLighting *lighting);

/* Scrolls an automaton's card into sight. */
void orr_preview_reveal(OrrPreview *self, guint automaton);
