#include "core/diagram/diagram.h"

#include "core/diagram/frame.h"
#include "core/diagram/lining.h"
#include "core/logic/binder.h"

#define FRAME_GAP 16.0

/* With its label. */
#define EAR_HEIGHT (ORR_EAR_REACH + 20)

typedef struct {
    OrrFrame frame;
    /* Part of the diagram's copy of the document, which therefore nobody changes: a later document
     * with this very pointer has this very automaton. */
    const OrrAutomaton *source;
    gboolean outdated;
    int n_copies; /* that its title tells of */
} Slot;

struct OrrDiagram {
    OrrDocument *document;
    GPtrArray *slots;
    GArray *notes;
    GHashTable *implied; /* from the id of a state to the guard of its implied ear */
    GHashTable *corners; /* from the id of an automaton to the OrrPoint that confines its room */
    gboolean roomy;
    guint64 last_serial;
};

static void slot_free(gpointer data)
{
    Slot *slot = data;

    orr_frame_clear(&slot->frame);
    g_free(slot);
}

static Slot *slot_new(OrrDiagram *self, const OrrAutomaton *automaton, OrrRect others)
{
    Slot *slot = g_new0(Slot, 1);
    OrrPoint spare = {120, orr_rect_is_none(others) ? 120 : others.y + others.height + 160};

    orr_frame_init(&slot->frame, automaton, self->implied, spare);
    slot->frame.serial = ++self->last_serial;
    slot->source = automaton;
    slot->n_copies = -1;
    return slot;
}

/* Returns FALSE if the automaton must be arranged afresh. */
static gboolean slot_follow(Slot *slot, const OrrAutomaton *automaton)
{
    OrrPoint offset;

    if (slot->outdated)
        return FALSE;
    if (slot->source == automaton)
        return TRUE;
    if (!orr_automaton_find_offset(slot->source, automaton, &offset))
        return FALSE;
    orr_frame_move(&slot->frame, offset);
    slot->source = automaton;
    return TRUE;
}

/* Frames before index have been given their room already. */
static gboolean is_free(const OrrDiagram *self, const OrrRect *boxes, guint index, OrrRect box)
{
    box = orr_rect_grow(box, FRAME_GAP);
    for (guint i = 0; i < self->slots->len; i++) {
        const Slot *other = self->slots->pdata[i];

        if (i != index && orr_rect_overlaps(box, i < index ? boxes[i] : other->frame.tight))
            return FALSE;
    }
    for (guint i = 0; i < self->notes->len; i++)
        if (orr_rect_overlaps(box, g_array_index(self->notes, OrrNoteFigure, i).box))
            return FALSE;
    return TRUE;
}

static OrrRect find_roomy_box(const OrrDiagram *self, const OrrRect *boxes, guint index)
{
    const OrrFrame *frame = orr_diagram_get_frame(self, index);
    const OrrPoint *corner = g_hash_table_lookup(self->corners, GUINT_TO_POINTER(frame->id));
    OrrRect tight = frame->tight;
    OrrSize lack = {fmax(0, ORR_ROOMY_SIZE.width - tight.width),
                    fmax(0, ORR_ROOMY_SIZE.height - tight.height)};

    for (int quarters = 4; self->roomy && lack.width + lack.height > 0 && quarters; quarters--) {
        OrrRect box = orr_rect_around(orr_rect_centre(tight),
                                      (OrrSize){tight.width + lack.width * quarters / 4,
                                                tight.height + lack.height * quarters / 4});

        if (corner) {
            box.x = CLAMP(corner->x, box.x, tight.x);
            box.y = CLAMP(corner->y, box.y, tight.y);
        }
        if (is_free(self, boxes, index, box))
            return box;
    }
    return tight;
}

static gboolean covers_earlier(const OrrDiagram *self, guint index, OrrRect box)
{
    for (guint i = 0; i < index; i++)
        if (orr_rect_overlaps(box, orr_diagram_get_frame(self, i)->box))
            return TRUE;
    return FALSE;
}

static gboolean is_same_box(OrrRect a, OrrRect b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.width - b.width) + fabs(a.height - b.height) <
           1e-6;
}

static void make_room(OrrDiagram *self)
{
    g_autofree OrrRect *boxes = g_new0(OrrRect, self->slots->len + 1);

    for (guint i = 0; i < self->slots->len; i++)
        boxes[i] = find_roomy_box(self, boxes, i);
    orr_frames_line_up(self->slots, boxes, self->notes, FRAME_GAP);
    for (guint i = 0; i < self->slots->len; i++) {
        OrrFrame *frame = self->slots->pdata[i];
        OrrRect box = boxes[i];
        gboolean covers = covers_earlier(self, i, box);

        if (covers != frame->covers || !is_same_box(box, frame->box)) {
            orr_frame_set_box(frame, box);
            frame->covers = covers;
            frame->serial = ++self->last_serial;
        }
    }
}

/* It expands no family, and so is cheap enough for every frame of a drag. */
static OrrScope *scope_of_constants_new(const OrrDocument *document)
{
    g_autoptr(OrrDocument) constants = orr_document_new();

    for (guint i = 0; i < document->constants->len; i++) {
        const OrrConstant *constant = document->constants->pdata[i];
        gint64 value;

        if (orr_number_parse(constant->value, &value))
            orr_document_add_constant(constants, constant->name, constant->value);
    }
    return orr_scope_new(constants);
}

static gboolean read_bound(const OrrScope *scope, const char *text, gint64 *value)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    return text &&
           orr_binder_read_number(&(OrrBinder){scope, ORR_NOT_FOUND, text, NULL, problems}, value);
}

