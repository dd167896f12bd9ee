#include "core/system/stepper.h"

#define LOOKS_BETWEEN_UPKEEP 256
/* A shorter search would not earn back the filling of wide tables. */
#define LOOKS_BEFORE_WIDENING 2048
/* Tables that outgrow the processor's cache are no quicker than narrower ones. */
#define MAX_WIDE_BYTES ((gsize)2 << 20)
#define MAX_NARROW_BYTES ((gsize)64 << 20)

void orr_stepper_init(OrrStepper *self, const OrrSystem *system, const OrrPacking *packing,
                      OrrBudget *budget)
{
    *self = (OrrStepper){system, packing, budget, orr_system_has_numbers(system), .width = 1};
}

void orr_stepper_clear(OrrStepper *self)
{
    g_clear_pointer(&self->bands, orr_bands_free);
    g_clear_pointer(&self->choices, orr_choices_free);
}

OrrConditions *orr_stepper_get_conditions(OrrStepper *self)
{
    if (!self->choices)
        self->choices = orr_choices_new(self->system, self->budget);
    self->conditions = self->choices ? orr_choices_get_conditions(self->choices) : NULL;
    return self->conditions;
}

static void set_width(OrrStepper *self, guint width)
{
    g_clear_pointer(&self->bands, orr_bands_free);
    self->width = width;
}

static void keep_up(OrrStepper *self)
{
    gsize bytes = orr_bands_get_bytes(self->bands);

    if (bytes > MAX_NARROW_BYTES || orr_choices_is_overgrown(self->choices))
        orr_stepper_clear(self);
    else if (self->width > 1 && bytes > MAX_WIDE_BYTES)
        set_width(self, self->width / 2);
    else if (self->n_looks == LOOKS_BEFORE_WIDENING &&
             orr_budget_get_bytes_left(self->budget) > 4 * MAX_WIDE_BYTES)
        set_width(self, ORR_MAX_BAND_WIDTH);
}

static inline const OrrOutlook *look(OrrStepper *self, const guint64 *key, gboolean with_leaves)
{
    if (G_UNLIKELY(++self->n_looks % LOOKS_BETWEEN_UPKEEP == 0) && self->bands)
        keep_up(self);
    if (G_UNLIKELY(!self->bands)) {
        if (!orr_stepper_get_conditions(self))
            return NULL;
        self->bands =
            orr_bands_new(self->system, self->packing, self->choices, self->budget, self->width);
    }
    return orr_bands_look(self->bands, key, with_leaves);
}

const OrrOutlook *orr_stepper_look(OrrStepper *self, const guint64 *key)
{
    return look(self, key, TRUE);
}

gboolean orr_stepper_list(OrrStepper *self, const guint64 *key, OrrVector *keys)
{
    const OrrOutlook *outlook = look(self, key, self->has_numbers);
    if (!outlook)
        return FALSE;

    self->laborious = self->has_numbers || outlook->coupled;
    if (self->has_numbers)
        return orr_product_list_with_numbers(outlook, self->system, self->packing, self->conditions,
                                             keys);
    return orr_product_list(outlook, self->packing, self->conditions, keys);
}
