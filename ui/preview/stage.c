#include "ui/preview/stage.h"

#include "core/diagram/excerpt.h"
#include "core/diagram/miniature.h"
#include "core/diagram/rows.h"
#include "core/diagram/tags.h"
#include "ui/canvas/clicks.h"

#include <glib/gi18n.h>

#define BARE_MARGIN 6
#define BARE_ZOOM 0.9
/* Names are not painted much smaller than this. */
#define BARE_LEAST_ZOOM 0.5
#define BARE_MAX_HEIGHT 340
#define MAX_UNABRIDGED_WIDTH 460.0
#define CLICK_REACH 6.0
/* People know their own layout, so a small gain in size is not worth another. */
#define WORTHWHILE 1.15
/* Below this zoom guards are too small to read, and an excerpt that is so much larger is shown. */
#define READABLE_ZOOM 0.62
#define EXCERPT_WORTHWHILE 1.3
#define EXCERPT_CAPTION_HEIGHT 18.0
/* So few states say more as a whole, for as long as their names show. */
#define MAX_FEW_STATES 6
#define NAMED_ZOOM 0.42

struct _OrrStage {
    OrrCanvas parent_instance;
    OrrDocument *document;
    OrrDiagram *drawn;
    OrrDocument *miniature;
    OrrDiagram *compact;       /* of the miniature */
    OrrDiagram *excerpt;       /* or NULL */
    const OrrDiagram *diagram; /* the one of the three that is shown, or NULL */
    OrrSize size;
    int max_height; /* if it is bare */
    OrrDiagramStyle style;
    GHashTable *tags; /* or NULL */
    OrrClicks clicks;
};

G_DEFINE_FINAL_TYPE(OrrStage, orr_stage, ORR_TYPE_CANVAS)

static guint element_clicked_signal;

static OrrRect find_bounds(OrrStage *self, const OrrDiagram *diagram)
{
    OrrRect bounds = ORR_RECT_NONE;

    for (guint i = 0; diagram && i < orr_diagram_get_n_frames(diagram); i++)
        bounds = orr_rect_union(
            bounds, orr_frame_get_bounds(orr_diagram_get_frame(diagram, i), &self->style));
    return bounds;
}

static OrrRect orr_stage_get_bounds(OrrCanvas *canvas)
{
    OrrStage *self = ORR_STAGE(canvas);
    OrrRect bounds = find_bounds(self, self->diagram);

    bounds.height += self->excerpt ? EXCERPT_CAPTION_HEIGHT : 0;
    return bounds;
}

static void orr_stage_paint(OrrCanvas *canvas, OrrPen *pen)
{
    OrrStage *self = ORR_STAGE(canvas);

    self->style.palette = orr_style_get_palette();
    if (self->diagram)
        orr_diagram_paint(self->diagram, pen, &self->style);
    if (self->diagram && self->tags)
        orr_tags_paint(self->tags, self->diagram, pen, self->style.palette);
}

/* An excerpt says in a corner that it is one. */
static void orr_stage_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OrrStage *self = ORR_STAGE(widget);

    GTK_WIDGET_CLASS(orr_stage_parent_class)->snapshot(widget, snapshot);
    if (!self->excerpt)
        return;

    guint n_states = orr_diagram_get_frame(self->drawn, 0)->states->len;
    g_autofree char *words =
        g_strdup_printf(ngettext("part of %u state", "part of %u states", n_states), n_states);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, words);
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    OrrColor ink = orr_style_get_palette()->dim_text;
    int width, height;

    pango_attr_list_insert(small, pango_attr_scale_new(PANGO_SCALE_SMALL));
    pango_layout_set_attributes(layout, small);
    pango_layout_get_pixel_size(layout, &width, &height);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(self->size.width - width - BARE_MARGIN,
                                                          self->size.height - height - 2));
    gtk_snapshot_append_layout(snapshot, layout, &(GdkRGBA){ink.red, ink.green, ink.blue, 1});
}

