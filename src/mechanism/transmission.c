/* The square of the singular value is the least eigenvalue of the Gram matrix G(u). A Rayleigh
   quotient at one place bounds it from above. Positive pivots of G(u) - goal along every piece
   bound it from below. */
#include "mechanism/transmission.h"

#include "mechanism/loop_transmission.h"

#include <string.h>

enum { DEEPEST = 60, PIECES_PER_WIDENING = 96, MOST_WIDENINGS = 12, RETRIES = 3 };
/* A piece costs about the cube of the number of joints. */
enum { MOST_WORK = 4000000 };

typedef struct {
  moving_screws *X;
  long n;          /* the joints but the drive */
  indices joints;  /* their numbers */
  double *weights; /* of each pair: the sum over the cells of the product of their signs */
  series *screws, *pivots;
  double *matrix, *vector, *previous;
  long *order;

  double tolerance, useless;
  double noise;  /* how far balls and rounding blur an eigenvalue */
  double least;  /* eigenvalue seen, which is an estimate */
  piece lowest;  /* where */
  double proved; /* on all pieces so far */
  long pieces;
} descent;

static void descent_clear(descent *D) {
  indices_clear(&D->joints);
  memory_free(D->weights);
  memory_free(D->screws);
  memory_free(D->pivots);
  memory_free(D->matrix);
  memory_free(D->order);
}

static void descent_start(descent *D) {
  const graph *G = D->X->M->G;
  long n = D->n;
  D->weights = memory_new(n * n, sizeof(double));
  D->screws = memory_new(6 * n, sizeof(series));
  D->pivots = memory_new(n * n, sizeof(series));
  D->matrix = memory_new(n * n + 2 * n, sizeof(double));
  D->vector = D->matrix + n * n;
  D->previous = D->vector + n;
  D->order = memory_new(n, sizeof(long));
  for (const cell *C = G->cells; C < G->cells + G->cell_count; C++) {
    double *signs = D->vector;
    for (long i = 0; i < n; i++) {
      signs[i] = 0;
      for (long k = 0; k < C->walk.length; k++)
        if (C->walk.at[k] / 2 == D->joints.at[i]) signs[i] = C->walk.at[k] % 2 ? -1 : 1;
      for (long j = 0; j <= i; j++) D->weights[i * n + j] += signs[i] * signs[j];
    }
  }
}

/* The lower triangle of G on a piece, or NULL if that is too long. The caller frees it. */
static series *gram_of(descent *D, const piece *P) {
  long n = D->n;
  D->pieces++;
  if (!moving_screws_enter(D->X, P, false)) return NULL;
  series *gram = memory_new(n * n, sizeof(series));
  for (long i = 0; i < n; i++) {
    moving_screws_get(D->screws + 6 * i, D->X, D->joints.at[i]);
    for (long j = 0; j <= i; j++) {
      series dot = {0};
      if (D->weights[i * n + j] == 0) continue;
      for (int k = 0; k < 6; k++)
        series_addmul(&dot, D->screws + 6 * i + k, D->screws + 6 * j + k, 1);
      series_add_scaled(gram + i * n + j, &dot, (scalar){D->weights[i * n + j], 0});
    }
  }
  return gram;
}

/* Leaves about the eigenvector of the least eigenvalue of G(u) in D->vector, by inverse iteration,
   and returns about that eigenvalue. */
