#include "number/vec.h"

#include "base/bounds.h"
#include "number/field.h"

void vec_zero(num *r, long n) {
  for (long i = 0; i < n; i++)
    if (!num_is_exact_zero(r + i)) num_clear(r + i);
}

void vec_set(num *r, const num *x, long n) {
  for (long i = 0; i < n; i++) num_set(r + i, x + i);
}

void vec_swap(num *x, num *y, long n) {
  for (long i = 0; i < n; i++) num_swap(x + i, y + i);
}

void vec_neg(num *r, const num *x, long n) {
  for (long i = 0; i < n; i++) num_neg(r + i, x + i);
}

void vec_add(num *r, const num *x, const num *y, long n) {
  for (long i = 0; i < n; i++) num_add(r + i, x + i, y + i);
}

void vec_sub(num *r, const num *x, const num *y, long n) {
  for (long i = 0; i < n; i++) num_sub(r + i, x + i, y + i);
}

void vec_scale(num *r, const num *x, const num *c, long n) {
  for (long i = 0; i < n; i++) num_mul(r + i, x + i, c);
}

void vec_divide(num *r, const num *x, const num *c, long n) {
  if (num_is_rational(c)) {
    for (long i = 0; i < n; i++) num_div(r + i, x + i, c);
    return;
  }
  AUTO(num) inverse = {0};
  num_inv(&inverse, c);
  vec_scale(r, x, &inverse, n);
}

void vec_addmul(num *r, const num *x, const num *c, long n) {
  for (long i = 0; i < n; i++) num_addmul(r + i, x + i, c);
}

void vec_submul(num *r, const num *x, const num *c, long n) {
  for (long i = 0; i < n; i++) num_submul(r + i, x + i, c);
}

void vec_dot(num *r, const num *x, const num *y, long n) {
  AUTO(num) sum = {0}, part = {0};
  for (long start = 0; start < n; start += NUM_DOT_TERMS) {
    const num *left[NUM_DOT_TERMS], *right[NUM_DOT_TERMS];
    int terms = (int)FLINT_MIN(n - start, NUM_DOT_TERMS);
    for (int i = 0; i < terms; i++) {
      left[i] = x + start + i;
      right[i] = y + start + i;
    }
    num_dot(start ? &part : &sum, terms, left, right, 0);
    if (start) num_add(&sum, &sum, &part);
  }
  num_swap(r, &sum);
}

/* x_i y_j - x_j y_i */
static void minor(num *r, const num *x, const num *y, long i, long j) {
  num_dot(r, 2, (const num *[]){x + i, x + j}, (const num *[]){y + j, y + i}, 2);
}

void vec_cross(num *r, const num *x, const num *y) {
  num product[3] = {0};
  for (int i = 0; i < 3; i++) minor(product + i, x, y, (i + 1) % 3, (i + 2) % 3);
  vec_swap(r, product, 3);
  vec_zero(product, 3);
}

void vec_to_ball(num *r, const num *x, long n, long prec) {
  for (long i = 0; i < n; i++) num_to_ball(r + i, x + i, prec);
}

void vec_relax(num *x, long n, long prec) {
  for (long i = 0; i < n; i++)
    if (x[i].kind == NUM_ALGEBRAIC) num_to_ball(x + i, x + i, prec);
}

truth vec_is_zero(const num *x, long n) {
  truth all = YES;
  for (long i = 0; i < n && all != NO; i++) all = truth_and(all, num_is_zero(x + i));
  return all;
}

truth vec_equal(const num *x, const num *y, long n) {
  truth all = YES;
  for (long i = 0; i < n && all != NO; i++) all = truth_and(all, num_equal(x + i, y + i));
  return all;
}

truth vec_parallel(const num *x, const num *y, long n) {
  long pivot = 0;
  while (pivot < n && num_is_zero(x + pivot) != NO) pivot++;
  if (pivot == n) return vec_is_zero(x, n) == YES || vec_is_zero(y, n) == YES ? YES : MAYBE;
  AUTO(num) value = {0};
  truth all = YES;
  for (long i = 0; i < n && all != NO; i++) {
    if (i == pivot) continue;
    minor(&value, x, y, pivot, i);
    all = truth_and(all, num_is_zero(&value));
  }
  return all;
}

bool vec_is_rational(const num *x, long n) {
  for (long i = 0; i < n; i++)
    if (!num_is_rational(x + i)) return false;
  return true;
}

bool vec_is_exact(const num *x, long n) {
  return vec_precision(x, n) == 0;
}

