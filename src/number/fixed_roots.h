/* The roots of a short positive polynomial, in fixed point: see doc/mathematics/speed.md. */
#ifndef RATMO_NUMBER_FIXED_ROOTS_H
#define RATMO_NUMBER_FIXED_ROOTS_H

#include "number/fixed.h"
#include "number/poly.h"

enum { FIXED_ROOTS = 3 };

/* (x + iy) 2^exponent, where |x + iy| is about 1/2 to 1. */
typedef struct {
  fixed x, y;
  long exponent;
} fixed_root;

/* Tries to prove that f, of degree 2n <= 2 FIXED_ROOTS, has n simple roots above the real axis, and
   gives them in the order of quadratics.h. The coefficients are integers, or finite balls. */
bool fixed_roots_find(fixed_root *roots, const poly *f);

#endif
