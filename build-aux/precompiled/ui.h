/* What most files of ui read, compiled once when the option b_pch is on. */
#include <adwaita.h>
