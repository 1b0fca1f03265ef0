#include "number/decimal.h"

#include "base/bounds.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/* Up to a few words, digits are handled a word at a time, which spares GMP's setup. */
enum { WORD_DIGITS = FLINT_BITS == 64 ? 18 : 8, FEW_WORDS = 6, FEW_DIGITS = 20 * FEW_WORDS };

static ulong word_power_of_ten(long exponent) {
#define THREE(e) (uint64_t)1e##e, 10 * (uint64_t)1e##e, 100 * (uint64_t)1e##e
  static const uint64_t powers[] = {THREE(0),  THREE(3),  THREE(6),      THREE(9),
                                    THREE(12), THREE(15), (uint64_t)1e18};
#undef THREE
  return (ulong)powers[exponent];
}

static void power_of_ten(fmpz_t r, long exponent) {
  if (exponent > FEW_DIGITS) {
    fmpz_set_ui(r, 10);
    fmpz_pow_ui(r, r, (ulong)exponent);
    return;
  }
  fmpz_set_ui(r, word_power_of_ten(exponent % WORD_DIGITS));
  for (long k = exponent / WORD_DIGITS; k > 0; k--)
    fmpz_mul_ui(r, r, word_power_of_ten(WORD_DIGITS));
}

static decimal_result read_exponent(long *exponent, const char *c, const char *end) {
  bool negative = c < end && *c == '-';
  if (c < end && (*c == '-' || *c == '+')) c++;
  if (c == end) return DECIMAL_MALFORMED;
  for (*exponent = 0; c < end; c++) {
    if (!is_digit(*c)) return DECIMAL_MALFORMED;
    if (*exponent <= MAX_EXPONENT) *exponent = 10 * *exponent + (*c - '0');
  }
  if (*exponent > MAX_EXPONENT) return DECIMAL_EXPONENT_TOO_LARGE;
  if (negative) *exponent = -*exponent;
  return DECIMAL_OK;
}

static decimal_result read_plain(fmpq_t value, const char *c, const char *end) {
  AUTO(text) digits = {0};
  bool negative = c < end && *c == '-';
  long places = 0, exponent = 0;
  if (c < end && (*c == '-' || *c == '+')) c++;
  const char *start = c;
  while (c < end && is_digit(*c)) c++;
  long whole = c - start;
  if (c < end && *c == '.')
    for (c++; c < end && is_digit(*c); c++) places++;
  if (whole + places == 0) return DECIMAL_MALFORMED;
  if (c < end) {
    if (*c != 'e' && *c != 'E') return DECIMAL_MALFORMED;
    decimal_result result = read_exponent(&exponent, c + 1, end);
    if (result != DECIMAL_OK) return result;
  }
  if (whole + places <= WORD_DIGITS) {
    ulong word = 0;
    for (long k = 0; k < whole + places; k++)
      word = 10 * word + (ulong)(start[k + (k >= whole)] - '0');
    fmpz_set_ui(fmpq_numref(value), word);
  } else {
    text_append(&digits, start, whole);
    if (places > 0) text_append(&digits, start + whole + 1, places);
    fmpz_set_str(fmpq_numref(value), text_get(&digits), 10);
  }
  if (negative) fmpz_neg(fmpq_numref(value), fmpq_numref(value));
  exponent -= places;
  power_of_ten(fmpq_denref(value), FLINT_ABS(exponent));
  if (exponent >= 0) {
    fmpz_mul(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
    fmpz_one(fmpq_denref(value));
  } else {
    fmpq_canonicalise(value);
  }
  return DECIMAL_OK;
}

decimal_result decimal_read(fmpq_t value, const char *bytes, long length) {
  if (length <= 0) return DECIMAL_MALFORMED;
  const char *slash = memchr(bytes, '/', (size_t)length), *end = bytes + length;
  decimal_result result = read_plain(value, bytes, slash ? slash : end);
  if (result != DECIMAL_OK || !slash) return result;
  WITH(fmpq, divisor);
  result = read_plain(divisor, slash + 1, end);
  if (result != DECIMAL_OK) return result;
  if (fmpq_is_zero(divisor)) return DECIMAL_ZERO_DENOMINATOR;
  fmpq_div(value, value, divisor);
  return DECIMAL_OK;
}

/* An integer as its sign and its digits, which are in `few` if they fit, and else in `many`. It is
 * not filled with zeros first, which would cost as much as the digits. */
typedef struct {
  bool negative;
  char *first;
  long count;
  char *many;
  char few[FEW_DIGITS + 2 * WORD_DIGITS];
} spelling;

static void spelling_clear(spelling *S) {
  if (S->many) memory_free(S->many);
}

static void spell_pair(char *c, ulong pair) {
  static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233"
                              "34353637383940414243444546474849505152535455565758596061626364656667"
                              "6869707172737475767778798081828384858687888990919293949596979899";
  memcpy(c, pairs + 2 * pair, 2);
}

/* Writes backward from `end`, and returns the first digit. */
static char *spell_word(char *end, ulong word) {
  do spell_pair(end -= 2, word % 100);
  while ((word /= 100) > 0);
  return end + (*end == '0');
}

/* Eight digits at once: each step splits every field of the word in two. */
static void spell_eight(char *c, uint64_t number) {
  uint64_t w = number / 10000 | number % 10000 << 32;
  uint64_t high = w * 10486 >> 20 & UINT64_C(0x7f0000007f);
  w = high | (w - 100 * high) << 16;
  high = w * 103 >> 10 & UINT64_C(0x000f000f000f000f);
  w = (high | (w - 10 * high) << 8) + UINT64_C(0x3030303030303030);
  if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__) w = __builtin_bswap64(w);
  memcpy(c, &w, sizeof w);
}

