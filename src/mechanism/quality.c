#include "mechanism/quality.h"

#include "mechanism/screw_fractions.h"
#include "mechanism/transmission.h"

enum { DEEPEST = 60, PIECES_PER_DOUBLING = 16, MOST_DOUBLINGS = 48, NEAREST_POLE = 5 };

static const bounds unknown = {0, INFINITY};

/* Balls in the input leave an error that no shorter piece lessens. So the tolerance is multiplied
   by this, which grows once there have been more pieces than exact input needs. */
static double slack_after(const moving_screws *X, long pieces) {
  long excess = pieces - 128 - 32 * mechanism_factors(X->M);
  return excess <= 0 ? 1 : exp2((double)excess / PIECES_PER_DOUBLING);
}

static bool is_spent(const moving_screws *X, long pieces) {
  return slack_after(X, pieces) > ldexp(1, MOST_DOUBLINGS);
}

typedef struct {
  moving_screws *X;
  double tolerance;
  double grain; /* an error that is too small to matter */
  long pieces;
  bounds length;
} path;

/* Whether a joint of the chain has its pole so near, in u, that a Taylor model is not worth a try.
 */
static bool is_abrupt(const moving_screws *X, const piece *P) {
  const ray *a = P->ends, *b = a + 1;
  for (long k = 0; k < X->chain.length; k++) {
    const moving_factor *H = X->factors + X->M->G->at[X->chain.at[k] / 2].first;
    double norms[2]; /* of the difference of the ends, and of their sum */
    for (int sum = 0; sum < 2; sum++) {
      double x = a->x.mid + (2 * sum - 1) * b->x.mid, y = a->y.mid + (2 * sum - 1) * b->y.mid;
      double run = x - H->root.mid * y, rise = H->width.mid * y;
      norms[sum] = run * run + rise * rise;
    }
    if (!H->slides && norms[1] < NEAREST_POLE * NEAREST_POLE * norms[0]) return true;
  }
  return false;
}

/* Adds the length of the tool's path along a piece. Where the tool stops, its speed has no Taylor
   model, and a short piece is bounded by its greatest speed. */
static void add_length(path *W, const piece *P, int depth) {
  series square, speed;
  bounds found = unknown;
  if ((depth > DEEPEST / 2 || !is_abrupt(W->X, P)) && moving_screws_speed(&square, W->X, P)) {
    found.high = 2 * round_up(sqrt(round_up(square.mass + square.rad)));
    if (series_sqrt(&speed, &square)) {
      scalar length = series_integral(&speed);
      found = (bounds){round_down(length.mid - length.rad), round_up(length.mid + length.rad)};
    }
  }
  bool done = found.high - found.low <=
              slack_after(W->X, W->pieces) * (W->tolerance * found.low / 2 + W->grain);
  if (done || depth > DEEPEST || is_spent(W->X, ++W->pieces)) {
    W->length.low = round_down(W->length.low + found.low);
    W->length.high = round_up(W->length.high + found.high);
    return;
  }
  piece halves[2];
  piece_split(halves, P);
  for (int k = 0; k < 2 && isfinite(W->length.high); k++) add_length(W, halves + k, depth + 1);
}

static bounds detour_of(moving_screws *X, const stroke *S, double tolerance) {
  AUTO(num) ratio = {0};
  AUTO(time_range) leg = {.limited = !S->closed};
  if (num_is_zero(&S->polyline) != NO) return unknown;
  moving_screws_add_tool(X, S);
  num_div(&ratio, &S->polyline, &S->size);
  scalar polyline = scalar_of_num(&ratio);
  long legs = S->closed ? 1 : S->turns.length - 1;
  path W = {X, tolerance, .grain = tolerance * polyline.mid / 64 / (double)legs};
  for (long k = 0; k < legs; k++) {
    piece halves[2];
    bool back = S->places.at[k] > S->places.at[k + 1];
    time_set(&leg.from, S->times.at + S->turns.at[k + back]);
    time_set(&leg.to, S->times.at + S->turns.at[k + !back]);
    moving_screws_cover(halves, X, &leg);
    W.pieces = 0;
    for (int half = 0; half < 2; half++) add_length(&W, halves + half, 0);
  }
  bounds detour = {round_down(W.length.low / (polyline.mid + polyline.rad)),
                   round_up(W.length.high / round_down(polyline.mid - polyline.rad))};
  return isnan(detour.high) ? unknown : detour;
}

