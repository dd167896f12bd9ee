#include "ui/editor/actions/select.h"

#include "core/diagram/walk.h"
#include "core/diagram/words.h"

#include <glib/gi18n.h>

/* The walk stands on what was selected last. */
struct _OrrSelectActions {
    GObject parent_instance;
    const OrrEditor *editor;
    GArray *kept;
    gboolean stepping; /* the selection is changing, and not by some other gesture */
};

G_DEFINE_FINAL_TYPE(OrrSelectActions, orr_select_actions, G_TYPE_OBJECT)

static const OrrDiagram *get_diagram(OrrSelectActions *self)
{
    return orr_board_get_diagram(self->editor->board);
}

/* Gives the ids without one of them. */
static GArray *dup_others(const GArray *ids, OrrId id)
{
    GArray *others = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < ids->len; i++)
        if (g_array_index(ids, OrrId, i) != id)
            g_array_append_val(others, g_array_index(ids, OrrId, i));
    return others;
}

/* The board would say only how many things are selected. */
static void announce(OrrSelectActions *self, OrrId id, gboolean kept)
{
    g_autofree char *element =
        orr_describe_element(orr_session_get_document(self->editor->session), id);
    /* Translators: %s describes a state, an arc, a note or an automaton. */
    g_autofree char *text = kept ? g_strdup_printf(_("Kept selected: %s"), element) : NULL;

    gtk_accessible_update_property(GTK_ACCESSIBLE(self->editor->board),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text ? text : element, -1);
}

static void step_to(OrrSelectActions *self, OrrId id)
{
    if (id == ORR_NO_ID)
        return;

    g_autoptr(GArray) ids = dup_others(self->kept, id);
    gboolean kept = ids->len < self->kept->len;
    g_array_append_val(ids, id);
    self->stepping = TRUE;
    orr_session_select(self->editor->session, (const OrrId *)ids->data, ids->len);
    self->stepping = FALSE;
    announce(self, id, kept);
    g_array_remove_range(ids, 0, ids->len - 1);
    orr_editor_reveal(self->editor, ids);
}

static void keep(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrSelectActions *self = data;
    OrrSession *session = self->editor->session;
    OrrId id = orr_editor_get_last(self->editor).id;
    g_autoptr(GArray) others = dup_others(self->kept, id);
    gboolean adding = others->len == self->kept->len;
    const GArray *kept = adding ? orr_session_get_selection(session) : others;

    if (self->kept->len == 0)
        orr_session_toast(session, "%s", _("This stays selected as you move on."));
    g_array_set_size(self->kept, 0);
    g_array_append_vals(self->kept, kept->data, kept->len);
    announce(self, id, adding);
}

static void on_selection_changed(OrrSelectActions *self)
{
    if (!self->stepping)
        g_array_set_size(self->kept, 0);
}

static void select_next(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrSelectActions *self = data;

    step_to(self, orr_diagram_find_next(get_diagram(self), orr_editor_get_last(self->editor).id,
                                        g_variant_get_int32(parameter) > 0));
}

static void select_toward(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrSelectActions *self = data;
    int x, y;

    g_variant_get(parameter, "(ii)", &x, &y);
    step_to(self, orr_diagram_find_toward(get_diagram(self), orr_editor_get_last(self->editor).id,
                                          (OrrPoint){x, y}));
}

static void select_automaton(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrFrame *frame = orr_editor_get_last(ORR_SELECT_ACTIONS(data)->editor).frame;

    step_to(data, frame ? frame->id : ORR_NO_ID);
}

static void orr_select_actions_finalize(GObject *object)
{
    g_array_unref(ORR_SELECT_ACTIONS(object)->kept);
    G_OBJECT_CLASS(orr_select_actions_parent_class)->finalize(object);
}

static void orr_select_actions_class_init(OrrSelectActionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_select_actions_finalize;
}

static void orr_select_actions_init(OrrSelectActions *self)
{
    self->kept = g_array_new(FALSE, FALSE, sizeof(OrrId));
}

OrrSelectActions *orr_select_actions_new(const OrrEditor *editor, GActionMap *actions)
{
    static const GActionEntry entries[] = {
        {"select-next", select_next, "i"},
        {"select-toward", select_toward, "(ii)"},
        {"select-automaton", select_automaton},
        {"keep", keep},
    };
    OrrSelectActions *self = g_object_new(ORR_TYPE_SELECT_ACTIONS, NULL);

    self->editor = editor;
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);
    g_object_connect(editor->session, "swapped-object-signal::selection-changed",
                     on_selection_changed, self, NULL);
    return self;
}
