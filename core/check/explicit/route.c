#include "core/check/explicit/route.h"

#include "core/base/vector.h"

void orr_route_reverse(GArray *path, guint first)
{
    OrrStateId *states = (OrrStateId *)path->data;

    for (guint i = first, j = path->len; i + 1 < j; i++, j--) {
        OrrStateId swapped = states[i];
        states[i] = states[j - 1];
        states[j - 1] = swapped;
    }
}

gboolean orr_route_find(const OrrTerrain *terrain, OrrStateId start, OrrGroundFunc get_ground,
                        gconstpointer data, GArray *path)
{
    g_auto(OrrVector) queue = ORR_VECTOR(OrrStateId, orr_graph_get_budget(terrain->graph));
    g_auto(OrrVector) parents = ORR_VECTOR(guint32, queue.budget); /* plus one */
    guint first = path->len, n = 0;

    if (!orr_vector_push(&queue, OrrStateId, start))
        return FALSE;
    for (gsize next = 0; next < queue.length; next++) {
        OrrStateId state = orr_vector_at(&queue, OrrStateId, next);
        const OrrStateId *successors = orr_terrain_get_successors(terrain, state, &n);
        if (!successors || !orr_vector_extend(&parents, orr_terrain_get_size(terrain)) ||
            !orr_vector_reserve(&queue, queue.length + n))
            return FALSE;

        for (guint i = 0; i < n; i++) {
            OrrGround ground = get_ground(data, successors[i]);
            guint32 *parent = &orr_vector_at(&parents, guint32, successors[i]);
            if (ground == ORR_GROUND_GOAL) {
                g_array_append_val(path, successors[i]);
                for (; state != start; state = orr_vector_at(&parents, guint32, state) - 1)
                    g_array_append_val(path, state);
                orr_route_reverse(path, first);
                return TRUE;
            }
            if (ground == ORR_GROUND_OPEN && *parent == 0 && successors[i] != start) {
                *parent = state + 1;
                orr_vector_at(&queue, OrrStateId, queue.length++) = successors[i];
            }
        }
    }
    g_assert_not_reached();
}
