/* --output: what goes into each kind of file, and that it is written whole or not at all. */
#include "base/memory.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_PNG
#include <png.h>
#endif

#define CUBE " \"$MODELS/cube.obj\""

static void expect(int status, const char *out, const char *err, const char *command)
{
    Run run = run_shell("%s", command);
    ck_assert_msg(run.status == status, "%s: status %d: %s", command, run.status, run.err);
    ck_assert_str_eq(run.out, out);
    ck_assert_msg(err[0] != '\0' ? strstr(run.err, err) != NULL : run.err[0] == '\0', "%s: %s",
                  command, run.err);
    run_free(&run);
}

START_TEST(text_files_hold_what_print_writes)
{
    expect(0, "", "",
           "ttymesh --color 256 --output a.txt" CUBE " && ttymesh" CUBE " | cmp - a.txt");
    expect(0, "", "",
           "ttymesh --output a.ANS" CUBE " && ttymesh --glyphs blocks --color truecolor" CUBE
           " | cmp - a.ANS");
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_file_and_nothing_else)
{
    file_put_text("z.pfm", "old\n");
    expect(1, "", "z.pfm: cannot write: File too large",
           "ulimit -f 8; ttymesh --output z.pfm" CUBE);
    expect(0, "z.pfm\nold\n", "", "ls -A; cat z.pfm");
    expect(1, "", "No such file", "ttymesh --output nowhere/a.txt" CUBE);
}
END_TEST

START_TEST(a_full_disk_is_an_error)
{
    expect(1, "", "No space left", "ln -s /dev/full full.txt; ttymesh --output full.txt" CUBE);
    expect(1, "", "standard output: No space left", "ttymesh" CUBE " >/dev/full");
    expect(1, "", "standard output: No space left", "ttymesh --help >/dev/full");
}
END_TEST

START_TEST(a_link_stays_a_link_and_a_file_keeps_its_mode)
{
    expect(0, "-rw-------\n24\n", "",
           "echo old >real.txt; chmod 600 real.txt; ln -s real.txt link.txt; "
           "ttymesh --output link.txt" CUBE "; test -L link.txt && ls -l real.txt | cut -c1-10; "
           "grep -c '' real.txt");
}
END_TEST

START_TEST(the_model_is_never_written_over)
{
    expect(1, "v 0 0 0\n", "model itself",
           "echo 'v 0 0 0' >model.txt; ttymesh --output ./model.txt model.txt; s=$?; "
           "cat model.txt; exit $s");
}
END_TEST

/* No build can decode these textures. */
static const struct {
    const char *output, *model;
} OWN_FILES[] = {
    {"skin.txt", "a.obj"},  {"skin.txt", "- <a.obj"},  {"unused.txt", "a.obj"},
    {"bumps.txt", "a.obj"}, {"library.txt", "a.obj"},  {"link.txt", "a.obj"},
    {"skin.txt", "a.ply"},  {"obj.txt", "- <obj.txt"},
};

START_TEST(nor_is_any_file_that_belongs_to_it)
{
    file_put_text("a.obj", "mtllib library.txt\nusemtl a\nv 0 0 0\np 1\n");
    file_put_text("obj.txt", "v 0 0 0\n");
    file_put_text("library.txt", "newmtl a\nmap_Kd C:\\art\\SKIN.txt\nbump -bm 2 bumps.txt\n"
                                 "newmtl b\nmap_Kd unused.txt\n");
    file_put_text("a.ply", "ply\nformat ascii 1.0\ncomment TextureFile skin.txt\nelement vertex 1\n"
                           "property float x\nproperty float y\nend_header\n0 0\n");
    char command[512];
    (void)snprintf(command, sizeof command,
                   "echo old | tee skin.txt unused.txt >bumps.txt; ln -s skin.txt link.txt; "
                   "o=%s; cp $o copy.txt; ttymesh --output $o %s; s=$?; cmp $o copy.txt; "
                   "ttymesh --output copy.txt %s || echo refused; exit $s",
                   OWN_FILES[_i].output, OWN_FILES[_i].model, OWN_FILES[_i].model);
    expect(1, "", "will not write over", command);
}
END_TEST

START_TEST(a_closed_pipe_ends_printing_quietly)
{
    expect(0, "", "",
           "trap '' PIPE; ttymesh --size 200x100 --color truecolor --glyphs half "
           "\"$MODELS/knot.obj\" | true");
}
END_TEST

#ifdef HAVE_PNG
/* From -2 to 2 in 100 pixels, a plate that reaches to 1.02 ends in the middle of column 75. */
START_TEST(a_png_is_anti_aliased_on_its_background)
{
    file_put_text("red.obj", "v -1.02 -1 0 1 0 0\nv 1.02 -1 0 1 0 0\nv 1.02 1 0 1 0 0\n"
                             "v -1.02 1 0 1 0 0\nf 1 2 3 4\n");
    expect(0, "", "",
           "ttymesh --eye 0,0,5 --ortho --window -2,2,-2,2 --shade unlit --background '#0000ff' "
           "--size 100x60 --output a.png red.obj");
    png_image image = {.version = PNG_IMAGE_VERSION};
    unsigned char pixels[60][100][3];
    ck_assert(png_image_begin_read_from_file(&image, "a.png"));
    ck_assert(image.width == 100 && image.height == 60);
    image.format = PNG_FORMAT_RGB;
    ck_assert(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    ck_assert_mem_eq(pixels[30][74], "\xFF\0\0", 3);
    ck_assert_mem_eq(pixels[30][76], "\0\0\xFF", 3);
    ck_assert(pixels[30][75][0] > 80 && pixels[30][75][2] > 80);
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("export");
    TCase *tcase = suite_case(suite, "export");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, text_files_hold_what_print_writes);
    tcase_add_test(tcase, a_failed_write_leaves_the_old_file_and_nothing_else);
    tcase_add_test(tcase, a_full_disk_is_an_error);
    tcase_add_test(tcase, a_link_stays_a_link_and_a_file_keeps_its_mode);
    tcase_add_test(tcase, the_model_is_never_written_over);
    tcase_add_loop_test(tcase, nor_is_any_file_that_belongs_to_it, 0, COUNT_OF(OWN_FILES));
    tcase_add_test(tcase, a_closed_pipe_ends_printing_quietly);
#ifdef HAVE_PNG
    tcase_add_test(tcase, a_png_is_anti_aliased_on_its_background);
#else
    puts("SKIP: saving a PNG needs libpng");
#endif
    return suite;
}
