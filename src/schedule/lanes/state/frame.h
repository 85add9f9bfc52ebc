/* Colours as weights of a recipe's lanes.
 *
 * Tubes that lie in one plane, or on one line, make recipes of three lanes, or two. The missing corners of
 * the tetrahedron are then phantoms that stand off the plane and never get any weight, so that the rest of
 * the scheduler has one case to deal with. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_FRAME_H
#define MIXPLAN_SCHEDULE_LANES_STATE_FRAME_H

#include <math.h>
#include <stdbool.h>

#include "schedule/lanes/state/stock.h"

/* The smallest flat (point, line, plane or all space) that holds some colours. */
typedef struct {
    int corners;    /* its dimension plus one */
    Colour origin;  /* a point in it */
    Colour axis[3]; /* orthonormal; the first corners - 1 lie in it */
} Span;

typedef struct {
    Colour origin;
    Colour gradient[CORNERS]; /* of each corner's weight; its length is 1 / the corner's height */
    double volume;            /* six times the tetrahedron's */
} Frame;

Span span_of(const Colour *colours, int count);

/* The nearest colour in the span. */
Colour span_project(const Span *span, Colour colour);

/* Sets up the frame of span->corners colours. Returns false if they are too flat to give weights. */
static inline bool frame_set(Frame *frame, const Span *span, const Colour corner[CORNERS]) {
    const Colour zero = {0, 0, 0};
    const Colour a = colour_sub(corner[1], corner[0]);
    const Colour b = span->corners > 2 ? colour_sub(corner[2], corner[0]) : span->axis[1];
    const Colour c = span->corners > 3 ? colour_sub(corner[3], corner[0]) : span->axis[2];
    const Colour normal = colour_cross(b, c);
    const double determinant = colour_dot(a, normal);
    frame->volume = fabs(determinant);
    if (frame->volume < 1e-11) return false;
    const double inverse = 1 / determinant;
    frame->origin = corner[0];
    frame->gradient[1] = colour_scale(inverse, normal);
    frame->gradient[2] = span->corners > 2 ? colour_scale(inverse, colour_cross(c, a)) : zero;
    frame->gradient[3] = span->corners > 3 ? colour_scale(inverse, colour_cross(a, b)) : zero;
    frame->gradient[0] =
        colour_sub(zero, colour_add(frame->gradient[1], colour_add(frame->gradient[2], frame->gradient[3])));
    return true;
}

/* The corners' weights that mix `colour`. They sum to 1, and one is negative if it lies outside. */
static inline void frame_weights(const Frame *frame, Colour colour, double weight[CORNERS]) {
    const Colour offset = colour_sub(colour, frame->origin);
    weight[1] = colour_dot(frame->gradient[1], offset);
    weight[2] = colour_dot(frame->gradient[2], offset);
    weight[3] = colour_dot(frame->gradient[3], offset);
    weight[0] = 1 - weight[1] - weight[2] - weight[3];
}

/* How far a corner stands from the opposite face: the error caused by one gram too many of it. */
static inline double frame_height(const Frame *frame, int corner) {
    const double slope = colour_norm(frame->gradient[corner]);
    return slope > 0 ? 1 / slope : 1;
}

#endif
