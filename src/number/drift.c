/* See "Roots" in doc/mathematics/balls.md. A complex number is a run of 2 scalars. */
#include "number/drift.h"

#include "number/affine.h"
#include "number/roots.h"

enum { CONTRACTIONS = 4 };

bool poly_is_tracked(const poly *f) {
  for (long i = 0; i < f->length; i++)
    if (num_is_tracked(f->at + i)) return true;
  return false;
}

/* r += x y, where r is neither x nor y. */
static void complex_addmul(num *r, const num *x, const num *y) {
  num_addmul(r, x, y);
  num_submul(r, x + 1, y + 1);
  num_addmul(r + 1, x, y + 1);
  num_addmul(r + 1, x + 1, y);
}

static void complex_get(acb_t z, const num *x, long prec) {
  num_get_arb(acb_realref(z), x, prec);
  num_get_arb(acb_imagref(z), x + 1, prec);
}

static void complex_set(num *r, const acb_t z, long prec) {
  num_set_arb(r, acb_realref(z), prec);
  num_set_arb(r + 1, acb_imagref(z), prec);
}

/* The a_k with f(z + d) = c (the sum of a_k d^k), for a constant c that makes a_1 about 1. They are
   linear in the coefficients of f, so nothing is lost. */
static void expand(numvec *a, const poly *f, const acb_t z, long prec) {
  AUTO(numvec) plain = {0}, point = {0};
  WITH(acb, slope);
  long n = poly_degree(f);
  numvec_resize(&plain, 2 * (n + 1));
  numvec_resize(a, 2 * (n + 1));
  numvec_resize(&point, 2);
  complex_set(point.at, z, prec);
  for (long i = 0; i <= n; i++) num_set(plain.at + 2 * i, f->at + i);
  for (long i = 0; i < n; i++)
    for (long j = n - 1; j >= i; j--)
      complex_addmul(plain.at + 2 * j, plain.at + 2 * j + 2, point.at);
  complex_get(slope, plain.at + 2, prec);
  acb_get_mid(slope, slope);
  acb_inv(slope, slope, prec);
  complex_set(point.at, slope, prec);
  for (long i = 0; i <= n; i++) complex_addmul(a->at + 2 * i, plain.at + 2 * i, point.at);
}

/* Rouche's theorem: |d| < r holds exactly one root if the linear term outweighs all the others on
   that circle. */
static bool isolate(mag_t r, const numvec *a, long prec) {
  WITH(acb, coefficient);
  WITH(mag, slope);
  WITH(mag, size);
  WITH(mag, others);
  complex_get(coefficient, a->at + 2, prec);
  acb_get_mag_lower(slope, coefficient);
  complex_get(coefficient, a->at, prec);
  acb_get_mag(r, coefficient);
  mag_div(r, r, slope);
  for (int attempt = 0; attempt < 8; attempt++) {
    mag_mul_2exp_si(size, r, -3);
    mag_add(r, r, size);
    mag_zero(others);
    for (long k = a->length / 2 - 1; k >= 0; k--) {
      complex_get(coefficient, a->at + 2 * k, prec);
      acb_get_mag(size, coefficient);
      mag_mul(others, others, r);
      if (k != 1) mag_add(others, others, size);
    }
    mag_mul_lower(size, slope, r);
    if (mag_cmp(size, others) > 0) return true;
  }
  return false;
}

/* The root d satisfies d = -a_0 / (a_1 + a_2 d + ...), so that turns one enclosure into a better.
 */
static void contract(num *d, const numvec *a) {
  AUTO(numvec) sum = {0};
  AUTO(num) norm = {0};
  numvec_set(&sum, a);
  for (long k = a->length / 2 - 2; k >= 1; k--)
    complex_addmul(sum.at + 2 * k, sum.at + 2 * k + 2, d);
  num *slope = sum.at + 2;
  vec_dot(&norm, slope, slope, 2);
  if (num_is_zero(&norm) != NO) return;
  num_neg(slope, slope);
  vec_divide(slope, slope, &norm, 2);
  vec_zero(d, 2);
  complex_addmul(d, a->at, slope);
}

/* Turns an approximation z into a square that holds a root, which goes to `root`. */
static bool follow(num *root, acb_t z, const poly *f, long prec) {
  AUTO(numvec) a = {0}, centre = {0};
  WITH(mag, r);
  WITH(acb, offset);
  acb_get_mid(z, z);
  numvec_resize(&centre, 2);
  complex_set(centre.at, z, prec);
  expand(&a, f, z, prec);
  if (!isolate(r, &a, prec)) return false;
  acb_add_error_mag(offset, r);
  complex_set(root, offset, prec);
  for (int k = 0; k < CONTRACTIONS; k++) contract(root, &a);
  vec_add(root, root, centre.at, 2);
  acb_add_error_mag(z, r);
  return arb_is_positive(acb_imagref(z));
}

bool drift_roots(numvec *roots, const poly *f, long prec) {
  long degree = poly_degree(f), n = degree / 2, real, upper;
  if (degree % 2 || num_is_zero(f->at + degree) != NO) return false;
  AUTO(poly) monic = {0}, middle = {0};
  WITH(arb, x);
  poly_make_monic(&monic, f);
  for (long i = 0; i <= degree; i++) {
    num_get_arb(x, monic.at + i, prec);
    arb_get_mid_arb(x, x);
    num_set_arb(numvec_push(&middle), x, prec);
  }
  acb_ptr z = _acb_vec_init(degree);
  bool done = roots_isolate(z, &real, &upper, &middle, prec) && upper == n;
  numvec_resize(roots, 2 * n);
  /* With their mirror images these are deg f disjoint sets that each hold a root. */
  for (long i = 0; i < n && done; i++) {
    done = follow(roots->at + 2 * i, z + i, &monic, prec);
    for (long j = 0; j < i; j++) done &= !acb_overlaps(z + i, z + j);
  }
  _acb_vec_clear(z, degree);
  return done;
}
