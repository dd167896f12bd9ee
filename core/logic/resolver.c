#include "core/logic/resolver.h"

#include "core/logic/name-errors.h"

#include <glib/gi18n.h>

/* More errors in one text help nobody, and each holds a copy of the text. */
#define MAX_ERRORS 20

typedef struct {
    const OrrFormula *root; /* NULL if it has an error, or is still open */
    gboolean open;
    guint height;
} Definition;

/* The resolving of one text. */
typedef struct {
    OrrResolver *resolver;
    const char *text;
    const OrrSet *origin;
    GPtrArray *problems;
    GPtrArray *bound_names; /* of the variables in scope, the innermost last */
    GArray *bound_variables;
    guint n_errors;
    guint deepest;
} Pass;

static void resolve(Pass *self, OrrFormula *node, guint depth);

static void locate(Pass *self, OrrProblem *problem, OrrSpan span)
{
    orr_problem_set_text(problem, self->text, span);
    self->n_errors++;
}

static OrrFormula *enrol(Pass *self, OrrFormula *node)
{
    node->id = self->resolver->nodes->len;
    g_ptr_array_add(self->resolver->nodes, node);
    g_ptr_array_add(self->resolver->origins, (OrrSet *)self->origin);
    return node;
}

static int compare_variables(const void *a, const void *b)
{
    return (int)(*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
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
    qsort(all, n, sizeof *all, compare_variables);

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

static OrrFormula *add_unwritten(Pass *self, const OrrFormula *owner, OrrOp op, OrrFormula *operand)
{
    OrrFormula *node = orr_formula_new(op);
    node->span = owner->span;
    orr_formula_add_operand(node, operand);
    gather_free(node);
    g_ptr_array_add(self->resolver->unwritten, node);
    return enrol(self, node);
}

static void add_inner(Pass *self, OrrFormula *node)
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

/* Reports a name that does not serve in its place, and then gives it no role. */
static OrrName look_up(Pass *self, OrrName name)
{
    const OrrScope *scope = self->resolver->scope;
    orr_name_look_up(&name, scope);
    if (name.role == ORR_ROLE_UNKNOWN || name.role == ORR_ROLE_AMBIGUOUS ||
        (name.role == ORR_ROLE_SIGNAL && !orr_scope_get_signal(scope, name.index)->emitted)) {
        if (self->n_errors < MAX_ERRORS)
            locate(self, orr_name_error_report(&name, scope, self->bound_names, self->problems),
                   name.token.span);
        name.role = ORR_ROLE_UNKNOWN;
    }
    return name;
}

static OrrName look_up_node(Pass *self, const OrrFormula *node, OrrTokenKind kind)
{
    return look_up(self, (OrrName){{kind, node->name_span, node->quoted}, node->name});
}

static guint look_up_local(Pass *self, guint automaton, char *name, OrrSpan span)
{
    return look_up(self, (OrrName){{ORR_TOKEN_LOCAL, span}, name, .index = automaton}).local;
}

static const Definition *define(OrrResolver *self, guint set, guint depth, GPtrArray *problems);

static void report_too_tall(Pass *self, const OrrFormula *node)
{
    locate(self,
           orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                            _("Named sets are nested too deeply: written out, the limit is %d "
                              "levels of sets and operators."),
                            ORR_MAX_HEIGHT),
           node->span);
    /* Whatever follows would only say the same. */
    self->n_errors = MAX_ERRORS;
}

static void resolve_named_set(Pass *self, OrrFormula *node, guint depth)
{
    node->op = ORR_OP_NAMED;
    if (depth >= ORR_MAX_HEIGHT) {
        report_too_tall(self, node);
        return;
    }
    const Definition *definition = define(self->resolver, node->index, depth + 1, self->problems);
    node->inner = definition->root;
    self->deepest = MAX(self->deepest, depth + 1 + definition->height);
    if (definition->open)
        locate(self,
               orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                                _("The set “%s” is defined through itself, in a cycle."),
                                node->name),
               node->span);
    else if (!definition->root)
        self->n_errors++;
    else if (self->deepest > ORR_MAX_HEIGHT)
        report_too_tall(self, node);
}

static gboolean resolve_variable(Pass *self, OrrFormula *node)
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

static void resolve_name(Pass *self, OrrFormula *node, OrrTokenKind kind, guint depth)
{
    if (resolve_variable(self, node))
        return;
    OrrName name = look_up_node(self, node, kind);
    node->index = name.index;
    node->locals = name.locals;
    if (name.role == ORR_ROLE_SET)
        resolve_named_set(self, node, depth);
    else if (name.role == ORR_ROLE_GLOBAL)
        node->op = ORR_OP_GLOBAL;
    else if (name.role == ORR_ROLE_INIT)
        node->op = ORR_OP_INIT;
    else if (name.role == ORR_ROLE_GS)
        node->op = ORR_OP_GS;
}

