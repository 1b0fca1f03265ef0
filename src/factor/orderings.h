/* The factorizations of a motion whose primal part has no complex real factor: one for each
   ordering of the quadratic factors of its norm. */
#ifndef RATMO_FACTOR_ORDERINGS_H
#define RATMO_FACTOR_ORDERINGS_H

#include "base/context.h"
#include "factor/factorization.h"

/* The norms in increasing order, each as often as its multiplicity says. */
void orderings_first(indices *order, const indices *multiplicity);
/* The number of different orderings. */
void orderings_count(num *total, const indices *multiplicity);

/* Turns the ordering of the row before into that of this row, of the `cap` that are listed. */
void orderings_next(indices *order, const indices *multiplicity, long row, long cap);

/* Appends to F->rows, for each of `cap` orderings, the places of the factors of C. C has a
   real leading coefficient, and `multiplicity` says how often each of F->norms divides its norm.
   Orderings come in lexicographic order; if there are more, these are the first and the last ones,
   so that there are still pairs without a common link. */
ratmo_status orderings_factor(factorization *F, const dqpoly *C, const indices *multiplicity,
                              long cap, long prec, context *ctx);

#endif
