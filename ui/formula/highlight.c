#include "ui/formula/highlight.h"

#include "core/logic/names.h"

#include <adwaita.h>

/* Beyond so many bytes, a text is left plain. */
#define MAX_COLORED 4000

typedef enum {
    STYLE_KEYWORD,
    STYLE_SIGNAL,
    STYLE_PLACE,
    STYLE_NUMBER,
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
    [STYLE_NUMBER] = {"number", "#9c4a00", "#ffbe6f"},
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
    if (token.kind == ORR_TOKEN_TERM || token.kind == ORR_TOKEN_NUMBER)
        return STYLE_NUMBER;
    if (orr_token_is_name(token))
        return token.kind == ORR_TOKEN_SIGNAL ? STYLE_SIGNAL : STYLE_PLACE;
    if (token.kind == ORR_TOKEN_ELSE ||
        (token.kind >= ORR_TOKEN_AX && token.kind <= ORR_TOKEN_RUNNING))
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

/* The lexer alone does not tell a signal from a variable, nor a number from an automaton. */
static Style get_name_style(const OrrName *name)
{
    gboolean number = name->role == ORR_ROLE_CONSTANT || name->role == ORR_ROLE_NUMBER ||
                      name->role == ORR_ROLE_INDEX;

    return number ? STYLE_NUMBER : get_style(name->token);
}

static void color_part(const OrrEntryField *self, const char *text, OrrSpan part, OrrSyntax syntax)
{
    g_autofree char *in_place = g_strndup(text, MIN(part.end, MAX_COLORED));
    const OrrAutomaton *home =
        orr_document_find(orr_scope_get_drawn(self->scope), self->home).automaton;
    OrrLexer lexer;

    memset(in_place, ' ', MIN(part.start, MAX_COLORED));
    g_autoptr(GArray) names = orr_names_new(self->scope, home, in_place, syntax);
    const OrrName *name = (const OrrName *)names->data;
    guint n_named = 0;

    orr_lexer_init(&lexer, in_place, syntax);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF &&
                         token.span.end < MAX_COLORED - 4;) {
        gboolean named = n_named < names->len && name[n_named].token.span.start == token.span.start;
        Style style = named ? get_name_style(&name[n_named++]) : get_style(token);

        if (style != STYLE_PLAIN)
            apply(self, style, token.span);
    }
}

void orr_entry_field_highlight(const OrrEntryField *self, const GPtrArray *problems)
{
    gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    g_autofree char *text = orr_entry_field_dup_text(self);
    GtkTextIter start, end;

    for (Style style = 0; style < STYLE_PLAIN; style++)
        set_up_tag(self->buffer, style, dark);
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_all_tags(self->buffer, &start, &end);

    for (guint done = 0, length = strlen(text); done < length;) {
        OrrSpan part;
        OrrSyntax syntax = orr_entry_kind_find_syntax(self->kind, text, done, &part);

        color_part(self, text, part, syntax);
        done = part.end + 1;
    }

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = g_ptr_array_index(problems, i);

        /* A problem may lie in the text of a named set instead. */
        if (g_strcmp0(problem->text, text) == 0 && (i == 0 || problem->span.end < MAX_COLORED))
            apply(self, problem->severity == ORR_SEVERITY_ERROR ? STYLE_ERROR : STYLE_WARNING,
                  problem->span);
    }
}
