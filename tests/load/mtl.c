/* Materials, and finding the files that a model names. */
#include "base/buffer.h"
#include "load/expect.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define RED 0xFF0000FF
#define RED_PAINT "newmtl paint\nKd 1 0 0\n"
#define PAINTED "usemtl paint\n" ONE_TRIANGLE

static uint32_t first_color(Mesh *mesh)
{
    const uint32_t color = color_bits(mesh->materials[mesh->triangle_materials[0]].color);
    mesh_free(mesh);
    return color;
}

static const struct {
    const char *library, *name;
    uint32_t color;
} MATERIALS[] = {
    {"newmtl a\nKd 0.2\n", "a", 0x333333FF},
    {"NEWMTL a\r\tkd\t0,2 0,4 1 # blue\r", "a", 0x3366FFFF},
    {"newmtl a\nKd 255 128 0\n", "a", 0xFF8000FF},
    {"newmtl a\nKd 10 5 0\n", "a", 0x0A0500FF},
    {"newmtl a\nKd 127.9 0 0\n", "a", 0x800000FF},
    {"newmtl a\nKd 2.5 0.2 0.2\n", "a", 0xFF3333FF},
    {"newmtl a\nKd 1.2 -1 \\\n0\nd 0\n", "a", RED},
    {"newmtl a\nKd spectral red.rfl\nKa 1 1 1\n", "a", 0},
    {"Kd 0 1 0\nnewmtl a\nKd 1 0 0\nnewmtl a\nKd 0 0 1\n", "a", RED},
    {"newmtl Paint\nKd 1 0 0\n", "PAINT", RED},
    {"newmtl Paint\nKd 0 1 0\nnewmtl paint\nKd 1 0 0\n", "paint", RED},
    {"newmtl Material #1\nKd 0 1 0\nnewmtl Material #2\nKd 1 0 0\n", "Material #2", RED},
    {"newmtl \"a b\"\nKd 1 0 0\n", "a b # the roof", RED},
    {"newmtl a # the roof\nKd 1 0 0\n", "'a'", RED},
    {"newmtl a\nKd 1 0 0\nmap_Kd .\nmap_Bump gone.png\nnewmtl b\nmap_Kd gone.png\n", "a", RED},
    {"newmtl a\nKd 1 0 0\n", "None", 0},
};

START_TEST(a_material_is_found_and_read)
{
    char model[256];
    (void)snprintf(model, sizeof model, "usemtl %s\n" ONE_TRIANGLE "mtllib parts.mtl\n",
                   MATERIALS[_i].name);
    file_put_text("parts.mtl", MATERIALS[_i].library);
    Mesh mesh = expect_obj(model, NULL);
    ck_assert_uint_eq(first_color(&mesh), MATERIALS[_i].color);
}
END_TEST

static const struct {
    const char *written, *on_disk;
} LIBRARIES[] = {
    {"./a.mtl", "a.mtl"},
    {"a.mtl # the colours", "a.mtl"},
    {"\"a b.mtl\"", "a b.mtl"},
    {"other.mtl a b.mtl", "a b.mtl"},
    {"\"other.mtl\" \"a b\"", "a b"},
    {"other.mtl, a.mtl", "a.mtl"},
    {"SUB\\\\A.MTL", "sub/a.mtl"},
    {"C:\\Users\\me\\sub\\a.mtl", "sub/a.mtl"},
    {"/no/such/folder/a.mtl", "a.mtl"},
    {"file:///C:/art/a%20b.mtl", "a b.mtl"},
    {"caf\xE9.mtl", "caf\u00E9.mtl"},
    {"a.mtl", "Textures/a.mtl"},
};

START_TEST(a_library_is_found)
{
    char model[256];
    (void)snprintf(model, sizeof model, "mtllib %s\n" PAINTED, LIBRARIES[_i].written);
    ck_assert(mkdir("sub", 0700) == 0 && mkdir("Textures", 0700) == 0);
    file_put_text("other.mtl", "newmtl other\n");
    file_put_text(LIBRARIES[_i].on_disk, RED_PAINT);
    Mesh mesh = expect_obj(model, NULL);
    ck_assert_uint_eq(first_color(&mesh), RED);
}
END_TEST

START_TEST(the_namesake_serves_where_no_library_is_named)
{
    file_put_text("model.mtl", RED_PAINT);
    Mesh mesh = expect_obj(PAINTED, NULL);
    ck_assert_uint_eq(first_color(&mesh), RED);
}
END_TEST

START_TEST(the_last_library_statement_is_searched_first)
{
    file_put_text("a.mtl", RED_PAINT "newmtl own\nKd 1 1 0\n");
    file_put_text("b.mtl", "newmtl paint\nKd 0 1 0\n");
    file_put_text("c.mtl", "newmtl paint\nKd 0 0 1\n");
    Mesh mesh = expect_obj("mtllib a.mtl\n" PAINTED "mtllib b.mtl c.mtl\n" PAINTED
                           "usemtl own\nf 1 2 3\nmtllib a.mtl\n" PAINTED,
                           NULL);
    static const uint32_t colors[] = {RED, 0x00FF00FF, 0xFFFF00FF, RED};
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        ck_assert_uint_eq(color_bits(mesh.materials[mesh.triangle_materials[i]].color), colors[i]);
    }
    mesh_free(&mesh);
    mesh = expect_obj("mtllib a.mtl b.mtl\n" PAINTED, NULL);
    ck_assert_uint_eq(first_color(&mesh), RED);
}
END_TEST

