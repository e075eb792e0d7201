#include "mesh/measure.h"
#include "base/memory.h"
#include "support/random.h"
#include "support/suite.h"

typedef enum { OUTWARDS, INWARDS, MIXED, WINDINGS } Winding;

typedef struct {
    Mesh mesh;
    size_t position_room, triangle_room;
    Winding winding;
    Random random;
} Soup;

/* Every triangle has vertices of its own, so nothing holds together but by position. */
static void add_triangle(Soup *soup, Vec3 a, Vec3 b, Vec3 c)
{
    Mesh *mesh = &soup->mesh;
    const uint32_t first = (uint32_t)mesh->vertex_count;
    mesh->positions =
        memory_reserve(mesh->positions, &soup->position_room, first + 3, sizeof(Float3));
    mesh->triangles =
        memory_reserve(mesh->triangles, &soup->triangle_room, first / 3 + 1, sizeof(Triangle));
    const bool flips =
        soup->winding == MIXED ? random_below(&soup->random, 2) : soup->winding == INWARDS;
    const Vec3 corners[] = {a, flips ? c : b, flips ? b : c};
    for (size_t i = 0; i < 3; i++) {
        mesh->positions[mesh->vertex_count++] =
            (Float3){(float)corners[i].x, (float)corners[i].y, (float)corners[i].z};
    }
    mesh->triangles[mesh->triangle_count++] = (Triangle){{first, first + 1, first + 2}};
}

static void add_box(Soup *soup, Box box)
{
    static const unsigned sides[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    for (size_t i = 0; i < 12; i++) {
        const unsigned *side = sides[i / 2];
        add_triangle(soup, box_corner(box, side[0]), box_corner(box, side[1 + i % 2]),
                     box_corner(box, side[2 + i % 2]));
    }
}

static Box cube(double x, double y, double z, double size)
{
    return (Box){{x, y, z}, {x + size, y + size, z + size}};
}

static Measures finish(Soup *soup)
{
    Measures measures;
    ck_assert(measure_mesh(&soup->mesh, &measures));
    mesh_free(&soup->mesh);
    return measures;
}

static void check_volume(Soup *soup, double volume)
{
    const Measures measures = finish(soup);
    ck_assert(measures.watertight);
    ck_assert_double_eq_tol(measures.volume, volume, 1e-9 * volume);
}

static const struct {
    double cubes[4][4]; /* least corner and size */
    double area, volume;
} SCENES[] = {
    {{{0, 0, 0, 2}}, 24, 8},
    {{{500000, 4000000, 100, 2}}, 24, 8},                            /* on a map */
    {{{0, 0, 0, 2}, {5, 0, 0, 1}}, 30, 9},                           /* apart */
    {{{0, 0, 0, 1}, {1, 1, 1, 1}}, 12, 2},                           /* a corner shared */
    {{{0, 0, 0, 1}, {1, 1, 0, 1}}, 12, 2},                           /* an edge shared */
    {{{1, 1, 1, 1}, {0, 0, 0, 3}}, 60, 26},                          /* a cavity */
    {{{0, 0, 0, 5}, {1, 1, 1, 1}, {1, 1, 3, 1}}, 162, 123},          /* two in line */
    {{{0, 0, 0, 5}, {2, 2, 2, 1}, {1, 1, 1, 3}}, 210, 125 - 27 + 1}, /* an island in one */
    {{{0, 0, 0, 3}, {2, 1, 1, 1.5}}, 67.5, 27 + 3.375},              /* cutting through */
};

START_TEST(cubes_have_their_area_and_volume_however_wound)
{
    Soup soup = {.winding = (Winding)(_i % WINDINGS)};
    const size_t scene = (size_t)_i / WINDINGS;
    for (const double(*c)[4] = SCENES[scene].cubes; (*c)[3] > 0; c++) {
        add_box(&soup, cube((*c)[0], (*c)[1], (*c)[2], (*c)[3]));
    }
    const Measures measures = finish(&soup);
    ck_assert(measures.watertight);
    ck_assert_double_eq_tol(measures.area, SCENES[scene].area, 1e-9);
    ck_assert_double_eq_tol(measures.volume, SCENES[scene].volume, 1e-9);
}
END_TEST

START_TEST(a_shell_in_the_box_of_another_need_not_be_a_cavity)
{
    Soup soup = {.winding = MIXED};
    const Vec3 p[] = {{0, 0, 0}, {12, 0, 0}, {0, 12, 0}, {0, 0, _i == 0 ? 12 : -12}};
    for (size_t i = 0; i < 4; i++) {
        add_triangle(&soup, p[i], p[(i + 1) % 4], p[(i + 2) % 4]);
    }
    add_box(&soup, cube(3, 3, _i == 0 ? 9 : -11, 2));
    add_box(&soup, cube(1, 1, _i == 0 ? 1 : -2, 1));
    check_volume(&soup, 12.0 * 12 * 12 / 6 + 8 - 1);
}
END_TEST

/* A U of 8 by 6 with a gap of 2 by 4, 4 deep. */
static void add_fork(Soup *soup)
{
    static const double outline[8][2] = {{0, 0}, {8, 0}, {8, 6}, {5, 6},
                                         {5, 2}, {3, 2}, {3, 6}, {0, 6}};
    static const size_t cap[6][3] = {{0, 1, 4}, {1, 2, 4}, {2, 3, 4},
                                     {0, 4, 5}, {0, 5, 7}, {5, 6, 7}};
    Vec3 p[2][8];
    for (size_t i = 0; i < 16; i++) {
        p[i / 8][i % 8] = (Vec3){outline[i % 8][0], outline[i % 8][1], i < 8 ? 0 : 4};
    }
    for (size_t i = 0; i < 12; i++) {
        add_triangle(soup, p[i / 6][cap[i % 6][0]], p[i / 6][cap[i % 6][1]],
                     p[i / 6][cap[i % 6][2]]);
    }
    for (size_t i = 0; i < 8; i++) {
        add_triangle(soup, p[0][i], p[0][(i + 1) % 8], p[1][i]);
        add_triangle(soup, p[1][i], p[0][(i + 1) % 8], p[1][(i + 1) % 8]);
    }
}

static const struct {
    Box bar;
    double adds;
} BARS[] = {
    {{{1, 4, 1}, {7, 5, 2}}, 6},      /* a pin through both arms */
    {{{1, 0.5, 1}, {7, 1.5, 2}}, -6}, /* a cavity beneath the gap */
    {{{1, 1, 1}, {7, 2, 2}}, -6},     /* one that touches the gap's floor */
    {{{1, 1, 1}, {7, 2.25, 2}}, 7.5}, /* a bar that breaks through it */
};

START_TEST(a_shell_with_its_ends_in_another_need_not_be_a_cavity)
{
    Soup soup = {.winding = MIXED};
    add_fork(&soup);
    add_box(&soup, BARS[_i].bar);
    check_volume(&soup, (8 * 6 - 2 * 4) * 4 + BARS[_i].adds);
}
END_TEST

START_TEST(gaps_fins_and_doubles_are_not_watertight)
{
    Soup soup = {0};
    add_box(&soup, cube(0, 0, 0, 1));
    if (_i == 0) {
        soup.mesh.triangle_count--;
    } else if (_i == 1) {
        add_triangle(&soup, (Vec3){0, 0, 0}, (Vec3){1, 0, 0}, (Vec3){0, -1, -1});
    } else if (_i == 2) {
        add_box(&soup, cube(0, 0, 0, 1));
    } else {
        soup.mesh.triangle_count = 0;
    }
    ck_assert(!finish(&soup).watertight);
}
END_TEST

START_TEST(a_closed_surface_with_one_side_is_not_watertight)
{
    /* The projective plane on six vertices. */
    static const int faces[10][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 4}, {0, 4, 5}, {0, 5, 1},
                                     {1, 2, 4}, {2, 3, 5}, {3, 4, 1}, {4, 5, 2}, {5, 1, 3}};
    const Vec3 p[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    Soup soup = {0};
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        add_triangle(&soup, p[faces[i][0]], p[faces[i][1]], p[faces[i][2]]);
    }
    ck_assert(!finish(&soup).watertight);
}
END_TEST

