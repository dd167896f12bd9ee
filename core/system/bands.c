#include "core/system/bands.h"

#define MAX_MEMBERS 8
/* A fork reads no more variables: there are many forks, and they have to stay in the cache. */
#define MAX_READS 6
#define NO_VARIABLE G_MAXUINT

/* Where each automaton of a band stands in its tree; NULL past the last. */
typedef struct {
    OrrChoice *of[MAX_MEMBERS];
} Members;

typedef struct Node Node;

/* A node of a band's tree, and the head of one of the two below. */
struct Node {
    Members members;
    guint variable; /* the lowest that a member tests, or ORR_LEAF */
    guint reads;    /* a bit for each that is tested here, from that one on */
};

typedef struct {
    Node head;
    Node *next[]; /* by the values of what it reads */
} Fork;

typedef struct {
    Node head;
    guint n_open;
    gboolean coupled;
    guint64 first;
    OrrFactor factor;
    const OrrChoice *open[MAX_MEMBERS];
    guint64 flips[];
} Leaf;

/* One combination of a band's local states. */
typedef struct {
    Node *node;
    /* The variables that it turns on: those below 64 as bits, and the rest as a list. */
    guint64 first_emits;
    guint *more_emits; /* ended by 0, or NULL */
} Root;

typedef struct {
    OrrField field; /* covers those of its automata */
    guint first;
    guint n_members;
    Root *roots;
    const Root *root; /* these two for the latest key */
    const Leaf *leaf;
} Band;

struct OrrBands {
    const OrrSystem *system;
    const OrrPacking *packing;
    OrrChoices *choices;
    OrrBudget *budget;
    guint width;
    gboolean unpacks; /* whether there are numbers or tests */
    gboolean narrow;  /* whether there are none, and one word holds the key and one the variables */
    guint n_bands;
    Band *bands;
    GHashTable *nodes; /* owns each distinct Node */
    gsize bytes;
    guint *variable_of; /* for each signal, the one that says whether it is emitted */
    guint n_emitted_words;
    guint64 *emitted; /* a bit for each variable */
    OrrOutlook outlook;
};

static guint hash_members(gconstpointer data)
{
    const Members *members = data;
    guint64 hash = 0;
    for (guint m = 0; m < MAX_MEMBERS && members->of[m]; m++)
        hash = (hash ^ (guintptr)members->of[m]) * 0x9E3779B97F4A7C15u;
    return hash >> 32;
}

static gboolean members_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(Members)) == 0;
}

/* Takes the next automaton into the band if there is room. */
static gboolean join(Band *band, const OrrField *field, guint width)
{
    guint64 mask = band->field.mask;

    if (field->mask > 0) {
        if (mask == 0 || field->word != band->field.word)
            return FALSE;
        mask |= field->mask << (field->shift - band->field.shift);
    }
    if (band->n_members == MAX_MEMBERS || mask >> width > 0)
        return FALSE;
    band->field.mask = mask;
    band->n_members++;
    return TRUE;
}

static void form_bands(OrrBands *self)
{
    self->bands = g_new0(Band, self->system->n_automata);
    for (guint a = 0; a < self->system->n_automata; a++) {
        const OrrField *field = &self->packing->fields[a];
        if (a == 0 || !join(&self->bands[self->n_bands - 1], field, self->width))
            self->bands[self->n_bands++] = (Band){*field, a, 1};
    }
    for (guint b = 0; b < self->n_bands; b++)
        self->bands[b].roots = g_new0(Root, self->bands[b].field.mask + 1);
}

