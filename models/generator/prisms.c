/* The samples that are simple enough to follow through the pipeline by hand. */
#include "samples.h"
#include "solids.h"

bool write_barn(Error *error)
{
    static const Prism barn = {
        .count = 5,
        .corners = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.2}, {0, 0.5}, {-0.5, 0.2}},
        .front = -1,
        .back = -2,
        .front_material = "front",
        .back_material = "back",
        .side_materials = {"floor", "side", "roof", "roof", "side"},
    };
    Obj obj = {.name = "barn"};
    obj_define_material(&obj, "front", 0xD9503F, NULL);
    obj_define_material(&obj, "back", 0xE0A84A, NULL);
    obj_define_material(&obj, "side", 0xE8D9BC, NULL);
    obj_define_material(&obj, "roof", 0x6687A8, NULL);
    obj_define_material(&obj, "floor", 0x8F7255, NULL);
    add_prism(&obj, &barn);
    return obj_finish(&obj, "A barn: its front wall is at z = -1, its back wall at z = -2.", error);
}

bool write_cube(Error *error)
{
    static const Prism cube = {
        .count = 4,
        .corners = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}},
        .front = 1,
        .back = -1,
        .front_material = "front",
        .back_material = "back",
        .side_materials = {"bottom", "right", "top", "left"},
    };
    Obj obj = {.name = "cube"};
    obj_define_material(&obj, "right", 0xE5484D, NULL);
    obj_define_material(&obj, "left", 0x3CC8D2, NULL);
    obj_define_material(&obj, "top", 0x4CBB5F, NULL);
    obj_define_material(&obj, "bottom", 0xCE5AC8, NULL);
    obj_define_material(&obj, "front", 0x4479EB, NULL);
    obj_define_material(&obj, "back", 0xF0CB3C, NULL);
    add_prism(&obj, &cube);
    return obj_finish(
        &obj, "A cube: +x red, +y green, +z blue, and opposite them cyan, magenta, yellow.", error);
}

bool write_letter_f(Error *error)
{
    static const Prism letter = {
        .count = 10,
        .corners = {{0, 0},
                    {1, 0},
                    {1, 2},
                    {2.5, 2},
                    {2.5, 3}, /* stem and lower arm */
                    {1, 3},
                    {1, 4},
                    {3, 4},
                    {3, 5},
                    {0, 5}},
        .front = 1,
        .back = 0,
        .front_material = "front",
        .back_material = "back",
        .side_materials = {"side"},
    };
    Obj obj = {.name = "letter-f"};
    obj_define_material(&obj, "front", 0xF29E38, NULL);
    obj_define_material(&obj, "back", 0x5B8DD9, NULL);
    obj_define_material(&obj, "side", 0xD8D2C4, NULL);
    add_prism(&obj, &letter);
    return obj_finish(&obj, "An F that reads correctly from +z, and shows a mirror image at once.",
                      error);
}
