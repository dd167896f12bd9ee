#include "ui/debugger/check-view.h"

#include "core/base/text.h"
#include "core/explain/phrase.h"
#include "core/system/labels.h"
#include "ui/debugger/caption.h"
#include "ui/debugger/check-view-private.h"
#include "ui/debugger/formula-tree.h"
#include "ui/debugger/notes.h"
#include "ui/debugger/parts.h"
#include "ui/debugger/rule-card.h"
#include "ui/debugger/showcase.h"
#include "ui/debugger/sphere-pane.h"
#include "ui/debugger/transport.h"
#include "ui/properties/property-row.h"
#include "ui/session/settings.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define LEFT_PANE_WIDTH 240
#define MIN_RIGHT_PANE_WIDTH 240
#define MAX_RIGHT_PANE_WIDTH 320

G_DEFINE_FINAL_TYPE(OrrCheckView, orr_check_view, GTK_TYPE_BOX)

static void on_state_selected(OrrCheckView *self, guint state)
{
    self->selected = state;
    if (state == ORR_NO_STATE)
        orr_check_view_light_picture(self);
    else
        orr_check_view_light(self, state, ORR_NO_STATE);
    orr_check_view_update_commands(self);
}

static void on_state_clicked(OrrCheckView *self, guint state)
{
    orr_debugger_pick(self->debugger, state);
    on_state_selected(self, state);
}

static void on_arc_selected(OrrCheckView *self, guint from, guint to)
{
    on_state_selected(self, ORR_NO_STATE);
    orr_check_view_light(self, from, to);
}

static void on_arc_activated(OrrCheckView *self, guint from, guint to)
{
    g_autoptr(GArray) arcs =
        orr_graph_dup_local_arcs(orr_debugger_get_graph(self->debugger), from, to);

    orr_session_reveal(self->session, (const OrrId *)arcs->data, arcs->len);
}

static void on_element_activated(OrrCheckView *self, guint id)
{
    orr_session_reveal(self->session, &id, 1);
}

static gboolean reveal_property(GtkWidget *view, GdkFrameClock *clock, gpointer unused)
{
    GtkWidget *row = orr_property_list_get_current_row(ORR_CHECK_VIEW(view)->properties);

    if (row)
        orr_scroller_reveal(
            GTK_SCROLLED_WINDOW(gtk_widget_get_ancestor(row, GTK_TYPE_SCROLLED_WINDOW)), row);
    return G_SOURCE_REMOVE;
}

/* Waits for a frame, by which the list has its size. */
static void reveal_property_soon(OrrCheckView *self)
{
    gtk_widget_add_tick_callback(GTK_WIDGET(self), reveal_property, NULL, NULL);
}

/* A watcher comes first, and otherwise what the trace turns on. */
static void rank_automata(OrrCheckView *self, const OrrPlayer *player)
{
    if (!player || player->study == player->asked) {
        g_autofree guint *ranks =
            player && player->asked->account ? orr_account_dup_ranks(player->asked->account) : NULL;

        orr_preview_set_remoteness(self->preview, ranks);
        return;
    }

    guint watcher = player->asked->topic->system->n_automata;
    g_autofree guint *remoteness = g_new0(guint, watcher + 1);
    for (guint a = 0; a < watcher; a++)
        remoteness[a] = 1;
    orr_preview_set_remoteness(self->preview, remoteness);
}

static void on_loaded(OrrCheckView *self)
{
    OrrGraph *graph = orr_debugger_get_graph(self->debugger);
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    const OrrSystem *system = graph ? orr_graph_get_system(graph) : NULL;

    self->selected = ORR_NO_STATE;
    reveal_property_soon(self);
    orr_graph_view_set_graph(self->graph, graph, orr_debugger_get_semantics(self->debugger));
    orr_graph_view_select_state(self->graph, ORR_NO_STATE);
    if (player || !orr_debugger_is_asked(self->debugger))
        orr_graph_view_set_rings(self->graph, player ? player->study->spheres : NULL);
    if (system != self->previewed) {
        self->previewed = system;
        orr_preview_set_system(self->preview, system);
        orr_preview_set_drawing(self->preview, orr_session_get_document(self->session));
    }
    rank_automata(self, player);
}

