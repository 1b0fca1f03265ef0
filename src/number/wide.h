/* Integers modulo 2^(64 K), in the first K >= 2 limbs of a `wide`, read as two's complement. The
   functions are inlined, so that a constant K = 2 gives straight code. Nothing here notices an
   overflow: callers bound their values first, as "Fixed-width integers" in
   doc/mathematics/speed.md shows. */
#ifndef RATMO_NUMBER_WIDE_H
#define RATMO_NUMBER_WIDE_H

#include "number/compat.h"

#if defined(__SIZEOF_INT128__) && FLINT_BITS == 64
#define HAVE_WIDE 1

#include <flint/longlong.h>

__extension__ typedef unsigned __int128 uint128;
__extension__ typedef __int128 int128;

enum { WIDE_LIMBS = 12 }; /* the largest K */

typedef struct {
  ulong limb[WIDE_LIMBS]; /* the least first */
} wide;

#define WIDE_INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 12")

WIDE_INLINE uint128 wide_pair(const ulong *x) {
  return (uint128)x[1] << 64 | x[0];
}

WIDE_INLINE void wide_set_pair(ulong *r, uint128 value) {
  r[0] = (ulong)value;
  r[1] = (ulong)(value >> 64);
}

/* All ones for a negative x, and else 0. */
WIDE_INLINE ulong wide_sign(const wide *x, int K) {
  return (ulong)((long)x->limb[K - 1] >> 63);
}

/* Keeps the value of x for every larger K. */
WIDE_INLINE void wide_extend(wide *x, int K) {
  ulong sign = wide_sign(x, K);
  UNROLLED for (int i = 1; i < WIDE_LIMBS; i++) {
    if (WIDE_LIMBS - i < K) break;
    x->limb[WIDE_LIMBS - i] = sign;
  }
}

WIDE_INLINE void wide_set_si(wide *r, long value, int K) {
  r->limb[1] = (ulong)(value >> 63);
  if (K > 2) UNROLLED for (int i = 0; i < WIDE_LIMBS; i++) r->limb[i] = (ulong)(value >> 63);
  r->limb[0] = (ulong)value;
}

WIDE_INLINE void wide_set_fmpz(wide *r, const fmpz *x, int K) {
  if (COEFF_IS_MPZ(*x))
    fmpz_get_signed_ui_array(r->limb, K, x);
  else
    wide_set_si(r, *x, K);
}

WIDE_INLINE bool wide_is_zero(const wide *x, long count, int K) {
  for (long k = 0; k < count; k++)
    for (int i = 0; i < K; i++)
      if (x[k].limb[i]) return false;
  return true;
}

WIDE_INLINE void wide_sub(wide *r, const wide *x, const wide *y, int K) {
  if (K == 2)
    wide_set_pair(r->limb, wide_pair(x->limb) - wide_pair(y->limb));
  else
    mpn_sub_n(r->limb, x->limb, y->limb, K);
}

/* r = ((r xor mask) + x y) xor mask, for K > 2 */
void wide_add_product(ulong *r, const ulong *x, const ulong *y, ulong mask, int K);

/* r += x y, or r -= x y if `minus`. r is neither x nor y. */
WIDE_INLINE void wide_addmul(wide *r, const wide *x, const wide *y, bool minus, int K) {
  if (K == 2) {
    uint128 product = wide_pair(x->limb) * wide_pair(y->limb);
    wide_set_pair(r->limb, minus ? wide_pair(r->limb) - product : wide_pair(r->limb) + product);
  } else {
    wide_add_product(r->limb, x->limb, y->limb, -(ulong)minus, K);
  }
}

/* r += x y for a single limb y */
WIDE_INLINE void wide_addmul_si(wide *r, const wide *x, long y, int K) {
  if (K == 2)
    wide_set_pair(r->limb, wide_pair(r->limb) + wide_pair(x->limb) * (uint128)(int128)y);
  else if (y < 0)
    mpn_submul_1(r->limb, x->limb, K, -(ulong)y);
  else
    mpn_addmul_1(r->limb, x->limb, K, (ulong)y);
}

/* r = x / 2^bits, rounded down, for bits < 64 */
WIDE_INLINE void wide_shift(wide *r, const wide *x, int bits, int K) {
  for (int i = 0; i + 1 < K; i++) r->limb[i] = (ulong)(wide_pair(x->limb + i) >> (bits & 63));
  r->limb[K - 1] = (ulong)((long)x->limb[K - 1] >> bits);
}

/* r = x y / 2^bits, for bits < 64 */
WIDE_INLINE void wide_mul(wide *r, const wide *x, const wide *y, int bits, int K) {
  wide product;
  wide_set_si(&product, 0, K);
  wide_addmul(&product, x, y, false, K);
  wide_shift(r, &product, bits, K);
}

/* 1 / odd modulo 2^64 */
WIDE_INLINE ulong wide_invert_limb(ulong odd) {
  ulong inverse = 3 * odd ^ 2; /* right to 5 bits, and each step of Newton doubles that */
  for (int step = 0; step < 4; step++) inverse *= 2 - inverse * odd;
  return inverse;
}

/* For d = 2^v u > 0 with u odd and v < 64: sets r = 1/u and returns v. If d divides x and
   |x| / u < 2^(64 K - 1), then x / d is r x, shifted by v. */
int wide_invert(wide *r, const wide *d, int K);

/* Divides integers that are not all zero by their gcd. `multiple` is a multiple of that, possibly
   0, and is used up. */
void wide_make_primitive(wide *x, long count, fmpz_t multiple, int K);

/* Sets r = |x| and returns its number of limbs, negated if x is negative. */
WIDE_INLINE int wide_abs(ulong *r, const ulong *x, int K) {
  ulong mask = (ulong)((long)x[K - 1] >> 63), carry = mask & 1;
  int size = 0;
  for (int i = 0; i < K; i++) {
    carry = __builtin_add_overflow(x[i] ^ mask, carry, r + i);
    if (r[i]) size = i + 1;
  }
  return mask ? -size : size;
}

/* Sets r to the integer of K limbs in two's complement. */
void wide_get_fmpz(fmpz *r, const ulong *x, int K);

#endif
#endif
