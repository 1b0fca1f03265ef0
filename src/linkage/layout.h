/* Choosing offsets. */
#ifndef RATMO_LINKAGE_LAYOUT_H
#define RATMO_LINKAGE_LAYOUT_H

#include "linkage/scene.h"

/* Where a task lies, and how large it is. The size is positive. */
typedef struct {
  xyz middle;
  double size;
} extent;

/* Makes `S` the scene of M with this radius and the default offsets, and returns their gap. */
double layout_start(scene *S, const mechanism *M, const num *radius, extent room);
/* The offsets of the scene as short decimals, each within a hundredth of `gap`. */
void layout_round(numvec *offsets, const scene *S, double gap);
/* 10^exponent times the whole number below x / 10^exponent. */
void decimal_below(num *r, double x, long exponent);

#endif
