#include "number/wide.h"

#ifdef HAVE_WIDE

/* Column by column, with the carries in a third limb. */
WIDE_INLINE void add_product(ulong *r, const ulong *x, const ulong *y, ulong mask, int K) {
  ulong low = 0, high = 0;
  UNROLLED for (int k = 0; k + 1 < K; k++) {
    ulong top = 0;
    add_ssaaaa(high, low, high, low, UWORD(0), r[k] ^ mask);
    UNROLLED for (int i = 0; i <= k; i++) {
      uint128 product = (uint128)x[i] * y[k - i];
      add_sssaaaaaa(top, high, low, top, high, low, UWORD(0), (ulong)(product >> 64),
                    (ulong)product);
    }
    r[k] = low ^ mask;
    low = high;
    high = top;
  }
  UNROLLED for (int i = 0; i < K; i++) low += x[i] * y[K - 1 - i];
  r[K - 1] = ((r[K - 1] ^ mask) + low) ^ mask;
}

#define WIDTH(K)                                                                                   \
  case K:                                                                                          \
    add_product(r, x, y, mask, K);                                                                 \
    break

void wide_add_product(ulong *r, const ulong *x, const ulong *y, ulong mask, int K) {
  _Static_assert(WIDE_LIMBS == 12, "each width has its own straight code");
  switch (K) {
    WIDTH(3);
    WIDTH(4);
    WIDTH(5);
    WIDTH(6);
    WIDTH(7);
    WIDTH(8);
    WIDTH(9);
    WIDTH(10);
    WIDTH(11);
    WIDTH(12);
  default:
    break;
  }
}

int wide_invert(wide *r, const wide *d, int K) {
  wide odd;
  int twos = __builtin_ctzl(d->limb[0]);
  wide_shift(&odd, d, twos, K);
  *r = (wide){{wide_invert_limb(odd.limb[0])}};
  for (int correct = 1; correct < K; correct *= 2) {
    int width = FLINT_MIN(2 * correct, K);
    wide factor = {{2}};
    wide_addmul(&factor, &odd, r, true, width);
    wide_mul(r, r, &factor, 0, width);
  }
  return twos;
}

/* Hensel's division: x = q odd - c 2^(64 K), with q in K unsigned limbs. Returns c, which has the
   gcd with `odd` that x has. If odd divides x, then q is the quotient. */
WIDE_INLINE ulong divide(wide *q, const wide *x, ulong odd, ulong inverse, int K) {
  ulong borrow = 0, negative = wide_sign(x, K) & 1;
  for (int i = 0; i < K; i++) {
    ulong limb = x->limb[i], digit = (limb - borrow) * inverse;
    borrow = (ulong)((uint128)digit * odd >> 64) + (limb < borrow);
    q->limb[i] = digit;
  }
  return borrow + negative;
}

/* The gcd is soon a single limb. Then its odd part takes one pass over each further entry. */
static void content(fmpz_t g, const wide *x, long count, int K) {
  const wide *end = x + count;
  WITH(fmpz, entry);
  for (; x < end && (*g == 0 || COEFF_IS_MPZ(*g)); x++) {
    wide_get_fmpz(entry, x->limb, K);
    fmpz_gcd(g, g, entry);
  }
  if (x == end) return;
  ulong low = (ulong)*g, odd = low >> __builtin_ctzl(low), inverse = wide_invert_limb(odd);
  for (; x < end; x++) {
    wide quotient;
    low |= x->limb[0];
    ulong rest = odd == 1 ? 0 : divide(&quotient, x, odd, inverse, K);
    if (rest == 0 || rest == odd) continue;
    odd = n_gcd(odd, rest);
    inverse = wide_invert_limb(odd);
  }
  fmpz_set_ui(g, odd << __builtin_ctzl(low));
}

void wide_make_primitive(wide *x, long count, fmpz_t multiple, int K) {
  content(multiple, x, count, K);
  if (COEFF_IS_MPZ(*multiple)) {
    WITH(fmpz, entry);
    for (long i = 0; i < count; i++) {
      wide_get_fmpz(entry, x[i].limb, K);
      fmpz_divexact(entry, entry, multiple);
      wide_set_fmpz(x + i, entry, K);
    }
    return;
  }
  int twos = __builtin_ctzl((ulong)*multiple);
  ulong odd = (ulong)*multiple >> twos, inverse = wide_invert_limb(odd);
  for (long i = 0; i < count; i++) {
    if (odd > 1) divide(x + i, x + i, odd, inverse, K);
    if (twos > 0) wide_shift(x + i, x + i, twos, K);
  }
}

void wide_get_fmpz(fmpz *r, const ulong *x, int K) {
  ulong sign = (ulong)((long)x[K - 1] >> 63);
  int size = K;
  while (size > 1 && x[size - 1] == sign) size--;
  if (size == 1 && (sign ? x[0] >= (ulong)COEFF_MIN : x[0] <= COEFF_MAX)) {
    fmpz_set_si(r, (long)x[0]);
    return;
  }
  mpz_ptr big = _fmpz_promote(r);
  size = FLINT_MIN(size + 1, K);
  big->_mp_size =
      wide_abs(big->_mp_alloc < size ? mpz_limbs_write(big, size) : big->_mp_d, x, size);
}

#endif
