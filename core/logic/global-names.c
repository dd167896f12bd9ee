/* The names of global states: how they are read and written. */
#include "core/logic/scope-private.h"

#include <string.h>

/* One way to read the start of a joined name as local states of the first few automata. */
typedef struct {
    gsize rest; /* where the next name begins */
    guint local;
    guint parent; /* the reading that this one extends */
} Reading;

/* Extends a reading by each local state of the automaton that fits. Two readings with the same rest
 * are enough to show ambiguity, and keeping no more keeps the work polynomial. */
static void extend_reading(const OrrScope *self, guint automaton, char *name, GArray *readings,
                           guint parent, guint8 *n_with_rest)
{
    gsize start = g_array_index(readings, Reading, parent).rest;
    gboolean is_last = automaton + 1 == orr_scope_get_n_automata(self);
    /* A pasted space is up to three bytes long. */
    for (gsize end = start; end - start <= 3 * orr_scope_get_member(self, automaton)->longest_name;
         end++) {
        char next = name[end];
        if (next == (is_last ? '\0' : '_') && n_with_rest[end + 1] < 2) {
            name[end] = '\0';
            Reading reading = {end + 1, orr_scope_find_local(self, automaton, name + start),
                               parent};
            name[end] = next;
            if (reading.local != ORR_NOT_FOUND) {
                g_array_append_val(readings, reading);
                n_with_rest[end + 1]++;
            }
        }
        if (!next)
            break;
    }
}

static void copy_reading(const OrrScope *self, const GArray *readings, guint index, guint *locals)
{
    for (guint i = orr_scope_get_n_automata(self); locals && i-- > 0;) {
        const Reading *reading = &g_array_index(readings, Reading, index);
        locals[i] = reading->local;
        index = reading->parent;
    }
}

guint orr_scope_split_joined(const OrrScope *self, const char *name, guint *locals, guint *other)
{
    if (orr_scope_get_n_automata(self) == 0)
        return 0;
    g_autofree char *copy = g_strdup(name);
    g_autofree guint8 *n_with_rest = g_new0(guint8, strlen(name) + 2);
    g_autoptr(GArray) readings = g_array_new(FALSE, TRUE, sizeof(Reading));
    g_array_set_size(readings, 1);

    guint first = 0;
    for (guint i = 0; i < orr_scope_get_n_automata(self) && first < readings->len; i++) {
        for (guint end = readings->len; first < end; first++)
            extend_reading(self, i, copy, readings, first, n_with_rest);
        for (guint j = first; j < readings->len; j++)
            n_with_rest[g_array_index(readings, Reading, j).rest] = 0;
    }
    guint n_fits = readings->len - first;
    if (n_fits > 0)
        copy_reading(self, readings, first, locals);
    if (n_fits > 1)
        copy_reading(self, readings, first + 1, other);
    return n_fits;
}

char *orr_scope_dup_joined(const OrrScope *self, const guint *locals)
{
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < orr_scope_get_n_automata(self); i++) {
        g_string_append(out, i > 0 ? "_" : "");
        g_string_append(out, orr_scope_get_local_name(self, i, locals[i]));
    }
    return g_string_free(out, FALSE);
}

char *orr_scope_dup_tuple(const OrrScope *self, const guint *locals)
{
    GString *out = g_string_new("@(");
    for (guint i = 0; i < orr_scope_get_n_automata(self); i++) {
        g_string_append(out, i > 0 ? ", " : "");
        orr_name_append(out, orr_scope_get_local_name(self, i, locals[i]), ORR_TOKEN_LOCAL,
                        ORR_SYNTAX_FORMULA);
    }
    return g_string_free(g_string_append_c(out, ')'), FALSE);
}

char *orr_scope_dup_locals_name(const OrrScope *self, const guint *locals)
{
    g_autofree char *joined = orr_scope_dup_joined(self, locals);
    if (orr_name_is_bare(joined) && orr_scope_find_set(self, joined) == ORR_NOT_FOUND &&
        (self->joins_plainly || orr_scope_split_joined(self, joined, NULL, NULL) == 1))
        return g_steal_pointer(&joined);
    return orr_scope_dup_tuple(self, locals);
}

char *orr_scope_dup_slot(const OrrScope *self, guint slot, guint value)
{
    if (slot < orr_scope_get_n_automata(self))
        return g_strdup(orr_scope_get_local_name(self, slot, value));
    const OrrNumber *number = orr_scope_get_number(self, slot);
    return g_strdup_printf("%s=%" G_GINT64_FORMAT, number->name, number->from + value);
}

char *orr_scope_dup_global_name(const OrrScope *self, const guint *slots)
{
    g_autofree char *locals = orr_scope_dup_locals_name(self, slots);
    GString *out = g_string_new(locals);
    guint first = orr_scope_get_n_automata(self), end = orr_scope_get_n_slots(self);

    for (guint slot = first; slot < end; slot++) {
        g_autofree char *number = orr_scope_dup_slot(self, slot, slots[slot]);
        g_string_append_printf(out, "%s%s%s", slot == first ? " (" : ", ", number,
                               slot + 1 == end ? ")" : "");
    }
    return g_string_free(out, FALSE);
}
