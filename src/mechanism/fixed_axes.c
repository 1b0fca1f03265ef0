#include "mechanism/fixed_axes.h"

#include "number/fixed.h"

#ifdef HAVE_WIDE

/* The common normal of two skew axes, from the first to the second. */
typedef struct {
  const joint *next;
  fixed direction[3];
  fixed feet[2]; /* on the two axes, from their points, in units of 2^foot_exponent */
  fixed a, alpha;
  long foot_exponent, a_exponent;
} skew_normal;

/* An axis of a cubic has four neighbours. Past this number their normals are found again. */
enum { KEPT_NORMALS = 6 };

struct fixed_axis {
  fixed direction[3], point[3]; /* the point in units of 2^exponent */
  long exponent, known;
  scalar screw[6]; /* its moment likewise */
  skew_normal normals[KEPT_NORMALS];
};

bool fixed_joint(joint *J, const num *h, long kappa, long prec) {
  fixed a[3], b[3], across[3], point[3], moment[3];
  long primal, dual;
  if (prec > FIXED_PRECISION || !fixed_load(a, &primal, h + 1, 3) ||
      !fixed_load(b, &dual, h + DUAL + 1, 3))
    return false;
  fixed_length length = fixed_normalise(a);
  /* The point is kappa / 2 times a cross b / |a|^2, and kappa is 1 or 2 in magnitude. */
  fixed_cross(across, a, b);
  for (int k = 0; k < 3; k++) {
    point[k] = fixed_mul(across + k, &length.inverse);
    if (kappa < 0) point[k] = fixed_neg(point[k]);
    if (!isfinite(point[k].rad)) return false;
    a[k] = fixed_neg(a[k]);
  }
  joint_clear(J);
  struct fixed_axis *X = J->fixed = memory_resize(NULL, sizeof *X);
  X->exponent = dual - primal - length.exponent + FLINT_ABS(kappa) - 2;
  X->known = 0;
  fixed_cross(moment, point, a);
  for (int k = 0; k < 3; k++) {
    X->screw[k] = fixed_get_scalar(X->direction[k] = a[k]);
    X->screw[3 + k] = fixed_get_scalar(moment[k]);
    fixed_store(J->direction.c + k, a[k], 0, prec);
    fixed_store(J->point.c + k, X->point[k] = point[k], X->exponent, prec);
  }
  vec_neg(J->axis.c, h + 1, 3);
  fixed_store(&J->length, length.value, primal + length.exponent, prec);
  return true;
}

static bool find_normal(skew_normal *N, const struct fixed_axis *X, const struct fixed_axis *Y) {
  fixed step[3], across[3], *n = N->direction;
  N->a_exponent = FLINT_MAX(X->exponent, Y->exponent) + 1;
  for (int k = 0; k < 3; k++)
    step[k] = fixed_sub(fixed_shift(Y->point[k], Y->exponent - N->a_exponent),
                        fixed_shift(X->point[k], X->exponent - N->a_exponent));
  fixed_cross(n, X->direction, Y->direction);
  fixed_length sine = fixed_normalise(n);
  fixed_cross(across, n, step);
  for (int end = 0; end < 2; end++) {
    fixed along = fixed_dot(across, end ? X->direction : Y->direction);
    N->feet[end] = fixed_mul(&along, &sine.inverse);
  }
  N->foot_exponent = N->a_exponent - sine.exponent;
  N->a = fixed_dot(step, n);
  N->alpha =
      fixed_angle(fixed_dot(X->direction, Y->direction), fixed_shift(sine.value, sine.exponent));
  int sign = fixed_sign(N->a);
  if (sign < 0) {
    for (int k = 0; k < 3; k++) n[k] = fixed_neg(n[k]);
    N->a = fixed_neg(N->a);
    N->alpha = fixed_neg(N->alpha);
  }
  return sign != 0 && isfinite(N->alpha.rad);
}

static void keep_normal(struct fixed_axis *X, const skew_normal *N) {
  if (X->known < KEPT_NORMALS) X->normals[X->known++] = *N;
}

/* Loops have most of their links in common, in one direction or the other. */
static bool get_normal(skew_normal *N, const joint *J, const joint *next) {
  for (const skew_normal *known = J->fixed->normals; known < J->fixed->normals + J->fixed->known;
       known++) {
    if (known->next != next) continue;
    *N = *known;
    return true;
  }
  if (!find_normal(N, J->fixed, next->fixed)) return false;
  N->next = next;
  keep_normal(J->fixed, N);
  skew_normal back = *N;
  back.next = J;
  for (int k = 0; k < 3; k++) back.direction[k] = fixed_neg(N->direction[k]);
  for (int end = 0; end < 2; end++) back.feet[end] = N->feet[!end];
  keep_normal(next->fixed, &back);
  return true;
}

