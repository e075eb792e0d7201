/* From the least shell to the greatest, each takes in the unclaimed shells that lie inside it, and
 * what they hold is subtracted from what it encloses. */
#include "mesh/shells.h"

#include "base/memory.h"
#include "mesh/point_tree.h"

/* A shell is inside another if a point near each of its six extremes is. */
enum { PROBES = 6 };

typedef struct {
    const Triangle *triangles;
    size_t triangle_count;
    Box bounds;
    double enclosed;     /* by its surface alone */
    double held;         /* less its cavities, plus the islands in them, and so on */
    unsigned odd_probes; /* a bit for each probe whose ray has crossed an odd number of triangles */
    bool is_claimed;
} Body;

typedef struct {
    const Float3 *positions;
    Body *bodies;
    size_t host;       /* the body whose contents are sought */
    TreePoint *probes; /* item: body * PROBES + probe */
    size_t probe_count, probe_capacity;
    bool failed;
    Vec3 corners[3]; /* of the host's triangle at which the probes aim */
} Nesting;

static void fetch_corners(const Float3 *positions, Triangle triangle, Vec3 corners[3])
{
    for (int i = 0; i < 3; i++) {
        corners[i] = float3_widen(positions[triangle.corner[i]]);
    }
}

/* Sums tetrahedra from a point of the shell itself: from a far origin they would cancel badly. */
static Body survey_body(const Float3 *positions, const Triangle *triangles, size_t count)
{
    const Vec3 apex = float3_widen(positions[triangles[0].corner[0]]);
    Box bounds = box_empty();
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        Vec3 p[3];
        fetch_corners(positions, triangles[i], p);
        sum +=
            vec3_dot(vec3_sub(p[0], apex), vec3_cross(vec3_sub(p[1], p[0]), vec3_sub(p[2], p[0])));
        bounds = box_include(box_include(box_include(bounds, p[0]), p[1]), p[2]);
    }
    return (Body){triangles, count, bounds, fabs(sum) / 6, fabs(sum) / 6, 0, false};
}

static int compare_bodies(const void *first, const void *second)
{
    const Body *a = first;
    const Body *b = second;
    return (a->enclosed > b->enclosed) - (a->enclosed < b->enclosed);
}

/* The probes lie a little inside their triangles, since shells often touch at corners. */
static void place_probes(const Nesting *nesting, size_t index, TreePoint probes[PROBES])
{
    const Body *body = &nesting->bodies[index];
    const Box box = body->bounds;
    for (size_t i = 0; i < body->triangle_count; i++) {
        Vec3 p[3];
        fetch_corners(nesting->positions, body->triangles[i], p);
        for (size_t k = 0; k < 3; k++) {
            const bool is_extreme[PROBES] = {p[k].x == box.min.x, p[k].x == box.max.x,
                                             p[k].y == box.min.y, p[k].y == box.max.y,
                                             p[k].z == box.min.z, p[k].z == box.max.z};
            const Vec3 near = vec3_mix(p[k], vec3_mix(p[(k + 1) % 3], p[(k + 2) % 3], 0.4), 0.01);
            for (size_t probe = 0; probe < PROBES; probe++) {
                if (is_extreme[probe]) {
                    probes[probe] = (TreePoint){.position = near, .item = index * PROBES + probe};
                }
            }
        }
    }
}

/* The point is the least corner of a body's box, and lies in the host's. */
static bool consider_guest(void *context, const TreePoint *point)
{
    Nesting *nesting = context;
    Body *guest = &nesting->bodies[point->item];
    const Vec3 room = vec3_sub(nesting->bodies[nesting->host].bounds.max, guest->bounds.max);
    if (guest->is_claimed || point->item >= nesting->host || room.x < 0 || room.y < 0 ||
        room.z < 0) {
        return guest->is_claimed;
    }
    TreePoint *probes = memory_reserve(nesting->probes, &nesting->probe_capacity,
                                       nesting->probe_count + PROBES, sizeof *probes);
    if (probes == NULL) {
        nesting->failed = true;
        return false;
    }
    place_probes(nesting, point->item, probes + nesting->probe_count);
    nesting->probes = probes;
    nesting->probe_count += PROBES;
    guest->odd_probes = 0;
    return false;
}

