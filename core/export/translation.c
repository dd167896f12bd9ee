#include "core/export/translation.h"

#include "config.h"

/* Spin keeps names in buffers of a fixed size. */
#define MAX_NAME_LENGTH 100

void orr_translation_comment(const OrrTranslation *self, GString *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_string_append(out, self->dialect->comment_start);
    for (const char *c = text; *c; c++) {
        g_string_append_c(out, g_ascii_iscntrl(*c) ? ' ' : *c);
        if ((c[0] == '*' && c[1] == '/') || (c[0] == '/' && c[1] == '*'))
            g_string_append_c(out, ' ');
    }
    g_string_append_printf(out, "%s\n", self->dialect->comment_end);
}

/* Accents are dropped, and the letters of other scripts are given by number. */
static void append_ascii(GString *out, const char *name)
{
    for (const char *c = name; *c && out->len < MAX_NAME_LENGTH; c = g_utf8_next_char(c)) {
        if ((guchar)*c < 0x80) {
            if (g_ascii_isalnum(*c) || *c == '_')
                g_string_append_c(out, *c);
            else if (!g_str_has_suffix(out->str, "_"))
                g_string_append_c(out, '_');
            continue;
        }
        g_autofree char *letter = g_utf8_substring(c, 0, 1);
        g_autofree char *ascii = g_str_to_ascii(letter, "C");
        if (*ascii && ascii[strspn(ascii, G_CSET_a_2_z G_CSET_A_2_Z)] == '\0')
            g_string_append(out, ascii);
        else
            g_string_append_printf(out, "u%04X", g_utf8_get_char(c));
    }
}

const char *orr_translation_take_name(OrrTranslation *self, const char *prefix, const char *name)
{
    g_autoptr(GString) wish = g_string_new(NULL);
    append_ascii(wish, prefix);
    append_ascii(wish, name);
    if (g_str_has_suffix(name, "]") && wish->len > 1)
        g_string_truncate(wish, wish->len - g_str_has_suffix(wish->str, "_"));
    if (!g_ascii_isalpha(wish->str[0]))
        g_string_prepend_c(wish, 'n');
    return orr_namer_take(self->namer, wish->str);
}

/* Lists the name under a label, unless it is the plain one. */
static void note_name(OrrTranslation *self, const char *taken, const char *prefix, const char *name,
                      const char *label)
{
    if (!g_str_has_prefix(taken, prefix) || !g_str_equal(taken + strlen(prefix), name))
        orr_translation_comment(self, self->renamed, "  %s is the %s \"%s\"", taken, label, name);
}

static const char *take_noted(OrrTranslation *self, const char *prefix, const char *name,
                              const char *label)
{
    const char *taken = orr_translation_take_name(self, prefix, name);
    note_name(self, taken, prefix, name, label);
    return taken;
}

static void name_signals(OrrTranslation *self)
{
    for (guint i = 0; i < self->system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->system->scope, i);
        OrrSignalNames *names = &self->signals[i];
        names->emitters = g_string_new(NULL);
        if (signal->emitted)
            names->emitted = take_noted(self, self->dialect->signal_prefix, signal->name, "signal");
        if (signal->turn_of != ORR_NOT_FOUND)
            names->member = orr_translation_take_name(self, "running_",
                                                      self->system->automata[signal->turn_of].name);
        else if (signal->input)
            names->picked = take_noted(self, self->dialect->input_prefix, signal->name, "input");
        if (signal->group == ORR_NOT_FOUND)
            continue;
        names->member = names->member ? names->member : names->picked;
        names->picked = g_strconcat("(", self->groups[signal->group], self->dialect->equals_sign,
                                    names->member, ")", NULL);
        g_ptr_array_add(self->texts, (char *)names->picked);
    }
}

static void name_groups(OrrTranslation *self)
{
    for (guint i = 0; i < orr_scope_get_n_groups(self->system->scope); i++) {
        const char *name = orr_scope_get_group(self->system->scope, i)->name;
        self->groups[i] = name ? take_noted(self, self->dialect->input_prefix, name, "group")
                               : orr_translation_take_name(self, "whose_", "turn");
    }
}

static void name_numbers(OrrTranslation *self)
{
    for (guint slot = self->system->n_automata; slot < self->system->n_slots; slot++) {
        const OrrNumber *number = orr_scope_get_number(self->system->scope, slot);
        self->slots[slot] = take_noted(self, self->dialect->number_prefix, number->name,
                                       number->variable ? "variable" : "age");
        self->overflows |= number->from < -G_MAXINT32 || number->to > G_MAXINT32;
    }
}

