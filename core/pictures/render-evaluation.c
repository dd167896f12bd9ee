/* The figures of a formula: each shows a part of the study that the window would show. */
#include "core/pictures/render-private.h"

#include "core/chart/projection.h"
#include "core/debugger/evidence-scene.h"
#include "core/explain/account/words.h"
#include "core/explain/formula-text.h"
#include "core/pictures/slides.h"
#include "core/pictures/web-page.h"
#include "core/plot/plot.h"
#include "core/waveform/traces.h"

#include <glib/gi18n.h>

#define BAND_GAP 12.0

enum {
    MAX_WAVEFORM_MOMENTS = 1000
};

gboolean orr_view_has_format(OrrView self, OrrPictureFormat format)
{
    if (self == ORR_VIEW_LESSON)
        return format == ORR_PICTURE_PDF || format == ORR_PICTURE_HTML;
    return format != ORR_PICTURE_HTML && (format != ORR_PICTURE_DOT || self <= ORR_VIEW_PATH);
}

static char *dup_heading(const OrrRender *self, const OrrStudy *study)
{
    const OrrTopic *topic = study->topic;
    g_autofree char *answer = orr_formula_text_dup_answer(study->graph, topic->node, study->origin,
                                                          study->evidence->holds);
    char *lines[] = {
        orr_formula_text_dup_introduction(self->property, topic->query),
        orr_formula_text_dup_marked(answer, topic->semantics),
        study->account ? orr_account_dup_summary(study->account) : NULL,
        orr_study_dup_notes(study, "\n"),
    };
    GString *heading = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        if (lines[i] && *lines[i])
            g_string_append_printf(heading, "%s%s", heading->len > 0 ? "\n" : "", lines[i]);
        g_free(lines[i]);
    }
    return g_string_free(heading, FALSE);
}

/* The evidence as the window opens it, over the spheres of a scene if there is one. No state of a
 * figure is the current one. */
static OrrScene *dup_evidence(const OrrStudy *study, const OrrScene *spheres)
{
    g_autoptr(OrrScene) evidence =
        study->account
            ? orr_evidence_scene_new_for_step(study, orr_account_get_focus(study->account))
            : orr_evidence_scene_new(study, study->story->pdata[0]);
    OrrScene *scene = spheres ? orr_scene_copy(spheres) : orr_scene_new(ORR_SCENE_EVIDENCE);

    scene->kind = ORR_SCENE_EVIDENCE;
    scene->origin = evidence->origin;
    for (guint i = 0; i < evidence->states->len; i++) {
        const OrrSceneState *state = &g_array_index(evidence->states, OrrSceneState, i);

        orr_scene_mark(scene, state->state,
                       state->marks & ~(ORR_MARK_CURRENT | ORR_MARK_TRUE | ORR_MARK_FALSE));
    }
    for (guint i = 0; i < evidence->arcs->len; i++)
        orr_scene_add_arc(scene, g_array_index(evidence->arcs, OrrSceneArc, i));
    return scene;
}

static GBytes *fail_for_want_of_a_run(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("This verdict rests on no one run, so there is none to draw. Its spheres "
                          "show what was searched."));
    return NULL;
}

static GBytes *render_chart(const OrrRender *self, const OrrStudy *study, OrrView view,
                            const char *heading, GError **error)
{
    g_autoptr(OrrScene) scene = dup_evidence(study, view == ORR_VIEW_PATH ? NULL : study->spheres);
    OrrRender shaped = *self;

    if (view == ORR_VIEW_PATH) {
        if (!orr_scene_has_path(scene))
            return fail_for_want_of_a_run(error);
        shaped.shape = ORR_SHAPE_PATH;
    }
    return orr_render_scene(&shaped, study->graph, scene, heading, error);
}

typedef struct {
    OrrTraces *traces;
    const OrrRun *run;
    const OrrPalette *palette;
    guint n_moments;
    guint n_columns; /* of a band */
} Bands;

static void paint_bands(OrrPen *pen, gpointer data)
{
    const Bands *bands = data;

    for (guint first = 0, band = 0; first < bands->n_moments; first += bands->n_columns, band++)
        orr_traces_paint_band(bands->traces, bands->run, pen, bands->palette, first,
                              MIN(first + bands->n_columns, bands->n_moments),
                              band * (bands->traces->height + BAND_GAP));
}

