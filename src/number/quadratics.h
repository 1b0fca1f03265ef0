/* The real quadratic factors of a polynomial that has no real root. */
#ifndef RATMO_NUMBER_QUADRATICS_H
#define RATMO_NUMBER_QUADRATICS_H

#include "number/tower.h"

/* Distinct monic factors, in the order of x + pi y for their roots x + iy with y > 0. That order
   has no ties, since the roots are algebraic and pi is not. */
typedef struct {
  polyvec factors;
  indices multiplicity;
} quadratics;

void quadratics_clear(quadratics *Q);

/* Factors whose coefficients are rational come out exact if f is rational, and so does a factor
   that is the only one of its multiplicity. The others have balls of about `prec` bits.

   The first function succeeds only for a squarefree f with well separated roots, and then proves
   that f is squarefree and has no real root. It also takes balls. The second one takes every f
   with no real root; it fails only at the precision limit, or if the balls of f are too wide. */
bool quadratics_quickly(quadratics *Q, const poly *f, long prec);
bool quadratics_find(quadratics *Q, const poly *f, long prec);

/* Makes the factor M of the exact f exact. False if that would pass the tower's limit. */
bool quadratic_adjoin(poly *M, tower *T, const poly *f);
/* The same for all factors of f. */
bool quadratics_adjoin(quadratics *Q, tower *T, const poly *f);

#endif
