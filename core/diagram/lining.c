#include "core/diagram/lining.h"

#include "core/edit/arrange.h"

/* A frame is not stretched to more than so many times its size. */
#define MAX_STRETCH 2.5

enum {
    /* More frames than this are never seen side by side. */
    MAX_FRAMES = 100
};

typedef struct {
    const GPtrArray *frames;
    OrrRect *boxes;
    const GArray *notes;
    double gap;
    gboolean rows; /* or else columns */
} Liner;

/* From top to bottom in a row, and from left to right in a column. */
typedef struct {
    double start;
    double end;
} Stretch;

static const OrrFrame *get_frame(const Liner *self, guint index)
{
    return self->frames->pdata[index];
}

static Stretch get_stretch(const Liner *self, OrrRect box)
{
    return self->rows ? (Stretch){box.y, box.y + box.height} : (Stretch){box.x, box.x + box.width};
}

static gboolean are_in_line(const Liner *self, guint first, guint second)
{
    OrrPoint apart =
        orr_point_subtract(get_frame(self, first)->corner, get_frame(self, second)->corner);

    return fabs(self->rows ? apart.y : apart.x) <= ORR_GRID;
}

/* What any frame in line with one needs, and the room that all of them have. */
static Stretch find_common(const Liner *self, guint index)
{
    Stretch needed = {INFINITY, -INFINITY}, shared = {-INFINITY, INFINITY};

    for (guint i = 0; i < self->frames->len; i++) {
        Stretch tight = get_stretch(self, get_frame(self, i)->tight);
        Stretch roomy = get_stretch(self, self->boxes[i]);

        if (are_in_line(self, index, i)) {
            needed = (Stretch){fmin(needed.start, tight.start), fmax(needed.end, tight.end)};
            shared = (Stretch){fmax(shared.start, roomy.start), fmin(shared.end, roomy.end)};
        }
    }
    return (Stretch){fmin(needed.start, shared.start), fmax(needed.end, shared.end)};
}

static gboolean is_free(const Liner *self, guint index, OrrRect box)
{
    box = orr_rect_grow(box, self->gap);
    for (guint i = 0; i < self->frames->len; i++)
        if (i != index && orr_rect_overlaps(box, self->boxes[i]))
            return FALSE;
    for (guint i = 0; i < self->notes->len; i++)
        if (orr_rect_overlaps(box, g_array_index(self->notes, OrrNoteFigure, i).box))
            return FALSE;
    return TRUE;
}

static OrrRect with_stretch(const Liner *self, OrrRect box, Stretch stretch)
{
    if (self->rows)
        return (OrrRect){box.x, stretch.start, box.width, stretch.end - stretch.start};
    return (OrrRect){stretch.start, box.y, stretch.end - stretch.start, box.height};
}

static void try_stretch(const Liner *self, guint index, Stretch wanted)
{
    Stretch now = get_stretch(self, self->boxes[index]);
    OrrRect box = with_stretch(self, self->boxes[index], wanted);

    if (wanted.end - wanted.start <= MAX_STRETCH * (now.end - now.start) &&
        is_free(self, index, box))
        self->boxes[index] = box;
}

/* All give up room before any takes some. */
static void line_up(const Liner *self)
{
    Stretch common[MAX_FRAMES] = {0};

    for (guint i = 0; i < self->frames->len; i++)
        common[i] = find_common(self, i);
    for (guint i = 0; i < self->frames->len; i++) {
        Stretch now = get_stretch(self, self->boxes[i]);

        self->boxes[i] =
            with_stretch(self, self->boxes[i],
                         (Stretch){fmax(now.start, common[i].start), fmin(now.end, common[i].end)});
    }
    for (guint i = 0; i < self->frames->len; i++) {
        try_stretch(self, i, (Stretch){common[i].start, get_stretch(self, self->boxes[i]).end});
        try_stretch(self, i, common[i]);
    }
}

void orr_frames_line_up(const GPtrArray *frames, OrrRect *boxes, const GArray *notes, double gap)
{
    if (frames->len > MAX_FRAMES)
        return;
    line_up(&(Liner){frames, boxes, notes, gap, .rows = TRUE});
    line_up(&(Liner){frames, boxes, notes, gap, .rows = FALSE});
}
