#include "search/anneal.h"

#include "collision/fittings.h"
#include "search/segments.h"

#include <stdlib.h>
#include <string.h>

void annealer_clear(annealer *N) {
  scene_clear(&N->S);
  memory_free(N->best);
  memory_free(N->bodies);
  memory_free(N->ends);
  memory_free(N->faults);
  memory_free(N->trial);
  memory_free(N->roles);
  memory_free(N->compared);
  *N = (annealer){0};
}

double annealer_length(const scene *S) {
  if (scene_has_arm(S)) return scene_length(S);
  return scene_length(S) + xyz_distance(scene_arm_root(S), S->tool.origin) / 2;
}

/* Between samples the joints turn by equal sums, so that a quick joint is not missed. */
static void move_to_sample(scene *S, long k, long samples) {
  double low = S->first_angle, high = S->last_angle;
  double goal = FULL_TURN * (double)S->degree * ((double)k + 0.5) / (double)samples;
  if (high - low < FULL_TURN) {
    double start = scene_total_turn(S, low), end = scene_total_turn(S, high);
    goal = start + (end - start) * (double)k / (double)(samples - 1);
  }
  for (int step = 0; step < 30; step++) {
    double middle = (low + high) / 2;
    *(scene_total_turn(S, middle) < goal ? &low : &high) = middle;
  }
}

static void *renew(void *block, long count, size_t size) {
  memory_free(block);
  return memory_new(count, size);
}

void annealer_sample(annealer *N, long samples) {
  scene *S = &N->S;
  long parts = S->parts.length;
  N->samples = samples;
  N->best_length = INFINITY;
  N->best = renew(N->best, S->variables, sizeof(double));
  N->bodies = renew(N->bodies, S->G->links * samples, sizeof(placement));
  N->ends = renew(N->ends, 2 * parts * samples, sizeof(xyz));
  N->faults = renew(N->faults, parts * parts, sizeof(double));
  N->compared = renew(N->compared, parts * parts, sizeof(bool));
  N->trial = renew(N->trial, parts * parts, sizeof(double));
  for (long k = 0; k < samples; k++) {
    move_to_sample(S, k, samples);
    for (long link = 0; link < S->G->links; link++) N->bodies[link * samples + k] = S->bodies[link];
  }
}

static void place_part(annealer *N, long index) {
  for (long e = 0; e < 2; e++) {
    const part *which = N->S.parts.at + index;
    const placement *body = N->bodies + which->bodies[e] * N->samples;
    xyz home = scene_end(&N->S, which->ends[e]), *place = N->ends + (2 * index + e) * N->samples;
    for (long k = 0; k < N->samples; k++) place[k] = placement_apply(body + k, home);
  }
}

static segments segments_between(const segments *p, const segments *q, double share) {
  return (segments){xyz_step(p->D, xyz_sub(q->D, p->D), share),
                    xyz_step(p->U, xyz_sub(q->U, p->U), share),
                    xyz_step(p->V, xyz_sub(q->V, p->V), share)};
}

/* For segments in one plane: the least distance from an end of one to the other, taken negative if
   they cross. That is how far they must move to come free. */
static double signed_distance(const segments *p) {
  const xyz none = {0, 0, 0};
  const segments ends[4] = {{p->D, p->U, none},
                            {xyz_add(p->D, p->V), p->U, none},
                            {p->D, none, p->V},
                            {xyz_sub(p->D, p->U), none, p->V}};
  xyz normal = xyz_cross(p->U, p->V);
  double area = xyz_dot(normal, normal), least = INFINITY;
  double lambda = xyz_dot(xyz_cross(p->D, p->V), normal);
  double mu = xyz_dot(xyz_cross(p->D, p->U), normal);
  if (lambda <= 0 || lambda >= area || mu <= 0 || mu >= area) return sqrt(nearest_points(p).square);
  for (int k = 0; k < 4; k++) least = fmin(least, nearest_points(ends + k).square);
  return -sqrt(least);
}

static segments segments_at(const annealer *N, long a, long b, long k) {
  const xyz *P = N->ends + 2 * a * N->samples + k, *Q = N->ends + 2 * b * N->samples + k;
  return (segments){xyz_sub(*Q, *P), xyz_sub(P[N->samples], *P), xyz_sub(Q[N->samples], *Q)};
}

/* By how much two parts miss their distance. Samples alone would let thin parts pass through each
   other, so the moments at which the two lie in a plane are looked at as well. */
static double find_fault(annealer *N, long a, long b) {
  double room = N->room * N->room, least = room, crossing = N->room;
  bool round = N->S.last_angle - N->S.first_angle >= FULL_TURN;
  segments before = segments_at(N, a, b, round ? N->samples - 1 : 0);
  double volume_before = xyz_dot(xyz_cross(before.U, before.V), before.D);
  for (long k = 0; k < N->samples; k++) {
    segments now = segments_at(N, a, b, k);
    xyz normal = xyz_cross(now.U, now.V);
    double volume = xyz_dot(normal, now.D);
    if (volume * volume <= room * xyz_dot(normal, normal)) { /* else even the lines are apart */
      double square = nearest_points(&now).square;
      if (square < least) least = square;
    }
    if (volume * volume_before < 0) {
      segments flat = segments_between(&before, &now, volume_before / (volume_before - volume));
      crossing = fmin(crossing, signed_distance(&flat));
    }
    before = now;
    volume_before = volume;
  }
  N->work += (double)N->samples;
  return N->room - (least < room ? fmin(sqrt(least), crossing) : crossing);
}

