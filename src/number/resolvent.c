/* Exact quadratic factors, by adjoining the sum and the product of their roots. */
#include "number/quadratics.h"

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

void quadratics_resolvent(poly *R, const poly *f, bool products) {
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

/* f is monic and squarefree. */
static bool adjoin_irreducible(poly *M, tower *T, const poly *f) {
  AUTO(poly) g = {0}, R = {0}, mirror = {0};
  AUTO(num) sum = {0}, product = {0};
  WITH(arb, where);
  poly_set(&g, f);
  if (poly_degree(&g) > MAX_RESOLVENT_DEGREE) return false;
  if (poly_degree(&g) > 2) {
    quadratics_resolvent(&R, &g, false);
    arb_neg(where, &M->at[1].ball);
    if (!tower_adjoin(&sum, T, &R, where)) return false;
    /* A large f leaves a large rest, whose turn would come next: spare the gcd if that must fail.
     */
    long rest = poly_degree(&g) - 2;
    if (!num_is_rational(&sum) && !tower_may_extend(T, rest * (rest - 1) / 2) && rest > 2)
      return false;
    /* The roots of M are among those z for which sum - z is a root too. */
    poly_set_linear(&mirror, &sum);
    vec_neg(mirror.at, mirror.at, 2);
    poly_compose(&mirror, &g, &mirror);
    poly_gcd(&g, &g, &mirror);
  }
  if (poly_degree(&g) > 2) {
    quadratics_resolvent(&R, &g, true);
    if (!tower_adjoin(&product, T, &R, &M->at[0].ball)) return false;
    num_swap(M->at, &product);
    num_neg(M->at + 1, &sum);
    return true;
  }
  poly_set(M, &g);
  return true;
}

/* What M contributes to a squarefree polynomial: itself, or t - r if it is (t - r)^2. */
static void radical(poly *r, const quadratics *Q, long i) {
  poly_set(r, Q->factors.at + i);
  if (!Q->real.at[i]) return;
  poly_derivative(r, r);
  poly_make_monic(r, r);
}

static bool adjoin_square(poly *M, tower *T, const poly *f) {
  AUTO(num) root = {0};
  num_div_si(&root, M->at + 1, -2);
  if (!tower_adjoin(&root, T, f, &root.ball)) return false;
  poly_set_linear(M, &root);
  poly_mul(M, M, M);
  return true;
}

bool quadratics_adjoin(quadratics *Q, tower *T, const poly *f, bool real_too) {
  AUTO(poly) rest = {0}, divisor = {0}, source = {0};
  tower_cover(T, f->at, f->length);
  poly_squarefree_part(&rest, f);
  for (long i = 0; i < Q->factors.length; i++) {
    radical(&divisor, Q, i);
    tower_cover(T, divisor.at, divisor.length);
    if (poly_is_exact(&divisor)) poly_divrem(&rest, NULL, &rest, &divisor);
  }
  for (long i = 0; i < Q->factors.length; i++) {
    poly *M = Q->factors.at + i;
    if (poly_is_exact(M) || (Q->real.at[i] && !real_too)) continue;
    /* `rest` has lost the factors found so far, and a rational f may split by itself. */
    radical(&divisor, Q, i);
    smallest_multiple(&source, f, &divisor);
    poly_gcd(&source, &source, &rest);
    T->blurred = false;
    while (!(Q->real.at[i] ? adjoin_square : adjoin_irreducible)(M, T, &source)) {
      if (!T->blurred || !quadratics_sharpen(Q, f)) return false;
      T->blurred = false;
    }
    radical(&divisor, Q, i);
    poly_divrem(&rest, NULL, &rest, &divisor);
  }
  return true;
}
