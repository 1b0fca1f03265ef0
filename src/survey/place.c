#include "survey/place.h"

#include "base/bounds.h"
#include "number/field.h"
#include "number/refine.h"
#include "number/roots.h"

#include <flint/fmpq_mpoly.h>

enum { FIRST_PRECISION = 128 };

void place_clear(place *s) {
  poly_clear(&s->minpoly);
  num_clear(&s->value);
  polyvec_clear(&s->witnesses);
  s->lost = false;
}

void place_set_rational(place *s, const fmpq_t value) {
  place_clear(s);
  num_set_fmpq(&s->value, value);
  poly_set_linear(&s->minpoly, &s->value);
  vec_make_primitive(s->minpoly.at, 2, NULL);
}

void place_rely_on(place *s, const poly *f) {
  if (place_is_generic(s) && poly_degree(f) > 0) poly_set(polyvec_push(&s->witnesses), f);
}

static void sharpen(place *s, long prec) {
  if (num_is_exact(&s->value) || s->value.prec >= prec) return;
  WITH(fmpz_poly, minpoly);
  WITH(arb, root);
  poly_get_fmpz_poly(minpoly, &s->minpoly);
  refine_root(root, minpoly, &s->value.ball, prec);
  /* A ball only ever shrinks, so those that were disjoint stay so. */
  if (!arb_contains(&s->value.ball, root)) arb_set(root, &s->value.ball);
  num_set_arb(&s->value, root, prec);
}

/* SIGN_UNKNOWN if this many bits do not show it. */
static int sign_at(place *s, const poly *f, long prec) {
  AUTO(num) y = {0};
  if (f->length == 0) return 0;
  if (place_is_generic(s)) return num_sign(f->at + poly_degree(f));
  sharpen(s, prec);
  poly_evaluate(&y, f, &s->value);
  return num_sign(&y);
}

bool place_plainly_nonzero(place *s, const poly *f) {
  int sign = sign_at(s, f, FIRST_PRECISION + 16 * f->length);
  return sign != 0 && sign != SIGN_UNKNOWN;
}

/* The minimal polynomial is squarefree, so s is a root of exactly one of `common`, its gcd with f,
   and `other`. Balls end by showing either that f is not zero or that `other` is not. */
int place_sign(place *s, const poly *f) {
  AUTO(poly) common = {0}, other = {0};
  int sign = sign_at(s, f, FIRST_PRECISION);
  if (sign != SIGN_UNKNOWN) return sign;
  poly_gcd(&common, f, &s->minpoly);
  poly_divrem(&other, NULL, &s->minpoly, &common);
  for (long prec = FIRST_PRECISION; prec <= MAX_PRECISION; prec *= 2) {
    if (poly_degree(&common) > 0 && sign_at(s, &other, prec) != SIGN_UNKNOWN) return 0;
    sign = sign_at(s, f, prec);
    if (sign != SIGN_UNKNOWN) return sign;
  }
  s->lost = true;
  return 0;
}

void placevec_clear(placevec *v) {
  for (long i = 0; i < v->length; i++) place_clear(v->at + i);
  memory_free(v->at);
  *v = (placevec){0};
}

static void add_terms(fmpq_mpoly_t sum, const fmpq_poly_t in_theta, long power_of_s,
                      const fmpq_mpoly_ctx_t ring) {
  WITH(fmpq, c);
  for (long k = 0; k < fmpq_poly_length(in_theta); k++) {
    fmpq_poly_get_coeff_fmpq(c, in_theta, k);
    fmpq_mpoly_set_coeff_fmpq_ui(sum, c, (ulong[]){(ulong)power_of_s, (ulong)k}, ring);
  }
}

