#include "core/formats/namer.h"

struct OrrNamer {
    GHashTable *taken; /* each name, with the last number that was tried after it */
    GStringChunk *names;
};

OrrNamer *orr_namer_new(const char *reserved)
{
    OrrNamer *self = g_new(OrrNamer, 1);
    self->taken = g_hash_table_new(g_str_hash, g_str_equal);
    self->names = g_string_chunk_new(1 << 10);
    g_auto(GStrv) words = g_strsplit(reserved, " ", 0);
    for (char **word = words; *word; word++)
        orr_namer_take(self, *word);
    return self;
}

void orr_namer_free(OrrNamer *self)
{
    g_hash_table_unref(self->taken);
    g_string_chunk_free(self->names);
    g_free(self);
}

gboolean orr_namer_is_free(const OrrNamer *self, const char *name)
{
    return !g_hash_table_contains(self->taken, name);
}

const char *orr_namer_take(OrrNamer *self, const char *wish)
{
    g_autofree char *numbered = NULL;
    gpointer first = NULL;
    gpointer last_tried = NULL;
    if (g_hash_table_lookup_extended(self->taken, wish, &first, &last_tried)) {
        guint number = GPOINTER_TO_UINT(last_tried);
        do {
            g_free(numbered);
            numbered = g_strdup_printf("%s_%u", wish, ++number);
        } while (!orr_namer_is_free(self, numbered));
        g_hash_table_insert(self->taken, first, GUINT_TO_POINTER(number));
    }
    char *name = g_string_chunk_insert(self->names, numbered ? numbered : wish);
    g_hash_table_insert(self->taken, name, GUINT_TO_POINTER(1));
    return name;
}
