#include "algebra/shape.h"

#include "algebra/matrix.h"

void shape_clear(shape *S) {
  S->kind = SHAPE_UNDECIDED;
  vec3_clear(&S->normal);
  vec3_clear(&S->centre);
}

void shape_set(shape *R, const shape *S) {
  R->kind = S->kind;
  R->span = S->span;
  vec_set(R->normal.c, S->normal.c, 3);
  vec_set(R->centre.c, S->centre.c, 3);
}

const char *shape_name(shape_kind kind) {
  static const char *const names[] = {"undecided", "rest",      "translation", "rotation",
                                      "planar",    "spherical", "spatial"};
  return names[kind];
}

long shape_dimension(const shape *S) {
  const long dimensions[] = {6, 0, S->span, 1, 3, 3, 6};
  return dimensions[S->kind];
}

/* C times the conjugate of one of its poses, so that the motion passes through the identity. */
static bool through_identity(dqpoly *R, const dqpoly *C) {
  AUTO(dq) pose = {0};
  AUTO(time_value) t = {.infinite = true};
  dqpoly_set(R, C);
  for (long k = 0; k <= dqpoly_degree(C) + 1; k++) {
    dqpoly_evaluate(pose.c, C, &t);
    if (vec_is_zero(pose.c, 4) == NO) {
      if (vec_is_zero(pose.c + 1, 7) == YES) return true;
      for (long i = 0; i <= dqpoly_degree(C); i++)
        dq_product(dqpoly_at(R, i), dqpoly_at(R, i), pose.c, CONJUGATE_RIGHT);
      /* The pose times its conjugate is real, though balls cannot show it. */
      if (t.infinite) vec_zero(dqpoly_lead(R) + 1, 7);
      return true;
    }
    t.infinite = false;
    num_set_si(&t.value, k);
  }
  return false;
}

/* Every coefficient is h0 + a + eps b with a along the normal and b across it. */
static truth is_planar(const dqpoly *R, const num *normal) {
  AUTO(num) along = {0};
  truth all = YES;
  for (long i = 0; i <= dqpoly_degree(R) && all != NO; i++) {
    const num *c = dqpoly_at(R, i);
    vec_dot(&along, c + DUAL + 1, normal, 3);
    all = truth_and(all, truth_and(vec_parallel(normal, c + 1, 3), num_is_zero(&along)));
  }
  return all;
}

/* Solves x cross a = kappa b / 2 for all coefficients at once, with x across `normal` if given. */
static truth find_centre(num *x, const dqpoly *R, const num *normal, long kappa) {
  AUTO(matrix) A = {0}, kernel = {0};
  long n = dqpoly_degree(R) + 1;
  matrix_zero(&A, 3 * n + 1, 4, 1);
  for (long i = 0; i < n; i++) {
    const num *a = dqpoly_at(R, i) + 1, *b = a + DUAL;
    for (int k = 0; k < 3; k++) {
      num *row = matrix_at(&A, 3 * i + k, 0);
      num_mul_si(row + (k + 1) % 3, a + (k + 2) % 3, 2);
      num_mul_si(row + (k + 2) % 3, a + (k + 1) % 3, -2);
      num_mul_si(row + 3, b + k, -kappa);
    }
  }
  if (normal) vec_set(matrix_at(&A, 3 * n, 0), normal, 3);
  if (matrix_kernel(&kernel, &A, NULL) != RATMO_OK) return MAYBE;
  if (kernel.rows == 0) return NO;
  vec_divide(x, kernel.all.at, kernel.all.at + 3, 3);
  return YES;
}

static shape_kind classify_translation(shape *S, const dqpoly *R) {
  AUTO(matrix) A = {0};
  S->span = 3;
  if (!dqpoly_is_exact(R)) return SHAPE_TRANSLATION;
  matrix_zero(&A, dqpoly_degree(R) + 1, 3, 1);
  for (long i = 0; i < A.rows; i++) {
    const num *b = dqpoly_at(R, i) + DUAL + 1;
    vec_set(matrix_at(&A, i, 0), b, 3);
    if (vec_is_zero(b, 3) == NO) vec_set(S->normal.c, b, 3);
  }
  vec_make_primitive(S->normal.c, 3, NULL);
  S->span = matrix_rank(&A);
  return SHAPE_TRANSLATION;
}

static shape_kind classify(shape *S, const dqpoly *R, long kappa) {
  const num *axis = NULL;
  truth still = YES, unscrewed = YES, one_direction = YES, straight = YES;
  for (long i = 0; i <= dqpoly_degree(R); i++) {
    const num *c = dqpoly_at(R, i);
    truth unturned = vec_is_zero(c + 1, 3);
    if (!axis && unturned == NO) axis = c + 1;
    straight = truth_and(straight, unturned);
    still = truth_and(still, vec_is_zero(c + 1, 7));
    unscrewed = truth_and(unscrewed, num_is_zero(c + DUAL));
  }
  if (still == YES) return SHAPE_REST;
  if (!axis) return straight == YES && still == NO ? classify_translation(S, R) : SHAPE_UNDECIDED;
  if (unscrewed == NO) return SHAPE_SPATIAL;
  for (long i = 0; i <= dqpoly_degree(R); i++)
    one_direction = truth_and(one_direction, vec_parallel(axis, dqpoly_at(R, i) + 1, 3));
  truth planar = truth_and(unscrewed, is_planar(R, axis));
  truth spherical = find_centre(S->centre.c, R, one_direction == YES ? axis : NULL, kappa);
  spherical = truth_and(unscrewed, spherical);
  if (planar == MAYBE || spherical == MAYBE) return SHAPE_UNDECIDED;
  if (planar == NO) return spherical == YES ? SHAPE_SPHERICAL : SHAPE_SPATIAL;
  long first = num_is_zero(axis) == NO ? 0 : num_is_zero(axis + 1) == NO ? 1 : 2;
  vec_divide(S->normal.c, axis, axis + first, 3);
  num_set_si(S->normal.c + first, 1);
  vec_make_primitive(S->normal.c, 3, NULL);
  return spherical == YES ? SHAPE_ROTATION : SHAPE_PLANAR;
}

void shape_of_motion(shape *S, const dqpoly *C, long kappa) {
  AUTO(dqpoly) R = {0};
  AUTO(num) screw = {0};
  shape_clear(S);
  /* In the other groups any two poses differ by a rotation or a translation, so that the Study form
   * vanishes on the span of the coefficients. */
  if (dqpoly_degree(C) > 0 && dqpoly_is_exact(C)) dq_study(&screw, dqpoly_at(C, 0), dqpoly_lead(C));
  if (num_is_zero(&screw) == NO)
    S->kind = SHAPE_SPATIAL;
  else if (through_identity(&R, C))
    S->kind = classify(S, &R, kappa);
}

void shape_impose(num *h, const shape *S) {
  const num *n = S->normal.c, *x = S->centre.c;
  for (int k = 0; k < 3; k++) {
    int i = (k + 1) % 3, j = (k + 2) % 3;
    if (S->kind == SHAPE_TRANSLATION || (shape_is_planar(S) && num_is_exact_zero(n + k)))
      num_clear(h + 1 + k);
    if ((shape_is_planar(S) && num_is_exact_zero(n + i) && num_is_exact_zero(n + j)) ||
        (shape_is_spherical(S) && num_is_exact_zero(x + i) && num_is_exact_zero(x + j)))
      num_clear(h + DUAL + 1 + k);
  }
}
