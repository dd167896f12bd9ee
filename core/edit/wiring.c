#include "core/edit/wiring.h"

#include "core/base/text.h"
#include "core/logic/lexer.h"

typedef struct {
    GPtrArray *wires;
    GHashTable *by_name;
} Builder;

static void wire_free(gpointer data)
{
    OrrWire *wire = data;
    g_free(wire->name);
    g_array_unref(wire->states);
    g_array_unref(wire->arcs);
    g_array_unref(wire->emitters);
    g_array_unref(wire->readers);
    g_free(wire);
}

static OrrWire *ensure_wire(Builder *self, const char *name)
{
    OrrWire *wire = g_hash_table_lookup(self->by_name, name);
    if (wire)
        return wire;

    wire = g_new0(OrrWire, 1);
    wire->name = g_strdup(name);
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

static void add_emitted(Builder *self, const OrrAutomaton *automaton, const OrrState *state)
{
    for (char **name = state->emits; *name; name++) {
        OrrWire *wire = ensure_wire(self, *name);
        append_once(wire->states, state->id);
        append_once(wire->emitters, automaton->id);
    }
}

static void add_read(Builder *self, const OrrAutomaton *automaton, const OrrArc *arc)
{
    OrrLexer lexer;

    orr_lexer_init(&lexer, arc->guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        if (token.kind != ORR_TOKEN_SIGNAL)
            continue;
        g_autofree char *name = orr_token_dup_name(token, arc->guard);
        if (!orr_text_is_signal_name(name))
            continue;
        OrrWire *wire = ensure_wire(self, name);
        append_once(wire->arcs, arc->id);
        append_once(wire->readers, automaton->id);
    }
}

static int compare_wires(gconstpointer a, gconstpointer b)
{
    return strcmp((*(OrrWire *const *)a)->name, (*(OrrWire *const *)b)->name);
}

GPtrArray *orr_wiring_new(const OrrDocument *document)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    Builder self = {g_ptr_array_new_with_free_func(wire_free), by_name};

    for (guint i = 0; i < document->inputs->len; i++) {
        const OrrInput *input = document->inputs->pdata[i];
        ensure_wire(&self, input->name)->declaration = input->id;
    }
    for (guint a = 0; a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        for (guint i = 0; i < automaton->states->len; i++)
            add_emitted(&self, automaton, automaton->states->pdata[i]);
        for (guint i = 0; i < automaton->arcs->len; i++)
            add_read(&self, automaton, automaton->arcs->pdata[i]);
    }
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
    const OrrWire *key = &(OrrWire){.name = (char *)name};
    OrrWire **found = bsearch(&key, wiring->pdata, wiring->len, sizeof(gpointer), compare_wires);
    return found ? *found : NULL;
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
