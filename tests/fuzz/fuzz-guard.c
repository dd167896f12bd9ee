/* The text is the label of an arc in a family: a guard, and after any "@" its assignments. */
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static OrrDocument *model;
    if (!model)
        model = fuzz_document_new();

    g_autofree char *text = fuzz_dup_text(data, size);
    char *assignments = strrchr(text, '@');
    if (assignments)
        *assignments++ = '\0';
    fuzz_parse(text, ORR_SYNTAX_GUARD, ORR_PRINT_GUARD);
    fuzz_parse(text, ORR_SYNTAX_GUARD, ORR_PRINT_GUARD | ORR_PRINT_SYMBOLS);

    g_autoptr(OrrDocument) document = orr_document_copy(model);
    OrrAutomaton *family = orr_document_edit_automaton(document, 0);
    const OrrArc *beside = family->arcs->pdata[0];
    orr_document_add_arc(document, family, beside->from, beside->from, text)->assignments =
        g_strdup(assignments);
    fuzz_run(document);
    return 0;
}
