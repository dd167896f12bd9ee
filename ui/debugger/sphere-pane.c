#include "ui/debugger/sphere-pane.h"

#include "core/base/text.h"
#include "core/explain/formula-text.h"
#include "core/timeline/sphere-table.h"
#include "ui/debugger/parts.h"
#include "ui/debugger/table-painter.h"

#include <glib/gi18n.h>

#define MAX_TABLE_SIZE 40
#define MAX_LISTED_SPHERES 200
#define MAX_NAMED_STATES 12

/* When presenting, a small table is enlarged to about this width. */
#define PRESENTED_WIDTH 300.0
#define MAX_PRESENTED_ZOOM 2.0

struct _OrrSpherePane {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkWidget *table_section;
    GtkLabel *heading;
    GtkDrawingArea *area;
    GtkWidget *partial;
    GtkListBox *list;
    OrrSphereTable *table;
    const OrrGraph *graph; /* of the table, which under ltl is not that of the evidence */
    double zoom;           /* of the table */
};

G_DEFINE_FINAL_TYPE(OrrSpherePane, orr_sphere_pane, GTK_TYPE_BOX)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    OrrSpherePane *self = data;

    cairo_scale(cr, self->zoom, self->zoom);
    if (self->table)
        orr_sphere_table_paint(self->table, self->graph, GTK_WIDGET(area), cr);
}

/* Beside the evidence, the table is not that of the claim on show. */
static void show_heading(OrrSpherePane *self, const OrrStudy *study, guint position)
{
    g_autoptr(GArray) stack = orr_timeline_dup_stack(study->timeline, position);
    const OrrStackEntry *search = orr_stack_get_search(stack);
    g_autofree char *label = search ? orr_stack_entry_dup_label(study->graph, search) : NULL;
    /* Translators: %s is a search, such as "AG at work_idle". */
    g_autofree char *heading = label ? g_strdup_printf(_("Sphere table: %s"), label) : NULL;

    gtk_label_set_text(self->heading, heading);
}

static void show_table(OrrSpherePane *self, const OrrPlayer *player)
{
    const OrrTimeline *timeline = player ? player->study->timeline : NULL;
    int width = 0;
    int height = 0;

    g_clear_pointer(&self->table, orr_sphere_table_free);
    if (timeline) {
        guint position = player->track == ORR_TRACK_STEPS
                             ? orr_player_get_position(player)
                             : orr_timeline_get_n_positions(timeline) - 1;
        const OrrStudy *study = orr_study_get_stepped(player->asked);

        self->table = orr_sphere_table_new(timeline, position, MAX_TABLE_SIZE);
        self->graph = study->graph;
        show_heading(self, study, position);
        orr_sphere_table_measure(self->table, study->graph, GTK_WIDGET(self->area), &width,
                                 &height);
    }
    self->zoom = orr_session_get_presenting(orr_debugger_get_session(self->debugger))
                     ? CLAMP(PRESENTED_WIDTH / MAX(width, 1), 1, MAX_PRESENTED_ZOOM)
                     : 1;
    gtk_drawing_area_set_content_width(self->area, (int)(width * self->zoom));
    gtk_drawing_area_set_content_height(self->area, (int)(height * self->zoom));
    gtk_widget_set_visible(self->table_section, self->table && self->table->n_rows > 0);
    gtk_widget_set_visible(self->partial, self->table && self->table->partial);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static char *dup_line(const OrrGraph *graph, guint sphere, double size, const GArray *states)
{
    g_autofree char *count = orr_text_dup_count(size);
    g_autofree char *names = orr_phrase_dup_states(graph, (const OrrStateId *)states->data,
                                                   states->len, size, MAX_NAMED_STATES);

    if (size > MAX_NAMED_STATES || states->len < size)
        return g_strdup_printf(
            ngettext("Sphere %u: %s state", "Sphere %u: %s states", orr_phrase_plural(size)),
            sphere, count);
    /* Translators: the last %s is a list of states. */
    return g_strdup_printf(_("Sphere %u: %s"), sphere, names);
}

/* Reuses the rows, so that the one that has the focus keeps it. */
static void set_line(OrrSpherePane *self, guint index, const char *text)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)index);

    if (!row) {
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                                     "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
        row = gtk_list_box_get_row_at_index(self->list, (int)index);
        gtk_list_box_row_set_activatable(row, FALSE);
    }
    gtk_label_set_label(GTK_LABEL(gtk_list_box_row_get_child(row)), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

static void show_list(OrrSpherePane *self, const OrrScene *scene)
{
    guint n_spheres = MIN(scene->sphere_sizes->len, MAX_LISTED_SPHERES);
    g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    GtkListBoxRow *spare;

    for (guint i = 0; i < n_spheres; i++)
        g_ptr_array_add(members, g_array_new(FALSE, FALSE, sizeof(OrrStateId)));
    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(scene->states, OrrSceneState, i);

        if (state->sphere != ORR_NO_SPHERE && (guint)state->sphere < n_spheres)
            g_array_append_vals(members->pdata[state->sphere], &state->state, 1);
    }
    for (guint i = 0; i < n_spheres; i++) {
        g_autofree char *line =
            dup_line(orr_debugger_get_graph(self->debugger), i,
                     g_array_index(scene->sphere_sizes, double, i), members->pdata[i]);

        set_line(self, i, line);
    }
    if (scene->sphere_sizes->len > n_spheres) {
        guint n_more = scene->sphere_sizes->len - n_spheres;
        g_autofree char *line =
            g_strdup_printf(ngettext("%u more sphere", "%u more spheres", n_more), n_more);

        set_line(self, n_spheres++, line);
    }
    while ((spare = gtk_list_box_get_row_at_index(self->list, (int)n_spheres)))
        gtk_list_box_remove(self->list, GTK_WIDGET(spare));
}

static void on_moved(OrrSpherePane *self)
{
    const OrrViewState *picture = orr_debugger_get_picture(self->debugger);
    const OrrPlayer *player =
        picture->standings->len > 0 ? orr_debugger_get_player(self->debugger) : NULL;
    gboolean evidence = player && player->track == ORR_TRACK_EVIDENCE && player->study->spheres;

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    show_table(self, player);
    show_list(self, evidence ? player->study->spheres : picture->scene);
}

static void on_loaded(OrrSpherePane *self)
{
    g_clear_pointer(&self->table, orr_sphere_table_free);
}

static void orr_sphere_pane_finalize(GObject *object)
{
    on_loaded(ORR_SPHERE_PANE(object));
    G_OBJECT_CLASS(orr_sphere_pane_parent_class)->finalize(object);
}

static void orr_sphere_pane_class_init(OrrSpherePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_sphere_pane_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "sphere-pane.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrSpherePane, table_section);
    gtk_widget_class_bind_template_child(widget_class, OrrSpherePane, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrSpherePane, area);
    gtk_widget_class_bind_template_child(widget_class, OrrSpherePane, partial);
    gtk_widget_class_bind_template_child(widget_class, OrrSpherePane, list);
}

static void orr_sphere_pane_init(OrrSpherePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
}

GtkWidget *orr_sphere_pane_new(OrrDebugger *debugger)
{
    OrrSpherePane *self = g_object_new(ORR_TYPE_SPHERE_PANE, NULL);

    self->debugger = debugger;
    self->zoom = 1;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    g_signal_connect(self, "map", G_CALLBACK(on_moved), NULL);
    return GTK_WIDGET(self);
}
