/* Hands out names of which no two are the same. */
#pragma once

#include <glib.h>

typedef struct OrrNamer OrrNamer;

/* reserved is a list of words, split by spaces, that are never handed out. */
OrrNamer *orr_namer_new(const char *reserved);
void orr_namer_free(OrrNamer *self);

gboolean orr_namer_is_free(const OrrNamer *self, const char *name);

/* Lends wish if it is free, and otherwise the first free one of wish_2, wish_3 and so on. */
const char *orr_namer_take(OrrNamer *self, const char *wish);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrNamer, orr_namer_free)
