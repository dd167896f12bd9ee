/* Writes JSON as it goes. JSON-GLib would first build a tree, and a path may have millions of
 * states. The text is the same in every locale. */
#pragma once

#include <glib.h>

typedef void (*OrrJsonSink)(const char *bytes, gsize length, gpointer data);

typedef struct OrrJson OrrJson;

OrrJson *orr_json_new(OrrJsonSink sink, gpointer data);
/* Ends the line, and hands the sink what it has not had yet. */
void orr_json_free(OrrJson *self);

/* Everywhere, key is the member's name within an object, and otherwise NULL. */
void orr_json_begin_object(OrrJson *self, const char *key);
void orr_json_end_object(OrrJson *self);
void orr_json_begin_array(OrrJson *self, const char *key);
void orr_json_end_array(OrrJson *self);

void orr_json_add_null(OrrJson *self, const char *key);
/* A NULL value is written as null. */
void orr_json_add_string(OrrJson *self, const char *key, const char *value);
void orr_json_add_boolean(OrrJson *self, const char *key, gboolean value);
/* A whole number that is not negative, written in full up to 2^53. */
void orr_json_add_count(OrrJson *self, const char *key, double count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrJson, orr_json_free)
