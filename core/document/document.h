/* What the user drew and typed, finished or not. Plain data: read the fields directly.
 *
 * Copies share their automata until one is changed, so a copy is cheap enough for every undo step
 * and every worker. Hence an automaton and its parts are changed only through the pointers that
 * the orr_document_edit_*() and orr_document_add_*() functions lend, which last until the document
 * is next copied. A document that nobody changes may be read from many threads. Texts are NFC. */
#pragma once

#include "core/base/problem.h"

typedef enum {
    ORR_SEMANTICS_QSCTL,
    ORR_SEMANTICS_CTL,
    ORR_SEMANTICS_LTL,
} OrrSemantics;

/* The names that the file and the command line use. */
const char *orr_semantics_get_name(OrrSemantics self);
gboolean orr_semantics_find(const char *name, OrrSemantics *semantics);

typedef enum {
    ORR_ELEMENT_NONE,
    ORR_ELEMENT_INPUT,
    ORR_ELEMENT_AUTOMATON,
    ORR_ELEMENT_STATE,
    ORR_ELEMENT_ARC,
    ORR_ELEMENT_SET,
    ORR_ELEMENT_PROPERTY,
    ORR_ELEMENT_NOTE,
    ORR_ELEMENT_CONSTANT,
    ORR_ELEMENT_VARIABLE,
    ORR_ELEMENT_DEFINITION,
    ORR_ELEMENT_ASSUMPTION,
} OrrElementKind;

typedef struct {
    double x;
    double y;
} OrrPoint;

/* What the file said of an element besides its meaning, kept so that a save loses nothing. */
typedef struct {
    guint line;         /* 0 if not from a file; ignored when documents are compared */
    GStrv before;       /* XML of the comments and unknown elements that stood before it, or NULL */
    GStrv inside;       /* likewise, for those that stood last within it */
    GStrv attributes;   /* unknown or unreadable attributes, as name, value, name, value; or NULL */
    GArray *kept_lines; /* the line of each of before and then of inside, or NULL; like line */
} OrrSource;

/* Every element begins with these two fields. */
typedef struct {
    OrrId id;
    OrrSource source;
} OrrElement;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;  /* may carry an index, as may group */
    char *group; /* of inputs of which exactly one is picked in each step; or NULL */
} OrrInput;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;
    char *value; /* a whole number, once it is finished */
} OrrConstant;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;
    char *from; /* constant sums, as is initial */
    char *to;
    char *initial; /* or NULL for from */
} OrrVariable;

/* A named condition. */
typedef struct {
    OrrId id;
    OrrSource source;
    char *name; /* may carry an index */
    char *text;
} OrrDefinition;

/* A condition that a fair run meets again and again: <fair> in the file. */
typedef struct {
    OrrId id;
    OrrSource source;
    char *text;
} OrrAssumption;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;
    GStrv emits;      /* never NULL */
    char *initial_if; /* a constant condition under which a copy starts here, or NULL */
    gboolean placed;
    OrrPoint position; /* of its centre, if placed */
} OrrState;

typedef struct {
    OrrId id;
    OrrSource source;
    OrrId from; /* ORR_NO_ID if the file named no state; lost_from then has the name, if any */
    OrrId to;
    char *lost_from;
    char *lost_to;
    char *guard;
    char *assignments; /* "n := n + 1; m := 0", or NULL */
    /* Once shaped by hand, bend is how far the arc's middle lies to the left of the straight line,
     * or for an ear its direction in degrees clockwise from east. */
    gboolean shaped;
    double bend;
    gboolean label_moved;
    OrrPoint label_offset; /* of the label's centre from the arc's middle, if label_moved */
} OrrArc;

typedef struct {
    OrrId id;
    OrrSource source;
    char *text;
    gboolean placed;
    OrrPoint position; /* of its top left corner, if placed */
} OrrNote;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;
    OrrId initial; /* or ORR_NO_ID; lost_initial has the name if the file named no state */
    char *lost_initial;
    gboolean placed;
    OrrPoint position; /* the centre of its frame while it has no state, if placed */
    GPtrArray *states;
    GPtrArray *arcs;
    GPtrArray *notes;
    /* A family has the name of its index, and the constant sums that it runs between. Else NULL. */
    char *index;
    char *from;
    char *to;
    gboolean interleaved;
    GPtrArray *inputs;
    GPtrArray *variables;
    GPtrArray *definitions;
    GPtrArray *assumptions;
} OrrAutomaton;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name;
    char *text;
} OrrSet;

typedef struct {
    OrrId id;
    OrrSource source;
    char *name; /* or NULL */
    char *text;
    gboolean expect;
    OrrSemantics semantics;
} OrrProperty;

