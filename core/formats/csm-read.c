#include "core/formats/csm.h"

#include "core/base/text.h"
#include "core/formats/decode.h"

#include <glib/gi18n.h>

#define MOST_TAKEN 10

/* An element that is being read. The attributes that nobody takes are kept in its source. */
typedef struct {
    const OrrXmlNode *node;
    const char *taken[MOST_TAKEN + 1];
    guint n_taken;
} Tag;

/* The comments and unknown things met since the last known element. */
typedef struct {
    GPtrArray *markup;
    GArray *lines;
} Strays;

typedef struct {
    OrrDocument *document;
    OrrAutomaton *automaton; /* whose children are being read, or NULL */
} Reader;

/* Reads a child that it knows and lends its source, or else returns NULL. */
typedef OrrSource *(*ChildFunc)(Reader *self, Tag *tag);

static void take(Tag *tag, const char *name)
{
    g_assert(tag->n_taken < MOST_TAKEN);
    tag->taken[tag->n_taken++] = name;
}

/* Gives an attribute's value, or else a copy of fallback, which may be NULL. */
static char *take_text(Tag *tag, const char *name, const char *fallback)
{
    const char *value = orr_xml_get_attribute(tag->node, name);
    take(tag, name);
    return value ? orr_decode_dup_plain(value) : g_strdup(fallback);
}

static gboolean peek_number(const Tag *tag, const char *name, double *number)
{
    const char *value = orr_xml_get_attribute(tag->node, name);
    return value && orr_decode_number(value, number);
}

static gboolean take_point(Tag *tag, const char *x_name, const char *y_name, OrrPoint *point)
{
    OrrPoint read;
    if (!peek_number(tag, x_name, &read.x) || !peek_number(tag, y_name, &read.y))
        return FALSE;
    take(tag, x_name);
    take(tag, y_name);
    *point = read;
    return TRUE;
}

/* Whether an attribute with two values has the other one, and not the usual one. */
static gboolean take_choice(Tag *tag, const char *name, const char *usual, const char *other)
{
    const char *value = orr_xml_get_attribute(tag->node, name);
    if (g_strcmp0(value, usual) == 0 || g_strcmp0(value, other) == 0)
        take(tag, name);
    return g_strcmp0(value, other) == 0;
}

/* Gives an element's text, less the indentation if it stands on lines of its own. */
static char *dup_content(const Tag *tag)
{
    char *text = orr_xml_dup_text(tag->node);
    const char *last_line = strrchr(text, '\n');
    if (text[strspn(text, " \t")] == '\n' && last_line && !*orr_decode_skip_blanks(last_line))
        g_strstrip(text);
    return text;
}

static GStrv steal_strv(GPtrArray **array)
{
    if (!*array)
        return NULL;
    g_ptr_array_add(*array, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(array), FALSE);
}

static void append(GPtrArray **array, char *text)
{
    if (!*array)
        *array = g_ptr_array_new();
    g_ptr_array_add(*array, text);
}

static void keep_attributes(const Tag *tag, OrrSource *source)
{
    GPtrArray *kept = NULL;
    for (const char *const *pair = tag->node->attributes; *pair; pair += 2) {
        if (g_strv_contains(tag->taken, pair[0]))
            continue;
        append(&kept, g_strdup(pair[0]));
        append(&kept, g_strdup(pair[1]));
    }
    source->attributes = steal_strv(&kept);
    source->line = tag->node->line;
}

static void strays_add(Strays *self, const OrrXmlNode *node)
{
    guint line = node->line;
    const char *start = orr_decode_skip_blanks(node->text);
    if (node->kind == ORR_XML_TEXT && !*start)
        return;

    GString *markup = g_string_new(NULL);
    if (node->kind == ORR_XML_TEXT) {
        for (const char *c = node->text; c < start; c++)
            line += *c == '\n';
        g_autofree char *text = g_strchomp(g_strdup(start));
        orr_xml_append_text(markup, text);
    } else {
        orr_xml_append_node(markup, node);
    }
    append(&self->markup, g_string_free(markup, FALSE));
    if (!self->lines)
        self->lines = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(self->lines, line);
}

/* Moves the strays to before an element, or else to its inside, which is read first. */
static void strays_move(Strays *self, OrrSource *source, GStrv *place)
{
    *place = steal_strv(&self->markup);
    if (self->lines && source->kept_lines) {
        g_array_prepend_vals(source->kept_lines, self->lines->data, self->lines->len);
        g_clear_pointer(&self->lines, g_array_unref);
    } else if (self->lines) {
        source->kept_lines = g_steal_pointer(&self->lines);
    }
}

static void read_children(Reader *self, const Tag *parent, OrrSource *source, ChildFunc read_child)
{
    Strays strays = {0};
    for (const OrrXmlNode *node = parent->node->children; node; node = node->next) {
        Tag tag = {node};
        OrrSource *child = node->kind == ORR_XML_ELEMENT ? read_child(self, &tag) : NULL;
        if (child) {
            keep_attributes(&tag, child);
            strays_move(&strays, child, &child->before);
        } else {
            strays_add(&strays, node);
        }
    }
    strays_move(&strays, source, &source->inside);
}

