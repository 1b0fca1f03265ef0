/* On a piece, the screw of joint i is a vector of polynomials P_i over a polynomial N_i. The matrix
   A = (P_i . P_j) - goal diag(N_i^2) is positive definite throughout if it is so at one place and
   its determinant stays positive. That is a polynomial, which is found from its values. */
#include "mechanism/loop_transmission.h"

#include "mechanism/screw_fractions.h"
#include "number/lanes.h"
#include "number/positive.h"

enum { MOST_JOINTS = 5, MOST_PIECES = 120, MOST_STEPS = 24, RETRIES = 4 };

/* At a place for each lane, in floating point. */
typedef struct {
  lanes dots[MOST_JOINTS][MOST_JOINTS]; /* the lower triangle of P_i . P_j */
  lanes norms[MOST_JOINTS];             /* N_i^2 */
} gram;

typedef struct {
  long n, pieces;
  screw_terms terms[MOST_JOINTS];
  screw_fraction screws[MOST_JOINTS]; /* on the current piece */
  chebyshev nodes;
  double tolerance, useless;
  double least; /* a proved upper bound of the least eigenvalue */
  double goal;  /* the lower bound to prove, which only falls; 0 once there is none to prove */
  double vector[MOST_JOINTS]; /* the last eigenvector */
} search;

/* Unrolls a loop over the joints, from `first` up to `end`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): i is a name */
#define EACH(i, first, end)                                                                        \
  _Pragma("GCC unroll 8") for (long i = first; i < MOST_JOINTS; i++) if (i < (end))
/* NOLINTEND(bugprone-macro-parentheses) */

/* The six values of P_i, and that of N_i. */
static void values_at(lanes *v, const search *S, long i, const lanes *places) {
  const double(*c)[8] = S->screws[i].c;
  lanes u = *places;
  if (S->terms[i].steps == 2)
#pragma GCC unroll 8
    for (int k = 0; k < 7; k++)
      v[k] = c[0][k] + u * (c[1][k] + u * (c[2][k] + u * (c[3][k] + u * c[4][k])));
  else
#pragma GCC unroll 8
    for (int k = 0; k < 7; k++) v[k] = c[0][k] + u * (c[1][k] + u * c[2][k]);
}

static void evaluate(gram *G, const search *S, const lanes *u) {
  lanes v[MOST_JOINTS][7];
  for (long i = 0; i < S->n; i++) {
    values_at(v[i], S, i, u);
    G->norms[i] = v[i][6] * v[i][6];
    for (long j = 0; j <= i; j++) {
      const lanes *a = v[i], *b = v[j];
      G->dots[i][j] =
          a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];
    }
  }
}

/* L D L^T, with the reciprocals of D on the diagonal of L. */
typedef struct {
  lanes L[MOST_JOINTS][MOST_JOINTS];
  lanes determinant; /* or 0, if a pivot is not positive */
} elimination;

/* Of the dots, with `shifts` taken from their diagonal. */
static void eliminate(elimination *E, const gram *G, const lanes *shifts, long n) {
  lanes product = LANES_OF(1);
  lane_flags positive = ~(lane_flags){0};
  EACH(i, 0, n) {
    lanes row[MOST_JOINTS], pivot = G->dots[i][i] - shifts[i];
    EACH(j, 0, i) {
      row[j] = G->dots[i][j];
      EACH(k, 0, j) row[j] -= row[k] * E->L[j][k];
      E->L[i][j] = row[j] * E->L[j][j];
      pivot -= row[j] * E->L[i][j];
    }
    positive &= (pivot > 0x1p-150) & (pivot < 0x1p150);
    E->L[i][i] = 1 / pivot;
    product *= pivot;
  }
  E->determinant = LANES_WHERE(positive, product, LANES_OF(0));
}

/* Places at which the eigenvalue can be estimated. */
typedef struct {
  gram G;
  elimination E;
} probe;