/* The ear of a terminal state is always shown. */
static char *dup_ears_remark(OrrCheckView *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);
    const OrrCensus *census = analysis->census;
    double n_hidden = census && census->complete ? census->ears - census->terminal : 0;
    g_autofree char *count = orr_text_dup_count(n_hidden);

    if (n_hidden < 1 || orr_graph_view_get_options(self->graph)->ears)
        return NULL;
    return g_strdup_printf(ngettext("%s ear hidden", "%s ears hidden", orr_phrase_plural(n_hidden)),
                           count);
}

static void show_remark(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    gboolean too_large =
        player && !player->study->timeline && player->study->topic->semantics != ORR_SEMANTICS_LTL;
    g_autofree char *remark = too_large ? g_strdup(_("too large to step")) : dup_ears_remark(self);

    orr_status_line_set_remark(self->status, remark);
}

/* A true verdict has the same mark here as it would have in the list. */
static void mark_tried(OrrCheckView *self, const GPtrArray *caveats)
{
    static const OrrCaveatKind kinds[] = {ORR_CAVEAT_FAIRNESS, ORR_CAVEAT_EARS, ORR_CAVEAT_VACUOUS};
    const OrrCaveat *caveat = NULL;

    for (gsize i = 0; !caveat && i < G_N_ELEMENTS(kinds); i++)
        caveat = orr_caveats_find(caveats, kinds[i]);
    if (!caveat)
        return;
    orr_image_show_proviso(self->tried_verdict, caveat->kind == ORR_CAVEAT_VACUOUS
                                                    ? ORR_PROVISO_VACUOUS
                                                    : ORR_PROVISO_DISPUTED);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->tried_verdict), caveat->text);
}

/* The verdict stands under a typed formula only while it is that very formula's. */
static void show_tried(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    g_autofree char *typed = orr_formula_entry_dup_text(self->entry);
    gboolean known = player && orr_topic_is_whole(player->study->topic) &&
                     !orr_debugger_is_stale(self->debugger) &&
                     g_str_equal(typed, player->asked->topic->query->text) &&
                     player->asked->topic->semantics == orr_logic_picker_get_semantics(self->logic);
    gboolean holds = known && player->study->verdict == ORR_VERDICT_TRUE;
    const char *word = holds ? _("The formula is true") : _("The formula is false");

    gtk_widget_set_visible(GTK_WIDGET(self->logic), *typed);
    gtk_widget_set_visible(self->tried, *typed && orr_debugger_is_asked(self->debugger) &&
                                            orr_debugger_get_property(self->debugger) == ORR_NO_ID);
    g_object_set(self->tried_verdict, "visible", known, "tooltip-text", word, NULL);
    gtk_widget_set_css_classes(GTK_WIDGET(self->tried_verdict), (const char *[]){NULL});
    orr_image_show_verdict(self->tried_verdict, holds);
    if (holds)
        mark_tried(self, player->asked->caveats);
    gtk_label_set_text(self->tried_word, !known ? "" : holds ? _("true") : _("false"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->tried_verdict),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, word, -1);
}

/* A state that was selected only to pick it does not stay so once the answer is out. */
static void drop_picking_selection(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    gboolean picking = player && orr_player_is_asking(player);

    if (self->picking && !picking) {
        self->selected = ORR_NO_STATE;
        orr_graph_view_select_state(self->graph, ORR_NO_STATE);
    }
    self->picking = picking;
}

