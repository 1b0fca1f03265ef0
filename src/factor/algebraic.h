/* Minimal polynomials for the factors of a general cubic, whose field has degree 90 and is too
   large to compute in. See doc/mathematics/numbers.md. */
#ifndef RATMO_FACTOR_ALGEBRAIC_H
#define RATMO_FACTOR_ALGEBRAIC_H

#include "base/context.h"
#include "factor/factorization.h"

/* Whether C is a rational cubic, and the 15 sums of two roots of its norm are conjugate. */
bool algebraic_is_general_cubic(const factorization *F, const dqpoly *C);

/* For the factors F of such a cubic C, which has a real leading coefficient: fills in F->minpolys,
   and makes rational coordinates exact. Gives RATMO_UNDECIDED if a ball is too wide to isolate its
   number. */
ratmo_status algebraic_minpolys(factorization *F, const dqpoly *C, context *ctx);

#endif
