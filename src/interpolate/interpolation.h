/* The outcome of interpolation, for points and for poses. */
#ifndef RATMO_INTERPOLATE_INTERPOLATION_H
#define RATMO_INTERPOLATE_INTERPOLATION_H

#include "interpolate/problem.h"

typedef enum {
  FIT_ABSENT, /* nothing was interpolated */
  FIT_REGULAR,
  FIT_LOWER_DEGREE,
  FIT_FAMILY,
  FIT_UNATTAINABLE,
  FIT_NONE,
  FIT_UNDECIDED
} fit_status;

typedef struct {
  fit_status status;
  timeline times; /* when each point or pose is reached */
  bool raised;    /* the motion has a higher degree than the status speaks of */

  /* Points only. */
  long rank;
  indices unattainable;
  indices supports; /* the points that carry a weight, in increasing order */
  numvec weights;   /* a quaternion for each support, times a common positive real number */
} interpolation;

void interpolation_clear(interpolation *fit);
const char *fit_status_name(fit_status status);

/* The weights scaled so that the first one that is not zero is 1. */
void interpolation_weights(numvec *weights, const interpolation *fit);

/* basis->at + i (n + 1) holds the n + 1 coefficients of f_i, the product of t - tau_k over the n +
   1 chosen times other than the i-th. A time at infinity gives the factor -1. */
void lagrange_basis(numvec *basis, const timeline *times, const indices *chosen);

#endif
