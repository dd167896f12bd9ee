#include "core/import/jflap.h"

#include "core/formats/decode.h"
#include "core/import/machine.h"

#include <glib/gi18n.h>

#define NO_SYMBOL G_MAXUINT

typedef enum {
    TYPE_FA,
    TYPE_MOORE,
    TYPE_MEALY,
} Type;

/* States and transitions wait here until their symbols have names. */
typedef struct {
    gboolean accepting;
    gboolean has_output; /* even an empty one */
    guint output;
} State;

typedef struct {
    guint from;
    guint to;
    guint input;
    guint output;
} Transition;

typedef struct {
    Type type;
    OrrMachine *machine;
    GHashTable *numbers; /* of the states, by id */
    GArray *states;
    GArray *transitions;
    guint accept;
    guint lambda;
    gboolean has_long_symbol;
    GPtrArray *problems;
} Reader;

gboolean orr_jflap_recognize(const OrrXml *xml)
{
    return orr_xml_is_element(xml->root, "structure");
}

/* Gives the text of a child as it stands, or "" if there is none. */
static char *dup_field(const OrrXmlNode *element, const char *name)
{
    const OrrXmlNode *child = orr_xml_get_child(element, name);
    return child ? orr_xml_dup_text(child) : g_strdup("");
}

static char *dup_word(const OrrXmlNode *element, const char *name)
{
    g_autofree char *text = dup_field(element, name);
    return g_strstrip(orr_decode_dup_plain(text));
}

/* Blanks around a symbol are dropped, but a symbol may itself be blank. */
static char *dup_symbol(const OrrXmlNode *element, const char *name)
{
    g_autofree char *word = dup_word(element, name);
    return *word ? g_steal_pointer(&word) : dup_field(element, name);
}

static guint read_output(Reader *self, const OrrXmlNode *element, const char *name)
{
    g_autofree char *text = dup_symbol(element, name);
    return *text ? orr_symbols_intern(self->machine->symbols, ORR_SYMBOL_OUTPUT, text) : NO_SYMBOL;
}

static guint read_input(Reader *self, const OrrXmlNode *transition)
{
    g_autofree char *text = dup_symbol(transition, "read");
    self->has_long_symbol |= g_utf8_strlen(text, -1) > 1;
    if (*text)
        return orr_symbols_intern(self->machine->symbols, ORR_SYMBOL_INPUT, text);
    if (self->lambda == NO_SYMBOL)
        self->lambda = orr_symbols_add(self->machine->symbols, ORR_SYMBOL_INPUT, "lambda");
    return self->lambda;
}

static gboolean read_position(const OrrXmlNode *element, OrrPoint *position)
{
    g_autofree char *x = dup_field(element, "x");
    g_autofree char *y = dup_field(element, "y");
    return orr_decode_number(x, &position->x) && orr_decode_number(y, &position->y);
}

static void read_state(Reader *self, const OrrXmlNode *element)
{
    const char *given_id = orr_xml_get_attribute(element, "id");
    g_autofree char *id = g_strstrip(orr_decode_dup_plain(given_id ? given_id : ""));
    if (!*id || g_hash_table_contains(self->numbers, id)) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                         _("This state needs an id that no other has."));
        return;
    }
    const char *name = orr_xml_get_attribute(element, "name");
    g_autofree char *usual_name = g_strconcat("q", id, NULL);
    guint number = orr_machine_add_state(self->machine, name && *name ? name : usual_name);
    g_hash_table_insert(self->numbers, g_steal_pointer(&id), GUINT_TO_POINTER(number));
    OrrMachineState *state = orr_machine_get_state(self->machine, number);
    state->placed = read_position(element, &state->position);

    if (orr_xml_get_child(element, "initial")) {
        if (self->machine->initial != ORR_ANY_STATE)
            orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                             _("“%s” is a second initial state, and there can be only one."),
                             state->name);
        self->machine->initial = number;
    }
    State waiting = {.accepting = orr_xml_get_child(element, "final") != NULL};
    if (waiting.accepting && self->accept == NO_SYMBOL)
        self->accept = orr_symbols_add(self->machine->symbols, ORR_SYMBOL_OUTPUT, "accept");
    waiting.has_output = self->type != TYPE_MOORE || orr_xml_get_child(element, "output");
    waiting.output = self->type == TYPE_MOORE ? read_output(self, element, "output") : NO_SYMBOL;
    g_array_append_val(self->states, waiting);
}

static gboolean read_end(Reader *self, const OrrXmlNode *transition, const char *name, guint *state)
{
    g_autofree char *id = dup_word(transition, name);
    gpointer number = NULL;
    gboolean found = g_hash_table_lookup_extended(self->numbers, id, NULL, &number);
    if (!found)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                         /* Translators: the first %s is "from" or "to", as in the file. */
                         _("The transition's <%s> is “%s”, which is the id of no state."), name,
                         id);
    *state = GPOINTER_TO_UINT(number);
    return found;
}

static void read_transition(Reader *self, const OrrXmlNode *element)
{
    Transition transition = {.output = NO_SYMBOL};
    gboolean has_source = read_end(self, element, "from", &transition.from);
    if (!read_end(self, element, "to", &transition.to) || !has_source)
        return;
    transition.input = read_input(self, element);
    State *target = &g_array_index(self->states, State, transition.to);
    if (self->type == TYPE_MEALY)
        transition.output = read_output(self, element, "transout");
    else if (!target->has_output && target->output == NO_SYMBOL)
        target->output = read_output(self, element, "transout");
    g_array_append_val(self->transitions, transition);
}

