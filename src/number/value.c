#include "number/value.h"

#include "base/bounds.h"
#include "number/decimal.h"
#include "number/field.h"
#include "number/refine.h"

/* The highest degree that a written minimal polynomial may have. */
enum { MAX_MINPOLY_DEGREE = 128 };

static text *add_text(json *parent, const char *key) {
  json *node = json_add(parent, key);
  node->kind = JSON_STRING;
  return &node->value;
}

static void set_ball(json *node, const arb_t x, long digits) {
  add_text(node, "mid");
  add_text(node, "rad");
  decimal_write_ball(&node->items[0].value, &node->items[1].value, x, digits + 1);
}

static void add_polynomial(json *node, const char *key, const fmpz *coefficients, long length) {
  json *list = json_add_array(node, key);
  for (long i = 0; i < length; i++) decimal_write_fmpz(add_text(list, NULL), coefficients + i);
}

static bool isolates(const json *node, const fmpz_poly_t minpoly) {
  WITH(fmpq, low);
  WITH(fmpq, high);
  WITH(fmpq, radius);
  WITH(arb, root);
  if (decimal_read(low, node->items[0].value.bytes, node->items[0].value.length) != DECIMAL_OK ||
      decimal_read(radius, node->items[1].value.bytes, node->items[1].value.length) != DECIMAL_OK)
    return true; /* past MAX_EXPONENT, where more digits cannot help */
  fmpq_add(high, low, radius);
  fmpq_sub(low, low, radius);
  return roots_between(root, minpoly, low, high) == 1;
}

static void set_root(json *node, const fmpz_poly_t minpoly, const arb_t x, long digits) {
  WITH(arb, root);
  for (;; digits *= 2) {
    json ball = {0};
    refine_root(root, minpoly, x, digits_to_bits(digits) + 16);
    set_ball(&ball, root, digits);
    json_set(node, &ball);
    json_clear(&ball);
    if (isolates(node, minpoly) || digits_to_bits(digits) > MAX_PRECISION) break;
  }
  add_polynomial(node, "minpoly", minpoly->coeffs, minpoly->length);
}

void value_add_root(json *parent, const char *key, const fmpz_poly_t minpoly, const arb_t x,
                    long digits) {
  set_root(json_add(parent, key), minpoly, x, digits);
}

/* Above degree 2 a number also gives its coordinates in its field, which spares a reader the search
   for a common one. */
static void add_algebraic(json *parent, const char *key, const num *x, long digits) {
  WITH(fmpz_poly, minpoly);
  WITH(arb, root);
  num_minpoly(minpoly, x);
  for (long prec = digits_to_bits(digits) + 64; prec <= 2L * MAX_PRECISION; prec *= 2) {
    num_get_arb(root, x, prec);
    if (is_monotone(minpoly, root, 2 * prec)) break;
  }
  json *node = json_add(parent, key);
  set_root(node, minpoly, root, digits);
  if (field_degree(x->home) <= 2) return;
  WITH(fmpq_poly, f);
  AUTO(poly) coordinates = {0};
  field_coordinates(f, x, x->home);
  poly_set_fmpq_poly(&coordinates, f);
  value_add_root(node, "field", x->home->minpoly, x->home->root, 17);
  value_add_vector(node, "coordinates", coordinates.at, coordinates.length, digits);
}

void value_add(json *parent, const char *key, const num *x, long digits) {
  if (num_is_rational(x))
    decimal_write_rational(add_text(parent, key), x);
  else if (x->kind == NUM_ALGEBRAIC)
    add_algebraic(parent, key, x, digits);
  else if (arb_is_finite(&x->ball))
    set_ball(json_add(parent, key), &x->ball, digits);
  else
    json_add(parent, key);
}

void value_add_vector(json *parent, const char *key, const num *x, long n, long digits) {
  json *list = json_add_array(parent, key);
  for (long i = 0; i < n; i++) value_add(list, NULL, x + i, digits);
}

