/* The terms for the lengths of the parts, and for their distances over the stroke. Part k runs from
   end k to the next, and the last part is the arm to the tool. */
#include "search/fit_cost.h"
#include "search/segments.h"

/* Axes of parts keep this many radii apart, and should keep more. */
#define ROOM 2.3
#define WISHED_ROOM 3.2
#define WISHED_SLENDERNESS 24
#define WISHED_JOINT 0.15
#define WISHED_LENGTH 0.6
#define LEAST_RADIUS 0.004

static long part_point(const trial_loop *L, long part, int which) {
  long ends = 4 * L->degree;
  return part == ends ? POINT_ARM + which : (part + which) % ends;
}

static void cost_of_length(fit_cost *C, long part) {
  const trial_loop *L = C->loop;
  const posture *P = C->samples;
  const double *bounds = C->task->bounds;
  long from = part_point(L, part, 0), to = part_point(L, part, 1);
  xyz span = xyz_sub(loop_point(L, P, to), loop_point(L, P, from));
  double square = xyz_dot(span, span) + 1e-30, length = log(square) / 2;
  double slenderness = length - log(L->radius), gradient[MOST_DENSE] = {0};
  double excess[2] = {length - log(bounds[BOUND_SIZE]), slenderness - log(bounds[BOUND_SLENDER])};
  bool joint = part % 2 == 0 && from != POINT_ARM;
  penalty p[2] = {{0}};
  for (int k = 0; k < 2; k++) {
    if (!joint) C->score.excess = fmax(C->score.excess, excess[k]);
    cost_hinge(p + k, C, excess[k] + FIT_MARGIN, C->weights.machine);
  }
  cost_wish(p, C, length - log(joint ? WISHED_JOINT : WISHED_LENGTH), 0.5);
  cost_wish(p + 1, C, slenderness - log(WISHED_SLENDERNESS), 0.5);
  if (p[0].curvature == 0 && p[1].curvature == 0) return;
  load F = {0};
  load_point(&F, L, P, to, xyz_scale(span, 1 / square));
  load_point(&F, L, P, from, xyz_scale(span, -1 / square));
  cost_gradient(gradient, C, P, &F, 0);
  if (p[0].curvature > 0) cost_add(C, p[0], gradient);
  gradient[C->tangents->radius] = C->task->radius > 0 ? 0 : -1;
  if (p[1].curvature > 0) cost_add(C, p[1], gradient);
}

/* The end of one segment that is nearest to the other. */
static approach nearest_end(const segments *s) {
  approach best = {0, 0, INFINITY};
  for (int k = 0; k < 4; k++) {
    double end = k % 2;
    approach next =
        k < 2 ? approach_at(s, end, clamp(-xyz_dot(gap_at(s, end, 0), s->V) / xyz_dot(s->V, s->V)))
              : approach_at(s, clamp(xyz_dot(gap_at(s, 0, end), s->U) / xyz_dot(s->U, s->U)), end);
    if (next.square < best.square) best = next;
  }
  return best;
}

static bool cross_in_plane(const segments *s) {
  xyz normal = xyz_cross(s->U, s->V);
  double area = xyz_dot(normal, normal);
  double lambda = xyz_dot(xyz_cross(s->D, s->V), normal);
  double mu = xyz_dot(xyz_cross(s->D, s->U), normal);
  return area > 1e-12 && lambda > 0 && lambda < area && mu > 0 && mu < area;
}

typedef struct {
  fit_cost *C;
  long points[4];
} part_pair;

static inline segments pair_sample(const part_pair *Q, long k) {
  xyz(*at)[MOST_SAMPLES + 1] = Q->C->points;
  const long *e = Q->points;
  return (segments){xyz_sub(at[e[2]][k], at[e[0]][k]), xyz_sub(at[e[1]][k], at[e[0]][k]),
                    xyz_sub(at[e[3]][k], at[e[2]][k])};
}