OrrBands *orr_bands_new(const OrrSystem *system, const OrrPacking *packing, OrrChoices *choices,
                        OrrBudget *budget, guint width)
{
    OrrBands *self = g_new(OrrBands, 1);

    *self = (OrrBands){system, packing, choices, budget, width, orr_system_has_numbers(system)};
    form_bands(self);
    self->nodes = g_hash_table_new_full(hash_members, members_equal, g_free, NULL);
    self->variable_of = g_new(guint, system->n_signals + 1);
    memset(self->variable_of, 0xFF, (system->n_signals + 1) * sizeof(guint));
    for (guint v = 0; v < system->n_variables; v++) {
        if (system->variables[v].test)
            self->unpacks = TRUE;
        else if (!system->variables[v].picked)
            self->variable_of[system->variables[v].signal] = v;
    }
    self->n_emitted_words = system->n_variables / 64 + 1;
    self->narrow = !self->unpacks && packing->n_words == 1 && self->n_emitted_words == 1;
    self->emitted = g_new(guint64, self->n_emitted_words);
    self->outlook = (OrrOutlook){
        .open = g_new(const OrrChoice *, system->n_automata + MAX_MEMBERS),
        .first = g_new(guint64, packing->n_words),
        .factors = g_new(const OrrFactor *, self->n_bands),
        .slots = g_new(guint, system->n_slots),
        .leaves = g_new(const OrrChoice *, system->n_automata + MAX_MEMBERS),
    };
    return self;
}

void orr_bands_free(OrrBands *self)
{
    for (guint b = 0; b < self->n_bands; b++) {
        for (gsize i = 0; i <= self->bands[b].field.mask; i++)
            g_free(self->bands[b].roots[i].more_emits);
        g_free(self->bands[b].roots);
    }
    orr_budget_release(self->budget, self->bytes);
    g_hash_table_unref(self->nodes);
    g_free(self->bands);
    g_free(self->variable_of);
    g_free(self->emitted);
    g_free(self->outlook.open);
    g_free(self->outlook.first);
    g_free(self->outlook.factors);
    g_free(self->outlook.slots);
    g_free(self->outlook.leaves);
    g_free(self);
}

gsize orr_bands_get_bytes(const OrrBands *self)
{
    return self->bytes;
}

/* This and the functions that build on it return NULL, or FALSE, on a stop. */
static gpointer add_node(OrrBands *self, const Node *head, gsize bytes)
{
    if (!orr_budget_charge(self->budget, bytes))
        return NULL;
    Node *node = g_malloc0(bytes);
    *node = *head;
    self->bytes += bytes;
    g_hash_table_add(self->nodes, node);
    return node;
}

/* The variables below this can be read together with the given one. A test is worked out only
 * when it is needed, and so stands alone. */
static guint find_reads_end(const OrrBands *self, guint variable)
{
    const OrrAtom *atoms = self->system->variables;
    guint end = variable + 1;

    while (end - variable < MIN(self->width, MAX_READS) && end % 64 > 0 &&
           end < self->system->n_variables && !atoms[variable].test && !atoms[end].test)
        end++;
    return end;
}

static gboolean note_reads(OrrBands *self, Node *head, OrrChoice *choice, guint end)
{
    if (!choice || choice->variable >= end)
        return choice != NULL;
    head->reads |= 1u << (choice->variable - head->variable);
    return choice->variable + 1 == end ||
           (note_reads(self, head, orr_choices_follow(self->choices, choice, FALSE), end) &&
            note_reads(self, head, orr_choices_follow(self->choices, choice, TRUE), end));
}

static Node *add_fork(OrrBands *self, Node *head)
{
    guint end = find_reads_end(self, head->variable);

    for (guint m = 0; m < MAX_MEMBERS && head->members.of[m]; m++)
        if (!note_reads(self, head, head->members.of[m], end))
            return NULL;
    return add_node(self, head, sizeof(Fork) + (head->reads + 1) * sizeof(Node *));
}

static gboolean is_factor(const OrrBands *self, const OrrChoice *choice)
{
    return !choice->coupled && !orr_system_has_numbers(self->system);
}

