#include "ui/properties/property-row.h"

#include "core/explain/paraphrase.h"
#include "core/explain/premise.h"
#include "core/logic/lexer.h"
#include "ui/canvas/clicks.h"

#include <glib/gi18n.h>

/* A row never shows more of a text than this, and measuring all of a huge one would stall. */
#define MAX_SHOWN_CHARS 300

struct _OrrPropertyRow {
    GtkBox parent_instance;

    GtkWidget *button;
    GtkWidget *edit;
    GtkImage *mark;
    GtkLabel *name;
    GtkLabel *text;
    GtkLabel *remark;
    GtkLabel *proviso;
    GtkWidget *offers;
    GtkWidget *show_run;
    GtkWidget *assume;

    OrrId id;
    gboolean unordered; /* whether its place among the others means nothing */
    GtkWidget *menu;    /* made when first asked for */
    char *description;  /* all that the row shows, in words */
};

G_DEFINE_FINAL_TYPE(OrrPropertyRow, orr_property_row, GTK_TYPE_BOX)

typedef struct {
    const char *name; /* of its icon and its style */
    const char *word;
} Mark;

static const Mark marks[] = {
    [ORR_RESULT_PENDING] = {"orr-verdict-pending", N_("Being checked")},
    [ORR_RESULT_TRUE] = {"orr-verdict-true", N_("True")},
    [ORR_RESULT_FALSE] = {"orr-verdict-false", N_("False")},
    [ORR_RESULT_UNKNOWN] = {"orr-verdict-unknown", N_("Unknown")},
    [ORR_RESULT_INVALID] = {"orr-verdict-invalid", N_("Has an error")},
};

/* A true verdict with a proviso has a mark of its own. */
static const char *const proviso_marks[] = {
    [ORR_PROVISO_DISPUTED] = "orr-verdict-disputed",
    [ORR_PROVISO_VACUOUS] = "orr-verdict-vacuous",
};

typedef struct {
    const char *name; /* or NULL */
    const char *text;
    OrrSyntax syntax;
    Mark mark;          /* its name is NULL for none, and its word is translated */
    const char *remark; /* or NULL */
    const char *doubt;  /* the sentences of a proviso, or NULL */
} Content;

static void show_label(GtkLabel *label, const char *text)
{
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MAX_SHOWN_CHARS));

    gtk_label_set_text(label, g_strdelimit(start, "\n\t", ' '));
    gtk_widget_set_visible(GTK_WIDGET(label), *start);
}

static void show_mark(GtkImage *image, const char *name)
{
    g_autofree char *icon = name ? g_strconcat(name, "-symbolic", NULL) : NULL;

    gtk_image_set_from_icon_name(image, icon);
    gtk_widget_set_css_classes(GTK_WIDGET(image), (const char *[]){name, NULL});
}

void orr_image_show_proviso(GtkImage *image, OrrProvisoKind kind)
{
    show_mark(image, proviso_marks[kind]);
}

static Mark get_mark(OrrResultKind kind)
{
    return (Mark){marks[kind].name, _(marks[kind].word)};
}

static void show_content(OrrPropertyRow *self, const Content *content)
{
    const char *title = content->name ? content->name : content->text;
    const char *remark = content->remark ? content->remark : "";
    const char *word = content->mark.word;
    const char *doubt = content->doubt ? content->doubt : "";
    g_autofree char *description = g_strjoin("\n", title, word, content->text, remark, doubt, NULL);

    if (g_strcmp0(description, self->description) == 0)
        return;
    g_free(self->description);
    self->description = g_steal_pointer(&description);

    g_autofree char *symbols = orr_lexer_dup_with_symbols(content->text, content->syntax);
    /* Translators: a property's name and its verdict, such as "it never halts: True". */
    g_autofree char *label = g_strdup_printf(_("%s: %s"), title, word);
    /* Translators: %s is the name of a property or of a set. */
    g_autofree char *edit = g_strdup_printf(_("Edit “%s”"), title);
    g_autofree char *details = g_strchomp(g_strjoin("\n", content->text, remark, doubt, NULL));

    show_label(self->name, content->name ? content->name : "");
    show_label(self->text, symbols);
    show_label(self->remark, remark);
    show_mark(self->mark, content->mark.name);
    gtk_widget_set_visible(GTK_WIDGET(self->mark), content->mark.name != NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->mark), word);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->remark), remark);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, details, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->edit), GTK_ACCESSIBLE_PROPERTY_LABEL, edit,
                                   -1);
}

