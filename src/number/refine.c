#include "number/refine.h"

#include "number/roots.h"

/* The range of f over x. Where Horner's rule cannot exclude zero, the expansion at the midpoint is
   taken, which does not suffer from cancellation between large terms. */
static void range(arb_t r, const fmpz_poly_t f, const arb_t x, long prec) {
  arb_fmpz_poly_evaluate_arb(r, f, x, prec);
  if (!arb_contains_zero(r) || fmpz_poly_degree(f) < 2) return;
  WITH(arb_poly, shifted);
  WITH(arb, offset);
  prec += 32 * fmpz_poly_degree(f);
  arb_get_mid_arb(offset, x);
  arb_poly_set_fmpz_poly(shifted, f, prec);
  arb_poly_taylor_shift(shifted, shifted, offset, prec);
  arb_zero(offset);
  mag_set(arb_radref(offset), arb_radref(x));
  arb_poly_evaluate_horner(r, shifted, offset, prec);
}

bool is_monotone(const fmpz_poly_t f, const arb_t x, long prec) {
  WITH(fmpz_poly, derivative);
  WITH(arb, slope);
  fmpz_poly_derivative(derivative, f);
  range(slope, derivative, x, prec);
  return !arb_contains_zero(slope);
}

const fmpz_poly_struct *factor_with_root(const fmpz_poly_factor_t factors, const arb_t x,
                                         long prec) {
  const fmpz_poly_struct *found = NULL;
  WITH(arb, value);
  for (long i = 0; i < factors->num; i++) {
    arb_fmpz_poly_evaluate_arb(value, factors->p + i, x, prec);
    if (!arb_contains_zero(value)) continue;
    if (found) return NULL;
    found = factors->p + i;
  }
  return found && is_monotone(found, x, prec) ? found : NULL;
}

/* One step of interval Newton; true if it gained at least a bit. */
static bool newton_step(arb_t x, const fmpz_poly_t f, const fmpz_poly_t derivative, long prec) {
  WITH(arb, middle);
  WITH(arb, value);
  WITH(arb, slope);
  range(slope, derivative, x, prec);
  if (arb_contains_zero(slope)) return false;
  arb_get_mid_arb(middle, x);
  arb_fmpz_poly_evaluate_arb(value, f, middle, prec);
  arb_div(value, value, slope, prec);
  arb_sub(value, middle, value, prec);
  WITH(mag, twice);
  mag_mul_2exp_si(twice, arb_radref(value), 1);
  if (mag_cmp(twice, arb_radref(x)) > 0) return false;
  return arb_intersection(x, x, value, prec);
}

static int sign_at(const fmpz_poly_t f, const fmpq_t x) {
  WITH(fmpq, value);
  fmpz_poly_evaluate_fmpq(value, f, x);
  return fmpq_sgn(value);
}

/* Compares a root of f, isolated by the ball `root`, with a rational. */
static int compare_root(const fmpz_poly_t f, const arb_t root, const fmpq_t x) {
  WITH(arf, end);
  WITH(fmpq, low);
  arb_get_lbound_arf(end, root, ARF_PREC_EXACT);
  arf_get_fmpq(low, end);
  if (!arb_contains_fmpq(root, x)) return fmpq_cmp(low, x) > 0 ? 1 : -1;
  int at_x = sign_at(f, x);
  return at_x == 0 ? 0 : at_x == sign_at(f, low) ? 1 : -1;
}

static int count_roots(arb_t root, const fmpz_poly_t f, const fmpq_t low, const fmpq_t high,
                       long prec) {
  AUTO(poly) g = {0};
  long degree = fmpz_poly_degree(f), real, upper;
  acb_ptr all = _acb_vec_init(degree);
  poly_set_fmpz_poly(&g, f);
  int count = roots_isolate(all, &real, &upper, &g, prec) ? 0 : -1;
  for (long i = 0; i < real && count < 2; i++) {
    arb_srcptr x = acb_realref(all + i);
    if (compare_root(f, x, low) < 0 || compare_root(f, x, high) > 0) continue;
    arb_set(root, x);
    count++;
  }
  _acb_vec_clear(all, degree);
  return count;
}

void refine_root(arb_t r, const fmpz_poly_t f, const arb_t where, long prec) {
  arb_set(r, where);
  if (arb_rel_accuracy_bits(r) >= prec) return;
  WITH(fmpz_poly, derivative);
  fmpz_poly_derivative(derivative, f);
  long guard = 64;
  for (int failures = 0; failures < 6;) {
    long accuracy = FLINT_MAX(arb_rel_accuracy_bits(r), 32);
    if (accuracy >= prec) return;
    if (newton_step(r, f, derivative, FLINT_MIN(2 * accuracy, prec) + guard)) continue;
    failures++;
    guard *= 4;
  }
  WITH(arf, end);
  WITH(fmpq, low);
  WITH(fmpq, high);
  arb_get_lbound_arf(end, r, ARF_PREC_EXACT);
  arf_get_fmpq(low, end);
  arb_get_ubound_arf(end, r, ARF_PREC_EXACT);
  arf_get_fmpq(high, end);
  WITH(arb, found);
  if (count_roots(found, f, low, high, prec) == 1) arb_swap(r, found);
}

int roots_between(arb_t root, const fmpz_poly_t f, const fmpq_t low, const fmpq_t high) {
  if (fmpz_poly_degree(f) < 1 || fmpq_cmp(low, high) > 0) return 0;
  /* A monotone f has a root exactly where its sign changes. */
  long prec = 128 + 2 * (long)fmpq_height_bits(low);
  WITH(arb, end);
  arb_set_fmpq(root, low, prec);
  arb_set_fmpq(end, high, prec);
  arb_union(root, root, end, prec);
  if (is_monotone(f, root, prec)) return sign_at(f, low) * sign_at(f, high) <= 0;
  return count_roots(root, f, low, high, 64);
}
