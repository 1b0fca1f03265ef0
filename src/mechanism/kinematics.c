#include "mechanism/kinematics.h"

#include "mechanism/fixed_axes.h"
#include "number/functions.h"

int mechanism_sense(const mechanism *M, long i, long f) {
  AUTO(num) cosine = {.z = 1};
  if (f != M->G->at[i].first)
    vec_dot(&cosine, mechanism_axis(M, f)->direction.c, mechanism_joint(M, i)->direction.c, 3);
  return (num_get_d(&cosine) < 0 ? -1 : 1) * graph_sense(M->G, 2 * i);
}

relation mechanism_relation(const mechanism *M, long i, long j) {
  if (M->loop)
    return j == (i + 1) % M->G->length ? (relation)M->loop->relations.at[i] : AXES_UNDECIDED;
  const joint *a = mechanism_joint(M, i), *b = mechanism_joint(M, j);
  AUTO(vec3) across = {0}, step = {0}, volume = {0};
  vec_cross(across.c, a->axis.c, b->axis.c);
  vec_sub(step.c, a->point.c, b->point.c, 3);
  vec_dot(volume.c, across.c, step.c, 3);
  truth parallel = shape_is_planar(M->group) ? YES : vec_is_zero(across.c, 3);
  truth meet =
      shape_is_spherical(M->group) ? YES : vec_is_zero(parallel == YES ? step.c : volume.c, 3);
  if (parallel == MAYBE || meet == MAYBE) return AXES_UNDECIDED;
  if (parallel == YES) return meet == YES ? AXES_COINCIDING : AXES_PARALLEL;
  return meet == YES ? AXES_INTERSECTING : AXES_SKEW;
}

long mechanism_slider(const mechanism *M) {
  for (long i = 0; i < mechanism_count(M); i++)
    if (mechanism_joint(M, i)->prismatic) return i;
  return -1;
}

void mechanism_width(num *r, const mechanism *M, long f) {
  bool slides = mechanism_axis(M, f)->prismatic;
  const num *v = mechanism_factor(M, f) + (slides ? DUAL : PRIMAL) + 1;
  if (mechanism_axis(M, f)->fixed) {
    num_set(r, &mechanism_axis(M, f)->length);
    return;
  }
  vec_dot(r, v, v, 3);
  if (slides) num_mul_si(r, r, M->kappa * M->kappa);
  num_sqrt(r, r, M->prec);
}

void phase_clear(phase *s) {
  num_clear(&s->x);
  num_clear(&s->y);
}

void phase_of_time(phase *s, const factorization *F, const time_value *t) {
  num *top = F->shifted ? &s->y : &s->x, *bottom = F->shifted ? &s->x : &s->y;
  num_set_si(bottom, !t->infinite);
  if (t->infinite)
    num_set_si(top, 1);
  else
    num_sub(top, &t->value, &F->shift);
}

/* t = top / bottom. */
static void time_fraction(num *top, num *bottom, const factorization *F, const phase *s) {
  num_set(top, F->shifted ? &s->y : &s->x);
  num_set(bottom, F->shifted ? &s->x : &s->y);
  num_addmul(top, &F->shift, bottom);
}

void phase_time(time_value *t, const factorization *F, const phase *s) {
  AUTO(num) top = {0}, bottom = {0};
  time_fraction(&top, &bottom, F, s);
  time_value_clear(t);
  t->infinite = num_is_zero(&bottom) == YES;
  if (!t->infinite) num_div(&t->value, &top, &bottom);
}

void angle_in_degrees(num *r, const num *radians, long prec) {
  AUTO(num) pi = {0};
  num_set_pi(&pi, prec);
  num_div(r, radians, &pi);
  num_mul_si(r, r, 180);
}

void angle_add_turns(num *radians, const num *turns, long prec) {
  AUTO(num) turn = {0};
  num_set_pi(&turn, prec);
  num_mul_si(&turn, &turn, 2);
  num_addmul(radians, &turn, turns);
}

