#include "core/logic/resolver-private.h"

#include "core/base/numbers.h"
#include "core/logic/habits/habits.h"
#include "core/logic/name-errors.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrFormula *root; /* NULL if it has an error, or is still open */
    gboolean open;
    guint height;
    const OrrFormula *of_step;
} Definition;

static void resolve(OrrPass *self, OrrFormula *node, guint depth);

static void locate(OrrPass *self, OrrProblem *problem, OrrSpan span)
{
    orr_problem_set_text(problem, self->binder.text, span);
    self->n_errors++;
}

OrrProblem *orr_pass_report(OrrPass *self, OrrProblemKind kind, OrrSpan span, const char *format,
                            ...)
{
    va_list arguments;
    va_start(arguments, format);
    OrrProblem *problem =
        orr_problems_add_valist(self->binder.problems, ORR_SEVERITY_ERROR, kind, format, arguments);
    va_end(arguments);

    locate(self, problem, span);
    return problem;
}

static OrrFormula *enrol(OrrPass *self, OrrFormula *node)
{
    node->id = self->resolver->nodes->len;
    g_ptr_array_add(self->resolver->nodes, node);
    OrrTextOrigin origin = {self->element, self->element ? self->binder.text : NULL};
    g_array_append_val(self->resolver->origins, origin);
    return node;
}

static void gather_free(OrrFormula *node)
{
    gsize n = 0;
    for (guint i = 0; i < node->n_operands; i++)
        n += node->operands[i]->n_free;
    if (n == 0)
        return;
    guint *all = g_new(guint, n);
    n = 0;
    for (guint i = 0; i < node->n_operands; i++)
        for (guint j = 0; j < node->operands[i]->n_free; j++)
            all[n++] = node->operands[i]->free[j];
    qsort(all, n, sizeof *all, orr_compare_numbers);

    gboolean binds = orr_formula_is_quantifier(node);
    for (gsize i = 0; i < n; i++)
        if ((i + 1 == n || all[i] != all[i + 1]) && !(binds && all[i] == node->index))
            all[node->n_free++] = all[i];
    node->free = g_renew(guint, all, node->n_free);
}

static gboolean is_anchored(const OrrFormula *node)
{
    if (orr_formula_is_quantifier(node))
        return node->operands[1]->anchored;
    if (!orr_formula_is(node, ORR_KIND_CONNECTIVE))
        return node->op == ORR_OP_TRUE || node->op == ORR_OP_FALSE || node->op == ORR_OP_AT;
    for (guint i = 0; i < node->n_operands; i++)
        if (!node->operands[i]->anchored)
            return FALSE;
    return TRUE;
}

static OrrFormula *add_unwritten(OrrPass *self, const OrrFormula *owner, OrrOp op,
                                 OrrFormula *operand)
{
    OrrFormula *node = orr_formula_new(op);
    node->span = owner->span;
    node->unwritten = TRUE;
    orr_formula_add_operand(node, operand);
    gather_free(node);
    g_ptr_array_add(self->resolver->unwritten, node);
    return enrol(self, node);
}

static void add_inner(OrrPass *self, OrrFormula *node)
{
    if (node->op == ORR_OP_AF || node->op == ORR_OP_AU) {
        node->inner = add_unwritten(self, node, ORR_OP_EF, node->operands[node->n_operands - 1]);
    } else if (node->op == ORR_OP_EG || node->op == ORR_OP_EW) {
        node->inner = add_unwritten(self, node, ORR_OP_AG, node->operands[0]);
    } else if (orr_formula_is(node, ORR_KIND_CHARACTERISTIC_SET) && node->op != ORR_OP_FUT) {
        OrrFormula *there = add_unwritten(self, node, ORR_OP_IN, node->operands[0]);
        node->inner =
            add_unwritten(self, node, ORR_OP_EX, add_unwritten(self, node, ORR_OP_EF, there));
    }
}

OrrName orr_pass_look_up(OrrPass *self, OrrName name)
{
    const OrrScope *scope = self->resolver->scope;
    orr_name_look_up(&name, scope);
    if (name.role == ORR_ROLE_TERMINAL && self->subject == ORR_SUBJECT_ARC)
        name.role = ORR_ROLE_UNKNOWN;
    if (name.role == ORR_ROLE_UNKNOWN || name.role == ORR_ROLE_AMBIGUOUS ||
        (name.role == ORR_ROLE_SIGNAL && self->subject == ORR_SUBJECT_STATES &&
         !orr_scope_get_signal(scope, name.index)->emitted)) {
        if (self->n_errors < ORR_MAX_ERRORS_IN_TEXT)
            locate(self,
                   orr_name_error_report(&name, scope, self->bound_names, self->binder.problems),
                   name.token.span);
        name.role = ORR_ROLE_UNKNOWN;
    }
    return name;
}

