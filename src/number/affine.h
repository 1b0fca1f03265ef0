/* Balls that remember how they depend on measured input: the affine arithmetic of Comba and Stolfi
   (1993). See doc/mathematics/balls.md.

   Plain balls forget that x and x are one number, so a radius grows with every operation. A tracked
   ball also has a form c + a_1 e_1 + ... + a_n e_n, whose unknowns e_k in [-1, 1] it shares with
   the others, and what cancels in the values cancels in the forms. Its `ball` stays a plain
   enclosure for everyone to read; only the functions of num.h may change it. */
#ifndef RATMO_NUMBER_AFFINE_H
#define RATMO_NUMBER_AFFINE_H

#include "number/num.h"

/* The unknowns of one computation. */
typedef struct {
  struct affine_source *source;
} tracker;

void tracker_clear(tracker *T);
/* Gives a ball an unknown of its own, unless its radius is no more than rounding makes. */
void tracker_follow(tracker *T, num *x);

static inline bool num_is_tracked(const num *x) {
  return x->form != NULL;
}

/* For num.c. */
affine *affine_keep(affine *A);
void affine_release(affine *A);
/* r holds the plain enclosure of x + y, x - y, x * y or x / y, and gains the form. */
void affine_operate(num *r, char operation, const num *x, const num *y);
/* The same for the square root of x. */
void affine_sqrt(num *r, const num *x);

#endif
