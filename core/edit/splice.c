#include "core/edit/splice.h"

#include "core/base/text.h"

OrrSplice orr_splice_begin(const char *text)
{
    return (OrrSplice){text, 0, g_string_new(NULL)};
}

static void append_apart(GString *out, const char *text, gsize length)
{
    if (out->len > 0 && length > 0 && orr_text_is_name_char(g_utf8_get_char(text)) &&
        orr_text_is_name_char(g_utf8_get_char(g_utf8_prev_char(out->str + out->len))))
        g_string_append_c(out, ' ');
    g_string_append_len(out, text, length);
}

void orr_splice_replace(OrrSplice *self, OrrSpan span, const char *replacement)
{
    g_assert(span.start >= self->copied);
    append_apart(self->out, self->text + self->copied, span.start - self->copied);
    append_apart(self->out, replacement, strlen(replacement));
    self->copied = span.end;
}

char *orr_splice_end(OrrSplice *self)
{
    const char *rest = self->text + self->copied;
    append_apart(self->out, rest, strlen(rest));
    return g_string_free(g_steal_pointer(&self->out), FALSE);
}
