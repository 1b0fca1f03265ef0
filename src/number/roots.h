/* Rigorous isolation of the roots of a real polynomial. */
#ifndef RATMO_NUMBER_ROOTS_H
#define RATMO_NUMBER_ROOTS_H

#include "number/poly.h"

/* Aberth's iteration for the n upper roots of the monic c, of degree 2n, and their conjugates.
   Returns whether it settled; nothing rests on its result. */
bool roots_approximate(double _Complex *z, const double *c, long n);

/* Tries to prove that f, of degree 2n, has n simple roots above the real axis, and so none on it.
   On success each of `roots[0..n)` holds exactly one, for every polynomial that the balls of f
   allow. This is the quick way, from approximations in double precision. */
bool roots_upper_quickly(acb_ptr roots, const arb_poly_t f, long prec);

/* All roots of a squarefree f in disjoint balls, for an exact f to a relative accuracy of `prec`
   bits. Real roots come first, in increasing order and with an exactly zero imaginary part; then
   come those above the axis, and the lower ones are left out. False at the precision limit, or if
   the balls of f are too wide. `roots` has room for deg f entries. */
bool roots_isolate(acb_ptr roots, long *real, long *upper, const poly *f, long prec);

/* The distinct real roots of an f that is not zero, in increasing order, as disjoint balls
   of `prec` bits. If f is rational, its rational roots are exact. False at the precision limit, or
   if f has balls that leave its degree or a multiple root open. */
bool roots_real(numvec *roots, const poly *f, long prec);

#endif
