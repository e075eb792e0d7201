/* Writes one of the benchmarks' meshes, unless the file is there already.
 *
 *     make-mesh obj|stl|ply|textured SPLITS FILE
 *     make-mesh cloud POINTS FILE
 *
 * A textured mesh is an OBJ that takes its material from the sample globe. A cloud is a PLY. */
#include "base/memory.h"
#include "base/text.h"
#include "bench/bunny.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096, STL_HEADER_SIZE = 80 };

/* Whoever opens the file asks ferror() at the end, so single writes go unchecked. */
PRINTF_LIKE(2, 3) static void put_text(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(file, format, arguments);
    va_end(arguments);
}

static void put_integer(FILE *file, uint32_t value, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++) {
        (void)putc_unlocked((int)(value >> 8 * i & 0xFF), file);
    }
}

static void put_position(FILE *file, Float3 position)
{
    uint32_t bits[3];
    memcpy(bits, &position, sizeof bits);
    for (size_t i = 0; i < 3; i++) {
        put_integer(file, bits[i], 4);
    }
}

static void put_obj_vertices(FILE *file, const Mesh *mesh)
{
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const Float3 position = mesh->positions[i];
        put_text(file, "v %.6f %.6f %.6f\n", position.x, position.y, position.z);
    }
}

static void write_obj(FILE *file, const Mesh *mesh)
{
    put_obj_vertices(file, mesh);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corner = mesh->triangles[i].corner;
        put_text(file, "f %u %u %u\n", corner[0] + 1, corner[1] + 1, corner[2] + 1);
    }
}

/* The texture is projected along z. */
static void write_textured(FILE *file, const Mesh *mesh)
{
    put_text(file, "mtllib %s/models/globe.mtl\nusemtl map\n", SOURCE_DIR);
    put_obj_vertices(file, mesh);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const Float3 position = mesh->positions[i];
        put_text(file, "vt %.6f %.6f\n", (position.x + 1) / 2, (position.y + 1) / 2);
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t a = mesh->triangles[i].corner[0] + 1;
        const uint32_t b = mesh->triangles[i].corner[1] + 1;
        const uint32_t c = mesh->triangles[i].corner[2] + 1;
        put_text(file, "f %u/%u %u/%u %u/%u\n", a, a, b, b, c, c);
    }
}

static void write_stl(FILE *file, const Mesh *mesh)
{
    put_text(file, "%-*s", STL_HEADER_SIZE, "bunny");
    put_integer(file, (uint32_t)mesh->triangle_count, 4);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        put_position(file, (Float3){0, 0, 0}); /* the normal, left for readers to work out */
        for (size_t k = 0; k < 3; k++) {
            put_position(file, mesh->positions[mesh->triangles[i].corner[k]]);
        }
        put_integer(file, 0, 2);
    }
}

static void write_ply(FILE *file, const Mesh *mesh)
{
    put_text(file, "ply\nformat binary_little_endian 1.0\nelement vertex %zu\n",
             mesh->vertex_count);
    put_text(file, "property float x\nproperty float y\nproperty float z\n");
    if (mesh->triangle_count > 0) {
        put_text(file, "element face %zu\nproperty list uchar int vertex_indices\n",
                 mesh->triangle_count);
    }
    put_text(file, "end_header\n");
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        put_position(file, mesh->positions[i]);
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        put_integer(file, 3, 1);
        for (size_t k = 0; k < 3; k++) {
            put_integer(file, mesh->triangles[i].corner[k], 4);
        }
    }
}

static bool split_times(Mesh *mesh, size_t splits)
{
    for (size_t i = 0; i < splits; i++) {
        if (mesh->triangle_count > MESH_MOST_ITEMS / 4 || !bunny_split(mesh)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const char *name;
    bool (*grow)(Mesh *mesh, size_t amount);
    void (*write)(FILE *file, const Mesh *mesh);
} Kind;

static const Kind KINDS[] = {
    {"obj", split_times, write_obj},     {"stl", split_times, write_stl},
    {"ply", split_times, write_ply},     {"textured", split_times, write_textured},
    {"cloud", bunny_scatter, write_ply},
};

/* Under another name until it is whole, so that a run cut short leaves nothing to be trusted. */
static bool save(const Kind *kind, const Mesh *mesh, const char *path)
{
    char draft[PATH_SIZE];
    text_format(draft, sizeof draft, "%s.part", path);
    FILE *file = fopen(draft, "wb");
    if (file == NULL) {
        return false;
    }
    kind->write(file, mesh);
    const bool written = !ferror(file);
    return fclose(file) == 0 && written && rename(draft, path) == 0;
}

static int make(const Kind *kind, size_t amount, const char *path)
{
    Mesh mesh = {0};
    const bool made = access(path, R_OK) == 0 ||
                      (bunny_read(&mesh) && kind->grow(&mesh, amount) && save(kind, &mesh, path));
    if (!made) {
        perror(path);
    }
    mesh_free(&mesh);
    return made ? 0 : 1;
}

int main(int count, char **arguments)
{
    for (size_t i = 0; count == 4 && i < COUNT_OF(KINDS); i++) {
        if (strcmp(arguments[1], KINDS[i].name) == 0) {
            return make(&KINDS[i], strtoul(arguments[2], NULL, 10), arguments[3]);
        }
    }
    put_text(stderr, "usage: make-mesh obj|stl|ply|textured SPLITS FILE\n"
                     "       make-mesh cloud POINTS FILE\n");
    return 2;
}
