/* How the roots of a polynomial move with measured coefficients. */
#ifndef RATMO_NUMBER_DRIFT_H
#define RATMO_NUMBER_DRIFT_H

#include "number/poly.h"

bool poly_is_tracked(const poly *f);

/* As roots_upper_quickly, for tracked balls. Each root is a real and an imaginary part, and keeps
   its dependence on the input. */
bool drift_roots(numvec *roots, const poly *f, long prec);

#endif
