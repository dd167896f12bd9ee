#include "ui/editor/panes/rows.h"

#include "core/logic/sum.h"
#include "ui/canvas/clicks.h"

#include <glib/gi18n.h>

enum {
    PAGE_ROWS = 200
};

enum {
    PROP_HEADING = 1,
    PROP_ADD_ACTION,
    PROP_ADD_LABEL,
    PROP_LIST_CLASS,
};

typedef struct {
    OrrId id;
    GtkWidget *row;
    GtkLabel *title;
    GtkLabel *detail;
    GtkSpinButton *spin; /* made when first needed */
} Line;

struct _OrrRows {
    GtkBox parent_instance;
    GtkWidget *header;
    GtkLabel *heading;
    GtkWidget *add_button;
    GtkScrolledWindow *scroller;
    GtkListBox *list;
    GtkListBoxRow *previous; /* this and the next stand before and after the lines */
    GtkListBoxRow *next;
    GArray *lines;
    guint subject;
    guint first; /* how many rows come before the page */
    guint n_counted;
    guint max_shown;
    GtkListBoxRow *pointed; /* only to compare */
};

G_DEFINE_FINAL_TYPE(OrrRows, orr_rows, GTK_TYPE_BOX)

static guint chosen_signal, pointed_signal, spun_signal, turned_signal;

static gboolean is_line(OrrRows *self, GtkListBoxRow *row)
{
    return row && row != self->previous && row != self->next;
}

/* The title is copied, since a handler may well fill the list afresh. */
static void emit(OrrRows *self, guint signal, GtkListBoxRow *row, OrrRowUse use)
{
    const Line *line = &g_array_index(self->lines, Line, gtk_list_box_row_get_index(row) - 1);
    g_autofree char *title = g_strdup(gtk_label_get_text(line->title));
    gint64 number = line->spin ? (gint64)gtk_spin_button_get_value(line->spin) : 0;

    g_signal_emit(self, signal, 0,
                  &(OrrRow){line->id, title, .number = number, .widget = line->row}, use);
}

static void point_at(OrrRows *self, GtkListBoxRow *row)
{
    if (!is_line(self, row))
        row = NULL;
    if (row == self->pointed)
        return;
    self->pointed = row;
    if (row)
        emit(self, pointed_signal, row, ORR_ROW_ACTIVATE);
    else
        g_signal_emit(self, pointed_signal, 0, NULL);
}

static void on_motion(OrrRows *self, double x, double y)
{
    point_at(self, gtk_list_box_get_row_at_y(self->list, y));
}

static void on_leave(OrrRows *self)
{
    point_at(self, NULL);
}

static void on_row_focus(OrrRows *self, GParamSpec *property, GtkWidget *row)
{
    if (gtk_widget_has_focus(row))
        point_at(self, GTK_LIST_BOX_ROW(row));
}

static void turn_to(OrrRows *self, guint first)
{
    point_at(self, NULL);
    self->first = first;
    g_signal_emit(self, turned_signal, 0);
}

static void on_activated(OrrRows *self, GtkListBoxRow *row)
{
    if (is_line(self, row)) {
        emit(self, chosen_signal, row, ORR_ROW_ACTIVATE);
        return;
    }
    turn_to(self, row == self->next ? self->first + PAGE_ROWS : self->first - PAGE_ROWS);
    if (self->lines->len > 0)
        gtk_widget_grab_focus(g_array_index(self->lines, Line, 0).row);
}

static void on_menu_press(OrrRows *self, double x, double y)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_y(self->list, y);

    if (is_line(self, row))
        emit(self, chosen_signal, row, ORR_ROW_MENU);
}

static gboolean on_key(OrrRows *self, guint key, guint code, GdkModifierType held)
{
    GtkListBoxRow *row = GTK_LIST_BOX_ROW(gtk_widget_get_focus_child(GTK_WIDGET(self->list)));

    if (!is_line(self, row))
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_F2)
        emit(self, chosen_signal, row, ORR_ROW_RENAME);
    else if (key == GDK_KEY_Delete)
        emit(self, chosen_signal, row, ORR_ROW_DELETE);
    else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (held & GDK_SHIFT_MASK)))
        emit(self, chosen_signal, row, ORR_ROW_MENU);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static GtkLabel *append_label(GtkWidget *box, double xalign)
{
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "xalign", xalign, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);

    gtk_box_append(GTK_BOX(box), GTK_WIDGET(label));
    return label;
}

