#include "core/edit/meaning.h"

#include "core/edit/edit.h"
#include "core/edit/splice.h"
#include "core/logic/names.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrChange *change;
    const OrrScope *old_scope;
    const OrrScope *scope;
    const OrrDocument *document;
    /* The text being rewritten. */
    OrrSyntax syntax;
    GArray *names;
    OrrSplice splice;
} Follower;

/* The index of an element of the earlier document among those of the later, or ORR_NOT_FOUND. */
static guint find_again(const Follower *self, const GPtrArray *old_elements, guint index,
                        const GPtrArray *elements)
{
    OrrId id = ((const OrrElement *)old_elements->pdata[index])->id;

    if (self->change->new_ids)
        id = GPOINTER_TO_UINT(g_hash_table_lookup(self->change->new_ids, GUINT_TO_POINTER(id)));
    /* Starting from where it was finds it at once after most edits. */
    for (guint n = 0; n < elements->len; n++) {
        guint i = (index + n) % elements->len;
        if (((const OrrElement *)elements->pdata[i])->id == id)
            return i;
    }
    return ORR_NOT_FOUND;
}

static guint find_automaton(const Follower *self, guint old_automaton)
{
    return find_again(self, self->change->before->automata, old_automaton,
                      self->document->automata);
}

static guint find_local(const Follower *self, guint old_automaton, guint old_local)
{
    guint automaton = find_automaton(self, old_automaton);
    if (automaton == ORR_NOT_FOUND)
        return ORR_NOT_FOUND;
    const OrrAutomaton *before = self->change->before->automata->pdata[old_automaton];
    const OrrAutomaton *after = self->document->automata->pdata[automaton];
    return find_again(self, before->states, old_local, after->states);
}

/* Gives the same global state in the later document, or NULL if it has none such. */
static guint *dup_global(const Follower *self, const guint *old_locals)
{
    guint n = self->document->automata->len;
    if (n != self->change->before->automata->len)
        return NULL;

    g_autofree guint *locals = g_new(guint, n);
    for (guint i = 0; i < n; i++) {
        guint local = find_local(self, i, old_locals[i]);
        if (local == ORR_NOT_FOUND)
            return NULL;
        locals[find_automaton(self, i)] = local;
    }
    return g_steal_pointer(&locals);
}

static guint *dup_initial(const OrrDocument *document)
{
    g_autofree guint *locals = g_new(guint, document->automata->len);
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        if (automaton->initial == ORR_NO_ID)
            return NULL;
        locals[i] = orr_document_find(document, automaton->initial).index;
    }
    return g_steal_pointer(&locals);
}

/* What a word, written in the place of a name, would be read as now. */
static OrrRole read_in_place(const Follower *self, const OrrName *name, const char *word)
{
    if (!g_str_equal(word, name->name)) {
        g_autofree char *head = g_strndup(self->splice.text, name->token.span.start);
        g_auto(GStrv) variables = orr_names_dup_variables(head, self->syntax);
        if (g_strv_contains((const char *const *)variables, word))
            return ORR_ROLE_VARIABLE;
    }
    OrrName probe = {name->token, (char *)word};
    orr_name_look_up(&probe, self->scope);
    g_free(probe.locals);
    return probe.role;
}

static void write_name(Follower *self, const OrrName *name, const char *word)
{
    if (g_str_equal(word, name->name))
        return;
    g_autoptr(GString) written = g_string_new(NULL);
    orr_name_append(written, word, name->token.kind, self->syntax);
    orr_splice_replace(&self->splice, name->token.span, written->str);
}

static void write_tuple(Follower *self, const OrrName *name, const OrrScope *scope,
                        const guint *locals)
{
    g_autofree char *tuple = orr_scope_dup_tuple(scope, locals);
    orr_splice_replace(&self->splice, name->token.span, tuple);
}

