/* What most files of core read, compiled once when the option b_pch is on. */
#include <gio/gio.h>
