#include "ui/properties/status-line.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define TICK_MS 250

struct _OrrStatusLine {
    GtkBox parent_instance;

    GtkSpinner *spinner;
    GtkLabel *label;
    GtkWidget *stop;
    GtkWidget *again;

    OrrSession *session;
    char *remark;
    guint timer;
    gboolean slow; /* whether the running analysis has outlasted a tick */
};

G_DEFINE_FINAL_TYPE(OrrStatusLine, orr_status_line, GTK_TYPE_BOX)

static void add_census(GPtrArray *parts, const OrrCensus *census)
{
    g_autofree char *states = orr_text_dup_count(census->states);
    g_autofree char *arcs = orr_text_dup_count(census->arcs);
    gulong n = orr_phrase_plural(census->states);

    if (!census->complete) {
        g_ptr_array_add(
            parts, g_strdup_printf(ngettext("At least %s state", "At least %s states", n), states));
        return;
    }
    g_ptr_array_add(parts, g_strdup_printf(ngettext("%s state", "%s states", n), states));
    g_ptr_array_add(
        parts,
        g_strdup_printf(ngettext("%s arc", "%s arcs", orr_phrase_plural(census->arcs)), arcs));
}

static void add_problems(GPtrArray *parts, const GPtrArray *problems)
{
    guint errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);
    guint warnings = orr_problems_count(problems, ORR_SEVERITY_WARNING);

    if (errors > 0)
        g_ptr_array_add(parts, g_strdup_printf(ngettext("%u error", "%u errors", errors), errors));
    if (warnings > 0)
        g_ptr_array_add(parts,
                        g_strdup_printf(ngettext("%u warning", "%u warnings", warnings), warnings));
}

static char *dup_progress(OrrStatusLine *self)
{
    double progress = orr_session_get_progress(self->session);
    g_autofree char *states = orr_text_dup_count(progress);

    if (!self->slow || progress < 1)
        return g_strdup(_("Checking…"));
    return g_strdup_printf(
        ngettext("Checking: %s state", "Checking: %s states", orr_phrase_plural(progress)), states);
}

static char *dup_text(OrrStatusLine *self, const OrrAnalysis *analysis)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);

    if (orr_session_get_document(self->session)->automata->len == 0)
        return g_strdup(_("Nothing drawn yet"));
    if (analysis->stale && orr_history_is_open(orr_session_get_history(self->session)))
        return g_strdup(_("Editing…"));
    if (analysis->stale || (analysis->running && (self->slow || !analysis->census)))
        return dup_progress(self);
    if (analysis->census)
        add_census(parts, analysis->census);
    else
        g_ptr_array_add(parts, g_strdup(_("Not checked")));
    if (self->remark && analysis->system)
        g_ptr_array_add(parts, g_strdup(self->remark));
    add_problems(parts, analysis->problems);
    g_ptr_array_add(parts, NULL);
    return g_strjoinv(" · ", (char **)parts->pdata);
}

static gboolean is_unknown(gpointer id, gpointer result, gpointer unused)
{
    return ((const OrrResult *)result)->kind == ORR_RESULT_UNKNOWN;
}

static void show(OrrStatusLine *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);
    g_autofree char *text = dup_text(self, analysis);
    gboolean cut_short =
        !analysis->running && analysis->census &&
        (!analysis->census->complete || g_hash_table_find(analysis->results, is_unknown, NULL));

    gtk_label_set_text(self->label, text);
    gtk_widget_set_tooltip_text(
        GTK_WIDGET(self->label),
        analysis->census ? _("The global states that can be reached, and the arcs between them")
                         : NULL);
    gtk_spinner_set_spinning(self->spinner, self->slow);
    gtk_widget_set_visible(GTK_WIDGET(self->spinner), self->slow);
    gtk_widget_set_visible(self->stop, self->slow);
    gtk_widget_set_visible(self->again, cut_short);
}

static gboolean on_tick(gpointer data)
{
    OrrStatusLine *self = data;

    self->slow = TRUE;
    show(self);
    return G_SOURCE_CONTINUE;
}

static void on_analysed(OrrStatusLine *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);

    if (!analysis->running || analysis->stale) {
        g_clear_handle_id(&self->timer, g_source_remove);
        self->slow = FALSE;
    } else if (!self->timer) {
        self->timer = g_timeout_add(TICK_MS, on_tick, self);
    }
    show(self);
}

static void activate_stop(GtkWidget *self, const char *action, GVariant *parameter)
{
    orr_session_stop_analysis(ORR_STATUS_LINE(self)->session);
}

static void activate_again(GtkWidget *self, const char *action, GVariant *parameter)
{
    orr_session_restart_analysis(ORR_STATUS_LINE(self)->session);
}

void orr_status_line_set_remark(OrrStatusLine *self, const char *remark)
{
    g_free(self->remark);
    self->remark = g_strdup(remark);
    show(self);
}

static void orr_status_line_dispose(GObject *object)
{
    OrrStatusLine *self = ORR_STATUS_LINE(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_object(&self->session);
    g_clear_pointer(&self->remark, g_free);
    G_OBJECT_CLASS(orr_status_line_parent_class)->dispose(object);
}

static void orr_status_line_class_init(OrrStatusLineClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_status_line_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/properties/status-line.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrStatusLine, spinner);
    gtk_widget_class_bind_template_child(widget_class, OrrStatusLine, label);
    gtk_widget_class_bind_template_child(widget_class, OrrStatusLine, stop);
    gtk_widget_class_bind_template_child(widget_class, OrrStatusLine, again);
    gtk_widget_class_install_action(widget_class, "status.stop", NULL, activate_stop);
    gtk_widget_class_install_action(widget_class, "status.again", NULL, activate_again);
}

static void orr_status_line_init(OrrStatusLine *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_status_line_new(OrrSession *session)
{
    OrrStatusLine *self = g_object_new(ORR_TYPE_STATUS_LINE, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "analysed", G_CALLBACK(on_analysed), self, G_CONNECT_SWAPPED);
    on_analysed(self);
    return GTK_WIDGET(self);
}
