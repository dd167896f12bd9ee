/* Holds a label that wraps, and scales it down when its text would not fit otherwise. Thus a long
 * sentence is neither cut nor moves what is around it. It asks for more height only when the text
 * would get too small to read.
 *
 * Properties:
 *   lines   how many lines of full size it asks for, if the text has as many; 1 by default */
#pragma once

#include <adwaita.h>

#define ORR_TYPE_SHRINKER (orr_shrinker_get_type())
G_DECLARE_FINAL_TYPE(OrrShrinker, orr_shrinker, ORR, SHRINKER, AdwBin)
