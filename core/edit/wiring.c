#include "core/edit/wiring.h"

#include "core/base/text.h"
#include "core/edit/passage.h"

typedef struct {
    GPtrArray *wires;
    GHashTable *by_name;
    const OrrDocument *document;
    GHashTable *definitions; /* arrays of their OrrPassages, by their names without the index */
} Builder;

static void wire_free(gpointer data)
{
    OrrWire *wire = data;
    g_free(wire->name);
    g_free(wire->written);
    g_array_unref(wire->inputs);
    g_array_unref(wire->states);
    g_array_unref(wire->arcs);
    g_array_unref(wire->emitters);
    g_array_unref(wire->readers);
    g_free(wire);
}

static OrrWire *ensure_wire(Builder *self, const char *written, const OrrAutomaton *home)
{
    g_autofree char *name = orr_passage_dup_stem(written);
    OrrWire *wire = g_hash_table_lookup(self->by_name, name);
    if (wire)
        return wire;

    wire = g_new0(OrrWire, 1);
    wire->name = g_steal_pointer(&name);
    wire->written = g_strdup(written);
    wire->home = home ? home->id : ORR_NO_ID;
    wire->inputs = g_array_new(FALSE, FALSE, sizeof(OrrId));
    wire->states = g_array_new(FALSE, FALSE, sizeof(OrrId));
    wire->arcs = g_array_new(FALSE, FALSE, sizeof(OrrId));
    wire->emitters = g_array_new(FALSE, FALSE, sizeof(OrrId));
    wire->readers = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_ptr_array_add(self->wires, wire);
    g_hash_table_insert(self->by_name, wire->name, wire);
    return wire;
}

static void append_once(GArray *ids, OrrId id)
{
    if (ids->len == 0 || g_array_index(ids, OrrId, ids->len - 1) != id)
        g_array_append_val(ids, id);
}

static void add_declared(Builder *self, const OrrPassage *passage)
{
    if (passage->kind == ORR_ELEMENT_DEFINITION) {
        g_autofree char *stem = orr_passage_dup_stem(passage->text);
        if (!g_hash_table_contains(self->definitions, stem))
            g_hash_table_insert(self->definitions, g_strdup(stem), g_ptr_array_new());
        return;
    }
    OrrWire *wire = ensure_wire(self, passage->text, passage->home);
    if (passage->kind == ORR_ELEMENT_STATE && passage->home) {
        append_once(wire->states, passage->id);
        append_once(wire->emitters, passage->home->id);
    } else {
        append_once(wire->inputs, passage->id);
        wire->declaration = g_array_index(wire->inputs, OrrId, 0);
    }
}

static void add_definition(Builder *self, const OrrPassage *passage)
{
    const OrrDefinition *definition =
        orr_document_get_elements(self->document, passage->home, passage->kind)
            ->pdata[passage->index];
    g_autofree char *stem = orr_passage_dup_stem(definition->name);

    g_ptr_array_add(g_hash_table_lookup(self->definitions, stem), (gpointer)passage);
}

static gboolean is_number(const Builder *self, const OrrAutomaton *home, const char *name)
{
    return (home && (g_strcmp0(home->index, name) == 0 ||
                     orr_elements_find(home->variables, ORR_ELEMENT_VARIABLE, name))) ||
           orr_elements_find(self->document->variables, ORR_ELEMENT_VARIABLE, name) ||
           orr_document_find_constant(self->document, name);
}

static gboolean is_signal(const Builder *self, const OrrPassage *passage, const OrrName *name)
{
    if (g_hash_table_contains(self->by_name, name->name))
        return TRUE;
    return orr_text_is_signal_name(name->name) &&
           !g_hash_table_contains(self->definitions, name->name) &&
           !is_number(self, passage->home, name->name) &&
           (passage->syntax == ORR_SYNTAX_GUARD || !g_str_equal(name->name, "terminal"));
}

