#include "ui/debugger/rule-card.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "core/explain/rule-text.h"
#include "ui/debugger/parts.h"

#include <glib/gi18n.h>

struct _OrrRuleCard {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkLabel *origin;
    GtkLabel *cond1;
    GtkLabel *cond1res;
    GtkLabel *cond2;
    GtkLabel *empty;
    GtkLabel *effort;
};

G_DEFINE_FINAL_TYPE(OrrRuleCard, orr_rule_card, GTK_TYPE_BOX)

/* A row that has grown stays so until the next evaluation, or the pane would jump as it plays. */
static void set_text(GtkLabel *label, const char *text)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(label)))
        gtk_widget_set_size_request(GTK_WIDGET(label), -1,
                                    gtk_widget_get_height(GTK_WIDGET(label)));
    gtk_label_set_label(label, text ? text : "—");
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), text);
}

static const char *get_result(gboolean value)
{
    return value ? _("→ true") : _("→ false");
}

static void show_rule(OrrRuleCard *self, const OrrStudy *study, const OrrStackEntry *search)
{
    g_autoptr(OrrRuleText) rule =
        search ? orr_rule_text_new(search->node, study->topic->semantics, ORR_PRINT_SYMBOLS) : NULL;
    g_autofree char *origin = rule ? orr_phrase_dup_state(study->graph, search->origin) : NULL;
    /* Translators: a formula that ends a search, as a cycle of states also does. */
    g_autofree char *cyclic = rule ? g_strdup_printf(_("%s, or a cycle"), rule->cond1) : NULL;

    set_text(self->origin, origin);
    set_text(self->cond1, rule && !rule->cycles ? rule->cond1 : cyclic);
    set_text(self->cond2, rule ? rule->cond2 : NULL);
    set_text(self->empty, rule ? get_result(!rule->cond1res) : NULL);
    set_text(self->cond1res, rule ? get_result(rule->cond1res) : NULL);
}

static char *dup_effort(const OrrPlayer *player)
{
    const OrrStudy *study = orr_study_get_stepped(player->asked);
    guint n_states = orr_graph_get_n_states(study->graph);
    g_autofree char *count = orr_text_dup_count(study->n_explored);
    guint last = study->timeline ? orr_timeline_get_n_positions(study->timeline) - 1 : 0;
    guint position = player->track == ORR_TRACK_STEPS ? orr_player_get_position(player) : last;

    if (!study->timeline || (position == last && orr_timeline_is_cut(study->timeline)))
        return g_strdup_printf(ngettext("Explored %s state", "Explored %s states",
                                        orr_phrase_plural(study->n_explored)),
                               count);
    return g_strdup_printf(
        position == last
            ? ngettext("Tested %u of %u state in all", "Tested %u of %u states in all", n_states)
            : ngettext("Tested %u of %u state so far", "Tested %u of %u states so far", n_states),
        orr_timeline_count_tested(study->timeline, position), n_states);
}

static void on_loaded(OrrRuleCard *self)
{
    gtk_widget_set_size_request(GTK_WIDGET(self->origin), -1, -1);
    gtk_widget_set_size_request(GTK_WIDGET(self->cond1), -1, -1);
    gtk_widget_set_size_request(GTK_WIDGET(self->cond2), -1, -1);
}

/* Evidence is told by no rule, and neither is LTL. */
static gboolean has_rules(const OrrPlayer *player)
{
    return player->study->topic->semantics != ORR_SEMANTICS_LTL &&
           (player->track == ORR_TRACK_STEPS || !player->study->timeline);
}

static void on_moved(OrrRuleCard *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    g_autofree char *effort = NULL;

    gtk_widget_set_visible(GTK_WIDGET(self), player && has_rules(player));
    if (!player)
        return;
    show_rule(self, player->study,
              orr_stack_get_search(orr_debugger_get_picture(self->debugger)->stack));
    effort = orr_debugger_is_stale(self->debugger) ? g_strdup("") : dup_effort(player);
    gtk_label_set_label(self->effort, effort);
}

static void orr_rule_card_class_init(OrrRuleCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "rule-card.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, origin);
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, cond1);
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, cond1res);
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, cond2);
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, empty);
    gtk_widget_class_bind_template_child(widget_class, OrrRuleCard, effort);
}

static void orr_rule_card_init(OrrRuleCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_rule_card_new(OrrDebugger *debugger)
{
    OrrRuleCard *self = g_object_new(ORR_TYPE_RULE_CARD, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
