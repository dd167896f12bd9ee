/* Constants, variables, ages and definitions, and the rules for their names. */
#include "core/logic/scope-private.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

void orr_scope_report(OrrScope *self, gconstpointer subject, OrrProblemKind kind,
                      const char *format, ...)
{
    const OrrElement *element = subject;
    const OrrProblem *last =
        self->problems->len > 0 ? self->problems->pdata[self->problems->len - 1] : NULL;

    /* The next copy of a family has nothing new to say. */
    if ((last && last->subject == element->id && last->kind == kind) ||
        !orr_problems_have_room(self->problems))
        return;
    va_list arguments;
    va_start(arguments, format);
    OrrProblem *problem =
        orr_problems_add_valist(self->problems, ORR_SEVERITY_ERROR, kind, format, arguments);
    va_end(arguments);

    problem->subject = element->id;
    problem->line = element->source.line;
}

static void adopt_problems(OrrScope *self, gconstpointer subject, GPtrArray *found)
{
    const OrrElement *element = subject;

    if (found->len == 0)
        return;
    orr_problems_drop_repeats(self->problems, 0);
    orr_problems_locate(found, 0, element->id, element->source.line);
    if (orr_problems_have_room(self->problems))
        g_ptr_array_add(self->problems, orr_problem_copy(found->pdata[0]));
}

gboolean orr_scope_read_number(OrrScope *self, guint automaton, gconstpointer subject,
                               const char *text, gint64 *value)
{
    g_autoptr(GPtrArray) found = orr_problems_new();
    gboolean read =
        orr_binder_read_number(&(OrrBinder){self, automaton, text ? text : "", NULL, found}, value);

    adopt_problems(self, subject, found);
    return read;
}

gboolean orr_scope_read_truth(OrrScope *self, guint automaton, gconstpointer subject,
                              const char *text)
{
    g_autoptr(GPtrArray) found = orr_problems_new();
    gboolean holds;

    orr_binder_read_truth(&(OrrBinder){self, automaton, text, NULL, found}, &holds);
    adopt_problems(self, subject, found);
    return holds;
}

char *orr_scope_dup_bound_name(OrrScope *self, guint automaton, gconstpointer subject,
                               const char *text)
{
    g_autoptr(GPtrArray) found = orr_problems_new();
    char *name = orr_binder_dup_name(&(OrrBinder){self, automaton, text, NULL, found});

    adopt_problems(self, subject, found);
    return name ? name : g_strdup(text);
}

gboolean orr_number_parse(const char *text, gint64 *value)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text ? text : ""));
    return g_ascii_string_to_signed(trimmed, 10, -ORR_MAX_NUMBER, ORR_MAX_NUMBER, value, NULL);
}

void orr_scope_declare_constants(OrrScope *self)
{
    const GPtrArray *constants = self->drawn->constants;

    self->constants = g_new0(gint64, constants->len);
    for (guint i = 0; i < constants->len; i++) {
        const OrrConstant *constant = constants->pdata[i];
        if (!orr_number_parse(constant->value, &self->constants[i]))
            orr_scope_report(self, constant, ORR_PROBLEM_SYNTAX,
                             _("The constant %1$s must be a whole number within the limit of "
                               "10^15, not “%2$s”."),
                             constant->name, constant->value ? constant->value : "");
        orr_numbering_add(self->constant_numbers, constant->name, i);
    }
}

static gboolean read_range(OrrScope *self, OrrNumber *number)
{
    const OrrVariable *variable = number->variable;
    const char *initial = variable->initial ? variable->initial : variable->from;

    if (!orr_scope_read_number(self, number->automaton, variable, variable->from, &number->from) ||
        !orr_scope_read_number(self, number->automaton, variable, variable->to, &number->to) ||
        !orr_scope_read_number(self, number->automaton, variable, initial, &number->initial))
        return FALSE;
    g_autofree char *range =
        g_strdup_printf("%" G_GINT64_FORMAT "..%" G_GINT64_FORMAT, number->from, number->to);
    if (number->to < number->from)
        orr_scope_report(self, variable, ORR_PROBLEM_SYNTAX,
                         _("The variable %1$s has no value: its range is %2$s."), number->name,
                         range);
    else if (number->to - number->from >= ORR_MAX_VALUES)
        orr_scope_report(self, variable, ORR_PROBLEM_LIMIT,
                         _("The variable %1$s has too many values in %2$s: the limit is %3$d."),
                         number->name, range, ORR_MAX_VALUES);
    else if (number->initial < number->from || number->initial > number->to)
        orr_scope_report(self, variable, ORR_PROBLEM_SYNTAX,
                         _("The initial value of %1$s is outside its range, %2$s."), number->name,
                         range);
    else
        return TRUE;
    return FALSE;
}

