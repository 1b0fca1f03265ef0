#include "analysis/variety.h"

#include "number/field.h"

#include <math.h>

enum { LIFTING_DEGREE = 12 };

void variety_clear(variety *C) {
  mplist_clear(&C->f);
  *C = (variety){0};
}

void variety_set(variety *C, const variety *other) {
  variety_clear(C);
  *C = *other;
  C->f = (mplist){0};
  for (long i = 0; i < other->f.length; i++) mp_set(mplist_push(&C->f), other->f.at + i);
}

void variety_set_constants(variety *C, const variety *other) {
  variety_set(C, other);
  mplist_resize(&C->f, variety_constants(other));
}

void variety_start(variety *C, const field *K, double *budget) {
  variety_clear(C);
  C->budget = budget;
  if (!K) return;
  WITH(mp, f);
  fmpz_mpoly_set_fmpz_poly(f, K->minpoly, VAR_FIELD, RING);
  variety_push(C, f, VAR_FIELD);
}

void variety_push(variety *C, const mp *f, int v) {
  C->variable[C->f.length] = v;
  mp_set(mplist_push(&C->f), f);
}

void variety_pop(variety *C) {
  mplist_resize(&C->f, C->f.length - 1);
}

static long degree_at(const variety *C, long i) {
  return mp_degree(C->f.at + i, C->variable[i]);
}

long variety_degree(const variety *C, long from) {
  long product = 1;
  for (long i = from; i < C->f.length; i++) product *= degree_at(C, i);
  return product;
}

long variety_constants(const variety *C) {
  long count = 0;
  while (count < C->f.length && C->variable[count] >= VAR_CONSTANT) count++;
  return count;
}

static double words(const mp *a) {
  return (double)a->length * (1 + (double)labs(fmpz_mpoly_max_bits(a)) / FLINT_BITS);
}

/* Charges for some products of polynomials of this many words. It counts and reads no clock, so
   that a loop has one answer on every machine. */
static bool afford(const variety *C, double products, double size) {
  *C->budget -= products * (30 + size * sqrt(sqrt(size)));
  return !variety_is_spent(C);
}

void variety_insert_factors(mplist *list, const mp *a, const variety *C) {
  if (afford(C, 20, words(a))) mplist_insert_factors(list, a, 0);
}

void variety_reduce(mp *a, const variety *C) {
  for (long i = C->f.length - 1; i >= 0; i--) {
    long steps = mp_degree(a, C->variable[i]) - degree_at(C, i) + 1;
    if (steps > 0 && afford(C, (double)steps, words(a) + (double)steps * words(C->f.at + i)))
      mp_pseudo_divide(NULL, a, a, C->f.at + i, C->variable[i]);
  }
}

bool variety_is_zero(const mp *a, const variety *C) {
  WITH(mp, r);
  mp_set(r, a);
  variety_reduce(r, C);
  return mp_is_zero(r);
}

void variety_make_primitive(mp *a, int v, const variety *C, mplist *removed) {
  WITH(mp, content);
  slong bound[VARIABLES + 1] = {v};
  if (mp_is_zero(a) || !afford(C, 3, words(a))) return;
  for (long i = 0; i < C->f.length; i++) bound[i + 1] = C->variable[i];
  if (!fmpz_mpoly_content_vars(content, a, bound, C->f.length + 1, RING)) return;
  if (fmpz_sgn(content->coeffs) != fmpz_sgn(a->coeffs)) fmpz_mpoly_neg(content, content, RING);
  fmpz_mpoly_divides(a, a, content, RING);
  if (removed) mplist_insert(removed, content);
}

/* The leading coefficient in v, and then in the variables of the chain down to this place. */
static void lead_from(mp *lead, mp *monomial, const mp *a, int v, const variety *C, long from) {
  if (monomial) mp_shift(monomial, NULL, 1, v, FLINT_MAX(0, mp_degree(a, v)));
  mp_lead(lead, a, v);
  for (long i = C->f.length - 1; i >= from; i--) {
    int x = C->variable[i];
    if (monomial) mp_shift(monomial, monomial, 1, x, FLINT_MAX(0, mp_degree(lead, x)));
    mp_lead(lead, lead, x);
  }
}

/* Frees that coefficient of the first `count` variables of the chain, by Euclid's algorithm on it
   and the chain's polynomial. Both rows stay multiples of b in the field. */
