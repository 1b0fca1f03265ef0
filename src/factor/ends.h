/* The linear factors at the two ends of a polynomial of balls: see doc/mathematics/speed.md. */
#ifndef RATMO_FACTOR_ENDS_H
#define RATMO_FACTOR_ENDS_H

#include "algebra/dqpoly.h"

/* What dqpoly_linear_factor gives on the left and on the right, for the price of one; either may be
   NULL. Returns false, and changes nothing, unless the degree is small and all coefficients of C
   and the lower two of M are plain balls or exact zeros. */
bool ends_of_balls(num *left, num *right, const dqpoly *C, const poly *M);

#endif
