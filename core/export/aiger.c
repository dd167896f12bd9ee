#include "core/export/aiger.h"

#include "config.h"
#include "core/export/specs.h"
#include "core/system/netlist.h"

#include <glib/gi18n.h>

/* Returns why the property is left out, not yet through gettext; or NULL. */
static const char *add_property(OrrNetlist *netlist, const OrrSystem *system,
                                const OrrProperty *property, OrrSemantics semantics, guint number)
{
    g_autoptr(GPtrArray) errors = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, property->text, semantics, NULL, errors);
    if (!query)
        return N_("Its formula has an error.");
    g_autoptr(GArray) invariants = orr_formula_dup_invariants(query->root);
    if (!invariants)
        return N_("It is not an invariant: AG of a formula about one state.");
    if (semantics == ORR_SEMANTICS_CTL && system->n_assumptions > 0)
        return N_("It speaks of fair runs only, and an assertion speaks of all.");
    /* ABC wants no two ports to have one name. */
    orr_netlist_add_output(
        netlist, invariants,
        g_strdup_printf("%u: %s", number, property->name ? property->name : property->text));
    return NULL;
}

GBytes *orr_export_aiger(const OrrSystem *system, const OrrSemantics *semantics,
                         GPtrArray *problems)
{
    const GPtrArray *properties = orr_scope_get_drawn(system->scope)->properties;
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(OrrNetlist) netlist = orr_netlist_new(system, system->initial, TRUE, budget);

    for (guint i = 0; i < properties->len; i++) {
        const OrrProperty *property = properties->pdata[i];
        const char *obstacle =
            add_property(netlist, system, property,
                         semantics ? orr_semantics_override(property->semantics, *semantics)
                                   : property->semantics,
                         i + 1);
        if (obstacle)
            orr_specs_warn_of_left_out(property, obstacle, problems);
    }
    if (orr_budget_get_stop(budget) != ORR_STOP_NONE) {
        g_autofree char *message = orr_budget_dup_stop_message(budget);
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT, "%s", message);
        return NULL;
    }
    return orr_aig_write(orr_netlist_get_aig(netlist),
                         "Written by Orrery " ORR_VERSION
                         ". An output is on where its invariant fails.");
}