static void add_variables(OrrScope *self, guint automaton, const GPtrArray *variables)
{
    for (guint i = 0; i < variables->len; i++) {
        const OrrVariable *variable = variables->pdata[i];
        char *name = automaton == ORR_NOT_FOUND
                         ? g_strdup(variable->name)
                         : g_strconcat(orr_scope_get_automaton_name(self, automaton), ".",
                                       variable->name, NULL);
        OrrNumber number = {name, automaton, variable};
        if (!read_range(self, &number))
            number = (OrrNumber){name, automaton, variable, .to = 1};
        g_array_append_val(self->numbers, number);
    }
}

void orr_scope_declare_variables(OrrScope *self)
{
    const GPtrArray *shared = self->drawn->variables;

    for (guint i = 0; i < shared->len; i++)
        orr_numbering_add(self->variable_numbers, ((OrrVariable *)shared->pdata[i])->name, i);
    add_variables(self, ORR_NOT_FOUND, shared);
    for (guint a = 0; a < self->members->len; a++) {
        OrrMember *member = orr_scope_get_member(self, a);
        member->first_variable = orr_scope_get_n_slots(self);
        add_variables(self, a, member->drawn->variables);
    }
}

static void add_definitions(OrrScope *self, guint automaton, const GPtrArray *definitions)
{
    gint64 value;
    const char *index = orr_scope_get_index(self, automaton, &value);

    for (guint i = 0; i < definitions->len; i++) {
        const OrrDefinition *drawn = definitions->pdata[i];
        OrrDefined defined = {orr_scope_dup_bound_name(self, automaton, drawn, drawn->name),
                              automaton, drawn};
        guint namesake = orr_scope_find_definition(self, defined.name);
        const OrrDefined *other =
            namesake == ORR_NOT_FOUND ? NULL : orr_scope_get_definition(self, namesake);
        if (index && !strchr(drawn->name, '['))
            orr_scope_report(self, drawn, ORR_PROBLEM_NAME,
                             _("A definition in a family needs an index, as in “%1$s[%2$s]”."),
                             drawn->name, index);
        else if (other &&
                 (other->automaton != automaton || !g_str_equal(other->drawn->name, drawn->name)))
            orr_scope_report(self, drawn, ORR_PROBLEM_NAME, _("“%s” is defined twice."),
                             defined.name);
        orr_numbering_add(self->definition_numbers, defined.name, self->definitions->len);
        g_array_append_val(self->definitions, defined);
    }
}

void orr_scope_declare_definitions(OrrScope *self)
{
    add_definitions(self, ORR_NOT_FOUND, self->drawn->definitions);
    for (guint a = 0; a < self->members->len; a++)
        add_definitions(self, a, orr_scope_get_drawn_automaton(self, a)->definitions);
}

static gboolean has_timer(const char *guard)
{
    OrrLexer lexer;

    if (!strstr(guard, "after"))
        return FALSE;
    orr_lexer_init(&lexer, guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;)
        if (token.kind == ORR_TOKEN_AFTER)
            return TRUE;
    return FALSE;
}

/* What is wrong with the guard is said when it is compiled. */
static guint find_longest_wait(OrrScope *self, guint automaton, const char *guard,
                               OrrBudget *budget)
{
    g_autoptr(GPtrArray) ignored = orr_problems_new();
    OrrBinder binder = {self, automaton, guard, budget, ignored};

    orr_formula_free(orr_binder_bind(
        &binder, orr_formula_parse_within(guard, ORR_SYNTAX_GUARD, budget, ignored)));
    return binder.longest_wait;
}

static void add_age(OrrScope *self, guint automaton, OrrBudget *budget)
{
    OrrMember *member = orr_scope_get_member(self, automaton);
    const OrrAutomaton *drawn = member->drawn;
    g_autoptr(GHashTable) waits = g_hash_table_new(NULL, NULL); /* by the id of a state */
    OrrNumber age = {NULL, automaton, NULL, 1, 1, 1};

    for (guint i = 0; i < drawn->arcs->len; i++) {
        const OrrArc *arc = drawn->arcs->pdata[i];
        if (!has_timer(arc->guard))
            continue;
        guint known = GPOINTER_TO_UINT(g_hash_table_lookup(waits, GUINT_TO_POINTER(arc->from)));
        guint wait = find_longest_wait(self, automaton, arc->guard, budget);
        g_hash_table_insert(waits, GUINT_TO_POINTER(arc->from), GUINT_TO_POINTER(MAX(known, wait)));
        age.to = MAX(age.to, wait);
    }
    if (g_hash_table_size(waits) == 0)
        return;
    member->max_ages = g_new(guint, drawn->states->len);
    for (guint q = 0; q < drawn->states->len; q++) {
        OrrId state = ((const OrrState *)drawn->states->pdata[q])->id;
        member->max_ages[q] = GPOINTER_TO_UINT(g_hash_table_lookup(waits, GUINT_TO_POINTER(state)));
    }
    member->age_slot = orr_scope_get_n_slots(self);
    age.name = g_strconcat(orr_scope_get_automaton_name(self, automaton), ":age", NULL);
    g_array_append_val(self->numbers, age);
}

