#include "app/model.h"

#include "base/memory.h"

#include <string.h>

Model *model_open(const LoadRequest *request, LoadReport *report)
{
    Mesh mesh;
    if (!load_model(request, &mesh, report)) {
        return NULL;
    }
    Model *model = memory_array(1, sizeof *model);
    if (model != NULL) {
        *model = (Model){.path = request->path, .pool = request->pool, .mesh = mesh};
        memcpy(model->format, report->format, sizeof model->format);
        model->renderer = renderer_create(&model->mesh, request->pool);
    }
    if (model == NULL || model->renderer == NULL) {
        mesh_free(&mesh);
        free(model);
        error_at(&report->error, (Place){request->path, 0}, "out of memory");
        return NULL;
    }
    return model;
}

void model_close(Model *model)
{
    if (model != NULL) {
        renderer_destroy(model->renderer);
        mesh_free(&model->mesh);
        free(model);
    }
}
