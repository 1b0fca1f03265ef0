/* The parts of verify_poses. */
#ifndef RATMO_VERIFY_CHECK_POSES_H
#define RATMO_VERIFY_CHECK_POSES_H

#include "verify/claims.h"

/* The discriminant, the cross ratios and the family of four poses. Fills them in. */
ratmo_status verify_four_poses(checker *V, const json *node);

/* If the poses have the normal form: the lambda of the motion with C(tau_i) = mu_i c_i, and the
   inadmissible ones. Fills them in, with `normal_form`. */
void four_poses_lambda(document *doc, const num *mu);

#endif
