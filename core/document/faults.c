#include "core/document/faults.h"

#include "core/base/text.h"
#include "core/document/elements.h"

#include <glib/gi18n.h>

/* How many names may be compared in all in search of the nearest. A file with a great many broken
 * arcs would otherwise take quadratic time. */
#define MAX_COMPARISONS 2000000

/* What the file allows of each kind of element; the root stands at ORR_ELEMENT_NONE. */
static const struct {
    const char *name;
    const char *attributes[9];
    const char *children[10];
} vocabulary[] = {
    [ORR_ELEMENT_NONE] = {"csm",
                          {"version", "name"},
                          {"input", "automaton", "set", "property", "note", "constant", "variable",
                           "define", "fair"}},
    [ORR_ELEMENT_INPUT] = {"input", {"name", "group"}},
    [ORR_ELEMENT_AUTOMATON] = {"automaton",
                               {"name", "initial", "x", "y", "index", "from", "to", "interleaved"},
                               {"state", "arc", "note", "input", "variable", "define", "fair"}},
    [ORR_ELEMENT_STATE] = {"state", {"name", "emits", "x", "y", "initial-if"}},
    [ORR_ELEMENT_ARC] = {"arc", {"from", "to", "guard", "do", "bend", "label-dx", "label-dy"}},
    [ORR_ELEMENT_SET] = {"set", {"name"}},
    [ORR_ELEMENT_PROPERTY] = {"property", {"name", "expect", "semantics"}},
    [ORR_ELEMENT_NOTE] = {"note", {"x", "y"}},
    [ORR_ELEMENT_CONSTANT] = {"constant", {"name", "value"}},
    [ORR_ELEMENT_VARIABLE] = {"variable", {"name", "from", "to", "initial"}},
    [ORR_ELEMENT_DEFINITION] = {"define", {"name"}},
    [ORR_ELEMENT_ASSUMPTION] = {"fair"},
};

typedef struct {
    GPtrArray *problems;
    gsize comparisons;
} Finder;

/* Ends the message with a question on the nearest name, or else with a list of all of them. */
static void suggest(OrrProblem *problem, const char *name, const char *const *known)
{
    const char *nearest = orr_text_nearest(name, known, g_strv_length((GStrv)known));
    g_autofree char *all = g_strjoinv(", ", (GStrv)known);
    g_autofree char *message = problem->message;
    if (nearest)
        /* Translators: a whole sentence on an unknown name, and then a known name. */
        problem->message = g_strdup_printf(_("%s Did you mean “%s”?"), message, nearest);
    else if (*all)
        /* Translators: a whole sentence on an unknown name, and then a list of names. */
        problem->message = g_strdup_printf(_("%s These are known here: %s."), message, all);
    else
        problem->message = g_steal_pointer(&message);
}

static gboolean is_remark(const char *markup)
{
    return g_str_has_prefix(markup, "<!--") || g_str_has_prefix(markup, "<?");
}

static OrrProblem *report_markup(Finder *self, const char *markup, OrrElementKind parent)
{
    if (markup[0] != '<') {
        g_autofree char *start = g_utf8_substring(markup, 0, MIN(g_utf8_strlen(markup, -1), 40));
        return orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                                _("The text “%s” does not belong in <%s>. Put it in an attribute, "
                                  "a <note> or a comment."),
                                start, vocabulary[parent].name);
    }
    g_autofree char *name = g_strndup(markup + 1, strcspn(markup + 1, " />"));
    OrrProblem *problem =
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("Unknown element <%s> in <%s>."), name, vocabulary[parent].name);
    suggest(problem, name, vocabulary[parent].children);
    return problem;
}

/* Whether the element has since been given what an unreadable attribute was meant to give. */
static gboolean is_superseded(gconstpointer element, OrrElementKind kind, const char *name)
{
    const OrrAutomaton *automaton = element;
    const OrrArc *arc = element;
    const OrrProperty *property = element;
    switch (kind) {
    case ORR_ELEMENT_AUTOMATON:
        return g_str_equal(name, "interleaved") ? automaton->interleaved : automaton->placed;
    case ORR_ELEMENT_STATE:
        return ((const OrrState *)element)->placed;
    case ORR_ELEMENT_NOTE:
        return ((const OrrNote *)element)->placed;
    case ORR_ELEMENT_ARC:
        return g_str_equal(name, "bend") ? arc->shaped : arc->label_moved;
    case ORR_ELEMENT_PROPERTY:
        return g_str_equal(name, "expect") ? !property->expect
                                           : property->semantics != ORR_SEMANTICS_QSCTL;
    default:
        return FALSE;
    }
}

