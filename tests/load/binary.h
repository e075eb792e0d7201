/* Writing binary test files byte by byte, and reading what came of them. */
#ifndef TTYMESH_TESTS_LOAD_BINARY_H
#define TTYMESH_TESTS_LOAD_BINARY_H

#include "base/buffer.h"
#include "load/expect.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Two arguments: bytes that may hold NULs, and their length. */
#define BYTES(text) text, sizeof(text) - 1

static inline void add_integer(Buffer *file, uint64_t value, size_t size, bool big_endian)
{
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)(value >> 8 * (big_endian ? size - 1 - i : i));
        buffer_add(file, &byte, 1);
    }
}

static inline void add_float(Buffer *file, float value, bool big_endian)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    add_integer(file, bits, sizeof bits, big_endian);
}

static inline void add_double(Buffer *file, double value, bool big_endian)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    add_integer(file, bits, sizeof bits, big_endian);
}

/* Frees the buffer, and returns the path. */
static inline const char *save(const char *path, Buffer *file)
{
    file_put(path, file->bytes, file->length);
    buffer_free(file);
    return path;
}

static inline const char *save_text(const char *path, const char *text)
{
    file_put_text(path, text);
    return path;
}

static inline Vec3 corner_position(const Mesh *mesh, size_t triangle, size_t corner)
{
    return vec3_add(mesh->origin,
                    float3_widen(mesh->positions[mesh->triangles[triangle].corner[corner]]));
}

static inline void expect_vector(Vec3 found, Vec3 expected)
{
    ck_assert_msg(vec3_length(vec3_sub(found, expected)) < 1e-5, "(%g, %g, %g) is not (%g, %g, %g)",
                  found.x, found.y, found.z, expected.x, expected.y, expected.z);
}

/* The file gives the same on several threads, and through a pipe, which has neither name nor size.
 */
static inline void expect_same_by_any_road(const char *path)
{
    size_t length = 0;
    char *bytes = file_get(path, &length);
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    const pid_t writer = fork();
    if (writer == 0) {
        _exit(write(open("pipe", O_WRONLY), bytes, length) < 0);
    }
    free(bytes);
    Pool *pool = pool_create(3);
    Loaded loads[] = {loaded_from("pipe", pool), loaded_from(path, pool), loaded_from(path, NULL)};
    waitpid(writer, NULL, 0);
    pool_destroy(pool);
    ck_assert_msg(loads[0].ok, "%s", loads[0].report.error.text);
    ck_assert_pstr_eq(loaded_difference(&loads[0], &loads[2]), NULL);
    ck_assert_pstr_eq(loaded_difference(&loads[1], &loads[2]), NULL);
    for (size_t i = 0; i < COUNT_OF(loads); i++) {
        mesh_free(&loads[i].mesh);
    }
}

#endif
