#include "number/fixed_roots.h"

#include "number/roots.h"

#include <complex.h>

#ifdef HAVE_WIDE

enum { DEGREE = 2 * FIXED_ROOTS, ROUNDS = 8, LARGEST_EXPONENT = 900 };

static void evaluate(fixed *re, fixed *im, const fixed *c, long degree, const fixed_root *z) {
  const fixed *parts[2] = {re, im};
  *im = fixed_mul(c + degree, &z->y);
  *re = fixed_sum(c + degree - 1, 1, (const fixed *[]){c + degree}, (const fixed *[]){&z->x}, 0);
  for (long k = degree - 2; k >= 0; k--) {
    fixed next = fixed_sum(c + k, 2, parts, (const fixed *[]){&z->x, &z->y}, 2);
    *im = fixed_sum(NULL, 2, parts, (const fixed *[]){&z->y, &z->x}, 0);
    *re = next;
  }
}

static double taxicab(double complex z) {
  return fabs(creal(z)) + fabs(cimag(z));
}

/* Newton's iteration from the exact z, for coefficients below 1. Only the value needs fixed point:
   the slope and the step are doubles, and each step gains nearly as many bits as they have. */
static bool refine(fixed_root *z, const fixed *c, long degree) {
  double derivative[DEGREE];
  for (long k = 1; k <= degree; k++) derivative[k - 1] = (double)k * fixed_midpoint(c[k]);
  for (int round = 0; round < ROUNDS; round++) {
    double complex near = fixed_midpoint(z->x) + fixed_midpoint(z->y) * _Complex_I, slope = 0;
    for (long k = degree - 1; k >= 0; k--) slope = slope * near + derivative[k];
    double square = creal(slope * conj(slope)), size = creal(near * conj(near));
    if (!(size > 0.1 && size < 0.9999 && square > 0x1p-78)) return false;
    fixed re, im;
    evaluate(&re, &im, c, degree, z);
    double complex value = fixed_midpoint(re) + fixed_midpoint(im) * _Complex_I;
    double complex step = value * conj(slope) * (1 / square);
    double noise = re.rad + im.rad, slip = 0x1p-41 * taxicab(step);
    if (!(taxicab(step) < 0x1p-16)) return false;
    z->x = fixed_nudge(z->x, -creal(step));
    z->y = fixed_nudge(z->y, -cimag(step));
    if (slip > 4 * noise) continue;
    double radius = 1.5 * (noise + slip) / sqrt(square) + 0x1p-173;
    z->x = fixed_widen(z->x, radius);
    z->y = fixed_widen(z->y, radius);
    return radius < 0x1p-80 && taxicab(step) < 0x1p-80 && fixed_sign(z->y) > 0;
  }
  return false;
}

/* x + pi y, within 2^(exponent - 47). */
static double key_of(const fixed_root *z) {
  return ldexp(fixed_midpoint(z->x) + M_PI * fixed_midpoint(z->y), (int)z->exponent);
}

bool fixed_roots_find(fixed_root *roots, const poly *f) {
  long degree = poly_degree(f), n = degree / 2, bits[DEGREE + 1];
  double monic[DEGREE + 1], lead = 1, keys[FIXED_ROOTS];
  double complex guesses[FIXED_ROOTS];
  if (degree < 2 || degree > DEGREE || degree % 2) return false;
  for (long k = degree; k >= 0; k--) {
    bits[k] = fixed_exponent(f->at + k, 1);
    double value = fixed_midpoint(fixed_of(f->at + k, bits[k]));
    if (k == degree) lead = value;
    if (value != 0 && FLINT_ABS(bits[k] - bits[degree]) > LARGEST_EXPONENT) return false;
    monic[k] = value == 0 ? 0 : ldexp(value / lead, (int)(bits[k] - bits[degree]));
  }
  if (!roots_approximate(guesses, monic, n)) return false;
  for (long i = 0; i < n; i++) {
    /* Each root has its own unit, in which the largest term is near 1. */
    int twos;
    fixed c[DEGREE + 1];
    (void)frexp(1.001 * sqrt(creal(guesses[i] * conj(guesses[i]))), &twos);
    long top = bits[0], place = i;
    for (long k = 1; k <= degree; k++) top = FLINT_MAX(top, bits[k] + k * twos);
    for (long k = 0; k <= degree; k++) c[k] = fixed_of(f->at + k, top - k * twos);
    fixed_root z = {fixed_nudge((fixed){.rad = 0}, ldexp(creal(guesses[i]), -twos)),
                    fixed_nudge((fixed){.rad = 0}, ldexp(cimag(guesses[i]), -twos)), twos};
    if (FLINT_ABS(twos) > LARGEST_EXPONENT || !refine(&z, c, degree)) return false;
    double key = key_of(&z);
    /* Keys that differ also show that the roots do. */
    for (long j = 0; j < i; j++)
      if (!(fabs(key - keys[j]) > ldexp(0x1p-45, (int)FLINT_MAX(twos, roots[j].exponent))))
        return false;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      roots[place] = roots[place - 1];
    }
    keys[place] = key;
    roots[place] = z;
  }
  return true;
}

#endif
