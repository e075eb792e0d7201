#include "app/lettering.h"

#include "base/scalar.h"
#include "geometry/projection.h"
#include "render/stroke.h"

#include <ctype.h>
#include <string.h>

/* Each letter is some polylines with blanks between them. A point is two digits: x from 0 to 4,
 * and y from 0 at the base line to 8. */
static const char *const LETTERS[128] = {
    ['A'] = "002840 1333",
    ['B'] = "00083847453404 3443413000",
    ['C'] = "4738180701103041",
    ['D'] = "00082846422000",
    ['E'] = "48080040 0434",
    ['F'] = "480800 0434",
    ['G'] = "47381807011030414424",
    ['H'] = "0008 4048 0444",
    ['I'] = "1030 2028 1838",
    ['J'] = "4841301001",
    ['K'] = "0008 480340",
    ['L'] = "080040",
    ['M'] = "0008234840",
    ['N'] = "00084048",
    ['O'] = "100107183847413010",
    ['P'] = "00083847453404",
    ['Q'] = "100107183847413010 2240",
    ['R'] = "00083847453404 2440",
    ['S'] = "473818070514344341301001",
    ['T'] = "0848 2820",
    ['U'] = "080110304148",
    ['V'] = "082048",
    ['W'] = "0810253048",
    ['X'] = "0048 0840",
    ['Y'] = "082448 2420",
    ['Z'] = "08480040",
    ['0'] = "100107183847413010",
    ['1'] = "162820 1030",
    ['2'] = "0718384745010040",
    ['3'] = "071838474534 14344341301001",
    ['4'] = "30380242",
    ['5'] = "480805354441301001",
    ['6'] = "38180701103041443505",
    ['7'] = "084810",
    ['8'] = "14050718384745341403011030414334",
    ['9'] = "10304147381807041343",
    ['.'] = "2021",
    ['-'] = "1434",
    ['+'] = "0444 2226",
    ['='] = "0343 0545",
    [':'] = "2122 2526",
    ['('] = "38161230",
    [')'] = "18363210",
    ['<'] = "470441",
    ['>'] = "074401",
    ['^'] = "042844",
};

typedef struct {
    Frame *frame;
    Scene scene; /* its world is the image, in samples, with y upwards */
    Extent step; /* between the points of a letter */
    Rgba color;
} Pencil;

static Vec4 lattice_point(const Pencil *pencil, Vec3 origin, const char *digits)
{
    return (Vec4){origin.x + (digits[0] - '0') * pencil->step.width,
                  origin.y + (digits[1] - '0') * pencil->step.height, 0, 1};
}

static void draw_letter(const Pencil *pencil, Vec3 origin, const char *points)
{
    while (points != NULL && points[2] != '\0') {
        if (points[2] == ' ') {
            points += 3;
            continue;
        }
        const Stroke stroke = {.from = lattice_point(pencil, origin, points),
                               .to = lattice_point(pencil, origin, points + 2),
                               .color = pencil->color,
                               .weight = 1,
                               .on_top = true};
        stroke_draw(pencil->frame, &pencil->scene, &stroke, 1);
        points += 2;
    }
}

/* Clears what lies under a label, as its cells would. */
static void clear_box(const Image *image, Vec3 corner, Extent size)
{
    const double top = (double)image->height - corner.y - size.height;
    const size_t left = (size_t)clamp(corner.x, 0, (double)image->width);
    const size_t right = (size_t)clamp(corner.x + size.width, 0, (double)image->width);
    const size_t end = (size_t)clamp(top + size.height, 0, (double)image->height);
    for (size_t y = (size_t)clamp(top, 0, (double)image->height); y < end; y++) {
        memset(image_row(image, y) + left, 0, (right - left) * sizeof(Rgba));
    }
}

void lettering_draw(const Labels *labels, Frame *frame, const Scene *canvas)
{
    const double width = (double)canvas->width;
    const double height = (double)canvas->height;
    const Extent cell = canvas->cell;
    Pencil pencil = {.frame = frame, .scene = *canvas, .step = {cell.width / 6, cell.height / 13}};
    pencil.scene.model = mat4_identity();
    pencil.scene.view = mat4_identity();
    pencil.scene.projection =
        projection_ortho((ViewWindow){0, width, 0, height}, (DepthRange){-1, 1});

    for (size_t i = 0; i < labels->count; i++) {
        const Label *label = &labels->items[i];
        const Extent box = {(double)strlen(label->text) * cell.width, cell.height};
        const Vec3 corner = {
            clamp(label->x * width - box.width / 2, 0, width - box.width),
            clamp((1 - label->y) * height - box.height / 2, 0, height - box.height), 0};
        clear_box(&frame->image, corner, box);
        pencil.color = ink_color(label->ink, canvas->background);
        Vec3 origin = {corner.x + pencil.step.width, corner.y + 2.5 * pencil.step.height, 0};
        for (const char *letter = label->text; *letter != '\0'; letter++) {
            draw_letter(&pencil, origin, LETTERS[toupper((unsigned char)*letter) & 0x7F]);
            origin.x += cell.width;
        }
    }
}
