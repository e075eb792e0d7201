#include "support/studio.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/projection.h"
#include "mesh/float3.h"
#include "support/stage.h"

#include <check.h>
#include <string.h>

void *studio_copy(const void *items, size_t count, size_t item_size)
{
    void *copy = memory_zeroed(count, item_size);
    ck_assert_ptr_nonnull(copy);
    return items != NULL ? memcpy(copy, items, count * item_size) : copy;
}

static const size_t QUAD_CORNERS[6] = {0, 1, 2, 0, 2, 3};

Mesh studio_quads(const Float3 (*quads)[4], size_t count)
{
    Float3 *positions = studio_copy(NULL, 6 * count, sizeof *positions);
    for (size_t i = 0; i < 6 * count; i++) {
        positions[i] = quads[i / 6][QUAD_CORNERS[i % 6]];
    }
    Mesh mesh = stage_mesh(positions, 2 * count, 0, 0);
    free(positions);
    mesh.diagonals = studio_copy(NULL, 2 * count, 1);
    for (size_t i = 0; i < 2 * count; i++) {
        mesh.diagonals[i] = i % 2 == 0 ? 4 : 1;
    }
    return mesh;
}

Mesh studio_square(void)
{
    static const Float3 square[1][4] = {{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}};
    return studio_quads(square, 1);
}

Mesh studio_cube(void)
{
    static const Float3 faces[6][4] = {{{-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}},
                                       {{1, -1, -1}, {-1, -1, -1}, {-1, 1, -1}, {1, 1, -1}},
                                       {{1, -1, 1}, {1, -1, -1}, {1, 1, -1}, {1, 1, 1}},
                                       {{-1, -1, -1}, {-1, -1, 1}, {-1, 1, 1}, {-1, 1, -1}},
                                       {{-1, 1, 1}, {1, 1, 1}, {1, 1, -1}, {-1, 1, -1}},
                                       {{-1, -1, -1}, {1, -1, -1}, {1, -1, 1}, {-1, -1, 1}}};
    return studio_quads(faces, 6);
}

static Float3 ball_point(size_t steps, size_t meridian, size_t parallel)
{
    const double around = PI * (double)(meridian % (2 * steps)) / (double)steps;
    const double up = PI * (double)parallel / (double)steps;
    const double radius = parallel == steps ? 0 : sin(up);
    return float3_narrow((Vec3){radius * sin(around), -cos(up), radius * cos(around)});
}

Mesh studio_ball(size_t steps)
{
    Float3(*quads)[4] = studio_copy(NULL, 2 * steps * steps, sizeof *quads);
    for (size_t i = 0; i < 2 * steps * steps; i++) {
        quads[i][0] = ball_point(steps, i / steps, i % steps);
        quads[i][1] = ball_point(steps, i / steps + 1, i % steps);
        quads[i][2] = ball_point(steps, i / steps + 1, i % steps + 1);
        quads[i][3] = ball_point(steps, i / steps, i % steps + 1);
    }
    const Mesh mesh = studio_quads((const Float3(*)[4])quads, 2 * steps * steps);
    free(quads);
    return mesh;
}

void studio_reverse(Mesh *mesh, size_t every)
{
    for (size_t t = 0; t < mesh->triangle_count; t += every) {
        const uint32_t *corner = mesh->triangles[t].corner;
        mesh->triangles[t] = (Triangle){{corner[0], corner[2], corner[1]}};
        if (mesh->diagonals != NULL) {
            mesh->diagonals[t] = mesh->diagonals[t] == 4 ? 1 : 4;
        }
    }
}

void studio_dye(Mesh *mesh, Rgba color)
{
    mesh->material_count = 1;
    mesh->materials = studio_copy(&(Material){color, MESH_NONE}, 1, sizeof(Material));
    mesh->triangle_materials = studio_copy(NULL, mesh->triangle_count, sizeof(uint32_t));
}

Image *studio_texture(Mesh *mesh, size_t width, size_t height)
{
    static const TexCoord corners[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    studio_dye(mesh, (Rgba){0});
    mesh->materials[0].texture = 0;
    mesh->texcoord_count = mesh->vertex_count;
    mesh->texcoords = studio_copy(NULL, mesh->vertex_count, sizeof(TexCoord));
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        mesh->texcoords[i] = corners[QUAD_CORNERS[i % 6]];
    }
    mesh->texture_count = 1;
    mesh->textures = studio_copy(NULL, 1, sizeof(Texture));
    mesh->textures[0].image =
        (Image){width, height, studio_copy(NULL, width * height, sizeof(Rgba)), width * height};
    return &mesh->textures[0].image;
}

Scene studio_scene(Shade shade, Style style)
{
    Scene scene = stage_scene(STUDIO_SIZE, STUDIO_SIZE);
    scene.projection = projection_ortho((ViewWindow){-2, 2, -2, 2}, (DepthRange){-4, 4});
    scene.cell = (Extent){2, 4};
    scene.shade = shade;
    scene.style = style;
    scene.background = (Rgba){0, 0, 0, 255};
    return scene;
}

Image studio_draw(const Mesh *mesh, const Scene *scene)
{
    Renderer *renderer = renderer_create(mesh, NULL);
    ck_assert_ptr_nonnull(renderer);
    Frame frame = {0};
    ck_assert_int_eq(renderer_draw(renderer, scene, &frame), RENDER_DONE);
    renderer_destroy(renderer);
    zbuffer_free(&frame.zbuffer);
    return frame.image;
}

Rgba studio_at(const Image *image, double x, double y)
{
    const size_t row = (size_t)((2 - y) / 4 * (double)image->height);
    return image_row(image, row)[(size_t)((x + 2) / 4 * (double)image->width)];
}

size_t studio_covered(const Image *image)
{
    size_t covered = 0;
    for (size_t i = 0; i < image->width * image->height; i++) {
        covered += image->pixels[i].a != 0;
    }
    return covered;
}

int studio_difference(Rgba a, Rgba b)
{
    const int differences[] = {abs(a.r - b.r), abs(a.g - b.g), abs(a.b - b.b), abs(a.a - b.a)};
    int greatest = 0;
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        greatest = differences[i] > greatest ? differences[i] : greatest;
    }
    return greatest;
}