static segments pair_between(posture *P, const part_pair *Q, double at) {
  const fit_cost *C = Q->C;
  xyz e[4];
  loop_posture(P, C->loop, C->from + C->span * at, true);
  for (int k = 0; k < 4; k++) e[k] = loop_point(C->loop, P, Q->points[k]);
  return (segments){xyz_sub(e[2], e[0]), xyz_sub(e[1], e[0]), xyz_sub(e[3], e[2])};
}

/* For a quantity with these derivatives by D, U and V. */
static double pair_gradient(double *gradient, const part_pair *Q, const posture *P, double at,
                            const segments *by) {
  const xyz forces[4] = {xyz_scale(xyz_add(by->D, by->U), -1), by->U, xyz_sub(by->D, by->V), by->V};
  load F = {0};
  for (int k = 0; k < 4; k++) load_point(&F, Q->C->loop, P, Q->points[k], forces[k]);
  return cost_gradient(gradient, Q->C, P, &F, at);
}

/* Where two parts are nearest. If they pass through each other, the distance is negative: it says
   how far an end of one, or of the stroke, must move to let them pass. */
typedef struct {
  double at, distance;
  bool crossing; /* `at` is the moment at which they lie in one plane */
} encounter;

static void note_crossing(encounter *E, const part_pair *Q, const segments *flat, double at) {
  long samples = Q->C->weights.samples;
  encounter way = {at, -sqrt(nearest_end(flat).square), true};
  for (int end = 0; end < 2 && !Q->C->task->closed; end++) {
    segments s = pair_sample(Q, end * samples);
    double distance = -sqrt(nearest_points(&s).square);
    if (distance > way.distance && fabs(at - end) < 0.25) way = (encounter){end, distance, false};
  }
  if (way.distance < E->distance) *E = way;
}

static double sampled_square(const part_pair *Q, long k) {
  segments s = pair_sample(Q, k);
  return nearest_points(&s).square;
}

static encounter find_encounter(const part_pair *Q, long samples, double reach) {
  encounter E = {0, reach, false};
  segments before = {0};
  double volume_before = 0, least = reach * reach;
  long nearest = -1;
  for (long k = 0; k <= samples; k++) {
    segments now = pair_sample(Q, k);
    xyz normal = xyz_cross(now.U, now.V);
    double volume = xyz_dot(normal, now.D);
    if (volume * volume <= least * xyz_dot(normal, normal) + 1e-20) { /* else the lines are apart */
      double square = nearest_points(&now).square;
      if (square < least) nearest = k;
      if (square < least) least = square;
    }
    if (volume * volume_before < 0) {
      double share = volume_before / (volume_before - volume);
      double at = ((double)k - 1 + share) / (double)samples;
      segments flat = {xyz_step(before.D, xyz_sub(now.D, before.D), share),
                       xyz_step(before.U, xyz_sub(now.U, before.U), share),
                       xyz_step(before.V, xyz_sub(now.V, before.V), share)};
      if (cross_in_plane(&flat))
        note_crossing(&E, Q, &flat, at);
      else if (E.distance > 0 && nearest_points(&flat).square < E.distance * E.distance)
        E = (encounter){at, sqrt(nearest_points(&flat).square), false};
    }
    before = now;
    volume_before = volume;
  }
  if (nearest < 0 || E.distance < 0) return E;
  if (samples == 0) return (encounter){0, sqrt(least), false};
  long m = nearest == 0 ? 1 : nearest == samples ? nearest - 1 : nearest;
  double y[3] = {sampled_square(Q, m - 1), sampled_square(Q, m), sampled_square(Q, m + 1)};
  double at = ((double)m + parabola_least(y[0], y[1], y[2])) / (double)samples;
  posture P;
  segments s = pair_between(&P, Q, at);
  double square = nearest_points(&s).square;
  Q->C->work += 0.3;
  if (sqrt(fmin(square, least)) > E.distance) return E;
  if (square < least) return (encounter){at, sqrt(square), false};
  return (encounter){(double)nearest / (double)samples, sqrt(least), false};
}

