#include "ui/formula/highlight.h"

#include <adwaita.h>

/* Beyond so many bytes, a text is left plain. */
#define MAX_COLORED 4000

typedef enum {
    STYLE_KEYWORD,
    STYLE_SIGNAL,
    STYLE_PLACE,
    STYLE_ERROR,
    STYLE_WARNING,
    STYLE_PLAIN,
} Style;

static const struct {
    const char *tag;
    const char *light;
    const char *dark;
} styles[] = {
    [STYLE_KEYWORD] = {"keyword", "#813d9c", "#dc8add"},
    [STYLE_SIGNAL] = {"signal", "#1a5fb4", "#99c1f1"},
    [STYLE_PLACE] = {"place", "#176b47", "#8ff0a4"},
    [STYLE_ERROR] = {"error", "#e01b24", "#ff7b63"},
    [STYLE_WARNING] = {"warning", "#c88800", "#f8e45c"},
};

static void set_up_tag(GtkTextBuffer *buffer, Style style, gboolean dark)
{
    GtkTextTagTable *table = gtk_text_buffer_get_tag_table(buffer);
    GtkTextTag *tag = gtk_text_tag_table_lookup(table, styles[style].tag);
    GdkRGBA color;

    if (!tag)
        tag = gtk_text_buffer_create_tag(buffer, styles[style].tag, NULL);
    gdk_rgba_parse(&color, dark ? styles[style].dark : styles[style].light);
    if (style == STYLE_ERROR || style == STYLE_WARNING)
        g_object_set(tag, "underline-rgba", &color, "underline",
                     style == STYLE_ERROR ? PANGO_UNDERLINE_ERROR : PANGO_UNDERLINE_SINGLE, NULL);
    else
        g_object_set(tag, "foreground-rgba", &color, "weight",
                     style == STYLE_KEYWORD ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, NULL);
}

static Style get_style(OrrToken token)
{
    if (orr_token_is_name(token))
        return token.kind == ORR_TOKEN_SIGNAL ? STYLE_SIGNAL : STYLE_PLACE;
    if (token.kind == ORR_TOKEN_ELSE || (token.kind >= ORR_TOKEN_AX && token.kind <= ORR_TOKEN_BEG))
        return STYLE_KEYWORD;
    return STYLE_PLAIN;
}

static void apply(const OrrEntryField *self, Style style, OrrSpan span)
{
    GtkTextIter start, end;

    orr_entry_field_get_bounds(self, span, &start, &end);
    /* A fault between two characters, or at the end, is shown on the one beside it. */
    if (gtk_text_iter_equal(&start, &end) && !gtk_text_iter_backward_char(&start))
        gtk_text_iter_forward_char(&end);
    gtk_text_buffer_apply_tag_by_name(self->buffer, styles[style].tag, &start, &end);
}

void orr_entry_field_highlight(const OrrEntryField *self, const GPtrArray *problems)
{
    gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    g_autofree char *text = orr_entry_field_dup_text(self);
    GtkTextIter start, end;
    OrrLexer lexer;

    for (Style style = 0; style < STYLE_PLAIN; style++)
        set_up_tag(self->buffer, style, dark);
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_all_tags(self->buffer, &start, &end);

    orr_lexer_init(&lexer, text, orr_entry_field_get_syntax(self));
    for (OrrToken token = orr_lexer_next(&lexer);
         token.kind != ORR_TOKEN_EOF && token.span.end < MAX_COLORED;
         token = orr_lexer_next(&lexer))
        if (get_style(token) != STYLE_PLAIN)
            apply(self, get_style(token), token.span);

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = g_ptr_array_index(problems, i);

        /* A problem may lie in the text of a named set instead. */
        if (g_strcmp0(problem->text, text) == 0 && (i == 0 || problem->span.end < MAX_COLORED))
            apply(self, problem->severity == ORR_SEVERITY_ERROR ? STYLE_ERROR : STYLE_WARNING,
                  problem->span);
    }
}
