#include "number/series.h"

#include "number/storage.h"

void bounds_get_num(num *r, bounds x) {
  WITH(arb, ball);
  double middle = x.low / 2 + x.high / 2;
  arb_set_d(ball, middle);
  mag_set_d(arb_radref(ball), fmax(x.high - middle, middle - x.low) * (1 + 0x1p-40));
  if (!isfinite(middle)) arb_zero_pm_inf(ball);
  num_set_arb(r, ball, 64);
}

scalar scalar_of_num(const num *x) {
  if (num_is_exact_zero(x)) return (scalar){0, 0};
  WITH(arb, spare);
  if (x->kind != NUM_BALL) num_get_arb(spare, x, 64);
  arb_srcptr ball = x->kind == NUM_BALL ? &x->ball : spare;
  double mid = midpoint_get_d(ball, ARF_RND_DOWN);
  if (!arb_is_finite(ball) || !(fabs(mid) < 0x1p1000)) return (scalar){0, INFINITY};
  return (scalar){mid, round_up(mag_get_d(arb_radref(ball)) + 0x1p-52 * fabs(mid))};
}

static void add_product(series *restrict r, const series *f, const series *g, double sign) {
  const double *a = f->c, *b = g->c;
  double f_mass = 0, g_mass = 0, dropped = 0;
#pragma GCC unroll 16
  for (int i = 0; i < SERIES_TERMS; i++) {
    /* So far g_mass covers the terms whose products with a[i] have too high a degree. */
    dropped += fabs(a[i]) * g_mass;
    g_mass += fabs(b[SERIES_TERMS - 1 - i]);
    f_mass += fabs(a[i]);
  }
  /* The lower half of g, and the window on all of it, times 1, u, u^2 and u^3. */
  const lanes low[] = {
      *(const lanes *)b, {0, b[0], b[1], b[2]}, {0, 0, b[0], b[1]}, {0, 0, 0, b[0]}};
  lanes sums[2] = {a[0] * low[0], a[0] * *(const lanes *)(b + LANES)};
#pragma GCC unroll 4
  for (int k = 1; k < LANES; k++) {
    sums[0] += a[k] * low[k];
    sums[1] += a[k] * *(const lanes *)(b + LANES - k);
  }
#pragma GCC unroll 4
  for (int k = 0; k < LANES; k++) sums[1] += a[LANES + k] * low[k];
  *(lanes *)r->c += sign * sums[0];
  *(lanes *)(r->c + LANES) += sign * sums[1];
  r->mass += f_mass * g_mass;
  r->rad = round_up(r->rad + dropped + f_mass * g->rad + f->rad * (g_mass + g->rad) +
                    SERIES_ROUNDING * r->mass);
}

FOR_AVX2 static void wide_add_product(series *restrict r, const series *f, const series *g,
                                      double sign) {
  add_product(r, f, g, sign);
}

void series_addmul(series *restrict r, const series *f, const series *g, double sign) {
  (HAS_AVX2 ? wide_add_product : add_product)(r, f, g, sign);
}

/* The sum of |c[k]| from k = `first` on. */
static double mass_from(const series *f, int first) {
  double sum = 0;
  for (int k = first; k < SERIES_TERMS; k++) sum += fabs(f->c[k]);
  return sum;
}

/* With e = 1 - f g for any g, 1 / f - g = g e / (1 - e). */
bool series_invert(series *r, const series *f) {
  *r = (series){.c = {1 / f->c[0]}};
#pragma GCC unroll 8
  for (int i = 1; i < SERIES_TERMS; i++) {
    double sum = 0;
#pragma GCC unroll 8
    for (int k = 1; k <= i; k++) sum += f->c[k] * r->c[i - k];
    r->c[i] = -sum * r->c[0];
  }
  r->mass = mass_from(r, 0);
  series defect = {.c = {1}, .mass = 1};
  series_addmul(&defect, f, r, -1);
  double e = round_up(mass_from(&defect, 0) + defect.rad);
  r->rad = round_up(r->mass * e / (1 - e));
  return e < 0.5;
}

