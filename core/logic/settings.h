/* "NAME=VALUE" on a command line: a constant's value for one run. */
#pragma once

#include "core/document/document.h"

/* Each returns a translated sentence on what is wrong, or NULL. The second changes nothing then. */
char *orr_setting_check(const char *setting);
char *orr_settings_apply(const char *const *settings, OrrDocument *document);
