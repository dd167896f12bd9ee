/* Expands each family into its copies. */
#include "core/logic/scope-private.h"

#include "core/document/elements.h"

#include <glib/gi18n.h>

/* What one part of a copy takes beside its texts, here and in the compiled system. */
#define BYTES_PER_PART 400

/* Far from the ids that further drawing will give out. */
#define FIRST_COPY_ID (1u << 30)

static void replace(char **text, char *taken)
{
    g_free(*text);
    *text = taken;
}

/* Appends the index that the lexer has just opened, worked out; or returns FALSE. */
static gboolean append_index(GString *out, OrrBinder binder, OrrLexer *lexer)
{
    g_autoptr(GPtrArray) ignored = orr_problems_new();
    OrrLexer ahead = *lexer;
    OrrToken token;
    gint64 value;

    do
        token = orr_lexer_next(&ahead);
    while (token.kind != ORR_TOKEN_EOF && token.kind != ORR_TOKEN_OPEN_SQUARE &&
           token.kind != ORR_TOKEN_CLOSE_SQUARE);
    g_autofree char *sum = g_strndup(lexer->text + lexer->offset, token.span.start - lexer->offset);
    binder.text = sum;
    binder.problems = ignored;
    if (token.kind != ORR_TOKEN_CLOSE_SQUARE || !orr_binder_read_number(&binder, &value))
        return FALSE;
    g_string_append_printf(out, "%" G_GINT64_FORMAT "]", value);
    *lexer = ahead;
    return TRUE;
}

/* Rewrites a text as it reads in one copy. A quantifier may take over the index's name; from there
 * on the text stays as it is. */
static void work_out_text(OrrScope *self, guint automaton, char **text, OrrSyntax syntax)
{
    gint64 value;
    const char *index = orr_scope_get_index(self, automaton, &value);
    if (!*text || !strstr(*text, index))
        return;
    GString *out = g_string_new(NULL);
    guint copied = 0;
    OrrLexer lexer;

    orr_lexer_init(&lexer, *text, syntax);
    for (OrrToken previous = {0}, token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;
         previous = token) {
        g_autofree char *name = orr_token_is_name(token) ? orr_token_dup_name(token, *text) : NULL;
        gboolean is_index = g_strcmp0(name, index) == 0;
        if (is_index && token.kind == ORR_TOKEN_BINDER)
            break;
        gboolean replaced = is_index && token.kind == ORR_TOKEN_TERM;
        g_string_append_len(out, *text + copied,
                            (replaced ? token.span.start : token.span.end) - copied);
        if (replaced)
            g_string_append_printf(out, value < 0 ? "[%" G_GINT64_FORMAT "]" : "%" G_GINT64_FORMAT,
                                   value);
        else if (token.kind == ORR_TOKEN_OPEN_SQUARE && orr_token_is_name(previous))
            append_index(out, (OrrBinder){self, automaton}, &lexer);
        copied = lexer.offset;
    }
    replace(text, g_string_free(g_string_append(out, *text + copied), FALSE));
}

static void work_out_texts(OrrScope *self, guint number, OrrAutomaton *copy)
{
    for (guint i = 0; i < copy->arcs->len; i++) {
        OrrArc *arc = copy->arcs->pdata[i];
        work_out_text(self, number, &arc->guard, ORR_SYNTAX_GUARD);
        work_out_text(self, number, &arc->assignments, ORR_SYNTAX_ASSIGNMENTS);
    }
    for (guint i = 0; i < copy->variables->len; i++) {
        OrrVariable *variable = copy->variables->pdata[i];
        work_out_text(self, number, &variable->from, ORR_SYNTAX_SUM);
        work_out_text(self, number, &variable->to, ORR_SYNTAX_SUM);
        work_out_text(self, number, &variable->initial, ORR_SYNTAX_SUM);
    }
    for (guint i = 0; i < copy->definitions->len; i++) {
        OrrDefinition *definition = copy->definitions->pdata[i];
        work_out_text(self, number, &definition->name, ORR_SYNTAX_SUM);
        work_out_text(self, number, &definition->text, ORR_SYNTAX_FORMULA);
    }
    for (guint i = 0; i < copy->assumptions->len; i++)
        work_out_text(self, number, &((OrrAssumption *)copy->assumptions->pdata[i])->text,
                      ORR_SYNTAX_FORMULA);
}

static void work_out_inputs(OrrScope *self, guint automaton, const GPtrArray *drawn,
                            GPtrArray *inputs)
{
    for (guint i = 0; i < inputs->len; i++) {
        OrrInput *input = inputs->pdata[i];
        replace(&input->name,
                orr_scope_dup_bound_name(self, automaton, drawn->pdata[i], input->name));
        if (input->group)
            replace(&input->group,
                    orr_scope_dup_bound_name(self, automaton, drawn->pdata[i], input->group));
    }
}

static void work_out_states(OrrScope *self, guint number, OrrAutomaton *automaton)
{
    const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(self, number);
    gboolean started = FALSE;

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];
        for (char **name = state->emits; *name; name++)
            replace(name, orr_scope_dup_bound_name(self, number, drawn->states->pdata[i], *name));
        if (state->initial_if &&
            orr_scope_read_truth(self, number, drawn->states->pdata[i], state->initial_if) &&
            !started) {
            automaton->initial = state->id;
            started = TRUE;
        }
        g_clear_pointer(&state->initial_if, g_free);
    }
}

static gboolean needs_working_out(const OrrAutomaton *drawn)
{
    for (guint i = 0; i < drawn->states->len; i++) {
        const OrrState *state = drawn->states->pdata[i];
        for (char **name = state->emits; *name; name++)
            if (strchr(*name, '['))
                return TRUE;
        if (state->initial_if)
            return TRUE;
    }
    return drawn->inputs->len > 0;
}

