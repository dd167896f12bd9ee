/* The command line, after the command's name. */
#pragma once

#include "core/check/checker.h"

typedef enum {
    ORR_OPTION_QUESTIONS = 1 << 0, /* --property and --formula */
    ORR_OPTION_SEMANTICS = 1 << 1,
    ORR_OPTION_SEARCH = 1 << 2, /* --engine and the three limits */
    ORR_OPTION_JSON = 1 << 3,
    ORR_OPTION_MAX_LISTED = 1 << 4,
    ORR_OPTION_STRICT = 1 << 5,
    ORR_OPTION_VIEW = 1 << 6,
    ORR_OPTION_OUTPUT = 1 << 7, /* which must then be given */
    ORR_OPTION_FULL = 1 << 8,
    ORR_OPTION_REPAIR = 1 << 9, /* --make-true, --apply, and an output that may be left out */
    ORR_OPTION_NOTES = 1 << 10,
} OrrOptionSet;

/* One --property or --formula. */
typedef struct {
    gboolean is_property;
    char *text;
} OrrRequest;

typedef struct {
    const char *command;
    char *file; /* as typed */
    GArray *requests;
    GPtrArray *settings; /* each --set, and then NULL */
    gboolean has_semantics;
    OrrSemantics semantics;
    OrrEngineKind engine;
    OrrLimits limits;
    guint max_listed; /* or 0 */
    gboolean json;
    gboolean strict;
    gboolean full;
    gboolean no_notes;
    gboolean help;
    char *view;
    double width;   /* in points, or 0 */
    GStrv automata; /* or NULL */
    gboolean rings;
    gboolean ears;
    gboolean dark;
    gboolean make_true;
    guint apply; /* counted from 1; or 0 */
    char *output;
} OrrOptions;

/* argv[0] is the command's name. Returns FALSE, having said why, on bad usage. Either way the
 * options must be cleared. */
gboolean orr_options_parse(OrrOptions *self, OrrOptionSet accepts, char **argv);
void orr_options_clear(OrrOptions *self);

/* Gives the lines of --help that list the options. */
char *orr_options_dup_help(OrrOptionSet accepts);

/* The words that options and JSON use. */
const char *orr_semantics_get_word(OrrSemantics semantics);
const char *orr_engine_kind_get_word(OrrEngineKind engine);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrOptions, orr_options_clear)
