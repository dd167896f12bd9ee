#include "core/formats/csm.h"

#include <math.h>

#define MOST_ATTRIBUTES 8

typedef struct {
    GString *out;
    guint depth;
    GHashTable *state_names; /* by id, for the automaton being written */
    /* The start tag being written. */
    const char *element;
    const OrrSource *source;
    const char *written[MOST_ATTRIBUTES + 1];
    guint n_written;
} Writer;

static void indent(Writer *self)
{
    for (guint i = 0; i < self->depth; i++)
        g_string_append(self->out, "  ");
}

static void write_lines(Writer *self, char *const *lines)
{
    for (; lines && *lines; lines++) {
        indent(self);
        g_string_append(self->out, *lines);
        g_string_append_c(self->out, '\n');
    }
}

static void begin(Writer *self, const char *element, const OrrSource *source)
{
    write_lines(self, source->before);
    indent(self);
    g_string_append_c(self->out, '<');
    g_string_append(self->out, element);
    self->element = element;
    self->source = source;
    self->n_written = 0;
}

/* Writes nothing for a NULL value. */
static void put(Writer *self, const char *name, const char *value)
{
    if (!value)
        return;
    g_assert(self->n_written < MOST_ATTRIBUTES);
    self->written[self->n_written++] = name;
    orr_xml_append_attribute(self->out, name, value);
}

/* Leaves out a value that was only assumed, where the file may have had a misspelling of it. */
static void put_unless_assumed(Writer *self, const char *name, const char *value,
                               const char *assumed)
{
    if (!self->source->attributes || !g_str_equal(value, assumed))
        put(self, name, value);
}

/* Writes the fewest digits that read back as the same number. */
static void put_number(Writer *self, const char *name, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    number = isfinite(number) && number != 0 ? number : 0;
    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", number), NULL) != number)
        g_ascii_dtostr(text, sizeof text, number);
    put(self, name, text);
}

static void put_position(Writer *self, gboolean placed, OrrPoint position)
{
    if (placed) {
        put_number(self, "x", position.x);
        put_number(self, "y", position.y);
    }
}

static void put_state(Writer *self, const char *name, OrrId id, const char *lost_name)
{
    put(self, name, id ? g_hash_table_lookup(self->state_names, GUINT_TO_POINTER(id)) : lost_name);
}

/* An unreadable value gives way to one that has been set since. */
static void put_kept(Writer *self)
{
    self->written[self->n_written] = NULL;
    for (char **pair = self->source->attributes; pair && *pair; pair += 2)
        if (!g_strv_contains(self->written, pair[0]))
            orr_xml_append_attribute(self->out, pair[0], pair[1]);
}

static void end_leaf(Writer *self, const char *text)
{
    put_kept(self);
    if (!*text && !self->source->inside) {
        g_string_append(self->out, "/>\n");
        return;
    }
    g_string_append_c(self->out, '>');
    orr_xml_append_text(self->out, text);
    for (char **markup = self->source->inside; markup && *markup; markup++)
        g_string_append(self->out, *markup);
    g_string_append_printf(self->out, "</%s>\n", self->element);
}

static void begin_children(Writer *self)
{
    put_kept(self);
    g_string_append(self->out, ">\n");
    self->depth++;
}

static void end_children(Writer *self, const char *element, const OrrSource *source)
{
    write_lines(self, source->inside);
    self->depth--;
    indent(self);
    g_string_append_printf(self->out, "</%s>\n", element);
}

static void write_note(gpointer element, gpointer self)
{
    const OrrNote *note = element;
    begin(self, "note", &note->source);
    put_position(self, note->placed, note->position);
    end_leaf(self, note->text);
}

static void write_input(gpointer element, gpointer self)
{
    const OrrInput *input = element;
    begin(self, "input", &input->source);
    put_unless_assumed(self, "name", input->name, "");
    put(self, "group", input->group);
    end_leaf(self, "");
}

static void write_constant(gpointer element, gpointer self)
{
    const OrrConstant *constant = element;
    begin(self, "constant", &constant->source);
    put_unless_assumed(self, "name", constant->name, "");
    put_unless_assumed(self, "value", constant->value, "");
    end_leaf(self, "");
}

static void write_variable(gpointer element, gpointer self)
{
    const OrrVariable *variable = element;
    begin(self, "variable", &variable->source);
    put_unless_assumed(self, "name", variable->name, "");
    put_unless_assumed(self, "from", variable->from, "");
    put_unless_assumed(self, "to", variable->to, "");
    put(self, "initial", variable->initial);
    end_leaf(self, "");
}

