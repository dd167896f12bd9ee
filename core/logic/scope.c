#include "core/logic/scope-private.h"

GHashTable *orr_numbering_new(void)
{
    return g_hash_table_new(g_str_hash, g_str_equal);
}

guint orr_numbering_find(GHashTable *self, const char *name)
{
    gpointer number;
    return g_hash_table_lookup_extended(self, name, NULL, &number) ? GPOINTER_TO_UINT(number)
                                                                   : ORR_NOT_FOUND;
}

void orr_numbering_add(GHashTable *self, char *name, guint number)
{
    if (!g_hash_table_contains(self, name))
        g_hash_table_insert(self, name, GUINT_TO_POINTER(number));
}

/* A name pasted from a paper may have no-break spaces where the document has plain ones. */
static guint table_find_pasted(GHashTable *table, const char *name)
{
    guint number = orr_numbering_find(table, name);
    if (number != ORR_NOT_FOUND || g_str_is_ascii(name))
        return number;
    g_autoptr(GString) plain = g_string_new(name);
    g_string_replace(plain, "\u00A0", " ", 0);
    g_string_replace(plain, "\u202F", " ", 0);
    return orr_numbering_find(table, plain->str);
}

static void clear_member(gpointer data)
{
    OrrMember *self = data;
    g_hash_table_unref(self->locals);
    g_hash_table_unref(self->variables);
    g_free(self->max_ages);
}

static void clear_group(gpointer data)
{
    OrrGroup *self = data;
    g_free(self->name);
    g_array_unref(self->signals);
}

/* For a struct that begins with its name, and owns nothing else. */
static void clear_named(gpointer data)
{
    g_free(*(char **)data);
}

static GArray *array_new(guint size, GDestroyNotify clear_item)
{
    GArray *array = g_array_new(FALSE, FALSE, size);
    g_array_set_clear_func(array, clear_item);
    return array;
}

OrrScope *orr_scope_new(const OrrDocument *document)
{
    return orr_scope_new_within(document, NULL);
}

OrrScope *orr_scope_new_within(const OrrDocument *document, OrrBudget *budget)
{
    OrrScope *self = g_atomic_rc_box_new(OrrScope);

    *self = (OrrScope){
        .drawn = orr_document_copy(document),
        .document = orr_document_copy(document),
        .origins = g_hash_table_new(NULL, NULL),
        .problems = orr_problems_new(),
        .members = array_new(sizeof(OrrMember), clear_member),
        .signals = array_new(sizeof(OrrSignal), clear_named),
        .groups = array_new(sizeof(OrrGroup), clear_group),
        .numbers = array_new(sizeof(OrrNumber), clear_named),
        .definitions = array_new(sizeof(OrrDefined), clear_named),
        .signal_numbers = orr_numbering_new(),
        .automaton_numbers = orr_numbering_new(),
        .family_numbers = orr_numbering_new(),
        .set_numbers = orr_numbering_new(),
        .constant_numbers = orr_numbering_new(),
        .variable_numbers = orr_numbering_new(),
        .definition_numbers = orr_numbering_new(),
        .private_names = orr_numbering_new(),
        .joins_plainly = TRUE,
    };
    for (guint i = 0; i < self->drawn->sets->len; i++)
        orr_numbering_add(self->set_numbers, ((OrrSet *)self->drawn->sets->pdata[i])->name, i);
    orr_scope_declare_constants(self);
    orr_scope_expand(self, budget);
    orr_scope_declare_variables(self);
    orr_scope_declare_definitions(self);
    orr_scope_declare_signals(self);
    orr_scope_declare_ages(self, budget);
    orr_scope_check_names(self);
    orr_problems_drop_repeats(self->problems, 0);
    return self;
}

static void clear(gpointer data)
{
    OrrScope *self = data;
    GHashTable *tables[] = {
        self->origins,          self->signal_numbers,     self->automaton_numbers,
        self->family_numbers,   self->set_numbers,        self->constant_numbers,
        self->variable_numbers, self->definition_numbers, self->private_names};
    GArray *arrays[] = {self->members, self->signals, self->groups, self->numbers,
                        self->definitions};

    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_unref(tables[i]);
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_free(self->constants);
    g_ptr_array_unref(self->problems);
    orr_document_free(self->document);
    orr_document_free(self->drawn);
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
    return orr_numbering_find(self->signal_numbers, name);
}

guint orr_scope_find_automaton(const OrrScope *self, const char *name)
{
    return table_find_pasted(self->automaton_numbers, name);
}

guint orr_scope_find_local(const OrrScope *self, guint automaton, const char *name)
{
    return table_find_pasted(orr_scope_get_member(self, automaton)->locals, name);
}

guint orr_scope_find_set(const OrrScope *self, const char *name)
{
    return table_find_pasted(self->set_numbers, name);
}

