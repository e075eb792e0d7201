/* Words in the picture. They are kept apart from its samples, so that cells show them as text. */
#ifndef TTYMESH_APP_LABELS_H
#define TTYMESH_APP_LABELS_H

#include "app/ink.h"
#include "render/scene.h"

enum { LABEL_SIZE = 48, MOST_LABELS = 40 };

typedef struct {
    double x, y; /* of the middle, as shares of the picture's width and height from the top left */
    Ink ink;
    char text[LABEL_SIZE]; /* ASCII */
} Label;

/* Zero-initialise to start. */
typedef struct {
    Label items[MOST_LABELS];
    size_t count;
} Labels;

/* A label that would reach over the picture's edge is shown just inside it. */
void labels_add(Labels *labels, double x, double y, Ink ink, const char *text);

/* At a point of the world, if that is in the picture. */
void labels_add_at(Labels *labels, const Scene *scene, Vec3 point, Ink ink, const char *text);

/* At the tip of a line, or where the line leaves the picture. */
void labels_add_tip(Labels *labels, const Scene *scene, const Vec3 line[2], Ink ink,
                    const char *text);

/* Writes them over the picture, which is at the grid's top left. */
void labels_write(const Labels *labels, Grid *grid, Region picture, const FitSettings *fit);

#endif