static void append_line(OrrRows *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    Line line = {.row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL)};

    line.title = append_label(box, 0);
    line.detail = append_label(box, 1);
    gtk_widget_add_css_class(GTK_WIDGET(line.detail), "detail");
    g_signal_connect_swapped(line.row, "notify::has-focus", G_CALLBACK(on_row_focus), self);
    g_array_append_val(self->lines, line);
    gtk_list_box_insert(self->list, line.row, self->lines->len);
}

static void set_class(gpointer widget, const char *name, gboolean on)
{
    (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

static void set_label(GtkLabel *label, const char *text, gboolean code)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
    set_class(label, "monospace", code);
}

static void on_spun(OrrRows *self, GtkWidget *spin)
{
    GtkWidget *row = gtk_widget_get_ancestor(spin, GTK_TYPE_LIST_BOX_ROW);

    if (row && gtk_widget_get_mapped(row))
        emit(self, spun_signal, GTK_LIST_BOX_ROW(row), ORR_ROW_ACTIVATE);
}

/* The wheel scrolls the pane, and must not change a number that passes under the pointer. */
static void ignore_wheel(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}

static void show_spin(OrrRows *self, Line *line, const OrrRow *row)
{
    if (row->spins && !line->spin) {
        GtkWidget *spin = gtk_spin_button_new_with_range(-ORR_MAX_NUMBER, ORR_MAX_NUMBER, 1);

        line->spin = GTK_SPIN_BUTTON(spin);
        ignore_wheel(spin);
        gtk_box_append(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(line->title))), spin);
        g_signal_connect_swapped(spin, "value-changed", G_CALLBACK(on_spun), self);
    }
    gtk_widget_set_visible(GTK_WIDGET(line->detail), !row->spins);
    if (!line->spin)
        return;
    gtk_widget_set_visible(GTK_WIDGET(line->spin), row->spins);
    gtk_accessible_update_property(GTK_ACCESSIBLE(line->spin), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   row->title, -1);
    g_signal_handlers_block_by_func(line->spin, on_spun, self);
    if ((gint64)gtk_spin_button_get_value(line->spin) != row->number)
        gtk_spin_button_set_value(line->spin, (double)row->number);
    g_signal_handlers_unblock_by_func(line->spin, on_spun, self);

    int n_chars = (int)MAX(strlen(gtk_editable_get_text(GTK_EDITABLE(line->spin))), 3);
    g_object_set(line->spin, "width-chars", MIN(n_chars, 7), "max-width-chars", n_chars, NULL);
}

void orr_rows_set_subject(OrrRows *self, guint subject)
{
    if (subject != self->subject)
        self->first = 0;
    self->subject = subject;
}

void orr_rows_begin(OrrRows *self)
{
    self->n_counted = 0;
}

gboolean orr_rows_skip(OrrRows *self)
{
    gboolean skipped = self->n_counted < self->first || self->n_counted >= self->first + PAGE_ROWS;

    self->n_counted += skipped;
    return skipped;
}

void orr_rows_add(OrrRows *self, const OrrRow *row)
{
    guint index = self->n_counted++ - self->first;
    Line *line;

    g_assert(index < PAGE_ROWS);
    if (index == self->lines->len)
        append_line(self);
    line = &g_array_index(self->lines, Line, index);
    line->id = row->id;
    set_label(line->title, row->title, row->title_is_code);
    set_label(line->detail, row->detail, row->detail_is_code);
    show_spin(self, line, row);
    set_class(line->row, "current", row->current);
    gtk_accessible_update_property(GTK_ACCESSIBLE(line->row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   row->spoken ? row->spoken : row->title, -1);
}

static void limit_height(OrrRows *self)
{
    gboolean scrolls = self->max_shown > 0 && self->lines->len > self->max_shown;
    int row_height = 0;

    if (scrolls)
        gtk_widget_measure(g_array_index(self->lines, Line, 0).row, GTK_ORIENTATION_VERTICAL, -1,
                           &row_height, NULL, NULL, NULL);
    /* Half a row shows that there is more. */
    gtk_widget_set_size_request(GTK_WIDGET(self->scroller), -1,
                                scrolls ? (int)(row_height * (self->max_shown - 0.5)) : -1);
    gtk_scrolled_window_set_policy(self->scroller, GTK_POLICY_NEVER,
                                   scrolls ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER);
}

void orr_rows_set_max_shown(OrrRows *self, guint n_rows)
{
    self->max_shown = n_rows;
}

/* Shows a row that leads to the page from first on, if there is such a page. */
static void offer_page(OrrRows *self, GtkListBoxRow *row, guint first)
{
    gboolean offered = first < self->n_counted;

    if (offered) {
        /* Translators: leads to another page of a long list. */
        g_autofree char *text =
            g_strdup_printf(_("Show %u to %u of %u"), first + 1,
                            MIN(first + PAGE_ROWS, self->n_counted), self->n_counted);

        set_label(GTK_LABEL(gtk_list_box_row_get_child(row)), text, FALSE);
        gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                       -1);
    }
    gtk_widget_set_visible(GTK_WIDGET(row), offered);
}

