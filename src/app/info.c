#include "app/info.h"

#include "app/record.h"
#include "base/scalar.h"
#include "mesh/measure.h"

/* Positions are floats, so no more digits than these mean anything. */
enum { DIGITS = 7 };

/* To DIGITS of the model's size: map coordinates need more, and rounding noise needs none. */
static void record_corner(Record *record, const char *key, Vec3 corner, Box bounds)
{
    const double size = vec3_length(box_size(bounds));
    const double extra = size > 0 ? ceil(log10(vec3_length(corner) / size)) : 8;
    const double unit = size > 0 ? pow(10, floor(log10(size)) - DIGITS) : 0;
    double numbers[] = {corner.x, corner.y, corner.z};
    for (size_t i = 0; i < 3; i++) {
        numbers[i] = fabs(numbers[i]) < unit ? 0 : numbers[i];
    }
    record_numbers(record, key, numbers, 3, DIGITS + (int)clamp(extra, 0, 8));
}

bool info_write(const Model *model, bool json, Buffer *out)
{
    const Mesh *mesh = &model->mesh;
    Measures measures;
    if (!measure_mesh(mesh, &measures)) {
        return false;
    }
    Record record = {.out = out, .json = json, .key_width = 12};
    record_text(&record, "file", model->path);
    record_text(&record, "format", model->format);
    record_count(&record, "vertices", mesh->vertex_count);
    record_count(&record, "triangles", mesh->triangle_count);
    record_count(&record, "lines", mesh->line_count);
    record_count(&record, "points", mesh->point_count);
    record_count(&record, "materials", mesh->material_count);
    record_corner(&record, "min", mesh->bounds.min, mesh->bounds);
    record_corner(&record, "max", mesh->bounds.max, mesh->bounds);
    if (!json) {
        record_corner(&record, "size", box_size(mesh->bounds), mesh->bounds);
    }
    record_number(&record, "area", measures.area, DIGITS);
    if (measures.watertight) {
        record_number(&record, "volume", measures.volume, DIGITS);
    } else {
        record_none(&record, "volume", "it is not watertight");
    }
    record_bool(&record, "watertight", measures.watertight);
    record_end(&record);
    return true;
}