static double uniform(rng *random) {
  return (double)(rng_next(random) >> 11) * 0x1p-53;
}

static double penalty(const annealer *N, double fault) {
  return fault > 0 ? N->strictness * (N->unit + 6 * fault) : 0;
}

/* The sum of the penalties after the parts marked in `moved` have moved; it stops once that is
   above `limit`. */
static double reassess(annealer *N, const bool *moved, double limit) {
  long parts = N->S.parts.length;
  double sum = 0;
  for (long a = 0; a < parts; a++) {
    if (moved[a]) place_part(N, a);
    for (long b = 0; b < a; b++)
      if (!moved[a] && !moved[b])
        sum += penalty(N, N->trial[a * parts + b] = N->faults[a * parts + b]);
  }
  /* Pairs that were at fault come first, since they most likely still are. */
  for (int faulty = 1; faulty >= 0; faulty--) {
    for (long a = 0; a < parts; a++) {
      for (long b = 0; b < a && sum <= limit; b++) {
        if ((!moved[a] && !moved[b]) || !N->compared[a * parts + b] ||
            (N->faults[a * parts + b] > 0) != faulty)
          continue;
        sum += penalty(N, N->trial[a * parts + b] = find_fault(N, a, b));
      }
    }
  }
  return sum;
}

/* The less active of the roles of its pins. */
static enum pin_role role_of(const annealer *N, const part *which) {
  if (!N->roles) return PIN_MOVES;
  return FLINT_MAX(N->roles[which->ends[0] / 2], N->roles[which->ends[1] / 2]);
}

/* As rung_is_nested, for those with both pins present. */
static bool rungs_are_nested(const annealer *N) {
  const scene *S = &N->S;
  for (long p = S->count; p < S->ends / 2; p++) {
    long first = S->parts.joints.at[p];
    const double *x = S->offsets + 2 * first, *y = S->offsets + 2 * p;
    if (N->roles && (N->roles[p] == PIN_ABSENT || N->roles[first] == PIN_ABSENT)) continue;
    double sense = copysign(1, x[1] - x[0]);
    if (sense * (y[0] - y[1]) < 0 || (sense * (y[1] - x[1]) < 0 && sense * (x[0] - y[0]) < 0))
      return false;
  }
  return true;
}

/* While it is sought, the post reaches past everything, and only its direction counts. */
static void stretch_post(annealer *N) {
  double *post = N->S.offsets + N->S.ends + SHAPE_POST;
  double share = 8 * N->unit / xyz_length((xyz){post[0], post[1], post[2]});
  for (int k = 0; k < 3 && isfinite(share); k++) post[k] *= share;
}

/* Moves an elbow of this part, or turns the post. */
static void move_node(annealer *N, const part *which, double step, rng *random) {
  const free_end *end = partlist_node(&N->S.parts, which->ends[1]);
  if (!end || end->by < 0) end = partlist_node(&N->S.parts, which->ends[0]);
  if (!end || end->by < 0) return;
  for (int k = 0; k < 3; k++)
    N->S.offsets[N->S.ends + end->by + k] +=
        (end->by == SHAPE_POST ? 16 : 1) * step * (2 * uniform(random) - 1);
  if (end->by == SHAPE_POST) stretch_post(N);
}

/* The length, with a price on a link that is too long, on bends, and on a post that is not upright.
 */
static double assess_length(const annealer *N) {
  const scene *S = &N->S;
  double cost = annealer_length(S);
  if (N->longest > 0) cost += 4 * fmax(0, scene_longest_link(S) - N->longest);
  for (const free_end *end = S->parts.nodes; end < S->parts.nodes + S->parts.node_count; end++) {
    if (end->by < 0) continue;
    const double *by = S->offsets + S->ends + end->by;
    double size = xyz_length((xyz){by[0], by[1], by[2]});
    cost += end->by != SHAPE_POST
                ? size / 4
                : N->unit * (5 - (4 * fabs(by[fittings_upright(by)]) - by[2]) / size);
  }
  return cost;
}

