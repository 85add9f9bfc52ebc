/* A plan that is partly made, from which a scheduler can go on. It is plain data, so a checkpoint can hold it. */
#ifndef MIXPLAN_SCHEDULE_COMMON_HANDOVER_H
#define MIXPLAN_SCHEDULE_COMMON_HANDOVER_H

#include "problem/instance.h"
#include "problem/plan.h"

enum { MOST_NOTES = 16, NOTE_NAME_BYTES = 32 };

/* Something that a scheduler has learnt, such as a price. Whoever takes over can do without it. */
typedef struct {
    char name[NOTE_NAME_BYTES];
    double value;
} HandoverNote;

/* Starts as {0}. */
typedef struct {
    Plan *plan;                    /* legal operations, which end between two targets and leave some to serve */
    bool planned;                  /* the rest of the purchases are settled */
    int to_buy[MIXPLAN_MAX_TUBES]; /* those, for each of the instance's tubes */
    HandoverNote notes[MOST_NOTES];
    int note_count;
} Handover;

/* Cuts a legal plan after so many deliveries. What it buys from there on is still to buy. False if memory runs out. */
bool handover_cut(Handover *handover, const Plan *whole, int deliveries);

void handover_free(Handover *handover);

/* Gives the grams that the whole plan buys of each of these tubes, and returns their sum. It is -1 if the plan also
 * buys some other tube. */
int handover_purchases(const Handover *handover, const int *tube_numbers, int count, int *grams);

/* A note that finds no room is left out. */
void handover_note(Handover *handover, const char *name, double value);

/* Leaves `value` alone, and returns false, if there is no such note. */
bool handover_recall(const Handover *handover, const char *name, double *value);

#endif
