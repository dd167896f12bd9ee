/* Whole-number arithmetic: the tree of a sum, and its value. */
#pragma once

#include "core/logic/lexer.h"

/* No number, and no part of a sum, may be further from zero. */
#define ORR_MAX_NUMBER G_GINT64_CONSTANT(1000000000000000)

typedef enum {
    ORR_SUM_NUMBER,   /* value; name is what was written, unless that was an index */
    ORR_SUM_NAME,     /* name[index].member, of which the last two may be missing */
    ORR_SUM_SLOT,     /* made of a name by resolving: a variable or an age */
    ORR_SUM_NEGATIVE, /* of its operand */
    /* Each operand but the first has a sign, and they group to the left. */
    ORR_SUM_TERMS,   /* + and - */
    ORR_SUM_FACTORS, /* *, / and %; a divisor is constant and positive once bound */
} OrrSumOp;

typedef struct OrrSum OrrSum;

struct OrrSum {
    OrrSumOp op;
    char sign; /* that stands before it in a chain */
    OrrSpan span;
    gint64 value; /* of a sum that is constant, once bound */
    gboolean constant;
    gboolean indexed; /* binding has made the index part of name */
    char *name;
    OrrSpan name_span;
    OrrSum *index;
    char *member;
    OrrSpan member_span;
    guint n_operands;
    OrrSum **operands;

    /* Filled in by resolving. A slot's value is lowest plus what the global state holds there. */
    guint slot;
    gint64 lowest; /* no value is outside these two */
    gint64 highest;
};

OrrSum *orr_sum_new(OrrSumOp op);
OrrSum *orr_sum_new_number(gint64 value);
/* Takes the operand. */
void orr_sum_add_operand(OrrSum *self, OrrSum *operand);
/* These two take NULL. */
OrrSum *orr_sum_copy(const OrrSum *self);
void orr_sum_free(OrrSum *self);

/* Division rounds down, and a remainder is never negative. */
gint64 orr_sum_apply(char sign, gint64 left, gint64 right);

/* The value of a resolved sum in a global state. */
gint64 orr_sum_evaluate(const OrrSum *self, const guint *slots);

/* Sets lowest and highest from those of the operands. FALSE if ORR_MAX_NUMBER can be passed. */
gboolean orr_sum_find_bounds(OrrSum *self);

/* One step of that: takes the next operand of a chain into the bounds so far. */
gboolean orr_sum_widen(OrrSum *self, const OrrSum *operand);

/* Calls a function for each ORR_SUM_SLOT in a sum. */
typedef void (*OrrSlotFunc)(guint slot, gpointer data);
void orr_sum_visit_slots(const OrrSum *self, OrrSlotFunc visit, gpointer data);

/* Writes a sum where only a number can stand; or as one side of a comparison, in square brackets if
 * it needs them there. */
void orr_sum_append(GString *out, const OrrSum *self);
void orr_sum_append_term(GString *out, const OrrSum *self);

/* In the order of their tokens. Each even one and the next are each other's negation. */
typedef enum {
    ORR_COMPARATOR_EQUAL,
    ORR_COMPARATOR_UNEQUAL,
    ORR_COMPARATOR_LESS,
    ORR_COMPARATOR_AT_LEAST,
    ORR_COMPARATOR_GREATER,
    ORR_COMPARATOR_AT_MOST,
} OrrComparator;

gboolean orr_comparator_holds(OrrComparator self, gint64 left, gint64 right);
const char *orr_comparator_get_sign(OrrComparator self, gboolean symbol);

/* One "variable := value" of an arc. The variable is an ORR_SUM_SLOT once resolved. */
typedef struct {
    OrrSum *variable;
    OrrSum *value;
} OrrAssignment;

/* What a resolved assignment puts in its slot: a value past the range stops at the bound. */
guint orr_assignment_evaluate(const OrrAssignment *self, const guint *slots);

/* Lends the one of some resolved assignments, which may be NULL, that assigns a slot; or NULL. */
const OrrAssignment *orr_assignments_find(const GArray *assignments, guint slot);

/* Each returns NULL, and appends to problems, if the text does not parse. The array is of
 * OrrAssignments, and owns their sums. */
OrrSum *orr_sum_parse(const char *text, GPtrArray *problems);
GArray *orr_assignments_parse(const char *text, GPtrArray *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSum, orr_sum_free)