/* The remark stays while a verdict is pending, so that rows keep their height as one draws. */
static const char *get_expectation(const OrrProperty *property, const OrrResult *result)
{
    static const char *const remarks[][3] = {
        [ORR_SEMANTICS_QSCTL] = {NULL, N_("expected false"), N_("true, but expected false")},
        [ORR_SEMANTICS_CTL] = {N_("under CTL"), N_("under CTL; expected false"),
                               N_("under CTL; true, but expected false")},
        [ORR_SEMANTICS_LTL] = {N_("under LTL"), N_("under LTL; expected false"),
                               N_("under LTL; true, but expected false")},
    };
    const char *remark =
        remarks[property->semantics][property->expect ? 0 : 1 + (result->kind == ORR_RESULT_TRUE)];

    return remark ? _(remark) : NULL;
}

static void show_offers(OrrPropertyRow *self, const GPtrArray *premises, OrrSemantics semantics)
{
    gboolean assumable = premises && premises->len > 0;
    /* Under ctl the row itself leads to the run. */
    gboolean hidden_run = premises && semantics == ORR_SEMANTICS_QSCTL;

    gtk_widget_set_visible(self->offers, assumable || hidden_run);
    gtk_widget_set_visible(self->show_run, hidden_run);
    gtk_widget_set_visible(self->assume, assumable);
    if (assumable) {
        g_autofree char *words = orr_premises_dup_words(premises);
        /* Translators: %s is a clause such as "press keeps coming". */
        g_autofree char *tip = g_strdup_printf(_("Declare the assumption that %s"), words);

        gtk_widget_set_tooltip_text(self->assume, tip);
    }
}

/* The last one stays, dimmed, until the next is known, for the same reason. */
static void show_proviso(OrrPropertyRow *self, const OrrProperty *property, const OrrResult *result)
{
    const OrrProviso *proviso = result->proviso;
    gboolean decided = result->kind == ORR_RESULT_TRUE || result->kind == ORR_RESULT_FALSE;
    gboolean awaited = result->kind == ORR_RESULT_PENDING || (decided && !proviso);
    const char *gist = proviso && proviso->gist ? proviso->gist : "";

    gtk_widget_set_sensitive(GTK_WIDGET(self->proviso), !awaited);
    gtk_widget_set_sensitive(self->offers, !awaited);
    if (awaited)
        return;
    if (proviso && property->semantics == ORR_SEMANTICS_QSCTL &&
        proviso->other == ORR_VERDICT_UNKNOWN)
        gist = _("not compared with ctl");
    show_label(self->proviso, gist);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->proviso), proviso ? proviso->text : NULL);
    gtk_widget_set_tooltip_text(self->show_run, proviso ? proviso->text : NULL);
    show_offers(self, proviso ? proviso->premises : NULL, property->semantics);
}

void orr_property_row_show_property(OrrPropertyRow *self, const OrrProperty *property,
                                    const OrrAnalysis *analysis)
{
    const OrrResult *result = orr_analysis_get_result(analysis, property->id);
    /* That the automata have errors is said once, on the status line. */
    gboolean explained = result->kind == ORR_RESULT_INVALID ||
                         (result->kind == ORR_RESULT_UNKNOWN && analysis->system);
    Content content = {property->name,
                       property->text,
                       property->semantics == ORR_SEMANTICS_LTL ? ORR_SYNTAX_LTL
                                                                : ORR_SYNTAX_FORMULA,
                       get_mark(result->kind),
                       explained ? result->reason : get_expectation(property, result),
                       result->proviso ? result->proviso->text : NULL};
    g_autofree char *word = NULL;

    if (content.doubt && result->kind == ORR_RESULT_TRUE) {
        word = orr_clause_dup_capitalised(result->proviso->verdict);
        content.mark = (Mark){proviso_marks[result->proviso->kind], word};
    }
    show_content(self, &content);
    show_proviso(self, property, result);
    if (result->kind == ORR_RESULT_TRUE && !property->expect)
        gtk_widget_add_css_class(GTK_WIDGET(self), "unexpected");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self), "unexpected");
}

