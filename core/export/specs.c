#include "core/export/specs.h"

#include "core/logic/query.h"

#include <glib/gi18n.h>

/* Operands are repeated, so a short formula can have a huge translation. */
#define MAX_LENGTH (1 << 20)

typedef struct {
    OrrTranslation *translation;
    OrrSemantics semantics;
    gboolean without_ears;
    gboolean with_fairness;
    OrrSpecKind kind;
    GString *out;
    const char *obstacle; /* why it cannot be translated, not yet through gettext; or NULL */
    gboolean has_next;    /* whether it depends on which ears the graph has */
    gboolean has_anchor;  /* whether it takes some global state to be reachable */
} Writer;

/* What each operator is in plain CTL, with p and q for its operands. Where paths are fair they end
 * in an ending subgraph and visit all of it, so that reachability says all there is to say. */
static const char *const patterns[][2] = {
    /* {qsctl, ctl} */
    [ORR_OP_AX] = {"(AX p)", "(AX p)"},
    [ORR_OP_EX] = {"(EX p)", "(EX p)"},
    [ORR_OP_AF] = {"(!E [!p U !(EF p)])", "(AF p)"},
    [ORR_OP_EF] = {"(EF p)", "(EF p)"},
    [ORR_OP_AG] = {"(AG p)", "(AG p)"},
    [ORR_OP_EG] = {"E [p U (AG p)]", "(EG p)"},
    [ORR_OP_AU] = {"(!E [!q U (!p & !q | !(EF q))])", "A [p U q]"},
    [ORR_OP_EU] = {"E [p U q]", "E [p U q]"},
    [ORR_OP_AW] = {"(!E [!q U (!p & !q)])", "(!E [!q U (!p & !q)])"},
    [ORR_OP_EW] = {"E [p U (q | (AG p))]", "(E [p U q] | (EG p))"},
};

/* Appends what "!" can stand before. initial says that it is only asked of the initial state. */
static void append(Writer *self, const OrrFormula *node, gboolean initial);

static void put(Writer *self, const char *text)
{
    g_string_append(self->out, text);
}

static void give_up(Writer *self, const char *obstacle)
{
    self->obstacle = self->obstacle ? self->obstacle : obstacle;
}

static void refuse_as_invariant(Writer *self)
{
    give_up(
        self,
        self->translation->dialect->has_ctl
            ? N_("NuSMV would apply the assumptions to it, which qsctl ignores. Export it from a "
                 "file whose properties are all under qsctl.")
            : N_("It is not an invariant: AG of a formula about one state."));
}

/* Sets and jumps are about all reachable states, and NuSMV's operators about the fair ones. */
static void refuse_if_fair(Writer *self)
{
    if (self->with_fairness)
        give_up(self, N_("It has a set or a jump that the assumptions do not apply to, as in NuSMV "
                         "they would."));
}

static void append_pattern(Writer *self, const char *pattern, const OrrFormula *p,
                           const OrrFormula *q)
{
    if (self->kind == ORR_SPEC_INVARIANT)
        refuse_as_invariant(self);
    for (const char *c = pattern; *c; c++)
        if (*c == 'p' || *c == 'q')
            append(self, *c == 'p' ? p : q, FALSE);
        else
            g_string_append_c(self->out, *c);
}

/* For each value of a slot: it has that, and some path of the given kind leaves it for a state
 * where the operand has the wanted value. */
static void append_leaving(Writer *self, guint slot, gboolean at_once, const OrrFormula *operand,
                           gboolean wanted)
{
    const OrrTranslation *translation = self->translation;
    const char *name = translation->slots[slot];
    g_autoptr(GString) value = g_string_new(NULL);

    for (guint i = 0; i < translation->system->sizes[slot] && !self->obstacle; i++) {
        orr_translation_append_value(translation, g_string_truncate(value, 0), slot, i);
        g_string_append_printf(self->out, "%s%s = %s & ", i > 0 ? " | " : "", name, value->str);
        if (at_once)
            put(self, "(EX ");
        else
            g_string_append_printf(self->out, "E [%s = %s U ", name, value->str);
        g_string_append_printf(self->out, "(%s != %s & %s", name, value->str, wanted ? "" : "!");
        append_pattern(self, at_once ? "p))" : "p)]", operand, NULL);
    }
}

