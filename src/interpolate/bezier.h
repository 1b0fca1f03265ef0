/* The Bezier form of a motion on [0, 1]. */
#ifndef RATMO_INTERPOLATE_BEZIER_H
#define RATMO_INTERPOLATE_BEZIER_H

#include "algebra/dqpoly.h"

/* The homogeneous control points, 8 scalars each: C = sum of B_k binom(n, k) t^k (1 - t)^(n - k).
 */
void bezier_controls(numvec *controls, const dqpoly *C);

/* For a control point u + eps q, the quaternion kappa q u^-1; false unless the weight u is known
   not to be zero. Only a control point on the Study quadric has the scalar part 0. */
bool bezier_point(num *point, const num *control, long kappa);

#endif
