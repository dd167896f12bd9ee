#pragma once

#include <glib.h>

/* Puts guints in rising order, for qsort(), bsearch() and g_array_sort(). */
static inline int orr_compare_numbers(gconstpointer a, gconstpointer b)
{
    guint x = *(const guint *)a, y = *(const guint *)b;
    return (x > y) - (x < y);
}
