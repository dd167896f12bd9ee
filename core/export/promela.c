/* One process takes each lock-step move as one atomic step. Between steps the inputs are off,
 * the signals follow from the local states, and whatever held the next state is 0, so that the
 * states Spin stores are Orrery's. */
#include "core/export/specs.h"

/* Spin limits how many statements it merges into a step, and how many a d_step may have. */
#define MAX_STATEMENTS 200

#define INDENT "        "

/* Where guards read local states or numbers, the next state is put together beside the present. */
typedef struct {
    OrrTranslation *translation;
    const char **next; /* for each slot what a step assigns: the slot itself, or its double */
    const char *
        *assigned; /* for each variable of the whole system, whether an arc has; else NULL */
} Writer;

static gboolean reads_state(const OrrSystem *system)
{
    for (guint i = 0; i < system->n_variables; i++)
        if (system->variables[i].test)
            return TRUE;
    return orr_system_has_numbers(system);
}

static gboolean is_age(const OrrSystem *system, guint slot)
{
    return slot >= system->n_automata && !orr_scope_get_number(system->scope, slot)->variable;
}

static void name_doubles(Writer *self)
{
    OrrTranslation *translation = self->translation;
    const OrrSystem *system = translation->system;
    gboolean doubles = reads_state(system);

    for (guint slot = 0; slot < system->n_slots; slot++) {
        const char *name = translation->slots[slot];
        self->next[slot] = doubles && !is_age(system, slot)
                               ? orr_translation_take_name(translation, "next_", name)
                               : name;
        if (orr_system_is_shared(system, slot))
            self->assigned[slot] = orr_translation_take_name(translation, "assigned_", name);
    }
}

static void declare_slot(const Writer *self, GString *out, guint slot)
{
    const OrrTranslation *translation = self->translation;
    const OrrSystem *system = translation->system;
    gint64 from = slot < system->n_automata ? 0 : orr_scope_get_number(system->scope, slot)->from;
    const char *type = from >= 0 && from + system->sizes[slot] <= 256 ? "byte" : "int";

    g_string_append_printf(out, "%s %s = ", type, translation->slots[slot]);
    orr_translation_append_value(translation, out, slot, system->initial[slot]);
    g_string_append(out, ";\n");
    if (self->next[slot] != translation->slots[slot])
        g_string_append_printf(out, "%s %s = 0;\n", type, self->next[slot]);
    if (self->assigned[slot])
        g_string_append_printf(out, "bit %s = 0;\n", self->assigned[slot]);
}

static void declare_groups(const OrrTranslation *self, GString *out)
{
    for (guint g = 0; g < orr_scope_get_n_groups(self->system->scope); g++) {
        const GArray *signals = orr_scope_get_group(self->system->scope, g)->signals;
        g_string_append_c(out, '\n');
        for (guint i = 0; i < signals->len; i++)
            g_string_append_printf(out, "#define %s %u\n",
                                   self->signals[g_array_index(signals, guint, i)].member, i);
        g_string_append_printf(out, "%s %s = 0;\n", signals->len <= 256 ? "byte" : "int",
                               self->groups[g]);
    }
}

/* Whether an input has a bit of its own. */
static gboolean is_switch(const OrrSignalNames *signal)
{
    return signal->is_read && !signal->member;
}

static void write_declarations(const Writer *writer, GString *out)
{
    OrrTranslation *self = writer->translation;
    const OrrSystem *system = self->system;
    for (guint slot = 0; slot < system->n_slots; slot++) {
        g_string_append_c(out, '\n');
        for (guint i = 0; slot < system->n_automata && i < system->sizes[slot]; i++)
            g_string_append_printf(out, "#define %s %u\n", self->locals[slot][i], i);
        declare_slot(writer, out, slot);
    }
    declare_groups(self, out);
    g_string_append_c(out, '\n');
    for (guint i = 0; i < system->n_signals; i++) {
        if (self->signals[i].emitted)
            g_string_append_printf(out, "bit %s = %d;\n", self->signals[i].emitted,
                                   orr_system_emits(system, system->initial, i) != FALSE);
        if (is_switch(&self->signals[i]))
            g_string_append_printf(out, "bit %s = 0;\n", self->signals[i].picked);
    }
    g_string_append(out, self->defined->str);
    if (self->needs_terminal) {
        g_string_append_printf(out, "\n#define %s (", self->terminal);
        orr_translation_append_terminal(self, out);
        g_string_append(out, ")\n");
    }
}

