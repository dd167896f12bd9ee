#include "ui/formula/pattern-menu.h"

#include "core/explain/patterns.h"

#define MAX_HEIGHT 440
#define SLOT_START "slot-start"
#define SLOT_END "slot-end"

static GtkWidget *line_new(const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", 48, NULL);

    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *button_new(const OrrPattern *pattern, guint index)
{
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", lines, "has-frame", FALSE,
                                     "tooltip-text", pattern->meaning, NULL);
    g_autofree char *formula = orr_lexer_dup_with_symbols(
        pattern->formula, pattern->linear ? ORR_SYNTAX_LTL : ORR_SYNTAX_FORMULA);

    gtk_box_append(GTK_BOX(lines), line_new(pattern->title, "pattern"));
    gtk_box_append(GTK_BOX(lines), line_new(formula, "grouping"));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "entry.pattern");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   pattern->title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   pattern->meaning, -1);
    return button;
}

GtkWidget *orr_pattern_menu_new(OrrEntryField *field)
{
    g_autoptr(GPtrArray) patterns = orr_patterns_new(orr_entry_field_get_scope(field));
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "max-content-height", MAX_HEIGHT, "propagate-natural-height", TRUE,
                     "propagate-natural-width", TRUE, NULL);

    for (guint i = 0; i < patterns->len; i++)
        gtk_box_append(GTK_BOX(list), button_new(g_ptr_array_index(patterns, i), i));
    return g_object_new(GTK_TYPE_POPOVER, "child", scroller, "has-arrow", FALSE, NULL);
}

gboolean orr_entry_field_select_next_slot(OrrEntryField *self)
{
    GtkTextIter start, end;

    if (!gtk_text_buffer_get_mark(self->buffer, SLOT_START))
        return FALSE;
    gtk_text_buffer_get_iter_at_mark(self->buffer, &start,
                                     gtk_text_buffer_get_mark(self->buffer, SLOT_START));
    gtk_text_buffer_get_iter_at_mark(self->buffer, &end,
                                     gtk_text_buffer_get_mark(self->buffer, SLOT_END));
    gtk_text_buffer_delete_mark_by_name(self->buffer, SLOT_START);
    gtk_text_buffer_delete_mark_by_name(self->buffer, SLOT_END);
    if (gtk_text_iter_equal(&start, &end))
        return FALSE;
    gtk_text_buffer_select_range(self->buffer, &end, &start);
    return TRUE;
}

void orr_entry_field_use_pattern(OrrEntryField *self, guint index)
{
    g_autoptr(GPtrArray) patterns = orr_patterns_new(orr_entry_field_get_scope(self));
    g_autofree char *old = orr_entry_field_dup_text(self);
    const OrrPattern *pattern = g_ptr_array_index(patterns, index);
    GtkTextIter start, end;

    orr_entry_field_replace(self, (OrrSpan){0, strlen(old)}, pattern->formula);
    if (pattern->n_slots > 1) {
        orr_entry_field_get_bounds(self, pattern->slots[1], &start, &end);
        gtk_text_buffer_create_mark(self->buffer, SLOT_START, &start, TRUE);
        gtk_text_buffer_create_mark(self->buffer, SLOT_END, &end, TRUE);
    }
    if (pattern->n_slots > 0) {
        orr_entry_field_get_bounds(self, pattern->slots[0], &start, &end);
        gtk_text_buffer_select_range(self->buffer, &end, &start);
    }
}
