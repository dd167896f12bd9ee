#include "ui/window/examples.h"

#include "ui/contents.h"

#include <glib/gi18n.h>

static const OrrExample examples[] = {
    {"client-server.csm", N_("Client and server"), N_("A call is lost while the server is busy.")},
    {"client-server-acknowledged.csm", N_("Acknowledged calls"),
     N_("The cure for the lost call, which rests on fairness.")},
    {"weak-until.csm", N_("Weak until"), N_("One small search, sphere by sphere.")},
    {"traffic-lights.csm", N_("Traffic lights"), N_("Safety and liveness at a crossing.")},
    {"mutex-faulty.csm", N_("Mutual exclusion, faulty"), N_("Two processes go in at once.")},
    {"mutex-fixed.csm", N_("Mutual exclusion, fixed"), N_("One process gives way to the other.")},
    {"philosophers.csm", N_("Dining philosophers"), N_("A family round a table, and a deadlock.")},
    {"alternating-bit.csm", N_("Alternating-bit protocol"),
     N_("Messages get through a noisy line, once each.")},
    {"pause-and-resume.csm", N_("Pause and resume"),
     N_("A property that takes a state quantifier.")},
    {"level-crossing.csm", N_("Level crossing"),
     N_("Trains, timers, and a gate that is too slow.")},
    {"lift.csm", N_("Lift"), N_("A counter of floors, and a call that waits for ever.")},
    {"peterson.csm", N_("Peterson's algorithm"),
     N_("Two processes take turns, and nobody starves.")},
    {"semaphore.csm", N_("Semaphore"), N_("Fair turns, and yet a process can starve.")},
    {"token-ring.csm", N_("Token ring"), N_("How soon the token comes round.")},
};

G_STATIC_ASSERT(G_N_ELEMENTS(examples) == ORR_N_EXAMPLES);

GFile *orr_example_dup_file(const char *file_name)
{
    g_autoptr(GFile) folder = g_file_new_for_uri("resource:///org/orrery/Orrery/examples");

    return g_file_get_child(folder, file_name);
}

const OrrExample *orr_examples_get(guint *n_examples)
{
    *n_examples = G_N_ELEMENTS(examples);
    return examples;
}

void orr_examples_fill_menu(GMenu *menu)
{
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(_(examples[i].title), NULL);

        g_menu_item_set_action_and_target(item, "win.open-example", "s", examples[i].file_name);
        g_menu_append_item(menu, item);
    }
}
