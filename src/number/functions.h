/* Functions of scalars beyond their arithmetic. */
#ifndef RATMO_NUMBER_FUNCTIONS_H
#define RATMO_NUMBER_FUNCTIONS_H

#include "number/num.h"

void num_set_pi(num *r, long prec);
void num_power_of_ten(num *r, long exponent);
/* Exact for a rational; any other x counts as its midpoint at `prec` bits. */
void num_floor(num *r, const num *x, long prec);
/* A ball that holds x, y and all between. */
void num_hull(num *r, const num *x, const num *y, long prec);
/* The greater of x and y for a `sign` of 1, and the lesser for -1. */
void num_extreme(num *r, const num *x, const num *y, int sign);

#endif
