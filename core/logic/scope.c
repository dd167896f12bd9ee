#include "core/logic/scope.h"

#include "core/base/text.h"
#include "core/logic/formula.h"
#include "core/logic/lexer.h"

#include <string.h>

typedef struct {
    GHashTable *numbers;
    gsize longest_name;
} Locals;

/* Each table maps a name, which it borrows, to its number. Of two equal names the first counts. */
struct OrrScope {
    OrrDocument *document;
    GArray *signals;
    GHashTable *signal_numbers;
    GHashTable *automaton_numbers;
    GHashTable *set_numbers;
    Locals *locals;
    gboolean joins_plainly; /* no local state's name has an underscore */
};

static GHashTable *table_new(void)
{
    return g_hash_table_new(g_str_hash, g_str_equal);
}

static guint table_find(GHashTable *table, const char *name)
{
    gpointer number;
    return g_hash_table_lookup_extended(table, name, NULL, &number) ? GPOINTER_TO_UINT(number)
                                                                    : ORR_NOT_FOUND;
}

static void table_add(GHashTable *table, char *name, guint number)
{
    if (!g_hash_table_contains(table, name))
        g_hash_table_insert(table, name, GUINT_TO_POINTER(number));
}

/* A name pasted from a paper may have no-break spaces where the document has plain ones. */
static guint table_find_pasted(GHashTable *table, const char *name)
{
    guint number = table_find(table, name);
    if (number != ORR_NOT_FOUND || g_str_is_ascii(name))
        return number;
    g_autoptr(GString) plain = g_string_new(name);
    g_string_replace(plain, "\u00A0", " ", 0);
    g_string_replace(plain, "\u202F", " ", 0);
    return table_find(table, plain->str);
}

static OrrSignal *ensure_signal(OrrScope *self, const char *name)
{
    guint number = table_find(self->signal_numbers, name);
    if (number == ORR_NOT_FOUND) {
        number = self->signals->len;
        OrrSignal signal = {.name = g_strdup(name)};
        g_array_append_val(self->signals, signal);
        table_add(self->signal_numbers, signal.name, number);
    }
    return &g_array_index(self->signals, OrrSignal, number);
}

static void add_states(OrrScope *self, const OrrAutomaton *automaton, Locals *locals)
{
    locals->numbers = table_new();
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        table_add(locals->numbers, state->name, i);
        locals->longest_name = MAX(locals->longest_name, strlen(state->name));
        if (strchr(state->name, '_'))
            self->joins_plainly = FALSE;
        for (char **name = state->emits; *name; name++)
            ensure_signal(self, *name)->emitted = TRUE;
    }
}

static void add_guard(OrrScope *self, const char *guard)
{
    OrrLexer lexer;
    guint n_opening = 0;
    orr_lexer_init(&lexer, guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        /* Such a guard will be refused, and the refusal should not wait for the rest of it. */
        n_opening = token.kind == ORR_TOKEN_OPEN || token.kind == ORR_TOKEN_NOT ? n_opening + 1 : 0;
        if (n_opening > ORR_MAX_NESTING)
            return;
        if (token.kind != ORR_TOKEN_SIGNAL)
            continue;
        g_autofree char *name = orr_token_dup_name(token, guard);
        if (!g_hash_table_contains(self->signal_numbers, name) && orr_text_is_signal_name(name))
            ensure_signal(self, name)->input = TRUE;
    }
}

OrrScope *orr_scope_new(const OrrDocument *document)
{
    OrrScope *self = g_atomic_rc_box_new0(OrrScope);
    document = self->document = orr_document_copy(document);
    self->signals = g_array_new(FALSE, FALSE, sizeof(OrrSignal));
    self->signal_numbers = table_new();
    self->automaton_numbers = table_new();
    self->set_numbers = table_new();
    self->locals = g_new0(Locals, document->automata->len);
    self->joins_plainly = TRUE;

    for (guint i = 0; i < document->inputs->len; i++) {
        const OrrInput *input = document->inputs->pdata[i];
        OrrSignal *signal = ensure_signal(self, input->name);
        signal->declared = signal->input = TRUE;
    }
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        table_add(self->automaton_numbers, automaton->name, i);
        add_states(self, automaton, &self->locals[i]);
    }
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];
        for (guint j = 0; j < automaton->arcs->len; j++)
            add_guard(self, ((const OrrArc *)automaton->arcs->pdata[j])->guard);
    }
    for (guint i = 0; i < document->sets->len; i++)
        table_add(self->set_numbers, ((OrrSet *)document->sets->pdata[i])->name, i);
    return self;
}

static void clear(gpointer data)
{
    OrrScope *self = data;
    for (guint i = 0; i < self->document->automata->len; i++)
        g_hash_table_unref(self->locals[i].numbers);
    for (guint i = 0; i < self->signals->len; i++)
        g_free(g_array_index(self->signals, OrrSignal, i).name);
    g_free(self->locals);
    g_hash_table_unref(self->set_numbers);
    g_hash_table_unref(self->automaton_numbers);
    g_hash_table_unref(self->signal_numbers);
    g_array_unref(self->signals);
    orr_document_free(self->document);
}

OrrScope *orr_scope_ref(const OrrScope *self)
{
    return g_atomic_rc_box_acquire((OrrScope *)self);
}