static OrrMember member_new(OrrScope *self, const OrrAutomaton *drawn)
{
    OrrMember member = {drawn,
                        0,
                        orr_numbering_new(),
                        orr_numbering_new(),
                        .age_slot = ORR_NOT_FOUND,
                        .turn = ORR_NOT_FOUND};

    for (guint i = 0; i < drawn->states->len; i++) {
        const OrrState *state = drawn->states->pdata[i];
        orr_numbering_add(member.locals, state->name, i);
        member.longest_name = MAX(member.longest_name, strlen(state->name));
        if (strchr(state->name, '_'))
            self->joins_plainly = FALSE;
    }
    for (guint i = 0; i < drawn->variables->len; i++) {
        const OrrVariable *variable = drawn->variables->pdata[i];
        orr_numbering_add(member.variables, variable->name, i);
        g_hash_table_add(self->private_names, variable->name);
    }
    return member;
}

static void add_member(OrrScope *self, OrrMember member)
{
    const OrrAutomaton *drawn = member.drawn;
    guint number = self->members->len;
    OrrAutomaton *automaton;

    g_hash_table_ref(member.locals);
    g_hash_table_ref(member.variables);
    g_array_append_val(self->members, member);
    if (drawn->index) {
        automaton = orr_document_add_copy(self->document, drawn, self->origins);
        replace(&automaton->name,
                g_strdup_printf("%s[%" G_GINT64_FORMAT "]", drawn->name, member.index));
        replace(&automaton->index, NULL);
        replace(&automaton->from, NULL);
        replace(&automaton->to, NULL);
        work_out_texts(self, number, automaton);
        orr_numbering_add(self->family_numbers, drawn->name, number);
    } else {
        automaton =
            needs_working_out(drawn) ? orr_automaton_copy(drawn) : orr_automaton_share(drawn);
        g_ptr_array_add(self->document->automata, automaton);
    }
    if (automaton != drawn) {
        work_out_states(self, number, automaton);
        work_out_inputs(self, number, drawn->inputs, automaton->inputs);
    }
    guint namesake = orr_numbering_find(self->automaton_numbers, automaton->name);
    if (namesake != ORR_NOT_FOUND &&
        !g_str_equal(orr_scope_get_drawn_automaton(self, namesake)->name, drawn->name))
        orr_scope_report(self, drawn, ORR_PROBLEM_NAME,
                         _("“%s” names both an automaton and a copy of a family."),
                         automaton->name);
    orr_numbering_add(self->automaton_numbers, automaton->name, number);
}

static guint64 estimate_bytes(const OrrAutomaton *drawn)
{
    guint64 bytes = BYTES_PER_PART;

    for (OrrElementKind kind = 0; kind < ORR_N_ELEMENT_KINDS; kind++) {
        const GPtrArray *parts = orr_document_get_elements(NULL, drawn, kind);
        for (guint i = 0; parts && i < parts->len; i++)
            bytes += BYTES_PER_PART + orr_element_count_text(parts->pdata[i], kind);
    }
    return bytes;
}

static gboolean find_range(OrrScope *self, const OrrAutomaton *drawn, gint64 *from, gint64 *to)
{
    if (!drawn->index || !drawn->from || !drawn->to) {
        orr_scope_report(self, drawn, ORR_PROBLEM_FILE,
                         _("The family %s needs all of “index”, “from” and “to”."), drawn->name);
        return FALSE;
    }
    return orr_scope_read_number(self, ORR_NOT_FOUND, drawn, drawn->from, from) &&
           orr_scope_read_number(self, ORR_NOT_FOUND, drawn, drawn->to, to);
}

/* A family that cannot be expanded gets one copy, so that its names are still offered. */
static guint count_copies(OrrScope *self, const OrrAutomaton *drawn, guint n_before,
                          OrrBudget *budget, gint64 *from)
{
    gint64 to;

    if (!find_range(self, drawn, from, &to))
        return 1;
    gint64 n = MAX(to - *from + 1, 0);
    if (n + n_before > ORR_MAX_COPIES) {
        orr_scope_report(
            self, drawn, ORR_PROBLEM_LIMIT,
            _("The family %1$s has too many copies: the limit is %2$d in all families."),
            drawn->name, ORR_MAX_COPIES);
        return 1;
    }
    g_autoptr(OrrBudget) allowance = budget ? orr_budget_ref(budget) : orr_budget_new(NULL, NULL);
    if (orr_budget_charge(allowance, n * estimate_bytes(drawn)))
        return (guint)n;
    orr_budget_blame(allowance, g_strdup_printf(_("What grew is the family %s."), drawn->name));
    return 1;
}

void orr_scope_expand(OrrScope *self, OrrBudget *budget)
{
    guint n_copies = 0;

    self->document->last_id = MAX(self->document->last_id, FIRST_COPY_ID);
    g_ptr_array_set_size(self->document->automata, 0);
    work_out_inputs(self, ORR_NOT_FOUND, self->drawn->inputs, self->document->inputs);
    for (guint i = 0; i < self->drawn->automata->len; i++) {
        const OrrAutomaton *drawn = self->drawn->automata->pdata[i];
        OrrMember member = member_new(self, drawn);
        guint n = 1;
        if (drawn->index || drawn->from || drawn->to) {
            n = count_copies(self, drawn, n_copies, budget, &member.index);
            n_copies += n;
        }
        if (drawn->index)
            g_hash_table_add(self->private_names, drawn->index);
        for (; n > 0; n--, member.index++)
            add_member(self, member);
        g_hash_table_unref(member.locals);
        g_hash_table_unref(member.variables);
    }
}
