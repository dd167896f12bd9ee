#include "core/pictures/lesson.h"

#include "core/chart/sight.h"
#include "core/explain/formula-text.h"
#include "core/pictures/render-private.h"

#include <glib/gi18n.h>

#define MAX_CHART_ZOOM 1.3

enum {
    /* Larger graphs are shown in part, as a class would run out of patience. */
    MAX_STATES = 300,
    MAX_FORMULA_CHARS = 80,
    MAX_STACK_ENTRIES = 5, /* the innermost */
};

static OrrChart *lay_out(const OrrLesson *self, const OrrStudy *study, OrrShape shape,
                         const OrrScene *scene)
{
    return orr_render_lay_out(
        self->render, study->graph, scene,
        (OrrChartOptions){shape, .max_states = MAX_STATES, ORR_LETTERING_LARGE, self->room});
}

static guint count_positions(const OrrLesson *self)
{
    const OrrTimeline *timeline = self->player->study->timeline;

    return timeline ? orr_timeline_get_n_positions(timeline) : 0;
}

OrrLesson *orr_lesson_new(const OrrRender *render, OrrStudy *study, OrrSize room, guint max_pages)
{
    g_autoptr(OrrLesson) self = g_new(OrrLesson, 1);
    const OrrTopic *topic = study->topic;
    g_autofree char *printed = orr_formula_print(topic->node, ORR_PRINT_SYMBOLS);
    g_autofree char *brief = orr_font_dup_shortened(printed, MAX_FORMULA_CHARS);

    *self = (OrrLesson){
        render,
        orr_palette_get(render->dark, TRUE),
        orr_player_new(study),
        room,
        orr_formula_text_dup_marked(brief, topic->semantics),
        orr_formula_text_dup_introduction(render->property, topic->query),
        .sight = ORR_RECT_NONE,
    };
    self->n_steps = MIN(count_positions(self), max_pages);
    self->n_pages = self->n_steps + MIN(study->story->len, max_pages);
    /* A formula of LTL has steps only if its watcher is small. */
    if (!study->timeline && study->topic->semantics != ORR_SEMANTICS_LTL)
        orr_render_warn(render, g_strdup(_("The evaluation is too large to step through, so only "
                                           "its evidence is shown.")));
    else if (self->n_steps < count_positions(self))
        orr_render_warn(
            render, g_strdup_printf(_("Only the first %u of %u steps are shown, and the verdict."),
                                    self->n_steps - 1, count_positions(self)));
    self->whole = lay_out(self, study, render->shape, study->spheres);
    if (study->watching)
        self->watching = lay_out(self, study->watching, render->shape, study->watching->spheres);
    return self->whole && (self->watching || !study->watching) ? g_steal_pointer(&self) : NULL;
}

static void forget_page(OrrLesson *self)
{
    g_clear_pointer(&self->view, orr_view_state_free);
    g_clear_pointer(&self->count, g_free);
    g_clear_pointer(&self->stack, g_free);
    g_clear_pointer(&self->rule, g_free);
    g_clear_pointer(&self->sentence, g_free);
}

void orr_lesson_free(OrrLesson *self)
{
    forget_page(self);
    g_clear_pointer(&self->whole, orr_chart_free);
    g_clear_pointer(&self->watching, orr_chart_free);
    g_clear_pointer(&self->path, orr_chart_free);
    orr_player_free(self->player);
    g_free(self->formula);
    g_free(self->introduction);
    g_free(self);
}

static void seek(OrrLesson *self, guint page)
{
    orr_player_set_track(self->player, page < self->n_steps ? ORR_TRACK_STEPS : ORR_TRACK_EVIDENCE);
    if (page >= self->n_steps)
        orr_player_seek(self->player, page - self->n_steps);
    else
        orr_player_seek(self->player, page + 1 == self->n_steps ? count_positions(self) - 1 : page);
}

guint orr_lesson_stride(OrrLesson *self, guint page, OrrStride stride)
{
    seek(self, page);
    orr_player_stride(self->player, stride);

    guint position = orr_player_get_position(self->player);
    if (self->player->track != ORR_TRACK_STEPS)
        return MIN(self->n_steps + position, self->n_pages - 1);
    /* Back from the verdict lie the steps that were left out. */
    return MIN(position,
               self->n_steps - (page < self->n_steps && orr_stride_goes_back(stride) ? 2 : 1));
}

static char *dup_stack(const OrrGraph *graph, const GArray *stack)
{
    GString *text = g_string_new(NULL);

    for (guint i = stack->len - MIN(stack->len, MAX_STACK_ENTRIES); i < stack->len; i++) {
        g_autofree char *label =
            orr_stack_entry_dup_label(graph, &g_array_index(stack, OrrStackEntry, i));

        g_string_append_printf(text, "%s%s", i > 0 ? "  ›  " : "", label);
    }
    return g_string_free(text, FALSE);
}

static void write_page(OrrLesson *self, guint page)
{
    const OrrStudy *study = self->player->study;
    gboolean is_step = page < self->n_steps;
    const OrrStackEntry *search = is_step ? orr_stack_get_search(self->view->stack) : NULL;
    g_autofree char *notes =
        page + 1 == self->n_steps ? orr_study_dup_notes(self->player->asked, " ") : NULL;

    self->count = g_strdup_printf(is_step ? _("step %u of %u") : _("line %u of %u"),
                                  orr_player_get_position(self->player) + 1,
                                  orr_player_get_length(self->player));
    self->stack = is_step ? dup_stack(study->graph, self->view->stack) : g_strdup("");
    self->rule =
        search ? orr_formula_text_dup_rule(search->node, study->topic->semantics) : g_strdup("");
    self->sentence = g_strjoin(" ", self->view->sentence, notes, NULL);
}

/* Lends the chart that shows the page's scene best, or NULL if cancelled. */
static OrrChart *choose_chart(OrrLesson *self)
{
    const OrrScene *scene = self->view->scene;
    OrrChart *whole = self->player->study == self->player->asked ? self->whole : self->watching;

    orr_chart_set_scene(whole, scene);
    if (!orr_scene_has_path(scene) || orr_chart_fits_scene(whole, self->room))
        return whole;
    if (self->path && orr_chart_has_path(self->path, scene)) {
        orr_chart_set_scene(self->path, scene);
    } else {
        g_clear_pointer(&self->path, orr_chart_free);
        self->path = lay_out(self, self->player->study, ORR_SHAPE_PATH, scene);
        self->chart = NULL;
    }
    return self->path;
}

gboolean orr_lesson_turn_to(OrrLesson *self, guint page)
{
    forget_page(self);
    seek(self, page);
    self->view = orr_view_state_new(self->player);
    write_page(self, page);

    OrrChart *chart = choose_chart(self);
    if (!chart)
        return FALSE;
    self->sight = orr_chart_find_sight(chart, self->room, MAX_CHART_ZOOM,
                                       chart == self->chart ? self->sight : ORR_RECT_NONE);
    self->chart = chart;
    return !g_cancellable_is_cancelled(self->render->cancellable);
}
