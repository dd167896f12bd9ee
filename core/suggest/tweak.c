#include "core/suggest/tweak.h"

#include "core/edit/edit.h"

OrrTweak *orr_tweak_copy(const OrrTweak *self)
{
    OrrTweak *copy = g_memdup2(self, sizeof *self);

    copy->text = g_strdup(self->text);
    copy->condition = g_strdup(self->condition);
    return copy;
}

void orr_tweak_free(OrrTweak *self)
{
    g_free((char *)self->text);
    g_free((char *)self->condition);
    g_free(self);
}

OrrId orr_tweak_get_subject(const OrrTweak *self)
{
    return self->arc != ORR_NO_ID ? self->arc : self->state;
}

gboolean orr_tweak_sets_guard(const OrrTweak *self)
{
    return self->kind == ORR_TWEAK_GUARD || self->kind == ORR_TWEAK_WAIT ||
           self->kind == ORR_TWEAK_STRENGTHEN || self->kind == ORR_TWEAK_WEAKEN;
}

static void set_emitted(OrrState *state, const char *signal, gboolean emitted)
{
    g_auto(GStrv) old = state->emits;
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (char **name = old; *name; name++)
        if (!g_str_equal(*name, signal))
            g_strv_builder_add(names, *name);
    if (emitted)
        g_strv_builder_add(names, signal);
    state->emits = g_strv_builder_end(names);
}

static void set_text(const OrrTweak *self, OrrDocument *document, OrrId arc_id)
{
    OrrArc *arc = orr_document_edit(document, arc_id, ORR_ELEMENT_ARC);
    char **text = self->kind == ORR_TWEAK_ASSIGN ? &arc->assignments : &arc->guard;

    g_free(*text);
    *text = g_strdup(self->text);
}

OrrId orr_tweak_apply(const OrrTweak *self, OrrDocument *document)
{
    OrrId subject = orr_tweak_get_subject(self);

    switch (self->kind) {
    case ORR_TWEAK_RETARGET:
        orr_edit_reconnect(document, subject, ORR_NO_ID, self->target);
        break;
    case ORR_TWEAK_REMOVE_ARC:
        orr_document_remove(document, subject);
        break;
    case ORR_TWEAK_ADD_ARC:
        subject = orr_edit_add_arc(document, self->state, self->target);
        set_text(self, document, subject);
        break;
    case ORR_TWEAK_EMIT:
    case ORR_TWEAK_HOLD:
    case ORR_TWEAK_SILENCE:
        set_emitted(orr_document_edit(document, subject, ORR_ELEMENT_STATE), self->text,
                    self->kind != ORR_TWEAK_SILENCE);
        break;
    default:
        set_text(self, document, subject);
    }
    return subject;
}
