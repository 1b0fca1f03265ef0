#include "number/newton.h"

#include "base/memory.h"

typedef struct {
  long degree;
  arb_srcptr f;
  arb_struct derivative[NEWTON_DEGREE];
  acb_struct powers[NEWTON_DEGREE]; /* z, z^2, ... */
} evaluator;

static void evaluator_clear(evaluator *E) {
  for (long k = 0; k < E->degree; k++) {
    arb_clear(E->derivative + k);
    acb_clear(E->powers + k);
  }
}

/* The real polynomial with these n + 1 coefficients, at z. */
static void evaluate(acb_t r, arb_srcptr c, long n, const evaluator *E, long prec) {
  arb_dot(acb_realref(r), c, 0, c + 1, 1, acb_realref(E->powers), 2, n, prec);
  arb_dot(acb_imagref(r), NULL, 0, c + 1, 1, acb_imagref(E->powers), 2, n, prec);
}

/* step = f(z) / f'(z), and slope = f'(z) */
static void newton_step(acb_t step, acb_t slope, evaluator *E, const acb_t z, long prec) {
  acb_set(E->powers, z);
  for (long k = 1; k < E->degree; k++)
    acb_mul(E->powers + k, E->powers + k / 2, E->powers + (k - 1) / 2, prec);
  evaluate(step, E->f, E->degree, E, prec);
  evaluate(slope, E->derivative, E->degree - 1, E, prec);
  acb_div(step, step, slope, prec);
}

/* 3 eta^2 max |f''| / |f'(z)|, with the maximum over the disc of radius 2 eta around z. If this is
   at most eta >= |step|, a root lies that near to z - step, by Rouche's theorem. */
static void step_error(mag_t r, const mag_t eta, const acb_t z, const acb_t slope,
                       const evaluator *E) {
  WITH(mag, reach);
  WITH(mag, term);
  acb_get_mag(reach, z);
  mag_mul_2exp_si(term, eta, 1);
  mag_add(reach, reach, term);
  mag_zero(r);
  for (long k = E->degree - 1; k >= 1; k--) {
    mag_mul(r, r, reach);
    arb_get_mag(term, E->derivative + k);
    mag_mul_ui(term, term, 3 * (ulong)k);
    mag_add(r, r, term);
  }
  mag_mul(r, r, eta);
  mag_mul(r, r, eta);
  acb_get_mag_lower(term, slope);
  mag_div(r, r, term);
}

/* Whether this step, taken at full precision, can be the last. If so, z becomes the enclosure. */
static bool finish(acb_t z, const acb_t step, const acb_t slope, const evaluator *E, long prec) {
  WITH(mag, eta);
  WITH(mag, error);
  WITH(mag, rounding);
  acb_get_mag(eta, step);
  step_error(error, eta, z, slope, E);
  acb_get_mag(rounding, z);
  mag_mul_2exp_si(rounding, rounding, -prec);
  mag_max(rounding, rounding, arb_radref(acb_realref(step)));
  bool noise = acb_contains_zero(step);
  if (mag_cmp(error, eta) <= 0 && (noise || mag_cmp(error, rounding) <= 0)) {
    acb_sub(z, z, step, prec);
    acb_add_error_mag(z, error);
    return true;
  }
  if (!noise) return false;
  /* Some root always lies within deg f |f/f'| of z. */
  mag_mul_ui(error, eta, (ulong)E->degree);
  acb_add_error_mag(z, error);
  return true;
}

bool newton_enclose(acb_t z, const arb_poly_t f, long prec) {
  AUTO(evaluator) E;
  WITH(acb, step);
  WITH(acb, slope);
  WITH(mag, length);
  WITH(mag, size);
  E.degree = arb_poly_degree(f);
  E.f = f->coeffs;
  for (long k = 0; k < E.degree; k++) {
    arb_init(E.derivative + k);
    acb_init(E.powers + k);
    arb_mul_ui(E.derivative + k, E.f + k + 1, (ulong)k + 1, prec);
  }
  long work = FLINT_MIN(prec, 128);
  for (int round = 0; round < 40; round++) {
    newton_step(step, slope, &E, z, work);
    if (!acb_is_finite(step)) return false;
    acb_get_mag(length, step);
    acb_get_mag(size, z);
    bool noise = acb_contains_zero(step);
    long correct = mag_is_zero(length) ? prec : MAG_EXP(size) - MAG_EXP(length);
    if (work == prec && (noise || 2 * correct >= prec - 32) && finish(z, step, slope, &E, prec))
      return true;
    acb_sub(z, z, step, work);
    acb_get_mid(z, z);
    /* The precisions halve down from `prec`, so that only the last step costs the full price. */
    long next = prec;
    while (next > FLINT_MAX(4 * correct + 32, 128)) next = next / 2 + 16;
    work = FLINT_MIN(prec, FLINT_MAX(noise ? 2 * work : work, next));
  }
  return false;
}