/* Sees to it that the name of something that has gone is an error. */
static gboolean write_lost(Follower *self, const OrrName *name)
{
    OrrRole role = read_in_place(self, name, name->name);

    if (role == ORR_ROLE_UNKNOWN || role == ORR_ROLE_AMBIGUOUS)
        return TRUE;
    if (name->role == ORR_ROLE_GLOBAL) {
        write_tuple(self, name, self->old_scope, name->locals);
        return TRUE;
    }
    if (role != ORR_ROLE_TERMINAL && role != ORR_ROLE_INIT && role != ORR_ROLE_GS)
        return FALSE;
    g_autoptr(GString) quoted = g_string_new(NULL);
    orr_name_append_quoted(quoted, name->name);
    orr_splice_replace(&self->splice, name->token.span, quoted->str);
    return TRUE;
}

static gboolean follow_signal(Follower *self, const OrrName *name)
{
    GHashTable *new_signals = self->change->new_signals;
    const char *new_name = new_signals ? g_hash_table_lookup(new_signals, name->name) : NULL;

    if (new_name)
        write_name(self, name, new_name);
    else if (orr_scope_find_signal(self->scope, name->name) == ORR_NOT_FOUND)
        return write_lost(self, name);
    return TRUE;
}

static void follow_automaton(Follower *self, const OrrName *name)
{
    guint automaton = find_automaton(self, name->index);
    if (automaton != ORR_NOT_FOUND)
        write_name(self, name, orr_scope_get_automaton_name(self->scope, automaton));
}

static void follow_local(Follower *self, const OrrName *name)
{
    guint local = find_local(self, name->index, name->local);
    if (local != ORR_NOT_FOUND)
        write_name(self, name,
                   orr_scope_get_local_name(self->scope, find_automaton(self, name->index), local));
}

static gboolean follow_set(Follower *self, const OrrName *name)
{
    guint index = find_again(self, self->change->before->sets, name->index, self->document->sets);
    if (index == ORR_NOT_FOUND)
        return write_lost(self, name);

    const OrrSet *set = self->document->sets->pdata[index];
    write_name(self, name, set->name);
    return read_in_place(self, name, set->name) == ORR_ROLE_SET;
}

static void write_global(Follower *self, const OrrName *name, const guint *locals)
{
    g_autofree char *joined = orr_scope_dup_joined(self->scope, locals);

    if (read_in_place(self, name, joined) == ORR_ROLE_GLOBAL)
        write_name(self, name, joined);
    else
        write_tuple(self, name, self->scope, locals);
}

static gboolean follow_global(Follower *self, const OrrName *name)
{
    g_autofree guint *locals = dup_global(self, name->locals);
    if (!locals)
        return write_lost(self, name);
    write_global(self, name, locals);
    return TRUE;
}

/* The system's own names win over "init", "GS" and "terminal". */
static gboolean follow_keyword(Follower *self, const OrrName *name)
{
    if (read_in_place(self, name, name->name) == name->role)
        return TRUE;
    if (name->role == ORR_ROLE_GS) {
        orr_splice_replace(&self->splice, name->token.span, "{| 1 |}");
        return TRUE;
    }
    g_autofree guint *initial = name->role == ORR_ROLE_INIT ? dup_initial(self->document) : NULL;
    if (initial)
        write_global(self, name, initial);
    return initial != NULL;
}

static gboolean follow_name(Follower *self, const OrrName *name)
{
    switch (name->role) {
    case ORR_ROLE_SIGNAL:
        return follow_signal(self, name);
    case ORR_ROLE_AUTOMATON:
        follow_automaton(self, name);
        return TRUE;
    case ORR_ROLE_LOCAL:
        follow_local(self, name);
        return TRUE;
    case ORR_ROLE_SET:
        return follow_set(self, name);
    case ORR_ROLE_GLOBAL:
        return follow_global(self, name);
    case ORR_ROLE_INIT:
    case ORR_ROLE_GS:
    case ORR_ROLE_TERMINAL:
        return follow_keyword(self, name);
    default:
        return TRUE;
    }
}

/* If the names from first on are a whole @( ) of automata that are all still there, writes its
 * states in the automata's new order, and returns how many they are. */
