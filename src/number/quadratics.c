#include "number/quadratics.h"

#include "base/bounds.h"
#include "number/drift.h"
#include "number/roots.h"

#include <stdint.h>

void quadratics_clear(quadratics *Q) {
  polyvec_clear(&Q->factors);
  indices_clear(&Q->multiplicity);
  indices_clear(&Q->real);
}

/* Appends the factor with root z, and its place in the order. */
static void append(quadratics *Q, numvec *keys, const acb_t z, long multiplicity, long prec) {
  WITH(arb, value);
  poly *M = polyvec_push(&Q->factors);
  indices_push(&Q->multiplicity, acb_is_real(z) ? multiplicity / 2 : multiplicity);
  indices_push(&Q->real, acb_is_real(z));
  numvec_resize(M, 3);
  arb_sqr(value, acb_realref(z), prec);
  arb_addmul(value, acb_imagref(z), acb_imagref(z), prec);
  num_set_arb(M->at, value, prec);
  arb_mul_si(value, acb_realref(z), -2, prec);
  num_set_arb(M->at + 1, value, prec);
  num_set_si(M->at + 2, 1);
  arb_const_pi(value, prec);
  arb_mul(value, value, acb_imagref(z), prec);
  arb_add(value, value, acb_realref(z), prec);
  num_set_arb(numvec_push(keys), value, prec);
}

static void swap_down(indices *list, long j) {
  long spare = list->at[j];
  list->at[j] = list->at[j - 1];
  list->at[j - 1] = spare;
}

static bool sort(quadratics *Q, numvec *keys) {
  for (long i = 1; i < keys->length; i++) {
    for (long j = i; j > 0 && !arb_lt(&keys->at[j - 1].ball, &keys->at[j].ball); j--) {
      if (arb_overlaps(&keys->at[j - 1].ball, &keys->at[j].ball)) return false;
      swap_down(&Q->multiplicity, j);
      swap_down(&Q->real, j);
      num_swap(keys->at + j - 1, keys->at + j);
      numvec_swap(Q->factors.at + j - 1, Q->factors.at + j);
    }
  }
  return true;
}

enum { SIEVE_DEGREE = 16, LANES = 32 };

/* Tries every t^2 - a t - b modulo p < LANES, with all b side by side so that the compiler can use
   vector instructions. For x < 2^16 / p, the quotient x / p is the high half of x `inverse`. */
static bool has_quadratic_divisor(const uint16_t *c, long degree, uint16_t p) {
  uint16_t inverse = (uint16_t)(65536 / p + 1);
  for (uint16_t a = 0; a < p; a++) {
    uint16_t high[LANES] = {0}, low[LANES] = {0}, found = 0;
    for (long i = degree; i >= 0; i--) {
      for (uint16_t b = 0; b < (uint16_t)LANES; b++) {
        uint16_t x = (uint16_t)(high[b] * a + low[b]), y = (uint16_t)(high[b] * b + c[i]);
        high[b] = (uint16_t)(x - p * (uint16_t)((uint32_t)x * inverse >> 16));
        low[b] = (uint16_t)(y - p * (uint16_t)((uint32_t)y * inverse >> 16));
      }
    }
    for (int b = 0; b < LANES; b++) found |= (high[b] | low[b]) == 0;
    if (found) return true;
  }
  return false;
}

/* By Gauss's lemma a rational factor of f, times the leading coefficient of f, is integral. */
static bool all_fractional(const quadratics *Q, const fmpz_t lead) {
  WITH(arb, multiple);
  WITH(fmpz, nearest);
  for (const poly *M = Q->factors.at; M < Q->factors.at + Q->factors.length; M++) {
    const num *b = M->at + 1;
    if (b->kind != NUM_BALL) return false;
    arb_mul_fmpz(multiple, &b->ball, lead, b->prec);
    if (!arb_is_finite(multiple)) return false;
    arf_get_fmpz(nearest, arb_midref(multiple), ARF_RND_NEAR);
    arb_sub_fmpz(multiple, multiple, nearest, b->prec);
    if (arb_contains_zero(multiple)) return false;
  }
  return true;
}

/* False only if f, whose factors are among Q and have no real root, has no quadratic factor over
   the rationals. Narrow balls show that, or usually a small prime. */
static bool may_have_rational_quadratic(const quadratics *Q, const fmpz_poly_t f) {
  static const uint16_t primes[] = {7, 11, 13, 5, 17, 19, 23, 29, 31, 3};
  long degree = fmpz_poly_degree(f);
  if (all_fractional(Q, f->coeffs + degree)) return false;
  if (degree > SIEVE_DEGREE) return true;
  for (long k = 0; k < COUNT_OF(primes); k++) {
    uint16_t c[SIEVE_DEGREE + 1] = {0};
    for (long i = 0; i <= degree; i++) c[i] = (uint16_t)fmpz_fdiv_ui(f->coeffs + i, primes[k]);
    if (c[degree] != 0 && !has_quadratic_divisor(c, degree, primes[k])) return false;
  }
  return true;
}

bool quadratics_may_be_rational(const quadratics *Q, const poly *f) {
  WITH(fmpz_poly, g);
  if (poly_degree(f) <= 2) return true;
  if (!poly_is_rational(f)) return false;
  poly_get_fmpz_poly(g, f);
  return may_have_rational_quadratic(Q, g);
}

long quadratics_place(quadratics *Q, const poly *M) {
  long place = -1;
  for (long i = 0; i < Q->factors.length; i++) {
    if (vec_equal(Q->factors.at[i].at, M->at, 2) == NO) continue;
    if (place >= 0) return -1;
    place = i;
  }
  if (place >= 0) poly_set(Q->factors.at + place, M);
  return place;
}

