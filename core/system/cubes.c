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

static guint get_group(const OrrSystem *system, const GArray *cube, guint i)
{
    return system->variables[g_array_index(cube, Choice, i).variable].group;
}

/* Some of the inputs of one group, of which any will do. */
typedef struct {
    const GArray *group;
    gboolean *allowed; /* by place in the group */
    guint n_allowed;
} Among;

static void clear_among(gpointer data)
{
    g_free(((Among *)data)->allowed);
}

/* A cube with no bit of a group in it, and what it asks of the groups. */
typedef struct {
    GArray *cube;
    GArray *amongs;
    OrrCondition of_groups;
} Alternative;

static void clear_alternative(Alternative *self)
{
    g_array_unref(self->cube);
    g_array_unref(self->amongs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Alternative, clear_alternative)

/* Takes a group's bits out of the cube, and allows each of its inputs with which the rest of the
 * alternative implies the condition. */
static void widen_group(Alternative *self, const OrrSystem *system, OrrConditions *store,
                        guint group, OrrCondition condition)
{
    const GArray *signals = orr_scope_get_group(system->scope, group)->signals;
    Among among = {signals, g_new0(gboolean, signals->len)};
    OrrCondition any = ORR_NEVER;

    for (guint i = self->cube->len; i-- > 0;)
        if (get_group(system, self->cube, i) == group)
            g_array_remove_index(self->cube, i);
    OrrCondition rest =
        orr_conditions_and(store, conjoin(store, self->cube, G_MAXUINT), self->of_groups);
    for (guint i = 0; i < signals->len; i++) {
        OrrCondition pick = system->picks[g_array_index(signals, guint, i)];
        OrrCondition both = orr_conditions_and(store, rest, pick);
        among.allowed[i] = orr_conditions_and(store, both, condition) == both;
        among.n_allowed += among.allowed[i];
        any = among.allowed[i] ? orr_conditions_or(store, any, pick) : any;
    }
    self->of_groups = orr_conditions_and(store, self->of_groups, any);
    g_array_append_val(self->amongs, among);
}

/* Finds a short alternative of the condition that has something of a part of it. */
static Alternative find_alternative(const OrrSystem *system, OrrConditions *store,
                                    OrrCondition condition, OrrCondition part)
{
    Alternative self = {trace(store, part), g_array_new(FALSE, FALSE, sizeof(Among)), ORR_ALWAYS};

    g_array_set_clear_func(self.amongs, clear_among);
    shorten(store, self.cube, condition);
    for (guint i = 0; i < self.cube->len;) {
        if (get_group(system, self.cube, i) == ORR_NOT_FOUND)
            i++;
        else
            widen_group(&self, system, store, get_group(system, self.cube, i), condition);
    }
    return self;
}

static void add_literal(GArray *literals, const Among *among, guint place)
{
    OrrLiteral literal = {g_array_index(among->group, guint, place), among->allowed[place]};
    g_array_append_val(literals, literal);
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
    g_auto(Alternative) alternative = find_alternative(system, store, condition, condition);
    GArray *literals = dup_literals(system, alternative.cube);

    for (guint i = 0; i < alternative.amongs->len; i++) {
        const Among *among = &g_array_index(alternative.amongs, Among, i);
        guint place = 0;
        while (place + 1 < among->group->len && !among->allowed[place])
            place++;
        add_literal(literals, among, place);
    }
    g_array_sort(literals, compare_literals);
    return literals;
}

gboolean *orr_cubes_dup_picks(const OrrSystem *system, const GArray *literals)
{
    gboolean *picked = g_new0(gboolean, system->n_signals + 1);

    for (guint i = 0; i < literals->len; i++) {
        OrrLiteral literal = g_array_index(literals, OrrLiteral, i);
        picked[literal.signal] = literal.on;
    }
    orr_system_complete_picks(system, picked);
    return picked;
}

static void append_literals(GString *text, const OrrSystem *system, const GArray *literals,
                            gboolean all, gboolean symbols)
{
    static const char *const joints[2][2] = {{" + ", " ∨ "}, {" * ", " ∧ "}};

    for (guint i = 0; i < literals->len; i++) {
        OrrLiteral literal = g_array_index(literals, OrrLiteral, i);
        if (i > 0)
            g_string_append(text, joints[all ? 1 : 0][symbols ? 1 : 0]);
        if (!literal.on)
            g_string_append(text, symbols ? "¬" : "!");
        g_string_append(text, orr_scope_get_signal(system->scope, literal.signal)->name);
    }
}

/* Of a group it names the inputs that will do, or those that will not if they are fewer. */
static void append_alternative(GString *text, const OrrSystem *system,
                               const Alternative *alternative, gboolean symbols)
{
    g_autoptr(GArray) literals = dup_literals(system, alternative->cube);
    gboolean alone = literals->len + alternative->amongs->len == 1;
    gsize start = text->len;

    append_literals(text, system, literals, TRUE, symbols);
    for (guint i = 0; i < alternative->amongs->len; i++) {
        const Among *among = &g_array_index(alternative->amongs, Among, i);
        gboolean positive = among->n_allowed <= MAX(among->group->len - among->n_allowed, 2);
        gboolean bracketed = positive && among->n_allowed > 1 && !alone;
        g_array_set_size(literals, 0);
        for (guint place = 0; place < among->group->len; place++)
            if (among->allowed[place] == positive)
                add_literal(literals, among, place);
        if (text->len > start && literals->len > 0)
            g_string_append(text, symbols ? " ∧ " : " * ");
        g_string_append(text, bracketed ? "(" : "");
        append_literals(text, system, literals, !positive, symbols);
        g_string_append(text, bracketed ? ")" : "");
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
        g_auto(Alternative) alternative = find_alternative(system, store, condition, uncovered);
        append_alternative(text, system, &alternative, symbols);
        OrrCondition outside = orr_conditions_not(
            store, orr_conditions_and(store, conjoin(store, alternative.cube, G_MAXUINT),
                                      alternative.of_groups));
        uncovered = orr_conditions_and(store, uncovered, outside);
    }
    return g_string_free(text, FALSE);
}