static OrrName look_up_node(OrrPass *self, const OrrFormula *node, OrrTokenKind kind)
{
    return orr_pass_look_up(self, (OrrName){{kind, node->name_span, node->quoted}, node->name});
}

static guint look_up_local(OrrPass *self, guint automaton, char *name, OrrSpan span)
{
    return orr_pass_look_up(self, (OrrName){{ORR_TOKEN_LOCAL, span}, name, .index = automaton})
        .local;
}

static const Definition *define_set(OrrResolver *self, guint set, guint depth, GPtrArray *problems);
static const Definition *define_condition(OrrResolver *self, guint number, guint depth,
                                          GPtrArray *problems);

static void report_too_tall(OrrPass *self, const OrrFormula *node)
{
    orr_pass_report(self, ORR_PROBLEM_LIMIT, node->span,
                    node->op == ORR_OP_NAMED
                        ? _("Named sets are nested too deeply: written out, the limit is %d "
                            "levels of sets and operators.")
                        : _("Definitions are nested too deeply: written out, the limit is %d "
                            "levels of definitions and operators."),
                    ORR_MAX_HEIGHT);
    /* Whatever follows would only say the same. */
    self->n_errors = ORR_MAX_ERRORS_IN_TEXT;
}

/* Takes note of an input or a turn that a node reads, perhaps through definitions. */
static void read_of_step(OrrPass *self, const OrrFormula *node, const OrrFormula *atom)
{
    if (!self->of_step)
        self->of_step = atom;
    if (!atom || self->subject != ORR_SUBJECT_STATES)
        return;
    g_autofree char *read = orr_formula_print(atom, ORR_PRINT_GUARD);
    if (node == atom)
        orr_pass_report(self, ORR_PROBLEM_NAME, node->span,
                        _("“%s” is picked in each step, as an input is, and this formula speaks of "
                          "states. It may stand in guards, in assumptions and in LTL."),
                        read);
    else
        orr_pass_report(self, ORR_PROBLEM_NAME, node->span,
                        _("“%1$s” reads the input “%2$s”. Inputs belong to steps, and this formula "
                          "speaks of states. They may stand in guards, in assumptions and in LTL."),
                        node->name, read);
}

/* For an ORR_OP_NAMED or an ORR_OP_DEFINED. */
static void resolve_definition(OrrPass *self, OrrFormula *node, OrrOp op, guint depth)
{
    node->op = op;
    if (depth >= ORR_MAX_HEIGHT) {
        report_too_tall(self, node);
        return;
    }
    const Definition *definition = (op == ORR_OP_NAMED ? define_set : define_condition)(
        self->resolver, node->index, depth + 1, self->binder.problems);
    node->inner = definition->root;
    self->deepest = MAX(self->deepest, depth + 1 + definition->height);
    if (definition->open)
        orr_pass_report(self, ORR_PROBLEM_NAME, node->span,
                        op == ORR_OP_NAMED
                            ? _("The set “%s” is defined through itself, in a cycle.")
                            : _("“%s” is defined through itself, in a cycle."),
                        node->name);
    else if (!definition->root)
        self->n_errors++;
    else if (self->deepest > ORR_MAX_HEIGHT)
        report_too_tall(self, node);
    else
        read_of_step(self, node, definition->of_step);
}

/* With numbers, local states do not tell one global state: they are the set of all that have them.
 */
static void widen_global(OrrPass *self, OrrFormula *node, OrrTokenKind kind)
{
    const OrrScope *scope = self->resolver->scope;
    guint n = orr_scope_get_n_automata(scope);

    if (node->op != ORR_OP_GLOBAL || orr_scope_get_n_slots(scope) == n || self->n_errors > 0)
        return;
    if (kind != ORR_TOKEN_SET) {
        g_autofree char *name = orr_formula_print(node, ORR_PRINT_PLAIN);
        orr_pass_report(
            self, ORR_PROBLEM_NAME, node->span,
            _("“%1$s” is a set of states here, which differ in variables or timers, but "
              "one state is needed. To go through them, write “forall s in %1$s; s: …”."),
            name);
        return;
    }
    orr_formula_recast(node, ORR_OP_WHERE);
    g_clear_pointer(&node->name, g_free);
    while (node->n_operands > 0)
        g_ptr_array_add(self->resolver->trees, node->operands[--node->n_operands]);

    OrrFormula *all = n > 1 ? orr_formula_new(ORR_OP_AND) : node;
    for (guint a = 0; a < n; a++) {
        OrrFormula *local = orr_formula_new(ORR_OP_LOCAL);
        local->span = all->span = node->span;
        local->name = g_strdup(orr_scope_get_automaton_name(scope, a));
        local->indexed = TRUE;
        local->local_name = g_strdup(orr_scope_get_local_name(scope, a, node->locals[a]));
        local->index = a;
        local->local = node->locals[a];
        orr_formula_add_operand(all, enrol(self, local));
    }
    if (all != node)
        orr_formula_add_operand(node, enrol(self, all));
}

