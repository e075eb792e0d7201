/* One opened file, ready to be drawn. */
#ifndef TTYMESH_APP_MODEL_H
#define TTYMESH_APP_MODEL_H

#include "load/load.h"
#include "render/render.h"

typedef struct {
    const char *path; /* borrowed from the request; not yet safe to show */
    Pool *pool;       /* borrowed likewise */
    Mesh mesh;
    Renderer *renderer;
    char format[LOAD_FORMAT_SIZE];
    Buffer named_files; /* as the load noted them */
} Model;

/* NULL on failure, with the cause in the report; its warnings are the caller's to show. */
Model *model_open(const LoadRequest *request, LoadReport *report);
void model_close(Model *model);

#endif