/* Negative if the range is wrong. */
static int count_copies(const OrrScope *scope, const OrrAutomaton *family)
{
    gint64 from, to;

    if (!read_bound(scope, family->from, &from) || !read_bound(scope, family->to, &to) ||
        to - from >= ORR_MAX_COPIES)
        return -1;
    return (int)MAX(to - from + 1, 0);
}

static void count_families(OrrDiagram *self)
{
    g_autoptr(OrrScope) scope = NULL;

    for (guint i = 0; i < self->slots->len; i++) {
        Slot *slot = self->slots->pdata[i];

        if (!slot->frame.family)
            continue;
        if (!scope)
            scope = scope_of_constants_new(self->document);

        int n_copies = count_copies(scope, slot->source);
        if (n_copies != slot->n_copies) {
            orr_frame_set_count(&slot->frame, n_copies);
            slot->n_copies = n_copies;
            slot->frame.serial = ++self->last_serial;
        }
    }
}

void orr_diagram_update(OrrDiagram *self, const OrrDocument *document)
{
    OrrDocument *previous = self->document;
    g_autoptr(GHashTable) old = g_hash_table_new_full(NULL, NULL, NULL, slot_free);
    OrrRect bounds = ORR_RECT_NONE;

    self->document = orr_document_copy(document);
    while (self->slots->len > 0) {
        Slot *slot = g_ptr_array_steal_index(self->slots, self->slots->len - 1);

        g_hash_table_insert(old, GUINT_TO_POINTER(slot->frame.id), slot);
    }
    for (guint i = 0; i < self->document->automata->len; i++) {
        const OrrAutomaton *automaton = self->document->automata->pdata[i];
        Slot *slot = g_hash_table_lookup(old, GUINT_TO_POINTER(automaton->id));

        if (slot && slot_follow(slot, automaton))
            g_hash_table_steal(old, GUINT_TO_POINTER(automaton->id));
        else
            slot = slot_new(self, automaton, bounds);
        bounds = orr_rect_union(bounds, slot->frame.tight);
        g_ptr_array_add(self->slots, slot);
    }
    g_clear_pointer(&previous, orr_document_free);
    g_clear_pointer(&self->notes, g_array_unref);
    self->notes = orr_note_figures_new(self->document->notes, (OrrPoint){bounds.x, bounds.y});
    count_families(self);
    make_room(self);
}

static GHashTable *implied_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

OrrDiagram *orr_diagram_new(const OrrDocument *document)
{
    OrrDiagram *self = g_new0(OrrDiagram, 1);

    self->slots = g_ptr_array_new_with_free_func(slot_free);
    self->implied = implied_new();
    self->corners = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    orr_diagram_update(self, document);
    return self;
}

void orr_diagram_free(OrrDiagram *self)
{
    g_ptr_array_unref(self->slots);
    g_array_unref(self->notes);
    g_hash_table_unref(self->implied);
    g_hash_table_unref(self->corners);
    orr_document_free(self->document);
    g_free(self);
}

void orr_diagram_set_implied_ears(OrrDiagram *self, const GPtrArray *problems)
{
    g_autoptr(GHashTable) old = self->implied;

    self->implied = implied_new();
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];

        if (problem->kind == ORR_PROBLEM_INCOMPLETE)
            g_hash_table_insert(self->implied, GUINT_TO_POINTER(problem->subject),
                                g_strdup(problem->detail ? problem->detail : "else"));
    }
    for (guint i = 0; i < self->slots->len; i++) {
        Slot *slot = self->slots->pdata[i];

        for (guint j = 0; j < slot->frame.states->len && !slot->outdated; j++) {
            gpointer id = GUINT_TO_POINTER(g_array_index(slot->frame.states, OrrStateFigure, j).id);

            slot->outdated = g_strcmp0(g_hash_table_lookup(old, id),
                                       g_hash_table_lookup(self->implied, id)) != 0;
        }
    }
    orr_diagram_update(self, self->document);
}

GHashTable *orr_diagram_get_implied_ears(const OrrDiagram *self)
{
    return self->implied;
}

void orr_diagram_set_roomy(OrrDiagram *self, gboolean roomy)
{
    self->roomy = roomy;
    make_room(self);
}

OrrRect orr_diagram_confine_room(OrrDiagram *self, OrrId automaton, OrrPoint corner)
{
    const OrrFrame *frame = orr_diagram_find(self, automaton).frame;
    OrrRect title = orr_frame_find_title_in(frame, frame->tight);

    if (frame->arcs->len == 0)
        title.y -= EAR_HEIGHT;
    g_hash_table_insert(self->corners, GUINT_TO_POINTER(automaton),
                        g_memdup2(&corner, sizeof corner));
    make_room(self);
    return title;
}

guint orr_diagram_get_n_frames(const OrrDiagram *self)
{
    return self->slots->len;
}

const OrrFrame *orr_diagram_get_frame(const OrrDiagram *self, guint index)
{
    g_assert(index < self->slots->len);
    return self->slots->pdata[index];
}

const GArray *orr_diagram_get_notes(const OrrDiagram *self)
{
    return self->notes;
}

OrrRect orr_diagram_get_bounds(const OrrDiagram *self)
{
    OrrRect bounds = ORR_RECT_NONE;

    for (guint i = 0; i < self->slots->len; i++)
        bounds = orr_rect_union(bounds, orr_diagram_get_frame(self, i)->box);
    for (guint i = 0; i < self->notes->len; i++)
        bounds = orr_rect_union(bounds, g_array_index(self->notes, OrrNoteFigure, i).box);
    return bounds;
}
