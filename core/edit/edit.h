/* What gestures do to a document. Texts are cleaned on entry, so that the result always saves and
 * reopens. Every edit rewrites the other texts as far as is needed to keep their meaning; a
 * formula that loses what it spoke of becomes an error, and never something else.
 *
 * An edit that is refused sets a translated error, returns FALSE or ORR_NO_ID, and changes nothing.
 * An id that names no element of the right kind changes nothing either. Pointers into the document
 * do not outlast an edit: keep ids. */
#pragma once

#include "core/document/document.h"

#define ORR_EDIT_ERROR (orr_edit_error_quark())
GQuark orr_edit_error_quark(void);

typedef enum {
    ORR_EDIT_ERROR_ILLEGAL, /* an empty or illegal name, or an impossible request */
    ORR_EDIT_ERROR_TAKEN,   /* the name is in use */
    ORR_EDIT_ERROR_CAPTURE, /* a formula would come to mean something else */
} OrrEditError;

/* These add an element under a fresh default name, and return its id. */

/* With ORR_NO_ID, the state starts a new automaton. An automaton's first state is its initial. */
OrrId orr_edit_add_state(OrrDocument *document, OrrId automaton, OrrPoint position);

/* The guard is "1". Returns ORR_NO_ID unless both are states of one automaton. */
OrrId orr_edit_add_arc(OrrDocument *document, OrrId from, OrrId to);

/* The arc keeps its guard and now ends at the new state, which goes on to the old end at once.
 * Returns ORR_NO_ID unless the arc has an end. */
OrrId orr_edit_insert_state(OrrDocument *document, OrrId arc_id, OrrPoint position);

/* With ORR_NO_ID, the note belongs to the whole system. */
OrrId orr_edit_add_note(OrrDocument *document, OrrId automaton, OrrPoint position,
                        const char *text);

/* For these three, a NULL name asks for a fresh one. A property may also be nameless, by "". An
 * input that carries the index of a family is that family's. */
OrrId orr_edit_add_input(OrrDocument *document, const char *name, GError **error);
OrrId orr_edit_add_set(OrrDocument *document, const char *name, const char *text, GError **error);
OrrId orr_edit_add_property(OrrDocument *document, const char *name, const char *text,
                            GError **error);

/* Deletes elements of any kinds. A state takes its arcs with it. */
gboolean orr_edit_delete(OrrDocument *document, const OrrId *ids, guint n_ids, GError **error);

/* Takes a signal's declaration away, and has no state emit it. Guards that read it stay. */
gboolean orr_edit_delete_signal(OrrDocument *document, const char *name, GError **error);

/* Moves an automaton, input, set or property to that index among its kind. */
void orr_edit_reorder(OrrDocument *document, OrrId id, guint index);

/* Renames any element that has a name, in every text that speaks of it too. */
gboolean orr_edit_rename(OrrDocument *document, OrrId id, const char *name, GError **error);

/* Renames a signal wherever it is declared, emitted, read or tested. Its indices stay. */
gboolean orr_edit_rename_signal(OrrDocument *document, const char *old_name, const char *name,
                                GError **error);

/* Names the whole system; "" takes its name away. */
void orr_edit_set_title(OrrDocument *document, const char *title);

/* Takes signal names split by spaces or commas. */
gboolean orr_edit_set_emits(OrrDocument *document, OrrId state_id, const char *names,
                            GError **error);

/* Gives the old and the new name, if these names would replace just one of the state's signals,
 * which no other state emits, by one that the system does not have. Otherwise gives NULL. */
GStrv orr_edit_dup_renaming(const OrrDocument *document, OrrId state_id, const char *names);

/* As orr_edit_set_emits(), but such a replacement renames the signal everywhere. */
gboolean orr_edit_retype_emits(OrrDocument *document, OrrId state_id, const char *names,
                               GError **error);

/* Sets an arc's guard, or the text of a set, a property, a definition, an assumption or a note. It
 * need not parse. A blank guard becomes "1". */
gboolean orr_edit_set_text(OrrDocument *document, OrrId id, const char *text, GError **error);

/* Sets an arc's guard and its assignments from one text, as core/edit/arc-label.h parts it. */
gboolean orr_edit_set_label(OrrDocument *document, OrrId arc_id, const char *text, GError **error);

/* Makes a state its automaton's initial one, or leaves the automaton with none if it was. */
void orr_edit_set_initial(OrrDocument *document, OrrId state, gboolean initial);

/* Declares a signal as an input, or takes the declaration away. */
gboolean orr_edit_set_input(OrrDocument *document, const char *signal, gboolean declared,
                            GError **error);

void orr_edit_set_expect(OrrDocument *document, OrrId property_id, gboolean expect);
void orr_edit_set_semantics(OrrDocument *document, OrrId property_id, OrrSemantics semantics);

/* Gives an arc new ends; ORR_NO_ID keeps an end. Returns FALSE unless they are states of the arc's
 * automaton. An arc that becomes an ear, or stops being one, returns to its default shape. */
gboolean orr_edit_reconnect(OrrDocument *document, OrrId arc_id, OrrId from, OrrId to);