/* Keeps what stands within an element that has no children of its own. */
static OrrSource *finish_leaf(const Tag *tag, OrrSource *source, gboolean has_text)
{
    Strays strays = {0};
    for (const OrrXmlNode *node = tag->node->children; node; node = node->next)
        if (node->kind != ORR_XML_TEXT || !has_text)
            strays_add(&strays, node);
    strays_move(&strays, source, &source->inside);
    return source;
}

static OrrSource *read_note(Reader *self, Tag *tag)
{
    g_autofree char *content = dup_content(tag);
    g_autofree char *text = orr_text_dup_clean(content);
    OrrNote *note = orr_document_add_note(self->document, self->automaton, text);
    note->placed = take_point(tag, "x", "y", &note->position);
    return finish_leaf(tag, &note->source, TRUE);
}

static OrrSource *read_state(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    g_autofree char *emits = take_text(tag, "emits", NULL);
    OrrState *state = orr_document_add_state(self->document, self->automaton, name);
    if (emits) {
        g_strfreev(state->emits);
        state->emits = orr_text_split_names(emits);
    }
    state->initial_if = take_text(tag, "initial-if", NULL);
    state->placed = take_point(tag, "x", "y", &state->position);
    return finish_leaf(tag, &state->source, FALSE);
}

/* Its ends stay lost until the automaton's states are all known. */
static OrrSource *read_arc(Reader *self, Tag *tag)
{
    g_autofree char *guard = take_text(tag, "guard", "");
    OrrArc *arc =
        orr_document_add_arc(self->document, self->automaton, ORR_NO_ID, ORR_NO_ID, guard);
    arc->assignments = take_text(tag, "do", NULL);
    arc->lost_from = take_text(tag, "from", NULL);
    arc->lost_to = take_text(tag, "to", NULL);
    arc->shaped = peek_number(tag, "bend", &arc->bend);
    if (arc->shaped)
        take(tag, "bend");
    arc->label_moved = take_point(tag, "label-dx", "label-dy", &arc->label_offset);
    return finish_leaf(tag, &arc->source, FALSE);
}

static char *dup_plain_content(const Tag *tag)
{
    g_autofree char *content = dup_content(tag);
    return orr_decode_dup_plain(content);
}

static OrrSource *read_input(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    OrrInput *input = orr_document_add_input_in(self->document, self->automaton, name);
    input->group = take_text(tag, "group", NULL);
    return finish_leaf(tag, &input->source, FALSE);
}

static OrrSource *read_variable(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    g_autofree char *from = take_text(tag, "from", "");
    g_autofree char *to = take_text(tag, "to", "");
    OrrVariable *variable =
        orr_document_add_variable(self->document, self->automaton, name, from, to);
    variable->initial = take_text(tag, "initial", NULL);
    return finish_leaf(tag, &variable->source, FALSE);
}

static OrrSource *read_definition(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    g_autofree char *text = dup_plain_content(tag);
    OrrDefinition *definition =
        orr_document_add_definition(self->document, self->automaton, name, text);
    return finish_leaf(tag, &definition->source, TRUE);
}

static OrrSource *read_assumption(Reader *self, Tag *tag)
{
    g_autofree char *text = dup_plain_content(tag);
    OrrAssumption *assumption = orr_document_add_assumption(self->document, self->automaton, text);
    return finish_leaf(tag, &assumption->source, TRUE);
}

/* Reads the children that the root and an automaton may both have. */
static OrrSource *read_common_child(Reader *self, Tag *tag)
{
    static const struct {
        const char *name;
        ChildFunc read;
    } children[] = {
        {"input", read_input},       {"note", read_note},       {"variable", read_variable},
        {"define", read_definition}, {"fair", read_assumption},
    };
    for (guint i = 0; i < G_N_ELEMENTS(children); i++)
        if (orr_xml_is_element(tag->node, children[i].name))
            return children[i].read(self, tag);
    return NULL;
}

static OrrSource *read_automaton_child(Reader *self, Tag *tag)
{
    if (orr_xml_is_element(tag->node, "arc"))
        return read_arc(self, tag);
    if (orr_xml_is_element(tag->node, "state"))
        return read_state(self, tag);
    return read_common_child(self, tag);
}

static void resolve(GHashTable *states, OrrId *id, char **lost_name)
{
    const OrrState *state = *lost_name ? g_hash_table_lookup(states, *lost_name) : NULL;
    if (state) {
        *id = state->id;
        g_clear_pointer(lost_name, g_free);
    }
}

static void resolve_names(OrrAutomaton *automaton)
{
    /* Backwards, so that of two states with one name the first stands. */
    g_autoptr(GHashTable) states = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = automaton->states->len; i-- > 0;) {
        OrrState *state = automaton->states->pdata[i];
        g_hash_table_insert(states, state->name, state);
    }
    resolve(states, &automaton->initial, &automaton->lost_initial);
    for (guint i = 0; i < automaton->arcs->len; i++) {
        OrrArc *arc = automaton->arcs->pdata[i];
        resolve(states, &arc->from, &arc->lost_from);
        resolve(states, &arc->to, &arc->lost_to);
    }
}

