/* Functions of u on [-1, 1] as Taylor models in hardware doubles: a polynomial, and a bound on its
   distance from the function that includes all rounding. See doc/mathematics/quality.md.

   Overflow leaves a radius that is not finite, from which no bound follows. Outputs must not be
   inputs. */
#ifndef RATMO_NUMBER_SERIES_H
#define RATMO_NUMBER_SERIES_H

#include "number/lanes.h"
#include "number/num.h"

#include <math.h>

enum { SERIES_TERMS = 2 * LANES };

/* The relative error of a sum of up to 16 terms, in any rounding mode. */
#define SERIES_ROUNDING 0x1p-48

/* At least the true value of a bound x, which took up to 1000 operations on positive numbers. */
#define ROUND_UP(x) ((x) * (1 + 0x1p-40) + 0x1p-300)
static inline double round_up(double x) {
  return ROUND_UP(x);
}

/* Likewise at most the true value of x, if that is not negative, after a few operations. */
static inline double round_down(double x) {
  return x > 0x1p-300 ? x * (1 - 0x1p-40) : 0;
}

/* A true value lies from `low` to `high`, which is infinite if no bound was found. */
typedef struct {
  double low, high;
} bounds;

/* A ball that holds them; it holds every number if `high` is infinite. */
void bounds_get_num(num *r, bounds x);

/* A ball in doubles. */
typedef struct {
  double mid, rad;
} scalar;

scalar scalar_of_num(const num *x);
static inline scalar scalar_neg(scalar x) {
  return (scalar){-x.mid, x.rad};
}
/* r + x y */
static inline scalar scalar_addmul(scalar r, scalar x, scalar y) {
  double product = x.mid * y.mid;
  return (scalar){r.mid + product,
                  round_up(r.rad + fabs(x.mid) * y.rad + x.rad * (fabs(y.mid) + y.rad) +
                           0x1p-51 * (fabs(r.mid) + fabs(product)))};
}

typedef struct {
  double c[SERIES_TERMS];
  double rad;
  double mass; /* at least the sum of all |c[k]|, but for its own rounding */
} series;

/* a + b u */
static inline series series_line(scalar a, scalar b) {
  return (series){{a.mid, b.mid}, round_up(a.rad + b.rad), fabs(a.mid) + fabs(b.mid)};
}

/* r += k f */
static inline void series_add_scaled(series *restrict r, const series *restrict f, scalar k) {
  *(lanes *)r->c += k.mid * *(const lanes *)f->c;
  *(lanes *)(r->c + LANES) += k.mid * *(const lanes *)(f->c + LANES);
  r->mass += fabs(k.mid) * f->mass;
  r->rad = round_up(r->rad + fabs(k.mid) * f->rad + k.rad * (f->mass + f->rad) + 0x1p-51 * r->mass);
}

/* r += sign f g, for a sign of 1 or -1. */
void series_addmul(series *restrict r, const series *f, const series *g, double sign);
/* These fail unless f is proved to have no zero, and to be positive. */
bool series_invert(series *r, const series *f);
bool series_sqrt(series *r, const series *f);

/* The value at one u, and the integral over all. */
scalar series_at(const series *f, double u);
scalar series_integral(const series *f);
/* A quick lower bound of f. */
double series_floor(const series *f);
/* Whether f > bound is proved throughout. */
bool series_exceeds(const series *f, double bound);
/* About the u at which f is least. */
double series_lowest(const series *f);

#endif
