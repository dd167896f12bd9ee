/* One variable for each automaton, so that NuSMV's reachable states are Orrery's. */
#include "core/export/specs.h"

static void write_variables(OrrTranslation *self, GString *out)
{
    const OrrSystem *system = self->system;
    guint n_inputs = 0;
    for (guint i = 0; i < system->n_signals; i++)
        if (self->signals[i].picked)
            g_string_append_printf(out, "%s  %s : boolean;\n", n_inputs++ == 0 ? "\nIVAR\n" : "",
                                   self->signals[i].picked);
    g_string_append(out, "\nVAR\n");
    for (guint a = 0; a < system->n_automata; a++) {
        g_string_append_printf(out, "  %s : {", self->automata[a]);
        for (guint i = 0; i < system->automata[a].n_locals; i++)
            g_string_append_printf(out, "%s%s", i > 0 ? ", " : "", self->locals[a][i]);
        g_string_append(out, "};\n");
    }
}

static void write_definitions(OrrTranslation *self, GString *out)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    for (guint i = 0; i < self->system->n_signals; i++)
        if (self->signals[i].emitted)
            g_string_append_printf(lines, "  %s := %s;\n", self->signals[i].emitted,
                                   self->signals[i].emitters->str);
    if (self->needs_terminal) {
        g_string_append_printf(lines, "  %s := ", self->terminal);
        orr_translation_append_terminal(self, lines);
        g_string_append(lines, ";\n");
    }
    if (lines->len > 0)
        g_string_append_printf(out, "\nDEFINE\n%s", lines->str);
}

static void write_automaton(OrrTranslation *self, GString *out, guint a)
{
    const OrrComponent *automaton = &self->system->automata[a];
    g_string_append(out, "\nINIT ");
    orr_translation_append_at(self, out, a, automaton->initial);
    g_string_append(out, ";\nTRANS");
    for (guint i = 0; i < automaton->n_locals; i++) {
        const OrrLocal *local = &automaton->locals[i];
        for (guint j = 0; j < local->n_arcs; j++) {
            g_string_append(out, i + j == 0 ? "\n    " : "\n  | ");
            orr_translation_append_at(self, out, a, i);
            if (local->arcs[j].condition != ORR_ALWAYS) {
                g_string_append(out, " & ");
                orr_translation_append_guard(self, out, local, &local->arcs[j]);
            }
            g_string_append_printf(out, " & next(%s) = %s", self->automata[a],
                                   self->locals[a][local->arcs[j].target]);
        }
    }
    g_string_append(out, ";\n");
}

static void forbid_ears(OrrTranslation *self, GString *out)
{
    g_string_append_printf(out,
                           "\n-- Under qsctl only a terminal state steps to itself.\nTRANS\n    %s",
                           self->terminal);
    for (guint i = 0; i < self->system->n_automata; i++)
        g_string_append_printf(out, "\n  | next(%s) != %s", self->automata[i], self->automata[i]);
    g_string_append(out, ";\n");
}

static void write_model(OrrTranslation *self, GString *out)
{
    gboolean without_ears = FALSE;
    g_autoptr(GArray) specs = orr_specs_translate(self, &without_ears);
    self->needs_terminal |= without_ears;

    orr_translation_append_heading(self, out);
    g_string_append(out, "-- To check it and count its states: NuSMV -r FILE\n\nMODULE main\n");
    write_variables(self, out);
    write_definitions(self, out);
    for (guint i = 0; i < self->system->n_automata; i++)
        write_automaton(self, out, i);
    if (without_ears)
        forbid_ears(self, out);
    for (guint i = 0; i < specs->len; i++) {
        const OrrSpec *spec = &g_array_index(specs, OrrSpec, i);
        g_string_append_printf(out, "\n%s", spec->comment);
        if (spec->text)
            g_string_append_printf(out, "CTLSPEC %s;\n", spec->text);
    }
}

const OrrDialect orr_nusmv = {
    .keywords =
        "A ABF ABG AF AG ASSIGN AX BU COMPASSION COMPID COMPUTE COMPWFF CONSTANTS CONSTARRAY "
        "CONSTRAINT CTLSPEC CTLWFF DEFINE E EBF EBG EF EG EX F FAIRNESS FALSE FROZENVAR FUN G H IN "
        "INIT INVAR INVARSPEC ISA ITYPE IVAR Integer JUSTICE LTLSPEC LTLWFF MAX MDEFINE MIN MIRROR "
        "MODULE NAME NEXTWFF O PARSYNTH PRED PREDICATES PSLSPEC PSLWFF READ Real S SIMPWFF SPEC T "
        "TRANS TRUE U V VAR WRITE Word X Y Z abs acos array asin atan bool boolean case clock cos "
        "count esac exp extend floor in init integer ln main max min mod next of pi pow process "
        "real resize running self signed sin sizeof sqrt swconst tan time toint typeof union "
        "unsigned uwconst word word1 xnor xor",
    .truth = {"FALSE", "TRUE"},
    .and_sign = " & ",
    .or_sign = " | ",
    .equals_sign = " = ",
    .comment_start = "-- ",
    .comment_end = "",
    .automaton_prefix = "",
    .signal_prefix = "",
    .input_prefix = "",
    .has_ctl = TRUE,
    .write = write_model,
};
