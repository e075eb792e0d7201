#include "app/model.h"

#include "base/memory.h"

#include <string.h>

Model *model_open(const LoadRequest *request, LoadReport *report)
{
    Mesh mesh;
    Buffer named_files = {0};
    LoadRequest noting = *request;
    noting.named_files = &named_files;
    if (!load_model(&noting, &mesh, report)) {
        buffer_free(&named_files);
        return NULL;
    }
    Model *model = memory_array(1, sizeof *model);
    if (model != NULL) {
        *model = (Model){
            .path = request->path, .pool = request->pool, .mesh = mesh, .named_files = named_files};
        memcpy(model->format, report->format, sizeof model->format);
        model->renderer = renderer_create(&model->mesh, request->pool);
    }
    if (model == NULL || model->renderer == NULL) {
        mesh_free(&mesh);
        buffer_free(&named_files);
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
        buffer_free(&model->named_files);
        free(model);
    }
}
