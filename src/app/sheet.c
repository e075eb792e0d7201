/*     top    | isometric
 *     -------+----------
 *     front  | right
 *
 * Views in one column or row of the sheet have panes of the same width or height, and all three are
 * centred on the same point, so they line up. */
#include "app/sheet.h"

#include "app/guides.h"
#include "app/pane.h"
#include "base/scalar.h"
#include "base/text.h"
#include "render/stroke.h"

/* In cells, on each side of a view: room for its name and a dimension. */
static const Extent MARGIN = {6, 2};

typedef struct {
    Picture *picture;
    const Viewer *viewer;
    const Scene *canvas;
    Vec3 center;
    Vec3 size;         /* along the compass's right, up and front */
    double per_sample; /* the one scale: the world's length across one sample's width */
} Sheet;

/* A view and the half size of the model in it, along its u and v. */
typedef struct {
    NamedView name;
    Pane pane;
    Extent half;
} Plate;

/* Of `cells`, those for the first of two neighbours. A thin one still gets room for its labels. */
static size_t share(size_t cells, double first, double second)
{
    const double part = first + second > 0 ? clamp(first / (first + second), 0.38, 0.62) : 0.5;
    return (size_t)round((double)cells * part);
}

/* The least length to a sample's width at which the plate's model fits inside the margins. */
static double fitting_scale(const Scene *canvas, const Plate *plate)
{
    const double width = (double)plate->pane.width;
    const double height = (double)plate->pane.height;
    const double room_x = fmax(width - 2 * MARGIN.width * canvas->cell.width, width / 2);
    const double room_y = fmax(height - 2 * MARGIN.height * canvas->cell.height, height / 2);
    return 2 *
           fmax(plate->half.width / room_x, plate->half.height / room_y / canvas->sample_aspect);
}

/* A line with a tick at each end and its length in the middle. */
static void draw_dimension(const Sheet *sheet, const Scene *scene, Vec3 middle, Vec3 half,
                           Vec3 tick)
{
    const Vec3 ends[] = {vec3_sub(middle, half), vec3_add(middle, half)};
    const Vec3 lines[][2] = {{ends[0], ends[1]},
                             {vec3_sub(ends[0], tick), vec3_add(ends[0], tick)},
                             {vec3_sub(ends[1], tick), vec3_add(ends[1], tick)}};
    for (size_t i = 0; i < 3; i++) {
        const Stroke stroke = {.from = vec4_point(lines[i][0]),
                               .to = vec4_point(lines[i][1]),
                               .color = ink_color(INK_ACCENT, scene->background),
                               .weight = 1,
                               .on_top = true,
                               .clamp_depth = true};
        stroke_draw(&sheet->picture->pane, scene, &stroke, 1);
    }
    char text[LABEL_SIZE];
    const double length = 2 * vec3_length(half);
    text_format(text, sizeof text, length >= 1e4 && length < 1e7 ? " %.0f " : " %.4g ", length);
    labels_add_at(&sheet->picture->labels, scene, middle, INK_ACCENT, text);
}

/* Lengthens a distance from the middle of `count` cells until it ends in the middle of one, where
 * the dimension's text will be. */
static double to_cell_middle(double distance, double count)
{
    return ceil(count / 2 + distance - 0.5) + 0.5 - count / 2;
}

/* The front bears the width and the height, and the right the depth. */
static void draw_dimensions(const Sheet *sheet, const Plate *plate, const Scene *scene,
                            const Camera *camera)
{
    const double column = sheet->per_sample * scene->cell.width;
    const double row = sheet->per_sample * scene->cell.height * scene->sample_aspect;
    const double rows =
        to_cell_middle(plate->half.height / row + 0.6, (double)scene->height / scene->cell.height);
    const double columns =
        to_cell_middle(plate->half.width / column + 3, (double)scene->width / scene->cell.width);
    const Vec3 below = vec3_step(sheet->center, camera->v, -rows * row);
    const Vec3 beside = vec3_step(sheet->center, camera->u, -columns * column);
    if (plate->name != VIEW_TOP) {
        draw_dimension(sheet, scene, below, vec3_scale(camera->u, plate->half.width),
                       vec3_scale(camera->v, 0.3 * row));
    }
    if (plate->name == VIEW_FRONT) {
        draw_dimension(sheet, scene, beside, vec3_scale(camera->v, plate->half.height),
                       vec3_scale(camera->u, 0.6 * column));
    }
}

