#include "core/simulate/renaming.h"

#include "core/logic/lexer.h"

typedef struct {
    const OrrScope *scope;
    const OrrScope *earlier;
    guint *slot_origins;
    guint *origins;
    gboolean *claimed; /* for each earlier signal, whether it is an origin already */
} Matching;

/* The first match of a signal stands, on either side. */
static void match(Matching *self, const char *name, const char *earlier_name)
{
    guint signal = orr_scope_find_signal(self->scope, name);
    guint origin = orr_scope_find_signal(self->earlier, earlier_name);

    if (signal == ORR_NOT_FOUND || origin == ORR_NOT_FOUND ||
        self->origins[signal] != ORR_NOT_FOUND || self->claimed[origin])
        return;
    self->origins[signal] = origin;
    self->claimed[origin] = TRUE;
}

static gconstpointer find_element(GHashTable *table, const GPtrArray *drawn, guint index)
{
    return g_hash_table_lookup(table,
                               GUINT_TO_POINTER(((const OrrElement *)drawn->pdata[index])->id));
}

/* Maps the ids of drawn elements to what they are in the expanded document. */
static GHashTable *index_expanded(const GPtrArray *drawn, const GPtrArray *expanded)
{
    GHashTable *table = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < drawn->len; i++)
        g_hash_table_insert(table, GUINT_TO_POINTER(((const OrrElement *)drawn->pdata[i])->id),
                            expanded->pdata[i]);
    return table;
}

typedef void (*MatchFunc)(Matching *self, gconstpointer element, gconstpointer before);

static const GPtrArray *get_elements(const OrrScope *scope, gboolean drawn, guint automaton,
                                     OrrElementKind kind)
{
    const OrrDocument *document =
        drawn ? orr_scope_get_drawn(scope) : orr_scope_get_document(scope);

    if (automaton == ORR_NOT_FOUND)
        return orr_document_get_elements(document, NULL, kind);
    return orr_document_get_elements(document,
                                     drawn ? orr_scope_get_drawn_automaton(scope, automaton)
                                           : document->automata->pdata[automaton],
                                     kind);
}

/* Pairs the expanded elements of an automaton, or of the system, with what they were before. */
static void match_within(Matching *self, guint automaton, guint old, OrrElementKind kind,
                         MatchFunc match_element)
{
    const GPtrArray *drawn = get_elements(self->scope, TRUE, automaton, kind);
    g_autoptr(GHashTable) earlier = index_expanded(get_elements(self->earlier, TRUE, old, kind),
                                                   get_elements(self->earlier, FALSE, old, kind));

    for (guint i = 0; i < drawn->len; i++) {
        gconstpointer before = find_element(earlier, drawn, i);
        if (before)
            match_element(self, get_elements(self->scope, FALSE, automaton, kind)->pdata[i],
                          before);
    }
}

static void match_in_automata(Matching *self, OrrElementKind kind, MatchFunc match_element)
{
    for (guint a = 0; a < orr_scope_get_n_automata(self->scope); a++) {
        if (self->slot_origins[a] != ORR_NOT_FOUND)
            match_within(self, a, self->slot_origins[a], kind, match_element);
    }
}

static void match_input(Matching *self, gconstpointer input, gconstpointer before)
{
    match(self, ((const OrrInput *)input)->name, ((const OrrInput *)before)->name);
}

static void match_names(Matching *self)
{
    for (guint i = 0; i < orr_scope_get_n_signals(self->scope); i++) {
        const char *name = orr_scope_get_signal(self->scope, i)->name;
        match(self, name, name);
    }
}

