/* Balls in fixed point, for numbers below 16 that need up to about 165 bits after the point. They
   own no memory. See "Fixed point" in doc/mathematics/speed.md.

   What is out of range, or cannot be bounded, has an infinite radius, and so has all that follows
   from it. The functions exist only with HAVE_WIDE. */
#ifndef RATMO_NUMBER_FIXED_H
#define RATMO_NUMBER_FIXED_H

#include "number/series.h"
#include "number/wide.h"

#include <stdint.h>

/* The working precision that it can stand in for. */
enum { FIXED_PRECISION = 192 };

typedef struct {
  int64_t at[3]; /* the midpoint is the sum of at[k] 2^(-58 (k + 1)) */
  double rad;
  double size; /* no number in the ball is larger in magnitude */
} fixed;

/* Sets r = x 2^-exponent, with the exponent that puts the largest entry from 1/2 to 1. False unless
   all are balls that track nothing. */
bool fixed_load(fixed *r, long *exponent, const num *x, int n);
/* For integers and finite balls that track nothing: the least exponent whose power of 2 is above
   all midpoints, or FIXED_NONE if they are zero. And x 2^-exponent, for that or a larger one. */
#define FIXED_NONE (-(1L << 40))
long fixed_exponent(const num *x, int n);
fixed fixed_of(const num *x, long exponent);
/* r = x 2^exponent, as a ball of `prec` bits. The exponent is below 2^50 in magnitude. */
void fixed_store(num *r, fixed x, long exponent, long prec);
scalar fixed_get_scalar(fixed x);
double fixed_midpoint(fixed x); /* within 2^-52 of its magnitude, however small that is */
/* The exact number within 2^-174 of the midpoint plus `by`, for |by| < 15. */
fixed fixed_nudge(fixed x, double by);
fixed fixed_widen(fixed x, double by);

int fixed_sign(fixed x); /* 1 or -1, or 0 if the ball holds zero */
static inline fixed fixed_neg(fixed x) {
  return (fixed){{-x.at[0], -x.at[1], -x.at[2]}, x.rad, x.size};
}
fixed fixed_sub(fixed x, fixed y);
fixed fixed_shift(fixed x, long bits); /* x 2^bits */
fixed fixed_mul(const fixed *x, const fixed *y);
/* z, unless that is NULL, plus the x[i] y[i] for i < n <= 8. Bit i of `minus` negates term i. */
fixed fixed_sum(const fixed *z, int n, const fixed *const *x, const fixed *const *y,
                unsigned minus);
fixed fixed_inverse(fixed x); /* for x > 1/8 */

/* On vectors of three entries. An output must not be an input. */
fixed fixed_dot(const fixed *x, const fixed *y);
void fixed_cross(fixed *r, const fixed *x, const fixed *y);

/* A length is `value` 2^exponent, and its reciprocal is `inverse` 2^-exponent. */
typedef struct {
  fixed value, inverse;
  long exponent;
} fixed_length;

/* Divides x by its length. */
fixed_length fixed_normalise(fixed *x);

/* The angle of the point (x, y), in (-pi, pi). The larger coordinate must be at least 1/4 in
   magnitude, and y must not hold zero. A relative error of about `grain` saves time. */
fixed fixed_angle(fixed x, fixed y, double grain);

#endif
