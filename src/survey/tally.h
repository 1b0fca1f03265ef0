/* How many tuples fall into each class, with the first of each. */
#ifndef RATMO_SURVEY_TALLY_H
#define RATMO_SURVEY_TALLY_H

#include "survey/pfaffians.h"

enum { MAX_CENSUS_POINTS = 64 };

typedef struct {
  diagnosis kind;
  uint64_t count;
  long example[MAX_CENSUS_POINTS]; /* numbers of grid points */
} tuple_class;

typedef struct {
  long length, capacity;
  tuple_class *at; /* by degree, then by points missed */
} tally;

void tally_clear(tally *classes);
/* `tuple` has `points` entries, and becomes the example if the class is new. */
void tally_add(tally *classes, diagnosis kind, uint64_t count, const long *tuple, long points);
/* Adds the classes of tuples that come after all those counted so far. */
void tally_append(tally *classes, const tally *later);
uint64_t tally_total(const tally *classes);

#endif