START_TEST(collapsed_triangles_do_not_count)
{
    Soup soup = {0};
    add_triangle(&soup, (Vec3){0, 0, 0}, (Vec3){0, 0, 0}, (Vec3){2, 0, 0});
    add_box(&soup, cube(0, 0, 0, 2));
    check_volume(&soup, 8);
}
END_TEST

START_TEST(a_foam_of_many_cavities_is_measured)
{
    Soup soup = {.winding = MIXED};
    add_box(&soup, cube(-1, -1, -1, 41));
    for (int i = 0; i < 8000; i++) {
        const int cell[3] = {i % 20, i / 20 % 20, i / 400};
        add_box(&soup, cube(2 * cell[0], 2 * cell[1], 2 * cell[2], 1));
    }
    check_volume(&soup, 41 * 41 * 41 - 8000);
}
END_TEST

START_TEST(an_onion_of_many_shells_is_measured)
{
    Soup soup = {.winding = MIXED};
    double volume = 0;
    for (int i = 1; i <= 5000; i++) {
        add_box(&soup, cube(-i, -i, -i, 2 * i));
        volume = pow(2 * i, 3) - volume;
    }
    check_volume(&soup, volume);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("measure");
    TCase *tests = suite_case(suite, "measure");
    tcase_add_loop_test(tests, cubes_have_their_area_and_volume_however_wound, 0,
                        COUNT_OF(SCENES) * WINDINGS);
    tcase_add_loop_test(tests, a_shell_in_the_box_of_another_need_not_be_a_cavity, 0, 2);
    tcase_add_loop_test(tests, a_shell_with_its_ends_in_another_need_not_be_a_cavity, 0,
                        COUNT_OF(BARS));
    tcase_add_loop_test(tests, gaps_fins_and_doubles_are_not_watertight, 0, 4);
    tcase_add_test(tests, a_closed_surface_with_one_side_is_not_watertight);
    tcase_add_test(tests, collapsed_triangles_do_not_count);
    tcase_add_test(tests, a_foam_of_many_cavities_is_measured);
    tcase_add_test(tests, an_onion_of_many_shells_is_measured);
    return suite;
}
