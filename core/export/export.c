#include "core/export/export.h"

#include "core/export/aiger.h"
#include "core/export/translation.h"
#include "core/formats/decode.h"

#include <glib/gi18n.h>

/* The system's warnings are of no concern here, as an export keeps what they warn of. */
static OrrSystem *compile(const OrrDocument *document, GPtrArray *problems)
{
    g_autoptr(GPtrArray) found = orr_problems_new();
    OrrSystem *system = orr_system_new(document, NULL, found);
    for (guint i = 0; i < found->len; i++)
        if (((const OrrProblem *)found->pdata[i])->severity == ORR_SEVERITY_ERROR)
            g_ptr_array_add(problems, orr_problem_copy(found->pdata[i]));
    return system;
}

GBytes *orr_export_model(const OrrDocument *document, OrrModelFormat format,
                         const OrrSemantics *semantics, GPtrArray *problems)
{
    g_autoptr(OrrSystem) system = compile(document, problems);
    if (!system)
        return NULL;
    if (format == ORR_MODEL_AIGER)
        return orr_export_aiger(system, semantics, problems);
    const OrrDialect *dialect = format == ORR_MODEL_NUSMV ? &orr_nusmv : &orr_promela;
    g_autoptr(OrrTranslation) translation =
        orr_translation_new(system, dialect, semantics, problems);
    GString *out = g_string_new(NULL);
    dialect->write(translation, out);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(out);
    if (translation->overgrown) {
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("Written out, the guards would be larger than the limit of %d MiB."),
                         ORR_MAX_FILE_MIB);
        return NULL;
    }
    if (translation->overflows) {
        orr_problems_add(
            problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
            _("Some numbers can pass the other checker's limit of %d, either side of zero."),
            G_MAXINT32);
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

const char *orr_model_format_get_extension(OrrModelFormat self)
{
    static const char *const extensions[ORR_N_MODEL_FORMATS] = {
        [ORR_MODEL_NUSMV] = ".smv", [ORR_MODEL_PROMELA] = ".pml", [ORR_MODEL_AIGER] = ".aig"};

    return extensions[self];
}
