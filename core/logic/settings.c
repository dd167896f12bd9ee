#include "core/logic/settings.h"

#include "core/base/text.h"
#include "core/logic/scope.h"

#include <glib/gi18n.h>

char *orr_setting_check(const char *setting)
{
    const char *sign = strchr(setting, '=');
    gint64 value;

    if (sign && sign > setting && orr_number_parse(sign + 1, &value))
        return NULL;
    return g_strdup_printf(_("--set needs a constant and a whole number, as in N=3, not “%s”."),
                           setting);
}

static char *dup_name(const char *setting)
{
    g_autofree char *name = g_strstrip(g_strndup(setting, strcspn(setting, "=")));
    return orr_text_dup_clean(name);
}

static char *dup_unknown(const char *name, const GPtrArray *constants)
{
    g_autofree const char **names = g_new0(const char *, constants->len + 1);

    for (guint i = 0; i < constants->len; i++)
        names[i] = ((const OrrConstant *)constants->pdata[i])->name;
    g_autofree char *list = g_strjoinv(", ", (GStrv)names);
    if (constants->len == 0)
        return g_strdup_printf(_("There is no constant “%s” to set. The file has none."), name);
    return g_strdup_printf(_("There is no constant “%1$s” to set. The file has: %2$s."), name,
                           list);
}

char *orr_settings_apply(const char *const *settings, OrrDocument *document)
{
    for (const char *const *setting = settings; setting && *setting; setting++) {
        g_autofree char *name = dup_name(*setting);
        char *fault = orr_setting_check(*setting);
        if (fault)
            return fault;
        if (!orr_document_find_constant(document, name))
            return dup_unknown(name, document->constants);
    }
    for (; settings && *settings; settings++) {
        g_autofree char *name = dup_name(*settings);
        OrrConstant *constant = orr_document_edit(
            document, orr_document_find_constant(document, name)->id, ORR_ELEMENT_CONSTANT);
        g_free(constant->value);
        constant->value = g_strstrip(g_strdup(strchr(*settings, '=') + 1));
    }
    return NULL;
}
