#include "number/fixed.h"

#include "number/affine.h"
#include "number/storage.h"

#include <string.h>

#ifdef HAVE_WIDE

enum { BITS = 58, PLACES = 3 * BITS };
#define ONE (INT64_C(1) << BITS)
#define MASK (ONE - 1)
/* Covers the terms that a sum of up to eight products drops, and what it rounds off. */
#define CUT 0x1p-169

static const fixed unbounded = {{0}, INFINITY, INFINITY};

/* From three places of any size: carries, and checks the range. */
WIDE_INLINE fixed settle(int128 first, int128 second, int128 third, double rad) {
  second += third >> BITS;
  first += second >> BITS;
  int64_t top = (int64_t)first;
  rad = round_up(rad);
  double size = round_up(fabs((double)top) * 0x1p-58 + 0x1p-58 + rad);
  if (top != first || !(size < 15)) return unbounded;
  return (fixed){{top, (int64_t)second & MASK, (int64_t)third & MASK}, rad, size};
}

/* A sum of products, in the places 2^-116, 2^-174 and 2^-232. */
typedef struct {
  int128 at[3];
  double rad;
} sum;

WIDE_INLINE void add_product(sum *S, const fixed *x, const fixed *y, int sign) {
  const int64_t *a = x->at, b[3] = {sign * y->at[0], sign * y->at[1], sign * y->at[2]};
  S->at[0] += (int128)a[0] * b[0];
  S->at[1] += (int128)a[0] * b[1] + (int128)a[1] * b[0];
  S->at[2] += (int128)a[0] * b[2] + (int128)a[1] * b[1] + (int128)a[2] * b[0];
  S->rad += x->size * y->rad + x->rad * y->size;
}

WIDE_INLINE fixed total(const sum *S) {
  return settle(0, S->at[0], S->at[1] + (S->at[2] >> BITS), S->rad + CUT);
}

fixed fixed_mul(const fixed *x, const fixed *y) {
  sum S = {0};
  add_product(&S, x, y, 1);
  return total(&S);
}

/* z + x y */
static fixed multiply_add(const fixed *z, const fixed *x, const fixed *y) {
  sum S = {{(int128)z->at[0] * ONE + z->at[1], z->at[2]}, z->rad};
  add_product(&S, x, y, 1);
  return total(&S);
}

fixed fixed_sum(const fixed *z, int n, const fixed *const *x, const fixed *const *y,
                unsigned minus) {
  sum S = {0};
  if (z) S = (sum){{(int128)z->at[0] * ONE + z->at[1], z->at[2]}, z->rad};
  for (int i = 0; i < n; i++) add_product(&S, x[i], y[i], 1 - 2 * (int)(minus >> i & 1));
  return total(&S);
}

fixed fixed_dot(const fixed *x, const fixed *y) {
  sum S = {0};
  UNROLLED for (int k = 0; k < 3; k++) add_product(&S, x + k, y + k, 1);
  return total(&S);
}

void fixed_cross(fixed *r, const fixed *x, const fixed *y) {
  UNROLLED for (int k = 0; k < 3; k++) {
    sum S = {0};
    add_product(&S, x + (k + 1) % 3, y + (k + 2) % 3, 1);
    add_product(&S, x + (k + 2) % 3, y + (k + 1) % 3, -1);
    r[k] = total(&S);
  }
}

fixed fixed_sub(fixed x, fixed y) {
  return settle(x.at[0] - y.at[0], x.at[1] - y.at[1], x.at[2] - y.at[2], x.rad + y.rad);
}

fixed fixed_shift(fixed x, long bits) {
  if (FLINT_ABS(bits) > PLACES) return unbounded;
  while (bits != 0) {
    int step = (int)FLINT_MAX(-BITS, FLINT_MIN(bits, BITS));
    int64_t by = INT64_C(1) << (step > 0 ? step : BITS + step);
    int128 a = (int128)x.at[0] * by, b = (int128)x.at[1] * by, c = (int128)x.at[2] * by;
    double rad = x.rad * (double)by;
    x = step > 0 ? settle(a, b, c, rad) : settle(0, a, b + (c >> BITS), rad * 0x1p-58 + CUT);
    bits -= step;
  }
  return x;
}