/* The product of the conjugates of f: the resultant with the minimal polynomial of its field. */
static bool rational_multiple(fmpz_poly_t multiple, const poly *f) {
  field *K = vec_field(f->at, f->length);
  if (!K) {
    poly_get_fmpz_poly(multiple, f);
    return true;
  }
  fmpq_mpoly_ctx_t ring;
  fmpq_mpoly_t F, minpoly;
  WITH(fmpq_poly, g);
  WITH(fmpq, c);
  fmpq_mpoly_ctx_init(ring, 2, ORD_LEX);
  fmpq_mpoly_init(F, ring);
  fmpq_mpoly_init(minpoly, ring);
  for (long i = f->length - 1; i >= 0; i--) {
    field_coordinates(g, f->at + i, K);
    add_terms(F, g, i, ring);
  }
  fmpq_poly_set_fmpz_poly(g, K->minpoly);
  add_terms(minpoly, g, 0, ring);
  bool done = fmpq_mpoly_resultant(F, F, minpoly, 1, ring);
  fmpq_poly_zero(g);
  for (long i = fmpq_mpoly_degree_si(F, 0, ring); done && i >= 0; i--) {
    fmpq_mpoly_get_coeff_fmpq_ui(c, F, (ulong[]){(ulong)i, 0}, ring);
    fmpq_poly_set_coeff_fmpq(g, i, c);
  }
  fmpq_poly_get_numerator(multiple, g);
  fmpq_mpoly_clear(F, ring);
  fmpq_mpoly_clear(minpoly, ring);
  fmpq_mpoly_ctx_clear(ring);
  return done;
}

static bool irreducible_factors(polyvec *distinct, const polyvec *polynomials) {
  AUTO(poly) factor = {0};
  WITH(fmpz_poly, multiple);
  for (long i = 0; i < polynomials->length; i++) {
    WITH(fmpz_poly_factor, factors);
    if (!rational_multiple(multiple, polynomials->at + i)) return false;
    fmpz_poly_factor(factors, multiple);
    for (long k = 0; k < factors->num; k++) {
      long known = 0;
      fmpz_poly_primitive_part(multiple, factors->p + k);
      poly_set_fmpz_poly(&factor, multiple);
      while (known < distinct->length && poly_equal(distinct->at + known, &factor) != YES) known++;
      if (known == distinct->length) poly_set(polyvec_push(distinct), &factor);
    }
  }
  return true;
}

/* Of two different numbers; SIGN_UNKNOWN at the precision limit. */
static int compare(place *a, place *b) {
  int sign = SIGN_UNKNOWN;
  for (long prec = FIRST_PRECISION; sign == SIGN_UNKNOWN && prec <= MAX_PRECISION; prec *= 2) {
    sharpen(a, prec);
    sharpen(b, prec);
    sign = num_compare(&a->value, &b->value);
  }
  return sign;
}

static bool insert(placevec *roots, place *root) {
  roots->at = memory_grow(roots->at, &roots->capacity, roots->length + 1, sizeof(place));
  long i = roots->length++;
  int sign = 0;
  for (; i > 0 && (sign = compare(root, roots->at + i - 1)) < 0; i--)
    roots->at[i] = roots->at[i - 1];
  roots->at[i] = *root;
  *root = (place){0};
  return sign != SIGN_UNKNOWN;
}

bool places_of_roots(placevec *roots, const polyvec *polynomials) {
  AUTO(polyvec) factors = {0};
  if (!irreducible_factors(&factors, polynomials)) return false;
  for (long i = 0; i < factors.length; i++) {
    AUTO(numvec) values = {0};
    if (!roots_real(&values, factors.at + i, FIRST_PRECISION)) return false;
    for (long k = 0; k < values.length; k++) {
      AUTO(place) root = {0};
      bool needed = false; /* the roots of the other conjugates are not */
      poly_set(&root.minpoly, factors.at + i);
      num_set(&root.value, values.at + k);
      for (long j = 0; j < polynomials->length && !needed; j++)
        needed = !place_plainly_nonzero(&root, polynomials->at + j);
      if (needed && !insert(roots, &root)) return false;
    }
  }
  return true;
}

static void bound(fmpq_t end, const place *s, bool upper) {
  if (num_is_exact(&s->value)) {
    num_get_fmpq(end, &s->value);
    return;
  }
  WITH(arf, x);
  (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(x, &s->value.ball, ARF_PREC_EXACT);
  arf_get_fmpq(end, x);
}

void places_gap(place *between, const placevec *roots, long index) {
  WITH(fmpq, low);
  WITH(fmpq, high);
  WITH(fmpq, margin);
  if (index > 0) bound(low, roots->at + index - 1, true);
  if (index < roots->length) bound(high, roots->at + index, false);
  if (index == 0) fmpq_sub_si(low, high, 4);
  if (index == roots->length) fmpq_add_si(high, low, 4);
  fmpq_sub(margin, high, low);
  fmpq_div_2exp(margin, margin, 2);
  fmpq_add(low, low, margin);
  fmpq_sub(high, high, margin);
  fmpq_simplest_between(margin, low, high);
  place_set_rational(between, margin);
}
