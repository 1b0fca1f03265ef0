#include "factor/algebraic.h"

#include "base/bounds.h"
#include "number/refine.h"
#include "number/roots.h"

enum { PAIRS = 15, MIDDLES = 90 };

bool algebraic_is_general_cubic(const factorization *F, const dqpoly *C) {
  if (F->status != FACTOR_GENERIC || dqpoly_degree(C) != 3 || !poly_is_rational(&C->all))
    return false;
  AUTO(poly) R = {0};
  WITH(fmpz_poly, resolvent);
  WITH(fmpz_poly_factor, factors);
  dqpoly_dot(&R, C, PRIMAL, PRIMAL);
  poly_make_monic(&R, &R);
  quadratics_resolvent(&R, &R, false);
  poly_get_fmpz_poly(resolvent, &R);
  fmpz_poly_factor(factors, resolvent);
  return factors->num == 1 && factors->exp[0] == 1;
}

/* Every pair of roots of N, real quadratic or not, gives a left and a right factor of C. */
typedef struct {
  dqpoly C;           /* with integer coefficients */
  fmpz_poly_struct N; /* primitive */
  long prec;
  int pairs[PAIRS][2];
  acb_struct roots[6];
  acb_struct h[2][8][PAIRS];           /* by side, coordinate and pair */
  acb_struct denominator[2][2][PAIRS]; /* of the primal and the dual part: both it and its product
                                          with a coordinate are algebraic integers */
} conjugates;

/* Zero bytes are a valid acb_t and a valid fmpz_poly_t. */
static void conjugates_clear(conjugates *G) {
  dqpoly_clear(&G->C);
  fmpz_poly_clear(&G->N);
  for (int i = 0; i < 6; i++) acb_clear(G->roots + i);
  for (int i = 0; i < 16 * PAIRS; i++) acb_clear(&G->h[i % 2][i / 2 % 8][i / 16]);
  for (int i = 0; i < 4 * PAIRS; i++) acb_clear(&G->denominator[i % 2][i / 2 % 2][i / 4]);
}

/* x y for a right factor and y x for a left one; r is neither. */
static void multiply(acb_ptr r, acb_srcptr x, acb_srcptr y, side where, long prec) {
  acb_srcptr a = where == RIGHT ? x : y, b = where == RIGHT ? y : x;
  for (int k = 0; k < 4; k++) {
    acb_zero(r + k);
    for (int i = 0; i < 4; i++)
      (quat_signs(k, CONJUGATE_NONE) >> i & 1 ? acb_submul : acb_addmul)(r + k, a + i, b + (i ^ k),
                                                                         prec);
  }
}

/* L^3 C mod (t^2 - s t + p) = r1 L t + r0, where L leads N. Since L s and L^2 p are algebraic
   integers, so are r1 and r0. */
static void reduce_by_pair(acb_ptr r1, acb_ptr r0, const conjugates *G, int pair) {
  const fmpz *L = fmpz_poly_lead(&G->N);
  WITH(acb, s);
  WITH(acb, p);
  WITH(acb, next);
  WITH(fmpz, power);
  acb_mul_fmpz(s, G->roots + G->pairs[pair][0], L, G->prec);
  acb_mul_fmpz(next, G->roots + G->pairs[pair][1], L, G->prec);
  acb_mul(p, s, next, G->prec);
  acb_add(s, s, next, G->prec);
  for (int k = 0; k < 8; k++) {
    acb_zero(r1 + k);
    acb_zero(r0 + k);
    for (long i = 3; i >= 0; i--) {
      acb_addmul(r0 + k, r1 + k, s, G->prec);
      acb_mul(r1 + k, r1 + k, p, G->prec);
      acb_swap(r0 + k, r1 + k);
      fmpz_pow_ui(power, L, (ulong)(3 - i));
      fmpz_mul(power, power, &dqpoly_at(&G->C, i)[k].z);
      acb_neg(r0 + k, r0 + k);
      acb_add_fmpz(r0 + k, r0 + k, power, G->prec);
    }
  }
}

