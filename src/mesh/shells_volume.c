/* From the least shell to the greatest, each takes in the unclaimed shells that lie inside it, and
 * what they hold is subtracted from what it encloses. */
#include "mesh/shells.h"

#include "base/memory.h"
#include "mesh/box_tree.h"
#include "mesh/crossing.h"

/* A shell is inside another if a point near each of its six extremes is, which a ray tells, and
 * their surfaces do not cross. One of those points, the scout, is tried first. */
enum { PROBES = 6, ALL_PROBES = (1 << PROBES) - 1 };

/* The boxes of long slanted triangles all overlap. So that time stays in proportion to the mesh,
 * only so many pairs are tried for each triangle; after that the probes alone decide. */
enum { PAIRS_PER_TRIANGLE = 32, LEAST_PAIRS = 1000000 };

/* Of the greatest coordinate: what rounding to floats may do to surfaces that touch. */
static const double SLACK = 1e-6;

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

/* A node's owner is a body, and its part one of that body's probes or triangles. */
typedef struct {
    const Float3 *positions;
    Body *bodies;
    size_t host;     /* the body whose contents are sought */
    Vec3 corners[3]; /* of the host's triangle that is being shown */
    size_t *met;     /* the bodies whose scouts' rays have met the host */
    size_t met_count;
    BoxNode *nodes; /* of the guests that are being tried */
    size_t node_count, node_capacity;
    size_t pairs_left;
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
static void place_probes(const Nesting *nesting, size_t index, BoxNode probes[PROBES])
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
            for (uint32_t probe = 0; probe < PROBES; probe++) {
                if (is_extreme[probe]) {
                    probes[probe] =
                        (BoxNode){.box = {near, near}, .owner = (uint32_t)index, .part = probe};
                }
            }
        }
    }
}

static bool cast_from_probe(void *context, const BoxNode *probe)
{
    Nesting *nesting = context;
    if (ray_crosses(probe->box.min, nesting->corners)) {
        nesting->bodies[probe->owner].odd_probes ^= 1U << probe->part;
    }
    return false;
}

static bool cast_from_scout(void *context, const BoxNode *scout)
{
    Nesting *nesting = context;
    const size_t index = scout->owner;
    Body *guest = &nesting->bodies[index];
    if (!guest->is_claimed && index < nesting->host &&
        ray_crosses(scout->box.min, nesting->corners)) {
        if (guest->last_host != nesting->host) {
            guest->last_host = nesting->host;
            guest->odd_probes = 0;
            nesting->met[nesting->met_count++] = index;
        }
        guest->odd_probes ^= 1;
    }
    return guest->is_claimed;
}

static bool cross_triangle(void *context, const BoxNode *node)
{
    Nesting *nesting = context;
    Body *guest = &nesting->bodies[node->owner];
    if (nesting->pairs_left == 0) {
        return true;
    }
    nesting->pairs_left--;
    Vec3 corners[3];
    fetch_corners(nesting->positions, guest->triangles[node->part], corners);
    const Box bounds = nesting->bodies[nesting->host].bounds;
    const double slack = SLACK * fmax(vec3_length(bounds.min), vec3_length(bounds.max));
    guest->is_claimed = guest->is_claimed && !triangles_cross(corners, nesting->corners, slack);
    return !guest->is_claimed;
}

static Box box_around(const Vec3 corners[3])
{
    return box_include(box_include((Box){corners[0], corners[0]}, corners[1]), corners[2]);
}

/* Shows each of the host's triangles to the nodes near it; for rays, to all that lie under it. */
static void show_host(Nesting *nesting, BoxNode *nodes, size_t count, BoxVisitor *visit)
{
    const Body *host = &nesting->bodies[nesting->host];
    for (size_t i = 0; i < host->triangle_count && count > 0; i++) {
        fetch_corners(nesting->positions, host->triangles[i], nesting->corners);
        Box near = box_around(nesting->corners);
        near.min.z = visit == cross_triangle ? near.min.z : host->bounds.min.z;
        box_tree_search(nodes, count, &near, visit, nesting);
    }
}

static BoxNode *add_nodes(Nesting *nesting, size_t count)
{
    BoxNode *nodes = memory_reserve(nesting->nodes, &nesting->node_capacity,
                                    nesting->node_count + count, sizeof *nodes);
    if (nodes == NULL) {
        return NULL;
    }
    nesting->nodes = nodes;
    nesting->node_count += count;
    return nodes + nesting->node_count - count;
}

static void try_nodes(Nesting *nesting, BoxVisitor *visit)
{
    box_tree_arrange(nesting->nodes, nesting->node_count);
    show_host(nesting, nesting->nodes, nesting->node_count, visit);
    nesting->node_count = 0;
}

static bool try_probes(Nesting *nesting)
{
    for (size_t i = 0; i < nesting->met_count; i++) {
        Body *guest = &nesting->bodies[nesting->met[i]];
        if (guest->odd_probes != 0) {
            BoxNode *probes = add_nodes(nesting, PROBES);
            if (probes == NULL) {
                return false;
            }
            place_probes(nesting, nesting->met[i], probes);
            guest->odd_probes = 0;
        }
    }
    try_nodes(nesting, cast_from_probe);
    return true;
}

/* A pin through both arms of a fork has all its extremes inside the fork. */
static bool try_surfaces(Nesting *nesting)
{
    for (size_t i = 0; i < nesting->met_count; i++) {
        Body *guest = &nesting->bodies[nesting->met[i]];
        guest->is_claimed = guest->odd_probes == ALL_PROBES;
        for (size_t k = 0; guest->is_claimed && k < guest->triangle_count; k++) {
            BoxNode *node = add_nodes(nesting, 1);
            if (node == NULL) {
                return false;
            }
            Vec3 corners[3];
            fetch_corners(nesting->positions, guest->triangles[k], corners);
            *node = (BoxNode){box_around(corners), (uint32_t)nesting->met[i], .part = (uint32_t)k};
        }
    }
    try_nodes(nesting, cross_triangle);
    return true;
}

static bool claim_guests(Nesting *nesting)
{
    if (!try_probes(nesting) || !try_surfaces(nesting)) {
        return false;
    }
    for (size_t i = 0; i < nesting->met_count; i++) {
        const Body *guest = &nesting->bodies[nesting->met[i]];
        nesting->bodies[nesting->host].held -= guest->is_claimed ? guest->held : 0;
    }
    return true;
}

/* The greatest body lies in no other, and needs no scout. */
static bool nest_bodies(const Float3 *positions, Body *bodies, size_t count)
{
    const size_t scout_count = count - 1;
    BoxNode *scouts = memory_array(scout_count, sizeof *scouts);
    Nesting nesting = {
        .positions = positions,
        .bodies = bodies,
        .met = memory_array(scout_count, sizeof *nesting.met),
        .pairs_left = LEAST_PAIRS,
    };
    for (size_t i = 0; i < count; i++) {
        nesting.pairs_left += PAIRS_PER_TRIANGLE * bodies[i].triangle_count;
    }
    bool done = scouts != NULL && nesting.met != NULL;
    for (size_t i = 0; done && i < scout_count; i++) {
        BoxNode probes[PROBES] = {0};
        place_probes(&nesting, i, probes);
        scouts[i] = probes[0];
    }
    box_tree_arrange(scouts, done ? scout_count : 0);
    for (nesting.host = 1; done && nesting.host < count; nesting.host++) {
        nesting.met_count = 0;
        show_host(&nesting, scouts, scout_count, cast_from_scout);
        done = claim_guests(&nesting);
    }
    free(scouts);
    free(nesting.met);
    free(nesting.nodes);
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