static void rationalize(mp *b, int v, const variety *C, long count) {
  if (count == 0) {
    variety_make_primitive(b, v, C, NULL);
    return;
  }
  WITH(mp, a);
  WITH(mp, lead_a);
  WITH(mp, lead_b);
  int x = C->variable[count - 1];
  lead_from(lead_b, a, b, v, C, count);
  mp_mul(a, a, C->f.at + count - 1);
  for (;; mp_swap(a, b)) {
    lead_from(lead_b, NULL, b, v, C, count);
    long degree = mp_degree(lead_b, x);
    /* With a free joint, freeing each remainder of the constants would multiply its degree. */
    bool later = degree > 0 && C->free && count - 1 == variety_constants(C);
    rationalize(b, v, C, later ? 0 : count - 1);
    lead_from(lead_b, NULL, b, v, C, count);
    if (degree <= 0 || variety_is_spent(C)) return;
    mp_lead(lead_b, lead_b, x);
    while (afford(C, 2, words(a) + words(b))) {
      lead_from(lead_a, NULL, a, v, C, count);
      long excess = mp_degree(lead_a, x) - degree;
      if (excess < 0) break;
      mp_lead(lead_a, lead_a, x);
      mp_shift(lead_a, lead_a, 1, x, excess);
      mp_cross(a, lead_b, a, lead_a, b);
      variety_reduce(a, C);
    }
  }
}

/* The monomials of a number field's basis, in mixed radix. */
static void exponents_of(ulong *e, long index, const variety *C) {
  for (long i = 0; i < C->f.length; index /= degree_at(C, i++))
    e[C->variable[i]] = (ulong)(index % degree_at(C, i));
}

static void set_column(fmpz_mat_t A, long column, const mp *a, int v, long k, const variety *C) {
  ulong e[VARIABLES] = {0};
  e[v] = (ulong)k;
  for (long i = 0; i < fmpz_mat_nrows(A); i++) {
    exponents_of(e, i, C);
    fmpz_mpoly_get_coeff_fmpz_ui(fmpz_mat_entry(A, i, column), a, e, RING);
  }
}

/* Divides by the leading coefficient in a number field, as a linear system. Euclid's algorithm
   passes through an inverse that is far larger than the quotients; Dixon's lifting stops at them.
 */
static void divide_by_lead(mp *a, int v, const variety *C) {
  WITH(mp, lead);
  WITH(mp, term);
  WITH(fmpz, below);
  long order = variety_degree(C, 0), degree = mp_degree(a, v);
  ulong e[VARIABLES] = {0};
  fmpz_mat_t A, B, scales, Y;
  fmpq_mat_t X;
  fmpz_mat_init(A, order, order);
  fmpz_mat_init(B, order, degree);
  fmpz_mat_init(Y, order, degree);
  fmpz_mat_init(scales, order, order);
  fmpq_mat_init(X, order, degree);
  mp_lead(lead, a, v);
  for (long k = 0; k < degree; k++) set_column(B, k, a, v, k, C);
  for (long i = 0; i < order; i++) { /* the term v records how the reduction scales the product */
    exponents_of(e, i, C);
    fmpz_mpoly_zero(term, RING);
    fmpz_mpoly_set_coeff_si_ui(term, 1, e, RING);
    mp_mul(term, term, lead);
    mp_add_shifted(term, NULL, 1, v, 1);
    variety_reduce(term, C);
    mp_make_primitive(term);
    set_column(A, i, term, v, 0, C);
    set_column(scales, i, term, v, 1, C);
  }
  if (afford(C, (double)order, words(a)) && fmpq_mat_solve_fmpz_mat_dixon(X, A, B)) {
    fmpq_mat_get_fmpz_mat_matwise(Y, below, X);
    mp_shift(a, NULL, 1, v, degree);
    fmpz_mpoly_scalar_mul_fmpz(a, a, below, RING);
    for (long i = 0; i < order * degree; i++) {
      fmpz_mul(below, fmpz_mat_entry(Y, i % order, i / order),
               fmpz_mat_entry(scales, 0, i % order));
      exponents_of(e, i % order, C);
      e[v] = (ulong)(i / order);
      fmpz_mpoly_set_coeff_fmpz_ui(a, below, e, RING);
    }
  }
  fmpz_mat_clear(A);
  fmpz_mat_clear(B);
  fmpz_mat_clear(Y);
  fmpz_mat_clear(scales);
  fmpq_mat_clear(X);
}

void variety_normalize(mp *a, int v, const variety *C) {
  variety_reduce(a, C);
  if (!C->free && variety_degree(C, 0) >= LIFTING_DEGREE && mp_degree(a, v) > 0) {
    variety_make_primitive(a, v, C, NULL);
    divide_by_lead(a, v, C);
  }
  if (!mp_is_zero(a)) rationalize(a, v, C, C->f.length);
}

