#include "ui/editor/board/tiles.h"

#include "core/edit/arrange.h"

/* The pixels that a selected frame's outline may need around it. */
#define TILE_MARGIN 3.0

/* A frame that reaches no further out of sight than this is painted whole, ready for panning. */
#define LOOKAHEAD 150.0

#define MIN_DOT_SPACING 14.0

typedef struct {
    GdkTexture *texture;
    guint64 serial;
    guint64 looks;
    OrrRect area;    /* that the texture covered, in widget points */
    OrrPoint anchor; /* where the frame's corner then was */
} Tile;

/* What every tile depends on. */
typedef struct {
    double zoom;
    int scale;
    const OrrPalette *palette;
} Conditions;

struct OrrTiles {
    GHashTable *tiles; /* from the id of an automaton to its Tile */
    Conditions conditions;
    Tile dots; /* one row of them */
};

static void tile_free(gpointer data)
{
    Tile *tile = data;

    g_object_unref(tile->texture);
    g_free(tile);
}

static GHashTable *tile_table_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, tile_free);
}

OrrTiles *orr_tiles_new(void)
{
    OrrTiles *self = g_new0(OrrTiles, 1);

    self->tiles = tile_table_new();
    return self;
}

void orr_tiles_free(OrrTiles *self)
{
    g_hash_table_unref(self->tiles);
    g_clear_object(&self->dots.texture);
    g_free(self);
}

/* Gives a context that draws in widget points, on a picture of that area. */
static cairo_t *begin_picture(OrrRect area, int scale)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, area.width * scale, area.height * scale);
    cairo_t *cr = cairo_create(surface);

    cairo_surface_destroy(surface);
    cairo_scale(cr, scale, scale);
    cairo_translate(cr, -area.x, -area.y);
    return cr;
}

static GdkTexture *end_picture(cairo_t *cr)
{
    cairo_surface_t *surface = cairo_get_target(cr);
    int height = cairo_image_surface_get_height(surface);
    int stride = cairo_image_surface_get_stride(surface);
    g_autoptr(GBytes) pixels = NULL;

    cairo_surface_flush(surface);
    pixels = g_bytes_new_with_free_func(cairo_image_surface_get_data(surface),
                                        (gsize)height * stride, (GDestroyNotify)cairo_destroy, cr);
    return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height,
                                  GDK_MEMORY_DEFAULT, pixels, stride);
}

static void append_texture(GtkSnapshot *snapshot, GdkTexture *texture, OrrRect area)
{
    gtk_snapshot_append_texture(snapshot, texture,
                                &GRAPHENE_RECT_INIT(area.x, area.y, area.width, area.height));
}

static void paint_dots(OrrTiles *self, OrrRect row, double first, double spacing)
{
    cairo_t *cr = begin_picture(row, self->conditions.scale);
    OrrColor color = self->conditions.palette->grid;

    for (int i = 0; first + i * spacing < row.width; i++)
        cairo_rectangle(cr, round(first + i * spacing), 0, 1.5, 1.5);
    cairo_set_source_rgb(cr, color.red, color.green, color.blue);
    cairo_fill(cr);
    g_clear_object(&self->dots.texture);
    self->dots = (Tile){end_picture(cr), .area = row, .anchor = {first}};
}

static void append_dots(OrrTiles *self, GtkSnapshot *snapshot, OrrPoint origin, OrrRect sight)
{
    double spacing = 2 * ORR_GRID * self->conditions.zoom;
    OrrRect row = {0, 0, sight.width, 2};
    OrrPoint first;

    while (spacing < MIN_DOT_SPACING)
        spacing *= 2;
    first = (OrrPoint){fmod(origin.x, spacing), fmod(origin.y, spacing)};
    if (!self->dots.texture || self->dots.anchor.x != first.x || self->dots.area.width != row.width)
        paint_dots(self, row, first.x, spacing);
    for (int i = 0; first.y + i * spacing < sight.height; i++) {
        row.y = round(first.y + i * spacing);
        append_texture(snapshot, self->dots.texture, row);
    }
}