void orr_scope_unref(OrrScope *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

const OrrDocument *orr_scope_get_document(const OrrScope *self)
{
    return self->document;
}

guint orr_scope_get_n_signals(const OrrScope *self)
{
    return self->signals->len;
}

const OrrSignal *orr_scope_get_signal(const OrrScope *self, guint signal)
{
    return &g_array_index(self->signals, OrrSignal, signal);
}

guint orr_scope_find_signal(const OrrScope *self, const char *name)
{
    return table_find(self->signal_numbers, name);
}

guint orr_scope_find_automaton(const OrrScope *self, const char *name)
{
    return table_find_pasted(self->automaton_numbers, name);
}

guint orr_scope_find_local(const OrrScope *self, guint automaton, const char *name)
{
    return table_find_pasted(self->locals[automaton].numbers, name);
}

guint orr_scope_find_set(const OrrScope *self, const char *name)
{
    return table_find_pasted(self->set_numbers, name);
}

guint orr_scope_get_n_automata(const OrrScope *self)
{
    return self->document->automata->len;
}

const char *orr_scope_get_automaton_name(const OrrScope *self, guint automaton)
{
    return ((const OrrAutomaton *)self->document->automata->pdata[automaton])->name;
}

const char *orr_scope_get_local_name(const OrrScope *self, guint automaton, guint local)
{
    const OrrAutomaton *owner = self->document->automata->pdata[automaton];
    return ((const OrrState *)owner->states->pdata[local])->name;
}

/* One way to read the start of a joined name as local states of the first few automata. */
typedef struct {
    gsize rest; /* where the next name begins */
    guint local;
    guint parent; /* the reading that this one extends */
} Reading;

/* Extends a reading by each local state of the automaton that fits. Two readings with the same rest
 * are enough to show ambiguity, and keeping no more keeps the work polynomial. */
static void extend_reading(const OrrScope *self, guint automaton, char *name, GArray *readings,
                           guint parent, guint8 *n_with_rest)
{
    gsize start = g_array_index(readings, Reading, parent).rest;
    gboolean is_last = automaton + 1 == orr_scope_get_n_automata(self);
    /* A pasted space is up to three bytes long. */
    for (gsize end = start; end - start <= 3 * self->locals[automaton].longest_name; end++) {
        char next = name[end];
        if (next == (is_last ? '\0' : '_') && n_with_rest[end + 1] < 2) {
            name[end] = '\0';
            Reading reading = {end + 1, orr_scope_find_local(self, automaton, name + start),
                               parent};
            name[end] = next;
            if (reading.local != ORR_NOT_FOUND) {
                g_array_append_val(readings, reading);
                n_with_rest[end + 1]++;
            }
        }
        if (!next)
            break;
    }
}

static void copy_reading(const OrrScope *self, const GArray *readings, guint index, guint *locals)
{
    for (guint i = orr_scope_get_n_automata(self); locals && i-- > 0;) {
        const Reading *reading = &g_array_index(readings, Reading, index);
        locals[i] = reading->local;
        index = reading->parent;
    }
}

guint orr_scope_split_joined(const OrrScope *self, const char *name, guint *locals, guint *other)
{
    if (orr_scope_get_n_automata(self) == 0)
        return 0;
    g_autofree char *copy = g_strdup(name);
    g_autofree guint8 *n_with_rest = g_new0(guint8, strlen(name) + 2);
    g_autoptr(GArray) readings = g_array_new(FALSE, TRUE, sizeof(Reading));
    g_array_set_size(readings, 1);

    guint first = 0;
    for (guint i = 0; i < orr_scope_get_n_automata(self) && first < readings->len; i++) {
        for (guint end = readings->len; first < end; first++)
            extend_reading(self, i, copy, readings, first, n_with_rest);
        for (guint j = first; j < readings->len; j++)
            n_with_rest[g_array_index(readings, Reading, j).rest] = 0;
    }
    guint n_fits = readings->len - first;
    if (n_fits > 0)
        copy_reading(self, readings, first, locals);
    if (n_fits > 1)
        copy_reading(self, readings, first + 1, other);
    return n_fits;
}

char *orr_scope_dup_joined(const OrrScope *self, const guint *locals)
{
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < orr_scope_get_n_automata(self); i++) {
        g_string_append(out, i > 0 ? "_" : "");
        g_string_append(out, orr_scope_get_local_name(self, i, locals[i]));
    }
    return g_string_free(out, FALSE);
}

char *orr_scope_dup_tuple(const OrrScope *self, const guint *locals)
{
    GString *out = g_string_new("@(");
    for (guint i = 0; i < orr_scope_get_n_automata(self); i++) {
        g_string_append(out, i > 0 ? ", " : "");
        orr_name_append(out, orr_scope_get_local_name(self, i, locals[i]), ORR_TOKEN_LOCAL,
                        ORR_SYNTAX_FORMULA);
    }
    return g_string_free(g_string_append_c(out, ')'), FALSE);
}

char *orr_scope_dup_global_name(const OrrScope *self, const guint *locals)
{
    g_autofree char *joined = orr_scope_dup_joined(self, locals);
    if (orr_name_is_bare(joined) && orr_scope_find_set(self, joined) == ORR_NOT_FOUND &&
        (self->joins_plainly || orr_scope_split_joined(self, joined, NULL, NULL) == 1))
        return g_steal_pointer(&joined);
    return orr_scope_dup_tuple(self, locals);
}
