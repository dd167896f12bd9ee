/* The path-based algorithm: a stack of open states, and a stack of the places where the subgraphs
 * among them begin. An arc back into an open state merges the subgraphs from there on. */
#include "core/check/explicit/scc.h"

#define FINISHED G_MAXUINT32
/* On the agenda, this stands above a state whose successors have all been dealt with. */
#define LEAVE ORR_NO_STATE

typedef struct {
    guint32 place; /* in open, plus one */
    gboolean cyclic;
} Root;

void orr_scc_init(OrrSccWalk *self, OrrBudget *budget)
{
    *self = (OrrSccWalk){
        .open = ORR_VECTOR(OrrStateId, budget),
        .places = ORR_VECTOR(guint32, budget),
        .entered = ORR_VECTOR(OrrStateId, budget),
        .roots = ORR_VECTOR(Root, budget),
        .agenda = ORR_VECTOR(OrrStateId, budget),
    };
}

void orr_scc_clear(OrrSccWalk *self)
{
    orr_vector_clear(&self->open);
    orr_vector_clear(&self->places);
    orr_vector_clear(&self->entered);
    orr_vector_clear(&self->roots);
    orr_vector_clear(&self->agenda);
}

static guint32 *get_place(const OrrSccWalk *self, OrrStateId state)
{
    return &orr_vector_at(&self->places, guint32, state);
}

static Root *get_top_root(const OrrSccWalk *self)
{
    return &orr_vector_at(&self->roots, Root, self->roots.length - 1);
}

static OrrStateId pop(OrrVector *agenda)
{
    return orr_vector_at(agenda, OrrStateId, --agenda->length);
}

static gboolean enter(OrrSccWalk *self, const OrrTerrain *terrain, OrrStateId state)
{
    OrrVector *agenda = &self->agenda;
    guint n = 0;
    const OrrStateId *successors = orr_terrain_get_successors(terrain, state, &n);

    if (!successors || !orr_vector_extend(&self->places, orr_terrain_get_size(terrain)) ||
        !orr_vector_reserve(agenda, agenda->length + n + 2) ||
        !orr_vector_push(&self->entered, OrrStateId, state) ||
        !orr_vector_push(&self->open, OrrStateId, state) ||
        !orr_vector_push(&self->roots, Root, (Root){self->open.length}))
        return FALSE;
    *get_place(self, state) = self->open.length;
    self->n_arcs += n;
    orr_vector_at(agenda, OrrStateId, agenda->length++) = state;
    orr_vector_at(agenda, OrrStateId, agenda->length++) = LEAVE;
    while (n-- > 0)
        orr_vector_at(agenda, OrrStateId, agenda->length++) = successors[n];
    return TRUE;
}

static gboolean leave(OrrSccWalk *self, OrrStateId state, const OrrSccVisitor *visitor,
                      gpointer data)
{
    Root root = *get_top_root(self);
    if (root.place != *get_place(self, state))
        return TRUE;

    const OrrStateId *states = &orr_vector_at(&self->open, OrrStateId, root.place - 1);
    gsize n_states = self->open.length - (root.place - 1);
    if (!visitor->finish(data, states, n_states, root.cyclic))
        return FALSE;
    for (gsize i = 0; i < n_states; i++)
        *get_place(self, states[i]) = FINISHED;
    self->open.length -= n_states;
    self->roots.length--;
    return TRUE;
}

static void merge_from(OrrSccWalk *self, guint32 place)
{
    while (get_top_root(self)->place > place)
        self->roots.length--;
    get_top_root(self)->cyclic = TRUE;
}

gboolean orr_scc_walk(OrrSccWalk *self, const OrrTerrain *terrain, OrrStateId start,
                      const OrrSccVisitor *visitor, gpointer data)
{
    while (self->entered.length > 0)
        *get_place(self, pop(&self->entered)) = 0;
    self->open.length = self->roots.length = self->agenda.length = 0;

    gboolean going = orr_vector_extend(&self->places, orr_terrain_get_size(terrain)) &&
                     orr_vector_push(&self->agenda, OrrStateId, start);
    while (going && self->agenda.length > 0) {
        OrrStateId state = pop(&self->agenda);
        if (state == LEAVE) {
            going = leave(self, pop(&self->agenda), visitor, data);
        } else if (*get_place(self, state) == 0) {
            OrrMeeting meeting = visitor->meet(data, state);
            going = meeting == ORR_MEETING_PASS ||
                    (meeting == ORR_MEETING_ENTER && enter(self, terrain, state));
        } else if (*get_place(self, state) != FINISHED) {
            merge_from(self, *get_place(self, state));
        }
    }
    return going;
}
