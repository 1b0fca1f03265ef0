/* Joints and Denavit-Hartenberg tables in doubles, with the choices of linkage/dh.c. Nothing is
   allocated. */
#ifndef RATMO_NATIVE_FRAMES_H
#define RATMO_NATIVE_FRAMES_H

#include "linkage/loops.h"
#include "native/peel.h"

typedef struct {
  quatd direction, point;
  double dh[4];  /* leads to the next joint */
  relation next; /* as it seems */
} native_joint;

/* Sets the axis of t - h, for kappa = 1. */
void native_axis(native_joint *J, dqd h);

/* Fills in the table of a loop whose axes are set. `size` is a length that is typical of the task.
   Returns how far the product of the rows is from the identity, relative to the loop's size. */
double native_close_loop(native_joint *loop, long count, double size);

/* Whether two orderings of n norms begin with the same k norms in some order, for a k below n. */
bool native_share_link(const long *order, const long *other, long n);

/* The kind of the closed loop of two orderings. */
linkage_kind native_loop_kind(const native_joint *loop, const long *order, const long *other,
                              long n);

#endif
