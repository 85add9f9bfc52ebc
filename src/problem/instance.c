#include "problem/instance.h"

#include "base/hash.h"
#include "base/number.h"
#include "base/output.h"

#include <stdlib.h>

static const struct {
    const char *name;
    int least, most;
} LIMITS[SIZE_COUNT] = {
    {"N (the palette's side)", 1, MIXPLAN_MAX_SIDE},
    {"K (the number of tubes)", 1, MIXPLAN_MAX_TUBES},
    {"H (the number of targets)", 1, MIXPLAN_MAX_TARGETS},
    {"T (the number of operations)", 2, MIXPLAN_MAX_OPERATIONS},
    {"D (the cost of a wasted gram)", 0, MIXPLAN_MAX_GRAM_COST},
};

Status instance_check_size(const double sizes[SIZE_COUNT], int which, Error *error) {
    double value = sizes[which];
    const char *name = LIMITS[which].name;
    if (value != floor(value))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s is %.15g, but must be a whole number", name, value);
    if (which == SIZE_T && value < 2 * sizes[SIZE_H])
        return FAIL(error, MIXPLAN_BAD_INPUT,
                    "%s is %.15g, below the limit of 2H = %.15g (each target needs an add and a delivery)", name, value,
                    2 * sizes[SIZE_H]);
    if (value < LIMITS[which].least)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s is %.15g, but must be at least %d (the limits are %d to %d)", name,
                    value, LIMITS[which].least, LIMITS[which].least, LIMITS[which].most);
    if (value > LIMITS[which].most)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s is %.15g, above the limit of %d", name, value, LIMITS[which].most);
    return MIXPLAN_OK;
}

Status instance_allocate(const double sizes[SIZE_COUNT], Instance **instance, Error *error) {
    *instance = NULL;
    for (int which = 0; which < SIZE_COUNT; which++) TRY(instance_check_size(sizes, which, error));
    int tubes = (int)sizes[SIZE_K], targets = (int)sizes[SIZE_H];
    Instance *made = calloc(1, sizeof *made + (size_t)(tubes + targets) * sizeof(Colour));
    if (!made) return FAIL_MEMORY(error);
    Colour *colours = (Colour *)(void *)(made + 1);
    *made = (Instance){(int)sizes[SIZE_N], tubes,   targets,        (int)sizes[SIZE_T],
                       (int)sizes[SIZE_D], colours, colours + tubes};
    *instance = made;
    return MIXPLAN_OK;
}

static Status copy_colours(Colour *to, const Colour *from, int count, const char *kind, Error *error) {
    if (!from) return FAIL(error, MIXPLAN_BAD_INPUT, "no %s colours were given", kind);
    for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            double value = colour_axis(from[i], axis);
            if (!(value >= 0 && value <= 1))
                return FAIL(error, MIXPLAN_BAD_INPUT, "%s %d: colour %g is not between 0 and 1", kind, i, value);
        }
        to[i] = from[i];
    }
    return MIXPLAN_OK;
}

Status mixplan_instance_create(int side, int tube_count, int target_count, int operation_limit, int gram_cost,
                               const Colour *tubes, const Colour *targets, Instance **instance, Error *error) {
    double sizes[SIZE_COUNT] = {side, tube_count, target_count, operation_limit, gram_cost};
    TRY(instance_allocate(sizes, instance, error));
    Status status = copy_colours((*instance)->tubes, tubes, tube_count, "tube", error);
    if (!status) status = copy_colours((*instance)->targets, targets, target_count, "target", error);
    if (status) {
        mixplan_instance_free(*instance);
        *instance = NULL;
    }
    return status;
}

static void write_colours(const Colour *colours, int count, FILE *stream) {
    for (int i = 0; i < count; i++)
        for (int axis = 0; axis < 3; axis++) {
            double value = colour_axis(colours[i], axis);
            char end = axis < 2 ? ' ' : '\n';
            if (round(value * 1e5) / 1e5 == value)
                fprintf(stream, "%.5f%c", value, end);
            else
                fprintf(stream, "%.17g%c", value, end);
        }
}

Status mixplan_instance_write(const Instance *instance, FILE *stream, Error *error) {
    locale_t previous = locale_use_plain();
    fprintf(stream, "%d %d %d %d %d\n", instance->side, instance->tube_count, instance->target_count,
            instance->operation_limit, instance->gram_cost);
    write_colours(instance->tubes, instance->tube_count, stream);
    write_colours(instance->targets, instance->target_count, stream);
    locale_restore(previous);
    return output_flush(stream, "instance", error);
}

int mixplan_instance_side(const Instance *instance) { return instance->side; }
int mixplan_instance_tube_count(const Instance *instance) { return instance->tube_count; }
int mixplan_instance_target_count(const Instance *instance) { return instance->target_count; }
int mixplan_instance_operation_limit(const Instance *instance) { return instance->operation_limit; }
int mixplan_instance_gram_cost(const Instance *instance) { return instance->gram_cost; }
const Colour *mixplan_instance_tubes(const Instance *instance) { return instance->tubes; }
const Colour *mixplan_instance_targets(const Instance *instance) { return instance->targets; }
void mixplan_instance_free(Instance *instance) { free(instance); }

uint64_t instance_fingerprint(const Instance *instance) {
    const int sizes[] = {instance->side, instance->tube_count, instance->target_count, instance->operation_limit,
                         instance->gram_cost};
    uint64_t hash = HASH_START;
    for (int i = 0; i < COUNT_OF(sizes); i++) hash = hash_word(hash, (uint64_t)sizes[i]);
    for (int i = 0; i < instance->tube_count + instance->target_count; i++) {
        Colour colour = i < instance->tube_count ? instance->tubes[i] : instance->targets[i - instance->tube_count];
        for (int axis = 0; axis < 3; axis++) hash = hash_word(hash, (uint64_t)llround(colour_axis(colour, axis) * 1e9));
    }
    return hash;
}
