/* A model as the modelling transform places it in the world. */
#ifndef TTYMESH_APP_SUBJECT_H
#define TTYMESH_APP_SUBJECT_H

#include "app/model.h"
#include "app/options.h"

typedef struct {
    const Model *model; /* borrowed */
    Mat4 placement;     /* file coordinates to world */
    Box bounds;         /* in the world */
    double radius;      /* the scale of every step */
} Subject;

/* Scales, then rotates about x, y and z in turn, all about the file's origin. */
Subject subject_place(const Model *model, const Options *options);

/* The view that a viewpoint describes, for a picture of this aspect. */
View subject_view(const Subject *subject, const Viewpoint *viewpoint, const Compass *compass,
                  double aspect);

/* The box around the subject in a compass's axes (right, up, front), from its centre. */
Box subject_extent(const Subject *subject, const Compass *compass);

#endif
