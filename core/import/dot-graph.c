#include "core/import/dot-graph.h"

#include "core/base/helper.h"

#include <glib/gi18n.h>

#define TIMEOUT_SECONDS 120

/* An object travels as its numbers, and then its fields with their final zeros. */
#define HEAD_SIZE offsetof(OrrDotObject, fields)

/* Of the text that cgraph quotes. */
#define MAX_QUOTED 40

const char *orr_dot_field_get_name(OrrDotField field)
{
    static const char *const names[ORR_N_DOT_FIELDS] = {
        "name", "label",       "xlabel", "shape",      "style",
        "pos",  "peripheries", "dir",    "initial_if", "csm",
    };
    return names[field];
}

void orr_dot_object_append(const OrrDotObject *self, GString *reply)
{
    g_string_append_len(reply, (const char *)self, HEAD_SIZE);
    for (OrrDotField i = 0; i < ORR_N_DOT_FIELDS; i++)
        g_string_append_len(reply, self->fields[i], (gssize)strlen(self->fields[i]) + 1);
}

void orr_dot_graph_free(OrrDotGraph *self)
{
    g_array_unref(self->clusters);
    g_array_unref(self->nodes);
    g_array_unref(self->edges);
    g_bytes_unref(self->texts);
    g_free(self);
}

/* Lends what follows the object, or NULL if it is not whole. */
static const char *read_object(const char *at, const char *end, OrrDotObject *object)
{
    if ((gsize)(end - at) < HEAD_SIZE)
        return NULL;
    memcpy(object, at, HEAD_SIZE);
    at += HEAD_SIZE;
    for (OrrDotField i = 0; i < ORR_N_DOT_FIELDS; i++) {
        const char *zero = memchr(at, '\0', end - at);
        if (!zero || !g_utf8_validate(at, zero - at, NULL))
            return NULL;
        object->fields[i] = at;
        at = zero + 1;
    }
    return at;
}

static gboolean add_object(OrrDotGraph *self, const OrrDotObject *object)
{
    switch (object->kind) {
    case ORR_DOT_CLUSTER:
        g_array_append_vals(self->clusters, object, 1);
        return TRUE;
    case ORR_DOT_NODE:
        g_array_append_vals(self->nodes, object, 1);
        return object->cluster == ORR_NO_CLUSTER || object->cluster < self->clusters->len;
    case ORR_DOT_EDGE:
        g_array_append_vals(self->edges, object, 1);
        return MAX(object->from, object->to) < self->nodes->len;
    default:
        return FALSE;
    }
}

static OrrDotGraph *read_reply(GBytes *reply)
{
    g_autoptr(OrrDotGraph) self = g_new0(OrrDotGraph, 1);
    self->clusters = g_array_new(FALSE, FALSE, sizeof(OrrDotObject));
    self->nodes = g_array_new(FALSE, FALSE, sizeof(OrrDotObject));
    self->edges = g_array_new(FALSE, FALSE, sizeof(OrrDotObject));
    self->texts = g_bytes_ref(reply);

    gsize size = 0;
    const char *start = g_bytes_get_data(reply, &size);
    const char *at = size > 0 ? read_object(start, start + size, &self->root) : NULL;
    while (at && at < start + size) {
        OrrDotObject object;
        at = read_object(at, start + size, &object);
        if (at && !add_object(self, &object))
            return NULL;
    }
    return at ? g_steal_pointer(&self) : NULL;
}

/* cgraph says "syntax error in line 3 near '['", or goes on about the string that it was in. */
static void report_syntax(GBytes *reply, GPtrArray *problems)
{
    g_autofree char *raw = g_strndup(g_bytes_get_data(reply, NULL), g_bytes_get_size(reply));
    g_autofree char *message = g_utf8_make_valid(raw ? raw : "", -1);
    const char *line = strstr(message, " in line ");
    const char *near = line ? strstr(line, " near '") : NULL;
    g_autofree char *token = near ? g_strchomp(g_strdup(near + strlen(" near '"))) : NULL;
    OrrProblem *problem = NULL;

    if (token && g_str_has_suffix(token, "'")) {
        g_autofree char *shown =
            g_utf8_substring(token, 0, MIN(g_utf8_strlen(token, -1) - 1, MAX_QUOTED));
        problem = orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                                   _("“%s” cannot stand here in DOT. A name or a label with signs "
                                     "in it needs double quotes."),
                                   shown);
    } else if (strstr(message, " scanning ")) {
        problem = orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                                   _("This text is longer than Graphviz's limit of 16 kB. Split it "
                                     "into parts joined by “+”."));
    } else {
        problem = orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                                   _("Graphviz cannot read this as DOT."));
    }
    problem->line = line ? (guint)g_ascii_strtoull(line + strlen(" in line "), NULL, 10) : 0;
}

OrrDotGraph *orr_dot_graph_parse(const char *text, GPtrArray *problems)
{
    int status = EXIT_FAILURE;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) request = g_bytes_new_static(text, strlen(text) + 1);
    g_autoptr(GBytes) reply =
        orr_helper_ask(ORR_DOT_JOB, request, TIMEOUT_SECONDS, NULL, &status, &error);
    OrrDotGraph *self = reply && status == EXIT_SUCCESS ? read_reply(reply) : NULL;

    if (self)
        return self;
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("Graphviz took longer to read this than the limit of %d seconds."),
                         TIMEOUT_SECONDS);
    else if (error)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         /* Translators: %s is the system's reason. */
                         _("DOT is read by Graphviz, which could not be started: %s"),
                         error->message);
    else if (status == ORR_DOT_EXIT_MEMORY)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                         _("With its edges and attributes written out, this graph is past the "
                           "limit on memory for a file of its size."));
    else
        report_syntax(reply, problems);
    return NULL;
}
