#include "ui/debugger/suggestion-pane.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "ui/debugger/parts.h"
#include "ui/debugger/suggester.h"
#include "ui/debugger/suggestion-preview.h"
#include "ui/session/settings.h"

#include <glib/gi18n.h>

struct _OrrSuggestionPane {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    OrrSuggester *suggester; /* or NULL */

    GtkLabel *status;
    GtkWidget *stop;
    GtkProgressBar *progress;
    GtkLabel *proviso;
    GtkListBox *list;
    GtkWidget *vain;
    GtkLabel *account;
    GtkWidget *reveal;
    GtkScrolledWindow *preview;
};

G_DEFINE_FINAL_TYPE(OrrSuggestionPane, orr_suggestion_pane, GTK_TYPE_BOX)

static OrrSession *get_session(OrrSuggestionPane *self)
{
    return orr_debugger_get_session(self->debugger);
}

static const OrrSuggestion *get_suggestion(gpointer row)
{
    return row ? g_object_get_data(row, "suggestion") : NULL;
}

static void close_pane(OrrSuggestionPane *self)
{
    orr_part_yield_focus(GTK_WIDGET(self));
    g_clear_pointer(&self->suggester, orr_suggester_free);
    orr_list_box_clear(self->list);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static gboolean is_allowed(void)
{
    return g_settings_get_boolean(orr_settings_get(), "suggest-fixes");
}

static void close_if_outdated(OrrSuggestionPane *self)
{
    if (!self->suggester)
        return;

    OrrCheckRequest request = orr_debugger_get_request(self->debugger);
    if (!is_allowed() ||
        !orr_suggester_fits(self->suggester, orr_session_get_document(get_session(self)), &request))
        close_pane(self);
}

static void on_apply(OrrSuggestionPane *self, GtkWidget *button)
{
    g_autoptr(OrrSuggestion) suggestion =
        orr_suggestion_ref(get_suggestion(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW)));
    OrrSession *session = get_session(self);

    /* A form that is open may yet change what was proved. */
    orr_session_flush(session);
    if (!self->suggester)
        return;
    orr_suggestion_apply(suggestion, orr_session_begin(session, _("Apply a Suggestion")), NULL);
    orr_session_commit(session);
    orr_session_toast(session, _("Applied: %s"), suggestion->text);
}

static void on_row_entered(GtkListBoxRow *row)
{
    gtk_list_box_select_row(GTK_LIST_BOX(gtk_widget_get_parent(GTK_WIDGET(row))), row);
}

static GtkWidget *row_new(OrrSuggestionPane *self, const OrrSuggestion *suggestion)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(ORR_DEBUGGER_UI "suggestion-row.ui");
    GObject *row = g_object_ref(gtk_builder_get_object(builder, "row"));
    GObject *apply = gtk_builder_get_object(builder, "apply");
    GtkEventController *pointer = gtk_event_controller_motion_new();
    g_autofree char *label = g_strdup_printf(_("Apply: %s"), suggestion->text);

    g_object_set_data_full(row, "suggestion", orr_suggestion_ref(suggestion),
                           (GDestroyNotify)orr_suggestion_unref);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "text")), suggestion->text);
    gtk_widget_set_visible(GTK_WIDGET(gtk_builder_get_object(builder, "fair")),
                           suggestion->needs_fairness);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   suggestion->text, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(apply), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   label, -1);
    g_signal_connect_object(apply, "clicked", G_CALLBACK(on_apply), self, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(pointer, "enter", G_CALLBACK(on_row_entered), row);
    gtk_widget_add_controller(GTK_WIDGET(row), pointer);
    return GTK_WIDGET(row);
}

/* Rows that stay are left alone, so that they keep the pointer and the focus. */
static void show_suggestions(OrrSuggestionPane *self, GPtrArray *suggestions)
{
    GtkListBoxRow *row;

    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->list, i));) {
        if (g_ptr_array_find(suggestions, get_suggestion(row), NULL)) {
            i++;
        } else {
            orr_part_yield_focus(GTK_WIDGET(row));
            gtk_list_box_remove(self->list, GTK_WIDGET(row));
        }
    }
    for (int i = 0; i < (int)suggestions->len; i++) {
        if (get_suggestion(gtk_list_box_get_row_at_index(self->list, i)) == suggestions->pdata[i])
            continue;
        g_autoptr(GtkWidget) fresh = row_new(self, suggestions->pdata[i]);
        gtk_list_box_insert(self->list, fresh, i);
    }
    if (!gtk_list_box_get_selected_row(self->list))
        gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
}

static char *dup_status(const OrrFindings *findings, gboolean running)
{
    guint n = findings->suggestions->len, n_tried = findings->n_singles + findings->n_pairs;
    g_autofree char *count = orr_text_dup_count(n_tried);

    if (running)
        return orr_phrase_fill(ngettext("{count} edit tried…", "{count} edits tried…", n_tried),
                               "count", count, NULL);
    if (findings->stop == ORR_STOP_MEMORY)
        return g_strdup(_("Stopped for want of memory"));
    if (findings->stop != ORR_STOP_NONE)
        return g_strdup(_("Stopped before the end"));
    return n > 0 ? g_strdup_printf(ngettext("%u proved fix", "%u proved fixes", n), n)
                 : g_strdup(_("No fix was found"));
}

