/* Turns a book of shares into an instance that any strategy can plan: one whose targets are the recipes' colours. */
#ifndef MIXPLAN_SOLVE_AIMS_H
#define MIXPLAN_SOLVE_AIMS_H

#include "problem/book.h"
#include "problem/plan.h"

typedef struct {
    /* If the book's totals are whole, this has only the tubes that the book uses, and paint so dear that no strategy
     * would waste any. */
    Instance instance;
    bool whole;
    int grams[MIXPLAN_MAX_TUBES];       /* those totals, for the tubes of `instance` */
    int tube_number[MIXPLAN_MAX_TUBES]; /* for each of those, its number in the true instance */
} Aims;

/* Returns false if memory runs out. */
bool aims_of(const Book *shares, const Instance *instance, Arena *arena, Aims *aims);

/* Makes a plan for the aims one for the true instance. */
void aims_translate(const Aims *aims, Plan *plan);

#endif
