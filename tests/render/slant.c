/* A quadrilateral at a slant, textured or with coloured corners, as real OpenGL paints it. */
#include "base/scalar.h"
#include "support/opengl.h"
#include "support/stage.h"
#include "support/studio.h"
#include "support/suite.h"

enum { SIZE = 160, TEXELS = 128 };

static void paint_waves(const Image *texture)
{
    for (size_t y = 0; y < TEXELS; y++) {
        for (size_t x = 0; x < TEXELS; x++) {
            const double u = 2 * PI * (double)x / TEXELS;
            const double v = 2 * PI * (double)y / TEXELS;
            image_row(texture, y)[x] =
                (Rgba){color_byte(0.6 + 0.3 * sin(4 * u)), color_byte(0.6 + 0.3 * sin(4 * v)),
                       color_byte(0.6 + 0.3 * sin(u + 2 * v)), 255};
        }
    }
}

/* OpenGL wants the bottom row first. */
static void upload(const Image *texture)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXELS, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (size_t y = 0; y < TEXELS; y++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, (GLint)(TEXELS - 1 - y), TEXELS, 1, GL_RGBA,
                        GL_UNSIGNED_BYTE, image_row(texture, y));
    }
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static void draw_in_opengl(const Mesh *mesh, const Scene *scene)
{
    if (mesh->texture_count > 0) {
        upload(&mesh->textures[0].image);
    }
    opengl_set_scene(scene);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (mesh->texture_count > 0) {
            glTexCoord2f(mesh->texcoords[i].u, mesh->texcoords[i].v);
        } else {
            glColor3ub(mesh->vertex_colors[i].r, mesh->vertex_colors[i].g,
                       mesh->vertex_colors[i].b);
        }
        glVertex3f(mesh->positions[i].x, mesh->positions[i].y, mesh->positions[i].z);
    }
    glEnd();
    glFinish();
}

/* The slants bring the far side to three times the distance of the near one, and then the near
 * side behind the eye. */
START_TEST(a_slanted_quad_agrees_with_opengl)
{
    static const Rgba colors[6] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255},
                                   {255, 0, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}};
    Mesh square = studio_square();
    if (_i % 2 == 0) {
        paint_waves(studio_texture(&square, TEXELS, TEXELS));
    } else {
        square.vertex_colors = studio_copy(colors, 6, sizeof *colors);
    }
    Scene scene = stage_scene(SIZE, SIZE);
    scene.shade = SHADE_UNLIT;
    scene.view = mat4_translation((Vec3){0.3, -0.5, _i < 2 ? -6 : -2});
    scene.model =
        mat4_multiply(mat4_rotation((Vec3){1, 0.4, 0.2}, -55), mat4_scaling((Vec3){3, 3, 3}));
    Image ours = studio_draw(&square, &scene);
    OpenGl gl;
    ck_assert(opengl_open(&gl, SIZE, SIZE));
    draw_in_opengl(&square, &scene);

    size_t far_off = 0;
    size_t sum = 0;
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i++) {
        const Rgba theirs = image_row(&gl.image, SIZE - 1 - i / SIZE)[i % SIZE];
        const int difference = studio_difference(ours.pixels[i], theirs);
        far_off += difference > 6;
        sum += (size_t)difference;
    }
    const size_t covered = studio_covered(&ours);
    ck_assert_uint_gt(covered, 3000);
    ck_assert_uint_le(far_off, covered / 200);
    ck_assert_double_lt((double)sum / (double)covered, 1.5);
    opengl_close(&gl);
    image_free(&ours);
    mesh_free(&square);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("slant");
    tcase_add_loop_test(suite_case(suite, "slant"), a_slanted_quad_agrees_with_opengl, 0, 4);
    return suite;
}
