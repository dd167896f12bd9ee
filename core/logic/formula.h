/* The tree of a guard, a formula or a set: how it is parsed and printed. */
#pragma once

#include "core/base/budget.h"
#include "core/logic/sum.h"

#define ORR_MAX_NESTING 500
#define ORR_MAX_STEPS 65536
#define ORR_NO_DEADLINE G_MAXUINT

typedef enum {
    /* Atoms. */
    ORR_OP_TRUE,
    ORR_OP_FALSE,
    ORR_OP_ELSE,     /* only as a whole guard */
    ORR_OP_SIGNAL,   /* name; index is the signal */
    ORR_OP_TERMINAL, /* made by resolving */
    ORR_OP_LOCAL,    /* name.local_name; index is the automaton, and local its state */
    ORR_OP_COMPARE,  /* sums and comparator */
    ORR_OP_DEFINED,  /* made by resolving; name; index is the definition, and inner its condition */
    ORR_OP_AFTER,    /* the first of sums; resolving makes it a comparison of the age */
    ORR_OP_RUNNING,  /* name; resolving makes it the signal of that turn, or true */
    ORR_OP_NUMBER,   /* the first of sums, where a condition belongs; binding refuses it */
    ORR_OP_IN,       /* operand: a set or a state */

    /* A chain is one node with two or more operands, so its length costs no stack. */
    ORR_OP_NOT,
    ORR_OP_AND,
    ORR_OP_OR,
    ORR_OP_IMPLIES, /* groups to the right */
    ORR_OP_IFF,     /* groups to the left */

    ORR_OP_AX,
    ORR_OP_EX,
    ORR_OP_AX_IN, /* AX[name]; index is the automaton */
    ORR_OP_EX_IN,
    ORR_OP_AF,
    ORR_OP_EF,
    ORR_OP_AG,
    ORR_OP_EG,
    ORR_OP_AU,
    ORR_OP_EU,
    ORR_OP_AW,
    ORR_OP_EW,

    ORR_OP_FORALL, /* name; index is the variable; operands: a set or a state, and the body */
    ORR_OP_EXISTS,
    ORR_OP_AT, /* operands: a state and the body */

    /* Over an index: name; sums is its range; operand: the body. Binding writes them out. */
    ORR_OP_EVERY,
    ORR_OP_SOME,

    /* LTL. */
    ORR_OP_X,
    ORR_OP_F, /* this and the next may have a deadline: the first of sums, and once bound deadline
               */
    ORR_OP_G,
    ORR_OP_U, /* two operands; likewise the next two */
    ORR_OP_W,
    ORR_OP_R,

    /* Sets. */
    ORR_OP_WHERE, /* {| operand |} */
    ORR_OP_LIST,  /* operands: states */
    ORR_OP_NAMED, /* made by resolving; name; inner is its definition, a set or a state */
    ORR_OP_GS,    /* made by resolving */
    ORR_OP_FUT,   /* operand: a state; likewise the next four */
    ORR_OP_PAS,
    ORR_OP_CYC,
    ORR_OP_END,
    ORR_OP_BEG,

    /* States. Each also serves as the set of that one state. */
    ORR_OP_NAME,     /* a name in the place of a state or set; resolving replaces it */
    ORR_OP_VARIABLE, /* made by resolving; name; index is the variable */
    ORR_OP_INIT,     /* made by resolving */
    ORR_OP_GLOBAL,   /* @(operands, each an ORR_OP_NAME), or once resolved a joined name; locals */
} OrrOp;

/* Each operator is of one kind. Code asks for that, and never compares the values of OrrOp. */
typedef enum {
    ORR_KIND_ATOM = 1 << 0,
    ORR_KIND_NOT = 1 << 1,
    ORR_KIND_CHAIN = 1 << 2,
    ORR_KIND_NEXT = 1 << 3,   /* AX and EX, with or without an automaton */
    ORR_KIND_FUTURE = 1 << 4, /* AF, EF, AG and EG */
    ORR_KIND_UNTIL = 1 << 5,
    ORR_KIND_BINDER = 1 << 6, /* the quantifiers and "t:" */
    ORR_KIND_CHARACTERISTIC_SET = 1 << 7,
    ORR_KIND_OTHER_SET = 1 << 8,
    ORR_KIND_STATE = 1 << 9,
    ORR_KIND_OVER_INDEX = 1 << 10,
    ORR_KIND_LINEAR_PREFIX = 1 << 11,
    ORR_KIND_LINEAR_INFIX = 1 << 12,

    ORR_KIND_CONNECTIVE = ORR_KIND_NOT | ORR_KIND_CHAIN,
    ORR_KIND_PREFIX = ORR_KIND_NEXT | ORR_KIND_FUTURE,
    ORR_KIND_TEMPORAL = ORR_KIND_PREFIX | ORR_KIND_UNTIL,
    ORR_KIND_LINEAR = ORR_KIND_LINEAR_PREFIX | ORR_KIND_LINEAR_INFIX,
    ORR_KIND_SET = ORR_KIND_CHARACTERISTIC_SET | ORR_KIND_OTHER_SET,
} OrrOpKind;

