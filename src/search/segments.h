/* Where two segments are nearest, in floating point. */
#ifndef RATMO_SEARCH_SEGMENTS_H
#define RATMO_SEARCH_SEGMENTS_H

#include "scene/space.h"

/* Two segments: lambda U, and D + mu V. */
typedef struct {
  xyz D, U, V;
} segments;

/* A point on each, and the square of their distance. */
typedef struct {
  double lambda, mu, square;
} approach;

static inline double clamp(double x) {
  return x > 0 ? (x < 1 ? x : 1) : 0;
}

static inline xyz gap_at(const segments *s, double lambda, double mu) {
  return xyz_step(xyz_step(s->D, s->V, mu), s->U, -lambda);
}

static inline approach approach_at(const segments *s, double lambda, double mu) {
  xyz gap = gap_at(s, lambda, mu);
  return (approach){lambda, mu, xyz_dot(gap, gap)};
}

static inline approach nearest_points(const segments *s) {
  double uu = xyz_dot(s->U, s->U), uv = xyz_dot(s->U, s->V), vv = xyz_dot(s->V, s->V);
  double ud = xyz_dot(s->U, s->D), vd = xyz_dot(s->V, s->D);
  double mu = clamp((clamp((ud * vv - uv * vd) / (uu * vv - uv * uv)) * uv - vd) / vv);
  return approach_at(s, clamp((ud + mu * uv) / uu), mu);
}

#endif
