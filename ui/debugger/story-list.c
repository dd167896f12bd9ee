#include "ui/debugger/story-list.h"

#include "core/debugger/evidence-scene.h"
#include "ui/debugger/parts.h"

#include <glib/gi18n.h>

#define INDENT 12
#define MAX_INDENTS 8

/* The list gets half of whatever height the window has beyond what the graph needs most, or under a
 * trace a quarter. */
#define RESERVED_HEIGHT 420
#define MIN_HEIGHT 120
#define MAX_HEIGHT 320
#define LEAST_CHOSEN_HEIGHT 60

struct _OrrStoryList {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkScrolledWindow *scroller;
    GtkWidget *list;
    GtkSingleSelection *selection;
    GtkStringList *sentences;
    const GPtrArray *story; /* that the lines are of */
    GArray *lines;          /* for each item of the list, its line of the story */
    int chosen_height;      /* by the user, or 0 */
    gboolean following;     /* whether the selection is being made to follow the debugger */
};

G_DEFINE_FINAL_TYPE(OrrStoryList, orr_story_list, GTK_TYPE_BOX)

static guint get_line(OrrStoryList *self, guint position)
{
    return g_array_index(self->lines, guint, position);
}

static const OrrSentence *get_sentence(OrrStoryList *self, guint position)
{
    return orr_debugger_get_player(self->debugger)->story->pdata[get_line(self, position)];
}

static void on_fold_clicked(GtkWidget *button, GtkListItem *item)
{
    OrrStoryList *self = ORR_STORY_LIST(gtk_widget_get_ancestor(button, ORR_TYPE_STORY_LIST));

    orr_debugger_toggle_fold(self->debugger, get_line(self, gtk_list_item_get_position(item)));
}

static void on_setup(OrrStoryList *self, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    GtkWidget *fold = g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_START,
                                   "focus-on-click", FALSE, "focusable", FALSE, NULL);

    g_signal_connect_object(fold, "clicked", G_CALLBACK(on_fold_clicked), item, 0);
    gtk_box_append(GTK_BOX(box), fold);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "width-chars", 2, "yalign", 0.0, NULL));
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    gtk_list_item_set_child(item, box);
}

static void show_sign(GtkWidget *label, const OrrSentence *sentence)
{
    static const struct {
        const char *text;
        const char *tone;
    } signs[] = {
        [ORR_SENTENCE_CLAIM] = {"✗", "error"},
        [ORR_SENTENCE_STEP] = {"→", "step"},
        [ORR_SENTENCE_TRAP] = {"↻", "error"},
        [ORR_SENTENCE_REMARK] = {"·", "dim-label"},
    };
    gboolean holds = sentence->kind == ORR_SENTENCE_CLAIM && sentence->evidence->holds;

    gtk_label_set_label(GTK_LABEL(label), holds ? "✓" : signs[sentence->kind].text);
    gtk_widget_set_css_classes(
        label, (const char *[]){"sign", holds ? "success" : signs[sentence->kind].tone, NULL});
}

/* A line with nothing under it keeps the button's room, so that the lines of a level align. */
static void show_fold(GtkWidget *button, const OrrPlayer *player, guint line)
{
    gboolean folded = player->folded[line];
    const char *action = folded ? _("Show the Reasons (F)") : _("Hide the Reasons (F)");

    gtk_widget_set_child_visible(button, orr_player_can_fold(player, line));
    gtk_button_set_icon_name(GTK_BUTTON(button), folded ? "pan-end-symbolic" : "pan-down-symbolic");
    gtk_widget_set_tooltip_text(button, action);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, action,
                                   -1);
}

static void on_bind(OrrStoryList *self, GtkListItem *item)
{
    guint position = gtk_list_item_get_position(item);
    const OrrSentence *sentence = get_sentence(self, position);
    GtkWidget *box = gtk_list_item_get_child(item), *fold = gtk_widget_get_first_child(box);

    gtk_widget_set_margin_start(box, (int)MIN(sentence->depth, MAX_INDENTS) * INDENT);
    show_fold(fold, orr_debugger_get_player(self->debugger), get_line(self, position));
    show_sign(gtk_widget_get_next_sibling(fold), sentence);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(box)), sentence->text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(box)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, sentence->text, -1);
}

static void on_selected(OrrStoryList *self)
{
    guint position = gtk_single_selection_get_selected(self->selection);

    if (!self->following && position != GTK_INVALID_LIST_POSITION)
        orr_debugger_seek(self->debugger, get_line(self, position));
}

/* A step or a wait goes to its arcs in Draw, as an arc of the graph does. */
static void on_activated(OrrStoryList *self, guint position)
{
    g_autoptr(GArray) arcs = orr_evidence_scene_dup_local_arcs(
        orr_debugger_get_player(self->debugger)->asked, get_sentence(self, position));

    if (arcs->len > 0)
        orr_session_reveal(orr_debugger_get_session(self->debugger), (const OrrId *)arcs->data,
                           arcs->len);
}

