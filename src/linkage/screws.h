/* The screws of the joints that lie in a loop. See doc/mathematics/mobility.md. */
#ifndef RATMO_LINKAGE_SCREWS_H
#define RATMO_LINKAGE_SCREWS_H

#include "linkage/kinematics.h"

enum { SCREW = 6 }; /* coordinates */

/* The joints of one branch that lie in the loop. */
long screws_per_branch(const mechanism *M);
/* The loop moves with no joint at rest, so one screw depends on the others and is left out. */
long screws_count(const mechanism *M);
typedef enum {
  SCREWS_WHOLE,
  SCREWS_AS_BALLS,
  SCREWS_DIRECTIONS /* with zero moments */
} screw_form;

/* The screws, first of one branch and then of the other, each from the base: as polynomials, or as
   constants at the given s. */
void screws_find(polyvec *columns, const mechanism *M, const num *s, screw_form form);
/* No screw has a higher degree. */
long screws_degree(const mechanism *M);
/* Whether they are known to stay in a space of dimension 3. */
bool screws_are_flat(const mechanism *M);
bool screws_are_exact(const mechanism *M);
bool screws_are_rational(const mechanism *M);

#endif