static OrrSource *read_automaton(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    OrrAutomaton *automaton = orr_document_add_automaton(self->document, name);
    automaton->lost_initial = take_text(tag, "initial", NULL);
    automaton->index = take_text(tag, "index", NULL);
    automaton->from = take_text(tag, "from", NULL);
    automaton->to = take_text(tag, "to", NULL);
    automaton->interleaved = take_choice(tag, "interleaved", "false", "true");
    automaton->placed = take_point(tag, "x", "y", &automaton->position);
    read_children(&(Reader){self->document, automaton}, tag, &automaton->source,
                  read_automaton_child);
    resolve_names(automaton);
    return &automaton->source;
}

static OrrSource *read_set(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    g_autofree char *text = dup_plain_content(tag);
    return finish_leaf(tag, &orr_document_add_set(self->document, name, text)->source, TRUE);
}

static OrrSource *read_property(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", NULL);
    g_autofree char *text = dup_plain_content(tag);
    OrrProperty *property = orr_document_add_property(self->document, name, text);
    property->expect = !take_choice(tag, "expect", "true", "false");
    if (orr_semantics_find(orr_xml_get_attribute(tag->node, "semantics"), &property->semantics))
        take(tag, "semantics");
    return finish_leaf(tag, &property->source, TRUE);
}

static OrrSource *read_constant(Reader *self, Tag *tag)
{
    g_autofree char *name = take_text(tag, "name", "");
    g_autofree char *value = take_text(tag, "value", "");
    return finish_leaf(tag, &orr_document_add_constant(self->document, name, value)->source, FALSE);
}

static OrrSource *read_root_child(Reader *self, Tag *tag)
{
    if (orr_xml_is_element(tag->node, "automaton"))
        return read_automaton(self, tag);
    if (orr_xml_is_element(tag->node, "constant"))
        return read_constant(self, tag);
    if (orr_xml_is_element(tag->node, "set"))
        return read_set(self, tag);
    if (orr_xml_is_element(tag->node, "property"))
        return read_property(self, tag);
    return read_common_child(self, tag);
}

/* Returns FALSE if the rest of the file may mean something that this release does not know. */
static gboolean check_version(const OrrXmlNode *root, GPtrArray *problems)
{
    const char *text = orr_xml_get_attribute(root, "version");
    double version = 0;
    if (text && orr_decode_number(text, &version) && (version == 1 || version == ORR_CSM_VERSION))
        return TRUE;
    if (!text)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("<csm> has no version. Write <csm version=\"%d\">."), ORR_CSM_VERSION);
    else if (version > ORR_CSM_VERSION)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("The file has version %s of the format, and was made by a newer release "
                           "of Orrery. This release reads version %d."),
                         text, ORR_CSM_VERSION);
    else
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                         _("“%s” is no version of the format. Write <csm version=\"%d\">."), text,
                         ORR_CSM_VERSION);
    return !text;
}

static gboolean check_root(const OrrXmlNode *root, GPtrArray *problems)
{
    if (orr_xml_is_element(root, "csm"))
        return check_version(root, problems);
    orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                     g_ascii_strcasecmp(root->text, "csm") == 0
                         ? _("The root element is <%s>, but case matters: write <csm>.")
                         : _("This is some other XML format: its root element is <%s>, not <csm>. "
                             "Orrery opens .csm, JFLAP, DOT and KISS2 files."),
                     root->text);
    return FALSE;
}

OrrDocument *orr_csm_read_xml(const OrrXml *xml, GPtrArray *problems)
{
    guint first = problems->len;
    gboolean readable = check_root(xml->root, problems);
    orr_problems_locate(problems, first, ORR_NO_ID, xml->root->line);
    if (!readable)
        return NULL;

    OrrDocument *document = orr_document_new();
    Tag tag = {xml->root};
    take(&tag, "version");
    document->name = take_text(&tag, "name", NULL);
    keep_attributes(&tag, &document->source);
    read_children(&(Reader){document}, &tag, &document->source, read_root_child);

    Strays before = {0};
    for (const OrrXmlNode *node = xml->nodes; node != xml->root; node = node->next)
        strays_add(&before, node);
    strays_move(&before, &document->source, &document->source.before);
    GPtrArray *after = NULL;
    for (const OrrXmlNode *node = xml->root->next; node; node = node->next)
        append(&after, g_strdup(node->text));
    document->after = steal_strv(&after);
    return document;
}

OrrDocument *orr_csm_read(GBytes *bytes, GPtrArray *problems)
{
    g_autofree char *text = orr_decode_text(bytes, problems);
    g_autoptr(OrrXml) xml = text ? orr_xml_parse(text, problems) : NULL;
    return xml ? orr_csm_read_xml(xml, problems) : NULL;
}
