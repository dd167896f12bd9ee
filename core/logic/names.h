/* What each name in a guard, formula or set stands for. It needs neither a text that parses nor a
 * document that compiles, and so serves renaming, highlighting and completion. */
#pragma once

#include "core/logic/lexer.h"
#include "core/logic/scope.h"

typedef enum {
    ORR_ROLE_UNKNOWN,
    ORR_ROLE_SIGNAL,    /* index is the signal */
    ORR_ROLE_DEFINITION, /* index is the definition */
    ORR_ROLE_AUTOMATON, /* index is the automaton */
    ORR_ROLE_LOCAL,     /* in A.q or in @( ): index is the automaton, and local its state */
    ORR_ROLE_SET,       /* index is the named set */
    ORR_ROLE_GLOBAL,    /* a joined name; locals has one local state for each automaton */
    ORR_ROLE_AMBIGUOUS, /* a joined name that fits several global states */
    ORR_ROLE_VARIABLE,  /* index is the place, in the array, of the name that binds it */
    ORR_ROLE_INIT,
    ORR_ROLE_GS,
    ORR_ROLE_TERMINAL,
} OrrRole;

typedef struct {
    OrrToken token; /* its span, and by its kind what may stand there */
    char *name;
    OrrRole role;
    guint index;
    guint local;
    guint *locals;
} OrrName;

/* Gives the OrrNames of a text, in order. The array owns what they point to. */
GArray *orr_names_new(const OrrScope *scope, const char *text, OrrSyntax syntax);

/* Gives the names of the variables that are bound at the end of a text, the innermost last. */
GStrv orr_names_dup_variables(const char *text, OrrSyntax syntax);

/* Fills in the role of a name whose token and name are given, and that is no variable. For a local
 * state, index must be given too: its automaton, or ORR_NOT_FOUND. The caller frees locals. */
void orr_name_look_up(OrrName *self, const OrrScope *scope);
