#include "ui/debugger/suggestion-preview.h"

#include "ui/preview/card.h"

static gboolean removes_an_arc(const OrrSuggestion *suggestion)
{
    for (guint i = 0; i < suggestion->tweaks->len; i++)
        if (((const OrrTweak *)suggestion->tweaks->pdata[i])->kind == ORR_TWEAK_REMOVE_ARC)
            return TRUE;
    return FALSE;
}

/* An arc that would go stays in the picture, faint and dashed. */
static void show_change(const OrrSuggestion *suggestion, OrrDocument *document, OrrLooks *looks)
{
    if (!removes_an_arc(suggestion)) {
        g_autoptr(GArray) changed = g_array_new(FALSE, FALSE, sizeof(OrrId));
        orr_suggestion_apply(suggestion, document, changed);
        orr_looks_add_all(looks, changed, ORR_LOOK_LIT);
        return;
    }
    for (guint i = 0; i < suggestion->tweaks->len; i++) {
        const OrrTweak *tweak = suggestion->tweaks->pdata[i];
        if (tweak->kind == ORR_TWEAK_REMOVE_ARC)
            orr_looks_add(looks, tweak->arc, ORR_LOOK_DIMMED);
        else
            orr_looks_add(looks, orr_tweak_apply(tweak, document), ORR_LOOK_LIT);
    }
}

static gboolean changes(const OrrSuggestion *suggestion, const OrrDocument *document, guint index)
{
    for (guint i = 0; i < suggestion->tweaks->len; i++) {
        const OrrTweak *tweak = suggestion->tweaks->pdata[i];
        if (orr_document_find(document, tweak->state).automaton == document->automata->pdata[index])
            return TRUE;
    }
    return FALSE;
}

static void add_text(GtkBox *box, const char *text)
{
    if (text && *text)
        gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                         "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
}

GtkWidget *orr_suggestion_preview_new(const OrrSuggestion *suggestion, const OrrDocument *document)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    g_autoptr(OrrDocument) shown = orr_document_copy(document);
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(OrrId));
    OrrLooks *looks = orr_looks_new();

    gtk_widget_add_css_class(GTK_WIDGET(box), "suggestion-preview");
    g_object_set_data_full(G_OBJECT(box), "looks", looks, (GDestroyNotify)orr_looks_free);
    show_change(suggestion, shown, looks);
    for (guint a = 0; a < shown->automata->len; a++) {
        if (!changes(suggestion, shown, a))
            continue;
        OrrCard *card = g_object_new(ORR_TYPE_CARD, NULL);
        orr_card_set_automaton(card, shown, a);
        orr_card_light(card, none, (OrrColor){0});
        orr_stage_set_looks(orr_card_get_stage(card), looks, (OrrColor){0});
        gtk_box_append(box, GTK_WIDGET(card));
    }
    add_text(box, suggestion->turn_off_text);
    add_text(box, suggestion->notes);
    return GTK_WIDGET(box);
}
