/* A switch for each input, and radio buttons for those of a group. */
#pragma once

#include "ui/simulator/simulator.h"

#include <adwaita.h>

#define ORR_TYPE_INPUT_LIST (orr_input_list_get_type())
G_DECLARE_FINAL_TYPE(OrrInputList, orr_input_list, ORR, INPUT_LIST, AdwBin)

/* The simulator must outlast the list. */
void orr_input_list_follow(OrrInputList *self, OrrSimulator *simulator);
