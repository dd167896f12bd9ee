/* The names that a document offers to its guards and formulas. It can be made of any document,
 * however unfinished. Immutable, and so safe on any thread.
 *
 * It expands each family into its copies. Automata and their local states are numbered as they
 * stand in the expanded document. A global state is an array of slots: a local state for each
 * automaton, and then for each number its value less its lowest. */
#pragma once

#include "core/base/budget.h"
#include "core/document/document.h"

#define ORR_NOT_FOUND G_MAXUINT
#define ORR_MAX_COPIES 10000
#define ORR_MAX_VALUES 65536

typedef struct {
    char *name;
    gboolean declared; /* as an input */
    gboolean emitted;  /* by some state */
    gboolean input;    /* declared, or read by a guard and never emitted */
    guint group;       /* or ORR_NOT_FOUND */
    guint turn_of;     /* the automaton, if this is its input "running(A)"; or ORR_NOT_FOUND */
} OrrSignal;

/* Inputs of which exactly one is picked in each step. */
typedef struct {
    char *name;      /* NULL for the turns of the interleaved automata */
    GArray *signals; /* of guint */
} OrrGroup;

/* A variable, or the age of an automaton. */
typedef struct {
    char *name;                  /* "n", "A.n" or "A:age" */
    guint automaton;             /* whose own it is, or ORR_NOT_FOUND */
    const OrrVariable *variable; /* as drawn; NULL for an age */
    gint64 from;
    gint64 to;
    gint64 initial;
} OrrNumber;

/* Whether it is a variable of range 0..1, which serves as a condition. */
gboolean orr_number_is_flag(const OrrNumber *self);

/* Reads the value of a constant. */
gboolean orr_number_parse(const char *text, gint64 *value);

/* A definition, or a family's definition in one copy. */
typedef struct {
    char *name;
    guint automaton; /* that it stands in, or ORR_NOT_FOUND */
    const OrrDefinition *drawn;
} OrrDefined;

typedef struct OrrScope OrrScope;

OrrScope *orr_scope_new(const OrrDocument *document);
/* A family that the budget, which may be NULL, has no room for gets one copy. */
OrrScope *orr_scope_new_within(const OrrDocument *document, OrrBudget *budget);
OrrScope *orr_scope_ref(const OrrScope *self);
void orr_scope_unref(OrrScope *self);

/* The scope's own copy of the document as it was drawn, and the same expanded. There a copy of a
 * family is an automaton named as "P[0]", with ids of its own, and with its index worked out in
 * every text. All else has the id that it was drawn with. */
const OrrDocument *orr_scope_get_drawn(const OrrScope *self);
const OrrDocument *orr_scope_get_document(const OrrScope *self);
OrrId orr_scope_get_drawn_id(const OrrScope *self, OrrId id);

/* What an automaton was drawn as. Its parts stand in the same order in both. */
const OrrAutomaton *orr_scope_get_drawn_automaton(const OrrScope *self, guint automaton);

/* Lends the name of a copy's index and gives its value. NULL for any other automaton, or none. */
const char *orr_scope_get_index(const OrrScope *self, guint automaton, gint64 *value);

/* What is wrong with the declarations and the families. Each subject is a drawn element. */
const GPtrArray *orr_scope_get_problems(const OrrScope *self);

/* Every signal that is declared, emitted or read. */
guint orr_scope_get_n_signals(const OrrScope *self);
const OrrSignal *orr_scope_get_signal(const OrrScope *self, guint signal);

guint orr_scope_get_n_groups(const OrrScope *self);
const OrrGroup *orr_scope_get_group(const OrrScope *self, guint group);

guint orr_scope_get_n_definitions(const OrrScope *self);
const OrrDefined *orr_scope_get_definition(const OrrScope *self, guint definition);

/* The slots past the automata's are numbers: the system's variables, the automata's, the ages. */
guint orr_scope_get_n_slots(const OrrScope *self);
const OrrNumber *orr_scope_get_number(const OrrScope *self, guint slot);

/* An automaton's age, and the signal of its turn; each ORR_NOT_FOUND if it has none. */
guint orr_scope_get_age_slot(const OrrScope *self, guint automaton);
guint orr_scope_get_turn(const OrrScope *self, guint automaton);

/* The signals of all the turns; NULL if no automaton is interleaved. */
const GArray *orr_scope_get_turns(const OrrScope *self);

/* The age at which a local state stops counting: 1 or more. */
guint orr_scope_get_max_age(const OrrScope *self, guint automaton, guint local);

/* Each takes constant time, and returns a number or ORR_NOT_FOUND. */
guint orr_scope_find_signal(const OrrScope *self, const char *name);
guint orr_scope_find_automaton(const OrrScope *self, const char *name);
guint orr_scope_find_local(const OrrScope *self, guint automaton, const char *name);
guint orr_scope_find_set(const OrrScope *self, const char *name);
guint orr_scope_find_definition(const OrrScope *self, const char *name);
/* The first copy of a family. */
guint orr_scope_find_family(const OrrScope *self, const char *name);
/* The slot of an automaton's own variable; and of that or else the system's. The automaton may be
 * ORR_NOT_FOUND. */
guint orr_scope_find_own_variable(const OrrScope *self, guint automaton, const char *name);
guint orr_scope_find_variable(const OrrScope *self, guint automaton, const char *name);
gboolean orr_scope_find_constant(const OrrScope *self, const char *name, gint64 *value);

/* Whether a name is that of a constant, a variable seen from the automaton, a definition, or a
 * signal that is declared or emitted. */
gboolean orr_scope_is_name_taken(const OrrScope *self, guint automaton, const char *name);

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

/* Names local states as a formula would: "req_idle", or "@(req, idle)" where the joined name would
 * need quotes or would mean something else. */
char *orr_scope_dup_locals_name(const OrrScope *self, const guint *locals);

/* Gives what one slot holds: the name of a local state, "n=2" or "A:age=2". */
char *orr_scope_dup_slot(const OrrScope *self, guint slot, guint value);

/* Names a global state: by its local states, and then any numbers, as "req_idle (n=2, A:age=1)". */
char *orr_scope_dup_global_name(const OrrScope *self, const guint *slots);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrScope, orr_scope_unref)