static void append_next(Writer *self, const OrrFormula *node)
{
    const OrrFormula *operand = node->operands[0];
    self->has_next = TRUE;
    if (self->semantics == ORR_SEMANTICS_CTL || self->without_ears) {
        append_pattern(self, patterns[node->op][self->semantics], operand, NULL);
        return;
    }
    /* The model has ears that qsctl does not see: a step counts if it changes some slot. */
    gboolean exists = node->op == ORR_OP_EX;
    self->translation->needs_terminal = TRUE;
    g_string_append_printf(self->out, "%s(%s & ", exists ? "" : "!", self->translation->terminal);
    append_pattern(self, exists ? "p" : "!p", operand, NULL);
    for (guint i = 0; i < self->translation->system->n_slots; i++) {
        put(self, " | ");
        append_leaving(self, i, TRUE, operand, exists);
    }
    put(self, ")");
}

static void append_next_in(Writer *self, const OrrFormula *node)
{
    gboolean exists = node->op == ORR_OP_EX_IN;
    put(self, exists ? "(" : "!(");
    append_leaving(self, node->index, FALSE, node->operands[0], exists);
    put(self, ")");
}

static void append_linear(Writer *self, const OrrFormula *node)
{
    static const char *const linear[] = {
        [ORR_OP_X] = "(X p)",   [ORR_OP_F] = "(F p)",         [ORR_OP_G] = "(G p)",
        [ORR_OP_U] = "(p U q)", [ORR_OP_W] = "(q V (p | q))", [ORR_OP_R] = "(p V q)",
    };
    const char *pattern = linear[node->op];

    if (node->deadline != ORR_NO_DEADLINE) {
        g_string_append_printf(self->out, "%.2s [0, %u]", pattern, node->deadline);
        pattern += 2;
    }
    append_pattern(self, pattern, node->operands[0], node->operands[node->n_operands - 1]);
}

static void append_chain(Writer *self, const OrrFormula *node, gboolean initial)
{
    const OrrDialect *dialect = self->translation->dialect;
    const char *sign = node->op == ORR_OP_AND ? dialect->and_sign : dialect->or_sign;
    if (node->op == ORR_OP_IFF)
        sign = dialect->iff_sign;
    if (node->op == ORR_OP_IMPLIES && dialect->has_ctl)
        sign = " -> ";
    gboolean negates = node->op == ORR_OP_IMPLIES && !dialect->has_ctl;
    put(self, "(");
    for (guint i = 0; i < node->n_operands; i++) {
        put(self, i > 0 ? sign : "");
        put(self, negates && i + 1 < node->n_operands ? "! " : "");
        append(self, node->operands[i], initial);
    }
    put(self, node->n_operands > 0 ? "" : dialect->truth[FALSE]);
    put(self, ")");
}

/* With no locals, the initial state. */
static void append_global(Writer *self, const guint *locals)
{
    const OrrSystem *system = self->translation->system;
    for (guint i = 0; i < system->n_slots; i++) {
        put(self, i == 0 ? "(" : self->translation->dialect->and_sign);
        orr_translation_append_at(self->translation, self->out, i,
                                  locals ? locals[i] : system->initial[i]);
    }
    put(self, ")");
}

/* CTL cannot jump to a state, but from the initial one it can reach them all. */
static void append_jump(Writer *self, const OrrFormula *node, gboolean initial)
{
    const OrrFormula *body = node->operands[1];
    refuse_if_fair(self);
    if (node->op == ORR_OP_AT) {
        self->has_anchor |= node->operands[0]->op != ORR_OP_INIT;
    } else if (body->op == ORR_OP_AT && body->operands[0]->op == ORR_OP_VARIABLE &&
               body->operands[0]->index == node->index) {
        body = body->operands[1];
    } else {
        give_up(self, N_("It has variables that stand for states, which CTL lacks."));
    }
    append_pattern(self, node->op == ORR_OP_FORALL ? "(AG (p -> q))" : "(EF (p & q))",
                   node->operands[0], body);
    if (!initial)
        give_up(self, N_("It jumps to another state from within a temporal operator or a jump, "
                         "which CTL cannot do."));
}