static gboolean resolve_variable(OrrPass *self, OrrFormula *node)
{
    for (guint i = self->bound_names->len; i-- > 0;) {
        if (g_str_equal(self->bound_names->pdata[i], node->name)) {
            node->op = ORR_OP_VARIABLE;
            node->index = g_array_index(self->bound_variables, guint, i);
            node->n_free = 1;
            node->free = g_memdup2(&node->index, sizeof node->index);
            return TRUE;
        }
    }
    return FALSE;
}

static void resolve_name(OrrPass *self, OrrFormula *node, OrrTokenKind kind, guint depth)
{
    if (resolve_variable(self, node))
        return;
    OrrName name = look_up_node(self, node, kind);
    node->index = name.index;
    node->locals = name.locals;
    if (name.role == ORR_ROLE_SET)
        resolve_definition(self, node, ORR_OP_NAMED, depth);
    else if (name.role == ORR_ROLE_GLOBAL)
        node->op = ORR_OP_GLOBAL;
    else if (name.role == ORR_ROLE_INIT)
        node->op = ORR_OP_INIT;
    else if (name.role == ORR_ROLE_GS)
        node->op = ORR_OP_GS;
}

static void resolve_tuple(OrrPass *self, OrrFormula *node)
{
    guint n = orr_scope_get_n_automata(self->resolver->scope);
    if (node->n_operands != n) {
        locate(self,
               orr_problems_add(self->binder.problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                                ngettext("A global state needs %u local state, one for each "
                                         "automaton in order.",
                                         "A global state needs %u local states, one for each "
                                         "automaton in order.",
                                         n),
                                n),
               node->span);
        return;
    }
    node->locals = g_new(guint, n);
    for (guint i = 0; i < n; i++) {
        OrrFormula *part = enrol(self, node->operands[i]);
        node->locals[i] = look_up_local(self, i, part->name, part->span);
    }
}

/* Resolves a node in a place where a name would be a token of that kind. */
static void resolve_as(OrrPass *self, OrrFormula *node, OrrTokenKind kind, guint depth)
{
    if (node->op == ORR_OP_NAME) {
        resolve_name(self, node, kind, depth);
    } else if (node->op == ORR_OP_GLOBAL) {
        resolve_tuple(self, node);
    } else {
        resolve(self, node, depth);
        return;
    }
    widen_global(self, node, kind);
    enrol(self, node);
}

static void resolve_quantifier(OrrPass *self, OrrFormula *node, guint depth)
{
    resolve_as(self, node->operands[0], ORR_TOKEN_SET, depth + 1);
    node->index = self->resolver->variable_names->len;
    g_ptr_array_add(self->resolver->variable_names, node->name);

    guint n_outer = self->bound_names->len;
    g_ptr_array_add(self->bound_names, node->name);
    g_array_append_val(self->bound_variables, node->index);
    resolve(self, node->operands[1], depth + 1);
    g_ptr_array_set_size(self->bound_names, (int)n_outer);
    g_array_set_size(self->bound_variables, n_outer);
}

static void resolve_signal(OrrPass *self, OrrFormula *node, guint depth)
{
    const OrrScope *scope = self->resolver->scope;
    guint slot = orr_scope_find_variable(scope, self->binder.automaton, node->name);

    if (slot != ORR_NOT_FOUND) {
        orr_pass_resolve_flag(self, node, slot);
        return;
    }
    OrrName name = look_up_node(self, node, ORR_TOKEN_SIGNAL);
    node->index = name.index;
    if (name.role == ORR_ROLE_TERMINAL)
        node->op = ORR_OP_TERMINAL;
    else if (name.role == ORR_ROLE_DEFINITION)
        resolve_definition(self, node, ORR_OP_DEFINED, depth);
    else if (name.role == ORR_ROLE_SIGNAL && !orr_scope_get_signal(scope, name.index)->emitted)
        read_of_step(self, node, node);
}