static guint64 digest_looks(const OrrFrame *frame, const OrrLooks *looks)
{
    const guint64 prime = 0x100000001b3;
    guint64 digest = orr_looks_get(looks, frame->id);

    for (guint i = 0; i < frame->states->len; i++)
        digest = digest * prime +
                 orr_looks_get(looks, g_array_index(frame->states, OrrStateFigure, i).id);
    for (guint i = 0; i < frame->arcs->len; i++)
        digest =
            digest * prime + orr_looks_get(looks, g_array_index(frame->arcs, OrrArcFigure, i).id);
    for (guint i = 0; i < frame->notes->len; i++)
        digest =
            digest * prime + orr_looks_get(looks, g_array_index(frame->notes, OrrNoteFigure, i).id);
    return digest;
}

/* The whole pixels that two boxes share. */
static OrrRect intersect(OrrRect a, OrrRect b)
{
    return orr_rect_between((OrrPoint){floor(MAX(a.x, b.x)), floor(MAX(a.y, b.y))},
                            (OrrPoint){ceil(MIN(a.x + a.width, b.x + b.width)),
                                       ceil(MIN(a.y + a.height, b.y + b.height))});
}

/* Where a tile belongs now that its frame is shown at box. */
static OrrRect place_tile(const Tile *tile, OrrRect box)
{
    return (OrrRect){tile->area.x + round(box.x - tile->anchor.x),
                     tile->area.y + round(box.y - tile->anchor.y), tile->area.width,
                     tile->area.height};
}

static gboolean covers(OrrRect area, OrrRect needed)
{
    area = orr_rect_grow(area, 1);
    return orr_rect_contains(area, (OrrPoint){needed.x, needed.y}) &&
           orr_rect_contains(area, (OrrPoint){needed.x + needed.width, needed.y + needed.height});
}

static GdkTexture *paint_frame(const OrrTiles *self, OrrRect area, OrrPoint origin,
                               const OrrFrame *frame, const OrrDiagramStyle *style)
{
    cairo_t *cr = begin_picture(area, self->conditions.scale);
    OrrPen *pen;

    cairo_translate(cr, origin.x, origin.y);
    cairo_scale(cr, self->conditions.zoom, self->conditions.zoom);
    pen = orr_pen_new_cairo(cr);
    orr_frame_paint(frame, pen, style);
    orr_pen_free(pen);
    return end_picture(cr);
}

static void set_conditions(OrrTiles *self, Conditions now)
{
    Conditions then = self->conditions;

    if (now.zoom != then.zoom || now.scale != then.scale || now.palette != then.palette) {
        g_hash_table_remove_all(self->tiles);
        g_clear_object(&self->dots.texture);
    }
    self->conditions = now;
}

void orr_tiles_snapshot(OrrTiles *self, GtkSnapshot *snapshot, OrrCanvas *canvas,
                        const OrrDiagram *diagram, const OrrDiagramStyle *style)
{
    GtkWidget *widget = GTK_WIDGET(canvas);
    OrrRect sight = {0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
    OrrPoint origin = orr_canvas_to_widget(canvas, (OrrPoint){0});
    g_autoptr(GHashTable) old = NULL;

    if (sight.width == 0 || sight.height == 0)
        return;
    set_conditions(self, (Conditions){orr_canvas_get_zoom(canvas),
                                      gtk_widget_get_scale_factor(widget), style->palette});
    append_dots(self, snapshot, origin, sight);
    old = g_steal_pointer(&self->tiles);
    self->tiles = tile_table_new();
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        OrrRect box = orr_rect_grow(
            orr_canvas_rect_to_widget(canvas, orr_frame_get_bounds(frame, style)), TILE_MARGIN);
        gpointer key = GUINT_TO_POINTER(frame->id);
        Tile *tile = g_hash_table_lookup(old, key);
        guint64 looks;

        if (!orr_rect_overlaps(box, orr_rect_grow(sight, -1)))
            continue;
        looks = digest_looks(frame, style->looks);
        if (tile && tile->serial == frame->serial && tile->looks == looks &&
            covers(place_tile(tile, box), intersect(box, sight))) {
            g_hash_table_steal(old, key);
        } else {
            /* A frame that is being changed will not last long enough to be panned. */
            gboolean changing = tile && tile->serial != frame->serial;
            OrrRect area = intersect(box, orr_rect_grow(sight, changing ? 0 : LOOKAHEAD));

            tile = g_new(Tile, 1);
            *tile = (Tile){paint_frame(self, area, origin, frame, style),
                           frame->serial,
                           looks,
                           area,
                           {box.x, box.y}};
        }
        g_hash_table_insert(self->tiles, key, tile);
        append_texture(snapshot, tile->texture, place_tile(tile, box));
    }
}
