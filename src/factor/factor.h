/* Factoring a motion polynomial at one precision. */
#ifndef RATMO_FACTOR_FACTOR_H
#define RATMO_FACTOR_FACTOR_H

#include "base/context.h"
#include "factor/factorization.h"

/* Which factorizations to list. */
typedef struct {
  long rows; /* at most; 0 asks for all, and fails if they are too many */
  long seed; /* of the choices in a singular motion */
} listing;

typedef struct {
  listing list;
  long prec;
  long accuracy; /* the bits that the caller needs of each factor, if it says so */
  long kappa;
  /* If not 0, all factors are made exact, provided that a field of at most this degree holds them.
   */
  long field_degree;
  bool minpolys; /* whether a general cubic, which no such field holds, gets F->minpolys */
  bool path;     /* whether to make as many factors idle as the cofactor allows */
  bool enclose;  /* an earlier attempt has shown that chosen factors cannot be exact */
} factor_request;

/* Gives RATMO_BAD_INPUT, with the defect in the message, unless C may be a motion polynomial. */
ratmo_status factor_check_motion(const dqpoly *C, context *ctx);

/* `motion` satisfies the Study condition. The balls are rigorous, but may be wide. */
ratmo_status factor_motion(factorization *F, const dqpoly *motion, const factor_request *request,
                           context *ctx);

#endif
