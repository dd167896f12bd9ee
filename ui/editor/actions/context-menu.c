#include "ui/editor/actions/context-menu.h"

#include <glib/gi18n.h>

static const char *choose_menu(const OrrEditor *editor)
{
    OrrHit hit = orr_editor_get_chosen(editor);

    if (hit.part == ORR_PART_NONE)
        return orr_session_get_selection(editor->session)->len > 0 ? "several" : "paper";
    return hit.state ? "state" : hit.arc ? "arc" : hit.note ? "note" : "automaton";
}

static void append_at(GMenu *menu, const char *label, const char *action, OrrPoint point)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

    g_menu_item_set_action_and_target(item, action, "(dd)", point.x, point.y);
    g_menu_append_item(menu, item);
}

static void prepend_additions(GMenu *menu, const OrrEditor *editor, OrrPoint point)
{
    g_autoptr(GMenu) section = g_menu_new();
    OrrPart part = orr_board_hit(editor->board, point).part;

    if (part != ORR_PART_NONE && part != ORR_PART_FRAME)
        return;
    append_at(section, part == ORR_PART_FRAME ? _("Add _State Here") : _("Add _Automaton Here"),
              "draw.add-state-at", point);
    append_at(section, _("Add _Note Here"), "draw.add-note-at", point);
    append_at(section, _("_Paste Here"), "draw.paste-at", point);
    g_menu_prepend_section(menu, NULL, G_MENU_MODEL(section));
}

static void remove_popover(gpointer popover)
{
    gtk_widget_unparent(popover);
    g_object_unref(popover);
}

/* The chosen action is activated after the menu has closed, and needs its parent until then. */
static void on_closed(GtkWidget *popover)
{
    g_idle_add_once(remove_popover, g_object_ref(popover));
}

void orr_context_menu_show(const OrrEditor *editor, GtkWidget *parent, OrrRect box,
                           const OrrPoint *point)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/orrery/Orrery/ui/editor/actions/context-menu.ui");
    GMenu *menu = G_MENU(gtk_builder_get_object(builder, choose_menu(editor)));
    GtkWidget *popover;

    if (point)
        prepend_additions(menu, editor, *point);
    if (orr_session_get_selection(editor->session)->len > 0)
        g_menu_append_section(menu, NULL,
                              G_MENU_MODEL(gtk_builder_get_object(builder, "clipboard")));
    popover = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
    gtk_widget_set_parent(popover, parent);
    gtk_widget_set_halign(popover, GTK_ALIGN_START);
    gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
    gtk_popover_set_pointing_to(GTK_POPOVER(popover),
                                &(GdkRectangle){box.x, box.y, box.width + 1, box.height + 1});
    g_signal_connect(popover, "closed", G_CALLBACK(on_closed), NULL);
    g_signal_connect_object(parent, "unrealize", G_CALLBACK(gtk_widget_unparent), popover,
                            G_CONNECT_SWAPPED);
    gtk_popover_popup(GTK_POPOVER(popover));
}
