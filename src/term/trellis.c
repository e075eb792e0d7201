#include "term/trellis.h"

#include "term/pen.h"

#include <math.h>

/* In bytes. A colour's own count includes the separator or the final m. */
#define SEQUENCE_START 2.0F
#define ATTRIBUTE_CHANGE 2.0F
#define MOVE_IN_ROW 4.4F
#define MOVE_TO_ROW 7.5F

/* An inverse glyph has ink on the cell's bottom edge, where fonts leave a hairline of paper. */
#define HAIRLINE_WEIGHT 0.125F

/* New pens start out dear, and would never get in if they competed with the old ones. */
enum { NEW_PENS = 3, OLD_PENS = TRELLIS_WIDTH - NEW_PENS, PARENTS = 2 };

typedef struct {
    Step step;
    Tone foreground, background;
    float cost;
    bool in_row; /* the cursor is in this row */
} Path;

/* The cheapest paths, cheapest first. */
typedef struct {
    Path paths[TRELLIS_WIDTH];
    size_t count, capacity;
} Beam;

/* The change at hand. */
typedef struct {
    const Change *change;
    float price;
    bool adjacent; /* to the change before */
    bool same_row;
} Site;

static bool same_state(const Step *a, const Step *b)
{
    return a->cell.background == b->cell.background && a->cell.foreground == b->cell.foreground &&
           a->cell.attributes == b->cell.attributes && a->written == b->written;
}

static bool has_room_for(const Beam *beam, float cost)
{
    return beam->count < beam->capacity ? cost < INFINITY
                                        : cost < beam->paths[beam->count - 1].cost;
}

static void offer(Beam *beam, const Path *path)
{
    if (!has_room_for(beam, path->cost)) {
        return;
    }
    size_t place = 0;
    while (place < beam->count && !same_state(&beam->paths[place].step, &path->step)) {
        place++;
    }
    if (place < beam->count && beam->paths[place].cost <= path->cost) {
        return;
    }
    if (place == beam->capacity) {
        place--;
    } else if (place == beam->count) {
        beam->count++;
    }
    for (; place > 0 && beam->paths[place - 1].cost > path->cost; place--) {
        beam->paths[place] = beam->paths[place - 1];
    }
    beam->paths[place] = *path;
}

static float glyph_bytes(uint32_t glyph)
{
    return glyph < 0x80 ? 1.0F : glyph < 0x10000 ? 3.0F : 4.0F;
}

/* Writes whichever suits the path's pen best: a blank, the wanted glyph or its inverse. */
static void write_glyph(const Site *site, Path *path)
{
    const Change *change = site->change;
    const CellLook *look = &change->look;
    const bool reverse = (path->step.cell.attributes & CELL_REVERSE) != 0;
    const Tone ink = reverse ? path->background : path->foreground;
    const Tone paper = reverse ? path->foreground : path->background;
    const float inked = look->coverage;
    const float paper_for_ink = inked * tone_error(look->ink, paper);
    const float paper_for_paper = (1 - inked) * tone_error(look->paper, paper);
    const float glyph_price = site->price * glyph_bytes(change->cell.glyph);

    float least = paper_for_ink + paper_for_paper + site->price;
    path->step.cell.glyph = ' ';
    const float straight = inked * tone_error(look->ink, ink) + paper_for_paper + glyph_price;
    if (straight < least) {
        least = straight;
        path->step.cell.glyph = change->cell.glyph;
    }
    if (look->shape.inverse != 0) {
        const float inverse = paper_for_ink + (1 - inked) * tone_error(look->paper, ink) +
                              HAIRLINE_WEIGHT * tone_error(ink, paper) + glyph_price;
        if (inverse < least) {
            least = inverse;
            path->step.cell.glyph = look->shape.inverse;
        }
    }
    const bool cracked = paper.bare > 0 && look->paper.bare <= 0 && look->ink.bare <= 0;
    path->cost += least + (cracked ? SPECK_ERROR : 0);
}

/* The path with the cursor brought to the site, about to write. */
static Path arrive(const Site *site, const Beam *beam, size_t index)
{
    Path path = beam->paths[index];
    const bool there = path.step.written && site->adjacent;
    const bool in_row = path.in_row && site->same_row;
    path.cost += site->price * (there ? 0 : in_row ? MOVE_IN_ROW : MOVE_TO_ROW);
    path.step.previous = (uint8_t)index;
    path.step.written = true;
    path.in_row = true;
    return path;
}

static void keep_pens(const Site *site, const Beam *beam, Beam *next)
{
    for (size_t i = 0; i < beam->count; i++) {
        Path left = beam->paths[i];
        left.cost += site->change->error_if_left;
        left.step.previous = (uint8_t)i;
        left.step.written = false;
        left.in_row = left.in_row && site->same_row;
        offer(next, &left);

        Path painted = arrive(site, beam, i);
        write_glyph(site, &painted);
        offer(next, &painted);
    }
}