typedef struct {
  moving_screws *X;
  long drive, pieces;
  double tolerance;
  bounds ratio;
} race;

/* Makes the bounds hold for one joint on the current piece. False if a shorter piece would give
   closer ones, unless this is the `last` attempt. */
static bool raise_ratio(race *R, const series *rate, const series *per_drive, bool last) {
  for (int sign = -1; sign <= 1; sign += 2) {
    series minus = {0}; /* the ratio, or its opposite */
    series_addmul(&minus, rate, per_drive, sign);
    if (series_floor(&minus) > -R->ratio.high) continue;
    scalar peak = series_at(&minus, series_lowest(&minus));
    R->ratio.low = fmax(R->ratio.low, round_down(-peak.mid - peak.rad));
    double goal =
        fmax(R->ratio.high, R->ratio.low * (1 + slack_after(R->X, R->pieces) * R->tolerance));
    if (last) goal = fmax(goal, -peak.mid + 2 * peak.rad);
    if (!series_exceeds(&minus, -goal)) {
      if (!last) return false;
      goal = isfinite(minus.rad) ? -series_floor(&minus) : INFINITY;
    }
    R->ratio.high = fmax(R->ratio.high, goal);
  }
  return true;
}

static void run_race(race *R, const piece *P, int depth) {
  series rate, per_drive;
  bool last = depth > DEEPEST || is_spent(R->X, ++R->pieces),
       done = moving_screws_enter(R->X, P, true);
  if (done) moving_screws_rate(&rate, R->X, R->drive);
  done = done && series_invert(&per_drive, &rate);
  for (long i = 0; i < mechanism_count(R->X->M) && done; i++) {
    moving_screws_rate(&rate, R->X, i);
    done = i == R->drive || raise_ratio(R, &rate, &per_drive, last);
  }
  if (!done && last) R->ratio.high = INFINITY;
  piece halves[2];
  piece_split(halves, P);
  for (int k = 0; k < 2 && !done && isfinite(R->ratio.high); k++)
    run_race(R, halves + k, depth + 1);
}

static double quadratic_at(const double *c, double u) {
  return c[0] + u * (c[1] + u * c[2]);
}

/* The greatest value of f / g on a piece, for two positive quadratics, is at an end or at a zero of
   f' g - f g', which is a quadratic too. Floating point finds the place. */
static double peak_of(const double *f, const double *g) {
  double a = f[2] * g[1] - f[1] * g[2], b = f[2] * g[0] - f[0] * g[2],
         c = f[1] * g[0] - f[0] * g[1];
  double root = sqrt(fmax(0, b * b - a * c)), u = b < 0 ? c / (root - b) : -(b + root) / a;
  double places[] = {-1, 1, fabs(u) < 1 ? u : 0}, best = 0, most = 0;
  for (int k = 0; k < 3; k++) {
    u = places[k];
    double value = quadratic_at(f, u) / quadratic_at(g, u);
    if (value > most) best = u;
    if (value > most) most = value;
  }
  return best;
}

/* by N, whose radius includes the rounding of a few more operations. */
static quartic scaled_norm(const quartic *norm, scalar by) {
  const double *c = norm->c;
  double mass = fabs(by.mid) * norm->mass;
  return (quartic){{by.mid * c[0], by.mid * c[1], by.mid * c[2]},
                   round_up(fabs(by.mid) * norm->rad + by.rad * (norm->mass + norm->rad) +
                            SERIES_ROUNDING * mass),
                   mass};
}

/* The closed form for joints of one revolute factor each, whose rates are their widths over their
   norms. False if balls or rounding leave the bounds too wide. */
