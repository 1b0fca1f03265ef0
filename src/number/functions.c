#include "number/functions.h"

#include "number/vec.h"

void num_set_pi(num *r, long prec) {
  WITH(arb, pi);
  arb_const_pi(pi, prec);
  num_set_arb(r, pi, prec);
}

void num_power_of_ten(num *r, long exponent) {
  num_set_si(r, 10);
  fmpz_pow_ui(&r->z, &r->z, (ulong)FLINT_ABS(exponent));
  if (exponent < 0) num_inv(r, r);
}

void num_floor(num *r, const num *x, long prec) {
  WITH(fmpz, whole);
  WITH(fmpq, q);
  WITH(arb, ball);
  if (num_is_rational(x)) {
    num_get_fmpq(q, x);
    fmpz_fdiv_q(whole, fmpq_numref(q), fmpq_denref(q));
  } else {
    num_get_arb(ball, x, prec);
    arf_get_fmpz(whole, arb_midref(ball), ARF_RND_FLOOR);
  }
  num_set_fmpz(r, whole);
}

typedef void ball_function(arb_t r, const arb_t x, const arb_t y, slong prec);

static void combine(num *r, ball_function *f, const num *x, const num *y, long prec) {
  WITH(arb, a);
  WITH(arb, b);
  num_get_arb(a, x, prec);
  num_get_arb(b, y, prec);
  f(a, a, b, prec);
  num_set_arb(r, a, prec);
}

void num_hull(num *r, const num *x, const num *y, long prec) {
  combine(r, arb_union, x, y, prec);
}

void num_extreme(num *r, const num *x, const num *y, int sign) {
  int order = num_compare(x, y);
  if (order != SIGN_UNKNOWN) {
    num_set(r, order == sign ? x : y);
    return;
  }
  long prec = FLINT_MAX(FLINT_MAX(vec_precision(x, 1), vec_precision(y, 1)), 64);
  combine(r, sign > 0 ? arb_max : arb_min, x, y, prec);
}
