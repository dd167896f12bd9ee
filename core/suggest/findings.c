#include "core/suggest/findings.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_NAMED 8

OrrFindings *orr_findings_new(void)
{
    OrrFindings *self = g_new0(OrrFindings, 1);

    self->suggestions = g_ptr_array_new_with_free_func((GDestroyNotify)orr_suggestion_unref);
    self->spoiled = g_ptr_array_new_with_free_func(g_free);
    self->arcs = g_array_new(FALSE, FALSE, sizeof(OrrId));
    return self;
}

static gpointer copy_suggestion(gconstpointer suggestion, gpointer data)
{
    return orr_suggestion_ref(suggestion);
}

static gpointer copy_name(gconstpointer name, gpointer data)
{
    return g_strdup(name);
}

OrrFindings *orr_findings_copy(const OrrFindings *self)
{
    OrrFindings *copy = g_memdup2(self, sizeof *self);

    copy->suggestions = g_ptr_array_copy(self->suggestions, copy_suggestion, NULL);
    copy->spoiled = g_ptr_array_copy(self->spoiled, copy_name, NULL);
    copy->arcs = g_array_copy(self->arcs);
    return copy;
}

void orr_findings_free(OrrFindings *self)
{
    g_ptr_array_unref(self->suggestions);
    g_ptr_array_unref(self->spoiled);
    g_array_unref(self->arcs);
    g_free(self);
}

/* Adds nothing for a count of 0. The list may be NULL. */
static void add_sentence(GString *out, const char *sentence, guint n, const GPtrArray *list)
{
    if (n == 0)
        return;

    g_autofree char *count = orr_text_dup_count(n);
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (guint i = 0; list && i < MIN(list->len, MAX_NAMED); i++)
        g_ptr_array_add(named, list->pdata[i]);
    g_autofree char *names =
        named->len > 0 && list ? orr_phrase_dup_list(named, list->len) : g_strdup("");
    g_autofree char *filled = orr_phrase_fill(sentence, "count", count, "list", names, NULL);
    g_string_append_printf(out, "%s%s", out->len > 0 ? " " : "", filled);
}

static void add_tried(GString *out, const OrrFindings *self)
{
    add_sentence(out,
                 ngettext("{count} single edit of a guard, an arc, a signal or a number was tried.",
                          "{count} single edits of guards, arcs, signals and numbers were tried.",
                          self->n_singles),
                 self->n_singles, NULL);
    add_sentence(out,
                 ngettext("So was {count} pair of edits.",
                          "So were the {count} likeliest pairs of edits.", self->n_pairs),
                 self->n_pairs, NULL);
}

static void add_near_misses(GString *out, const OrrFindings *self)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    guint n = self->n_results[ORR_TRIAL_SPOILS];

    for (guint i = 0; i < self->spoiled->len; i++)
        g_ptr_array_add(names, g_strdup_printf(_("“%s”"), (const char *)self->spoiled->pdata[i]));
    add_sentence(out,
                 ngettext("{count} would mend it, but change another verdict: that of {list}.",
                          "{count} would mend it, but change other verdicts: those of {list}.", n),
                 n, names);
    n = self->n_results[ORR_TRIAL_CHEATS];
    add_sentence(out,
                 ngettext("{count} would mend it only by a deadlock, by cutting off a state or an "
                          "arc, or by making a property vacuous.",
                          "{count} would mend it only by a deadlock, by cutting off a state or an "
                          "arc, or by making a property vacuous.",
                          n),
                 n, NULL);
    n = self->n_results[ORR_TRIAL_UNDECIDED] -
        (self->stop != ORR_STOP_NONE && self->n_results[ORR_TRIAL_UNDECIDED] > 0);
    add_sentence(out,
                 ngettext("{count} made the system too large to check.",
                          "{count} made the system too large to check.", n),
                 n, NULL);
}

char *orr_findings_dup_account(const OrrFindings *self, const OrrDocument *document)
{
    GString *out = g_string_new(NULL);
    g_autoptr(GPtrArray) arcs = g_ptr_array_new_with_free_func(g_free);

    add_tried(out, self);
    add_near_misses(out, self);
    for (guint i = 0; i < self->arcs->len; i++)
        g_ptr_array_add(arcs,
                        orr_tweak_dup_arc_name(document, g_array_index(self->arcs, OrrId, i)));
    add_sentence(out,
                 ngettext("The failure depends on the arc {list}.",
                          "The failure depends on the arcs {list}.", arcs->len),
                 arcs->len, arcs);
    return g_string_free(out, FALSE);
}

char *orr_findings_dup_proviso(const OrrFindings *self, const OrrDocument *document)
{
    if (self->suggestions->len == 0 || document->constants->len == 0)
        return NULL;

    GString *out = g_string_new(NULL);
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < document->constants->len; i++) {
        const OrrConstant *constant = document->constants->pdata[i];
        g_ptr_array_add(values, g_strdup_printf("%s = %s", constant->name, constant->value));
    }
    /* Translators: under suggested fixes; the list is of constants, as in "N = 2". */
    add_sentence(out, _("Proved only for {list}. Check again if you change a constant."),
                 values->len, values);
    return g_string_free(out, FALSE);
}
