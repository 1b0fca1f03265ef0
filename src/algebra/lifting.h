/* Kernels of large integer quaternion matrices, by p-adic lifting: see doc/mathematics/speed.md. */
#ifndef RATMO_ALGEBRA_LIFTING_H
#define RATMO_ALGEBRA_LIFTING_H

#include "algebra/matrix.h"

#include <stdint.h>

/* Whether lifting can be expected to beat elimination on this integer matrix. */
bool lifting_pays(const matrix *A);

/* The basis of matrix_kernel, up to a positive factor for each row, checked exactly. Gives RATMO_NO
   if the prime, which is 1 modulo 4 and at most LIFTING_PRIME, is unlucky for A; and
   RATMO_UNDECIDED on cancellation. `ctx` may be NULL. */
ratmo_status lifting_kernel(matrix *basis, const matrix *A, uint64_t prime, context *ctx);

#define LIFTING_PRIME UINT64_C(288230376151711717) /* 2^58 - 27 */

#endif
