/* Identities of quaternions, their polynomials and their matrices. */
#include "algebra/matrix.h"
#include "support/samples.h"
#include "support/tap.h"

static void units_multiply_as_hamilton_says(rng *random) {
  (void)random;
  const num i[4] = {[1].z = 1}, j[4] = {[2].z = 1}, k[4] = {[3].z = 1}, minus[4] = {[0].z = -1};
  AUTO(quat) r = {0};
  quat_mul(r.c, i, j);
  CHECK(vec_equal(r.c, k, 4) == YES);
  quat_mul(r.c, r.c, k);
  CHECK(vec_equal(r.c, minus, 4) == YES);
}

static void products_associate_conjugate_and_divide(rng *random) {
  for (long n = 0; n < tap_iterations(500); n++) {
    AUTO(dq) a = {0}, b = {0}, c = {0}, x = {0}, y = {0};
    random_integers(a.c, 8, random, 1000);
    random_integers(b.c, 8, random, 1000);
    random_integers(c.c, 8, random, 1000);
    dq_mul(x.c, a.c, b.c);
    dq_mul(x.c, x.c, c.c);
    dq_mul(y.c, b.c, c.c);
    dq_mul(y.c, a.c, y.c);
    CHECK(vec_equal(x.c, y.c, 8) == YES);
    dq_divide(x.c, x.c, c.c, RIGHT);
    dq_divide(x.c, x.c, a.c, LEFT);
    CHECK(vec_equal(x.c, b.c, 8) == YES);
    dq_product(x.c, a.c, b.c, n % 2 ? CONJUGATE_LEFT : CONJUGATE_RIGHT);
    dq_conj(n % 2 ? a.c : b.c, n % 2 ? a.c : b.c);
    dq_mul(y.c, a.c, b.c);
    CHECK(vec_equal(x.c, y.c, 8) == YES);
  }
}

static void a_linear_factor_comes_back_from_its_norm(rng *random) {
  for (long n = 0; n < tap_iterations(200); n++) {
    AUTO(dqpoly) C = {0}, linear = {0}, product = {0};
    AUTO(dq) h = {0}, found = {0};
    AUTO(poly) M = {0};
    side where = n % 2 ? LEFT : RIGHT;
    random_motion(&C, n % 4, random, 50);
    random_rotation(h.c, random, 50);
    dqpoly_one(&linear);
    dqpoly_mul_linear(&linear, &linear, h.c, where);
    dqpoly_mul(&product, where == LEFT ? &linear : &C, where == LEFT ? &C : &linear);
    dqpoly_dot(&M, &linear, PRIMAL, PRIMAL);
    dqpoly_linear_factor(found.c, &product, &M, where);
    CHECK(vec_equal(found.c, h.c, 8) == YES);
    dqpoly_div_linear(&product, found.c, &product, h.c, where);
    CHECK(dqpoly_equal(&product, &C) == YES && vec_is_zero(found.c, 8) == YES);
  }
}

static void matrix_mul(matrix *R, const matrix *A, const matrix *B, bool transposed) {
  AUTO(quat) term = {0};
  matrix_zero(R, A->rows, transposed ? B->rows : B->columns, A->width);
  for (long i = 0; i < R->rows * R->columns; i++) {
    for (long k = 0; k < A->columns; k++) {
      long j = i % R->columns;
      const num *b = transposed ? matrix_at(B, j, k) : matrix_at(B, k, j);
      (A->width == 4 ? quat_mul : num_mul)(term.c, matrix_at(A, i / R->columns, k), b);
      vec_add(R->all.at + i * A->width, R->all.at + i * A->width, term.c, A->width);
    }
  }
}

/* FLINT's rank of the real matrix that multiplies as A does. */
static long real_rank(const matrix *A) {
  long w = A->width;
  fmpz_mat_t E;
  AUTO(quat) column = {0};
  fmpz_mat_init(E, w * A->rows, w * A->columns);
  for (long i = 0; i < A->rows; i++) {
    for (long j = 0; j < w * A->columns; j++) {
      quat_clear(&column);
      num_set_si(column.c + j % w, 1);
      (w == 4 ? quat_mul : num_mul)(column.c, matrix_at(A, i, j / w), column.c);
      for (long k = 0; k < w; k++) fmpz_set(fmpz_mat_entry(E, w * i + k, j), &column.c[k].z);
    }
  }
  long rank = fmpz_mat_rank(E);
  fmpz_mat_clear(E);
  return rank;
}

static void kernels_agree_with_the_real_embedding(rng *random) {
  for (long n = 0; n < tap_iterations(600); n++) {
    AUTO(matrix) U = {0}, V = {0}, A = {0}, basis = {0}, image = {0};
    int width = n % 2 ? 4 : 1;
    matrix_zero(&U, rng_between(random, 1, 5), rng_between(random, 1, 5), width);
    matrix_zero(&V, U.columns, rng_between(random, 1, 6), width);
    random_integers(U.all.at, U.all.length, random, 2);
    random_integers(V.all.at, V.all.length, random, 1);
    if (n % 3 == 0) vec_zero(V.all.at, V.all.length / 2);
    matrix_mul(&A, &U, &V, false);
    long rank = real_rank(&A);
    if (n % 5 == 0) vec_divide(A.all.at, A.all.at, &(num){.z = 7}, A.all.length);
    CHECK(matrix_kernel(&basis, &A, NULL) == RATMO_OK);
    CHECK(rank == width * (A.columns - basis.rows));
    matrix_mul(&A, &U, &V, false);
    matrix_mul(&image, &A, &basis, true);
    CHECK(vec_is_zero(image.all.at, image.all.length) == YES);
    for (long k = 0; k < basis.rows; k++)
      CHECK(vec_is_zero(matrix_at(&basis, k, 0), basis.columns * width) == NO);
  }
}

TAP_MAIN(TEST(units_multiply_as_hamilton_says), TEST(products_associate_conjugate_and_divide),
         TEST(a_linear_factor_comes_back_from_its_norm),
         TEST(kernels_agree_with_the_real_embedding))
