#include "ui/formula/completer.h"

#include "core/logic/completion.h"

/* The data of a row of the list: what it completes to. */
#define ROW_TEXT "orr-completion"

#define MAX_PROPOSALS 50

G_DECLARE_FINAL_TYPE(OrrProposal, orr_proposal, ORR, PROPOSAL, GObject)

struct _OrrProposal {
    GObject parent_instance;

    GPtrArray *all; /* owns completion */
    const OrrCompletion *completion;
};

G_DEFINE_FINAL_TYPE_WITH_CODE(OrrProposal, orr_proposal, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void orr_proposal_finalize(GObject *object)
{
    g_ptr_array_unref(ORR_PROPOSAL(object)->all);
    G_OBJECT_CLASS(orr_proposal_parent_class)->finalize(object);
}

static void orr_proposal_class_init(OrrProposalClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = orr_proposal_finalize;
}

static void orr_proposal_init(OrrProposal *self)
{
}

struct _OrrCompleter {
    GObject parent_instance;

    OrrEntryField *field;
};

static void provider_init(GtkSourceCompletionProviderInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(OrrCompleter, orr_completer, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

/* In a list of signals only the last word counts, as if it began a guard. */
static GPtrArray *find_completions(OrrEntryField *field, OrrSpan *word)
{
    g_autofree char *text = orr_entry_field_dup_text(field);
    const OrrScope *scope = orr_entry_field_get_scope(field);
    guint cursor = orr_entry_field_get_cursor(field);
    OrrSpan part;
    OrrSyntax syntax = orr_entry_kind_find_syntax(field->kind, text, cursor, &part);
    guint skipped = field->kind == ORR_ENTRY_SIGNALS ? cursor : part.start;

    while (skipped > part.start && !strchr(" ,", text[skipped - 1]))
        skipped--;

    GPtrArray *completions = orr_completions_new(
        scope, orr_document_find(orr_scope_get_drawn(scope), field->home).automaton, text + skipped,
        cursor - skipped, syntax, word);

    *word = (OrrSpan){word->start + skipped, word->end + skipped};
    return completions;
}

static gboolean suits(OrrEntryKind kind, const OrrCompletion *completion)
{
    gboolean constant = completion->role == ORR_ROLE_CONSTANT || completion->role == ORR_ROLE_INDEX;

    if (kind == ORR_ENTRY_SIGNALS)
        return completion->role == ORR_ROLE_SIGNAL;
    if (kind == ORR_ENTRY_CONSTANT_CONDITION)
        return constant;
    return kind != ORR_ENTRY_CONDITION ||
           !(g_str_equal(completion->text, "else") || g_str_equal(completion->text, "after("));
}

static gboolean is_partial(OrrEntryField *field, OrrSpan word, const GPtrArray *completions)
{
    g_autofree char *text = orr_entry_field_dup_text(field);
    g_autofree char *typed = g_strndup(text + word.start, word.end - word.start);

    for (guint i = 0; i < completions->len; i++)
        if (g_str_equal(((const OrrCompletion *)g_ptr_array_index(completions, i))->label, typed))
            return FALSE;
    return *typed || (word.start > 0 && text[word.start - 1] == '.');
}

/* Unless they were asked for, there are none before a word is begun or once it is whole. */
static GPtrArray *find_offers(OrrEntryField *field, gboolean asked, OrrSpan *word)
{
    GPtrArray *offers = find_completions(field, word);

    for (guint i = offers->len; i-- > 0;)
        if (!suits(field->kind, g_ptr_array_index(offers, i)))
            g_ptr_array_remove_index(offers, i);
    if (!asked && !is_partial(field, *word, offers))
        g_ptr_array_set_size(offers, 0);
    return offers;
}

gboolean orr_entry_field_complete(OrrEntryField *self)
{
    OrrSpan word;
    g_autoptr(GPtrArray) offers = find_offers(self, FALSE, &word);

    if (offers->len > 0)
        orr_entry_field_replace(self, word,
                                ((const OrrCompletion *)g_ptr_array_index(offers, 0))->text);
    return offers->len > 0;
}

static void refilter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GListModel *model)
{
    gboolean asked = gtk_source_completion_context_get_activation(context) ==
                     GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
    OrrSpan word;
    g_autoptr(GPtrArray) offers = find_offers(ORR_COMPLETER(provider)->field, asked, &word);
    g_autoptr(GPtrArray) proposals = g_ptr_array_new_with_free_func(g_object_unref);

    for (guint i = 0; i < MIN(offers->len, MAX_PROPOSALS); i++) {
        OrrProposal *proposal = g_object_new(orr_proposal_get_type(), NULL);

        proposal->all = g_ptr_array_ref(offers);
        proposal->completion = g_ptr_array_index(offers, i);
        g_ptr_array_add(proposals, proposal);
    }
    g_list_store_splice(G_LIST_STORE(model), 0, g_list_model_get_n_items(model), proposals->pdata,
                        proposals->len);
}

static GListModel *populate(GtkSourceCompletionProvider *provider,
                            GtkSourceCompletionContext *context, GError **error)
{
    GListModel *model = G_LIST_MODEL(g_list_store_new(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL));

    refilter(provider, context, model);
    return model;
}

static gboolean is_trigger(GtkSourceCompletionProvider *provider, const GtkTextIter *iter,
                           gunichar c)
{
    return c == '.';
}

/* The list may lag behind quick typing, so the word is found again. */
static void take(OrrEntryField *field, const char *completion)
{
    g_autofree char *text = g_strdup(completion);
    OrrSpan word;

    g_ptr_array_unref(find_completions(field, &word));
    orr_entry_field_replace(field, word, text);
}

static void on_row_pressed(GtkGesture *click)
{
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void on_row_released(OrrCompleter *self, int n_presses, double x, double y,
                            GtkGesture *click)
{
    GtkWidget *row = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(click));
    GtkWidget *view = gtk_widget_get_ancestor(row, GTK_SOURCE_TYPE_VIEW);

    take(self->field, g_object_get_data(G_OBJECT(row), ROW_TEXT));
    gtk_source_completion_hide(gtk_source_view_get_completion(GTK_SOURCE_VIEW(view)));
}

/* Left to itself, the list would only highlight a row at the first click. */
static void take_on_click(OrrCompleter *self, GtkWidget *cell, const char *text)
{
    GtkWidget *row = cell;

    while (row && !g_str_equal(gtk_widget_get_css_name(row), "row"))
        row = gtk_widget_get_parent(row);
    if (!row)
        return;
    if (!g_object_get_data(G_OBJECT(row), ROW_TEXT)) {
        GtkGesture *click = gtk_gesture_click_new();

        g_signal_connect(click, "pressed", G_CALLBACK(on_row_pressed), NULL);
        g_signal_connect_object(click, "released", G_CALLBACK(on_row_released), self,
                                G_CONNECT_SWAPPED);
        gtk_widget_add_controller(row, GTK_EVENT_CONTROLLER(click));
    }
    g_object_set_data_full(G_OBJECT(row), ROW_TEXT, g_strdup(text), g_free);
}

static void display(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                    GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell)
{
    const OrrCompletion *completion = ORR_PROPOSAL(proposal)->completion;
    GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column(cell);

    if (column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT) {
        gtk_source_completion_cell_set_text(cell, completion->label);
        take_on_click(ORR_COMPLETER(provider), GTK_WIDGET(cell), completion->text);
    } else {
        gtk_source_completion_cell_set_text(
            cell, column == GTK_SOURCE_COMPLETION_COLUMN_AFTER ? completion->detail : NULL);
    }
}

static void activate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GtkSourceCompletionProposal *proposal)
{
    take(ORR_COMPLETER(provider)->field, ORR_PROPOSAL(proposal)->completion->text);
}

static void provider_init(GtkSourceCompletionProviderInterface *iface)
{
    iface->populate = populate;
    iface->refilter = refilter;
    iface->is_trigger = is_trigger;
    iface->display = display;
    iface->activate = activate;
}

static void orr_completer_class_init(OrrCompleterClass *klass)
{
}

static void orr_completer_init(OrrCompleter *self)
{
}

GtkSourceCompletionProvider *orr_completer_new(OrrEntryField *field)
{
    OrrCompleter *self = g_object_new(ORR_TYPE_COMPLETER, NULL);

    self->field = field;
    return GTK_SOURCE_COMPLETION_PROVIDER(self);
}
