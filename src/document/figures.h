/* What a document says of each linkage beyond its axes: figures to choose by, and driving angles.
 */
#ifndef RATMO_DOCUMENT_FIGURES_H
#define RATMO_DOCUMENT_FIGURES_H

#include "document/designs.h"

/* Of the lengths a in the DH table, their sum and their least; the sum of all a and |d|; and that
   over the size of the task. */
enum { FIGURE_TOTAL, FIGURE_SHORTEST, FIGURE_PERIMETER, FIGURE_SIZE, FIGURE_COUNT };

extern const char *const figure_keys[FIGURE_COUNT];

/* Leaves out the size if the task has none, and everything if there is no table or no link. */
void figures_find(numvec *figures, const mechanism *M, const num *task_size);
/* The same with the parts of M, which all loops with its graph have. */
void figures_of_parts(numvec *figures, const mechanism *M, const partlist *parts,
                      const num *task_size);

/* One for each time. */
void driving_angles_find(numvec *angles, const mechanism *M, const time_list *times);

#endif
