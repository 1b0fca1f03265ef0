#include "factor/factorization.h"

#include "number/diophantine.h"
#include "number/field.h"

void factor_choice_clear(factor_choice *step) {
  vec3_clear(&step->point);
  vec3_clear(&step->direction);
}

void factor_choices_clear(factor_choices *list) {
  for (long i = 0; i < list->length; i++) factor_choice_clear(list->at + i);
  memory_free(list->at);
  *list = (factor_choices){0};
}

factor_choice *factor_choices_push(factor_choices *list) {
  list->at = memory_grow(list->at, &list->capacity, list->length + 1, sizeof(factor_choice));
  return list->at + list->length++;
}

void factorization_clear(factorization *F) {
  poly_clear(&F->content);
  poly_clear(&F->cofactor);
  num_clear(&F->shift);
  dq_clear(&F->tool);
  poly_clear(&F->c);
  poly_clear(&F->g);
  num_clear(&F->pole);
  quadratics_clear(&F->norms);
  num_clear(&F->total);
  shape_clear(&F->group);
  numvec_clear(&F->pool);
  indices_clear(&F->norm_of);
  polyvec_clear(&F->minpolys);
  indices_clear(&F->rows);
  indices_clear(&F->freedom);
  factor_choices_clear(&F->chosen);
  *F = (factorization){0};
}

const char *factor_status_name(factor_status status) {
  static const char *const names[] = {"absent",   "generic", "singular",
                                      "cofactor", "none",    "undecided"};
  return names[status];
}

long factorization_store(factorization *F, const num *h, long norm) {
  long id = F->norm_of.length;
  indices_push(&F->norm_of, norm);
  numvec_resize(&F->pool, 8 * (id + 1));
  num *stored = F->pool.at + 8 * id;
  vec_set(stored, h, 8);
  if (!num_is_exact(stored)) num_div_si(stored, F->norms.factors.at[norm].at + 1, -2);
  num_clear(stored + DUAL);
  if (F->norms.real.at[norm]) vec_zero(stored + 1, 3);
  if (F->finite) shape_impose(stored, &F->group);
  return id;
}

void factorization_product(dqpoly *R, const factorization *F, long row, long first, long end) {
  dqpoly_one(R);
  for (long k = first; k < end; k++) dqpoly_mul_linear(R, R, factorization_at(F, row, k), RIGHT);
}

truth factorization_share_link(const factorization *F, long row, long other) {
  long *surplus = memory_new(F->norms.factors.length, sizeof(long)), unmatched = 0;
  truth shared = NO;
  for (long k = 0; k + 1 < F->degree && shared != YES; k++) {
    unmatched += surplus[factorization_norm(F, row, k)]++ < 0 ? -1 : 1;
    unmatched += surplus[factorization_norm(F, other, k)]-- > 0 ? -1 : 1;
    if (unmatched > 0) continue; /* the norms of the two products differ */
    truth same = YES;
    if (!F->finite) {
      AUTO(dqpoly) A = {0}, B = {0};
      factorization_product(&A, F, row, 0, k + 1);
      factorization_product(&B, F, other, 0, k + 1);
      same = dqpoly_equal(&A, &B);
    }
    if (same != NO) shared = same;
  }
  memory_free(surplus);
  return shared;
}

void factorization_keep_directions(factorization *F, const long *after, const long *before) {
  for (int k = 0; k < 2; k++) {
    if (!factorization_slides(F, before[1 - k])) continue;
    /* Two sliders commute. */
    long kept = factorization_slides(F, before[k]) ? 8 : 4;
    vec_set(F->pool.at + 8 * after[1 - k], F->pool.at + 8 * before[k], kept);
  }
}

