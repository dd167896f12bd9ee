/* Makes the automaton of an imported machine. */
#include "core/import/machine.h"

#include "core/base/text.h"
#include "core/formats/decode.h"
#include "core/formats/namer.h"
#include "core/import/spread.h"

#include <glib/gi18n.h>

/* About what the markup of one state or arc takes in a file. */
#define ELEMENT_SIZE 32

/* How far apart the copies of one state stand, which leaves room for an ear. */
#define COPY_DISTANCE 130.0

/* From the centre of a state to the corner of the note with its label, and the room for that. */
#define LABEL_OFFSET ((OrrPoint){-50, 36})
#define LABEL_ROOM 70.0

/* A state of the machine with the output of the row that entered it. */
typedef struct {
    guint state;
    const char *output;
    guint copy; /* how many pairs of the same state came before */
    OrrState *drawn;
    GString *guard; /* of the arc that is being gathered toward this pair, or NULL */
} Pair;

typedef struct {
    const OrrMachine *machine;
    OrrDocument *document;
    OrrAutomaton *automaton;
    GPtrArray *pairs;
    GHashTable *known_pairs;
    GHashTable *terms; /* the rows gathered from one state, so that a repeated one adds nothing */
    guint *n_copies;   /* for each state */
    gsize size;        /* of the document so far, were it saved */
    guint n_completed;
} Builder;

static guint hash_pair(gconstpointer key)
{
    const Pair *pair = key;
    return pair->state * 2654435761u + g_direct_hash(pair->output);
}

static gboolean same_pair(gconstpointer a, gconstpointer b)
{
    return ((const Pair *)a)->state == ((const Pair *)b)->state &&
           ((const Pair *)a)->output == ((const Pair *)b)->output;
}

static guint hash_row(gconstpointer key)
{
    const OrrMachineRow *row = key;
    return (row->to * 2654435761u + g_direct_hash(row->guard)) * 31 + g_direct_hash(row->output);
}

static gboolean same_row(gconstpointer a, gconstpointer b)
{
    const OrrMachineRow *first = a, *second = b;
    return first->to == second->to && first->guard == second->guard &&
           first->output == second->output;
}

/* An output may name one signal twice. */
static GStrv dup_signals(const char *list)
{
    g_auto(GStrv) names = orr_text_split_names(list);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GStrvBuilder) signals = g_strv_builder_new();
    for (char **name = names; *name; name++)
        if (g_hash_table_add(seen, *name))
            g_strv_builder_add(signals, *name);
    return g_strv_builder_end(signals);
}

static Pair *get_pair(Builder *self, guint state, const char *output)
{
    Pair key = {state, *output ? output : NULL};
    Pair *pair = g_hash_table_lookup(self->known_pairs, &key);
    if (pair)
        return pair;
    pair = g_memdup2(&key, sizeof key);
    pair->copy = self->n_copies[state]++;
    pair->drawn = orr_document_add_state(self->document, self->automaton, "");
    g_ptr_array_add(self->pairs, pair);
    g_hash_table_add(self->known_pairs, pair);

    const OrrMachineState *original = orr_machine_get_state(self->machine, state);
    g_autofree char *emits = g_strjoin(" ", output, original->emits, NULL);
    g_strfreev(pair->drawn->emits);
    pair->drawn->emits = dup_signals(emits);
    self->size += ELEMENT_SIZE + strlen(emits) + strlen(original->name);
    return pair;
}

static void add_term(GString *sum, const char *term)
{
    if (g_str_equal(sum->str, "1"))
        return;
    if (g_str_equal(term, "1"))
        g_string_truncate(sum, 0);
    g_string_append_printf(sum, "%s%s", sum->len ? " + " : "", term);
}

/* Adds each row's guard to that of its target, and lists each new target. */
static void gather(Builder *self, GArray *rows, GPtrArray *targets)
{
    g_hash_table_remove_all(self->terms);
    for (guint i = 0; rows && i < rows->len && self->size <= ORR_MAX_FILE_SIZE; i++) {
        OrrMachineRow *row = &g_array_index(rows, OrrMachineRow, i);
        Pair *target = get_pair(self, row->to, row->output);
        if (!target->guard) {
            target->guard = g_string_new(NULL);
            g_ptr_array_add(targets, target);
            self->size += ELEMENT_SIZE;
        }
        if (g_hash_table_add(self->terms, row))
            add_term(target->guard, row->guard);
        self->size += strlen(row->guard) + strlen(" + ");
    }
}

