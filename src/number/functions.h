/* Functions of scalars beyond their arithmetic. */
#ifndef RATMO_NUMBER_FUNCTIONS_H
#define RATMO_NUMBER_FUNCTIONS_H

#include "number/num.h"

void num_abs(num *r, const num *x);
void num_set_pi(num *r, long prec);
void num_power_of_ten(num *r, long exponent);
/* A ball, which must be bounded, counts as its midpoint. */
void num_floor(num *r, const num *x);
/* A ball that holds x, y and all between. */
void num_hull(num *r, const num *x, const num *y, long prec);
/* The greater of x and y for a `sign` of 1, and the lesser for -1. */
void num_extreme(num *r, const num *x, const num *y, int sign);

#endif
