#include "number/clusters.h"

#include "base/memory.h"

#include <math.h>

/* A cluster is tight if every other root is 2^TIGHT_BITS times its size away. */
enum { TIGHT_BITS = 4, NEWTON_STEPS = 32 };

static double height(const acb_t a) {
  WITH(mag, size);
  acb_get_mag(size, a);
  return mag_is_special(size) ? -INFINITY
                              : fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size));
}

/* The m roots of the sum of a_k d^k that are nearest to zero lie on about the circles that the
   edges of its Newton polygon give (Bini, 1996). */
static void spread(acb_ptr offsets, acb_srcptr a, long m) {
  long i = 0;
  for (; i < m && acb_is_zero(a + i); i++) acb_zero(offsets + i);
  while (i < m) {
    long end = m;
    double slope = -INFINITY;
    for (long j = i + 1; j <= m; j++) {
      double rise = (height(a + j) - height(a + i)) / (double)(j - i);
      if (!(rise >= slope)) continue;
      slope = rise;
      end = j;
    }
    double exponent = isfinite(slope) ? -slope : 0, radius = exp2(exponent - floor(exponent));
    for (long k = i; k < end; k++) {
      double angle = 2 * M_PI * (double)(k - i) / (double)(end - i) + 0.7 + (double)i;
      acb_set_d_d(offsets + k, radius * cos(angle), radius * sin(angle));
      acb_mul_2exp_si(offsets + k, offsets + k, (long)floor(exponent));
    }
    i = end;
  }
}

/* The middle of m close roots is a simple root of derivative m - 1. */
static void find_middle(acb_t z, const acb_poly_t f, long m, long prec) {
  WITH(acb_poly, g);
  WITH(acb, step);
  WITH(acb, slope);
  acb_poly_set(g, f);
  for (long k = 1; k < m; k++) acb_poly_derivative(g, g, prec);
  for (int round = 0; round < NEWTON_STEPS; round++) {
    acb_get_mid(z, z);
    acb_poly_evaluate2(step, slope, g, z, prec);
    acb_div(step, step, slope, prec);
    if (!acb_is_finite(step) || acb_contains_zero(step)) return;
    acb_sub(z, z, step, prec);
  }
  acb_get_mid(z, z);
}

/* Gives the members values around the middle of their roots, which is near z. */
static bool scatter(acb_ptr roots, const indices *members, acb_t z, const acb_poly_t f, long prec) {
  WITH(acb_poly, shifted);
  long m = members->length;
  acb_ptr offsets = _acb_vec_init(m);
  find_middle(z, f, m, prec);
  acb_poly_taylor_shift(shifted, f, z, prec);
  spread(offsets, shifted->coeffs, m);
  for (long k = 0; k < m; k++) acb_add(roots + members->at[k], z, offsets + k, prec);
  _acb_vec_clear(offsets, m);
  return !acb_contains_zero(shifted->coeffs) || !acb_contains_zero(shifted->coeffs + 1);
}

void clusters_start(acb_ptr roots, const acb_poly_t f) {
  spread(roots, f->coeffs, acb_poly_degree(f));
}

static void distance(mag_t r, const acb_t z, const acb_t centre, long prec) {
  WITH(acb, difference);
  acb_get_mid(difference, z);
  acb_sub(difference, difference, centre, prec);
  acb_get_mag(r, difference);
}

/* Also gives the mean of the members. A cluster of all roots is measured against that. */
static bool is_tight(acb_t mean, acb_srcptr roots, long n, const indices *members, long prec) {
  WITH(mag, size);
  WITH(mag, gap);
  acb_zero(mean);
  for (long k = 0; k < members->length; k++) acb_add(mean, mean, roots + members->at[k], prec);
  acb_div_si(mean, mean, members->length, prec);
  acb_get_mid(mean, mean);
  for (long k = 0; k < members->length; k++) {
    distance(gap, roots + members->at[k], mean, prec);
    mag_max(size, size, gap);
  }
  mag_mul_2exp_si(size, size, TIGHT_BITS);
  long near = 0;
  for (long i = 0; i < n; i++) {
    distance(gap, roots + i, mean, prec);
    near += mag_cmp(gap, size) <= 0;
  }
  acb_get_mag(gap, mean);
  return near == members->length && (near < n || mag_cmp(size, gap) < 0);
}

bool clusters_restart(acb_ptr roots, const acb_poly_t f, long prec) {
  long n = acb_poly_degree(f);
  for (long i = 0; i < n; i++) {
    /* Two values that met made the iteration divide by zero. */
    if (arf_is_finite(arb_midref(acb_realref(roots + i))) &&
        arf_is_finite(arb_midref(acb_imagref(roots + i))))
      continue;
    clusters_start(roots, f);
    return true;
  }
  AUTO(indices) members = {0};
  WITH(acb, mean);
  bool *taken = memory_new(n, sizeof(bool)), distinct = true;
  for (long first = 0; first < n; first++) {
    if (taken[first]) continue;
    members.length = 0;
    indices_push(&members, first);
    for (long k = 0; k < members.length; k++) {
      for (long i = first + 1; i < n; i++) {
        if (taken[i] || !acb_overlaps(roots + members.at[k], roots + i)) continue;
        taken[i] = true;
        indices_push(&members, i);
      }
    }
    if (members.length > 1 && is_tight(mean, roots, n, &members, prec))
      distinct &= scatter(roots, &members, mean, f, prec);
  }
  memory_free(taken);
  return distinct;
}
