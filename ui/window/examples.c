#include "ui/window/examples.h"

#include "core/formats/open.h"

#include "ui/contents.h"

static const char *const file_names[] = {ORR_EXAMPLES};

GFile *orr_example_dup_file(const char *file_name)
{
    g_autoptr(GFile) folder = g_file_new_for_uri("resource:///org/orrery/Orrery/examples");

    return g_file_get_child(folder, file_name);
}

static OrrExample read_example(const char *file_name)
{
    g_autoptr(GFile) file = orr_example_dup_file(file_name);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrDocument) document = orr_open_file(file, NULL, NULL, problems);

    g_assert(document);

    const OrrNote *note = document->notes->len > 0 ? g_ptr_array_index(document->notes, 0) : NULL;

    return (OrrExample){
        .file_name = file_name,
        .title = g_strdup(document->name ? document->name : file_name),
        .summary = g_strdelimit(g_strdup(note ? note->text : ""), "\n", ' '),
    };
}

const OrrExample *orr_examples_get(guint *n_examples)
{
    static OrrExample examples[G_N_ELEMENTS(file_names)];

    *n_examples = G_N_ELEMENTS(file_names);
    for (guint i = 0; i < *n_examples; i++)
        if (!examples[i].file_name)
            examples[i] = read_example(file_names[i]);
    return examples;
}

void orr_examples_fill_menu(GMenu *menu)
{
    guint n_examples;
    const OrrExample *examples = orr_examples_get(&n_examples);

    for (guint i = 0; i < n_examples; i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(examples[i].title, NULL);

        g_menu_item_set_action_and_target(item, "win.open-example", "s", examples[i].file_name);
        g_menu_append_item(menu, item);
    }
}
