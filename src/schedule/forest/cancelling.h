/* What happens when a part lands among a table's parts: the pairs whose deviations cancel become matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANCELLING_H
#define MIXPLAN_SCHEDULE_FOREST_CANCELLING_H

#include "schedule/forest/meeting.h"

enum { CANCELLING_PAIRS = 32 };

/* A part that was looked up, perhaps with a tube. */
typedef struct {
    Portion portion;
    float price;
    uint32_t halo, holders;
    uint32_t name, dose;
} Query;

/* Close pairs wait here while their rays are fetched from memory. */
typedef struct {
    struct {
        float estimate;
        uint32_t names[SIDES], dose;
    } pairs[CANCELLING_PAIRS];
    int count;
} Cancelling;

/* Compares the query with the entries of the bucket that it hit. */
void cancelling_hold(Cancelling *cancelling, Meeting *meeting, const Query *query, const CellTable *table, Hit hit);

/* Deals with the pairs that still wait. */
void cancelling_flush(Cancelling *cancelling, Meeting *meeting);

#endif
