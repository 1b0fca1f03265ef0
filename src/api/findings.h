/* What the command audit finds, between its parts. */
#ifndef RATMO_API_FINDINGS_H
#define RATMO_API_FINDINGS_H

#include "api/handle.h"
#include "verify/audit.h"

typedef enum {
  REFERENCE_UNIQUE, /* up to what the measure allows for */
  REFERENCE_FAMILY, /* the motion is compared with the nearest member */
  REFERENCE_MANY,   /* the solutions are no linear space, so there are no digits to count */
  REFERENCE_NONE    /* no exact motion of this degree exists */
} reference_kind;

typedef struct {
  problem task; /* exact, with the times at which the motion is measured */
  dqpoly given;
  numvec factors; /* rows of `degree` factors */
  long degree;

  misses missed;
  num study;
  reference_kind reference;
  dqpoly nearest; /* the exact motion, if there is one to compare with */
  num motion_error;
  numvec factor_errors; /* for each row */
} findings;

void findings_clear(findings *A);

/* Fills in the problem, the motion and the factors. */
ratmo_status audit_read(findings *A, const ratmo_document *input, context *ctx);
/* Fills in the rest. */
ratmo_status audit_measure(findings *A, context *ctx);

#endif
