/* How well a mechanism of mobility 1 does a task. See doc/mathematics/quality.md. */
#ifndef RATMO_MECHANISM_QUALITY_H
#define RATMO_MECHANISM_QUALITY_H

#include "mechanism/moving_screws.h"

/* The greatest detour and speed ratio, and the least transmission, of a usable linkage. */
#define USABLE_DETOUR 1.5
#define USABLE_SPEED_RATIO 5.0
#define USABLE_TRANSMISSION 0.05

typedef struct {
  long drive;          /* a joint at the base */
  bounds detour;       /* the tool's path over the polyline; 0 to infinity if that has no length */
  bounds speed_ratio;  /* the greatest rate of a joint over that of the drive */
  bounds transmission; /* the least singular value of the other joints' screws */
} quality;

/* The relative width of the bounds that documents hold. Balls in the input make them wider. */
#define QUALITY_TOLERANCE 5e-4

/* The extremes over a finished stroke. A `drive` of -1 asks for the better joint at the base. */
void quality_find(quality *Q, const mechanism *M, const stroke *S, long drive, double tolerance);

/* What the loops of one motion have in common on one stroke. */
typedef struct {
  bounds detour;
  known_factors factors;
} quality_shared;

void quality_shared_clear(quality_shared *shared);

/* The same for one of them after the other, with the better drive and the usual tolerance. */
void quality_find_next(quality *Q, const mechanism *M, const stroke *S, quality_shared *shared);

/* Whether joint i is at the base. */
bool quality_may_drive(const mechanism *M, long i);
/* By what factor the drive is proved to miss the worse of its two bounds: at most 1 if it is not.
 */
double quality_strain(const quality *Q);

#endif
