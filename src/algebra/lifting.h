/* Kernels of large integer quaternion matrices, by p-adic lifting: see doc/mathematics/speed.md. */
#ifndef RATMO_ALGEBRA_LIFTING_H
#define RATMO_ALGEBRA_LIFTING_H

#include "algebra/matrix.h"

/* Whether lifting can be expected to beat elimination on this integer matrix. */
bool lifting_pays(const matrix *A);

/* The basis of matrix_kernel, up to a positive factor for each row, checked exactly. Gives RATMO_NO
   if the prime of modular.h is unlucky for A, and RATMO_UNDECIDED on cancellation. `ctx` may be
   NULL. */
ratmo_status lifting_kernel(matrix *basis, const matrix *A, context *ctx);

#endif