static void probe_make(probe *P, const search *S, const lanes *u) {
  lanes shifts[MOST_JOINTS];
  evaluate(&P->G, S, u);
  for (long i = 0; i < S->n; i++) shifts[i] = -0x1p-46 * P->G.dots[i][i];
  eliminate(&P->E, &P->G, shifts, S->n);
}

/* About the least eigenvalue at one of them, by inverse iteration from the last eigenvector. */
static double estimate(search *S, const probe *P, int lane) {
  double y[MOST_JOINTS] = {0}, *x = S->vector, value = INFINITY;
  const lanes(*L)[MOST_JOINTS] = P->E.L, *norms = P->G.norms;
  long n = S->n;
  if (P->E.determinant[lane] == 0) return INFINITY;
  for (int round = 0; round < 100; round++) {
    double square = 0, overlap = 0, before = value;
    EACH(i, 0, n) {
      y[i] = x[i] * norms[i][lane];
      EACH(k, 0, i) y[i] -= L[i][k][lane] * y[k];
    }
#pragma GCC unroll 8
    for (long i = MOST_JOINTS - 1; i >= 0; i--) {
      if (i >= n) continue;
      y[i] *= L[i][i][lane];
      EACH(k, i + 1, n) y[i] -= L[k][i][lane] * y[k];
      square += y[i] * y[i] * norms[i][lane];
      overlap += y[i] * x[i] * norms[i][lane];
    }
    value = overlap / square;
    double scale = 1 / sqrt(square);
    EACH(i, 0, n) x[i] = y[i] * scale;
    if (!(before - value > value * S->tolerance / 16)) break;
  }
  return value;
}

FOR_AVX2 static void wide_probe_make(probe *P, const search *S, const lanes *u) {
  probe_make(P, S, u);
}

/* The last probe of a descent. */
typedef struct {
  lanes places;
  probe P;
} scout;

/* Estimates at places[0]. The others are likely to be asked for next, and cost nothing more. */
static double estimate_at(search *S, scout *known, const lanes *places) {
  for (int lane = 0; lane < LANES; lane++)
    if (known->places[lane] == (*places)[0]) return estimate(S, &known->P, lane);
  known->places = *places;
  (HAS_AVX2 ? wide_probe_make : probe_make)(&known->P, S, places);
  return estimate(S, &known->P, 0);
}

/* An upper bound of |sum of x_i P_i|^2 / sum of (x_i N_i)^2, and so of the least eigenvalue. */
static double rayleigh(const search *S, double u) {
  double sums[6] = {0}, error = 0, above = 0, below = 0;
  lanes v[7];
  for (long i = 0; i < S->n; i++) {
    double x = S->vector[i];
    values_at(v, S, i, &LANES_OF(u));
    for (int k = 0; k < 6; k++) {
      sums[k] += x * v[k][0];
      error += SERIES_ROUNDING * fabs(x * v[k][0]);
    }
    error += fabs(x) * S->screws[i].error;
    double norm = x * round_down(v[6][0] - S->screws[i].norm_error);
    below += norm * norm;
  }
  for (int k = 0; k < 6; k++) above += sums[k] * sums[k];
  above = round_up(sqrt(round_up(above)) + error);
  return round_up(above * above / round_down(below));
}

/* The vertex of the parabola through three places, of which the middle is the lowest; or, if that
   is no help, a place in the longer gap. False if the parabola promises no gain. */
static bool next_place(double *next, const double *u, const double *f, double tolerance) {
  double left = u[1] - u[0], right = u[2] - u[1];
  if (left == 0 || right == 0) { /* at an end of the piece */
    *next = u[1] + (right - left) / 16;
    return fabs(left + right) > 1e-4 && fmax(f[0], f[2]) > f[1] * (1 + tolerance / 16);
  }
  double fall = (f[0] - f[1]) / left, rise = (f[2] - f[1]) / right;
  double bend = (fall + rise) / (left + right), step = (fall - bend * left) / (2 * bend);
  *next = u[1] + step;
  if (bend * step * step > f[1] * tolerance / 16) return true;
  *next = u[1] + (right > left ? right : -left) / 4;
  return fmax(fall * right, rise * left) > f[1] * tolerance * 16;
}