guint orr_rows_end(OrrRows *self)
{
    guint n_lines = MIN(self->n_counted - MIN(self->n_counted, self->first), PAGE_ROWS);

    if (n_lines == 0 && self->n_counted > 0) {
        turn_to(self, (self->n_counted - 1) / PAGE_ROWS * PAGE_ROWS);
        return self->n_counted;
    }
    while (self->lines->len > n_lines) {
        GtkWidget *row = g_array_index(self->lines, Line, self->lines->len - 1).row;

        if (GTK_LIST_BOX_ROW(row) == self->pointed)
            point_at(self, NULL);
        if (gtk_widget_is_focus(row) || gtk_widget_get_focus_child(row))
            gtk_widget_activate_action(row, "draw.focus", NULL);
        gtk_list_box_remove(self->list, row);
        g_array_set_size(self->lines, self->lines->len - 1);
    }
    offer_page(self, self->previous, self->first > 0 ? self->first - PAGE_ROWS : G_MAXUINT);
    offer_page(self, self->next, self->first + PAGE_ROWS);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), self->n_counted > 0);
    limit_height(self);
    return self->n_counted;
}

GtkWidget *orr_rows_find(OrrRows *self, OrrId id)
{
    for (guint i = 0; i < self->lines->len; i++)
        if (g_array_index(self->lines, Line, i).id == id)
            return g_array_index(self->lines, Line, i).row;
    return NULL;
}

static void orr_rows_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OrrRows *self = ORR_ROWS(object);
    const char *text = g_value_get_string(value);

    if (id == PROP_HEADING) {
        gtk_label_set_text(self->heading, text);
        gtk_widget_set_visible(self->header, TRUE);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       text, -1);
    } else if (id == PROP_ADD_ACTION) {
        gtk_actionable_set_action_name(GTK_ACTIONABLE(self->add_button), text);
        gtk_widget_set_visible(self->add_button, TRUE);
    } else if (id == PROP_ADD_LABEL) {
        gtk_widget_set_tooltip_text(self->add_button, text);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->add_button),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    } else {
        gtk_widget_add_css_class(GTK_WIDGET(self->list), text);
    }
}

static void orr_rows_finalize(GObject *object)
{
    g_array_unref(ORR_ROWS(object)->lines);
    G_OBJECT_CLASS(orr_rows_parent_class)->finalize(object);
}

static void orr_rows_class_init(OrrRowsClass *class)
{
    static const char *const properties[] = {"heading", "add-action", "add-label", "list-class"};
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    object_class->set_property = orr_rows_set_property;
    object_class->finalize = orr_rows_finalize;
    for (guint i = 0; i < G_N_ELEMENTS(properties); i++)
        g_object_class_install_property(
            object_class, PROP_HEADING + i,
            g_param_spec_string(properties[i], NULL, NULL, NULL,
                                G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    chosen_signal = g_signal_new("chosen", ORR_TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_UINT);
    pointed_signal = g_signal_new("pointed", ORR_TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
    spun_signal = g_signal_new("spun", ORR_TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_POINTER);
    turned_signal = g_signal_new("turned", ORR_TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/editor/panes/rows.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrRows, header);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, add_button);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, scroller);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, list);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, previous);
    gtk_widget_class_bind_template_child(widget_class, OrrRows, next);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void orr_rows_init(OrrRows *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    gtk_widget_init_template(GTK_WIDGET(self));
    orr_widget_add_menu_gestures(GTK_WIDGET(self->list), (OrrMenuWanted)on_menu_press, self);
}
