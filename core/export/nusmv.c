/* One variable for each automaton and each number, so that NuSMV's reachable states are Orrery's.
 */
#include "core/export/specs.h"

static const char *const keywords[] = {
    [ORR_SPEC_INVARIANT] = "INVARSPEC", [ORR_SPEC_CTL] = "CTLSPEC", [ORR_SPEC_LTL] = "LTLSPEC"};

/* A variable that arcs assign. */
typedef struct {
    guint slot;
    GArray *writers;
    /* With several writers, an input says whose value it takes: 0 for none, or the place among them
     * plus one. Otherwise NULL. */
    const char *chooser;
} Assigned;

static void clear_assigned(gpointer data)
{
    g_array_unref(((Assigned *)data)->writers);
}

static GArray *dup_assigned(OrrTranslation *self)
{
    GArray *variables = g_array_new(FALSE, FALSE, sizeof(Assigned));

    g_array_set_clear_func(variables, clear_assigned);
    for (guint slot = self->system->n_automata; slot < self->system->n_slots; slot++) {
        if (!orr_scope_get_number(self->system->scope, slot)->variable)
            continue;
        Assigned variable = {slot, orr_translation_dup_writers(self, slot)};
        if (variable.writers->len > 1)
            variable.chooser = orr_translation_take_name(self, "who_assigns_", self->slots[slot]);
        g_array_append_val(variables, variable);
    }
    return variables;
}

static void write_inputs(OrrTranslation *self, GString *out, const GArray *variables)
{
    const OrrScope *scope = self->system->scope;
    g_autoptr(GString) lines = g_string_new(NULL);

    for (guint i = 0; i < self->system->n_signals; i++)
        if (self->signals[i].picked && !self->signals[i].member)
            g_string_append_printf(lines, "  %s : boolean;\n", self->signals[i].picked);
    for (guint g = 0; g < orr_scope_get_n_groups(scope); g++) {
        const GArray *signals = orr_scope_get_group(scope, g)->signals;
        g_string_append_printf(lines, "  %s : {", self->groups[g]);
        for (guint i = 0; i < signals->len; i++)
            g_string_append_printf(lines, "%s%s", i > 0 ? ", " : "",
                                   self->signals[g_array_index(signals, guint, i)].member);
        g_string_append(lines, "};\n");
    }
    for (guint i = 0; i < variables->len; i++) {
        const Assigned *variable = &g_array_index(variables, Assigned, i);
        if (variable->chooser)
            g_string_append_printf(lines, "  %s : 0..%u;\n", variable->chooser,
                                   variable->writers->len);
    }
    if (lines->len > 0)
        g_string_append_printf(out, "\nIVAR\n%s", lines->str);
}

static void write_variables(OrrTranslation *self, GString *out)
{
    const OrrSystem *system = self->system;
    g_string_append(out, "\nVAR\n");
    for (guint a = 0; a < system->n_automata; a++) {
        g_string_append_printf(out, "  %s : {", self->slots[a]);
        for (guint i = 0; i < system->automata[a].n_locals; i++)
            g_string_append_printf(out, "%s%s", i > 0 ? ", " : "", self->locals[a][i]);
        g_string_append(out, "};\n");
    }
    for (guint slot = system->n_automata; slot < system->n_slots; slot++) {
        const OrrNumber *number = orr_scope_get_number(system->scope, slot);
        g_string_append_printf(out, "  %s : %" G_GINT64_FORMAT "..%" G_GINT64_FORMAT ";\n",
                               self->slots[slot], number->from, number->to);
    }
}

static void write_definitions(OrrTranslation *self, GString *out)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    for (guint i = 0; i < self->system->n_signals; i++)
        if (self->signals[i].emitted)
            g_string_append_printf(lines, "  %s := %s;\n", self->signals[i].emitted,
                                   self->signals[i].emitters->str);
    g_string_append(lines, self->defined->str);
    if (self->needs_terminal) {
        g_string_append_printf(lines, "  %s := ", self->terminal);
        orr_translation_append_terminal(self, lines);
        g_string_append(lines, ";\n");
    }
    if (lines->len > 0)
        g_string_append_printf(out, "\nDEFINE\n%s", lines->str);
}

