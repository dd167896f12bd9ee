#include "core/timeline/scene.h"

/* Both indexes hold a place in the array plus one, so that NULL means "absent". */

OrrScene *orr_scene_new(OrrSceneKind kind)
{
    OrrScene *self = g_new0(OrrScene, 1);

    self->kind = kind;
    self->states = g_array_new(FALSE, FALSE, sizeof(OrrSceneState));
    self->arcs = g_array_new(FALSE, FALSE, sizeof(OrrSceneArc));
    self->sphere_sizes = g_array_new(FALSE, TRUE, sizeof(double));
    self->origin = ORR_NO_STATE;
    self->current = ORR_NO_STATE;
    self->state_index = g_hash_table_new(NULL, NULL);
    self->arc_index = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    return self;
}

void orr_scene_free(OrrScene *self)
{
    g_array_unref(self->states);
    g_array_unref(self->arcs);
    g_array_unref(self->sphere_sizes);
    g_hash_table_unref(self->state_index);
    g_hash_table_unref(self->arc_index);
    g_free(self->subject);
    g_free(self);
}

static OrrSceneState *find_state(const OrrScene *self, OrrStateId state)
{
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->state_index, GUINT_TO_POINTER(state)));

    return place ? &g_array_index(self->states, OrrSceneState, place - 1) : NULL;
}

static OrrSceneState *ensure_state(OrrScene *self, OrrStateId state)
{
    OrrSceneState *found = find_state(self, state);
    OrrSceneState plain = {state, ORR_NO_SPHERE, 0};

    if (found)
        return found;
    g_array_append_val(self->states, plain);
    g_hash_table_insert(self->state_index, GUINT_TO_POINTER(state),
                        GUINT_TO_POINTER(self->states->len));
    return &g_array_index(self->states, OrrSceneState, self->states->len - 1);
}

/* The odd factor keeps keys distinct, and mixes both ends into the bits that GLib hashes. */
static guint64 get_arc_key(OrrStateId from, OrrStateId to)
{
    return (guint64)from << 32 | (guint32)(to + from * 2654435761u);
}

static OrrSceneArc *find_arc(const OrrScene *self, OrrStateId from, OrrStateId to)
{
    guint64 key = get_arc_key(from, to);
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->arc_index, &key));

    return place ? &g_array_index(self->arcs, OrrSceneArc, place - 1) : NULL;
}

const OrrSceneState *orr_scene_find_state(const OrrScene *self, OrrStateId state)
{
    return find_state(self, state);
}

const OrrSceneArc *orr_scene_find_arc(const OrrScene *self, OrrStateId from, OrrStateId to)
{
    return find_arc(self, from, to);
}

OrrScene *orr_scene_new_for_search(OrrSceneKind kind, const OrrSearch *search)
{
    OrrScene *self = orr_scene_new(kind);

    self->origin = g_array_index(search->path, OrrStateId, 0);
    for (guint i = 0; i < search->spheres->len; i++) {
        const OrrStates *sphere = search->spheres->pdata[i];

        for (guint j = 0; j < sphere->states->len; j++)
            orr_scene_add_to_sphere(self, g_array_index(sphere->states, OrrStateId, j), i);
        orr_scene_set_sphere_size(self, i, sphere->count);
    }
    return self;
}

OrrScene *orr_scene_copy(const OrrScene *self)
{
    OrrScene *copy = orr_scene_new(self->kind);

    for (guint i = 0; i < self->states->len; i++) {
        const OrrSceneState *state = &g_array_index(self->states, OrrSceneState, i);

        *ensure_state(copy, state->state) = *state;
    }
    for (guint i = 0; i < self->arcs->len; i++)
        orr_scene_add_arc(copy, g_array_index(self->arcs, OrrSceneArc, i));
    g_array_append_vals(copy->sphere_sizes, self->sphere_sizes->data, self->sphere_sizes->len);
    copy->n_spheres = self->n_spheres;
    copy->origin = self->origin;
    copy->current = self->current;
    copy->marks = self->marks;
    copy->subject = g_strdup(self->subject);
    return copy;
}

gboolean orr_scene_equal(const OrrScene *a, const OrrScene *b)
{
    if (a->kind != b->kind || a->n_spheres != b->n_spheres || a->origin != b->origin ||
        a->current != b->current || g_strcmp0(a->subject, b->subject) != 0 ||
        a->states->len != b->states->len || a->arcs->len != b->arcs->len ||
        a->sphere_sizes->len != b->sphere_sizes->len)
        return FALSE;

    for (guint i = 0; i < a->sphere_sizes->len; i++) {
        if (g_array_index(a->sphere_sizes, double, i) != g_array_index(b->sphere_sizes, double, i))
            return FALSE;
    }
    for (guint i = 0; i < a->states->len; i++) {
        const OrrSceneState *ours = &g_array_index(a->states, OrrSceneState, i);
        const OrrSceneState *theirs = find_state(b, ours->state);

        if (!theirs || theirs->sphere != ours->sphere || theirs->marks != ours->marks)
            return FALSE;
    }
    for (guint i = 0; i < a->arcs->len; i++) {
        const OrrSceneArc *ours = &g_array_index(a->arcs, OrrSceneArc, i);
        const OrrSceneArc *theirs = find_arc(b, ours->from, ours->to);

        if (!theirs || theirs->role != ours->role || theirs->sphere != ours->sphere ||
            theirs->fresh != ours->fresh)
            return FALSE;
    }
    return TRUE;
}

void orr_scene_mark(OrrScene *self, OrrStateId state, OrrMarks marks)
{
    ensure_state(self, state)->marks |= marks;
    self->marks |= marks;
    if (marks & ORR_MARK_CURRENT)
        self->current = state;
}

static double *ensure_sphere(OrrScene *self, guint sphere)
{
    if (sphere >= self->sphere_sizes->len)
        g_array_set_size(self->sphere_sizes, sphere + 1);
    self->n_spheres = MAX(self->n_spheres, sphere + 1);
    return &g_array_index(self->sphere_sizes, double, sphere);
}

void orr_scene_add_to_sphere(OrrScene *self, OrrStateId state, guint sphere)
{
    ensure_state(self, state)->sphere = (int)sphere;
    *ensure_sphere(self, sphere) += 1;
}

void orr_scene_set_sphere_size(OrrScene *self, guint sphere, double size)
{
    *ensure_sphere(self, sphere) = size;
}

void orr_scene_add_arc(OrrScene *self, OrrSceneArc arc)
{
    OrrSceneArc *found = find_arc(self, arc.from, arc.to);
    guint64 key = get_arc_key(arc.from, arc.to);

    if (found) {
        if (arc.role >= found->role)
            *found = arc;
        return;
    }
    g_array_append_val(self->arcs, arc);
    g_hash_table_insert(self->arc_index, g_memdup2(&key, sizeof key),
                        GUINT_TO_POINTER(self->arcs->len));
}

void orr_scene_add_path(OrrScene *self, const OrrStateId *states, guint n_states)
{
    for (guint i = 0; i < n_states; i++) {
        orr_scene_mark(self, states[i], ORR_MARK_PATH);
        if (i > 0)
            orr_scene_add_arc(self,
                              (OrrSceneArc){states[i - 1], states[i], ORR_ARC_PATH, ORR_NO_SPHERE});
    }
}
