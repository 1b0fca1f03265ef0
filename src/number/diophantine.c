#include "number/diophantine.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

bool num_looks_rational(fmpq_t candidate, const num *x) {
  if (x->kind != NUM_BALL) return false;
  fmpq_zero(candidate);
  if (arb_contains_zero(&x->ball) || !arb_is_finite(&x->ball)) return true;
  WITH(arb, rest);
  WITH(fmpz, whole);
  arb_srcptr value = &x->ball;
  if (arf_cmpabs_2exp_si(arb_midref(value), 6) > 0) {
    arf_get_fmpz(whole, arb_midref(value), ARF_RND_DOWN);
    arb_sub_fmpz(rest, value, whole, x->prec);
    value = rest;
  }
  /* The convergents p/q of the midpoint. */
  double target = fabs(arf_get_d(arb_midref(value), ARF_RND_NEAR)), tail = target;
  double p = 1, q = 0, p_before = 0, q_before = 1;
  for (;;) {
    double digit = floor(tail), p_next = digit * p + p_before, q_next = digit * q + q_before;
    if (!(q_next < 0x1p20)) return false;
    p_before = p;
    q_before = q;
    p = p_next;
    q = q_next;
    if (fabs(target * q - p) <= 0x1p-50 * (p + q)) break;
    tail = 1 / (tail - digit);
  }
  fmpq_set_si(candidate, arf_sgn(arb_midref(value)) * (long)p, (ulong)q);
  if (!arb_contains_fmpq(value, candidate)) return false;
  fmpq_add_fmpz(candidate, candidate, whole);
  return true;
}

enum { LANES = 8 };

/* The fraction of a ball's magnitude, cut to a multiple of 2^-52, or 0 if the ball is not seen to
   lie within 2^-51 of that. */
static double fraction_of(const arb_t x) {
#if FLINT_BITS == 64
  const arf_struct *mid = arb_midref(x);
  fmpz exponent = ARF_EXP(mid);
  if (arf_is_special(mid) || exponent < -52 || exponent > 63 ||
      COEFF_IS_MPZ(MAG_EXP(arb_radref(x))) || MAG_EXP(arb_radref(x)) > -52)
    return 0;
  const ulong *limbs;
  long size;
  ARF_GET_MPN_READONLY(limbs, size, mid);
  ulong top = limbs[size - 1], next = size > 1 ? limbs[size - 2] : 0;
  ulong bits = exponent > 0 ? top << exponent | next >> (64 - exponent) : top >> -exponent;
  return (double)(long)(bits >> 12) * 0x1p-52;
#else
  (void)x;
  return 0;
#endif
}

/* Euclid's algorithm on 1 and each fraction, with the nearest quotients, until all remainders are
   below 2^-21. The lanes are independent, which keeps the divider busy. For a fraction within 2^-51
   of p / q with q < 2^20, every remainder is within 2^-28 of a multiple of 1 / q, so the last one
   is below 2^-28. */
static void run_euclid(double *rest) {
  typedef double pair __attribute__((vector_size(16)));
  typedef int64_t mask __attribute__((vector_size(16)));
  pair before[LANES / 2], now[LANES / 2];
  memcpy(now, rest, sizeof now);
  for (int k = 0; k < LANES / 2; k++) before[k] = (pair){1, 1};
  for (mask running = {1, 1}; running[0] | running[1];) {
    running = (mask){0};
    _Pragma("GCC unroll 4") for (int k = 0; k < LANES / 2; k++) {
      mask large = (mask)(now[k] * now[k] > 0x1p-42);
      pair quotient = (before[k] / now[k] + 0x1.8p52) - 0x1.8p52;
      pair next = before[k] - quotient * now[k];
      before[k] = now[k];
      now[k] = (pair)(((mask)next & large) | ((mask)now[k] & ~large));
      running |= large;
    }
  }
  memcpy(rest, now, sizeof now);
}

bool vec_looks_rational(const num *x, long n) {
  WITH(fmpq, candidate);
  for (const num *end = x + n; x < end;) {
    const num *balls[LANES];
    double rest[LANES] = {0};
    int count = 0;
    for (; x < end && count < LANES; x++) {
      if (x->kind != NUM_BALL) continue;
      balls[count] = x;
      rest[count++] = fraction_of(&x->ball);
    }
    run_euclid(rest);
    for (int k = 0; k < count; k++)
      if (fabs(rest[k]) < 0x1p-28 && num_looks_rational(candidate, balls[k])) return true;
  }
  return false;
}

/* n = x^2 + y^2 with x <= y: by trial for a small n, and by Cornacchia's algorithm for a prime or
   twice a prime. */
static bool two_squares(fmpz_t x, fmpz_t y, const fmpz_t n) {
  WITH(fmpz, rest);
  if (fmpz_bits(n) <= 16) {
    for (long k = 0; 2 * k * k <= fmpz_get_si(n); k++) {
      fmpz_set_si(x, k);
      fmpz_sub_ui(y, n, (ulong)(k * k));
      fmpz_sqrtrem(y, rest, y);
      if (fmpz_is_zero(rest)) return true;
    }
    return false;
  }
  WITH(fmpz, p);
  WITH(fmpz, bound);
  fmpz_fdiv_q_2exp(p, n, fmpz_is_even(n));
  fmpz_sub_ui(rest, p, 1);
  if (fmpz_fdiv_ui(p, 4) != 1 || !fmpz_is_probabprime(p) || !fmpz_sqrtmod(y, rest, p)) return false;
  if (fmpz_is_even(n) && fmpz_is_even(y)) fmpz_add(y, y, p); /* y^2 = -1 modulo n */
  fmpz_sqrt(bound, n);
  for (fmpz_set(x, n); fmpz_cmp(y, bound) > 0; fmpz_swap(x, y)) fmpz_mod(x, x, y);
  fmpz_set(x, n);
  fmpz_submul(x, y, y);
  fmpz_sqrtrem(x, rest, x);
  return fmpz_is_zero(rest);
}

bool three_squares(num *roots, const num *x) {
  WITH(fmpq, q);
  WITH(fmpz, n);
  WITH(fmpz, rest);
  WITH(fmpz, a);
  WITH(fmpz, b);
  WITH(fmpz, c);
  num_get_fmpq(q, x);
  fmpz_mul(n, fmpq_numref(q), fmpq_denref(q));
  ulong twos = fmpz_val2(n) / 2;
  fmpz_fdiv_q_2exp(n, n, 2 * twos);
  if (fmpz_fdiv_ui(n, 8) == 7) return false; /* Legendre's theorem */
  fmpz_sqrt(c, n);
  for (int attempt = 0; attempt < 4000 && fmpz_sgn(c) > 0; attempt++, fmpz_sub_ui(c, c, 1)) {
    fmpz_set(rest, n);
    fmpz_submul(rest, c, c);
    if (!two_squares(a, b, rest)) continue;
    const fmpz *found[3] = {a, b, c};
    WITH(fmpq, root);
    for (int k = 0; k < 3; k++) {
      fmpq_set_fmpz_frac(root, found[k], fmpq_denref(q));
      fmpq_mul_2exp(root, root, twos);
      num_set_fmpq(roots + k, root);
    }
    return true;
  }
  return false;
}
