/* Sums of products in a ring Z[sqrt D], where motions through four poses lie. The general code
   allocates and cancels a fraction for every term. */
#ifndef RATMO_NUMBER_SURD_DOT_H
#define RATMO_NUMBER_SURD_DOT_H

#include "number/num.h"

/* As num_dot. False unless the operands lie in one such ring and not all in Z. */
bool surd_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus);

#endif