static void on_moved(OrrCheckView *self)
{
    drop_picking_selection(self);
    orr_graph_view_set_scene(self->graph, orr_debugger_get_picture(self->debugger)->scene,
                             orr_debugger_has_advanced(self->debugger));
    orr_widget_set_class(GTK_WIDGET(self->graph), "stale", orr_debugger_is_stale(self->debugger));
    orr_property_list_set_current(self->properties, orr_debugger_get_property(self->debugger));
    show_tried(self);
    orr_check_view_light_picture(self);
    show_remark(self);
    orr_check_view_update_commands(self);
}

static void on_formula_entered(OrrCheckView *self)
{
    g_autofree char *formula = orr_formula_entry_dup_text(self->entry);

    if (*formula && !orr_formula_entry_get_error(self->entry))
        orr_session_check_formula(self->session, formula,
                                  orr_logic_picker_get_semantics(self->logic), ORR_CHECK_START);
}

/* A formula that is being shown is asked again, and one that is being typed waits for Enter. */
static void on_logic_picked(OrrCheckView *self)
{
    if (gtk_widget_get_visible(self->tried))
        on_formula_entered(self);
    show_tried(self);
}

/* The keys that step belong to the graph, so it takes the focus whenever something is asked. */
static void on_check_requested(OrrCheckView *self, const OrrCheckRequest *request)
{
    g_autofree char *typed = orr_formula_entry_dup_text(self->entry);

    if (request->property == ORR_NO_ID && !g_str_equal(typed, request->formula))
        orr_formula_entry_set_text(self->entry, request->formula);
    if (request->property == ORR_NO_ID)
        orr_logic_picker_set_semantics(self->logic, request->semantics);
    show_tried(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void orr_check_view_turn_property(OrrCheckView *self, int by)
{
    const OrrDocument *document = orr_session_get_document(self->session);
    OrrFound current = orr_document_find(document, orr_debugger_get_property(self->debugger));
    guint length = document->properties->len;
    guint index = current.element ? (current.index + length + by) % length : 0;

    if (length > 0)
        orr_session_check_property(self->session,
                                   ((const OrrProperty *)document->properties->pdata[index])->id,
                                   ORR_CHECK_START);
}

static void on_presenting_changed(OrrCheckView *self)
{
    gboolean presenting = orr_session_get_presenting(self->session);

    gtk_widget_set_visible(GTK_WIDGET(self->left_pane), !presenting);
    gtk_widget_set_visible(self->right_pane, !presenting);
    orr_widget_set_class(GTK_WIDGET(self), "presenting", presenting);
    orr_graph_view_set_presenting(self->graph, presenting);
    if (presenting && !orr_debugger_is_asked(self->debugger))
        orr_check_view_turn_property(self, 1);
    orr_debugger_follow(self->debugger);

    /* A false property opens on its evidence, which would give the ending away. */
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    if (presenting && player && player->study->timeline && player->track == ORR_TRACK_EVIDENCE &&
        orr_player_get_position(player) == 0)
        orr_debugger_stride(self->debugger, ORR_STRIDE_START);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void orr_check_view_map(GtkWidget *widget)
{
    OrrCheckView *self = ORR_CHECK_VIEW(widget);

    GTK_WIDGET_CLASS(orr_check_view_parent_class)->map(widget);
    orr_debugger_set_shown(self->debugger, TRUE);
    orr_preview_set_drawing(self->preview, orr_session_get_document(self->session));
}

static void orr_check_view_unmap(GtkWidget *widget)
{
    orr_debugger_set_shown(ORR_CHECK_VIEW(widget)->debugger, FALSE);
    GTK_WIDGET_CLASS(orr_check_view_parent_class)->unmap(widget);
}

static gboolean orr_check_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ORR_CHECK_VIEW(widget)->showcase);
}

/* The parts borrow the debugger, and the graph view its graph, so it goes after them. */
static void orr_check_view_finalize(GObject *object)
{
    OrrCheckView *self = ORR_CHECK_VIEW(object);

    g_object_unref(self->actions);
    g_object_run_dispose(G_OBJECT(self->debugger));
    g_object_unref(self->debugger);
    G_OBJECT_CLASS(orr_check_view_parent_class)->finalize(object);
}

static void orr_check_view_class_init(OrrCheckViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_check_view_finalize;
    widget_class->map = orr_check_view_map;
    widget_class->unmap = orr_check_view_unmap;
    widget_class->grab_focus = orr_check_view_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "check-view.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, left_pane);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, evaluation);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, tried);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, tried_verdict);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, tried_word);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, stage);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, right_pane);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, details);
    gtk_widget_class_bind_template_child(widget_class, OrrCheckView, state_menu);
}

static void orr_check_view_init(OrrCheckView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->n_before_keeping = -1;
    self->selected = ORR_NO_STATE;
}

static void listen(OrrCheckView *self, gpointer source, const char *signal, GCallback handler)
{
    g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

/* A property's form needs the room. */
static void make_way(GtkWidget *workings, gboolean editing)
{
    gtk_widget_set_visible(workings, !editing);
}

/* Once a typed formula has been kept, it is the new property that is being checked. */
static void on_editing(OrrCheckView *self, gboolean editing)
{
    const GPtrArray *properties = orr_session_get_document(self->session)->properties;
    int n_before = self->n_before_keeping;

    self->n_before_keeping = -1;
    if (editing || n_before < 0 || properties->len <= (guint)n_before)
        return;
    orr_formula_entry_set_text(self->entry, "");
    orr_debugger_take_as_property(
        self->debugger, ((const OrrProperty *)properties->pdata[properties->len - 1])->id);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void fill_left_pane(OrrCheckView *self)
{
    GtkWidget *workings = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->properties = ORR_PROPERTY_LIST(orr_property_list_new(self->session));
    self->entry = ORR_FORMULA_ENTRY(
        orr_formula_entry_new(self->session, ORR_ENTRY_FORMULA, _("Try a formula")));
    self->status = ORR_STATUS_LINE(orr_status_line_new(self->session));
    orr_formula_entry_set_placeholder(self->entry, _("Try a formula…"));
    gtk_widget_add_css_class(GTK_WIDGET(self->entry), "trial");
    self->logic = orr_logic_picker_new(self->entry);
    gtk_widget_hide(GTK_WIDGET(self->logic));
    listen(self, self->logic, "picked", G_CALLBACK(on_logic_picked));
    listen(self, self->entry, "activate", G_CALLBACK(on_formula_entered));
    listen(self, self->entry, "changed", G_CALLBACK(show_tried));
    listen(self, self->entry, "cancelled", G_CALLBACK(gtk_widget_grab_focus));

    gtk_box_prepend(self->left_pane, orr_snug_scroller_new(GTK_WIDGET(self->properties)));
    listen(self,
           gtk_scrollable_get_vadjustment(
               GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self->properties)))),
           "notify::page-size", G_CALLBACK(reveal_property_soon));
    gtk_box_prepend(self->evaluation, GTK_WIDGET(self->logic));
    gtk_box_prepend(self->evaluation, GTK_WIDGET(self->entry));
    gtk_box_append(GTK_BOX(workings), orr_formula_tree_new(self->debugger));
    gtk_box_append(GTK_BOX(workings), orr_rule_card_new(self->debugger));
    gtk_box_append(self->evaluation, workings);
    g_signal_connect_object(self->properties, "editing", G_CALLBACK(make_way), workings,
                            G_CONNECT_SWAPPED);
    listen(self, self->properties, "editing", G_CALLBACK(on_editing));
    gtk_box_append(self->left_pane, GTK_WIDGET(self->status));
    orr_settings_remember_pane(GTK_WIDGET(self->left_pane), "check-left", LEFT_PANE_WIDTH);
}

