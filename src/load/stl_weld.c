#include "load/stl_weld.h"

#include "base/scalar.h"

enum { BATCH = 128 };

static size_t chunk_length(const StlRound *round, size_t chunk)
{
    return size_min(STL_CHUNK, round->count - chunk * STL_CHUNK);
}

static uint32_t *chunk_indices(const StlWelder *welder, const StlRound *round, size_t chunk)
{
    return column_at(&welder->builder->triangles, round->first + chunk * STL_CHUNK);
}

static void read_corners(const char *records, size_t count, ByteOrder order, Float3 *corners)
{
    for (size_t i = 0; i < count; i++) {
        const char *at = records + i * STL_RECORD_SIZE + STL_CORNERS_OFFSET;
        memcpy(&corners[3 * i], at, 3 * sizeof *corners);
        for (size_t k = 0; k < 3 && order != BYTES_NATIVE; k++, at += sizeof *corners) {
            corners[3 * i + k] = (Float3){bytes_float(at, order), bytes_float(at + 4, order),
                                          bytes_float(at + 8, order)};
        }
    }
}

static void weld_chunk(StlWelder *welder, size_t index)
{
    StlRound *round = &welder->rounds[welder->current];
    StlChunk *chunk = &round->chunks[index];
    const char *records = welder->records + index * STL_CHUNK * STL_RECORD_SIZE;
    const size_t length = chunk_length(round, index);
    uint32_t *indices = chunk_indices(welder, round, index);
    welder_clear(&chunk->welder);
    chunk->failed = !welder_reserve(&chunk->welder, 3 * length);
    for (size_t first = 0; first < length && !chunk->failed; first += BATCH) {
        const size_t count = size_min(BATCH, length - first);
        Float3 corners[3 * BATCH];
        read_corners(records + first * STL_RECORD_SIZE, count, welder->order, corners);
        chunk->failed = !welder_add(&chunk->welder, corners, 3 * count, indices + 3 * first);
    }
}

static bool merge_round(StlWelder *welder, const StlRound *round)
{
    for (size_t index = 0; index < divide_up(round->count, STL_CHUNK); index++) {
        const StlChunk *chunk = &round->chunks[index];
        uint32_t in_whole[3 * STL_CHUNK];
        if (chunk->failed ||
            !welder_add(&welder->whole, chunk->welder.positions, chunk->welder.count, in_whole)) {
            return false;
        }
        uint32_t *indices = chunk_indices(welder, round, index);
        const size_t count = 3 * chunk_length(round, index);
        for (size_t i = 0; i < count; i++) {
            indices[i] = in_whole[indices[i]];
        }
    }
    return true;
}

static void work(void *context, size_t task, size_t worker)
{
    (void)worker;
    StlWelder *welder = context;
    if (task == 0) {
        welder->merge_failed = !merge_round(welder, &welder->rounds[1 - welder->current]);
    } else {
        weld_chunk(welder, task - 1);
    }
}

bool stl_welder_add(StlWelder *welder, const char *records, size_t count)
{
    Builder *builder = welder->builder;
    welder->current = 1 - welder->current;
    welder->rounds[welder->current].first = builder->triangles.count;
    welder->rounds[welder->current].count = count;
    welder->records = records;
    if (count > 0 && builder_add_triangles(builder, count) == NULL) {
        return false;
    }
    pool_run(count > STL_CHUNK ? builder->reader->pool : NULL, 1 + divide_up(count, STL_CHUNK),
             work, welder);
    if (welder->whole.count > MESH_MOST_ITEMS) {
        return builder_refuse_size(builder);
    }
    return !welder->merge_failed || reader_no_memory(builder->reader);
}

bool stl_welder_finish(StlWelder *welder)
{
    const bool done = !reader_failed(welder->builder->reader) && stl_welder_add(welder, NULL, 0);
    for (size_t i = 0; i < STL_CHUNKS; i++) {
        welder_free(&welder->rounds[0].chunks[i].welder);
        welder_free(&welder->rounds[1].chunks[i].welder);
    }
    stl_adopt_positions(welder->builder, &welder->whole);
    return done;
}
