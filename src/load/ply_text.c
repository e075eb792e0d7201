/* The body of an ASCII PLY file. All cores turn blocks of lines into numbers, without knowing which
 * element they belong to; then the lines are matched to rows in order. A line is one row as a rule,
 * which lets us find our feet after a damaged one. */
#include "load/ply.h"

#include "base/scalar.h"
#include "load/blocks.h"
#include "load/scanner.h"

/* Numbers left over on a line are undeclared properties, unless they would fill this many rows. */
enum { FEWEST_ROWS_TO_SHARE_A_LINE = 4, NUMBERS_AT_ONCE = 32 };

typedef struct {
    Column numbers; /* double */
    Column counts;  /* uint32_t: the numbers on each line */
} NumberBlock;

typedef struct {
    Ply *ply;
    NumberBlock blocks[BLOCKS_MOST_SLOTS];
    Column held;          /* the numbers of a row that the next line may complete */
    size_t held_line;     /* where it began */
    size_t held_width;    /* how many of them stood on that line */
    bool lines_are_short; /* the header declares more of a vertex than the lines hold */
} PlyText;

static bool is_remark(Span line)
{
    const Span word = span_take_word(&line);
    return span_starts_with(word, "#") || span_is(word, "comment") || span_is(word, "obj_info");
}

/* A word that is no number keeps its place, as NaN. */
static bool parse_line(Scanner *scanner, Column *numbers)
{
    const size_t first = numbers->count;
    for (;;) {
        double *room = column_add(numbers, NUMBERS_AT_ONCE);
        if (room == NULL) {
            return false;
        }
        size_t count = scanner_numbers(scanner, room, NUMBERS_AT_ONCE);
        numbers->count -= NUMBERS_AT_ONCE - count;
        if (count == NUMBERS_AT_ONCE) {
            continue;
        }
        const Span rest = scanner->rest;
        if (span_is_empty(rest) || span_is_empty(scanner_word(scanner)) ||
            (numbers->count == first && is_remark(rest))) {
            return true;
        }
        room[count] = NAN;
        numbers->count++;
    }
}

static bool parse_block(void *context, size_t slot, Span text)
{
    PlyText *in = context;
    NumberBlock block = in->blocks[slot];
    block.numbers.count = 0;
    block.counts.count = 0;
    Source source = source_from_memory(in->ply->reader, text);
    Scanner scanner = {.source = &source};
    bool done = true;
    while (done && scanner_next_line(&scanner)) {
        const size_t before = block.numbers.count;
        uint32_t *count = column_add(&block.counts, 1);
        done = count != NULL && parse_line(&scanner, &block.numbers);
        if (done) {
            *count = (uint32_t)(block.numbers.count - before);
        }
    }
    scanner_finish(&scanner);
    in->blocks[slot] = block;
    return done;
}

static PlyRunResult find_run(Ply *ply, const double *numbers, size_t count, PlyRun *run)
{
    const PlyElement *element = ply_element(ply);
    const Span bytes = {(const char *)numbers, (const char *)(numbers + count)};
    const PlyRunResult result =
        ply_run_find(&ply->header, element, bytes, element->count - ply->rows_done, run);
    run->line = ply->last_line;
    return result;
}

static size_t row_width(const PlyRun *run)
{
    return run->row_size / sizeof(double);
}

/* A damaged vertex keeps its place, so that the faces still find the others. */
static bool drop_row(Ply *ply, size_t line)
{
    const PlyElement *element = ply_element(ply);
    ply->rows_done++;
    if (element->kind == PLY_VERTICES) {
        return builder_add_vertex(ply->builder, (Vec3){NAN, NAN, NAN}, line);
    }
    if (element->kind != PLY_OTHERS) {
        reader_warn(ply->reader, line, "dropped an incomplete '%s' element", element->name);
    }
    return true;
}

static bool hold(PlyText *in, const double *numbers, size_t count)
{
    if (in->held.count == 0) {
        in->held_line = in->ply->last_line;
        in->held_width = count;
    }
    double *room = column_add(&in->held, count);
    if (room == NULL) {
        return reader_no_memory(in->ply->reader);
    }
    memcpy(room, numbers, count * sizeof *numbers);
    return true;
}

static bool is_written(const PlyText *in, const PlyRun *run, PlyRole role)
{
    return ply_has(run->element, role) &&
           run->fields[role].offset / sizeof(double) < in->held_width;
}

