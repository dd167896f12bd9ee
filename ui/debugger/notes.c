#include "ui/debugger/notes.h"

#include "ui/debugger/parts.h"

/* More would leave no room for the graph. The tooltip has all of the text. */
#define MAX_LINES 6

/* A line separator keeps the notes in one paragraph, within which a label counts its lines. */
#define LINE_BREAK "\u2028"

struct _OrrNotes {
    GtkBox parent_instance;
    OrrDebugger *debugger;
    GtkLabel *text;
};

G_DEFINE_FINAL_TYPE(OrrNotes, orr_notes, GTK_TYPE_BOX)

static void on_loaded(OrrNotes *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    g_autofree char *text = player ? orr_study_dup_notes(player->asked, LINE_BREAK) : g_strdup("");

    gtk_label_set_lines(self->text, MAX_LINES);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), text);
    gtk_label_set_label(self->text, text);
}

static void on_moved(OrrNotes *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);

    gtk_widget_set_visible(GTK_WIDGET(self), player && player->asked->caveats->len > 0 &&
                                                 !orr_debugger_is_stale(self->debugger) &&
                                                 (player->track == ORR_TRACK_EVIDENCE ||
                                                  orr_player_is_at_end(player)));
}

static void orr_notes_class_init(OrrNotesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, ORR_DEBUGGER_UI "notes.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrNotes, text);
}

static void orr_notes_init(OrrNotes *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_notes_new(OrrDebugger *debugger)
{
    OrrNotes *self = g_object_new(ORR_TYPE_NOTES, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(on_moved));
    return GTK_WIDGET(self);
}