guint orr_scope_get_n_automata(const OrrScope *self)
{
    return self->members->len;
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

OrrMember *orr_scope_get_member(const OrrScope *self, guint automaton)
{
    return &g_array_index(self->members, OrrMember, automaton);
}

const OrrDocument *orr_scope_get_drawn(const OrrScope *self)
{
    return self->drawn;
}

OrrId orr_scope_get_drawn_id(const OrrScope *self, OrrId id)
{
    gpointer origin = g_hash_table_lookup(self->origins, GUINT_TO_POINTER(id));
    return origin ? GPOINTER_TO_UINT(origin) : id;
}

const OrrAutomaton *orr_scope_get_drawn_automaton(const OrrScope *self, guint automaton)
{
    return orr_scope_get_member(self, automaton)->drawn;
}

const char *orr_scope_get_index(const OrrScope *self, guint automaton, gint64 *value)
{
    if (automaton == ORR_NOT_FOUND)
        return NULL;
    const OrrMember *member = orr_scope_get_member(self, automaton);
    *value = member->index;
    return member->drawn->index;
}

const GPtrArray *orr_scope_get_problems(const OrrScope *self)
{
    return self->problems;
}

guint orr_scope_get_n_groups(const OrrScope *self)
{
    return self->groups->len;
}

const OrrGroup *orr_scope_get_group(const OrrScope *self, guint group)
{
    return &g_array_index(self->groups, OrrGroup, group);
}

guint orr_scope_get_n_definitions(const OrrScope *self)
{
    return self->definitions->len;
}

const OrrDefined *orr_scope_get_definition(const OrrScope *self, guint definition)
{
    return &g_array_index(self->definitions, OrrDefined, definition);
}

guint orr_scope_get_n_slots(const OrrScope *self)
{
    return self->members->len + self->numbers->len;
}

const OrrNumber *orr_scope_get_number(const OrrScope *self, guint slot)
{
    return &g_array_index(self->numbers, OrrNumber, slot - self->members->len);
}

gboolean orr_number_is_flag(const OrrNumber *self)
{
    return self->variable && self->from == 0 && self->to == 1;
}

guint orr_scope_get_age_slot(const OrrScope *self, guint automaton)
{
    return orr_scope_get_member(self, automaton)->age_slot;
}

guint orr_scope_get_turn(const OrrScope *self, guint automaton)
{
    return orr_scope_get_member(self, automaton)->turn;
}

guint orr_scope_get_max_age(const OrrScope *self, guint automaton, guint local)
{
    const guint *max_ages = orr_scope_get_member(self, automaton)->max_ages;
    return max_ages ? MAX(max_ages[local], 1) : 1;
}

guint orr_scope_find_definition(const OrrScope *self, const char *name)
{
    return orr_numbering_find(self->definition_numbers, name);
}

guint orr_scope_find_family(const OrrScope *self, const char *name)
{
    return table_find_pasted(self->family_numbers, name);
}

guint orr_scope_find_own_variable(const OrrScope *self, guint automaton, const char *name)
{
    if (automaton == ORR_NOT_FOUND)
        return ORR_NOT_FOUND;
    const OrrMember *member = orr_scope_get_member(self, automaton);
    guint number = orr_numbering_find(member->variables, name);
    return number == ORR_NOT_FOUND ? number : member->first_variable + number;
}

guint orr_scope_find_variable(const OrrScope *self, guint automaton, const char *name)
{
    guint own = orr_scope_find_own_variable(self, automaton, name);
    guint shared = orr_numbering_find(self->variable_numbers, name);
    return own != ORR_NOT_FOUND || shared == ORR_NOT_FOUND ? own : self->members->len + shared;
}

gboolean orr_scope_find_constant(const OrrScope *self, const char *name, gint64 *value)
{
    guint number = orr_numbering_find(self->constant_numbers, name);
    if (number != ORR_NOT_FOUND)
        *value = self->constants[number];
    return number != ORR_NOT_FOUND;
}

gboolean orr_scope_is_name_taken(const OrrScope *self, guint automaton, const char *name)
{
    guint number = orr_scope_find_signal(self, name);
    const OrrSignal *signal = number == ORR_NOT_FOUND ? NULL : orr_scope_get_signal(self, number);

    return (signal && (signal->declared || signal->emitted)) ||
           g_hash_table_contains(self->constant_numbers, name) ||
           orr_scope_find_variable(self, automaton, name) != ORR_NOT_FOUND ||
           orr_scope_find_definition(self, name) != ORR_NOT_FOUND;
}

const GArray *orr_scope_get_turns(const OrrScope *self)
{
    for (guint i = orr_scope_get_n_groups(self); i-- > 0;)
        if (!orr_scope_get_group(self, i)->name)
            return orr_scope_get_group(self, i)->signals;
    return NULL;
}