/* Gives the pen an ink, a paper or both, and writes. */
static void dip(const Site *site, Path path, const Paint *ink, const Paint *paper, Beam *next)
{
    path.cost +=
        site->price * ((ink != NULL ? ink->bytes : 0) + (paper != NULL ? paper->bytes : 0));
    if (!has_room_for(next, path.cost)) {
        return;
    }
    if (ink != NULL) {
        path.step.cell.foreground = ink->color;
        path.foreground = ink->tone;
    }
    if (paper != NULL) {
        path.step.cell.background = paper->color;
        path.background = paper->tone;
    }
    write_glyph(site, &path);
    /* The writer sends no foreground for a blank. */
    if (ink == NULL || path.step.cell.glyph != ' ') {
        offer(next, &path);
    }
}

static void take_colors(Path *path, Cell cell)
{
    path->step.cell = cell;
    path->foreground = tone_of_foreground(cell.foreground);
    path->background = tone_of_background(cell.background);
}

static void change_pen(const Site *site, Path path, Beam *next)
{
    const Change *change = site->change;
    path.cost += site->price * SEQUENCE_START;
    if (path.step.cell.attributes != 0) {
        path.cost += site->price * ATTRIBUTE_CHANGE;
        take_colors(&path, (Cell){0});
    }
    for (size_t p = 0; p < change->papers.count; p++) {
        dip(site, path, NULL, &change->papers.paints[p], next);
    }
    for (size_t i = 0; i < change->inks.count; i++) {
        dip(site, path, &change->inks.paints[i], NULL, next);
        for (size_t p = 0; p < change->papers.count; p++) {
            dip(site, path, &change->inks.paints[i], &change->papers.paints[p], next);
        }
    }
}

static void write_exactly(const Site *site, Path path, Beam *next)
{
    const Cell pen = path.step.cell;
    Cell cell = site->change->cell;
    cell.attributes &= PEN_ATTRIBUTES;
    cell.foreground = cell_has_ink(&cell) ? cell.foreground : pen.foreground;
    const bool restyled = cell.attributes != pen.attributes;
    float bytes = restyled ? ATTRIBUTE_CHANGE : 0;
    bytes += cell.foreground != pen.foreground ? (float)pen_color_cost(cell.foreground) : 0;
    bytes += cell.background != pen.background ? (float)pen_color_cost(cell.background) : 0;
    path.cost += site->price * (bytes + (bytes > 0 ? SEQUENCE_START : 0) + glyph_bytes(cell.glyph));
    take_colors(&path, cell);
    offer(next, &path);
}

static void advance(const Site *site, Beam *beam)
{
    Beam kept = {.capacity = OLD_PENS};
    Beam fresh = {.capacity = NEW_PENS};
    const bool text = (site->change->cell.attributes & CELL_TEXT) != 0;
    if (!text) {
        keep_pens(site, beam, &kept);
    }
    for (size_t i = 0; i < beam->count && i < PARENTS; i++) {
        const Path parent = arrive(site, beam, i);
        write_exactly(site, parent, &fresh);
        if (!text) {
            change_pen(site, parent, &fresh);
        }
    }
    *beam = kept;
    beam->capacity = TRELLIS_WIDTH;
    for (size_t i = 0; i < fresh.count; i++) {
        offer(beam, &fresh.paths[i]);
    }
    /* Only differences matter, and floats keep them best near zero. */
    for (size_t i = beam->count; i-- > 0;) {
        beam->paths[i].cost -= beam->paths[0].cost;
    }
}

static Cell cell_of_step(const Step *step, const Change *change)
{
    if ((change->cell.attributes & CELL_TEXT) != 0) {
        return change->cell;
    }
    Cell cell = step->cell;
    cell.foreground = cell_has_ink(&cell) ? cell.foreground : CELL_COLOR_DEFAULT;
    return cell;
}

void trellis_search(const Change *changes, size_t count, float price, Stage *stages, Grid *grid)
{
    Beam beam = {.count = 1, .capacity = TRELLIS_WIDTH};
    take_colors(&beam.paths[0], (Cell){0});
    for (size_t i = 0; i < count; i++) {
        Site site = {.change = &changes[i], .price = price};
        if (i > 0) {
            site.same_row =
                changes[i].index / grid->columns == changes[i - 1].index / grid->columns;
            site.adjacent = site.same_row && changes[i].index == changes[i - 1].index + 1;
        }
        advance(&site, &beam);
        for (size_t k = 0; k < beam.count; k++) {
            stages[i].steps[k] = beam.paths[k].step;
        }
    }
    for (size_t i = count, best = 0; i-- > 0;) {
        const Step *step = &stages[i].steps[best];
        if (step->written) {
            grid->cells[changes[i].index] = cell_of_step(step, &changes[i]);
        }
        best = step->previous;
    }
}
