#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_dup_text(data, size);
    fuzz_parse(text, orr_formula_parse_guard, ORR_PRINT_GUARD);
    fuzz_parse(text, orr_formula_parse_guard, ORR_PRINT_GUARD | ORR_PRINT_SYMBOLS);
    return 0;
}
