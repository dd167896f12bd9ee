#include "ui/formula/field.h"

const OrrScope *orr_entry_field_get_scope(OrrEntryField *self)
{
    const OrrHistory *history = orr_session_get_history(self->session);

    if (!self->scope && orr_history_is_open(history))
        self->scope = orr_scope_new(orr_history_get_committed(history));
    else if (!self->scope)
        self->scope = orr_scope_ref(orr_session_get_scope(self->session));
    return self->scope;
}

char *orr_entry_field_dup_text(const OrrEntryField *self)
{
    GtkTextIter start, end;

    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    return gtk_text_iter_get_text(&start, &end);
}

guint orr_entry_field_get_cursor(const OrrEntryField *self)
{
    g_autofree char *text = orr_entry_field_dup_text(self);
    int n_chars;

    g_object_get(self->buffer, "cursor-position", &n_chars, NULL);
    return g_utf8_offset_to_pointer(text, n_chars) - text;
}

void orr_entry_field_get_bounds(const OrrEntryField *self, OrrSpan span, GtkTextIter *start,
                                GtkTextIter *end)
{
    g_autofree char *text = orr_entry_field_dup_text(self);

    gtk_text_buffer_get_iter_at_offset(self->buffer, start, (int)g_utf8_strlen(text, span.start));
    gtk_text_buffer_get_iter_at_offset(self->buffer, end, (int)g_utf8_strlen(text, span.end));
}

void orr_entry_field_replace(const OrrEntryField *self, OrrSpan span, const char *text)
{
    GtkTextIter start, end;

    orr_entry_field_get_bounds(self, span, &start, &end);
    gtk_text_buffer_begin_user_action(self->buffer);
    gtk_text_buffer_delete(self->buffer, &start, &end);
    gtk_text_buffer_insert(self->buffer, &start, text, -1);
    gtk_text_buffer_place_cursor(self->buffer, &start);
    gtk_text_buffer_end_user_action(self->buffer);
}
