#include "ui/editor/board/board.h"

#include "core/diagram/painter.h"
#include "core/diagram/room.h"
#include "core/diagram/words.h"
#include "core/edit/wiring.h"
#include "core/paint/shapes.h"
#include "ui/editor/board/tiles.h"

#include <glib/gi18n.h>

/* How many pixels from a line a press still counts. */
#define REACH 9.0

/* From further out, a tooltip says what cannot be read. */
#define LEGIBLE_ZOOM 0.45

/* The pixels between the edge of the board and a frame that keeps within it. */
#define EDGE_GAP 8.0

typedef enum {
    OUTDATED_DOCUMENT = 1 << 0,
    OUTDATED_ANALYSIS = 1 << 1,
} Outdated;

struct _OrrBoard {
    OrrCanvas parent_instance;
    OrrSession *session;
    OrrDiagram *diagram;
    OrrLooks *looks;
    OrrTiles *tiles;
    Outdated outdated;
    gboolean in_gesture;
    OrrOverlay sketch;
    gboolean has_pointer;
    OrrPoint pointer;
};

G_DEFINE_FINAL_TYPE(OrrBoard, orr_board, ORR_TYPE_CANVAS)

OrrId orr_board_find_stand_in(OrrBoard *self, OrrId id)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->session), id);
    const OrrArc *arc = found.kind == ORR_ELEMENT_ARC ? found.element : NULL;

    if (!arc || (arc->from && arc->to))
        return id;
    return arc->from ? arc->from : arc->to ? arc->to : found.automaton->id;
}

/* An implied ear or dimming says enough without a badge. */
static void mark_problem(OrrBoard *self, const OrrProblem *problem)
{
    OrrId marked = problem->subject;

    if (problem->severity == ORR_SEVERITY_NOTE || problem->kind == ORR_PROBLEM_INCOMPLETE ||
        orr_problem_is_coverage(problem))
        return;
    if (problem->kind == ORR_PROBLEM_BROKEN_ARC)
        marked = orr_board_find_stand_in(self, marked);
    orr_looks_add(self->looks, marked,
                  problem->severity == ORR_SEVERITY_ERROR ? ORR_LOOK_ERROR : ORR_LOOK_WARNING);
}

/* An undeclared input is one problem, however many guards read it. */
static void mark_readers(OrrBoard *self, const GPtrArray *problems)
{
    g_autoptr(GPtrArray) wiring = NULL;

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];

        if (problem->kind != ORR_PROBLEM_UNDECLARED_INPUT)
            continue;
        if (!wiring)
            wiring = orr_wiring_new(orr_session_get_document(self->session));

        const OrrWire *wire = orr_wiring_find(wiring, problem->detail);
        if (wire)
            orr_looks_add_all(self->looks, wire->arcs, ORR_LOOK_WARNING);
    }
}

static void show_analysis(OrrBoard *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);

    orr_diagram_set_implied_ears(self->diagram, analysis->problems);
    orr_looks_remove(self->looks, ORR_LOOK_ERROR | ORR_LOOK_WARNING | ORR_LOOK_DIMMED);
    for (guint i = 0; i < analysis->problems->len; i++)
        mark_problem(self, analysis->problems->pdata[i]);
    mark_readers(self, analysis->problems);
    if (analysis->census && !analysis->stale) {
        orr_looks_add_all(self->looks, analysis->census->never_reached, ORR_LOOK_DIMMED);
        orr_looks_add_all(self->looks, analysis->census->never_taken, ORR_LOOK_DIMMED);
    }
}

const OrrDiagram *orr_board_get_diagram(OrrBoard *self)
{
    if (self->outdated & OUTDATED_DOCUMENT)
        orr_diagram_update(self->diagram, orr_session_get_document(self->session));
    self->outdated &= ~OUTDATED_DOCUMENT;
    return self->diagram;
}

