#include "ui/debugger/shrinker.h"

#include <math.h>

/* In percent. */
enum {
    FULL_SIZE = 100,
    LEAST_SIZE = 72,
    SIZE_STEP = 4,
};

enum {
    PROP_LINES = 1
};

struct _OrrShrinker {
    AdwBin parent_instance;
    int lines;
};

G_DEFINE_FINAL_TYPE(OrrShrinker, orr_shrinker, ADW_TYPE_BIN)

/* The height of the child at a size, within a width; in one line if that is -1. */
static int measure_height(GtkWidget *self, int width, int size)
{
    int height;

    gtk_widget_measure(gtk_widget_get_first_child(self), GTK_ORIENTATION_VERTICAL,
                       width < 0 ? -1 : width * FULL_SIZE / size, NULL, &height, NULL, NULL);
    return (int)ceil((double)height * size / FULL_SIZE);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *self)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *self, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        gtk_widget_measure(gtk_widget_get_first_child(self), orientation, -1, minimum, natural,
                           NULL, NULL);
        return;
    }

    int asked = MIN(measure_height(self, for_size, FULL_SIZE),
                    measure_height(self, -1, FULL_SIZE) * ORR_SHRINKER(self)->lines);
    *minimum = *natural = MAX(asked, measure_height(self, for_size, LEAST_SIZE));
}

static void allocate(GtkWidget *self, int width, int height, int baseline)
{
    int size = FULL_SIZE;

    while (size > LEAST_SIZE && measure_height(self, width, size) > height)
        size -= SIZE_STEP;
    gtk_widget_allocate(
        gtk_widget_get_first_child(self), width * FULL_SIZE / size, height * FULL_SIZE / size, -1,
        gsk_transform_scale(NULL, (float)size / FULL_SIZE, (float)size / FULL_SIZE));
}

static void set_property(GObject *self, guint id, const GValue *value, GParamSpec *spec)
{
    ORR_SHRINKER(self)->lines = g_value_get_int(value);
}

static void orr_shrinker_class_init(OrrShrinkerClass *class)
{
    G_OBJECT_CLASS(class)->set_property = set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_LINES,
        g_param_spec_int("lines", NULL, NULL, 1, G_MAXINT16, 1,
                         G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void orr_shrinker_init(OrrShrinker *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
