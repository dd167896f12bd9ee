/* The drawing as a figure: all automata or some, rearranged if they are too wide. */
#include "core/pictures/render-private.h"

#include "core/base/text.h"
#include "core/chart/projection.h"
#include "core/diagram/miniature.h"
#include "core/diagram/painter.h"
#include "core/diagram/rows.h"
#include "core/diagram/tidy.h"
#include "core/edit/arrange.h"
#include "core/pictures/dot.h"

#include <glib/gi18n.h>

#define NOTE_GAP 12.0

/* Higher than any drawing, so that only the width of a room counts. */
#define ENDLESS 1e9

/* A copy's name stands for its family in the drawing, and a family's for its copies in a system. */
static gboolean is_named(const OrrAutomaton *automaton, const char *name)
{
    return g_str_equal(name, automaton->name) ||
           (automaton->index && orr_automaton_name_matches(name, automaton->name)) ||
           orr_automaton_name_matches(automaton->name, name);
}

gboolean orr_render_check_names(const OrrRender *self, const OrrDocument *document, GError **error)
{
    for (const char *const *name = self->automata; name && *name; name++) {
        g_autoptr(GPtrArray) known = g_ptr_array_new();
        gboolean found = FALSE;

        for (guint i = 0; i < document->automata->len; i++) {
            found |= is_named(document->automata->pdata[i], *name);
            g_ptr_array_add(known, ((const OrrAutomaton *)document->automata->pdata[i])->name);
        }
        if (found)
            continue;

        const char *nearest = orr_text_nearest(*name, (const char **)known->pdata, known->len);
        if (nearest)
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("There is no automaton “%s”. Did you mean “%s”?"), *name, nearest);
        else
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("There is no automaton “%s”."), *name);
        return FALSE;
    }
    return TRUE;
}

static OrrDocument *dup_chosen(const OrrDocument *document, const char *const *names)
{
    OrrDocument *chosen = orr_document_copy(document);

    for (guint i = chosen->automata->len; names && i-- > 0;) {
        const char *const *name = names;

        while (*name && !is_named(chosen->automata->pdata[i], *name))
            name++;
        if (!*name)
            g_ptr_array_remove_index(chosen->automata, i);
    }
    if (chosen->automata->len < document->automata->len)
        g_ptr_array_set_size(chosen->notes, 0);
    return chosen;
}

/* The ways to save width, each of which looks less like the drawing than the one before. */
typedef enum {
    FIT_AS_DRAWN,
    FIT_IN_ROWS,
    FIT_LOWERED,
    FIT_NARROWED,
    FIT_NARROWED_AND_TALLER,
    FIT_TURNED,
    N_FITS,
} Fit;

static OrrDiagram *new_diagram(const OrrDocument *document, const GPtrArray *problems)
{
    OrrDiagram *diagram = orr_diagram_new(document);

    orr_diagram_set_implied_ears(diagram, problems);
    return diagram;
}

/* What ran across now runs down. States are wider than high, so that the gaps change places too. */
static void turn(OrrDocument *document, guint index)
{
    const double aspect = 1.5;
    OrrAutomaton *automaton = orr_document_edit_automaton(document, index);

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];

        state->position = (OrrPoint){state->position.y * aspect, state->position.x / aspect};
    }
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];

        arc->shaped = arc->label_moved = FALSE;
    }
    for (guint i = 0; i < automaton->notes->len; i++)
        ((OrrNote *)automaton->notes->pdata[i])->placed = FALSE;
}

static OrrDocument *dup_reshaped(const OrrDocument *document, const OrrDiagram *drawn, Fit fit,
                                 double width)
{
    if (fit == FIT_NARROWED || fit == FIT_NARROWED_AND_TALLER)
        return orr_miniature_new(document, drawn, fit == FIT_NARROWED_AND_TALLER);

    OrrDocument *reshaped = orr_document_copy(document);
    for (guint i = 0; i < reshaped->automata->len; i++) {
        const OrrFrame *frame = orr_diagram_get_frame(drawn, i);

        if (fit == FIT_LOWERED)
            orr_miniature_lower(orr_document_edit_automaton(reshaped, i), frame);
        else if (fit == FIT_TURNED && frame->box.width > width)
            turn(reshaped, i);
    }
    orr_document_place_roughly(reshaped);
    return reshaped;
}