/* Exactly WORD_DIGITS digits. */
static void spell_block(char *c, ulong word) {
  enum { EIGHT = 100000000 };
  spell_eight(c + WORD_DIGITS - 8, word % EIGHT);
  if (WORD_DIGITS == 8) return;
  spell_eight(c + 2, word / EIGHT % EIGHT);
  spell_pair(c, word / EIGHT / EIGHT);
}

static void spell(spelling *S, const fmpz_t value) {
  mp_limb_t words[FEW_WORDS];
  long size = COEFF_IS_MPZ(*value) ? (long)mpz_size(COEFF_TO_PTR(*value)) : 1;
  S->negative = COEFF_IS_MPZ(*value) ? mpz_sgn(COEFF_TO_PTR(*value)) < 0 : *value < 0;
  S->many = NULL;
  if (size > FEW_WORDS) {
    S->many = memory_resize(NULL, fmpz_bits(value) / 3 + 4);
    S->first = fmpz_get_str(S->many, 10, value) + S->negative;
    S->count = (long)strlen(S->first);
    return;
  }
  for (long k = 0; k < size; k++)
    words[k] =
        COEFF_IS_MPZ(*value) ? mpz_getlimbn(COEFF_TO_PTR(*value), k) : (ulong)FLINT_ABS(*value);
  char *last = S->few + sizeof S->few, *end = last;
  for (; size > 1; size -= words[size - 1] == 0)
    spell_block(end -= WORD_DIGITS,
                mpn_divrem_1(words, 0, words, size, word_power_of_ten(WORD_DIGITS)));
  S->first = spell_word(end, words[0]);
  S->count = last - S->first;
}

void decimal_write_fmpz(text *out, const fmpz_t value) {
  AUTO(spelling) S;
  spell(&S, value);
  char *c = text_reserve(out, S.count + 1);
  *c = '-';
  memcpy(c + S.negative, S.first, (size_t)S.count);
  text_truncate(out, out->length + S.negative + S.count);
}

void decimal_write_rational(text *out, const num *x) {
  decimal_write_fmpz(out, &x->z);
  if (x->kind != NUM_FRACTION) return;
  text_put(out, "/");
  decimal_write_fmpz(out, fmpq_denref(&x->q));
}

/* Writes n 10^exponent, without trailing zeros. Plain notation is used from 10^lowest upward, as
   long as it needs no more than `padding` zeros at the end. */
