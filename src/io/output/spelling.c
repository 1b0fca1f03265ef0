/* Numbers in the notation of each system. */
#include "io/output/formulas.h"

#include "number/decimal.h"
#include "number/field.h"
#include "number/roots.h"

#include <string.h>

static void spell_rational(text *out, const num *x, cas system) {
  if (x->kind == NUM_INTEGER || (system != SYSTEM_SYMPY && system != SYSTEM_LATEX)) {
    decimal_write_rational(out, x);
    return;
  }
  WITH(fmpz, size);
  fmpz_abs(size, &x->z);
  text_printf(out, "%s%s", num_sign(x) < 0 ? "-" : "",
              system == SYSTEM_SYMPY ? "Rational(" : "\\tfrac{");
  decimal_write_fmpz(out, size);
  text_put(out, system == SYSTEM_SYMPY ? ", " : "}{");
  decimal_write_fmpz(out, fmpq_denref(&x->q));
  text_put(out, system == SYSTEM_SYMPY ? ")" : "}");
}

/* A decimal that each system takes as inexact, with all its digits. */
static void spell_decimal(text *out, const num *x, const spelling *how) {
  AUTO(text) form = {0};
  decimal_write_rounded(&form, x, how->digits + (how->system != SYSTEM_LATEX));
  int length = (int)strcspn(form.bytes, "e");
  const char *exponent = form.bytes[length] ? form.bytes + length + 1 : NULL;
  if (how->system == SYSTEM_SYMPY) {
    text_printf(out, "Float(\"%s\", %ld)", form.bytes, how->digits + 3);
    return;
  }
  text_printf(out, "%.*s%s", length, form.bytes, strchr(form.bytes, '.') ? "" : ".0");
  if (how->system == SYSTEM_MATHEMATICA) text_printf(out, "`%ld", how->digits);
  if (!exponent) return;
  if (how->system == SYSTEM_LATEX)
    text_printf(out, " \\cdot 10^{%s}", exponent);
  else
    text_printf(out, "%s%s", how->system == SYSTEM_MATHEMATICA ? "*^" : "e", exponent);
}

void spell_number(text *out, const num *x, const spelling *how) {
  if (num_is_rational(x)) {
    spell_rational(out, x, how->system);
    return;
  }
  if (!num_is_exact(x) || !field_contains(how->top, num_field(x))) {
    spell_decimal(out, x, how);
    return;
  }
  WITH(fmpq_poly, coordinates);
  AUTO(poly) f = {0};
  AUTO(text) name = {0};
  field_coordinates(coordinates, x, how->top);
  poly_set_fmpq_poly(&f, coordinates);
  if (how->system == SYSTEM_LATEX && field_degree(how->top) == 2)
    spell_generator(&name, how);
  else
    text_put(&name, "w");
  spell_polynomial(out, &f, name.bytes, how);
}

void spell_term(text *out, long start, const num *x, const char *unit, const spelling *how) {
  if (num_is_exact_zero(x)) return;
  AUTO(num) size = {0};
  bool negative = x->kind != NUM_ALGEBRAIC && num_sign(x) == -1,
       latex = how->system == SYSTEM_LATEX;
  (negative ? num_neg : num_set)(&size, x);
  text_put(out, out->length > start ? (negative ? " - " : " + ") : (negative ? "-" : ""));
  if (!num_is_one(&size) || !*unit) {
    if (x->kind == NUM_ALGEBRAIC) text_put(out, latex ? "\\left(" : "(");
    spell_number(out, &size, how);
    if (x->kind == NUM_ALGEBRAIC) text_put(out, latex ? "\\right)" : ")");
    if (*unit) text_put(out, latex ? "\\," : "*");
  }
  text_put(out, unit);
}

