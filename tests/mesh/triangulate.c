#include "mesh/triangulate.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "support/random.h"
#include "support/suite.h"

#include <string.h>

enum { MANY = 100000 };

/* Counter-clockwise in the plane z = 0. */
typedef struct {
    Float3 *corners;
    size_t count, capacity;
} Outline;

static void add(Outline *outline, double x, double y)
{
    Float3 *corners =
        memory_reserve(outline->corners, &outline->capacity, outline->count + 1, sizeof *corners);
    if (corners == NULL) {
        abort();
    }
    corners[outline->count++] = (Float3){(float)x, (float)y, 0};
    outline->corners = corners;
}

static double shoelace_area(const Outline *outline)
{
    double sum = 0;
    for (size_t i = 0; i < outline->count; i++) {
        const Float3 a = outline->corners[i];
        const Float3 b = outline->corners[(i + 1) % outline->count];
        sum += (double)a.x * b.y - (double)b.x * a.y;
    }
    return sum / 2;
}

static int compare_edges(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(Line));
}

/* The edges that are not called diagonals are the outline's, once each; the diagonals pair up. */
static void check_topology(const Triangle *triangles, size_t count)
{
    Line *forward = memory_zeroed(3 * count, sizeof *forward);
    Line *backward = memory_zeroed(3 * count, sizeof *backward);
    size_t *uses = memory_zeroed(count, sizeof *uses);
    size_t diagonals = 0;
    for (size_t i = 0; i < 3 * (count - 2); i++) {
        const uint32_t from = triangles[i / 3].corner[i % 3];
        const uint32_t to = triangles[i / 3].corner[(i + 1) % 3];
        if (from >= count || from == to) {
            ck_abort_msg("triangle %zu has a bad corner", i / 3);
        }
        if (triangulate_diagonals(triangles[i / 3], count) >> i % 3 & 1) {
            forward[diagonals] = (Line){{from, to}};
            backward[diagonals++] = (Line){{to, from}};
        } else {
            uses[from] += to == (from + 1) % count ? 1 : 2;
        }
    }
    qsort(forward, diagonals, sizeof *forward, compare_edges);
    qsort(backward, diagonals, sizeof *backward, compare_edges);
    size_t once = 0;
    for (size_t i = 0; i < count; i++) {
        once += uses[i] == 1;
    }
    ck_assert(once == count && memcmp(forward, backward, diagonals * sizeof *forward) == 0);
    free(forward);
    free(backward);
    free(uses);
}

/* Turned into one of the planes of the axes, and seen from either side. */
static Float3 in_pose(Float3 p, size_t pose)
{
    const Float3 poses[] = {{p.x, p.y, 1},  {p.y, p.x, 1},  {2, p.x, p.y},  {2, -p.y, p.x},
                            {p.y, -3, p.x}, {-p.x, 3, p.y}, {p.x, p.y, p.x}};
    return poses[pose % COUNT_OF(poses)];
}

/* Returns the area of the triangles without regard to their sign, which equals the outline's only
 * if none is turned over and so none overlaps another. */
static double covered_area(const Outline *outline, size_t start, size_t pose)
{
    const size_t count = outline->count;
    Float3 *positions = memory_array(count, sizeof *positions);
    uint32_t *vertices = memory_array(count, sizeof *vertices);
    Triangle *triangles = memory_zeroed(count, sizeof *triangles);
    for (size_t i = 0; i < count; i++) {
        positions[i] = in_pose(outline->corners[i], pose);
        vertices[i] = (uint32_t)((start + i) % count);
    }
    ck_assert(triangulate(positions, vertices, count, triangles));
    check_topology(triangles, count);
    double area = 0;
    for (size_t i = 0; i < count - 2; i++) {
        Float3 corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = outline->corners[vertices[triangles[i].corner[k]]];
        }
        area += fabs(shoelace_area(&(Outline){.corners = corners, .count = 3}));
    }
    free(positions);
    free(vertices);
    free(triangles);
    return area;
}

