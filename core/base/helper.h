/* Runs the helper program that holds Graphviz, and kills it when its answer is no longer wanted. */
#pragma once

#include <gio/gio.h>

/* Waits for the helper's reply and exit status. job is its argument, or NULL for a layout. It is
 * killed on cancellation, which gives G_IO_ERROR_CANCELLED, and after so many seconds, which gives
 * G_IO_ERROR_TIMED_OUT. G_IO_ERROR_NOT_FOUND has the system's reason why it could not start. */
GBytes *orr_helper_ask(const char *job, GBytes *request, double timeout, GCancellable *cancellable,
                       int *status, GError **error);

/* Gives a file in memory with these bytes, or -1. Writing to a pipe would raise SIGPIPE here if a
 * helper died early. */
int orr_helper_open_memory(GBytes *request, GError **error);