static void on_news(gpointer owner)
{
    OrrSuggestionPane *self = owner;
    const OrrFindings *findings = orr_suggester_get_findings(self->suggester);
    gboolean running = orr_suggester_is_running(self->suggester);
    gboolean vain = !running && findings->suggestions->len == 0;
    g_autofree char *status = dup_status(findings, running);
    const OrrDocument *document = orr_session_get_document(get_session(self));
    g_autofree char *account = vain ? orr_findings_dup_account(findings, document) : NULL;
    g_autofree char *proviso = orr_findings_dup_proviso(findings, document);

    if (!running)
        orr_part_yield_focus(self->stop);
    gtk_label_set_text(self->status, status);
    gtk_widget_set_visible(self->stop, running);
    gtk_widget_set_opacity(GTK_WIDGET(self->progress), running);
    gtk_progress_bar_set_fraction(self->progress, orr_suggester_get_fraction(self->suggester));
    gtk_label_set_text(self->proviso, proviso);
    gtk_widget_set_visible(GTK_WIDGET(self->proviso), proviso != NULL);
    gtk_label_set_text(self->account, account);
    gtk_widget_set_visible(self->reveal, findings->arcs->len > 0);
    gtk_widget_set_visible(self->vain, vain);
    show_suggestions(self, findings->suggestions);
}

static void point_at_turn_off(OrrSuggestionPane *self, guint step)
{
    if (orr_debugger_has_trace(self->debugger) &&
        orr_topic_is_whole(orr_debugger_get_player(self->debugger)->study->topic) &&
        step < orr_debugger_get_player(self->debugger)->study->account->trace->n_steps)
        orr_debugger_point(self->debugger, (OrrCursor){step, ORR_NOT_FOUND});
}

static void on_row_selected(OrrSuggestionPane *self, GtkListBoxRow *row)
{
    const OrrSuggestion *suggestion = self->suggester ? get_suggestion(row) : NULL;

    gtk_widget_set_visible(GTK_WIDGET(self->preview), suggestion != NULL);
    gtk_scrolled_window_set_child(
        self->preview, suggestion ? orr_suggestion_preview_new(
                                        suggestion, orr_session_get_document(get_session(self)))
                                  : NULL);
    if (suggestion)
        point_at_turn_off(self, suggestion->turn_off.step);
}

static void on_stop(OrrSuggestionPane *self)
{
    orr_suggester_stop(self->suggester);
}

static void on_reveal(OrrSuggestionPane *self)
{
    g_autoptr(GArray) arcs = g_array_copy(orr_suggester_get_findings(self->suggester)->arcs);

    orr_session_reveal(get_session(self), (const OrrId *)arcs->data, arcs->len);
}

gboolean orr_suggestion_pane_can_search(OrrSuggestionPane *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    const OrrProperty *property = orr_document_find(orr_session_get_document(get_session(self)),
                                                    orr_debugger_get_property(self->debugger))
                                      .element;

    return is_allowed() && player && !orr_debugger_is_stale(self->debugger) &&
           orr_topic_is_whole(player->study->topic) &&
           (player->study->verdict == ORR_VERDICT_FALSE || (property && !property->expect));
}

void orr_suggestion_pane_search(OrrSuggestionPane *self)
{
    if (self->suggester && orr_suggester_get_findings(self->suggester)->stop == ORR_STOP_NONE)
        return;

    OrrCheckRequest request = orr_debugger_get_request(self->debugger);
    gboolean wanted = orr_debugger_get_player(self->debugger)->study->verdict == ORR_VERDICT_FALSE;
    g_clear_pointer(&self->suggester, orr_suggester_free);
    self->suggester = orr_suggester_start(orr_session_get_document(get_session(self)), &request,
                                          wanted, on_news, self);
    on_news(self);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

static void orr_suggestion_pane_dispose(GObject *object)
{
    OrrSuggestionPane *self = ORR_SUGGESTION_PANE(object);

    g_clear_pointer(&self->suggester, orr_suggester_free);
    if (self->list)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->list), self);
    G_OBJECT_CLASS(orr_suggestion_pane_parent_class)->dispose(object);
}

static void orr_suggestion_pane_class_init(OrrSuggestionPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_suggestion_pane_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "suggestion-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, status);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, stop);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, progress);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, proviso);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, list);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, vain);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, account);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, reveal);
    gtk_widget_class_bind_template_child(widget_class, OrrSuggestionPane, preview);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
    gtk_widget_class_bind_template_callback(widget_class, on_reveal);
    gtk_widget_class_bind_template_callback(widget_class, close_pane);
}

static void orr_suggestion_pane_init(OrrSuggestionPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_suggestion_pane_new(OrrDebugger *debugger)
{
    OrrSuggestionPane *self = g_object_new(ORR_TYPE_SUGGESTION_PANE, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, NULL, G_CALLBACK(close_if_outdated));
    g_signal_connect_object(get_session(self), "changed", G_CALLBACK(close_if_outdated), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(orr_settings_get(), "changed::suggest-fixes",
                            G_CALLBACK(close_if_outdated), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
