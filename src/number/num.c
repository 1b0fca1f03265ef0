#include "number/num.h"

#include "number/field.h"
#include "number/short_dot.h"
#include "number/storage.h"
#include "number/surd_dot.h"

#include <math.h>

/* For numbers whose fields are unrelated, and for approximations. */
enum { FALLBACK_PRECISION = 256 };

void num_set_frac(num *r, long numerator, long denominator) {
  num_set_si(r, numerator);
  num_div_si(r, r, denominator);
}

void num_neg(num *r, const num *x) {
  if (num_is_tracked(x)) {
    num_mul_si(r, x, -1);
    return;
  }
  num_set(r, x);
  if (num_is_rational(r))
    fmpz_neg(&r->z, &r->z);
  else if (r->kind == NUM_BALL)
    arb_neg(&r->ball, &r->ball);
  else
    nf_elem_neg(&r->element, &r->element, r->home->nf);
}

static void operate_rational(num *r, char operation, const num *x, const num *y) {
  fmpq a = borrow(x), b = borrow(y);
  fmpq_t value;
  fmpq_init(value);
  if (operation == '+') fmpq_add(value, &a, &b);
  if (operation == '-') fmpq_sub(value, &a, &b);
  if (operation == '*') fmpq_mul(value, &a, &b);
  if (operation == '/' && x->kind == NUM_INTEGER && y->kind == NUM_INTEGER)
    fmpq_set_fmpz_frac(value, &x->z, &y->z);
  else if (operation == '/')
    fmpq_div(value, &a, &b);
  take_fmpq(r, value);
}

static int precision_of(const num *x) {
  return x->kind == NUM_BALL ? x->prec : 0;
}

static arb_srcptr as_ball(const num *x, arb_t spare, long prec) {
  if (x->kind == NUM_BALL) return &x->ball;
  num_get_arb(spare, x, prec);
  return spare;
}

static void operate_ball(num *r, char operation, const num *x, const num *y) {
  long prec = FLINT_MAX(precision_of(x), precision_of(y));
  if (prec == 0) prec = FALLBACK_PRECISION;
  WITH(arb, spare_x);
  WITH(arb, spare_y);
  arb_srcptr a = as_ball(x, spare_x, prec), b = as_ball(y, spare_y, prec);
  arb_t value;
  arb_init(value);
  if (operation == '+') arb_add(value, a, b, prec);
  if (operation == '-') arb_sub(value, a, b, prec);
  if (operation == '*') arb_mul(value, a, b, prec);
  if (operation == '/') arb_div(value, a, b, prec);
  if (!num_is_tracked(x) && !num_is_tracked(y)) {
    take_arb(r, value, prec);
    return;
  }
  AUTO(num) result = {0};
  take_arb(&result, value, prec);
  affine_operate(&result, operation, x, y);
  num_swap(r, &result);
}

static void operate(num *r, char operation, const num *x, const num *y) {
  field *K = num_field(x), *L = num_field(y);
  bool exact = num_is_exact(x) && num_is_exact(y) && !(operation == '/' && num_is_exact_zero(y));
  if (exact && !K && !L)
    operate_rational(r, operation, x, y);
  else if (exact && (field_contains(K, L) || field_contains(L, K)))
    field_operate(r, operation, x, y, field_contains(K, L) ? K : L);
  else
    operate_ball(r, operation, x, y);
}

static bool all_integers(const num *r, const num *x, const num *y) {
  return r->kind == NUM_INTEGER && x->kind == NUM_INTEGER && y->kind == NUM_INTEGER;
}

void num_add(num *r, const num *x, const num *y) {
  if (all_integers(r, x, y))
    fmpz_add(&r->z, &x->z, &y->z);
  else if (num_is_exact_zero(x) || num_is_exact_zero(y))
    num_set(r, num_is_exact_zero(x) ? y : x);
  else
    operate(r, '+', x, y);
}

void num_sub(num *r, const num *x, const num *y) {
  if (all_integers(r, x, y))
    fmpz_sub(&r->z, &x->z, &y->z);
  else if (num_is_exact_zero(y))
    num_set(r, x);
  else if (num_is_exact_zero(x))
    num_neg(r, y);
  else
    operate(r, '-', x, y);
}

void num_mul(num *r, const num *x, const num *y) {
  if (all_integers(r, x, y))
    fmpz_mul(&r->z, &x->z, &y->z);
  else if (num_is_exact_zero(x) || num_is_exact_zero(y))
    num_clear(r);
  else if (num_is_one(x) || num_is_one(y))
    num_set(r, num_is_one(x) ? y : x);
  else if (!surd_dot(r, 1, &x, &y, 0))
    operate(r, '*', x, y);
}

void num_div(num *r, const num *x, const num *y) {
  if (num_is_one(y) || (num_is_exact_zero(x) && num_is_zero(y) == NO))
    num_set(r, x);
  else
    operate(r, '/', x, y);
}

void num_inv(num *r, const num *x) {
  num one = {.z = 1};
  num_div(r, &one, x);
}

void num_move(num *x, const num *by) {
  if (x->kind == NUM_BALL) x->prec += (int)fmpz_bits(&by->z);
  num_add(x, x, by);
}

void num_mul_si(num *r, const num *x, long y) {
  AUTO(num) factor = {0};
  num_set_si(&factor, y);
  num_mul(r, x, &factor);
}

