/* Where the program's own files are. They are found from the program's place, so that it works in
 * the build folder and under any prefix, even one that has been moved. */
#pragma once

#include <glib.h>

typedef enum {
    ORR_PLACE_HELPERS, /* holds the layout helper */
    ORR_PLACE_LOCALES,
    ORR_PLACE_SCHEMAS, /* holds gschemas.compiled */
} OrrPlace;

char *orr_paths_dup(OrrPlace place);

/* Adopts the user's locale and translations. Called once, first thing in main(). */
void orr_paths_set_up_locale(void);