static void write_effect(OrrTranslation *self, GString *out, const Assigned *variable,
                         guint automaton, const OrrLocalArc *arc)
{
    const OrrAssignment *assignment = orr_assignments_find(arc->assignments, variable->slot);
    const char *name = self->slots[variable->slot], *chooser = variable->chooser;
    guint place = 0;

    while (place < variable->writers->len &&
           g_array_index(variable->writers, guint, place) != automaton)
        place++;
    if (place == variable->writers->len)
        return;
    if (assignment) {
        if (chooser)
            g_string_append_printf(out, " & %s != 0 & (%s = %u -> next(%s) = ", chooser, chooser,
                                   place + 1, name);
        else
            g_string_append_printf(out, " & next(%s) = ", name);
        orr_translation_append_assigned(self, out, assignment);
        g_string_append(out, chooser ? ")" : "");
    } else if (chooser) {
        g_string_append_printf(out, " & %s != %u", chooser, place + 1);
    } else {
        g_string_append_printf(out, " & next(%s) = %s", name, name);
    }
}

static void write_automaton(OrrTranslation *self, GString *out, guint a, const GArray *variables)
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
                orr_translation_append_guard(self, out, a, local, &local->arcs[j]);
            }
            g_string_append_printf(out, " & next(%s) = %s", self->slots[a],
                                   self->locals[a][local->arcs[j].target]);
            for (guint k = 0; k < variables->len; k++)
                write_effect(self, out, &g_array_index(variables, Assigned, k), a, &local->arcs[j]);
        }
    }
    g_string_append(out, ";\n");
    if (automaton->age_slot == ORR_NOT_FOUND)
        return;
    const char *age = self->slots[automaton->age_slot];
    g_string_append_printf(out, "INIT %s = 1;\nTRANS next(%s) = (next(%s) != %s ? 1 : ", age, age,
                           self->slots[a], self->slots[a]);
    orr_translation_append_older(self, out, a);
    g_string_append(out, ");\n");
}

static void write_variable(const OrrTranslation *self, GString *out, const Assigned *variable)
{
    const char *name = self->slots[variable->slot];

    g_string_append(out, "\nINIT ");
    orr_translation_append_at(self, out, variable->slot, self->system->initial[variable->slot]);
    g_string_append(out, ";\n");
    if (variable->chooser)
        g_string_append_printf(out, "TRANS %s = 0 -> next(%s) = %s;\n", variable->chooser, name,
                               name);
    else if (variable->writers->len == 0)
        g_string_append_printf(out, "TRANS next(%s) = %s;\n", name, name);
}

static void write_fairness(OrrTranslation *self, GString *out)
{
    g_string_append(out, "\n-- If the initial state starts no fair run, NuSMV takes every CTL "
                         "formula to be true.\n");
    for (guint i = 0; i < self->system->n_assumptions; i++) {
        g_string_append(out, "FAIRNESS ");
        orr_translation_append_formula(self, out, self->system->assumptions[i].formula, TRUE);
        g_string_append(out, ";\n");
    }
}

static void forbid_ears(OrrTranslation *self, GString *out)
{
    g_string_append_printf(out,
                           "\n-- Under qsctl only a terminal state steps to itself.\nTRANS\n    %s",
                           self->terminal);
    for (guint i = 0; i < self->system->n_slots; i++)
        g_string_append_printf(out, "\n  | next(%s) != %s", self->slots[i], self->slots[i]);
    g_string_append(out, ";\n");
}

static void write_model(OrrTranslation *self, GString *out)
{
    g_auto(OrrSpecs) specs = orr_specs_translate(self);
    g_autoptr(GArray) variables = dup_assigned(self);
    g_autoptr(GString) steps = g_string_new(NULL);

    self->needs_terminal |= specs.without_ears;
    for (guint i = 0; i < self->system->n_automata; i++)
        write_automaton(self, steps, i, variables);
    for (guint i = 0; i < variables->len; i++)
        write_variable(self, steps, &g_array_index(variables, Assigned, i));
    if (specs.without_ears)
        forbid_ears(self, steps);
    if (specs.with_fairness)
        write_fairness(self, steps);

    orr_translation_append_heading(self, out);
    g_string_append(out, "-- To check it and count its states: NuSMV -r FILE\n\nMODULE main\n");
    write_inputs(self, out, variables);
    write_variables(self, out);
    write_definitions(self, out);
    g_string_append(out, steps->str);
    for (guint i = 0; i < specs.list->len; i++) {
        const OrrSpec *spec = &g_array_index(specs.list, OrrSpec, i);
        g_string_append_printf(out, "\n%s", spec->comment);
        if (spec->text)
            g_string_append_printf(out, "%s %s;\n", keywords[spec->kind], spec->text);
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
    .iff_sign = " <-> ",
    .modulo_sign = " mod ",
    .choice_sign = " ? ",
    .definition = {"  ", " := ", ";"},
    .comment_start = "-- ",
    .comment_end = "",
    .automaton_prefix = "",
    .signal_prefix = "",
    .input_prefix = "",
    .number_prefix = "",
    .definition_prefix = "",
    .has_ctl = TRUE,
    .write = write_model,
};
