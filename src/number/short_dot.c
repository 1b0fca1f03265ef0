#include "number/short_dot.h"

#include "number/wide.h"

#include <string.h>

#ifdef HAVE_WIDE

/* The limbs of |x|. */
typedef struct {
  const ulong *limb;
  long size;
  ulong own;
} magnitude;

/* Returns 1 for a negative x. */
WIDE_INLINE unsigned view(magnitude *M, fmpz x) {
  if (!COEFF_IS_MPZ(x)) {
    *M = (magnitude){&M->own, 1, (ulong)FLINT_ABS(x)};
    return x < 0;
  }
  mpz_srcptr big = COEFF_TO_PTR(x);
  M->limb = big->_mp_d;
  M->size = (long)mpz_size(big);
  return big->_mp_size < 0;
}

/* Adds a product to the three limbs of a column. */
WIDE_INLINE void add_to_column(ulong *c, ulong a, ulong b) {
  uint128 product = (uint128)a * b;
  add_sssaaaaaa(c[2], c[1], c[0], c[2], c[1], c[0], UWORD(0), (ulong)(product >> 64),
                (ulong)product);
}

/* For at most two limbs. The signs choose a sum, and not a branch that cannot be predicted. */
static void sum_short(fmpz *r, int n, const magnitude *x, const magnitude *y, unsigned minus) {
  ulong columns[2][3][3] = {0}, sum[5];
  for (int k = 0; k < n; k++) {
    ulong(*c)[3] = columns[minus >> k & 1];
    ulong a = x[k].limb[0], b = y[k].limb[0];
    add_to_column(c[0], a, b);
    if (x[k].size + y[k].size == 2) continue;
    ulong a_high = x[k].limb[x[k].size - 1] & (ulong)(1 - x[k].size);
    ulong b_high = y[k].limb[y[k].size - 1] & (ulong)(1 - y[k].size);
    add_to_column(c[1], a, b_high);
    add_to_column(c[1], a_high, b);
    add_to_column(c[2], a_high, b_high);
  }
  int128 carry = 0;
  UNROLLED for (int i = 0; i < 5; i++) {
    UNROLLED for (int j = 0; j < 3; j++) {
      if (j <= i && i - j < 3) carry += (int128)columns[0][j][i - j] - columns[1][j][i - j];
    }
    sum[i] = (ulong)carry;
    carry >>= 64;
  }
  wide_get_fmpz(r, sum, 5);
}

/* Every product has fewer than `size` limbs. */
static void sum_long(fmpz *r, int n, const magnitude *x, const magnitude *y, unsigned minus,
                     long size) {
  ulong sums[2 * (SHORT_DOT_LIMBS + 1)], product[SHORT_DOT_LIMBS];
  memset(sums, 0, 2 * (size_t)size * sizeof(ulong));
  for (int k = 0; k < n; k++) {
    const magnitude *a = x[k].size < y[k].size ? y + k : x + k, *b = a == x + k ? y + k : x + k;
    ulong *sum = sums + (minus >> k & 1) * size, carry;
    long length = a->size;
    if (b->size > 1) {
      length += b->size;
      mpn_mul(product, a->limb, a->size, b->limb, b->size);
      carry = mpn_add_n(sum, sum, product, length);
    } else {
      carry = b->limb[0] ? mpn_addmul_1(sum, a->limb, length, b->limb[0]) : 0;
    }
    for (ulong *limb = sum + length; __builtin_add_overflow(*limb, carry, limb); limb++) carry = 1;
  }
  mpn_sub_n(sums, sums, sums + size, size);
  wide_get_fmpz(r, sums, (int)size);
}

bool short_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  magnitude left[NUM_DOT_TERMS], right[NUM_DOT_TERMS];
  long longest = 2, excess = 0;
  for (int k = 0; k < n; k++) {
    if (x[k]->kind != NUM_INTEGER || y[k]->kind != NUM_INTEGER) return false;
    minus ^= (view(left + k, x[k]->z) ^ view(right + k, y[k]->z)) << k;
    longest = FLINT_MAX(longest, left[k].size + right[k].size);
    excess |= (left[k].size - 1) | (right[k].size - 1);
  }
  if (longest > SHORT_DOT_LIMBS) return false;
  if (r->kind != NUM_INTEGER) num_clear(r);
  if (excess < 2)
    sum_short(&r->z, n, left, right, minus);
  else
    sum_long(&r->z, n, left, right, minus, longest + 1);
  return true;
}

#else

bool short_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  (void)r, (void)n, (void)x, (void)y, (void)minus;
  return false;
}

#endif