void value_add_table(json *parent, const char *key, const num *x, long rows, long n, long digits) {
  json *table = json_add_array(parent, key);
  for (long i = 0; i < rows; i++) value_add_vector(table, NULL, x + i * n, n, digits);
}

void interval_clear(interval *I) {
  num_clear(&I->low);
  num_clear(&I->high);
  poly_clear(&I->minpoly);
}

bool interval_is_exact(const interval *I) {
  return I->minpoly.length > 0 || num_equal(&I->low, &I->high) == YES;
}

void interval_get_ball(num *x, const interval *I, long prec) {
  WITH(arb, low);
  WITH(arb, high);
  num_get_arb(low, &I->low, prec);
  num_get_arb(high, &I->high, prec);
  arb_union(low, low, high, prec);
  num_set_arb(x, low, prec);
}

/* The sign of x - bound with no rounding, so that a ball may end exactly at the bound. */
static int side(const num *x, const num *bound) {
  if (num_is_exact(x)) return num_compare(x, bound);
  if (!arb_is_finite(&x->ball)) return SIGN_UNKNOWN;
  WITH(fmpq, q);
  WITH(arb, scaled);
  num_get_fmpq(q, bound);
  long prec = 2 * (arb_bits(&x->ball) + (long)fmpq_height_bits(q)) + 64;
  arb_mul_fmpz(scaled, &x->ball, fmpq_denref(q), prec);
  arb_sub_fmpz(scaled, scaled, fmpq_numref(q), prec);
  if (arb_is_zero(scaled)) return 0;
  return arb_is_positive(scaled) ? 1 : arb_is_negative(scaled) ? -1 : SIGN_UNKNOWN;
}

truth interval_holds(const interval *I, const num *x) {
  int from_low = side(x, &I->low), from_high = side(x, &I->high);
  if (from_low == -1 || from_high == 1) return NO;
  truth holds = from_low == SIGN_UNKNOWN || from_high == SIGN_UNKNOWN ? MAYBE : YES;
  if (I->minpoly.length == 0) return holds;
  AUTO(num) value = {0};
  poly_evaluate(&value, &I->minpoly, x);
  return truth_and(holds, num_is_zero(&value));
}

static ratmo_status read_rational(num *x, const json *node, context *ctx) {
  if (!node || (node->kind != JSON_STRING && node->kind != JSON_NUMBER))
    return FAIL(ctx, RATMO_BAD_INPUT, "a number is expected");
  WITH(fmpq, q);
  switch (decimal_read(q, node->value.bytes, node->value.length)) {
  case DECIMAL_MALFORMED:
    return FAIL(ctx, RATMO_BAD_INPUT, "a decimal or a fraction is expected");
  case DECIMAL_ZERO_DENOMINATOR:
    return FAIL(ctx, RATMO_BAD_INPUT, "division by zero");
  case DECIMAL_EXPONENT_TOO_LARGE:
    return FAIL(ctx, RATMO_BAD_INPUT, "the exponent is past the limit of %d", MAX_EXPONENT);
  case DECIMAL_OK:
    break;
  }
  num_set_fmpq(x, q);
  return RATMO_OK;
}

static ratmo_status read_polynomial(poly *f, const json *list, context *ctx) {
  if (json_length(list) < 1 || json_length(list) > MAX_MINPOLY_DEGREE + 1)
    return FAIL(ctx, RATMO_BAD_INPUT, "a list of 1 to %d coefficients is expected",
                MAX_MINPOLY_DEGREE + 1);
  numvec_resize(f, list->length);
  for (long i = 0; i < list->length; i++) TRY(read_rational(f->at + i, list->items + i, ctx));
  poly_trim(f);
  return RATMO_OK;
}

static bool isolate(arb_t root, const interval *I) {
  WITH(fmpz_poly, f);
  WITH(fmpq, low);
  WITH(fmpq, high);
  poly_get_fmpz_poly(f, &I->minpoly);
  num_get_fmpq(low, &I->low);
  num_get_fmpq(high, &I->high);
  return roots_between(root, f, low, high) == 1;
}

