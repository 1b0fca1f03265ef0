/* Newton's iteration with a proved last step: see doc/mathematics/speed.md. */
#ifndef RATMO_NUMBER_NEWTON_H
#define RATMO_NUMBER_NEWTON_H

#include "number/compat.h"

enum { NEWTON_DEGREE = 64 };

/* Replaces the guess z, which has no radius, by a ball of about `prec` bits that holds a root of
   every polynomial in f. The degree is from 2 to NEWTON_DEGREE. Fails if the iteration does not
   settle. */
bool newton_enclose(acb_t z, const arb_poly_t f, long prec);

#endif