/* Lets a state stay when no row fits: by a new ear, or by widening the one that it has. */
static void complete(Builder *self, Pair *source, GPtrArray *targets)
{
    self->n_completed++;
    if (!source->guard) {
        source->guard = g_string_new("else");
        g_ptr_array_add(targets, source);
        return;
    }
    if (orr_machine_get_state(self->machine, source->state)->deterministic) {
        g_string_assign(source->guard, "else");
        return;
    }
    g_autoptr(GString) leaving = g_string_new(NULL);
    for (guint i = 0; i < targets->len; i++)
        if (targets->pdata[i] != source)
            add_term(leaving, ((Pair *)targets->pdata[i])->guard->str);
    gboolean bracket = strpbrk(leaving->str, " !") != NULL;
    g_autofree char *staying = g_strdup_printf(bracket ? "!(%s)" : "!%s", leaving->str);
    add_term(source->guard, leaving->len ? staying : "1");
}

static void add_arcs(Builder *self, Pair *source)
{
    const OrrMachineState *state = orr_machine_get_state(self->machine, source->state);
    g_autoptr(GPtrArray) targets = g_ptr_array_new();
    gather(self, state->rows, targets);
    if (!state->complete)
        complete(self, source, targets);
    for (guint i = 0; i < targets->len; i++) {
        Pair *target = targets->pdata[i];
        g_autoptr(GString) guard = g_steal_pointer(&target->guard);
        orr_document_add_arc(self->document, self->automaton, source->drawn->id, target->drawn->id,
                             guard->str);
    }
}

static void set_name(const Pair *pair, const char *name)
{
    g_free(pair->drawn->name);
    pair->drawn->name = g_strdup(name);
}

/* No copy keeps the plain name, so that a formula cannot take a part of a state for the whole. */
static void name_states(Builder *self, GPtrArray *problems)
{
    g_autoptr(OrrNamer) namer = orr_namer_new("");
    for (guint i = 0; i < self->pairs->len; i++) {
        const Pair *pair = self->pairs->pdata[i];
        const char *name = orr_machine_get_state(self->machine, pair->state)->name;
        if (self->n_copies[pair->state] == 1 && orr_namer_is_free(namer, name))
            set_name(pair, orr_namer_take(namer, name));
    }
    for (guint i = 0; i < self->pairs->len; i++) {
        const Pair *pair = self->pairs->pdata[i];
        const char *name = orr_machine_get_state(self->machine, pair->state)->name;
        if (*pair->drawn->name)
            continue;
        gboolean split = self->n_copies[pair->state] > 1;
        g_autofree char *numbered = g_strdup_printf("%s_%u", name, pair->copy + 1);
        set_name(pair, orr_namer_take(namer, split ? numbered : name));
        if (!split)
            orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                             _("Another state is called “%s” too, so this one is now “%s”."), name,
                             pair->drawn->name)
                ->subject = pair->drawn->id;
    }
}

/* The copies of a state stand in a column around its position. */
static void place_states(Builder *self, GPtrArray *problems)
{
    g_autoptr(GArray) footprints = g_array_new(FALSE, FALSE, sizeof(OrrSpreadState));
    for (guint i = 0; i < self->pairs->len; i++) {
        const Pair *pair = self->pairs->pdata[i];
        const OrrMachineState *state = orr_machine_get_state(self->machine, pair->state);
        OrrSpreadState footprint = {state->position, pair->drawn,
                                    (self->n_copies[pair->state] - 1) * COPY_DISTANCE +
                                        (*state->label ? LABEL_ROOM : 0)};
        if (state->placed && pair->copy == 0)
            g_array_append_val(footprints, footprint);
    }
    double scale = orr_spread_find_scale(footprints, problems);
    for (guint i = 0; i < self->pairs->len && scale > 0; i++) {
        const Pair *pair = self->pairs->pdata[i];
        const OrrMachineState *state = orr_machine_get_state(self->machine, pair->state);
        double offset = (pair->copy - (self->n_copies[pair->state] - 1) / 2.0) * COPY_DISTANCE;
        pair->drawn->placed = state->placed;
        pair->drawn->position =
            (OrrPoint){state->position.x * scale, state->position.y * scale + offset};
    }
}

