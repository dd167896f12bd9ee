#include "ui/help/markdown.h"

#include <md4c.h>

#define LIST_INDENT 18

typedef struct {
    const char *const *pages;
    gsize n_pages;
    const GRegex *sought;

    GtkBox *page;
    GString *markup; /* of the block being read */
    gboolean found;  /* whether that has the sought text */
    guint n_headings;
    gboolean in_link;
    gboolean in_picture;
    GArray *lists;  /* for each open list, the number of its next item, or 0 if it has bullets */
    char *mark;     /* the bullet or number that the next block takes */
    GtkGrid *table; /* while one is being read */
    int row;
    int column;
} Renderer;

static gboolean on_link(GtkLabel *label, const char *target)
{
    return !g_uri_peek_scheme(target) &&
           gtk_widget_activate_action(GTK_WIDGET(label), "manual.follow", "s", target);
}

/* Makes a label of the markup read so far, and starts afresh. */
static GtkWidget *take_label(Renderer *self, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", g_strchomp(self->markup->str), "use-markup", TRUE,
                     "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0,
                     "hexpand", TRUE, "selectable", g_strcmp0(style, "code") == 0, NULL);

    gtk_widget_add_css_class(label, style);
    g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
    g_string_truncate(self->markup, 0);
    return label;
}

static void add_block(Renderer *self, GtkWidget *block)
{
    if (self->lists->len > 0) {
        GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

        gtk_box_append(GTK_BOX(item), g_object_new(GTK_TYPE_LABEL, "label", self->mark, "yalign",
                                                   0.0, "width-chars", 2, NULL));
        gtk_box_append(GTK_BOX(item), block);
        gtk_widget_set_margin_start(item, LIST_INDENT * ((int)self->lists->len - 1));
        g_clear_pointer(&self->mark, g_free);
        block = item;
    }
    if (self->found)
        gtk_widget_set_name(block, ORR_MARKDOWN_FOUND);
    self->found = FALSE;
    gtk_box_append(self->page, block);
}

static void end_paragraph(Renderer *self)
{
    if (self->markup->len > 0)
        add_block(self, take_label(self, "paragraph"));
}

static void end_heading(Renderer *self, guint level)
{
    GtkWidget *label = take_label(self, level == 1   ? "title-1"
                                        : level == 2 ? "title-3"
                                                     : "heading");
    g_autofree char *anchor = g_strdup_printf("%u", ++self->n_headings);

    gtk_widget_set_name(label, anchor);
    add_block(self, label);
}

static void begin_item(Renderer *self)
{
    guint *number = &g_array_index(self->lists, guint, self->lists->len - 1);

    g_free(self->mark);
    self->mark = *number > 0 ? g_strdup_printf("%u.", (*number)++) : g_strdup("•");
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Renderer *self = data;

    /* An item of a tight list has text outside any paragraph. */
    end_paragraph(self);
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        guint first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;

        g_array_append_val(self->lists, first);
    } else if (type == MD_BLOCK_LI) {
        begin_item(self);
    } else if (type == MD_BLOCK_TABLE) {
        self->table = GTK_GRID(gtk_grid_new());
        self->row = 0;
    } else if (type == MD_BLOCK_TR) {
        self->column = 0;
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Renderer *self = data;

    switch (type) {
    case MD_BLOCK_H:
        end_heading(self, ((MD_BLOCK_H_DETAIL *)detail)->level);
        break;
    case MD_BLOCK_CODE:
        add_block(self, take_label(self, "code"));
        break;
    case MD_BLOCK_UL:
    case MD_BLOCK_OL:
        g_array_set_size(self->lists, self->lists->len - 1);
        break;
    case MD_BLOCK_TH:
    case MD_BLOCK_TD:
        gtk_grid_attach(self->table, take_label(self, type == MD_BLOCK_TH ? "heading" : "cell"),
                        self->column++, self->row, 1, 1);
        break;
    case MD_BLOCK_TR:
        self->row++;
        break;
    case MD_BLOCK_TABLE:
        add_block(self, GTK_WIDGET(g_steal_pointer(&self->table)));
        break;
    default:
        end_paragraph(self);
    }
    return 0;
}