static void write_scaled(text *out, const spelling *n, long exponent, long lowest, long padding) {
  const char *digits = n->first;
  long count = n->count;
  if (*digits == '0') {
    text_put(out, "0");
    return;
  }
  for (; digits[count - 1] == '0'; count--) exponent++;
  long point = count + exponent;
  bool scientific = point <= lowest || exponent > padding;
  char *c = text_reserve(out, count + 26 + FLINT_MAX(-lowest, padding));
  *c = '-';
  c += n->negative;
  long whole = scientific ? 1 : FLINT_MAX(0, FLINT_MIN(point, count));
  if (whole == 0) *c++ = '0';
  for (long k = 0; k < whole; k++) *c++ = digits[k];
  for (long k = count; k < point && !scientific; k++) *c++ = '0';
  if (whole < count) {
    *c++ = '.';
    for (long k = point; k < 0 && !scientific; k++) *c++ = '0';
    c = (char *)memcpy(c, digits + whole, (size_t)(count - whole)) + count - whole;
  }
  if (scientific) {
    char power[24], *end = power + sizeof power;
    *c++ = 'e';
    if (point < 1) *c++ = '-';
    for (char *d = spell_word(end, (ulong)FLINT_ABS(point - 1)); d < end; d++) *c++ = *d;
  }
  text_truncate(out, c - out->bytes);
}

static double log10_of_power(const fmpz_t twos) {
  return (COEFF_IS_MPZ(*twos) ? fmpz_get_d(twos) : (double)*twos) * 0.30102999566398120;
}

/* floor(log10 x) of a nonzero bound, or one less right at a power of ten. */
static long decimal_exponent(const mag_t x) {
  double above = log10_of_power(MAG_EXPREF(x)) - 1e-8;
  long guess = (long)above - (above < 0);
  if (above - (double)guess > 0.302) return guess; /* the mantissa is at least 1/2 */
  return (long)floor(log10((double)MAG_MAN(x) / (1 << MAG_BITS)) + above);
}

/* r = x 10^exponent */
static void shift_decimal(arb_t r, const arb_t x, long exponent, long prec) {
  WITH(fmpz, power);
  power_of_ten(power, FLINT_ABS(exponent));
  (exponent >= 0 ? arb_mul_fmpz : arb_div_fmpz)(r, x, power, prec);
}

/* A ball as n 10^exponent, with a radius in tenths of that unit. */
typedef struct {
  spelling n, tenths;
  long exponent;
} rounded;

static void rounded_clear(rounded *R) {
  spelling_clear(&R->n);
  spelling_clear(&R->tenths);
}

/* Multiplies a fraction by a word, and returns the whole part. */
static ulong shift_out(ulong *fraction, long size, ulong by) {
  ulong carry = 0;
  for (long k = 0; k < size; k++) {
    ulong high, low;
    umul_ppmm(high, low, fraction[k], by);
    fraction[k] = low + carry;
    carry = high + (fraction[k] < low);
  }
  return carry;
}

/* The same as below in machine words: the midpoint is a whole word and a fraction, from which the
   places come a word at a time. False for large or long numbers, and wherever the two might differ:
   near a tie, or if the error is nearly a whole number of tenths. */
static bool round_in_words(rounded *R, const arb_t x) {
  const arf_struct *mid = arb_midref(x);
  ulong fraction[2 * FEW_WORDS + 1];
  mp_srcptr words;
  mp_size_t size;
  long places = -R->exponent, twos = ARF_EXP(mid);
  if (FLINT_BITS != 64 || places < 0 || places > (long)WORD_DIGITS * FEW_WORDS ||
      arf_is_special(mid) || twos > FLINT_BITS || twos <= -(long)FLINT_BITS * FEW_WORDS)
    return false;
  ARF_GET_MPN_READONLY(words, size, mid);
  if (size > FEW_WORDS) return false;
  /* Shifting the mantissa right by `down` bits leaves the whole part in the top word. */
  long down = FLINT_BITS - twos, bits = down % FLINT_BITS, length = size + down / FLINT_BITS;
  ulong below = 0;
  for (long k = 0; k <= length; k++) {
    ulong word = k < size ? words[k] : 0;
    fraction[k] = below >> bits | word << 1 << (FLINT_BITS - 1 - bits);
    below = word;
  }
  char *c = R->n.few + 22, *first = spell_word(c, fraction[length]);
  double scale = 10;
  for (; places > 0; places -= WORD_DIGITS) {
    long count = FLINT_MIN(places, WORD_DIGITS);
    ulong power = word_power_of_ten(count), word = shift_out(fraction, length, power);
    spell_block(c, word * word_power_of_ten(WORD_DIGITS - count));
    c += count;
    scale *= (double)(long)power;
  }
  long rest = (long)fraction[length - 1]; /* negative from a half on */
  double off = fabs((double)rest) * 0x1p-64, tenths = 10 * off;
  const mag_struct *radius = arb_radref(x);
  if (log10_of_power(MAG_EXPREF(radius)) > (double)R->exponent - 6)
    tenths += mag_get_d(radius) * scale; /* or else it is far within the margin below */
  if (!(off < 0.4999 && tenths < 2000)) return false;
  double part = tenths - (double)(long)tenths;
  if (part < 1e-3 || part > 1 - 1e-3) return false;
  *--first = '0';
  char *last = c - 1;
  for (*last = (char)(*last + (rest < 0)); *last > '9'; ++*--last) *last = '0';
  while (*first == '0' && first < c - 1) first++;
  R->n.negative = ARF_SGNBIT(mid);
  R->n.first = first;
  R->n.many = NULL;
  R->n.count = c - first;
  R->tenths.negative = false;
  R->tenths.many = NULL;
  R->tenths.first = spell_word(R->tenths.few + 4, (ulong)(long)tenths + 1);
  R->tenths.count = R->tenths.few + 4 - R->tenths.first;
  return true;
}

