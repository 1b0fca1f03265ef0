/* The screws of joints near the base as quotients of polynomials on a piece, where every joint is
   one revolute factor. See doc/mathematics/quality.md. */
#ifndef RATMO_MECHANISM_SCREW_FRACTIONS_H
#define RATMO_MECHANISM_SCREW_FRACTIONS_H

#include "mechanism/moving_screws.h"

enum { FRACTION_STEPS = 2 }; /* from the base, at most */

/* A polynomial within `rad` of the true one on [-1, 1], as a series is. */
typedef struct {
  double c[5], rad, mass;
} quartic;

/* What does not depend on the piece: the screw is a sum of constant `terms`, each times a product
   of 1, the sine or the versine of each angle before the joint. */
typedef struct {
  long steps, count;
  const moving_factor *factors[FRACTION_STEPS];
  int senses[FRACTION_STEPS];
  scalar terms[9][6];
  double sizes[9], errors[9]; /* the sums of their |mid| and of their rad */
} screw_terms;

/* Six polynomials of degree 2 steps, over a seventh. */
typedef struct {
  double c[5][8]; /* by degree */
  /* Of values by Horner's rule: the sum of the errors of the six, and the error of the seventh. */
  double error, norm_error;
} screw_fraction;

/* Whether every joint is one revolute factor. */
bool screws_are_plain(const moving_screws *X);
/* The quadratic N of a factor, whose rate is proportional to its width over N. */
quartic factor_norm_on(const moving_factor *H, const piece *P);
void screw_terms_make(screw_terms *T, const moving_screws *X, long joint_index);
void screw_fraction_make(screw_fraction *r, const screw_terms *T, const piece *P);

#endif
