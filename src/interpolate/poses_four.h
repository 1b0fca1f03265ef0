/* The times at which a cubic can meet four poses. */
#ifndef RATMO_INTERPOLATE_POSES_FOUR_H
#define RATMO_INTERPOLATE_POSES_FOUR_H

#include "interpolate/poses_space.h"
#include "number/tower.h"

/* Decides which cross ratios the times may have, picks the one of `family` (0 for the default),
   and fills in `fit`, its obstacle included. S keeps the times it has, unless fit->own_times says
   that they are to be chosen. If the normal form exists V receives it, and else stays empty. */
ratmo_status four_poses_solve(pose_fit *fit, pose_space *V, pose_set *S, tower *T, long family,
                              context *ctx);

#endif
