/* Raising the degree of a motion by adding poses on the way. */
#ifndef RATMO_INTERPOLATE_POSES_VIA_H
#define RATMO_INTERPOLATE_POSES_VIA_H

#include "interpolate/poses_space.h"

/* Finds a motion through the poses of S and as few more as will do, and lists those in `fit`. */
ratmo_status via_interpolate(pose_fit *fit, dqpoly *motion, const pose_set *S, long seed,
                             context *ctx);

#endif
