#include "ui/preview/card.h"

#include <glib/gi18n.h>

struct _OrrCard {
    GtkBox parent_instance;
    GtkLabel *name;
    GtkLabel *current;
    OrrStage *stage;
    OrrDocument *document; /* of that automaton alone */
    OrrLooks *looks;
};

G_DEFINE_FINAL_TYPE(OrrCard, orr_card, GTK_TYPE_BOX)

OrrStage *orr_card_get_stage(OrrCard *self)
{
    return self->stage;
}

void orr_card_set_automaton(OrrCard *self, const OrrDocument *document, guint index)
{
    const OrrAutomaton *automaton = document->automata->pdata[index];

    g_clear_pointer(&self->document, orr_document_free);
    self->document = orr_document_copy(document);
    g_ptr_array_set_size(self->document->automata, index + 1);
    g_ptr_array_remove_range(self->document->automata, 0, index);
    gtk_label_set_text(self->name, automaton->name);
    orr_stage_set_document(self->stage, self->document, NULL);
}

void orr_card_light(OrrCard *self, const GArray *ids, OrrColor fill)
{
    const OrrAutomaton *automaton = self->document->automata->pdata[0];
    g_autoptr(GString) lit = g_string_new(NULL);

    orr_looks_remove(self->looks, ORR_LOOK_LIT);
    orr_looks_add_all(self->looks, ids, ORR_LOOK_LIT);
    orr_stage_set_looks(self->stage, self->looks, fill);
    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];

        if (orr_looks_get(self->looks, state->id) & ORR_LOOK_LIT)
            g_string_append_printf(lit, "%s%s", lit->len > 0 ? ", " : "", state->name);
    }

    /* Translators: an automaton, and its current state. */
    g_autofree char *words = g_strdup_printf(_("%1$s is in %2$s"), automaton->name, lit->str);
    gtk_label_set_text(self->current, lit->str);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->stage), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   lit->len > 0 ? words : automaton->name, -1);
}

static void orr_card_finalize(GObject *object)
{
    OrrCard *self = ORR_CARD(object);

    g_clear_pointer(&self->document, orr_document_free);
    orr_looks_free(self->looks);
    G_OBJECT_CLASS(orr_card_parent_class)->finalize(object);
}

static void orr_card_class_init(OrrCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_card_finalize;
    g_type_ensure(ORR_TYPE_STAGE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/preview/card.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrCard, name);
    gtk_widget_class_bind_template_child(widget_class, OrrCard, current);
    gtk_widget_class_bind_template_child(widget_class, OrrCard, stage);
}

static void orr_card_init(OrrCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->looks = orr_looks_new();
    orr_stage_set_bare(self->stage);
}
