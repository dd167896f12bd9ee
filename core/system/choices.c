#include "core/system/choices.h"

#define LEAF G_MAXUINT
#define MAX_TREE_BYTES ((gsize)64 << 20)
#define MAX_NEW_CONDITIONS (1u << 21)

typedef struct {
    OrrChoice *root;
    /* The variables that it turns on: those below 64 as bits, and the rest as a list. */
    guint64 first_emits;
    guint *more_emits; /* ended by 0, or NULL */
} Local;

typedef struct {
    OrrField field;
    Local *locals;
} Automaton;

struct OrrChoices {
    const OrrSystem *system;
    const OrrPacking *packing;
    gboolean unpacks; /* whether there are numbers or tests */
    OrrBudget *budget;
    OrrConditions *conditions;
    GHashTable *nodes; /* owns each distinct OrrChoice */
    gsize bytes;
    guint n_automata;
    Automaton *automata;
    guint n_key_words;
    guint n_emitted_words;
    guint64 *emitted; /* a bit for each variable */
    Local **current;
    OrrOutlook outlook;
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

static void note_emits(Local *self, const OrrLocal *local, const guint *variable_of)
{
    guint n_more = 0;

    for (guint i = 0; i < local->n_emits; i++) {
        guint variable = variable_of[local->emits[i]];
        if (variable < 64) {
            self->first_emits |= (guint64)1 << variable;
        } else if (variable != LEAF) {
            if (!self->more_emits)
                self->more_emits = g_new0(guint, local->n_emits + 1);
            self->more_emits[n_more++] = variable;
        }
    }
}

static void set_up_automata(OrrChoices *self, const OrrPacking *packing)
{
    const OrrSystem *system = self->system;
    g_autofree guint *variable_of = g_new(guint, system->n_signals + 1);

    memset(variable_of, 0xFF, (system->n_signals + 1) * sizeof(guint));
    for (guint v = 0; v < system->n_variables; v++) {
        if (system->variables[v].test)
            self->unpacks = TRUE;
        else if (!system->variables[v].picked)
            variable_of[system->variables[v].signal] = v;
    }
    self->n_automata = system->n_automata;
    self->automata = g_new(Automaton, system->n_automata);
    for (guint a = 0; a < system->n_automata; a++) {
        const OrrComponent *component = &system->automata[a];
        self->automata[a] = (Automaton){packing->fields[a], g_new0(Local, component->n_locals)};
        for (guint q = 0; q < component->n_locals; q++)
            note_emits(&self->automata[a].locals[q], &component->locals[q], variable_of);
    }
}

OrrChoices *orr_choices_new(const OrrSystem *system, const OrrPacking *packing, OrrBudget *budget)
{
    OrrConditions *conditions = orr_conditions_copy(system->conditions, budget);
    if (!conditions)
        return NULL;

    OrrChoices *self = g_new0(OrrChoices, 1);
    self->system = system;
    self->packing = packing;
    self->unpacks = orr_system_has_numbers(system);
    self->budget = budget;
    self->conditions = conditions;
    self->nodes = g_hash_table_new_full(hash_choice, choices_equal, g_free, NULL);
    self->n_key_words = packing->n_words;
    self->n_emitted_words = system->n_variables / 64 + 1;
    self->emitted = g_new(guint64, self->n_emitted_words);
    self->current = g_new(Local *, system->n_automata);
    self->outlook.forced = g_new(guint64, packing->n_words);
    self->outlook.open = g_new(const OrrChoice *, system->n_automata);
    self->outlook.slots = g_new(guint, system->n_slots);
    self->outlook.leaves = g_new(const OrrChoice *, system->n_automata);
    set_up_automata(self, packing);
    return self;
}

void orr_choices_free(OrrChoices *self)
{
    for (guint a = 0; a < self->n_automata; a++) {
        for (guint q = 0; q < self->system->automata[a].n_locals; q++)
            g_free(self->automata[a].locals[q].more_emits);
        g_free(self->automata[a].locals);
    }
    orr_budget_release(self->budget, self->bytes);
    orr_conditions_free(self->conditions);
    g_hash_table_unref(self->nodes);
    g_free(self->automata);
    g_free(self->emitted);
    g_free(self->current);
    g_free(self->outlook.forced);
    g_free(self->outlook.open);
    g_free(self->outlook.slots);
    g_free(self->outlook.leaves);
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

/* The first emitted signal or test that the options depend on, or LEAF. */
static guint find_variable(OrrChoices *self, const OrrChoice *choice)
{
    guint lowest = LEAF;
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
    if (choice->n_options == 1)
        choice->forced_bits = (guint64)choice->options[0].target
                              << self->automata[choice->automaton].field.shift;
    for (guint i = 0; i < choice->n_options; i++)
        choice->coupled |= choice->options[i].condition != ORR_ALWAYS;
    if (!orr_budget_charge(self->budget, bytes))
        return NULL;
    self->bytes += bytes;
    g_hash_table_add(self->nodes, choice);
    return g_steal_pointer(&choice);
}

G_GNUC_NO_INLINE static OrrChoice *grow_root(OrrChoices *self, guint automaton, Local *local)
{
    gsize number = local - self->automata[automaton].locals;
    const OrrLocal *source = &self->system->automata[automaton].locals[number];
    OrrChoice *choice = choice_new(automaton, source->n_moves);

    for (guint i = 0; i < source->n_moves; i++)
        choice->options[i] = (OrrOption){source->moves[i].target, source->moves[i].possible,
                                         source->moves[i].assignments};
    choice->n_options = source->n_moves;
    local->root = intern(self, choice);
    return local->root;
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

G_GNUC_NO_INLINE static OrrChoice *grow_branch(OrrChoices *self, OrrChoice *parent, gboolean on)
{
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

/* The functions below take whether one word holds the key and one the variables, so that such
 * systems get code of their own, which keeps both in registers. */
#define HOT G_ALWAYS_INLINE static inline

/* Finds each automaton's local state, and returns the first word of emitted. */
HOT guint64 gather_emitted(OrrChoices *self, const guint64 *key, gboolean narrow)
{
    const Automaton *automata = self->automata;
    Local **current = self->current;
    guint64 first = 0, word = key[0];

    for (guint w = 1; !narrow && w < self->n_emitted_words; w++)
        self->emitted[w] = 0;
    for (guint a = 0, n = self->n_automata; a < n; a++) {
        OrrField field = automata[a].field;
        Local *local =
            &automata[a].locals[((narrow ? word : key[field.word]) >> field.shift) & field.mask];
        current[a] = local;
        first |= local->first_emits;
        for (const guint *more = local->more_emits; !narrow && more && *more; more++)
            self->emitted[*more / 64] |= (guint64)1 << (*more % 64);
    }
    self->emitted[0] = first;
    return first;
}

HOT guint get_value(const OrrChoices *self, guint variable, guint64 emitted, gboolean narrow,
                    gboolean unpacks)
{
    const OrrFormula *test = unpacks ? self->system->variables[variable].test : NULL;

    if (test)
        return orr_formula_test(test, self->outlook.slots) ? 1 : 0;
    return ((narrow ? emitted : self->emitted[variable / 64]) >> (variable % 64)) & 1;
}

HOT const OrrOutlook *look(OrrChoices *self, const guint64 *key, gboolean narrow, gboolean unpacks)
{
    OrrOutlook *outlook = &self->outlook;
    Local *const *current = self->current;
    guint64 emitted = gather_emitted(self, key, narrow), forced = 0;
    guint n_open = 0;

    for (guint w = 0; !narrow && w < self->n_key_words; w++)
        outlook->forced[w] = 0;
    for (guint a = 0, n = self->n_automata; a < n; a++) {
        OrrChoice *choice = current[a]->root;
        if (G_UNLIKELY(!choice))
            choice = grow_root(self, a, current[a]);
        while (G_LIKELY(choice) && choice->variable != LEAF) {
            guint on = get_value(self, choice->variable, emitted, narrow, unpacks);
            choice = G_LIKELY(choice->next[on]) ? choice->next[on] : grow_branch(self, choice, on);
        }
        if (G_UNLIKELY(!choice))
            return NULL;
        if (unpacks)
            outlook->leaves[a] = choice;
        gboolean open = choice->n_options > 1;
        outlook->open[n_open] = choice;
        n_open += open;
        if (narrow)
            forced |= choice->forced_bits;
        else
            outlook->forced[self->automata[a].field.word] |= choice->forced_bits;
    }
    if (narrow)
        outlook->forced[0] = forced;
    outlook->n_open = n_open;
    return outlook;
}

const OrrOutlook *orr_choices_look(OrrChoices *self, const guint64 *key)
{
    if (self->unpacks) {
        orr_packing_unpack(self->packing, key, self->outlook.slots);
        return look(self, key, FALSE, TRUE);
    }
    if (self->n_key_words == 1 && self->n_emitted_words == 1)
        return look(self, key, TRUE, FALSE);
    return look(self, key, FALSE, FALSE);
}