static const char *find_value(char *const *pairs, const char *name)
{
    for (; *pairs; pairs += 2)
        if (g_str_equal(pairs[0], name))
            return pairs[1];
    return NULL;
}

/* The two attributes of a point, whose names end in x and y, are reported together. */
static void report_point(Finder *self, char *const *pairs, const char *name)
{
    int stem = strlen(name) - 1;
    g_autofree char *x_name = g_strdup_printf("%.*sx", stem, name);
    g_autofree char *y_name = g_strdup_printf("%.*sy", stem, name);
    const char *x = find_value(pairs, x_name);
    const char *y = find_value(pairs, y_name);
    if (!x || !y)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The attribute “%s” needs “%s” beside it."), name, x ? y_name : x_name);
    else if (g_str_equal(name, x_name))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("%s=\"%s\" and %s=\"%s\" must both be numbers, such as 120 or -7.5, "
                           "and no larger than 1e9."),
                         x_name, x, y_name, y);
}

static void report_value(Finder *self, char *const *pairs, const char *name, const char *value)
{
    if (g_str_equal(name, "expect") || g_str_equal(name, "interleaved"))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The attribute “%s” must be “%s” or “%s”, not “%s”."), name, "true",
                         "false", value);
    else if (g_str_equal(name, "semantics"))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The attribute “semantics” must be “qsctl”, “ctl” or “ltl”, not “%s”."),
                         value);
    else if (g_str_equal(name, "bend"))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The attribute “%s” must be a number, not “%s”."), name, value);
    else
        report_point(self, pairs, name);
}

/* XML tools add these, and they say nothing of the system. */
static gboolean is_xml_attribute(const char *name)
{
    return g_str_has_prefix(name, "xml") || g_str_has_prefix(name, "xsi:");
}

static void check_attributes(Finder *self, gconstpointer element, OrrElementKind kind,
                             char *const *pairs)
{
    for (char *const *pair = pairs; pair && *pair; pair += 2) {
        if (g_strv_contains(vocabulary[kind].attributes, pair[0])) {
            if (!is_superseded(element, kind, pair[0]))
                report_value(self, pairs, pair[0], pair[1]);
        } else if (!is_xml_attribute(pair[0])) {
            suggest(orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                                     _("Unknown attribute “%s” of <%s>."), pair[0],
                                     vocabulary[kind].name),
                    pair[0], vocabulary[kind].attributes);
        }
    }
}

/* Checks one list of a source's kept markup, whose lines start at *index. */
static void check_markup(Finder *self, const OrrSource *source, char *const *markup, guint *index,
                         OrrElementKind parent)
{
    for (; markup && *markup && orr_problems_have_room(self->problems); markup++, ++*index) {
        if (is_remark(*markup))
            continue;
        OrrProblem *problem = report_markup(self, *markup, parent);
        if (source->kept_lines && *index < source->kept_lines->len)
            problem->line = g_array_index(source->kept_lines, guint, *index);
    }
}

static void check_kept(Finder *self, const OrrElement *element, OrrElementKind kind,
                       OrrElementKind parent)
{
    const OrrSource *source = &element->source;
    guint index = 0;
    check_markup(self, source, source->before, &index, parent);
    check_attributes(self, element, kind, source->attributes);
    check_markup(self, source, source->inside, &index, kind);
}

static void check_name(Finder *self, const char *name, OrrElementKind kind, GHashTable *seen)
{
    if (!name || (!*name && kind == ORR_ELEMENT_PROPERTY))
        return;
    if (!*name)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                         /* Translators: %s is an element of the file, such as "state". */
                         _("This <%s> has no name."), vocabulary[kind].name);
    else if (!g_hash_table_add(seen, (gpointer)name))
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                         /* Translators: a name, and an element of the file, such as "state". */
                         _("The name “%s” is given twice: another <%s> already has it."), name,
                         vocabulary[kind].name);
}

static void check_elements(Finder *self, const GPtrArray *elements, OrrElementKind kind,
                           OrrElementKind parent)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < elements->len && orr_problems_have_room(self->problems); i++) {
        const OrrElement *element = elements->pdata[i];
        guint first = self->problems->len;
        check_kept(self, element, kind, parent);
        check_name(self, orr_element_get_name(element, kind), kind, seen);
        orr_problems_locate(self->problems, first, element->id, element->source.line);
    }
}

