#include "core/logic/names.h"

#include "core/logic/formula.h"

typedef struct {
    guint name;     /* its place among the names */
    guint depth;    /* of brackets */
    gboolean bound; /* from the semicolon on */
} Binder;

typedef struct {
    OrrSyntax syntax;
    GArray *names;
    GArray *binders;
    guint depth;
    guint automaton; /* that a local state would belong to, here */
} Walk;

static gboolean is_word(const OrrName *self, const char *word)
{
    return !self->token.quoted && g_str_equal(self->name, word);
}

static OrrRole look_up_state(OrrName *self, const OrrScope *scope)
{
    g_autofree guint *locals = g_new(guint, orr_scope_get_n_automata(scope));
    guint n_fits = orr_scope_split_joined(scope, self->name, locals, NULL);
    if (n_fits == 1) {
        self->locals = g_steal_pointer(&locals);
        return ORR_ROLE_GLOBAL;
    }
    if (n_fits > 1)
        return ORR_ROLE_AMBIGUOUS;
    if (is_word(self, "GS") && self->token.kind == ORR_TOKEN_SET)
        return ORR_ROLE_GS;
    return is_word(self, "init") ? ORR_ROLE_INIT : ORR_ROLE_UNKNOWN;
}

static OrrRole look_up(OrrName *self, const OrrScope *scope)
{
    switch (self->token.kind) {
    case ORR_TOKEN_SIGNAL:
        self->index = orr_scope_find_signal(scope, self->name);
        if (self->index != ORR_NOT_FOUND)
            return ORR_ROLE_SIGNAL;
        self->index = orr_scope_find_definition(scope, self->name);
        if (self->index != ORR_NOT_FOUND)
            return ORR_ROLE_DEFINITION;
        return is_word(self, "terminal") ? ORR_ROLE_TERMINAL : ORR_ROLE_UNKNOWN;
    case ORR_TOKEN_AUTOMATON:
        self->index = orr_scope_find_automaton(scope, self->name);
        return self->index != ORR_NOT_FOUND ? ORR_ROLE_AUTOMATON : ORR_ROLE_UNKNOWN;
    case ORR_TOKEN_LOCAL:
        if (self->index >= orr_scope_get_n_automata(scope))
            return ORR_ROLE_UNKNOWN;
        self->local = orr_scope_find_local(scope, self->index, self->name);
        return self->local != ORR_NOT_FOUND ? ORR_ROLE_LOCAL : ORR_ROLE_UNKNOWN;
    case ORR_TOKEN_TERM:
        return ORR_ROLE_UNKNOWN;
    case ORR_TOKEN_SET:
        self->index = orr_scope_find_set(scope, self->name);
        return self->index != ORR_NOT_FOUND ? ORR_ROLE_SET : look_up_state(self, scope);
    default:
        return look_up_state(self, scope);
    }
}

void orr_name_look_up(OrrName *self, const OrrScope *scope)
{
    self->role = look_up(self, scope);
}

static void clear_name(gpointer data)
{
    OrrName *self = data;
    g_free(self->name);
    g_free(self->locals);
}

static Binder *get_last_binder(const Walk *self)
{
    guint n = self->binders->len;
    return n > 0 ? &g_array_index(self->binders, Binder, n - 1) : NULL;
}

static const char *get_binder_name(const Walk *self, const Binder *binder)
{
    return g_array_index(self->names, OrrName, binder->name).name;
}

static gboolean look_up_variable(const Walk *self, OrrName *name)
{
    if (name->token.kind != ORR_TOKEN_STATE && name->token.kind != ORR_TOKEN_SET)
        return FALSE;
    for (guint i = self->binders->len; i-- > 0;) {
        const Binder *binder = &g_array_index(self->binders, Binder, i);
        if (binder->bound && g_str_equal(get_binder_name(self, binder), name->name)) {
            name->role = ORR_ROLE_VARIABLE;
            name->index = binder->name;
            return TRUE;
        }
    }
    return FALSE;
}

static void visit_name(Walk *self, const OrrScope *scope, OrrToken token, const char *text)
{
    OrrName name = {token, orr_token_dup_name(token, text), .index = self->automaton};
    if (token.kind == ORR_TOKEN_BINDER) {
        Binder binder = {self->names->len, self->depth};
        if (self->binders->len < ORR_MAX_NESTING)
            g_array_append_val(self->binders, binder);
        name.role = ORR_ROLE_VARIABLE;
        name.index = binder.name;
    } else if (!look_up_variable(self, &name) && scope) {
        orr_name_look_up(&name, scope);
    }
    if (name.role == ORR_ROLE_TERMINAL && self->syntax == ORR_SYNTAX_GUARD)
        name.role = ORR_ROLE_UNKNOWN;
    if (token.kind == ORR_TOKEN_AUTOMATON)
        self->automaton = name.index;
    g_array_append_val(self->names, name);
}

/* A binder reaches as far right as it can: to the bracket or the "U" that ends its operand. */
static void visit_sign(Walk *self, OrrToken token)
{
    Binder *binder = get_last_binder(self);
    if (token.kind == ORR_TOKEN_SEMICOLON && binder)
        binder->bound = TRUE;
    if (orr_token_closes(token) || token.kind == ORR_TOKEN_UNTIL ||
        token.kind == ORR_TOKEN_WEAK_UNTIL)
        while ((binder = get_last_binder(self)) && binder->depth >= self->depth)
            g_array_set_size(self->binders, self->binders->len - 1);

    if (orr_token_opens(token))
        self->depth++;
    else if (orr_token_closes(token) && self->depth > 0)
        self->depth--;

    if (token.kind == ORR_TOKEN_AT)
        self->automaton = 0;
    else if (token.kind == ORR_TOKEN_COMMA && self->automaton != ORR_NOT_FOUND)
        self->automaton++;
    else if (token.kind != ORR_TOKEN_DOT && token.kind != ORR_TOKEN_OPEN)
        self->automaton = ORR_NOT_FOUND;
}

/* With no scope, only variables get their role. */
static Walk walk_text(const OrrScope *scope, const char *text, OrrSyntax syntax)
{
    Walk walk = {
        .syntax = syntax,
        .names = g_array_new(FALSE, FALSE, sizeof(OrrName)),
        .binders = g_array_new(FALSE, FALSE, sizeof(Binder)),
        .automaton = ORR_NOT_FOUND,
    };
    g_array_set_clear_func(walk.names, clear_name);
    OrrLexer lexer;
    orr_lexer_init(&lexer, text, syntax);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        if (orr_token_is_name(token))
            visit_name(&walk, scope, token, text);
        else
            visit_sign(&walk, token);
    }
    return walk;
}

GArray *orr_names_new(const OrrScope *scope, const char *text, OrrSyntax syntax)
{
    Walk walk = walk_text(scope, text, syntax);
    g_array_unref(walk.binders);
    return walk.names;
}

GStrv orr_names_dup_variables(const char *text, OrrSyntax syntax)
{
    Walk walk = walk_text(NULL, text, syntax);
    g_autoptr(GStrvBuilder) variables = g_strv_builder_new();
    for (guint i = 0; i < walk.binders->len; i++) {
        const Binder *binder = &g_array_index(walk.binders, Binder, i);
        if (binder->bound)
            g_strv_builder_add(variables, get_binder_name(&walk, binder));
    }
    g_array_unref(walk.binders);
    g_array_unref(walk.names);
    return g_strv_builder_end(variables);
}
