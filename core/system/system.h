/* A finished document, compiled for running. Immutable, and so safe on any thread: read the fields
 * directly. Automata, local states and signals have the numbers that the scope gives them. */
#pragma once

#include "core/base/budget.h"
#include "core/logic/resolver.h"
#include "core/system/conditions.h"

typedef struct {
    OrrId id; /* in the expanded document; ORR_NO_ID for an ear that is not drawn */
    guint target;
    const OrrFormula *guard;   /* resolved; ORR_OP_ELSE for an ear that is not drawn */
    OrrCondition condition;    /* with "else" worked out, and with the automaton's turn */
    const GArray *assignments; /* resolved OrrAssignments, or NULL */
    /* An ear that is not drawn is the one that an incomplete state implies, or this: the last arc
     * of each state of an interleaved automaton, taken when it is another's turn. */
    gboolean waits;
} OrrLocalArc;

/* All the arcs from one local state to another that assign the same, taken together. */
typedef struct {
    guint target;
    OrrCondition condition;
    /* The same with the inputs that only this automaton reads left to chance. This is all that
     * matters for which global states follow, and is never false. */
    OrrCondition possible;
    const GArray *assignments;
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
    guint max_age;
} OrrLocal;

typedef struct {
    OrrId id;
    const char *name;
    guint initial;
    guint n_locals;
    OrrLocal *locals;
    guint age_slot; /* or ORR_NOT_FOUND */
} OrrComponent;

/* What a variable of the conditions stands for. An input that is also emitted has two. The inputs
 * of a group have none: the outside world picks the bits of a number, which is the place of one of
 * them in the group. Numbers past the end mean the last, so all values of all variables are
 * possible. */
typedef struct {
    guint signal;    /* or ORR_NOT_FOUND for a bit or a test */
    gboolean picked; /* by the outside world; or else it is settled by the global state */
    guint group;     /* of a bit, or ORR_NOT_FOUND */
    guint bit;
    /* An ORR_OP_LOCAL or ORR_OP_COMPARE, or NULL. The conditions take tests to be independent of
     * each other, so one that is not ORR_NEVER may still hold in no state. */
    const OrrFormula *test;
} OrrAtom;

/* An assumption of fairness, or a family's in one copy. */
typedef struct {
    OrrId id;        /* as drawn */
    guint automaton; /* that it stands in, or ORR_NOT_FOUND */
    const OrrFormula *formula;
    OrrCondition condition;
} OrrFairness;

/* A local state that emits some signal. */
typedef struct {
    guint automaton;
    guint local;
} OrrEmitter;

typedef struct OrrSystem OrrSystem;

struct OrrSystem {
    OrrScope *scope;
    guint n_automata;
    OrrComponent *automata;
    /* A global state is an array of so many slots: a local state for each automaton, and then each
     * number's value, less its lowest. */
    guint n_slots;
    guint *sizes;   /* for each slot, how many values it has */
    guint *initial; /* the initial state */
    guint n_signals;
    GArray **emitters; /* for each signal its OrrEmitters, in the document's order */
    GArray **sources;  /* for each signal the numbers of the automata that those belong to */
    guint n_variables;
    OrrAtom *variables;
    OrrConditions *conditions;
    OrrCondition *picks; /* for each signal, when the outside world picks it */
    guint n_assumptions;
    OrrFairness *assumptions;
    OrrResolver resolver; /* private: it owns the trees */
    OrrSystem *whole;     /* private: what a system within a cone borrows from, or NULL */
    GHashTable *numbers;  /* private: see numbering.h */
};

/* Appends what is wrong with the automata and declarations: errors, which make it return NULL, and
 * warnings of incomplete states and undeclared inputs. Sets and properties are not looked at.
 * It also returns NULL, with no error, if the budget (which may be NULL) stops it. */
OrrSystem *orr_system_new(const OrrDocument *document, OrrBudget *budget, GPtrArray *problems);
OrrSystem *orr_system_ref(const OrrSystem *self);
void orr_system_unref(OrrSystem *self);

gboolean orr_move_has_arc(const OrrMove *self, const OrrLocalArc *arc);
gboolean orr_local_emits(const OrrLocal *self, guint signal);

/* Whether the global state with these local states emits a signal. */
gboolean orr_system_emits(const OrrSystem *self, const guint *locals, guint signal);

/* Whether the system has variables or ages. */
gboolean orr_system_has_numbers(const OrrSystem *self);

/* The value of a variable of the conditions, whether a condition holds, and whether an arc can be
 * taken; each in a global state, given for each signal whether it is picked. A group of which none
 * is picked counts as its first. picked may be NULL for a variable that is not picked. */
gboolean orr_system_get_atom(const OrrSystem *self, guint variable, const guint *slots,
                             const gboolean *picked);
gboolean orr_system_holds(const OrrSystem *self, OrrCondition condition, const guint *slots,
                          const gboolean *picked);
gboolean orr_system_is_enabled(const OrrSystem *self, const OrrLocalArc *arc, const guint *slots,
                               const gboolean *picked);

/* Gives, in a copy of the conditions, where some inputs make one of them true. */
OrrCondition orr_system_leave_inputs_open(const OrrSystem *self, OrrConditions *store,
                                          OrrCondition condition);

/* Picks the first of each group of which none is picked. */
void orr_system_complete_picks(const OrrSystem *self, gboolean *picked);

/* What an automaton's age slot holds after a step to that local state. */
guint orr_system_get_next_age(const OrrSystem *self, guint automaton, const guint *slots,
                              guint target);

/* Whether an automaton that goes to a local state with these assignments leaves all as it is. */
gboolean orr_system_changes_nothing(const OrrSystem *self, guint automaton, const guint *slots,
                                    guint target, const GArray *assignments);

/* Whether a slot is a variable that any arc may assign. */
gboolean orr_system_is_shared(const OrrSystem *self, guint slot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSystem, orr_system_unref)