static void resolve_tuple(Pass *self, OrrFormula *node)
{
    guint n = orr_scope_get_n_automata(self->resolver->scope);
    if (node->n_operands != n) {
        locate(self,
               orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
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
static void resolve_as(Pass *self, OrrFormula *node, OrrTokenKind kind, guint depth)
{
    if (node->op != ORR_OP_NAME) {
        resolve(self, node, depth);
        return;
    }
    resolve_name(self, node, kind, depth);
    enrol(self, node);
}

static void resolve_quantifier(Pass *self, OrrFormula *node, guint depth)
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

static void resolve_own_names(Pass *self, OrrFormula *node)
{
    gboolean is_signal = node->op == ORR_OP_SIGNAL;
    OrrName name = look_up_node(self, node, is_signal ? ORR_TOKEN_SIGNAL : ORR_TOKEN_AUTOMATON);
    node->index = name.index;
    if (name.role == ORR_ROLE_TERMINAL)
        node->op = ORR_OP_TERMINAL;
    else if (name.role == ORR_ROLE_AUTOMATON && node->op == ORR_OP_LOCAL)
        node->local = look_up_local(self, name.index, node->local_name, node->local_span);
}

static void resolve(Pass *self, OrrFormula *node, guint depth)
{
    self->deepest = MAX(self->deepest, depth);
    if (node->op == ORR_OP_GLOBAL) {
        resolve_tuple(self, node);
    } else if (orr_formula_is_quantifier(node)) {
        resolve_quantifier(self, node, depth);
    } else {
        if (node->name)
            resolve_own_names(self, node);
        OrrTokenKind kind = node->op == ORR_OP_IN ? ORR_TOKEN_SET : ORR_TOKEN_STATE;
        for (guint i = 0; i < node->n_operands && self->n_errors < MAX_ERRORS; i++)
            resolve_as(self, node->operands[i], kind, depth + 1);
    }
    gather_free(node);
    node->anchored = is_anchored(node);
    add_inner(self, node);
    enrol(self, node);
}

/* Takes the tree, which may be NULL, and resolves it with no variable bound. */
static Definition resolve_tree(Pass pass, OrrFormula *root, guint depth)
{
    if (!root)
        return (Definition){NULL};
    g_ptr_array_add(pass.resolver->trees, root);
    pass.bound_names = g_ptr_array_new();
    pass.bound_variables = g_array_new(FALSE, FALSE, sizeof(guint));
    pass.deepest = depth;
    resolve_as(&pass, root, ORR_TOKEN_SET, depth);
    g_array_unref(pass.bound_variables);
    g_ptr_array_unref(pass.bound_names);
    return (Definition){.root = pass.n_errors ? NULL : root, .height = pass.deepest - depth};
}

static const Definition *define(OrrResolver *self, guint set, guint depth, GPtrArray *problems)
{
    OrrSet *origin = orr_scope_get_document(self->scope)->sets->pdata[set];
    Definition *definition = g_hash_table_lookup(self->definitions, origin);
    if (definition)
        return definition;
    definition = g_new0(Definition, 1);
    definition->open = TRUE;
    g_hash_table_insert(self->definitions, origin, definition);

    guint first = problems->len;
    OrrFormula *root =
        orr_formula_parse_within(origin->text, ORR_SYNTAX_SET, self->budget, problems);
    *definition = resolve_tree((Pass){self, origin->text, origin, problems}, root, depth);
    orr_problems_locate(problems, first, origin->id, origin->source.line);
    return definition;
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
        .origins = g_ptr_array_new(),
        .variable_names = g_ptr_array_new(),
        .trees = g_ptr_array_new_with_free_func((GDestroyNotify)orr_formula_free),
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
    g_ptr_array_unref(self->origins);
    g_ptr_array_unref(self->nodes);
    orr_scope_unref(self->scope);
}

const OrrFormula *orr_resolver_add_formula(OrrResolver *self, const char *text, GPtrArray *problems)
{
    OrrFormula *root = orr_formula_parse_within(text, ORR_SYNTAX_FORMULA, self->budget, problems);
    return resolve_tree((Pass){self, text, NULL, problems}, root, 0).root;
}

const OrrFormula *orr_resolver_add_set(OrrResolver *self, guint set, GPtrArray *problems)
{
    return define(self, set, 0, problems)->root;
}
