#pragma once

#include <glib.h>

/* Puts guints in rising order, for qsort(), bsearch() and g_array_sort(). */
static inline int orr_compare_numbers(gconstpointer a, gconstpointer b)
{
    guint x = *(const guint *)a, y = *(const guint *)b;
    return (x > y) - (x < y);
}

/* Puts indices in the order of their ranks in an array of guints, for g_array_sort_with_data(). */
static inline int orr_compare_by_rank(gconstpointer a, gconstpointer b, gpointer ranks)
{
    return orr_compare_numbers((const guint *)ranks + *(const guint *)a,
                               (const guint *)ranks + *(const guint *)b);
}
