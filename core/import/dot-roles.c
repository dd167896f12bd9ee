#include "core/import/dot-roles.h"

#include "core/import/dot-text.h"

typedef struct {
    gboolean named;
    gboolean entered;
    gboolean left;
    gboolean linked;  /* by an edge that shows */
    gboolean reads;   /* an edge that leaves it has a label */
    gboolean has_kin; /* it leads to a node of its own shape, that has a name only if it has one */
} Ties;

gboolean orr_dot_is_invisible(const OrrDotObject *object)
{
    return strstr(object->fields[ORR_DOT_STYLE], "invis") != NULL;
}

static gboolean has_shape(const OrrDotObject *node, const char *shape)
{
    return g_ascii_strcasecmp(node->fields[ORR_DOT_SHAPE], shape) == 0;
}

static gboolean has_text(const OrrDotObject *object)
{
    g_autofree char *text = orr_dot_dup_text(object);
    return *g_strstrip(text) != '\0';
}

static gboolean is_legend(const OrrDotObject *cluster)
{
    g_autofree char *name = g_ascii_strdown(cluster->fields[ORR_DOT_NAME], -1);
    g_autofree char *text = orr_dot_dup_text(cluster);
    g_autofree char *label = g_strstrip(g_ascii_strdown(g_strdelimit(text, ":", ' '), -1));
    return strstr(name, "legend") || g_str_has_prefix(label, "legend") || g_str_equal(label, "key");
}

static Ties *dup_ties(const OrrDotGraph *graph)
{
    Ties *ties = g_new0(Ties, graph->nodes->len + 1);
    for (guint i = 0; i < graph->nodes->len; i++)
        ties[i].named = has_text(orr_dot_get(graph->nodes, i));
    for (guint i = 0; i < graph->edges->len; i++) {
        const OrrDotObject *edge = orr_dot_get(graph->edges, i);
        Ties *from = &ties[edge->from], *to = &ties[edge->to];
        const char *shape = orr_dot_get(graph->nodes, edge->to)->fields[ORR_DOT_SHAPE];
        from->left = TRUE;
        if (orr_dot_is_invisible(edge))
            continue;
        to->entered = to->linked = from->linked = TRUE;
        from->reads = from->reads || has_text(edge);
        from->has_kin |=
            from->named == to->named && (has_shape(orr_dot_get(graph->nodes, edge->from), shape) ||
                                         g_str_has_prefix(shape, "double"));
    }
    return ties;
}

/* Where no state has a name, or none has an outline, the lack of one makes no pointer. */
static gboolean is_pointer(const OrrDotObject *node, const Ties *ties)
{
    gboolean bare =
        has_shape(node, "none") || has_shape(node, "plaintext") || has_shape(node, "plain");
    if (ties->entered || !ties->left)
        return FALSE;
    if (orr_dot_is_invisible(node) || has_shape(node, "point"))
        return TRUE;
    if (!ties->named)
        return !ties->reads || !ties->has_kin || bare;
    return bare && ties->linked && !ties->reads && !ties->has_kin;
}

OrrDotRole *orr_dot_dup_roles(const OrrDotGraph *graph)
{
    OrrDotRole *roles = g_new0(OrrDotRole, graph->nodes->len + 1);
    g_autofree Ties *ties = dup_ties(graph);
    g_autofree gboolean *legends = g_new(gboolean, graph->clusters->len + 1);
    gboolean has_state = FALSE;

    for (guint i = 0; i < graph->clusters->len; i++)
        legends[i] = is_legend(orr_dot_get(graph->clusters, i));
    for (guint i = 0; i < graph->nodes->len; i++) {
        const OrrDotObject *node = orr_dot_get(graph->nodes, i);
        if (node->cluster != ORR_NO_CLUSTER && legends[node->cluster])
            roles[i] = ORR_DOT_ROLE_LEGEND;
        else if (is_pointer(node, &ties[i]))
            roles[i] = ORR_DOT_ROLE_POINTER;
        else if (!ties[i].linked || (has_shape(node, "note") && !ties[i].has_kin &&
                                     !(ties[i].entered && ties[i].left)))
            roles[i] = ORR_DOT_ROLE_NOTE;
        has_state |= roles[i] == ORR_DOT_ROLE_STATE;
    }
    for (guint i = 0; i < graph->nodes->len && !has_state; i++) {
        has_state =
            roles[i] == ORR_DOT_ROLE_NOTE && !orr_dot_is_invisible(orr_dot_get(graph->nodes, i));
        if (has_state)
            roles[i] = ORR_DOT_ROLE_STATE;
    }
    return roles;
}