static void suggest_state(Finder *self, const OrrAutomaton *automaton, const char *name,
                          OrrProblem *problem)
{
    guint n_states = automaton->states->len;
    self->comparisons += n_states;
    if (self->comparisons > MAX_COMPARISONS)
        return;
    g_autofree const char **names = g_new(const char *, n_states);
    for (guint i = 0; i < n_states; i++)
        names[i] = orr_element_get_name(automaton->states->pdata[i], ORR_ELEMENT_STATE);
    const char *nearest = orr_text_nearest(name, names, n_states);
    if (nearest)
        suggest(problem, name, (const char *const[]){nearest, NULL});
    problem->suggestion = g_strdup(nearest);
}

static void check_ends(Finder *self, const OrrAutomaton *automaton, const OrrArc *arc)
{
    if (!arc->from && arc->lost_from)
        suggest_state(self, automaton, arc->lost_from,
                      orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                                       _("The arc comes from “%s”, which is no state of %s."),
                                       arc->lost_from, automaton->name));
    else if (!arc->from)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                         _("The arc comes from no state: it needs the attribute “from”."));
    if (!arc->to && arc->lost_to)
        suggest_state(self, automaton, arc->lost_to,
                      orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                                       _("The arc goes to “%s”, which is no state of %s."),
                                       arc->lost_to, automaton->name));
    else if (!arc->to)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_BROKEN_ARC,
                         _("The arc goes to no state: it needs the attribute “to”."));
}

static void check_automaton(Finder *self, const OrrAutomaton *automaton)
{
    guint first = self->problems->len;
    if (!automaton->initial && automaton->lost_initial)
        suggest_state(self, automaton, automaton->lost_initial,
                      orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NO_INITIAL,
                                       _("The initial state “%s” is no state of %s."),
                                       automaton->lost_initial, automaton->name));
    orr_problems_locate(self->problems, first, automaton->id, automaton->source.line);

    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *parts = orr_document_get_elements(NULL, automaton, kind);
        if (parts && parts->len > 0)
            check_elements(self, parts, kind, ORR_ELEMENT_AUTOMATON);
    }
    for (guint i = 0; i < automaton->arcs->len && orr_problems_have_room(self->problems); i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        first = self->problems->len;
        check_ends(self, automaton, arc);
        orr_problems_locate(self->problems, first, arc->id, arc->source.line);
    }
}

void orr_document_find_faults(const OrrDocument *self, GPtrArray *problems)
{
    Finder finder = {problems};
    guint first = problems->len;
    check_kept(&finder, &(OrrElement){ORR_NO_ID, self->source}, ORR_ELEMENT_NONE, ORR_ELEMENT_NONE);
    orr_problems_locate(problems, first, ORR_NO_ID, self->source.line);

    check_elements(&finder, self->notes, ORR_ELEMENT_NOTE, ORR_ELEMENT_NONE);
    check_elements(&finder, self->constants, ORR_ELEMENT_CONSTANT, ORR_ELEMENT_NONE);
    check_elements(&finder, self->variables, ORR_ELEMENT_VARIABLE, ORR_ELEMENT_NONE);
    check_elements(&finder, self->inputs, ORR_ELEMENT_INPUT, ORR_ELEMENT_NONE);
    check_elements(&finder, self->automata, ORR_ELEMENT_AUTOMATON, ORR_ELEMENT_NONE);
    for (guint i = 0; i < self->automata->len && orr_problems_have_room(problems); i++)
        check_automaton(&finder, self->automata->pdata[i]);
    check_elements(&finder, self->definitions, ORR_ELEMENT_DEFINITION, ORR_ELEMENT_NONE);
    check_elements(&finder, self->assumptions, ORR_ELEMENT_ASSUMPTION, ORR_ELEMENT_NONE);
    check_elements(&finder, self->sets, ORR_ELEMENT_SET, ORR_ELEMENT_NONE);
    check_elements(&finder, self->properties, ORR_ELEMENT_PROPERTY, ORR_ELEMENT_NONE);
}

static void keep_only_remarks(GStrv *markup)
{
    guint n_kept = 0;
    for (char **item = *markup; item && *item; item++)
        if (is_remark(*item))
            (*markup)[n_kept++] = *item;
        else
            g_free(*item);
    if (n_kept > 0)
        (*markup)[n_kept] = NULL;
    else
        g_clear_pointer(markup, g_free);
}

void orr_document_drop_unknown(OrrDocument *self, OrrId id)
{
    OrrSource *source = &self->source;
    if (id != ORR_NO_ID) {
        OrrElement *element = orr_document_edit(self, id, orr_document_find(self, id).kind);
        if (!element)
            return;
        source = &element->source;
    }
    keep_only_remarks(&source->before);
    keep_only_remarks(&source->inside);
    g_clear_pointer(&source->attributes, g_strfreev);
    g_clear_pointer(&source->kept_lines, g_array_unref);
}