static void write_definition(gpointer element, gpointer self)
{
    const OrrDefinition *definition = element;
    begin(self, "define", &definition->source);
    put_unless_assumed(self, "name", definition->name, "");
    end_leaf(self, definition->text);
}

static void write_assumption(gpointer element, gpointer self)
{
    const OrrAssumption *assumption = element;
    begin(self, "fair", &assumption->source);
    end_leaf(self, assumption->text);
}

static void write_state(gpointer element, gpointer self)
{
    const OrrState *state = element;
    g_autofree char *emits = state->emits[0] ? g_strjoinv(" ", state->emits) : NULL;
    begin(self, "state", &state->source);
    put_unless_assumed(self, "name", state->name, "");
    put(self, "emits", emits);
    put(self, "initial-if", state->initial_if);
    put_position(self, state->placed, state->position);
    end_leaf(self, "");
}

static void write_arc(gpointer element, gpointer self)
{
    const OrrArc *arc = element;
    begin(self, "arc", &arc->source);
    put_state(self, "from", arc->from, arc->lost_from);
    put_state(self, "to", arc->to, arc->lost_to);
    put_unless_assumed(self, "guard", arc->guard, "");
    put(self, "do", arc->assignments);
    if (arc->shaped)
        put_number(self, "bend", arc->bend);
    if (arc->label_moved) {
        put_number(self, "label-dx", arc->label_offset.x);
        put_number(self, "label-dy", arc->label_offset.y);
    }
    end_leaf(self, "");
}

static void write_automaton(gpointer element, gpointer writer)
{
    Writer *self = writer;
    const OrrAutomaton *automaton = element;
    g_hash_table_remove_all(self->state_names);
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        g_hash_table_insert(self->state_names, GUINT_TO_POINTER(state->id), state->name);
    }
    begin(self, "automaton", &automaton->source);
    put_unless_assumed(self, "name", automaton->name, "");
    put(self, "index", automaton->index);
    put(self, "from", automaton->from);
    put(self, "to", automaton->to);
    put(self, "interleaved", automaton->interleaved ? "true" : NULL);
    put_state(self, "initial", automaton->initial, automaton->lost_initial);
    put_position(self, automaton->placed, automaton->position);
    begin_children(self);
    g_ptr_array_foreach(automaton->notes, write_note, self);
    g_ptr_array_foreach(automaton->inputs, write_input, self);
    g_ptr_array_foreach(automaton->variables, write_variable, self);
    g_ptr_array_foreach(automaton->states, write_state, self);
    g_ptr_array_foreach(automaton->arcs, write_arc, self);
    g_ptr_array_foreach(automaton->definitions, write_definition, self);
    g_ptr_array_foreach(automaton->assumptions, write_assumption, self);
    end_children(self, "automaton", &automaton->source);
}

static void write_set(gpointer element, gpointer self)
{
    const OrrSet *set = element;
    begin(self, "set", &set->source);
    put_unless_assumed(self, "name", set->name, "");
    end_leaf(self, set->text);
}

static void write_property(gpointer element, gpointer self)
{
    const OrrProperty *property = element;
    begin(self, "property", &property->source);
    put(self, "name", property->name);
    put_unless_assumed(self, "expect", property->expect ? "true" : "false", "true");
    if (property->semantics != ORR_SEMANTICS_QSCTL)
        put(self, "semantics", orr_semantics_get_name(property->semantics));
    end_leaf(self, property->text);
}

GBytes *orr_csm_write(const OrrDocument *document)
{
    g_autoptr(GHashTable) state_names = g_hash_table_new(NULL, NULL);
    Writer self = {
        .out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"),
        .state_names = state_names,
    };
    begin(&self, "csm", &document->source);
    put(&self, "version", orr_csm_find_version(document) == 1 ? "1" : G_STRINGIFY(ORR_CSM_VERSION));
    put(&self, "name", document->name);
    begin_children(&self);
    g_ptr_array_foreach(document->notes, write_note, &self);
    g_ptr_array_foreach(document->constants, write_constant, &self);
    g_ptr_array_foreach(document->variables, write_variable, &self);
    g_ptr_array_foreach(document->inputs, write_input, &self);
    g_ptr_array_foreach(document->automata, write_automaton, &self);
    g_ptr_array_foreach(document->definitions, write_definition, &self);
    g_ptr_array_foreach(document->assumptions, write_assumption, &self);
    g_ptr_array_foreach(document->sets, write_set, &self);
    g_ptr_array_foreach(document->properties, write_property, &self);
    end_children(&self, "csm", &document->source);
    write_lines(&self, document->after);
    return g_string_free_to_bytes(self.out);
}
