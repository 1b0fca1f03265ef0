/* A box of integer points, numbered in lexicographic order, and its symmetries. */
#ifndef RATMO_SURVEY_GRID_H
#define RATMO_SURVEY_GRID_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

enum { GRID_SYMMETRIES = 48, GRID_LANES = 16 };

typedef struct {
  long sides[3];
  long size; /* the product of the sides */

  /* Set by grid_tabulate. */
  long padded;           /* the size, rounded up to a multiple of GRID_LANES */
  uint32_t *coordinates; /* `padded` values of x, then of y, then of z */
  int symmetries;
  uint32_t *images; /* of point p under symmetry g, at p * GRID_SYMMETRIES + g */
} grid;

/* A subgroup of the symmetries: bit g stands for symmetry g, and bit 0 for the identity. */
typedef uint64_t subgroup;

void grid_clear(grid *G);
void grid_point(long xyz[3], const grid *G, long point);
/* Needs the sides and the size. Without `symmetric`, the identity is the only symmetry. */
void grid_tabulate(grid *G, bool symmetric);

static inline subgroup grid_group(const grid *G) {
  return ((subgroup)1 << G->symmetries) - 1;
}

/* The size of the point's orbit under *group, which becomes its stabilizer; or 0, if the point is
   not the first of its orbit. */
uint64_t grid_orbit(subgroup *group, const grid *G, long point);

#endif
