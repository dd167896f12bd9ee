#include "core/import/jflap.h"

#include "core/formats/decode.h"
#include "core/import/jflap-private.h"

#include <glib/gi18n.h>

gboolean orr_jflap_recognize(const OrrXml *xml)
{
    return orr_xml_is_element(xml->root, "structure");
}

static char *dup_field(const OrrXmlNode *element, const char *name)
{
    const OrrXmlNode *child = element ? orr_xml_get_child(element, name) : NULL;
    return child ? orr_xml_dup_text(child) : g_strdup("");
}

char *orr_jflap_dup_word(const OrrXmlNode *element, const char *name)
{
    g_autofree char *text = dup_field(element, name);
    return g_strstrip(orr_decode_dup_plain(text));
}

char *orr_jflap_dup_symbol(const OrrXmlNode *element, const char *name)
{
    g_autofree char *word = orr_jflap_dup_word(element, name);
    return *word ? g_steal_pointer(&word) : dup_field(element, name);
}

gboolean orr_jflap_read_position(const OrrXmlNode *element, OrrPoint *position)
{
    g_autofree char *x = dup_field(element, "x");
    g_autofree char *y = dup_field(element, "y");
    return orr_decode_number(x, &position->x) && orr_decode_number(y, &position->y);
}

guint orr_jflap_add_state(OrrJflapReader *self, const char *id, const char *name)
{
    if (!*id || g_hash_table_contains(self->numbers, id)) {
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                         _("This state needs an id that no other has."));
        return ORR_ANY_STATE;
    }
    g_autofree char *usual_name = g_strconcat("q", id, NULL);
    guint number = orr_word_machine_add_state(self->words, name && *name ? name : usual_name);
    g_hash_table_insert(self->numbers, g_strdup(id), GUINT_TO_POINTER(number));
    return number;
}

guint orr_jflap_find_state(OrrJflapReader *self, const char *id, const char *place)
{
    gpointer number = NULL;
    if (g_hash_table_lookup_extended(self->numbers, id, NULL, &number))
        return GPOINTER_TO_UINT(number);
    orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                     /* Translators: the first %s is an element of the file, such as "from". */
                     _("This <%s> is “%s”, which is the id of no state."), place, id);
    return ORR_ANY_STATE;
}

void orr_jflap_read_each(OrrJflapReader *self, const OrrXmlNode *parent, const char *name,
                         void (*read)(OrrJflapReader *, const OrrXmlNode *))
{
    for (const OrrXmlNode *child = parent ? parent->children : NULL;
         child && orr_problems_have_room(self->problems); child = child->next) {
        guint first = self->problems->len;
        if (orr_xml_is_element(child, name))
            read(self, child);
        orr_problems_locate(self->problems, first, ORR_NO_ID, child->line);
    }
}

/* Up to JFLAP 7 */

static const char *keep_output(OrrJflapReader *self, const OrrXmlNode *element, const char *name)
{
    g_autofree char *text = orr_jflap_dup_symbol(element, name);
    return orr_machine_keep(self->words->machine, text);
}

static void read_state(OrrJflapReader *self, const OrrXmlNode *element)
{
    OrrMachine *machine = self->words->machine;
    const char *given_id = orr_xml_get_attribute(element, "id");
    g_autofree char *id = g_strstrip(orr_decode_dup_plain(given_id ? given_id : ""));
    /* Early versions wrote the name as a child, which JFLAP still prefers. */
    g_autofree char *name = orr_jflap_dup_word(element, "name");
    guint number =
        orr_jflap_add_state(self, id, *name ? name : orr_xml_get_attribute(element, "name"));
    if (number == ORR_ANY_STATE)
        return;

    OrrMachineState *state = orr_machine_get_state(machine, number);
    g_autofree char *label = orr_jflap_dup_word(element, "label");
    state->placed = orr_jflap_read_position(element, &state->position);
    state->label = orr_machine_keep(machine, label);
    if (orr_xml_get_child(element, "initial")) {
        if (machine->initial != ORR_ANY_STATE)
            orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                             _("“%s” is a second initial state, and there can be only one."),
                             state->name);
        machine->initial = number;
    }
    gboolean has_output = self->type == ORR_JFLAP_MOORE && orr_xml_get_child(element, "output");
    *orr_word_machine_get_state(self->words, number) =
        (OrrWordState){orr_xml_get_child(element, "final") != NULL,
                       has_output ? keep_output(self, element, "output") : NULL};
}

