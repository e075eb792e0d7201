/* Reading an OBJ on all cores: each block is cut into runs, and the runs are then added in order,
 * to the same effect as their lines would have in the careful reader. */
#include "base/cpu.h"
#include "load/blocks.h"
#include "load/formats.h"
#include "load/obj.h"
#include "load/obj_runs.h"

typedef struct {
    Obj obj;
    ObjRuns slots[BLOCKS_MOST_SLOTS];
    bool use_avx2;
} BlockReader;

/* Where the next run's results are. */
typedef struct {
    const Vec3 *vectors, *colors;
    const Triangle *fans[OBJ_INDEX_KINDS];
} Cursor;

static bool add_vectors(Obj *obj, const ObjRun *run, Cursor *cursor)
{
    Builder *builder = obj->builder;
    const size_t first = builder->positions.count;
    const Vec3 *vectors = cursor->vectors;
    cursor->vectors += run->lines;
    if (run->kind == OBJ_RUN_NORMALS) {
        return builder_add_normals(builder, vectors, run->lines);
    }
    if (run->kind == OBJ_RUN_TEXCOORDS) {
        return builder_add_texcoords(builder, vectors, run->lines);
    }
    if (!builder_add_vertices(builder, vectors, run->lines, obj->lines_read + 1)) {
        return false;
    }
    if (run->kind != OBJ_RUN_COLORED_VERTICES) {
        return true;
    }
    cursor->colors += run->lines;
    return obj_color_vertices(obj, first, cursor->colors - run->lines, run->lines);
}

/* For indices that count backwards, or name what has not come yet. */
static bool resolve(Obj *obj, const ObjRun *run, unsigned kind, size_t known, Triangle *fans)
{
    const size_t blades = run->corners - 2;
    for (size_t face = 0; face < run->lines; face++) {
        uint32_t highest = 0;
        for (size_t i = 0; i < 3 * blades; i++) {
            uint32_t *index = &fans[face * blades + i / 3].corner[i % 3];
            const int64_t written = (int64_t)(int32_t)*index + 1;
            obj->counts_backwards |= written < 0 && kind == OBJ_VERTEX;
            *index = obj_index(written, known);
            highest = *index > highest ? *index : highest;
        }
        if (kind == OBJ_VERTEX &&
            !builder_note_use(obj->builder, highest, obj->lines_read + 1 + face)) {
            return false;
        }
    }
    return true;
}

static bool add_faces(Obj *obj, const ObjRun *run, Cursor *cursor)
{
    Builder *builder = obj->builder;
    Column *const corners[] = {NULL, &builder->texcoord_corners, &builder->normal_corners};
    const size_t known[] = {builder->positions.count, builder->texcoords.count,
                            builder->normals.count};
    const size_t first = builder->triangles.count;
    const size_t count = run->lines * (run->corners - 2);
    for (unsigned kind = 0; kind < OBJ_INDEX_KINDS; kind++) {
        if ((run->form >> kind & 1U) == 0) {
            continue;
        }
        if (kind != OBJ_VERTEX) {
            column_expect(corners[kind], builder->triangles.capacity);
        }
        Triangle *fans = kind == OBJ_VERTEX ? builder_add_fans(builder, run->lines, run->corners)
                                            : builder_put(builder, corners[kind], first, count);
        if (fans == NULL) {
            return false;
        }
        memcpy(fans, cursor->fans[kind], count * sizeof *fans);
        cursor->fans[kind] += count;
        if (run->highest[kind] >= known[kind] && !resolve(obj, run, kind, known[kind], fans)) {
            return false;
        }
    }
    return true;
}

static bool add_run(Obj *obj, const ObjRun *run, Cursor *cursor)
{
    if (run->kind == OBJ_RUN_OTHER) {
        return obj_read_lines(obj, run->text);
    }
    const bool added =
        run->kind == OBJ_RUN_FACES ? add_faces(obj, run, cursor) : add_vectors(obj, run, cursor);
    obj->lines_read += run->lines;
    return added;
}

static bool parse(void *context, size_t slot, Span text)
{
    BlockReader *blocks = context;
    return obj_runs_parse(&blocks->slots[slot], text, blocks->use_avx2);
}

static bool commit(void *context, size_t slot)
{
    BlockReader *blocks = context;
    const ObjRuns *parsed = &blocks->slots[slot];
    Cursor cursor = {parsed->vectors.items,
                     parsed->colors.items,
                     {parsed->fans[0].items, parsed->fans[1].items, parsed->fans[2].items}};
    bool going = true;
    for (size_t i = 0; going && i < parsed->runs.count; i++) {
        going = add_run(&blocks->obj, column_at(&parsed->runs, i), &cursor);
    }
    return going;
}

/* An array that grows is moved, which touches new pages or breaks up huge ones. Room that is never
 * used costs only addresses, so this guesses high. */
static void expect_mesh(Builder *builder, uint64_t file_size)
{
    enum { SHORT_LINE = 24 };
    if (file_size / SHORT_LINE <= MESH_MOST_ITEMS) {
        column_expect(&builder->positions, (size_t)(file_size / SHORT_LINE / 2));
        column_expect(&builder->triangles, (size_t)(file_size / SHORT_LINE));
    }
}

bool obj_read(Reader *reader, Source *source, Builder *builder)
{
    BlockReader blocks = {.use_avx2 = cpu_has_avx2()};
    obj_start(&blocks.obj, reader, builder);
    for (size_t i = 0; i < BLOCKS_MOST_SLOTS; i++) {
        obj_runs_start(&blocks.slots[i]);
    }
    expect_mesh(builder, source_remaining(source));
    bool read = blocks_read(source, &(BlockParser){parse, commit, &blocks});
    for (size_t i = 0; i < BLOCKS_MOST_SLOTS; i++) {
        obj_runs_free(&blocks.slots[i]);
    }
    read = read && obj_finish(&blocks.obj);
    obj_free(&blocks.obj);
    return read;
}