static void fill_stage(OrrCheckView *self)
{
    self->graph = ORR_GRAPH_VIEW(orr_graph_view_new());
    self->showcase = orr_showcase_new(self->debugger, GTK_WIDGET(self->graph));
    orr_graph_view_set_state_menu(self->graph, self->state_menu);
    listen(self, self->graph, "state-selected", G_CALLBACK(on_state_selected));
    listen(self, self->graph, "state-clicked", G_CALLBACK(on_state_clicked));
    listen(self, self->graph, "laid-out", G_CALLBACK(show_remark));
    listen(self, self->graph, "arc-selected", G_CALLBACK(on_arc_selected));
    listen(self, self->graph, "arc-activated", G_CALLBACK(on_arc_activated));

    gtk_box_append(self->stage, orr_caption_new(self->debugger));
    gtk_box_append(self->stage, self->showcase);
    gtk_box_append(self->stage, orr_notes_new(self->debugger));
    gtk_box_append(self->stage, orr_transport_new(self->debugger));
}

/* The automata read better in a wide pane, but on a small screen the graph needs the room. */
static int choose_right_pane_width(void)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen = {0};

    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    return CLAMP(screen.width / 5, MIN_RIGHT_PANE_WIDTH, MAX_RIGHT_PANE_WIDTH);
}

