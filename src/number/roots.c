#include "number/roots.h"

#include "base/bounds.h"
#include "number/clusters.h"
#include "number/newton.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

enum { QUICK_DEGREE = NEWTON_DEGREE, QUICK_ROUNDS = 60 };

static double squared_size(double complex z) {
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double complex reciprocal(double complex z) {
  return conj(z) * (1 / squared_size(z));
}

bool roots_approximate(double complex *z, const double *c, long n) {
  long degree = 2 * n;
  double centre = -c[degree - 1] / (double)degree, value = 0;
  for (long i = degree; i >= 0; i--) value = value * centre + c[i];
  double radius = pow(fabs(value), 1 / (double)degree);
  for (long i = 0; i < n; i++) {
    double angle = 3.1 * ((double)i + 0.55) / (double)n;
    z[i] = centre + radius * cos(angle) + radius * sin(angle) * _Complex_I;
  }
  for (int round = 0; round < QUICK_ROUNDS; round++) {
    bool settled = true;
    for (long i = 0; i < n; i++) {
      double complex f = 1, slope = 0, pull = reciprocal(z[i] - conj(z[i]));
      for (long k = degree - 1; k >= 0; k--) {
        slope = slope * z[i] + f;
        f = f * z[i] + c[k];
      }
      for (long j = 0; j < n; j++)
        if (j != i) pull += reciprocal(z[i] - z[j]) + reciprocal(z[i] - conj(z[j]));
      double complex step = f * reciprocal(slope - f * pull);
      z[i] -= step;
      if (!isfinite(squared_size(z[i]))) return false;
      if (cimag(z[i]) < 0) z[i] = conj(z[i]);
      if (squared_size(step) > 1e-14 * cimag(z[i]) * cimag(z[i])) settled = false;
    }
    if (settled) return true;
  }
  return false;
}

bool roots_upper_quickly(acb_ptr roots, const arb_poly_t f, long prec) {
  long degree = arb_poly_degree(f), n = degree / 2;
  if (degree < 2 || degree % 2 || degree > QUICK_DEGREE || arb_contains_zero(f->coeffs + degree))
    return false;
  double c[QUICK_DEGREE + 1];
  double complex z[QUICK_DEGREE / 2];
  WITH(arf, ratio);
  for (long i = 0; i <= degree; i++) {
    arf_div(ratio, arb_midref(f->coeffs + i), arb_midref(f->coeffs + degree), 53, ARF_RND_NEAR);
    c[i] = arf_get_d(ratio, ARF_RND_NEAR);
  }
  if (!roots_approximate(z, c, n)) return false;
  /* With their mirror images these are deg f disjoint sets that each hold a root. */
  for (long i = 0; i < n; i++) {
    acb_set_d_d(roots + i, creal(z[i]), cimag(z[i]));
    if (!newton_enclose(roots + i, f, prec) || !arb_is_positive(acb_imagref(roots + i)))
      return false;
    for (long j = 0; j < i; j++)
      if (acb_overlaps(roots + i, roots + j)) return false;
  }
  return true;
}

static bool all_accurate(acb_srcptr roots, long n, long prec) {
  for (long i = 0; i < n; i++)
    if (acb_rel_accuracy_bits(roots + i) < prec) return false;
  return true;
}

/* Arb's Durand-Kerner iteration, for a polynomial that has no root at 0. Arb's own loop around it,
   arb_fmpz_poly_complex_roots, has no cap, and doubles the precision for every hundred bits by
   which two roots agree. */
static bool isolate_nonzero(acb_ptr roots, const poly *f, long prec) {
  WITH(arb_poly, real);
  WITH(acb_poly, g);
  long degree = poly_degree(f);
  bool exact = poly_is_exact(f);
  long limit = exact ? FLINT_MAX(MAX_PRECISION, 4 * prec) : 4 * prec + 128;
  for (long work = 64, most = 0; work <= limit;) {
    poly_get_arb_poly(real, f, work);
    acb_poly_set_arb_poly(g, real);
    if (work == 64) clusters_start(roots, g);
    bool distinct = work == 64 || clusters_restart(roots, g, work);
    if (!distinct && !exact && work >= prec) return false;
    /* Where this precision is too low, a few rounds keep the other roots up with it. */
    long rounds = distinct ? FLINT_MIN(4 * degree + 64, work) : 2;
    long isolated = acb_poly_find_roots(roots, g, roots, rounds, work);
    if (isolated == degree && (exact ? all_accurate(roots, degree, prec) : work >= prec) &&
        acb_poly_validate_real_roots(roots, g, work))
      return true;
    /* A cluster that has split may hold another, which this precision can split too. */
    if (work == 64 || isolated <= most || isolated == degree) work *= 2;
    most = FLINT_MAX(most, isolated);
  }
  return false;
}

static int compare_real_parts(const void *a, const void *b) {
  return arf_cmp(arb_midref(acb_realref((acb_srcptr)a)), arb_midref(acb_realref((acb_srcptr)b)));
}

bool roots_isolate(acb_ptr roots, long *real, long *upper, const poly *f, long prec) {
  long degree = poly_degree(f);
  *real = *upper = 0;
  if (degree < 1) return true;
  long at_zero = num_is_exact_zero(f->at);
  const poly rest = {f->length - at_zero, 0, f->at + at_zero};
  if (at_zero) acb_zero(roots);
  if (degree > at_zero && !isolate_nonzero(roots + at_zero, &rest, prec)) return false;
  for (long i = 0; i < degree; i++) {
    if (!arb_contains_zero(acb_imagref(roots + i))) continue;
    arb_zero(acb_imagref(roots + i));
    acb_swap(roots + (*real)++, roots + i);
  }
  qsort(roots, (size_t)*real, sizeof(acb_struct), compare_real_parts);
  for (long i = *real; i < degree; i++)
    if (arb_is_positive(acb_imagref(roots + i))) acb_swap(roots + *real + (*upper)++, roots + i);
  return true;
}

/* Replaces the ball of each rational root of f by the root. */
static void find_rational(numvec *roots, const poly *f) {
  WITH(fmpz_poly, g);
  WITH(fmpz_poly_factor, factors);
  WITH(fmpq, root);
  poly_get_fmpz_poly(g, f);
  fmpz_poly_factor(factors, g);
  for (long k = 0; k < factors->num; k++) {
    if (fmpz_poly_degree(factors->p + k) != 1) continue;
    fmpq_set_fmpz_frac(root, factors->p[k].coeffs, factors->p[k].coeffs + 1);
    fmpq_neg(root, root);
    for (num *x = roots->at; x < roots->at + roots->length; x++)
      if (x->kind == NUM_BALL && arb_contains_fmpq(&x->ball, root)) num_set_fmpq(x, root);
  }
}

bool roots_real(numvec *roots, const poly *f, long prec) {
  AUTO(poly) g = {0};
  (poly_is_exact(f) ? poly_squarefree_part : poly_set)(&g, f);
  long degree = poly_degree(&g), real, upper;
  numvec_resize(roots, 0);
  if (degree >= 0 && num_is_zero(g.at + degree) != NO) return false;
  if (degree < 1) return true;
  acb_ptr all = _acb_vec_init(degree);
  bool done = roots_isolate(all, &real, &upper, &g, prec);
  for (long i = 0; i < real; i++) num_set_arb(numvec_push(roots), acb_realref(all + i), prec);
  _acb_vec_clear(all, degree);
  if (real > 0 && poly_is_rational(&g)) find_rational(roots, &g);
  return done;
}
