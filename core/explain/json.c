#include "core/explain/json.h"

#include "core/base/text.h"

#define CHUNK_BYTES 65536

struct OrrJson {
    OrrJsonSink sink;
    gpointer data;
    GString *pending;
    gboolean after_value;
};

OrrJson *orr_json_new(OrrJsonSink sink, gpointer data)
{
    OrrJson *self = g_new(OrrJson, 1);
    *self = (OrrJson){sink, data, g_string_new(NULL)};
    return self;
}

static void flush(OrrJson *self)
{
    self->sink(self->pending->str, self->pending->len, self->data);
    g_string_truncate(self->pending, 0);
}

void orr_json_free(OrrJson *self)
{
    g_string_append_c(self->pending, '\n');
    flush(self);
    g_string_free(self->pending, TRUE);
    g_free(self);
}

static void append_quoted(GString *out, const char *text)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const char *p = mended ? mended : text; *p; p++) {
        if (*p == '"' || *p == '\\')
            g_string_append_c(out, '\\');
        if ((guchar)*p < ' ')
            g_string_append_printf(out, "\\u%04x", *p);
        else
            g_string_append_c(out, *p);
    }
    g_string_append_c(out, '"');
}

static GString *begin_value(OrrJson *self, const char *key)
{
    if (self->pending->len >= CHUNK_BYTES)
        flush(self);
    if (self->after_value) {
        g_string_append_c(self->pending, ',');
        g_string_append_c(self->pending, ' ');
    }
    if (key) {
        append_quoted(self->pending, key);
        g_string_append(self->pending, ": ");
    }
    self->after_value = TRUE;
    return self->pending;
}

static void put_bracket(OrrJson *self, char bracket, gboolean closes)
{
    g_string_append_c(self->pending, bracket);
    self->after_value = closes;
}

void orr_json_begin_object(OrrJson *self, const char *key)
{
    begin_value(self, key);
    put_bracket(self, '{', FALSE);
}

void orr_json_end_object(OrrJson *self)
{
    put_bracket(self, '}', TRUE);
}

void orr_json_begin_array(OrrJson *self, const char *key)
{
    begin_value(self, key);
    put_bracket(self, '[', FALSE);
}

void orr_json_end_array(OrrJson *self)
{
    put_bracket(self, ']', TRUE);
}

void orr_json_add_null(OrrJson *self, const char *key)
{
    g_string_append(begin_value(self, key), "null");
}

void orr_json_add_string(OrrJson *self, const char *key, const char *value)
{
    if (value)
        append_quoted(begin_value(self, key), value);
    else
        orr_json_add_null(self, key);
}

void orr_json_add_boolean(OrrJson *self, const char *key, gboolean value)
{
    g_string_append(begin_value(self, key), value ? "true" : "false");
}

void orr_json_add_count(OrrJson *self, const char *key, double count)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    /* JSON has no infinity. */
    g_ascii_formatd(digits, sizeof digits, count <= ORR_MAX_EXACT_COUNT ? "%.0f" : "%.16e",
                    MIN(count, G_MAXDOUBLE));
    g_string_append(begin_value(self, key), digits);
}