static guint follow_tuple(Follower *self, guint first)
{
    const OrrName *names = &g_array_index(self->names, OrrName, first);
    guint n = self->change->before->automata->len;

    if (n < 2 || n != self->document->automata->len || first + n > self->names->len)
        return 0;
    g_autofree const char **words = g_new(const char *, n);
    for (guint i = 0; i < n; i++) {
        guint automaton = find_automaton(self, i);
        if (names[i].token.kind != ORR_TOKEN_LOCAL || names[i].index != i ||
            automaton == ORR_NOT_FOUND)
            return 0;
        guint local =
            names[i].role == ORR_ROLE_LOCAL ? find_local(self, i, names[i].local) : ORR_NOT_FOUND;
        words[automaton] = local == ORR_NOT_FOUND
                               ? names[i].name
                               : orr_scope_get_local_name(self->scope, automaton, local);
    }
    for (guint i = 0; i < n; i++)
        write_name(self, &names[i], words[i]);
    return n;
}

static gboolean follow_text(Follower *self, char **text, OrrSyntax syntax, GError **error)
{
    g_autoptr(GArray) names = self->names = orr_names_new(self->old_scope, *text, syntax);
    g_autofree char *old_text = *text;
    const OrrName *captured = NULL;

    self->syntax = syntax;
    self->splice = orr_splice_begin(old_text);
    for (guint i = 0; i < names->len && !captured; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        guint n_followed = follow_tuple(self, i);
        if (n_followed > 0)
            i += n_followed - 1;
        else if (!follow_name(self, name))
            captured = name;
    }
    *text = orr_splice_end(&self->splice);
    if (captured)
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_CAPTURE,
                    /* Translators: a name, and the formula in which it stands. */
                    _("That would change what “%s” means in “%s”."), captured->name, old_text);
    return !captured;
}

static char **get_text(const GPtrArray *elements, guint index, OrrSyntax syntax)
{
    gpointer element = elements->pdata[index];
    return syntax == ORR_SYNTAX_SET ? &((OrrSet *)element)->text : &((OrrProperty *)element)->text;
}

static gboolean follow_texts(Follower *self, const GPtrArray *old_elements,
                             const GPtrArray *elements, OrrSyntax syntax, GError **error)
{
    for (guint i = 0; i < old_elements->len; i++) {
        guint index = find_again(self, old_elements, i, elements);
        if (index != ORR_NOT_FOUND &&
            !follow_text(self, get_text(elements, index, syntax), syntax, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean has_formulas(const OrrDocument *document)
{
    return document->sets->len > 0 || document->properties->len > 0;
}

gboolean orr_meaning_follow(OrrDocument *document, const OrrChange *change, GError **error)
{
    const OrrDocument *before = change->before;
    if (!has_formulas(before))
        return TRUE;

    g_autoptr(OrrScope) old_scope = orr_scope_new(before);
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    Follower self = {change, old_scope, scope, document};
    return follow_texts(&self, before->sets, document->sets, ORR_SYNTAX_SET, error) &&
           follow_texts(&self, before->properties, document->properties, ORR_SYNTAX_FORMULA, error);
}

void orr_meaning_revert(OrrDocument *document, OrrDocument *before)
{
    OrrDocument edited = *document;
    *document = *before;
    *before = edited;
}

gboolean orr_meaning_keep(OrrDocument *document, OrrDocument *before, GError **error)
{
    if (orr_meaning_follow(document, &(OrrChange){before}, error))
        return TRUE;
    orr_meaning_revert(document, before);
    return FALSE;
}

static void add_lost_names(const OrrScope *scope, const GPtrArray *elements, OrrSyntax syntax,
                           GHashTable *lost)
{
    for (guint e = 0; e < elements->len; e++) {
        g_autoptr(GArray) names = orr_names_new(scope, *get_text(elements, e, syntax), syntax);
        for (guint i = 0; i < names->len; i++) {
            const OrrName *name = &g_array_index(names, OrrName, i);
            if (name->role != ORR_ROLE_UNKNOWN)
                continue;
            g_autofree char **parts = g_strsplit(name->name, "_", -1);
            for (char **part = parts; *part; part++)
                g_hash_table_add(lost, *part);
        }
    }
}

void orr_meaning_add_lost_names(const OrrDocument *document, GHashTable *names)
{
    if (!has_formulas(document))
        return;
    g_autoptr(OrrScope) scope = orr_scope_new(document);
    add_lost_names(scope, document->sets, ORR_SYNTAX_SET, names);
    add_lost_names(scope, document->properties, ORR_SYNTAX_FORMULA, names);
}
