#include "core/check/advice.h"

#include "core/check/sat/abc.h"

#include <glib/gi18n.h>
#include <math.h>

/* A drawn automaton with all its copies and their numbers, or a variable of the whole system. */
typedef struct {
    gconstpointer drawn;
    const char *name;
    double bits;
} Part;

static const char *find_largest(const OrrSystem *system)
{
    g_autoptr(GHashTable) parts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const Part *largest = NULL;

    for (guint slot = 0; slot < system->n_slots; slot++) {
        const OrrNumber *number =
            slot < system->n_automata ? NULL : orr_scope_get_number(system->scope, slot);
        guint owner = number ? number->automaton : slot;
        const OrrAutomaton *drawn =
            owner == ORR_NOT_FOUND ? NULL : orr_scope_get_drawn_automaton(system->scope, owner);
        Part fresh = {drawn ? (gconstpointer)drawn : number, drawn    ? drawn->name
                                                             : number ? number->name
                                                                      : NULL};
        Part *part = g_hash_table_lookup(parts, fresh.drawn);
        if (!part) {
            part = g_memdup2(&fresh, sizeof fresh);
            g_hash_table_insert(parts, (gpointer)fresh.drawn, part);
        }
        part->bits += log2(system->sizes[slot]);
        if (!largest || part->bits > largest->bits)
            largest = part;
    }
    return largest ? largest->name : "";
}

static char *dup_growth(const OrrEngine *engine)
{
    const OrrSystem *system = orr_graph_get_system(engine->graph);
    const char *largest = find_largest(system);

    if (engine->kind == ORR_ENGINE_SYMBOLIC)
        return g_strdup_printf(
            _("What grew is the decision diagrams of the states, of which %s is the largest part."),
            largest);
    return g_strdup_printf(_("What grew is the list of states, of which %s is the largest part."),
                           largest);
}

char *orr_advice_dup(const OrrEngine *engine, OrrEngineKind asked)
{
    const OrrSystem *system = orr_graph_get_system(engine->graph);
    gboolean for_sat = orr_sat_takes(system, engine->query->root, engine->semantics);
    g_autofree char *growth = dup_growth(engine);
    const char *other = NULL;

    if (for_sat && !orr_abc_is_installed())
        other = _("ABC (the package berkeley-abc) is not installed, and might have answered this.");
    else if (asked == ORR_ENGINE_EXPLICIT || asked == ORR_ENGINE_SYMBOLIC)
        other = _("The engine “auto” has more ways to an answer.");
    else if (!for_sat && engine->semantics == ORR_SEMANTICS_QSCTL)
        other =
            _("An invariant, AG of a formula about one state, can be checked on larger systems.");
    return g_strjoin(" ", growth,
                     orr_scope_get_drawn(system->scope)->constants->len > 0
                         ? _("Try smaller constants, or a higher limit.")
                         : _("Try fewer automata, or a higher limit."),
                     other, NULL);
}
