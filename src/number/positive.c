#include "number/positive.h"

enum { MOST_SPLITS = 40 };

/* A polynomial is at most this times its greatest value at up to 25 nodes. For the true nodes the
   constant is below 3.1, which leaves room for the errors of any cosine. */
#define LEBESGUE 4.0
/* Errors, over the sum of the magnitudes of the coefficients. There are up to 40 roundings in a
   value, 27 in the change of basis, and 24 in each split. */
#define VALUE_ROUNDING 0x1p-46
#define SPLIT_ROUNDING 0x1p-47

void chebyshev_make(chebyshev *nodes, long count) {
  double binomial = 1;
  nodes->count = count;
  for (long k = 0; k <= count / 2; k++) {
    nodes->at[count - 1 - k] = cos(acos(0) * (double)(2 * k + 1) / (double)count);
    nodes->at[k] = -nodes->at[count - 1 - k];
    nodes->shares[k] = nodes->shares[count - 1 - k] = 1 / binomial;
    binomial = binomial * (double)(count - 1 - k) / (double)(k + 1);
  }
  nodes->at[count / 2] = 0;
}

/* Two computations side by side. */
typedef double pair __attribute__((vector_size(16)));

/* The coefficients of about the polynomial through the values. Its even and its odd part are
   polynomials in u^2, each found by Newton's divided differences. The odd one starts a node later,
   so a node that is not used fills its last place. */
static void interpolate(double *c, const chebyshev *nodes, const scalar *values) {
  long half = nodes->count / 2;
  pair w[CHEBYSHEV_MOST / 2 + 1], d[CHEBYSHEV_MOST / 2 + 1] = {0};
  for (long k = 0; k <= half; k++) {
    long next = k + (k < half);
    double u = nodes->at[half + k], v = k < half ? nodes->at[half + next] : 2;
    w[k] = (pair){u * u, v * v};
    d[k] = (pair){(values[half + k].mid + values[half - k].mid) / 2,
                  (values[half + next].mid - values[half - next].mid) / (2 * v)};
  }
  for (long j = 1; j <= half; j++)
    for (long k = half; k >= j; k--) d[k] = (d[k] - d[k - 1]) / (w[k] - w[k - j]);
  d[half][1] = 0;
  for (long j = half - 1; j >= 0; j--)
    for (long k = j; k < half; k++) d[k] -= w[j] * d[k + 1];
  for (long k = 0; k <= 2 * half; k++) c[k] = d[k / 2][k % 2];
}

/* A bound on the distance of c from the true polynomial at the nodes. */
static double residual(const double *c, const chebyshev *nodes, const scalar *values, double mass) {
  long half = nodes->count / 2;
  double worst = 0;
  for (long first = 0; first <= half; first += LANES) {
    lanes u, even = LANES_OF(c[2 * half]), odd = {0};
    for (int lane = 0; lane < LANES; lane++)
      u[lane] = nodes->at[half + FLINT_MIN(first + lane, half)];
    for (long j = half - 1; j >= 0; j--) {
      even = even * (u * u) + c[2 * j];
      odd = odd * (u * u) + c[2 * j + 1];
    }
    odd *= u;
    for (long k = first; k <= half && k < first + LANES; k++) {
      for (int side = -1; side <= 1; side += 2) {
        scalar value = values[half + side * k];
        double error = fabs(even[k - first] + side * odd[k - first] - value.mid) + value.rad;
        if (!isfinite(error)) return INFINITY;
        if (error > worst) worst = error;
      }
    }
  }
  return round_up(worst + VALUE_ROUNDING * mass);
}

typedef struct {
  long degree, splits;
  double rounding; /* of a split */
  double doubt;
} halving;

/* Whether the Bernstein coefficients b, which it uses up, give more than `error` between two
   places. */
static bool exceeds(halving *H, double *b, double error, double from, double to) {
  long n = H->degree, lowest = 0;
  for (long k = 1; k <= n; k++)
    if (b[k] < b[lowest]) lowest = k;
  if (b[lowest] > error) return true;
  if (!(b[0] > error && b[n] > error) || H->splits++ > MOST_SPLITS) {
    if (b[0] < 0 || b[n] < 0) H->doubt = b[0] < b[n] ? from : to;
    return false;
  }
  double left[CHEBYSHEV_MOST], middle = (from + to) / 2;
  for (long j = 0; j <= n; j++) {
    left[j] = b[0];
#pragma GCC unroll 4
    for (long k = 0; k < n - j; k++) b[k] = (b[k] + b[k + 1]) / 2;
  }
  error = round_up(error + H->rounding);
  return exceeds(H, left, error, from, middle) && exceeds(H, b, error, middle, to);
}

bool chebyshev_is_positive(double *doubt, const chebyshev *nodes, const scalar *values) {
  double c[CHEBYSHEV_MOST] = {0}, b[CHEBYSHEV_MOST] = {0}, mass = 0;
  long n = nodes->count - 1;
  *doubt = NAN;
  interpolate(c, nodes, values);
  for (long k = 0; k <= n; k++) mass += fabs(c[k]);
  halving H = {n, 0, SPLIT_ROUNDING * mass, NAN};
  double error = round_up(LEBESGUE * residual(c, nodes, values, mass) + 2 * H.rounding);
  for (long k = 0; k <= n; k++)
    if (!(values[k].mid > error)) return false;
  pair both[CHEBYSHEV_MOST] = {0}; /* from 0 to -1, and to 1 */
  for (long k = 0; k <= n; k++) both[k] = c[k] * nodes->shares[k] * (pair){k % 2 ? -1 : 1, 1};
  for (long j = 1; j <= n; j++)
#pragma GCC unroll 4
    for (long k = n; k >= j; k--) both[k] += both[k - 1];
  for (int side = 0; side < 2; side++) {
    for (long k = 0; k <= n; k++) b[k] = both[k][side];
    if (exceeds(&H, b, error, 0, 2 * side - 1)) continue;
    *doubt = H.doubt;
    return false;
  }
  return true;
}