static View plate_view(const Sheet *sheet, const Plate *plate)
{
    const Viewer *viewer = sheet->viewer;
    const double height = (double)plate->pane.height * sheet->canvas->sample_aspect;
    if (plate->name == VIEW_ISOMETRIC) {
        Viewpoint viewpoint = viewpoint_named(VIEW_ISOMETRIC, DEFAULT_FOV);
        viewpoint.zoom = 0.85; /* room for its name */
        return subject_view(&viewer->subject, &viewpoint, &viewer->compass,
                            (double)plate->pane.width / height);
    }
    View view = named_view(plate->name, &viewer->compass, DEFAULT_FOV);
    view.camera.distance = 3 * viewer->subject.radius;
    view.camera.eye = vec3_step(sheet->center, view.camera.n, view.camera.distance);
    view.lens.tangent = sheet->per_sample * height / 2 / view.camera.distance;
    return view;
}

static RenderResult draw_plate(const Sheet *sheet, const Plate *plate)
{
    Picture *picture = sheet->picture;
    const View view = plate_view(sheet, plate);
    const Scene canvas = pane_canvas(sheet->canvas, plate->pane);
    Scene scene = viewer_scene(sheet->viewer, &view, &canvas);
    scene.drawing = true;
    const RenderResult result =
        renderer_draw(sheet->viewer->subject.model->renderer, &scene, &picture->pane);
    if (result != RENDER_DONE) {
        return result;
    }
    const size_t first_label = picture->labels.count;
    guides_draw(&picture->pane, &picture->labels, sheet->viewer, &scene);
    double above = 0.5 - 0.5 * canvas.cell.height / (double)canvas.height;
    if (plate->name != VIEW_ISOMETRIC) {
        draw_dimensions(sheet, plate, &scene, &view.camera);
        const double half = plate->half.height / sheet->per_sample / canvas.sample_aspect;
        above = fmin(above, (half + 1.2 * canvas.cell.height) / (double)canvas.height);
    }
    labels_add(&picture->labels, 0.5, 0.5 - above, INK_TEXT, VIEW_NAMES[plate->name]);
    pane_place(picture, plate->pane, first_label);
    return RENDER_DONE;
}

static Sheet measure_sheet(Picture *picture, const Viewer *viewer, const Scene *canvas)
{
    const Compass *compass = &viewer->compass;
    const Box extent = subject_extent(&viewer->subject, compass);
    const Vec3 offset = box_center(extent);
    Vec3 center = box_center(viewer->subject.bounds);
    center = vec3_step(center, compass->right, offset.x);
    center = vec3_step(center, compass->up, offset.y);
    center = vec3_step(center, compass->front, offset.z);
    return (Sheet){picture, viewer, canvas, center, box_size(extent), 0};
}

RenderResult sheet_draw(Picture *picture, const Viewer *viewer, const Scene *canvas)
{
    if (!pane_clear_picture(picture, canvas)) {
        return RENDER_NO_MEMORY;
    }
    Sheet sheet = measure_sheet(picture, viewer, canvas);
    const Vec3 half = vec3_scale(sheet.size, 0.5);
    const Region all = pane_cells(canvas);
    const size_t left = share(all.columns, half.x, half.z);
    const size_t upper = share(all.rows, half.z, half.y);
    const size_t right = all.columns - left;
    const size_t lower = all.rows - upper;
    const Plate plates[] = {
        {VIEW_TOP, pane_of_cells(canvas, (Region){0, 0, left, upper}), {half.x, half.z}},
        {VIEW_ISOMETRIC, pane_of_cells(canvas, (Region){left, 0, right, upper}), {0, 0}},
        {VIEW_RIGHT, pane_of_cells(canvas, (Region){left, upper, right, lower}), {half.z, half.y}},
        {VIEW_FRONT, pane_of_cells(canvas, (Region){0, upper, left, lower}), {half.x, half.y}},
    };
    for (size_t i = 0; i < 4; i++) {
        sheet.per_sample = fmax(sheet.per_sample, fitting_scale(canvas, &plates[i]));
    }
    if (sheet.per_sample == 0) { /* a lone point */
        sheet.per_sample = 1 / (double)canvas->width;
    }
    RenderResult result = RENDER_DONE;
    for (size_t i = 0; i < 4 && result == RENDER_DONE; i++) {
        result = draw_plate(&sheet, &plates[i]);
    }
    return result;
}
