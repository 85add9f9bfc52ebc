/* When each batch of a book needs a well, and how large. A lifetime runs from the first gram that goes into an empty
 * well until the well is empty again, or has served the batch's last target. */
#ifndef MIXPLAN_SCHEDULE_EXACT_LIFETIMES_H
#define MIXPLAN_SCHEDULE_EXACT_LIFETIMES_H

#include "problem/book.h"

typedef struct {
    int first, last; /* targets */
    int cells;       /* the most grams that it ever holds */
    int leftover;    /* grams, after its last target */
} Lifetime;

typedef struct {
    Lifetime *of; /* in the order of their first targets */
    int count;
    int target_count;

    /* For each target. */
    int *lifetime_of;
    int *cells_at; /* the most grams that its lifetime has held so far: a well with paint in it can grow, but not shrink
                    */
    int *next;     /* the next target of its lifetime, or -1 */
} Lifetimes;

/* Fails, naming the row, where no layout at all could carry out the book: there are too few cells for the paint, or
 * too few operations for the adds and deliveries. */
Status lifetimes_find(const Book *book, const Instance *instance, Arena *arena, Lifetimes *lifetimes, Error *error);

#endif
