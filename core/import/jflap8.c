/* JFLAP 8 nests <structure> elements: the editor's panel holds the graph, which holds the machine,
 * which holds a structure for each of its sets. A file may start at any of the first three. */
#include "core/import/jflap-private.h"

#include <glib/gi18n.h>

static const char *get_type(const OrrXmlNode *structure)
{
    const char *type = orr_xml_get_attribute(structure, "type");
    return type ? type : "";
}

static const OrrXmlNode *get_set(const OrrXmlNode *machine, const char *type)
{
    for (const OrrXmlNode *child = machine->children; child; child = child->next)
        if (orr_xml_is_element(child, "structure") && g_str_equal(get_type(child), type))
            return child;
    return NULL;
}

/* Every mention of a state repeats its name and its id. */
static guint find_state(OrrJflapReader *self, const OrrXmlNode *mention, const char *place)
{
    g_autofree char *id = orr_jflap_dup_word(mention, "id");
    return orr_jflap_find_state(self, id, place);
}

static guint find_child_state(OrrJflapReader *self, const OrrXmlNode *parent, const char *name)
{
    return find_state(self, orr_xml_get_child(parent, name), name);
}

static void read_state(OrrJflapReader *self, const OrrXmlNode *element)
{
    g_autofree char *id = orr_jflap_dup_word(element, "id");
    g_autofree char *name = orr_jflap_dup_word(element, "name");
    orr_jflap_add_state(self, id, name);
}

static void read_start(OrrJflapReader *self, const OrrXmlNode *element)
{
    self->words->machine->initial = find_state(self, element, "state");
}

static void read_final(OrrJflapReader *self, const OrrXmlNode *element)
{
    guint state = find_state(self, element, "state");
    if (state != ORR_ANY_STATE)
        orr_word_machine_get_state(self->words, state)->accepting = TRUE;
}

static char *dup_output_key(guint state, const OrrXmlNode *element)
{
    g_autofree char *input = orr_jflap_dup_symbol(element, "input");
    return g_strdup_printf("%u %s", state, input);
}

static void read_output(OrrJflapReader *self, const OrrXmlNode *element)
{
    guint state = find_child_state(self, element, "state");
    g_autofree char *output = orr_jflap_dup_symbol(element, "output");
    if (state == ORR_ANY_STATE)
        return;
    if (self->type == ORR_JFLAP_MEALY)
        g_hash_table_insert(self->outputs, dup_output_key(state, element),
                            g_steal_pointer(&output));
    else
        orr_word_machine_get_state(self->words, state)->output =
            orr_machine_keep(self->words->machine, output);
}

static void read_transition(OrrJflapReader *self, const OrrXmlNode *element)
{
    guint from = find_child_state(self, element, "from");
    guint to = find_child_state(self, element, "to");
    g_autofree char *label = orr_jflap_dup_symbol(element, "input");
    g_autofree char *key = dup_output_key(from, element);
    if (from != ORR_ANY_STATE && to != ORR_ANY_STATE)
        orr_word_machine_add_transition(self->words, from, to, label,
                                        g_hash_table_lookup(self->outputs, key));
}

/* JFLAP declares every character of every label, the commas of a list too. Only the letters that
 * no label has tell anything new. */
static void read_alphabet(OrrJflapReader *self, const OrrXmlNode *alphabet,
                          const OrrXmlNode *transitions)
{
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (const OrrXmlNode *child = transitions ? transitions->children : NULL; child;
         child = child->next) {
        g_autofree char *label = orr_jflap_dup_symbol(child, "input");
        for (const char *c = label; *c; c = g_utf8_next_char(c))
            g_hash_table_add(used, GUINT_TO_POINTER(g_utf8_get_char(c)));
    }
    for (const OrrXmlNode *child = alphabet ? alphabet->children : NULL; child;
         child = child->next) {
        g_autofree char *text =
            orr_xml_is_element(child, "symbol") ? orr_xml_dup_text(child) : g_strdup("");
        if (*g_strstrip(text) &&
            (*g_utf8_next_char(text) ||
             !g_hash_table_contains(used, GUINT_TO_POINTER(g_utf8_get_char(text)))))
            g_ptr_array_add(self->words->alphabet,
                            (gpointer)orr_machine_keep(self->words->machine, text));
    }
}

