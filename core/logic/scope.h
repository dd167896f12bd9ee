/* The names that a document offers to its guards and formulas. It can be made of any document,
 * however unfinished. Immutable, and so safe on any thread.
 *
 * Automata and their local states are numbered as they stand in the document. */
#pragma once

#include "core/document/document.h"

#define ORR_NOT_FOUND G_MAXUINT

typedef struct {
    char *name;
    gboolean declared; /* as an input */
    gboolean emitted;  /* by some state */
    gboolean input;    /* declared, or read by a guard and never emitted */
} OrrSignal;

typedef struct OrrScope OrrScope;

OrrScope *orr_scope_new(const OrrDocument *document);
OrrScope *orr_scope_ref(const OrrScope *self);
void orr_scope_unref(OrrScope *self);

/* The scope's own copy of the document. */
const OrrDocument *orr_scope_get_document(const OrrScope *self);

/* Every signal that is declared, emitted or read. */
guint orr_scope_get_n_signals(const OrrScope *self);
const OrrSignal *orr_scope_get_signal(const OrrScope *self, guint signal);

/* Each takes constant time, and returns a number or ORR_NOT_FOUND. */
guint orr_scope_find_signal(const OrrScope *self, const char *name);
guint orr_scope_find_automaton(const OrrScope *self, const char *name);
guint orr_scope_find_local(const OrrScope *self, guint automaton, const char *name);
guint orr_scope_find_set(const OrrScope *self, const char *name);

guint orr_scope_get_n_automata(const OrrScope *self);
const char *orr_scope_get_automaton_name(const OrrScope *self, guint automaton);
const char *orr_scope_get_local_name(const OrrScope *self, guint automaton, guint local);

/* Splits a joined name such as "req_idle" into one local state for each automaton. Returns how many
 * global states it fits: 0, 1, or 2 for more than one. The first goes into locals and the second
 * into other; either may be NULL. */
guint orr_scope_split_joined(const OrrScope *self, const char *name, guint *locals, guint *other);

/* A longer joined name hides the few local states that tell one global state from another. */
#define ORR_MAX_JOINED_CHARS 40

/* Gives "req_idle" and "@(req, idle)", whatever the first would mean in a formula. */
char *orr_scope_dup_joined(const OrrScope *self, const guint *locals);
char *orr_scope_dup_tuple(const OrrScope *self, const guint *locals);

/* Names a global state as a formula would: "req_idle", or "@(req, idle)" where the joined name
 * would need quotes or would mean something else. */
char *orr_scope_dup_global_name(const OrrScope *self, const guint *locals);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrScope, orr_scope_unref)
