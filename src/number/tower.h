/* A growing chain of real number fields. Numbers made through one tower mix exactly. */
#ifndef RATMO_NUMBER_TOWER_H
#define RATMO_NUMBER_TOWER_H

#include "number/poly.h"

typedef struct {
  field *top;   /* NULL for Q */
  long limit;   /* on the degree of `top`; 0 stands for MAX_FIELD_DEGREE */
  bool blurred; /* the last tower_adjoin failed only because its ball was too wide */
} tower;

void tower_clear(tower *T);
/* Continues the tower that these numbers were made in, if it reaches higher than T. */
void tower_cover(tower *T, const num *x, long n);

/* Whether tower_adjoin would try an irrational polynomial of this degree. */
bool tower_may_extend(const tower *T, long degree);

/* The functions below return false, and leave the tower alone, if its degree would pass the
   limit. Their exact arguments must lie in the tower. */

/* Adjoins the real root of the exact f that `where` holds. Also false if `where` is too wide to
   tell that root from the others. */
bool tower_adjoin(num *root, tower *T, const poly *f, const arb_t where);
/* The root of an exact x >= 0. */
bool tower_sqrt(num *root, tower *T, const num *x);
/* Rewrites an exact number from any field as an element of the tower. */
bool tower_import(num *r, tower *T, const num *x);

#endif
