#include "core/check/answer.h"

OrrStates *orr_states_new(void)
{
    OrrStates *self = g_new0(OrrStates, 1);
    self->states = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    return self;
}

void orr_states_free(OrrStates *self)
{
    g_array_unref(self->states);
    g_free(self);
}

OrrSearch *orr_search_new(void)
{
    OrrSearch *self = g_new0(OrrSearch, 1);
    self->spheres = g_ptr_array_new_with_free_func((GDestroyNotify)orr_states_free);
    self->path = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    self->loop = -1;
    self->picks = g_ptr_array_new_with_free_func(g_free);
    return self;
}

void orr_search_free(OrrSearch *self)
{
    g_ptr_array_unref(self->spheres);
    g_array_unref(self->path);
    g_ptr_array_unref(self->picks);
    g_free(self);
}
