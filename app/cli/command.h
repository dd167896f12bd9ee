/* The commands of orrery-cli. Each is defined in the file of its name, and listed in main.c. */
#pragma once

#include "app/cli/options.h"

typedef enum {
    ORR_EXIT_DONE,       /* and every verdict is the expected one */
    ORR_EXIT_UNEXPECTED, /* a verdict is not the expected one */
    ORR_EXIT_BAD_INPUT,  /* or bad usage */
    ORR_EXIT_STOPPED,    /* by a limit or an interrupt */
} OrrExit;

/* The texts are marked with N_(). */
typedef struct {
    const char *name;
    const char *summary;   /* one line */
    const char *arguments; /* as in a usage line, after the name */
    const char *details;   /* for --help, wrapped at 80 columns */
    const char *examples;  /* whole command lines; not translated */
    OrrOptionSet accepts;
    OrrExit (*run)(const OrrOptions *options);
} OrrCommand;

extern const OrrCommand orr_command_check;
extern const OrrCommand orr_command_explain;
extern const OrrCommand orr_command_suggest;
extern const OrrCommand orr_command_render;
extern const OrrCommand orr_command_stats;
extern const OrrCommand orr_command_validate;
extern const OrrCommand orr_command_convert;
