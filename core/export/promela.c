/* One process takes each lock-step move as one atomic step. Between steps the inputs are off and
 * the signals follow from the local states, so that the states Spin stores are Orrery's. */
#include "core/export/specs.h"

/* Spin limits how many statements it merges into a step, and how many a d_step may have. */
#define MAX_STATEMENTS 200

#define INDENT "        "

static void write_declarations(OrrTranslation *self, GString *out)
{
    const OrrSystem *system = self->system;
    g_autofree guint *initial = g_new(guint, system->n_automata);
    for (guint a = 0; a < system->n_automata; a++) {
        const OrrComponent *automaton = &system->automata[a];
        initial[a] = automaton->initial;
        g_string_append_c(out, '\n');
        for (guint i = 0; i < automaton->n_locals; i++)
            g_string_append_printf(out, "#define %s %u\n", self->locals[a][i], i);
        g_string_append_printf(out, "%s %s = %s;\n", automaton->n_locals <= 256 ? "byte" : "int",
                               self->automata[a], self->locals[a][automaton->initial]);
    }
    g_string_append_c(out, '\n');
    for (guint i = 0; i < system->n_signals; i++) {
        if (self->signals[i].emitted)
            g_string_append_printf(out, "bit %s = %d;\n", self->signals[i].emitted,
                                   orr_system_emits(system, initial, i) != FALSE);
        if (self->signals[i].is_read)
            g_string_append_printf(out, "bit %s = 0;\n", self->signals[i].picked);
    }
    if (self->needs_terminal) {
        g_string_append_printf(out, "\n#define %s (", self->terminal);
        orr_translation_append_terminal(self, out);
        g_string_append(out, ")\n");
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
static void write_options(OrrTranslation *self, GString *out, guint a, guint index)
{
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
                orr_translation_append_guard(self, out, local, &local->arcs[i]);
        }
        g_string_append_printf(out, " -> %s = %s\n", self->automata[a], self->locals[a][target]);
    }
}

static GString *dup_moves(OrrTranslation *self)
{
    GString *out = g_string_new(NULL);
    for (guint a = 0; a < self->system->n_automata; a++) {
        g_string_append(out, INDENT "if\n");
        for (guint i = 0; i < self->system->automata[a].n_locals; i++)
            write_options(self, out, a, i);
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

static void write_settling(const OrrTranslation *self, GString *out)
{
    guint count = 0;
    for (guint i = 0; i < self->system->n_signals; i++) {
        const OrrSignalNames *signal = &self->signals[i];
        if (signal->emitted)
            write_assignment(out, &count, signal->emitted, signal->emitters->str);
        if (signal->is_read)
            write_assignment(out, &count, signal->picked, "0");
    }
    if (count > 0)
        g_string_append(out, INDENT "}\n");
}

static void write_model(OrrTranslation *self, GString *out)
{
    g_autoptr(GArray) specs = orr_specs_translate(self, NULL);
    g_autoptr(GString) moves = dup_moves(self);

    orr_translation_append_heading(self, out);
    orr_translation_comment(self, out, "To check the assertions: spin -run -m10000000 FILE");
    orr_translation_comment(self, out, "To count the states whatever they say, add -A.");
    write_declarations(self, out);
    g_string_append(out, "\nactive proctype lockstep()\n{\n    do\n    :: atomic {\n");
    write_assertions(specs, out);
    for (guint i = 0; i < self->system->n_signals; i++)
        if (self->signals[i].is_read)
            g_string_append_printf(out, INDENT "if :: %s = 0 :: %s = 1 fi;\n",
                                   self->signals[i].picked, self->signals[i].picked);
    g_string_append(out, moves->str);
    write_settling(self, out);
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
    .comment_start = "/* ",
    .comment_end = " */",
    .automaton_prefix = "at_",
    .signal_prefix = "emits_",
    .input_prefix = "input_",
    .qualifies_locals = TRUE,
    .write = write_model,
};
