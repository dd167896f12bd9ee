#include "core/edit/passage.h"

static const struct {
    OrrElementKind kind;
    gsize offset;
    OrrSyntax syntax;
    OrrPassageForm form;
} fields[] = {
    {ORR_ELEMENT_SET, offsetof(OrrSet, text), ORR_SYNTAX_SET},
    {ORR_ELEMENT_PROPERTY, offsetof(OrrProperty, text), ORR_SYNTAX_FORMULA},
    {ORR_ELEMENT_AUTOMATON, offsetof(OrrAutomaton, from), ORR_SYNTAX_SUM},
    {ORR_ELEMENT_AUTOMATON, offsetof(OrrAutomaton, to), ORR_SYNTAX_SUM},
    {ORR_ELEMENT_INPUT, offsetof(OrrInput, name), ORR_SYNTAX_SUM, ORR_PASSAGE_SIGNAL},
    {ORR_ELEMENT_INPUT, offsetof(OrrInput, group), ORR_SYNTAX_SUM, ORR_PASSAGE_GROUP},
    {ORR_ELEMENT_STATE, offsetof(OrrState, emits), ORR_SYNTAX_SUM, ORR_PASSAGE_SIGNAL},
    {ORR_ELEMENT_STATE, offsetof(OrrState, initial_if), ORR_SYNTAX_FORMULA},
    {ORR_ELEMENT_ARC, offsetof(OrrArc, guard), ORR_SYNTAX_GUARD},
    {ORR_ELEMENT_ARC, offsetof(OrrArc, assignments), ORR_SYNTAX_ASSIGNMENTS},
    {ORR_ELEMENT_VARIABLE, offsetof(OrrVariable, from), ORR_SYNTAX_SUM},
    {ORR_ELEMENT_VARIABLE, offsetof(OrrVariable, to), ORR_SYNTAX_SUM},
    {ORR_ELEMENT_VARIABLE, offsetof(OrrVariable, initial), ORR_SYNTAX_SUM},
    {ORR_ELEMENT_DEFINITION, offsetof(OrrDefinition, name), ORR_SYNTAX_SUM, ORR_PASSAGE_SIGNAL},
    {ORR_ELEMENT_DEFINITION, offsetof(OrrDefinition, text), ORR_SYNTAX_FORMULA},
    {ORR_ELEMENT_ASSUMPTION, offsetof(OrrAssumption, text), ORR_SYNTAX_FORMULA},
};

enum {
    N_FORMULA_FIELDS = 2
};

static gboolean is_emitted(const OrrPassage *self)
{
    return self->kind == ORR_ELEMENT_STATE && self->form == ORR_PASSAGE_SIGNAL;
}

static char **get_place(const OrrPassage *self, gpointer element)
{
    return is_emitted(self) ? ((OrrState *)element)->emits + self->emitted
                            : G_STRUCT_MEMBER_P(element, self->offset);
}

static void add_element(GArray *passages, OrrPassage passage, gpointer element)
{
    passage.id = ((const OrrElement *)element)->id;
    if (passage.kind == ORR_ELEMENT_PROPERTY &&
        ((const OrrProperty *)element)->semantics == ORR_SEMANTICS_LTL)
        passage.syntax = ORR_SYNTAX_LTL;
    for (; (passage.text = *get_place(&passage, element)); passage.emitted++) {
        g_array_append_val(passages, passage);
        if (!is_emitted(&passage))
            return;
    }
}

static void add_fields(GArray *passages, const OrrDocument *document, guint automaton,
                       guint n_fields)
{
    const OrrAutomaton *home =
        automaton == ORR_NOT_FOUND ? NULL : document->automata->pdata[automaton];

    for (guint f = 0; f < n_fields; f++) {
        const GPtrArray *elements = orr_document_get_elements(document, home, fields[f].kind);
        for (guint i = 0; elements && i < elements->len; i++)
            add_element(passages,
                        (OrrPassage){ORR_NO_ID, fields[f].kind, home, fields[f].form,
                                     fields[f].syntax, NULL, automaton, i, fields[f].offset},
                        elements->pdata[i]);
    }
}

GArray *orr_passages_new(const OrrDocument *document)
{
    GArray *passages = g_array_new(FALSE, FALSE, sizeof(OrrPassage));

    add_fields(passages, document, ORR_NOT_FOUND, G_N_ELEMENTS(fields));
    for (guint a = 0; a < document->automata->len; a++)
        add_fields(passages, document, a, G_N_ELEMENTS(fields));
    return passages;
}

GArray *orr_passages_new_of_formulas(const OrrDocument *document)
{
    GArray *passages = g_array_new(FALSE, FALSE, sizeof(OrrPassage));

    add_fields(passages, document, ORR_NOT_FOUND, N_FORMULA_FIELDS);
    return passages;
}

void orr_passage_replace(const OrrPassage *self, OrrDocument *document, char *text)
{
    if (g_str_equal(self->text, text)) {
        g_free(text);
        return;
    }
    const OrrAutomaton *home =
        self->home ? orr_document_edit_automaton(document, self->automaton) : NULL;
    char **place = get_place(
        self, self->kind == ORR_ELEMENT_AUTOMATON
                  ? orr_document_edit_automaton(document, self->index)
                  : orr_document_get_elements(document, home, self->kind)->pdata[self->index]);

    g_free(*place);
    *place = text;
}

char *orr_passage_dup_stem(const char *name)
{
    return g_strndup(name, strcspn(name, "["));
}

/* A name from a file may be illegal, and so is not left to the lexer. */
GArray *orr_passage_dup_names(const OrrPassage *self, const OrrScope *scope)
{
    guint length = self->form == ORR_PASSAGE_READ ? 0 : strcspn(self->text, "[");
    g_autofree char *rest = g_strdup(self->text);

    memset(rest, ' ', length);
    GArray *names = orr_names_new(scope, self->home, rest, self->syntax);
    if (self->form == ORR_PASSAGE_SIGNAL) {
        OrrName declared = {{ORR_TOKEN_SIGNAL, {0, length}},
                            g_strndup(self->text, length),
                            .end = strlen(self->text)};
        g_array_prepend_val(names, declared);
    }
    return names;
}