/* Rows begin at the origin, and the system's notes go above them. */
static void stack_notes(OrrDocument *document, const OrrDiagram *diagram)
{
    const GArray *notes = orr_diagram_get_notes(diagram);
    double top = 0;

    for (guint i = notes->len; i-- > 0;) {
        const OrrNoteFigure *note = &g_array_index(notes, OrrNoteFigure, i);

        top -= note->box.height + NOTE_GAP;
        orr_edit_place(document, note->id, (OrrPoint){0, top});
    }
}

static OrrDiagram *new_fitted(const OrrDocument *document, const OrrDiagram *drawn, Fit fit,
                              OrrSize room, const GPtrArray *problems)
{
    g_autoptr(OrrDocument) reshaped = dup_reshaped(document, drawn, fit, room.width);
    OrrDiagram *diagram = new_diagram(reshaped, problems);

    orr_rows_arrange(reshaped, diagram, room);
    stack_notes(reshaped, diagram);
    orr_diagram_update(diagram, reshaped);
    return diagram;
}

static OrrDiagram *choose_diagram(const OrrRender *self, const OrrDocument *document,
                                  const GPtrArray *problems)
{
    OrrSize room = orr_render_get_room(self);
    g_autoptr(OrrDiagram) drawn = new_diagram(document, problems);
    OrrDiagram *best = NULL;
    double best_rate = 0;

    room = (OrrSize){orr_render_get_row_width(self), fmin(room.height, ENDLESS)};
    /* Those that were left out would leave gaps. */
    if (!self->automata || document->automata->len == 1)
        best_rate = orr_render_rate(self, orr_diagram_get_bounds(drawn));
    for (Fit fit = FIT_IN_ROWS; fit < N_FITS && best_rate < 1 && document->automata->len > 0;
         fit++) {
        g_autoptr(OrrDiagram) fitted = new_fitted(document, drawn, fit, room, problems);
        double rate = orr_render_rate(self, orr_diagram_get_bounds(fitted));

        if (rate > best_rate) {
            g_clear_pointer(&best, orr_diagram_free);
            best = g_steal_pointer(&fitted);
            best_rate = rate;
        }
    }
    return best ? best : g_steal_pointer(&drawn);
}

typedef struct {
    const OrrDiagram *diagram;
    OrrDiagramStyle style;
} Drawing;

static void paint(OrrPen *pen, gpointer data)
{
    const Drawing *drawing = data;

    orr_diagram_paint(drawing->diagram, pen, &drawing->style);
}

/* Among them are those that imply ears. */
static GPtrArray *dup_problems(const OrrRender *self, const OrrDocument *document)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, self->cancellable);
    GPtrArray *problems = orr_problems_new();
    OrrSystem *system = orr_system_new(document, budget, problems);

    g_clear_pointer(&system, orr_system_unref);
    return problems;
}

GBytes *orr_render_automata(const OrrRender *self, const OrrDocument *document, GError **error)
{
    if (!orr_render_check_names(self, document, error))
        return NULL;

    if (self->format == ORR_PICTURE_DOT) {
        g_autoptr(OrrDocument) chosen = dup_chosen(document, self->automata);

        return orr_dot_write_automata(chosen);
    }

    g_autoptr(GPtrArray) problems = dup_problems(self, document);
    g_autoptr(OrrDocument) placed = orr_document_copy(document);
    if (!orr_document_place(placed, self->cancellable))
        return orr_render_fail_as_stopped(error);

    g_autoptr(OrrDocument) chosen = dup_chosen(placed, self->automata);
    g_autoptr(OrrDiagram) diagram = choose_diagram(self, chosen, problems);
    OrrRect bounds = orr_diagram_get_bounds(diagram);
    return orr_render_figure(self,
                             &(OrrFigure){orr_rect_is_none(bounds) ? (OrrRect){0, 0, 1, 1} : bounds,
                                          paint,
                                          &(Drawing){diagram, {orr_render_get_palette(self)}}},
                             error);
}
