#include "app/cli/output.h"
#include "app/cli/question.h"
#include "app/cli/watch.h"
#include "core/base/text.h"
#include "core/explain/account/columns.h"
#include "core/explain/account/words.h"
#include "core/explain/caveat.h"
#include "core/explain/evidence-json.h"
#include "core/explain/paraphrase.h"
#include "core/explain/phrase.h"
#include "core/explain/rule-text.h"
#include "core/explain/state-name.h"
#include "core/explain/story.h"

#include <glib/gi18n.h>

/* JSON lists a set of states whole if that takes at most so many names of local states. */
#define MAX_LISTED_NAMES (1u << 27)
/* So many states are listed of a larger set, and at most so many for reading. */
#define SAMPLE_STATES 10000
#define MAX_NAMED_IN_SPHERE 20
#define MAX_SPHERES_AT_END 25
#define MAX_INDENT 40

typedef struct {
    OrrSearch *search;
    OrrEvidence *evidence;
    OrrTrace *trace;
    OrrAccount *account;
    GPtrArray *story; /* not for JSON */
    GPtrArray *caveats;
} Explanation;

static void explanation_clear(Explanation *self)
{
    g_clear_pointer(&self->caveats, g_ptr_array_unref);
    g_clear_pointer(&self->story, g_ptr_array_unref);
    g_clear_pointer(&self->account, orr_account_free);
    g_clear_pointer(&self->trace, orr_trace_unref);
    g_clear_pointer(&self->evidence, orr_evidence_free);
    g_clear_pointer(&self->search, orr_search_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Explanation, explanation_clear)

static double count_spheres(const OrrSearch *search)
{
    double count = 0;
    for (guint i = 0; i < search->spheres->len; i++)
        count += ((const OrrStates *)search->spheres->pdata[i])->count;
    return count;
}

/* The size of the largest ending subgraph that has at most so many states. */
static double count_ending(const OrrEvidence *evidence, double most)
{
    double count =
        evidence->ending && evidence->ending->count <= most ? evidence->ending->count : 0;
    for (guint i = 0; i < evidence->because->len; i++) {
        double below = count_ending(evidence->because->pdata[i], most);
        count = MAX(count, below);
    }
    return count;
}

/* A sample comes first, and tells the sizes. Listing millions of states of a set that has 10^70
 * would only take time. */
static gboolean find_lists(Explanation *self, OrrChecker *checker, guint sample, guint most)
{
    const OrrFormula *root = orr_checker_get_query(checker)->root;
    self->search = orr_checker_search_outermost(checker, sample);
    double count = self->search ? count_spheres(self->search) : 0;
    if (count > sample && count <= most) {
        orr_search_free(self->search);
        self->search = orr_checker_search_outermost(checker, (guint)count);
    }
    if (!self->search)
        return FALSE;

    self->evidence = orr_evidence_new(checker, root, ORR_INITIAL_STATE, sample);
    count = self->evidence ? count_ending(self->evidence, most) : 0;
    if (count > sample) {
        orr_evidence_free(self->evidence);
        self->evidence = orr_evidence_new(checker, root, ORR_INITIAL_STATE, (guint)count);
    }
    return self->evidence != NULL;
}

/* Returns FALSE on a stop. */
static gboolean explain(Explanation *self, const OrrQuestion *question, const OrrAttempt *attempt,
                        const OrrOptions *options)
{
    const OrrSystem *system = orr_graph_get_system(attempt->graph);
    guint sample = options->json && options->max_listed ? options->max_listed : SAMPLE_STATES;
    guint most = options->json && !options->max_listed ? MAX_LISTED_NAMES / system->n_automata : 0;
    if (!find_lists(self, attempt->checker, sample, most))
        return FALSE;
    g_autoptr(GArray) stages = g_array_new(FALSE, FALSE, sizeof(OrrTraceStage));
    self->trace = orr_trace_new_for_evidence(attempt->checker, self->evidence, stages);
    self->account = orr_account_new(self->trace, self->evidence->holds, stages, attempt->graph);
    if (!options->json)
        self->story = orr_story_new(self->evidence,
                                    &(OrrTelling){attempt->graph, question->semantics,
                                                  ORR_PRINT_PLAIN, self->account, !options->full});
    return orr_budget_get_stop(orr_graph_get_budget(attempt->graph)) == ORR_STOP_NONE;
}

/* They get a graph and a budget of their own, as they may need far more than the verdict did. */
static GPtrArray *find_caveats(const OrrQuestion *question, const OrrSystem *system,
                               const OrrOptions *options)
{
    if (options->no_notes)
        return g_ptr_array_new();
    g_autoptr(OrrBudget) budget = orr_watch_side_budget_new();
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    return orr_caveats_new(graph, question->query, question->semantics, options->engine,
                           ORR_INITIAL_STATE, question->verdict == ORR_VERDICT_TRUE);
}

static void write_spheres(OrrJson *json, const OrrSearch *search, const OrrGraph *graph)
{
    guint n_spheres = search ? search->spheres->len : 0;
    gboolean listed = !search || search->finding == ORR_FINDING_SPHERES, partial = !listed;
    orr_json_begin_array(json, "spheres");
    for (guint i = 0; i < n_spheres; i++) {
        const OrrStates *sphere = search->spheres->pdata[i];
        orr_json_add_states(json, NULL, graph, sphere->states);
        partial = partial || sphere->states->len < sphere->count;
    }
    orr_json_end_array(json);
    orr_json_begin_array(json, "sphere_sizes");
    for (guint i = 0; listed && i < n_spheres; i++)
        orr_json_add_count(json, NULL, ((const OrrStates *)search->spheres->pdata[i])->count);
    orr_json_end_array(json);
    if (partial)
        orr_json_add_boolean(json, "spheres_partial", TRUE);
}

static void write_caveats(OrrJson *json, const GPtrArray *caveats)
{
    static const char *const kinds[] = {
        [ORR_CAVEAT_VACUOUS] = "vacuous",
        [ORR_CAVEAT_STUCK] = "stuck",
        [ORR_CAVEAT_FAIRNESS] = "fairness",
        [ORR_CAVEAT_EARS] = "ears",
        [ORR_CAVEAT_SHAPE] = "shape",
        [ORR_CAVEAT_UNFINISHED] = "unfinished",
        [ORR_CAVEAT_NO_FAIR_RUN] = "no-fair-run",
    };
    orr_json_begin_array(json, "notes");
    for (guint i = 0; caveats && i < caveats->len; i++) {
        const OrrCaveat *caveat = caveats->pdata[i];
        g_autofree char *formula = orr_formula_print(caveat->node, ORR_PRINT_PLAIN);
        orr_json_begin_object(json, NULL);
        orr_json_add_string(json, "kind", kinds[caveat->kind]);
        orr_json_add_string(json, "formula", formula);
        orr_json_add_string(json, "text", caveat->text);
        if (caveat->suggestion)
            orr_json_add_string(json, "suggestion", caveat->suggestion);
        orr_json_end_object(json);
    }
    orr_json_end_array(json);
}

static void write_explanation(const Explanation *self, const OrrQuestion *question,
                              const OrrAttempt *attempt, const OrrDocument *document)
{
    g_autoptr(OrrJson) json = orr_output_json_new();
    orr_json_begin_object(json, NULL);
    orr_question_add_members(question, json);
    orr_json_begin_array(json, "automata");
    for (guint i = 0; i < document->automata->len; i++)
        orr_json_add_string(json, NULL, ((const OrrAutomaton *)document->automata->pdata[i])->name);
    orr_json_end_array(json);
    write_spheres(json, self->search, attempt->graph);
    if (self->evidence)
        orr_json_add_evidence(json, "evidence", attempt->checker, self->evidence);
    else
        orr_json_add_null(json, "evidence");
    orr_json_add_trace(json, "trace", self->trace);
    if (self->account) {
        g_autofree char *headline = orr_account_dup_headline(self->account);
        g_autofree char *cause = orr_account_dup_cause(self->account);
        orr_json_add_string(json, "headline", headline);
        orr_json_add_string(json, "cause", cause);
    }
    write_caveats(json, self->caveats);
    orr_json_end_object(json);
}

static void print_heading(const char *heading)
{
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    orr_print_paragraph(0, ORR_STYLE_STRONG, heading);
}

/* Takes the text. */
static void print_item(char *text)
{
    orr_print_paragraph(2, ORR_STYLE_PLAIN, text);
    g_free(text);
}

static void print_rule(const OrrQuestion *question, const OrrSystem *system)
{
    const OrrFormula *node = question->query->root;
    if (question->query->linear) {
        print_item(g_strdup(_(
            "The system runs in step with a watcher, an automaton that follows the runs that break "
            "the formula. A state comes again when the watcher is in another of its own.")));
        print_item(
            g_strdup(_("A fair cycle that the watcher accepts ends the search with false.")));
        return;
    }
    while (node->op == ORR_OP_AT)
        node = node->operands[1];
    g_autoptr(OrrRuleText) rule = orr_rule_text_new(node, question->semantics, ORR_PRINT_PLAIN);
    if (!rule) {
        print_item(g_strdup(_("The outermost operator does no search.")));
        return;
    }
    print_item(g_strdup_printf(rule->cond1res ? _("cond1, which ends the search with true: %s")
                                              : _("cond1, which ends the search with false: %s"),
                               rule->cond1));
    print_item(g_strdup_printf(_("cond2, which lets it go on: %s"), rule->cond2));
    if (rule->cycles)
        print_item(g_strdup(_("A cycle of states that meet cond2 counts as meeting cond1.")));
    if (question->semantics == ORR_SEMANTICS_CTL && system->n_assumptions > 0)
        print_item(g_strdup(_("Only a state or a cycle that lies on a fair run ends the search.")));
}

/* A code is given with its meaning, as there is no graph to look it up in. */
static char *dup_names(const OrrStates *sphere, const OrrGraph *graph)
{
    const OrrStateId *states = (const OrrStateId *)sphere->states->data;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    if (!orr_state_names_are_codes(orr_graph_get_system(graph)))
        return orr_phrase_dup_states(graph, states, sphere->states->len, sphere->count,
                                     MAX_NAMED_IN_SPHERE);
    for (guint i = 0; i < MIN(sphere->states->len, MAX_NAMED_IN_SPHERE); i++) {
        g_autofree char *code = orr_phrase_dup_state(graph, states[i]);
        g_autofree char *meaning = orr_state_name_dup_meaning(graph, states[i]);

        g_ptr_array_add(
            names, g_strjoin(" = ", code, states[i] == ORR_INITIAL_STATE ? NULL : meaning, NULL));
    }
    return orr_phrase_dup_list(names, sphere->count);
}

static void print_spheres(const GPtrArray *spheres, const OrrGraph *graph)
{
    for (guint i = 0; i < spheres->len; i++) {
        if (i == MAX_SPHERES_AT_END && spheres->len > 2 * MAX_SPHERES_AT_END + 1) {
            guint n = spheres->len - 2 * MAX_SPHERES_AT_END;
            print_item(g_strdup_printf(
                ngettext("%u sphere is left out here.", "%u spheres are left out here.", n), n));
            i += n;
        }
        const OrrStates *sphere = spheres->pdata[i];
        g_autofree char *count = orr_text_dup_count(sphere->count);
        g_autofree char *names = dup_names(sphere, graph);
        g_autofree char *label =
            g_strdup_printf(ngettext("Sphere %u, %s state", "Sphere %u, %s states",
                                     orr_phrase_plural(sphere->count)),
                            i, count);
        print_item(g_strjoin(": ", label, sphere->states->len > 0 ? names : NULL, NULL));
    }
}

static void print_trace(const OrrAccount *account, gboolean full)
{
    g_autofree char *table = orr_account_dup_table(account, full);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(table), "\n", -1);
    print_heading(_("Trace"));
    print_item(orr_account_dup_summary(account));
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    for (char **line = lines; *line; line++)
        orr_print(stdout, ORR_STYLE_PLAIN, "  %s\n", *line);
}

