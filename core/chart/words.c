#include "core/chart/words.h"

#include "core/chart/marks.h"
#include "core/explain/state-name.h"

#include <glib/gi18n.h>

static char *join(const GPtrArray *texts, const char *separator)
{
    GString *joined = g_string_new(NULL);

    for (guint i = 0; i < texts->len; i++)
        g_string_append(g_string_append(joined, i > 0 ? separator : ""), texts->pdata[i]);
    return g_string_free(joined, FALSE);
}

char *orr_chart_dup_standing(const OrrChart *self, guint node)
{
    const OrrNode *shown = orr_chart_get_node(self, node);
    g_autoptr(GPtrArray) facts = g_ptr_array_new_with_free_func(g_free);

    if (node == ORR_INITIAL_STATE)
        g_ptr_array_add(facts, g_strdup(_("initial")));
    if (shown->terminal)
        g_ptr_array_add(facts, g_strdup(_("terminal")));
    if (shown->sphere != ORR_NO_SPHERE)
        g_ptr_array_add(facts, g_strdup_printf(_("sphere %u"), (guint)shown->sphere));
    if (shown->marks & ORR_MARK_CURRENT)
        g_ptr_array_add(facts, g_strdup(_("current")));
    for (guint mark = 1; mark <= shown->marks; mark <<= 1) {
        char *meaning = shown->marks & mark
                            ? orr_mark_dup_meaning(mark, self->scene.kind, self->scene.subject)
                            : NULL;

        if (meaning)
            g_ptr_array_add(facts, meaning);
    }
    /* Translators: between the items of a list. */
    return join(facts, _(", "));
}

static char *dup_arc_words(OrrChart *self, guint from, guint to)
{
    g_autofree char *source = orr_chart_dup_name(self, from);
    g_autofree char *target = orr_chart_dup_name(self, to);
    g_autofree char *label = orr_chart_dup_condition(self, from, to);

    if (!label)
        return g_strdup_printf(_("From %s to %s"), source, target);
    if (!*label)
        /* Translators: both are states. */
        return g_strdup_printf(_("From %s to %s, whatever the inputs"), source, target);
    /* Translators: two states, and a condition on the inputs. */
    return g_strdup_printf(_("From %s to %s when %s"), source, target, label);
}

char *orr_chart_dup_words(OrrChart *self, OrrPick pick)
{
    if (pick.target != ORR_NO_NODE)
        return dup_arc_words(self, pick.node, pick.target);

    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) emitted = orr_chart_dup_signals(self, pick.node);
    g_autofree char *signals = join(emitted, " ");
    g_autofree char *standing = orr_chart_dup_standing(self, pick.node);

    g_ptr_array_add(lines, orr_chart_dup_name(self, pick.node));
    if (self->brief && pick.node != ORR_INITIAL_STATE)
        g_ptr_array_add(lines, orr_state_name_dup_meaning(self->graph, pick.node));
    if (*signals)
        /* Translators: %s is a list of signals. */
        g_ptr_array_add(lines, g_strdup_printf(_("emits %s"), signals));
    if (*standing)
        g_ptr_array_add(lines, g_steal_pointer(&standing));
    return join(lines, "\n");
}
