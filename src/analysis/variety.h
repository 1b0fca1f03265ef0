/* The function field of an irreducible variety over Q, as a triangular chain: each polynomial
   adjoins one variable, and is irreducible over the field of those before it. Every other variable
   is free. An element is a polynomial, and stands for itself up to a factor that is not zero.
   See "Chains" in doc/mathematics/loops.md. */
#ifndef RATMO_ANALYSIS_VARIETY_H
#define RATMO_ANALYSIS_VARIETY_H

#include "analysis/mp.h"

typedef struct {
  mplist f; /* reduced and primitive, with leading coefficients in the free variables alone */
  int variable[VARIABLES];
  unsigned free;     /* the joints that are free, as bits */
  unsigned infinite; /* the joints with t = infinity, that is, at the angle 0 */
  double *budget;    /* work that is left, shared; once it is negative every result is void */
} variety;

void variety_clear(variety *C);
void variety_set(variety *C, const variety *other);
/* Only the polynomials that define its constants. */
void variety_set_constants(variety *C, const variety *other);
/* The field K of the loop. */
void variety_start(variety *C, const field *K, double *budget);
/* f must come from variety_factor, or be linear and come from variety_normalize. */
void variety_push(variety *C, const mp *f, int v);
void variety_pop(variety *C);

static inline bool variety_is_spent(const variety *C) {
  return *C->budget < 0;
}
static inline int variety_dimension(const variety *C) {
  return __builtin_popcount(C->free);
}
/* The product of the degrees of the polynomials from this place on. */
long variety_degree(const variety *C, long from);
/* How many polynomials at the start define the constants VAR_FIELD and VAR_CONSTANT. */
long variety_constants(const variety *C);

/* Inserts the irreducible factors over Q, if the budget allows. */
void variety_insert_factors(mplist *list, const mp *a, const variety *C);

/* The remainder, which is zero exactly if `a` is zero in the field. */
void variety_reduce(mp *a, const variety *C);
bool variety_is_zero(const mp *a, const variety *C);
/* Divides a polynomial in v by its content in the free variables, which `removed` receives unless
   it is NULL. */
void variety_make_primitive(mp *a, int v, const variety *C, mplist *removed);
/* The one multiple of a polynomial in v that has the form of a chain's. */
void variety_normalize(mp *a, int v, const variety *C);
/* Eliminates the variables of the polynomials from this place on. The result lies in the ideal of
   `a` and the chain, and is a multiple of the norm by a polynomial in the free variables. */
void variety_norm(mp *r, const mp *a, const variety *C, long from);
/* In a number field of high degree, remainders have far larger numbers than the polynomials that
   they come from. There it pays to leave a polynomial in v as it is, and only to trim it: to drop
   its content, and the leading coefficients that are zero in the field. */
static inline bool variety_is_large_point(const variety *C) {
  return !C->free && C->f.length == variety_constants(C) + 1 &&
         variety_degree(C, C->f.length - 1) > 4;
}
void variety_trim(mp *a, int v, const variety *C);
/* g = gcd(g, a) in v, for reduced or trimmed g and a. With the factors that `removed` receives, it
   lies in the ideal of g, a and the chain. */
void variety_gcd(mp *g, const mp *a, int v, const variety *C, mplist *removed);
/* Inserts the distinct irreducible factors in v, normalized. */
void variety_factor(mplist *factors, const mp *a, int v, const variety *C);
/* Gauss-Jordan elimination of the unknowns that VAR_AUXILIARY^1, ^2, ... ^count stand for. The rows
   with a pivot come first. Returns the rank. */
long variety_eliminate(mplist *rows, long count, const variety *C);

typedef struct {
  long length, capacity;
  variety *at;
} varieties;

void varieties_clear(varieties *list);
void varieties_push(varieties *list, const variety *C);
/* The components of the variety of `C` over the field of `base`. Polynomials of C whose variables
   `base` has adjoined already are passed over. */
void variety_rebase(varieties *parts, const variety *C, const variety *base);

#endif
