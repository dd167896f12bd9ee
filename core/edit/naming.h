/* Cleaning what was typed, and making up names. Private to this folder. */
#pragma once

#include "core/document/document.h"

/* Give a name on one line, and a guard or formula, as they would be read back from a file. */
char *orr_naming_dup_name(const char *typed);
char *orr_naming_dup_text(const char *typed);

/* Puts a copy of a text in a field. An empty text leaves it NULL. */
void orr_naming_set(char **field, const char *text);

/* Sets an error that says why, unless name is legal for a signal. */
gboolean orr_naming_check_signal(const char *name, GError **error);

/* The same for a signal, a definition or a group whose name may carry an index. */
gboolean orr_naming_check_indexed(const char *name, GError **error);

/* Signals, constants, variables, definitions and indices share their names. Gives the set of those
 * that one more cannot have, which is an automaton's own unless home is NULL. An input that is not
 * declared takes no name. */
GHashTable *orr_naming_dup_shared(const OrrDocument *document, const OrrAutomaton *home);

/* Sets an error that says why, unless name is legal and is not among those. */
gboolean orr_naming_check_shared(const OrrDocument *document, const OrrAutomaton *home,
                                 const char *name, GError **error);

/* The same for a new name of something. It takes over from an input that is not declared only if no
 * text reads it yet, since two things that are read would become one. */
gboolean orr_naming_check_renamed(const OrrDocument *document, const OrrAutomaton *home,
                                  const char *old_name, const char *name, GError **error);

gboolean orr_naming_is_numbered(const char *name);

/* Gives the next name: "fork2_free" after "fork1_free", and "idle2" after "idle". */
char *orr_naming_dup_next(const char *name);

/* The place of an element's name, or NULL for an arc or a note. */
char **orr_naming_get_field(gpointer element, OrrElementKind kind);

/* Gives the set of the names of some elements of one kind. */
GHashTable *orr_naming_dup_taken(const GPtrArray *elements, OrrElementKind kind);

/* Steps name on until it is not among the taken ones, adds it to them and lends it. */
const char *orr_naming_claim(GHashTable *taken, const char *name);

/* Gives a default name for one more of these elements. It is none that a formula has lost, which
 * would then quietly speak of the new element. */
char *orr_naming_dup_fresh(const OrrDocument *document, const GPtrArray *elements,
                           OrrElementKind kind);

/* Lends the state of that name, or NULL. The name may be NULL too. */
const OrrState *orr_naming_find_state(const OrrAutomaton *automaton, const char *name);

/* Joins up the arcs and the initial state that name a state which the file did not have, if the
 * automaton has one of that name now. Reading the saved file would do the same. */
void orr_naming_find_lost(OrrAutomaton *automaton);

/* Lends the array of the elements whose names a found one's must differ from, or else NULL. */
GPtrArray *orr_naming_get_siblings(const OrrDocument *document, const OrrFound *found);

/* Sets an error if a variable would be named as an automaton or as a state of its own automaton is,
 * or a constant as an automaton. The element that is to have the name is of that kind, in home. */
gboolean orr_naming_check_unambiguous(const OrrDocument *document, const OrrAutomaton *home,
                                      OrrElementKind kind, const char *name, GError **error);

/* Sets an error that says why, if name is empty or one of the elements has it. */
gboolean orr_naming_check_free(const GPtrArray *elements, OrrElementKind kind, const char *name,
                               GError **error);