/* A set is written as the formula that holds in its members. */
static void append(Writer *self, const OrrFormula *node, gboolean initial)
{
    OrrTranslation *translation = self->translation;
    if (self->out->len > MAX_LENGTH)
        give_up(self, N_("Its translation would be too long."));
    if (self->obstacle)
        return;
    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
    case ORR_OP_GS:
        put(self, translation->dialect->truth[node->op != ORR_OP_FALSE]);
        break;
    case ORR_OP_SIGNAL:
    case ORR_OP_LOCAL:
    case ORR_OP_COMPARE:
    case ORR_OP_DEFINED:
        orr_translation_append_formula(translation, self->out, node, self->kind == ORR_SPEC_LTL);
        break;
    case ORR_OP_TERMINAL:
        translation->needs_terminal = TRUE;
        put(self, translation->terminal);
        break;
    case ORR_OP_INIT:
    case ORR_OP_GLOBAL:
        append_global(self, node->op == ORR_OP_GLOBAL ? node->locals : NULL);
        break;
    case ORR_OP_IN:
    case ORR_OP_WHERE:
        append(self, node->operands[0], initial);
        break;
    case ORR_OP_PAS:
    case ORR_OP_NAMED:
        self->has_anchor |= node->op == ORR_OP_PAS;
        if (node->op == ORR_OP_PAS)
            refuse_if_fair(self);
        append(self, node->inner, initial);
        break;
    case ORR_OP_NOT:
        put(self, "(!");
        append(self, node->operands[0], initial);
        put(self, ")");
        break;
    case ORR_OP_AND:
    case ORR_OP_OR:
    case ORR_OP_IMPLIES:
    case ORR_OP_IFF:
    case ORR_OP_LIST:
        append_chain(self, node, initial);
        break;
    case ORR_OP_AX:
    case ORR_OP_EX:
        append_next(self, node);
        break;
    case ORR_OP_AX_IN:
    case ORR_OP_EX_IN:
        append_next_in(self, node);
        break;
    case ORR_OP_FORALL:
    case ORR_OP_EXISTS:
    case ORR_OP_AT:
        append_jump(self, node, initial);
        break;
    case ORR_OP_VARIABLE:
        give_up(self, N_("It has variables that stand for states, which CTL lacks."));
        break;
    case ORR_OP_FUT:
    case ORR_OP_CYC:
    case ORR_OP_END:
    case ORR_OP_BEG:
        give_up(self, N_("FUT, CYC, END and BEG look back along arcs, which CTL cannot do."));
        break;
    case ORR_OP_X:
    case ORR_OP_F:
    case ORR_OP_G:
    case ORR_OP_U:
    case ORR_OP_W:
    case ORR_OP_R:
        append_linear(self, node);
        break;
    default:
        g_assert(node->op < G_N_ELEMENTS(patterns) && patterns[node->op][self->semantics]);
        append_pattern(self, patterns[node->op][self->semantics], node->operands[0],
                       node->operands[node->n_operands - 1]);
    }
}

/* Appends what must hold in every state, for "AG p", "!EF p" and their conjunctions. */
static void append_invariant(Writer *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_AG) {
        append(self, node->operands[0], FALSE);
    } else if (node->op == ORR_OP_NOT && node->operands[0]->op == ORR_OP_EF) {
        put(self, "!");
        append(self, node->operands[0]->operands[0], FALSE);
    } else if (node->op == ORR_OP_AND) {
        for (guint i = 0; i < node->n_operands; i++) {
            put(self, i > 0 ? self->translation->dialect->and_sign : "");
            append_invariant(self, node->operands[i]);
        }
    } else {
        refuse_as_invariant(self);
    }
}

static OrrSemantics get_semantics(const OrrTranslation *translation, const OrrProperty *property)
{
    return translation->semantics
               ? orr_semantics_override(property->semantics, *translation->semantics)
               : property->semantics;
}