/* L h = -r1^-1 r0 on the right, and -r0 r1^-1 on the left. */
static void find_end_factors(conjugates *G, int pair) {
  long prec = G->prec;
  acb_ptr all = _acb_vec_init(33), r1 = all, r0 = all + 8, inverse = all + 16, h = all + 20;
  acb_ptr rest = all + 28, norm = all + 32;
  reduce_by_pair(r1, r0, G, pair);
  acb_dot(norm, NULL, 0, r1, 1, r1, 1, 4, prec);
  _acb_vec_scalar_div(inverse, r1, 4, norm, prec);
  acb_neg(inverse, inverse); /* now minus the inverse of the primal part */
  for (side where = LEFT; where <= RIGHT; where++) {
    multiply(h, inverse, r0, where, prec);
    multiply(rest, r1 + DUAL, h, where, prec);
    _acb_vec_add(rest, rest, r0 + DUAL, 4, prec);
    multiply(h + DUAL, inverse, rest, where, prec);
    for (int k = 0; k < 8; k++)
      acb_div_fmpz(&G->h[where][k][pair], h + k, fmpz_poly_lead(&G->N), prec);
    acb_mul_fmpz(&G->denominator[where][0][pair], norm, fmpz_poly_lead(&G->N), prec);
    acb_mul(&G->denominator[where][1][pair], &G->denominator[where][0][pair], norm, prec);
  }
  _acb_vec_clear(all, 33);
}

/* The primitive part of scale * (x - v_1) ... (x - v_n), which is known to have integer
   coefficients; false if the balls do not tell them. */
static bool round_product(fmpz_poly_t f, acb_srcptr values, long n, const acb_t scale, long prec) {
  WITH(acb_poly, product);
  acb_poly_product_roots(product, values, n, prec);
  acb_poly_scalar_mul(product, product, scale, prec);
  if (!acb_poly_get_unique_fmpz_poly(f, product) || fmpz_poly_degree(f) != n) return false;
  fmpz_poly_primitive_part(f, f);
  return true;
}

static bool end_polynomial(fmpz_poly_t f, const conjugates *G, side where, int k) {
  WITH(acb, scale);
  acb_one(scale);
  for (int pair = 0; pair < PAIRS; pair++)
    acb_mul(scale, scale, &G->denominator[where][k / 4][pair], G->prec);
  return round_product(f, G->h[where][k], PAIRS, scale, G->prec);
}

/* The three factors sum to minus the second coefficient of the monic C. */
static void middle_value(acb_t v, const conjugates *G, int k, int left, int right) {
  acb_set_fmpz(v, &dqpoly_at(&G->C, 2)[k].z);
  acb_div_fmpz(v, v, &dqpoly_lead(&G->C)->z, G->prec);
  acb_add(v, v, &G->h[LEFT][k][left], G->prec);
  acb_add(v, v, &G->h[RIGHT][k][right], G->prec);
  acb_neg(v, v);
}

/* Each end value occurs in 6 of the 90 middle ones, which bounds their common denominator. */
static bool middle_polynomial(fmpz_poly_t f, const conjugates *G, int k, const fmpz_poly_t left,
                              const fmpz_poly_t right) {
  WITH(fmpq, second);
  WITH(fmpz, bound);
  WITH(acb, scale);
  acb_ptr values = _acb_vec_init(MIDDLES), v = values;
  for (int a = 0; a < PAIRS; a++) {
    for (int b = 0; b < PAIRS; b++) {
      const int *x = G->pairs[a], *y = G->pairs[b];
      if (x[0] != y[0] && x[0] != y[1] && x[1] != y[0] && x[1] != y[1])
        middle_value(v++, G, k, a, b);
    }
  }
  fmpq_set_fmpz_frac(second, &dqpoly_at(&G->C, 2)[k].z, &dqpoly_lead(&G->C)->z);
  fmpz_pow_ui(bound, fmpq_denref(second), PAIRS);
  fmpz_mul(bound, bound, fmpz_poly_lead(left));
  fmpz_mul(bound, bound, fmpz_poly_lead(right));
  fmpz_pow_ui(bound, bound, MIDDLES / PAIRS);
  acb_set_fmpz(scale, bound);
  bool done = round_product(f, values, MIDDLES, scale, G->prec);
  _acb_vec_clear(values, MIDDLES);
  return done;
}

/* The conjugate pair of roots that belongs to M, or -1 unless exactly one can. */
static int pair_of(const conjugates *G, const poly *M) {
  WITH(arb, value);
  WITH(arb, coefficient);
  int found = -1;
  for (int pair = 0; pair < PAIRS; pair++) {
    acb_srcptr z = G->roots + G->pairs[pair][0];
    if (G->pairs[pair][0] % 2 || G->pairs[pair][1] != G->pairs[pair][0] + 1) continue;
    arb_mul_si(value, acb_realref(z), -2, G->prec);
    num_get_arb(coefficient, M->at + 1, G->prec);
    if (!arb_overlaps(value, coefficient)) continue;
    acb_abs(value, z, G->prec);
    arb_sqr(value, value, G->prec);
    num_get_arb(coefficient, M->at, G->prec);
    if (!arb_overlaps(value, coefficient)) continue;
    if (found >= 0) return -1;
    found = pair;
  }
  return found;
}

