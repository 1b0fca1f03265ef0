/* The rates and screws of a mechanism's joints along a piece of its stroke, as Taylor models. See
   doc/mathematics/quality.md.

   Lengths are in units of the task's size, from its centroid. A screw is a direction followed by a
   moment. */
#ifndef RATMO_MECHANISM_MOVING_SCREWS_H
#define RATMO_MECHANISM_MOVING_SCREWS_H

#include "mechanism/kinematics.h"
#include "mechanism/stroke.h"
#include "number/series.h"

/* The value x / y of the variable of the factors, after it has been centred and scaled. */
typedef struct {
  scalar x, y;
} ray;

/* The straight line between two rays, as u goes from -1 to 1. */
typedef struct {
  ray ends[2];
} piece;

/* Halves the angle between the ends. */
void piece_split(piece halves[2], const piece *whole);
/* The single place u of a piece. */
piece piece_at(const piece *whole, double u);

typedef struct {
  bool slides;
  int sense;            /* how it adds to its joint's rate */
  scalar root, width;   /* h0, and that of mechanism_width */
  scalar screw[6];      /* at home */
  series rate;          /* this and the next two are those on the current piece */
  series sine, versine; /* of its angle; or its slide, and 0 */
} moving_factor;

typedef struct {
  const mechanism *M;
  num centre, scale; /* the variable of the factors is centre + scale x / y */
  scalar per_size;
  scalar tool[3]; /* at home */
  moving_factor *factors;
  const indices *walks; /* for each joint, the walk from the base to its nearer link, backwards */
  indices chain;        /* from the base to the tool */
} moving_screws;

typedef struct {
  const joint *axis;
  double nearest_width;
  scalar width, screw[6];
  bool rooted; /* whether `root` is set: h0 less the centre */
  scalar root;
} known_factor;

/* The factors seen so far, which the loops of one motion and stroke share. */
typedef struct {
  long length, capacity;
  known_factor *at;
  num centre;
  scalar per_size;
  const graph *G; /* the last one, and its walks */
  indices *walks;
} known_factors;

void known_factors_clear(known_factors *known);

/* The Lie bracket. */
void screw_bracket(scalar *r, const scalar *a, const scalar *b);

void moving_screws_clear(moving_screws *X);
/* X borrows from `known`, until the next call. */
void moving_screws_make(moving_screws *X, const mechanism *M, const stroke *S,
                        known_factors *known);
/* Sets `tool` and `chain`, for moving_screws_speed. */
void moving_screws_add_tool(moving_screws *X, const stroke *S);
/* Two pieces that make up the range. */
void moving_screws_cover(piece halves[2], const moving_screws *X, const time_range *range);

/* Makes a piece the current one, for the rates alone or for everything. False if it is too long for
   a Taylor model, or holds the pole of a prismatic joint. */
bool moving_screws_enter(moving_screws *X, const piece *P, bool rates_only);
/* Up to a factor that all joints share. */
void moving_screws_rate(series *rate, const moving_screws *X, long joint_index);
/* In the frame of the base. */
void moving_screws_get(series screw[6], const moving_screws *X, long joint_index);
/* The square of the speed of the tool's origin with respect to u. It enters P for the joints of the
   chain, and fails as that does. */
bool moving_screws_speed(series *square, moving_screws *X, const piece *P);

#endif