/* Moves one end, or both ends of a joint or of a link, or exchanges the ends of a joint. */
static void propose(annealer *N, double heat, rng *random) {
  const part *which = N->S.parts.at + rng_between(random, 0, N->S.parts.length - 1);
  while (role_of(N, which) != PIN_MOVES)
    which = N->S.parts.at + rng_between(random, 0, N->S.parts.length - 1);
  long end = rng_between(random, 0, 1), kind = rng_between(random, 0, 7);
  double step =
      N->unit * (2 * uniform(random) - 1) * fmin(3, 30 * heat) * pow(30, -uniform(random));
  if (which->joints[end] < 0) {
    move_node(N, which, step, random);
    return;
  }
  double unused = 0, *one = N->S.offsets + which->ends[end];
  double *other = which->joints[1 - end] < 0 ? &unused : N->S.offsets + which->ends[1 - end];
  if (!which->is_link && which->ends[0] / 2 != which->ends[1] / 2) { /* a whole rung */
    for (int k = 0; k < 4; k++) N->S.offsets[which->ends[k / 2] - k % 2] += step;
    return;
  }
  if (N->roles && kind == 1 && end == 1 && !which->is_link) { /* to the other side */
    step = *one;
    *one = -*other;
    *other = -step;
    return;
  }
  if (kind == 0 && !which->is_link) {
    step = *one;
    *one = *other;
    *other = step;
    return;
  }
  *one += step;
  if (kind < 4) *other += which->is_link && kind < 2 ? -step : step;
}

static void accept(annealer *N, double length, double penalties) {
  double *spare = N->faults;
  N->faults = N->trial;
  N->trial = spare;
  if (penalties > 0 || !(length < N->best_length)) return;
  for (long p = 0; N->roles && p < N->S.ends / 2; p++)
    if (N->roles[p] == PIN_ABSENT) return;
  N->best_length = length;
  memcpy(N->best, N->S.offsets, sizeof(double) * (size_t)N->S.variables);
}

static void choose_pairs(annealer *N) {
  const partlist *parts = &N->S.parts;
  for (long k = 0; k < parts->length * parts->length; k++) {
    const part *a = parts->at + k / parts->length, *b = parts->at + k % parts->length;
    N->compared[k] =
        role_of(N, a) != PIN_ABSENT && role_of(N, b) != PIN_ABSENT && !parts_are_neighbours(a, b);
    if (!N->compared[k]) N->faults[k] = N->trial[k] = 0;
  }
}

/* Marks the parts whose ends are no longer at `homes`. */
static void find_moved(bool *moved, const annealer *N, const xyz *homes) {
  for (long k = 0; k < 2 * N->S.parts.length; k++) {
    xyz gap = xyz_sub(scene_end(&N->S, N->S.parts.at[k / 2].ends[k % 2]), homes[k]);
    moved[k / 2] = (k % 2 && moved[k / 2]) || gap.x != 0 || gap.y != 0 || gap.z != 0;
  }
}

static void find_homes(xyz *homes, const annealer *N) {
  for (long k = 0; k < 2 * N->S.parts.length; k++)
    homes[k] = scene_end(&N->S, N->S.parts.at[k / 2].ends[k % 2]);
}

void annealer_straighten(annealer *N) {
  scene *S = &N->S;
  bool *all = memory_new(S->parts.length, sizeof(bool));
  for (long a = 0; a < S->parts.length; a++) all[a] = true;
  for (double *by = S->offsets + S->ends + SHAPE_BENDS; by < S->offsets + S->variables; by += 3) {
    const double before[3] = {by[0], by[1], by[2]};
    by[0] = by[1] = by[2] = 0;
    if (reassess(N, all, 0) > 0) memcpy(by, before, sizeof before);
  }
  for (long a = 0; a < S->parts.length; a++) place_part(N, a);
  memory_free(all);
}

void annealer_run(annealer *N, long moves, double heat, rng *random) {
  scene *S = &N->S;
  size_t size = sizeof(double) * (size_t)S->variables;
  double *before = memory_new(S->variables, sizeof(double));
  xyz *homes = memory_new(2 * S->parts.length, sizeof(xyz));
  bool *moved = memory_new(S->parts.length, sizeof(bool));
  for (long a = 0; a < S->parts.length; a++) moved[a] = true;
  if (S->variables > S->ends) stretch_post(N);
  choose_pairs(N);
  find_homes(homes, N);
  double length = assess_length(N), penalties = reassess(N, moved, INFINITY);
  double cost = length + penalties, cooling = pow(N->roles ? 0.04 : 0.01, 1 / (double)moves);
  accept(N, length, penalties);
  for (long move = 0; move < moves; move++) {
    heat *= cooling;
    memcpy(before, S->offsets, size);
    propose(N, heat, random);
    length = assess_length(N);
    double limit = cost - length - heat * N->unit * log(1 - uniform(random));
    if (!rungs_are_nested(N)) limit = -1;
    if (limit >= 0) find_moved(moved, N, homes);
    penalties = limit < 0 ? 0 : reassess(N, moved, limit);
    if (penalties <= limit) {
      cost = length + penalties;
      accept(N, length, penalties);
      find_homes(homes, N);
      continue;
    }
    memcpy(S->offsets, before, size);
    for (long a = 0; a < S->parts.length && limit >= 0; a++)
      if (moved[a]) place_part(N, a);
  }
  memory_free(homes);
  N->faulty = 0;
  for (long k = 0; k < S->parts.length * S->parts.length; k++) N->faulty += N->faults[k] > 0;
  memory_free(before);
  memory_free(moved);
}