typedef struct {
    char *name; /* or NULL */
    OrrSource source;
    GStrv after; /* XML of the comments after the root element, or NULL */
    GPtrArray *inputs;
    GPtrArray *automata;
    GPtrArray *sets;
    GPtrArray *properties;
    GPtrArray *notes;
    GPtrArray *constants;
    GPtrArray *variables;
    GPtrArray *definitions;
    GPtrArray *assumptions;
    OrrId last_id;
} OrrDocument;

OrrDocument *orr_document_new(void);
OrrDocument *orr_document_copy(const OrrDocument *self);
void orr_document_free(OrrDocument *self);

/* Whether the two would be saved alike. Ids and line numbers do not count. */
gboolean orr_document_equal(const OrrDocument *a, const OrrDocument *b);

/* Whether the two differ in nothing that can change a verdict, ids included: only in places, notes
 * and properties. */
gboolean orr_document_same_system(const OrrDocument *a, const OrrDocument *b);

/* Whether the two ask the same question, whatever they are called and whatever they expect. */
gboolean orr_property_same_question(const OrrProperty *a, const OrrProperty *b);

/* Gives the OrrIds of the states, arcs and notes that are new or different since an earlier copy,
 * and of each automaton that is new or differs in some other way. */
GArray *orr_document_dup_changed(const OrrDocument *self, const OrrDocument *before);

/* Each appends an element with a fresh id and lends it. Texts are copied. An automaton passed in
 * must have come from orr_document_add_automaton() or orr_document_edit_automaton(). */
OrrInput *orr_document_add_input(OrrDocument *self, const char *name);
OrrAutomaton *orr_document_add_automaton(OrrDocument *self, const char *name);
OrrState *orr_document_add_state(OrrDocument *self, OrrAutomaton *automaton, const char *name);
OrrArc *orr_document_add_arc(OrrDocument *self, OrrAutomaton *automaton, OrrId from, OrrId to,
                             const char *guard);
OrrSet *orr_document_add_set(OrrDocument *self, const char *name, const char *text);
OrrProperty *orr_document_add_property(OrrDocument *self, const char *name, const char *text);
OrrConstant *orr_document_add_constant(OrrDocument *self, const char *name, const char *value);
/* With no automaton, each of these belongs to the whole system. */
OrrNote *orr_document_add_note(OrrDocument *self, OrrAutomaton *automaton, const char *text);
OrrInput *orr_document_add_input_in(OrrDocument *self, OrrAutomaton *automaton, const char *name);
OrrVariable *orr_document_add_variable(OrrDocument *self, OrrAutomaton *automaton, const char *name,
                                       const char *from, const char *to);
OrrDefinition *orr_document_add_definition(OrrDocument *self, OrrAutomaton *automaton,
                                           const char *name, const char *text);
OrrAssumption *orr_document_add_assumption(OrrDocument *self, OrrAutomaton *automaton,
                                           const char *text);

/* Appends a whole copy of an automaton of any document, with fresh ids, and lends it. Unless it is
 * NULL, origins gains a map from each fresh id to the original's. */
OrrAutomaton *orr_document_add_copy(OrrDocument *self, const OrrAutomaton *original,
                                    GHashTable *origins);

/* Lends the array of one kind of element, in an automaton or else in the whole document; or NULL
 * if that kind cannot stand there. */
GPtrArray *orr_document_get_elements(const OrrDocument *self, const OrrAutomaton *within,
                                     OrrElementKind kind);

/* Lends an element's name, or NULL if it has none. */
const char *orr_element_get_name(gconstpointer element, OrrElementKind kind);

/* Lends the first of some elements of one kind that has the name, or NULL. */
gconstpointer orr_elements_find(const GPtrArray *elements, OrrElementKind kind, const char *name);

/* Lends the first constant of that name, or NULL. */
const OrrConstant *orr_document_find_constant(const OrrDocument *self, const char *name);

typedef struct {
    OrrElementKind kind;           /* ORR_ELEMENT_NONE if there is no such element */
    gconstpointer element;         /* an OrrState, OrrArc and so on, by kind */
    const OrrAutomaton *automaton; /* that it is, or is part of; or NULL */
    guint index;                   /* in the array that holds it */
} OrrFound;

/* Takes time linear in the document: a loop over many ids wants a table of its own. */
OrrFound orr_document_find(const OrrDocument *self, OrrId id);

/* Adds elements to a table from id to element, which borrows them. */
void orr_elements_index_by_id(const GPtrArray *elements, GHashTable *table);

/* Lends the element with that id for changing, or NULL if there is none of that kind. */
gpointer orr_document_edit(OrrDocument *self, OrrId id, OrrElementKind kind);

/* Lends the automaton at index for changing, with all its parts. */
OrrAutomaton *orr_document_edit_automaton(OrrDocument *self, guint index);

/* Removes an element if it is there. A state takes its arcs with it, and is initial no longer. */
void orr_document_remove(OrrDocument *self, OrrId id);

/* Makes self, which must be empty, a deep copy of other. */
void orr_source_copy(OrrSource *self, const OrrSource *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrDocument, orr_document_free)
