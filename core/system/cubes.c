#include "core/system/cubes.h"

/* Trying to do without each literal is quadratic, and nobody reads a longer alternative. */
#define MAX_SHORTENED 64
#define MAX_ALTERNATIVES 8

/* A cube is an array of these, by rising variable. */
typedef struct {
    guint variable;
    gboolean on;
} Choice;

/* Follows one way to truth, preferring that a signal be off unless being on settles the matter. */
static GArray *trace(const OrrConditions *store, OrrCondition condition)
{
    GArray *cube = g_array_new(FALSE, FALSE, sizeof(Choice));

    while (condition > ORR_ALWAYS) {
        OrrDecision decision = orr_conditions_get(store, condition);
        Choice choice = {decision.variable, decision.off == ORR_NEVER || decision.on == ORR_ALWAYS};
        g_array_append_val(cube, choice);
        condition = choice.on ? decision.on : decision.off;
    }
    return cube;
}

static OrrCondition conjoin(OrrConditions *store, const GArray *cube, guint left_out)
{
    OrrCondition all = ORR_ALWAYS;

    for (guint i = cube->len; i-- > 0;) {
        Choice choice = g_array_index(cube, Choice, i);
        OrrCondition on = orr_conditions_variable(store, choice.variable);
        if (i != left_out)
            all = orr_conditions_and(store, choice.on ? on : orr_conditions_not(store, on), all);
    }
    return all;
}

/* Drops each choice without which the cube still implies the condition. */
static void shorten(OrrConditions *store, GArray *cube, OrrCondition condition)
{
    for (guint i = cube->len; i-- > 0 && cube->len <= MAX_SHORTENED;) {
        OrrCondition wider = conjoin(store, cube, i);
        if (wider != ORR_NEVER && orr_conditions_and(store, wider, condition) == wider)
            g_array_remove_index(cube, i);
    }
}

static int compare_literals(gconstpointer a, gconstpointer b)
{
    guint x = ((const OrrLiteral *)a)->signal, y = ((const OrrLiteral *)b)->signal;
    return (x > y) - (x < y);
}

static GArray *dup_literals(const OrrSystem *system, const GArray *cube)
{
    GArray *literals = g_array_new(FALSE, FALSE, sizeof(OrrLiteral));

    for (guint i = 0; i < cube->len; i++) {
        Choice choice = g_array_index(cube, Choice, i);
        OrrLiteral literal = {system->variables[choice.variable].signal, choice.on};
        g_array_append_val(literals, literal);
    }
    g_array_sort(literals, compare_literals);
    return literals;
}

GArray *orr_cubes_dup_one(const OrrSystem *system, OrrConditions *store, OrrCondition condition)
{
    g_autoptr(GArray) cube = trace(store, condition);
    shorten(store, cube, condition);
    return dup_literals(system, cube);
}

static void append_cube(GString *text, const OrrSystem *system, const GArray *cube,
                        gboolean symbols)
{
    g_autoptr(GArray) literals = dup_literals(system, cube);

    for (guint i = 0; i < literals->len; i++) {
        OrrLiteral literal = g_array_index(literals, OrrLiteral, i);
        if (i > 0)
            g_string_append(text, symbols ? " ∧ " : " * ");
        if (!literal.on)
            g_string_append(text, symbols ? "¬" : "!");
        g_string_append(text, orr_scope_get_signal(system->scope, literal.signal)->name);
    }
}

char *orr_cubes_dup_guard(const OrrSystem *system, OrrConditions *store, OrrCondition condition,
                          OrrPrintFlags flags)
{
    if (condition <= ORR_ALWAYS)
        return g_strdup(condition == ORR_ALWAYS ? "1" : "0");

    gboolean symbols = (flags & ORR_PRINT_SYMBOLS) != 0;
    GString *text = g_string_new(NULL);
    OrrCondition uncovered = condition;
    for (guint n = 0; uncovered != ORR_NEVER; n++) {
        if (n > 0)
            g_string_append(text, symbols ? " ∨ " : " + ");
        if (n == MAX_ALTERNATIVES) {
            g_string_append(text, "…");
            break;
        }
        g_autoptr(GArray) cube = trace(store, uncovered);
        shorten(store, cube, condition);
        append_cube(text, system, cube, symbols);
        OrrCondition outside = orr_conditions_not(store, conjoin(store, cube, G_MAXUINT));
        uncovered = orr_conditions_and(store, uncovered, outside);
    }
    return g_string_free(text, FALSE);
}
