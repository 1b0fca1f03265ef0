/* How a scalar is held, for the files that compute with it. */
#ifndef RATMO_NUMBER_STORAGE_H
#define RATMO_NUMBER_STORAGE_H

#include "number/affine.h"

#include <stdatomic.h>

typedef struct affine_source {
  atomic_long references, unknowns;
} affine_source;

typedef struct {
  long unknown;
  double factor;
} term;

/* The value lies in centre + 2^exponent (the sum of factor e_unknown). Forms never change. */
struct affine {
  atomic_long references;
  affine_source *source;
  arb_t centre;
  mag_t spread; /* bounds the sum */
  long exponent, length;
  term terms[]; /* by increasing unknown */
};

/* These two take the value over, and leave nothing to clear. */
static inline void take_fmpq(num *r, fmpq *value) {
  if (r->kind != NUM_INTEGER || COEFF_IS_MPZ(r->z)) num_clear(r);
  r->q = *value;
  r->kind = fmpz_is_one(fmpq_denref(value)) ? NUM_INTEGER : NUM_FRACTION;
}

static inline void take_arb(num *r, arb_struct *value, long prec) {
  if (r->kind != NUM_INTEGER || COEFF_IS_MPZ(r->z)) num_clear(r);
  r->ball = *value;
  r->kind = NUM_BALL;
  r->prec = (int)prec;
}

/* As arf_get_d, toward zero or to the nearest, but quicker. */
double midpoint_get_d(const arb_t x, arf_rnd_t direction);

/* A rational as an fmpq that shares its digits: for reading only. */
static inline fmpq borrow(const num *x) {
  return (fmpq){x->z, x->kind == NUM_FRACTION ? *fmpq_denref(&x->q) : 1};
}

#endif
