#include "ui/graph/chart-job.h"

/* The job's data is a place that holds the chart until it is taken. */
static void lay_out(gpointer place, OrrBudget *budget, GCancellable *cancellable)
{
    orr_chart_lay_out(*(OrrChart **)place, cancellable);
}

static void free_place(gpointer place)
{
    g_clear_pointer((OrrChart **)place, orr_chart_free);
    g_free(place);
}

OrrJob *orr_chart_job_start(OrrChart *chart, OrrJobDone done, gpointer owner)
{
    return orr_job_start(NULL, lay_out, g_memdup2(&chart, sizeof(OrrChart *)), free_place, done,
                         owner);
}

OrrChart *orr_chart_job_steal(gpointer data)
{
    return g_steal_pointer((OrrChart **)data);
}
