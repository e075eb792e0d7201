#include "bench/bunny.h"

#include "base/memory.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

#define DEBIAN_BUNNY "/usr/share/glmark2/models/bunny.obj"

enum { MOST_ITEMS_READ = 100000, LINE_SIZE = 256 };

static void read_line(Mesh *mesh, char *line)
{
    char *cursor = line + 1;
    if (strncmp(line, "v ", 2) == 0 && mesh->vertex_count < MOST_ITEMS_READ) {
        Float3 *position = &mesh->positions[mesh->vertex_count++];
        position->x = strtof(cursor, &cursor);
        position->y = strtof(cursor, &cursor);
        position->z = strtof(cursor, &cursor);
    } else if (strncmp(line, "f ", 2) == 0 && mesh->triangle_count < MOST_ITEMS_READ) {
        Triangle triangle;
        for (size_t i = 0; i < 3; i++) {
            triangle.corner[i] = (uint32_t)strtoul(cursor, &cursor, 10) - 1;
            if (triangle.corner[i] >= mesh->vertex_count) {
                return;
            }
        }
        mesh->triangles[mesh->triangle_count++] = triangle;
    }
}

bool bunny_read(Mesh *mesh)
{
    const char *wish = getenv("BUNNY");
    const char *path = wish != NULL ? wish : DEBIAN_BUNNY;
    *mesh = (Mesh){.positions = memory_array(MOST_ITEMS_READ, sizeof(Float3)),
                   .triangles = memory_array(MOST_ITEMS_READ, sizeof(Triangle))};
    FILE *file = mesh->positions != NULL && mesh->triangles != NULL ? fopen(path, "r") : NULL;
    if (file == NULL) {
        perror(path);
        return false;
    }
    char line[LINE_SIZE];
    while (fgets(line, sizeof line, file) != NULL) {
        read_line(mesh, line);
    }
    return fclose(file) == 0 && mesh->triangle_count > 0;
}

/* Each vertex heads a list of the edges to its higher neighbours. Entry i of `edges` belongs to
 * the i-th new vertex. */
typedef struct {
    uint32_t higher_end, next;
} Edge;

typedef struct {
    Mesh *mesh;
    size_t old_vertex_count;
    uint32_t *first_edges; /* as vertex numbers; 0 ends a list */
    Edge *edges;
} Midpoints;

static uint32_t midpoint(Midpoints *midpoints, uint32_t one, uint32_t other)
{
    const uint32_t lower = one < other ? one : other;
    const uint32_t higher = one < other ? other : one;
    for (uint32_t vertex = midpoints->first_edges[lower]; vertex != 0;) {
        const Edge edge = midpoints->edges[vertex - midpoints->old_vertex_count];
        if (edge.higher_end == higher) {
            return vertex;
        }
        vertex = edge.next;
    }
    Mesh *mesh = midpoints->mesh;
    const uint32_t vertex = (uint32_t)mesh->vertex_count++;
    const Float3 a = mesh->positions[lower];
    const Float3 b = mesh->positions[higher];
    mesh->positions[vertex] = (Float3){(a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2};
    midpoints->edges[vertex - midpoints->old_vertex_count] =
        (Edge){higher, midpoints->first_edges[lower]};
    midpoints->first_edges[lower] = vertex;
    return vertex;
}

bool bunny_split(Mesh *mesh)
{
    const size_t most_edges = 3 * mesh->triangle_count;
    Float3 *positions =
        memory_resize(mesh->positions, mesh->vertex_count + most_edges, sizeof *positions);
    if (positions == NULL) {
        return false;
    }
    mesh->positions = positions;
    Midpoints midpoints = {mesh, mesh->vertex_count,
                           memory_zeroed(mesh->vertex_count, sizeof(uint32_t)),
                           memory_zeroed(most_edges, sizeof(Edge))};
    Triangle *quarters = memory_array(4 * mesh->triangle_count, sizeof *quarters);
    const bool ready = midpoints.first_edges != NULL && midpoints.edges != NULL && quarters != NULL;
    for (size_t i = 0; ready && i < mesh->triangle_count; i++) {
        const uint32_t *corner = mesh->triangles[i].corner;
        const uint32_t ab = midpoint(&midpoints, corner[0], corner[1]);
        const uint32_t bc = midpoint(&midpoints, corner[1], corner[2]);
        const uint32_t ca = midpoint(&midpoints, corner[2], corner[0]);
        quarters[4 * i] = (Triangle){{corner[0], ab, ca}};
        quarters[4 * i + 1] = (Triangle){{ab, corner[1], bc}};
        quarters[4 * i + 2] = (Triangle){{ca, bc, corner[2]}};
        quarters[4 * i + 3] = (Triangle){{ab, bc, ca}};
    }
    free(midpoints.first_edges);
    free(midpoints.edges);
    free(mesh->triangles);
    mesh->triangles = quarters;
    mesh->triangle_count *= 4;
    return ready;
}

bool bunny_scatter(Mesh *mesh, size_t count)
{
    Float3 *points = memory_array(count, sizeof *points);
    if (points == NULL) {
        return false;
    }
    Random random = {1};
    for (size_t i = 0; i < count; i++) {
        const uint32_t *corner = mesh->triangles[(uint64_t)i * mesh->triangle_count / count].corner;
        const Vec3 on_edge =
            vec3_mix(float3_widen(mesh->positions[corner[1]]),
                     float3_widen(mesh->positions[corner[2]]), random_between(&random, 0, 1));
        const Vec3 point = vec3_mix(float3_widen(mesh->positions[corner[0]]), on_edge,
                                    sqrt(random_between(&random, 0, 1)));
        points[i] = (Float3){(float)point.x, (float)point.y, (float)point.z};
    }
    mesh_free(mesh);
    *mesh = (Mesh){.vertex_count = count, .positions = points, .point_count = count};
    return true;
}
