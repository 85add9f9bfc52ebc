#include "schedule/forest/trail.h"

#include "base/maths.h"

#include <string.h>

/* A step fills a cache line, and mostly holds all the operations for one target. */
enum { STEP_OPERATIONS = 9 };

typedef struct {
    int previous, users;
    uint16_t count;
    Operation operations[STEP_OPERATIONS];
} Step;

static Step *step_at(const Trail *trail, int mark) { return (Step *)(void *)trail->steps.bytes + mark - 1; }

int trail_extend(Trail *trail, int mark, const Operation *operations, int count) {
    int steps = (count + STEP_OPERATIONS - 1) / STEP_OPERATIONS;
    if (!buffer_reserve(&trail->steps, (size_t)steps * sizeof(Step))) return 0;
    if (mark) step_at(trail, mark)->users++;
    for (int first = 0; first < count; first += STEP_OPERATIONS) {
        int next = trail->unused;
        if (next)
            trail->unused = step_at(trail, next)->previous;
        else
            next = (int)((trail->steps.size += sizeof(Step)) / sizeof(Step));
        Step *step = step_at(trail, next);
        *step = (Step){mark, 1, (uint16_t)min_int(count - first, STEP_OPERATIONS)};
        memcpy(step->operations, operations + first, step->count * sizeof *operations);
        mark = next;
    }
    return mark;
}

void trail_release(Trail *trail, int mark) {
    while (mark && --step_at(trail, mark)->users == 0) {
        int previous = step_at(trail, mark)->previous;
        step_at(trail, mark)->previous = trail->unused;
        trail->unused = mark;
        mark = previous;
    }
}

void trail_read(const Trail *trail, int mark, Buffer *operations) {
    size_t size = 0;
    for (int at = mark; at; at = step_at(trail, at)->previous) size += step_at(trail, at)->count * sizeof(Operation);
    if (!buffer_reserve(operations, size)) return;
    operations->size += size;
    Operation *end = (Operation *)(void *)(operations->bytes + operations->size);
    for (int at = mark; at; at = step_at(trail, at)->previous) {
        const Step *step = step_at(trail, at);
        end -= step->count;
        memcpy(end, step->operations, step->count * sizeof *end);
    }
}

void trail_clear(Trail *trail) {
    trail->steps.size = 0;
    trail->unused = 0;
}
