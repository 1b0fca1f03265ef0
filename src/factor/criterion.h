/* When a motion whose primal part has a real factor c can be factored: the criterion of Li,
   Schroecker, Skopenkov and Scharler, seen at one irreducible real quadratic M. See
   doc/mathematics/singular.md. All coefficients are exact. */
#ifndef RATMO_FACTOR_CRITERION_H
#define RATMO_FACTOR_CRITERION_H

#include "algebra/dqpoly.h"

/* How often M divides each polynomial, for C = cQ + eps D. */
typedef struct {
  bool reduced; /* M does not divide C; the rest means nothing otherwise */
  long c;
  long sides[2]; /* D Q* on the LEFT, and Q* D on the RIGHT */
  long g;        /* the least of these three */
  long dual;     /* D D* */
  long lacking;  /* c g / gcd(c g, D D*), which is the cofactor S */
} valuations;

valuations criterion_at(const dqpoly *C, const poly *M);

/* t - h has norm M and divides C on that side. Whether M divides c and the quotient meets the
   criterion for almost every parallel displacement of the axis of h. */
bool criterion_holds_for_parallel_axes(const dqpoly *C, const num *h, const poly *M, side where);

#endif