static GtkSizeRequestMode orr_stage_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void orr_stage_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                              int *minimum, int *natural, int *minimum_baseline,
                              int *natural_baseline)
{
    OrrRect bounds = find_bounds(ORR_STAGE(widget), ORR_STAGE(widget)->compact);

    if (!ORR_STAGE(widget)->style.frameless || orientation == GTK_ORIENTATION_HORIZONTAL ||
        orr_rect_is_none(bounds))
        return;
    double zoom = CLAMP((for_size - 2 * BARE_MARGIN) / fmax(bounds.width, 1), 0, BARE_ZOOM);
    double most =
        fmin(fmax(ORR_STAGE(widget)->max_height, bounds.height * BARE_LEAST_ZOOM), BARE_MAX_HEIGHT);
    /* GTK wants the least height at any width to be no more than that at a given one. */
    *minimum = *natural = fmin(bounds.height * zoom, most) + 2 * BARE_MARGIN;
}

static void choose_excerpt(OrrStage *self)
{
    OrrSize room = {self->size.width - 2 * BARE_MARGIN, self->size.height - 2 * BARE_MARGIN};
    double zoom = orr_rect_find_zoom(find_bounds(self, self->compact), room);
    gboolean few = orr_diagram_get_frame(self->compact, 0)->states->len <= MAX_FEW_STATES;
    gboolean wanted = zoom < (few ? NAMED_ZOOM : READABLE_ZOOM);
    g_autoptr(OrrDocument) part =
        wanted ? orr_excerpt_new(self->miniature, self->style.looks) : NULL;
    g_autoptr(OrrDiagram) excerpt = part ? orr_diagram_new(part) : NULL;

    g_clear_pointer(&self->excerpt, orr_diagram_free);
    if (excerpt && orr_rect_find_zoom(find_bounds(self, excerpt), room) > zoom * EXCERPT_WORTHWHILE)
        self->excerpt = g_steal_pointer(&excerpt);
    self->diagram = self->excerpt ? self->excerpt : self->compact;
    orr_canvas_bounds_changed(ORR_CANVAS(self));
}

/* Shows the automata as they were drawn, unless narrowed and in rows they would be much larger. */
static void arrange(OrrStage *self)
{
    orr_rows_arrange(self->miniature, self->compact, self->size);
    orr_diagram_update(self->compact, self->miniature);

    double gain = orr_rows_find_zoom(orr_diagram_get_bounds(self->compact), self->size) /
                  orr_rows_find_zoom(orr_diagram_get_bounds(self->drawn), self->size);
    if (self->style.frameless)
        choose_excerpt(self);
    else
        self->diagram = gain > WORTHWHILE ? self->compact : self->drawn;
}

static void orr_stage_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    OrrStage *self = ORR_STAGE(widget);

    if (width != self->size.width || height != self->size.height) {
        self->size = (OrrSize){width, height};
        if (self->diagram)
            arrange(self);
    }
    GTK_WIDGET_CLASS(orr_stage_parent_class)->size_allocate(widget, width, height, baseline);
}

static OrrHit find_hit(OrrStage *self, double x, double y)
{
    OrrCanvas *canvas = ORR_CANVAS(self);

    if (!self->diagram)
        return (OrrHit){ORR_PART_NONE};
    return orr_diagram_hit(self->diagram, orr_canvas_from_widget(canvas, (OrrPoint){x, y}),
                           CLICK_REACH / orr_canvas_get_zoom(canvas));
}

static gboolean orr_stage_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                        GtkTooltip *tooltip)
{
    OrrHit hit = find_hit(ORR_STAGE(widget), x, y);

    if (!hit.arc && !hit.state)
        return FALSE;

    OrrFound found = orr_document_find(ORR_STAGE(widget)->document, hit.id);
    g_autofree char *label =
        found.kind == ORR_ELEMENT_ARC ? orr_arc_dup_shown(found.element) : NULL;
    gtk_tooltip_set_text(tooltip, label ? label : hit.arc ? hit.arc->text : hit.state->name);
    return TRUE;
}

static void on_released(OrrStage *self, int n_presses, double x, double y, GtkGesture *click)
{
    OrrHit hit = find_hit(self, x, y);

    if (hit.part == ORR_PART_NONE)
        return;
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    g_signal_emit(self, element_clicked_signal, 0, hit.id,
                  orr_clicks_count(&self->clicks, click, (OrrPoint){x, y}));
}

