#include "linkage/mobility.h"

#include "linkage/screws.h"

#include <math.h>

enum { BALL_SAMPLES = 3 };

long mobility_joints(const mechanism *M) {
  return mechanism_count(M) - M->loop->shared[0] - M->loop->shared[1];
}

/* The number of pivots that are proved not to be zero: the rank, if the entries are exact. */
static long count_pivots(const polyvec *columns) {
  AUTO(numvec) A = {0};
  AUTO(num) ratio = {0};
  long rank = 0;
  numvec_resize(&A, columns->length);
  for (long i = 0; i < A.length; i++)
    if (columns->at[i].length > 0) num_set(A.at + i, columns->at[i].at);
  for (num *column = A.at; column && column < A.at + A.length; column += SCREW) {
    int row = -1;
    double largest = -1;
    for (int k = 0; k < SCREW; k++) {
      double size = num_is_zero(column + k) == NO ? fabs(num_get_d(column + k)) : -1;
      if (size <= largest) continue;
      row = k;
      largest = size;
    }
    if (row < 0) continue;
    rank++;
    for (num *later = column + SCREW; later < A.at + A.length; later += SCREW) {
      num_div(&ratio, later + row, column + row);
      vec_submul(later, column, &ratio, SCREW);
      num_clear(later + row);
    }
  }
  return rank;
}

/* No minor of this size has a higher degree: the screw behind j joints has degree 2 j at most. */
static long minor_degree(const mechanism *M, long size) {
  long sum = 0;
  for (long c = 0, n = screws_per_branch(M); n > 0 && c < screws_count(M); c++) sum += 2 * (c % n);
  return FLINT_MIN(sum, size * screws_degree(M));
}

/* A lower bound, which stops at `most`. For exact screws it is the rank, since a minor that
   vanishes at more points than its degree vanishes everywhere. */
static long sample_rank(const mechanism *M, screw_form form, long most) {
  bool exact = form != SCREWS_AS_BALLS && screws_are_exact(M);
  long samples = exact ? minor_degree(M, most) + 1 : BALL_SAMPLES, rank = 0;
  AUTO(num) s = {0};
  for (long k = 0; k < samples && rank < most; k++) {
    AUTO(polyvec) columns = {0};
    num_set_frac(&s, 7 * k + 3, 8);
    screws_find(&columns, M, &s, form);
    long pivots = count_pivots(&columns);
    rank = FLINT_MAX(rank, pivots);
  }
  return rank;
}

long mobility_rank(const mechanism *M) {
  long most = M->loop->kind == KIND_COAXIAL ? 1 : screws_are_flat(M) ? 3 : SCREW;
  most = FLINT_MIN(most, screws_count(M));
  bool exact = screws_are_exact(M);
  if (exact && !screws_are_rational(M)) { /* elimination in a number field is the last resort */
    long least = sample_rank(M, SCREWS_AS_BALLS, most);
    if (least == most || (least > 3 && least == 3 + sample_rank(M, SCREWS_DIRECTIONS, 3)))
      return least;
  }
  long rank = sample_rank(M, SCREWS_WHOLE, most);
  return exact || rank == most ? rank : -1;
}