void spell_polynomial(text *out, const poly *f, const char *variable, const spelling *how) {
  long start = out->length;
  for (long i = poly_degree(f); i >= 0; i--) {
    AUTO(text) power = {0};
    if (i > 0) text_put(&power, variable);
    if (i > 1 && how->system == SYSTEM_LATEX) text_printf(&power, "^{%ld}", i);
    if (i > 1 && how->system != SYSTEM_LATEX)
      text_printf(&power, "%s%ld", how->system == SYSTEM_SYMPY ? "**" : "^", i);
    spell_term(out, start, f->at + i, text_get(&power), how);
  }
  if (out->length == start) text_put(out, "0");
}

/* How many real roots of f lie below the one that `root` isolates. */
static long roots_below(const poly *f, const arb_t root) {
  long degree = poly_degree(f), real, upper, below = 0, meeting = 2;
  acb_ptr all = _acb_vec_init(degree);
  for (long prec = 64; meeting > 1 && prec <= 4 * arb_bits(root) + 256; prec *= 4) {
    roots_isolate(all, &real, &upper, f, prec);
    below = meeting = 0;
    for (long i = 0; i < real; i++) {
      below += arb_lt(acb_realref(all + i), root);
      meeting += arb_overlaps(acb_realref(all + i), root);
    }
  }
  _acb_vec_clear(all, degree);
  return below;
}

static void spell_end(text *out, const arb_t root, bool upper) {
  WITH(arf, end);
  WITH(fmpq, q);
  AUTO(num) x = {0};
  (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(end, root, ARF_PREC_EXACT);
  arf_get_fmpq(q, end);
  num_set_fmpq(&x, q);
  decimal_write_rational(out, &x);
}

static void spell_root(text *out, const poly *f, const arb_t root, const spelling *how) {
  static const char *const opening[] = {"polrootsreal(", "CRootOf(", "RootOf(", "Root["};
  static const char *const variable[] = {"'x", "x", "_Z", "#"};
  text_put(out, opening[how->system]);
  spell_polynomial(out, f, variable[how->system], how);
  if (how->system == SYSTEM_GP) text_printf(out, ")[%ld]", roots_below(f, root) + 1);
  if (how->system == SYSTEM_SYMPY) text_printf(out, ", %ld)", roots_below(f, root));
  if (how->system == SYSTEM_MATHEMATICA) text_printf(out, " &, %ld]", roots_below(f, root) + 1);
  if (how->system != SYSTEM_MAPLE) return;
  text_put(out, ", ");
  spell_end(out, root, false);
  text_put(out, " .. ");
  spell_end(out, root, true);
  text_put(out, ")");
}

void spell_coordinate(text *out, const factorization *F, long index, const spelling *how) {
  const num *x = F->pool.at + index;
  if (F->minpolys.length > 0 && !num_is_exact(x))
    spell_root(out, F->minpolys.at + index, &x->ball, how);
  else
    spell_number(out, x, how);
}

void spell_generator(text *out, const spelling *how) {
  static const char *const opening[] = {"", "sqrt(", "sqrt(", "Sqrt[", "\\sqrt{"};
  static const char *const closing[] = {"", ")", ")", "]", "}"};
  AUTO(poly) f = {0};
  AUTO(num) x = {0};
  poly_set_fmpz_poly(&f, how->top->minpoly);
  if (how->system != SYSTEM_GP && poly_degree(&f) == 2) { /* the root of an integer: see tower.c */
    num_neg(&x, f.at);
    text_put(out, opening[how->system]);
    decimal_write_rational(out, &x);
    text_put(out, closing[how->system]);
    return;
  }
  num_set_arb(&x, how->top->root, 64);
  if (how->system == SYSTEM_GP) {
    text_put(out, "Mod(y_, ");
    spell_polynomial(out, &f, "y_", how);
    text_put(out, ");\nw_value = ");
    spell_root(out, &f, how->top->root, how);
  } else if (how->system == SYSTEM_LATEX) {
    spell_decimal(out, &x, how);
    text_put(out, "\\ldots, \\quad ");
    spell_polynomial(out, &f, "w", how);
    text_put(out, " = 0");
  } else {
    spell_root(out, &f, how->top->root, how);
  }
}