void orr_stage_set_bare(OrrStage *self)
{
    self->style.frameless = TRUE;
    self->max_height = BARE_MAX_HEIGHT;
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    orr_canvas_set_navigation(ORR_CANVAS(self), ORR_NAVIGATION_FIXED);
    orr_canvas_set_fit(ORR_CANVAS(self), BARE_ZOOM, BARE_MARGIN);
}

void orr_stage_set_max_height(OrrStage *self, int height)
{
    self->max_height = height - 2 * BARE_MARGIN;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void follow(OrrDiagram **diagram, const OrrDocument *document, const GPtrArray *problems)
{
    if (*diagram)
        orr_diagram_update(*diagram, document);
    else
        *diagram = orr_diagram_new(document);
    if (problems)
        orr_diagram_set_implied_ears(*diagram, problems);
}

static void shrink(OrrStage *self, const OrrDocument *shown, const GPtrArray *problems)
{
    follow(&self->drawn, shown, problems);
    g_clear_pointer(&self->miniature, orr_document_free);
    self->miniature = orr_miniature_new(shown, self->drawn, self->style.frameless);
    follow(&self->compact, self->miniature, problems);
}

void orr_stage_set_document(OrrStage *self, const OrrDocument *document, const GPtrArray *problems)
{
    g_autoptr(OrrDocument) shown = orr_document_copy(document);

    g_ptr_array_set_size(shown->notes, 0);
    for (guint i = 0; i < shown->automata->len; i++) {
        if (((const OrrAutomaton *)shown->automata->pdata[i])->notes->len > 0)
            g_ptr_array_set_size(orr_document_edit_automaton(shown, i)->notes, 0);
    }
    g_clear_pointer(&self->document, orr_document_free);
    self->document = orr_document_copy(shown);
    shrink(self, shown, problems);
    if (self->style.frameless && find_bounds(self, self->compact).width > MAX_UNABRIDGED_WIDTH) {
        orr_miniature_abridge(orr_document_edit_automaton(shown, 0));
        shrink(self, shown, problems);
    }
    for (guint i = 0; self->style.frameless && i < shown->automata->len; i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self->compact, i);

        if (frame->box.height > frame->box.width)
            orr_miniature_lower(orr_document_edit_automaton(self->miniature, i), frame);
    }
    orr_diagram_update(self->compact, self->miniature);
    arrange(self);
    orr_canvas_bounds_changed(ORR_CANVAS(self));
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void orr_stage_set_looks(OrrStage *self, const OrrLooks *looks, OrrColor lit)
{
    self->style.looks = looks;
    self->style.lit = lit;
    if (self->style.frameless && self->diagram)
        choose_excerpt(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void orr_stage_take_tags(OrrStage *self, GHashTable *tags)
{
    g_clear_pointer(&self->tags, g_hash_table_unref);
    self->tags = tags;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void orr_stage_finalize(GObject *object)
{
    OrrStage *self = ORR_STAGE(object);

    g_clear_pointer(&self->document, orr_document_free);
    g_clear_pointer(&self->drawn, orr_diagram_free);
    g_clear_pointer(&self->compact, orr_diagram_free);
    g_clear_pointer(&self->excerpt, orr_diagram_free);
    g_clear_pointer(&self->miniature, orr_document_free);
    g_clear_pointer(&self->tags, g_hash_table_unref);
    G_OBJECT_CLASS(orr_stage_parent_class)->finalize(object);
}

static void orr_stage_class_init(OrrStageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_stage_finalize;
    GTK_WIDGET_CLASS(class)->get_request_mode = orr_stage_get_request_mode;
    GTK_WIDGET_CLASS(class)->snapshot = orr_stage_snapshot;
    GTK_WIDGET_CLASS(class)->query_tooltip = orr_stage_query_tooltip;
    GTK_WIDGET_CLASS(class)->measure = orr_stage_measure;
    GTK_WIDGET_CLASS(class)->size_allocate = orr_stage_size_allocate;
    ORR_CANVAS_CLASS(class)->get_bounds = orr_stage_get_bounds;
    ORR_CANVAS_CLASS(class)->paint = orr_stage_paint;
    element_clicked_signal =
        g_signal_new("element-clicked", ORR_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_INT);
}

static void orr_stage_init(OrrStage *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    orr_canvas_set_navigation(ORR_CANVAS(self), ORR_NAVIGATION_GRAB);
}
