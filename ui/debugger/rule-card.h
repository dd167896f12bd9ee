/* The rule of the innermost search, and how many states have been tested. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_RULE_CARD (orr_rule_card_get_type())
G_DECLARE_FINAL_TYPE(OrrRuleCard, orr_rule_card, ORR, RULE_CARD, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_rule_card_new(OrrDebugger *debugger);
