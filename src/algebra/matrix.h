/* Matrices of scalars or of quaternions, and their kernels by fraction-free elimination. */
#ifndef RATMO_ALGEBRA_MATRIX_H
#define RATMO_ALGEBRA_MATRIX_H

#include "base/context.h"
#include "number/vec.h"

typedef struct {
  long rows, columns;
  int width; /* scalars in an entry: 1, or 4 for quaternions */
  numvec all;
} matrix;

static inline num *matrix_at(const matrix *A, long row, long column) {
  return A->all.at + (row * A->columns + column) * A->width;
}

void matrix_clear(matrix *A);
void matrix_zero(matrix *A, long rows, long columns, int width);

/* The rows of `basis` span the right kernel of A, so the rank is A->columns - basis->rows. The last
   entry of a row that is not zero is real. An integer matrix has an integer basis. A is used up.

   Gives RATMO_UNDECIDED if a pivot may be zero, or on cancellation. `ctx` may be NULL. */
ratmo_status matrix_kernel(matrix *basis, matrix *A, context *ctx);

/* The rank, or -1 if a pivot may be zero. A is used up. */
long matrix_rank(matrix *A);

#endif