static gboolean can_follow(const Renderer *self, const char *target)
{
    gsize length = strcspn(target, "#");

    for (gsize i = 0; i < self->n_pages; i++)
        if (strlen(self->pages[i]) == length && strncmp(self->pages[i], target, length) == 0)
            return TRUE;
    return length == 0 || g_uri_peek_scheme(target);
}

static void begin_link(Renderer *self, const MD_ATTRIBUTE *href)
{
    g_autofree char *target = g_strndup(href->text, href->size);
    g_autofree char *tag = g_markup_printf_escaped("<a href=\"%s\">", target);

    self->in_link = can_follow(self, target);
    if (self->in_link)
        g_string_append(self->markup, tag);
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Renderer *self = data;

    if (type == MD_SPAN_EM)
        g_string_append(self->markup, "<i>");
    else if (type == MD_SPAN_STRONG)
        g_string_append(self->markup, "<b>");
    else if (type == MD_SPAN_CODE)
        g_string_append(self->markup,
                        "<span face=\"monospace\" size=\"92%\" insert_hyphens=\"false\">");
    else if (type == MD_SPAN_A)
        begin_link(self, &((MD_SPAN_A_DETAIL *)detail)->href);
    else if (type == MD_SPAN_IMG)
        self->in_picture = TRUE;
    return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    Renderer *self = data;

    if (type == MD_SPAN_EM)
        g_string_append(self->markup, "</i>");
    else if (type == MD_SPAN_STRONG)
        g_string_append(self->markup, "</b>");
    else if (type == MD_SPAN_CODE)
        g_string_append(self->markup, "</span>");
    else if (type == MD_SPAN_A && self->in_link)
        g_string_append(self->markup, "</a>");
    else if (type == MD_SPAN_IMG)
        self->in_picture = FALSE;
    return 0;
}

static void append_escaped(Renderer *self, const char *text, gssize length)
{
    g_autofree char *escaped = g_markup_escape_text(text, length);

    g_string_append(self->markup, escaped);
}

static void append_marked(Renderer *self, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    int done = 0, start, end;

    if (self->sought)
        g_regex_match(self->sought, text, 0, &match);
    for (; match && g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_match_info_fetch_pos(match, 0, &start, &end);
        append_escaped(self, text + done, start - done);
        g_string_append(self->markup, "<span background=\"#f8e45c\" foreground=\"black\">");
        append_escaped(self, text + start, end - start);
        g_string_append(self->markup, "</span>");
        done = end;
        self->found = TRUE;
    }
    append_escaped(self, text + done, -1);
}

static int add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Renderer *self = data;
    g_autoptr(GString) piece = g_string_new_len(text, size);

    if (self->in_picture)
        return 0;
    /* md4c leaves in code the escape that keeps a bar from ending a table's cell. */
    if (type == MD_TEXT_CODE && self->table)
        g_string_replace(piece, "\\|", "|", 0);
    if (type == MD_TEXT_SOFTBR)
        g_string_append_c(self->markup, ' ');
    else if (type == MD_TEXT_ENTITY &&
             pango_parse_markup(piece->str, -1, 0, NULL, NULL, NULL, NULL))
        g_string_append(self->markup, piece->str);
    else
        append_marked(self, piece->str);
    return 0;
}

GtkWidget *orr_markdown_render(const char *text, const char *const *pages, gsize n_pages,
                               const GRegex *sought)
{
    static const MD_PARSER parser = {
        .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
        .enter_block = enter_block,
        .leave_block = leave_block,
        .enter_span = enter_span,
        .leave_span = leave_span,
        .text = add_text,
    };
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10);
    g_autoptr(GString) markup = g_string_new(NULL);
    g_autoptr(GArray) lists = g_array_new(FALSE, FALSE, sizeof(guint));
    Renderer renderer = {pages, n_pages, sought, GTK_BOX(page), markup, .lists = lists};

    gtk_widget_add_css_class(page, "markdown");
    md_parse(text, strlen(text), &parser, &renderer);
    g_free(renderer.mark);
    return page;
}