void variety_norm(mp *r, const mp *a, const variety *C, long from) {
  mp_set(r, a);
  variety_reduce(r, C);
  for (long i = C->f.length - 1; i >= from; i--) {
    double own = (double)mp_degree(r, C->variable[i]), other = (double)degree_at(C, i);
    if (own <= 0 || !afford(C, own * other, other * words(r) + own * words(C->f.at + i))) continue;
    mp_resultant(r, r, C->f.at + i, C->variable[i]);
    variety_reduce(r, C);
  }
}

void variety_trim(mp *a, int v, const variety *C) {
  WITH(mp, lead);
  for (long k; (k = mp_degree(a, v)) >= 0; mp_add_shifted(a, lead, -1, v, k)) {
    mp_lead(lead, a, v);
    if (!variety_is_zero(lead, C)) break;
  }
  slong variable = v;
  if (!mp_is_zero(a) && afford(C, 3, words(a)) &&
      fmpz_mpoly_content_vars(lead, a, &variable, 1, RING))
    fmpz_mpoly_divides(a, a, lead, RING);
}

/* Divides `a` by a polynomial in the one free joint, over the constants, if that leaves nothing.
   VAR_PARAMETER marks the quotient, so that a reduction scales it with the remainder. */
static bool divide_exactly(mp *a, const mp *divisor, const variety *C) {
  WITH(mp, r);
  WITH(mp, f);
  WITH(mp, lead);
  WITH(mp, top);
  int u = __builtin_ctz(C->free);
  long degree = mp_degree(divisor, u);
  mp_lead(lead, divisor, u);
  mp_set(f, divisor);
  mp_add_shifted(f, NULL, -1, VAR_PARAMETER, 1);
  mp_set(r, a);
  while (afford(C, 1, words(r))) {
    mp_coefficient(top, r, VAR_PARAMETER, 0);
    long excess = mp_degree(top, u) - degree;
    if (mp_is_zero(top)) mp_coefficient(a, r, VAR_PARAMETER, 1);
    if (excess < 0) return mp_is_zero(top);
    mp_lead(top, top, u);
    mp_shift(top, top, 1, u, excess);
    mp_cross(r, lead, r, top, f);
    variety_reduce(r, C);
    mp_make_primitive(r);
  }
  return false;
}

/* Over the constants, FLINT finds no content but a rational one. Most of it is known: powers of the
   leading coefficient of the dividend, as in Collins's reduced sequence of remainders. */
static void drop_known_content(mp *remainder, mp *lead, const variety *C, mplist *removed) {
  if (variety_dimension(C) != 1 || C->f.length == 0 || C->f.length != variety_constants(C)) return;
  if (mp_degree(lead, __builtin_ctz(C->free)) <= 0) return;
  variety_normalize(lead, __builtin_ctz(C->free), C);
  while (!mp_is_zero(remainder) && divide_exactly(remainder, lead, C))
    if (removed) mplist_insert(removed, lead);
}

void variety_gcd(mp *g, const mp *a, int v, const variety *C, mplist *removed) {
  WITH(mp, b);
  WITH(mp, lead);
  mp_set(b, a);
  if (mp_degree(g, v) < mp_degree(b, v)) mp_swap(g, b);
  while (!mp_is_zero(b)) {
    if (!afford(C, (double)(2 + 2 * (mp_degree(g, v) - mp_degree(b, v))), words(g) + words(b)))
      return;
    mp_lead(lead, g, v);
    mp_pseudo_divide(NULL, g, g, b, v);
    if (variety_is_large_point(C)) {
      variety_trim(g, v, C);
    } else {
      variety_reduce(g, C);
      drop_known_content(g, lead, C, removed);
      variety_make_primitive(g, v, C, removed);
    }
    mp_swap(g, b);
  }
}

/* Trager's algorithm, for a squarefree and normalized f: once a shift of v has made the norm
   squarefree, its factors over Q are those of f. */
