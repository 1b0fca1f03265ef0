#include "document/figures.h"

#include "number/functions.h"

const char *const figure_keys[FIGURE_COUNT] = {"total_length", "shortest_length", "perimeter",
                                               "size"};

void figures_of_parts(numvec *figures, const mechanism *M, const partlist *parts,
                      const num *task_size) {
  AUTO(num) length = {0};
  numvec_resize(figures, 0);
  if (M->loop->dh.length == 0 || parts->length < 2) return;
  numvec_resize(figures, num_is_zero(task_size) == NO ? FIGURE_COUNT : FIGURE_SIZE);
  num *total = figures->at + FIGURE_TOTAL, *shortest = figures->at + FIGURE_SHORTEST;
  num *perimeter = figures->at + FIGURE_PERIMETER;
  for (long k = 0; k < parts->length; k++) {
    const num *row = M->loop->dh.at + 4 * parts->at[k].index;
    if (parts->at[k].is_link) {
      num_abs(&length, row + DH_A); /* it has either sign if the axes may meet */
      num_add(total, total, &length);
      num_extreme(shortest, k == 1 ? &length : shortest, &length, -1);
    } else if (!mechanism_is_open(M) || (k > 0 && k < parts->length - 1)) {
      num_abs(&length, row + DH_D);
      num_add(perimeter, perimeter, &length);
    }
  }
  num_add(perimeter, perimeter, total);
  if (figures->length > FIGURE_SIZE) num_div(figures->at + FIGURE_SIZE, perimeter, task_size);
}

void figures_find(numvec *figures, const mechanism *M, const num *task_size) {
  AUTO(partlist) parts = {0};
  partlist_make(&parts, M);
  figures_of_parts(figures, M, &parts, task_size);
}

void driving_angles_find(numvec *angles, const mechanism *M, const time_list *times) {
  AUTO(phase) s = {0};
  numvec_resize(angles, times->length);
  for (long i = 0; i < times->length; i++) {
    phase_of_time(&s, M->F, times->at + i);
    mechanism_driving_angle(angles->at + i, M, &s);
  }
}