/* The options of the earlier automata come round sooner. */
static void multiply(OrrFactor *factor, const OrrChoice *choice, const OrrField *field)
{
    guint n = factor->n_flips;

    for (guint k = 1; k < choice->n_options; k++) {
        guint64 flip = (guint64)(choice->options[k].target ^ choice->options[0].target)
                       << field->shift;
        factor->flips[factor->n_flips++] = flip;
        for (guint i = 0; i < n; i++)
            factor->flips[factor->n_flips++] = factor->flips[i] | flip;
    }
}

static Node *add_leaf(OrrBands *self, const Band *band, const Node *head)
{
    OrrChoice *const *members = head->members.of;
    gsize n_free = 1;

    for (guint m = 0; m < band->n_members; m++)
        n_free *= is_factor(self, members[m]) ? members[m]->n_options : 1;
    Leaf *leaf = add_node(self, head, sizeof(Leaf) + (n_free - 1) * sizeof(guint64));
    if (!leaf)
        return NULL;

    leaf->factor = (OrrFactor){band->field.word, 0, leaf->flips};
    for (guint m = 0; m < band->n_members; m++) {
        const OrrField *field = &self->packing->fields[band->first + m];
        leaf->first |= (guint64)members[m]->options[0].target << field->shift;
        if (members[m]->n_options == 1)
            continue;
        leaf->open[leaf->n_open++] = members[m];
        leaf->coupled |= members[m]->coupled;
        if (is_factor(self, members[m]))
            multiply(&leaf->factor, members[m], field);
    }
    return &leaf->head;
}

static Node *intern(OrrBands *self, const Band *band, const Members *members)
{
    Node *known = g_hash_table_lookup(self->nodes, members);
    if (known)
        return known;

    Node head = {*members, ORR_LEAF};
    for (guint m = 0; m < band->n_members; m++)
        head.variable = MIN(head.variable, members->of[m]->variable);
    return head.variable == ORR_LEAF ? add_leaf(self, band, &head) : add_fork(self, &head);
}

static void note_emits(const OrrBands *self, Root *root, const OrrLocal *local, guint *n_more)
{
    for (guint i = 0; i < local->n_emits; i++) {
        guint variable = self->variable_of[local->emits[i]];
        if (variable < 64) {
            root->first_emits |= (guint64)1 << variable;
        } else if (variable != NO_VARIABLE) {
            root->more_emits = g_renew(guint, root->more_emits, *n_more + 2);
            root->more_emits[(*n_more)++] = variable;
            root->more_emits[*n_more] = 0;
        }
    }
}

G_GNUC_NO_INLINE static gboolean grow_root(OrrBands *self, const Band *band, Root *root,
                                           const guint64 *key)
{
    Members members = {0};
    guint n_more = 0;

    for (guint m = 0, a = band->first; m < band->n_members; m++, a++) {
        guint local = orr_field_get(&self->packing->fields[a], key);
        note_emits(self, root, &self->system->automata[a].locals[local], &n_more);
        members.of[m] = orr_choices_get_root(self->choices, a, local);
        if (!members.of[m])
            return FALSE;
    }
    root->node = intern(self, band, &members);
    return root->node != NULL;
}

G_GNUC_NO_INLINE static Node *grow_branch(OrrBands *self, const Band *band, Fork *fork,
                                          guint values)
{
    Members members = fork->head.members;
    guint begin = fork->head.variable, end = begin + g_bit_storage(fork->head.reads);

    for (guint m = 0; m < band->n_members; m++) {
        while (members.of[m]->variable < end) {
            gboolean on = (values >> (members.of[m]->variable - begin) & 1) != 0;
            members.of[m] = orr_choices_follow(self->choices, members.of[m], on);
            if (!members.of[m])
                return NULL;
        }
    }
    fork->next[values] = intern(self, band, &members);
    return fork->next[values];
}

/* The functions below take narrow and unpacks as arguments, so that each case gets code of its own.
 */
#define HOT G_ALWAYS_INLINE static inline