/* The midpoint, within 2^-51 of its magnitude and 2^-108. */
static double estimate(const fixed *x) {
  return ((double)x->at[0] + (double)x->at[1] * 0x1p-58) * 0x1p-58;
}

scalar fixed_get_scalar(fixed x) {
  double mid = estimate(&x);
  return (scalar){mid, round_up(x.rad + 0x1p-51 * fabs(mid) + 0x1p-108)};
}

double fixed_midpoint(fixed x) {
  int128 upper = (int128)x.at[0] * ONE + x.at[1];
  if (upper != (int64_t)upper) return (double)upper * 0x1p-116;
  return (double)(upper * ONE + x.at[2]) * 0x1p-174;
}

fixed fixed_nudge(fixed x, double by) {
  for (int k = 0; k < 3; k++) {
    by *= 0x1p58;
    x.at[k] += (int64_t)by;
    by -= (double)(int64_t)by;
  }
  return settle(x.at[0], x.at[1], x.at[2], 0);
}

int fixed_sign(fixed x) {
  scalar near = fixed_get_scalar(x);
  return near.mid > near.rad ? 1 : near.mid < -near.rad ? -1 : 0;
}

/* The 64 bits of a mantissa from bit `low` upward, with zeros beyond both of its ends. */
WIDE_INLINE ulong bits_from(mp_srcptr words, long size, long low) {
  long k = low >> 6;
  ulong first = k >= 0 && k < size ? words[k] : 0,
        next = k >= -1 && k + 1 < size ? words[k + 1] : 0;
  return (ulong)(((uint128)next << 64 | first) >> (low & 63));
}

/* The 174 bits of a magnitude from bit `low` upward, which has no higher ones. */
WIDE_INLINE fixed from_words(const ulong *words, long size, long low, bool negative, double rad) {
  int64_t at[3], sign = negative ? -1 : 1;
  UNROLLED for (long k = 0; k < 3; k++) at[2 - k] =
      sign * (int64_t)(bits_from(words, size, low + BITS * k) & MASK);
  return settle(at[0], at[1], at[2], rad + CUT);
}

/* For an exponent of at most 1000 in magnitude. */
static double power_of_two(long exponent) {
  uint64_t bits = (uint64_t)(exponent + 1023) << 52;
  double power;
  memcpy(&power, &bits, sizeof power);
  return power;
}

static fixed load(const arb_t x, long exponent) {
  const mag_struct *radius = arb_radref(x);
  long twos = mag_is_zero(radius) ? -PLACES : FLINT_MAX(MAG_EXP(radius) - exponent, -PLACES);
  const ulong *words;
  long size;
  if (twos > 0) return unbounded;
  ARF_GET_MPN_READONLY(words, size, arb_midref(x));
  return from_words(words, size, FLINT_BITS * size - ARF_EXP(arb_midref(x)) + exponent - PLACES,
                    ARF_SGNBIT(arb_midref(x)),
                    (double)(long)MAG_MAN(radius) * power_of_two(twos - MAG_BITS));
}

long fixed_exponent(const num *x, int n) {
  long exponent = FIXED_NONE;
  for (const num *end = x + n; x < end; x++) {
    if (x->kind == NUM_BALL ? arf_is_zero(arb_midref(&x->ball)) : x->z == 0) continue;
    long own = x->kind == NUM_BALL ? ARF_EXP(arb_midref(&x->ball)) : (long)fmpz_bits(&x->z);
    exponent = FLINT_MAX(exponent, own);
  }
  return exponent;
}

fixed fixed_of(const num *x, long exponent) {
  if (x->kind == NUM_BALL) return load(&x->ball, exponent);
  if (!COEFF_IS_MPZ(x->z))
    return from_words(&(ulong){(ulong)FLINT_ABS(x->z)}, 1, exponent - PLACES, x->z < 0, 0);
  mpz_srcptr big = COEFF_TO_PTR(x->z);
  return from_words(big->_mp_d, (long)mpz_size(big), exponent - PLACES, big->_mp_size < 0, 0);
}

static bool is_moderate(fmpz exponent) {
  return exponent > -(1L << 30) && exponent < 1L << 30;
}

