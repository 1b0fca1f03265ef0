#include "algebra/dqpoly.h"

void dqpoly_clear(dqpoly *C) {
  numvec_clear(&C->all);
}

void dqpoly_set_degree(dqpoly *C, long degree) {
  numvec_resize(&C->all, 8 * (degree + 1));
}

void dqpoly_trim(dqpoly *C) {
  poly_trim(&C->all);
  C->all.length = (C->all.length + 7) / 8 * 8;
}

void dqpoly_set(dqpoly *R, const dqpoly *C) {
  numvec_set(&R->all, &C->all);
}

void dqpoly_swap(dqpoly *R, dqpoly *C) {
  numvec_swap(&R->all, &C->all);
}

void dqpoly_set_constant(dqpoly *R, const num *c) {
  AUTO(dqpoly) constant = {0};
  dqpoly_set_degree(&constant, 0);
  vec_set(constant.all.at, c, 8);
  dqpoly_trim(&constant);
  dqpoly_swap(R, &constant);
}

void dqpoly_one(dqpoly *R) {
  const num one[8] = {{.z = 1}};
  dqpoly_set_constant(R, one);
}

void dqpoly_to_ball(dqpoly *R, const dqpoly *C, long prec) {
  numvec_resize(&R->all, C->all.length);
  vec_to_ball(R->all.at, C->all.at, C->all.length, prec);
}

void dqpoly_get_part(poly *f, const dqpoly *C, int k) {
  numvec_resize(f, dqpoly_degree(C) + 1);
  for (long i = 0; i < f->length; i++) num_set(f->at + i, dqpoly_at(C, i) + k);
  poly_trim(f);
}

void dqpoly_set_part(dqpoly *C, int k, const poly *f) {
  dqpoly_set_degree(C, FLINT_MAX(dqpoly_degree(C), poly_degree(f)));
  for (long i = 0; i <= dqpoly_degree(C); i++)
    num_set(dqpoly_at(C, i) + k, i < f->length ? f->at + i : &(num){0});
  dqpoly_trim(C);
}

truth dqpoly_equal(const dqpoly *A, const dqpoly *B) {
  return poly_equal(&A->all, &B->all);
}

void dqpoly_mul(dqpoly *R, const dqpoly *A, const dqpoly *B) {
  AUTO(dqpoly) product = {0};
  AUTO(dq) term = {0};
  if (dqpoly_degree(A) >= 0 && dqpoly_degree(B) >= 0)
    dqpoly_set_degree(&product, dqpoly_degree(A) + dqpoly_degree(B));
  for (long i = 0; i <= dqpoly_degree(A); i++) {
    if (vec_is_zero(dqpoly_at(A, i), 8) == YES) continue;
    for (long j = 0; j <= dqpoly_degree(B); j++) {
      dq_mul(term.c, dqpoly_at(A, i), dqpoly_at(B, j));
      vec_add(dqpoly_at(&product, i + j), dqpoly_at(&product, i + j), term.c, 8);
    }
  }
  dqpoly_trim(&product);
  dqpoly_swap(R, &product);
}

void dqpoly_mul_real(dqpoly *R, const dqpoly *C, const poly *f) {
  AUTO(dqpoly) product = {0};
  if (dqpoly_degree(C) >= 0 && f->length > 0) {
    dqpoly_set_degree(&product, dqpoly_degree(C) + poly_degree(f));
    for (long i = 0; i < f->length; i++)
      vec_addmul(dqpoly_at(&product, i), C->all.at, f->at + i, C->all.length);
  }
  dqpoly_swap(R, &product);
}

void dqpoly_divrem_real(dqpoly *quotient, dqpoly *remainder, const dqpoly *C, const poly *f) {
  AUTO(dqpoly) work = {0}, high = {0};
  long degree = poly_degree(f), steps = dqpoly_degree(C) - degree;
  dqpoly_set(&work, C);
  if (steps >= 0) {
    dqpoly_set_degree(&high, steps);
    for (long i = steps; i >= 0; i--) {
      vec_swap(dqpoly_at(&high, i), dqpoly_at(&work, i + degree), 8);
      vec_divide(dqpoly_at(&high, i), dqpoly_at(&high, i), f->at + degree, 8);
      for (long j = 0; j < degree; j++)
        vec_submul(dqpoly_at(&work, i + j), dqpoly_at(&high, i), f->at + j, 8);
    }
  }
  dqpoly_trim(&work);
  if (quotient) dqpoly_swap(quotient, &high);
  if (remainder) dqpoly_swap(remainder, &work);
}

void dqpoly_evaluate(num *value, const dqpoly *C, const time_value *t) {
  AUTO(dq) sum = {0};
  for (long i = dqpoly_degree(C); i >= 0; i--) {
    vec_scale(sum.c, sum.c, &t->value, 8);
    vec_add(sum.c, sum.c, dqpoly_at(C, i), 8);
    if (t->infinite) break;
  }
  vec_swap(value, sum.c, 8);
}

void dqpoly_expand_at(dqpoly *R, const dqpoly *C, const num *t0) {
  long n = dqpoly_degree(C);
  dqpoly_set(R, C);
  for (long i = 0; i < n; i++)
    for (long j = n - 1; j >= i; j--) vec_addmul(dqpoly_at(R, j), dqpoly_at(R, j + 1), t0, 8);
}

