#include "core/edit/meaning.h"

#include "core/edit/edit.h"
#include "core/edit/passage.h"
#include "core/edit/splice.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrChange *change;
    const OrrScope *old_scope;
    const OrrScope *scope;
    const OrrDocument *document;
    GHashTable *named; /* its automata, states, constants and variables, by id */
    /* The text being rewritten. */
    const OrrAutomaton *old_home;
    const OrrAutomaton *home;
    OrrPassageForm form;
    OrrSyntax syntax;
    GArray *names;
    OrrSplice splice;
} Follower;

static OrrId get_new_id(const Follower *self, OrrId id)
{
    GHashTable *new_ids = self->change->new_ids;

    return new_ids ? GPOINTER_TO_UINT(g_hash_table_lookup(new_ids, GUINT_TO_POINTER(id))) : id;
}

/* Lends what has become of an automaton, a state, a constant or a variable; or NULL. */
static gconstpointer find_named(const Follower *self, OrrId old_id)
{
    return g_hash_table_lookup(self->named, GUINT_TO_POINTER(get_new_id(self, old_id)));
}

/* The index of an element of the earlier document among those of the later, or ORR_NOT_FOUND. */
static guint find_again(const Follower *self, const GPtrArray *old_elements, guint index,
                        const GPtrArray *elements)
{
    OrrId id = get_new_id(self, ((const OrrElement *)old_elements->pdata[index])->id);

    /* Starting from where it was finds it at once after most edits. */
    for (guint n = 0; n < elements->len; n++) {
        guint i = (index + n) % elements->len;
        if (((const OrrElement *)elements->pdata[i])->id == id)
            return i;
    }
    return ORR_NOT_FOUND;
}

/* From here on, automata are numbered as in the scopes. */
static guint find_automaton(const Follower *self, guint old_automaton)
{
    const OrrAutomaton *old = orr_scope_get_drawn_automaton(self->old_scope, old_automaton);
    const OrrAutomaton *drawn = find_named(self, old->id);
    if (!drawn)
        return ORR_NOT_FOUND;

    const char *index =
        orr_scope_get_automaton_name(self->old_scope, old_automaton) + strlen(old->name);
    g_autofree char *name = g_strconcat(drawn->name, index, NULL);
    guint automaton = orr_scope_find_automaton(self->scope, name);
    return automaton != ORR_NOT_FOUND &&
                   orr_scope_get_drawn_automaton(self->scope, automaton)->id == drawn->id
               ? automaton
               : ORR_NOT_FOUND;
}

static guint find_local(const Follower *self, guint old_automaton, guint old_local)
{
    guint automaton = find_automaton(self, old_automaton);
    if (automaton == ORR_NOT_FOUND)
        return ORR_NOT_FOUND;
    const OrrAutomaton *before = orr_scope_get_drawn_automaton(self->old_scope, old_automaton);
    const OrrAutomaton *after = orr_scope_get_drawn_automaton(self->scope, automaton);
    return find_again(self, before->states, old_local, after->states);
}

/* Gives the same global state in the later document, or NULL if it has none such. */
static guint *dup_global(const Follower *self, const guint *old_locals)
{
    guint n = orr_scope_get_n_automata(self->scope);
    if (n != orr_scope_get_n_automata(self->old_scope))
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
        g_auto(GStrv) variables = orr_names_dup_bound(head, self->syntax, ORR_ROLE_VARIABLE);
        if (g_strv_contains((const char *const *)variables, word))
            return ORR_ROLE_VARIABLE;
    }
    OrrName probe = {name->token, (char *)word};
    orr_name_look_up(&probe, self->scope);
    g_free(probe.locals);
    return probe.role;
}

/* Gives a word as it must be written in the place of a name. */
static char *dup_written(const Follower *self, const OrrName *name, const char *word)
{
    gboolean leads = name->token.kind == ORR_TOKEN_TERM ||
                     (name->compared && name->token.kind == ORR_TOKEN_AUTOMATON);
    gboolean opens_until = name->role == ORR_ROLE_INDEXED && self->syntax != ORR_SYNTAX_GUARD &&
                           (g_str_equal(word, "A") || g_str_equal(word, "E"));
    GString *written = g_string_new(NULL);

    if (self->form != ORR_PASSAGE_READ ||
        (self->syntax >= ORR_SYNTAX_SUM && orr_name_is_bare(word)))
        g_string_append(written, word);
    else if (opens_until || (leads && g_unichar_isdigit(g_utf8_get_char(word))))
        orr_name_append_quoted(written, word);
    else
        orr_name_append(written, word, leads ? ORR_TOKEN_SIGNAL : name->token.kind, self->syntax);
    return g_string_free(written, FALSE);
}

