/* The elements of a number field, and their arithmetic. */
#include "number/field.h"

enum { LIFTING_DEGREE = 12 };

static void start(num *r, field *K) {
  r->kind = NUM_ALGEBRAIC;
  r->home = K;
  atomic_fetch_add_explicit(&K->references, 1, memory_order_relaxed);
  nf_elem_init(&r->element, K->nf);
}

/* Moves a fresh element into r, as a rational if it is one. */
static void finish(num *r, num *value) {
  if (nf_elem_is_rational(&value->element, value->home->nf)) {
    WITH(fmpq, q);
    nf_elem_get_coeff_fmpq(q, &value->element, 0, value->home->nf);
    fmpq_canonicalise(q);
    num_set_fmpq(r, q);
  } else {
    num_swap(r, value);
  }
}

void field_element(num *r, field *K, const fmpq_poly_t f) {
  if (!K) {
    WITH(fmpq, q);
    fmpq_poly_get_coeff_fmpq(q, f, 0);
    num_set_fmpq(r, q);
    return;
  }
  AUTO(num) value = {0};
  WITH(fmpq_poly, reduced);
  fmpq_poly_set_fmpz_poly(reduced, K->minpoly);
  fmpq_poly_rem(reduced, f, reduced);
  start(&value, K);
  nf_elem_set_fmpq_poly(&value.element, reduced, K->nf);
  finish(r, &value);
}

void field_generator(num *r, field *K) {
  WITH(fmpq_poly, x);
  fmpq_poly_set_coeff_si(x, 1, 1);
  field_element(r, K, x);
}

void field_lift(num *r, const num *x, field *K) {
  if (x->kind != NUM_ALGEBRAIC || x->home == K) {
    num_set(r, x);
    return;
  }
  WITH(fmpq_poly, f);
  AUTO(num) sum = {0}, term = {0};
  field_coordinates(f, x, K->parent);
  for (long i = fmpq_poly_degree(f); i >= 0; i--) {
    field_operate(&sum, '*', &sum, &K->image, K);
    num_set_fmpz(&term, fmpq_poly_numref(f) + i);
    field_operate(&sum, '+', &sum, &term, K);
  }
  num_set_fmpz(&term, fmpq_poly_denref(f));
  field_operate(r, '/', &sum, &term, K);
}

void field_coordinates(fmpq_poly_t f, const num *x, field *K) {
  if (num_is_rational(x)) {
    WITH(fmpq, q);
    num_get_fmpq(q, x);
    fmpq_poly_set_fmpq(f, q);
    return;
  }
  AUTO(num) lifted = {0};
  field_lift(&lifted, x, K);
  nf_elem_get_fmpq_poly(f, &lifted.element, K->nf);
}

/* x as an element of K, by way of `spare` if it is written otherwise. */
static const nf_elem_struct *view(const num *x, field *K, num *spare) {
  if (x->kind == NUM_ALGEBRAIC) {
    if (x->home == K) return &x->element;
    field_lift(spare, x, K);
  } else {
    WITH(fmpq, q);
    num_get_fmpq(q, x);
    start(spare, K);
    nf_elem_set_fmpq(&spare->element, q, K->nf);
  }
  return &spare->element;
}

/* a / b as the solution of a linear system. Antic's extended gcd works through a resultant that is
   far larger than the quotient, while Dixon's lifting stops as soon as it has the answer. */
static void divide_by_lifting(nf_elem_t r, const nf_elem_t a, const nf_elem_t b, field *K) {
  long degree = field_degree(K);
  WITH(fmpq_poly, f);
  fmpq_mat_t multiples, target, x;
  fmpq_mat_init(multiples, degree, degree);
  fmpq_mat_init(target, degree, 1);
  fmpq_mat_init(x, degree, 1);
  nf_elem_rep_mat(multiples, b, K->nf); /* row i is theta^i b */
  fmpq_mat_transpose(multiples, multiples);
  nf_elem_get_fmpq_poly(f, a, K->nf);
  for (long i = 0; i < degree; i++) fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(target, i, 0), f, i);
  fmpq_mat_solve_dixon(x, multiples, target);
  fmpq_poly_zero(f);
  for (long i = degree - 1; i >= 0; i--) fmpq_poly_set_coeff_fmpq(f, i, fmpq_mat_entry(x, i, 0));
  nf_elem_set_fmpq_poly(r, f, K->nf);
  fmpq_mat_clear(multiples);
  fmpq_mat_clear(target);
  fmpq_mat_clear(x);
}

void field_surd_norm(fmpz_t norm, fmpz_t lower, const nf_elem_t x, const field *K) {
  const fmpz *u = QNF_ELEM_NUMREF(x), *v = u + 1, *f = K->minpoly->coeffs;
  WITH(fmpz, square);
  fmpz_mul(lower, f + 2, u);
  fmpz_submul(lower, f + 1, v);
  fmpz_mul(norm, lower, u);
  fmpz_mul(square, v, v);
  fmpz_addmul(norm, f, square);
}