static double within(double u) {
  return u < -1 ? -1 : u > 1 ? 1 : u;
}

/* Walks down from u to a local minimum of the eigenvalue, which lowers `least` and the goal. */
static void descend(search *S, double start) {
  double stride = 0.1, u[3] = {within(start - stride), start, within(start + stride)}, f[3], next;
  scout known;
  known.places = LANES_OF(NAN);
  for (long i = 0; i < S->n; i++) S->vector[i] = 1 / (1.37 + (double)i);
  f[1] = estimate_at(S, &known, &(lanes){start, u[0], u[2], start});
  for (int k = 0; k < 3; k += 2)
    f[k] = u[k] == start ? f[1] : estimate_at(S, &known, &LANES_OF(u[k]));
  for (int k = f[0] < f[2] ? 0 : 2; f[k] < f[1];) {
    lanes ahead;
    u[2 - k] = u[1], f[2 - k] = f[1];
    u[1] = next = u[k], f[1] = f[k];
    stride *= 2;
    for (int lane = 0; lane < LANES; lane++)
      ahead[lane] = next = within(next + (k - 1) * (1 << lane) * stride);
    u[k] = ahead[0];
    if (u[k] != u[1]) f[k] = estimate_at(S, &known, &ahead);
  }
  for (int step = 0; step < MOST_STEPS && next_place(&next, u, f, S->tolerance); step++) {
    if (!(fabs(next) <= 1)) break;
    double value = estimate_at(S, &known, &(lanes){next, u[1], next, next});
    int side = next < u[1] ? 0 : 2;
    if (value < f[1]) {
      u[2 - side] = u[1], f[2 - side] = f[1];
      side = 1;
    }
    u[side] = next, f[side] = value;
  }
  estimate_at(S, &known, &LANES_OF(u[1]));
  S->least = fmin(S->least, rayleigh(S, u[1]));
  double high = sqrt(S->least), low = fmin(high / (1 + S->tolerance), high - S->tolerance / 16);
  S->goal = high < S->useless ? 0 : low * low;
}

static void take_roots(lanes *x) {
#pragma GCC unroll 4
  for (int lane = 0; lane < LANES; lane++) (*x)[lane] = sqrt((*x)[lane]);
}

/* Encloses the determinants of A between those of two matrices that lie below and above it,
   whatever the errors of the polynomials and of the elimination. Returns the number of lanes, from
   the first, in which A is proved definite. */
static int enclose(scalar *det, const search *S, const gram *G) {
  lanes more[MOST_JOINTS], less[MOST_JOINTS], worst = LANES_OF(0x1p-100);
  lane_flags known = ~(lane_flags){0};
  for (long i = 0; i < S->n; i++) {
    lanes share = S->screws[i].error * S->screws[i].error / G->dots[i][i];
    known &= share < 1;
    worst = LANES_WHERE(share > worst, share, worst);
  }
  take_roots(&worst);
  lanes relative = (double)S->n * (3 * worst + 2 * SERIES_ROUNDING);
  for (long i = 0; i < S->n; i++) {
    double e = S->screws[i].norm_error;
    lanes shift = S->goal * G->norms[i], norm = G->norms[i];
    take_roots(&norm);
    lanes margin =
        ROUND_UP(relative * G->dots[i][i] + SERIES_ROUNDING * shift + S->goal * e * (2 * norm + e));
    more[i] = shift + margin;
    less[i] = shift - margin;
  }
  elimination below, above;
  eliminate(&below, G, more, S->n);
  eliminate(&above, G, less, S->n);
  for (int lane = 0; lane < LANES; lane++) {
    double low = round_down(below.determinant[lane]), high = round_up(above.determinant[lane]);
    if (!(known[lane] && low > 0 && high > low)) return lane;
    det[lane] = (scalar){(low + high) / 2, round_up((high - low) / 2 + 0x1p-50 * high)};
  }
  return LANES;
}