void dqpoly_invert_at(dqpoly *R, const dqpoly *C, const num *t0) {
  long n = dqpoly_degree(C);
  dqpoly_expand_at(R, C, t0);
  for (long i = 0; i < n - i; i++) vec_swap(dqpoly_at(R, i), dqpoly_at(R, n - i), 8);
}

void dqpoly_dot(poly *f, const dqpoly *C, int x, int y) {
  AUTO(num) term = {0};
  long n = dqpoly_degree(C);
  poly_clear(f);
  if (n >= 0) numvec_resize(f, 2 * n + 1);
  for (long k = 0; k <= 2 * n; k++) {
    /* A square has each product of two different coefficients twice. */
    long first = FLINT_MAX(0, k - n), end = x == y ? (k + 1) / 2 : FLINT_MIN(k, n) + 1;
    for (long i = first; i < end;) {
      const num *left[NUM_DOT_TERMS], *right[NUM_DOT_TERMS];
      num *sum = i == first ? f->at + k : &term;
      int terms = 0;
      for (; i < end && terms < NUM_DOT_TERMS; i++) {
        for (int c = 0; c < 4; c++, terms++) {
          left[terms] = dqpoly_at(C, i) + x + c;
          right[terms] = dqpoly_at(C, k - i) + y + c;
        }
      }
      num_dot(sum, terms, left, right, 0);
      if (sum == &term) num_add(f->at + k, f->at + k, &term);
    }
    if (x != y) continue;
    num_add(f->at + k, f->at + k, f->at + k);
    if (k % 2 != 0) continue;
    quat_norm(&term, dqpoly_at(C, k / 2) + x);
    num_add(f->at + k, f->at + k, &term);
  }
  poly_trim(f);
}

void dqpoly_real_gcd(poly *f, const dqpoly *C, int first, int count) {
  AUTO(poly) part = {0};
  poly_clear(f);
  for (int k = first; k < first + count && poly_degree(f) != 0; k++) {
    dqpoly_get_part(&part, C, k);
    poly_gcd(f, f, &part);
  }
}

void dqpoly_translation(dqpoly *R, const dqpoly *C, side where) {
  AUTO(dqpoly) product = {0};
  AUTO(quat) term = {0};
  long n = dqpoly_degree(C);
  if (n >= 0) dqpoly_set_degree(&product, 2 * n);
  for (long i = 0; i <= n; i++) {
    for (long j = 0; j <= n; j++) {
      const num *p = dqpoly_at(C, i) + PRIMAL, *d = dqpoly_at(C, j) + DUAL;
      if (where == RIGHT)
        quat_product(term.c, p, d, CONJUGATE_LEFT);
      else
        quat_product(term.c, d, p, CONJUGATE_RIGHT);
      vec_add(dqpoly_at(&product, i + j), dqpoly_at(&product, i + j), term.c, 4);
    }
  }
  dqpoly_trim(&product);
  dqpoly_swap(R, &product);
}

static void multiply_on(side where, num *r, const num *h, const num *c) {
  dq_mul(r, where == LEFT ? h : c, where == LEFT ? c : h);
}

void dqpoly_mul_linear(dqpoly *R, const dqpoly *C, const num *h, side where) {
  AUTO(dqpoly) product = {0};
  AUTO(dq) term = {0};
  dqpoly_set_degree(&product, dqpoly_degree(C) + 1);
  vec_set(dqpoly_at(&product, 1), C->all.at, C->all.length);
  for (long i = 0; i <= dqpoly_degree(C); i++) {
    multiply_on(where, term.c, h, dqpoly_at(C, i));
    vec_sub(dqpoly_at(&product, i), dqpoly_at(&product, i), term.c, 8);
  }
  dqpoly_swap(R, &product);
}

void dqpoly_div_linear(dqpoly *R, num *remainder, const dqpoly *C, const num *h, side where) {
  AUTO(dqpoly) quotient = {0};
  long n = dqpoly_degree(C);
  dqpoly_set_degree(&quotient, n - 1);
  for (long i = n; i >= (remainder ? 0 : 1); i--) {
    num *next = i > 0 ? dqpoly_at(&quotient, i - 1) : remainder;
    if (i < n)
      multiply_on(where, next, h, dqpoly_at(&quotient, i));
    else
      vec_zero(next, 8);
    vec_add(next, next, dqpoly_at(C, i), 8);
  }
  dqpoly_swap(R, &quotient);
}

void dqpoly_linear_factor(num *h, const dqpoly *C, const poly *M, side where) {
  AUTO(dqpoly) r = {0};
  dqpoly_divrem_real(NULL, &r, C, M);
  dqpoly_set_degree(&r, 1);
  dq_divide(h, dqpoly_at(&r, 0), dqpoly_at(&r, 1), where == LEFT ? RIGHT : LEFT);
  vec_neg(h, h, 8);
  /* The norm t^2 - (h + h*) t + h h* is M, which gives the scalar part without rounding. */
  num_div_si(h, M->at + 1, -2);
  num_clear(h + DUAL);
}
