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

void num_floor(num *r, const num *x) {
  AUTO(num) whole = {0};
  WITH(fmpq, q);
  WITH(arb, ball);
  if (num_is_rational(x)) {
    num_get_fmpq(q, x);
    fmpz_fdiv_q(&whole.z, fmpq_numref(q), fmpq_denref(q));
  } else if (num_is_exact(x)) {
    num_get_arb(ball, x, 32);
    num_get_arb(ball, x, 32 + FLINT_MAX(arf_abs_bound_lt_2exp_si(arb_midref(ball)), 0));
    arf_get_fmpz(&whole.z, arb_midref(ball), ARF_RND_NEAR);
    if (num_compare(x, &whole) < 0) fmpz_sub_ui(&whole.z, &whole.z, 1);
  } else {
    arf_get_fmpz(&whole.z, arb_midref(&x->ball), ARF_RND_FLOOR);
  }
  num_swap(r, &whole);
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

void num_abs(num *r, const num *x) {
  int sign = num_is_rational(x) || x->kind == NUM_BALL ? num_sign(x) : SIGN_UNKNOWN;
  if (sign != SIGN_UNKNOWN) {
    (sign < 0 ? num_neg : num_set)(r, x);
    return;
  }
  AUTO(num) minus = {0};
  num_neg(&minus, x);
  num_extreme(r, x, &minus, 1);
}
