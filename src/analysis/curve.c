#include "analysis/curve.h"

#include "analysis/genus.h"
#include "analysis/rational.h"
#include "analysis/real.h"
#include "number/field.h"
#include "number/roots.h"

static void rename_variable(mp *a, int from, int to) {
  WITH(mp, image);
  mp_shift(image, NULL, 1, to, 1);
  mp_substitute(a, a, from, image);
}

/* The characteristic polynomial in VAR_AUXILIARY of an element, over the constants and the free
   joint, or a root of it. */
static void polynomial_of(mp *h, const mp *element, const variety *C, long from) {
  fmpz_mpoly_neg(h, element, RING);
  mp_add_shifted(h, NULL, 1, VAR_AUXILIARY, 1);
  variety_reduce(h, C);
  variety_make_primitive(h, VAR_AUXILIARY, C, NULL);
  variety_norm(h, h, C, from);
  variety_make_primitive(h, VAR_AUXILIARY, C, NULL);
}

/* A plane curve h(u, z) with the cell's function field, and its critical values of u. */
static void plane_model(mp *h, mp *critical, const variety *cell, const variety *K) {
  WITH(mp, z);
  for (long k = 1; mp_is_zero(critical) && !variety_is_spent(cell); k++) {
    fmpz_mpoly_zero(z, RING);
    for (long i = K->f.length, weight = 1; i < cell->f.length; i++)
      if (mp_degree(cell->f.at + i, cell->variable[i]) > 1)
        mp_add_shifted(z, NULL, weight *= k, cell->variable[i], 1);
    polynomial_of(h, z, cell, K->f.length);
    if (mp_degree(h, VAR_AUXILIARY) != variety_degree(cell, K->f.length)) continue;
    fmpz_mpoly_derivative(critical, h, VAR_AUXILIARY, RING);
    mp_resultant(critical, critical, h, VAR_AUXILIARY);
    variety_norm(critical, critical, K, 0);
  }
}

/* The part of the cell of least degree, over K with a root of `minpoly` adjoined. */
static void least_part(variety *part, const variety *cell, const variety *K, const mp *minpoly) {
  AUTO(variety) base = {0};
  AUTO(varieties) parts = {0};
  variety_set(&base, K);
  variety_push(&base, minpoly, VAR_CONSTANT);
  variety_rebase(&parts, cell, &base);
  for (long i = 0; i < parts.length; i++)
    if (i == 0 || variety_degree(parts.at + i, 0) < variety_degree(part, 0))
      variety_set(part, parts.at + i);
}

static void least_factor(mp *f, const variety *K) {
  AUTO(mplist) factors = {0};
  rename_variable(f, VAR_AUXILIARY, VAR_CONSTANT);
  variety_factor(&factors, f, VAR_CONSTANT, K);
  for (long i = 0; i < factors.length; i++)
    if (mp_degree(factors.at + i, VAR_CONSTANT) <= mp_degree(f, VAR_CONSTANT))
      mp_set(f, factors.at + i);
}

/* One component, over its own field, which has degree `count` over K. It is defined over the field
   of any smooth point, and the coefficients of its chain generate its own. */
static void split(variety *part, const variety *cell, const variety *K, const mp *h,
                  const mp *critical, long count) {
  AUTO(num) x = {0};
  WITH(mp, f);
  WITH(mp, sum);
  int u = __builtin_ctz(cell->free);
  for (long k = 0; mp_is_zero(f); k++) {
    num_set_si(&x, k);
    mp_specialize(f, critical, u, &x);
  }
  mp_specialize(f, h, u, &x);
  least_factor(f, K);
  if (variety_is_spent(K)) return;
  least_part(part, cell, K, f);
  for (long k = 1; mp_degree(f, VAR_CONSTANT) != count && !variety_is_spent(K); k++) {
    fmpz_mpoly_zero(sum, RING);
    for (long i = K->f.length + 1; i < part->f.length; i++) {
      mp_shift(sum, sum, k, 0, 0);
      mp_add(sum, sum, part->f.at + i);
    }
    for (int j = 0; j < MAX_LOOP_JOINTS; j++) {
      num_set_si(&x, k + j * (k * k + j) % 11);
      mp_specialize(sum, sum, j, &x);
    }
    polynomial_of(f, sum, part, K->f.length);
    least_factor(f, K);
    if (mp_degree(f, VAR_CONSTANT) == count && !variety_is_spent(K)) least_part(part, cell, K, f);
  }
}

static void divide_out(mp *a, mp *g, int v, const variety *constants) {
  if (mp_degree(g, v) <= 0) return;
  variety_normalize(g, v, constants);
  mp_pseudo_divide(a, g, a, g, v);
  variety_reduce(a, constants);
}

