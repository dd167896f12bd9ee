#include "core/edit/extent.h"

#include "core/edit/arrange.h"

/* Around a state's centre there may be its pill, an ear with its label, and the frame. */
#define STATE_REACH 140.0
#define CHARACTER_WIDTH 9.0
#define NOTE_WIDTH 320.0
#define NOTE_HEIGHT 140.0
#define LONGEST_ROW 1900.0

static void include(OrrExtent *self, OrrExtent other)
{
    if (!self->known) {
        *self = other;
    } else if (other.known) {
        self->min = (OrrPoint){MIN(self->min.x, other.min.x), MIN(self->min.y, other.min.y)};
        self->max = (OrrPoint){MAX(self->max.x, other.max.x), MAX(self->max.y, other.max.y)};
    }
}

static OrrExtent around(gboolean placed, OrrPoint centre, const char *name)
{
    double reach = MAX(STATE_REACH, 60 + CHARACTER_WIDTH * g_utf8_strlen(name, -1) / 2);
    return (OrrExtent){placed,
                       {centre.x - reach, centre.y - STATE_REACH},
                       {centre.x + reach, centre.y + STATE_REACH}};
}

static OrrExtent of_note(const OrrNote *note)
{
    OrrPoint corner = note->position;
    return (OrrExtent){note->placed, corner, {corner.x + NOTE_WIDTH, corner.y + NOTE_HEIGHT}};
}

OrrExtent orr_extent_of_automaton(const OrrAutomaton *automaton)
{
    OrrExtent self = around(automaton->placed && automaton->states->len == 0, automaton->position,
                            automaton->name);

    for (guint i = 0; i < automaton->states->len; i++) {
        const OrrState *state = automaton->states->pdata[i];
        include(&self, around(state->placed, state->position, state->name));
    }
    for (guint i = 0; i < automaton->notes->len; i++)
        include(&self, of_note(automaton->notes->pdata[i]));
    return self;
}

/* One extent for each automaton and each note of the system. */
static GArray *dup_extents(const OrrDocument *document)
{
    GArray *extents = g_array_new(FALSE, FALSE, sizeof(OrrExtent));

    for (guint i = 0; i < document->automata->len; i++) {
        OrrExtent extent = orr_extent_of_automaton(document->automata->pdata[i]);
        g_array_append_val(extents, extent);
    }
    for (guint i = 0; i < document->notes->len; i++) {
        OrrExtent extent = of_note(document->notes->pdata[i]);
        g_array_append_val(extents, extent);
    }
    return extents;
}

OrrExtent orr_extent_of_document(const OrrDocument *document)
{
    g_autoptr(GArray) extents = dup_extents(document);
    OrrExtent self = {FALSE};

    for (guint i = 0; i < extents->len; i++)
        include(&self, g_array_index(extents, OrrExtent, i));
    return self;
}

static const OrrExtent *find_obstacle(const GArray *extents, OrrPoint corner, OrrPoint size)
{
    for (guint i = 0; i < extents->len; i++) {
        const OrrExtent *other = &g_array_index(extents, OrrExtent, i);
        if (other->known && other->min.x < corner.x + size.x && corner.x < other->max.x &&
            other->min.y < corner.y + size.y && corner.y < other->max.y)
            return other;
    }
    return NULL;
}

OrrPoint orr_extent_find_room(OrrExtent self, const OrrDocument *document, OrrPoint start)
{
    OrrExtent whole = orr_extent_of_document(document);
    if (!self.known || !whole.known)
        return (OrrPoint){0, 0};

    g_autoptr(GArray) extents = dup_extents(document);
    OrrPoint size = {self.max.x - self.min.x, self.max.y - self.min.y};
    OrrPoint corner = start;
    for (const OrrExtent *obstacle; (obstacle = find_obstacle(extents, corner, size));)
        corner.x = obstacle->max.x;
    if (corner.x + size.x > MAX(whole.max.x, whole.min.x + LONGEST_ROW))
        corner = (OrrPoint){whole.min.x, whole.max.y};
    return orr_grid_snap((OrrPoint){corner.x - self.min.x, corner.y - self.min.y});
}