static double estimate(descent *D, const series *gram, double u) {
  long n = D->n;
  double *L = D->matrix, *x = D->vector, value = INFINITY;
  for (long i = 0; i < n; i++) {
    for (long j = 0; j <= i; j++) {
      const series *entry = gram + i * n + j;
      double sum = u == 0 ? entry->c[0] : series_at(entry, u).mid;
      for (long k = 0; k < j; k++) sum -= L[i * n + k] * L[j * n + k];
      /* Cholesky's factor, with the reciprocals of its diagonal. */
      L[i * n + j] = j < i ? sum * L[j * n + j] : 1 / sqrt(fmax(sum, 1e-15 * (1 + entry->c[0])));
    }
    x[i] = 1 / (1.37 + (double)i);
  }
  for (int round = 0; round < 300; round++) {
    double square = 0, overlap = 0, before = value;
    for (long i = 0; i < n; i++) {
      D->previous[i] = x[i];
      for (long k = 0; k < i; k++) x[i] -= L[i * n + k] * x[k];
      x[i] *= L[i * n + i];
    }
    for (long i = n - 1; i >= 0; i--) {
      for (long k = i + 1; k < n; k++) x[i] -= L[k * n + i] * x[k];
      x[i] *= L[i * n + i];
      square += x[i] * x[i];
      overlap += x[i] * D->previous[i];
    }
    value = overlap / square;
    double scale = 1 / sqrt(square);
    for (long i = 0; i < n; i++) x[i] *= scale;
    /* Far above the least so far, one digit is enough. */
    if (!(before - value > value * (value > 2 * D->least ? 0.02 : D->tolerance / 64))) break;
  }
  return value;
}

/* The Rayleigh quotient of D->vector at u. */
static scalar rayleigh(const descent *D, const series *gram, double u) {
  scalar sum = {0}, square = {0};
  for (long i = 0; i < D->n; i++) {
    scalar x = {D->vector[i], 0}, row = {0};
    for (long j = 0; j <= i; j++)
      row = scalar_addmul(row, series_at(gram + i * D->n + j, u),
                          (scalar){(j < i ? 2 : 1) * D->vector[j], 0});
    sum = scalar_addmul(sum, x, row);
    square = scalar_addmul(square, x, x);
  }
  double error = square.rad / square.mid; /* relative, and far below 1/4 unless it is NaN */
  return scalar_addmul((scalar){0}, sum,
                       (scalar){1 / square.mid, (2 * error + 0x1p-51) / square.mid});
}

/* Takes note of the eigenvalue at u. Only in the middle is it free of the model's error. */
static double observe(descent *D, const piece *P, const series *gram, double u) {
  double value = estimate(D, gram, u);
  if (u != 0 && value < D->least) value += fmax(0, rayleigh(D, gram, u).rad - D->noise);
  if (value < D->least) {
    D->least = value;
    D->lowest = piece_at(P, u);
  }
  return value;
}

/* The eigenvalue to prove. The longer that takes, the more modest it gets. */
static double goal_of(const descent *D) {
  long widenings = D->pieces / PIECES_PER_WIDENING;
  if (D->pieces * D->n * D->n * D->n > MOST_WORK) return 0;
  if (widenings > MOST_WIDENINGS || D->least < D->useless * D->useless) return 0;
  double slack = widenings < 3 ? 1 : ldexp(1, 2 * (int)widenings - 4);
  double goal = D->least / (1 + 2 * D->tolerance * slack) - slack * (4 * D->noise + 1e-12);
  return fmin(goal, D->proved);
}

static series *entry_of(const descent *D, long i, long j) {
  long a = D->order[i], b = D->order[j];
  return D->pivots + (a > b ? a * D->n + b : b * D->n + a);
}

/* Eliminates, the largest pivot first. Returns the last one, or NULL if an earlier one is not
   proved positive. */
static const series *last_pivot(descent *D, const series *gram, double goal) {
  long n = D->n;
  const series one = {.c = {1}, .mass = 1};
  for (long i = 0; i < n; i++) {
    D->order[i] = i;
    memcpy(D->pivots + i * n, gram + i * n, (size_t)(i + 1) * sizeof(series));
    series_add_scaled(D->pivots + i * n + i, &one, (scalar){-goal, 0});
  }
  for (long k = 0; k < n - 1; k++) {
    long best = k, displaced = D->order[k];
    for (long i = k + 1; i < n; i++)
      if (entry_of(D, i, i)->c[0] > entry_of(D, best, best)->c[0]) best = i;
    D->order[k] = D->order[best];
    D->order[best] = displaced;
    series inverse;
    if (!(entry_of(D, k, k)->c[0] > 0) || !series_invert(&inverse, entry_of(D, k, k))) return NULL;
    for (long i = k + 1; i < n; i++) {
      series factor = {0};
      series_addmul(&factor, entry_of(D, i, k), &inverse, 1);
      for (long j = k + 1; j <= i; j++)
        series_addmul(entry_of(D, i, j), &factor, entry_of(D, j, k), -1);
    }
  }
  return entry_of(D, n - 1, n - 1);
}

