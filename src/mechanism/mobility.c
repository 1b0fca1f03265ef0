#include "mechanism/mobility.h"

#include "mechanism/fixed_axes.h"
#include "mechanism/rank_bounds.h"
#include "mechanism/screws.h"

#include <math.h>

enum { BALL_SAMPLES = 3 };

long mobility_joints(const mechanism *M) {
  return mechanism_count(M) - (M->loop ? M->loop->shared[0] + M->loop->shared[1] : 0);
}

long mobility_rank(const mechanism *M) {
  long rank = M->loop ? M->loop->rank : 0;
  for (long c = 0; !M->loop && c < M->G->cell_count && rank >= 0; c++)
    rank = M->ranks[c] < 0 ? -1 : rank + M->ranks[c];
  return rank;
}

/* The row of the largest entry that is proved not to be zero, or -1. */
static int find_pivot(const num *column) {
  int row = -1;
  double largest = -1;
  for (int k = 0; k < SCREW; k++) {
    if (num_is_zero(column + k) != NO) continue;
    if (num_is_exact(column + k) && vec_is_exact(column, SCREW)) return k;
    double size = fabs(num_get_d(column + k));
    if (size <= largest) continue;
    row = k;
    largest = size;
  }
  return row;
}

/* Replaces `basis` if more joints are proved independent at s. With exact screws, for a `prec` of
   0, their number is the rank there. */
static void try_position(indices *basis, const mechanism *M, const time_value *s, long prec) {
  AUTO(numvec) A = {0};
  AUTO(indices) found = {0};
  AUTO(num) ratio = {0};
  screws_at(&A, M, s, prec);
  for (long c = 0; c < screws_count(M) && found.length < SCREW; c++) {
    num *column = A.at + SCREW * c;
    int row = find_pivot(column);
    if (row < 0) continue;
    indices_push(&found, screws_owner(M, c));
    for (num *later = column + SCREW; later < A.at + A.length; later += SCREW) {
      if (num_is_exact_zero(later + row)) continue;
      num_swap(&ratio, later + row);
      num_clear(later + row);
      if (prec) num_div(&ratio, &ratio, column + row);
      if (!prec) vec_scale(later, later, column + row, SCREW); /* a field divides slowly */
      for (int k = 0; k < SCREW; k++)
        if (k != row) num_submul(later + k, column + k, &ratio);
      if (!prec) vec_make_primitive(later, SCREW, NULL);
    }
  }
  if (found.length > basis->length) indices_set(basis, &found);
}

/* No minor of this size has a higher degree: the screw behind j factors has degree 2 j at most. */
static long minor_degree(const mechanism *M, long size) {
  long sum = 0;
  for (long c = 0; c < screws_count(M); c++) sum += 2 * screws_depth(M, c);
  return FLINT_MIN(sum, size * screws_degree(M));
}

/* A position well away from home, and special only by chance. */
static void some_position(num *s, const mechanism *M) {
  const num *h = mechanism_factor(M, mechanism_driver(M));
  double width = 0;
  for (int k = 1; k < 4; k++) width += fabs(num_get_d(h + k));
  double guess = num_get_d(h) + 0.7371 * (width > 0 ? width : 1);
  num_set_d(s, isfinite(guess) ? guess : 0.7371);
}

/* Whether doubles prove at home that the rank is at least this. */
static bool is_plainly_reached(const mechanism *M, long rank) {
  const joint *joints[SCREW];
  for (long c = 0; c < rank; c++) joints[c] = mechanism_joint(M, screws_owner(M, c));
  return fixed_are_independent(joints, rank);
}

static ratmo_status find_rank(long *rank, const mechanism *M, const linkages *L, cube *Q,
                              context *ctx) {
  AUTO(indices) basis = {0};
  AUTO(time_value) s = {.infinite = true};
  long most = FLINT_MIN(screws_dimension(M), FLINT_MAX(screws_cell(M)->walk.length - 1, 0));
  if (is_plainly_reached(M, most)) {
    *rank = most;
    return RATMO_OK;
  }
  try_position(&basis, M, &s, M->prec);
  s.infinite = false;
  if (basis.length < most) {
    some_position(&s.value, M);
    try_position(&basis, M, &s, M->prec);
  }
  if (basis.length < most && M->loop &&
      (3 + directions_bound_rank(M) <= basis.length || cube_is_spanned(Q, L, M, &basis) ||
       runs_bound_rank(M, basis.length, &s.value)))
    most = basis.length;
  /* A minor that vanishes at more points than its degree vanishes everywhere. */
  bool exact = basis.length < most && screws_are_exact(M);
  for (long k = 0;
       basis.length < most && k < (exact ? minor_degree(M, basis.length + 1) + 1 : BALL_SAMPLES);
       k++) {
    TRY(context_tick(ctx, "finding the mobility", -1));
    num_set_frac(&s.value, exact ? (k % 2 ? k + 1 : -k) : 7 * k + 3, exact ? 2 : 8);
    try_position(&basis, M, &s, exact ? 0 : M->prec);
  }
  *rank = exact || basis.length == most ? basis.length : -1;
  return RATMO_OK;
}

ratmo_status mobility_find_cells(long *ranks, const mechanism *M, context *ctx) {
  for (mechanism one = *M; one.cell < M->G->cell_count && graph_cells_are_hinged(M->G); one.cell++)
    TRY(find_rank(ranks + one.cell, &one, NULL, NULL, ctx));
  return RATMO_OK;
}

ratmo_status mobility_find(linkages *L, const factorization *F, long prec, context *ctx) {
  AUTO(cube) Q = {0};
  for (linkage *loop = L->at; loop < L->at + L->length; loop++) {
    mechanism M = mechanism_of_loop(L, loop - L->at, F, 0, prec);
    TRY(find_rank(&loop->rank, &M, L, &Q, ctx));
  }
  return RATMO_OK;
}