/* For a node that names an automaton. */
static void resolve_automaton(OrrPass *self, OrrFormula *node)
{
    const OrrScope *scope = self->resolver->scope;
    OrrName name = look_up_node(self, node, ORR_TOKEN_AUTOMATON);

    if (name.role != ORR_ROLE_AUTOMATON)
        return;
    node->index = name.index;
    if (node->op == ORR_OP_RUNNING) {
        node->index = orr_scope_get_turn(scope, name.index);
        orr_formula_recast(node, node->index == ORR_NOT_FOUND ? ORR_OP_TRUE : ORR_OP_SIGNAL);
        read_of_step(self, node, node);
    } else if (node->op == ORR_OP_LOCAL) {
        guint slot = orr_scope_find_own_variable(scope, name.index, node->local_name);
        if (slot != ORR_NOT_FOUND)
            orr_pass_resolve_flag(self, node, slot);
        else
            node->local = look_up_local(self, name.index, node->local_name, node->local_span);
    }
}

static void resolve_own_parts(OrrPass *self, OrrFormula *node, guint depth)
{
    if (node->op == ORR_OP_SIGNAL)
        resolve_signal(self, node, depth);
    else if (node->op == ORR_OP_COMPARE)
        orr_pass_resolve_comparison(self, node);
    else if (node->op == ORR_OP_AFTER)
        orr_pass_resolve_timer(self, node);
    else if (node->name)
        resolve_automaton(self, node);
}

static gboolean belongs(OrrPass *self, const OrrFormula *node)
{
    if (self->subject != ORR_SUBJECT_CONDITION ||
        (node->op != ORR_OP_IN && node->op != ORR_OP_TERMINAL &&
         orr_formula_is(node, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE)))
        return TRUE;
    orr_pass_report(self, ORR_PROBLEM_SYNTAX, node->span,
                    _("A condition speaks of one step. It has no temporal operator, set, global "
                      "state or “terminal”."));
    return FALSE;
}

static void resolve(OrrPass *self, OrrFormula *node, guint depth)
{
    self->deepest = MAX(self->deepest, depth);
    if (!belongs(self, node))
        return;
    if (orr_formula_is_quantifier(node)) {
        resolve_quantifier(self, node, depth);
    } else {
        resolve_own_parts(self, node, depth);
        if (node->op == ORR_OP_TERMINAL)
            belongs(self, node);
        OrrTokenKind kind = node->op == ORR_OP_IN ? ORR_TOKEN_SET : ORR_TOKEN_STATE;
        for (guint i = 0; i < node->n_operands && self->n_errors < ORR_MAX_ERRORS_IN_TEXT; i++)
            resolve_as(self, node->operands[i], kind, depth + 1);
    }
    gather_free(node);
    node->anchored = is_anchored(node);
    add_inner(self, node);
    enrol(self, node);
}

/* Parses, binds and resolves a text, with no variable bound. */
static Definition read_text(OrrPass pass, OrrSyntax syntax, guint depth)
{
    OrrBinder *binder = &pass.binder;
    guint first = binder->problems->len;

    binder->scope = pass.resolver->scope;
    binder->budget = pass.resolver->budget;
    OrrFormula *root = orr_binder_bind(
        binder, orr_formula_parse_within(binder->text, syntax, binder->budget, binder->problems));
    if (root) {
        pass.bound_names = g_ptr_array_new();
        pass.bound_variables = g_array_new(FALSE, FALSE, sizeof(guint));
        g_ptr_array_add(pass.resolver->trees, root);
        pass.deepest = depth;
        resolve_as(&pass, root, ORR_TOKEN_SET, depth);
        g_array_unref(pass.bound_variables);
        g_ptr_array_unref(pass.bound_names);
    }
    if (pass.element)
        orr_problems_locate(binder->problems, first, pass.element->id, pass.element->source.line);
    orr_problems_drop_repeats(binder->problems, first);
    if (!root || pass.n_errors > 0)
        return (Definition){NULL};
    return (Definition){root, FALSE, pass.deepest - depth, pass.of_step};
}

static OrrPass begin_pass(OrrResolver *self, OrrFormulaSubject subject, guint automaton,
                          gconstpointer element, const char *text, GPtrArray *problems)
{
    return (OrrPass){
        self, {.automaton = automaton, .text = text, .problems = problems}, subject, element};
}

