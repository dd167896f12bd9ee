#include "core/edit/declarations.h"

static void declaration_free(gpointer data)
{
    OrrDeclaration *self = data;

    g_free(self->title);
    g_free(self->detail);
    g_free(self);
}

static const char *or_blank(const char *text)
{
    return text ? text : "";
}

static char *dup_detail(gconstpointer element, OrrElementKind kind)
{
    const OrrVariable *variable = element;

    if (kind == ORR_ELEMENT_CONSTANT)
        return g_strdup(or_blank(((const OrrConstant *)element)->value));
    if (kind == ORR_ELEMENT_VARIABLE)
        return g_strdup_printf("%s..%s", or_blank(variable->from), or_blank(variable->to));
    return g_strdup(kind == ORR_ELEMENT_INPUT ? ((const OrrInput *)element)->name
                                              : ((const OrrDefinition *)element)->text);
}

static OrrDeclaration *add(GPtrArray *list, gconstpointer element, OrrElementKind kind)
{
    OrrDeclaration declaration = {kind, ((const OrrElement *)element)->id, NULL,
                                  dup_detail(element, kind)};

    g_ptr_array_add(list, g_memdup2(&declaration, sizeof declaration));
    return list->pdata[list->len - 1];
}

static void add_to_group(GPtrArray *list, GHashTable *groups, const OrrInput *input)
{
    OrrDeclaration *group = g_hash_table_lookup(groups, input->group);

    if (group) {
        g_autofree char *others = group->detail;
        group->detail = g_strconcat(others, " | ", input->name, NULL);
    } else {
        group = add(list, input, ORR_ELEMENT_INPUT);
        group->title = g_strdup(input->group);
        g_hash_table_insert(groups, input->group, group);
    }
}

static void add_kind(GPtrArray *list, GHashTable *groups, const OrrDocument *document,
                     const OrrAutomaton *home, OrrElementKind kind)
{
    const GPtrArray *elements = orr_document_get_elements(document, home, kind);

    for (guint i = 0; elements && i < elements->len; i++) {
        const char *name = orr_element_get_name(elements->pdata[i], kind);
        if (kind != ORR_ELEMENT_INPUT)
            add(list, elements->pdata[i], kind)->title =
                home && kind == ORR_ELEMENT_VARIABLE ? g_strconcat(home->name, ".", name, NULL)
                                                     : g_strdup(name);
        else if (*or_blank(((const OrrInput *)elements->pdata[i])->group))
            add_to_group(list, groups, elements->pdata[i]);
    }
}

GPtrArray *orr_declarations_new(const OrrDocument *document)
{
    static const OrrElementKind kinds[] = {ORR_ELEMENT_CONSTANT, ORR_ELEMENT_VARIABLE,
                                           ORR_ELEMENT_DEFINITION, ORR_ELEMENT_INPUT};
    GPtrArray *list = g_ptr_array_new_with_free_func(declaration_free);
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
        add_kind(list, groups, document, NULL, kinds[k]);
        for (guint a = 0; a < document->automata->len; a++)
            add_kind(list, groups, document, document->automata->pdata[a], kinds[k]);
    }
    return list;
}