static void factor_squarefree(mplist *factors, const mp *f, int v, const variety *C) {
  WITH(mp, shift);
  WITH(mp, image);
  WITH(mp, g);
  for (long k = 1; !variety_is_spent(C); k++) {
    AUTO(mplist) parts = {0};
    fmpz_mpoly_zero(shift, RING);
    for (long i = 0, weight = 1; i < C->f.length; i++)
      if (degree_at(C, i) > 1) mp_add_shifted(shift, NULL, weight *= k, C->variable[i], 1);
    mp_set(image, shift);
    mp_add_shifted(image, NULL, 1, v, 1);
    mp_substitute(g, f, v, image);
    variety_norm(g, g, C, 0);
    if (!afford(C, 40, words(g)) || mp_degree(g, v) != mp_degree(f, v) * variety_degree(C, 0) ||
        !mplist_insert_factors(&parts, g, v))
      continue;
    fmpz_mpoly_neg(image, shift, RING);
    mp_add_shifted(image, NULL, 1, v, 1);
    for (long i = 0; i < parts.length; i++) {
      if (mp_degree(parts.at + i, v) == mp_degree(g, v)) {
        mplist_insert(factors, f);
      } else if (mp_degree(parts.at + i, v) > 0) {
        mp_substitute(parts.at + i, parts.at + i, v, image);
        variety_reduce(parts.at + i, C);
        variety_gcd(parts.at + i, f, v, C, NULL);
        variety_normalize(parts.at + i, v, C);
        mplist_insert(factors, parts.at + i);
      }
    }
    return;
  }
}

void variety_factor(mplist *factors, const mp *a, int v, const variety *C) {
  AUTO(mplist) parts = {0};
  WITH(mp, f);
  WITH(mp, g);
  mp_set(f, a);
  variety_normalize(f, v, C);
  if (mp_degree(f, v) == 1) mplist_insert(factors, f);
  if (mp_degree(f, v) > 1) variety_insert_factors(&parts, f, C);
  for (long i = 0; i < parts.length; i++) {
    mp_swap(f, parts.at + i);
    if (mp_degree(f, v) <= 0) continue;
    if (mp_degree(f, v) > 1 && variety_degree(C, 0) > 1) {
      fmpz_mpoly_derivative(g, f, v, RING);
      variety_gcd(g, f, v, C, NULL);
      if (mp_degree(g, v) > 0) mp_pseudo_divide(f, g, f, g, v);
    }
    variety_normalize(f, v, C);
    if (mp_degree(f, v) > 1 && variety_degree(C, 0) > 1) {
      factor_squarefree(factors, f, v, C);
    } else {
      mplist_insert(factors, f);
    }
  }
}

long variety_eliminate(mplist *rows, long count, const variety *C) {
  WITH(mp, pivot);
  WITH(mp, entry);
  long rank = 0;
  for (long i = 0; i < rows->length; i++) variety_reduce(rows->at + i, C);
  for (long column = 1; column <= count && !variety_is_spent(C); column++) {
    long found = -1;
    for (long i = rank; i < rows->length; i++) {
      mp_coefficient(entry, rows->at + i, VAR_AUXILIARY, column);
      if (mp_is_zero(entry) || (found >= 0 && words(entry) >= words(pivot))) continue;
      mp_swap(pivot, entry);
      found = i;
    }
    if (found < 0) continue;
    mp_swap(rows->at + rank, rows->at + found);
    for (long i = 0; i < rows->length; i++) {
      mp_coefficient(entry, rows->at + i, VAR_AUXILIARY, column);
      if (i == rank || mp_is_zero(entry)) continue;
      mp_cross(rows->at + i, pivot, rows->at + i, entry, rows->at + rank);
      variety_reduce(rows->at + i, C);
      mp_make_primitive(rows->at + i);
    }
    rank++;
  }
  return rank;
}

void varieties_clear(varieties *list) {
  for (long i = 0; i < list->length; i++) variety_clear(list->at + i);
  memory_free(list->at);
  *list = (varieties){0};
}

void varieties_push(varieties *list, const variety *C) {
  list->at = memory_grow(list->at, &list->capacity, list->length + 1, sizeof *list->at);
  variety_set(list->at + list->length++, C);
}

static void rebase_from(varieties *parts, const variety *C, long i, variety *base) {
  if (i == C->f.length) {
    varieties_push(parts, base);
    return;
  }
  for (long k = 0; k < base->f.length; k++)
    if (base->variable[k] == C->variable[i]) {
      rebase_from(parts, C, i + 1, base);
      return;
    }
  AUTO(mplist) factors = {0};
  variety_factor(&factors, C->f.at + i, C->variable[i], base);
  for (long k = 0; k < factors.length && !variety_is_spent(C); k++) {
    variety_push(base, factors.at + k, C->variable[i]);
    rebase_from(parts, C, i + 1, base);
    variety_pop(base);
  }
}

void variety_rebase(varieties *parts, const variety *C, const variety *base) {
  AUTO(variety) top = {0};
  variety_set(&top, base);
  top.free = C->free;
  top.infinite = C->infinite;
  rebase_from(parts, C, 0, &top);
}