bool fixed_load(fixed *r, long *exponent, const num *x, int n) {
  for (int k = 0; k < n; k++) {
    const arf_struct *mid = arb_midref(&x[k].ball);
    if (x[k].kind != NUM_BALL || num_is_tracked(x + k) || arf_is_special(mid) ||
        !is_moderate(ARF_EXP(mid)) || !is_moderate(MAG_EXP(arb_radref(&x[k].ball))))
      return false;
  }
  *exponent = fixed_exponent(x, n);
  for (int k = 0; k < n; k++) r[k] = load(&x[k].ball, *exponent);
  return true;
}

/* At least x 2^exponent, for a normal x > 0. */
static void set_radius(mag_t r, double x, long exponent) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits = (bits >> (53 - MAG_BITS)) + 1; /* a carry goes into the exponent, as it should */
  MAG_MAN(r) = (bits & (MAG_ONE_HALF - 1)) | MAG_ONE_HALF;
  MAG_EXP(r) = (long)(bits >> (MAG_BITS - 1)) - 1022 + exponent;
}

void fixed_store(num *r, fixed x, long exponent, long prec) {
  arb_t ball;
  arb_init(ball);
  /* The magnitude is high 2^64 + low, in units of 2^-PLACES. */
  int128 upper = (int128)x.at[0] * ONE + x.at[1] + (x.at[2] >> BITS);
  ulong sign = (ulong)(upper >> 127), low = (ulong)upper << BITS | (ulong)(x.at[2] & MASK);
  uint128 high = (uint128)((upper >> (64 - BITS)) ^ (upper >> 127)) + (sign & (low == 0));
  low = (low ^ sign) - sign;
  if (high != 0 || low != 0) {
    long length = 3L * FLINT_BITS;
    for (; high >> 64 == 0; length -= FLINT_BITS) high = high << 64 | low, low = 0;
    int zeros = __builtin_clzl((ulong)(high >> 64));
    high = high << zeros | low >> 1 >> (63 - zeros);
    ulong words[3] = {low << zeros, (ulong)high, (ulong)(high >> 64)}, *digits;
    /* Two words need no memory of their own. */
    if (prec <= 2L * FLINT_BITS && words[0]) words[0] = 0, x.rad += 0x1p-127 * x.size;
    long kept = words[0] ? 3 : words[1] ? 2 : 1;
    ARF_GET_MPN_WRITE(digits, kept, arb_midref(ball));
    UNROLLED for (long k = 1; k <= 3; k++) {
      if (k <= kept) digits[kept - k] = words[3 - k];
    }
    ARF_XSIZE(arb_midref(ball)) = ARF_MAKE_XSIZE(kept, sign & 1);
    ARF_EXP(arb_midref(ball)) = length - zeros - PLACES + exponent;
  }
  if (isfinite(x.rad))
    set_radius(arb_radref(ball), round_up(x.rad), exponent);
  else
    mag_inf(arb_radref(ball));
  take_arb(r, ball, prec);
}

/* An exact number near x, for |x| < 15. */
static fixed near_to(double x) {
  return settle((int64_t)(x * 0x1p58), 0, 0, 0);
}

/* The sum of c[k] x^k for k < n, where |c[k]| <= 1 and |x| < 1/2. Then its slope is at most 1 / (1
   - |x|)^2, and the errors of its steps, 2 CUT each, are halved by each later one. */
static fixed horner(const fixed *c, long n, const fixed *x) {
  fixed r = c[n - 1];
  for (long k = n - 2; k >= 0; k--) {
    sum S = {{(int128)c[k].at[0] * ONE + c[k].at[1], c[k].at[2]}, 0};
    add_product(&S, &r, x, 1);
    int128 third = S.at[1] + (S.at[2] >> BITS), second = S.at[0] + (third >> BITS);
    r.at[0] = (int64_t)(second >> BITS);
    r.at[1] = (int64_t)second & MASK;
    r.at[2] = (int64_t)third & MASK;
  }
  return settle(r.at[0], r.at[1], r.at[2], x->rad / ((1 - x->size) * (1 - x->size)) + 4 * CUT);
}

fixed fixed_widen(fixed x, double by) {
  return settle(x.at[0], x.at[1], x.at[2], x.rad + by);
}

#define FRACTION(p, q)                                                                             \
  {                                                                                                \
    {(int64_t)((int128)(p)*ONE / (q)), (int64_t)((int128)(p)*ONE % (q)*ONE / (q)),                 \
     (int64_t)((int128)(p)*ONE % (q)*ONE % (q)*ONE / (q))},                                        \
        CUT, 1 + 0x1p-40                                                                           \
  }

