/* From the least shell to the greatest, each takes in the unclaimed shells that lie inside it, and
 * what they hold is subtracted from what it encloses. */
#include "mesh/shells.h"

#include "base/memory.h"
#include "mesh/point_tree.h"

/* A shell is inside another if a point near each of its six extremes is: if a ray from each
 * crosses the other an odd number of times. One of them, the scout, is tried first. */
enum { PROBES = 6 };

typedef struct {
    const Triangle *triangles;
    size_t triangle_count;
    Box bounds;
    double enclosed;     /* by its surface alone */
    double held;         /* less its cavities, plus the islands in them, and so on */
    unsigned odd_probes; /* a bit for each whose ray has crossed the host an odd number of times */
    size_t last_host;    /* that its scout's ray has met */
    bool is_claimed;
} Body;

/* In both trees of points, the item is body * PROBES + probe. */
typedef struct {
    const Float3 *positions;
    Body *bodies;
    size_t host;     /* the body whose contents are sought */
    Vec3 corners[3]; /* of the host's triangle at which the rays aim */
    size_t *met;     /* the bodies whose scouts' rays have met the host */
    size_t met_count;
    TreePoint *probes;
    size_t probe_capacity;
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
    return (Body){.triangles = triangles,
                  .triangle_count = count,
                  .bounds = bounds,
                  .enclosed = fabs(sum) / 6,
                  .held = fabs(sum) / 6};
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

/* Seen along z. The two triangles at an edge get the same answer, so a ray that meets the edge
 * itself goes through exactly one of them. */
static bool edge_passes_right_of(Vec3 a, Vec3 b, Vec3 p)
{
    const Vec3 low = a.y < b.y ? a : b;
    const Vec3 high = a.y < b.y ? b : a;
    return low.y <= p.y && p.y < high.y &&
           (high.x - low.x) * (p.y - low.y) > (p.x - low.x) * (high.y - low.y);
}

/* The ray runs from p towards +z. */
static bool ray_hits(Vec3 p, const Vec3 c[3])
{
    const bool is_in_line = edge_passes_right_of(c[0], c[1], p) ^
                            edge_passes_right_of(c[1], c[2], p) ^
                            edge_passes_right_of(c[2], c[0], p);
    const Vec3 normal = vec3_cross(vec3_sub(c[1], c[0]), vec3_sub(c[2], c[0]));
    return is_in_line && vec3_dot(normal, vec3_sub(c[0], p)) * normal.z > 0;
}

static bool cast_from_probe(void *context, const TreePoint *probe)
{
    Nesting *nesting = context;
    if (ray_hits(probe->position, nesting->corners)) {
        nesting->bodies[probe->item / PROBES].odd_probes ^= 1U << probe->item % PROBES;
    }
    return false;
}

static bool cast_from_scout(void *context, const TreePoint *scout)
{
    Nesting *nesting = context;
    const size_t index = scout->item / PROBES;
    Body *guest = &nesting->bodies[index];
    if (!guest->is_claimed && index < nesting->host &&
        ray_hits(scout->position, nesting->corners)) {
        if (guest->last_host != nesting->host) {
            guest->last_host = nesting->host;
            guest->odd_probes = 0;
            nesting->met[nesting->met_count++] = index;
        }
        guest->odd_probes ^= 1;
    }
    return guest->is_claimed;
}

/* Shows each of the host's triangles to the points that lie under it. */
static void cast_rays(Nesting *nesting, TreePoint *points, size_t count, PointVisitor *cast)
{
    const Body *host = &nesting->bodies[nesting->host];
    for (size_t i = 0; i < host->triangle_count && count > 0; i++) {
        Vec3 *c = nesting->corners;
        fetch_corners(nesting->positions, host->triangles[i], c);
        Box shadow = box_include(box_include((Box){c[0], c[0]}, c[1]), c[2]);
        shadow.min.z = host->bounds.min.z;
        point_tree_search(points, count, &shadow, cast, nesting);
    }
}

static bool claim_guests(Nesting *nesting)
{
    size_t count = 0;
    for (size_t i = 0; i < nesting->met_count; i++) {
        Body *guest = &nesting->bodies[nesting->met[i]];
        if (guest->odd_probes != 0) {
            TreePoint *probes = memory_reserve(nesting->probes, &nesting->probe_capacity,
                                               count + PROBES, sizeof *probes);
            if (probes == NULL) {
                return false;
            }
            nesting->probes = probes;
            place_probes(nesting, nesting->met[i], probes + count);
            count += PROBES;
            guest->odd_probes = 0;
        }
    }
    point_tree_arrange(nesting->probes, count);
    cast_rays(nesting, nesting->probes, count, cast_from_probe);
    for (size_t i = 0; i < nesting->met_count; i++) {
        Body *guest = &nesting->bodies[nesting->met[i]];
        guest->is_claimed = guest->odd_probes == (1U << PROBES) - 1;
        nesting->bodies[nesting->host].held -= guest->is_claimed ? guest->held : 0;
    }
    return true;
}

/* The greatest body lies in no other, and needs no scout. */
static bool nest_bodies(const Float3 *positions, Body *bodies, size_t count)
{
    const size_t scout_count = count - 1;
    TreePoint *scouts = memory_array(scout_count, sizeof *scouts);
    Nesting nesting = {
        .positions = positions,
        .bodies = bodies,
        .met = memory_array(scout_count, sizeof *nesting.met),
    };
    bool done = scouts != NULL && nesting.met != NULL;
    for (size_t i = 0; done && i < scout_count; i++) {
        TreePoint probes[PROBES] = {0};
        place_probes(&nesting, i, probes);
        scouts[i] = probes[0];
    }
    point_tree_arrange(scouts, done ? scout_count : 0);
    for (nesting.host = 1; done && nesting.host < count; nesting.host++) {
        nesting.met_count = 0;
        cast_rays(&nesting, scouts, scout_count, cast_from_scout);
        done = claim_guests(&nesting);
    }
    free(scouts);
    free(nesting.met);
    free(nesting.probes);
    return done;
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