/* Takes over the lines. The items before a place are right already. */
static void set_lines(OrrStoryList *self, GArray *lines, guint first)
{
    g_autoptr(GArray) old = g_steal_pointer(&self->lines);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();

    orr_part_yield_focus(self->list);
    self->lines = lines;
    for (guint i = first; i < lines->len; i++)
        g_ptr_array_add(texts, get_sentence(self, i)->text);
    g_ptr_array_add(texts, NULL);
    self->following = TRUE;
    gtk_string_list_splice(self->sentences, first, old->len - first,
                           (const char *const *)texts->pdata);
    self->following = FALSE;
}

static void on_loaded(OrrStoryList *self)
{
    set_lines(self, g_array_new(FALSE, FALSE, sizeof(guint)), 0);
}

static void follow_folds(OrrStoryList *self, const OrrPlayer *player)
{
    g_autoptr(GArray) lines = orr_player_dup_open_lines(player);
    guint n_same = 0;

    while (n_same < MIN(lines->len, self->lines->len) &&
           g_array_index(lines, guint, n_same) == get_line(self, n_same))
        n_same++;
    /* The last of the same lines is the one whose button has turned. */
    if (n_same < MAX(lines->len, self->lines->len))
        set_lines(self, g_steal_pointer(&lines), n_same - (n_same > 0));
}

static void reveal_selected(OrrStoryList *self)
{
    gtk_widget_activate_action(self->list, "list.scroll-to-item", "u",
                               gtk_single_selection_get_selected(self->selection));
}

static gboolean on_first_frame(GtkWidget *self, GdkFrameClock *clock, gpointer unused)
{
    if (gtk_widget_get_mapped(self) && gtk_widget_get_width(self) == 0)
        return G_SOURCE_CONTINUE;
    reveal_selected(ORR_STORY_LIST(self));
    return G_SOURCE_REMOVE;
}

/* The selection may have moved while the list was hidden, and its rows had no places. */
static void on_map(GtkWidget *self)
{
    gtk_widget_add_tick_callback(self, on_first_frame, NULL, NULL);
}

static void fit_window(OrrStoryList *self)
{
    GdkSurface *window = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));
    int spare = gdk_surface_get_height(window) - RESERVED_HEIGHT;
    int height = self->chosen_height
                     ? CLAMP(self->chosen_height, LEAST_CHOSEN_HEIGHT, MAX(spare, MIN_HEIGHT))
                 : orr_debugger_has_trace(self->debugger)
                     ? CLAMP(spare / 4, LEAST_CHOSEN_HEIGHT, MAX_HEIGHT)
                     : CLAMP(spare / 2, MIN_HEIGHT, MAX_HEIGHT);

    gtk_scrolled_window_set_min_content_height(self->scroller, height);
}

static void on_moved(OrrStoryList *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    guint position = 0;

    if (!player)
        return;
    if (player->story != self->story)
        on_loaded(self);
    self->story = player->story;
    follow_folds(self, player);
    if (gtk_widget_get_realized(GTK_WIDGET(self)))
        fit_window(self);
    while (get_line(self, position) != player->positions[ORR_TRACK_EVIDENCE])
        position++;
    if (position == gtk_single_selection_get_selected(self->selection))
        return;
    self->following = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->following = FALSE;
    reveal_selected(self);
}

/* The handle moves with the pointer, so an offset from it is what the height still lacks. */
static void on_handle_dragged(OrrStoryList *self, double x, double y)
{
    self->chosen_height = MAX(1, gtk_widget_get_height(GTK_WIDGET(self->scroller)) - (int)y);
    fit_window(self);
}

void orr_story_list_resize_by(OrrStoryList *self, GtkWidget *handle)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    g_signal_connect_object(drag, "drag-update", G_CALLBACK(on_handle_dragged), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(handle, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_set_cursor_from_name(handle, "row-resize");
}

static void on_realize(OrrStoryList *self)
{
    g_signal_connect_object(gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self))),
                            "notify::height", G_CALLBACK(fit_window), self, G_CONNECT_SWAPPED);
    fit_window(self);
}

static void orr_story_list_finalize(GObject *object)
{
    g_array_unref(ORR_STORY_LIST(object)->lines);
    G_OBJECT_CLASS(orr_story_list_parent_class)->finalize(object);
}

static void orr_story_list_class_init(OrrStoryListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_story_list_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "story-list.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrStoryList, scroller);
    gtk_widget_class_bind_template_child(widget_class, OrrStoryList, list);
    gtk_widget_class_bind_template_child(widget_class, OrrStoryList, selection);
    gtk_widget_class_bind_template_child(widget_class, OrrStoryList, sentences);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void orr_story_list_init(OrrStoryList *self)
{
    self->lines = g_array_new(FALSE, FALSE, sizeof(guint));
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller),
                            "notify::page-size", G_CALLBACK(reveal_selected), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(on_map), NULL);
    g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
}

GtkWidget *orr_story_list_new(OrrDebugger *debugger)
{
    OrrStoryList *self = g_object_new(ORR_TYPE_STORY_LIST, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
