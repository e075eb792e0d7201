/* Moves of the viewer's camera, in steps that suit the model's size and never lose it for good.
 * Angles are in degrees; places on the screen are cells, from 0 at the top left. */
#ifndef TTYMESH_APP_NAVIGATE_H
#define TTYMESH_APP_NAVIGATE_H

#include "app/viewer.h"

/* The eye goes round the model; in fly mode it turns instead. */
void navigate_orbit(Viewer *viewer, double right, double upwards);

/* The model moves by these shares of the picture's height. */
void navigate_pan(Viewer *viewer, double right, double upwards);

void navigate_zoom(Viewer *viewer, double factor);

/* Whole steps along u, v and n. */
void navigate_walk(Viewer *viewer, Vec3 steps);

void navigate_roll(Viewer *viewer, double angle);
void navigate_widen(Viewer *viewer, double angle);

/* Between perspective and parallel, keeping the size of what lies at the look point. */
void navigate_switch_projection(Viewer *viewer);

/* Steps away from the eye. */
void navigate_near(Viewer *viewer, double steps);
void navigate_far(Viewer *viewer, double steps);

/* The pointer has moved this many cells right and down with a button held. */
void navigate_drag(Viewer *viewer, bool pans, double columns, double rows);

/* Zooms in by `notches`, or out, keeping what is under the pointer there. */
void navigate_wheel(Viewer *viewer, size_t column, size_t row, double notches);

/* Makes a point of the world the look point: see painter_pick. */
void navigate_look_at(Viewer *viewer, Vec3 point);

#endif
