#include "number/short_dot.h"

#include "number/wide.h"

#ifdef HAVE_WIDE

enum { SUM_LIMBS = 2 * SHORT_DOT_LIMBS + 1 };

/* The limbs of |x|, padded with zeros, and 1 for a negative x. */
WIDE_INLINE unsigned load(ulong *digits, fmpz x, int limbs) {
  if (!COEFF_IS_MPZ(x)) {
    wide_set_si(digits, FLINT_ABS(x), limbs);
    return x < 0;
  }
  mpz_srcptr big = COEFF_TO_PTR(x);
  UNROLLED for (int i = 0; i < limbs; i++) digits[i] = mpz_getlimbn(big, i);
  return mpz_sgn(big) < 0;
}

/* Each column takes its halves of products without a carry: there are at most 6 * 16 of them. */
WIDE_INLINE void sum_products(ulong *sum, int n, const num *const *x, const num *const *y,
                              unsigned minus, int limbs) {
  int128 columns[SUM_LIMBS] = {0}, carry = 0;
  ulong negated = 0;
  for (int k = 0; k < n; k++) {
    ulong a[SHORT_DOT_LIMBS], b[SHORT_DOT_LIMBS];
    /* -u = ~u + 1 - 2^128 for a product u, which spares a branch that cannot be predicted. */
    ulong negative = (load(a, x[k]->z, limbs) ^ load(b, y[k]->z, limbs) ^ minus >> k) & 1;
    UNROLLED for (int i = 0; i < limbs; i++) {
      UNROLLED for (int j = 0; j < limbs; j++) {
        uint128 product = (uint128)a[i] * b[j];
        columns[i + j] += (ulong)product ^ -negative;
        columns[i + j + 1] += (ulong)(product >> 64) ^ -negative;
      }
    }
    negated += negative;
  }
  UNROLLED for (int i = 0; i < limbs; i++) {
    UNROLLED for (int j = 0; j < limbs; j++) {
      columns[i + j] += negated;
      columns[i + j + 2] -= negated;
    }
  }
  UNROLLED for (int i = 0; i < SUM_LIMBS; i++) {
    carry += columns[i];
    sum[i] = (ulong)carry;
    carry >>= 64;
  }
}

static int limbs_of(const num *x) {
  if (x->kind != NUM_INTEGER) return SHORT_DOT_LIMBS + 1;
  return COEFF_IS_MPZ(x->z) ? (int)mpz_size(COEFF_TO_PTR(x->z)) : 1;
}

bool short_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  int limbs = 1;
  for (int k = 0; k < n; k++) {
    int left = limbs_of(x[k]), right = limbs_of(y[k]);
    limbs = FLINT_MAX(limbs, FLINT_MAX(left, right));
    if (limbs > SHORT_DOT_LIMBS) return false;
  }
  ulong sum[SUM_LIMBS];
  if (limbs == 1)
    sum_products(sum, n, x, y, minus, 1);
  else if (limbs == 2)
    sum_products(sum, n, x, y, minus, 2);
  else
    sum_products(sum, n, x, y, minus, 3);
  if (r->kind != NUM_INTEGER) num_clear(r);
  wide_get_fmpz(&r->z, sum, SUM_LIMBS);
  return true;
}

#else

bool short_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  (void)r, (void)n, (void)x, (void)y, (void)minus;
  return false;
}

#endif
