/* Two rows of Tuscan columns along z, in metres, with the floor at y = 0. */
#include "samples.h"
#include "solids.h"

#include "base/memory.h"
#include "base/scalar.h"

enum { COLUMNS_IN_ROW = 6, STEPS = 3, TILES_ACROSS = 3, TILES_ALONG = 13, ORB_RINGS = 13 };

static const double ROW_X = 2;
static const double SPACING = 2.4;
static const double END_Z = 6;     /* of the outermost columns */
static const double HEIGHT = 4;    /* of a column, up to the lintel */
static const double SLAB = 0.45;   /* half the width of the slabs under and over a column */
static const double LINTEL = 0.35; /* half its width */

/* A box about the vertical through `foot`, from `bottom` to `top`. */
static void add_block(Obj *obj, Vec3 foot, Corner half, double bottom, double top)
{
    add_box(obj, (Vec3){foot.x - half.x, bottom, foot.z - half.y},
            (Vec3){foot.x + half.x, top, foot.z + half.y});
}

static void add_floor(Obj *obj)
{
    const double rise = 0.2;
    const double tread = 0.35;
    obj_use_material(obj, "step");
    for (int step = 0; step < STEPS; step++) {
        const double margin = 2 * SLAB + step * tread;
        add_block(obj, (Vec3){0}, (Corner){ROW_X + margin, END_Z + margin}, -rise * (step + 1),
                  -rise * step);
    }
    const Corner half_tile = {0.48, 0.48};
    for (int tile = 0; tile < TILES_ACROSS * TILES_ALONG; tile++) {
        const int across = tile % TILES_ACROSS - TILES_ACROSS / 2;
        const int along = tile / TILES_ACROSS - TILES_ALONG / 2;
        obj_use_material(obj, tile % 2 == 0 ? "terracotta" : "marble");
        add_block(obj, (Vec3){across, 0, along}, half_tile, 0, 0.03);
    }
}

static void add_column(Obj *obj, Vec3 foot)
{
    static const Corner profile[] = {
        {0.40, 0.15}, {0.43, 0.22}, {0.40, 0.29}, {0.33, 0.33}, /* base */
        {0.33, 1.40}, {0.30, 2.60}, {0.26, 3.55},               /* shaft */
        {0.30, 3.58}, {0.27, 3.65}, {0.37, 3.74}, {0.42, 3.85}, /* capital */
    };
    const size_t count = COUNT_OF(profile);
    add_block(obj, foot, (Corner){SLAB, SLAB}, 0, profile[0].y);
    add_turned(obj, foot, profile, (int)count);
    add_block(obj, foot, (Corner){SLAB, SLAB}, profile[count - 1].y, HEIGHT);
}

/* Over the pair of columns at `z`: a lintel between the rows, and a gable with a sunken field. */
static void add_pediment(Obj *obj, double z, double eaves)
{
    const double half = ROW_X + SLAB + 0.15;
    const double ridge = eaves + 1.15;
    const double rim = 0.22;
    const Prism field = {
        .count = 3,
        .corners = {{-half, eaves}, {half, eaves}, {0, ridge}},
        .back = z - LINTEL / 2,
        .front = z + LINTEL / 2,
        .front_material = "field",
    };
    const Prism cornice = {
        .count = 6,
        .corners = {{-half, eaves},
                    {0, ridge},
                    {half, eaves}, /* underside */
                    {half, eaves + rim},
                    {0, ridge + rim},
                    {-half, eaves + rim}},
        .back = z - SLAB,
        .front = z + SLAB,
        .front_material = "terracotta",
    };
    add_prism(obj, &field);
    add_prism(obj, &cornice);
}

static void add_roof(Obj *obj)
{
    const double top = HEIGHT + 0.5;
    const double eaves = top + 0.15;
    for (int side = -1; side <= 1; side += 2) {
        obj_use_material(obj, "lintel");
        add_block(obj, (Vec3){side * ROW_X, 0, 0}, (Corner){LINTEL, END_Z + LINTEL}, HEIGHT, top);
        const Vec3 end = {0, 0, side * END_Z};
        add_block(obj, end, (Corner){ROW_X - LINTEL, LINTEL}, HEIGHT, top);
        obj_use_material(obj, "marble");
        add_block(obj, end, (Corner){ROW_X + SLAB + 0.15, SLAB}, top, eaves);
        add_pediment(obj, end.z, eaves);
    }
    obj_use_material(obj, "terracotta");
    for (int column = 1; column < COLUMNS_IN_ROW - 1; column++) {
        const Vec3 middle = {0, 0, END_Z - column * SPACING};
        add_block(obj, middle, (Corner){ROW_X + SLAB + 0.15, 0.16}, top, top + 0.3);
    }
}

/* Something to walk towards: a golden ball on a pedestal. */
static void add_orb(Obj *obj, Vec3 foot)
{
    static const Corner pedestal[] = {{0.45, 0.03}, {0.45, 0.18}, {0.22, 0.35},
                                      {0.18, 0.95}, {0.34, 1.10}, {0.34, 1.20}};
    const double radius = 0.55;
    Corner ball[ORB_RINGS];
    for (int ring = 0; ring < ORB_RINGS; ring++) {
        const double from_bottom = PI * (ring + 0.5) / ORB_RINGS;
        ball[ring] = (Corner){radius * sin(from_bottom), 1.74 - radius * cos(from_bottom)};
    }
    obj_use_material(obj, "field");
    add_turned(obj, foot, pedestal, (int)COUNT_OF(pedestal));
    obj_use_material(obj, "gold");
    add_turned(obj, foot, ball, ORB_RINGS);
}

bool write_colonnade(Error *error)
{
    Obj obj = {.name = "colonnade"};
    obj_define_material(&obj, "marble", 0xEFE6D2, NULL);
    obj_define_material(&obj, "lintel", 0xDDC9A3, NULL);
    obj_define_material(&obj, "step", 0xA9A294, NULL);
    obj_define_material(&obj, "terracotta", 0xC4633F, NULL);
    obj_define_material(&obj, "field", 0x4A7FA8, NULL);
    obj_define_material(&obj, "gold", 0xF5BE3C, NULL);
    add_floor(&obj);
    obj_use_material(&obj, "marble");
    for (int column = 0; column < COLUMNS_IN_ROW; column++) {
        add_column(&obj, (Vec3){-ROW_X, 0, END_Z - column * SPACING});
        add_column(&obj, (Vec3){ROW_X, 0, END_Z - column * SPACING});
    }
    add_roof(&obj);
    add_orb(&obj, (Vec3){0, 0, 1 - END_Z});
    return obj_finish(&obj, "A colonnade to walk through: --eye 0,1.7,9 --look 0,1.7,0", error);
}
