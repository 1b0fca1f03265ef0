/* Joints in general position and what follows from them, in fixed point: a quicker way to the
   results of joint.h, dh.h and mobility.h for the irrational factors of an exact motion. Each
   function gives false, and changes no result, where a position may be special. See "Axes in fixed
   point" in doc/mathematics/speed.md. */
#ifndef RATMO_MECHANISM_FIXED_AXES_H
#define RATMO_MECHANISM_FIXED_AXES_H

#include "mechanism/dh.h"

/* As joint_of_factor, for a revolute factor of a spatial motion. The others need such joints, and
 * give their results to that precision. */
bool fixed_joint(joint *J, const num *h, long kappa, long prec);
/* As dh_table. */
bool fixed_table(numvec *table, indices *relations, const loop_joint *loop, long count);
/* Whether the screws of these joints, at most six, are proved independent at home. */
bool fixed_are_independent(const joint *const *joints, long count);
/* The angle by which the factor h of J has turned at the finite time s. */
bool fixed_turn(num *angle, const joint *J, const num *h, const num *s, long prec);

#endif
