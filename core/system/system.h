/* A finished document, compiled for running. Immutable, and so safe on any thread: read the fields
 * directly. Automata, local states and signals have the numbers that the scope gives them. */
#pragma once

#include "core/base/budget.h"
#include "core/logic/formula.h"
#include "core/logic/scope.h"
#include "core/system/conditions.h"

typedef struct {
    OrrId id; /* ORR_NO_ID for the ear that an incomplete state implies */
    guint target;
    const OrrFormula *guard; /* signals have their index; the implied ear's is ORR_OP_ELSE */
    OrrCondition condition;  /* with "else" worked out */
} OrrLocalArc;

/* All the arcs from one local state to another, taken together. */
typedef struct {
    guint target;
    OrrCondition condition;
    /* The same with the inputs that only this automaton reads left to chance. This is all that
     * matters for which global states follow, and is never false. */
    OrrCondition possible;
} OrrMove;

/* In every case at least one of a local state's arcs, and so of its moves, can be taken. */
typedef struct {
    OrrId id;
    const char *name;
    guint n_emits;
    guint *emits; /* rising */
    guint n_arcs;
    OrrLocalArc *arcs;
    guint n_moves;
    OrrMove *moves; /* by rising target */
} OrrLocal;

typedef struct {
    OrrId id;
    const char *name;
    guint initial;
    guint n_locals;
    OrrLocal *locals;
} OrrComponent;

/* What a variable of the conditions stands for. An input that is also emitted has two, and a signal
 * that no guard reads has none. */
typedef struct {
    guint signal;
    gboolean picked; /* "the outside world picked it", or else "the global state emits it" */
} OrrAtom;

/* A local state that emits some signal. */
typedef struct {
    guint automaton;
    guint local;
} OrrEmitter;

typedef struct {
    OrrScope *scope;
    guint n_automata;
    OrrComponent *automata;
    /* A global state is an array of so many slots: a local state for each automaton, and then each
     * number's value, less its lowest. */
    guint n_slots;
    guint n_signals;
    GArray **emitters; /* for each signal its OrrEmitters, in the document's order */
    GArray **sources;  /* for each signal the numbers of the automata that those belong to */
    guint n_variables;
    OrrAtom *variables;
    OrrConditions *conditions;
    GHashTable *guards; /* private */
} OrrSystem;

/* Appends what is wrong with the automata and inputs: errors, which make it return NULL, and
 * warnings of incomplete states and undeclared inputs. Sets and properties are not looked at.
 * It also returns NULL, with no error, if the budget (which may be NULL) stops it. */
OrrSystem *orr_system_new(const OrrDocument *document, OrrBudget *budget, GPtrArray *problems);
OrrSystem *orr_system_ref(const OrrSystem *self);
void orr_system_unref(OrrSystem *self);

gboolean orr_local_emits(const OrrLocal *self, guint signal);

/* Whether the global state with these local states emits a signal. */
gboolean orr_system_emits(const OrrSystem *self, const guint *locals, guint signal);

/* Whether an arc can be taken in a global state, given for each signal whether it is picked. */
gboolean orr_system_is_enabled(const OrrSystem *self, const OrrLocalArc *arc, const guint *locals,
                               const gboolean *picked);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSystem, orr_system_unref)