/* A positive multiple of (cos, sin) of pi times `part`, which is exact at the quarters. */
static void half_angle(num *cosine, num *sine, const num *part, long prec) {
  AUTO(num) quarters = {0};
  num_mul_si(&quarters, part, 4);
  if (quarters.kind == NUM_INTEGER) {
    long k = fmpz_get_si(&quarters.z);
    num_set_si(cosine, k < 2 ? 1 : 2 - k);
    num_set_si(sine, k > 0);
    return;
  }
  WITH(arb, re);
  WITH(arb, im);
  if (num_is_rational(part)) {
    arb_sin_cos_pi_fmpq(im, re, &part->q, prec);
  } else {
    num_get_arb(re, part, prec);
    arb_sin_cos_pi(im, re, re, prec);
  }
  num_set_arb(cosine, re, prec);
  num_set_arb(sine, im, prec);
}

void phase_of_angle(phase *s, num *turns, const mechanism *M, const num *degrees) {
  AUTO(num) part = {0}, width = {0};
  num_div_si(&part, degrees, 360);
  num_floor(turns, &part);
  num_sub(&part, &part, turns);
  half_angle(&s->x, &s->y, &part, M->prec);
  if (num_is_exact_zero(&s->y)) return;
  mechanism_width(&width, M, mechanism_driver(M));
  num_mul(&s->x, &s->x, &width);
  num_addmul(&s->x, mechanism_factor(M, mechanism_driver(M)), &s->y);
}

/* tan(angle / 2) = rise / run = width / (s - h0). */
static void factor_slope(num *run, num *rise, const mechanism *M, long f, const phase *s) {
  mechanism_width(rise, M, f);
  num_mul(rise, rise, &s->y);
  num_set(run, &s->x);
  num_submul(run, mechanism_factor(M, f), &s->y);
}

static void factor_angle(num *r, const mechanism *M, long f, const phase *s) {
  AUTO(num) run = {0}, rise = {0};
  num_clear(r);
  if (num_is_zero(&s->y) == YES) return;
  if (num_is_one(&s->y) &&
      fixed_turn(r, mechanism_axis(M, f), mechanism_factor(M, f), &s->x, M->prec))
    return;
  factor_slope(&run, &rise, M, f, s);
  if (num_sign(&s->y) == -1) {
    num_neg(&run, &run);
    num_neg(&rise, &rise);
  }
  angle_of(r, &run, &rise, M->prec);
  num_mul_si(r, r, 2);
}

void mechanism_driving_angle(num *r, const mechanism *M, const phase *s) {
  factor_angle(r, M, mechanism_driver(M), s);
}

void mechanism_joint_value(num *r, const mechanism *M, long i, const phase *s, const num *turns) {
  AUTO(num) run = {0}, share = {0};
  for (long first = M->G->at[i].first, f = first; f < first + M->G->at[i].count; f++) {
    if (mechanism_axis(M, f)->prismatic) {
      factor_slope(&run, &share, M, f, s);
      num_div(&share, &share, &run);
    } else {
      factor_angle(&share, M, f, s);
      angle_add_turns(&share, turns, M->prec);
    }
    num_mul_si(f == first ? r : &share, &share, mechanism_sense(M, i, f));
    if (f > first) num_add(r, r, &share);
  }
}

void instant_clear(instant *P) {
  time_value_clear(&P->t);
  num_clear(&P->angle);
}

void instant_of_phase(instant *P, const mechanism *M, const phase *s) {
  phase_time(&P->t, M->F, s);
  mechanism_driving_angle(&P->angle, M, s);
}

void motion_without_content(dqpoly *R, const dqpoly *motion, const factorization *F) {
  if (poly_degree(&F->content) > 0)
    dqpoly_divrem_real(R, NULL, motion, &F->content);
  else
    dqpoly_set(R, motion);
}

void motion_at_phase(num *pose, const dqpoly *C, const num *origin, const factorization *F,
                     const phase *s) {
  AUTO(num) top = {0}, bottom = {0}, power = {.z = 1};
  time_fraction(&top, &bottom, F, s);
  num_submul(&top, origin, &bottom);
  vec_set(pose, dqpoly_lead(C), 8);
  for (long k = dqpoly_degree(C) - 1; k >= 0; k--) {
    num_mul(&power, &power, &bottom);
    vec_scale(pose, pose, &top, 8);
    vec_addmul(pose, dqpoly_at(C, k), &power, 8);
  }
}