/* The held line is a row by itself, and too short. A vertex that has its position is kept. */
static bool release_held(PlyText *in)
{
    Ply *ply = in->ply;
    const PlyElement *element = ply_element(ply);
    const size_t width = size_max(element->property_count, in->held_width);
    in->held.count = in->held_width;
    if (!column_fit(&in->held, width)) {
        return reader_no_memory(ply->reader);
    }
    in->held.count = 0;
    PlyRun run;
    if (element->kind != PLY_VERTICES ||
        find_run(ply, in->held.items, width, &run) != PLY_RUN_FOUND ||
        !is_written(in, &run, PLY_X) || !is_written(in, &run, PLY_Y) ||
        !is_written(in, &run, PLY_Z)) {
        return drop_row(ply, in->held_line);
    }
    reader_warn(ply->reader, in->held_line, "a vertex lacks some of its declared properties");
    in->lines_are_short = true;
    run.line = in->held_line;
    Builder *builder = ply->builder;
    return ply_take_run(ply, &run) &&
           (!ply_has(element, PLY_BLUE) || is_written(in, &run, PLY_BLUE) ||
            builder_color_vertex(builder, builder->positions.count - 1, (Rgba){0}));
}

/* Takes a line for the rest of the held row if it fits exactly, and says so in *is_used. If it is
 * too long, the held row was damaged. */
static bool continue_held(PlyText *in, const double *numbers, size_t count, bool *is_used)
{
    if (!hold(in, numbers, count)) {
        return false;
    }
    PlyRun run;
    const PlyRunResult result = find_run(in->ply, in->held.items, in->held.count, &run);
    *is_used =
        result == PLY_RUN_SHORT || (result == PLY_RUN_FOUND && row_width(&run) == in->held.count);
    if (result == PLY_RUN_SHORT) {
        return true;
    }
    if (!*is_used) {
        return release_held(in);
    }
    in->held.count = 0;
    run.line = in->held_line;
    return ply_take_run(in->ply, &run);
}

/* Any line but one of a run of regular ones. */
static bool take_odd_line(PlyText *in, const double *numbers, size_t count)
{
    Ply *ply = in->ply;
    bool is_used = false;
    if (in->held.count > 0 && !continue_held(in, numbers, count, &is_used)) {
        return false;
    }
    for (bool is_shared = false; !is_used && count > 0;) {
        if (ply_element(ply) == NULL) {
            reader_warn(ply->reader, ply->last_line, "ignored a line that the header omits");
            return true;
        }
        PlyRun run;
        const PlyRunResult result = find_run(ply, numbers, count, &run);
        if (result != PLY_RUN_FOUND) {
            return result == PLY_RUN_SHORT ? hold(in, numbers, count)
                                           : drop_row(ply, ply->last_line);
        }
        is_shared |= count >= FEWEST_ROWS_TO_SHARE_A_LINE * row_width(&run);
        is_used = !is_shared;
        run.row_count = is_shared ? run.row_count : 1;
        if (!ply_take_run(ply, &run)) {
            return false;
        }
        numbers += run.row_count * row_width(&run);
        count -= run.row_count * row_width(&run);
    }
    return true;
}

static bool commit_block(void *context, size_t slot)
{
    PlyText *in = context;
    Ply *ply = in->ply;
    const NumberBlock *block = &in->blocks[slot];
    const uint32_t *counts = block->counts.items;
    for (size_t line = 0, used = 0; line < block->counts.count;) {
        const double *numbers = (const double *)block->numbers.items + used;
        ply->last_line++;
        PlyRun run;
        size_t regular = 0;
        if (counts[line] > 0 && in->held.count == 0 && ply_element(ply) != NULL &&
            find_run(ply, numbers, block->numbers.count - used, &run) == PLY_RUN_FOUND) {
            while (regular < run.row_count && counts[line + regular] == row_width(&run)) {
                regular++;
            }
        }
        run.row_count = regular;
        if (regular > 0 ? !ply_take_run(ply, &run)
                        : counts[line] > 0 && !take_odd_line(in, numbers, counts[line])) {
            return false;
        }
        const size_t lines = size_max(regular, 1);
        used += lines * counts[line];
        line += lines;
        ply->last_line += lines - 1;
    }
    return true;
}

bool ply_read_text(Ply *ply, Source *source)
{
    PlyText in = {.ply = ply, .held = COLUMN_OF(double)};
    for (size_t slot = 0; slot < BLOCKS_MOST_SLOTS; slot++) {
        in.blocks[slot] = (NumberBlock){COLUMN_OF(double), COLUMN_OF(uint32_t)};
    }
    ply->last_line = ply->header.line_count;
    /* A short last line has been cut off, unless the lines before it were short too. */
    const bool done = blocks_read(source, &(BlockParser){parse_block, commit_block, &in}) &&
                      (in.held.count == 0 || !in.lines_are_short || release_held(&in));
    for (size_t slot = 0; slot < BLOCKS_MOST_SLOTS; slot++) {
        column_free(&in.blocks[slot].numbers);
        column_free(&in.blocks[slot].counts);
    }
    column_free(&in.held);
    return done;
}
