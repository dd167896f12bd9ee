#include "core/edit/text-kind.h"

#include "core/edit/arc-label.h"
#include "core/edit/declare.h"
#include "core/edit/edit.h"
#include "core/edit/family.h"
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
    [ORR_TEXT_GROUP] = {N_("Group"), N_("Change Group")},
    [ORR_TEXT_GROUP_NAME] = {N_("Group name"), N_("Rename Group")},
    [ORR_TEXT_VALUE] = {N_("Value"), N_("Change Constant")},
    [ORR_TEXT_FROM] = {N_("Lowest"), N_("Change Range")},
    [ORR_TEXT_TO] = {N_("Highest"), N_("Change Range")},
    [ORR_TEXT_INITIAL_VALUE] = {N_("Initial value"), N_("Change Initial Value")},
    [ORR_TEXT_CONDITION] = {N_("Condition"), N_("Change Definition")},
    [ORR_TEXT_INDEX] = {N_("Index"), N_("Rename Index")},
    [ORR_TEXT_INITIAL_IF] = {N_("Initial if"), N_("Set Initial State")},
};

const char *orr_text_kind_get_label(OrrTextKind self)
{
    return _(names[self].label);
}

const char *orr_text_kind_get_step(OrrTextKind self)
{
    return _(names[self].step);
}

static OrrRangePart get_range_part(OrrTextKind self)
{
    return self == ORR_TEXT_FROM ? ORR_RANGE_FROM
           : self == ORR_TEXT_TO ? ORR_RANGE_TO
                                 : ORR_RANGE_INITIAL;
}

/* Lends a text that is kept just as it is shown, or NULL. */
static const char *get_text(OrrTextKind self, const OrrDocument *document,
                            const OrrSubject *subject)
{
    OrrFound found = orr_document_find(document, subject->id);
    gconstpointer element = found.element;

    switch (self) {
    case ORR_TEXT_NAME:
        return orr_element_get_name(element, found.kind);
    case ORR_TEXT_NOTE:
        return found.kind == ORR_ELEMENT_NOTE ? ((const OrrNote *)element)->text : NULL;
    case ORR_TEXT_TITLE:
        return document->name;
    case ORR_TEXT_SIGNAL:
        return subject->signal;
    case ORR_TEXT_GROUP:
        return subject->signal ? orr_signal_get_group(document, subject->signal) : NULL;
    case ORR_TEXT_GROUP_NAME:
        return found.kind == ORR_ELEMENT_INPUT ? ((const OrrInput *)element)->group : NULL;
    case ORR_TEXT_VALUE:
        return found.kind == ORR_ELEMENT_CONSTANT ? ((const OrrConstant *)element)->value : NULL;
    case ORR_TEXT_FROM:
    case ORR_TEXT_TO:
    case ORR_TEXT_INITIAL_VALUE:
        return orr_range_get_part(document, subject->id, get_range_part(self));
    case ORR_TEXT_CONDITION:
        return found.kind == ORR_ELEMENT_DEFINITION ? ((const OrrDefinition *)element)->text : NULL;
    case ORR_TEXT_INDEX:
        return found.automaton ? found.automaton->index : NULL;
    case ORR_TEXT_INITIAL_IF:
        return found.kind == ORR_ELEMENT_STATE ? ((const OrrState *)element)->initial_if : NULL;
    default:
        return NULL;
    }
}

char *orr_text_kind_read(OrrTextKind self, const OrrDocument *document, const OrrSubject *subject)
{
    OrrFound found = orr_document_find(document, subject->id);
    const char *text = get_text(self, document, subject);

    if (self == ORR_TEXT_EMITS && found.kind == ORR_ELEMENT_STATE)
        return g_strjoinv(" ", ((const OrrState *)found.element)->emits);
    if (self == ORR_TEXT_GUARD && found.kind == ORR_ELEMENT_ARC)
        return orr_arc_dup_label(found.element);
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
    case ORR_TEXT_GROUP:
        return !subject->signal || orr_edit_set_group(document, subject->signal, text, error);
    case ORR_TEXT_GROUP_NAME: {
        const char *group = get_text(self, document, subject);
        return !group || orr_edit_rename_group(document, group, text, error);
    }
    case ORR_TEXT_VALUE:
        return orr_edit_set_value(document, subject->id, text, error);
    case ORR_TEXT_FROM:
    case ORR_TEXT_TO:
    case ORR_TEXT_INITIAL_VALUE:
        return orr_edit_set_range_part(document, subject->id, get_range_part(self), text, error);
    case ORR_TEXT_INDEX:
        return orr_edit_rename_index(document, subject->id, text, error);
    case ORR_TEXT_INITIAL_IF:
        orr_edit_set_initial_if(document, subject->id, text);
        return TRUE;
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