/* Gives coordinate k of every factor at this place in a row its minimal polynomial, which divides
   f. */
static bool assign(factorization *F, const conjugates *G, int place, int k, const fmpz_poly_t f) {
  WITH(fmpz_poly_factor, factors);
  WITH(acb, v);
  fmpz_poly_factor(factors, f);
  for (long row = 0; row < F->count; row++) {
    int left = pair_of(G, F->norms.factors.at + factorization_norm(F, row, 0));
    int right = pair_of(G, F->norms.factors.at + factorization_norm(F, row, 2));
    if (left < 0 || right < 0) return false;
    if (place == 1)
      middle_value(v, G, k, left, right);
    else
      acb_set(v, place == 0 ? &G->h[LEFT][k][left] : &G->h[RIGHT][k][right]);
    const fmpz_poly_struct *minpoly = factor_with_root(factors, acb_realref(v), G->prec);
    if (!minpoly) return false;
    long index = 8 * factorization_id(F, row, place) + k;
    num *x = F->pool.at + index;
    poly *g = F->minpolys.at + index;
    poly_set_fmpz_poly(g, minpoly);
    if (poly_degree(g) == 1) {
      num_div(x, g->at, g->at + 1);
      num_neg(x, x);
    } else {
      /* Enough bits to isolate the root, and no more than that and the request need. */
      WITH(arb, rounded);
      long prec = FLINT_MAX(x->kind == NUM_BALL ? x->prec : 0, 64);
      do arb_set_round(rounded, acb_realref(v), prec *= 2);
      while (prec < G->prec && factor_with_root(factors, rounded, 2 * prec) != minpoly);
      if (arb_rel_accuracy_bits(rounded) < prec / 2) refine_root(rounded, minpoly, rounded, prec);
      num_set_arb(x, rounded, prec);
    }
  }
  return true;
}

static bool finish_coordinate(factorization *F, const conjugates *G, int k) {
  WITH(fmpz_poly, left);
  WITH(fmpz_poly, middle);
  WITH(fmpz_poly, right);
  return end_polynomial(left, G, LEFT, k) && end_polynomial(right, G, RIGHT, k) &&
         middle_polynomial(middle, G, k, left, right) && assign(F, G, 0, k, left) &&
         assign(F, G, 1, k, middle) && assign(F, G, 2, k, right);
}

/* Conjugate roots come side by side. */
static bool find_roots(conjugates *G, const poly *N) {
  long real, upper;
  if (!roots_isolate(G->roots, &real, &upper, N, G->prec)) return false;
  for (long i = 2; i >= 0; i--) {
    acb_set(G->roots + 2 * i, G->roots + i);
    acb_conj(G->roots + 2 * i + 1, G->roots + 2 * i);
  }
  return true;
}

ratmo_status algebraic_minpolys(factorization *F, const dqpoly *C, context *ctx) {
  AUTO(conjugates) G = {0};
  AUTO(poly) N = {0};
  dqpoly_set(&G.C, C);
  vec_make_primitive(G.C.all.at, G.C.all.length, NULL);
  dqpoly_dot(&N, &G.C, PRIMAL, PRIMAL);
  poly_get_fmpz_poly(&G.N, &N);
  for (int i = 0, pair = 0; i < 6; i++)
    for (int j = i + 1; j < 6; j++, pair++) G.pairs[pair][0] = i, G.pairs[pair][1] = j;
  polyvec_clear(&F->minpolys);
  for (long i = 0; i < F->pool.length; i++) polyvec_push(&F->minpolys);
  int k = 0;
  for (G.prec = 128 * (FLINT_ABS(fmpz_poly_max_bits(&G.N)) + 8); k < 8; G.prec *= 2) {
    if (G.prec > MAX_PRECISION) {
      polyvec_clear(&F->minpolys);
      return FAIL(ctx, RATMO_UNDECIDED, "the minimal polynomials need more than %d bits",
                  MAX_PRECISION);
    }
    if (!find_roots(&G, &N)) continue;
    for (int pair = 0; pair < PAIRS; pair++) find_end_factors(&G, pair);
    for (; k < 8 && (k == DUAL || finish_coordinate(F, &G, k)); k++)
      TRY(context_tick(ctx, "finding minimal polynomials", k / 8.0));
  }
  return RATMO_OK;
}