void orr_scope_declare_ages(OrrScope *self, OrrBudget *budget)
{
    for (guint a = 0; a < self->members->len; a++)
        add_age(self, a, budget);
}

static gboolean check_legal(OrrScope *self, gconstpointer subject, const char *name)
{
    if (orr_text_is_signal_name(name))
        return TRUE;
    orr_scope_report(
        self, subject, ORR_PROBLEM_NAME,
        _("“%s” cannot be a name here. Use letters, digits and “_”, start with no digit, "
          "and avoid the words not, and, or, true, false and else."),
        name);
    return FALSE;
}

static void report_clash(OrrScope *self, gconstpointer subject, const char *name)
{
    orr_scope_report(
        self, subject, ORR_PROBLEM_NAME,
        _("The name “%s” is given twice. Signals, constants, variables, definitions and "
          "indices all need names of their own."),
        name);
}

/* taken holds the names of other kinds. A missing name has been reported with the file. */
static void check_name(OrrScope *self, gconstpointer subject, const char *name, GHashTable *taken)
{
    if (*name && check_legal(self, subject, name) && g_hash_table_contains(taken, name))
        report_clash(self, subject, name);
}

static void check_variables(OrrScope *self, const GPtrArray *variables, const OrrMember *owner,
                            GHashTable *taken)
{
    for (guint i = 0; i < variables->len; i++) {
        const OrrVariable *variable = variables->pdata[i];
        const char *name = variable->name;
        check_name(self, variable, name, taken);
        if (owner && g_strcmp0(owner->drawn->index, name) == 0)
            report_clash(self, variable, name);
        if (g_hash_table_contains(self->automaton_numbers, name) ||
            g_hash_table_contains(self->family_numbers, name))
            orr_scope_report(self, variable, ORR_PROBLEM_NAME,
                             _("The variable “%s” cannot be named as an automaton is."), name);
        else if (owner && g_hash_table_contains(owner->locals, name))
            orr_scope_report(
                self, variable, ORR_PROBLEM_NAME,
                _("The variable “%s” cannot be named as a state of its own automaton is."), name);
    }
}

static char *dup_stem(const char *name)
{
    return g_strndup(name, strcspn(name, "["));
}

static void take_names(GHashTable *taken, const GPtrArray *elements, OrrElementKind kind)
{
    for (guint i = 0; i < elements->len; i++)
        g_hash_table_add(taken, g_strdup(orr_element_get_name(elements->pdata[i], kind)));
}

void orr_scope_check_names(OrrScope *self)
{
    const OrrDocument *drawn = self->drawn;
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    if (drawn->constants->len + self->numbers->len + self->definitions->len +
            g_hash_table_size(self->private_names) ==
        0)
        return;
    for (guint i = 0; i < self->signals->len; i++)
        g_hash_table_add(taken, dup_stem(orr_scope_get_signal(self, i)->name));
    for (guint i = 0; i < self->definitions->len; i++) {
        const OrrDefined *defined = orr_scope_get_definition(self, i);
        char *stem = dup_stem(defined->name);
        if (*defined->name && check_legal(self, defined->drawn, stem) &&
            orr_scope_find_signal(self, defined->name) != ORR_NOT_FOUND)
            report_clash(self, defined->drawn, defined->name);
        g_hash_table_add(taken, stem);
    }
    for (guint i = 0; i < drawn->constants->len; i++)
        check_name(self, drawn->constants->pdata[i],
                   ((OrrConstant *)drawn->constants->pdata[i])->name, taken);
    take_names(taken, drawn->constants, ORR_ELEMENT_CONSTANT);
    check_variables(self, drawn->variables, NULL, taken);
    take_names(taken, drawn->variables, ORR_ELEMENT_VARIABLE);

    for (guint a = 0; a < self->members->len; a++) {
        const OrrMember *member = orr_scope_get_member(self, a);
        if (a > 0 && member->drawn == orr_scope_get_drawn_automaton(self, a - 1))
            continue;
        check_variables(self, member->drawn->variables, member, taken);
        if (member->drawn->index && check_legal(self, member->drawn, member->drawn->index))
            check_name(self, member->drawn, member->drawn->index, taken);
    }
}