/* A variable that another arc has assigned in this step may keep that value. */
static void write_effect(const Writer *self, GString *out, const GArray *assignments)
{
    for (guint i = 0; assignments && i < assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(assignments, OrrAssignment, i);
        const char *assigned = self->assigned[assignment->variable->slot];
        g_string_append_printf(out, "; %s%s = ", assigned ? "if :: " : "",
                               self->next[assignment->variable->slot]);
        orr_translation_append_assigned(self->translation, out, assignment);
        if (assigned)
            g_string_append_printf(out, "; %s = 1 :: %s -> skip fi", assigned, assigned);
    }
}

static gboolean reads_private_inputs(const OrrLocal *local)
{
    for (guint i = 0; i < local->n_moves; i++)
        if (local->moves[i].possible != local->moves[i].condition)
            return TRUE;
    return FALSE;
}

/* Inputs that no other automaton reads become a plain choice, so that Spin need not try every
 * combination of them. */
static void write_options(const Writer *writer, GString *out, guint a, guint index)
{
    OrrTranslation *self = writer->translation;
    const OrrLocal *local = &self->system->automata[a].locals[index];
    gboolean by_moves = reads_private_inputs(local);
    for (guint i = 0; i < (by_moves ? local->n_moves : local->n_arcs); i++) {
        OrrCondition condition = by_moves ? local->moves[i].possible : local->arcs[i].condition;
        guint target = by_moves ? local->moves[i].target : local->arcs[i].target;
        g_string_append(out, INDENT ":: ");
        orr_translation_append_at(self, out, a, index);
        if (condition != ORR_ALWAYS) {
            g_string_append(out, " && ");
            if (by_moves)
                orr_translation_append_condition(self, out, self->system->conditions, condition);
            else
                orr_translation_append_guard(self, out, a, local, &local->arcs[i]);
        }
        g_string_append_printf(out, " -> %s = %s", writer->next[a], self->locals[a][target]);
        write_effect(writer, out,
                     by_moves ? local->moves[i].assignments : local->arcs[i].assignments);
        g_string_append_c(out, '\n');
    }
}

static GString *dup_moves(const Writer *writer)
{
    const OrrTranslation *self = writer->translation;
    GString *out = g_string_new(NULL);
    for (guint a = 0; a < self->system->n_automata; a++) {
        g_string_append(out, INDENT "if\n");
        for (guint i = 0; i < self->system->automata[a].n_locals; i++)
            write_options(writer, out, a, i);
        g_string_append(out, INDENT "fi;\n");
    }
    return out;
}

static void write_assertions(const GArray *specs, GString *out)
{
    guint count = 0;
    for (guint i = 0; i < specs->len; i++) {
        const OrrSpec *spec = &g_array_index(specs, OrrSpec, i);
        g_auto(GStrv) lines = g_strsplit(spec->comment, "\n", 0);
        for (char **line = lines; *line && **line; line++)
            g_string_append_printf(out, INDENT "%s\n", *line);
        if (spec->text)
            g_string_append_printf(out, INDENT "assert(%s);\n", spec->text);
        /* Spin merges no statements across a d_step. */
        if (spec->text && ++count % MAX_STATEMENTS == 0)
            g_string_append(out, INDENT "d_step { skip };\n");
        g_string_append_c(out, '\n');
    }
}

static void write_assignment(GString *out, guint *count, const char *name, const char *value)
{
    if (*count % MAX_STATEMENTS == 0)
        g_string_append(out, *count ? INDENT "};\n" INDENT "d_step {\n" : INDENT "d_step {\n");
    g_string_append_printf(out, INDENT "    %s = (%s);\n", name, value);
    ++*count;
}

static void end_assignments(GString *out, guint count)
{
    if (count > 0)
        g_string_append(out, INDENT "};\n");
}

