/* Narrowing an isolated real root of an integer polynomial. */
#ifndef RATMO_NUMBER_REFINE_H
#define RATMO_NUMBER_REFINE_H

#include "number/compat.h"

/* `where` holds exactly one root of f, which is simple and not zero. Encloses it, inside `where`
   up to rounding, to a relative accuracy of `prec` bits. */
void refine_root(arb_t r, const fmpz_poly_t f, const arb_t where, long prec);

/* The number of real roots of the squarefree f in the closed interval [low, high], counting no
   further than 2. If there is one, `root` isolates it. */
int roots_between(arb_t root, const fmpz_poly_t f, const fmpq_t low, const fmpq_t high);

#endif
