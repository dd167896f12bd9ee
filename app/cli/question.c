#include "app/cli/question.h"

#include "app/cli/output.h"
#include "app/cli/watch.h"
#include "core/base/text.h"
#include "core/check/rule.h"
#include "core/explain/assumptions.h"
#include "core/explain/phrase.h"
#include "core/explain/premise.h"
#include "core/formats/decode.h"

#include <glib/gi18n.h>

#define MAX_NAMED_PROPERTIES 10

typedef struct {
    const OrrScope *scope;
    const OrrOptions *options;
    GPtrArray *questions;
    GHashTable *told;
    gboolean failed;
} Asker;

static void free_question(gpointer data)
{
    OrrQuestion *self = data;
    g_clear_pointer(&self->query, orr_query_unref);
    g_clear_pointer(&self->proviso, orr_proviso_free);
    orr_budget_unref(self->budget);
    g_free(self);
}

/* A problem with no subject lies in the question's own text; the others lie in named sets. */
static void print_problems(const OrrQuestion *self, GPtrArray *problems, const char *file)
{
    for (guint i = 0; i < problems->len; i++) {
        OrrProblem *problem = problems->pdata[i];
        gboolean own = problem->subject == ORR_NO_ID;
        if (own)
            problem->line = self->property ? self->property->source.line : self->number;
        orr_print_problem(own && !self->property ? "--formula" : file, problem);
    }
}

static void refuse_property(const char *name, const GPtrArray *names, const char *file)
{
    const char *nearest = orr_text_nearest(name, (const char *const *)names->pdata, names->len);
    g_autoptr(GPtrArray) quoted = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < MIN(names->len, MAX_NAMED_PROPERTIES); i++)
        g_ptr_array_add(quoted, g_strdup_printf(_("“%s”"), (const char *)names->pdata[i]));
    g_autofree char *list = orr_phrase_dup_list(quoted, names->len);

    g_autofree char *message = NULL;
    if (nearest)
        message =
            g_strdup_printf(_("There is no property “%s”. Did you mean “%s”?"), name, nearest);
    else if (names->len > 0)
        message = g_strdup_printf(_("There is no property “%s”. The file has %s."), name, list);
    else
        message = g_strdup_printf(_("There is no property “%s”. The file names none."), name);
    orr_print_problem(file, &(OrrProblem){ORR_SEVERITY_ERROR, .message = message});
}

static const OrrProperty *find_property(const OrrDocument *document, const char *typed,
                                        const char *file)
{
    g_autofree char *name = orr_decode_dup_plain(typed);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        if (g_strcmp0(property->name, name) == 0)
            return property;
        if (property->name)
            g_ptr_array_add(names, property->name);
    }
    refuse_property(name, names, file);
    return NULL;
}

/* A fault in a named set is told once, however many questions use the set. */
static void drop_told(GPtrArray *problems, GHashTable *told)
{
    for (guint i = problems->len; i-- > 0;) {
        const OrrProblem *problem = problems->pdata[i];
        if (problem->subject != ORR_NO_ID &&
            !g_hash_table_add(told,
                              g_strdup_printf("%u %u", problem->subject, problem->span.start)))
            g_ptr_array_remove_index(problems, i);
    }
}

/* On a whole file, --semantics leaves alone the properties of the other logic. */
static OrrSemantics choose_semantics(const OrrQuestion *self, const OrrOptions *options)
{
    const OrrProperty *property = self->property;

    if (!options->has_semantics && !property)
        return orr_query_choose_semantics(self->text, ORR_SEMANTICS_QSCTL);
    if (!options->has_semantics)
        return property->semantics;
    return property && options->requests->len == 0
               ? orr_semantics_override(property->semantics, options->semantics)
               : options->semantics;
}