static void print_explanation(const Explanation *self, const OrrQuestion *question,
                              const OrrGraph *graph, gboolean full)
{
    orr_question_print(question);
    if (!self->evidence)
        return;
    print_heading(_("Meaning"));
    print_item(orr_query_dup_paraphrase(question->query, orr_graph_get_system(graph)->scope));

    if (self->account)
        print_trace(self->account, full);

    print_heading(_("Spheres"));
    print_rule(question, orr_graph_get_system(graph));
    if (self->search->finding == ORR_FINDING_SPHERES)
        print_spheres(self->search->spheres, graph);
    else
        print_item(g_strdup(_("ABC gave this answer, and lists no spheres.")));

    print_heading(_("Evidence"));
    for (guint i = 0; i < self->story->len; i++) {
        const OrrSentence *sentence = self->story->pdata[i];
        orr_print_paragraph(MIN(2 + 2 * sentence->depth, MAX_INDENT),
                            sentence->kind == ORR_SENTENCE_TRAP ? ORR_STYLE_STRONG
                                                                : ORR_STYLE_PLAIN,
                            sentence->text);
    }

    if (self->caveats->len > 0)
        print_heading(_("Notes"));
    for (guint i = 0; i < self->caveats->len; i++)
        orr_print_paragraph(2, ORR_STYLE_DOUBTFUL,
                            ((const OrrCaveat *)self->caveats->pdata[i])->text);
}

