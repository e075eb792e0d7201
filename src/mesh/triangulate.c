#include "mesh/triangulate.h"

#include "base/memory.h"
#include "mesh/ring.h"

/* Up to the first, ear clipping beats the sweep; up to the second it is the better last resort. */
enum { FEW_CORNERS = 48, MOST_EAR_CORNERS = 2048 };

typedef struct {
    const Float3 *positions;
    const uint32_t *vertices;
    size_t count;
} Polygon;

static Vec3 corner_at(const Polygon *face, size_t corner)
{
    return float3_widen(face->positions[face->vertices[corner]]);
}

/* Positive if the two halves beside the diagonal from a to c face the same way. */
static double agreement(Vec3 a, Vec3 b, Vec3 c, Vec3 d)
{
    const Vec3 diagonal = vec3_sub(c, a);
    return vec3_dot(vec3_cross(vec3_sub(b, a), diagonal), vec3_cross(diagonal, vec3_sub(d, a)));
}

static void cut_quad(const Polygon *face, Triangle triangles[2])
{
    const Vec3 a = corner_at(face, 0);
    const Vec3 b = corner_at(face, 1);
    const Vec3 c = corner_at(face, 2);
    const Vec3 d = corner_at(face, 3);
    const double usual = agreement(a, b, c, d);
    if (usual > 0 || usual >= agreement(b, c, d, a)) {
        triangles[0] = (Triangle){{0, 1, 2}};
        triangles[1] = (Triangle){{0, 2, 3}};
    } else {
        triangles[0] = (Triangle){{0, 1, 3}};
        triangles[1] = (Triangle){{1, 2, 3}};
    }
}

/* The sum over a fan, which is right for concave faces too. */
static Vec3 face_normal(const Polygon *face)
{
    const Vec3 start = corner_at(face, 0);
    Vec3 normal = {0, 0, 0};
    for (size_t i = 2; i < face->count; i++) {
        normal = vec3_add(normal, vec3_cross(vec3_sub(corner_at(face, i - 1), start),
                                             vec3_sub(corner_at(face, i), start)));
    }
    return normal;
}

/* Drops the coordinate along which the face is seen best. Unlike a rotation this rounds nothing,
 * so what is in line stays in line. */
static void lay_flat(const Polygon *face, RingNode *nodes)
{
    const Vec3 n = face_normal(face);
    const double normal[3] = {n.x, n.y, n.z};
    int axis = fabs(n.x) > fabs(n.y) ? 0 : 1;
    axis = fabs(normal[axis]) > fabs(n.z) ? axis : 2;
    const int across = (axis + (normal[axis] < 0 ? 2 : 1)) % 3;
    const int up = 3 - axis - across;
    const uint32_t count = (uint32_t)face->count;
    for (uint32_t i = 0; i < count; i++) {
        const Vec3 p = corner_at(face, i);
        const double coordinates[3] = {p.x, p.y, p.z};
        nodes[i] = (RingNode){coordinates[across], coordinates[up], i, i > 0 ? i - 1 : count - 1,
                              i + 1 < count ? i + 1 : 0};
    }
}

/* Turns left at every corner, and goes round only once. */
static bool is_convex(const Ring *ring)
{
    const RingNode *nodes = ring->nodes;
    size_t bottoms = 0;
    for (uint32_t i = 0; i < ring->count; i++) {
        if (ring_turn_at(ring, i) <= 0) {
            return false;
        }
        bottoms += nodes[nodes[i].previous].y >= nodes[i].y && nodes[nodes[i].next].y > nodes[i].y;
    }
    return bottoms == 1;
}

/* The share of the triangles' area that is wound backwards: 0 if they cover the ring exactly. */
static double backward_share(const Ring *ring)
{
    double backward = 0;
    double total = 0;
    for (size_t i = 0; i < ring->count - 2; i++) {
        const uint32_t *corner = ring->output[i].corner;
        const double area =
            ring_turn(&ring->nodes[corner[0]], &ring->nodes[corner[1]], &ring->nodes[corner[2]]);
        backward += area < 0 ? -area : 0;
        total += fabs(area);
    }
    return total > 0 ? backward / total : 0;
}

/* Far less than the step between floats, and far more than that between doubles. */
static double hair_width(const Ring *ring)
{
    double reach = 0;
    const RingNode *node = &ring->nodes[ring->first];
    for (size_t i = 0; i < ring->count; i++, node = &ring->nodes[node->next]) {
        reach = fmax(reach, fabs(node->x) + fabs(node->y));
    }
    return reach * 0x1p-40;
}

/* Moving the outline in by a hair opens the slits that lead to holes; moving it out widens the
 * places where the face is pinched to nothing. */
static bool cut_large(Ring *ring)
{
    const double hair = hair_width(ring);
    const double insets[] = {0, hair, -hair};
    double best_share = 1;
    double best_inset = 0;
    bool complete = false;
    for (size_t i = 0; i < COUNT_OF(insets); i++) {
        if (!ring_sweep(ring, insets[i], &complete)) {
            return false;
        }
        const double share = complete ? backward_share(ring) : 1;
        if (share < 1e-12) {
            return true;
        }
        if (share < best_share) {
            best_share = share;
            best_inset = insets[i];
        }
    }
    if (best_share < 1 && ring->count > MOST_EAR_CORNERS) {
        return ring_sweep(ring, best_inset, &complete);
    }
    ring_cut_ears(ring);
    return true;
}

static bool cut_face(const Polygon *face, RingNode *nodes, Triangle *triangles)
{
    lay_flat(face, nodes);
    Ring ring = {.nodes = nodes, .count = face->count, .output = triangles};
    if (is_convex(&ring)) {
        for (uint32_t i = 2; i < face->count; i++) {
            triangles[i - 2] = (Triangle){{0, i - 1, i}};
        }
        return true;
    }
    ring_cut_flaws(&ring);
    if (ring.count > FEW_CORNERS) {
        return cut_large(&ring);
    }
    ring_cut_ears(&ring);
    return true;
}

bool triangulate(const Float3 *positions, const uint32_t *vertices, size_t count,
                 Triangle *triangles)
{
    const Polygon face = {positions, vertices, count};
    if (count <= 3) {
        triangles[0] = (Triangle){{0, 1, 2}};
        return true;
    }
    if (count == 4) {
        cut_quad(&face, triangles);
        return true;
    }
    if (count <= FEW_CORNERS) {
        RingNode nodes[FEW_CORNERS];
        return cut_face(&face, nodes, triangles);
    }
    RingNode *nodes = memory_array(count, sizeof *nodes);
    const bool done = nodes != NULL && cut_face(&face, nodes, triangles);
    free(nodes);
    return done;
}