static bool run_plain_race(race *R, const piece *P) {
  const graph *G = R->X->M->G;
  const moving_factor *drive = R->X->factors + G->at[R->drive].first;
  quartic drive_norm = factor_norm_on(drive, P);
  for (const moving_factor *H = R->X->factors; H < R->X->factors + G->length; H++) {
    if (H == drive) continue;
    quartic norm = factor_norm_on(H, P);
    quartic f = scaled_norm(&drive_norm, H->width), g = scaled_norm(&norm, drive->width);
    if (!(f.c[0] > f.rad && g.c[0] > g.rad)) return false;
    double u = peak_of(f.c, g.c), gap[3];
    double low = round_down((quadratic_at(f.c, u) - f.rad) / (quadratic_at(g.c, u) + g.rad));
    R->ratio.low = fmax(R->ratio.low, low);
    double goal = R->ratio.high = fmax(R->ratio.high, R->ratio.low * (1 + R->tolerance / 2));
    for (int k = 0; k < 3; k++) gap[k] = goal * g.c[k] - f.c[k];
    double fall = fabs(gap[1]) < 2 * gap[2] ? gap[1] / gap[2] * gap[1] / 4 : fabs(gap[1]) - gap[2];
    if (!(gap[0] - fall > round_up(goal * g.rad + f.rad))) return false;
  }
  return true;
}

static bounds speed_ratio_of(moving_screws *X, const piece halves[2], long drive,
                             double tolerance) {
  race R = {X, drive, 0, tolerance, {1, 1}};
  for (int k = 0; k < 2; k++)
    if (!screws_are_plain(X) || !run_plain_race(&R, halves + k)) run_race(&R, halves + k, 0);
  return R.ratio;
}

double quality_strain(const quality *Q) {
  return fmax(Q->speed_ratio.low / USABLE_SPEED_RATIO, USABLE_TRANSMISSION / Q->transmission.high);
}

/* The search for a transmission ends at any value below twice the tolerance, so those are alike. */
static double strain_within(quality Q, double tolerance) {
  Q.transmission.high = fmax(Q.transmission.high, 2 * tolerance);
  return quality_strain(&Q);
}

/* The joint with the lower speed ratio goes first. Another needs its transmission only as long as
   it may still be the better one. */
static void choose_drive(quality *Q, moving_screws *X, const stroke *S, long drive,
                         double tolerance) {
  const graph *G = X->M->G;
  quality *all = memory_new(G->length, sizeof(quality));
  long count = 0;
  piece halves[2];
  moving_screws_cover(halves, X, &S->range);
  for (long i = 0; i < G->length; i++) {
    if (drive >= 0 ? i != drive : !quality_may_drive(X->M, i)) continue;
    quality next = {i, Q->detour, speed_ratio_of(X, halves, i, tolerance), unknown};
    long k = count++;
    for (; k > 0 && all[k - 1].speed_ratio.low > next.speed_ratio.high; k--) all[k] = all[k - 1];
    all[k] = next;
  }
  double least = INFINITY;
  for (long k = 0; k < count && (k == 0 || quality_strain(all + k) < least); k++) {
    all[k].transmission =
        transmission_find(X, halves, all[k].drive, tolerance, USABLE_TRANSMISSION / least);
    if (k > 0 && !(strain_within(all[k], tolerance) < least)) continue;
    *Q = all[k];
    least = strain_within(*Q, tolerance) * (1 - 2 * tolerance);
  }
  memory_free(all);
}

bool quality_may_drive(const mechanism *M, long i) {
  const edge *E = M->G->at + i;
  return (E->links[0] == M->G->base || E->links[1] == M->G->base) && E->twin >= i;
}

void quality_shared_clear(quality_shared *shared) {
  known_factors_clear(&shared->factors);
}

static void find(quality *Q, const mechanism *M, const stroke *S, long drive, double tolerance,
                 quality_shared *shared) {
  AUTO(moving_screws) X = {0};
  bool first = shared->factors.length == 0;
  moving_screws_make(&X, M, S, &shared->factors);
  if (first) shared->detour = detour_of(&X, S, tolerance);
  Q->detour = shared->detour;
  choose_drive(Q, &X, S, drive, tolerance);
}

void quality_find_next(quality *Q, const mechanism *M, const stroke *S, quality_shared *shared) {
  find(Q, M, S, -1, QUALITY_TOLERANCE, shared);
}

void quality_find(quality *Q, const mechanism *M, const stroke *S, long drive, double tolerance) {
  AUTO(quality_shared) own = {0};
  find(Q, M, S, drive, tolerance, &own);
}