/* The point of a state that has been deleted may linger. */
static void read_point(OrrJflapReader *self, const OrrXmlNode *element)
{
    g_autofree char *id = orr_jflap_dup_word(element, "state");
    gpointer number = NULL;
    if (!g_hash_table_lookup_extended(self->numbers, id, NULL, &number))
        return;
    OrrMachineState *state = orr_machine_get_state(self->words->machine, GPOINTER_TO_UINT(number));
    state->placed = orr_jflap_read_position(orr_xml_get_child(element, "point"), &state->position);
}

static void read_note(OrrJflapReader *self, const OrrXmlNode *element)
{
    g_autofree char *text = orr_jflap_dup_word(element, "value");
    orr_machine_add_note(self->words->machine, text);
}

static char *dup_point_key(OrrPoint point)
{
    return g_strdup_printf("%.0f %.0f", point.x, point.y);
}

/* A label is filed under the position of its state. */
static void read_labels(OrrJflapReader *self, const OrrXmlNode *labels)
{
    OrrMachine *machine = self->words->machine;
    g_autoptr(GHashTable) states = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; labels && i < machine->states->len; i++) {
        OrrMachineState *state = orr_machine_get_state(machine, i);
        if (state->placed)
            g_hash_table_insert(states, dup_point_key(state->position), state);
    }
    for (const OrrXmlNode *child = labels ? labels->children : NULL; child; child = child->next) {
        g_autofree char *text = orr_jflap_dup_word(child, "value");
        OrrPoint point = {0, 0};
        gboolean placed = orr_jflap_read_position(orr_xml_get_child(child, "point"), &point);
        g_autofree char *key = dup_point_key(point);
        OrrMachineState *state = placed ? g_hash_table_lookup(states, key) : NULL;
        if (state && !*state->label)
            state->label = orr_machine_keep(machine, text);
        else
            orr_machine_add_note(machine, text);
    }
}

static gboolean read_type(OrrJflapReader *self, const OrrXmlNode *machine)
{
    static const char *const names[] = {"fsa", "moore_machine", "mealy_machine"};
    for (OrrJflapType type = ORR_JFLAP_FA; type <= ORR_JFLAP_MEALY; type++) {
        if (g_str_equal(get_type(machine), names[type])) {
            self->type = type;
            return TRUE;
        }
    }
    orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                     _("JFLAP 8 files of the type “%s” cannot be imported. Orrery imports finite "
                       "automata, Moore machines and Mealy machines."),
                     get_type(machine))
        ->line = machine->line;
    return FALSE;
}

/* Lends what a structure of that type holds, or else the structure itself. */
static const OrrXmlNode *unwrap(const OrrXmlNode *structure, const char *suffix)
{
    const OrrXmlNode *inner = orr_xml_get_child(structure, "structure");
    return inner && g_str_has_suffix(get_type(structure), suffix) ? inner : structure;
}

void orr_jflap8_read(OrrJflapReader *self, const OrrXmlNode *root)
{
    const OrrXmlNode *graph = unwrap(root, "editor_panel");
    const OrrXmlNode *machine = unwrap(graph, "_graph");
    const OrrXmlNode *transitions = get_set(machine, "transition_set");

    if (!read_type(self, machine))
        return;
    orr_jflap_read_each(self, get_set(machine, "state_set"), "state", read_state);
    orr_jflap_read_each(self, get_set(machine, "start_state"), "state", read_start);
    orr_jflap_read_each(self, get_set(machine, "final_states"), "state", read_final);
    orr_jflap_read_each(self, get_set(machine, "output_set"), "output_func", read_output);
    orr_jflap_read_each(self, transitions, "fsa_trans", read_transition);
    read_alphabet(self, get_set(machine, "input_alph"), transitions);
    orr_jflap_read_each(self, orr_xml_get_child(graph, "state_point_map"), "state_point",
                        read_point);
    read_labels(self, orr_xml_get_child(root, "state_label_map"));
    orr_jflap_read_each(self, orr_xml_get_child(root, "note_map"), "note", read_note);
}