static guint read_end(OrrJflapReader *self, const OrrXmlNode *transition, const char *name)
{
    g_autofree char *id = orr_jflap_dup_word(transition, name);
    return orr_jflap_find_state(self, id, name);
}

static void read_transition(OrrJflapReader *self, const OrrXmlNode *element)
{
    guint from = read_end(self, element, "from");
    guint to = read_end(self, element, "to");
    if (from == ORR_ANY_STATE || to == ORR_ANY_STATE)
        return;
    g_autofree char *label = orr_jflap_dup_symbol(element, "read");
    const char *output = keep_output(self, element, "transout");
    OrrWordState *target = orr_word_machine_get_state(self->words, to);
    if (self->type == ORR_JFLAP_MOORE && !target->output && *output)
        target->output = output;
    orr_word_machine_add_transition(self->words, from, to, label,
                                    self->type == ORR_JFLAP_MEALY ? output : NULL);
}

static void read_note(OrrJflapReader *self, const OrrXmlNode *element)
{
    g_autofree char *text = orr_jflap_dup_word(element, "text");
    orr_machine_add_note(self->words->machine, text);
}

static gboolean read_type(OrrJflapReader *self, const OrrXmlNode *root)
{
    static const char *const names[] = {"fa", "moore", "mealy"};
    g_autofree char *name = orr_jflap_dup_word(root, "type");
    for (self->type = ORR_JFLAP_FA; self->type <= ORR_JFLAP_MEALY; self->type++)
        if (g_ascii_strcasecmp(name, names[self->type]) == 0)
            return TRUE;

    if (*name)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("JFLAP files of the type “%s” cannot be imported. Orrery imports the "
                           "types fa, moore and mealy."),
                         name);
    else
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("This JFLAP file has no <type>. It must be fa, moore or mealy."));
    orr_problems_locate(self->problems, self->problems->len - 1, ORR_NO_ID, root->line);
    return FALSE;
}

static void read_root(OrrJflapReader *self, const OrrXmlNode *root)
{
    /* Early versions have no <automaton> around the states. */
    const OrrXmlNode *inner = orr_xml_get_child(root, "automaton");
    const OrrXmlNode *automaton = inner ? inner : root;
    if (!read_type(self, root))
        return;
    orr_jflap_read_each(self, automaton, "state", read_state);
    orr_jflap_read_each(self, automaton, "transition", read_transition);
    orr_jflap_read_each(self, automaton, "note", read_note);
}

OrrDocument *orr_jflap_read(const OrrXml *xml, const char *file_name, GPtrArray *problems)
{
    g_autoptr(OrrWordMachine) words = orr_word_machine_new();
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) outputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    OrrJflapReader self = {ORR_JFLAP_FA, words, numbers, outputs, problems};
    guint n_errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);

    if (orr_xml_get_attribute(xml->root, "type") && !orr_xml_get_child(xml->root, "type"))
        orr_jflap8_read(&self, xml->root);
    else
        read_root(&self, xml->root);
    words->spells = TRUE;
    words->machine->mealy = self.type == ORR_JFLAP_MEALY;
    if (words->machine->mealy && words->machine->initial == ORR_ANY_STATE)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                         _("This Mealy machine has no initial state. Mark one in JFLAP."))
            ->line = xml->root->line;
    if (orr_problems_count(problems, ORR_SEVERITY_ERROR) > n_errors)
        return NULL;
    return orr_word_machine_dup_document(words, file_name, problems);
}