static void ask(Asker *self, OrrQuestion question, const char *text)
{
    const OrrProperty *property = question.property;
    const OrrOptions *options = self->options;
    g_autoptr(GPtrArray) problems = orr_problems_new();
    question.text = property ? property->text : text;
    question.budget = orr_watch_budget_new();
    question.expect = !property || property->expect;
    question.semantics = choose_semantics(&question, options);
    question.query = orr_query_new_within(self->scope, question.text, question.semantics,
                                          question.budget, problems);
    question.verdict = ORR_VERDICT_UNKNOWN;
    question.engine = options->engine;
    g_ptr_array_add(self->questions, g_memdup2(&question, sizeof question));

    drop_told(problems, self->told);
    print_problems(&question, problems, options->file);
    self->failed |= problems->len > 0 ||
                    (!question.query && orr_budget_get_stop(question.budget) == ORR_STOP_NONE);
}

static void ask_requested(Asker *self, const OrrDocument *document)
{
    const GArray *requests = self->options->requests;
    guint n_formulas = 0;
    for (guint i = 0; i < requests->len; i++) {
        const OrrRequest *request = &g_array_index(requests, OrrRequest, i);
        OrrQuestion question = {NULL};
        if (request->is_property)
            question.property = find_property(document, request->text, self->options->file);
        else
            question.number = ++n_formulas;
        if (question.property || question.number)
            ask(self, question, request->text);
        else
            self->failed = TRUE;
    }
}

GPtrArray *orr_questions_new(OrrLoad *load, const OrrOptions *options)
{
    const OrrDocument *document = load->document;
    g_autoptr(OrrScope) scope = NULL;
    if (document)
        scope = load->system ? orr_scope_ref(load->system->scope) : orr_scope_new(document);
    gboolean whole_file = options->requests->len == 0;
    if (document && whole_file) {
        /* A stop here hides no error of a property, as each is parsed again. */
        g_autoptr(OrrBudget) budget = orr_watch_budget_new();
        orr_scope_check_formulas(scope, budget, load->problems);
    }
    if (orr_load_report(load, options) == ORR_EXIT_BAD_INPUT || !document)
        return NULL;

    g_autoptr(GPtrArray) questions = g_ptr_array_new_with_free_func(free_question);
    g_autoptr(GHashTable) told = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Asker asker = {scope, options, questions, told};
    ask_requested(&asker, document);
    for (guint i = 0; whole_file && i < document->properties->len; i++)
        ask(&asker, (OrrQuestion){document->properties->pdata[i]}, NULL);
    return asker.failed ? NULL : g_steal_pointer(&questions);
}

/* Whether the verdict rests on a fair run from the initial state. */
static gboolean shows_fair_run(const OrrQuestion *self)
{
    OrrRule rule;

    if (self->semantics == ORR_SEMANTICS_QSCTL || self->verdict == ORR_VERDICT_UNKNOWN)
        return FALSE;
    if (self->query->linear)
        return self->verdict == ORR_VERDICT_FALSE;
    return orr_rule_init(&rule, self->query->root, self->semantics) && rule.fair &&
           rule.cond1res == (self->verdict == ORR_VERDICT_TRUE);
}

void orr_questions_check_assumptions(const GPtrArray *questions, const OrrLoad *load,
                                     const OrrOptions *options, gboolean with_notes)
{
    gboolean assumed = FALSE, shown = FALSE;

    if (!load->system || load->system->n_assumptions == 0)
        return;
    for (guint i = 0; i < questions->len; i++) {
        const OrrQuestion *question = questions->pdata[i];
        assumed |=
            question->semantics != ORR_SEMANTICS_QSCTL && question->verdict != ORR_VERDICT_UNKNOWN;
        shown |= shows_fair_run(question);
    }

    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrBudget) budget = assumed ? orr_watch_budget_new() : orr_watch_side_budget_new();
    g_autoptr(OrrGraph) graph = orr_graph_new(load->system, budget);
    OrrVerdict fair =
        shown ? ORR_VERDICT_TRUE : orr_assumptions_check(graph, options->engine, problems);
    if (assumed && fair == ORR_VERDICT_UNKNOWN)
        orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_NO_FAIR_RUN,
                         _("The search for a fair run was stopped. If there is none, the verdicts "
                           "under ctl and ltl say nothing."));
    if (assumed && fair == ORR_VERDICT_TRUE && with_notes) {
        g_autoptr(OrrBudget) side_budget = orr_watch_side_budget_new();
        g_autoptr(OrrGraph) copy = orr_graph_new(load->system, side_budget);
        g_autofree char *note = orr_assumptions_dup_note(copy, options->engine);
        if (note)
            orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_NO_FAIR_RUN, "%s", note);
    }
    orr_print_problems(options->file, problems, G_MAXUINT);
}

