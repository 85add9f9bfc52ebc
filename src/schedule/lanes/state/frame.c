#include "schedule/lanes/state/frame.h"

/* Colours within this distance of a flat count as in it. Instances round colours to five decimals, which
 * gives a plane of tubes a thickness that no recipe can use. */
static const double FLAT = 3e-5;

/* What is left of `vector` at right angles to the span's first `axes` axes. */
static Colour beyond_axes(const Span *span, int axes, Colour vector) {
    for (int i = 0; i < axes; i++) {
        vector = colour_sub(vector, colour_scale(colour_dot(vector, span->axis[i]), span->axis[i]));
    }
    return vector;
}

/* The longest part of any colour - origin that the first `axes` axes don't reach. */
static Colour longest_beyond(const Span *span, int axes, const Colour *colours, int count, Colour origin) {
    Colour longest = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        const Colour rest = beyond_axes(span, axes, colour_sub(colours[i], origin));
        if (colour_norm(rest) > colour_norm(longest)) longest = rest;
    }
    return longest;
}

Span span_of(const Colour *colours, int count) {
    static const Colour primaries[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Span span = {.corners = 1};
    span.origin = colour_add(colours[0], longest_beyond(&span, 0, colours, count, colours[0]));
    for (int i = 0; i < 3; i++) {
        Colour axis = longest_beyond(&span, i, colours, count, span.origin);
        if (span.corners == i + 1 && colour_norm(axis) > FLAT) {
            span.corners++;
        } else {
            axis = longest_beyond(&span, i, primaries, 3, (Colour){0, 0, 0});
        }
        span.axis[i] = colour_unit(axis);
    }
    return span;
}

Colour span_project(const Span *span, Colour colour) {
    if (span->corners == CORNERS) return colour;
    return colour_sub(colour, beyond_axes(span, span->corners - 1, colour_sub(colour, span->origin)));
}
