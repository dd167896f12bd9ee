/* The questions that the window asks about files. Every text is plain, and translated. */
#pragma once

#include <adwaita.h>

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} OrrResponse;

/* Called with the parent and a response's id, unless the parent has gone. */
typedef void (*OrrAnswered)(gpointer parent, const char *response);

/* Escape gives the first response. Enter gives the suggested one, or else the first. The list ends
 * with a zeroed entry. answered may be NULL. */
AdwMessageDialog *orr_dialog_ask(GtkWindow *parent, const char *heading, const char *body,
                                 const OrrResponse *responses, OrrAnswered answered);

/* Lists OrrProblems with their lines. */
void orr_dialog_show_problems(GtkWindow *parent, const char *heading, const GPtrArray *problems);

/* Called with the parent and each file chosen, or with NULL if the user chose none. */
typedef void (*OrrChosen)(gpointer parent, GFile *file);

/* The folder may be NULL. */
void orr_dialog_choose_to_read(GtkWindow *parent, const char *title, GFile *folder,
                               OrrChosen chosen);
void orr_dialog_choose_to_write(GtkWindow *parent, GFile *folder, const char *name,
                                OrrChosen chosen);