/* Appends to pending the definitions that the passage reads and that are not among the seen. */
static void add_read(Builder *self, const OrrPassage *guard, const OrrPassage *passage,
                     GPtrArray *pending, GHashTable *seen)
{
    g_autoptr(GArray) names = orr_passage_dup_names(passage, NULL);

    for (guint i = 0; i < names->len; i++) {
        const OrrName *name = &g_array_index(names, OrrName, i);
        if (name->token.kind != ORR_TOKEN_SIGNAL || name->role == ORR_ROLE_INDEX)
            continue;
        GPtrArray *definitions = g_hash_table_lookup(self->definitions, name->name);
        if (definitions && g_hash_table_add(seen, definitions))
            g_ptr_array_extend(pending, definitions, NULL, NULL);
        if (!is_signal(self, passage, name))
            continue;
        g_autofree char *index =
            g_strndup(passage->text + name->token.span.end, name->end - name->token.span.end);
        g_autofree char *written = g_strconcat(name->name, g_strchug(index), NULL);
        OrrWire *wire = ensure_wire(self, written, passage->home);
        append_once(wire->arcs, guard->id);
        append_once(wire->readers, guard->home->id);
    }
}

static void add_guard(Builder *self, const OrrPassage *guard)
{
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    add_read(self, guard, guard, pending, seen);
    for (guint i = 0; i < pending->len; i++)
        add_read(self, guard, pending->pdata[i], pending, seen);
}

static int compare_wires(gconstpointer a, gconstpointer b)
{
    return strcmp((*(OrrWire *const *)a)->name, (*(OrrWire *const *)b)->name);
}

GPtrArray *orr_wiring_new(const OrrDocument *document)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) definitions =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GArray) passages = orr_passages_new(document);
    Builder self = {g_ptr_array_new_with_free_func(wire_free), by_name, document, definitions};

    for (guint i = 0; i < passages->len; i++) {
        const OrrPassage *passage = orr_passages_get(passages, i);
        if (passage->form == ORR_PASSAGE_SIGNAL)
            add_declared(&self, passage);
        else if (passage->kind == ORR_ELEMENT_DEFINITION)
            add_definition(&self, passage);
    }
    for (guint i = 0; i < passages->len; i++)
        if (orr_passages_get(passages, i)->syntax == ORR_SYNTAX_GUARD)
            add_guard(&self, orr_passages_get(passages, i));
    for (guint i = 0; i < self.wires->len; i++) {
        OrrWire *wire = self.wires->pdata[i];
        wire->input = wire->declaration != ORR_NO_ID || wire->states->len == 0;
    }
    g_ptr_array_sort(self.wires, compare_wires);
    return self.wires;
}

const OrrWire *orr_wiring_find(const GPtrArray *wiring, const char *name)
{
    if (wiring->len == 0)
        return NULL;
    g_autofree char *stem = orr_passage_dup_stem(name);
    const OrrWire *key = &(OrrWire){.name = stem};
    OrrWire **found = bsearch(&key, wiring->pdata, wiring->len, sizeof(gpointer), compare_wires);
    return found ? *found : NULL;
}

static gboolean holds(const GArray *ids, OrrId id)
{
    for (guint i = 0; i < ids->len; i++) {
        if (g_array_index(ids, OrrId, i) == id)
            return TRUE;
    }
    return FALSE;
}

gboolean orr_wire_touches(const OrrWire *self, OrrId automaton)
{
    return holds(self->emitters, automaton) || holds(self->readers, automaton);
}

gboolean orr_wiring_shares_problem(const OrrArc *arc, const OrrProblem *problem)
{
    OrrLexer lexer;

    if (problem->kind != ORR_PROBLEM_UNDECLARED_INPUT || !strstr(arc->guard, problem->detail))
        return FALSE;
    orr_lexer_init(&lexer, arc->guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        g_autofree char *name = orr_token_dup_name(token, arc->guard);
        if (token.kind == ORR_TOKEN_SIGNAL && g_str_equal(name, problem->detail))
            return TRUE;
    }
    return FALSE;
}