static void write_name(Follower *self, const OrrName *name, const char *word)
{
    if (g_str_equal(word, name->name))
        return;
    g_autofree char *written = dup_written(self, name, word);
    orr_splice_replace(&self->splice, name->token.span, written);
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
    if (role == ORR_ROLE_SIGNAL || role == ORR_ROLE_DEFINITION)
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
    else if (name->role != ORR_ROLE_UNKNOWN && name->role != ORR_ROLE_INDEXED &&
             self->syntax != ORR_SYNTAX_GUARD &&
             read_in_place(self, name, name->name) != name->role)
        return write_lost(self, name);
    return TRUE;
}

/* The index that is written may be a part of the automaton's name, or the other way round. */
static void follow_automaton(Follower *self, const OrrName *name)
{
    const OrrAutomaton *drawn = find_named(self, name->element);
    const OrrAutomaton *old = name->index == ORR_NOT_FOUND
                                  ? NULL
                                  : orr_scope_get_drawn_automaton(self->old_scope, name->index);

    if (!drawn || (old && g_str_equal(old->name, drawn->name)))
        return;
    if (!old || g_str_has_prefix(name->name, old->name)) {
        g_autofree char *word =
            g_strconcat(drawn->name, old ? name->name + strlen(old->name) : "", NULL);
        write_name(self, name, word);
    } else {
        g_autofree char *written = dup_written(self, name, drawn->name);
        orr_splice_replace(&self->splice, (OrrSpan){name->token.span.start, name->end}, written);
    }
}

static void follow_element(Follower *self, const OrrName *name, OrrElementKind kind)
{
    gconstpointer element = find_named(self, name->element);

    if (element)
        write_name(self, name, orr_element_get_name(element, kind));
}

static void follow_index(Follower *self, const OrrName *name)
{
    const OrrAutomaton *family = find_named(self, name->element);

    if (family && family->index)
        write_name(self, name, family->index);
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
    g_autofree guint *initial =
        name->role == ORR_ROLE_INIT ? dup_initial(orr_scope_get_document(self->scope)) : NULL;
    if (initial)
        write_global(self, name, initial);
    return initial != NULL;
}

static gboolean is_index(const Follower *self, const OrrAutomaton *home, const OrrName *name,
                         const char *word)
{
    g_autofree char *head = g_strndup(self->splice.text, name->token.span.start);
    g_auto(GStrv) bound = orr_names_dup_bound(head, self->syntax, ORR_ROLE_INDEX);

    return (home && g_strcmp0(home->index, word) == 0) ||
           g_strv_contains((const char *const *)bound, word);
}

/* On either side of "automaton = local", an index wins over what else has its name. */
static gboolean yields_to_index(const Follower *self, const OrrName *name, OrrElementKind kind)
{
    gconstpointer element = name->compared && name->end == name->token.span.end
                                ? find_named(self, name->element)
                                : NULL;

    return element && is_index(self, self->home, name, orr_element_get_name(element, kind)) &&
           !is_index(self, self->old_home, name, name->name);
}

static gboolean follow_name(Follower *self, const OrrName *name)
{
    switch (name->role) {
    case ORR_ROLE_CONSTANT:
        follow_element(self, name, ORR_ELEMENT_CONSTANT);
        return TRUE;
    case ORR_ROLE_NUMBER:
        follow_element(self, name, ORR_ELEMENT_VARIABLE);
        return TRUE;
    case ORR_ROLE_INDEX:
        follow_index(self, name);
        return TRUE;
    case ORR_ROLE_AUTOMATON:
        follow_automaton(self, name);
        return !yields_to_index(self, name, ORR_ELEMENT_AUTOMATON);
    case ORR_ROLE_LOCAL:
        follow_element(self, name, ORR_ELEMENT_STATE);
        return !yields_to_index(self, name, ORR_ELEMENT_STATE);
    case ORR_ROLE_SET:
        return follow_set(self, name);
    case ORR_ROLE_GLOBAL:
        return follow_global(self, name);
    case ORR_ROLE_INIT:
    case ORR_ROLE_GS:
    case ORR_ROLE_TERMINAL:
        return follow_keyword(self, name);
    default:
        return name->token.kind != ORR_TOKEN_SIGNAL || follow_signal(self, name);
    }
}

/* If the names from first on are a whole @( ) of automata that are all still there, writes its
 * states in the automata's new order, and returns how many they are. */