static const Definition *define(OrrPass pass, gconstpointer key, OrrSyntax syntax, guint depth)
{
    Definition *definition = g_hash_table_lookup(pass.resolver->definitions, key);
    if (definition)
        return definition;
    definition = g_new0(Definition, 1);
    definition->open = TRUE;
    g_hash_table_insert(pass.resolver->definitions, (gpointer)key, definition);
    *definition = read_text(pass, syntax, depth);
    return definition;
}

static const Definition *define_set(OrrResolver *self, guint set, guint depth, GPtrArray *problems)
{
    const OrrSet *drawn = orr_scope_get_drawn(self->scope)->sets->pdata[set];
    return define(begin_pass(self, ORR_SUBJECT_STATES, ORR_NOT_FOUND, drawn, drawn->text, problems),
                  drawn, ORR_SYNTAX_SET, depth);
}

static const Definition *define_condition(OrrResolver *self, guint number, guint depth,
                                          GPtrArray *problems)
{
    const OrrDefined *defined = orr_scope_get_definition(self->scope, number);
    return define(begin_pass(self, ORR_SUBJECT_CONDITION, defined->automaton, defined->drawn,
                             defined->drawn->text, problems),
                  defined, ORR_SYNTAX_FORMULA, depth);
}

static void free_unwritten(gpointer data)
{
    OrrFormula *node = data;
    node->n_operands = 0;
    orr_formula_free(node);
}

void orr_resolver_init(OrrResolver *self, const OrrScope *scope, OrrBudget *budget)
{
    *self = (OrrResolver){
        .scope = orr_scope_ref(scope),
        .budget = budget,
        .nodes = g_ptr_array_new(),
        .origins = g_array_new(FALSE, FALSE, sizeof(OrrTextOrigin)),
        .variable_names = g_ptr_array_new(),
        .trees = g_ptr_array_new_with_free_func((GDestroyNotify)orr_formula_free),
        .assignments = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        .unwritten = g_ptr_array_new_with_free_func(free_unwritten),
        .definitions = g_hash_table_new_full(NULL, NULL, NULL, g_free),
    };
}

void orr_resolver_clear(OrrResolver *self)
{
    g_hash_table_unref(self->definitions);
    g_ptr_array_unref(self->unwritten);
    g_ptr_array_unref(self->trees);
    g_ptr_array_unref(self->variable_names);
    g_array_unref(self->origins);
    g_ptr_array_unref(self->assignments);
    g_ptr_array_unref(self->nodes);
    orr_scope_unref(self->scope);
}

const OrrFormula *orr_resolver_add_formula(OrrResolver *self, const char *text,
                                           OrrSemantics semantics, GPtrArray *problems)
{
    gboolean linear = semantics == ORR_SEMANTICS_LTL;
    OrrPass pass = begin_pass(self, linear ? ORR_SUBJECT_RUNS : ORR_SUBJECT_STATES, ORR_NOT_FOUND,
                              NULL, text, problems);
    guint first = problems->len;
    const OrrFormula *root = read_text(pass, linear ? ORR_SYNTAX_LTL : ORR_SYNTAX_FORMULA, 0).root;

    /* A problem with a subject lies in a set or a definition. */
    gboolean own = !root && problems->len > first;
    for (guint i = first; own && i < problems->len; i++)
        own = ((const OrrProblem *)problems->pdata[i])->subject == ORR_NO_ID;
    if (own)
        orr_habits_offer(text, self->scope, problems, first);
    return root;
}

const OrrFormula *orr_resolver_add_set(OrrResolver *self, guint set, GPtrArray *problems)
{
    return define_set(self, set, 0, problems)->root;
}

const OrrFormula *orr_resolver_add_definition(OrrResolver *self, guint definition,
                                              GPtrArray *problems)
{
    return define_condition(self, definition, 0, problems)->root;
}

const OrrFormula *orr_resolver_add_assumption(OrrResolver *self, guint automaton,
                                              const OrrAssumption *assumption, GPtrArray *problems)
{
    OrrPass pass =
        begin_pass(self, ORR_SUBJECT_CONDITION, automaton, assumption, assumption->text, problems);
    return read_text(pass, ORR_SYNTAX_FORMULA, 0).root;
}

const OrrFormula *orr_resolver_add_guard(OrrResolver *self, guint automaton, const OrrArc *arc,
                                         GPtrArray *problems)
{
    return read_text(begin_pass(self, ORR_SUBJECT_ARC, automaton, arc, arc->guard, problems),
                     ORR_SYNTAX_GUARD, 0)
        .root;
}
