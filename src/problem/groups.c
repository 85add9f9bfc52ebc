#include "problem/groups.h"

#include "base/maths.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    double key;
    int index;
} Member;

static int by_key(const void *a, const void *b) {
    const Member *x = a, *y = b;
    return x->key != y->key ? compare_doubles(x->key, y->key) : x->index - y->index;
}

static int widest_axis(const Colour *colours, const Member *members, int count) {
    int widest = 0;
    double most = -INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        double sum = 0, squares = 0;
        for (int i = 0; i < count; i++) {
            sum += colour_axis(colours[members[i].index], axis);
            squares += square(colour_axis(colours[members[i].index], axis));
        }
        if (squares - sum * sum / count > most) {
            most = squares - sum * sum / count;
            widest = axis;
        }
    }
    return widest;
}

static void divide(const Colour *colours, Member *members, int count, int wanted, Groups *groups) {
    assert(wanted <= count && (wanted > 0 || count == 0)); /* so no group is empty */
    if (wanted == 1 || wanted == count) {
        for (int i = 0; i < count; i++) groups->group_of[members[i].index] = groups->count + (wanted == 1 ? 0 : i);
        groups->count += wanted;
        return;
    }
    int axis = widest_axis(colours, members, count);
    for (int i = 0; i < count; i++) members[i].key = colour_axis(colours[members[i].index], axis);
    qsort(members, (size_t)count, sizeof *members, by_key);
    int first = (int)((int64_t)count * (wanted / 2) / wanted);
    divide(colours, members, first, wanted / 2, groups);
    divide(colours, members + first, count - first, wanted - wanted / 2, groups);
}

bool groups_make(const Colour *colours, const double *grams, int count, int most, Arena *arena, Groups *groups) {
    int wanted = min_int(count, most);
    *groups =
        (Groups){0, ARENA_NEW(arena, Colour, wanted), ARENA_NEW(arena, double, wanted), ARENA_NEW(arena, int, count)};
    Member *members = ARENA_NEW(arena, Member, count);
    if (arena->failed) return false;
    for (int i = 0; i < count; i++) members[i].index = i;
    divide(colours, members, count, wanted, groups);
    for (int i = 0; i < count; i++) {
        int group = groups->group_of[i];
        double weight = grams ? grams[i] : 1;
        groups->colours[group] = groups->grams[group] > 0
                                     ? colour_mix(groups->grams[group], groups->colours[group], weight, colours[i])
                                     : colours[i];
        groups->grams[group] += weight;
    }
    return true;
}
