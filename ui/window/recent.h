/* The files last opened or saved. */
#pragma once

#include <gio/gio.h>

/* Puts a file first in Orrery's list, and tells the desktop of it. */
void orr_recent_add(GFile *file);
void orr_recent_remove(GFile *file);

/* Fills a menu with an item for each, which activates "win.open-uri". */
void orr_recent_fill_menu(GMenu *menu);