field *vec_field(const num *x, long n) {
  field *K = NULL;
  for (long i = 0; i < n; i++)
    if (field_degree(num_field(x + i)) > field_degree(K)) K = num_field(x + i);
  return K;
}

void vec_lift(num *x, long n, field *K) {
  for (long i = 0; i < n; i++)
    if (field_contains(K, num_field(x + i))) field_lift(x + i, x + i, K);
}

long vec_precision(const num *x, long n) {
  long prec = 0;
  for (long i = 0; i < n; i++)
    if (x[i].kind == NUM_BALL) prec = FLINT_MAX(prec, x[i].prec);
  return prec;
}

void vec_make_primitive(num *x, long n, num *factor) {
  AUTO(num) content = {0};
  WITH(fmpq, all);
  WITH(fmpq_poly, f);
  bool exact = vec_is_exact(x, n);
  for (long i = 0; i < n && exact; i++) {
    if (x[i].kind == NUM_INTEGER) {
      if (!fmpz_is_one(fmpq_numref(all))) fmpz_gcd(fmpq_numref(all), fmpq_numref(all), &x[i].z);
      continue;
    }
    if (x[i].kind == NUM_FRACTION) {
      fmpz_gcd(fmpq_numref(all), fmpq_numref(all), fmpq_numref(&x[i].q));
      fmpz_lcm(fmpq_denref(all), fmpq_denref(all), fmpq_denref(&x[i].q));
      continue;
    }
    field_coordinates(f, x + i, x[i].home);
    for (long k = 0; k < f->length && !fmpz_is_one(fmpq_numref(all)); k++)
      fmpz_gcd(fmpq_numref(all), fmpq_numref(all), f->coeffs + k);
    if (!fmpz_is_one(f->den)) fmpz_lcm(fmpq_denref(all), fmpq_denref(all), f->den);
  }
  if (fmpq_is_zero(all)) fmpq_one(all);
  num_set_fmpq(&content, all);
  for (long i = 0; i < n && !num_is_one(&content); i++) {
    if (x[i].kind == NUM_INTEGER && content.kind == NUM_INTEGER)
      fmpz_divexact(&x[i].z, &x[i].z, &content.z);
    else
      num_div(x + i, x + i, &content);
  }
  if (factor) num_inv(factor, &content);
}

/* Whether the exponents show that each entry alone has so many bits, and one to spare. */
static bool have_bits(const num *x, long n, long bits) {
  for (const num *end = x + n; x < end; x++) {
    if (x->kind != NUM_BALL) continue;
    fmpz size = ARF_EXP(arb_midref(&x->ball)), radius = MAG_EXP(arb_radref(&x->ball));
    if (arf_is_special(arb_midref(&x->ball)) || mag_is_special(arb_radref(&x->ball)) ||
        COEFF_IS_MPZ(size) || COEFF_IS_MPZ(radius) || radius + bits + 2 > size)
      return false;
  }
  return true;
}

bool vec_is_accurate(const num *x, long n, long digits) {
  if (have_bits(x, n, digits_to_bits(digits + 1))) return true;
  WITH(mag, radius);
  WITH(mag, largest);
  WITH(mag, size);
  WITH(arb, value);
  for (long i = 0; i < n; i++) {
    if (x[i].kind != NUM_BALL) continue;
    if (!arb_is_finite(&x[i].ball)) return false;
    mag_max(radius, radius, arb_radref(&x[i].ball));
  }
  mag_mul_2exp_si(radius, radius, digits_to_bits(digits + 1));
  for (long i = 0; i < n && mag_cmp(radius, largest) > 0; i++) {
    if (x[i].kind != NUM_BALL) num_get_arb(value, x + i, 30);
    arb_get_mag_lower(size, x[i].kind == NUM_BALL ? &x[i].ball : value);
    mag_max(largest, largest, size);
  }
  return mag_cmp(radius, largest) <= 0;
}

void numvec_clear(numvec *v) {
  vec_zero(v->at, v->length);
  memory_free(v->at);
  *v = (numvec){0};
}

void numvec_resize(numvec *v, long length) {
  if (length < v->length) vec_zero(v->at + length, v->length - length);
  v->at = memory_grow(v->at, &v->capacity, length, sizeof(num));
  v->length = length;
}

void numvec_set(numvec *v, const numvec *other) {
  numvec_resize(v, other->length);
  vec_set(v->at, other->at, other->length);
}

void numvec_swap(numvec *v, numvec *other) {
  numvec spare = *v;
  *v = *other;
  *other = spare;
}

num *numvec_push(numvec *v) {
  numvec_resize(v, v->length + 1);
  return v->at + v->length - 1;
}
