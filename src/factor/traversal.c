#include "factor/traversal.h"

#include "number/roots.h"

#include <stdint.h>

void substitution_clear(substitution *u) {
  poly_clear(&u->p);
  poly_clear(&u->q);
}

void substitution_evaluate(time_value *r, const substitution *u, const time_value *t) {
  AUTO(num) below = {0};
  time_set(r, t);
  if (r->infinite || u->p.length == 0) return;
  poly_evaluate(&below, &u->q, &r->value);
  poly_evaluate(&r->value, &u->p, &r->value);
  r->infinite = num_is_zero(&below) == YES;
  if (r->infinite)
    num_clear(&r->value);
  else
    num_div(&r->value, &r->value, &below);
}

bool substitution_reverses(const substitution *u) {
  AUTO(poly) slope = {0}, term = {0};
  AUTO(polyvec) parts = {0};
  AUTO(numvec) roots = {0};
  if (u->p.length == 0) return false;
  poly_derivative(&slope, &u->p);
  poly_mul(&slope, &slope, &u->q);
  poly_derivative(&term, &u->q);
  poly_mul(&term, &term, &u->p);
  poly_sub(&slope, &slope, &term);
  poly_squarefree_parts(&parts, &slope);
  for (long k = 0; k < parts.length; k += 2)
    if (poly_degree(parts.at + k) > 0 && roots_real(&roots, parts.at + k, 64) && roots.length > 0)
      return true;
  return false;
}

/* True only if the first coefficients of C are independent. */
static bool independent_in_balls(const dqpoly *C, long rows) {
  AUTO(dqpoly) A = {0};
  AUTO(num) share = {0};
  dqpoly_to_ball(&A, C, 128);
  for (long i = 0; i < rows; i++) {
    const num *row = dqpoly_at(&A, i);
    int pivot = 0;
    while (pivot < 8 && num_is_zero(row + pivot) != NO) pivot++;
    if (pivot == 8) return false;
    for (long j = i + 1; j < rows; j++) {
      num_div(&share, dqpoly_at(&A, j) + pivot, row + pivot);
      vec_submul(dqpoly_at(&A, j), row, &share, 8);
    }
  }
  return true;
}

/* A curve of degree n / k spans at most n / k + 1 dimensions, so n / 2 + 2 coefficients that are
   independent, here modulo a prime or in balls, leave only k = 1. That settles nearly every motion
   at once. */
static bool spans_too_much(const dqpoly *C) {
  const uint64_t prime = 2147483647;
  uint64_t A[8][8];
  long rows = dqpoly_degree(C) / 2 + 2;
  AUTO(num) screw = {0};
  /* Two dimensions would be a line in the Study quadric, on which its form vanishes. */
  if (rows == 3) dq_study(&screw, dqpoly_at(C, 0), dqpoly_lead(C));
  if (num_is_zero(&screw) == NO) return true;
  if (rows > 8) return false;
  for (long i = 0; i < rows; i++) {
    for (int k = 0; k < 8; k++) {
      const num *x = dqpoly_at(C, i) + k;
      if (x->kind != NUM_INTEGER) return independent_in_balls(C, rows);
      A[i][k] = fmpz_fdiv_ui(&x->z, prime);
    }
  }
  for (long i = 0; i < rows; i++) {
    int pivot = 0;
    while (pivot < 8 && A[i][pivot] == 0) pivot++;
    if (pivot == 8) return false;
    for (long j = i + 1; j < rows; j++) {
      uint64_t minus = prime - A[j][pivot];
      for (int k = 0; k < 8; k++) A[j][k] = (A[j][k] * A[i][pivot] + A[i][k] * minus) % prime;
    }
  }
  return true;
}

/* The monic polynomial of the times at which C has the pose that it has at `time`. Returns false if
   infinity is among them. */
static bool find_fibre(poly *fibre, const dqpoly *C, long time) {
  AUTO(dq) pose = {0};
  AUTO(dqpoly) minors = {0};
  dqpoly_evaluate(pose.c, C, &(time_value){.value.z = time});
  int pivot = 0;
  while (num_is_exact_zero(pose.c + pivot)) pivot++;
  dqpoly_set_degree(&minors, dqpoly_degree(C));
  for (long i = 0; i <= dqpoly_degree(C); i++) {
    vec_scale(dqpoly_at(&minors, i), dqpoly_at(C, i), pose.c + pivot, 8);
    vec_submul(dqpoly_at(&minors, i), pose.c, dqpoly_at(C, i) + pivot, 8);
  }
  if (vec_is_zero(dqpoly_lead(&minors), 8) == YES) return false;
  dqpoly_real_gcd(fibre, &minors, 0, 8);
  return true;
}

/* The basis p, q of the pencil of two different monic polynomials of one degree. */
static void span_pencil(substitution *u, const poly *f, const poly *g) {
  AUTO(num) term = {0};
  poly_sub(&u->q, f, g);
  poly_make_monic(&u->q, &u->q);
  poly_set(&u->p, f);
  num_set(&term, f->at + poly_degree(&u->q));
  vec_submul(u->p.at, u->q.at, &term, u->q.length);
}

/* Writes C as the sum of a_j p^j q^(r - j), if it is one. These products differ in degree. */
static bool expand(dqpoly *once, const dqpoly *C, const substitution *u) {
  long r = dqpoly_degree(C) / poly_degree(&u->p);
  AUTO(dqpoly) rest = {0};
  AUTO(poly) product = {0};
  dqpoly_set(&rest, C);
  dqpoly_set_degree(once, r);
  poly_one(&product);
  for (long j = 0; j < r; j++) poly_mul(&product, &product, &u->p);
  for (long j = r; j >= 0; j--) {
    vec_set(dqpoly_at(once, j), dqpoly_at(&rest, poly_degree(&product)), 8);
    for (long i = 0; i < product.length; i++)
      vec_submul(dqpoly_at(&rest, i), dqpoly_at(once, j), product.at + i, 8);
    if (j == 0) break;
    poly_divrem(&product, NULL, &product, &u->p);
    poly_mul(&product, &product, &u->q);
  }
  return vec_is_zero(rest.all.at, rest.all.length) == YES;
}

void traversal_find(substitution *u, dqpoly *once, const dqpoly *C) {
  AUTO(dqpoly) reduced = {0};
  AUTO(poly) fibre = {0}, least = {0};
  substitution_clear(u);
  if (dqpoly_degree(C) < 2 || spans_too_much(C)) return;
  dqpoly_real_gcd(&fibre, C, 0, 8);
  dqpoly_divrem_real(&reduced, NULL, C, &fibre);
  if (dqpoly_degree(&reduced) < 2) return;
  /* The fibres are those of u, but for larger ones at the finitely many singular points. */
  for (long time = 0; poly_degree(&least) != 1; time++) {
    if (!find_fibre(&fibre, &reduced, time)) continue;
    if (least.length == 0 || fibre.length < least.length) poly_set(&least, &fibre);
    if (fibre.length > least.length || poly_equal(&fibre, &least) == YES) continue;
    span_pencil(u, &fibre, &least);
    if (expand(once, &reduced, u)) return;
  }
  substitution_clear(u);
}