/* The irreducible polynomial between the free joint and joint j, whose t is VAR_AUXILIARY. */
static void relation_of(mp *R, const variety *C, int j) {
  AUTO(variety) constants = {0};
  WITH(mp, g);
  WITH(mp, c);
  int u = __builtin_ctz(C->free);
  variety_set_constants(&constants, C);
  mp_shift(g, NULL, 1, j, 1);
  polynomial_of(R, g, C, constants.f.length);
  fmpz_mpoly_derivative(g, R, VAR_AUXILIARY, RING);
  variety_gcd(g, R, VAR_AUXILIARY, &constants, NULL);
  divide_out(R, g, VAR_AUXILIARY, &constants);
  variety_make_primitive(R, VAR_AUXILIARY, &constants, NULL);
  if (constants.f.length == 0) return;
  fmpz_mpoly_zero(g, RING);
  for (long k = mp_degree(R, VAR_AUXILIARY); k >= 0; k--) {
    mp_coefficient(c, R, VAR_AUXILIARY, k);
    variety_normalize(c, u, &constants);
    while (!mp_is_zero(c) && !variety_is_spent(C)) {
      mp_pseudo_divide(NULL, g, g, c, u);
      variety_normalize(g, u, &constants);
      mp_swap(g, c);
    }
  }
  divide_out(R, g, u, &constants);
}

static void write_equation(polyvec *rows, const mp *R, int u, const num *values) {
  AUTO(numvec) all = {0};
  AUTO(num) lead = {0}, scale = {0};
  WITH(mp, c);
  for (long k = 0; k <= mp_degree(R, VAR_AUXILIARY); k++) {
    mp_coefficient(c, R, VAR_AUXILIARY, k);
    poly *f = polyvec_push(rows);
    mp_evaluate(f, c, u, values);
    if (f->length) num_set(&lead, f->at + f->length - 1);
    for (long i = 0; i < f->length; i++) num_set(numvec_push(&all), f->at + i);
  }
  vec_divide(all.at, all.at, &lead, all.length);
  vec_make_primitive(all.at, all.length, &scale);
  num_div(&scale, &scale, &lead);
  for (poly *f = rows->at; f < rows->at + rows->length; f++)
    vec_scale(f->at, f->at, &scale, f->length);
}

static loop_curve *push_curve(loop_analysis *A, const loop_curve *pattern) {
  A->curves = memory_grow(A->curves, &A->capacity, A->length + 1, sizeof *A->curves);
  A->curves[A->length] = *pattern;
  return A->curves + A->length++;
}

/* The component on which the chain's constants have these real values. */
static void fill_real(loop_curve *curve, const variety *C, const mplist *relations,
                      const num *constants, tower *T, sampling how) {
  AUTO(numvec) values = {0};
  numvec_resize(&values, VARIABLES);
  for (long i = 0; i < variety_constants(C); i++)
    num_set(values.at + C->variable[i], constants + i);
  real_points(&curve->angles, C, constants, how);
  curve->real = curve->angles.length > 0;
  for (int j = 0; j < how.loop->joints; j++)
    if (j != curve->driver && curve->degrees[j])
      write_equation(curve->equations + j, relations->at + j, curve->driver, values.at);
  if (curve->real && curve->genus == 0)
    rational_motion(curve, how.loop, C, relations, values.at, T);
}

void curves_add(loop_analysis *A, const variety *cell, const loop_system *S, long bits) {
  AUTO(variety) part = {0};
  AUTO(mplist) relations = {0};
  AUTO(numvec) constants = {0}, roots = {0};
  AUTO(poly) minpoly = {0};
  WITH(mp, h);
  WITH(mp, critical);
  const variety *K = &S->base;
  int u = __builtin_ctz(cell->free);
  loop_curve pattern = {.driver = u, .parameter = -1};
  long count = 1, first = A->length;
  variety_set(&part, cell);
  if (variety_degree(cell, K->f.length) > 1) {
    plane_model(h, critical, cell, K);
    if (!variety_is_spent(K)) pattern.genus = genus_find(&count, h, u, K, critical);
    if (pattern.genus < 0) *K->budget = -1;
    if (count > 1 && !variety_is_spent(K)) split(&part, cell, K, h, critical, count);
  }
  mplist_resize(&relations, S->loop->joints);
  pattern.degrees[u] = variety_degree(&part, variety_constants(&part));
  for (int j = 0; j < S->loop->joints && !variety_is_spent(K); j++) {
    if (j == u || part.infinite >> j & 1) continue;
    relation_of(relations.at + j, &part, j);
    long own = FLINT_MAX(1, mp_degree(relations.at + j, VAR_AUXILIARY));
    pattern.degrees[j] = mp_degree(relations.at + j, u) * pattern.degrees[u] / own;
  }
  if (variety_is_spent(K)) return;

  numvec_resize(&constants, VARIABLES);
  num *theta = constants.at + VAR_FIELD;
  if (K->f.length) field_generator(theta, loop_field(S->loop));
  num_set(constants.at, theta);
  if (count > 1) mp_evaluate(&minpoly, part.f.at + K->f.length, VAR_CONSTANT, constants.at);
  if (count == 1) numvec_push(&roots);
  if (count > 1 && !roots_real(&roots, &minpoly, 256)) *K->budget = -1;
  for (long i = 0; i < count && !variety_is_spent(K); i++) {
    AUTO(tower) T = {0};
    loop_curve *curve = push_curve(A, &pattern);
    if (i >= roots.length) continue;
    tower_cover(&T, theta, 1);
    if (count > 1 && !tower_adjoin(constants.at + K->f.length, &T, &minpoly, &roots.at[i].ball))
      *K->budget = -1;
    else
      fill_real(curve, &part, &relations, constants.at, &T, (sampling){S->loop, bits, true, false});
  }
  while (variety_is_spent(K) && A->length > first) loop_curve_clear(A->curves + --A->length);
}
