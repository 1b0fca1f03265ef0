#include "number/quadratics.h"

#include "base/bounds.h"
#include "number/roots.h"

void quadratics_clear(quadratics *Q) {
  polyvec_clear(&Q->factors);
  indices_clear(&Q->multiplicity);
}

/* Appends the factor with root z, and its place in the order. */
static void append(quadratics *Q, numvec *keys, const acb_t z, long multiplicity, long prec) {
  WITH(arb, value);
  poly *M = polyvec_push(&Q->factors);
  indices_push(&Q->multiplicity, multiplicity);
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

static bool sort(quadratics *Q, numvec *keys) {
  for (long i = 1; i < keys->length; i++) {
    for (long j = i; j > 0 && !arb_lt(&keys->at[j - 1].ball, &keys->at[j].ball); j--) {
      if (arb_overlaps(&keys->at[j - 1].ball, &keys->at[j].ball)) return false;
      long multiplicity = Q->multiplicity.at[j];
      Q->multiplicity.at[j] = Q->multiplicity.at[j - 1];
      Q->multiplicity.at[j - 1] = multiplicity;
      num_swap(keys->at + j - 1, keys->at + j);
      numvec_swap(Q->factors.at + j - 1, Q->factors.at + j);
    }
  }
  return true;
}

enum { SIEVE_DEGREE = 16 };

static bool has_quadratic_divisor(const unsigned *c, long degree, unsigned p) {
  for (unsigned a = 0; a < p; a++) {
    for (unsigned b = 0; b < p; b++) {
      unsigned high = 0, low = 0; /* the remainder modulo t^2 - a t - b */
      for (long i = degree; i >= 0; i--) {
        unsigned next = (high * a + low) % p;
        low = (high * b + c[i]) % p;
        high = next;
      }
      if (high == 0 && low == 0) return true;
    }
  }
  return false;
}

/* False only if f has no quadratic factor over Q, as a small prime usually shows. */
static bool may_have_rational_quadratic(const fmpz_poly_t f) {
  static const unsigned primes[] = {3, 5, 7, 11, 13, 17, 19};
  long degree = fmpz_poly_degree(f);
  if (degree > SIEVE_DEGREE) return true;
  unsigned residues[SIEVE_DEGREE + 1] = {0}, c[SIEVE_DEGREE + 1] = {0};
  for (long i = 0; i <= degree; i++) residues[i] = (unsigned)fmpz_fdiv_ui(f->coeffs + i, 4849845);
  for (long k = 0; k < COUNT_OF(primes); k++) {
    for (long i = 0; i <= degree; i++) c[i] = residues[i] % primes[k];
    if (c[degree] != 0 && !has_quadratic_divisor(c, degree, primes[k])) return false;
  }
  return true;
}

/* Puts an exact factor in the place of its ball; false if more than one ball could be meant. */
static bool substitute(quadratics *Q, const poly *exact) {
  AUTO(poly) M = {0};
  long place = -1;
  poly_make_monic(&M, exact);
  for (long i = 0; i < Q->factors.length; i++) {
    if (vec_equal(Q->factors.at[i].at, M.at, 2) == NO) continue;
    if (place >= 0) return false;
    place = i;
  }
  if (place >= 0) numvec_swap(Q->factors.at + place, &M);
  return place >= 0;
}

static bool substitute_known(quadratics *Q, const poly *f) {
  if (!poly_is_exact(f) || poly_degree(f) < 2) return true;
  if (poly_degree(f) == 2) return substitute(Q, f);
  if (!poly_is_rational(f)) return true;
  WITH(fmpz_poly, g);
  poly_get_fmpz_poly(g, f);
  if (!may_have_rational_quadratic(g)) return true;
  WITH(fmpz_poly_factor, factors);
  AUTO(poly) M = {0};
  fmpz_poly_factor(factors, g);
  for (long k = 0; k < factors->num; k++) {
    poly_set_fmpz_poly(&M, factors->p + k);
    if (poly_degree(&M) == 2 && !substitute(Q, &M)) return false;
  }
  return true;
}

/* Appends the factors of a squarefree f. */
static bool append_all(quadratics *Q, numvec *keys, const poly *f, long multiplicity, bool insist,
                       long prec) {
  long degree = poly_degree(f), real = 0, upper = degree / 2;
  if (degree < 1) return true;
  WITH(arb_poly, g);
  acb_ptr roots = _acb_vec_init(degree);
  poly_get_arb_poly(g, f, prec);
  bool done = roots_upper_quickly(roots, g, prec) ||
              (insist && roots_isolate(roots, &real, &upper, f, prec) && real == 0);
  for (long i = 0; i < upper && done; i++) append(Q, keys, roots + i, multiplicity, prec);
  _acb_vec_clear(roots, degree);
  return done;
}

bool quadratics_quickly(quadratics *Q, const poly *f, long prec) {
  AUTO(numvec) keys = {0};
  quadratics_clear(Q);
  return append_all(Q, &keys, f, 1, false, prec) && sort(Q, &keys) && substitute_known(Q, f);
}

bool quadratics_find(quadratics *Q, const poly *f, long prec) {
  AUTO(polyvec) parts = {0};
  bool exact = poly_is_exact(f);
  if (exact)
    poly_squarefree_parts(&parts, f);
  else
    poly_set(polyvec_push(&parts), f);
  for (; prec <= MAX_PRECISION; prec *= 2) {
    AUTO(numvec) keys = {0};
    quadratics_clear(Q);
    for (long k = 0; k < parts.length; k++)
      if (!append_all(Q, &keys, parts.at + k, k + 1, true, prec)) return false;
    bool done = sort(Q, &keys);
    for (long k = 0; k < parts.length && done; k++) done = substitute_known(Q, parts.at + k);
    if (done || !exact) return done;
  }
  return false;
}

/* sums[k], for k <= n, is the sum of the k-th powers of the roots of the monic f. */
static void power_sums(numvec *sums, const poly *f, long n) {
  long d = poly_degree(f);
  numvec_resize(sums, n + 1);
  num_set_si(sums->at, d);
  for (long k = 1; k <= n; k++) {
    if (k <= d) num_mul_si(sums->at + k, f->at + d - k, -k);
    for (long i = 1; i < k && i <= d; i++)
      num_submul(sums->at + k, f->at + d - i, sums->at + k - i);
  }
}

/* The polynomial whose roots are the sums, or the products, of two different roots of f. */
static void pair_resolvent(poly *R, const poly *f, bool products) {
  long n = poly_degree(f) * (poly_degree(f) - 1) / 2;
  AUTO(numvec) s = {0}, pairs = {0};
  AUTO(num) term = {0}, weight = {0};
  power_sums(&s, f, products ? 2 * n : n);
  numvec_resize(&pairs, n + 1);
  for (long k = 1; k <= n; k++) {
    num *sum = pairs.at + k;
    if (products) {
      num_mul(sum, s.at + k, s.at + k);
      num_sub(sum, sum, s.at + 2 * k);
    } else {
      for (long i = 0; i <= k; i++) {
        fmpz_bin_uiui(&weight.z, (ulong)k, (ulong)i);
        num_mul(&term, s.at + i, s.at + k - i);
        num_addmul(sum, &term, &weight);
      }
      fmpz_mul_2exp(&weight.z, &weight.z, (ulong)k);
      num_submul(sum, s.at + k, &weight);
    }
    num_div_si(sum, sum, 2);
  }
  poly_clear(R);
  numvec_resize(R, n + 1);
  num_set_si(R->at + n, 1);
  for (long k = 1; k <= n; k++) { /* Newton's identities */
    for (long i = 1; i <= k; i++) num_submul(R->at + n - k, R->at + n - k + i, pairs.at + i);
    num_div_si(R->at + n - k, R->at + n - k, k);
  }
}

/* The monic squarefree divisor of f, irreducible if f is rational, that M divides. */
static void smallest_multiple(poly *r, const poly *f, const poly *M) {
  poly_squarefree_part(r, f);
  if (!poly_is_rational(r)) return;
  WITH(fmpz_poly, g);
  WITH(fmpz_poly_factor, factors);
  AUTO(poly) factor = {0}, remainder = {0};
  poly_get_fmpz_poly(g, r);
  fmpz_poly_factor(factors, g);
  poly_one(r);
  for (long k = 0; k < factors->num; k++) {
    poly_set_fmpz_poly(&factor, factors->p + k);
    poly_divrem(NULL, &remainder, &factor, M);
    if (vec_is_zero(remainder.at, remainder.length) != NO) poly_mul(r, r, &factor);
  }
  poly_make_monic(r, r);
}

enum { MAX_RESOLVENT_DEGREE = 16 };

bool quadratic_adjoin(poly *M, tower *T, const poly *f) {
  if (poly_is_exact(M)) return true;
  AUTO(poly) g = {0}, R = {0}, mirror = {0};
  AUTO(num) sum = {0}, product = {0};
  WITH(arb, where);
  tower_cover(T, f->at, f->length);
  smallest_multiple(&g, f, M);
  if (poly_degree(&g) > MAX_RESOLVENT_DEGREE) return false;
  if (poly_degree(&g) > 2) {
    pair_resolvent(&R, &g, false);
    arb_neg(where, &M->at[1].ball);
    if (!tower_adjoin(&sum, T, &R, where)) return false;
    /* The roots of M are among those z for which sum - z is a root too. */
    poly_set_linear(&mirror, &sum);
    vec_neg(mirror.at, mirror.at, 2);
    poly_compose(&mirror, &g, &mirror);
    poly_gcd(&g, &g, &mirror);
  }
  if (poly_degree(&g) > 2) {
    pair_resolvent(&R, &g, true);
    if (!tower_adjoin(&product, T, &R, &M->at[0].ball)) return false;
    num_swap(M->at, &product);
    num_neg(M->at + 1, &sum);
    return true;
  }
  poly_set(M, &g);
  return true;
}

bool quadratics_adjoin(quadratics *Q, tower *T, const poly *f) {
  AUTO(poly) rest = {0};
  poly_squarefree_part(&rest, f);
  for (long i = 0; i < Q->factors.length; i++)
    if (poly_is_exact(Q->factors.at + i)) poly_divrem(&rest, NULL, &rest, Q->factors.at + i);
  for (long i = 0; i < Q->factors.length; i++) {
    poly *M = Q->factors.at + i;
    if (poly_is_exact(M)) continue;
    /* While `rest` is irrational, a rational f may still know a smaller multiple of M. */
    AUTO(poly) source = {0};
    smallest_multiple(&source, f, M);
    poly_gcd(&source, &source, &rest);
    if (!quadratic_adjoin(M, T, &source)) return false;
    poly_divrem(&rest, NULL, &rest, M);
  }
  return true;
}
