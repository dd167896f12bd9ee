/* What check-view.c shares with commands.c, which has the view's actions and keys, and with
 * lighting.c. */
#pragma once

#include "ui/debugger/check-view.h"
#include "ui/debugger/debugger.h"
#include "ui/debugger/suggestion-pane.h"
#include "ui/formula/formula-entry.h"
#include "ui/graph/graph-view.h"
#include "ui/preview/preview.h"
#include "ui/properties/logic-picker.h"
#include "ui/properties/property-list.h"
#include "ui/properties/status-line.h"

struct _OrrCheckView {
    GtkBox parent_instance;
    OrrSession *session;
    OrrDebugger *debugger;
    GSimpleActionGroup *actions;
    OrrStateId selected;  /* in the graph, or ORR_NO_STATE */
    gboolean picking;     /* whether a sphere is being predicted */
    gboolean key_held;    /* the key that predicts is down */
    int n_before_keeping; /* properties, while the form for a typed formula is open; else -1 */
    const OrrSystem *previewed;

    GtkBox *left_pane;
    GtkBox *evaluation;
    GtkWidget *tried;
    GtkImage *tried_verdict;
    GtkLabel *tried_word;
    GtkBox *stage;
    GtkWidget *right_pane;
    GtkStack *details;
    GMenuModel *state_menu;

    OrrPropertyList *properties;
    OrrFormulaEntry *entry;
    OrrLogicPicker *logic;
    OrrStatusLine *status;
    GtkWidget *showcase;
    OrrGraphView *graph;
    OrrPreview *preview;
    OrrSuggestionPane *suggestions;
};

void orr_check_view_add_commands(OrrCheckView *self);

/* Enables the actions that can be carried out now, and only those. */
void orr_check_view_update_commands(OrrCheckView *self);

/* Starts on the next property of the document, or on the previous one if by is -1. */
void orr_check_view_turn_property(OrrCheckView *self, int by);

/* Lights a state in the automata, in the colour of its sphere; and with it an arc that leads out of
 * it, unless to is ORR_NO_STATE. */
void orr_check_view_light(OrrCheckView *self, OrrStateId state, OrrStateId to);

/* Lights what the debugger's picture is about, or else the selected state. */
void orr_check_view_light_picture(OrrCheckView *self);
