/* The real quadratic factors of a polynomial that does not change its sign. */
#ifndef RATMO_NUMBER_QUADRATICS_H
#define RATMO_NUMBER_QUADRATICS_H

#include "number/tower.h"

/* Distinct monic factors, in the order of x + pi y for their roots x + iy with y >= 0. That order
   has no ties, since the roots are algebraic and pi is not. */
typedef struct {
  polyvec factors;
  indices multiplicity;
  indices real; /* 1 for a factor (t - r)^2, and 0 for an irreducible one */
} quadratics;

void quadratics_clear(quadratics *Q);

/* Factors whose coefficients are rational come out exact if f is rational, and so does a factor
   that is the only one of its multiplicity. The others have balls of about `prec` bits.

   The first function succeeds only for a squarefree f with well separated roots, and then proves
   that f is squarefree and has no real root. The second one takes every f that keeps its sign; it
   fails only at the precision limit, or if f has balls and they leave a multiple root open. */
bool quadratics_quickly(quadratics *Q, const poly *f, long prec);
bool quadratics_find(quadratics *Q, const poly *f, long prec);

/* Q has the factors of the exact f, which has no real root. False only if the functions above would
   leave them all as balls. */
bool quadratics_may_be_rational(const quadratics *Q, const poly *f);

/* Puts the exact factor M in the place of its ball, and returns that place. Returns -1 unless
   exactly one factor can be meant. */
long quadratics_place(quadratics *Q, const poly *M);

/* The polynomial whose roots are the sums, or the products, of two different roots of the monic f.
 */
void quadratics_resolvent(poly *R, const poly *f, bool products);

/* Gives the balls among the factors of the exact f four times their bits; false at the limit. */
bool quadratics_sharpen(quadratics *Q, const poly *f);

/* Makes all factors of the exact f exact, or only those without a real root. Returns false, with
   some of them done, if that would pass the tower's limit. */
bool quadratics_adjoin(quadratics *Q, tower *T, const poly *f, bool real_too);

#endif
