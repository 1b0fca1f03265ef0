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
  long prec;       /* of the results */
  double grain;    /* 2^-prec */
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
  X->prec = prec;
  X->grain = ldexp(1, -(int)prec);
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
  N->alpha = fixed_angle(fixed_dot(X->direction, Y->direction),
                         fixed_shift(sine.value, sine.exponent), X->grain);
  int sign = fixed_sign(N->a);
  if (sign < 0) {
    for (int k = 0; k < 3; k++) n[k] = fixed_neg(n[k]);
    N->a = fixed_neg(N->a);
    N->alpha = fixed_neg(N->alpha);
  }
  return sign != 0 && isfinite(N->alpha.rad);
}

/* Loops have most of their links in common, in one direction or the other. Gives a normal that is
   kept, or `spare`, or NULL. */
static const skew_normal *get_normal(skew_normal *spare, const joint *J, const joint *next) {
  struct fixed_axis *X = J->fixed, *Y = next->fixed;
  for (long k = 0; k < X->known; k++)
    if (X->normals[k].next == next) return X->normals + k;
  skew_normal *N = X->known < KEPT_NORMALS ? X->normals + X->known : spare;
  if (!find_normal(N, X, Y)) return NULL;
  N->next = next;
  X->known += N != spare;
  if (Y->known == KEPT_NORMALS) return N;
  skew_normal *back = Y->normals + Y->known++;
  *back = *N;
  back->next = J;
  for (int k = 0; k < 3; k++) back->direction[k] = fixed_neg(N->direction[k]);
  for (int end = 0; end < 2; end++) back->feet[end] = N->feet[!end];
  return N;
}

static bool fill_row(num *row, const loop_joint *here, const skew_normal *arriving,
                     const skew_normal *leaving) {
  const struct fixed_axis *X = here->J->fixed;
  fixed across[3];
  fixed_cross(across, arriving->direction, leaving->direction);
  fixed theta = fixed_angle(fixed_dot(arriving->direction, leaving->direction),
                            fixed_dot(across, X->direction), X->grain);
  fixed_store(row + DH_THETA, theta, 0, X->prec);
  fixed_store(row + DH_A, leaving->a, leaving->a_exponent, X->prec);
  fixed_store(row + DH_ALPHA, leaving->alpha, 0, X->prec);
  if (here->centred) return isfinite(theta.rad);
  long exponent = FLINT_MAX(arriving->foot_exponent, leaving->foot_exponent);
  fixed d = fixed_sub(fixed_shift(leaving->feet[0], leaving->foot_exponent - exponent),
                      fixed_shift(arriving->feet[1], arriving->foot_exponent - exponent));
  fixed_store(row + DH_D, d, exponent, X->prec);
  return isfinite(theta.rad) && fixed_sign(d) != 0;
}

bool fixed_table(numvec *table, indices *relations, const loop_joint *loop, long count) {
  AUTO(numvec) found = {0};
  skew_normal spare[2];
  for (long i = 0; i < count; i++)
    if (!loop[i].J->fixed) return false;
  numvec_resize(&found, 4 * count);
  const skew_normal *arriving = get_normal(spare + 1, loop[count - 1].J, loop[0].J);
  for (long i = 0; i < count; i++) {
    const skew_normal *leaving = get_normal(spare + i % 2, loop[i].J, loop[(i + 1) % count].J);
    if (!arriving || !leaving || !fill_row(found.at + 4 * i, loop + i, arriving, leaving))
      return false;
    arriving = leaving;
  }
  numvec_swap(table, &found);
  for (relations->length = 0; relations->length < count;) indices_push(relations, AXES_SKEW);
  return true;
}

bool fixed_are_independent(const joint *const *joints, long count) {
  scalar screws[6][6];
  for (long i = 0; i < count; i++) {
    const struct fixed_axis *X = joints[i]->fixed;
    if (!X || FLINT_ABS(X->exponent - joints[0]->fixed->exponent) > 30) return false;
    scalar unit = {(double)(1L << (30 + X->exponent - joints[0]->fixed->exponent)) * 0x1p-30, 0};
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
  fixed half = fixed_angle(point[0], point[1], J->fixed->grain);
  /* A small angle would have too few digits. */
  if (!(fixed_get_scalar(half).mid > 0x1p-20)) return false;
  fixed_store(angle, half, 1, J->fixed->prec);
  return true;
}

#else

bool fixed_joint(joint *J, const num *h, long kappa, long prec) {
  return (void)J, (void)h, (void)kappa, (void)prec, false;
}

bool fixed_table(numvec *table, indices *relations, const loop_joint *loop, long count) {
  return (void)table, (void)relations, (void)loop, (void)count, false;
}

bool fixed_are_independent(const joint *const *joints, long count) {
  return (void)joints, (void)count, false;
}

bool fixed_turn(num *angle, const joint *J, const num *h, const num *s, long prec) {
  return (void)angle, (void)J, (void)h, (void)s, (void)prec, false;
}

#endif
