#include "ui/debugger/story-list.h"

#include "core/system/labels.h"
#include "ui/debugger/parts.h"

#define INDENT 16
#define MAX_INDENTS 8

/* The list gets half of whatever height the window has beyond what the graph needs most. */
#define RESERVED_HEIGHT 420
#define MIN_HEIGHT 120
#define MAX_HEIGHT 320

struct _OrrStoryList {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkScrolledWindow *scroller;
    GtkWidget *list;
    GtkSingleSelection *selection;
    GtkStringList *sentences;
    gboolean following; /* whether the selection is being made to follow the debugger */
};

G_DEFINE_FINAL_TYPE(OrrStoryList, orr_story_list, GTK_TYPE_BOX)

static void on_setup(OrrStoryList *self, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);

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

static void on_bind(OrrStoryList *self, GtkListItem *item)
{
    const GPtrArray *story = orr_debugger_get_player(self->debugger)->study->story;
    const OrrSentence *sentence = story->pdata[gtk_list_item_get_position(item)];
    GtkWidget *box = gtk_list_item_get_child(item);

    gtk_widget_set_margin_start(box, (int)MIN(sentence->depth, MAX_INDENTS) * INDENT);
    show_sign(gtk_widget_get_first_child(box), sentence);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(box)), sentence->text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(box)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, sentence->text, -1);
}

static void on_selected(OrrStoryList *self)
{
    guint position = gtk_single_selection_get_selected(self->selection);

    if (!self->following && position != GTK_INVALID_LIST_POSITION)
        orr_debugger_seek(self->debugger, position);
}

/* A step goes to its arcs in Draw, as an arc of the graph does. */
static void on_activated(OrrStoryList *self, guint position)
{
    const OrrStudy *study = orr_debugger_get_player(self->debugger)->study;
    const OrrSentence *sentence = study->story->pdata[position];

    if (sentence->from == ORR_NO_STATE)
        return;

    g_autoptr(GArray) arcs =
        orr_graph_dup_local_arcs(study->graph, sentence->from, sentence->state);
    orr_session_reveal(orr_debugger_get_session(self->debugger), (const OrrId *)arcs->data,
                       arcs->len);
}

static void on_loaded(OrrStoryList *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();

    for (guint i = 0; player && i < player->study->story->len; i++)
        g_ptr_array_add(texts, ((const OrrSentence *)player->study->story->pdata[i])->text);
    g_ptr_array_add(texts, NULL);
    self->following = TRUE;
    gtk_string_list_splice(self->sentences, 0,
                           g_list_model_get_n_items(G_LIST_MODEL(self->sentences)),
                           (const char *const *)texts->pdata);
    self->following = FALSE;
}

static void reveal_selected(OrrStoryList *self)
{
    gtk_widget_activate_action(self->list, "list.scroll-to-item", "u",
                               gtk_single_selection_get_selected(self->selection));
}

static void on_moved(OrrStoryList *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    guint position = player ? player->positions[ORR_TRACK_EVIDENCE] : GTK_INVALID_LIST_POSITION;

    if (position == gtk_single_selection_get_selected(self->selection))
        return;
    self->following = TRUE;
    gtk_single_selection_set_selected(self->selection, position);
    self->following = FALSE;
    reveal_selected(self);
}

static void fit_window(OrrStoryList *self)
{
    GdkSurface *window = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self)));
    int spare = gdk_surface_get_height(window) - RESERVED_HEIGHT;

    gtk_scrolled_window_set_min_content_height(self->scroller,
                                               CLAMP(spare / 2, MIN_HEIGHT, MAX_HEIGHT));
}

static void on_realize(OrrStoryList *self)
{
    g_signal_connect_object(gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self))),
                            "notify::height", G_CALLBACK(fit_window), self, G_CONNECT_SWAPPED);
    fit_window(self);
}

static void orr_story_list_class_init(OrrStoryListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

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
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller),
                            "notify::page-size", G_CALLBACK(reveal_selected), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
}

GtkWidget *orr_story_list_new(OrrDebugger *debugger)
{
    OrrStoryList *self = g_object_new(ORR_TYPE_STORY_LIST, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
