/* Dot products of short integers, without temporaries on the heap. */
#ifndef RATMO_NUMBER_SHORT_DOT_H
#define RATMO_NUMBER_SHORT_DOT_H

#include "number/num.h"

enum { SHORT_DOT_LIMBS = 256 };

/* As num_dot, if all operands are integers, and the two of each term have at most SHORT_DOT_LIMBS
   limbs together. Otherwise returns false and changes nothing. */
bool short_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus);

#endif
