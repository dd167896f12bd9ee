#include "ui/debugger/transport.h"

#include "ui/debugger/parts.h"
#include "ui/debugger/shrinker.h"
#include "ui/debugger/story-list.h"

#include <glib/gi18n.h>

struct _OrrTransport {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkWidget *handle;
    GtkLabel *headline;
    GtkImage *verdict;
    GtkStack *offers;
    GtkStack *words;
    GtkLabel *sentence;
    GtkLabel *cause;
    GtkWidget *controls;
    GtkButton *play;
    GtkRange *scale;
    GtkLabel *counter;
    GtkLabel *page;
    GtkMenuButton *speed;
};

G_DEFINE_FINAL_TYPE(OrrTransport, orr_transport, GTK_TYPE_BOX)

static gboolean is_presenting(OrrTransport *self)
{
    return orr_session_get_presenting(orr_debugger_get_session(self->debugger));
}

/* The player, if the picture is its own. */
static const OrrPlayer *get_shown_player(OrrTransport *self)
{
    if (orr_debugger_is_stale(self->debugger) || orr_debugger_is_surveying(self->debugger))
        return NULL;
    return orr_debugger_get_player(self->debugger);
}

/* Names the buttons that suit the moment. */
static const char *get_offer(OrrTransport *self, const OrrPlayer *player)
{
    if (orr_debugger_is_busy(self->debugger))
        return "stop";
    if (orr_debugger_is_surveying(self->debugger))
        return "dismiss";
    if (!player)
        return "nothing";
    if (player->prediction)
        return orr_player_is_asking(player) ? "reveal" : "predict";
    if (is_presenting(self))
        return "nothing";
    if (player->track == ORR_TRACK_EVIDENCE)
        return "replay";
    return orr_player_is_at_end(player) ? "why" : "strides";
}

static void show_page(GtkStack *stack, const char *name)
{
    if (!g_str_equal(gtk_stack_get_visible_child_name(stack), name))
        orr_part_yield_focus(GTK_WIDGET(stack));
    gtk_stack_set_visible_child_name(stack, name);
}

static void show_words(OrrTransport *self, const OrrPlayer *player)
{
    const OrrViewState *picture = orr_debugger_get_picture(self->debugger);
    gboolean evidence = player && player->track == ORR_TRACK_EVIDENCE;
    gboolean holds = player && player->study->evidence->holds;

    gtk_label_set_label(self->headline, picture->headline);
    gtk_label_set_label(self->sentence, picture->sentence);
    gtk_label_set_label(self->cause, picture->cause);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->cause)),
                           picture->cause && !is_presenting(self));
    show_page(self->words, evidence && !is_presenting(self) ? "story" : "sentence");
    gtk_widget_set_can_target(self->handle, evidence && !is_presenting(self));
    if (evidence)
        orr_part_yield_focus(self->controls);
    gtk_widget_set_visible(self->controls, !evidence && !is_presenting(self));
    show_page(self->offers, get_offer(self, player));

    gtk_widget_set_visible(GTK_WIDGET(self->verdict),
                           evidence || (player && orr_player_is_at_end(player)));
    orr_image_show_verdict(self->verdict, holds);
}

static char *dup_counter(const OrrPlayer *player, guint position)
{
    guint length = orr_player_get_length(player);

    return g_strdup_printf(player->track == ORR_TRACK_STEPS ? _("step %u of %u")
                                                            : _("line %u of %u"),
                           position + 1, length);
}

static void show_position(OrrTransport *self, const OrrPlayer *player)
{
    guint position = player ? orr_player_get_position(player) : 0;
    guint last = player ? orr_player_get_length(player) - 1 : 0;
    g_autofree char *counter = player ? dup_counter(player, position) : g_strdup("");
    g_autofree char *longest = player ? dup_counter(player, last) : g_strdup("");

    gtk_range_set_range(self->scale, 0, MAX(last, 1));
    gtk_range_set_value(self->scale, position);
    gtk_widget_set_sensitive(GTK_WIDGET(self->scale), player != NULL);
    /* The scale must not change its length under the pointer that drags it. */
    gtk_label_set_width_chars(self->counter, (int)g_utf8_strlen(longest, -1));
    gtk_label_set_label(self->counter, counter);
    gtk_label_set_label(self->page, counter);
}

static void on_moved(OrrTransport *self)
{
    gboolean playing = orr_debugger_is_playing(self->debugger);
    gboolean stale = orr_debugger_is_stale(self->debugger);
    g_autofree char *speed = g_strdup_printf("%g×", orr_debugger_get_speed(self->debugger));

    show_words(self, get_shown_player(self));
    show_position(self, stale ? NULL : orr_debugger_get_player(self->debugger));
    gtk_widget_set_visible(GTK_WIDGET(self->page), is_presenting(self));
    gtk_menu_button_set_label(self->speed, speed);
    gtk_button_set_icon_name(self->play, playing ? "media-playback-pause-symbolic"
                                                 : "media-playback-start-symbolic");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->play), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   playing ? _("Pause") : _("Play"), -1);
}

static gboolean on_scrubbed(OrrTransport *self, GtkScrollType scroll, double value)
{
    orr_debugger_seek(self->debugger, (guint)CLAMP(value + 0.5, 0, G_MAXINT));
    return TRUE;
}

static void orr_transport_class_init(OrrTransportClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(ORR_TYPE_SHRINKER);
    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "transport.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, handle);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, headline);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, verdict);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, offers);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, words);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, sentence);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, cause);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, controls);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, play);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, scale);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, counter);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, page);
    gtk_widget_class_bind_template_child(widget_class, OrrTransport, speed);
    gtk_widget_class_bind_template_callback(widget_class, on_scrubbed);
}

static void orr_transport_init(OrrTransport *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_transport_new(OrrDebugger *debugger)
{
    OrrTransport *self = g_object_new(ORR_TYPE_TRANSPORT, NULL);
    GtkWidget *story = orr_story_list_new(debugger);

    self->debugger = debugger;
    gtk_stack_add_named(self->words, story, "story");
    orr_story_list_resize_by(ORR_STORY_LIST(story), self->handle);
    orr_debugger_watch(debugger, self, NULL, G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
