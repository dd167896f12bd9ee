#include "ui/session/session.h"

#include "ui/session/analyser.h"

struct _OrrSession {
    GObject parent_instance;

    OrrHistory *history;
    char *gesture_label;
    OrrScope *scope; /* made when asked for */
    OrrAnalyser *analyser;
    GArray *selection;
    GHashTable *selected; /* the same ids, as a set */
    gboolean presenting;
};

G_DEFINE_FINAL_TYPE(OrrSession, orr_session, G_TYPE_OBJECT)

enum {
    CHANGED,
    REPLACED,
    FLUSH,
    FORM_CHANGED,
    FILL_IN,
    TRAVELLED,
    SELECTION_CHANGED,
    ANALYSED,
    REVEAL_REQUESTED,
    CHECK_REQUESTED,
    SIMULATE_REQUESTED,
    TOAST_REQUESTED,
    N_SIGNALS
};

enum {
    PROP_MODIFIED = 1,
    PROP_PRESENTING,
    N_PROPERTIES
};

static guint signals[N_SIGNALS];
static GParamSpec *properties[N_PROPERTIES];

const OrrDocument *orr_session_get_document(OrrSession *self)
{
    return orr_history_get_document(self->history);
}

const OrrScope *orr_session_get_scope(OrrSession *self)
{
    if (!self->scope)
        self->scope = orr_scope_new(orr_session_get_document(self));
    return self->scope;
}

const OrrHistory *orr_session_get_history(OrrSession *self)
{
    return self->history;
}

const GArray *orr_session_get_selection(OrrSession *self)
{
    return self->selection;
}

gboolean orr_session_is_selected(OrrSession *self, OrrId id)
{
    return g_hash_table_contains(self->selected, GUINT_TO_POINTER(id));
}

/* Returns whether the selection changed. The ids may be the selection's own. */
static gboolean set_selection(OrrSession *self, const OrrId *ids, guint n_ids)
{
    g_autoptr(GArray) old = self->selection;

    self->selection = g_array_sized_new(FALSE, FALSE, sizeof(OrrId), n_ids);
    g_hash_table_remove_all(self->selected);
    for (guint i = 0; i < n_ids; i++)
        if (ids[i] != ORR_NO_ID && g_hash_table_add(self->selected, GUINT_TO_POINTER(ids[i])))
            g_array_append_val(self->selection, ids[i]);
    return old->len != self->selection->len ||
           (old->len > 0 &&
            memcmp(old->data, self->selection->data, old->len * sizeof(OrrId)) != 0);
}

void orr_session_select(OrrSession *self, const OrrId *ids, guint n_ids)
{
    if (set_selection(self, ids, n_ids))
        g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

static void strike_off(GHashTable *ids, const GPtrArray *elements)
{
    for (guint i = 0; i < elements->len; i++) {
        const OrrElement *element = g_ptr_array_index(elements, i);

        g_hash_table_remove(ids, GUINT_TO_POINTER(element->id));
    }
}

/* Returns whether anything was selected that the document no longer has. */
static gboolean prune_selection(OrrSession *self)
{
    const OrrDocument *document = orr_session_get_document(self);
    g_autoptr(GHashTable) gone = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) kept = g_array_copy(self->selection);

    for (guint i = 0; i < kept->len; i++)
        g_hash_table_add(gone, GUINT_TO_POINTER(g_array_index(kept, OrrId, i)));
    strike_off(gone, document->inputs);
    strike_off(gone, document->automata);
    strike_off(gone, document->sets);
    strike_off(gone, document->properties);
    strike_off(gone, document->notes);
    for (guint i = 0; i < document->automata->len && g_hash_table_size(gone) > 0; i++) {
        const OrrAutomaton *automaton = g_ptr_array_index(document->automata, i);

        strike_off(gone, automaton->states);
        strike_off(gone, automaton->arcs);
        strike_off(gone, automaton->notes);
    }
    if (g_hash_table_size(gone) == 0)
        return FALSE;
    for (guint i = 0; i < kept->len; i++)
        if (g_hash_table_contains(gone, GUINT_TO_POINTER(g_array_index(kept, OrrId, i))))
            g_array_index(kept, OrrId, i) = ORR_NO_ID;
    return set_selection(self, (const OrrId *)kept->data, kept->len);
}

