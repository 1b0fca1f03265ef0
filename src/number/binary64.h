/* Correct rounding to IEEE 754 double precision. */
#ifndef RATMO_NUMBER_BINARY64_H
#define RATMO_NUMBER_BINARY64_H

#include "number/num.h"

/* The double nearest to a rational, with ties to even, subnormal numbers, and infinity past the
   largest. */
double binary64_nearest(const num *x);

#endif
