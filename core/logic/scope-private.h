/* The inside of a scope, and the passes that fill it, in their order. */
#pragma once

#include "core/logic/binder.h"

typedef struct {
    const OrrAutomaton *drawn;
    gint64 index;          /* if drawn is a family */
    GHashTable *locals;    /* shared among the copies, as variables is */
    GHashTable *variables; /* counted from first_variable */
    gsize longest_name;
    guint first_variable;
    guint age_slot;
    guint *max_ages; /* for each local state, if it has an age */
    guint turn;
} OrrMember;

/* Each table maps a name, which it borrows, to its number. Of two equal names the first counts. */
struct OrrScope {
    OrrDocument *drawn;
    OrrDocument *document;
    GHashTable *origins; /* from the id of a copy's part to the drawn one */
    GPtrArray *problems;
    GArray *members; /* an OrrMember for each automaton */
    GArray *signals;
    GArray *groups;
    GArray *numbers;
    GArray *definitions;
    gint64 *constants;
    GHashTable *signal_numbers;
    GHashTable *automaton_numbers;
    GHashTable *family_numbers;
    GHashTable *set_numbers;
    GHashTable *constant_numbers;
    GHashTable *variable_numbers; /* the system's own, counted among the numbers */
    GHashTable *definition_numbers;
    GHashTable *private_names; /* a set: of every automaton's own variables, and its index */
    gboolean joins_plainly;    /* no local state's name has an underscore */
};

GHashTable *orr_numbering_new(void);
guint orr_numbering_find(GHashTable *self, const char *name);
void orr_numbering_add(GHashTable *self, char *name, guint number);

OrrMember *orr_scope_get_member(const OrrScope *self, guint automaton);

/* Appends an error of a drawn element. */
void orr_scope_report(OrrScope *self, gconstpointer subject, OrrProblemKind kind,
                      const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Each reads a text of a drawn element as orr_binder_read_number() and its kin do. A name that is
 * wrong comes back as it was. */
gboolean orr_scope_read_number(OrrScope *self, guint automaton, gconstpointer subject,
                               const char *text, gint64 *value);
gboolean orr_scope_read_truth(OrrScope *self, guint automaton, gconstpointer subject,
                              const char *text);
char *orr_scope_dup_bound_name(OrrScope *self, guint automaton, gconstpointer subject,
                               const char *text);

void orr_scope_declare_constants(OrrScope *self);
void orr_scope_expand(OrrScope *self, OrrBudget *budget);
void orr_scope_declare_variables(OrrScope *self);
void orr_scope_declare_definitions(OrrScope *self);
void orr_scope_declare_signals(OrrScope *self);
void orr_scope_declare_ages(OrrScope *self, OrrBudget *budget);
void orr_scope_check_names(OrrScope *self);
