/* How much memory there is for this process. */
#pragma once

#include <glib.h>

/* In bytes: the machine's, or the limit of a container or a service if that is less. */
guint64 orr_memory_get_size(void);

/* The least limit of the process's control groups and those above them, of either version, or
 * G_MAXUINT64. The folder root holds "proc" and "sys". */
guint64 orr_memory_read_limit(const char *root);