/* Places what an exact divisor of degree 1 or 2 tells; false if the balls are too wide for that. */
static bool place_divisor(quadratics *Q, const poly *divisor) {
  AUTO(poly) M = {0};
  AUTO(num) discriminant = {0};
  poly_make_monic(&M, divisor);
  if (poly_degree(&M) == 1) poly_mul(&M, &M, &M);
  num_mul_si(&discriminant, M.at, -4);
  num_addmul(&discriminant, M.at + 1, M.at + 1);
  return num_sign(&discriminant) > 0 || quadratics_place(Q, &M) >= 0;
}

static bool substitute_known(quadratics *Q, const poly *f, bool no_real_root) {
  if (!poly_is_exact(f) || poly_degree(f) < 1) return true;
  if (poly_degree(f) <= 2 && !place_divisor(Q, f)) return false;
  if (!poly_is_rational(f) || poly_degree(f) <= (no_real_root ? 2 : 1)) return true;
  WITH(fmpz_poly, g);
  poly_get_fmpz_poly(g, f);
  if (no_real_root && !may_have_rational_quadratic(Q, g)) return true;
  WITH(fmpz_poly_factor, factors);
  AUTO(poly) divisor = {0};
  fmpz_poly_factor(factors, g);
  for (long k = 0; k < factors->num; k++) {
    poly_set_fmpz_poly(&divisor, factors->p + k);
    if (poly_degree(&divisor) <= 2 && !place_divisor(Q, &divisor)) return false;
  }
  return true;
}

/* Gives the factors of tracked balls their dependence on the input. */
static bool append_tracked(quadratics *Q, numvec *keys, const poly *f, long prec) {
  AUTO(numvec) roots = {0};
  WITH(acb, z);
  if (!drift_roots(&roots, f, prec)) return false;
  for (const num *root = roots.at; root < roots.at + roots.length; root += 2) {
    num_get_arb(acb_realref(z), root, prec);
    num_get_arb(acb_imagref(z), root + 1, prec);
    append(Q, keys, z, 1, prec);
    num *M = Q->factors.at[Q->factors.length - 1].at;
    vec_dot(M, root, root, 2);
    num_mul_si(M + 1, root, -2);
  }
  return true;
}

/* Appends the factors of a squarefree f. */
static bool append_all(quadratics *Q, numvec *keys, const poly *f, long multiplicity, bool insist,
                       long prec) {
  long degree = poly_degree(f), real = 0, upper = degree / 2;
  if (degree < 1) return true;
  if (poly_is_tracked(f)) return append_tracked(Q, keys, f, prec);
  WITH(arb_poly, g);
  acb_ptr roots = _acb_vec_init(degree);
  poly_get_arb_poly(g, f, prec);
  bool done = roots_upper_quickly(roots, g, prec) ||
              (insist && roots_isolate(roots, &real, &upper, f, prec) &&
               (real == 0 || multiplicity % 2 == 0));
  for (long i = 0; i < real + upper && done; i++) append(Q, keys, roots + i, multiplicity, prec);
  _acb_vec_clear(roots, degree);
  return done;
}

bool quadratics_quickly(quadratics *Q, const poly *f, long prec) {
  AUTO(numvec) keys = {0};
  quadratics_clear(Q);
  return append_all(Q, &keys, f, 1, false, prec) && sort(Q, &keys) && substitute_known(Q, f, true);
}

/* Splits f into squarefree parts; a rational f as far as it goes, since roots that are close but
   belong to different factors are then no trouble to isolate. */
static void split(polyvec *parts, indices *multiplicity, const poly *f) {
  if (poly_is_rational(f)) {
    WITH(fmpz_poly, g);
    WITH(fmpz_poly_factor, factors);
    poly_get_fmpz_poly(g, f);
    fmpz_poly_factor(factors, g);
    for (long k = 0; k < factors->num; k++) {
      poly_set_fmpz_poly(polyvec_push(parts), factors->p + k);
      indices_push(multiplicity, factors->exp[k]);
    }
    return;
  }
  if (poly_is_exact(f))
    poly_squarefree_parts(parts, f);
  else
    poly_set(polyvec_push(parts), f);
  for (long k = 0; k < parts->length; k++) indices_push(multiplicity, k + 1);
}

bool quadratics_find(quadratics *Q, const poly *f, long prec) {
  AUTO(polyvec) parts = {0};
  AUTO(indices) multiplicity = {0};
  split(&parts, &multiplicity, f);
  for (; prec <= MAX_PRECISION; prec *= 2) {
    AUTO(numvec) keys = {0};
    quadratics_clear(Q);
    for (long k = 0; k < parts.length; k++)
      if (!append_all(Q, &keys, parts.at + k, multiplicity.at[k], true, prec)) return false;
    bool done = sort(Q, &keys);
    for (long k = 0; k < parts.length && done; k++)
      if (poly_degree(parts.at + k) <= 2 || !poly_is_rational(f))
        done = substitute_known(Q, parts.at + k, multiplicity.at[k] % 2);
    if (done || !poly_is_exact(f)) return done;
  }
  return false;
}

bool quadratics_sharpen(quadratics *Q, const poly *f) {
  AUTO(quadratics) finer = {0};
  long prec = 64;
  for (const poly *M = Q->factors.at; M < Q->factors.at + Q->factors.length; M++)
    prec = FLINT_MAX(prec, vec_precision(M->at, M->length));
  if (!quadratics_find(&finer, f, 4 * prec)) return false;
  for (long i = 0; i < Q->factors.length; i++)
    if (!poly_is_exact(Q->factors.at + i)) numvec_swap(Q->factors.at + i, finer.factors.at + i);
  return true;
}