static void fill_right_pane(OrrCheckView *self)
{
    self->preview = ORR_PREVIEW(orr_preview_new());
    listen(self, self->preview, "element-activated", G_CALLBACK(on_element_activated));
    gtk_stack_add_titled(self->details, GTK_WIDGET(self->preview), "automata", _("Automata"));
    gtk_stack_add_titled(self->details, orr_sphere_pane_new(self->debugger), "spheres",
                         _("Spheres"));
    self->suggestions = ORR_SUGGESTION_PANE(orr_suggestion_pane_new(self->debugger));
    g_object_bind_property(
        self->suggestions, "visible",
        gtk_stack_add_titled(self->details, GTK_WIDGET(self->suggestions), "fixes", _("Fixes")),
        "visible", G_BINDING_SYNC_CREATE);
    orr_settings_remember_pane(self->right_pane, "check-right", choose_right_pane_width());
}

GtkWidget *orr_check_view_new(OrrSession *session)
{
    OrrCheckView *self = g_object_new(ORR_TYPE_CHECK_VIEW, NULL);

    self->session = session;
    self->debugger = orr_debugger_new(session);
    orr_debugger_watch(self->debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    fill_left_pane(self);
    fill_stage(self);
    fill_right_pane(self);
    orr_check_view_add_commands(self);
    listen(self, session, "check-requested", G_CALLBACK(on_check_requested));
    listen(self, session, "notify::presenting", G_CALLBACK(on_presenting_changed));
    listen(self, orr_settings_get(), "changed::suggest-fixes",
           G_CALLBACK(orr_check_view_update_commands));
    listen(self, adw_style_manager_get_default(), "notify::dark",
           G_CALLBACK(orr_check_view_light_picture));
    return GTK_WIDGET(self);
}

OrrCheckRequest orr_check_view_get_request(OrrCheckView *self)
{
    return orr_debugger_get_request(self->debugger);
}

const OrrChartOptions *orr_check_view_get_chart_options(OrrCheckView *self)
{
    return orr_graph_view_get_options(self->graph);
}

OrrView orr_check_view_get_view(OrrCheckView *self)
{
    OrrTraceView view = orr_debugger_get_trace_view(self->debugger);

    if (view != ORR_TRACE_VIEW_GRAPH)
        return view == ORR_TRACE_VIEW_TABLE ? ORR_VIEW_TRACE : ORR_VIEW_SEQUENCE;
    if (orr_graph_view_shows_path(self->graph))
        return ORR_VIEW_PATH;
    return orr_debugger_is_asked(self->debugger) ? ORR_VIEW_SPHERES : ORR_VIEW_GRAPH;
}

const char *const *orr_check_view_get_automata(OrrCheckView *self)
{
    /* Only the graph is projected. */
    return orr_debugger_get_trace_view(self->debugger) == ORR_TRACE_VIEW_GRAPH
               ? orr_graph_view_get_automata(self->graph)
               : NULL;
}
