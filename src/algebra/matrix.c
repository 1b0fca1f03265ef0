/* Gauss-Jordan elimination without fractions: see doc/mathematics/numbers.md. */
#include "algebra/matrix.h"

#include "algebra/lifting.h"
#include "algebra/quat.h"

#include <math.h>

void matrix_clear(matrix *A) {
  numvec_clear(&A->all);
  *A = (matrix){0};
}

void matrix_zero(matrix *A, long rows, long columns, int width) {
  matrix_clear(A);
  *A = (matrix){rows, columns, width, {0}};
  numvec_resize(&A->all, rows * columns * width);
}

enum { NO_PIVOT = -1, UNKNOWN_PIVOT = -2 };

/* An exact matrix takes its first entry that is not zero, and one of balls its largest. */
static long find_pivot(const matrix *A, long first_row, long column) {
  long best = NO_PIVOT;
  double largest = -1;
  for (long i = first_row; i < A->rows; i++) {
    const num *entry = matrix_at(A, i, column);
    truth zero = vec_is_zero(entry, A->width);
    if (zero == MAYBE && best < 0) best = UNKNOWN_PIVOT;
    if (zero != NO) continue;
    if (vec_is_exact(entry, A->width)) return i;
    double size = 0;
    for (int k = 0; k < A->width; k++) size += fabs(num_get_d(entry + k));
    if (best < 0 || size > largest) { /* a coordinate that is unbounded has no size */
      best = i;
      largest = size;
    }
  }
  return best;
}

/* The previous scale S. In an integer matrix every division by it is exact. */
typedef struct {
  bool integral;
  num value, inverse;
} divisor;

static void divisor_clear(divisor *S) {
  num_clear(&S->value);
  num_clear(&S->inverse);
}

static void divide(num *x, int n, const divisor *S) {
  if (num_is_one(&S->value)) return;
  for (int k = 0; k < n && S->integral; k++) fmpz_divexact(&x[k].z, &x[k].z, &S->value.z);
  if (!S->integral) vec_scale(x, x, &S->inverse, n);
}

/* Clears `column` with the pivot p in row k, and moves S on to S'. For quaternions:
       S' = p p* / S,   A_kj <- p* A_kj / S,   A_ij <- (S' A_ij - A_ik A_kj) / S.
   For scalars S' = p and row k stays, which is Bareiss's rule. */
static void eliminate(matrix *A, long k, long column, divisor *S) {
  const num *p = matrix_at(A, k, column);
  int width = A->width;
  AUTO(num) next = {0};
  AUTO(quat) product = {0};
  if (!S->integral) num_inv(&S->inverse, &S->value);
  if (width == 4) {
    quat_norm(&next, p);
    divide(&next, 1, S);
  } else {
    num_set(&next, p);
  }
  for (long j = column + 1; j < A->columns; j++) {
    num *above = matrix_at(A, k, j);
    if (width == 4) {
      quat_product(above, p, above, CONJUGATE_LEFT);
      divide(above, 4, S);
    }
    for (long i = 0; i < A->rows; i++) {
      if (i == k) continue;
      num *entry = matrix_at(A, i, j);
      (width == 4 ? quat_mul : num_mul)(product.c, matrix_at(A, i, column), above);
      vec_scale(entry, entry, &next, width);
      vec_sub(entry, entry, product.c, width);
      divide(entry, width, S);
    }
  }
  num_swap(&S->value, &next);
}

/* The same for balls, by plain division, with S staying 1. The rule above would multiply by S and
   divide by it again, and each time add its radius. */
static void eliminate_balls(matrix *A, long k, long column) {
  int width = A->width;
  void (*multiply)(num *, const num *, const num *) = width == 4 ? quat_mul : num_mul;
  AUTO(quat) inverse = {0}, product = {0};
  (width == 4 ? quat_inv : num_inv)(inverse.c, matrix_at(A, k, column));
  for (long j = column + 1; j < A->columns; j++) {
    num *above = matrix_at(A, k, j);
    multiply(above, inverse.c, above);
    for (long i = 0; i < A->rows; i++) {
      if (i == k) continue;
      multiply(product.c, matrix_at(A, i, column), above);
      vec_sub(matrix_at(A, i, j), matrix_at(A, i, j), product.c, width);
    }
  }
}

ratmo_status matrix_kernel(matrix *basis, matrix *A, context *ctx) {
  AUTO(divisor) S = {.integral = true, .value.z = 1};
  AUTO(indices) pivots = {0};
  for (long i = 0; i < A->all.length; i++) S.integral &= A->all.at[i].kind == NUM_INTEGER;
  bool exact = S.integral || vec_is_exact(A->all.at, A->all.length);
  if (S.integral && !(ctx && ctx->no_kernels) && lifting_pays(A)) {
    ratmo_status status = lifting_kernel(basis, A, ctx);
    if (status != RATMO_NO) return status;
  }
  matrix_zero(basis, 0, A->columns, A->width);
  for (long column = 0; column < A->columns; column++) {
    long rank = pivots.length, row = find_pivot(A, rank, column);
    if (ctx) TRY(context_tick(ctx, "eliminating", (double)column / (double)A->columns));
    if (row == UNKNOWN_PIVOT) {
      if (ctx) context_say(ctx, "pivot %ld may be zero at this precision", rank);
      return RATMO_UNDECIDED;
    }
    if (row == NO_PIVOT) {
      /* This column is a combination of the pivot columns before it, each of which stands for S. */
      long last = basis->rows++;
      numvec_resize(&basis->all, basis->rows * basis->columns * basis->width);
      num_neg(matrix_at(basis, last, column), &S.value);
      for (long i = 0; i < rank; i++)
        vec_swap(matrix_at(basis, last, pivots.at[i]), matrix_at(A, i, column), A->width);
      continue;
    }
    vec_swap(matrix_at(A, rank, 0), matrix_at(A, row, 0), A->columns * A->width);
    if (exact)
      eliminate(A, rank, column, &S);
    else
      eliminate_balls(A, rank, column);
    indices_push(&pivots, column);
  }
  return RATMO_OK;
}

long matrix_rank(matrix *A) {
  AUTO(matrix) basis = {0};
  return matrix_kernel(&basis, A, NULL) == RATMO_OK ? A->columns - basis.rows : -1;
}