/* A label stands beneath its state. Those of states that have no place yet share one note. */
static void add_notes(Builder *self)
{
    g_autoptr(GString) legend = g_string_new(NULL);
    for (guint i = 0; i < self->pairs->len; i++) {
        const Pair *pair = self->pairs->pdata[i];
        const OrrMachineState *state = orr_machine_get_state(self->machine, pair->state);
        if (!*state->label || pair->copy + 1 < self->n_copies[pair->state])
            continue;
        g_autofree char *text = g_strdup_printf("%s: %s", state->name, state->label);
        if (!pair->drawn->placed) {
            g_string_append_printf(legend, "%s%s", legend->len ? "\n" : "", text);
            continue;
        }
        OrrNote *note = orr_document_add_note(self->document, self->automaton, text);
        note->placed = TRUE;
        note->position = (OrrPoint){pair->drawn->position.x + LABEL_OFFSET.x,
                                    pair->drawn->position.y + LABEL_OFFSET.y};
    }
    if (legend->len > 0)
        orr_document_add_note(self->document, self->automaton, legend->str);
    /* These find new places, as the states around them may have moved. */
    for (guint i = 0; i < self->machine->notes->len; i++)
        orr_document_add_note(self->document, NULL, self->machine->notes->pdata[i]);
}

static void report_assumptions(const Builder *self, GPtrArray *problems)
{
    guint n_unreached = 0;
    for (guint i = 0; i < self->machine->states->len; i++)
        n_unreached += self->n_copies[i] == 0 && !orr_machine_get_state(self->machine, i)->omitted;
    if (self->machine->mealy)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("Outputs come one step late: they are emitted by the state that a "
                           "transition enters. A state entered with different outputs is split "
                           "into numbered copies."));
    if (n_unreached > 0)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         ngettext("%u state cannot be reached, and was left out.",
                                  "%u states cannot be reached, and were left out.", n_unreached),
                         n_unreached);
    if (self->automaton->notes->len > 0)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         _("The labels of states were kept as notes."));
    if (self->n_completed > 0)
        orr_problems_add(
            problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
            ngettext(
                "%u state was given an ear, to stay and keep its outputs when no transition fits.",
                "%u states were given an ear, to stay and keep their outputs when no transition "
                "fits.",
                self->n_completed),
            self->n_completed);
}

static void start_document(Builder *self, const char *file_name)
{
    g_autofree char *title = orr_decode_dup_plain(file_name && *file_name ? file_name : "machine");
    char *dot = strrchr(title, '.');
    if (dot && dot > title)
        *dot = '\0';
    g_autofree char *name = orr_symbols_dup_legal_name(title, "M");
    self->document->name = g_steal_pointer(&title);
    self->automaton = orr_document_add_automaton(self->document, name);

    g_autoptr(GPtrArray) inputs = orr_symbols_dup_inputs(self->machine->symbols);
    for (guint i = 0; i < inputs->len; i++)
        orr_document_add_input(self->document, inputs->pdata[i])->group =
            g_strdup(self->machine->group);
}

OrrDocument *orr_machine_dup_document(const OrrMachine *self, const char *file_name,
                                      GPtrArray *problems)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    g_autoptr(GPtrArray) pairs = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) known_pairs = g_hash_table_new(hash_pair, same_pair);
    g_autoptr(GHashTable) terms = g_hash_table_new(hash_row, same_row);
    g_autofree guint *n_copies = g_new0(guint, self->states->len + 1);
    Builder builder = {self, document, NULL, pairs, known_pairs, terms, n_copies};
    start_document(&builder, file_name);

    for (guint i = 0; i < self->states->len && !self->mealy; i++)
        if (!orr_machine_get_state(self, i)->omitted)
            get_pair(&builder, i, "");
    if (self->initial != ORR_ANY_STATE)
        builder.automaton->initial = get_pair(&builder, self->initial, "")->drawn->id;
    for (guint i = 0; i < pairs->len && builder.size <= ORR_MAX_FILE_SIZE; i++)
        add_arcs(&builder, pairs->pdata[i]);
    if (!orr_machine_admit_size(builder.size, problems))
        return NULL;
    name_states(&builder, problems);
    place_states(&builder, problems);
    add_notes(&builder);
    report_assumptions(&builder, problems);
    return g_steal_pointer(&document);
}