/* Goes as far as the two guards have the same form. */
static void match_guard(Matching *self, gconstpointer arc, gconstpointer earlier_arc)
{
    const char *guard = ((const OrrArc *)arc)->guard,
               *earlier_guard = ((const OrrArc *)earlier_arc)->guard;
    OrrLexer lexer, earlier_lexer;

    if (g_str_equal(guard, earlier_guard))
        return;
    orr_lexer_init(&lexer, guard, ORR_SYNTAX_GUARD);
    orr_lexer_init(&earlier_lexer, earlier_guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        OrrToken before = orr_lexer_next(&earlier_lexer);
        if (token.kind != before.kind)
            return;
        if (token.kind != ORR_TOKEN_SIGNAL)
            continue;
        g_autofree char *name = orr_token_dup_name(token, guard);
        g_autofree char *earlier_name = orr_token_dup_name(before, earlier_guard);
        match(self, name, earlier_name);
    }
}

guint *orr_renaming_dup_origins(const OrrScope *scope, const OrrScope *earlier)
{
    guint n_signals = orr_scope_get_n_signals(scope);
    g_autofree gboolean *claimed = g_new0(gboolean, orr_scope_get_n_signals(earlier) + 1);
    g_autofree guint *slot_origins = orr_renaming_dup_slot_origins(scope, earlier);
    Matching self = {scope, earlier, slot_origins, g_new0(guint, n_signals + 1), claimed};

    for (guint i = 0; i < n_signals; i++)
        self.origins[i] = ORR_NOT_FOUND;
    match_within(&self, ORR_NOT_FOUND, ORR_NOT_FOUND, ORR_ELEMENT_INPUT, match_input);
    match_in_automata(&self, ORR_ELEMENT_INPUT, match_input);
    match_names(&self);
    match_in_automata(&self, ORR_ELEMENT_ARC, match_guard);
    return self.origins;
}

static guint find_automaton(const OrrScope *scope, guint automaton, const OrrScope *earlier,
                            GHashTable *firsts)
{
    const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(scope, automaton);
    guint first = GPOINTER_TO_UINT(g_hash_table_lookup(firsts, GUINT_TO_POINTER(drawn->id))) - 1;
    gint64 index, lowest;

    if (first == ORR_NOT_FOUND)
        return first;
    if (!orr_scope_get_index(scope, automaton, &index) ||
        !orr_scope_get_index(earlier, first, &lowest))
        return automaton > 0 && orr_scope_get_drawn_automaton(scope, automaton - 1) == drawn
                   ? ORR_NOT_FOUND
                   : first;
    gint64 old = first + index - lowest;
    gboolean exists = old >= first && old < orr_scope_get_n_automata(earlier) &&
                      orr_scope_get_drawn_automaton(earlier, (guint)old)->id == drawn->id;
    return exists ? (guint)old : ORR_NOT_FOUND;
}

static guint find_variable(const OrrNumber *number, const OrrScope *earlier, const guint *origins)
{
    guint owner = number->automaton == ORR_NOT_FOUND ? ORR_NOT_FOUND : origins[number->automaton];

    if (!number->variable || (owner == ORR_NOT_FOUND && number->automaton != ORR_NOT_FOUND))
        return ORR_NOT_FOUND;
    const GPtrArray *variables = get_elements(earlier, TRUE, owner, ORR_ELEMENT_VARIABLE);
    for (guint i = 0; i < variables->len; i++) {
        const OrrVariable *before = variables->pdata[i];
        if (before->id == number->variable->id)
            return orr_scope_find_variable(earlier, owner, before->name);
    }
    return ORR_NOT_FOUND;
}

guint *orr_renaming_dup_slot_origins(const OrrScope *scope, const OrrScope *earlier)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    guint *origins = g_new0(guint, orr_scope_get_n_slots(scope) + 1);

    for (guint a = orr_scope_get_n_automata(earlier); a-- > 0;)
        g_hash_table_insert(firsts, GUINT_TO_POINTER(orr_scope_get_drawn_automaton(earlier, a)->id),
                            GUINT_TO_POINTER(a + 1));
    for (guint slot = 0; slot < orr_scope_get_n_slots(scope); slot++)
        origins[slot] = slot < orr_scope_get_n_automata(scope)
                            ? find_automaton(scope, slot, earlier, firsts)
                            : find_variable(orr_scope_get_number(scope, slot), earlier, origins);
    return origins;
}
