#include "analysis/rational.h"

#include "algebra/matrix.h"

/* A curve a w^2 + b w + c = 0 over the line of u, whose discriminant is square^2 conic. The lines
   through the point (u0, r0) of r^2 = conic(u) parametrize it by their slope. */
typedef struct {
  int w;
  poly a, b, square, conic;
  num u0, r0;
} double_cover;

static void double_cover_clear(double_cover *D) {
  poly_clear(&D->a);
  poly_clear(&D->b);
  poly_clear(&D->square);
  poly_clear(&D->conic);
  num_clear(&D->u0);
  num_clear(&D->r0);
}

/* Prefers a point that needs no new square root. */
static bool find_point(double_cover *D, tower *T) {
  AUTO(num) value = {0};
  for (long q = 1; q <= 16; q++)
    for (long p = -32; p <= 32; p++) {
      num_set_frac(&D->u0, p, q);
      poly_evaluate(&value, &D->conic, &D->u0);
      if (!num_is_rational(&value) || num_sign(&value) < 0) continue;
      num_sqrt(&D->r0, &value, 64);
      if (num_is_rational(&D->r0)) return true;
    }
  /* The curve is real, so the conic is positive at its vertex or far out. */
  num_set_si(&D->u0, 0);
  if (D->conic.length == 3) num_div(&D->u0, D->conic.at + 1, D->conic.at + 2);
  num_div_si(&D->u0, &D->u0, -2);
  for (long k = 0; k < 4096; k++) {
    poly_evaluate(&value, &D->conic, &D->u0);
    if (num_sign(&value) >= 0) return tower_sqrt(&D->r0, T, &value);
    num_mul_si(&D->u0, &D->u0, -2);
    if (k == 0) num_set_si(&D->u0, 1);
  }
  return false;
}

static bool cover_set(double_cover *D, const variety *C, int u, const num *values, tower *T) {
  AUTO(poly) c = {0}, rest = {0};
  AUTO(polyvec) parts = {0};
  AUTO(num) four = {.z = 4};
  WITH(mp, coefficient);
  long i = variety_constants(C);
  while (mp_degree(C->f.at + i, C->variable[i]) == 1) i++;
  D->w = C->variable[i];
  for (long k = 0; k < 3; k++) {
    mp_coefficient(coefficient, C->f.at + i, D->w, k);
    mp_evaluate((poly *[]){&c, &D->b, &D->a}[k], coefficient, u, values);
  }
  poly_mul(&c, &c, &D->a);
  vec_scale(c.at, c.at, &four, c.length);
  poly_mul(&D->conic, &D->b, &D->b);
  poly_sub(&D->conic, &D->conic, &c);
  poly_squarefree_parts(&parts, &D->conic);
  poly_one(&D->square);
  for (long k = 1; k < parts.length; k++)
    for (long power = 0; power < (k + 1) / 2; power++)
      poly_mul(&D->square, &D->square, parts.at + k);
  poly_mul(&rest, &D->square, &D->square);
  poly_divrem(&D->conic, NULL, &D->conic, &rest);
  return poly_degree(&D->conic) <= 2 && find_point(D, T);
}

/* u and w on the line of slope s. False at a pole. */
static bool cover_point(num *u, num *w, const double_cover *D, const num *s) {
  AUTO(poly) slope = {0};
  AUTO(num) x = {0}, y = {0}, r = {0};
  poly_derivative(&slope, &D->conic);
  poly_evaluate(&x, &slope, &D->u0);
  num_submul(&x, &D->r0, s);
  num_submul(&x, &D->r0, s);
  num_mul(&y, s, s);
  if (D->conic.length == 3) num_sub(&y, &y, D->conic.at + 2);
  if (num_is_exact_zero(&y)) return false;
  num_div(&x, &x, &y);
  num_add(u, &D->u0, &x);
  num_set(&r, &D->r0);
  num_addmul(&r, s, &x);
  poly_evaluate(&x, &D->square, u);
  num_mul(&r, &r, &x);
  poly_evaluate(&x, &D->b, u);
  num_sub(&r, &r, &x);
  poly_evaluate(&y, &D->a, u);
  if (num_is_exact_zero(&y)) return false;
  num_div(w, &r, &y);
  num_div_si(w, w, 2);
  return true;
}

/* The curve's chain over the line of a joint of degree 1, whose t is VAR_PARAMETER. All its
   polynomials are linear. */