static const fixed one = FRACTION(1, 1);

/* 1 / x, or its square root, from a guess g: with e = 1 - x g, or 1 - x g^2, that is g times the
   binomial series in e. Its coefficients are at most 1. */
static fixed reciprocal(const fixed *x, bool root) {
  static const fixed binomials[2][4] = {
      {FRACTION(1, 1), FRACTION(1, 1), FRACTION(1, 1), FRACTION(1, 1)},
      {FRACTION(1, 1), FRACTION(1, 2), FRACTION(3, 8), FRACTION(5, 16)}};
  double value = estimate(x);
  if (!(value > 0.125)) return unbounded;
  fixed guess = near_to(1 / (root ? sqrt(value) : value));
  fixed minus = fixed_neg(root ? fixed_mul(&guess, &guess) : guess);
  fixed e = multiply_add(&one, x, &minus);
  if (!(e.size < 0.5)) return unbounded;
  fixed series =
      fixed_widen(horner(binomials[root], 4, &e), 2 * (e.size * e.size) * (e.size * e.size));
  return fixed_mul(&guess, &series);
}

fixed fixed_inverse(fixed x) {
  return reciprocal(&x, false);
}

__attribute__((flatten)) fixed_length fixed_normalise(fixed *x) {
  int twos = 0;
  double largest = 0;
  for (int k = 0; k < 3; k++)
    if (fabs(estimate(x + k)) > largest) largest = fabs(estimate(x + k));
  (void)frexp(largest, &twos);
  for (int k = 0; k < 3; k++) x[k] = fixed_shift(x[k], -twos);
  fixed square = fixed_dot(x, x), inverse = reciprocal(&square, true);
  for (int k = 0; k < 3; k++) x[k] = fixed_mul(x + k, &inverse);
  return (fixed_length){fixed_mul(&square, &inverse), inverse, twos};
}

enum { STEPS = 32 };

/* atan(k / STEPS), rounded to the last place. */
static const int64_t arctangents[STEPS + 1][3] = {
    {0x0, 0x0, 0x0},
    {0x1ffd55bba97624, 0x2a13bcebbb6ed46, 0xc42700da052982},
    {0x3feab76e59fbd3, 0x236cb2792dc0e2e, 0x3544c6704b3d67},
    {0x5fb860980bc43a, 0xc126acfcf099f0, 0x1b3b3f05423cc15},
    {0x7f56ea6ab0bdb7, 0x65912f313e7d11, 0x77bc59cabecaed},
    {0x9eb77746331362, 0x30d1d8674940d83, 0x3e857752f4f8bae},
    {0xbdcbda5e72d811, 0xd1ec2d3e207271, 0x348793ad00d6839},
    {0xdc86ba94930510, 0x8bd88697072d54, 0x2f028645128d3a5},
    {0xfadbafc96406eb, 0x55b71e7bd7de88, 0x17e5aa7fa90388b},
    {0x118bf5a30bf1782, 0x186523a458dfc41, 0x131a1fa5c537835},
    {0x1362773707ebcbc, 0x34e2d5da4c693d7, 0x265011491f0a166},
    {0x1530ad9951cd49d, 0x2d4cdbfbbdfbecf, 0x1182425873a63df},
    {0x16f61941e4def08, 0x39c55190916e7f2, 0x9067b0872ef5cb},
    {0x18b24d394a1b256, 0x36d0ba3748fa851, 0x11bb896f93ca1a7},
    {0x1a64eec3cc23fcb, 0x1b213e4af4800f3, 0x226cdc0081ba42c},
    {0x1c0db4c94ec9ef8, 0x33e318f6cb3cc65, 0x30076c297e5ebe8},
    {0x1dac670561bb4f6, 0x22b7f222f65e1d4, 0x1a06dc282b0e4c4},
    {0x1f40dd0b541417c, 0x2e33691e3eaee47, 0x1984201925bf171},
    {0x20cafd29b6619f8, 0x2a4b6a09cb61a51, 0x1703c4557361dd3},
    {0x224abb37f7a551e, 0x35094478fc472b4, 0x2bee3ef9ee7ee77},
    {0x23c01757bdfd67e, 0x1b5c835e1665c43, 0x1d1e46299f8194b},
    {0x252b1cb2611c61b, 0x3618c4f393f78a3, 0xbe3ce2b83d1ea5},
    {0x268be0399c6f768, 0x204226f8e2204ff, 0xef36b91bc185d2},
    {0x27e27f713d2de87, 0x2cf8b492644f070, 0x77e75d0f46f200},
    {0x292f1f464d3dc24, 0x2419a87f2a457da, 0x327b8fc21a27bad},
    {0x2a71eaf7120c3d7, 0x8916a84b5be793, 0xfd7e65c595790a},
    {0x2bab130e2d36302, 0x14725e2f3e520, 0x1c280dd0ad190fc},
    {0x2cdacc7247c10da, 0x11590141744462f, 0x24e791a7fca01e1},
    {0x2e014f8af08c679, 0x33cb2da55210a44, 0x10f4f5ebb304532},
    {0x2f1ed77aba62bca, 0xd4113006e80fb, 0xa404feae07d6e9},
    {0x3033a16e2b14999, 0x89dd62c46e92f, 0x2893563ba19ebbd},
    {0x313febfeafe3ef5, 0x148cb43d10bc9e0, 0x885369886d800e},
    {0x3243f6a8885a308, 0x34c4c6628b80dc1, 0x3344a409382229a},
};