typedef struct OrrFormula OrrFormula;

struct OrrFormula {
    OrrOp op;
    OrrSpan span;    /* of the whole node in the text as typed */
    gboolean quoted; /* whether name was */
    char *name;
    OrrSpan name_span; /* with any quotes */
    char *local_name;
    OrrSpan local_span;
    gboolean bracketed; /* whether it stood in round brackets of its own */
    guint n_operands;
    OrrFormula **operands;
    OrrSum *name_index; /* as in fork[i], until binding makes it part of name */
    OrrSum *sums[2];
    OrrComparator comparator;

    /* Filled in by binding; see binder.h. */
    gboolean indexed; /* whether name ends in an index */
    gboolean folded;  /* whether it is true or false because constants compare so */
    guint deadline;   /* or ORR_NO_DEADLINE */
    /* How to print a node that stands for something shorter, such as the chain that a quantifier
     * over an index has become; or NULL. A copy with other operands must drop it. */
    OrrFormula *written;

    /* The rest is filled in by resolving; see query.h. */
    guint index;
    guint local;
    guint *locals; /* one local state for each automaton */
    guint id;      /* its place in the query's nodes */
    /* The variables that its value depends on, in rising order. */
    guint n_free;
    guint *free;
    /* Whether a formula has the same value in every state, as "t: p" has. */
    gboolean anchored;
    gboolean unwritten; /* whether it is the inner of another, or part of that, and no definition */
    /* A node that the user did not write here, which shares this one's operands:
     *   AF p, A(q U p)            EF p
     *   EG p, E(p Uw q)           AG p
     *   PAS, CYC, END, BEG of t   EX EF in t
     *   a named set or condition  its definition, one node however often it is used */
    const OrrFormula *inner;
};

/* Each returns NULL, and appends to problems, if the text does not parse. */
OrrFormula *orr_formula_parse(const char *text, GPtrArray *problems);
OrrFormula *orr_formula_parse_guard(const char *text, GPtrArray *problems);
OrrFormula *orr_formula_parse_set(const char *text, GPtrArray *problems);

/* The same for those three syntaxes and LTL. A tree takes up to 100 times the memory of its text,
 * so it is charged to the budget, which may be NULL, and never released. On a stop it returns NULL
 * with no error. */
OrrFormula *orr_formula_parse_within(const char *text, OrrSyntax syntax, OrrBudget *budget,
                                     GPtrArray *problems);

/* What one node is charged: with a short name, the pointers to it, and what the allocator adds. */
#define ORR_BYTES_PER_NODE (sizeof(OrrFormula) + 80)

OrrFormula *orr_formula_new(OrrOp op);
/* Takes the operand. */
void orr_formula_add_operand(OrrFormula *self, OrrFormula *operand);
/* Copies a tree that has not been resolved. */
OrrFormula *orr_formula_copy(const OrrFormula *self);
void orr_formula_free(OrrFormula *self);

/* Whether the node's operator is of one of these kinds. */
gboolean orr_formula_is(const OrrFormula *self, OrrOpKind kinds);

/* Of a chain's operator: 0 for the one that binds most tightly, and so on. */
guint orr_op_get_looseness(OrrOp op);

/* Whether the node is a chain of one binary Boolean operator; whether it is a temporal operator;
 * whether it is "forall" or "exists"; whether it has a truth value, as sets and states do not; and
 * whether it is one state. */
gboolean orr_formula_is_chain(const OrrFormula *self);
gboolean orr_formula_is_temporal(const OrrFormula *self);
gboolean orr_formula_is_quantifier(const OrrFormula *self);
gboolean orr_formula_has_value(const OrrFormula *self);
gboolean orr_formula_is_state(const OrrFormula *self);

/* Whether an ORR_OP_LOCAL or ORR_OP_COMPARE that is resolved holds in a global state. */
gboolean orr_formula_test(const OrrFormula *self, const guint *slots);

/* Calls a function for each slot that such a node reads. */
void orr_formula_visit_slots(const OrrFormula *self, OrrSlotFunc visit, gpointer data);

/* Gives a text that is the same for such a node and its negation, however they were written. */
char *orr_formula_dup_test_key(const OrrFormula *self);

/* The logic of a formula that was given none: LTL if it uses an operator of that, and does not
 * parse otherwise. */
gboolean orr_formula_is_meant_as_ltl(const char *text);

typedef enum {
    ORR_PRINT_PLAIN = 0,        /* ! * + => <=>, and only the brackets that are needed */
    ORR_PRINT_SYMBOLS = 1 << 0, /* the signs of mathematics */
    ORR_PRINT_GROUPED = 1 << 1, /* brackets that show how it was read */
    ORR_PRINT_GUARD = 1 << 2,   /* as a guard, where a signal named AG or "in" needs no quotes */
} OrrPrintFlags;

/* Gives a text that parses to the same tree; if grouped, to one with the same meaning. */
char *orr_formula_print(const OrrFormula *self, OrrPrintFlags flags);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrFormula, orr_formula_free)