START_TEST(an_unknown_material_is_a_warning)
{
    file_put_text("a.mtl", "newmtl other\n");
    Mesh mesh = expect_obj("mtllib a.mtl\n" PAINTED, "model.obj:2: the material \"paint\"");
    ck_assert_uint_eq(first_color(&mesh), 0);
}
END_TEST

START_TEST(a_pointer_to_a_library_is_called_so)
{
    file_put_text("model.mtl", "version https://git-lfs.github.com/spec/v1\nsize 1\n");
    Mesh mesh = expect_obj("mtllib model.mtl\n" PAINTED, "model.mtl: it is a Git LFS pointer");
    mesh_free(&mesh);
}
END_TEST

START_TEST(only_regular_files_are_read)
{
    ck_assert(mkfifo("pipe", 0600) == 0 && mkdir("folder", 0700) == 0);
    ck_assert_int_eq(symlink("/dev/zero", "device"), 0);
    Mesh mesh = expect_obj("mtllib pipe\nmtllib folder\nmtllib device\n" PAINTED,
                           "pipe: not a regular file (3 in all)");
    mesh_free(&mesh);
    file_put_text("a.mtl", RED_PAINT "map_Kd pipe\n");
    mesh = expect_obj("mtllib a.mtl\n" PAINTED, "a.mtl:3: cannot open the texture pipe: not a");
    ck_assert_uint_eq(first_color(&mesh), RED);
}
END_TEST

START_TEST(a_damaged_texture_leaves_the_color)
{
    file_put_text("skin.png", "not an image");
    file_put_text("a.mtl", RED_PAINT "map_Kd skin.png\n");
    Mesh mesh = expect_obj("mtllib a.mtl\n" PAINTED, "a.mtl:3: dropped the texture skin.png");
    ck_assert_uint_eq(first_color(&mesh), RED);
}
END_TEST

START_TEST(map_options_move_the_coordinates_of_one_material_only)
{
#ifdef HAVE_PNG
    ck_assert_int_eq(mkdir("sub", 0700), 0);
    ck_assert_int_eq(symlink(DATA "/tex-black-kd/skin.png", "sub/1 skin.png"), 0);
    file_put_text("sub/a.mtl", "newmtl a\nmap_Kd -s 2 4 1 -blendu off -o 0.5 \"1 skin.png\"\n"
                               "newmtl b\nmap_Kd sub/1 SKIN.png -bm 0.5\n");
    Mesh mesh = expect_obj("mtllib sub/a.mtl\n" THREE_VERTICES "vt 0.25 0.5\n"
                           "usemtl a\nf 1/1 2/1 3/2\nusemtl b\nf 1/1 2/1 3/1\n",
                           NULL);
    ck_assert_uint_eq(mesh.texture_count, 1);
    ck_assert(mesh.materials[0].texture == 0 && mesh.materials[1].texture == 0);
    ck_assert_uint_eq(color_bits(mesh.materials[0].color), 0xFFFFFFFF);
    const TexCoord moved = mesh.texcoords[mesh.texcoord_corners[0].corner[1]];
    const TexCoord kept = mesh.texcoords[mesh.texcoord_corners[1].corner[1]];
    ck_assert(moved.u == 1 && moved.v == 2 && kept.u == 0.25F && kept.v == 0.5F);
    ck_assert_uint_eq(mesh.texcoord_corners[0].corner[2], MESH_NONE);
    mesh_free(&mesh);
#else
    puts("SKIP: map options need libpng");
#endif
}
END_TEST

START_TEST(a_hundred_thousand_materials_and_groups_keep_apart)
{
    enum { COUNT = 100000 };
    Buffer library = {0};
    Buffer model = {0};
    buffer_add_text(&model, THREE_VERTICES);
    for (int i = 0; i < COUNT; i++) {
        buffer_printf(&library, "newmtl m%d\nKd 255 %d %d\n", i, i >> 8 & 255, i & 255);
        buffer_printf(&model, "mtllib a.mtl\ng g%d\nusemtl m%d\nf 1 2 3\n", i, COUNT - 1 - i);
    }
    file_put("a.mtl", library.bytes, library.length);
    file_put("model.obj", model.bytes, model.length);
    Mesh mesh = expect_mesh("model.obj", NULL);
    ck_assert_uint_eq(mesh.material_count, COUNT);
    size_t right = 0;
    for (int i = 0; i < COUNT; i++) {
        const Rgba color = mesh.materials[mesh.triangle_materials[i]].color;
        right += (color.g << 8 | color.b) == ((COUNT - 1 - i) & 0xFFFF);
    }
    ck_assert_uint_eq(right, COUNT);
    mesh_free(&mesh);
    buffer_free(&library);
    buffer_free(&model);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("mtl");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, a_material_is_found_and_read, 0, COUNT_OF(MATERIALS));
    tcase_add_loop_test(tests, a_library_is_found, 0, COUNT_OF(LIBRARIES));
    tcase_add_test(tests, the_namesake_serves_where_no_library_is_named);
    tcase_add_test(tests, the_last_library_statement_is_searched_first);
    tcase_add_test(tests, an_unknown_material_is_a_warning);
    tcase_add_test(tests, a_pointer_to_a_library_is_called_so);
    tcase_add_test(tests, only_regular_files_are_read);
    tcase_add_test(tests, a_damaged_texture_leaves_the_color);
    tcase_add_test(tests, map_options_move_the_coordinates_of_one_material_only);
    tcase_add_test(tests, a_hundred_thousand_materials_and_groups_keep_apart);
    return suite;
}
