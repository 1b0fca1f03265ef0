#include "number/value.h"

#include "base/bounds.h"
#include "number/decimal.h"
#include "number/field.h"
#include "number/refine.h"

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

static void put_plain(text *out, const num *x, long digits) {
  if (num_is_rational(x)) {
    text_put(out, "\"");
    decimal_write_rational(out, x);
    text_put(out, "\"");
  } else {
    text_put(out, "{\"mid\": \"");
    decimal_write_joined(out, "\", \"rad\": \"", &x->ball, digits + 1);
    text_put(out, "\"}");
  }
}

/* In a flat tree, a run of rationals and finite balls is one node. Gives its text, or else NULL. */
static text *add_printed(json *parent, const char *key, const num *x, long n, long digits) {
  if (!parent->flat) return NULL;
  for (long i = 0; i < n; i++)
    if (!num_is_rational(x + i) && !(x[i].kind == NUM_BALL && arb_is_finite(&x[i].ball)))
      return NULL;
  json *node = json_add(parent, key);
  node->kind = JSON_PRINTED;
  text_reserve(&node->value, n * (FLINT_MIN(digits, 100) + 56)); /* a guess */
  return &node->value;
}

void value_add(json *parent, const char *key, const num *x, long digits) {
  text *out = add_printed(parent, key, x, 1, digits);
  if (out)
    put_plain(out, x, digits);
  else if (num_is_rational(x))
    decimal_write_rational(add_text(parent, key), x);
  else if (x->kind == NUM_ALGEBRAIC)
    add_algebraic(parent, key, x, digits);
  else if (arb_is_finite(&x->ball))
    set_ball(json_add(parent, key), &x->ball, digits);
  else
    json_add(parent, key);
}

void value_add_named(json *parent, const char *key, const char *const *names, const num *x, long n,
                     long digits) {
  text *out = add_printed(parent, key, x, n, digits);
  if (!out) {
    json *node = names ? json_add_object(parent, key) : json_add_array(parent, key);
    for (long i = 0; i < n; i++) value_add(node, names ? names[i] : NULL, x + i, digits);
    return;
  }
  text_append(out, names ? "{" : "[", 1);
  for (long i = 0; i < n; i++) {
    if (i > 0) text_put(out, ", ");
    if (names) {
      text_put(out, "\"");
      text_put(out, names[i]);
      text_put(out, "\": ");
    }
    put_plain(out, x + i, digits);
  }
  text_append(out, names ? "}" : "]", 1);
}

void value_add_vector(json *parent, const char *key, const num *x, long n, long digits) {
  value_add_named(parent, key, NULL, x, n, digits);
}

void value_add_table(json *parent, const char *key, const num *x, long rows, long n, long digits) {
  json *table = json_add_array(parent, key);
  for (long i = 0; i < rows; i++) value_add_vector(table, NULL, x + i * n, n, digits);
}