void num_div_si(num *r, const num *x, long y) {
  AUTO(num) divisor = {0};
  num_set_si(&divisor, y);
  num_div(r, x, &divisor);
}

void num_addmul(num *r, const num *x, const num *y) {
  if (all_integers(r, x, y)) {
    fmpz_addmul(&r->z, &x->z, &y->z);
    return;
  }
  AUTO(num) product = {0};
  num_mul(&product, x, y);
  num_add(r, r, &product);
}

void num_submul(num *r, const num *x, const num *y) {
  if (all_integers(r, x, y)) {
    fmpz_submul(&r->z, &x->z, &y->z);
    return;
  }
  AUTO(num) product = {0};
  num_mul(&product, x, y);
  num_sub(r, r, &product);
}

/* Arb's dot product rounds once, and wants its operands side by side: these copies are shallow. */
static bool dot_balls(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  arb_struct left[NUM_DOT_TERMS], right[NUM_DOT_TERMS];
  int terms = 0, prec = 0;
  for (int i = 0; i < n; i++) {
    if (num_is_exact_zero(x[i]) || num_is_exact_zero(y[i])) continue;
    if (x[i]->kind != NUM_BALL || y[i]->kind != NUM_BALL) return false;
    if (num_is_tracked(x[i]) || num_is_tracked(y[i])) return false;
    left[terms] = x[i]->ball;
    right[terms] = y[i]->ball;
    if (minus >> i & 1) arf_neg(arb_midref(left + terms), arb_midref(left + terms));
    prec = FLINT_MAX(prec, FLINT_MAX(x[i]->prec, y[i]->prec));
    terms++;
  }
  if (terms == 0) return false;
  arb_t sum;
  arb_init(sum);
  arb_dot(sum, NULL, 0, left, 1, right, 1, terms, prec);
  take_arb(r, sum, prec);
  return true;
}

static bool dot_field(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  field *K = NULL;
  for (int i = 0; i < 2 * n; i++) {
    const num *z = i < n ? x[i] : y[i - n];
    if (!num_is_exact(z)) return false;
    if (field_contains(K, num_field(z))) continue;
    if (!field_contains(num_field(z), K)) return false;
    K = num_field(z);
  }
  if (field_degree(K) > 2) field_dot(r, n, x, y, minus, K);
  return field_degree(K) > 2;
}

void num_dot(num *r, int n, const num *const *x, const num *const *y, unsigned minus) {
  if (short_dot(r, n, x, y, minus) || dot_balls(r, n, x, y, minus) || surd_dot(r, n, x, y, minus) ||
      dot_field(r, n, x, y, minus))
    return;
  num sum = {0};
  for (int i = 0; i < n; i++) (minus >> i & 1 ? num_submul : num_addmul)(&sum, x[i], y[i]);
  num_clear(r);
  *r = sum;
}

void num_sqrt(num *r, const num *x, long prec) {
  if (num_is_rational(x)) {
    fmpq q = borrow(x);
    if (fmpz_is_square(fmpq_numref(&q)) && fmpz_is_square(fmpq_denref(&q))) {
      fmpq_t root;
      fmpq_init(root);
      fmpz_sqrt(fmpq_numref(root), fmpq_numref(&q));
      fmpz_sqrt(fmpq_denref(root), fmpq_denref(&q));
      take_fmpq(r, root);
      return;
    }
  }
  prec = FLINT_MAX(prec, precision_of(x));
  arb_t root;
  arb_init(root);
  num_get_arb(root, x, prec);
  arb_sqrtpos(root, root, prec);
  AUTO(num) result = {0};
  take_arb(&result, root, prec);
  if (num_is_tracked(x)) affine_sqrt(&result, x);
  num_swap(r, &result);
}

truth num_is_zero(const num *x) {
  if (x->kind != NUM_BALL) return num_is_exact_zero(x) ? YES : NO;
  return arb_is_zero(&x->ball) ? YES : arb_contains_zero(&x->ball) ? MAYBE : NO;
}

truth num_equal(const num *x, const num *y) {
  AUTO(num) difference = {0};
  num_sub(&difference, x, y);
  return num_is_zero(&difference);
}

int num_sign(const num *x) {
  if (num_is_rational(x)) return fmpz_sgn(&x->z);
  WITH(arb, spare);
  arb_srcptr value = as_ball(x, spare, 16);
  if (arb_is_zero(value)) return 0;
  return arb_is_positive(value) ? 1 : arb_is_negative(value) ? -1 : SIGN_UNKNOWN;
}

int num_compare(const num *x, const num *y) {
  if (x->kind == NUM_INTEGER && y->kind == NUM_INTEGER) {
    int order = fmpz_cmp(&x->z, &y->z);
    return (order > 0) - (order < 0);
  }
  if (x->kind == NUM_BALL && y->kind == NUM_BALL && x->prec >= 16 && !num_is_tracked(x) &&
      !num_is_tracked(y)) {
    /* Balls this far apart stay so in any rounding of their difference. */
    double a = num_get_d(x), b = num_get_d(y),
           radii = mag_get_d(arb_radref(&x->ball)) + mag_get_d(arb_radref(&y->ball));
    if (fabs(a - b) > 2 * radii + 0x1p-48 * (fabs(a) + fabs(b)) + 0x1p-900) return a > b ? 1 : -1;
  }
  AUTO(num) difference = {0};
  num_sub(&difference, x, y);
  return num_sign(&difference);
}
