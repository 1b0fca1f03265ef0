#include "survey/grid.h"

void grid_clear(grid *G) {
  memory_free(G->coordinates);
  memory_free(G->images);
  *G = (grid){0};
}

void grid_point(long xyz[3], const grid *G, long point) {
  for (int k = 2; k >= 0; k--) {
    xyz[k] = point % G->sides[k];
    point /= G->sides[k];
  }
}

/* Axis k takes the coordinate order[k], mirrored if bit k of `mirrors` is set. */
static void add_symmetry(grid *G, const int order[3], int mirrors) {
  for (int k = 0; k < 3; k++) {
    bool moves = order[k] != k || (mirrors >> k & 1);
    if (G->sides[order[k]] != G->sides[k] || (moves && G->sides[k] == 1)) return;
  }
  for (long point = 0; point < G->size; point++) {
    long xyz[3], image = 0;
    grid_point(xyz, G, point);
    for (int k = 0; k < 3; k++)
      image = image * G->sides[k] +
              (mirrors >> k & 1 ? G->sides[k] - 1 - xyz[order[k]] : xyz[order[k]]);
    G->images[point * GRID_SYMMETRIES + G->symmetries] = (uint32_t)image;
  }
  G->symmetries++;
}

void grid_tabulate(grid *G, bool symmetric) {
  static const int orders[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                   {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  G->padded = (G->size + GRID_LANES - 1) / GRID_LANES * GRID_LANES;
  G->coordinates = memory_new(3 * G->padded, sizeof(uint32_t));
  G->images = memory_new(G->size * GRID_SYMMETRIES, sizeof(uint32_t));
  for (long point = 0; point < G->size; point++) {
    long xyz[3];
    grid_point(xyz, G, point);
    for (int k = 0; k < 3; k++) G->coordinates[k * G->padded + point] = (uint32_t)xyz[k];
  }
  for (int g = 0; g < (symmetric ? GRID_SYMMETRIES : 1); g++) add_symmetry(G, orders[g / 8], g % 8);
}

uint64_t grid_orbit(subgroup *group, const grid *G, long point) {
  const uint32_t *images = G->images + point * GRID_SYMMETRIES;
  subgroup stabilizer = 1;
  unsigned order = 1, fixing = 1;
  for (subgroup rest = *group & ~(subgroup)1; rest; rest &= rest - 1, order++) {
    int g = __builtin_ctzll(rest);
    if (images[g] < point) return 0;
    if (images[g] > point) continue;
    stabilizer |= (subgroup)1 << g;
    fixing++;
  }
  *group = stabilizer;
  return order / fixing;
}