/* Finds each band's root, and what is emitted. */
HOT gboolean gather_emitted(OrrBands *self, const guint64 *key, gboolean narrow)
{
    guint64 first = 0, word = key[0];

    for (guint w = 1; !narrow && w < self->n_emitted_words; w++)
        self->emitted[w] = 0;
    for (Band *band = self->bands, *end = band + self->n_bands; band < end; band++) {
        OrrField field = band->field;
        Root *root = &band->roots[((narrow ? word : key[field.word]) >> field.shift) & field.mask];
        if (G_UNLIKELY(!root->node) && !grow_root(self, band, root, key))
            return FALSE;
        band->root = root;
        first |= root->first_emits;
        for (const guint *more = root->more_emits; !narrow && more && *more; more++)
            self->emitted[*more / 64] |= (guint64)1 << (*more % 64);
    }
    self->emitted[0] = first;
    return TRUE;
}

HOT const Leaf *find_leaf(OrrBands *self, const Band *band, guint64 emitted, gboolean narrow,
                          gboolean unpacks)
{
    Node *node = band->root->node;

    while (G_LIKELY(node) && node->variable != ORR_LEAF) {
        Fork *fork = (Fork *)node;
        const OrrFormula *test = unpacks ? self->system->variables[node->variable].test : NULL;
        guint64 word = narrow ? emitted : self->emitted[node->variable / 64];
        guint values = test ? orr_formula_test(test, self->outlook.slots) != FALSE
                            : (word >> (node->variable % 64)) & node->reads;
        node = G_LIKELY(fork->next[values]) ? fork->next[values]
                                            : grow_branch(self, band, fork, values);
    }
    return (const Leaf *)node;
}

HOT gboolean look(OrrBands *self, const guint64 *key, gboolean narrow, gboolean unpacks)
{
    if (!gather_emitted(self, key, narrow))
        return FALSE;

    OrrOutlook *outlook = &self->outlook;
    const OrrFactor **factors = outlook->factors;
    guint64 emitted = self->emitted[0], first = 0;
    gboolean coupled = FALSE;
    for (guint w = 0; !narrow && w < self->packing->n_words; w++)
        outlook->first[w] = 0;
    for (Band *band = self->bands, *end = band + self->n_bands; band < end; band++) {
        const Leaf *leaf = band->leaf = find_leaf(self, band, emitted, narrow, unpacks);
        if (G_UNLIKELY(!leaf))
            return FALSE;
        coupled |= leaf->coupled;
        *factors = &leaf->factor;
        factors += leaf->factor.n_flips > 0;
        if (narrow)
            first |= leaf->first;
        else
            outlook->first[band->field.word] |= leaf->first;
    }
    if (narrow)
        outlook->first[0] = first;
    outlook->n_factors = factors - outlook->factors;
    outlook->coupled = coupled;
    return TRUE;
}

/* Whole arrays are copied, as that takes no branch. */
static void list_leaves(OrrBands *self)
{
    OrrOutlook *outlook = &self->outlook;

    outlook->n_open = 0;
    for (const Band *band = self->bands, *end = band + self->n_bands; band < end; band++) {
        memcpy(outlook->leaves + band->first, &band->leaf->head.members, sizeof(Members));
        memcpy(outlook->open + outlook->n_open, band->leaf->open, sizeof band->leaf->open);
        outlook->n_open += band->leaf->n_open;
    }
}

G_GNUC_NO_INLINE static gboolean look_in_general(OrrBands *self, const guint64 *key)
{
    if (!self->unpacks)
        return look(self, key, FALSE, FALSE);
    orr_packing_unpack(self->packing, key, self->outlook.slots);
    return look(self, key, FALSE, TRUE);
}

const OrrOutlook *orr_bands_look(OrrBands *self, const guint64 *key, gboolean with_leaves)
{
    if (!(self->narrow ? look(self, key, TRUE, FALSE) : look_in_general(self, key)))
        return NULL;
    if (with_leaves || self->outlook.coupled)
        list_leaves(self);
    return &self->outlook;
}
