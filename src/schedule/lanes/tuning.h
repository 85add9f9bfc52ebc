/* The lanes scheduler's tuned numbers. A "price" is the error that one move is worth; see pacing.h. */
#ifndef MIXPLAN_SCHEDULE_LANES_TUNING_H
#define MIXPLAN_SCHEDULE_LANES_TUNING_H

typedef struct {
    /* Work, for each target at effort 1. */
    double edits;       /* of the script, in all chains together; more find smaller tetrahedra and emptier lanes */
    double least_edits; /* a floor, as too few leave targets out of reach; it gives way only at very small efforts */
    double chains;      /* that share the edits; their number grows as the square root of the work */
    double pair_work;   /* pairs visited by matching; the error falls as its sixth root */
    double ample_shift; /* with moves to spare, matching gets this many times its work, and edits its square fewer */

    /* The look-ahead. */
    double horizon;      /* targets, when lanes take any tube; further ones are too uncertain to help */
    double pure_horizon; /* targets, when each lane keeps to one tube; taint takes this long to wash out */
    double discount;     /* weight of each target against the one before */
    double heat;         /* prices; a script this much worse is often accepted early in a chain */
    double most_share;   /* of a lane that one draw is expected to take */
    double top_up;       /* a lane is refilled if it can't cover this share of the surplus window */
    double carry;        /* share of the surplus window expected to be left over */
    double tolerance;    /* prices; a surplus that makes the script this much worse is not allowed */
    double taint;        /* share of the hub's paint that one lane takes in, times the number of lanes */
    double pure_taint;   /* how much worse than that is planned for when lanes must stay pure */
    double wobble;       /* share of the hub's paint by which the taint may differ from that either way */
    double margin; /* weight; with less of some lane, a target may slip out of reach, and the draw crowds the wall */
    double margin_cost;   /* prices, for a weight of zero */
    double flatness;      /* share of the home tetrahedron's volume below which a smaller one is worse */
    double heavy_cost;    /* prices for each squared gram in a lane at the horizon; heavy lanes are slow to change */
    double idle_cost;     /* the same, at every step */
    double heaviest;      /* grams; no lane is filled beyond this before the ending */
    double least_miss;    /* error; the first target's miss costs at most one price for each of these */
    double far_miss;      /* the same for the next target... */
    double far_growth;    /* ...and this factor more for each target beyond, as there is time to mend it */
    double farthest_miss; /* ...up to this */
    double steering;      /* prices for each squared gram by which a tube's use is off plan, at the start */
    double late_steering; /* the same, divided by the targets that remain; it takes over toward the end */
    double pure_steering; /* times both, when lanes keep to one tube: then only the choice of corners can steer */
    double learning;      /* share of a tube's lasting deviation that is added to its correction, for each target */
    double steered_by;    /* share of the targets by which use should have made up for purchases that differ from it */
    double tail;          /* targets before the ending that are meant to use the home tubes alone */
    double tail_room; /* the homes reach a goal if they still would when it moved this much farther from the centre */

    /* Metering. */
    double most_surplus;   /* grams; more gives more candidates, but more taint */
    double window_slack;   /* the surplus allowed, as a multiple of what there is usually time to search */
    double best_wall;      /* share of a lane's length behind its wall that offers the most draws */
    double wall_cost;      /* prices, times the square of the distance from there */
    double crowding;       /* share of a lane; with only that much in front, a wall costs one price more */
    double headroom;       /* share of a lane that the smallest draws keep clear in front of the wall */
    double crowded_window; /* grams of surplus allowed while a wall is crowded, as its draws are few */
    double upset;          /* prices, for leaving the script when its recipe meters badly */
    double surplus_risk;   /* error, for each gram of surplus that the script did not plan for */
    double enough;         /* points over the whole plan; smaller errors aren't worth any work */

    /* Second chances. */
    double bad_error;   /* times the usual; a target with more is worth going back for */
    double checkpoints; /* targets between two; a retry goes back to the last but one */
    double replays;     /* share of the targets that may be served again, besides retries of the ending */

    /* The ending. */
    double ending_targets;   /* with as many lanes as corners; all that is still to buy is poured before them */
    double ending_growth;    /* more targets for each further lane */
    double ending_moves;     /* more for each of them than for other targets */
    double spare_lane_moves; /* more for each of them and each further lane */
    double ending_surplus;   /* grams, at most */
    double ending_slack;  /* grams by which a spare lane's draw may be off, times the square of the targets to come */
    double ending_margin; /* share of its fair part of each lane that the look-ahead tries to leave each of them */
    double ending_cost;   /* prices for each gram below that */
    double ending_edits;  /* times the usual, as the ending comes near */
    double ending_heat;   /* share of the ending's cost that is added to the heat */
    double evenness;      /* points a gram; see lp_models/window.mod */

    /* Before the first target. */
    double cover_margin;     /* colour; room wanted around the targets when home tubes are chosen */
    double shallow;          /* a goal is shallow if it leaves the hull when moved this much farther from the centre */
    double few_shallow;      /* share of the goals; above it, one more lane */
    double many_shallow;     /* share of the goals; above it, as many lanes as possible */
    double hard_steering;    /* share by which a tube's purchase may differ from its natural use if lanes take guests */
    double steering_reserve; /* share of the room for steering that the purchases must leave unused */
    double gentle_reserve;   /* the same, where lanes take guests and the purchases would take hard steering */
    double lane_coarsening;  /* multiplies the error of metering, for each lane beyond five */
} LanesTuning;

extern const LanesTuning LANES_TUNING;

#endif
