#include "ui/export/export-preview.h"

#include "core/export/export.h"
#include "ui/session/job.h"

#include <glib/gi18n.h>

enum {
    MAX_SHOWN_BYTES = 4000
};

struct _OrrExportPreview {
    GtkBox parent_instance;
    GtkStack *pages;
    GtkPicture *picture;
    GtkLabel *text;
    GtkLabel *sentence;
    GtkLabel *warnings;
    OrrJob *job;
};

G_DEFINE_FINAL_TYPE(OrrExportPreview, orr_export_preview, GTK_TYPE_BOX)

static void turn_to(OrrExportPreview *self, const char *page, const char *warnings)
{
    g_clear_pointer(&self->job, orr_job_free);
    gtk_stack_set_visible_child_name(self->pages, page);
    gtk_label_set_text(self->warnings, warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->warnings), *warnings);
}

void orr_export_preview_say(OrrExportPreview *self, const char *sentence)
{
    gtk_label_set_text(self->sentence, sentence);
    turn_to(self, "sentence", "");
}

static void on_done(gpointer owner, gpointer data)
{
    OrrExportPreview *self = owner;
    const OrrExportTask *task = data;
    g_autofree char *listing = orr_export_task_dup_listing(task);

    if (!task->bytes) {
        orr_export_preview_say(self, listing);
    } else if (orr_export_task_is_painted(task)) {
        g_autoptr(GdkTexture) texture = gdk_texture_new_from_bytes(task->bytes, NULL);

        gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(texture));
        turn_to(self, "picture", listing);
    } else if (task->subject == ORR_EXPORT_KIND_FIRST_MODEL + ORR_MODEL_AIGER) {
        gtk_label_set_text(self->sentence,
                           _("A binary file, for ABC and other hardware checkers."));
        turn_to(self, "sentence", listing);
    } else {
        g_autofree char *beginning =
            g_utf8_make_valid(g_bytes_get_data(task->bytes, NULL),
                              (gssize)MIN(g_bytes_get_size(task->bytes), MAX_SHOWN_BYTES));

        gtk_label_set_text(self->text, beginning);
        turn_to(self, "text", listing);
    }
}

void orr_export_preview_start(OrrExportPreview *self, OrrExportTask *task)
{
    turn_to(self, "working", "");
    task->export.preview = TRUE;
    self->job = orr_job_start(NULL, orr_export_task_run, task, orr_export_task_free, on_done, self);
}

static void orr_export_preview_unmap(GtkWidget *widget)
{
    g_clear_pointer(&ORR_EXPORT_PREVIEW(widget)->job, orr_job_free);
    GTK_WIDGET_CLASS(orr_export_preview_parent_class)->unmap(widget);
}

static void orr_export_preview_dispose(GObject *object)
{
    g_clear_pointer(&ORR_EXPORT_PREVIEW(object)->job, orr_job_free);
    G_OBJECT_CLASS(orr_export_preview_parent_class)->dispose(object);
}

static void orr_export_preview_class_init(OrrExportPreviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_export_preview_dispose;
    widget_class->unmap = orr_export_preview_unmap;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/export/export-preview.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrExportPreview, pages);
    gtk_widget_class_bind_template_child(widget_class, OrrExportPreview, picture);
    gtk_widget_class_bind_template_child(widget_class, OrrExportPreview, text);
    gtk_widget_class_bind_template_child(widget_class, OrrExportPreview, sentence);
    gtk_widget_class_bind_template_child(widget_class, OrrExportPreview, warnings);
}

static void orr_export_preview_init(OrrExportPreview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