/* Everything is brought into line with the document before any handler runs. */
void orr_session_changed(OrrSession *self)
{
    gboolean deselected = prune_selection(self);

    g_clear_pointer(&self->scope, orr_scope_unref);
    orr_analyser_follow(self->analyser, orr_session_get_document(self));
    g_signal_emit(self, signals[CHANGED], 0);
    if (deselected)
        g_signal_emit(self, signals[SELECTION_CHANGED], 0);
    if (orr_history_is_open(self->history)) {
        orr_analyser_publish(self->analyser);
    } else {
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MODIFIED]);
        orr_analyser_resume(self->analyser);
    }
}

void orr_session_replace(OrrSession *self, OrrDocument *document)
{
    orr_session_select(self, NULL, 0);
    orr_history_free(self->history);
    self->history = orr_history_new(document);
    orr_analyser_reset(self->analyser, orr_session_get_document(self));
    orr_session_changed(self);
    g_signal_emit(self, signals[REPLACED], 0);
}

OrrDocument *orr_session_begin(OrrSession *self, const char *label)
{
    orr_session_commit(self);
    g_free(self->gesture_label);
    self->gesture_label = g_strdup(label);
    return orr_history_begin(self->history);
}

OrrDocument *orr_session_get_gesture(OrrSession *self)
{
    return orr_history_is_open(self->history) ? orr_history_begin(self->history) : NULL;
}

void orr_session_commit(OrrSession *self)
{
    if (!orr_history_is_open(self->history))
        return;
    orr_history_commit(self->history, self->gesture_label);
    orr_session_changed(self);
}

void orr_session_cancel(OrrSession *self)
{
    if (!orr_history_is_open(self->history))
        return;
    orr_history_cancel(self->history);
    orr_session_changed(self);
}

void orr_session_flush(OrrSession *self)
{
    g_signal_emit(self, signals[FLUSH], 0);
    orr_session_commit(self);
}

void orr_session_form_changed(OrrSession *self)
{
    g_signal_emit(self, signals[FORM_CHANGED], 0);
}

OrrDocument *orr_session_dup_work(OrrSession *self)
{
    OrrDocument *work = orr_document_copy(orr_session_get_document(self));

    g_signal_emit(self, signals[FILL_IN], 0, work);
    return work;
}

/* A gesture that is under way counts as the last step, so that it alone is undone. */
static void travel(OrrSession *self, gboolean (*step)(OrrHistory *history))
{
    orr_session_flush(self);

    g_autoptr(OrrDocument) before = orr_document_copy(orr_session_get_document(self));
    if (!step(self->history))
        return;

    g_autoptr(GArray) changed = orr_document_dup_changed(orr_session_get_document(self), before);
    orr_session_changed(self);
    g_signal_emit(self, signals[TRAVELLED], 0, changed);
}

void orr_session_undo(OrrSession *self)
{
    travel(self, orr_history_undo);
}

void orr_session_redo(OrrSession *self)
{
    travel(self, orr_history_redo);
}

gboolean orr_session_is_modified(OrrSession *self)
{
    return orr_history_is_modified(self->history);
}

void orr_session_set_saved(OrrSession *self, const OrrDocument *saved)
{
    orr_history_set_saved(self->history, saved);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MODIFIED]);
}

const OrrAnalysis *orr_session_get_analysis(OrrSession *self)
{
    return orr_analyser_get_analysis(self->analyser);
}

double orr_session_get_progress(OrrSession *self)
{
    return orr_analyser_get_progress(self->analyser);
}

void orr_session_stop_analysis(OrrSession *self)
{
    orr_analyser_stop(self->analyser);
}

void orr_session_restart_analysis(OrrSession *self)
{
    orr_analyser_retry(self->analyser);
}

gboolean orr_session_get_presenting(OrrSession *self)
{
    return self->presenting;
}

void orr_session_set_presenting(OrrSession *self, gboolean presenting)
{
    if (self->presenting == presenting)
        return;
    self->presenting = presenting;
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_PRESENTING]);
}

void orr_session_reveal(OrrSession *self, const OrrId *ids, guint n_ids)
{
    g_autoptr(GArray) revealed = g_array_new(FALSE, FALSE, sizeof(OrrId));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    /* The copies of a family are all shown where they were drawn. */
    for (guint i = 0; i < n_ids; i++) {
        OrrId drawn = orr_scope_get_drawn_id(orr_session_get_scope(self), ids[i]);

        if (g_hash_table_add(seen, GUINT_TO_POINTER(drawn)))
            g_array_append_val(revealed, drawn);
    }
    orr_session_select(self, (const OrrId *)revealed->data, revealed->len);
    g_signal_emit(self, signals[REVEAL_REQUESTED], 0, revealed);
}