static void write_picking(const Writer *writer, GString *out)
{
    const OrrTranslation *self = writer->translation;
    const OrrSystem *system = self->system;
    guint count = 0;

    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        if (!is_age(system, slot))
            write_assignment(out, &count, writer->next[slot], self->slots[slot]);
    end_assignments(out, count);
    for (guint i = 0; i < system->n_signals; i++)
        if (is_switch(&self->signals[i]))
            g_string_append_printf(out, INDENT "if :: %s = 0 :: %s = 1 fi;\n",
                                   self->signals[i].picked, self->signals[i].picked);
    for (guint g = 0; g < orr_scope_get_n_groups(system->scope); g++) {
        const GArray *signals = orr_scope_get_group(system->scope, g)->signals;
        g_string_append(out, INDENT "if");
        for (guint i = 0; i < signals->len; i++)
            g_string_append_printf(out, " :: %s = %s", self->groups[g],
                                   self->signals[g_array_index(signals, guint, i)].member);
        g_string_append(out, " fi;\n");
    }
}

static void write_next_state(const Writer *writer, GString *out, guint *count)
{
    const OrrTranslation *self = writer->translation;
    const OrrSystem *system = self->system;
    g_autoptr(GString) age = g_string_new(NULL);

    for (guint a = 0; a < system->n_automata; a++) {
        if (system->automata[a].age_slot == ORR_NOT_FOUND)
            continue;
        g_string_printf(age, "%s != %s -> 1 : ", writer->next[a], self->slots[a]);
        orr_translation_append_older(self, age, a);
        write_assignment(out, count, self->slots[system->automata[a].age_slot], age->str);
    }
    for (guint slot = 0; slot < system->n_slots; slot++) {
        if (writer->next[slot] == self->slots[slot])
            continue;
        write_assignment(out, count, self->slots[slot], writer->next[slot]);
        write_assignment(out, count, writer->next[slot], "0");
        if (writer->assigned[slot])
            write_assignment(out, count, writer->assigned[slot], "0");
    }
}

static void write_settling(const Writer *writer, GString *out)
{
    const OrrTranslation *self = writer->translation;
    guint count = 0;

    write_next_state(writer, out, &count);
    for (guint i = 0; i < self->system->n_signals; i++) {
        const OrrSignalNames *signal = &self->signals[i];
        if (signal->emitted)
            write_assignment(out, &count, signal->emitted, signal->emitters->str);
        if (is_switch(signal))
            write_assignment(out, &count, signal->picked, "0");
    }
    for (guint g = 0; g < orr_scope_get_n_groups(self->system->scope); g++)
        write_assignment(out, &count, self->groups[g], "0");
    end_assignments(out, count);
}

static void write_model(OrrTranslation *self, GString *out)
{
    g_auto(OrrSpecs) specs = orr_specs_translate(self);
    g_autofree const char **next = g_new0(const char *, self->system->n_slots);
    g_autofree const char **assigned = g_new0(const char *, self->system->n_slots);
    Writer writer = {self, next, assigned};

    name_doubles(&writer);
    g_autoptr(GString) moves = dup_moves(&writer);
    orr_translation_append_heading(self, out);
    orr_translation_comment(self, out, "To check the assertions: spin -run -m10000000 FILE");
    orr_translation_comment(self, out, "To count the states whatever they say, add -A.");
    write_declarations(&writer, out);
    g_string_append(out, "\nactive proctype lockstep()\n{\n    do\n    :: atomic {\n");
    write_assertions(specs.list, out);
    write_picking(&writer, out);
    g_string_append(out, moves->str);
    write_settling(&writer, out);
    g_string_append(out, "    }\n    od\n}\n");
}

/* Variables end up in Spin's C code, where only a prefix keeps them clear of its own names. Every
 * name has an underscore, as few keywords have. */
const OrrDialect orr_promela = {
    .keywords = "D_proctype c_code c_decl c_expr c_state c_track d_step get_priority pc_value "
                "set_priority",
    .truth = {"false", "true"},
    .and_sign = " && ",
    .or_sign = " || ",
    .equals_sign = " == ",
    .iff_sign = " == ",
    .modulo_sign = " % ",
    .choice_sign = " -> ",
    .definition = {"#define ", " (", ")"},
    .comment_start = "/* ",
    .comment_end = " */",
    .automaton_prefix = "at_",
    .signal_prefix = "emits_",
    .input_prefix = "input_",
    .number_prefix = "value_",
    .definition_prefix = "is_",
    .qualifies_locals = TRUE,
    .write = write_model,
};
