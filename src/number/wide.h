/* Integers modulo 2^(64 K), in K limbs with the least first, read as two's complement. Every
   function is inlined, so that a constant K gives straight code. Nothing here notices an overflow:
   callers bound their values first, as "Fixed-width integers" in doc/mathematics/speed.md shows. */
#ifndef RATMO_NUMBER_WIDE_H
#define RATMO_NUMBER_WIDE_H

#include "number/compat.h"

#if defined(__SIZEOF_INT128__) && FLINT_BITS == 64
#define HAVE_WIDE 1

__extension__ typedef unsigned __int128 uint128;
__extension__ typedef __int128 int128;

enum { WIDE_LIMBS = 8 }; /* the largest K */

#define WIDE_INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

WIDE_INLINE void wide_set_si(ulong *r, long value, int K) {
  r[0] = (ulong)value;
  UNROLLED for (int i = 1; i < K; i++) r[i] = value < 0 ? ~UWORD(0) : 0;
}

WIDE_INLINE void wide_set(ulong *r, const ulong *x, int K) {
  UNROLLED for (int i = 0; i < K; i++) r[i] = x[i];
}

WIDE_INLINE void wide_set_fmpz(ulong *r, const fmpz *x, int K) {
  if (COEFF_IS_MPZ(*x))
    fmpz_get_signed_ui_array(r, K, x);
  else
    wide_set_si(r, *x, K);
}

WIDE_INLINE bool wide_is_zero(const ulong *x, long K) {
  ulong any = 0;
  for (long i = 0; i < K; i++) any |= x[i];
  return any == 0;
}

WIDE_INLINE uint128 wide_pair(const ulong *x) {
  return (uint128)x[1] << 64 | x[0];
}

WIDE_INLINE void wide_set_pair(ulong *r, uint128 value) {
  r[0] = (ulong)value;
  r[1] = (ulong)(value >> 64);
}

/* r += x, or r -= x if `minus` */
WIDE_INLINE void wide_add(ulong *r, const ulong *x, bool minus, int K) {
  if (K == 2) {
    wide_set_pair(r, minus ? wide_pair(r) - wide_pair(x) : wide_pair(r) + wide_pair(x));
    return;
  }
  uint128 carry = minus;
  UNROLLED for (int i = 0; i < K; i++) {
    carry += (uint128)r[i] + (minus ? ~x[i] : x[i]);
    r[i] = (ulong)carry;
    carry >>= 64;
  }
}

WIDE_INLINE void wide_neg(ulong *r, const ulong *x, int K) {
  ulong result[WIDE_LIMBS] = {0};
  wide_add(result, x, true, K);
  wide_set(r, result, K);
}

WIDE_INLINE void wide_mul(ulong *r, const ulong *x, const ulong *y, int K) {
  if (K == 2) {
    wide_set_pair(r, wide_pair(x) * wide_pair(y));
    return;
  }
  ulong product[WIDE_LIMBS] = {0};
  UNROLLED for (int i = 0; i < K; i++) {
    uint128 carry = 0;
    UNROLLED for (int j = 0; j < K - i; j++) {
      carry += (uint128)x[i] * y[j] + product[i + j];
      product[i + j] = (ulong)carry;
      carry >>= 64;
    }
  }
  wide_set(r, product, K);
}

/* r += x y, or r -= x y if `minus` */
WIDE_INLINE void wide_addmul(ulong *r, const ulong *x, const ulong *y, bool minus, int K) {
  ulong product[WIDE_LIMBS];
  wide_mul(product, x, y, K);
  wide_add(r, product, minus, K);
}

/* r += x y for a single limb y, in K products instead of K (K + 1) / 2 */
WIDE_INLINE void wide_addmul_si(ulong *r, const ulong *x, long y, int K) {
  if (K == 2) {
    wide_set_pair(r, wide_pair(r) + wide_pair(x) * (uint128)(int128)y);
    return;
  }
  /* x y = (~x + 1) |y| for a negative y. */
  ulong mask = (ulong)(y >> 63), size = ((ulong)y ^ mask) - mask;
  uint128 carry = size & mask;
  UNROLLED for (int i = 0; i < K; i++) {
    carry += (uint128)(x[i] ^ mask) * size + r[i];
    r[i] = (ulong)carry;
    carry >>= 64;
  }
}

/* Divides by 2^bits, for bits < 64, and keeps the sign. */
WIDE_INLINE void wide_shift(ulong *x, int bits, int K) {
  UNROLLED for (int i = 0; i + 1 < K; i++) x[i] = (ulong)(wide_pair(x + i) >> (bits & 63));
  x[K - 1] = (ulong)((long)x[K - 1] >> bits);
}

/* For d = 2^v u > 0 with u odd and v < 64: sets r = 1/u and returns v. If d divides x and
   |x| / u < 2^(64 K - 1), then x / d is r x, shifted by v. */
WIDE_INLINE int wide_invert(ulong *r, const ulong *d, int K) {
  ulong odd[WIDE_LIMBS];
  int twos = __builtin_ctzl(d[0]);
  wide_set(odd, d, K);
  wide_shift(odd, twos, K);
  ulong inverse = 3 * odd[0] ^ 2; /* right to 5 bits, and each step of Newton doubles that */
  for (int step = 0; step < 4; step++) inverse *= 2 - inverse * odd[0];
  wide_set_si(r, 0, K);
  r[0] = inverse;
  for (int correct = 1; correct < K; correct *= 2) {
    ulong factor[WIDE_LIMBS] = {2};
    wide_addmul(factor, odd, r, true, K);
    wide_mul(r, r, factor, K);
  }
  return twos;
}

/* Sets r = |x| and returns its number of limbs, negated if x is negative. */
WIDE_INLINE int wide_abs(ulong *r, const ulong *x, int K) {
  ulong mask = (ulong)((long)x[K - 1] >> 63);
  uint128 carry = mask & 1;
  int size = 0;
  UNROLLED for (int i = 0; i < K; i++) {
    carry += x[i] ^ mask;
    r[i] = (ulong)carry;
    carry >>= 64;
    if (r[i]) size = i + 1;
  }
  return mask ? -size : size;
}

WIDE_INLINE void wide_get_fmpz(fmpz *r, const ulong *x, int K) {
  ulong digits[WIDE_LIMBS];
  int size = wide_abs(digits, x, K);
  if (size >= -1 && size <= 1 && digits[0] <= COEFF_MAX) {
    fmpz_set_si(r, (long)x[0]);
    return;
  }
  mpz_ptr big = _fmpz_promote(r);
  wide_set(big->_mp_alloc < K ? mpz_limbs_write(big, K) : big->_mp_d, digits, K);
  big->_mp_size = size;
}

#endif
#endif