/* Seen along z. The two triangles at an edge get the same answer, so a ray that meets the edge
 * itself goes through exactly one of them. */
static bool edge_passes_right_of(Vec3 a, Vec3 b, Vec3 p)
{
    const Vec3 low = a.y < b.y ? a : b;
    const Vec3 high = a.y < b.y ? b : a;
    return low.y <= p.y && p.y < high.y &&
           (high.x - low.x) * (p.y - low.y) > (p.x - low.x) * (high.y - low.y);
}

/* The ray runs from the probe towards +z. */
static bool cast_ray(void *context, const TreePoint *probe)
{
    Nesting *nesting = context;
    const Vec3 *c = nesting->corners;
    const Vec3 p = probe->position;
    const bool is_in_line = edge_passes_right_of(c[0], c[1], p) ^
                            edge_passes_right_of(c[1], c[2], p) ^
                            edge_passes_right_of(c[2], c[0], p);
    const Vec3 normal = vec3_cross(vec3_sub(c[1], c[0]), vec3_sub(c[2], c[0]));
    if (is_in_line && vec3_dot(normal, vec3_sub(c[0], p)) * normal.z > 0) {
        nesting->bodies[probe->item / PROBES].odd_probes ^= 1U << probe->item % PROBES;
    }
    return false;
}

static void claim_guests(Nesting *nesting)
{
    Body *host = &nesting->bodies[nesting->host];
    point_tree_arrange(nesting->probes, nesting->probe_count);
    for (size_t i = 0; i < host->triangle_count; i++) {
        Vec3 *c = nesting->corners;
        fetch_corners(nesting->positions, host->triangles[i], c);
        Box shadow = box_include(box_include((Box){c[0], c[0]}, c[1]), c[2]);
        shadow.min.z = -INFINITY;
        point_tree_search(nesting->probes, nesting->probe_count, &shadow, cast_ray, nesting);
    }
    for (size_t i = 0; i < nesting->probe_count; i++) {
        Body *guest = &nesting->bodies[nesting->probes[i].item / PROBES];
        if (!guest->is_claimed && guest->odd_probes == (1U << PROBES) - 1) {
            guest->is_claimed = true;
            host->held -= guest->held;
        }
    }
}

static bool nest_bodies(const Float3 *positions, Body *bodies, size_t count)
{
    TreePoint *least_corners = memory_array(count, sizeof *least_corners);
    if (least_corners == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        least_corners[i] = (TreePoint){.position = bodies[i].bounds.min, .item = i};
    }
    point_tree_arrange(least_corners, count);
    Nesting nesting = {.positions = positions, .bodies = bodies};
    for (nesting.host = 1; nesting.host < count && !nesting.failed; nesting.host++) {
        nesting.probe_count = 0;
        point_tree_search(least_corners, count, &bodies[nesting.host].bounds, consider_guest,
                          &nesting);
        if (nesting.probe_count > 0) {
            claim_guests(&nesting);
        }
    }
    free(least_corners);
    free(nesting.probes);
    return !nesting.failed;
}

bool shells_volume(const Shells *shells, const Float3 *positions, double *volume)
{
    Body *bodies = memory_array(shells->count, sizeof *bodies);
    if (bodies == NULL) {
        return false;
    }
    for (size_t i = 0; i < shells->count; i++) {
        bodies[i] = survey_body(positions, shells->triangles + shells->starts[i],
                                shells->starts[i + 1] - shells->starts[i]);
    }
    qsort(bodies, shells->count, sizeof *bodies, compare_bodies);
    const bool nested = nest_bodies(positions, bodies, shells->count);
    *volume = 0;
    for (size_t i = 0; i < shells->count; i++) {
        /* Cavities that overlap each other can add up to more than their host. */
        *volume += bodies[i].is_claimed ? 0 : fmax(bodies[i].held, 0);
    }
    free(bodies);
    return nested;
}