/* About the largest magnitude in a ball. Most are far too narrow for their radius to count. */
static void get_size(mag_t size, const arb_t x) {
  fmpz twos = ARF_EXP(arb_midref(x)), radius = MAG_EXP(arb_radref(x));
  mp_limb_t top;
  if (arf_is_special(arb_midref(x)) || COEFF_IS_MPZ(twos) || COEFF_IS_MPZ(radius) ||
      radius > twos - 40) {
    arb_get_mag(size, x);
    return;
  }
  ARF_GET_TOP_LIMB(top, arb_midref(x));
  MAG_MAN(size) = top >> (FLINT_BITS - MAG_BITS);
  fmpz_set_si(MAG_EXPREF(size), twos);
}

/* Rounds a finite ball to `digits` significant digits or fewer, and its radius upward. */
static void round_ball(rounded *R, const arb_t x, long digits) {
  WITH(mag, error);
  get_size(error, x);
  R->exponent = mag_is_zero(error) ? 0 : decimal_exponent(error) + 1 - digits;
  const mag_struct *radius = arb_radref(x);
  /* The radius is below 2 to its exponent, which mostly tells that it does not matter. */
  if (!mag_is_zero(radius) && log10_of_power(MAG_EXPREF(radius)) > (double)R->exponent)
    R->exponent = FLINT_MAX(R->exponent, decimal_exponent(radius) - 1);
  if (round_in_words(R, x)) return;
  WITH(arb, scaled);
  WITH(fmpz, n);
  long prec = digits_to_bits(digits) + 24;
  shift_decimal(scaled, x, -R->exponent, prec);
  arf_get_fmpz(n, arb_midref(scaled), ARF_RND_NEAR);
  spell(&R->n, n);
  arb_sub_fmpz(scaled, scaled, n, prec);
  arb_get_mag(error, scaled);
  mag_mul_ui(error, error, 10);
  mag_get_fmpz(n, error);
  spell(&R->tenths, n);
}

static void write_ball(text *mid, const char *between, text *rad, const arb_t x, long digits) {
  if (!arb_is_finite(x)) {
    text_printf(mid, "0%s", between);
    text_put(rad, "inf");
    return;
  }
  AUTO(rounded) R;
  round_ball(&R, x, digits);
  write_scaled(mid, &R.n, R.exponent, -5, 6);
  text_put(mid, between);
  write_scaled(rad, &R.tenths, R.exponent - 1, -2, 2);
}

void decimal_write_ball(text *mid, text *rad, const arb_t x, long digits) {
  write_ball(mid, "", rad, x, digits);
}

void decimal_write_joined(text *out, const char *between, const arb_t x, long digits) {
  write_ball(out, between, out, x, digits);
}

void decimal_write_rounded(text *out, const num *x, long digits) {
  WITH(arb, value);
  num_get_arb(value, x, digits_to_bits(digits) + 24);
  if (!arb_is_finite(value)) {
    text_put(out, "?");
    return;
  }
  if (arb_contains_zero(value)) arb_zero(value);
  AUTO(rounded) R;
  round_ball(&R, value, digits);
  write_scaled(out, &R.n, R.exponent, -4, 6);
}