static OrrExit run(const OrrOptions *options)
{
    if (options->requests->len != 1) {
        orr_print_usage_error(options->command, _("Give one --property or one --formula."));
        return ORR_EXIT_BAD_INPUT;
    }
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    g_autoptr(GPtrArray) questions = orr_questions_new(&load, options);
    if (!questions)
        return ORR_EXIT_BAD_INPUT;

    OrrQuestion *question = questions->pdata[0];
    g_auto(OrrAttempt) attempt = {NULL};
    g_auto(Explanation) explanation = {NULL};
    OrrExit status = orr_question_answer(question, &load, options, &attempt);
    if (status == ORR_EXIT_BAD_INPUT)
        return status;
    if (status != ORR_EXIT_STOPPED) {
        if (explain(&explanation, question, &attempt, options)) {
            if (options->json)
                orr_question_find_proviso(question, &load, options);
            explanation.caveats = find_caveats(question, load.system, options);
        } else {
            explanation_clear(&explanation);
            orr_question_give_up(question, &attempt);
        }
    }

    orr_questions_check_assumptions(questions, &load, options, FALSE);
    if (options->json)
        write_explanation(&explanation, question, &attempt, load.document);
    else
        print_explanation(&explanation, question, attempt.graph, options->full);
    return orr_question_get_exit(question);
}

const OrrCommand orr_command_explain = {
    .name = "explain",
    .summary = N_("Show why a verdict is so: the spheres and the evidence"),
    .arguments = "FILE (--property NAME | --formula FORMULA)",
    .details = N_("Prints the spheres of the outermost search, and the evidence for the verdict,\n"
                  "true or false. Notes tell if it holds vacuously or only thanks to fairness, or\n"
                  "if the formula may not say what was meant."),
    .examples = "orrery-cli explain system.csm --property 'every call is answered'\n"
                "orrery-cli explain system.csm --formula 'EF resp' --json",
    .accepts = ORR_OPTION_QUESTIONS | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_JSON |
               ORR_OPTION_MAX_LISTED | ORR_OPTION_FULL | ORR_OPTION_NOTES,
    .run = run,
};
