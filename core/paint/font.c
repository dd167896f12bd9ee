#include "core/paint/font.h"

#include <pango/pangocairo.h>

/* Several screenfuls. When the memory is full it is emptied, and soon refills with what is seen. */
enum {
    MAX_REMEMBERED = 16384
};

static const OrrFace faces[ORR_N_FONTS] = {
    [ORR_FONT_NAME] = {14, .bold = TRUE},
    [ORR_FONT_SIGNALS] = {11.5, .fixed = TRUE},
    [ORR_FONT_LARGE_NAME] = {20, .bold = TRUE},
    [ORR_FONT_LARGE_SIGNALS] = {14, .fixed = TRUE},
    [ORR_FONT_LARGE_GUARD] = {17, .fixed = TRUE},
    [ORR_FONT_GUARD] = {13, .fixed = TRUE},
    [ORR_FONT_TITLE] = {14, .bold = TRUE},
    [ORR_FONT_NOTE] = {13},
    [ORR_FONT_BADGE] = {12, .bold = TRUE},
    [ORR_FONT_HEADING] = {22, .bold = TRUE},
    [ORR_FONT_BODY] = {18},
};

typedef struct {
    OrrFont font;
    double width;
    char *text;
    PangoLayout *layout;
    OrrSize size;
} Shaped;

typedef struct {
    PangoContext *context;
    GHashTable *shaped; /* a set of Shaped */
} Memory;

static guint shaped_hash(gconstpointer data)
{
    const Shaped *self = data;

    return g_str_hash(self->text) * ORR_N_FONTS + self->font;
}

static gboolean shaped_equal(gconstpointer data, gconstpointer other_data)
{
    const Shaped *self = data, *other = other_data;

    return self->font == other->font && self->width == other->width &&
           g_str_equal(self->text, other->text);
}

static void shaped_free(gpointer data)
{
    Shaped *self = data;

    g_object_unref(self->layout);
    g_free(self->text);
    g_free(self);
}

static Memory *memory_new(void)
{
    Memory *self = g_new(Memory, 1);
    cairo_font_options_t *options = cairo_font_options_create();

    self->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    self->shaped = g_hash_table_new_full(shaped_hash, shaped_equal, shaped_free, NULL);
    /* Hinting would make widths depend on the zoom. */
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(self->context, options);
    pango_context_set_round_glyph_positions(self->context, FALSE);
    cairo_font_options_destroy(options);
    return self;
}

static void memory_free(gpointer data)
{
    Memory *self = data;

    g_hash_table_unref(self->shaped);
    g_object_unref(self->context);
    g_free(self);
}

/* An index or a sum in square brackets is read as one word. */
static void keep_brackets_whole(PangoLayout *layout, const char *text)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    guint depth = 0, start = 0;

    for (guint i = 0; text[i]; i++) {
        if (text[i] == '[' && depth++ == 0) {
            start = i;
        } else if (text[i] == ']' && depth > 0 && --depth == 0) {
            PangoAttribute *whole = pango_attr_allow_breaks_new(FALSE);

            whole->start_index = start;
            whole->end_index = i + 1;
            pango_attr_list_insert(attributes, whole);
        }
    }
    pango_layout_set_attributes(layout, attributes);
}

static Shaped *shaped_new(PangoContext *context, OrrFont font, const char *text, double width)
{
    const OrrFace *face = &faces[font];
    g_autoptr(PangoFontDescription) description = pango_font_description_new();
    Shaped *self = g_new(Shaped, 1);
    PangoRectangle extents;

    *self = (Shaped){font, width, g_strdup(text), pango_layout_new(context)};
    pango_font_description_set_family_static(description,
                                             face->fixed ? "Monospace" : "Cantarell, Sans");
    pango_font_description_set_weight(description,
                                      face->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(description, face->size * PANGO_SCALE);
    pango_layout_set_font_description(self->layout, description);
    if (width > 0) {
        pango_layout_set_width(self->layout, pango_units_from_double(width));
        pango_layout_set_wrap(self->layout, PANGO_WRAP_WORD_CHAR);
        if (face->fixed)
            keep_brackets_whole(self->layout, text);
    }
    pango_layout_set_auto_dir(self->layout, FALSE);
    pango_layout_set_text(self->layout, text, -1);
    pango_layout_get_extents(self->layout, NULL, &extents);
    self->size =
        (OrrSize){pango_units_to_double(extents.width), pango_units_to_double(extents.height)};
    return self;
}

static const Shaped *shape(OrrFont font, const char *text, double width)
{
    static GPrivate thread_memory = G_PRIVATE_INIT(memory_free);
    Memory *memory = g_private_get(&thread_memory);
    Shaped *shaped;

    if (!memory) {
        memory = memory_new();
        g_private_set(&thread_memory, memory);
    }
    shaped = g_hash_table_lookup(memory->shaped, &(Shaped){font, width, (char *)text});
    if (shaped)
        return shaped;
    if (g_hash_table_size(memory->shaped) >= MAX_REMEMBERED)
        g_hash_table_remove_all(memory->shaped);
    shaped = shaped_new(memory->context, font, text, width);
    g_hash_table_add(memory->shaped, shaped);
    return shaped;
}

const OrrFace *orr_font_get_face(OrrFont font)
{
    return &faces[font];
}

OrrSize orr_font_measure(OrrFont font, const char *text)
{
    return shape(font, text, 0)->size;
}

OrrSize orr_font_measure_wrapped(OrrFont font, const char *text, double width)
{
    return shape(font, text, width)->size;
}

PangoLayout *orr_font_get_layout(OrrFont font, const char *text, double width)
{
    return shape(font, text, width)->layout;
}

char *orr_font_dup_shortened(const char *text, guint max_chars)
{
    GString *shortened = g_string_new(text);

    if (g_utf8_strlen(text, -1) > max_chars) {
        g_string_truncate(shortened, g_utf8_offset_to_pointer(text, max_chars - 1) - text);
        g_string_append(shortened, "…");
    }
    return g_strdelimit(g_string_free(shortened, FALSE), "\t\r\n", ' ');
}