static bool turn_to_joint(variety *R, const variety *C, const mp *relation, int joint) {
  AUTO(variety) base = {0};
  AUTO(varieties) parts = {0};
  WITH(mp, f);
  WITH(mp, s);
  int u = __builtin_ctz(C->free);
  variety_set_constants(&base, C);
  mp_shift(s, NULL, 1, VAR_PARAMETER, 1);
  mp_substitute(f, relation, VAR_AUXILIARY, s);
  mp_add_shifted(s, NULL, -1, joint, 1);
  if (joint == u) mp_set(f, s);
  variety_normalize(f, u, &base);
  if (variety_is_spent(C)) return false;
  variety_push(&base, f, u);
  variety_rebase(&parts, C, &base);
  for (long i = 0; i < parts.length; i++)
    if (variety_degree(parts.at + i, variety_constants(C)) == 1 &&
        variety_is_zero(s, parts.at + i)) {
      variety_set(R, parts.at + i);
      return true;
    }
  return false;
}

static bool solve_linear(num *values, const variety *C) {
  AUTO(poly) f = {0};
  for (long i = variety_constants(C); i < C->f.length; i++) {
    int v = C->variable[i];
    if (mp_degree(C->f.at + i, v) > 1) continue;
    mp_evaluate(&f, C->f.at + i, v, values);
    if (f.length < 2) return false;
    num_div(values + v, f.at, f.at + 1);
    num_neg(values + v, values + v);
  }
  return true;
}

/* The factor of a joint whose t is a rational function of this degree: 2 degree + 1 values
   determine it. `points` has VARIABLES entries for each. */
static void interpolate_factor(dqpoly *f, const given_loop *L, int joint, long degree,
                               const num *points) {
  AUTO(matrix) A = {0}, kernel = {0};
  matrix_zero(&A, 2 * degree + 1, 2 * degree + 2, 1);
  for (long i = 0; i < A.rows; i++) {
    const num *point = points + i * VARIABLES;
    num *row = matrix_at(&A, i, 0);
    num_set_si(row, 1);
    num_neg(row + 1, point + joint);
    for (long k = 2; k < A.columns; k++) num_mul(row + k, row + k - 2, point + VAR_PARAMETER);
  }
  matrix_kernel(&kernel, &A, NULL);
  dqpoly_set_degree(f, degree);
  for (long k = 0; k <= degree; k++)
    loop_factor(dqpoly_at(f, k), L, joint, kernel.all.at + 2 * k, kernel.all.at + 2 * k + 1);
}

void rational_motion(loop_curve *curve, const given_loop *L, const variety *C,
                     const mplist *relations, num *values, tower *T) {
  AUTO(variety) R = {0};
  AUTO(double_cover) D = {0};
  AUTO(numvec) points = {0};
  AUTO(polyvec) norms = {0};
  AUTO(poly) common = {0};
  AUTO(num) lead = {0};
  int u = curve->driver, joint = -1;
  long most = 0;
  for (int j = L->joints - 1; j >= 0; j--) {
    if (curve->degrees[j] == 1) joint = j;
    most = FLINT_MAX(most, curve->degrees[j]);
  }
  if (joint >= 0 ? !turn_to_joint(&R, C, relations->at + joint, joint)
                 : curve->degrees[u] != 2 || !cover_set(&D, C, u, values, T))
    return;
  for (long s = 0; points.length < (2 * most + 1) * VARIABLES; s++) {
    num_set_si(values + VAR_PARAMETER, s);
    if (joint < 0 && !cover_point(values + u, values + D.w, &D, values + VAR_PARAMETER)) continue;
    if (!solve_linear(values, joint < 0 ? C : &R)) continue;
    for (int v = 0; v < VARIABLES; v++) num_set(numvec_push(&points), values + v);
  }
  dqpoly *motion = &curve->motion;
  dqpoly_one(motion);
  for (int j = 0; j < L->joints; j++) {
    AUTO(dqpoly) factor = {0};
    if (C->infinite >> j & 1)
      dqpoly_set_constant(&factor, L->link[j].c);
    else
      interpolate_factor(&factor, L, j, curve->degrees[j], points.at);
    if (j < L->joints / 2) dqpoly_mul(motion, motion, &factor);
    dqpoly_dot(polyvec_push(&norms), &factor, PRIMAL, PRIMAL);
    poly_make_monic(norms.at + j, norms.at + j);
    while (poly_equal(norms.at + curve->twins[j], norms.at + j) != YES) curve->twins[j]++;
  }
  dqpoly_real_gcd(&common, motion, 0, 8);
  dqpoly_divrem_real(motion, NULL, motion, &common);
  for (int k = 7; k >= 0; k--)
    if (!num_is_exact_zero(dqpoly_lead(motion) + k)) num_set(&lead, dqpoly_lead(motion) + k);
  vec_divide(motion->all.at, motion->all.at, &lead, motion->all.length);
  curve->parameter = joint;
}
