/* The joint of a linear factor, at the home position t = infinity. */
#ifndef RATMO_MECHANISM_JOINT_H
#define RATMO_MECHANISM_JOINT_H

#include "algebra/shape.h"

/* For h = h0 + a + eps b, the factor t - h turns about `direction` by 2 acot((t - h0) / |a|), or,
   if a = 0, slides along it by |kappa b| / (t - h0). */
typedef struct {
  bool prismatic;
  vec3 axis;                /* a positive multiple of `direction`, exact whenever h is */
  num length;               /* of `axis` */
  vec3 direction;           /* a unit vector */
  vec3 point;               /* of the axis, nearest the origin; a prismatic joint has the origin */
  struct fixed_axis *fixed; /* see fixed_axes.h; or NULL */
} joint;

void joint_clear(joint *J);

/* `group` is one that h is known to lie in. */
void joint_of_factor(joint *J, const num *h, bool prismatic, const shape *group, long kappa,
                     long prec);

#endif
