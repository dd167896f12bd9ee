#include "core/simulate/renaming.h"

#include "core/logic/lexer.h"

typedef struct {
    const OrrScope *scope;
    const OrrScope *earlier;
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

static void match_declarations(Matching *self)
{
    const GPtrArray *inputs = orr_scope_get_document(self->scope)->inputs;
    g_autoptr(GHashTable) earlier = g_hash_table_new(NULL, NULL);

    orr_elements_index_by_id(orr_scope_get_document(self->earlier)->inputs, earlier);
    for (guint i = 0; i < inputs->len; i++) {
        const OrrInput *input = inputs->pdata[i];
        const OrrInput *before = g_hash_table_lookup(earlier, GUINT_TO_POINTER(input->id));
        if (before)
            match(self, input->name, before->name);
    }
}

static void match_names(Matching *self)
{
    for (guint i = 0; i < orr_scope_get_n_signals(self->scope); i++) {
        const char *name = orr_scope_get_signal(self->scope, i)->name;
        match(self, name, name);
    }
}

/* Goes as far as the two guards have the same form. */
static void match_guard(Matching *self, const char *guard, const char *earlier_guard)
{
    OrrLexer lexer, earlier_lexer;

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

static void match_guards(Matching *self)
{
    const GPtrArray *automata = orr_scope_get_document(self->scope)->automata;
    const GPtrArray *earlier_automata = orr_scope_get_document(self->earlier)->automata;
    g_autoptr(GHashTable) earlier = g_hash_table_new(NULL, NULL);

    for (guint a = 0; a < earlier_automata->len; a++)
        orr_elements_index_by_id(((const OrrAutomaton *)earlier_automata->pdata[a])->arcs, earlier);
    for (guint a = 0; a < automata->len; a++) {
        const GPtrArray *arcs = ((const OrrAutomaton *)automata->pdata[a])->arcs;
        for (guint i = 0; i < arcs->len; i++) {
            const OrrArc *arc = arcs->pdata[i];
            const OrrArc *before = g_hash_table_lookup(earlier, GUINT_TO_POINTER(arc->id));
            if (before && !g_str_equal(arc->guard, before->guard))
                match_guard(self, arc->guard, before->guard);
        }
    }
}

guint *orr_renaming_dup_origins(const OrrScope *scope, const OrrScope *earlier)
{
    guint n_signals = orr_scope_get_n_signals(scope);
    g_autofree gboolean *claimed = g_new0(gboolean, orr_scope_get_n_signals(earlier) + 1);
    Matching self = {scope, earlier, g_new0(guint, n_signals + 1), claimed};

    for (guint i = 0; i < n_signals; i++)
        self.origins[i] = ORR_NOT_FOUND;
    match_declarations(&self);
    match_names(&self);
    match_guards(&self);
    return self.origins;
}