/* Says for each slot whether the table would show it. */
static gboolean *dup_mattering(const OrrAccount *account)
{
    gboolean *kept = g_new0(gboolean, account->trace->system->n_slots);

    for (guint i = 0; i < account->rows->len; i++) {
        const OrrTraceRow *row = orr_account_get_row(account, i);

        if (row->kind == ORR_TRACE_ROW_AUTOMATON || row->kind == ORR_TRACE_ROW_VARIABLE)
            kept[row->index] = row->matters;
    }
    return kept;
}

static GBytes *render_waveform(const OrrRender *self, const OrrStudy *study, const char *heading,
                               GError **error)
{
    const OrrSystem *system = study->topic->system;
    g_autofree gboolean *kept = self->automata || !study->account
                                    ? orr_projection_dup_kept(system, self->automata)
                                    : dup_mattering(study->account);
    g_autoptr(OrrRun) run = orr_run_new_along(study->trace);
    g_autoptr(OrrTraces) traces = orr_traces_new(system, kept);
    guint n_moments = MIN(orr_run_get_end(run) + 1, MAX_WAVEFORM_MOMENTS);
    double width = orr_render_get_row_width(self) - traces->names_width - 1;
    guint n_columns = CLAMP(width / traces->column, 1, n_moments);
    guint n_bands = (n_moments + n_columns - 1) / n_columns;
    g_autofree char *notice =
        n_moments <= orr_run_get_end(run)
            ? g_strdup_printf(_("Only the first %u steps of the run are drawn."), n_moments)
            : NULL;
    OrrRect bounds = {0, 0, traces->names_width + n_columns * traces->column + 1,
                      n_bands * (traces->height + BAND_GAP) - BAND_GAP};
    Bands bands = {traces, run, orr_render_get_palette(self), n_moments, n_columns};

    if (notice)
        orr_render_warn(self, g_strdup(notice));
    return orr_render_figure(self, &(OrrFigure){bounds, paint_bands, &bands, heading, NULL, notice},
                             error);
}

typedef struct {
    const OrrTracePlot *plot;
    const OrrPalette *palette;
} Plotting;

static void paint_plot(OrrPen *pen, gpointer data)
{
    const Plotting *plotting = data;

    orr_plot_paint(plotting->plot, pen, plotting->palette, NULL);
}

static GBytes *render_plot(const OrrRender *self, const OrrStudy *study, OrrPlotKind kind,
                           const char *heading, GError **error)
{
    g_autofree gboolean *kept = orr_projection_dup_kept(study->topic->system, self->automata);
    OrrPlotOptions options = {kind,
                              {orr_render_get_row_width(self), 0},
                              .all_rows = self->automata && !kept,
                              .automata = kept};
    g_autoptr(OrrTracePlot) plot = orr_plot_new(study->account, &options);

    return orr_render_figure(self,
                             &(OrrFigure){{0, 0, plot->size.width, plot->size.height},
                                          paint_plot,
                                          &(Plotting){plot, orr_render_get_palette(self)},
                                          heading},
                             error);
}

GBytes *orr_render_evaluation(const OrrRender *self, OrrView view, const OrrTopic *topic,
                              GError **error)
{
    if (!orr_render_check_names(self, orr_scope_get_document(topic->system->scope), error))
        return NULL;

    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, self->cancellable);
    g_autoptr(OrrStudy) study = orr_study_new_for_export(topic, budget, view == ORR_VIEW_LESSON);
    if (g_cancellable_is_cancelled(self->cancellable))
        return orr_render_fail_as_stopped(error);
    if (!study->story) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, study->failure);
        return NULL;
    }
    if (view == ORR_VIEW_LESSON)
        return (self->format == ORR_PICTURE_HTML ? orr_web_page_render : orr_slides_render)(
            self, g_steal_pointer(&study), error);

    g_autofree char *heading = dup_heading(self, study);
    if (view <= ORR_VIEW_PATH)
        return render_chart(self, study, view, heading, error);
    if (!study->trace)
        return fail_for_want_of_a_run(error);
    if (view == ORR_VIEW_WAVEFORM)
        return render_waveform(self, study, heading, error);
    if (!study->account) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                            _("This trace has no step to show, or too many."));
        return NULL;
    }
    return render_plot(self, study, view == ORR_VIEW_TRACE ? ORR_PLOT_TABLE : ORR_PLOT_SEQUENCE,
                       heading, error);
}
