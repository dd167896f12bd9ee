#include "ui/editor/panes/finder.h"

#include "core/diagram/walk.h"
#include "core/diagram/words.h"
#include "ui/editor/panes/rows.h"

/* From further out than this, what is found could not be read. */
#define READABLE_ZOOM 0.7

struct _OrrFinder {
    GtkPopover parent_instance;
    const OrrEditor *editor;
    GtkEditable *entry;
    OrrRows *rows;
    GtkWidget *nothing;
    OrrId best;
};

G_DEFINE_FINAL_TYPE(OrrFinder, orr_finder, GTK_TYPE_POPOVER)

static void add_match(OrrFinder *self, OrrId id)
{
    OrrHit hit = orr_diagram_find(orr_board_get_diagram(self->editor->board), id);
    g_autofree char *spoken =
        orr_describe_element(orr_session_get_document(self->editor->session), id);
    const char *title = hit.state  ? hit.state->name
                        : hit.arc  ? hit.arc->text
                        : hit.note ? hit.note->text
                                   : hit.frame->name;
    const char *place = hit.frame && hit.part != ORR_PART_TITLE ? hit.frame->name : "";

    orr_rows_add(self->rows, &(OrrRow){id, title, place, spoken, .title_is_code = hit.arc != NULL,
                                       .current = id == self->best});
}

static void list_matches(OrrFinder *self)
{
    const char *text = gtk_editable_get_text(self->entry);
    g_autoptr(GArray) ids = orr_diagram_search(orr_board_get_diagram(self->editor->board), text);

    self->best = ids->len > 0 ? g_array_index(ids, OrrId, 0) : ORR_NO_ID;
    orr_rows_set_subject(self->rows, g_str_hash(text));
    orr_rows_begin(self->rows);
    for (guint i = 0; i < ids->len; i++)
        if (!orr_rows_skip(self->rows))
            add_match(self, g_array_index(ids, OrrId, i));
    gtk_widget_set_visible(self->nothing, orr_rows_end(self->rows) == 0 && *text);
}

static void on_typed(OrrFinder *self)
{
    list_matches(self);
    if (self->best != ORR_NO_ID)
        orr_editor_show(self->editor, self->best);
}

static void on_map(OrrFinder *self)
{
    list_matches(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

static void on_stop(OrrFinder *self)
{
    gtk_popover_popdown(GTK_POPOVER(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->editor->board));
}

static void go_to(OrrFinder *self, OrrId id)
{
    OrrCanvas *canvas = ORR_CANVAS(self->editor->board);
    OrrHit hit = orr_diagram_find(orr_board_get_diagram(self->editor->board), id);

    if (hit.part == ORR_PART_NONE)
        return;
    on_stop(self);
    if (orr_canvas_get_zoom(canvas) < READABLE_ZOOM)
        orr_canvas_zoom_at(canvas, 1, orr_canvas_to_widget(canvas, orr_rect_centre(hit.bounds)));
    orr_editor_show(self->editor, id);
}

static void on_enter(OrrFinder *self)
{
    go_to(self, self->best);
}

static void on_chosen(OrrFinder *self, const OrrRow *row)
{
    go_to(self, row->id);
}

static void on_pointed(OrrFinder *self, const OrrRow *row)
{
    if (row && gtk_widget_has_focus(row->widget))
        orr_editor_show(self->editor, row->id);
}

void orr_finder_attach(OrrFinder *self, const OrrEditor *editor)
{
    self->editor = editor;
}

static void orr_finder_class_init(OrrFinderClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ORR_TYPE_ROWS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/editor/panes/finder.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrFinder, entry);
    gtk_widget_class_bind_template_child(widget_class, OrrFinder, rows);
    gtk_widget_class_bind_template_child(widget_class, OrrFinder, nothing);
    gtk_widget_class_bind_template_callback(widget_class, list_matches);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_enter);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_pointed);
}

static void orr_finder_init(OrrFinder *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