/* Where their names are not qualified, the states of different automata may share one. */
static void name_locals(OrrTranslation *self, guint index, GHashTable *shared)
{
    const OrrComponent *automaton = &self->system->automata[index];
    gboolean qualified = self->dialect->qualifies_locals;
    const char *owner = self->slots[index] + strlen(self->dialect->automaton_prefix);
    g_autofree char *prefix = qualified ? g_strconcat(owner, "_", NULL) : g_strdup("");
    self->locals[index] = g_new(const char *, automaton->n_locals);
    for (guint i = 0; i < automaton->n_locals; i++) {
        const OrrLocal *local = &automaton->locals[i];
        const char *name = qualified ? NULL : g_hash_table_lookup(shared, local->name);
        if (!name)
            name = take_noted(self, prefix, local->name, "state");
        g_hash_table_insert(shared, (gpointer)local->name, (gpointer)name);
        self->locals[index][i] = name;
        for (guint j = 0; j < local->n_emits; j++) {
            GString *emitters = self->signals[local->emits[j]].emitters;
            g_string_append(emitters, emitters->len ? self->dialect->or_sign : "");
            orr_translation_append_at(self, emitters, index, i);
        }
    }
}

OrrTranslation *orr_translation_new(const OrrSystem *system, const OrrDialect *dialect,
                                    const OrrSemantics *semantics, GPtrArray *problems)
{
    OrrTranslation *self = g_new(OrrTranslation, 1);
    *self = (OrrTranslation){
        .system = system,
        .dialect = dialect,
        .semantics = semantics,
        .problems = problems,
        .namer = orr_namer_new(dialect->keywords),
        .slots = g_new0(const char *, system->n_slots),
        .groups = g_new0(const char *, orr_scope_get_n_groups(system->scope) + 1),
        .definitions =
            g_new0(const char *, 2 * (gsize)orr_scope_get_n_definitions(system->scope) + 1),
        .defined = g_string_new(NULL),
        .texts = g_ptr_array_new_with_free_func(g_free),
        .locals = g_new(const char **, system->n_automata),
        .signals = g_new0(OrrSignalNames, system->n_signals),
        .renamed = g_string_new(NULL),
    };
    name_groups(self);
    name_signals(self);
    name_numbers(self);
    for (guint i = 0; i < system->n_automata; i++)
        self->slots[i] =
            take_noted(self, dialect->automaton_prefix, system->automata[i].name, "automaton");
    g_autoptr(GHashTable) shared = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < system->n_automata; i++)
        name_locals(self, i, shared);
    self->terminal = orr_namer_take(self->namer, "terminal");
    return self;
}

void orr_translation_free(OrrTranslation *self)
{
    for (guint i = 0; i < self->system->n_signals; i++)
        g_string_free(self->signals[i].emitters, TRUE);
    for (guint i = 0; i < self->system->n_automata; i++)
        g_free(self->locals[i]);
    g_free(self->signals);
    g_free(self->locals);
    g_free(self->slots);
    g_free(self->groups);
    g_free(self->definitions);
    g_string_free(self->defined, TRUE);
    g_ptr_array_unref(self->texts);
    g_string_free(self->renamed, TRUE);
    orr_namer_free(self->namer);
    g_free(self);
}

void orr_translation_append_heading(const OrrTranslation *self, GString *out)
{
    const char *title = orr_scope_get_document(self->system->scope)->name;
    if (title)
        orr_translation_comment(self, out, "%s", title);
    orr_translation_comment(self, out, "Written by Orrery %s.", ORR_VERSION);
    if (self->renamed->len > 0) {
        orr_translation_comment(self, out, "Names that had to change:");
        g_string_append(out, self->renamed->str);
    }
}

static gboolean assigns(const OrrComponent *automaton, guint slot)
{
    for (guint q = 0; q < automaton->n_locals; q++)
        for (guint i = 0; i < automaton->locals[q].n_arcs; i++)
            if (orr_assignments_find(automaton->locals[q].arcs[i].assignments, slot))
                return TRUE;
    return FALSE;
}

GArray *orr_translation_dup_writers(const OrrTranslation *self, guint slot)
{
    GArray *writers = g_array_new(FALSE, FALSE, sizeof(guint));
    guint owner = orr_scope_get_number(self->system->scope, slot)->automaton;
    guint end = owner == ORR_NOT_FOUND ? self->system->n_automata : owner + 1;

    for (guint a = owner == ORR_NOT_FOUND ? 0 : owner; a < end; a++)
        if (assigns(&self->system->automata[a], slot))
            g_array_append_val(writers, a);
    return writers;
}