/* By the conjugate of b. Antic takes an extended gcd, which costs many times more. */
static void divide_surds(nf_elem_t r, const nf_elem_t a, const nf_elem_t b, field *K) {
  WITH(fmpz, norm);
  nf_elem_t inverse;
  nf_elem_init(inverse, K->nf);
  fmpz *above = QNF_ELEM_NUMREF(inverse);
  field_surd_norm(norm, above, b, K);
  fmpz_submul(above + 1, K->minpoly->coeffs + 2, QNF_ELEM_NUMREF(b) + 1);
  if (fmpz_sgn(norm) < 0) _fmpz_vec_neg(above, above, 2);
  _fmpz_vec_scalar_mul_fmpz(above, above, 2, QNF_ELEM_DENREF(b));
  fmpz_abs(QNF_ELEM_DENREF(inverse), norm);
  nf_elem_canonicalise(inverse, K->nf);
  nf_elem_mul(r, a, inverse, K->nf);
  nf_elem_clear(inverse, K->nf);
}

/* The coordinates of x, which is rational or lies in K of degree 3 or more, for reading only. */
static fmpq_poly_struct borrow(const num *x, field *K, num *spare) {
  if (x->kind == NUM_ALGEBRAIC) return *NF_ELEM(view(x, K, spare));
  fmpq_poly_struct f = {.coeffs = (fmpz *)&x->z, .alloc = 1, .length = x->z != 0};
  *f.den = x->kind == NUM_FRACTION ? *fmpq_denref(&x->q) : 1;
  return f;
}

/* Antic reduces by a polynomial that is not monic with a gcd for each power. This takes one gcd
   for the whole sum. */
void field_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus, field *K) {
  WITH(fmpz_poly, sum);
  WITH(fmpz_poly, term);
  WITH(fmpz, below);
  WITH(fmpz, own);
  WITH(fmpz, common);
  fmpz_one(below);
  for (int i = 0; i < n; i++) {
    if (num_is_exact_zero(x[i]) || num_is_exact_zero(y[i])) continue;
    AUTO(num) spare_x = {0}, spare_y = {0};
    fmpq_poly_struct a = borrow(x[i], K, &spare_x), b = borrow(y[i], K, &spare_y);
    fmpz_poly_mul(term, &(fmpz_poly_struct){a.coeffs, a.length, a.length},
                  &(fmpz_poly_struct){b.coeffs, b.length, b.length});
    fmpz_mul(own, a.den, b.den);
    fmpz_gcd(common, own, below);
    fmpz_divexact(own, own, common);
    fmpz_divexact(common, below, common);
    fmpz_mul(below, below, own);
    fmpz_poly_scalar_mul_fmpz(sum, sum, own);
    (minus >> i & 1 ? fmpz_poly_scalar_submul_fmpz : fmpz_poly_scalar_addmul_fmpz)(sum, term,
                                                                                   common);
  }
  const fmpz *lead = fmpz_poly_lead(K->minpoly);
  for (long degree = field_degree(K), top; (top = fmpz_poly_degree(sum)) >= degree;) {
    fmpz_gcd(common, sum->coeffs + top, lead);
    fmpz_divexact(own, lead, common);
    fmpz_divexact(common, sum->coeffs + top, common);
    _fmpz_vec_scalar_mul_fmpz(sum->coeffs, sum->coeffs, top, own);
    _fmpz_vec_scalar_submul_fmpz(sum->coeffs + top - degree, K->minpoly->coeffs, degree, common);
    fmpz_poly_truncate(sum, top);
    fmpz_mul(below, below, own);
  }
  AUTO(num) value = {0};
  start(&value, K);
  fmpq_poly_set_fmpz_poly(NF_ELEM(&value.element), sum);
  fmpq_poly_scalar_div_fmpz(NF_ELEM(&value.element), NF_ELEM(&value.element), below);
  finish(r, &value);
}

void field_operate(num *r, char operation, const num *x, const num *y, field *K) {
  if (operation == '*' && field_degree(K) > 2) {
    field_dot(r, 1, &x, &y, 0, K);
    return;
  }
  AUTO(num) value = {0}, spare_x = {0}, spare_y = {0};
  if (operation == '*' && num_is_rational(x)) {
    const num *other = x;
    x = y;
    y = other;
  }
  start(&value, K);
  const nf_elem_struct *a = view(x, K, &spare_x);
  if (num_is_rational(y) && (operation == '*' || operation == '/')) {
    WITH(fmpq, q);
    num_get_fmpq(q, y);
    if (operation == '/') fmpq_inv(q, q);
    nf_elem_scalar_mul_fmpq(&value.element, a, q, K->nf);
  } else {
    const nf_elem_struct *b = view(y, K, &spare_y);
    if (operation == '+') nf_elem_add(&value.element, a, b, K->nf);
    if (operation == '-') nf_elem_sub(&value.element, a, b, K->nf);
    if (operation == '*') nf_elem_mul(&value.element, a, b, K->nf);
    if (operation == '/' && field_degree(K) == 2)
      divide_surds(&value.element, a, b, K);
    else if (operation == '/' && field_degree(K) < LIFTING_DEGREE)
      nf_elem_div(&value.element, a, b, K->nf);
    else if (operation == '/')
      divide_by_lifting(&value.element, a, b, K);
  }
  finish(r, &value);
}
