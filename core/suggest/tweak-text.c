/* Tweaks in words. */
#include "core/explain/phrase.h"
#include "core/suggest/tweak.h"

#include <glib/gi18n.h>

static const char *get_state_name(const OrrDocument *document, OrrId id)
{
    const OrrState *state = orr_document_find(document, id).element;
    return state ? state->name : "";
}

static char *dup_indexed(const char *name, const OrrSum *index)
{
    GString *out = g_string_new(name);

    if (index) {
        orr_sum_append(g_string_append_c(out, '['), index);
        g_string_append_c(out, ']');
    }
    return g_string_free(out, FALSE);
}

static char *dup_automaton_name(const OrrAutomaton *automaton)
{
    return automaton->index ? g_strdup_printf("%s[%s]", automaton->name, automaton->index)
                            : g_strdup(automaton->name);
}

static char *dup_condition(const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) root = orr_formula_parse_guard(text, problems);
    gboolean negated = root && root->op == ORR_OP_NOT;
    const OrrFormula *atom = negated ? root->operands[0] : root;

    if (!atom || (atom->op != ORR_OP_SIGNAL && atom->op != ORR_OP_LOCAL))
        /* Translators: this and the next four follow "until", "if" and "only if". */
        return orr_phrase_fill(_("“{condition}” holds"), "condition", text, NULL);
    g_autofree char *name = dup_indexed(atom->name, atom->name_index);
    if (atom->op == ORR_OP_SIGNAL)
        return orr_phrase_fill(negated ? _("{signal} is off") : _("{signal} is on"), "signal", name,
                               NULL);
    return orr_phrase_fill(negated ? _("{automaton} is not in {state}")
                                   : _("{automaton} is in {state}"),
                           "automaton", name, "state", atom->local_name, NULL);
}

static const char *word_assigning(const OrrTweak *self, const OrrArc *arc)
{
    if (!self->text)
        return _("drop “{old}” from the arc {from} → {to} of {automaton}");
    return arc->assignments && *arc->assignments
               ? _("do “{new}” instead of “{old}” on the arc {from} → {to} of {automaton}")
               : _("do “{new}” on the arc {from} → {to} of {automaton}");
}

static const char *word_arc_tweak(const OrrTweak *self, const OrrArc *arc)
{
    gboolean ear = arc->from == arc->to;

    switch (self->kind) {
    case ORR_TWEAK_WAIT:
        /* Translators: each of these clauses gets a capital when it begins a sentence, so begin it
         * with a word of your own. */
        return _("keep {automaton} in {from} until {condition}");
    case ORR_TWEAK_STRENGTHEN:
        return ear ? _("let {automaton} take the ear of {from} only if {condition}")
                   : _("let {automaton} go from {from} to {to} only if {condition}");
    case ORR_TWEAK_WEAKEN:
        return ear ? _("let {automaton} take the ear of {from} also if {condition}")
                   : _("let {automaton} go from {from} to {to} also if {condition}");
    case ORR_TWEAK_ASSIGN:
        return word_assigning(self, arc);
    case ORR_TWEAK_RETARGET:
        return _("lead the arc “{old}” of {automaton} from {from} to {target} instead of {to}");
    case ORR_TWEAK_REMOVE_ARC:
        return _("remove the arc “{old}” of {automaton} from {from} to {to}");
    default:
        return _("guard the arc {from} → {to} of {automaton} by “{new}” instead of “{old}”");
    }
}

static const char *word_state_tweak(const OrrTweak *self)
{
    switch (self->kind) {
    case ORR_TWEAK_ADD_ARC:
        return _("give {automaton} an arc from {from} to {target}, guarded by “{new}”");
    case ORR_TWEAK_EMIT:
        return _("have {automaton} emit {new} in {from}");
    case ORR_TWEAK_HOLD:
        return _("have {automaton} go on emitting {new} in {from}");
    default:
        return _("stop {automaton} from emitting {new} in {from}");
    }
}

static char *fill(const OrrTweak *self, const OrrDocument *document, const char *sentence)
{
    const OrrArc *arc = orr_document_find(document, self->arc).element;
    g_autofree char *automaton =
        dup_automaton_name(orr_document_find(document, self->state).automaton);
    g_autofree char *condition = self->condition ? dup_condition(self->condition) : NULL;
    const char *old = NULL;

    if (arc)
        old = self->kind == ORR_TWEAK_ASSIGN ? arc->assignments : arc->guard;
    return orr_phrase_fill(
        sentence, "automaton", automaton, "from", get_state_name(document, self->state), "to",
        arc ? get_state_name(document, arc->to) : "", "target",
        get_state_name(document, self->target), "old", old ? old : "", "new",
        self->text ? self->text : "", "condition", condition ? condition : "", NULL);
}

char *orr_tweak_dup_clause(const OrrTweak *self, const OrrDocument *before)
{
    const OrrArc *arc = orr_document_find(before, self->arc).element;
    return fill(self, before, arc ? word_arc_tweak(self, arc) : word_state_tweak(self));
}

char *orr_tweak_dup_detail(const OrrTweak *self, const OrrDocument *before)
{
    return self->condition ? fill(self, before, _("The guard of {from} → {to} becomes “{new}”."))
                           : NULL;
}

char *orr_tweak_dup_arc_name(const OrrDocument *document, OrrId arc_id)
{
    OrrFound found = orr_document_find(document, arc_id);
    const OrrArc *arc = found.element;
    g_autofree char *automaton = dup_automaton_name(found.automaton);

    return g_strdup_printf("%s: %s → %s", automaton, get_state_name(document, arc->from),
                           get_state_name(document, arc->to));
}