enum { GROUPS = (CHEBYSHEV_MOST + LANES - 1) / LANES };

/* Whether the goal is proved on the piece. If not, *doubt is a place where the eigenvalue may be
   below it, or else NaN. The first *known of the `grams` at the nodes have been evaluated. */
static bool prove(double *doubt, const search *S, gram *grams, long *known) {
  scalar values[GROUPS * LANES];
  for (long k = 0; k < S->nodes.count; k += LANES) {
    lanes u;
    for (int lane = 0; lane < LANES; lane++)
      u[lane] = S->nodes.at[FLINT_MIN(k + lane, S->nodes.count - 1)];
    if (k / LANES == *known) evaluate(grams + (*known)++, S, &u);
    int definite = enclose(values + k, S, grams + k / LANES);
    if (definite == LANES) continue;
    *doubt = u[definite];
    return false;
  }
  return chebyshev_is_positive(doubt, &S->nodes, values);
}

FOR_AVX2 static bool wide_prove(double *doubt, const search *S, gram *grams, long *known) {
  return prove(doubt, S, grams, known);
}

/* About the product of all N_i, which the size of the determinant follows. */
static double weight_at(const search *S, double x, double y) {
  double weight = 1;
  for (const screw_terms *T = S->terms; T < S->terms + S->n; T++) {
    for (long step = 0; step < T->steps; step++) {
      double run = x - T->factors[step]->root.mid * y, rise = T->factors[step]->width.mid * y;
      weight *= run * run + rise * rise;
    }
  }
  return weight;
}

/* Any positive multiple of a ray is the same place. With the weight 1 at both ends, the determinant
   varies far less, so that its least values stand out from the errors of its greatest. */
static void balance(ray *r, const search *S) {
  scalar by = {pow(weight_at(S, r->x.mid, r->y.mid), -2 / (double)(S->nodes.count - 1)), 0};
  if (!isnormal(by.mid)) return;
  *r = (ray){scalar_addmul((scalar){0}, r->x, by), scalar_addmul((scalar){0}, r->y, by)};
}

static bool is_settled(search *S, const piece *P) {
  gram grams[GROUPS];
  long known = 0;
  for (long i = 0; i < S->n; i++) screw_fraction_make(S->screws + i, S->terms + i, P);
  if (S->pieces == 1) descend(S, 0);
  for (int attempt = 0; attempt < RETRIES && S->goal > 0; attempt++) {
    double doubt, before = S->goal;
    if ((HAS_AVX2 ? wide_prove : prove)(&doubt, S, grams, &known)) return true;
    if (!isnan(doubt)) descend(S, doubt);
    if (!(S->goal < before)) break;
  }
  return S->goal == 0;
}

static bool cover(search *S, piece P) {
  if (S->goal == 0) return true;
  if (++S->pieces > MOST_PIECES) return false;
  for (int k = 0; k < 2; k++) balance(P.ends + k, S);
  if (is_settled(S, &P)) return true;
  piece halves[2];
  piece_split(halves, &P);
  return cover(S, halves[0]) && cover(S, halves[1]);
}

bool loop_transmission_find(bounds *r, const moving_screws *X, const piece halves[2],
                            const indices *joints, double tolerance, double useless) {
  search S = {joints->length, .tolerance = tolerance, .useless = useless, .least = INFINITY,
              .goal = INFINITY};
  long degree = 0;
  if (S.n > MOST_JOINTS || !screws_are_plain(X)) return false;
  for (long i = 0; i < S.n; i++) {
    long steps = X->walks[joints->at[i]].length;
    degree += 4 * steps;
    if (steps > FRACTION_STEPS || degree >= CHEBYSHEV_MOST) return false;
    screw_terms_make(S.terms + i, X, joints->at[i]);
  }
  chebyshev_make(&S.nodes, degree + 1);
  if (!cover(&S, halves[0]) || !cover(&S, halves[1]) || !isfinite(S.least)) return false;
  *r = (bounds){round_down(sqrt(S.goal)), round_up(sqrt(S.least))};
  return true;
}