void orr_attempt_clear(OrrAttempt *self)
{
    g_clear_pointer(&self->checker, orr_checker_free);
    g_clear_pointer(&self->graph, orr_graph_free);
}

OrrExit orr_question_answer(OrrQuestion *self, const OrrLoad *load, const OrrOptions *options,
                            OrrAttempt *attempt)
{
    if (!load->system) {
        self->stop = orr_budget_get_stop(load->budget);
        return ORR_EXIT_STOPPED;
    }
    if (!self->query) {
        self->stop = orr_budget_get_stop(self->budget);
        orr_watch_print_stop(self->budget);
        return ORR_EXIT_STOPPED;
    }
    g_autoptr(OrrBudget) budget = orr_watch_budget_new();
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GTimer) timer = g_timer_new();
    attempt->graph = orr_graph_new(load->system, budget);
    attempt->checker =
        orr_checker_new(attempt->graph, self->query, self->semantics, options->engine);
    if (orr_budget_poll(budget) && orr_checker_prepare(attempt->checker, problems))
        self->verdict =
            orr_checker_evaluate(attempt->checker, self->query->root, ORR_INITIAL_STATE);
    if (problems->len > 0) {
        print_problems(self, problems, options->file);
        return ORR_EXIT_BAD_INPUT;
    }
    self->explored = orr_checker_get_explored(attempt->checker);
    self->seconds = g_timer_elapsed(timer, NULL);
    self->engine = orr_checker_get_engine(attempt->checker);
    if (self->verdict == ORR_VERDICT_UNKNOWN)
        orr_question_give_up(self, attempt);
    return orr_question_get_exit(self);
}

void orr_question_give_up(OrrQuestion *self, const OrrAttempt *attempt)
{
    const OrrBudget *budget = orr_graph_get_budget(attempt->graph);
    self->verdict = ORR_VERDICT_UNKNOWN;
    self->explored = orr_checker_get_explored(attempt->checker);
    self->stop = orr_budget_get_stop(budget);
    orr_watch_print_stop(budget);
}

void orr_question_find_proviso(OrrQuestion *self, const OrrLoad *load, const OrrOptions *options)
{
    if (options->no_notes || self->verdict == ORR_VERDICT_UNKNOWN)
        return;
    g_autoptr(OrrBudget) budget = orr_watch_brief_budget_new(self->seconds);
    self->proviso = orr_proviso_new(load->system, self->query, self->semantics,
                                    self->verdict == ORR_VERDICT_TRUE, options->engine, budget);
}

OrrExit orr_question_get_exit(const OrrQuestion *self)
{
    if (self->verdict == ORR_VERDICT_UNKNOWN)
        return ORR_EXIT_STOPPED;
    return (self->verdict == ORR_VERDICT_TRUE) == self->expect ? ORR_EXIT_DONE
                                                               : ORR_EXIT_UNEXPECTED;
}

static const char *word_outcome(const OrrQuestion *self)
{
    gulong n = orr_phrase_plural(self->explored);
    switch (orr_question_get_exit(self)) {
    case ORR_EXIT_DONE:
        return ngettext("as expected; {count} state explored",
                        "as expected; {count} states explored", n);
    case ORR_EXIT_UNEXPECTED:
        return ngettext("NOT as expected; {count} state explored",
                        "NOT as expected; {count} states explored", n);
    default:
        return ngettext("stopped after {count} state", "stopped after {count} states", n);
    }
}