static bool fill_row(num *row, const loop_joint *here, const skew_normal *arriving,
                     const skew_normal *leaving, long prec) {
  fixed across[3];
  fixed_cross(across, arriving->direction, leaving->direction);
  fixed theta = fixed_angle(fixed_dot(arriving->direction, leaving->direction),
                            fixed_dot(across, here->J->fixed->direction));
  fixed_store(row + DH_THETA, theta, 0, prec);
  fixed_store(row + DH_A, leaving->a, leaving->a_exponent, prec);
  fixed_store(row + DH_ALPHA, leaving->alpha, 0, prec);
  if (here->centred) return isfinite(theta.rad);
  long exponent = FLINT_MAX(arriving->foot_exponent, leaving->foot_exponent);
  fixed d = fixed_sub(fixed_shift(leaving->feet[0], leaving->foot_exponent - exponent),
                      fixed_shift(arriving->feet[1], arriving->foot_exponent - exponent));
  fixed_store(row + DH_D, d, exponent, prec);
  return isfinite(theta.rad) && fixed_sign(d) != 0;
}

bool fixed_table(numvec *table, indices *relations, const loop_joint *loop, long count, long prec) {
  AUTO(numvec) found = {0};
  skew_normal normals[2];
  for (long i = 0; i < count; i++)
    if (!loop[i].J->fixed) return false;
  numvec_resize(&found, 4 * count);
  if (!get_normal(normals + 1, loop[count - 1].J, loop[0].J)) return false;
  for (long i = 0; i < count; i++)
    if (!get_normal(normals + i % 2, loop[i].J, loop[(i + 1) % count].J) ||
        !fill_row(found.at + 4 * i, loop + i, normals + (i + 1) % 2, normals + i % 2, prec))
      return false;
  numvec_swap(table, &found);
  for (relations->length = 0; relations->length < count;) indices_push(relations, AXES_SKEW);
  return true;
}

bool fixed_are_independent(const joint *const *joints, long count) {
  scalar screws[6][6];
  for (long i = 0; i < count; i++) {
    const struct fixed_axis *X = joints[i]->fixed;
    if (!X || FLINT_ABS(X->exponent - joints[0]->fixed->exponent) > 60) return false;
    scalar unit = {ldexp(1, (int)(X->exponent - joints[0]->fixed->exponent)), 0};
    for (int k = 0; k < 6; k++)
      screws[i][k] = k < 3 ? X->screw[k] : scalar_addmul((scalar){0}, X->screw[k], unit);
  }
  /* Each pivot moves its row to the front, and is cleared from the later screws. */
  for (long i = 0; i < count; i++) {
    long row = i;
    for (long k = i + 1; k < 6; k++)
      if (fabs(screws[i][k].mid) > fabs(screws[i][row].mid)) row = k;
    for (long j = i; j < count; j++) {
      scalar first = screws[j][i];
      screws[j][i] = screws[j][row];
      screws[j][row] = first;
    }
    scalar pivot = screws[i][i];
    if (!(fabs(pivot.mid) > pivot.rad)) return false;
    for (long j = i + 1; j < count; j++)
      for (long k = i + 1; k < 6; k++)
        screws[j][k] = scalar_addmul(scalar_addmul((scalar){0}, screws[j][k], pivot), screws[i][k],
                                     scalar_neg(screws[j][i]));
  }
  return true;
}

bool fixed_turn(num *angle, const joint *J, const num *h, const num *s, long prec) {
  num slope[2] = {[1] = J->length}; /* the second is only lent */
  fixed point[2];
  long exponent;
  if (!J->fixed || prec > FIXED_PRECISION) return false;
  num_sub(slope, s, h);
  bool loaded = fixed_load(point, &exponent, slope, 2);
  num_clear(slope);
  if (!loaded) return false;
  fixed half = fixed_angle(point[0], point[1]);
  /* A small angle would have too few digits. */
  if (!(fixed_get_scalar(half).mid > 0x1p-20)) return false;
  fixed_store(angle, half, 1, prec);
  return true;
}

#else

bool fixed_joint(joint *J, const num *h, long kappa, long prec) {
  return (void)J, (void)h, (void)kappa, (void)prec, false;
}

bool fixed_table(numvec *table, indices *relations, const loop_joint *loop, long count, long prec) {
  return (void)table, (void)relations, (void)loop, (void)count, (void)prec, false;
}

bool fixed_are_independent(const joint *const *joints, long count) {
  return (void)joints, (void)count, false;
}

bool fixed_turn(num *angle, const joint *J, const num *h, const num *s, long prec) {
  return (void)angle, (void)J, (void)h, (void)s, (void)prec, false;
}

#endif
