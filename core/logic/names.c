#include "core/logic/names.h"

#include "core/logic/formula.h"

typedef struct {
    guint name;     /* its place among the names */
    guint depth;    /* of brackets */
    gboolean bound; /* from the semicolon on */
} Binder;

typedef struct {
    const OrrScope *scope;
    const OrrAutomaton *home;
    OrrLexer lexer;
    GArray *names;
    GArray *binders;
    guint depth;
    /* The automaton that a local state would belong to, here. */
    guint automaton;
    const OrrAutomaton *owner;
    guint owner_end; /* where the name of that automaton ends, with its index */
    guint local_at;  /* where the right side of "automaton = local" begins, or 0 */
} Walk;

/* How many tokens an index is followed for, which keeps the work linear. */
#define MAX_INDEX_TOKENS 256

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

static OrrName *get_bound(const Walk *self, const Binder *binder)
{
    return &g_array_index(self->names, OrrName, binder->name);
}

static gboolean look_up_bound(const Walk *self, OrrName *name)
{
    OrrTokenKind kind = name->token.kind;
    OrrRole role = kind == ORR_TOKEN_STATE || kind == ORR_TOKEN_SET     ? ORR_ROLE_VARIABLE
                   : kind == ORR_TOKEN_TERM || kind == ORR_TOKEN_SIGNAL ? ORR_ROLE_INDEX
                                                                        : ORR_ROLE_UNKNOWN;

    if (role == ORR_ROLE_INDEX && name->end > name->token.span.end)
        return FALSE;
    for (guint i = self->binders->len; i-- > 0;) {
        const Binder *binder = &g_array_index(self->binders, Binder, i);
        const OrrName *bound = get_bound(self, binder);
        if (binder->bound && bound->role == role && g_str_equal(bound->name, name->name)) {
            name->role = role;
            name->index = binder->name;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean stand_for(OrrName *name, OrrRole role, gconstpointer element)
{
    if (element) {
        name->role = role;
        name->element = ((const OrrElement *)element)->id;
    }
    return element != NULL;
}

static gboolean look_up_number(const Walk *self, OrrName *name)
{
    const OrrDocument *drawn = orr_scope_get_drawn(self->scope);
    const OrrAutomaton *home = self->home;

    if (home && g_strcmp0(home->index, name->name) == 0)
        return stand_for(name, ORR_ROLE_INDEX, home);
    return (home &&
            stand_for(name, ORR_ROLE_NUMBER,
                      orr_elements_find(home->variables, ORR_ELEMENT_VARIABLE, name->name))) ||
           stand_for(name, ORR_ROLE_NUMBER,
                     orr_elements_find(drawn->variables, ORR_ELEMENT_VARIABLE, name->name)) ||
           stand_for(name, ORR_ROLE_CONSTANT, orr_document_find_constant(drawn, name->name));
}

/* An automaton that is no family may have an index in its very name. */
static const OrrAutomaton *find_automaton(const Walk *self, const OrrName *name, guint *number)
{
    guint start = name->token.span.end;
    g_autofree char *index = g_strstrip(g_strndup(self->lexer.text + start, name->end - start));
    g_autofree char *whole = g_strconcat(name->name, index, NULL);

    *number = orr_scope_find_automaton(self->scope, whole);
    if (*number == ORR_NOT_FOUND)
        *number = orr_scope_find_family(self->scope, name->name);
    if (*number != ORR_NOT_FOUND)
        return orr_scope_get_drawn_automaton(self->scope, *number);
    return orr_elements_find(orr_scope_get_drawn(self->scope)->automata, ORR_ELEMENT_AUTOMATON,
                             name->name);
}

static void look_up_automaton(Walk *self, OrrName *name)
{
    self->owner = find_automaton(self, name, &self->automaton);
    self->owner_end = name->end;
    name->index = self->automaton;
    stand_for(name, ORR_ROLE_AUTOMATON, self->owner);
}

static void look_up_member(const Walk *self, OrrName *name)
{
    const OrrAutomaton *owner = self->owner;

    if (self->automaton < orr_scope_get_n_automata(self->scope))
        owner = orr_scope_get_drawn_automaton(self->scope, self->automaton);
    if (!owner || (name->member && stand_for(name, ORR_ROLE_NUMBER,
                                             orr_elements_find(owner->variables,
                                                               ORR_ELEMENT_VARIABLE, name->name))))
        return;
    orr_name_look_up(name, self->scope);
    stand_for(name, ORR_ROLE_LOCAL,
              name->role == ORR_ROLE_LOCAL
                  ? owner->states->pdata[name->local]
                  : orr_elements_find(owner->states, ORR_ELEMENT_STATE, name->name));
}

/* ahead stands after the name and its index. This is the binder's rule, on tokens. */
static gboolean begins_comparing_automaton(Walk *self, const OrrName *name, OrrLexer ahead)
{
    OrrTokenKind sign = orr_lexer_next(&ahead).kind;
    guint number;

    if ((sign != ORR_TOKEN_EQUAL && sign != ORR_TOKEN_UNEQUAL) ||
        (self->home && g_strcmp0(self->home->index, name->name) == 0 &&
         name->end == name->token.span.end))
        return FALSE;
    const OrrAutomaton *automaton = find_automaton(self, name, &number);
    OrrToken right = orr_lexer_next(&ahead);
    if (!automaton || (right.kind != ORR_TOKEN_TERM && right.kind != ORR_TOKEN_NUMBER))
        return FALSE;
    g_autofree char *local = orr_token_dup_name(right, ahead.text);
    if (name->end == name->token.span.end &&
        orr_document_find_constant(orr_scope_get_drawn(self->scope), name->name) &&
        (automaton->index || !orr_elements_find(automaton->states, ORR_ELEMENT_STATE, local)))
        return FALSE;
    self->local_at = right.span.start;
    return TRUE;
}

/* Gives the lexer as it is after any index that comes next. */
static OrrLexer skip_index(const OrrLexer *lexer)
{
    OrrLexer ahead = *lexer;

    for (guint n = 0; n < MAX_INDEX_TOKENS && orr_lexer_is_before_index(lexer); n++)
        if (orr_lexer_next(&ahead).kind == ORR_TOKEN_CLOSE_SQUARE &&
            ahead.sum_depth == lexer->sum_depth)
            return ahead;
    return *lexer;
}

static void look_up_free(Walk *self, OrrName *name, const OrrLexer *ahead)
{
    OrrTokenKind kind = name->token.kind;

    if (kind == ORR_TOKEN_TERM && begins_comparing_automaton(self, name, *ahead)) {
        name->token.kind = ORR_TOKEN_AUTOMATON;
        name->compared = TRUE;
        look_up_automaton(self, name);
    } else if (kind == ORR_TOKEN_AUTOMATON) {
        look_up_automaton(self, name);
    } else if (kind == ORR_TOKEN_LOCAL) {
        look_up_member(self, name);
    } else if (kind == ORR_TOKEN_SIGNAL && name->end > name->token.span.end) {
        name->role = ORR_ROLE_INDEXED;
    } else if ((kind != ORR_TOKEN_SIGNAL && kind != ORR_TOKEN_TERM) ||
               !look_up_number(self, name)) {
        orr_name_look_up(name, self->scope);
    }
    if (name->role == ORR_ROLE_TERMINAL && self->lexer.syntax == ORR_SYNTAX_GUARD)
        name->role = ORR_ROLE_UNKNOWN;
}

static void visit_name(Walk *self, OrrToken token, gboolean member)
{
    OrrLexer ahead = skip_index(&self->lexer);
    OrrName name = {token, orr_token_dup_name(token, ahead.text), .index = self->automaton,
                    .end = ahead.offset, .member = member};

    if (self->local_at > 0 && token.span.start == self->local_at) {
        name.token.kind = ORR_TOKEN_LOCAL;
        name.compared = TRUE;
    }
    if (token.kind == ORR_TOKEN_BINDER) {
        Binder binder = {self->names->len, self->depth};
        if (self->binders->len < ORR_MAX_NESTING)
            g_array_append_val(self->binders, binder);
        orr_lexer_next(&ahead);
        name.role = ahead.in_range ? ORR_ROLE_INDEX : ORR_ROLE_VARIABLE;
        name.index = binder.name;
    } else if (!look_up_bound(self, &name) && self->scope) {
        look_up_free(self, &name, &ahead);
    }
    g_array_append_val(self->names, name);
}

static void follow_owner(Walk *self, OrrToken token)
{
    if (token.span.end <= self->owner_end || token.span.end <= self->local_at ||
        token.kind == ORR_TOKEN_DOT || token.kind == ORR_TOKEN_OPEN)
        return;
    self->owner = NULL;
    if (token.kind == ORR_TOKEN_AT)
        self->automaton = 0;
    else if (token.kind == ORR_TOKEN_COMMA && self->automaton != ORR_NOT_FOUND)
        self->automaton++;
    else
        self->automaton = ORR_NOT_FOUND;
}

/* A binder reaches as far right as it can: to the bracket or the "U" that ends its operand. */
static void visit_sign(Walk *self, OrrToken token)
{
    Binder *binder = get_last_binder(self);
    gboolean parts = self->lexer.syntax != ORR_SYNTAX_LTL &&
                     (token.kind == ORR_TOKEN_UNTIL || token.kind == ORR_TOKEN_WEAK_UNTIL);

    if (token.kind == ORR_TOKEN_SEMICOLON && binder)
        binder->bound = TRUE;
    if (orr_token_closes(token) || parts)
        while ((binder = get_last_binder(self)) && binder->depth >= self->depth)
            g_array_set_size(self->binders, self->binders->len - 1);

    if (orr_token_opens(token))
        self->depth++;
    else if (orr_token_closes(token) && self->depth > 0)
        self->depth--;
    follow_owner(self, token);
}

/* With no scope, only what quantifiers bind gets its role. */
static Walk walk_text(const OrrScope *scope, const OrrAutomaton *home, const char *text,
                      OrrSyntax syntax)
{
    Walk walk = {
        scope,
        home,
        .names = g_array_new(FALSE, FALSE, sizeof(OrrName)),
        .binders = g_array_new(FALSE, FALSE, sizeof(Binder)),
        .automaton = ORR_NOT_FOUND,
    };
    g_array_set_clear_func(walk.names, clear_name);
    orr_lexer_init(&walk.lexer, text, syntax);
    for (OrrToken previous = {0}, token;
         (token = orr_lexer_next(&walk.lexer)).kind != ORR_TOKEN_EOF; previous = token) {
        if (orr_token_is_name(token) || (walk.local_at > 0 && token.span.start == walk.local_at))
            visit_name(&walk, token, previous.kind == ORR_TOKEN_DOT);
        else
            visit_sign(&walk, token);
    }
    return walk;
}

GArray *orr_names_new(const OrrScope *scope, const OrrAutomaton *home, const char *text,
                      OrrSyntax syntax)
{
    Walk walk = walk_text(scope, home, text, syntax);
    g_array_unref(walk.binders);
    return walk.names;
}

GStrv orr_names_dup_bound(const char *text, OrrSyntax syntax, OrrRole role)
{
    Walk walk = walk_text(NULL, NULL, text, syntax);
    g_autoptr(GStrvBuilder) bound = g_strv_builder_new();
    for (guint i = 0; i < walk.binders->len; i++) {
        const Binder *binder = &g_array_index(walk.binders, Binder, i);
        if (binder->bound && get_bound(&walk, binder)->role == role)
            g_strv_builder_add(bound, get_bound(&walk, binder)->name);
    }
    g_array_unref(walk.binders);
    g_array_unref(walk.names);
    return g_strv_builder_end(bound);
}
