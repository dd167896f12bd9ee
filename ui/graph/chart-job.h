/* Lays a chart out on a worker. */
#pragma once

#include "core/chart/chart.h"
#include "ui/session/job.h"

/* Takes over the chart. */
OrrJob *orr_chart_job_start(OrrChart *chart, OrrJobDone done, gpointer owner);

/* Gives the chart from the data that done is called with. */
OrrChart *orr_chart_job_steal(gpointer data);