static void cost_of_pair(fit_cost *C, long a, long b) {
  const trial_loop *L = C->loop;
  part_pair Q = {
      C, {part_point(L, a, 0), part_point(L, a, 1), part_point(L, b, 0), part_point(L, b, 1)}};
  long ends = 4 * L->degree;
  bool arm = a == ends, rigid = !arm && a % 2 == 0 && (a - b == 2 || a - b == ends - 2);
  double room = (C->weights.wishes > 0 ? WISHED_ROOM : ROOM) * L->radius;
  encounter E = find_encounter(&Q, rigid ? 0 : C->weights.samples, 1.5 * room);
  /* Not in units of the radius, which would then shrink the cost of a crossing by growing. */
  double unit = 0.1, gradient[MOST_DENSE] = {0};
  penalty p[2] = {{0}};
  if (!arm) {
    C->score.excess = fmax(C->score.excess, 1 - E.distance / (2.08 * L->radius));
    cost_hinge(p, C, (ROOM * L->radius - E.distance) / unit, C->weights.clearance);
  }
  if (C->weights.wishes > 0) cost_wish(p + 1, C, (room - E.distance) / unit, 1);
  if (p[0].curvature == 0 && p[1].curvature == 0) return;
  posture P;
  segments s = pair_between(&P, &Q, E.at);
  approach A = E.crossing ? nearest_end(&s) : nearest_points(&s);
  double sign = E.distance < 0 ? 1 : -1;
  xyz force = xyz_scale(gap_at(&s, A.lambda, A.mu), sign / (unit * sqrt(A.square + 1e-30)));
  double rate =
      pair_gradient(gradient, &Q, &P, E.at,
                    &(segments){force, xyz_scale(force, -A.lambda), xyz_scale(force, A.mu)});
  if (E.crossing) { /* the moment moves so that the volume of D, U and V stays zero */
    double volume[MOST_DENSE] = {0};
    double growth =
        pair_gradient(volume, &Q, &P, E.at,
                      &(segments){xyz_cross(s.U, s.V), xyz_cross(s.V, s.D), xyz_cross(s.D, s.U)});
    for (long k = 0; k < MOST_DENSE && fabs(growth) > 1e-9; k++)
      gradient[k] -= rate / growth * volume[k];
  }
  for (int k = 0; k < 2; k++) {
    if (C->task->radius == 0) gradient[C->tangents->radius] = (k ? room : ROOM * L->radius) / unit;
    if (p[k].curvature > 0) cost_add(C, p[k], gradient);
  }
  C->work += 0.8;
}

void cost_of_parts(fit_cost *C) {
  const trial_loop *L = C->loop;
  long ends = 4 * L->degree, samples = C->weights.samples, coupler = 2 * L->degree - 1;
  for (long part = 0; part <= ends; part++) cost_of_length(C, part);
  if (C->weights.clearance == 0) return;
  if (C->task->radius == 0 && L->radius < LEAST_RADIUS) {
    double gradient[MOST_DENSE] = {0};
    penalty p = {0};
    gradient[C->tangents->radius] = -1;
    cost_hinge(&p, C, log(LEAST_RADIUS / L->radius), 1);
    cost_add(C, p, gradient);
  }
  for (long point = 0; point < POINT_COUNT; point = point == ends - 1 ? POINT_ARM : point + 1)
    for (long k = 0; k <= samples; k++) C->points[point][k] = loop_point(L, C->samples + k, point);
  for (long a = 2; a < ends; a++)
    for (long b = a == ends - 1; b < a - 1; b++) cost_of_pair(C, a, b);
  for (long b = 0; b < ends && C->weights.wishes > 0; b++)
    if (b < coupler - 1 || b > coupler + 1) cost_of_pair(C, ends, b);
  C->work += 0.006 * (double)(ends * (ends - 3) * samples);
}
