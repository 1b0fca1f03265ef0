/* Searches for simple rational numbers. */
#ifndef RATMO_NUMBER_DIOPHANTINE_H
#define RATMO_NUMBER_DIOPHANTINE_H

#include "number/num.h"

/* Whether x is a ball that holds a rational with a denominator below 2^20, and which. That proves
   nothing: it tells when a proof is worth its cost. */
bool num_looks_rational(fmpq_t candidate, const num *x);

/* Whether one of n numbers looks rational. This is faster than asking for each. */
bool vec_looks_rational(const num *x, long n);

/* Looks for three rationals whose squares sum to the rational x > 0. The last is the largest. */
bool three_squares(num *roots, const num *x);

#endif
