/* What the tools and commands of the Draw view work with. The view owns it. */
#pragma once

#include "ui/editor/board/board.h"
#include "ui/editor/board/inline-entry.h"
#include "ui/editor/board/text-field.h"

typedef struct {
    OrrSession *session;
    OrrBoard *board;
    OrrInlineEntry *inline_entry;
} OrrEditor;

void orr_editor_select(const OrrEditor *self, OrrId id);

/* Selects an element and brings it into sight. */
void orr_editor_show(const OrrEditor *self, OrrId id);
void orr_editor_reveal(const OrrEditor *self, const GArray *ids);

/* The same, but leaves the view alone if any part of them is in sight. */
void orr_editor_reveal_if_hidden(const OrrEditor *self, const GArray *ids);

/* The figure of what is selected, if that is one thing. */
OrrHit orr_editor_get_chosen(const OrrEditor *self);

/* The figure of what was selected last. */
OrrHit orr_editor_get_last(const OrrEditor *self);

/* Gives the OrrHits of all that is selected. */
GArray *orr_editor_dup_figures(const OrrEditor *self);

/* Gives the OrrIds of those selected elements whose figures are states, arcs and so on. */
GArray *orr_editor_dup_selected(const OrrEditor *self, OrrPart part);

/* Accepts any typing, stops the view from following the drawing, and begins a gesture. */
OrrDocument *orr_editor_begin(const OrrEditor *self, const char *label);

/* Commits the open gesture; or, given an error, cancels it and says why. Returns which it was. */
gboolean orr_editor_end(const OrrEditor *self, const GError *error);

/* Ends a gesture that was the typing in one field. */
void orr_editor_end_typing(const OrrEditor *self, OrrTypingEnd how);

/* Each is one gesture, which goes on to ask for what the new thing needs. With no automaton, a
 * state starts a new one and a note belongs to the whole system. */
void orr_editor_add_state(const OrrEditor *self, OrrId automaton, OrrPoint position);
void orr_editor_add_note(const OrrEditor *self, OrrId automaton, OrrPoint position);
void orr_editor_add_arc(const OrrEditor *self, OrrId from, OrrId to, const char *guard);

/* Says why no arc can lead to a state of another automaton. */
void orr_editor_refuse_foreign_state(const OrrEditor *self);

/* Starts typing over the name, guard or words of an element. */
void orr_editor_retype(const OrrEditor *self, OrrId id);
void orr_editor_retype_signals(const OrrEditor *self, OrrId state);

/* The same for each selected element in turn, as one gesture. */
void orr_editor_retype_selection(const OrrEditor *self);
