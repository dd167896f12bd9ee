#include "core/explain/roster.h"

#include <glib/gi18n.h>

enum {
    /* In a larger family, the copies that hold the same share a row. */
    MAX_SEPARATE_COPIES = 5,
    MAX_RANGES = 4,
};

typedef struct {
    const OrrSystem *system;
    const guint *slots;
    const guint *next;
    GArray *rows;
} Roster;

static gboolean changes(const Roster *self, guint slot)
{
    return self->next && self->next[slot] != self->slots[slot];
}

static char *dup_content(const Roster *self, guint slot, const guint *slots)
{
    if (slot < self->system->n_automata)
        return g_strdup(self->system->automata[slot].locals[slots[slot]].name);
    return g_strdup_printf("%" G_GINT64_FORMAT,
                           orr_scope_get_number(self->system->scope, slot)->from + slots[slot]);
}

static char *dup_value(const Roster *self, guint slot)
{
    const OrrScope *scope = self->system->scope;
    g_autofree char *now = dup_content(self, slot, self->slots);
    g_autofree char *then = changes(self, slot) ? dup_content(self, slot, self->next) : NULL;

    if (then)
        return g_strconcat(now, " → ", then, NULL);
    if (slot >= self->system->n_automata ||
        orr_scope_get_max_age(scope, slot, self->slots[slot]) < 2)
        return g_steal_pointer(&now);
    /* Translators: a local state, and for how many steps its automaton has been there. */
    return g_strdup_printf(
        _("%1$s (age %2$u)"), now,
        (self->next ? self->next : self->slots)[orr_scope_get_age_slot(scope, slot)] + 1);
}

static void add_slot(Roster *self, guint slot, const char *name, guint automaton)
{
    OrrRosterRow row = {g_strdup(name), dup_value(self, slot), changes(self, slot), automaton};

    g_array_append_val(self->rows, row);
}

/* The name of a family with the indices of some of its copies, which are automata in rising order.
 */
static char *dup_copies_name(const OrrScope *scope, const GArray *copies)
{
    const guint *automata = (const guint *)copies->data;
    GString *name = g_string_new(orr_scope_get_drawn_automaton(scope, automata[0])->name);

    for (guint i = 0, n_ranges = 0; i < copies->len; n_ranges++) {
        guint first = i++;
        gint64 index;

        g_string_append(name, n_ranges > 0 ? ", " : "[");
        if (n_ranges == MAX_RANGES) {
            g_string_append(name, "…");
            break;
        }
        while (i < copies->len && automata[i] == automata[i - 1] + 1)
            i++;
        orr_scope_get_index(scope, automata[first], &index);
        g_string_append_printf(name, "%" G_GINT64_FORMAT, index);
        if (i - first > 1)
            g_string_append_printf(name, "–%" G_GINT64_FORMAT, index + (i - first - 1));
    }
    return g_string_free(g_string_append_c(name, ']'), FALSE);
}

/* Adds rows for one slot of each of some copies. These slots lie a stride apart. */
static void add_shared(Roster *self, guint first_copy, guint n_copies, guint first_slot,
                       guint stride, const char *variable)
{
    g_autoptr(GHashTable) holders =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    guint first_row = self->rows->len;

    for (guint i = 0; i < n_copies; i++) {
        guint slot = first_slot + i * stride;
        g_autofree char *value = dup_value(self, slot);
        GArray *copies = g_hash_table_lookup(holders, value);

        if (!copies) {
            add_slot(self, slot, NULL, first_copy + i);
            copies = g_array_new(FALSE, FALSE, sizeof(guint));
            g_hash_table_insert(holders,
                                g_array_index(self->rows, OrrRosterRow, self->rows->len - 1).value,
                                copies);
        }
        g_array_append_vals(copies, &(guint){first_copy + i}, 1);
    }
    for (guint i = first_row; i < self->rows->len; i++) {
        OrrRosterRow *row = &g_array_index(self->rows, OrrRosterRow, i);
        g_autofree char *name =
            dup_copies_name(self->system->scope, g_hash_table_lookup(holders, row->value));

        row->name = g_strjoin(".", name, variable, NULL);
    }
}

/* Adds what was drawn as one automaton, with its variables. */
static void add_drawn(Roster *self, guint first, guint n_copies)
{
    const OrrScope *scope = self->system->scope;
    const GPtrArray *variables = orr_scope_get_drawn_automaton(scope, first)->variables;

    if (n_copies > MAX_SEPARATE_COPIES)
        add_shared(self, first, n_copies, first, 1, NULL);
    for (guint copy = first; n_copies <= MAX_SEPARATE_COPIES && copy < first + n_copies; copy++)
        add_slot(self, copy, self->system->automata[copy].name, copy);
    for (guint i = 0; i < variables->len; i++) {
        const char *name = ((const OrrVariable *)variables->pdata[i])->name;
        guint slot = orr_scope_find_own_variable(scope, first, name);

        if (n_copies > MAX_SEPARATE_COPIES)
            add_shared(self, first, n_copies, slot, variables->len, name);
        for (guint j = 0; n_copies <= MAX_SEPARATE_COPIES && j < n_copies;
             j++, slot += variables->len)
            add_slot(self, slot, orr_scope_get_number(scope, slot)->name, first + j);
    }
}

static void row_clear(gpointer row)
{
    g_free(((OrrRosterRow *)row)->name);
    g_free(((OrrRosterRow *)row)->value);
}

GArray *orr_roster_new(const OrrSystem *system, const guint *slots, const guint *next)
{
    Roster self = {system, slots, next, g_array_new(FALSE, FALSE, sizeof(OrrRosterRow))};

    g_array_set_clear_func(self.rows, row_clear);
    for (guint first = 0, end = 1; first < system->n_automata; end++) {
        if (end == system->n_automata || orr_scope_get_drawn_automaton(system->scope, end) !=
                                             orr_scope_get_drawn_automaton(system->scope, first)) {
            add_drawn(&self, first, end - first);
            first = end;
        }
    }
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        if (orr_scope_get_number(system->scope, slot)->automaton == ORR_NOT_FOUND)
            add_slot(&self, slot, orr_scope_get_number(system->scope, slot)->name, ORR_NOT_FOUND);
    return self.rows;
}
