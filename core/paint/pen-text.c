#include "core/paint/pen-text.h"

static void line_clear(gpointer line)
{
    g_free(((OrrTextLine *)line)->text);
}

GArray *orr_text_lines_new(OrrFont font, const char *text, OrrRect box, double width)
{
    g_autoptr(PangoLayoutIter) iter = pango_layout_get_iter(orr_font_get_layout(font, text, width));
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(OrrTextLine));

    g_array_set_clear_func(lines, line_clear);
    do {
        PangoLayoutLine *shaped = pango_layout_iter_get_line_readonly(iter);
        PangoRectangle extents;

        pango_layout_iter_get_line_extents(iter, NULL, &extents);

        OrrTextLine line = {
            g_strndup(text + shaped->start_index, shaped->length),
            {box.x + pango_units_to_double(extents.x),
             box.y + pango_units_to_double(pango_layout_iter_get_baseline(iter))},
            pango_units_to_double(extents.width),
            shaped,
        };
        g_array_append_val(lines, line);
    } while (pango_layout_iter_next_line(iter));
    return lines;
}

void orr_append_number(GString *out, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    /* Adding zero turns a negative zero positive. */
    g_string_append(out,
                    g_ascii_formatd(text, sizeof text, "%.12g", round(number * 100) / 100 + 0.0));
}
