#include "core/edit/text-kind.h"

#include "core/edit/arc-label.h"
#include "core/edit/edit.h"
#include "core/edit/target.h"

#include <glib/gi18n.h>

static const struct {
    const char *label;
    const char *step;
} names[ORR_N_TEXT_KINDS] = {
    [ORR_TEXT_NAME] = {N_("Name"), N_("Rename")},
    [ORR_TEXT_EMITS] = {N_("Emits"), N_("Change Signals")},
    [ORR_TEXT_GUARD] = {N_("Guard"), N_("Change Guard")},
    [ORR_TEXT_NOTE] = {N_("Text"), N_("Change Note")},
    [ORR_TEXT_TARGET] = {N_("Target state"), N_("Add Arc")},
    [ORR_TEXT_TITLE] = {N_("Title"), N_("Change Title")},
    [ORR_TEXT_SIGNAL] = {N_("Signal name"), N_("Rename Signal")},
    [ORR_TEXT_NEW_INPUT] = {N_("New input"), N_("Add Input")},
};

const char *orr_text_kind_get_label(OrrTextKind self)
{
    return _(names[self].label);
}

const char *orr_text_kind_get_step(OrrTextKind self)
{
    return _(names[self].step);
}

char *orr_text_kind_read(OrrTextKind self, const OrrDocument *document, const OrrSubject *subject)
{
    OrrFound found = orr_document_find(document, subject->id);
    const OrrState *state = found.kind == ORR_ELEMENT_STATE ? found.element : NULL;
    const char *text = NULL;

    if (self == ORR_TEXT_EMITS && state)
        return g_strjoinv(" ", state->emits);
    if (self == ORR_TEXT_GUARD && found.kind == ORR_ELEMENT_ARC)
        return orr_arc_dup_label(found.element);
    if (self == ORR_TEXT_NAME && found.automaton)
        text = state ? state->name : found.automaton->name;
    else if (self == ORR_TEXT_NOTE && found.kind == ORR_ELEMENT_NOTE)
        text = ((const OrrNote *)found.element)->text;
    else if (self == ORR_TEXT_TITLE)
        text = document->name;
    else if (self == ORR_TEXT_SIGNAL)
        text = subject->signal;
    return g_strdup(text ? text : "");
}

gboolean orr_text_kind_write(OrrTextKind self, OrrDocument *document, const OrrSubject *subject,
                             const char *text, GError **error)
{
    switch (self) {
    case ORR_TEXT_NAME:
        return orr_edit_rename(document, subject->id, text, error);
    case ORR_TEXT_EMITS:
        return orr_edit_retype_emits(document, subject->id, text, error);
    case ORR_TEXT_GUARD:
        return orr_edit_set_label(document, subject->id, text, error);
    case ORR_TEXT_TARGET:
        return orr_edit_add_arc_to(document, subject->id, text, subject->place, error) != ORR_NO_ID;
    case ORR_TEXT_TITLE:
        orr_edit_set_title(document, text);
        return TRUE;
    case ORR_TEXT_SIGNAL:
        return orr_edit_rename_signal(document, subject->signal, text, error);
    case ORR_TEXT_NEW_INPUT:
        return orr_edit_add_input(document, text, error) != ORR_NO_ID;
    default:
        return orr_edit_set_text(document, subject->id, text, error);
    }
}

char *orr_text_kind_dup_remark(OrrTextKind self, const OrrDocument *document,
                               const OrrSubject *subject, const char *text)
{
    g_auto(GStrv) renaming =
        self == ORR_TEXT_EMITS ? orr_edit_dup_renaming(document, subject->id, text) : NULL;

    if (!renaming)
        return NULL;
    return g_strdup_printf(_("The signal “%1$s” is now called “%2$s” everywhere."), renaming[0],
                           renaming[1]);
}