static void show_declared(OrrPropertyRow *self, Content content, const OrrAnalysis *analysis)
{
    for (guint i = 0; i < analysis->problems->len && !content.mark.name; i++) {
        const OrrProblem *problem = g_ptr_array_index(analysis->problems, i);

        if (problem->subject == self->id && problem->severity == ORR_SEVERITY_ERROR) {
            content.mark = get_mark(ORR_RESULT_INVALID);
            content.remark = problem->message;
        }
    }
    show_content(self, &content);
}

void orr_property_row_show_set(OrrPropertyRow *self, const OrrSet *set, const OrrAnalysis *analysis)
{
    show_declared(self, (Content){set->name, set->text, ORR_SYNTAX_SET, {NULL, _("Set")}},
                  analysis);
}

void orr_property_row_show_assumption(OrrPropertyRow *self, const OrrAssumption *assumption,
                                      const OrrAutomaton *home, const OrrAnalysis *analysis)
{
    /* Translators: %s is a family of automata, to each of which an assumption applies. */
    g_autofree char *place =
        home && home->index ? g_strdup_printf(_("for each %s"), home->name) : NULL;

    self->unordered = TRUE;
    show_declared(
        self, (Content){NULL, assumption->text, ORR_SYNTAX_GUARD, {NULL, _("Assumption")}, place},
        analysis);
}

static GtkWidget *menu_new(OrrId id, gboolean unordered)
{
    static const struct {
        const char *label;
        const char *action;
        gboolean moves;
    } items[] = {
        {N_("_Edit"), "list.edit"},
        {N_("Move _Up"), "list.raise", TRUE},
        {N_("Move Do_wn"), "list.lower", TRUE},
        {N_("_Delete"), "list.delete"},
    };
    g_autoptr(GMenu) model = g_menu_new();

    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(_(items[i].label), NULL);

        g_menu_item_set_action_and_target(item, items[i].action, "u", id);
        if (!(items[i].moves && unordered))
            g_menu_append_item(model, item);
    }
    return gtk_popover_menu_new_from_model(G_MENU_MODEL(model));
}

static gboolean show_menu(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    OrrPropertyRow *self = ORR_PROPERTY_ROW(widget);

    if (!self->menu) {
        self->menu = menu_new(self->id, self->unordered);
        gtk_widget_set_parent(self->menu, widget);
    }
    gtk_popover_popup(GTK_POPOVER(self->menu));
    return TRUE;
}

static void on_secondary_click(gpointer self, double x, double y)
{
    show_menu(self, NULL, NULL);
}

static gboolean forward(GtkWidget *widget, GVariant *action, gpointer data)
{
    return gtk_widget_activate_action(widget, g_variant_get_string(action, NULL), "u",
                                      ORR_PROPERTY_ROW(widget)->id);
}

static gboolean orr_property_row_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ORR_PROPERTY_ROW(widget)->button);
}

static void orr_property_row_dispose(GObject *object)
{
    OrrPropertyRow *self = ORR_PROPERTY_ROW(object);

    gtk_widget_dispose_template(GTK_WIDGET(self), ORR_TYPE_PROPERTY_ROW);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->description, g_free);
    G_OBJECT_CLASS(orr_property_row_parent_class)->dispose(object);
}

static void orr_property_row_class_init(OrrPropertyRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_property_row_dispose;
    widget_class->grab_focus = orr_property_row_grab_focus;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_css_name(widget_class, "propertyrow");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/properties/property-row.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, button);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, edit);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, mark);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, name);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, text);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, remark);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, proviso);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, offers);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, show_run);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyRow, assume);

    gtk_widget_class_add_binding(widget_class, GDK_KEY_F2, 0, forward, "s", "list.edit");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Delete, 0, forward, "s", "list.delete");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, show_menu, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu, NULL);
}

static void orr_property_row_init(OrrPropertyRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    orr_widget_add_menu_gestures(GTK_WIDGET(self), on_secondary_click, self);
}

static void set_action(GtkWidget *button, const char *action, OrrId id)
{
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
}

OrrPropertyRow *orr_property_row_new(OrrId id)
{
    OrrPropertyRow *self = g_object_new(ORR_TYPE_PROPERTY_ROW, NULL);

    self->id = id;
    gtk_widget_hide(GTK_WIDGET(self->proviso));
    set_action(self->button, "list.open", id);
    set_action(self->edit, "list.edit", id);
    set_action(self->show_run, "list.show-run", id);
    set_action(self->assume, "list.assume", id);
    return self;
}