void orr_question_print(const OrrQuestion *self)
{
    static const OrrStyle styles[] = {
        [ORR_EXIT_DONE] = ORR_STYLE_GOOD,
        [ORR_EXIT_UNEXPECTED] = ORR_STYLE_BAD,
        [ORR_EXIT_STOPPED] = ORR_STYLE_DOUBTFUL,
    };
    const char *verdicts[] = {C_("verdict", "false"), C_("verdict", "true"),
                              C_("verdict", "unknown")};
    int width = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(verdicts); i++)
        width = MAX(width, (int)orr_output_measure(verdicts[i]) + 1);

    const char *name = self->property ? self->property->name : NULL;
    const char *verdict = verdicts[self->verdict];
    g_autofree char *formula = g_strstrip(g_strdelimit(g_strdup(self->text), "\n", ' '));
    g_autofree char *count = orr_text_dup_count(self->explored);
    g_autofree char *outcome = orr_phrase_fill(word_outcome(self), "count", count, NULL);
    gboolean is_default = self->semantics == ORR_SEMANTICS_QSCTL;
    gboolean expected = orr_question_get_exit(self) == ORR_EXIT_DONE;

    orr_print(stdout, styles[orr_question_get_exit(self)], "%s", verdict);
    orr_print(stdout, ORR_STYLE_STRONG, "%*s%s", width - (int)orr_output_measure(verdict), "",
              name ? name : formula);
    orr_print(stdout, expected ? ORR_STYLE_FAINT : ORR_STYLE_PLAIN, "  (%s%s%s)",
              is_default ? "" : orr_semantics_get_word(self->semantics), is_default ? "" : "; ",
              outcome);
    if (name)
        orr_print(stdout, ORR_STYLE_PLAIN, "\n%*s%s", width, "", formula);
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    fflush(stdout);
}

static void print_premise(const OrrPremise *premise, const OrrDocument *document)
{
    const OrrAutomaton *home = orr_document_find(document, premise->automaton).automaton;
    g_autofree char *element = g_markup_printf_escaped("<fair>%s</fair>", premise->condition);
    g_autofree char *sentence =
        orr_phrase_fill(home ? _("To rule that run out, add {element} to the automaton {name}.")
                             : _("To rule that run out, add {element} to the file."),
                        "element", element, "name", home ? home->name : NULL, NULL);

    orr_print_paragraph(2, ORR_STYLE_FAINT, sentence);
}

void orr_question_print_proviso(const OrrQuestion *self, const OrrDocument *document)
{
    const OrrProviso *proviso = self->proviso;
    gboolean uncompared =
        proviso && self->semantics == ORR_SEMANTICS_QSCTL && proviso->other == ORR_VERDICT_UNKNOWN;
    if (!uncompared && (!proviso || proviso->kind == ORR_PROVISO_NONE))
        return;

    const char *name = self->property ? self->property->name : NULL;
    g_autofree char *title =
        g_strstrip(g_strdelimit(g_strdup(name ? name : self->text), "\n", ' '));
    orr_print(stdout, ORR_STYLE_DOUBTFUL,
              "\n%s:", uncompared ? _("not compared with ctl") : proviso->verdict);
    orr_print(stdout, ORR_STYLE_STRONG, " %s", title);
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    orr_print_paragraph(2, ORR_STYLE_PLAIN,
                        uncompared ? _("That search was stopped. “--semantics ctl” shows whether "
                                       "the verdict depends on fairness.")
                                   : proviso->text);
    for (guint i = 0; proviso->premises && i < proviso->premises->len; i++)
        print_premise(proviso->premises->pdata[i], document);
    fflush(stdout);
}

static void add_verdict(OrrJson *json, const char *key, OrrVerdict verdict)
{
    if (verdict == ORR_VERDICT_UNKNOWN)
        orr_json_add_null(json, key);
    else
        orr_json_add_boolean(json, key, verdict == ORR_VERDICT_TRUE);
}

void orr_question_add_members(const OrrQuestion *self, OrrJson *json)
{
    orr_json_add_string(json, "name", self->property ? self->property->name : NULL);
    orr_json_add_string(json, "formula", self->text);
    add_verdict(json, "holds", self->verdict);
    if (self->semantics == ORR_SEMANTICS_QSCTL)
        add_verdict(json, "under_ctl", self->proviso ? self->proviso->other : ORR_VERDICT_UNKNOWN);
    orr_json_add_count(json, "explored", self->explored);
    orr_json_add_boolean(json, "expect", self->expect);
    orr_json_add_string(json, "semantics", orr_semantics_get_word(self->semantics));
    orr_json_add_string(json, "engine", orr_engine_kind_get_word(self->engine));
    orr_watch_add_stop(json, self->stop);
}
