/* The options of a call, as the modules see them. api/options.c gives their names and defaults. */
#ifndef RATMO_BASE_SETTINGS_H
#define RATMO_BASE_SETTINGS_H

#include <stdbool.h>

/* The values of an option with named choices count from 1; 0 says that none was given. */
enum { CONVENTION_STUDY = 1, CONVENTION_ROBOTICS, CONVENTION_PLAIN };

/* Fields are `bool` for a switch, `long` for an integer or a choice, and `char *` for text. */
typedef struct {
  long digits;
  long convention;
  char *times;
  bool raise_degree;
  long seed;
  long max_factorizations;
  bool all;
  bool no_linkages;
} settings;

/* A pose p + eps q moves the origin to kappa q / p. */
static inline long convention_kappa(long convention) {
  return convention == CONVENTION_ROBOTICS ? 2 : convention == CONVENTION_PLAIN ? 1 : -2;
}

#endif