/* Bennett's flip: the other factorization of the product of two factors with different norms. */
static void flip(factorization *F, long *pair) {
  AUTO(dqpoly) product = {0};
  AUTO(dq) h = {0};
  const long before[2] = {pair[0], pair[1]};
  long first = F->norm_of.at[pair[0]], second = F->norm_of.at[pair[1]];
  dqpoly_one(&product);
  for (int k = 0; k < 2; k++)
    dqpoly_mul_linear(&product, &product, F->pool.at + 8 * pair[k], RIGHT);
  dqpoly_linear_factor(h.c, &product, F->norms.factors.at + second, LEFT);
  pair[0] = factorization_store(F, h.c, second);
  dqpoly_linear_factor(h.c, &product, F->norms.factors.at + first, RIGHT);
  pair[1] = factorization_store(F, h.c, first);
  factorization_keep_directions(F, pair, before);
}

void factorization_add_reordered(factorization *F, long row, const long *order) {
  for (long k = 0; k < F->degree; k++) indices_push(&F->rows, factorization_id(F, row, k));
  long *ids = F->rows.at + F->degree * F->count++;
  for (long k = 0; k < F->degree; k++) {
    long from = k;
    while (F->norm_of.at[ids[from]] != order[k]) from++;
    for (; from > k; from--) flip(F, ids + from - 1);
  }
}

void factorization_name_factors(indices *names, indices *listed, const factorization *F) {
  for (long id = 0; id < F->norm_of.length; id++) indices_push(names, -1);
  for (const long *id = F->rows.at; id < F->rows.at + F->rows.length; id++) {
    for (long i = 0; i < listed->length && names->at[*id] < 0 && !F->finite; i++)
      if (vec_equal(F->pool.at + 8 * *id, F->pool.at + 8 * listed->at[i], 8) == YES)
        names->at[*id] = i;
    if (names->at[*id] >= 0) continue;
    names->at[*id] = listed->length;
    indices_push(listed, *id);
  }
}

bool factorization_is_accurate(const factorization *F, long digits) {
  for (long i = 0; i < F->pool.length; i += 8)
    if (!vec_is_accurate(F->pool.at + i, 8, digits)) return false;
  return vec_is_accurate(F->cofactor.at, F->cofactor.length, digits);
}

bool factorization_is_doubtful(const factorization *F) {
  return vec_looks_rational(F->pool.at, F->pool.length);
}

void factorization_lift(factorization *F) {
  field *top = field_keep(vec_field(F->pool.at, F->pool.length));
  vec_lift(F->pool.at, F->pool.length, top);
  vec_lift(F->cofactor.at, F->cofactor.length, top);
  field_release(top);
}

void factorization_relax(factorization *F, long prec) {
  polyvec_clear(&F->minpolys);
  vec_relax(F->pool.at, F->pool.length, prec);
}

void factorization_adjoin_norms(factorization *F, tower *T, const poly *N, long field_degree) {
  if (field_degree == 0 || !poly_is_exact(N)) return;
  AUTO(polyvec) before = {0};
  for (long i = 0; i < F->norms.factors.length; i++)
    poly_set(polyvec_push(&before), F->norms.factors.at + i);
  T->limit = field_degree;
  if (!quadratics_adjoin(&F->norms, T, N, true))
    for (long i = 0; i < before.length; i++) numvec_swap(F->norms.factors.at + i, before.at + i);
}

void factorization_move(factorization *F, const num *by) {
  AUTO(poly) back = {0};
  poly_set_linear(&back, by);
  poly_compose(&F->content, &F->content, &back);
  if (F->shifted) {
    num_move(&F->shift, by);
    return;
  }
  poly_compose(&F->cofactor, &F->cofactor, &back);
  poly_compose(&F->c, &F->c, &back);
  poly_compose(&F->g, &F->g, &back);
  num_move(&F->pole, by);
  factorization_move_factors(F, by);
}

void factorization_move_factors(factorization *F, const num *by) {
  AUTO(poly) back = {0};
  poly_set_linear(&back, by);
  for (poly *M = F->norms.factors.at; M < F->norms.factors.at + F->norms.factors.length; M++)
    poly_compose(M, M, &back);
  for (long i = 0; i < F->pool.length; i += 8) {
    num_move(F->pool.at + i, by);
    if (F->minpolys.length > 0) poly_compose(F->minpolys.at + i, F->minpolys.at + i, &back);
  }
}
