#include "core/system/choices.h"

#define MAX_TREE_BYTES ((gsize)64 << 20)
#define MAX_NEW_CONDITIONS (1u << 21)

struct OrrChoices {
    const OrrSystem *system;
    OrrBudget *budget;
    OrrConditions *conditions;
    GHashTable *nodes; /* owns each distinct OrrChoice */
    gsize bytes;
};

static guint hash_choice(gconstpointer data)
{
    const OrrChoice *choice = data;
    guint hash = choice->automaton;
    for (guint i = 0; i < choice->n_options; i++)
        hash = (hash * 1000003 + choice->options[i].target) * 8191 + choice->options[i].condition;
    return hash;
}

static gboolean choices_equal(gconstpointer x, gconstpointer y)
{
    const OrrChoice *a = x, *b = y;
    return a->automaton == b->automaton && a->n_options == b->n_options &&
           memcmp(a->options, b->options, a->n_options * sizeof(OrrOption)) == 0;
}

OrrChoices *orr_choices_new(const OrrSystem *system, OrrBudget *budget)
{
    OrrConditions *conditions = orr_conditions_copy(system->conditions, budget);
    if (!conditions)
        return NULL;

    OrrChoices *self = g_new0(OrrChoices, 1);
    self->system = system;
    self->budget = budget;
    self->conditions = conditions;
    self->nodes = g_hash_table_new_full(hash_choice, choices_equal, g_free, NULL);
    return self;
}

void orr_choices_free(OrrChoices *self)
{
    orr_budget_release(self->budget, self->bytes);
    orr_conditions_free(self->conditions);
    g_hash_table_unref(self->nodes);
    g_free(self);
}

OrrConditions *orr_choices_get_conditions(const OrrChoices *self)
{
    return self->conditions;
}

gboolean orr_choices_is_overgrown(const OrrChoices *self)
{
    return self->bytes > MAX_TREE_BYTES ||
           orr_conditions_get_size(self->conditions) >
               2 * orr_conditions_get_size(self->system->conditions) + MAX_NEW_CONDITIONS;
}

typedef struct {
    const OrrAtom *variables;
    guint *lowest;
} Survey;

static OrrFate note_emitted(guint variable, gconstpointer data)
{
    const Survey *survey = data;
    if (!survey->variables[variable].picked)
        *survey->lowest = MIN(*survey->lowest, variable);
    return ORR_FATE_KEEP;
}

/* The first emitted signal or test that the options depend on, or ORR_LEAF. */
static guint find_variable(OrrChoices *self, const OrrChoice *choice)
{
    guint lowest = ORR_LEAF;
    Survey survey = {self->system->variables, &lowest};

    for (guint i = 0; i < choice->n_options; i++) {
        OrrCondition condition = choice->options[i].condition;
        guint top = orr_conditions_get(self->conditions, condition).variable;
        if (top >= lowest)
            continue;
        if (survey.variables[top].picked)
            orr_conditions_reduce(self->conditions, condition, note_emitted, &survey);
        else
            lowest = top;
    }
    return lowest;
}

static OrrChoice *choice_new(guint automaton, guint max_options)
{
    OrrChoice *choice = g_malloc0(sizeof(OrrChoice) + max_options * sizeof(OrrOption));
    choice->automaton = automaton;
    return choice;
}

/* Takes a node that has its options, and gives the finished one like it; NULL on a stop. */
static OrrChoice *intern(OrrChoices *self, OrrChoice *taken)
{
    g_autofree OrrChoice *choice = taken;
    gsize bytes = 2 * sizeof(OrrChoice) + choice->n_options * sizeof(OrrOption);

    if (!orr_budget_spend(self->budget, 16 + choice->n_options))
        return NULL;
    OrrChoice *known = g_hash_table_lookup(self->nodes, choice);
    if (known)
        return known;

    g_assert(choice->n_options > 0);
    choice->variable = find_variable(self, choice);
    for (guint i = 0; i < choice->n_options; i++)
        choice->coupled |= choice->options[i].condition != ORR_ALWAYS;
    if (!orr_budget_charge(self->budget, bytes))
        return NULL;
    self->bytes += bytes;
    g_hash_table_add(self->nodes, choice);
    return g_steal_pointer(&choice);
}

OrrChoice *orr_choices_get_root(OrrChoices *self, guint automaton, guint local)
{
    const OrrLocal *source = &self->system->automata[automaton].locals[local];
    OrrChoice *choice = choice_new(automaton, source->n_moves);

    for (guint i = 0; i < source->n_moves; i++)
        choice->options[i] = (OrrOption){source->moves[i].target, source->moves[i].possible,
                                         source->moves[i].assignments};
    choice->n_options = source->n_moves;
    return intern(self, choice);
}

typedef struct {
    guint variable;
    gboolean on;
} Setting;

static OrrFate apply_setting(guint variable, gconstpointer data)
{
    const Setting *setting = data;
    if (variable != setting->variable)
        return ORR_FATE_KEEP;
    return setting->on ? ORR_FATE_ON : ORR_FATE_OFF;
}

OrrChoice *orr_choices_follow(OrrChoices *self, OrrChoice *parent, gboolean on)
{
    if (parent->next[on])
        return parent->next[on];

    OrrChoice *choice = choice_new(parent->automaton, parent->n_options);
    Setting setting = {parent->variable, on};

    for (guint i = 0; i < parent->n_options; i++) {
        OrrOption option = parent->options[i];
        OrrDecision top = orr_conditions_get(self->conditions, option.condition);
        if (top.variable == setting.variable)
            option.condition = on ? top.on : top.off;
        else if (top.variable < setting.variable)
            option.condition =
                orr_conditions_reduce(self->conditions, option.condition, apply_setting, &setting);
        if (option.condition != ORR_NEVER)
            choice->options[choice->n_options++] = option;
    }
    parent->next[on] = intern(self, choice);
    return parent->next[on];
}
