/* The vector kernels of the census. Each lane tries one grid point as the last of a tuple, modulo
   2^32. A Pfaffian that is not zero there is not zero, so a kernel can prove a tuple regular. */
#ifndef RATMO_SURVEY_SCREEN_H
#define RATMO_SURVEY_SCREEN_H

#include "survey/grid.h"
#include "survey/pfaffians.h"

typedef struct {
  const char *name;
  bool (*available)(void);
  /* For every grid point as the last, A_j,last in row 2 j and its negative in row 2 j + 1. A row
     has G->padded words. */
  void (*fill)(uint32_t *rows, const grid *G, const pfaffians *T, long j);
  /* Lists in order the last points that it cannot prove regular, and returns their number. */
  long (*suspects)(uint32_t *list, const uint32_t *rows, const grid *G, const pfaffians *T);
} screen;

/* The kernel of this name, or with NULL the fastest; NULL if this processor has none such. */
const screen *screen_find(const char *name);

#endif