static const struct {
    const char *corners; /* pairs of digits */
    double area;
} SMALL[] = {
    {"00 40 04", 8},
    {"00 40 11 04", 4},                     /* a dart */
    {"00 20 40 04", 8},                     /* a corner in line */
    {"00 30 31 11 12 02", 4},               /* an L */
    {"00 30 30 31 11 11 11 12 02 00", 4},   /* with repeated corners */
    {"00 40 42 62 42 44 04", 16},           /* a spike outwards */
    {"00 40 42 22 42 44 04", 16},           /* and inwards */
    {"00 40 44 04 00 11 13 33 31 11", 12},  /* a keyhole */
    {"00 20 22 42 44 24 22 02", 8},         /* two squares that share a corner */
    {"00 40 44 20 04", 8},                  /* a corner on an edge */
    {"00 60 66 06 00 12 22 21 00", 36 - 2}, /* a hole that touches the outline */
    {"00 90 99 09 03 23 25 55 57 77 75 55 43 23 03", 81 - 5 - 4}, /* two holes that touch */
};

START_TEST(small_faces_are_covered_from_any_corner_in_any_plane)
{
    Outline outline = {0};
    for (const char *at = SMALL[_i].corners; at[0] != '\0'; at += at[2] == ' ' ? 3 : 2) {
        add(&outline, at[0] - '0', at[1] - '0');
    }
    for (size_t i = 0; i < 7 * outline.count; i++) {
        ck_assert_double_eq(covered_area(&outline, i / 7, i % 7), SMALL[_i].area);
    }
    free(outline.corners);
}
END_TEST

START_TEST(a_convex_face_becomes_a_fan)
{
    const Float3 positions[] = {{0, 0, 0}, {2, 0, 0}, {3, 1, 0}, {2, 2, 0}, {0, 2, 0}};
    const uint32_t vertices[] = {0, 1, 2, 3, 4};
    const Triangle fan[] = {{{0, 1, 2}}, {{0, 2, 3}}, {{0, 3, 4}}};
    Triangle triangles[3];
    ck_assert(triangulate(positions, vertices, (size_t)_i, triangles));
    ck_assert_mem_eq(triangles, fan, (_i - 2) * sizeof *fan);
}
END_TEST

static void make_comb(Outline *outline, size_t corners)
{
    const size_t teeth = corners / 4;
    add(outline, 0, -1);
    add(outline, 2.0 * (double)teeth, -1);
    for (size_t i = teeth; i-- > 0;) {
        const double x = 2.0 * (double)i;
        add(outline, x + 2, 0);
        add(outline, x + 1, 0);
        add(outline, x + 1, 50);
        add(outline, x, 50);
    }
}

static void make_slanted_comb(Outline *outline, size_t corners)
{
    make_comb(outline, corners);
    for (size_t i = 0; i < outline->count; i++) {
        const Float3 p = outline->corners[i];
        outline->corners[i] = (Float3){p.x - p.y, p.x + p.y, 0};
    }
}

static void make_spiral(Outline *outline, size_t corners)
{
    for (size_t i = 0; i < corners; i++) {
        const bool is_outer = i < corners / 2;
        const double turns = (double)(is_outer ? i : corners - 1 - i) / 37;
        const double radius = turns + (is_outer ? 1.5 : 1);
        add(outline, radius * cos(2 * PI * turns), radius * sin(2 * PI * turns));
    }
}

static void make_star(Outline *outline, size_t corners)
{
    Random random = {corners};
    for (size_t i = 0; i < corners; i++) {
        const double radius = random_between(&random, 1, 100);
        const double angle = 2 * PI * (double)i / (double)corners;
        add(outline, radius * cos(angle), radius * sin(angle));
    }
}

/* As floats its corners are not quite convex. */
static void make_circle(Outline *outline, size_t corners)
{
    for (size_t i = 0; i < corners; i++) {
        const double angle = 2 * PI * (double)i / (double)corners;
        add(outline, cos(angle), sin(angle));
    }
}

/* A plate with a row of square holes, each reached by a slit from the lower edge. */
static void make_keyholes(Outline *outline, size_t corners)
{
    const size_t holes = corners / 7;
    add(outline, 0, 0);
    for (size_t i = 0; i < holes; i++) {
        static const int path[][2] = {{1, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}, {1, 0}};
        for (size_t k = 0; k < COUNT_OF(path); k++) {
            add(outline, 3.0 * (double)i + path[k][0], path[k][1]);
        }
    }
    add(outline, 3.0 * (double)holes, 0);
    add(outline, 3.0 * (double)holes, 3);
    add(outline, 0, 3);
}

/* Diamonds that hang together by their tips. */
static void make_beads(Outline *outline, size_t corners)
{
    for (size_t i = 0; i < corners / 4 * 4; i++) {
        const size_t half = corners / 4 * 2;
        add(outline, (double)(i < half ? i : 2 * half - i), i % 2 == 0 ? 0 : i < half ? -1 : 1);
    }
}

