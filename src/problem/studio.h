/* What painters have and ask for, unlike the contest: real sets of paints, and kinds of picture. */
#ifndef MIXPLAN_PROBLEM_STUDIO_H
#define MIXPLAN_PROBLEM_STUDIO_H

#include "base/random.h"
#include "problem/instance.h"

#define PAINT_SET_LIST "random, printer, artist"
#define PICTURE_KIND_LIST "contest, few-pure, half-pure, tints, pairs, repeats, gradient, greys, any, photo"

typedef struct {
    const char *name;
    int count;
    const Colour *colours;
} PaintSet;

typedef struct {
    const char *name;
    void (*paint)(Instance *instance, Random *random); /* finds the contest's kind of targets, and replaces some */
} PictureKind;

/* Each gives NULL for the first name of its list, which is the contest's way. */
Status studio_find_paints(const char *name, const PaintSet **paints, Error *error);
Status studio_find_picture(const char *name, const PictureKind **picture, Error *error);

#endif