/* Where the last pivot is negative, the eigenvalue is below the goal, which therefore falls. */
static bool prove(descent *D, const piece *P, const series *gram) {
  for (int attempt = 0; attempt <= RETRIES; attempt++) {
    double goal = goal_of(D);
    const series *pivot = goal > 0 ? last_pivot(D, gram, goal) : NULL;
    if (!pivot) return false;
    if (series_exceeds(pivot, 0)) {
      D->proved = goal;
      return true;
    }
    double u = series_lowest(pivot);
    scalar value = series_at(pivot, u);
    if (!(value.mid < value.rad && value.mid < 0)) return false;
    observe(D, P, gram, u);
    if (!(goal_of(D) < goal * (1 - D->tolerance / 4))) return false;
  }
  return false;
}

/* Branch and bound, with the lower half first. */
static void descend(descent *D, const piece halves[2], int depth) {
  series *grams[2];
  double values[2];
  for (int k = 0; k < 2; k++) {
    grams[k] = gram_of(D, halves + k);
    values[k] = grams[k] ? observe(D, halves + k, grams[k], 0) : 0;
  }
  for (int i = 0, k = values[1] < values[0]; i < 2; i++, k = !k) {
    if (!(goal_of(D) > 0) || depth > DEEPEST) D->proved = 0;
    if (D->proved == 0 || (grams[k] && prove(D, halves + k, grams[k]))) continue;
    piece quarters[2];
    piece_split(quarters, halves + k);
    descend(D, quarters, depth + 1);
  }
  memory_free(grams[0]);
  memory_free(grams[1]);
}

/* An enclosure of a Rayleigh quotient near the least eigenvalue, at a single place. */
static scalar measure(descent *D, piece place) {
  series *gram = gram_of(D, &place);
  scalar value = {0, INFINITY};
  if (gram) observe(D, &place, gram, 0);
  if (gram) value = rayleigh(D, gram, 0);
  memory_free(gram);
  return value;
}

bounds transmission_find(moving_screws *X, const piece halves[2], long drive, double tolerance,
                         double useless) {
  AUTO(descent) D = {X, .tolerance = tolerance, .useless = fmax(useless, 2 * tolerance),
                     .least = INFINITY, .proved = INFINITY};
  if (pow((double)mechanism_count(X->M), 3) > MOST_WORK) return (bounds){0, INFINITY};
  const graph *G = X->M->G;
  bool one_loop = G->cell_count == 1;
  for (long i = 0; i < G->length; i++) {
    if (i == drive || G->at[i].twin < i) continue;
    bool walked = false;
    for (long k = 0; one_loop && k < G->cells->walk.length; k++)
      walked |= G->cells->walk.at[k] / 2 == i;
    one_loop &= walked;
    indices_push(&D.joints, i);
  }
  D.n = D.joints.length;
  if (D.n == 0) return (bounds){INFINITY, INFINITY};
  bounds found;
  if (one_loop && loop_transmission_find(&found, X, halves, &D.joints, tolerance, D.useless))
    return found;
  descent_start(&D);
  for (int k = 0; k < 2; k++)
    D.noise = fmax(D.noise, measure(&D, piece_at(halves + k, 2 * k - 1)).rad);
  descend(&D, halves, 0);
  scalar least = measure(&D, D.lowest);
  double high = round_up(sqrt(round_up(fabs(least.mid) + least.rad)));
  return (bounds){round_down(sqrt(D.proved)), isnan(high) ? INFINITY : high};
}
