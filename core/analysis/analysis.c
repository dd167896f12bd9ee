#include "core/analysis/analysis.h"

const OrrResult *orr_analysis_get_result(const OrrAnalysis *self, OrrId property)
{
    static const OrrResult pending = {ORR_RESULT_PENDING};
    const OrrResult *result = g_hash_table_lookup(self->results, GUINT_TO_POINTER(property));

    return result ? result : &pending;
}

void orr_result_free(OrrResult *self)
{
    g_free(self->reason);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_clear_pointer(&self->proviso, orr_proviso_free);
    g_free(self);
}
