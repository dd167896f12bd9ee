/* What each name in a guard, formula or set stands for. It needs neither a text that parses nor a
 * document that compiles, and so serves renaming, highlighting and completion. */
#pragma once

#include "core/logic/lexer.h"
#include "core/logic/scope.h"

typedef enum {
    ORR_ROLE_UNKNOWN,
    ORR_ROLE_SIGNAL,     /* index is the signal */
    ORR_ROLE_DEFINITION, /* index is the definition */
    ORR_ROLE_AUTOMATON,  /* index is the automaton */
    ORR_ROLE_LOCAL,      /* in A.q or in @( ): index is the automaton, and local its state */
    ORR_ROLE_SET,        /* index is the named set */
    ORR_ROLE_GLOBAL,     /* a joined name; locals has one local state for each automaton */
    ORR_ROLE_AMBIGUOUS,  /* a joined name that fits several global states */
    ORR_ROLE_VARIABLE,   /* index is the place, in the array, of the name that binds it */
    ORR_ROLE_INIT,
    ORR_ROLE_GS,
    ORR_ROLE_TERMINAL,
    /* Only orr_names_new() gives the rest. */
    ORR_ROLE_INDEXED, /* a signal or a definition with an index, whether or not there is one such */
    ORR_ROLE_CONSTANT,
    ORR_ROLE_NUMBER, /* a variable of the system or of an automaton */
    ORR_ROLE_INDEX,  /* of the family that is the element, or else of a quantifier */
} OrrRole;

typedef struct {
    OrrToken token; /* its span, and by its kind what may stand there */
    char *name;
    OrrRole role;
    guint index;
    guint local;
    guint *locals;

    /* Filled in by orr_names_new(). */
    OrrId element;     /* the drawn automaton, state, constant or variable; or ORR_NO_ID */
    guint end;         /* of the index that follows it, or else of the name itself */
    gboolean member;   /* whether it follows a dot */
    gboolean compared; /* whether it is a side of "automaton = local" */
} OrrName;

/* Gives the OrrNames of a text, in order. The array owns what they point to. home is the drawn
 * automaton that the text stands in, or NULL. A family counts as its first copy, and a family with
 * no copy has only an element. */
GArray *orr_names_new(const OrrScope *scope, const OrrAutomaton *home, const char *text,
                      OrrSyntax syntax);

/* Gives the names that quantifiers bind at the end of a text, the innermost last: those with
 * ORR_ROLE_VARIABLE, or with ORR_ROLE_INDEX. */
GStrv orr_names_dup_bound(const char *text, OrrSyntax syntax, OrrRole role);

/* Fills in the role of a name whose token and name are given, and that is no variable. For a local
 * state, index must be given too: its automaton, or ORR_NOT_FOUND. The caller frees locals. */
void orr_name_look_up(OrrName *self, const OrrScope *scope);
