#include "ui/window/fitter.h"

#include <math.h>

/* Every view can still be read at this size. */
enum {
    LEAST_WIDTH = 780,
    LEAST_HEIGHT = 420,
};

struct _OrrFitter {
    AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(OrrFitter, orr_fitter, ADW_TYPE_BIN)

static GtkSizeRequestMode get_request_mode(GtkWidget *self)
{
    return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void measure(GtkWidget *self, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
}

static void allocate(GtkWidget *self, int width, int height, int baseline)
{
    GtkWidget *child = adw_bin_get_child(ADW_BIN(self));
    int least_width, least_height;

    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, MAX(width, least_width), &least_height,
                       NULL, NULL, NULL);

    double excess = fmax(1, fmax((double)least_width / width, (double)least_height / height));
    float scale = (float)(1 / excess);
    gtk_widget_allocate(child, (int)ceil(width * excess), (int)ceil(height * excess), -1,
                        gsk_transform_scale(NULL, scale, scale));
}

static void orr_fitter_class_init(OrrFitterClass *class)
{
}

static void orr_fitter_init(OrrFitter *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