void orr_board_commit(OrrBoard *self)
{
    OrrDocument *document = orr_session_get_gesture(self->session);

    if (!document)
        return;
    self->outdated |= OUTDATED_DOCUMENT;
    orr_diagram_make_way(orr_board_get_diagram(self), document,
                         orr_history_get_committed(orr_session_get_history(self->session)));
    orr_session_commit(self->session);
}

static gboolean starts_in_sight(OrrBoard *self, OrrRect area)
{
    return orr_rect_contains(orr_canvas_get_visible(ORR_CANVAS(self)), (OrrPoint){area.x, area.y});
}

/* Returns the area of the title, as orr_diagram_confine_room() does. */
static OrrRect confine_room(OrrBoard *self, OrrId automaton)
{
    OrrPoint corner = orr_canvas_from_widget(ORR_CANVAS(self), (OrrPoint){EDGE_GAP, EDGE_GAP});

    orr_board_get_diagram(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return orr_diagram_confine_room(self->diagram, automaton, corner);
}

void orr_board_show_title(OrrBoard *self, OrrId automaton)
{
    OrrRect title = confine_room(self, automaton);

    if (!starts_in_sight(self, title))
        orr_canvas_reveal(ORR_CANVAS(self), title);
}

void orr_board_keep_title(OrrBoard *self, const OrrAutomaton *automaton,
                          const OrrAutomaton *earlier)
{
    const OrrFrame *frame = orr_diagram_find(orr_board_get_diagram(self), automaton->id).frame;
    OrrPlot plot = orr_diagram_plot_automaton(self->diagram, frame, automaton, earlier);
    OrrRect title = orr_frame_find_title_in(frame, plot.box);

    if (!starts_in_sight(self, orr_frame_find_title_in(frame, plot.former)))
        return;
    confine_room(self, automaton->id);
    if (!starts_in_sight(self, title))
        orr_canvas_reveal(ORR_CANVAS(self), title);
}

OrrHit orr_board_hit(OrrBoard *self, OrrPoint point)
{
    return orr_diagram_hit(orr_board_get_diagram(self), point,
                           REACH / orr_canvas_get_zoom(ORR_CANVAS(self)));
}

static void add_handle(OrrOverlay *sketch, OrrHandleKind kind, OrrId id, OrrPoint centre)
{
    sketch->handles[sketch->n_handles++] = (OrrHandle){kind, id, centre};
}

static OrrOverlay sketch_handles(OrrBoard *self)
{
    const GArray *selection = orr_session_get_selection(self->session);
    OrrId only = selection->len == 1 ? g_array_index(selection, OrrId, 0) : ORR_NO_ID;
    OrrHit chosen = orr_diagram_find(orr_board_get_diagram(self), only);
    OrrHit under = self->has_pointer ? orr_board_hit(self, self->pointer) : (OrrHit){0};
    double zoom = orr_canvas_get_zoom(ORR_CANVAS(self));
    OrrOverlay sketch = {0};

    if (orr_session_get_gesture(self->session))
        return sketch;
    if (chosen.arc) {
        add_handle(&sketch, ORR_HANDLE_START, only, chosen.arc->curve.start);
        add_handle(&sketch, ORR_HANDLE_MIDDLE, only, chosen.arc->middle);
        add_handle(&sketch, ORR_HANDLE_END, only, chosen.arc->curve.end);
    }
    if (under.part == ORR_PART_RIM && !orr_overlay_find_handle(&sketch, self->pointer, zoom).kind) {
        OrrPoint out = orr_point_direction(orr_rect_centre(under.bounds), self->pointer);

        add_handle(&sketch, ORR_HANDLE_CONNECT, under.id, orr_pill_rim(under.bounds, out));
    } else if (chosen.state) {
        add_handle(&sketch, ORR_HANDLE_CONNECT, only,
                   orr_pill_rim(chosen.bounds, (OrrPoint){1, 0}));
    }
    return sketch;
}

OrrHandle orr_board_find_handle(OrrBoard *self, OrrPoint point)
{
    OrrOverlay sketch = sketch_handles(self);

    return orr_overlay_find_handle(&sketch, point, orr_canvas_get_zoom(ORR_CANVAS(self)));
}

void orr_board_set_sketch(OrrBoard *self, const OrrOverlay *sketch)
{
    self->in_gesture = sketch != NULL;
    if (sketch)
        self->sketch = *sketch;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void orr_board_set_pointer(OrrBoard *self, const OrrPoint *point)
{
    self->has_pointer = point != NULL;
    if (point)
        self->pointer = *point;
    if (!self->in_gesture && (self->sketch.n_handles > 0 || sketch_handles(self).n_handles > 0))
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

const OrrPoint *orr_board_get_pointer(OrrBoard *self)
{
    return self->has_pointer ? &self->pointer : NULL;
}

void orr_board_light_signal(OrrBoard *self, const char *name)
{
    g_autoptr(GPtrArray) wiring =
        name ? orr_wiring_new(orr_session_get_document(self->session)) : NULL;
    const OrrWire *wire = wiring ? orr_wiring_find(wiring, name) : NULL;

    orr_looks_remove(self->looks, ORR_LOOK_LIT);
    if (wire) {
        orr_looks_add_all(self->looks, wire->states, ORR_LOOK_LIT);
        orr_looks_add_all(self->looks, wire->arcs, ORR_LOOK_LIT);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static OrrDiagramStyle get_style(OrrBoard *self)
{
    return (OrrDiagramStyle){orr_style_get_palette(), self->looks,
                             .density = gtk_widget_get_scale_factor(GTK_WIDGET(self))};
}

static void paint_notes(OrrCanvas *canvas, OrrPen *pen)
{
    OrrDiagramStyle style = get_style(ORR_BOARD(canvas));

    orr_diagram_paint_notes(ORR_BOARD(canvas)->diagram, pen, &style);
}

static void paint_sketch(OrrCanvas *canvas, OrrPen *pen)
{
    orr_overlay_paint(&ORR_BOARD(canvas)->sketch, pen, orr_style_get_palette(),
                      orr_canvas_get_zoom(canvas));
}

static OrrRect measure_notes(const GArray *notes, double zoom)
{
    OrrRect bounds = ORR_RECT_NONE;

    for (guint i = 0; i < notes->len; i++)
        bounds = orr_rect_union(
            bounds, orr_rect_grow(g_array_index(notes, OrrNoteFigure, i).box, 1 + 1 / zoom));
    return bounds;
}

static void orr_board_snapshot(OrrCanvas *canvas, GtkSnapshot *snapshot)
{
    OrrBoard *self = ORR_BOARD(canvas);
    const OrrDiagram *diagram = orr_board_get_diagram(self);
    OrrDiagramStyle style = get_style(self);
    double zoom = orr_canvas_get_zoom(canvas);

    if (self->outdated & OUTDATED_ANALYSIS)
        show_analysis(self);
    self->outdated = 0;
    if (!self->in_gesture)
        self->sketch = sketch_handles(self);
    orr_tiles_snapshot(self->tiles, snapshot, canvas, diagram, &style);
    orr_canvas_append_painting(canvas, snapshot,
                               measure_notes(orr_diagram_get_notes(diagram), zoom), paint_notes);
    orr_canvas_append_painting(canvas, snapshot, orr_overlay_get_bounds(&self->sketch, zoom),
                               paint_sketch);
}

static OrrRect orr_board_get_bounds(OrrCanvas *canvas)
{
    return orr_diagram_get_bounds(orr_board_get_diagram(ORR_BOARD(canvas)));
}

static void on_changed(OrrBoard *self)
{
    self->outdated |= OUTDATED_DOCUMENT;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        orr_canvas_bounds_changed(ORR_CANVAS(self));
}

/* A screen reader reads the description out when it changes. */
static void describe_selection(OrrBoard *self)
{
    g_autofree char *description = orr_describe_selection(orr_session_get_document(self->session),
                                                          orr_session_get_selection(self->session));

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
}

static void on_analysed(OrrBoard *self)
{
    describe_selection(self);
    self->outdated |= OUTDATED_ANALYSIS;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_selection_changed(OrrBoard *self)
{
    const GArray *selection = orr_session_get_selection(self->session);

    orr_looks_remove(self->looks, ORR_LOOK_SELECTED);
    orr_looks_add_all(self->looks, selection, ORR_LOOK_SELECTED);
    if (selection->len == 1)
        orr_looks_add(self->looks,
                      orr_board_find_stand_in(self, g_array_index(selection, OrrId, 0)),
                      ORR_LOOK_SELECTED);
    describe_selection(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The pointer rests on what has just been drawn, and the panes tell what is wrong with that. */
static gboolean is_in_hand(OrrBoard *self, OrrHit hit)
{
    return orr_session_is_selected(self->session, hit.id) ||
           (hit.state && orr_session_get_selection(self->session)->len > 0);
}

static gboolean orr_board_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                        GtkTooltip *tooltip)
{
    OrrBoard *self = ORR_BOARD(widget);
    OrrHit hit = orr_board_hit(self, orr_canvas_from_widget(ORR_CANVAS(self), (OrrPoint){x, y}));
    OrrRect area = orr_canvas_rect_to_widget(ORR_CANVAS(self), hit.bounds);
    g_autofree char *text = NULL;

    if (hit.part == ORR_PART_NONE || self->in_gesture || orr_session_get_gesture(self->session))
        return FALSE;
    if (orr_canvas_get_zoom(ORR_CANVAS(self)) < LEGIBLE_ZOOM)
        text = orr_describe_element(orr_session_get_document(self->session), hit.id);
    else if (hit.part != ORR_PART_FRAME && !is_in_hand(self, hit))
        text = orr_describe_findings(orr_session_get_document(self->session),
                                     orr_session_get_analysis(self->session), hit.id);
    /* A crowd hides where an arc leads, and an abridged label a part of its guard. */
    if ((!text || !*text) && hit.arc && hit.arc->id != ORR_NO_ID &&
        (hit.arc->abridged || hit.frame->crowded)) {
        g_free(text);
        text = orr_describe_element(orr_session_get_document(self->session), hit.id);
    }
    gtk_tooltip_set_text(tooltip, text);
    if (hit.part != ORR_PART_TITLE && hit.part != ORR_PART_FRAME)
        gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){area.x, area.y, area.width, area.height});
    return text && *text;
}

static void orr_board_finalize(GObject *object)
{
    OrrBoard *self = ORR_BOARD(object);

    orr_tiles_free(self->tiles);
    orr_looks_free(self->looks);
    orr_diagram_free(self->diagram);
    g_object_unref(self->session);
    G_OBJECT_CLASS(orr_board_parent_class)->finalize(object);
}

static void orr_board_class_init(OrrBoardClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_board_finalize;
    GTK_WIDGET_CLASS(class)->query_tooltip = orr_board_query_tooltip;
    ORR_CANVAS_CLASS(class)->get_bounds = orr_board_get_bounds;
    ORR_CANVAS_CLASS(class)->snapshot_beneath = orr_board_snapshot;
}

static void orr_board_init(OrrBoard *self)
{
    self->looks = orr_looks_new();
    self->tiles = orr_tiles_new();
    self->outdated = OUTDATED_ANALYSIS;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(self), "board");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Drawing"), -1);
    g_signal_connect(self, "map", G_CALLBACK(orr_canvas_bounds_changed), NULL);
}

OrrBoard *orr_board_new(OrrSession *session)
{
    OrrBoard *self = g_object_new(ORR_TYPE_BOARD, NULL);

    self->session = g_object_ref(session);
    self->diagram = orr_diagram_new(orr_session_get_document(session));
    orr_diagram_set_roomy(self->diagram, TRUE);
    orr_canvas_set_fit(ORR_CANVAS(self), 1, 32);
    g_object_connect(session, "swapped-object-signal::changed", on_changed, self,
                     "swapped-object-signal::replaced", orr_canvas_fit, self,
                     "swapped-object-signal::analysed", on_analysed, self,
                     "swapped-object-signal::selection-changed", on_selection_changed, self, NULL);
    return self;
}
