/* Draws: the ways in which a few toggles release part of one lane's paint into the hub.
 *
 * A draw works with an inner and an outer wall, which start as one. Each move costs two toggles:
 *
 *     E  both walls move out            L  the inner wall moves back
 *     X  the outer wall moves out       R  the inner wall moves out
 *
 * Lowering the outer wall then releases what lies between the two. The number of moves fixes their kinds:
 * L, EL, LXR, ELXR, LXRXR, ELXRXR. */
#ifndef MIXPLAN_SCHEDULE_COMMON_DRAWS_H
#define MIXPLAN_SCHEDULE_COMMON_DRAWS_H

#include <stdint.h>

#include "problem/instance.h"

enum {
    MOST_MOVES = 6,
    SHORTEST_WALL = 1,
    MOST_LANE_LENGTH = 160 /* cells; longer lanes cost more to search than they return */
};

/* An add and a delivery take one operation each, and a move takes two. */
static inline double moves_per_target(const Instance *instance) {
    return instance_operations_per_target(instance) / 2 - 1;
}

/* A path of cells with one raised wall. The paint lies behind the wall; the cells in front are hub. */
typedef struct {
    int length;
    int wall; /* cells behind the wall; 0 once the lane has been emptied */
    double grams;
    Colour colour;
} Lane;

/* Where the wall must stand for the lane to take one more gram: where it is, or else halfway to the mouth. */
static inline int lane_wall_for_gram(const Lane *lane) {
    return lane->grams + 1 > lane->wall ? (lane->wall + lane->length + 1) / 2 : lane->wall;
}

typedef struct {
    double share;           /* of the lane's paint, released */
    double hub_cells;       /* cells' worth of hub paint that stays in the lane, and taints it */
    uint8_t to[MOST_MOVES]; /* where each move puts its wall */
    uint8_t moves;          /* with none, the share is 0, or 1 for a lane emptied by lowering its wall */
    uint8_t wall;           /* the lane's wall afterwards */
} Draw;

/* The shares wanted from a lane, and how much listing them may take. */
typedef struct {
    double low, high;
    int capacity; /* draws */
    long visits;  /* a limit on entry; the slices and walls visited on return */
} DrawRange;

static inline Draw draw_nothing(const Lane *lane) { return (Draw){.wall = (uint8_t)lane->wall}; }

static inline Draw draw_everything(void) { return (Draw){.share = 1}; }

static inline int draw_operations(const Lane *lane, const Draw *draw) {
    return draw->moves ? 2 * draw->moves : draw->wall != lane->wall;
}

/* Lists the draws of exactly `moves` moves whose share lies in the range. Returns how many. */
int draws_list(const Lane *lane, int moves, DrawRange *range, Draw *out);

/* The density of draws is known up to the share that leaves so many cells' worth in the lane. */
#define DENSE_CELLS_LEFT 2.5

/* About how many draws of `moves` moves there are per unit of share, near `share`; 0 if none gets there. */
double draws_density(const Lane *lane, int moves, double share);

/* About how many visits draws_list makes, besides one for each draw that it finds. */
double draws_visits(const Lane *lane, int moves, double share);

/* The draw of at most `moves` moves that comes nearest to releasing `grams`. */
Draw draws_nearest(const Lane *lane, int moves, double grams);

#endif