static void read_each(Reader *self, const OrrXmlNode *parent, const char *name,
                      void (*read)(Reader *, const OrrXmlNode *))
{
    for (const OrrXmlNode *child = parent->children;
         child && orr_problems_have_room(self->problems); child = child->next) {
        guint first = self->problems->len;
        if (orr_xml_is_element(child, name))
            read(self, child);
        orr_problems_locate(self->problems, first, ORR_NO_ID, child->line);
    }
}

static gboolean read_type(const OrrXmlNode *root, Type *type, GPtrArray *problems)
{
    static const char *const names[] = {"fa", "moore", "mealy"};
    g_autofree char *name = dup_word(root, "type");
    for (*type = TYPE_FA; *type <= TYPE_MEALY; ++*type)
        if (g_ascii_strcasecmp(name, names[*type]) == 0)
            return TRUE;

    if (*name)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("JFLAP files of the type “%s” cannot be imported. Orrery imports the "
                           "types fa, moore and mealy."),
                         name);
    else if (orr_xml_get_attribute(root, "type"))
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("This file has the schema of JFLAP 8, which cannot be imported. Orrery "
                           "imports the files of JFLAP 7 and earlier."));
    else
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("This JFLAP file has no <type>. It must be fa, moore or mealy."));
    return FALSE;
}

static const char *get_name(const Reader *self, guint symbol)
{
    return symbol == NO_SYMBOL ? "" : orr_symbols_get_name(self->machine->symbols, symbol);
}

static void fill_machine(Reader *self)
{
    orr_symbols_settle(self->machine->symbols, self->problems);
    for (guint i = 0; i < self->states->len; i++) {
        const State *state = &g_array_index(self->states, State, i);
        g_autofree char *emits =
            g_strjoin(" ", get_name(self, state->output),
                      get_name(self, state->accepting ? self->accept : NO_SYMBOL), NULL);
        orr_machine_get_state(self->machine, i)->emits = orr_machine_keep(self->machine, emits);
    }
    for (guint i = 0; i < self->transitions->len; i++) {
        const Transition *transition = &g_array_index(self->transitions, Transition, i);
        orr_machine_add_row(self->machine, transition->from, transition->to,
                            get_name(self, transition->input), get_name(self, transition->output));
    }
}

static void report_assumptions(const Reader *self)
{
    orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                     _("Each input symbol is now an input signal. When several are on in one step, "
                       "the automaton reads any one of them that it has a transition for."));
    if (self->has_long_symbol)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A label of several characters was taken as one symbol."));
    if (self->lambda != NO_SYMBOL)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("A lambda arc takes a step of its own, when the input “%s” is on."),
                         get_name(self, self->lambda));
    if (self->accept != NO_SYMBOL)
        orr_problems_add(self->problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Accepting states emit “%s”."), get_name(self, self->accept));
}

/* Notes find new places, as the states around them may have moved. */
static void copy_notes(const OrrXmlNode *automaton, OrrDocument *document)
{
    for (const OrrXmlNode *child = automaton->children; child; child = child->next) {
        g_autofree char *text = orr_xml_is_element(child, "note") ? dup_word(child, "text") : NULL;
        if (text && *text)
            orr_document_add_note(document, NULL, text);
    }
}

static gboolean read_machine(Reader *self, const OrrXmlNode *automaton)
{
    guint n_errors = orr_problems_count(self->problems, ORR_SEVERITY_ERROR);
    self->machine->mealy = self->type == TYPE_MEALY;
    read_each(self, automaton, "state", read_state);
    read_each(self, automaton, "transition", read_transition);
    if (self->machine->mealy && self->machine->initial == ORR_ANY_STATE)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                         _("This Mealy machine has no initial state. Mark one in JFLAP."))
            ->line = automaton->line;
    return orr_problems_count(self->problems, ORR_SEVERITY_ERROR) == n_errors;
}

OrrDocument *orr_jflap_read(const OrrXml *xml, const char *file_name, GPtrArray *problems)
{
    g_autoptr(OrrMachine) machine = orr_machine_new();
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) transitions = g_array_new(FALSE, FALSE, sizeof(Transition));
    Reader self = {TYPE_FA,     machine,   numbers,   states,
                   transitions, NO_SYMBOL, NO_SYMBOL, .problems = problems};
    if (!read_type(xml->root, &self.type, problems)) {
        orr_problems_locate(problems, problems->len - 1, ORR_NO_ID, xml->root->line);
        return NULL;
    }
    /* Early versions of JFLAP have no <automaton> around the states. */
    const OrrXmlNode *inner = orr_xml_get_child(xml->root, "automaton");
    const OrrXmlNode *automaton = inner ? inner : xml->root;
    if (!read_machine(&self, automaton))
        return NULL;
    fill_machine(&self);
    report_assumptions(&self);
    OrrDocument *document = orr_machine_dup_document(machine, file_name, problems);
    if (document)
        copy_notes(automaton, document);
    return document;
}
