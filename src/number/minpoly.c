#include "number/field.h"
#include "number/vec.h"

/* Put theta = (w x - u) / v into a theta^2 + b theta + c. */
static void minpoly_of_surd(fmpz_poly_t f, const num *x) {
  const fmpz *w = QNF_ELEM_DENREF(&x->element), *a = x->home->minpoly->coeffs + 2;
  fmpz_poly_fit_length(f, 3);
  fmpz *c = f->coeffs;
  field_surd_norm(c, c + 1, &x->element, x->home);
  fmpz_addmul(c + 1, a, QNF_ELEM_NUMREF(&x->element));
  fmpz_mul(c + 1, c + 1, w);
  fmpz_neg(c + 1, c + 1);
  fmpz_mul(c + 2, w, w);
  fmpz_mul(c + 2, c + 2, a);
  _fmpz_poly_set_length(f, 3);
  fmpz_poly_primitive_part(f, f);
}

void num_minpoly(fmpz_poly_t f, const num *x) {
  WITH(fmpq, q);
  if (num_is_rational(x)) {
    num_get_fmpq(q, x);
    fmpz_neg(fmpq_numref(q), fmpq_numref(q));
    fmpz_poly_set_fmpz(f, fmpq_numref(q));
    fmpz_poly_set_coeff_fmpz(f, 1, fmpq_denref(q));
    return;
  }
  if (field_degree(x->home) == 2) {
    minpoly_of_surd(f, x);
    return;
  }
  /* The traces of the powers of x are the power sums of its characteristic polynomial, which is a
     power of the minimal one. The trace of a product needs no reduction, only the traces of the
     powers of theta, so few powers of x are computed. */
  enum { SMALL_POWERS = 4 };
  field *K = x->home;
  long degree = field_degree(K);
  AUTO(numvec) powers = {0};
  AUTO(num) large = {.z = 1};
  WITH(fmpq_poly, sums);
  WITH(fmpq_poly, traces);
  WITH(fmpq_poly, form);
  WITH(fmpq_poly, small);
  WITH(fmpz_poly, repeated);
  numvec_resize(&powers, SMALL_POWERS);
  for (long k = 0; k < SMALL_POWERS && k < degree; k++)
    num_mul(powers.at + k, x, k ? powers.at + k - 1 : &large);
  fmpq_poly_set_fmpz_poly(traces, K->minpoly);
  fmpq_poly_power_sums(traces, traces, 2 * degree - 1);
  fmpq_poly_set_si(sums, degree);
  for (long i = 0; i < degree; i++) {
    if (i % SMALL_POWERS == 0) { /* coefficient k of `form` is the trace of x^i theta^k */
      if (i > 0) num_mul(&large, &large, powers.at + SMALL_POWERS - 1);
      field_coordinates(form, &large, K);
      fmpq_poly_reverse(form, form, degree);
      fmpq_poly_mullow(form, form, traces, 2 * degree - 1);
      fmpq_poly_shift_right(form, form, degree - 1);
    }
    field_coordinates(small, powers.at + i % SMALL_POWERS, K);
    _fmpz_vec_dot(fmpq_numref(q), small->coeffs, form->coeffs,
                  FLINT_MIN(small->length, form->length));
    fmpz_mul(fmpq_denref(q), small->den, form->den);
    fmpq_canonicalise(q);
    fmpq_poly_set_coeff_fmpq(sums, i + 1, q);
  }
  fmpq_poly_power_sums_to_fmpz_poly(f, sums);
  fmpz_poly_derivative(repeated, f);
  fmpz_poly_gcd(repeated, f, repeated);
  fmpz_poly_div(f, f, repeated);
  fmpz_poly_primitive_part(f, f);
}
