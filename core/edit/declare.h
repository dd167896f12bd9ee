/* Constants, variables, definitions and groups. They are renamed and deleted as any element is, and
 * errors are as in edit.h. */
#pragma once

#include "core/document/document.h"

/* Adds a constant, a variable or a definition, to an automaton or else to the whole system. A NULL
 * name asks for a fresh one. A variable's range covers the numbers that it is already written with.
 */
OrrId orr_edit_declare(OrrDocument *document, OrrElementKind kind, OrrId automaton,
                       const char *name, GError **error);

gboolean orr_edit_set_value(OrrDocument *document, OrrId constant_id, const char *value,
                            GError **error);

typedef enum {
    ORR_RANGE_FROM,
    ORR_RANGE_TO,
    ORR_RANGE_INITIAL, /* only of a variable; blank stands for its lowest value */
} OrrRangePart;

/* Of a variable or a family. The first lends the sum, or NULL; it need not parse. */
const char *orr_range_get_part(const OrrDocument *document, OrrId id, OrrRangePart part);
gboolean orr_edit_set_range_part(OrrDocument *document, OrrId id, OrrRangePart part,
                                 const char *sum, GError **error);

/* Makes a variable an automaton's own, or with ORR_NO_ID the system's. It keeps its id, and the
 * texts that read it gain or lose the automaton's name. */
gboolean orr_edit_set_owner(OrrDocument *document, OrrId variable_id, OrrId automaton,
                            GError **error);

/* Lends the group of a signal, or NULL. */
const char *orr_signal_get_group(const OrrDocument *document, const char *signal);

/* Puts a signal in a group, as a declared input; or with a blank name in none. */
gboolean orr_edit_set_group(OrrDocument *document, const char *signal, const char *group,
                            GError **error);

/* A blank name dissolves the group. Its inputs stay. */
gboolean orr_edit_rename_group(OrrDocument *document, const char *old_name, const char *name,
                               GError **error);
