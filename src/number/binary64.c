#include "number/binary64.h"

#include <float.h>
#include <math.h>

/* Multiplies q by 2^shift. */
static void scale(fmpq_t q, long shift) {
  (shift >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(q, q, (ulong)FLINT_ABS(shift));
}

double binary64_nearest(const num *x) {
  WITH(fmpq, q);
  WITH(fmpz, whole);
  WITH(fmpz, rest);
  num_get_fmpq(q, x);
  int sign = fmpq_sgn(q);
  fmpq_abs(q, q);
  /* 2^(bits - 1) <= q < 2^bits */
  long bits = (long)fmpz_bits(fmpq_numref(q)) - (long)fmpz_bits(fmpq_denref(q));
  scale(q, -bits);
  long above = fmpz_cmp(fmpq_numref(q), fmpq_denref(q)) >= 0;
  if (bits + above > DBL_MAX_EXP) return sign * HUGE_VAL;
  long last_place = FLINT_MAX(bits + above, DBL_MIN_EXP) - DBL_MANT_DIG;
  scale(q, bits - last_place);
  fmpz_fdiv_qr(whole, rest, fmpq_numref(q), fmpq_denref(q));
  fmpz_mul_2exp(rest, rest, 1);
  int side = fmpz_cmp(rest, fmpq_denref(q));
  if (side > 0 || (side == 0 && fmpz_is_odd(whole))) fmpz_add_ui(whole, whole, 1);
  return sign * ldexp(fmpz_get_d(whole), (int)last_place);
}