/* For any positive g, |sqrt f - g| <= |f - g^2| / g. */
bool series_sqrt(series *r, const series *f) {
  if (!(series_floor(f) > 0)) return false;
  *r = (series){.c = {sqrt(f->c[0])}};
#pragma GCC unroll 8
  for (int i = 1; i < SERIES_TERMS; i++) {
    double sum = f->c[i];
#pragma GCC unroll 8
    for (int k = 1; k < i; k++) sum -= r->c[k] * r->c[i - k];
    r->c[i] = sum / (2 * r->c[0]);
  }
  r->mass = mass_from(r, 0);
  series defect = *f;
  series_addmul(&defect, r, r, -1);
  double least = series_floor(r);
  r->rad = round_up((mass_from(&defect, 0) + defect.rad) / least);
  return least > 0 && isfinite(r->rad);
}

static double horner(const series *f, double u) {
  double value = 0;
#pragma GCC unroll 16
  for (int k = SERIES_TERMS - 1; k >= 0; k--) value = value * u + f->c[k];
  return value;
}

scalar series_at(const series *f, double u) {
  return (scalar){horner(f, u), round_up(f->rad + 2 * SERIES_ROUNDING * f->mass)};
}

scalar series_integral(const series *f) {
  double sum = 0;
  for (int k = 0; k < SERIES_TERMS; k += 2) sum += 2 * f->c[k] / (k + 1);
  return (scalar){sum, round_up(2 * (f->rad + SERIES_ROUNDING * f->mass))};
}

double series_floor(const series *f) {
  double fall = f->rad + SERIES_ROUNDING * fabs(f->c[0]);
  for (int k = 1; k < SERIES_TERMS; k++) fall += k % 2 == 0 && f->c[k] >= 0 ? 0 : fabs(f->c[k]);
  return f->c[0] - round_up(fall);
}

/* f((u + side) / 2), for a side of 1 or -1. */
static series half_of(const series *f, double side) {
  series r = *f;
  double scale = 1;
  for (int k = 1; k < SERIES_TERMS; k++) r.c[k] *= scale /= 2;
  for (int i = 0; i < SERIES_TERMS - 1; i++)
    for (int k = SERIES_TERMS - 2; k >= i; k--) r.c[k] += side * r.c[k + 1];
  r.rad = round_up(r.rad + SERIES_ROUNDING * r.mass);
  return r;
}

static bool exceeds(const series *f, double bound, int *budget) {
  if (series_floor(f) > bound) return true;
  if (!(f->c[0] - f->rad > bound) || (*budget)-- <= 0) return false;
  double downhill = f->c[1] > 0 ? -1 : 1;
  series half = half_of(f, downhill);
  if (!exceeds(&half, bound, budget)) return false;
  half = half_of(f, -downhill);
  return exceeds(&half, bound, budget);
}

bool series_exceeds(const series *f, double bound) {
  int budget = 60;
  return exceeds(f, bound, &budget);
}

/* The best of nine samples, and then Newton's method on the derivative. */
double series_lowest(const series *f) {
  double best = 0, least = f->c[0];
  for (int i = -4; i <= 4; i++) {
    double value = horner(f, i / 4.0);
    if (value < least) best = i / 4.0;
    if (value < least) least = value;
  }
  double u = best;
  for (int round = 0; round < 3; round++) {
    double slope = 0, bend = 0;
    for (int k = SERIES_TERMS - 1; k > 0; k--) {
      bend = bend * u + slope;
      slope = slope * u + k * f->c[k];
    }
    if (!(bend > 0 && fabs(u - slope / bend) <= 1)) break;
    u -= slope / bend;
  }
  return horner(f, u) < least ? u : best;
}