ratmo_status value_read_interval(interval *I, const json *node, context *ctx) {
  interval_clear(I);
  if (!node || node->kind != JSON_OBJECT) {
    TRY(read_rational(&I->low, node, ctx));
    num_set(&I->high, &I->low);
    return RATMO_OK;
  }
  if (!json_get(node, "mid") || !json_get(node, "rad"))
    return FAIL(ctx, RATMO_BAD_INPUT, "an enclosure needs \"mid\" and \"rad\"");
  AUTO(num) radius = {0};
  TRY(read_rational(&I->low, json_get(node, "mid"), ctx));
  TRY(read_rational(&radius, json_get(node, "rad"), ctx));
  if (num_sign(&radius) < 0) return FAIL(ctx, RATMO_BAD_INPUT, "the radius is negative");
  num_add(&I->high, &I->low, &radius);
  num_sub(&I->low, &I->low, &radius);
  if (json_is_absent(json_get(node, "minpoly"))) return RATMO_OK;
  WITH(arb, root);
  TRY(read_polynomial(&I->minpoly, json_get(node, "minpoly"), ctx));
  if (I->minpoly.length > 0) poly_squarefree_part(&I->minpoly, &I->minpoly);
  if (!isolate(root, I))
    return FAIL(ctx, RATMO_NO, "\"minpoly\" does not have exactly one root in the interval");
  return RATMO_OK;
}

/* A field of the tower whose own generator is the number that I describes. */
static field *generated_by(const tower *T, const interval *I) {
  WITH(fmpz_poly, f);
  AUTO(num) theta = {0};
  poly_get_fmpz_poly(f, &I->minpoly);
  for (field *K = T->top; K; K = K->parent) {
    if (!fmpz_poly_equal(f, K->minpoly)) continue;
    field_generator(&theta, K);
    if (interval_holds(I, &theta) == YES) return K;
  }
  return NULL;
}

static bool adjoin(num *x, tower *T, const interval *I) {
  WITH(arb, root);
  WITH(fmpz_poly, f);
  field *K = generated_by(T, I);
  if (K) field_generator(x, K);
  if (K) return true;
  poly_get_fmpz_poly(f, &I->minpoly);
  if (fmpz_is_zero(f->coeffs) && interval_holds(I, &(num){0}) == YES) {
    num_clear(x);
    return true;
  }
  isolate(root, I);
  refine_root(root, f, root, 2 * arb_rel_accuracy_bits(root) + 128);
  return tower_adjoin(x, T, &I->minpoly, root);
}

/* Builds x from "field" and "coordinates", which are hints: the caller checks the result. */
static bool follow_hint(num *x, tower *T, const json *node, context *ctx) {
  AUTO(interval) generator = {0};
  AUTO(poly) coordinates = {0};
  if (!json_get(json_get(node, "field"), "minpoly") ||
      value_read_interval(&generator, json_get(node, "field"), ctx) != RATMO_OK ||
      read_polynomial(&coordinates, json_get(node, "coordinates"), ctx) != RATMO_OK ||
      generator.minpoly.length == 0 || !adjoin(x, T, &generator))
    return false;
  poly_evaluate(x, &coordinates, x);
  return true;
}

ratmo_status value_read(num *x, tower *T, const json *node, context *ctx) {
  AUTO(interval) I = {0};
  TRY(value_read_interval(&I, node, ctx));
  if (num_equal(&I.low, &I.high) == YES) {
    num_set(x, &I.low);
  } else if (I.minpoly.length == 0) {
    interval_get_ball(x, &I, 64 + digits_to_bits(json_get(node, "mid")->value.length));
  } else if (!(follow_hint(x, T, node, ctx) && interval_holds(&I, x) == YES) && !adjoin(x, T, &I)) {
    return FAIL(ctx, RATMO_UNDECIDED, "the numbers need a field of degree above the limit of %d",
                MAX_FIELD_DEGREE);
  }
  return RATMO_OK;
}
