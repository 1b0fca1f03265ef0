#include "number/value.h"

#include "base/bounds.h"
#include "number/decimal.h"
#include "number/field.h"
#include "number/refine.h"

/* The highest degree that a written minimal polynomial may have. */
enum { MAX_MINPOLY_DEGREE = 128 };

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

/* As roots_between. */
static int isolate(arb_t root, const interval *I) {
  WITH(fmpz_poly, f);
  WITH(fmpq, low);
  WITH(fmpq, high);
  poly_get_fmpz_poly(f, &I->minpoly);
  num_get_fmpq(low, &I->low);
  num_get_fmpq(high, &I->high);
  return roots_between(root, f, low, high);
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
  int count = isolate(root, I);
  if (count < 0)
    return FAIL(ctx, RATMO_UNDECIDED,
                "the roots of \"minpoly\" cannot be told apart within %d bits", MAX_PRECISION);
  if (count != 1)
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
  long known = FLINT_MAX(0, FLINT_MIN(arb_rel_accuracy_bits(root), MAX_PRECISION));
  refine_root(root, f, root, 2 * known + 128);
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
