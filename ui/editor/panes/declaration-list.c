#include "ui/editor/panes/declaration-list.h"

#include "core/edit/declarations.h"
#include "core/edit/declare.h"
#include "ui/editor/panes/declaration-form.h"
#include "ui/editor/panes/rows.h"

#include <glib/gi18n.h>

enum {
    MAX_SHOWN = 10,
    HEADER_HEIGHT = 28,
};

struct _OrrDeclarationList {
    GtkBox parent_instance;
    const OrrEditor *editor;
    OrrRows *rows;
    OrrDeclarationForm *form;
    GtkPopover *menu;
};

G_DEFINE_FINAL_TYPE(OrrDeclarationList, orr_declaration_list, GTK_TYPE_BOX)

static char *dup_spoken(const OrrDeclaration *declaration)
{
    const char *title = declaration->title, *detail = declaration->detail;

    switch (declaration->kind) {
    case ORR_ELEMENT_CONSTANT:
        return g_strdup_printf(_("Constant %1$s, %2$s"), title, detail);
    case ORR_ELEMENT_VARIABLE:
        return g_strdup_printf(_("Variable %1$s, %2$s"), title, detail);
    case ORR_ELEMENT_DEFINITION:
        return g_strdup_printf(_("Definition %1$s, %2$s"), title, detail);
    default:
        return g_strdup_printf(_("Group %1$s, %2$s"), title, detail);
    }
}

void orr_declaration_list_update(OrrDeclarationList *self)
{
    g_autoptr(GPtrArray) declarations =
        orr_declarations_new(orr_session_get_document(self->editor->session));

    orr_rows_begin(self->rows);
    for (guint i = 0; i < declarations->len; i++) {
        if (orr_rows_skip(self->rows))
            continue;

        const OrrDeclaration *declaration = declarations->pdata[i];
        g_autofree char *spoken = dup_spoken(declaration);
        OrrRow row = {declaration->id, declaration->title, declaration->detail, spoken, TRUE, TRUE};

        row.spins = declaration->kind == ORR_ELEMENT_CONSTANT &&
                    orr_number_parse(declaration->detail, &row.number);
        orr_rows_add(self->rows, &row);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->rows), orr_rows_end(self->rows) > 0);
}

/* A row that is new has no place yet. */
static void point(OrrDeclarationList *self, gpointer popover, OrrId id)
{
    GtkWidget *row = orr_rows_find(self->rows, id);
    graphene_rect_t box;

    if (!row || gtk_widget_get_height(row) == 0 ||
        !gtk_widget_compute_bounds(row, GTK_WIDGET(self), &box))
        box = GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(GTK_WIDGET(self)), HEADER_HEIGHT);
    gtk_popover_set_pointing_to(
        popover, &(GdkRectangle){box.origin.x, box.origin.y, box.size.width, box.size.height});
}

static void on_chosen(OrrDeclarationList *self, const OrrRow *row, OrrRowUse use)
{
    if (use == ORR_ROW_DELETE) {
        orr_declaration_form_delete(self->form, row->id);
        return;
    }
    point(self, self->form, row->id);
    orr_declaration_form_open(self->form, row->id, ORR_FORM_NAME_ONLY);
}

static void on_spun(OrrDeclarationList *self, const OrrRow *row)
{
    g_autofree char *value = g_strdup_printf("%" G_GINT64_FORMAT, row->number);
    g_autoptr(GError) error = NULL;

    orr_edit_set_value(orr_editor_begin(self->editor, orr_text_kind_get_step(ORR_TEXT_VALUE)),
                       row->id, value, &error);
    orr_editor_end(self->editor, error);
}

static void declare(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrDeclarationList *self = data;
    const char *what = g_variant_get_string(parameter, NULL);
    const OrrFrame *frame =
        g_str_equal(what, "own-variable") ? orr_editor_get_last(self->editor).frame : NULL;
    OrrId home = frame ? frame->id : ORR_NO_ID;
    OrrElementKind kind = g_str_equal(what, "constant")     ? ORR_ELEMENT_CONSTANT
                          : g_str_equal(what, "definition") ? ORR_ELEMENT_DEFINITION
                                                            : ORR_ELEMENT_VARIABLE;
    g_autoptr(GError) error = NULL;
    OrrId id =
        orr_edit_declare(orr_editor_begin(self->editor, _("Declare")), kind, home, NULL, &error);

    if (id == ORR_NO_ID) {
        orr_editor_end(self->editor, error);
        return;
    }
    point(self, self->form, id);
    orr_declaration_form_open(self->form, id, ORR_FORM_ALL);
}

static void edit_declaration(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrDeclarationList *self = data;
    OrrId id = g_variant_get_uint32(parameter);

    point(self, self->form, id);
    orr_declaration_form_open(self->form, id, ORR_FORM_AFTER_NAME);
}

static void add_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrDeclarationList *self = ORR_DECLARATION_LIST(widget);

    point(self, self->menu, ORR_NO_ID);
    gtk_popover_popup(self->menu);
}

void orr_declaration_list_attach(OrrDeclarationList *self, const OrrEditor *editor,
                                 GActionMap *actions)
{
    static const GActionEntry entries[] = {
        {"declare", declare, "s"},
        {"edit-declaration", edit_declaration, "u"},
    };

    self->editor = editor;
    orr_declaration_form_attach(self->form, editor);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
}

/* A spin button that loses the focus may still emit. */
static void orr_declaration_list_dispose(GObject *object)
{
    OrrDeclarationList *self = ORR_DECLARATION_LIST(object);

    if (self->editor)
        g_signal_handlers_disconnect_by_data(self->rows, self);
    self->editor = NULL;
    G_OBJECT_CLASS(orr_declaration_list_parent_class)->dispose(object);
}

static void orr_declaration_list_class_init(OrrDeclarationListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_declaration_list_dispose;
    g_type_ensure(ORR_TYPE_DECLARATION_FORM);
    g_type_ensure(ORR_TYPE_ROWS);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/panes/declaration-list.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationList, rows);
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationList, form);
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationList, menu);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_spun);
    gtk_widget_class_bind_template_callback(widget_class, orr_declaration_list_update);
    gtk_widget_class_install_action(widget_class, "declarations.add", NULL, add_action);
}

static void orr_declaration_list_init(OrrDeclarationList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    orr_rows_set_max_shown(self->rows, MAX_SHOWN);
}
