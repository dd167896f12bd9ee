/* Asks for the same least size whatever it holds, and scales its child down where that needs more.
 * So nothing that the child comes to show can resize the window. */
#pragma once

#include <adwaita.h>

#define ORR_TYPE_FITTER (orr_fitter_get_type())
G_DECLARE_FINAL_TYPE(OrrFitter, orr_fitter, ORR, FITTER, AdwBin)