static guint follow_tuple(Follower *self, guint first)
{
    const OrrName *names = &g_array_index(self->names, OrrName, first);
    guint n = orr_scope_get_n_automata(self->old_scope);

    if (n < 2 || n != orr_scope_get_n_automata(self->scope) || first + n > self->names->len)
        return 0;
    g_autofree const char **words = g_new(const char *, n);
    for (guint i = 0; i < n; i++) {
        guint automaton = find_automaton(self, i);
        if (names[i].token.kind != ORR_TOKEN_LOCAL || names[i].member || names[i].compared ||
            names[i].index != i || automaton == ORR_NOT_FOUND)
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

static gboolean follow_passage(Follower *self, OrrDocument *document, const OrrPassage *passage,
                               const OrrAutomaton *old_home, GError **error)
{
    OrrPassage old = *passage;
    old.home = old_home;
    g_autoptr(GArray) names = self->names = orr_passage_dup_names(&old, self->old_scope);
    const OrrName *captured = NULL;

    self->old_home = old_home;
    self->home = passage->home;
    self->form = passage->form;
    self->syntax = passage->syntax;
    self->splice = orr_splice_begin(passage->text);
    for (guint i = 0; i < names->len && !captured; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        guint n_followed = follow_tuple(self, i);
        if (n_followed > 0)
            i += n_followed - 1;
        else if (name->token.span.start >= self->splice.copied && !follow_name(self, name))
            captured = name;
    }
    if (captured)
        g_set_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_CAPTURE,
                    /* Translators: a name, and the formula in which it stands. */
                    _("That would change what “%s” means in “%s”."), captured->name, passage->text);
    orr_passage_replace(passage, document, orr_splice_end(&self->splice));
    return !captured;
}

static GHashTable *dup_named(const OrrDocument *document)
{
    GHashTable *named = g_hash_table_new(NULL, NULL);

    orr_elements_index_by_id(document->automata, named);
    orr_elements_index_by_id(document->constants, named);
    orr_elements_index_by_id(document->variables, named);
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        orr_elements_index_by_id(automaton->states, named);
        orr_elements_index_by_id(automaton->variables, named);
    }
    return named;
}

/* Rewrites the sets and properties, or else all the other texts. */
static gboolean follow_passages(const OrrChange *change, const OrrScope *old_scope,
                                OrrDocument *document, gboolean formulas, GError **error)
{
    GArray *(*list)(const OrrDocument *) =
        formulas ? orr_passages_new_of_formulas : orr_passages_new;
    g_autoptr(GArray) old_passages = list(change->before);
    if (old_passages->len == 0)
        return TRUE;

    g_autoptr(OrrScope) scope = orr_scope_new(document);
    g_autoptr(GHashTable) named = dup_named(orr_scope_get_drawn(scope));
    g_autoptr(GHashTable) old_homes = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) passages = list(orr_scope_get_drawn(scope));
    Follower self = {change, old_scope, scope, document, named};

    for (guint i = 0; i < old_passages->len; i++) {
        const OrrPassage *old = orr_passages_get(old_passages, i);
        if (formulas || (old->kind != ORR_ELEMENT_SET && old->kind != ORR_ELEMENT_PROPERTY))
            g_hash_table_insert(old_homes, GUINT_TO_POINTER(get_new_id(&self, old->id)),
                                (gpointer)old->home);
    }
    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        gpointer old_home;
        if (g_hash_table_lookup_extended(old_homes, GUINT_TO_POINTER(passage->id), NULL,
                                         &old_home) &&
            !follow_passage(&self, document, passage, old_home, error))
            return FALSE;
    }
    return TRUE;
}

/* The formulas come last, since what a name in them is read as depends on all the rest. */
gboolean orr_meaning_follow(OrrDocument *document, const OrrChange *change, GError **error)
{
    if (!change->renames && change->before->sets->len + change->before->properties->len == 0)
        return TRUE;

    g_autoptr(OrrScope) old_scope = orr_scope_new(change->before);
    return (!change->renames || follow_passages(change, old_scope, document, FALSE, error)) &&
           follow_passages(change, old_scope, document, TRUE, error);
}

void orr_meaning_revert(OrrDocument *document, OrrDocument *before)
{
    OrrDocument edited = *document;
    *document = *before;
    *before = edited;
}

static gboolean keep(OrrDocument *document, OrrDocument *before, const OrrChange *change,
                     GError **error)
{
    if (orr_meaning_follow(document, change, error))
        return TRUE;
    orr_meaning_revert(document, before);
    return FALSE;
}

gboolean orr_meaning_keep(OrrDocument *document, OrrDocument *before, GError **error)
{
    return keep(document, before, &(OrrChange){before}, error);
}

gboolean orr_meaning_keep_renamed(OrrDocument *document, OrrDocument *before,
                                  GHashTable *new_signals, GError **error)
{
    return keep(document, before, &(OrrChange){before, new_signals, .renames = TRUE}, error);
}

static void add_lost_names(const GArray *names, GHashTable *lost)
{
    for (guint i = 0; i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        if (name->role != ORR_ROLE_UNKNOWN)
            continue;
        g_autofree char **parts = g_strsplit(name->name, "_", -1);
        for (char **part = parts; *part; part++)
            g_hash_table_add(lost, *part);
    }
}

/* Of a guard, only a part with a dot or a comparison can have lost a name. */
void orr_meaning_add_lost_names(const OrrDocument *document, GHashTable *names)
{
    g_autoptr(GArray) passages = orr_passages_new(document);
    g_autoptr(OrrScope) scope = NULL;

    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->form != ORR_PASSAGE_READ ||
            (passage->syntax == ORR_SYNTAX_GUARD && !strpbrk(passage->text, ".=<>")))
            continue;
        if (!scope)
            scope = orr_scope_new(document);
        g_autoptr(GArray) found = orr_passage_dup_names(passage, scope);
        add_lost_names(found, names);
    }
}
