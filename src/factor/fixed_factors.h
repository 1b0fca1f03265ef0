/* All factorizations of a general quadratic or cubic motion, in fixed point: see
   doc/mathematics/speed.md. */
#ifndef RATMO_FACTOR_FIXED_FACTORS_H
#define RATMO_FACTOR_FIXED_FACTORS_H

#include "factor/factor.h"

/* For an exact motion C with the norm N, whose quadratic factors are distinct and irrational: sets
   the norms, the tool, the group and the rows of the empty F, as the general code does. Returns
   false, with these empty again, for any other motion or request, and if a factor is not accurate
   or has a coordinate that may be zero. */
bool fixed_factors_find(factorization *F, const dqpoly *C, const poly *N,
                        const factor_request *request);

#endif