/* `quarters` times pi / 4, less or plus atan(k / STEPS). */
static fixed known_angle(long quarters, int sign, long k) {
  const int64_t *a = arctangents[STEPS], *b = arctangents[k];
  return settle(quarters * a[0] + sign * b[0], quarters * a[1] + sign * b[1],
                quarters * a[2] + sign * b[2], CUT);
}

/* For |z| < 1/60. The series alternates, so the first term left out bounds the error. */
static fixed small_arctangent(const fixed *z, double grain) {
  static const fixed odd[] = {FRACTION(1, 1),  FRACTION(1, 3),  FRACTION(1, 5),  FRACTION(1, 7),
                              FRACTION(1, 9),  FRACTION(1, 11), FRACTION(1, 13), FRACTION(1, 15),
                              FRACTION(1, 17), FRACTION(1, 19), FRACTION(1, 21), FRACTION(1, 23),
                              FRACTION(1, 25), FRACTION(1, 27)};
  if (!(z->size < 1.0 / 60)) return unbounded;
  fixed minus = fixed_neg(fixed_mul(z, z));
  long n = 1;
  double rest = z->size * minus.size;
  for (; n < COUNT_OF(odd) && rest > z->rad + grain; n++) rest *= minus.size;
  fixed series = horner(odd, n, &minus);
  return fixed_widen(fixed_mul(z, &series), rest / (double)(2 * n + 1));
}

__attribute__((flatten)) fixed fixed_angle(fixed x, fixed y, double grain) {
  int side = fixed_sign(y);
  if (side == 0) return unbounded;
  /* Three reflections bring the point near the first octant. The angle is `quarters` times pi / 4,
     plus `sign` times the one there. */
  long quarters = 0;
  int sign = 1;
  if (side < 0) y = fixed_neg(y);
  if (estimate(&x) < 0) x = fixed_neg(x), quarters = 4, sign = -1;
  bool steep = estimate(&y) > estimate(&x);
  if (steep) quarters = 2, sign = -sign;
  const fixed *run = steep ? &y : &x, *rise = steep ? &x : &y;
  if (!(estimate(run) > 0.125)) return unbounded;
  /* A turn by atan(k / STEPS) leaves a small one. */
  long k = (long)(estimate(rise) / estimate(run) * STEPS + 0.5);
  fixed slope = near_to((double)k / STEPS), minus = fixed_neg(slope);
  fixed below = multiply_add(run, rise, &slope), above = multiply_add(rise, run, &minus);
  fixed inverse = reciprocal(&below, false), z = fixed_mul(&above, &inverse);
  fixed rest = small_arctangent(&z, grain * fabs(estimate(&y)));
  fixed angle = fixed_sub(known_angle(quarters, sign, k), sign > 0 ? fixed_neg(rest) : rest);
  return side > 0 ? angle : fixed_neg(angle);
}

#endif
