#include "number/notation.h"

#include "number/decimal.h"
#include "number/field.h"
#include "number/tower.h"

#include <string.h>

enum { SHORT_FORM = 32 };

/* x = a + b theta, where theta is the root of an integer; false for a degree above 2. */
static bool as_surd(fmpq_poly_t coordinates, fmpz_t radicand, const num *x) {
  WITH(fmpz_poly, minpoly);
  AUTO(poly) f = {0};
  AUTO(tower) T = {0};
  AUTO(num) same = {0};
  WITH(arb, where);
  num_minpoly(minpoly, x);
  if (fmpz_poly_degree(minpoly) != 2) return false;
  if (field_degree(x->home) == 2) {
    num_set(&same, x);
  } else {
    poly_set_fmpz_poly(&f, minpoly);
    num_get_arb(where, x, 64 + 2 * FLINT_ABS(fmpz_poly_max_bits(minpoly)));
    if (!tower_adjoin(&same, &T, &f, where)) return false;
  }
  field_coordinates(coordinates, &same, same.home);
  fmpz_neg(radicand, same.home->minpoly->coeffs);
  return true;
}

bool notation_exact(text *out, const num *x) {
  if (num_is_rational(x)) {
    decimal_write_rational(out, x);
    return true;
  }
  WITH(fmpq_poly, f);
  WITH(fmpz, radicand);
  if (!num_is_exact(x) || !as_surd(f, radicand, x)) return false;
  fmpz *a = fmpq_poly_numref(f), *b = a + 1;
  bool sum = !fmpz_is_zero(a), quotient = !fmpz_is_one(fmpq_poly_denref(f));
  if (sum && quotient) text_put(out, "(");
  if (sum) decimal_write_fmpz(out, a);
  text_put(out, fmpz_sgn(b) < 0 ? (sum ? " - " : "-") : (sum ? " + " : ""));
  fmpz_abs(b, b);
  if (!fmpz_is_one(b)) decimal_write_fmpz(out, b);
  text_put(out, fmpz_is_one(b) ? "sqrt(" : "*sqrt(");
  decimal_write_fmpz(out, radicand);
  text_put(out, sum && quotient ? "))" : ")");
  if (quotient) text_put(out, "/");
  if (quotient) decimal_write_fmpz(out, fmpq_poly_denref(f));
  return true;
}

void notation_number(text *out, const num *x) {
  long start = out->length;
  if (field_degree(num_field(x)) <= 8 && notation_exact(out, x) &&
      out->length - start <= SHORT_FORM)
    return;
  text_truncate(out, start);
  if (num_is_zero(x) == MAYBE && mag_cmp_2exp_si(arb_radref(&x->ball), -20) > 0) {
    AUTO(text) radius = {0};
    decimal_write_ball(out, &radius, &x->ball, 6);
    text_printf(out, "+/-%s", text_get(&radius));
    return;
  }
  text_put(out, "~");
  decimal_write_rounded(out, x, 6);
}

void notation_vector(text *out, const num *x, long n) {
  for (long i = 0; i < n; i++) {
    text_put(out, i ? ", " : "(");
    notation_number(out, x + i);
  }
  text_put(out, ")");
}

void notation_term(text *out, long start, const num *x, const char *unit,
                   void (*write)(text *, const num *)) {
  if (num_is_zero(x) == YES) return;
  AUTO(num) size = {0};
  AUTO(text) form = {0};
  bool negative = num_sign(x) == -1;
  (negative ? num_neg : num_set)(&size, x);
  text_put(out, out->length > start ? (negative ? " - " : " + ") : (negative ? "-" : ""));
  if (!num_is_one(&size) || !*unit) {
    write(&form, &size);
    bool bare_sum = strchr(text_get(&form), ' ') && *text_get(&form) != '(';
    text_printf(out, bare_sum ? "(%s)%s" : "%s%s", text_get(&form), *unit ? " " : "");
  }
  text_put(out, unit);
}

void notation_polynomial_with(text *out, const poly *f, const char *variable,
                              void (*write)(text *, const num *)) {
  long start = out->length;
  for (long i = poly_degree(f); i >= 0; i--) {
    AUTO(text) power = {0};
    if (i > 0) text_put(&power, variable);
    if (i > 1) text_printf(&power, "^%ld", i);
    notation_term(out, start, f->at + i, text_get(&power), write);
  }
  if (out->length == start) text_put(out, "0");
}

void notation_polynomial(text *out, const poly *f, const char *variable) {
  notation_polynomial_with(out, f, variable, notation_number);
}