static void (*const SHAPES[])(Outline *, size_t) = {
    make_comb, make_slanted_comb, make_spiral, make_star, make_circle, make_keyholes, make_beads};

START_TEST(hard_shapes_of_any_size_are_covered)
{
    const size_t sizes[] = {20, 44, 50, 300, 3000, MANY};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Outline outline = {0};
        SHAPES[_i](&outline, sizes[i]);
        const double area = shoelace_area(&outline);
        for (size_t pose = 0; pose < (sizes[i] < MANY ? 7 : 1); pose++) {
            ck_assert_double_eq_tol(covered_area(&outline, pose * 3, pose), area, area * 1e-9);
        }
        free(outline.corners);
    }
}
END_TEST

enum { GRID = 24 };

/* Walks round the filled cells that hang together with cell (1, 1), by sides or also by corners. */
static void trace_cells(Outline *outline, bool filled[GRID][GRID], bool joins_corners)
{
    int x = 1;
    int y = 1;
    int dx = 1;
    int dy = 0;
    do {
        add(outline, x, y);
        x += dx;
        y += dy;
        const bool left = filled[y + (dy + dx - 1) / 2][x + (dx - dy - 1) / 2];
        const bool right = filled[y + (dy - dx - 1) / 2][x + (dx + dy - 1) / 2];
        const int turn = right && (left || joins_corners) ? -1 : !left;
        if (turn != 0) {
            const int old_dx = dx;
            dx = -dy * turn;
            dy = old_dx * turn;
        }
    } while (x != 1 || y != 1);
}

START_TEST(outlines_on_a_grid_with_all_their_ties_are_covered)
{
    Random random = {(uint64_t)_i};
    for (size_t round = 0; round < 300; round++) {
        bool filled[GRID][GRID] = {{false}};
        const size_t side = 3 + random_below(&random, GRID - 4);
        for (size_t i = 0; i < side * side; i++) {
            filled[1 + i / side][1 + i % side] =
                i == 0 || random_below(&random, 100) < 65U - 15U * _i;
        }
        Outline outline = {0};
        trace_cells(&outline, filled, _i == 1);
        ck_assert_double_eq(covered_area(&outline, round, round), shoelace_area(&outline));
        free(outline.corners);
    }
}
END_TEST

START_TEST(faces_that_cross_themselves_keep_their_outline)
{
    Random random = {7};
    const size_t ranges[] = {1, 3, 1000};
    for (size_t round = 0; round < 240; round++) {
        const size_t count =
            round == 2 ? MANY / 2 : 3 + random_below(&random, round < 9 ? 3000 : 90);
        Outline outline = {0};
        for (size_t i = 0; i < count; i++) {
            const double x = (double)random_below(&random, ranges[round % 3]);
            add(&outline, x, (double)random_below(&random, ranges[round % 3]));
        }
        ck_assert_double_ge(covered_area(&outline, 0, round), fabs(shoelace_area(&outline)));
        free(outline.corners);
    }
}
END_TEST

START_TEST(a_small_twist_does_not_spoil_a_large_face)
{
    Outline outline = {0};
    make_spiral(&outline, (size_t)(_i == 0 ? 1500 : MANY));
    const double area = shoelace_area(&outline);
    Float3 *corners = outline.corners + 50;
    const size_t other = _i == 0 ? 3 : 1;
    const Float3 swapped = corners[0];
    corners[0] = corners[other];
    corners[other] = swapped;
    ck_assert_double_eq_tol(covered_area(&outline, 0, 0), area, area * 0.01);
    free(outline.corners);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("triangulate");
    TCase *tests = suite_case(suite, "triangulate");
    tcase_add_loop_test(tests, small_faces_are_covered_from_any_corner_in_any_plane, 0,
                        COUNT_OF(SMALL));
    tcase_add_loop_test(tests, a_convex_face_becomes_a_fan, 3, 6);
    tcase_add_loop_test(tests, hard_shapes_of_any_size_are_covered, 0, COUNT_OF(SHAPES));
    tcase_add_loop_test(tests, outlines_on_a_grid_with_all_their_ties_are_covered, 0, 2);
    tcase_add_test(tests, faces_that_cross_themselves_keep_their_outline);
    tcase_add_loop_test(tests, a_small_twist_does_not_spoil_a_large_face, 0, 2);
    return suite;
}
