#include "obj.h"

#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

Vec3 rgb(uint32_t hex)
{
    return (Vec3){(hex >> 16 & 0xFF) / 255.0, (hex >> 8 & 0xFF) / 255.0, (hex & 0xFF) / 255.0};
}

/* Four decimals, without trailing zeros; adding 0 turns -0 into 0. */
static void add_number(Buffer *buffer, double value)
{
    buffer_printf(buffer, " %g", round(value * 1e4) / 1e4 + 0.0);
}

static void add_position(Obj *obj, Vec3 position)
{
    buffer_add_text(&obj->geometry, "v");
    add_number(&obj->geometry, position.x);
    add_number(&obj->geometry, position.y);
    add_number(&obj->geometry, position.z);
}

static void end_with_color(Buffer *buffer, Vec3 color)
{
    buffer_printf(buffer, " %.3f %.3f %.3f\n", color.x, color.y, color.z);
}

int obj_vertex(Obj *obj, Vec3 position)
{
    add_position(obj, position);
    buffer_add_text(&obj->geometry, "\n");
    return ++obj->vertex_count;
}

int obj_colored_vertex(Obj *obj, Vec3 position, Vec3 color)
{
    add_position(obj, position);
    end_with_color(&obj->geometry, color);
    return ++obj->vertex_count;
}

void obj_texcoord(Obj *obj, double u, double v)
{
    buffer_add_text(&obj->geometry, "vt");
    add_number(&obj->geometry, u);
    add_number(&obj->geometry, v);
    buffer_add_text(&obj->geometry, "\n");
}

void obj_face(Obj *obj, const int *vertices, const int *texcoords, int count)
{
    buffer_add_text(&obj->geometry, "f");
    for (int i = 0; i < count; i++) {
        buffer_printf(&obj->geometry, " %d", vertices[i]);
        if (texcoords != NULL) {
            buffer_printf(&obj->geometry, "/%d", texcoords[i]);
        }
    }
    buffer_add_text(&obj->geometry, "\n");
}

void obj_band(Obj *obj, int from, int to, int count)
{
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        obj_face(obj, (int[]){from + i, from + next, to + next, to + i}, NULL, 4);
    }
}

void obj_define_material(Obj *obj, const char *name, uint32_t hex, const char *texture)
{
    buffer_printf(&obj->materials, "\nnewmtl %s\nKd", name);
    end_with_color(&obj->materials, rgb(hex));
    if (texture != NULL) {
        buffer_printf(&obj->materials, "map_Kd %s\n", texture);
    }
}

void obj_use_material(Obj *obj, const char *name)
{
    buffer_printf(&obj->geometry, "usemtl %s\n", name);
}

static bool write_file(const char *path, const char *head, const Buffer *body, Error *error)
{
    if (body->failed) {
        return error_no_memory(error);
    }
    FILE *file = fopen(path, "w");
    if (file != NULL) {
        const bool written = fputs(head, file) != EOF && fwrite(body->bytes, body->length, 1, file);
        if (fclose(file) == 0 && written) {
            return true;
        }
    }
    return error_set(error, "%s: %s", path, strerror(errno));
}

bool obj_finish(Obj *obj, const char *description, Error *error)
{
    char path[64];
    char head[256];
    text_format(head, sizeof head, "# %s\n# A sample model of ttymesh, written by `make models`.\n",
                description);
    bool written = true;
    if (obj->materials.length > 0 || obj->materials.failed) {
        text_format(path, sizeof path, "%s.mtl", obj->name);
        written = write_file(path, head, &obj->materials, error);
        text_append(head, sizeof head, "mtllib %s\n", path);
    }
    text_format(path, sizeof path, "%s.obj", obj->name);
    written = written && write_file(path, head, &obj->geometry, error);
    buffer_free(&obj->geometry);
    buffer_free(&obj->materials);
    return written;
}
