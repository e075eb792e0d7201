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

/* Moves the camera until the subject fills `fill` of the picture: centred in it, or else around
 * the camera's present look point. */
void subject_frame(const Subject *subject, View *view, double aspect, double fill, bool centered);

/* The box around the subject in a compass's axes (right, up, front), from its centre. */
Box subject_extent(const Subject *subject, const Compass *compass);

#endif
