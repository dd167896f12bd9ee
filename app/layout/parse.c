#include "app/layout/parse.h"

#include "core/import/dot-graph.h"

#include <cgraph.h>
#include <sys/resource.h>
#include <unistd.h>

/* A short text such as "{a b c} -> {d e f}" can stand for any number of edges. */
#define BASE_MEMORY ((gsize)96 << 20)
#define MEMORY_PER_BYTE 64
#define MAX_MEMORY ((gsize)2 << 30)
#define WATCH_MICROSECONDS 10000

/* cgraph's handler of errors takes no data. */
static GString *last_error;

static gsize measure_memory(void)
{
    struct rusage usage;

    return getrusage(RUSAGE_SELF, &usage) == 0 ? (gsize)usage.ru_maxrss << 10 : 0;
}

static gpointer watch_memory(gpointer limit)
{
    while (measure_memory() <= GPOINTER_TO_SIZE(limit))
        g_usleep(WATCH_MICROSECONDS);
    _exit(ORR_DOT_EXIT_MEMORY);
}

/* A message comes in pieces, of which the first is its level. */
static int take_error(char *piece)
{
    if (g_str_equal(piece, "Error"))
        g_string_truncate(last_error, 0);
    g_string_append(last_error, piece);
    return 0;
}

static void append(GString *reply, void *source, OrrDotObject object)
{
    object.fields[ORR_DOT_NAME] = object.kind == ORR_DOT_EDGE ? "" : agnameof(source);
    for (OrrDotField i = ORR_DOT_LABEL; i < ORR_N_DOT_FIELDS; i++) {
        char *value = agget(source, (char *)orr_dot_field_get_name(i));

        /* Subgraphs inherit the attributes of the graph. */
        if (i == ORR_DOT_DECLARATIONS && object.kind != ORR_DOT_GRAPH)
            value = NULL;
        object.fields[i] = value ? value : "";
        object.html |= i == ORR_DOT_LABEL && value && aghtmlstr(value);
    }
    orr_dot_object_append(&object, reply);
}

static int compare_age(gconstpointer a, gconstpointer b)
{
    guint first = AGSEQ(*(void *const *)a), second = AGSEQ(*(void *const *)b);

    return (first > second) - (first < second);
}

static void find_clusters(Agraph_t *graph, GPtrArray *clusters)
{
    for (Agraph_t *part = agfstsubg(graph); part; part = agnxtsubg(part)) {
        if (g_ascii_strncasecmp(agnameof(part), "cluster", strlen("cluster")) == 0)
            g_ptr_array_add(clusters, part);
        else
            find_clusters(part, clusters);
    }
}

/* Gives a table from each node of a cluster to 1 + the cluster's number. */
static GHashTable *append_clusters(Agraph_t *graph, GString *reply)
{
    g_autoptr(GPtrArray) clusters = g_ptr_array_new();
    GHashTable *owners = g_hash_table_new(NULL, NULL);

    find_clusters(graph, clusters);
    g_ptr_array_sort(clusters, compare_age);
    for (guint i = 0; i < clusters->len; i++) {
        Agraph_t *cluster = clusters->pdata[i];

        append(reply, cluster, (OrrDotObject){ORR_DOT_CLUSTER});
        for (Agnode_t *node = agfstnode(cluster); node; node = agnxtnode(cluster, node))
            g_hash_table_insert(owners, node, GUINT_TO_POINTER(i + 1));
    }
    return owners;
}

static guint look_up(GHashTable *table, Agnode_t *node)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(table, node));
}

static void append_graph(Agraph_t *graph, GString *reply)
{
    append(reply, graph, (OrrDotObject){ORR_DOT_GRAPH, .directed = agisdirected(graph)});

    g_autoptr(GHashTable) owners = append_clusters(graph, reply);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) edges = g_ptr_array_new();

    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        guint owner = look_up(owners, node);

        append(reply, node,
               (OrrDotObject){ORR_DOT_NODE, .cluster = owner ? owner - 1 : ORR_NO_CLUSTER});
        g_hash_table_insert(numbers, node, GUINT_TO_POINTER(g_hash_table_size(numbers)));
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            g_ptr_array_add(edges, edge);
    }
    g_ptr_array_sort(edges, compare_age);
    for (guint i = 0; i < edges->len; i++) {
        Agedge_t *edge = edges->pdata[i];

        append(reply, edge,
               (OrrDotObject){ORR_DOT_EDGE, .from = look_up(numbers, agtail(edge)),
                              .to = look_up(numbers, aghead(edge))});
    }
}

gboolean orr_parse_dot(const char *text, GString *reply)
{
    gsize limit = measure_memory() + MIN(BASE_MEMORY + MEMORY_PER_BYTE * strlen(text), MAX_MEMORY);

    g_thread_unref(g_thread_new("memory", watch_memory, GSIZE_TO_POINTER(limit)));
    last_error = g_string_new(NULL);
    agseterrf(take_error);
    /* As in dot, so that a node with no label differs from one whose label is empty. */
    agattr(NULL, AGNODE, (char *)"label", (char *)"\\N");

    Agraph_t *graph = agmemread(text);

    if (!graph || agerrors() >= AGERR) {
        g_string_append(reply, last_error->str);
        return FALSE;
    }
    append_graph(graph, reply);
    return TRUE;
}