void orr_session_check_property(OrrSession *self, OrrId property, OrrCheckMode mode)
{
    OrrFound found = orr_document_find(orr_session_get_document(self), property);

    g_return_if_fail(found.kind == ORR_ELEMENT_PROPERTY);

    const OrrProperty *element = found.element;
    g_autofree char *formula = g_strdup(element->text);
    OrrCheckRequest request = {property, formula, element->semantics, mode};

    g_signal_emit(self, signals[CHECK_REQUESTED], 0, &request);
}

void orr_session_check_formula(OrrSession *self, const char *formula, OrrSemantics semantics,
                               OrrCheckMode mode)
{
    OrrCheckRequest request = {ORR_NO_ID, formula, semantics, mode};

    g_signal_emit(self, signals[CHECK_REQUESTED], 0, &request);
}

void orr_session_simulate(OrrSession *self, const OrrTrace *trace)
{
    g_signal_emit(self, signals[SIMULATE_REQUESTED], 0, trace);
}

void orr_session_toast(OrrSession *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit(self, signals[TOAST_REQUESTED], 0, text);
}

static void on_analysed(gpointer self)
{
    g_signal_emit(self, signals[ANALYSED], 0);
}

static void orr_session_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    OrrSession *self = ORR_SESSION(object);

    g_value_set_boolean(value,
                        id == PROP_MODIFIED ? orr_session_is_modified(self) : self->presenting);
}

static void orr_session_set_property(GObject *object, guint id, const GValue *value,
                                     GParamSpec *spec)
{
    g_assert(id == PROP_PRESENTING);
    orr_session_set_presenting(ORR_SESSION(object), g_value_get_boolean(value));
}

static void orr_session_finalize(GObject *object)
{
    OrrSession *self = ORR_SESSION(object);

    orr_analyser_free(self->analyser);
    orr_history_free(self->history);
    g_free(self->gesture_label);
    g_clear_pointer(&self->scope, orr_scope_unref);
    g_array_unref(self->selection);
    g_hash_table_unref(self->selected);
    G_OBJECT_CLASS(orr_session_parent_class)->finalize(object);
}

/* The argument's type is G_TYPE_NONE if there is none. */
static guint add_signal(const char *name, GType argument)
{
    return g_signal_new(name, ORR_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        argument == G_TYPE_NONE ? 0 : 1, argument);
}

static void orr_session_class_init(OrrSessionClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->get_property = orr_session_get_property;
    object_class->set_property = orr_session_set_property;
    object_class->finalize = orr_session_finalize;

    properties[PROP_MODIFIED] =
        g_param_spec_boolean("modified", NULL, NULL, FALSE, G_PARAM_READABLE);
    properties[PROP_PRESENTING] = g_param_spec_boolean("presenting", NULL, NULL, FALSE,
                                                       G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);

    signals[CHANGED] = add_signal("changed", G_TYPE_NONE);
    signals[REPLACED] = add_signal("replaced", G_TYPE_NONE);
    signals[FLUSH] = add_signal("flush", G_TYPE_NONE);
    signals[FORM_CHANGED] = add_signal("form-changed", G_TYPE_NONE);
    signals[FILL_IN] = add_signal("fill-in", G_TYPE_POINTER);
    signals[TRAVELLED] = add_signal("travelled", G_TYPE_POINTER);
    signals[SELECTION_CHANGED] = add_signal("selection-changed", G_TYPE_NONE);
    signals[ANALYSED] = add_signal("analysed", G_TYPE_NONE);
    signals[REVEAL_REQUESTED] = add_signal("reveal-requested", G_TYPE_POINTER);
    signals[CHECK_REQUESTED] = add_signal("check-requested", G_TYPE_POINTER);
    signals[SIMULATE_REQUESTED] = add_signal("simulate-requested", G_TYPE_POINTER);
    signals[TOAST_REQUESTED] = add_signal("toast-requested", G_TYPE_STRING);
}

static void orr_session_init(OrrSession *self)
{
    self->history = orr_history_new(orr_document_new());
    self->analyser = orr_analyser_new(on_analysed, self);
    self->selection = g_array_new(FALSE, FALSE, sizeof(OrrId));
    self->selected = g_hash_table_new(NULL, NULL);
}

OrrSession *orr_session_new(void)
{
    return g_object_new(ORR_TYPE_SESSION, NULL);
}
