/* The exports of a formula's evaluation: its spheres, and its slides. */
#include "core/pictures/render-private.h"

#include "core/debugger/evidence-scene.h"
#include "core/explain/formula-text.h"
#include "core/pictures/slides.h"

#include <glib/gi18n.h>

enum {
    /* Larger graphs are shown in part, as a class would run out of patience. */
    MAX_SLIDE_STATES = 300,
    MAX_SLIDE_FORMULA_CHARS = 80,
};

/* Gives the spheres of the outermost search, and the path to what it found; NULL on a stop. */
static OrrScene *dup_outermost_scene(OrrChecker *checker)
{
    g_autoptr(OrrSearch) search = orr_checker_search_outermost(checker, ORR_CHART_MAX_STATES);

    if (!search)
        return NULL;

    OrrScene *scene = orr_scene_new_for_search(ORR_SCENE_EVIDENCE, search);
    const OrrStateId *path = (const OrrStateId *)search->path->data;
    OrrStateId last = orr_path_get_last(search->path);

    if (search->hit)
        orr_scene_add_path(scene, path, search->path->len);
    if (search->loop >= 0)
        orr_scene_add_path(scene, (OrrStateId[]){last, path[search->loop]}, 2);
    else if (search->hit)
        orr_scene_mark(scene, last, ORR_MARK_HIT);
    return scene;
}

static gboolean prepare(OrrChecker *checker, GError **error)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    if (orr_checker_prepare(checker, problems))
        return TRUE;
    if (problems->len == 0)
        orr_render_fail_as_stopped(error);
    else
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            ((const OrrProblem *)problems->pdata[0])->message);
    return FALSE;
}

/* Gives the evidence and the notes that the window shows, or NULL for a graph that is too large to
 * step through, where they may take far longer than the verdict. */
static OrrStudy *dup_study(const OrrRender *self, OrrChecker *checker)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, self->cancellable);
    g_autoptr(OrrTopic) topic =
        orr_topic_new(orr_graph_get_system(orr_checker_get_graph(checker)),
                      orr_checker_get_query(checker), orr_checker_get_semantics(checker));
    gboolean whole;

    orr_graph_free(orr_topic_dup_graph(topic, budget, &whole));

    g_autoptr(OrrStudy) study = whole ? orr_study_new(topic, budget, NULL) : NULL;
    return study && study->story ? g_steal_pointer(&study) : NULL;
}

GBytes *orr_render_slides(const OrrRender *self, OrrChecker *checker, GError **error)
{
    if (!prepare(checker, error))
        return NULL;

    const OrrQuery *query = orr_checker_get_query(checker);
    OrrSemantics semantics = orr_checker_get_semantics(checker);
    g_autoptr(OrrTimeline) timeline =
        orr_timeline_record(checker, query->root, ORR_INITIAL_STATE, ORR_TIMELINE_MAX_BYTES);
    g_autoptr(OrrScene) rings = timeline ? dup_outermost_scene(checker) : NULL;
    g_autoptr(OrrChart) chart =
        rings ? orr_render_lay_out(self, orr_checker_get_graph(checker), rings, MAX_SLIDE_STATES,
                                   ORR_LETTERING_LARGE, orr_slides_get_chart_size())
              : NULL;

    if (!chart)
        return orr_render_fail_as_stopped(error);
    if (orr_timeline_get_n_positions(timeline) > ORR_MAX_SLIDES)
        orr_problems_add(self->problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_LIMIT,
                         _("The slides have only the first %u of %u steps, and the verdict."),
                         ORR_MAX_SLIDES - 1, orr_timeline_get_n_positions(timeline));

    g_autofree char *printed = orr_formula_print(query->root, ORR_PRINT_SYMBOLS);
    g_autofree char *brief = orr_font_dup_shortened(printed, MAX_SLIDE_FORMULA_CHARS);
    g_autofree char *formula = orr_formula_text_dup_marked(brief, semantics);
    g_autofree char *introduction = orr_formula_text_dup_introduction(self->property, query);
    g_autoptr(OrrStudy) study = dup_study(self, checker);
    return orr_slides_render(&(OrrSlides){timeline, orr_checker_get_graph(checker), semantics,
                                          study, chart, formula, introduction,
                                          orr_palette_get(self->dark, TRUE), ORR_MAX_SLIDES},
                             self->cancellable, error);
}

static char *dup_heading(const OrrRender *self, OrrChecker *checker, gboolean holds,
                         const OrrStudy *study)
{
    const OrrQuery *query = orr_checker_get_query(checker);
    g_autofree char *introduction = orr_formula_text_dup_introduction(self->property, query);
    g_autofree char *answer = orr_formula_text_dup_answer(orr_checker_get_graph(checker),
                                                          query->root, ORR_INITIAL_STATE, holds);
    g_autofree char *marked =
        orr_formula_text_dup_marked(answer, orr_checker_get_semantics(checker));
    g_autofree char *notes = study ? orr_study_dup_notes(study, "\n") : g_strdup("");

    return g_strconcat(introduction, *introduction ? "\n" : "", marked, *notes ? "\n" : "", notes,
                       NULL);
}

GBytes *orr_render_spheres(const OrrRender *self, OrrChecker *checker, GError **error)
{
    if (!prepare(checker, error))
        return NULL;

    g_autoptr(OrrScene) scene = dup_outermost_scene(checker);
    const OrrFormula *root = orr_checker_get_query(checker)->root;
    OrrVerdict verdict =
        scene ? orr_checker_evaluate(checker, root, ORR_INITIAL_STATE) : ORR_VERDICT_UNKNOWN;
    if (verdict == ORR_VERDICT_UNKNOWN)
        return orr_render_fail_as_stopped(error);

    g_autoptr(OrrStudy) study = dup_study(self, checker);
    g_autofree char *heading = dup_heading(self, checker, verdict == ORR_VERDICT_TRUE, study);
    if (!study || study->spheres)
        return orr_render_scene(self, orr_checker_get_graph(checker), scene, heading, error);

    /* An outermost operator that does no search has only its evidence to show. */
    g_autoptr(OrrScene) evidence = orr_evidence_scene_new(study, study->story->pdata[0]);
    return orr_render_scene(self, study->graph, evidence, heading, error);
}
