#include "geometry/named_view.h"

#include <stddef.h>

const char *const VIEW_NAMES[] = {
    "front",     "back",      "left",        "right",    "top",     "bottom",
    "isometric", "dimetric",  "trimetric",   "cavalier", "cabinet", "military",
    "one-point", "two-point", "three-point", "sheet",    NULL,
};

typedef struct {
    Bearing bearing;
    bool perspective;
    double oblique_angle, oblique_scale;
    double shift_x, shift_y; /* in half heights of the window */
} Recipe;

/* From azimuth A and elevation E the axes are foreshortened to
 *     right: sqrt(1 - sin²A cos²E)    up: cos E    front: sqrt(1 - cos²A cos²E).
 * All equal gives sin²E = 1/3 and A = 45; 1 : 1 : 1/2 gives sin²E = 1/9 and sin²A = 1/8. */
#define ISOMETRIC_ELEVATION 35.264389682754654
#define DIMETRIC_ELEVATION 19.471220634490691
#define DIMETRIC_AZIMUTH 20.704811054635430

/* An axis has a vanishing point unless it is parallel to the picture. One- and two-point views
 * therefore look level, and show the top as an architect's camera does, by shifting the window. */
static const Recipe RECIPES[] = {
    [VIEW_FRONT] = {.bearing = {0, 0}},
    [VIEW_BACK] = {.bearing = {180, 0}},
    [VIEW_LEFT] = {.bearing = {-90, 0}},
    [VIEW_RIGHT] = {.bearing = {90, 0}},
    [VIEW_TOP] = {.bearing = {0, 90}},
    [VIEW_BOTTOM] = {.bearing = {0, -90}},
    [VIEW_ISOMETRIC] = {.bearing = {45, ISOMETRIC_ELEVATION}},
    [VIEW_DIMETRIC] = {.bearing = {DIMETRIC_AZIMUTH, DIMETRIC_ELEVATION}},
    [VIEW_TRIMETRIC] = {.bearing = {35, 20}},
    [VIEW_CAVALIER] = {.oblique_angle = 45, .oblique_scale = 1},
    [VIEW_CABINET] = {.oblique_angle = 45, .oblique_scale = 0.5},
    /* Seen from above, what recedes is what lies lower: it goes straight down the picture. */
    [VIEW_MILITARY] = {.bearing = {45, 90}, .oblique_angle = -90, .oblique_scale = 1},
    [VIEW_ONE_POINT] = {.perspective = true, .shift_x = -1.7, .shift_y = -1.3},
    [VIEW_TWO_POINT] = {.bearing = {35, 0}, .perspective = true, .shift_y = -1.3},
    [VIEW_THREE_POINT] = {.bearing = {40, 35}, .perspective = true},
    [VIEW_SHEET] = {.bearing = {45, ISOMETRIC_ELEVATION}},
    [VIEW_NONE] = {.bearing = {30, 20}, .perspective = true},
};

View named_view(NamedView name, const Compass *compass, double fov)
{
    const Recipe *recipe = &RECIPES[name];
    View view = {compass_camera(compass, recipe->bearing, (Vec3){0}, 1), lens_with_fov(fov)};
    view.lens.shift_x = recipe->shift_x * view.lens.tangent;
    view.lens.shift_y = recipe->shift_y * view.lens.tangent;
    if (!recipe->perspective) {
        lens_set_oblique(&view.lens, recipe->oblique_angle, recipe->oblique_scale);
    }
    return view;
}

bool named_view_is_parallel(NamedView name)
{
    return !RECIPES[name].perspective;
}
