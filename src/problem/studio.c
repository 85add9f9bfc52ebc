#include "problem/studio.h"

#include "base/maths.h"

#include <string.h>

enum { REPEATED_COLOURS = 12 };

static const double FEW_PURE = 0.05, PHOTO_GRAIN = 0.02;

/* Cyan, magenta, yellow, black and white. */
static const Colour PRINTER[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {0, 0, 0}};

/* White, black, two yellows, two reds, two blues, a green, and three earths. */
static const Colour ARTIST[] = {{0.02, 0.02, 0.04}, {0.90, 0.90, 0.90}, {0.00, 0.07, 1.00}, {0.00, 0.31, 1.00},
                                {0.11, 0.85, 0.79}, {0.44, 0.92, 0.80}, {0.93, 0.96, 0.44}, {1.00, 0.81, 0.67},
                                {0.75, 0.49, 0.57}, {0.20, 0.53, 0.87}, {0.46, 0.79, 0.94}, {0.61, 0.68, 0.72}};

static const PaintSet PAINT_SETS[] = {{"printer", COUNT_OF(PRINTER), PRINTER}, {"artist", COUNT_OF(ARTIST), ARTIST}};

static Colour any_tube(const Instance *instance, Random *random) {
    return instance->tubes[random_below(random, instance->tube_count)];
}

static Colour any_colour(Random *random) {
    double c = random_unit(random), m = random_unit(random), y = random_unit(random);
    return (Colour){c, m, y};
}

/* The lightest tube for a `sign` of -1, and the darkest for 1. */
static Colour extreme_tube(const Instance *instance, double sign) {
    Colour way = {sign, sign, sign}, best = instance->tubes[0];
    for (int k = 1; k < instance->tube_count; k++)
        if (colour_dot(way, instance->tubes[k]) > colour_dot(way, best)) best = instance->tubes[k];
    return best;
}

static Colour between(Colour from, Colour to, double share) { return colour_mix(1 - share, from, share, to); }

static void make_some_pure(Instance *instance, Random *random, double share) {
    for (int t = 0; t < instance->target_count; t++)
        if (random_unit(random) < share) instance->targets[t] = any_tube(instance, random);
}

static void paint_few_pure(Instance *instance, Random *random) { make_some_pure(instance, random, FEW_PURE); }
static void paint_half_pure(Instance *instance, Random *random) { make_some_pure(instance, random, 0.5); }

static void paint_tints(Instance *instance, Random *random) {
    for (int t = 0; t < instance->target_count; t++) {
        Colour tube = any_tube(instance, random);
        instance->targets[t] = between(tube, extreme_tube(instance, -1), random_unit(random));
    }
}

static void paint_pairs(Instance *instance, Random *random) {
    for (int t = 0; t < instance->target_count; t++) {
        Colour tube = any_tube(instance, random);
        instance->targets[t] = between(tube, any_tube(instance, random), 0.5);
    }
}

static void paint_repeats(Instance *instance, Random *random) {
    for (int t = REPEATED_COLOURS; t < instance->target_count; t++)
        instance->targets[t] = instance->targets[random_below(random, REPEATED_COLOURS)];
}

static void paint_ramp(Instance *instance, Colour from, Colour to) {
    for (int t = 0; t < instance->target_count; t++)
        instance->targets[t] = between(from, to, (double)t / max_int(instance->target_count - 1, 1));
}

static void paint_gradient(Instance *instance, Random *random) {
    (void)random;
    paint_ramp(instance, extreme_tube(instance, -1), extreme_tube(instance, 1));
}

static void paint_greys(Instance *instance, Random *random) {
    (void)random;
    paint_ramp(instance, (Colour){0, 0, 0}, (Colour){1, 1, 1});
}

static void paint_any(Instance *instance, Random *random) {
    for (int t = 0; t < instance->target_count; t++) instance->targets[t] = any_colour(random);
}

/* A square, read row by row. Its colour blends those of its four corners, each halfway to a tube's, and has grain. */
static void paint_photo(Instance *instance, Random *random) {
    Colour corners[4];
    for (int i = 0; i < COUNT_OF(corners); i++) {
        Colour tube = any_tube(instance, random);
        corners[i] = between(tube, any_colour(random), 0.5);
    }
    int side = (int)ceil(sqrt(instance->target_count));
    for (int t = 0; t < instance->target_count; t++) {
        int row = t / side, column = t % side;
        double across = (double)column / side, down = (double)row / side;
        Colour smooth = between(between(corners[0], corners[1], across), between(corners[2], corners[3], across), down);
        instance->targets[t] = between(smooth, any_colour(random), PHOTO_GRAIN);
    }
}

static const PictureKind PICTURE_KINDS[] = {
    {"few-pure", paint_few_pure}, {"half-pure", paint_half_pure}, {"tints", paint_tints}, {"pairs", paint_pairs},
    {"repeats", paint_repeats},   {"gradient", paint_gradient},   {"greys", paint_greys}, {"any", paint_any},
    {"photo", paint_photo}};

Status studio_find_paints(const char *name, const PaintSet **paints, Error *error) {
    *paints = NULL;
    for (int i = 0; i < COUNT_OF(PAINT_SETS); i++)
        if (!strcmp(name, PAINT_SETS[i].name)) *paints = &PAINT_SETS[i];
    if (*paints || !strcmp(name, "random")) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "paints '%.80s' is not one of: %s", name, PAINT_SET_LIST);
}

Status studio_find_picture(const char *name, const PictureKind **picture, Error *error) {
    *picture = NULL;
    for (int i = 0; i < COUNT_OF(PICTURE_KINDS); i++)
        if (!strcmp(name, PICTURE_KINDS[i].name)) *picture = &PICTURE_KINDS[i];
    if (*picture || !strcmp(name, "contest")) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "targets '%.80s' is not one of: %s", name, PICTURE_KIND_LIST);
}