/* NuSMV's INVARSPEC, like Spin, knows no fairness. */
static OrrSpecKind choose_kind(const Writer *self)
{
    if (!self->translation->dialect->has_ctl ||
        (self->with_fairness && self->semantics == ORR_SEMANTICS_QSCTL))
        return ORR_SPEC_INVARIANT;
    return self->semantics == ORR_SEMANTICS_LTL ? ORR_SPEC_LTL : ORR_SPEC_CTL;
}

static char *dup_comment(const Writer *self, const OrrProperty *property)
{
    const OrrTranslation *translation = self->translation;
    GString *out = g_string_new(NULL);
    orr_translation_comment(translation, out, "%s%s%s", property->name ? property->name : "",
                            property->name ? ": " : "", property->text);
    if (self->obstacle)
        orr_translation_comment(translation, out, "Left out. %s", self->obstacle);
    else
        orr_translation_comment(translation, out, "Semantics %s, expected %s.%s",
                                orr_semantics_get_name(self->semantics),
                                property->expect ? "true" : "false",
                                self->has_anchor ? " The states it names must be reachable." : "");
    return g_string_free(out, FALSE);
}

void orr_specs_warn_of_left_out(const OrrProperty *property, const char *obstacle,
                                GPtrArray *problems)
{
    OrrProblem *problem =
        orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_EXPORT,
                         /* Translators: a property's name, and a whole sentence with the reason. */
                         _("The property “%s” was left out. %s"),
                         property->name ? property->name : property->text, _(obstacle));
    problem->subject = property->id;
    problem->line = property->source.line;
}

static OrrSpec translate(Writer *self, const OrrProperty *property)
{
    g_autoptr(GPtrArray) errors = orr_problems_new();
    g_autoptr(OrrQuery) query = orr_query_new_within(self->translation->system->scope,
                                                     property->text, self->semantics, NULL, errors);
    self->out = g_string_new(NULL);
    self->kind = choose_kind(self);
    if (!query)
        give_up(self, N_("Its formula has an error."));
    else if (self->kind != ORR_SPEC_INVARIANT)
        append(self, query->root, TRUE);
    else if (self->semantics == ORR_SEMANTICS_CTL && self->translation->system->n_assumptions > 0)
        give_up(self, N_("It speaks of fair runs only, and an assertion speaks of all."));
    else
        append_invariant(self, query->root);
    if (self->obstacle)
        orr_specs_warn_of_left_out(property, self->obstacle, self->translation->problems);
    return (OrrSpec){property, self->kind, dup_comment(self, property),
                     g_string_free(self->out, self->obstacle != NULL)};
}

static void clear_spec(gpointer spec)
{
    g_free(((OrrSpec *)spec)->comment);
    g_free(((OrrSpec *)spec)->text);
}

OrrSpecs orr_specs_translate(OrrTranslation *translation)
{
    const GPtrArray *properties = orr_scope_get_document(translation->system->scope)->properties;
    gboolean all_qsctl = properties->len > 0 ||
                         (translation->semantics && *translation->semantics == ORR_SEMANTICS_QSCTL);
    for (guint i = 0; i < properties->len; i++)
        all_qsctl &= get_semantics(translation, properties->pdata[i]) == ORR_SEMANTICS_QSCTL;

    OrrSpecs specs = {g_array_new(FALSE, FALSE, sizeof(OrrSpec)), FALSE,
                      !all_qsctl && translation->system->n_assumptions > 0 &&
                          translation->dialect->has_ctl};
    g_array_set_clear_func(specs.list, clear_spec);
    for (guint i = 0; i < properties->len; i++) {
        Writer writer = {translation, get_semantics(translation, properties->pdata[i]), all_qsctl,
                         specs.with_fairness};
        OrrSpec spec = translate(&writer, properties->pdata[i]);
        specs.without_ears |= all_qsctl && spec.text && writer.has_next;
        g_array_append_val(specs.list, spec);
    }
    return specs;
}

void orr_specs_clear(OrrSpecs *self)
{
    g_array_unref(self->list);
}
